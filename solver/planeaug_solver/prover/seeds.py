"""The first rows: the smallest sides of the graph's own small cuts."""

from collections.abc import Iterator

from ..cuts import Curve, Sides
from .chords import Chords
from .rows import Partition

_LARGEST = 30  # vertices; the flows find a larger side if it matters


def small_sides(chords: Chords) -> Iterator[Partition]:
    (k, by_vertices), rotation = chords.target, chords.faces.rotation
    for v, ring in enumerate(rotation):
        if len(ring) < k:
            yield tuple(sorted(ring)) if by_vertices else (), ((v,),)
    sides = Sides(chords.faces)
    for curve in sides.of_small_cuts(k, by_vertices):
        removed, side = _flooded(sides, curve)
        if 0 < len(side) <= min(_LARGEST, chords.n - len(removed) - 1):
            yield tuple(sorted(removed)) if by_vertices else (), (tuple(sorted(side)),)


def _flooded(sides: Sides, curve: Curve) -> tuple[set[int], list[int]]:
    """The vertices at or just outside the gates, and those inside until there are too many."""
    vertex, rotation = sides.faces.vertex, sides.faces.rotation
    removed = {vertex[gate.out] for gate in curve}
    inside = (vertex[corner] for span in sides.spans(curve) for corner in span[:_LARGEST])
    side = [v for v in dict.fromkeys(inside) if v not in removed]
    seen = {*removed, *side}
    for v in side:
        if len(side) > _LARGEST:
            break
        side += (new := [u for u in rotation[v] if u not in seen])
        seen.update(new)
    return removed, side
