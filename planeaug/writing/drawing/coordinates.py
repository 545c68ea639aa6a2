"""Keeping a graph's own coordinates."""

import math
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from planeaug.model.graph import PlaneGraph, Point, edges_of
from planeaug.model.ground import ground_of
from planeaug.model.network import Network
from planeaug.support.errors import InvalidInput

from .arithmetic import norm
from .page import stretch_at
from .shapes import draws
from .sketch import Sketch

_OFF_ZERO = 1e-100 + 1e-100j  # keeps the squares of distances from underflowing


class Projection(NamedTuple):
    """From the graph's coordinates to pixels. It is affine, so straight lines stay straight."""

    origin: Point
    unit_x: float
    unit_y: float

    def to_page(self, point: Point) -> complex:
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        return complex(x / self.unit_x, y / self.unit_y) + _OFF_ZERO

    def from_page(self, point: complex) -> Point:
        return self.origin[0] + point.real * self.unit_x, self.origin[1] + point.imag * self.unit_y


def given_sketch(graph: PlaneGraph) -> tuple[Sketch, Projection] | None:
    """None unless the coordinates draw the graph's embedding, with y pointing up or down."""
    if graph.positions is None:
        return None
    upright = _projection(graph, graph.positions)
    for projection in upright, upright._replace(unit_y=-upright.unit_y):
        sketch = _projected(graph, graph.positions, projection)
        is_apart = len(set(sketch.positions)) == len(sketch.positions)
        if is_apart and (graph.drawn or draws(sketch, graph.rotation)):
            if projection is not upright:
                sketch.notes.append("y points down, which makes the rotation clockwise")
            return sketch, projection
    return None


def _projection(graph: PlaneGraph, positions: list[Point]) -> Projection:
    points = np.array([*positions, *chain.from_iterable(graph.bends.values())])
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    stretch = stretch_at((bottom + top) / 2) if _in_degrees(graph, positions) else 1.0
    n = len(positions)
    pixels = min(200 + 100 * math.sqrt(n), max(760, 36 * math.sqrt(n)), 2400)
    unit = max((right - left) * stretch, top - bottom) / pixels or math.inf  # then all coincide
    return Projection((left, bottom), unit / stretch, unit)


def _in_degrees(graph: PlaneGraph, positions: list[Point]) -> bool:
    points = Network(list(range(len(positions))), list(positions), [], graph.crs)
    try:
        return ground_of(points, None).geod is not None
    except InvalidInput:  # said to be degrees, but off the globe
        return False


def _projected(graph: PlaneGraph, positions: list[Point], projection: Projection) -> Sketch:
    at = list(map(projection.to_page, positions))
    lines = {}
    for u, v in edges_of(graph.rotation):
        bends = map(projection.to_page, graph.bends.get((u, v), ()))
        lines[u, v] = [at[u], *(p for p, _ in groupby(bends) if p not in (at[u], at[v])), at[v]]
    lengths = [norm(np.diff(line)).sum() for line in lines.values()]
    typical = float(np.median(lengths)) if lengths else 0.0
    return Sketch(at, lines, spacing=min(max(0.35 * typical, 7), 32), is_given=True)
