"""Which segments of two sets come near each other, however much their bounding boxes overlap.

This is a hereditary segment tree (Chazelle, Edelsbrunner, Guibas and Sharir, 1994), built a level
at a time. Each segment is widened to a parallelogram with two vertical sides. A level cuts the
plane into vertical slabs, twice as wide as those of the level before, and a segment is *stored* in
the widest slabs that it spans. Where two segments meet, one is stored in a slab that the other is
stored in too, or ends in. Those stored in a slab are sorted by height and searched by halving.

Cost: O(n log² n) and the pairs found, if no two segments of one set cross. Those that do cross
only make the search less sharp.
"""

from collections.abc import Iterator

import numpy as np

from .arrays import Floats, Integers

_ROUNDING = 1e-14  # relative to the coordinates; far above the error of a few operations
_UNDERFLOW = 1e-300
_BATCH = 1 << 15  # comparisons made at once, which bounds the memory


def pairs_in_slabs(ours: Floats, theirs: Floats, reach: float) -> Iterator[Integers]:
    """Yield batches of two rows of indices, ours first, which hold every pair within `reach`.
    Segments are arrays of shape (count, 2, 2). A pair may come several times."""
    first, second = _Bands(ours, reach / 2), _Bands(theirs, reach / 2)
    xs = np.unique(np.hstack([first.x, second.x]))
    ranks = np.searchsorted(xs, first.x), np.searchsorted(xs, second.x)
    for level in range(len(xs).bit_length()):
        borders = np.append(xs[:: 1 << level], xs[-1])
        (stored_1, ending_1), (stored_2, ending_2) = (_places(r, level) for r in ranks)
        yield from _search(first, np.hstack([stored_1, ending_1]), second, stored_2, borders)
        yield from (pairs[::-1] for pairs in _search(second, ending_2, first, stored_1, borders))


class _Bands:
    """For each segment, a parallelogram that holds all points within `reach` of it."""

    def __init__(self, ends: Floats, reach: float) -> None:
        ends = np.where((ends[:, 0, 0] > ends[:, 1, 0])[:, None, None], ends[:, ::-1], ends)
        pad = reach + _ROUNDING * (np.abs(ends).max(axis=(1, 2)) + reach) + _UNDERFLOW
        self.x = np.array([ends[:, 0, 0] - pad, ends[:, 1, 0] + pad])
        self._y = ends[:, 0, 1]
        self._slope = (ends[:, 1, 1] - self._y) / (self.x[1] - self.x[0])
        self._margin = pad * (1 + 2 * np.abs(self._slope))

    def heights(self, index: Integers, x: Floats) -> tuple[Floats, Floats]:
        """The lower and the upper side of these parallelograms at `x`."""
        middle = self._y[index] + self._slope[index] * (x - self.x[0, index])
        return middle - self._margin[index], middle + self._margin[index]


def _places(ranks: Integers, level: int) -> tuple[Integers, Integers]:
    """Rows of segments and slabs: where each is stored, and where it ends inside."""
    left, right = ranks
    first, stop = -(-left >> level), right >> level
    spans, cut_left = first < stop, first << level != left
    cut_right = (stop << level != right) & ~(cut_left & (first > stop))

    def rows(*choices: tuple[Integers, Integers]) -> Integers:
        return np.hstack([np.array([np.flatnonzero(on), slab[on]]) for slab, on in choices])

    stored = rows((first, spans & (first % 2 == 1)), (stop - 1, spans & (stop % 2 == 1)))
    return stored, rows((first - 1, cut_left), (stop, cut_right))


def _search(
    visitors: _Bands, visits: Integers, residents: _Bands, stored: Integers, borders: Floats
) -> Iterator[Integers]:
    """Pair each visitor of a slab with those stored there whose parallelograms meet its own."""
    visitor, slab = visits[:, np.isin(visits[1], stored[1])]
    if not len(visitor):
        return
    low, high = residents.heights(stored[0], borders[[stored[1], stored[1] + 1]])
    order = np.lexsort(((low + high).sum(axis=0), stored[1]))
    slabs, starts = np.unique(stored[1, order], return_index=True)
    runs = _halvings(starts, low[:, order], high[:, order])

    left, right = borders[slab], borders[slab + 1]
    # In any other order than by rows, each `take` below would copy its whole array.
    x = np.ascontiguousarray(np.clip(visitors.x[:, visitor], left, right))
    share, (bottom, top) = (x - left) / (right - left), visitors.heights(visitor, x)
    pending = [(0, np.array([np.arange(len(slab)), np.searchsorted(slabs, slab)]))]
    while pending:
        depth, pairs = pending.pop()
        if pairs.shape[1] > _BATCH:
            pending += [(depth, half) for half in np.array_split(pairs, 2, axis=1)]
            continue
        (visit, run), (starts, halves, low, high) = pairs, runs[depth]
        t = share.take(visit, axis=1)
        below = top.take(visit, axis=1) < (1 - t) * low[0][run] + t * low[1][run]
        above = bottom.take(visit, axis=1) > (1 - t) * high[0][run] + t * high[1][run]
        near = ~(below[0] & below[1] | above[0] & above[1])
        visit, run = visit[near], run[near]
        if (single := halves[run] < 0).any():
            yield np.array([visitor[visit[single]], stored[0, order[starts[run[single]]]]])
        visit, half = visit[~single], halves[run[~single]]
        if len(visit):
            pending.append((depth + 1, np.array([np.tile(visit, 2), np.append(half, half + 1)])))


def _halvings(
    starts: Integers, low: Floats, high: Floats
) -> list[tuple[Integers, Integers, Floats, Floats]]:
    """Halve runs of segments until all are single. For each depth: where each run starts; which
    run of the next depth is its first half, or −1; and the trapezoid that holds it."""
    depths = []
    while True:
        sizes = np.diff(starts, append=low.shape[1])
        finer = np.sort(np.append(starts, (starts + sizes // 2)[sizes > 1]))
        halves = np.where(sizes > 1, np.searchsorted(finer, starts), -1)
        trapezoids = np.minimum.reduceat(low, starts, 1), np.maximum.reduceat(high, starts, 1)
        depths.append((starts, halves, *trapezoids))
        if len(finer) == len(starts):
            return depths
        starts = finer
