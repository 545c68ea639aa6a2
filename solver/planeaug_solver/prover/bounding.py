"""The lower bound at one node of the tree."""

from fractions import Fraction
from math import ceil

from .chords import Array
from .cutting import Cutter
from .relaxation import Estimate
from .tree import Node


class Bounds:
    """`best` is the cost of `solution`, or without one more than any solution could cost.

    No solution costs less than `least`.
    """

    def __init__(self, cutter: Cutter, best: int, least: int) -> None:
        self.cutter, self.best, self.least = cutter, best, least
        self.solution: Array | None = None

    def offer(self, solution: Array | None) -> None:
        """One of equal cost is taken too, so that the next look starts elsewhere."""
        if solution is not None:
            solution = self.cutter.partitions.pruned(solution)
            if (cost := self.cutter.lp.chords.total(solution)) <= self.best:
                self.solution, self.best = solution, cost

    def is_closed(self, node: Node) -> bool:
        return max(node.leaf.bound, self.least) >= self.best

    def settle(self, node: Node, patience: int) -> None:
        """Tighten the relaxation, in another unit whenever the floats are too coarse or fine."""
        lp = self.cutter.lp
        while True:
            estimate = self._tighten(node, patience)
            if not node.path:
                self.least = max(self.least, min(node.leaf.bound, self.best))
            if self.is_closed(node):
                return
            if lp.is_strained and lp.unit < 1000 * self.best:
                lp.rebase(lp.base, 100 * lp.unit)
            elif 1000 * (self.best - estimate.value) < lp.unit:
                duals = estimate.exact()
                if 1000 * (gap := ceil(self.best - duals.value)) >= lp.unit:
                    return
                lp.rebase(duals, gap)
            else:
                return

    def _tighten(self, node: Node, patience: int) -> Estimate:
        """Add rows until none is broken, or the bound has stalled for `patience` rounds."""
        cutter, lp = self.cutter, self.cutter.lp
        history: list[Fraction] = []
        kept = estimate = lp.solve()
        cutter.is_feasible = False
        try:
            while True:
                if estimate.value >= kept.value:
                    kept = estimate
                    if kept.value > self.best - 1 + Fraction(lp.unit, 100_000):
                        _keep(node, kept)
                if self.is_closed(node):
                    break
                if not lp.price():
                    history.append(estimate.value / lp.unit)
                    if lp.is_strained or self._stalls(history, patience) or not self._cut(node):
                        break
                estimate = lp.solve()
        finally:
            _keep(node, kept)
        if cutter.is_feasible:
            self.offer(lp.support)
        return estimate

    def _cut(self, node: Node) -> int:
        are_alike = self.cutter.lp.chords.are_alike
        halves = are_alike or not node.path
        return self.cutter.round(halves=halves, regions=are_alike, clashes=not are_alike)

    def _stalls(self, history: list[Fraction], patience: int) -> bool:
        """Under costs, whole numbers are likely a few rows away from a solution."""
        lp = self.cutter.lp
        if self.solution is None and len(history) > 1 and 3 * lp.steps.spent > lp.steps.most:
            return True  # the rest goes to finding one
        if lp.is_whole and not lp.chords.are_alike:
            patience += 5
        gain = 0.1 if lp.chords.are_alike else float(history[-1] - history[0]) / len(history)
        return len(history) > patience and history[-1] - history[-1 - patience] <= gain / 100


def _keep(node: Node, estimate: Estimate) -> None:
    if (leaf := estimate.exact().leaf()).bound >= node.leaf.bound:
        node.leaf = leaf
