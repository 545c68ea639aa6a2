"""Lines that share x and y do not meet if one passes clearly above the other."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from planeaug.support.wording import counted, show_point

from .courses import Position
from .graph import Point

CLEARANCE = 2.5  # in metres, more than surveys disagree by and less than any underpass has


class Line(NamedTuple):
    place: str
    points: list[Point]
    heights: list[float | None]


class _Visit(NamedTuple):
    """A line at a point. A vertical stretch spans the heights from `low` to `high`."""

    low: float
    high: float
    line: int
    indices: list[int]


def on_levels(
    lines: list[Line], asked: bool | None
) -> tuple[list[Sequence[Position]], set[Point], list[str]]:
    """Return the lines, with a level on each point that passes above another; the places where
    that happens; and notes. `asked` is the value of --heights."""
    flat: list[Sequence[Position]] = [line.points for line in lines]
    if asked is False or not any(any(line.heights) for line in lines):
        return flat, set(), []
    shared = _shared_points(lines)
    split = {point: found for point in shared if len(found := _levels(shared[point])) > 1}
    if not split:
        return flat, set(), []
    point, (lower, upper, *_) = next(iter(split.items()))
    where = (
        f"{counted(len(split), 'place')}; the first: {lines[lower[0].line].place} at "
        f"{lower[0].high:g} and {lines[upper[0].line].place} at {upper[0].low:g}, "
        f"at {show_point(point)}"
    )
    # Distances along a line, or one depth for each pipe, disagree even where lines just end.
    tips = Counter(line.points[i] for line in lines for i in (0, -1))
    joints = [p for p, visits in shared.items() if tips[p] >= len(visits)]
    steps = sum(p in split and min(map(len, split[p])) == 1 for p in joints)
    if asked is None and steps > max(1, len(joints) / 2):
        note = f"third coordinates ignored, as most ends that meet differ in them: at {where}"
        return flat, set(), [f"{note}; --heights keeps such lines apart"]
    raised: list[list[Position]] = [list(line.points) for line in lines]
    for point, levels in split.items():
        for level, visits in enumerate(levels[1:], 1):
            for visit in visits:
                for i in visit.indices:
                    raised[visit.line][i] = (*point, level)
    note = f"lines pass at different heights, with no junction, at {where}; --no-heights joins them"
    return list(raised), set(split), [note]


def _shared_points(lines: list[Line]) -> dict[Point, list[_Visit]]:
    """The points with several visits, all of a known height."""
    visits: defaultdict[Point, list[_Visit]] = defaultdict(list)
    unknown = set()
    for number, line in enumerate(lines):
        for point, run in groupby(range(len(line.points)), line.points.__getitem__):
            indices = list(run)
            if heights := [z for i in indices if (z := line.heights[i]) is not None]:
                visits[point].append(_Visit(min(heights), max(heights), number, indices))
            else:
                unknown.add(point)
    return {p: found for p, found in visits.items() if len(found) > 1 and p not in unknown}


def _levels(visits: list[_Visit]) -> list[list[_Visit]]:
    visits = sorted(visits)
    levels, top = [visits[:1]], visits[0].high
    for previous, visit in pairwise(visits):
        top = max(top, previous.high)
        if visit.low - top > CLEARANCE:
            levels.append([])
        levels[-1].append(visit)
    return levels
