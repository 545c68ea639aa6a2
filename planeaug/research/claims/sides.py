"""Augmentations of an outerplane graph whose edges are marked as inner or outer."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from planeaug.model.graph import Pair, Rotation
from planeaug_checker import check
from planeaug_solver.paper.choices import edge
from planeaug_solver.paper.outerplane import Face

from .specimen import Specimen


class Sides(NamedTuple):
    inner: frozenset[Pair] = frozenset()
    outer: frozenset[Pair] = frozenset()

    @property
    def edges(self) -> list[Pair]:
        return sorted(self.inner) + sorted(self.outer)


def optima_within(specimen: Specimen, faces: Sequence[Face]) -> Iterator[Sides]:
    """Yield every optimal way to triconnect G whose inner edges lie inside `faces`."""
    inside = {edge(*ends) for face in faces for ends in combinations(face.vertices, 2)}
    for result in specimen.optimal_drawings():
        sides = Sides(frozenset(result.inner_edges or ()), frozenset(result.outer_edges or ()))
        if sides.inner <= inside:
            yield sides


def triconnects(specimen: Specimen, sides: Sides) -> bool:
    return check(specimen.graph.plane, sides.edges, drawn(specimen, sides), "3-vertex").feasible


def drawn(specimen: Specimen, sides: Sides) -> Rotation:
    """Clockwise round a vertex, inner edges go ever farther along the cycle and outer ones back."""
    cycle = specimen.g.cycle
    place = {v: i for i, v in enumerate(cycle)}
    rings: list[list[Pair]] = [[] for _ in cycle]
    for edges, sign in (specimen.g.edges | sides.inner, 1), (sides.outer, -1):
        for ends in edges:
            for u, v in ends, ends[::-1]:
                rings[u].append((sign * ((place[v] - place[u]) % len(cycle)), v))
    return [[v for _, v in sorted(ring)] for ring in rings]


def cross(place: dict[int, int], e: Pair, f: Pair) -> bool:
    """Whether the ends of e and f alternate round a cycle that has vertex v at `place[v]`."""
    (a, b), (c, d) = sorted(sorted((place[u], place[v])) for u, v in (e, f))
    return a < c < b < d
