"""Results and verdicts as a few readable lines, or as JSON."""

from collections.abc import Sequence
from typing import Any

from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import IN_CHOSEN, Problem
from planeaug.model.result import Result, Undecided, Verdict
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.files import FORMAT
from planeaug.support.wording import counted, show_edges
from planeaug_solver.model import Certificate

Refusal = InvalidInput | Infeasible | Undecided

_EDGES_SHOWN = 40


def headline(verdict: Verdict) -> str:
    if not verdict.feasible:
        return "rejected"
    return {
        True: "feasible and minimum",
        False: "feasible, not minimum",
        None: "feasible, minimality unknown",
    }[verdict.minimum]


def size_line(graph: PlaneGraph) -> str:
    vertices = counted(len(graph.rotation), "vertex", "vertices")
    return f"graph: {vertices}, {counted(graph.edge_count, 'edge')}"


def reading_document(graph: PlaneGraph) -> dict[str, Any]:
    """What was read, for the user to hold against what was meant."""
    size = {"vertex_count": len(graph.rotation), "edge_count": graph.edge_count}
    return size | {"notes": graph.notes}


def result_lines(result: Result) -> list[str]:
    lines = [size_line(result._graph), f"{result.target}: {_amount(result)}"]
    lines += [f"  case: {result.case}"] * bool(result.case)
    if result.inner_edges is not None and result.outer_edges is not None:
        lines.append(f"  inner: {_edge_list(result.inner_edges)}")
        lines.append(f"  outer: {_edge_list(result.outer_edges)}")
    elif result.edges:
        lines.append(f"  add: {_edge_list(result.edges)}")
    lines += verdict_lines(result.verdict)
    if result.fixed:
        lines.append(f"{_comparison(result, result.fixed)}: {result.fixed.verdict.reason}")
    if has_gap(result):
        lines.append("a greater --effort may close the gap")
    return lines


def verdict_lines(verdict: Verdict) -> list[str]:
    lines = [f"{headline(verdict)}: {verdict.reason}"]
    if verdict.better:
        lines.append(f"  better: {_edge_list(verdict.better.edges)}")
    return [*lines, _formal_line(verdict)] if verdict.formal else lines


def _price(result: Result, fixed: Result) -> int:
    return len(fixed.edges) - len(result.edges)


def _comparison(result: Result, fixed: Result) -> str:
    price = _price(result, fixed)
    more = f"{counted(price, 'edge')} more" if price else "no more"
    return f"the {'given' if fixed._graph.fixed else 'computed'} embedding takes {more}"


def has_gap(result: Result) -> bool:
    """The recurrence for 2-edge counts as a solution of the problem even on a face that is too
    large for the checker."""
    return result.verdict.minimum is None and result.target != "2-edge"


def _formal_line(verdict: Verdict) -> str:
    """What Lean proved, and what rests on something else."""
    proved = f"Lean proved that{f' {IN_CHOSEN}' * (verdict.scope == 'chosen')} it is feasible"
    if verdict.formal == "minimum":
        return f"{proved} and minimum"
    if verdict._formal_bound is None:
        return f"{proved}, and nothing about costs or allowed pairs"
    if verdict.better and verdict.better.verdict.formal:
        return f"{proved}, and that the better solution is {verdict.better.verdict.formal}"
    proved += f", and that {_at_least(verdict, verdict._formal_bound)}"
    rest = "Z3" if verdict.basis == "z3" else "Python"
    return f"{proved}; that it is minimum rests on {rest}" if verdict.minimum else proved


def _at_least(verdict: Verdict, bound: float) -> str:
    if verdict.cost is not None:
        return f"no solution costs less than {bound:,}"
    return f"at least {bound:,} {'is' if bound == 1 else 'are'} needed"


def result_line(result: Result) -> str:
    edges = f": {_edge_list(result.edges)}" if result.edges else ""
    formal = f" (Lean: {result.verdict.formal})" if result.verdict.formal else ""
    scope = f" {IN_CHOSEN}" * (result.verdict.scope == "chosen")
    fixed = f" ({_comparison(result, result.fixed)})" if result.fixed else ""
    return f"{_amount(result)}, {headline(result.verdict)}{scope}{formal}{fixed}{edges}"


def solution_document(result: Result) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "target": result.target,
        "edges": result.edges,
        "rotation": result._graph.named_rotation(result._rotation),
    }


def certificate_document(problem: Problem, proof: Certificate) -> dict[str, Any]:
    """It is a graph file too, since the formal checker reads no other format."""
    graph = problem.graph

    def named(value: Any, key: str = "") -> Any:
        if key in ("scale", "recurrence", "sum", "divisor", "count"):
            return value
        if key in ("costs", "between"):
            return [[graph.name(u), graph.name(v), number] for u, v, number in value]
        if isinstance(value, dict):
            return {key: named(item, key) for key, item in value.items()}
        return list(map(named, value)) if isinstance(value, list) else graph.name(value)

    rotation = graph.named_rotation(graph.rotation)
    return {"format": FORMAT, "target": problem.target.name, "rotation": rotation, **named(proof)}


def verdict_document(verdict: Verdict) -> dict[str, Any]:
    document = {key: value for key, value in vars(verdict).items() if not key.startswith("_")}
    better = verdict.better and solution_document(verdict.better)
    return document | {"witness": verdict.witness and vars(verdict.witness), "better": better}


def result_document(result: Result) -> dict[str, Any]:
    """A solution file with the findings added."""
    document = {**solution_document(result), "status": "solved"}
    document |= verdict_document(result.verdict)
    if result.inner_edges is not None:
        document |= {"case": result.case, "inner": result.inner_edges, "outer": result.outer_edges}
    if fixed := result.fixed:
        document |= {
            "any_embedding": True,
            "fixed_optimum": len(fixed.edges),
            "fixed_reason": fixed.verdict.reason,
            "price": _price(result, fixed),
        }
    return document | reading_document(result._graph)


def refusal_document(error: Refusal, target: str, graph: PlaneGraph | None) -> dict[str, Any]:
    document: dict[str, Any] = {"target": target, "status": status(error), "reason": str(error)}
    document |= {"scope": graph.scope, **reading_document(graph)} if graph else {}
    if isinstance(error, Infeasible):
        document["basis"] = "certificate" if error._certificate else None
    if isinstance(error, Undecided):
        best = error.best and solution_document(error.best)
        document |= {"lower_bound": error.lower_bound, "best": best}
    return document


def status(error: Refusal) -> str:
    if isinstance(error, InvalidInput):
        return "invalid"
    return "infeasible" if isinstance(error, Infeasible) else "undecided"


def _amount(result: Result) -> str:
    verdict = result.verdict
    cost = "" if verdict.cost is None else f" at a cost of {verdict.cost:,}"
    bound = verdict.lower_bound if verdict.cost_bound is None else verdict.cost_bound
    gap = f"; {_at_least(verdict, bound)}" if has_gap(result) else ""
    return counted(len(result.edges), "new edge") + cost + gap


def _edge_list(edges: Sequence[tuple[Any, Any]]) -> str:
    return show_edges(edges, _EDGES_SHOWN, "-o and --json give all") or "none"
