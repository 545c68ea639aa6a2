"""First courses for the chords of one face, which cross neither its boundary nor each other.

The face is triangulated. A chord passes the diagonals that separate its ends, and the chords on a
diagonal keep their order. Triangles are convex, so nothing crosses.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planeaug.model.graph import Pair
from planeaug.support.errors import InvalidInput

from .arithmetic import cross, direction, norm, product, projected, unit
from .shapes import hull_of
from .sketch import Line
from .triangulation import corners_of, triangulated

MOST_BENDS = 500_000
_REFLEX = math.pi + 1e-5
_FRAME_SIDES = 24
_TIE = 1e-6  # of the way round the hull; far above the rounding in np.interp


class End(NamedTuple):
    """Where a chord meets the boundary: at which point, and as which of the chords there."""

    point: int
    rank: int


Chord = tuple[End, End]
Gate = tuple[complex, complex]


def first_courses(
    boundary: Line, chords: list[Chord], spacing: float, is_outer: bool
) -> list[Line] | None:
    """The face lies to the left of `boundary`. None where it is too narrow for floating point."""
    if is_outer:
        boundary, chords = _framed(boundary, chords, spacing)
    face = triangulated(boundary)
    if face is None:
        return None
    passed = []
    room = MOST_BENDS
    for a, b in chords:
        passed.append(face.between(a.point, b.point))
        if (room := room - len(passed[-1])) < 0:
            raise InvalidInput(
                f"too large to draw: the new edges in one face need over {MOST_BENDS:,} bends"
            )
    bends = _bends(face.points, chords, passed, spacing)
    return [
        [boundary[a.point], *inner, boundary[b.point]]
        for (a, b), inner in zip(chords, bends, strict=True)
    ]


def _bends(
    points: Line, chords: list[Chord], passed: list[list[Pair]], spacing: float
) -> list[Line]:
    """Pull each chord taut, within the part of each diagonal that leaves room for the others."""
    users: dict[Pair, list[tuple[End, int, int]]] = {}
    for i, (ends, sides) in enumerate(zip(chords, passed, strict=True)):
        for k, (p, q) in enumerate(map(sorted, sides)):
            users.setdefault((p, q), []).append((ends[not p < ends[0].point < q], i, k))

    gates: list[list[Gate]] = [[(0j, 0j)] * len(sides) for sides in passed]
    strides = {}
    for (p, q), queue in users.items():
        queue.sort()
        across = points[q] - points[p]
        stride = strides[p, q] = across * min(spacing / norm(across), 1 / (len(queue) + 1))
        for rank, (_, i, k) in enumerate(queue):
            gate = points[p] + (rank + 1) * stride, points[q] - (len(queue) - rank) * stride
            gates[i][k] = gate if passed[i][k] == (p, q) else gate[::-1]

    bends = [
        _taut(points[a.point], way, points[b.point])
        for (a, b), way in zip(chords, gates, strict=True)
    ]
    for diagonal, queue in users.items():
        for (_, i, k), (_, j, m) in pairwise(queue):
            if projected(bends[j][m] - bends[i][k], strides[diagonal]) < 1:
                bends[j][m] = bends[i][k] + strides[diagonal]
    return bends


def _framed(boundary: Line, chords: list[Chord], spacing: float) -> tuple[Line, list[Chord]]:
    """Make a polygon of the outer face: put a frame round it, and slit it open to the frame."""
    extremes = np.unique(hull_of(boundary))
    slit = _best_slit(boundary, chords, set(extremes.tolist()))
    centre = complex(extremes.mean())
    outwards = boundary[slit.point] - centre
    radius = 1.1 * norm(extremes - centre).max() + spacing * (3 + math.sqrt(len(chords)))
    turns = direction(math.tau * np.arange(_FRAME_SIDES) / _FRAME_SIDES)
    frame = (centre + radius * product(unit(outwards), turns)).tolist()

    def moved(end: End) -> End:
        return End(end.point - slit.point + (len(boundary) if end < slit else 0), end.rank)

    opened = [*boundary[slit.point :], *boundary[: slit.point + 1], *frame, frame[0]]
    return opened, [(moved(a), moved(b)) for a, b in chords]


def _best_slit(boundary: Line, chords: list[Chord], extremes: set[complex]) -> End:
    """No chord passes the slit, so put it on the hull where that keeps the chords short. It comes
    just before the returned end."""
    angles = [angle for _, angle in corners_of(boundary)]
    # Rounding can put a point of a straight bridge on the hull, and one of its sides faces inwards.
    exposed = [i for i, p in enumerate(boundary) if p in extremes and angles[i] > _REFLEX]
    rim = np.array([boundary[i] for i in [*exposed, exposed[0]]])
    way = np.r_[0, norm(np.diff(rim)).cumsum()]
    stops = [*exposed, exposed[0] + len(boundary)]

    def way_to(end: End) -> float:
        return float(
            np.interp(end.point + len(boundary) * (end.point < stops[0]), stops, way)
            - way[-1] * (end.point < stops[0])
        )

    changes = dict.fromkeys((End(i, 0) for i in exposed), 0.0)
    for first, last in map(sorted, chords):
        detour = way[-1] - 2 * (way_to(last) - way_to(first))
        changes[End(first.point, first.rank + 1)] = detour
        changes[End(last.point, last.rank + 1)] = -detour
    slits = sorted(changes)
    totals = np.cumsum([changes[slit] for slit in slits])
    is_exposed = np.isin([slit.point for slit in slits], exposed)
    is_best = totals <= totals[is_exposed].min() + _TIE * way[-1]
    return slits[int((is_exposed & is_best).argmax())]


def _taut(start: complex, gates: list[Gate], end: complex) -> Line:
    """Where a string pulled taut passes each gate, given from its right post to its left."""
    gates = [*gates, (end, end)]
    passes: Line = []
    while len(passes) < len(gates):
        last, post = _next_bend(start, gates, len(passes))
        for right, left in gates[len(passes) : last]:
            slant = cross(post - start, left - right)
            share = cross(post - start, start - right) / slant if slant else 0.5
            passes.append(right + (left - right) * min(max(share, 0), 1))
        passes.append(post)
        start = post
    return passes[:-1]


def _next_bend(apex: complex, gates: list[Gate], first: int) -> tuple[int, complex]:
    """Narrow the view from `apex` gate by gate, until a post hides the next gate."""
    right = left = first
    for i in range(first + 1, len(gates)):
        to_right, to_left = gates[right][0] - apex, gates[left][1] - apex
        next_right, next_left = gates[i][0] - apex, gates[i][1] - apex
        if cross(to_right, next_right) >= 0:
            if cross(to_left, next_right) > 0:
                return left, gates[left][1]
            right = i
        if cross(to_left, next_left) <= 0:
            if cross(to_right, next_left) < 0:
                return right, gates[right][0]
            left = i
    return len(gates) - 1, gates[-1][0]
