"""Choosing among the candidates, with crossing pairs forbidden only once they are chosen."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planeaug.model.arrays import Floats, Integers
from planeaug.support.wording import counted

from . import highs
from .bridges import BridgeForest
from .greedy import repaired
from .model import covering_model
from .obstacles import Segments

_LARGEST_COST = 1e6  # HiGHS's tolerances are absolute, so lengths are scaled to this
_WHOLE = 1e-9


class Choice(NamedTuple):
    """Indices of candidates that do not cross. The fields after them are as in `Plan`."""

    links: Integers
    optimal: bool
    gap: float | None


def choose(
    forest: BridgeForest,
    spans: Integers,
    lengths: Floats,
    segments: Segments,
    seconds: float,
    tell: Callable[[str], None] = lambda _: None,
) -> Choice:
    """Protect the most bridges, then take the least length. `spans` are ends in the forest."""
    if not len(spans):
        return Choice(np.empty(0, dtype=np.intp), True, 0.0)
    return _Search(forest, spans, lengths, segments, time.monotonic() + seconds).run(tell)


class _Search:
    """The model lacks some crossing rows, so its optimum bounds the true one, and is the true one
    as soon as its links do not cross. It falls into independent pieces, and a round solves only
    those that got new rows.

    values        for each column, its value in the latest solution of its piece
    relaxed       the same in the latest solution in fractions
    left, bound   for each column, its share of what is proved about its piece (`highs.Answer`)
    """

    def __init__(
        self,
        forest: BridgeForest,
        spans: Integers,
        lengths: Floats,
        segments: Segments,
        deadline: float,
    ) -> None:
        self.forest, self.spans, self.segments, self.deadline = forest, spans, segments, deadline
        self.costs = lengths / lengths.max() * _LARGEST_COST
        self.model = covering_model(forest, spans, self.costs)
        self.values, self.relaxed, self.left, self.bound = np.zeros((4, len(self.model.cost)))

    def run(self, tell: Callable[[str], None]) -> Choice:
        changed = np.arange(len(self.values))
        earlier, rounds = [], 1
        tell(f"choosing among {counted(len(self.spans), 'candidate link')}")
        while self._solve_pieces(changed):
            chosen = np.flatnonzero(self.values[: len(self.spans)] > 0.5)
            changed = self._forbid_crossings(chosen)
            if not len(changed):
                return Choice(chosen, True, 0.0)
            earlier, rounds = [self.values.copy()], rounds + 1
            tell(f"choosing again, since {len(changed):,} chosen links cross (round {rounds})")
        tell("out of time: completing the best plan found")
        return self._best_from(np.array([self.values, self.relaxed, *earlier]))

    def _solve_pieces(self, changed: Integers) -> bool:
        """Solve the pieces with these columns, and return whether time sufficed.

        One linear programme settles most. Branching on the others one at a time adds their
        search trees, where branching on all at once would multiply them.
        """
        if time.monotonic() >= self.deadline:
            return False
        row_piece, piece = self.model.pieces()
        rows = np.flatnonzero(np.isin(row_piece, piece[changed]))
        columns = np.flatnonzero(np.isin(piece, piece[changed]))
        values = highs.relaxation(self.model.part(rows, columns), self.deadline)
        if values is not None:
            self.values[columns] = self.relaxed[columns] = values
            self.left[columns] = 0
            self.bound[columns] = values * self.model.cost[columns]
            columns = columns[np.abs(values - np.round(values)) > _WHOLE]
        for label in sorted(np.unique(piece[columns]), key=np.bincount(piece).__getitem__):
            if not self._branch(np.flatnonzero(row_piece == label), np.flatnonzero(piece == label)):
                return False
        return True

    def _branch(self, rows: Integers, columns: Integers) -> bool:
        proved = round(self.left[columns].sum()), self.bound[columns].sum()
        answer = highs.optimum(self.model.part(rows, columns), proved[0], self.deadline)
        if answer.values is not None:
            self.values[columns] = answer.values
        if (answer.left, answer.bound) > proved:
            self.left[columns] = self.bound[columns] = 0
            self.left[columns[0]], self.bound[columns[0]] = answer.left, answer.bound
        return answer.finished

    def _forbid_crossings(self, chosen: Integers) -> Integers:
        """Forbid every crossing of each chosen link that crosses another, and return those links.

        Forbidding just the pair would mostly swap in a neighbour that crosses as well.
        """
        links = self.segments.only(chosen)
        first, second = links.crossings(links).T
        culprits = np.unique(first[first != second])
        pairs = np.sort(links.only(culprits).crossings(self.segments))
        self.model.forbid(np.unique(pairs[pairs[:, 0] != pairs[:, 1]], axis=0))
        return culprits

    def _best_from(self, solutions: Floats) -> Choice:
        """Out of time: repair these solutions, and hold the best against what is proved."""
        starts = {row.tobytes(): row for row in solutions[:, : len(self.spans)]}.values()
        options = [repaired(self.forest, self.spans, self.costs, self.segments, s) for s in starts]
        left, cost, best = min(
            (len(self.forest.left_by(self.spans[links])), float(self.costs[links].sum()), i)
            for i, links in enumerate(options)
        )
        if left > len(self.forest.left_by(self.spans)) + round(self.left.sum()):
            return Choice(options[best], False, None)
        return Choice(options[best], False, max(0.0, 1 - float(self.bound.sum()) / cost))
