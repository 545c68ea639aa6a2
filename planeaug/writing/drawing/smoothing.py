"""Turning rough courses into curves that keep their distance, without changing the embedding."""

from itertools import chain, pairwise

import numpy as np
import shapely

from .arithmetic import cross, dot, norm, product, projected, settled, unit
from .clearance import Contacts, contacts, safe_share
from .shapes import as_geometry
from .sketch import Floats, Integers, Line, Points, Progress, as_points

_THINNINGS = 6
_EASINGS = 30
_REFINEMENTS = 3
_FEWEST_STEPS = 4
_CLOSEST = 0.05  # pixels
_MOST_CROWDING = 600_000
_FLARE = 0.62  # the clearance wanted, as a share of the distance from the nearer end


def smoothed(
    courses: list[Line], walls: list[Line], spacing: float, progress: Progress
) -> list[Line]:
    """Each course runs between ends of `walls`, which stay where they are. In a crowd, where
    smoothing would be slow and hardly seen, the courses are returned as they are."""
    if _crowding([*courses, *walls], spacing) > _MOST_CROWDING:
        return courses
    curves = _Curves(courses, walls, spacing)
    for attempt in range(_THINNINGS):
        curves.thin(attempt % 2)
    curves.split_long_steps()
    for done in range(_EASINGS):
        progress(f"smoothing the new edges, round {done + 1} of {_EASINGS}")
        curves.ease()
    for _ in range(_REFINEMENTS):
        curves.refine()
    return curves.lines()


