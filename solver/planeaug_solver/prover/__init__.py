"""Branch and cut over the chords: a better solution, and a certificate of its lower bound.

HiGHS solves the linear programmes, and is not trusted. docs/algorithms.md describes the method.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ..model import Augmentation, Pair, Rotation, Target
from .branching import Prover
from .chords import Chords, TooLarge
from .steps import Steps
from .tree import certificate

__all__ = ["Proof", "prove"]

_STEPS = 14_000_000
_MOST_CHORDS, _MOST_VERTICES = 2_200_000, 10_000


class Proof(NamedTuple):
    """The best solution known, and a bound. `cuts` shows the bound, unless it is the one given."""

    found: Augmentation | None
    cuts: dict[str, Any] | None
    bound: int


def prove(
    rotation: Rotation,
    target: Target,
    costs: Mapping[Pair, int] | None,
    start: Augmentation | None,
    bound: int,
    effort: int = 1,
    progress: Callable[[int | None, int], None] | None = None,
) -> Proof:
    """Improve on a feasible solution, if there is one, and on a lower bound.

    `costs` has a natural number for each allowed pair u < v; without it, every pair costs 1. A
    bound above the sum of all costs shows that there is no solution. The work is limited by steps,
    so the same input gives the same output.
    """
    unchanged = Proof(start, None, bound)
    if start is None:
        best = 1 + (3 * len(rotation) if costs is None else sum(costs.values()))
    elif costs is None:
        best = len(start.edges)
    else:
        best = sum(costs[min(pair), max(pair)] for pair in start.edges)
    if best <= bound or len(rotation) > _MOST_VERTICES:
        return unchanged
    if target.by_vertices and len(rotation) <= target.k:  # too small, which no row can show
        return unchanged
    if len(rotation) == 1:
        return Proof(Augmentation([], [[]]), None, bound)
    try:
        chords = Chords(rotation, target, costs, _MOST_CHORDS)
    except TooLarge:
        return unchanged

    def report() -> None:
        if progress:
            progress(None if bounds.solution is None else bounds.best, bounds.least)

    prover = Prover(chords, Steps(_STEPS * effort, report), best, bound)
    bounds = prover.bounds
    if start is not None:
        bounds.offer(chords.drawn_in(start.rotation))
    prover.run()
    found = start
    if bounds.solution is not None and bounds.best < best:
        found = chords.drawn(bounds.solution)
    return Proof(found, *certificate(prover.root, bound, bounds.best))
