"""Recognising one course under two descriptions, of which one has further points on it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from .graph import Point

# x and y, and where lines pass above each other a level, which keeps them apart.
Position = tuple[float, ...]

_NOISE = 1e-5  # of a segment's length: what arithmetic or a change of projection may shift
_ROUNDING = 2e-3  # of a segment's length: the most that is put down to rounded coordinates
_SAME_WAY = 0.1  # radians; only segments this close in direction are compared
_ROUNDS = 4  # each brings neighbouring copies of a line together


def lies_on(point: Position, start: Position, end: Position) -> bool:
    """Whether a point is inside a segment, as nearly as its digits can say."""
    dx, dy, px, py = end[0] - start[0], end[1] - start[1], point[0] - start[0], point[1] - start[1]
    square, aside = dx * dx + dy * dy, abs(px * dy - py * dx)
    if not 0 < px * dx + py * dy < square or aside > _ROUNDING * square:
        return False
    if aside <= _NOISE * square:
        return True
    digit = min(int(Decimal(repr(x).removesuffix(".0")).as_tuple().exponent) for x in point[:2])
    return aside <= 0.75 * 10.0 ** min(digit, 0) * math.sqrt(square)


def corners(start: Point, bends: Sequence[Point], end: Point) -> tuple[Point, ...]:
    """The bends at which a course really turns."""
    if not bends:
        return ()
    kept = [start]
    for point, following in pairwise([*bends, end]):
        if not lies_on(point, kept[-1], following):
            kept.append(point)
    return tuple(kept[1:])


def with_common_points(lines: list[list[Position]]) -> list[list[Position]]:
    """Where two lines leave a point together and run straight on to another that they share,
    give each the other's points between. Lines that part again are left as they are."""
    for _ in range(_ROUNDS):
        between = _further_points(lines)
        if not between:
            break
        lines = [
            line[:1] + [p for a, b in pairwise(line) for p in (*between.get((a, b), ()), b)]
            for line in lines
        ]
    return lines


def _further_points(lines: list[list[Position]]) -> dict[tuple[Position, Position], list[Position]]:
    around: defaultdict[Position, dict[Position, None]] = defaultdict(dict)
    for line in lines:
        for a, b in pairwise(line):
            around[a][b] = around[b][a] = None
    between: dict[tuple[Position, Position], list[Position]] = {}
    walked: set[tuple[Position, Position, Position]] = set()
    for start, ends in around.items():
        if len(ends) < 2:
            continue
        fan = sorted((math.atan2(p[1] - start[1], p[0] - start[0]), p) for p in ends)
        for (one, p), (other, q) in pairwise([*fan, (fan[0][0] + math.tau, fan[0][1])]):
            if other - one < _SAME_WAY:
                for (a, b), points in _side_by_side(start, p, q, around, walked).items():
                    if (a, b) not in between:
                        between[a, b], between[b, a] = points, points[::-1]
    return between


def _side_by_side(
    start: Position,
    p: Position,
    q: Position,
    around: dict[Position, dict[Position, None]],
    walked: set[tuple[Position, Position, Position]],
) -> dict[tuple[Position, Position], list[Position]]:
    """Follow two lines, always moving on the one that is behind, until they share a point."""
    between: defaultdict[tuple[Position, Position], list[Position]] = defaultdict(list)
    behind, ahead = (start, p), (start, q)
    while behind[1] != ahead[1]:
        if not lies_on(behind[1], *ahead):
            behind, ahead = ahead, behind
        point, (origin, goal) = behind[1], ahead
        if (point, *ahead) in walked or not lies_on(point, *ahead):
            return {}
        walked.add((point, *ahead))
        between[ahead].append(point)
        onward = (
            after
            for after in around[point]
            if after == goal
            or (lies_on(after, origin, goal) and lies_on(point, origin, after))
            or lies_on(goal, point, after)
        )
        if (following := next(onward, None)) is None:
            return {}
        behind = point, following
    return between
