"""Branch and cut."""

import heapq
import math
from itertools import count

import numpy as np

from .bounding import Bounds
from .chords import Chords
from .cutting import Cutter
from .diving import dive, greedy
from .duals import Leaf
from .redrawing import redraw
from .relaxation import TINY, Relaxation
from .rows import Branch, Row, branch_row
from .steps import OutOfSteps, Steps
from .tree import DEEPEST, Node

_RIVALS = 8  # chords that are tried for a branch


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
        """However early the steps run out, the last relaxation still suggests a solution."""
        try:
            self._start()
            self._explore()
        except OutOfSteps:
            self.steps.most = math.inf
            if not self.chords.are_alike:
                self.bounds.offer(greedy(self.cutter, 0, self._random))

    def _start(self) -> None:
        """Where all costs are 1, the root's bound is mostly the optimum, so looks go first."""
        bounds, root, are_alike = self.bounds, self.root, self.chords.are_alike
        if bounds.solution is not None:
            self.lp.admit(bounds.solution)
        self.cutter.seed()
        bounds.settle(root, 2 if are_alike else 4)
        while are_alike and self._failures < 3 and not bounds.is_closed(root):
            self._look(root)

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
            bounds.settle(node, 2)
            if not bounds.is_closed(node) and self._is_time_to_look():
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

    def _is_time_to_look(self) -> bool:
        """Half of the steps may go into that, and under costs less with each look in vain."""
        is_urgent = self.chords.are_alike or self.bounds.solution is None
        return self._looked * (2 if is_urgent else 2 + min(self._failures, 6)) <= self.steps.spent

    def _look(self, node: Node) -> None:
        """For a better solution. The rows that are added on the way serve the node too."""
        cutter, bounds, random = self.cutter, self.bounds, self._random
        best, spent = bounds.best, self.steps.spent
        if bounds.solution is not None and self.chords.are_alike and self.chords.target.k == 3:
            bounds.offer(redraw(cutter, bounds.solution, bounds.least, self._failures, random))
        else:
            for blur in (0, 0.3, 1, 3) if bounds.solution is None else (0.1,):
                bounds.offer(greedy(cutter, blur, random))
            if not bounds.is_closed(node):
                bounds.offer(dive(cutter, bounds.best, random))
        self._looked += self.steps.spent - spent
        if not bounds.is_closed(node):
            bounds.settle(node, 1)
        self._failures = 0 if bounds.best < best else self._failures + 1

    def _branch(self) -> Branch:
        """A face with a fractional number of chords, or the chord that moves both bounds most."""
        chords, used = self.chords, self.lp.support
        x = self.lp.x[used]
        totals = np.bincount(chords.face[used], x)
        if chords.are_alike and (off := abs(totals - totals.round())).max() > 0.1:
            corners = range(*chords.starts[off.argmax() :][:2].tolist())
            return Branch(corners, corners, int(totals[off.argmax()]))
        doubt = np.minimum(x, 1 - x) * (abs(self.lp.objective[used]) + 1)
        rivals = used[
            np.argsort(-doubt, kind="stable")[: min(_RIVALS, (x < 1 - TINY).sum())]
        ].tolist()
        c = max(rivals, key=lambda c: np.clip(self.lp.probe(c), 1e-6, None).prod())
        low, high = int(chords.low[c]), int(chords.high[c])
        return Branch(range(low, low + 1), range(high, high + 1), 0)

    def _row(self, branch: Branch, is_more: bool) -> Row:
        if (branch, is_more) not in self._branches:
            self.lp.add(block := branch_row(self.chords, branch, is_more))
            self._branches[branch, is_more] = block.rows[0]
        return self._branches[branch, is_more]
