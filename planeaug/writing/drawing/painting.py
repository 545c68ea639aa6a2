"""From lines and positions to marks on a page."""

import math
import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
import shapely

from planeaug.model.costs import Number
from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, PlaneGraph
from planeaug.support.wording import counted, show_edge

from . import labels
from .arithmetic import settled
from .formulas import checked_tex, runs
from .narrowest import narrowest
from .page import AMBER, HIGHLIGHT, INK, NEW, OLD, RED, VERTEX, WHITE, Marker, Page
from .proofs import Proof
from .shading import Legend, middle, radii_with, shade_proof
from .shapes import as_geometry
from .sketch import Line, Sketch, as_xy, darts, edge, xy
from .wrapping import text_width

_DISC = Marker("vertex", WHITE, INK, 11.0, 1.4)
_MOST_NAMED = 100
_POSITION = re.compile(r"-?\d[\d.e+-]*,-?\d[\d.e+-]*")


class Fault(NamedTuple):
    """A witness on vertex numbers. `strays` are lines for its edges that are nowhere else."""

    meaning: str
    vertices: set[int]
    edges: set[Pair]
    strays: dict[Pair, Line]


class Extras(NamedTuple):
    """What a picture may have besides the edges. `costs` has one entry for each new edge."""

    caption: Sequence[str] = ()
    legend: bool = True
    tex_labels: bool = False
    costs: Sequence[Number | None] = ()
    proof: Proof | None = None
    target: str | None = None


def paint(
    graph: PlaneGraph, sketch: Sketch, new: list[tuple[Pair, Line]], fault: Fault, extras: Extras
) -> Page:
    old = list(sketch.lines.items())
    drawn = [*old, *new, *fault.strays.items()]
    lines = [line for _, line in drawn]
    weight = min(1.0, max(0.5, sketch.spacing / 14))
    sources = _names(graph, fault, extras.tex_labels)
    names = {v: _plain(source) if extras.tex_labels else source for v, source in sources.items()}
    vertex = _DISC if _fit_in_discs(names, sketch, drawn) else _dot(weight)
    ring = Marker("witness", AMBER, RED, vertex.radius + 6, 1.6)
    radii = radii_with(extras.proof, sketch, vertex.radius)
    wishes = _wishes(sketch, {} if vertex is _DISC else names, new, fault, extras, radii)
    beside = labels.placed(wishes, list(zip(sketch.positions, radii, strict=True)), lines)
    page = _page(sketch, lines, list(beside.values()))

    def write(at: complex, v: int, size: float) -> None:
        tex = sources[v] if extras.tex_labels else None
        page.label(xy(at), names[v], size, xy(sketch.positions[v]), name=graph.name(v), tex=tex)

    if len(old) >= len(sketch.positions):  # a tree has no inner face
        outer = sketch.outer(face_walks(graph.rotation))
        page.shade(map(xy, sketch.line(*dart)) for dart in darts(outer))
    legend = _legend(len(old), len(new), fault, ring)
    if extras.proof:
        legend += shade_proof(page, sketch, extras.proof, vertex.radius)
    for ends, line in drawn:
        if edge(*ends) in fault.edges:
            page.polyline(map(xy, line), HIGHLIGHT)
    for v in sorted(fault.vertices):
        page.marker(xy(sketch.positions[v]), ring)
    for stroke, edges in (OLD, old), (NEW, new):
        for (u, v), line in edges:
            title = show_edge((graph.name(u), graph.name(v)))
            page.polyline(map(xy, line), stroke.scaled(weight), title)
    for v, position in enumerate(sketch.positions):
        page.marker(xy(position), vertex, str(graph.name(v)), graph.name(v))
        if vertex is _DISC:
            write(position, v, 12 if len(names[v]) < 3 else 9.5)
    for (role, number), label in beside.items():
        if role == "label":
            write(label.centre, number, labels.SIZE)
        else:
            anchor = xy(wishes[role, number].at)
            page.label(xy(label.centre), label.text, labels.SIZE, anchor, role=role)

    page.legend(legend if extras.legend else [])
    for paragraph in [*extras.caption, *sketch.notes]:
        page.caption(paragraph, "caption" if paragraph in extras.caption else "note")
    vertices = counted(len(sketch.positions), "vertex", "vertices")
    page.title = f"A plane graph with {vertices} and {counted(len(new), 'new edge')}"
    page.target = extras.target
    return page


