"""A triangulated face, and the way through it from one point of its boundary to another."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import numpy as np
import shapely

from planeaug.model.graph import Pair

from .arithmetic import settled
from .narrowest import narrowest
from .sketch import Line, as_points, as_xy, wedge

_INSETS = (1e-2, 1e-4, 0.2)  # shares of the narrowest place, tried in turn


class Triangulation(NamedTuple):
    """A diagonal (p, q), with p < q, spans the points between p and q.

    over[i] and over[p, q] are the shortest diagonals that span a point and a diagonal.
    """

    points: Line
    over: dict[int | Pair, Pair]

    def between(self, start: int, end: int) -> list[Pair]:
        """The diagonals that part two points, in order, each from right to left."""
        if start > end:
            return [(q, p) for p, q in reversed(self.between(end, start))]
        leaving = takewhile(lambda diagonal: diagonal[1] < end, self._above(start))
        entering = takewhile(lambda diagonal: diagonal[0] > start, self._above(end))
        return [(q, p) for p, q in leaving] + list(entering)[::-1]

    def _above(self, point: int) -> Iterator[Pair]:
        diagonal = self.over.get(point)
        while diagonal:
            yield diagonal
            diagonal = self.over.get(diagonal)


def corners_of(boundary: Line) -> list[tuple[complex, float]]:
    """At each point, the direction into the face on the left, and the angle there."""
    following = boundary[1:] + boundary[:1]
    return [wedge(boundary[i - 1] - p, following[i] - p) for i, p in enumerate(boundary)]


def triangulated(boundary: Line) -> Triangulation | None:
    """A face may touch itself, as round a bridge. Moved a hair inwards, it is a simple polygon.
    None where it is too narrow for that in floating point."""
    inwards = np.array([direction for direction, _ in corners_of(boundary)])
    width = settled(narrowest([[*boundary, boundary[0]]], at_most=1))
    for share in _INSETS:
        inset = (np.array(boundary) + share * width * inwards).tolist()
        diagonals = _diagonals(inset)
        if diagonals is not None and len(diagonals) == len(boundary) - 3:
            return Triangulation(inset, _spanning(diagonals, len(boundary)))
    return None


def _diagonals(points: Line) -> list[Pair] | None:
    polygon = shapely.Polygon(as_xy(points))
    if not (polygon.is_valid and polygon.exterior.is_ccw):
        return None
    try:
        triangles = shapely.constrained_delaunay_triangles(polygon)
    except shapely.errors.GEOSException:
        return None
    number = {point: i for i, point in enumerate(points)}
    corners = [number[p] for p in as_points(shapely.get_coordinates(triangles)).tolist()]
    rings = np.array(corners).reshape(-1, 4)
    sides = np.sort(np.stack([rings[:, :-1].ravel(), rings[:, 1:].ravel()], axis=1))
    sides, uses = np.unique(sides, axis=0, return_counts=True)
    return [(p, q) for p, q in sides[uses == 2].tolist()]


def _spanning(diagonals: list[Pair], size: int) -> dict[int | Pair, Pair]:
    waiting = sorted(diagonals, key=lambda diagonal: (-diagonal[0], diagonal[1]))
    over: dict[int | Pair, Pair] = {}
    stack: list[Pair] = []
    for point in range(size):
        while stack and stack[-1][1] == point:
            stack.pop()
        if stack:
            over[point] = stack[-1]
        while waiting and waiting[-1][0] == point:
            if stack:
                over[waiting[-1]] = stack[-1]
            stack.append(waiting.pop())
    return over
