"""Branch and cut."""

import heapq
from fractions import Fraction
from itertools import count

import numpy as np

from .chords import Array, Chords
from .cutting import Cutter
from .diving import dive, tie_breaks
from .duals import Duals, Leaf
from .relaxation import Estimate, Relaxation
from .rows import Branch, Row, branch_row
from .steps import Steps
from .tree import DEEPEST, Node


class Prover:
    """`best` is the cost of `solution`, or without one more than any solution could cost.

    Whenever the steps run out, the tree under `root` is a proof of `bound` or more.
    """

    def __init__(self, chords: Chords, steps: Steps, best: int, bound: int) -> None:
        self.chords, self.steps, self.best, self.bound = chords, steps, best, bound
        self.solution: Array | None = None
        self.root = Node((), Leaf([], 1, 0))
        self.random = np.random.default_rng(0)
        sample = chords.cost[:: 1 + chords.count // 1000].tolist()
        costs = sorted(filter(None, sample)) or [1]
        self.lp = Relaxation(chords, steps, unit=costs[len(costs) // 2])
        self.cutter = Cutter(self.lp)
        self._branches: dict[tuple[Branch, bool], Row] = {}

    def offer(self, solution: Array) -> None:
        solution = self.cutter.partitions.pruned(solution)
        if (cost := self.chords.total(solution)) <= self.best:
            self.solution, self.best = solution, cost

    def run(self) -> None:
        """The node of least bound goes first."""
        lp, order = self.lp, count()
        if self.solution is not None:
            lp.admit(self.solution)
        self.cutter.seed()
        while True:
            self._settle(self.root, 2 if self.chords.are_alike else 4)
            self.bound = max(self.bound, self.root.leaf.bound)
            if self._is_closed(self.root):
                return
            self._dive()
            if self._is_closed(self.root):
                return
        heap = [(self.root.leaf.bound, 0, self.root)]
        scale, stuck = (lp.base, lp.unit), self.best
        while heap:
            node = heapq.heappop(heap)[-1]
            self.bound = max(self.bound, min(node.leaf.bound, self.best, stuck))
            if self._is_closed(node):
                break
            lp.switch(set(node.path))
            if (lp.base, lp.unit) != scale:
                lp.rebase(*scale)
            self._settle(node, 1 if node.path else 4)
            if not node.path:
                scale = lp.base, lp.unit
            if self._is_closed(node):
                continue
            if is_whole(lp) or len(node.path) == DEEPEST:
                stuck = min(stuck, node.leaf.bound)
                continue
            branch = self._branch()
            rows = [self._row(branch, is_more) for is_more in (False, True)]
            node.children = tuple(Node((*node.path, row), node.leaf) for row in rows)
            for child in node.children:
                heapq.heappush(heap, (node.leaf.bound, -next(order), child))

    def _is_closed(self, node: Node) -> bool:
        return max(node.leaf.bound, self.bound) >= self.best

    def _settle(self, node: Node, patience: int) -> None:
        """Tighten the relaxation, in another unit whenever the floats are too coarse or fine."""
        lp = self.lp
        while True:
            duals = self._tighten(node, patience)
            gap = self.best - node.leaf.bound
            if self._is_closed(node):
                return
            if lp.is_strained and lp.unit < 1000 * self.best:
                lp.rebase(lp.base, 100 * lp.unit)
            elif 1000 * gap < lp.unit:
                lp.rebase(duals, gap)
            else:
                return

    def _tighten(self, node: Node, patience: int) -> Duals:
        """Add rows until none is broken, or the solution is fractional and the bound stalls."""
        lp, cutter, are_alike = self.lp, self.cutter, self.chords.are_alike
        history: list[Fraction] = []
        kept: Estimate | None = None

        def keep(estimate: Estimate) -> None:
            if (leaf := estimate.exact().leaf()).bound >= node.leaf.bound:
                node.leaf = leaf

        try:
            while True:
                estimate = lp.solve()
                if kept is None or estimate.value >= kept.value:
                    kept = estimate
                    if kept.value > self.best - 1 + Fraction(lp.unit, 100_000):
                        keep(kept)
                if self._is_closed(node):
                    break
                if lp.price():
                    continue
                if lp.is_strained:
                    break
                history.append(estimate.value / lp.unit)
                step = 1e-3 if are_alike else 0.01 * float(history[-1] - history[0]) / len(history)
                stalls = len(history) > patience and history[-1] - history[-1 - patience] < step
                if stalls and (not is_whole(lp) or patience == 2):
                    break
                if not cutter.round(
                    halves=are_alike or not node.path, regions=are_alike, clashes=not are_alike
                ):
                    if cutter.is_feasible:
                        self.offer(lp.support)
                    break
        finally:
            if kept:
                keep(kept)
        return estimate.exact()

    def _dive(self) -> None:
        lp, plain = self.lp, self.lp.objective
        if self.chords.are_alike:
            lp.aim_at(plain + 1e-3 * tie_breaks(self.chords, self.solution, self.random))
        if (found := dive(self.cutter, self.best + 1e-6)) is not None:
            self.offer(found)
        none = np.zeros(self.chords.count, bool)
        lp.restrict(none, none)
        lp.aim_at(plain)

    def _branch(self) -> Branch:
        """A face with a fractional number of chords, or else a fractional chord."""
        chords, used = self.chords, self.lp.support
        x = self.lp.x[used]
        totals = np.bincount(chords.face[used], x)
        if chords.are_alike and (off := abs(totals - totals.round())).max() > 0.1:
            corners = range(*chords.starts[off.argmax() :][:2].tolist())
            return Branch(corners, corners, int(totals[off.argmax()]))
        c = used[(np.minimum(x, 1 - x) * (abs(self.lp.objective[used]) + 0.01)).argmax()]
        low, high = int(chords.low[c]), int(chords.high[c])
        return Branch(range(low, low + 1), range(high, high + 1), 0)

    def _row(self, branch: Branch, is_more: bool) -> Row:
        if (branch, is_more) not in self._branches:
            self.lp.add(block := branch_row(self.chords, branch, is_more))
            self._branches[branch, is_more] = block.rows[0]
        return self._branches[branch, is_more]


def is_whole(lp):
    return bool((lp.x[lp.support] > 1 - 1e-6).all())
