"""Branch and cut."""

import heapq
from itertools import count

import numpy as np

from .bounding import Bounds
from .chords import Chords
from .cutting import Cutter
from .diving import dive, greedy
from .duals import Leaf
from .redrawing import redraw
from .relaxation import Relaxation
from .rows import Branch, Row, branch_row
from .steps import Steps
from .tree import DEEPEST, Node

_LOOKING = 0.5  # the share of the steps that may go into looking for solutions


class Prover:
    """Whenever the steps run out, the tree under `root` is a proof of what `bounds` has gained."""

    def __init__(self, chords: Chords, steps: Steps, best: int, least: int) -> None:
        self.chords, self.steps, self.root = chords, steps, Node((), Leaf([], 1, 0))
        sample = chords.cost[:: 1 + chords.count // 1000].tolist()
        costs = sorted(filter(None, sample)) or [1]
        self.lp = Relaxation(chords, steps, unit=costs[len(costs) // 2])
        self.cutter = Cutter(self.lp)
        self.bounds = Bounds(self.cutter, best, least)
        self._random = np.random.default_rng(0)
        self._branches: dict[tuple[Branch, bool], Row] = {}
        self._looked, self._failures = 0.0, 0  # the steps of all looks, and the last in vain

    def run(self) -> None:
        """Where all costs are 1, the root's bound is mostly the optimum, so looks go first."""
        bounds, root, are_alike = self.bounds, self.root, self.chords.are_alike
        if bounds.solution is not None:
            self.lp.admit(bounds.solution)
        self.cutter.seed()
        bounds.settle(root, 2 if are_alike else 4)
        while are_alike and self._failures < 3 and not bounds.is_closed(root):
            self._look(root)
        self._explore()

    def _explore(self) -> None:
        """The node of least bound goes first, and of those the latest."""
        lp, bounds, order = self.lp, self.bounds, count(1)
        heap = [(self.root.leaf.bound, 0, self.root)]
        scale, stuck = (lp.base, lp.unit), bounds.best
        while heap:
            node = heapq.heappop(heap)[-1]
            bounds.least = max(bounds.least, min(node.leaf.bound, bounds.best, stuck))
            if bounds.is_closed(node):
                break
            lp.switch(set(node.path))
            if (lp.base, lp.unit) != scale:
                lp.rebase(*scale)
            bounds.settle(node, 1 if node.path else 4)
            if not bounds.is_closed(node) and self._looked <= _LOOKING * self.steps.spent:
                self._look(node)
            if bounds.is_closed(node):
                continue
            if self.cutter.is_feasible or len(node.path) == DEEPEST:
                stuck = min(stuck, node.leaf.bound)
                continue
            if not lp.is_whole:
                branch = self._branch()
                rows = [self._row(branch, is_more) for is_more in (False, True)]
                node.children = tuple(Node((*node.path, row), node.leaf) for row in rows)
            for waiting in node.children or [node]:
                heapq.heappush(heap, (node.leaf.bound, -next(order), waiting))

    def _look(self, node: Node) -> None:
        """For a better solution. The rows that are added on the way serve the node too."""
        cutter, bounds, random = self.cutter, self.bounds, self._random
        best, spent = bounds.best, self.steps.spent
        if bounds.solution is not None and self.chords.are_alike and self.chords.target.k == 3:
            bounds.offer(redraw(cutter, bounds.solution, bounds.least, self._failures, random))
        else:
            for blur in 0, 0.3, 1, 3:
                bounds.offer(greedy(cutter, blur, random))
            if not bounds.is_closed(node):
                bounds.offer(dive(cutter, bounds.best, random))
        self._looked += self.steps.spent - spent
        if not bounds.is_closed(node):
            bounds.settle(node, 1)
        self._failures = 0 if bounds.best < best else self._failures + 1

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
