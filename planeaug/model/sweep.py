"""Which segments meet, by the sweep of Bentley and Ottmann in exact arithmetic."""

import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cmp_to_key
from itertools import combinations, groupby, product

from .graph import Pair

Exact = tuple[int, int]
_Event = tuple[int | Fraction, int | Fraction]


def meeting_pairs(points: Sequence[Exact], segments: Sequence[Pair]) -> Iterator[Pair]:
    """Yield the pairs of segments that meet other than at a common end, some more than once.

    A segment is two indices of `points`, and may have no length. Two points at one position are
    not a common end. Ends and crossings are visited by x and then by y. Invariant: `active` holds,
    from below to above, the segments that have begun and not ended, and the crossing of any two
    neighbours in it is queued. Cost: O((n + k) log n) arithmetic steps for k meetings.
    """
    lines = [_Line(*sorted((points[u], points[v]))) for u, v in segments]
    ends: defaultdict[_Event, dict[int, list[int]]] = defaultdict(dict)
    for index, segment in enumerate(segments):
        for end in set(segment):
            ends[points[end]].setdefault(end, []).append(index)
    queue = sorted(ends)
    by_slope = cmp_to_key(lambda i, j: -lines[i].cross(lines[j]))  # type: ignore[call-overload]
    active: list[int] = []
    while queue:
        point = heapq.heappop(queue)
        groups = list(ends.pop(point).values())
        ending = [index for group in groups for index in group]
        low, high = _through(point, active, lines)
        passing = [index for index in active[low:high] if lines[index].end != point]
        yield from combinations(passing, 2)
        yield from product(passing, ending)
        for these, those in combinations(groups, 2):
            yield from ((i, j) for i, j in product(these, those) if i != j)

        leaving = sorted(passing + [i for i in ending if lines[i].end != point], key=by_slope)
        for _, overlapping in groupby(leaving, by_slope):
            yield from combinations(overlapping, 2)
        active[low:high] = leaving
        for upper in {low, low + len(leaving)} - {0, len(active)}:
            crossing = lines[active[upper - 1]].rises_through(lines[active[upper]])
            if crossing is not None and crossing not in ends:
                ends[crossing] = {}
                heapq.heappush(queue, crossing)


class _Line:
    """A segment on the line dy·x − dx·y = offset, from its lesser end to its greater."""

    __slots__ = ("dx", "dy", "end", "offset")

    def __init__(self, start: Exact, end: Exact) -> None:
        self.end, self.dx, self.dy = end, end[0] - start[0], end[1] - start[1]
        self.offset = self.dy * start[0] - self.dx * start[1]

    def above(self, x: int, y: int, denominator: int = 1) -> int:
        """Positive where the line passes above the point, and negative where below."""
        return self.dy * x - self.dx * y - self.offset * denominator

    def cross(self, other: "_Line") -> int:
        return self.dx * other.dy - self.dy * other.dx

    def rises_through(self, upper: "_Line") -> _Event | None:
        """Where this crosses the segment that is now above it, before either ends."""
        if upper.above(*self.end) >= 0 or self.above(*upper.end) <= 0:
            return None
        x = self.dx * upper.offset - upper.dx * self.offset
        y = self.dy * upper.offset - upper.dy * self.offset
        return Fraction(x, self.cross(upper)), Fraction(y, self.cross(upper))


def _through(point: _Event, active: list[int], lines: list[_Line]) -> Pair:
    """The range of the active segments that contain a point."""
    x, y = point
    whole = x.numerator * y.denominator, y.numerator * x.denominator, x.denominator * y.denominator
    low = high = bisect_left(active, 0, key=lambda index: lines[index].above(*whole))
    while high < len(active) and lines[active[high]].above(*whole) == 0:
        high += 1
    return low, high
