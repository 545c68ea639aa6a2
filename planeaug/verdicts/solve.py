"""Running the solver, and checking its answer."""

from collections.abc import Callable
from enum import Enum
from functools import partial

import planeaug_solver as solver
from planeaug.model.problem import Means, Problem, Solution, Target
from planeaug.model.result import Judgement
from planeaug.support.errors import Infeasible, InternalError, InvalidInput
from planeaug.support.wording import show, show_value
from planeaug_solver.model import Certificate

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
    if name == "triconn" and has_costs:
        raise InvalidInput("the algorithm triconn counts edges, and takes no costs")
    return Algorithm(name)


def solve(problem: Problem, means: Means, algorithm: Algorithm = Algorithm.PLANEAUG) -> Judgement:
    """Few edges, by a theorem or the search. An answer above its promise is a bug of ours."""
    found = _augmentation(problem, means, algorithm)
    judgement = accepted(problem, Solution(found.edges, found.rotation), found.certificate)
    promised = judgement.verdict.lower_bound + (algorithm is Algorithm.TRICONN)
    if not found.certificate and len(found.edges) > promised:
        raise _rejection(judgement)
    return judgement._replace(case=found.case, inner=found.inner)


def accepted(problem: Problem, ours: Solution, proof: Certificate | None) -> Judgement:
    """An answer that the checker rejects is a bug of ours."""
    judgement = checked(problem, ours, proof)
    if not judgement.verdict.feasible:
        raise _rejection(judgement)
    return judgement


def _rejection(judgement: Judgement) -> InternalError:
    message = f"the checker rejects the solver's answer: {judgement.verdict.reason}"
    return contradiction(message, judgement.problem, returned={"edges": judgement.solution.edges})


def _augmentation(problem: Problem, means: Means, algorithm: Algorithm) -> solver.Augmentation:
    graph, target = problem.graph, problem.target
    try:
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
