"""Putting a solution, in any form, before the checker."""

from dataclasses import replace

import planeaug_checker
from planeaug.model.costs import plain_number
from planeaug.model.graph import EmbeddingNote, Pair, PlaneGraph, edges_of
from planeaug.model.problem import Problem, Solution
from planeaug.model.result import Judgement, Verdict, Witness
from planeaug.reading.solutions import Malformed, as_solution
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_edges
from planeaug_solver.certificate import certificate
from planeaug_solver.model import Certificate

from .placement.search import Conflict, place

_EDGES_SHOWN = 8


def judge(problem: Problem, offered: object, timeout: float | None = None) -> Judgement:
    """`timeout` limits the search for a rotation, which only a bare list of pairs needs."""
    try:
        solution = as_solution(problem.graph, offered)
    except Malformed as fault:
        return _rejected(problem, [], str(fault), Witness("malformed"))
    if not problem.graph.fixed:
        problem = replace(problem, graph=_with_embedding_of(solution, problem.graph))
    if solution.rotation is None and _stays_simple(problem.graph, solution.edges):
        placed = place(problem.graph.rotation, solution.edges, timeout)
        if isinstance(placed, Conflict):
            return _in_conflict(problem, solution.edges, placed.edges)
        solution = Solution(solution.edges, placed)
    return checked(problem, solution, needed_certificate(problem))


def checked(problem: Problem, solution: Solution, proof: Certificate | None) -> Judgement:
    """The checker's findings, in the user's names."""
    graph, cost = problem.graph, problem.costs.of if problem.costs else None
    # A loop or a repeated edge has no rotation, and the checker names it before it reads one.
    edges, rotation = solution.edges, solution.rotation or graph.rotation
    found = planeaug_checker.check(graph.plane, edges, rotation, problem.target.name, cost, proof)
    witness = None
    if fault := found.witness:
        vertices = tuple(map(graph.name, fault.vertices))
        witness = Witness(fault.kind, vertices, tuple(graph.named_edges(fault.edges)))
    verdict = Verdict(
        *found[:3],
        reason=problem.scoped(found.reason) if found.feasible else found.reason,
        witness=witness,
        cost=None if found.total is None else plain_number(found.total),
        basis="certificate" if found.minimum else None,
        scope=graph.scope,
        notes=list(map(str, graph.notes)),
        cost_bound=0 if problem.costs else None,
        _certificate=proof,
    )
    return Judgement(problem, solution, verdict)


def needed_certificate(problem: Problem) -> Certificate | None:
    """What the checker needs for its best count: nothing, where it has a closed form."""
    graph, target = problem.graph, problem.target
    if target.k == 2 or planeaug_checker.lower_bound(graph.plane, target.name).tight:
        return None
    return certificate(graph.rotation, target.name)


def certificate_of(judgement: Judgement) -> Certificate | None:
    """What the standalone checkers need. Lean has no closed forms, and so needs a certificate
    where Python needs none."""
    problem = judgement.problem
    if problem.costs:
        return judgement.cost_bound.certificate or cost_certificate(problem)
    own = judgement.verdict._certificate
    return own or certificate(problem.graph.rotation, problem.target.name)


def cost_certificate(problem: Problem) -> Certificate | None:
    """The costs, without a proof. None where a cost function cannot be asked about all pairs:
    the caller may have defined it only for those that a solution can use."""
    try:
        costs, scale, _ = problem.whole_costs
    except MemoryError:
        raise
    except Exception:
        return None
    return {"costs": [[*pair, cost] for pair, cost in costs.items()], "scale": scale}


def _rejected(problem: Problem, edges: list[Pair], reason: str, witness: Witness) -> Judgement:
    """For a fault that the checker never sees. It still gives the bound."""
    bound = checked(problem, Solution([]), needed_certificate(problem))
    refused = bound.but(feasible=False, minimum=False, basis=None, cost=None)
    return refused.but(reason=reason, witness=witness)._replace(solution=Solution(edges))


def _in_conflict(problem: Problem, edges: list[Pair], conflict: list[Pair]) -> Judgement:
    graph = problem.graph
    named = graph.named_edges(conflict if graph.fixed else edges)
    shown = show_edges(named, _EDGES_SHOWN, "the witness has all")
    if not graph.fixed:  # they miss the embedding that we computed, but nobody asked for that
        from planeaug.reading.embedding.computing import planar_rotation

        if rotation := planar_rotation(len(graph.rotation), edges_of(graph.rotation) + edges):
            return judge(problem, Solution(edges, rotation))
        reason = "with the new edges, the graph is not planar"
    elif len(conflict) == 1:
        reason = f"the ends of the new edge {shown} lie on no common face"
    else:
        reason = f"no choice of faces and corners draws the new edges {shown} without a crossing"
    return _rejected(problem, edges, reason, Witness("crossing", edges=tuple(named)))


def _stays_simple(graph: PlaneGraph, edges: list[Pair]) -> bool:
    taken: dict[int, set[int]] = {}
    for edge in edges:
        u, v = sorted(edge)
        if u not in taken:
            taken[u] = {u, *graph.rotation[u]}
        if v in taken[u]:
            return False
        taken[u].add(v)
    return True


def _with_embedding_of(solution: Solution, graph: PlaneGraph) -> PlaneGraph:
    """The input fixed no embedding, so a solution may bring its own."""
    if solution.rotation is None:
        return graph
    note = EmbeddingNote("the input fixes no embedding, so the verdict is about the solution's")
    notes = [*(old for old in graph.notes if not isinstance(old, EmbeddingNote)), note]
    try:
        return replace(graph.embedded_as_in(solution.rotation), notes=notes).validated()
    except InvalidInput:
        return graph