def _wishes(
    sketch: Sketch,
    names: dict[int, str],
    new: list[tuple[Pair, Line]],
    fault: Fault,
    extras: Extras,
    radii: list[float],
) -> dict[tuple[str, int], labels.Wish]:
    """The texts that need a place beside something, by their role and its number."""
    at, wishes = sketch.positions, {}
    for v, name in names.items():
        wishes["label", v] = labels.Wish(name, at[v], radii[v], v in fault.vertices)
    for i, cost in enumerate(extras.costs):
        text = "forbidden" if cost is None else f"{float(cost):,.6g}"
        wishes["cost", i] = labels.Wish(text, middle(new[i][1])[0], 0, True)
    for i, patch in enumerate(extras.proof.patches if extras.proof else ()):
        for v in patch.tagged:
            wishes["tag", i * len(at) + v] = labels.Wish(patch.tag, at[v], radii[v], True)
    return wishes


def _dot(weight: float) -> Marker:
    return VERTEX._replace(radius=4.2 * settled(weight**1.3), width=weight * weight)


def _names(graph: PlaneGraph, fault: Fault, as_tex: bool) -> dict[int, str]:
    """The names worth showing: none in a crowd, and none that only repeat a position."""
    n = len(graph.rotation)
    named = range(n) if n <= _MOST_NAMED else []
    shown = [v for v in named if not (graph.drawn and _POSITION.fullmatch(str(graph.name(v))))]
    written = checked_tex if as_tex else labels.shortened
    return {v: written(graph.name(v)) for v in [*shown, *sorted(fault.vertices)]}


def _plain(source: str) -> str:
    return "".join(run.text for run in runs(source))


def _fit_in_discs(names: dict[int, str], sketch: Sketch, drawn: list[tuple[Pair, Line]]) -> bool:
    """Whether every name is short, and a disc on each vertex would hide nothing."""
    if len(names) < len(sketch.positions) or max(map(text_width, names.values())) > 26:
        return False
    if not drawn:
        return True
    centres = shapely.points(as_xy(sketch.positions))
    lines = shapely.get_parts(as_geometry(line for _, line in drawn))
    vertex, line = shapely.STRtree(lines).query(centres, "dwithin", _DISC.radius + 2)
    ends = np.array([ends for ends, _ in drawn])
    is_own = (ends[line] == vertex[:, None]).any(axis=1)
    return bool(is_own.all() and shapely.length(lines).min() > 2 * _DISC.radius + 6)


def _page(sketch: Sketch, lines: list[Line], beside: list[labels.Label]) -> Page:
    """A page in the sketch's own scale, with so many decimals that rounding makes nothing meet."""
    corners = [label.centre + side * label.half for label in beside for side in (-1, 1)]
    points = [*sketch.positions, *corners, *chain.from_iterable(lines)]
    size = float(np.ptp(as_xy(points), axis=0).max())
    clearance = max(narrowest(lines, at_most=0.05), 1e-11)
    decimals = math.ceil(settled(-math.log10(clearance / 3)))
    return Page(map(xy, points), size, decimals=max(2, decimals))


def _legend(old: int, new: int, fault: Fault, ring: Marker) -> Legend:
    entries: Legend = [(OLD, counted(old, "given edge"))]
    if new:
        entries.append((NEW, counted(new, "new edge")))
    if fault.edges:
        entries.append((HIGHLIGHT, fault.meaning))
    if fault.vertices:
        entries.append((ring._replace(radius=7), fault.meaning))
    return entries
