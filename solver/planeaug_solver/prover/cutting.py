"""Adding to a relaxation the rows that its solution breaks."""

import numpy as np

from .clashes import clashing, heavy_cliques
from .partitions import Partitions
from .relaxation import TINY, Relaxation
from .rounding import half_sums, region_sums
from .rows import Block, Rounding, clash_rows, parts_rows, rounded_rows

_MOST_WORK = 4_000_000  # of the rows that one round adds


class Cutter:
    """Each method returns how many rows it added."""

    def __init__(self, lp: Relaxation, partitions: Partitions) -> None:
        self.lp, self.partitions = lp, partitions

    def cuts(self) -> int:
        lp, width = self.lp, self.lp.chords.width
        weights = lp.x[lp.support]
        found = self.partitions.cuts(lp.support, weights)
        found += self.partitions.round_hubs(lp.support, weights)
        if not found:
            return 0
        sizes = np.array([sum(width[list(part)].sum() for part in parts) for _, parts in found])
        order = np.argsort(sizes, kind="stable")
        count = 1 + np.searchsorted(np.cumsum(sizes[order]), _MOST_WORK)
        return lp.add(parts_rows(lp.chords, [found[i] for i in order[:count].tolist()]))

    def clashes(self) -> int:
        return self.lp.add(clash_rows(self.lp.chords, heavy_cliques(self.lp)))

    def sums(self, by_regions: bool) -> Block:
        """These are only returned, as they must be found before any other row is added."""
        lp = self.lp
        block = self._broken(list(region_sums(lp)) if by_regions else [])
        for may_cap in False, True:
            if not block.rows:
                block = self._broken(list(half_sums(lp, may_cap)))
        return block

    def _broken(self, sums: list[Rounding]) -> Block:
        lp = self.lp
        block = rounded_rows(lp.chords, lp.block, sums)
        lp.steps.spend(300 + block.matrix.nnz / 20)
        return block.only(np.flatnonzero(block.matrix @ lp.x < block.least() - 0.01))


def is_whole(lp: Relaxation) -> bool:
    return bool((lp.x[lp.support] > 1 - TINY).all())


def is_drawable(lp: Relaxation) -> bool:
    return is_whole(lp) and not len(clashing(lp.chords, lp.support))
