"""Which links are in the way of the network, or of each other.

Only a link's two end points may touch anything. Segments are arrays of shape (count, 2, 2).
"""

import math
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from planeaug.model.arrays import Complexes, Flags, Floats, Integers
from planeaug.model.ground import Ground
from planeaug.model.network import Network

# Points in line as decimals are seldom in line as binary fractions. A link that misses a point
# by less than this share of the largest coordinate passes through it.
_GRAZE = 1e-12
_ROUNDING = 1e-14  # relative to the coordinates; far above the error of a few operations
_UNDERFLOW = 1e-300
_BATCH = 1024  # links looked up at once, which bounds the memory


class Segments:
    """Segments in a spatial index.

    owner    what each is a copy of
    rounded  whether its ends were rounded on the way, so that a close call cannot be decided
    """

    def __init__(self, ends: Floats, owner: Integers, rounded: Flags) -> None:
        self.ends, self.owner, self.rounded = ends, owner, rounded
        self.shapes = np.asarray(shapely.linestrings(ends))

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def only(self, owners: Integers) -> "Segments":
        kept = np.isin(self.owner, owners)
        return Segments(self.ends[kept], self.owner[kept], self.rounded[kept])

    def crossings(self, others: "Segments") -> Integers:
        """Pairs of owners, ours first, that cross at an inner point of both or coincide.

        Shapely's `crosses` will not do: it takes a crossing within rounding of an end for a touch.
        """
        i, j = others.tree.query(self.shapes)
        ours, theirs = _complex(self.ends)[i], _complex(others.ends)[j]
        shared = (ours == theirs[:, :1]).sum(axis=1) + (ours == theirs[:, 1:]).sum(axis=1)
        first, second = _sides(ours, theirs).prod(axis=1), _sides(theirs, ours).prod(axis=1)
        possible = (shared == 0) & (first <= 0) & (second <= 0)
        met = (shared == 2) | possible
        for k in np.flatnonzero(possible & (first * second == 0)):
            if not (self.rounded[i[k]] or others.rounded[j[k]]):
                met[k] = _splits(ours[k], theirs[k]) and _splits(theirs[k], ours[k])
        return np.column_stack([self.owner[i[met]], others.owner[j[met]]])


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
        self._points = np.unique(_complex(np.ldexp(dots, self._power)))
        self._point_index = shapely.STRtree(
            np.asarray(shapely.points(self._points.real, self._points.imag))
        )

    def segments(self, ends: Floats) -> Segments:
        """Index those of these lines, in the network's coordinates, that have a length."""
        flat, owner, rounded = self._ground.flattened(ends)
        proper = (flat[:, 0] != flat[:, 1]).any(axis=1)
        return Segments(np.ldexp(flat[proper], self._power), owner[proper], rounded[proper])

    def clear(self, links: Floats) -> Flags:
        """Whether each link has a length and touches the network with its two ends alone."""
        clear = np.zeros(len(links), dtype=bool)
        for start in range(0, len(links), _BATCH):
            batch = self.segments(links[start : start + _BATCH])
            batch = batch.only(np.setdiff1d(batch.owner, self._grazing(batch)))
            clear[start + np.setdiff1d(batch.owner, batch.crossings(self._lines)[:, 0])] = True
        return clear

    def _grazing(self, links: Segments) -> Integers:
        """The links that pass a point or run along a line.

        A link along a line passes one of its ends or has its own middle on it. A point next to
        an end of the link counts only if it is exactly in line.
        """
        middles = np.asarray(shapely.points(links.ends.mean(axis=1)))
        along = self._lines.tree.query(middles, "dwithin", self._graze)[0]
        link, point = self._point_index.query(links.shapes, "dwithin", self._graze)
        ends, points = _complex(links.ends)[link], self._points[point]
        from_ends = np.abs(ends - points[:, None]).min(axis=1)
        passes = from_ends > 2 * self._graze
        for k in np.flatnonzero((from_ends > 0) & ~passes):
            passes[k] = links.rounded[link[k]] or _exact_side(ends[k], points[k]) == 0
        return np.asarray(links.owner[np.append(along, link[passes])])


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
