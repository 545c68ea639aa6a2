"""Which links are in the way of the network, or of each other.

Only a link's two end points may touch anything. Segments are arrays of shape (count, 2, 2).
"""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
import shapely

from planeaug.model.arrays import Complexes, Flags, Floats, Integers
from planeaug.model.ground import Ground
from planeaug.model.network import Network
from planeaug.model.proximity import SegmentIndex

# Points in line as decimals are seldom in line as binary fractions. A link that misses a point
# by less than this share of the largest coordinate passes through it.
_GRAZE = 1e-12
_ROUNDING = 1e-14  # relative to the coordinates; far above the error of a few operations
_UNDERFLOW = 1e-300


class Segments(SegmentIndex):
    """Segments in a spatial index.

    owner    what each is a copy of
    rounded  whether its ends were rounded on the way, so that a close call cannot be decided
    """

    def __init__(self, ends: Floats, owner: Integers, rounded: Flags) -> None:
        super().__init__(ends)
        self.owner, self.rounded = owner, rounded

    def only(self, owners: Integers) -> "Segments":
        kept = np.isin(self.owner, owners)
        return Segments(self.ends[kept], self.owner[kept], self.rounded[kept])

    def crossings(self, others: "Segments") -> Integers:
        """Pairs of owners, ours first, that cross at an inner point of both or coincide."""
        found = [np.empty((0, 2), dtype=np.intp)]
        for i, j in others.near(self.ends):
            met = self.cross(i, others, j)
            found.append(np.column_stack([self.owner[i[met]], others.owner[j[met]]]))
        return np.concatenate(found)

    def cross(self, i: Integers, others: "Segments", j: Integers) -> Flags:
        """Whether our segment i[k] crosses their j[k] in that sense.

        Shapely's `crosses` will not do: it takes a crossing within rounding of an end for a touch.
        """
        (a, b), (p, q) = _complex(self.ends[i]).T, _complex(others.ends[j]).T
        met = (a == p) & (b == q) | (a == q) & (b == p)
        k = np.flatnonzero((a != p) & (a != q) & (b != p) & (b != q))
        k = k[_boxes_touch(self.ends[i[k]], others.ends[j[k]])]
        ours, theirs = _complex(self.ends[i[k]]), _complex(others.ends[j[k]])
        first, second = _sides(ours, theirs).prod(axis=1), _sides(theirs, ours).prod(axis=1)
        met[k] = (first <= 0) & (second <= 0)
        decidable = ~(self.rounded[i[k]] | others.rounded[j[k]])
        for n in np.flatnonzero(met[k] & (first * second == 0) & decidable):
            met[k[n]] = _splits(ours[n], theirs[n]) and _splits(theirs[n], ours[n])
        return np.asarray(met)


class Obstacles:
    """A network's lines and points. Tiny coordinates are scaled up by a power of two."""

    def __init__(self, network: Network, ground: Ground) -> None:
        courses = [course for edge in network.edges if (course := network.course(edge))]
        points = np.array([*filter(None, network.positions), *(p for c in courses for p in c)])
        largest = np.abs(points).max()
        self._ground, self._power = ground, max(0, -math.frexp(largest)[1])
        self._graze = _GRAZE * math.ldexp(largest, self._power)
        steps = np.array([step for course in courses for step in pairwise(course)])
        self._lines = self.segments(steps.reshape(-1, 2, 2))
        dots = ground.flattened(np.stack([points, points], axis=1))[0][:, 0]
        self._points = np.unique(np.ldexp(dots, self._power), axis=0)

    def segments(self, ends: Floats) -> Segments:
        """Index those of these lines, in the network's coordinates, that have a length."""
        flat, owner, rounded = self._ground.flattened(ends)
        proper = (flat[:, 0] != flat[:, 1]).any(axis=1)
        return Segments(np.ldexp(flat[proper], self._power), owner[proper], rounded[proper])

    def clear(self, links: Floats) -> Flags:
        """Whether each link has a length and touches the network with its two ends alone."""
        segments = self.segments(links)
        clear = np.zeros(len(links), dtype=bool)
        clear[segments.owner] = True
        clear[self._passing_a_point(segments)] = False
        segments = segments.only(np.flatnonzero(clear))
        # A link along a line passes one of its ends or has its own middle on it.
        middles = segments.ends.mean(axis=1)
        for i, j in self._lines.near(segments.ends, self._graze):
            i, j = np.array([i, j])[:, clear[segments.owner[i]]]
            along = self._grazes(self._lines.ends[j], middles[i])
            clear[segments.owner[i[along | segments.cross(i, self._lines, j)]]] = False
        return clear

    def _passing_a_point(self, links: Segments) -> Integers:
        """A point next to an end of a link counts only if it is exactly in line."""
        found = [np.empty(0, dtype=np.intp)]
        dots = SegmentIndex(np.stack([self._points] * 2, axis=1))
        for link, point in dots.near(links.ends, self._graze):
            ends, points = _complex(links.ends[link]), _complex(self._points[point])
            k = np.flatnonzero((ends[:, 0] != points) & (ends[:, 1] != points))
            k = k[self._grazes(links.ends[link[k]], self._points[point[k]])]
            link, ends, points = link[k], ends[k], points[k]
            passes = np.abs(ends - points[:, None]).min(axis=1) > 2 * self._graze
            for n in np.flatnonzero(~passes):
                passes[n] = links.rounded[link[n]] or _exact_side(ends[n], points[n]) == 0
            found.append(links.owner[link[passes]])
        return np.concatenate(found)

    def _grazes(self, lines: Floats, points: Floats) -> Flags:
        """Whether each point is on its line, or as good as. Arithmetic spares GEOS most pairs."""
        start, end = _complex(lines).T
        aside = ((_complex(points) - start) * (end - start).conj()).imag
        grazes = np.abs(aside) <= 2 * self._graze * np.abs(end - start) + _UNDERFLOW
        shapes = shapely.linestrings(lines[grazes]), shapely.points(points[grazes])
        with np.errstate(all="ignore"):  # the square of a tiny length is zero
            grazes[grazes] = shapely.dwithin(*shapes, self._graze)
        return np.asarray(grazes)


def _boxes_touch(ours: Floats, theirs: Floats) -> Flags:
    low = np.maximum(np.minimum(ours[:, 0], ours[:, 1]), np.minimum(theirs[:, 0], theirs[:, 1]))
    high = np.minimum(np.maximum(ours[:, 0], ours[:, 1]), np.maximum(theirs[:, 0], theirs[:, 1]))
    return np.asarray((low <= high).all(axis=1))


def _complex(points: Floats) -> Complexes:
    return np.ascontiguousarray(points).view(np.complex128)[..., 0]


def _sides(lines: Complexes, points: Complexes) -> Floats:
    """1 for each point left of its row's line, −1 to the right, and 0 where rounding may tell."""
    towards, along = points - lines[:, :1], lines[:, 1:] - lines[:, :1]
    size = np.abs(lines[:, :1]) + np.abs(lines[:, 1:]) + np.abs(points)
    doubt = _ROUNDING * size * (np.abs(towards) + np.abs(along)) + _UNDERFLOW
    side = (towards * along.conj()).imag
    return np.asarray(np.sign(side) * (np.abs(side) > doubt))


def _splits(line: Complexes, ends: Complexes) -> bool:
    return _exact_side(line, ends[0]) * _exact_side(line, ends[1]) < 0


def _exact_side(line: Complexes, point: complex) -> Fraction:
    (ax, ay), (bx, by), (x, y) = ((Fraction(p.real), Fraction(p.imag)) for p in (*line, point))
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax)
