"""Looking up the segments near others. Segments are arrays of shape (count, 2, 2)."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np
import shapely

from .arrays import Flags, Floats, Integers
from .slabs import pairs_in_slabs

_CROWDED = 64  # boxes found by each look-up, beyond which the slabs are quicker
_SLACK = 8  # times the number of segments: how many more may be found in all
_PAIRS = 1 << 23  # the most that one batch can hold, which bounds the memory
_STEPS = 2.0 ** np.arange(-15, 1, 3)  # shares of the reach


class SegmentIndex:
    """An R-tree, which gives way to `slabs` once too many of its boxes overlap."""

    def __init__(self, ends: Floats) -> None:
        self.ends = ends

    @cached_property
    def shapes(self) -> np.ndarray:
        return np.asarray(shapely.linestrings(self.ends))

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def near(self, others: Floats, reach: float = 0.0) -> Iterator[Integers]:
        """Yield batches of two rows of indices, into `others` and into these segments. They hold
        each pair within `reach`, perhaps more than once, and some that are farther apart."""
        if not len(self.ends):
            return
        boxes = np.stack([others.min(axis=1) - 2 * reach, others.max(axis=1) + 2 * reach], axis=1)
        budget, step = _SLACK * len(self.ends), 1 + _PAIRS // len(self.ends)
        for start in range(0, len(others), step):
            pairs = self._tree.query(np.asarray(shapely.linestrings(boxes[start : start + step])))
            budget += _CROWDED * min(step, len(others) - start) - pairs.shape[1]
            if budget < 0:
                for pairs in pairs_in_slabs(others[start:], self.ends, reach):
                    yield pairs + np.array([[start], [0]])
                return
            yield pairs + np.array([[start], [0]])

    def nearest(
        self, points: Floats, reach: float, counts: Callable[[Integers, Integers], Flags]
    ) -> tuple[Integers, Floats]:
        """For each point, the first of the nearest segments that count for it, and the distance.
        That is infinite if none is within `reach`.

        The search widens by steps, since very many segments may be within the whole reach.
        """
        best, distance = np.zeros(len(points), dtype=np.intp), np.full(len(points), np.inf)
        dots = np.asarray(shapely.points(points))
        for radius in reach * _STEPS:
            pending = np.flatnonzero(np.isinf(distance))
            for i, j in self.near(np.stack([points[pending]] * 2, axis=1), radius):
                i = pending[i]
                i, j = np.array([i, j])[:, counts(i, j)]
                widths = shapely.distance(self.shapes[j], dots[i])
                better = (widths < distance[i]) | (widths == distance[i]) & (j < best[i])
                order = np.lexsort((j, widths))
                order = order[(better & (widths <= radius))[order]]
                found, first = np.unique(i[order], return_index=True)
                best[found], distance[found] = j[order[first]], widths[order[first]]
        return best, distance
