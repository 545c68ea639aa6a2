"""A proof as marks that lie under the graph."""

from itertools import pairwise

from .arithmetic import norm, unit
from .page import DEEP_GREEN, GREEN, LIGHT_GREEN, PALE_GREEN, WHITE, Marker, Page, Stroke
from .proofs import Proof
from .sketch import Line, Sketch, darts, edge, xy

Legend = list[tuple[Stroke | Marker, str]]

_TICK = Stroke("cut", DEEP_GREEN, 2.6)


def _halo(sketch: Sketch, radius: float) -> float:
    """How far the shading reaches from a vertex of this radius."""
    return radius + min(7.0, max(2.5, sketch.spacing / 3))


def radii_with(proof: Proof | None, sketch: Sketch, radius: float) -> list[float]:
    """The room that each vertex takes, which labels must leave."""
    shaded = {*proof.cut_vertices, *(v for p in proof.patches for v in p.vertices)} if proof else ()
    wide = _halo(sketch, radius) - 2
    return [wide if v in shaded else radius for v in range(len(sketch.positions))]


def shade_proof(page: Page, sketch: Sketch, proof: Proof, radius: float) -> Legend:
    """Return what the legend must say of it."""
    reach, legend = _halo(sketch, radius), {}
    if proof.face:
        page.shade([map(xy, sketch.line(*dart)) for dart in darts(proof.face)], PALE_GREEN, "proof")
    for patch in sorted(proof.patches, key=lambda patch: patch.ends):
        colour = LIGHT_GREEN if patch.ends == 1 else GREEN
        disc = Marker("proof", colour, colour, reach, 0.1)
        for ends in patch.edges:
            page.polyline(map(xy, sketch.lines[ends]), Stroke("proof", colour, 2 * reach - radius))
        for v in patch.vertices:
            page.marker(xy(sketch.positions[v]), disc)
        needs = "needs a new edge" if patch.ends == 1 else "needs two"
        legend[disc._replace(radius=7)] = proof.meaning or needs
    entries: Legend = list(legend.items())

    shaded = {v: patch.ends for patch in proof.patches for v in patch.vertices}
    for v in dict.fromkeys(proof.cut_vertices):
        fill = {1: LIGHT_GREEN, 2: GREEN}.get(shaded.get(v, 0), WHITE)
        page.marker(xy(sketch.positions[v]), Marker("cut", fill, DEEP_GREEN, reach - 1, 2.0))
    for ends in dict.fromkeys(edge(*ends) for ends in proof.cut_edges):
        at, way = middle(sketch.lines[ends])
        page.polyline([xy(at + side * (reach - radius + 1) * way) for side in (1j, -1j)], _TICK)
    if proof.cut_vertices:
        entries.append((Marker("cut", WHITE, DEEP_GREEN, 6, 2.0), proof.cut_meaning))
    if proof.cut_edges:
        entries.append((_TICK, proof.cut_meaning))
    return entries


def middle(line: Line) -> tuple[complex, complex]:
    """The point halfway along a line, and the direction there."""
    steps = [(p, q) for p, q in pairwise(line) if p != q]
    left = sum(norm(q - p) for p, q in steps) / 2
    for p, q in steps:
        if left <= norm(q - p):
            return p + left * unit(q - p), unit(q - p)
        left -= norm(q - p)
    return line[0], 1
