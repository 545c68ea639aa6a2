"""A drawing before it is painted. Points are complex numbers, in pixels, with y pointing up."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planeaug.model.graph import Pair, Point, Rotation, edges_of

from .arithmetic import cross, direction, dot, product, settled, unit

Line = list[complex]
Points = NDArray[np.complex128]
Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
Progress = Callable[[str], None]  # is told what is being done


def quietly(_: str) -> None:
    """The progress that nobody sees."""


@dataclass
class Sketch:
    """`lines[u, v]`, for u < v, runs from u to v. New edges try to keep `spacing` clear.
    `is_given` says that the positions are the user's own."""

    positions: list[complex]
    lines: dict[Pair, Line]
    spacing: float
    is_given: bool = False
    notes: list[str] = field(default_factory=list)

    def line(self, u: int, v: int) -> Line:
        return self.lines[u, v] if u < v else self.lines[v, u][::-1]

    def heading(self, u: int, v: int) -> complex:
        """The direction in which the edge to v leaves u."""
        return (self.lines[u, v][1] if u < v else self.lines[v, u][-2]) - self.positions[u]

    def corner(self, u: int, v: int, w: int) -> tuple[complex, float]:
        """At v, from the edge to u clockwise to the edge to w: the middle direction, the angle."""
        return wedge(self.heading(v, u), self.heading(v, w))

    def outline(self, walk: list[int]) -> Line:
        """The points round a face."""
        return [point for dart in darts(walk) for point in self.line(*dart)[1:]]

    def outer(self, walks: list[list[int]]) -> list[int]:
        """The walk round the outer face, the only one whose area is not positive."""

        def area(walk: list[int]) -> float:
            outline = self.outline(walk)
            return float(sum(cross(p, q) for p, q in pairwise(p - outline[0] for p in outline)))

        return min(walks, key=area)


def straight_sketch(points: Points, rotation: Rotation, spacing: float = 0.0) -> Sketch:
    at = points.tolist()
    return Sketch(at, {(u, v): [at[u], at[v]] for u, v in edges_of(rotation)}, spacing)


def edge(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def darts(walk: list[int]) -> list[Pair]:
    """For each corner of a walk, the edge by which the walk arrives there."""
    return [(walk[i - 1], v) for i, v in enumerate(walk)]


def turn(start: complex, end: complex) -> float:
    """The clockwise angle between two directions, above 0 and up to a full turn."""
    angle: float = settled(math.atan2(cross(end, start), dot(end, start)))
    return math.tau if start == end else angle % math.tau


def wedge(start: complex, end: complex) -> tuple[complex, float]:
    """The unit direction midway from `start` clockwise to `end`, and the whole angle."""
    angle = turn(start, end)
    return product(unit(start), direction(-angle / 2)), angle


def bow(start: complex, end: complex, angle: float) -> Line:
    """The circular arc that leaves `start` at `angle` to the left of the straight line."""
    if abs(angle) < 1e-6:
        return [start, end]
    turns = direction(angle * np.linspace(0, 1, 33))
    chords = turns[::-1] * turns.imag / turns[-1].imag
    return [start, *(start + product(end - start, chords[1:-1])).tolist(), end]


def xy(point: complex) -> Point:
    return point.real, point.imag


def as_xy(points: Points | Sequence[complex]) -> Floats:
    array = np.asarray(points, dtype=complex)
    return np.stack([array.real, array.imag], axis=-1)


def as_points(pairs: Any) -> Points:
    array = np.asarray(pairs, dtype=float)
    return np.asarray(array[..., 0] + 1j * array[..., 1])
