"""The algorithms that a hunt knows by name. They run in its own process."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from planeaug.model.graph import Rotation
from planeaug.model.problem import Means, Solution, Target
from planeaug.research.fixtures import Failure
from planeaug.research.instance import Instance
from planeaug.verdicts.certify import certify
from planeaug.verdicts.solve import SOLVERS, Algorithm
from planeaug_checker import Plane, check
from planeaug_solver import paper, tri_conn

from .trial import Answer, CutShort, Returned

_Answers = Iterator[Answer]

OUTCOMES_SAMPLED = 200  # of the open choices on a graph too large for all of them


class BuiltIn(NamedTuple):
    """For the target 3-vertex, the paper's take only biconnected outerplane graphs."""

    answers: Callable[[Instance, str], _Answers]
    targets: tuple[str, ...]
    takes_costs: bool = False


def _planeaug(instance: Instance, target: str) -> _Answers:
    """An exact algorithm is asked directly, so that a fault of its own is a finding."""
    if instance.costs is None and not (found := SOLVERS[target](instance.rotation)).certificate:
        yield Returned(Solution(found.edges, found.rotation))
    else:
        yield Returned(certify(instance.problem(target), Algorithm.PLANEAUG, Means()).solution)


def is_solved_and_certified(rotation: Rotation, target: str) -> bool:
    """The short way for our own solver. Whatever is not a plain yes goes the long way too."""
    try:
        plane, found = Plane(rotation), SOLVERS[target](rotation)
        verdict = check(plane, found.edges, found.rotation, target, None, found.certificate)
    except Exception:
        return False
    return verdict.minimum is True


def _triconn(instance: Instance, target: str) -> _Answers:
    yield Returned(Solution(*tri_conn(instance.rotation)[:2]))


def _paper(instance: Instance, target: str, *, repaired: bool) -> _Answers:
    is_large = paper.run_limit(len(instance.rotation)) is not None
    outcomes = paper.outcomes(instance.rotation, target, repaired=repaired)
    for outcome in islice(outcomes, OUTCOMES_SAMPLED if is_large else None):
        if outcome.edges is not None:
            yield Returned(Solution(outcome.edges, outcome.rotation), outcome.choices)
        else:
            step = re.split(r"[,:]|\b\d", outcome.stuck or "")[0].strip()
            returned = {"edges": [], "rotation": None, "choices": outcome.choices}
            yield Failure("crash", f"no next step: {outcome.stuck}", None, returned, step)
    if is_large:
        yield CutShort()


def _networkx(instance: Instance, target: str) -> _Answers:
    import networkx

    graph = networkx.from_dict_of_lists(dict(enumerate(instance.rotation)))
    yield Returned(
        list(networkx.k_edge_augmentation(graph, Target.named(target).k, instance.costs))
    )


BUILT_IN = {
    "planeaug": BuiltIn(_planeaug, tuple(SOLVERS), takes_costs=True),
    "triconn": BuiltIn(_triconn, ("3-vertex",)),
    "paper": BuiltIn(partial(_paper, repaired=True), ("2-edge", "3-vertex")),
    "paper-as-printed": BuiltIn(partial(_paper, repaired=False), ("2-edge", "3-vertex")),
    "networkx": BuiltIn(_networkx, ("2-edge", "3-edge"), takes_costs=True),
}
