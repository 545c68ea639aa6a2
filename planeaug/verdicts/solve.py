"""Running the solver, and checking its answer."""

from collections.abc import Callable
from enum import Enum
from functools import partial

import planeaug_solver as solver
from planeaug.model.costs import Costs
from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import Means, Problem, Solution, Target
from planeaug.model.result import Judgement
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.wording import show, show_edge, show_value

from .disagreement import contradiction
from .judge import checked

SOLVERS: dict[str, Callable[..., solver.Augmentation]] = {
    "2-edge": solver.pa_bridgeconn,
    "2-vertex": solver.biconnect,
    "3-edge": partial(solver.triconnect, target="3-edge"),
    "3-vertex": partial(solver.triconnect, target="3-vertex"),
}


class Algorithm(Enum):
    PLANEAUG = "planeaug"
    TRICONN = "triconn"


ALGORITHMS = tuple(algorithm.value for algorithm in Algorithm)


def algorithm_for(name: str, target: Target, has_costs: bool) -> Algorithm:
    """Refuse a request that no graph could make good."""
    if name not in ALGORITHMS:
        choices = ", ".join(ALGORITHMS)
        raise InvalidInput(f"unknown algorithm {show_value(name)}; choose from {choices}")
    if name == "triconn" and target.name != "3-vertex":
        raise InvalidInput("the algorithm triconn is for the target 3-vertex")
    if has_costs and target.name != "2-edge":
        raise InvalidInput(
            "the solver takes costs for 2-edge only; "
            "`planeaug oracle` (planeaug.optimum) takes any small plane graph"
        )
    return Algorithm(name)


def solve(problem: Problem, means: Means, algorithm: Algorithm = Algorithm.PLANEAUG) -> Judgement:
    """An answer that the checker rejects is a bug of ours, and so is one above its promise."""
    found = _augmentation(problem, means, algorithm)
    judgement = checked(problem, Solution(found.edges, found.rotation), found.certificate)
    verdict, is_exact = judgement.verdict, not (problem.costs or found.certificate)
    promised = verdict.lower_bound + (algorithm is Algorithm.TRICONN)
    if not verdict.feasible or (is_exact and len(found.edges) > promised):
        message = f"the checker rejects the solver's answer: {verdict.reason}"
        raise contradiction(message, problem, returned={"edges": found.edges})
    return judgement._replace(case=found.case, inner=found.inner)


def _augmentation(problem: Problem, means: Means, algorithm: Algorithm) -> solver.Augmentation:
    graph, target = problem.graph, problem.target
    try:
        if problem.costs:
            algorithm_for(algorithm.value, target, True)
            return _cheapest(graph, problem.costs)
        if algorithm is Algorithm.TRICONN:
            return solver.tri_conn(graph.rotation)
        searching = {"effort": means.effort, "progress": means.progress} if target.k == 3 else {}
        return SOLVERS[target.name](graph.rotation, **searching)
    except solver.NoAugmentation as error:
        raise Infeasible(problem.scoped(str(error))) from None
    except solver.NotBiconnected as error:
        fault = f"{show(graph.name(error.cut_vertex))} is a cut vertex"
    except solver.NotOuterplane as error:
        fault = f"vertex {show(graph.name(error.missed_vertex))} is off the longest face"
    raise InvalidInput(f"triconn needs a biconnected outerplane graph, and {fault}")


def _cheapest(graph: PlaneGraph, costs: Costs) -> solver.Augmentation:
    from planeaug_solver.cheapest import FaceTooLarge, Uncoverable, cheapest_bridgeconn

    def face(walk: list[int]) -> str:
        names = [show(graph.name(v)) for v in walk[:4]] + ["..."] * (len(walk) > 4)
        return f"the face along {', '.join(names)}"

    try:
        return cheapest_bridgeconn(graph.rotation, costs.among)
    except FaceTooLarge as error:
        raise InvalidInput(
            f"{face(error.walk)} {error.fault}; `planeaug plan` takes larger networks"
        ) from None
    except Uncoverable as error:
        bridge = f"the bridge {show_edge(map(graph.name, error.bridge))}"
        why = f"no allowed pair covers {bridge}"
        if error.by_crossing:
            why = f"allowed pairs cannot cover {bridge} and the others without crossing"
        raise solver.NoAugmentation(f"in {face(error.walk)}, {why}") from None