def _crowding(lines: list[Line], spacing: float) -> float:
    """An estimate of the work in one round: pairs of points that share a cell of a grid."""
    points = shapely.get_coordinates(shapely.segmentize(as_geometry(lines), spacing))
    _, counts = np.unique(as_points(points // spacing), return_counts=True)
    return float((counts**2).sum())


class _Curves:
    """`path` lists the points of all curves, one curve after another; `owner` says whose each
    entry is. Points numbered below `fixed` belong to the walls."""

    def __init__(self, courses: list[Line], walls: list[Line], spacing: float) -> None:
        number = {p: i for i, p in enumerate(dict.fromkeys(chain.from_iterable(walls)))}
        self.spacing, self.fixed = spacing, len(number)
        self.walls = np.array([(number[p], number[q]) for w in walls for p, q in pairwise(w)])
        points, path = list(number), []
        for first, *inner, last in courses:
            path += [number[first], *range(len(points), len(points) + len(inner)), number[last]]
            points += inner
        self.points, self.path = np.array(points), np.array(path)
        self.owner = np.repeat(np.arange(len(courses)), list(map(len, courses)))
        lengths = np.array([norm(np.diff(course)).sum() for course in courses])
        self.step = np.minimum(spacing, lengths / _FEWEST_STEPS)
        self.ends = np.array([(course[0], course[-1]) for course in courses])

    def lines(self) -> list[Line]:
        breaks = np.flatnonzero(np.diff(self.owner)) + 1
        return [part.tolist() for part in np.split(self.points[self.path], breaks)]

    def thin(self, parity: int) -> None:
        """Drop crowded points that can safely move onto the line between their neighbours."""
        inner = self._inner()
        before, after = self._at(inner - 1), self._at(inner + 1)
        is_crowded = norm(after - before) < 1.5 * self.step[self.owner[inner]]
        chosen = is_crowded & (inner % 2 == parity)
        if chosen.any():
            inner, before, after = inner[chosen], before[chosen], after[chosen]
            along = np.clip(projected(self._at(inner) - before, after - before), 0.05, 0.95)
            moves = before + along * (after - before) - self._at(inner)
            dropped = inner[self._allowed(inner, moves, self._contacts()) == 1]
            self.path, self.owner = np.delete(self.path, dropped), np.delete(self.owner, dropped)

    def split_long_steps(self) -> None:
        while True:
            steps = self._steps()
            lengths = norm(self._at(steps + 1) - self._at(steps))
            long = steps[lengths > 1.4 * self.step[self.owner[steps]]]
            if not len(long):
                return
            self._halve(long)

    def ease(self) -> None:
        """Even out the spacing and the curvature, and move away from whatever is too near."""
        inner, near = self._inner(), self._contacts()
        before, here, after = self._at(inner - 1), self._at(inner), self._at(inner + 1)
        tangent = unit(after - before)
        sag = product((before + after) / 2 - here, tangent.conjugate())
        bulge = sag.imag - self._bulge_nearby(inner, sag.imag)
        sideways = 0.27 * bulge + 0.06 * sag.imag + 0.18 * self._pressure(inner, 1j * tangent, near)
        self._move(inner, product(tangent, 0.5 * sag.real + 1j * sideways), near)

    def refine(self) -> None:
        """Halve each step that is not straight, and move its middle out to the curve."""
        inner, steps = self._inner(), self._steps()
        here = self._at(inner)
        into, out = here - self._at(inner - 1), self._at(inner + 1) - here
        curvature = np.zeros(len(self.path))
        bend = settled(np.arctan2(cross(into, out), dot(into, out)))
        curvature[inner] = 2 * bend / (norm(into) + norm(out))
        is_inner = (self.path >= self.fixed).astype(int)
        sides = np.maximum(is_inner[steps] + is_inner[steps + 1], 1)
        chord = self._at(steps + 1) - self._at(steps)
        moves = -1j * chord * norm(chord) * (curvature[steps] + curvature[steps + 1]) / sides / 8
        is_bent = norm(moves) > 0.04
        if is_bent.any():
            middles = self._halve(steps[is_bent])
            self._move(middles, moves[is_bent], self._contacts(0.5))

    def _at(self, entries: Integers) -> Points:
        return np.asarray(self.points[self.path[entries]])

    def _inner(self) -> Integers:
        return np.flatnonzero(self.path >= self.fixed)

    def _steps(self) -> Integers:
        return np.flatnonzero(self.owner[1:] == self.owner[:-1])

    def _halve(self, steps: Integers) -> Integers:
        """Return the entries of the new middles."""
        numbers = len(self.points) + np.arange(len(steps))
        self.points = np.r_[self.points, (self._at(steps) + self._at(steps + 1)) / 2]
        self.path = np.insert(self.path, steps + 1, numbers)
        self.owner = np.insert(self.owner, steps + 1, self.owner[steps])
        return steps + 1 + np.arange(len(steps))

    def _contacts(self, reach: float = 1.0) -> Contacts:
        steps = self._steps()
        segments = np.concatenate(
            [self.walls, np.stack([self.path[steps], self.path[steps + 1]], 1)]
        )
        among = np.concatenate([np.arange(self.fixed), self.path[self._inner()]])
        return contacts(self.points, among, segments, reach * self.spacing)

    def _allowed(self, entries: Integers, moves: Points, near: Contacts) -> Floats:
        all_moves = np.zeros_like(self.points)
        all_moves[self.path[entries]] = moves
        return np.asarray(safe_share(self.points, all_moves, near, _CLOSEST)[self.path[entries]])

    def _move(self, entries: Integers, moves: Points, near: Contacts) -> None:
        self.points[self.path[entries]] += moves * self._allowed(entries, moves, near)

    def _bulge_nearby(self, inner: Integers, bulge: Floats) -> Floats:
        """The mean bulge of each point's neighbours. An end counts as nearly like its neighbour."""
        spread = np.zeros(len(self.path))
        spread[inner] = bulge
        sides = [
            np.where(self.path[beside] >= self.fixed, spread[beside], 0.7 * bulge)
            for beside in (inner - 1, inner + 1)
        ]
        return np.asarray((sides[0] + sides[1]) / 2)

    def _pressure(self, inner: Integers, normal: Points, near: Contacts) -> Floats:
        """The strongest push to the left less the strongest to the right, at each inner point."""
        numbers, size = self.path[inner], len(self.points)
        wanted, owner, left = np.zeros(size), np.full(size, -1), np.zeros(size, dtype=complex)
        to_end = norm(self.ends[self.owner[inner]] - self._at(inner)[:, None]).min(axis=1)
        wanted[numbers] = np.minimum(self.spacing, _FLARE * to_end)
        owner[numbers], left[numbers] = self.owner[inner], normal
        on_segment = wanted[near.start] * (1 - near.along) + wanted[near.end] * near.along
        is_other = owner[near.point] != np.maximum(owner[near.start], owner[near.end])
        lack = np.maximum(wanted[near.point], on_segment) - near.distance
        push = near.away * np.maximum(lack, 0) * is_other
        most, least = np.zeros(size), np.zeros(size)
        for mover, part in (near.point, 1), (near.start, near.along - 1), (near.end, -near.along):
            leftwards = dot(left[mover], push * part)
            np.maximum.at(most, mover, leftwards)
            np.minimum.at(least, mover, leftwards)
        return np.asarray((most + least)[numbers])
