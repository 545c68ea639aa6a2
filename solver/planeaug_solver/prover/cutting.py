"""Adding to a relaxation the rows that its solution breaks."""

import numpy as np

from .clashes import clashing, heavy_cliques
from .partitions import Partitions
from .relaxation import Relaxation
from .rounding import half_sums, region_sums
from .rows import Block, Partition, Rounding, clash_rows, parts_rows, rounded_rows
from .seeds import small_sides

_MOST_WORK = 10_000_000  # of the partitions that one round adds
_MOST_COEFFICIENT = 30  # or sums of sums would outgrow the floats, and then the integers


class Cutter:
    """`is_feasible` says whether the last round met a solution in whole numbers."""

    def __init__(self, lp: Relaxation) -> None:
        self.lp, self.partitions = lp, Partitions(lp.chords, lp.steps)
        self.is_feasible = False

    def seed(self) -> None:
        self._add(list(dict.fromkeys(small_sides(self.lp.chords))))

    def round(self, *, halves: bool, regions: bool = False, clashes: bool = True) -> int:
        """Return how many rows were added."""
        lp = self.lp
        lp.tidy()
        weights = lp.x[lp.support]
        is_whole = lp.is_whole
        sums = self._broken(list(region_sums(lp)) if regions and not is_whole else [])
        for may_cap in False, True:
            if halves and not is_whole and not sums.rows:
                sums = self._broken(list(half_sums(lp, may_cap)))
        found = self.partitions.cuts(lp.support, weights)
        found += self.partitions.round_hubs(lp.support, weights)
        self.is_feasible = is_whole and not found and not len(clashing(lp.chords, lp.support))
        cliques = heavy_cliques(lp) if clashes or not (found or sums.rows) else []
        return self._add(found) + lp.add(sums) + lp.add(clash_rows(lp.chords, cliques))

    def _add(self, found: list[Partition]) -> int:
        if not found:
            return 0
        lp, width = self.lp, self.lp.chords.width.tolist()
        sizes = np.array([sum(width[v] for part in parts for v in part) for _, parts in found])
        order = np.argsort(sizes, kind="stable")
        count = 1 + np.searchsorted(np.cumsum(sizes[order]), _MOST_WORK)
        return lp.add(parts_rows(lp.chords, [found[i] for i in order[:count].tolist()]))

    def _broken(self, sums: list[Rounding]) -> Block:
        lp = self.lp
        if not sums:
            return lp.block.only(np.zeros(0, int))
        block = rounded_rows(lp.chords, lp.block, sums)
        lp.steps.spend(300 + block.matrix.nnz / 20)
        is_broken = block.matrix @ lp.x < block.least() - 0.01
        is_small = abs(block.matrix).max(axis=1).toarray() <= _MOST_COEFFICIENT
        return block.only(np.flatnonzero(is_broken & is_small))
