"""From lines and positions to marks on a page."""

import math
import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
import shapely

from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, PlaneGraph, Point
from planeaug.support.wording import counted, show_edge

from . import labels
from .arithmetic import norm, settled
from .narrowest import narrowest
from .page import AMBER, HIGHLIGHT, INK, NEW, OLD, RED, VERTEX, WHITE, Marker, Page, Stroke
from .shapes import as_geometry
from .sketch import Line, Sketch, as_xy, edge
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


def paint(
    graph: PlaneGraph,
    sketch: Sketch,
    new: list[tuple[Pair, Line]],
    fault: Fault,
    caption: Sequence[str],
) -> Page:
    old = list(sketch.lines.items())
    drawn = [*old, *new, *fault.strays.items()]
    lines = [line for _, line in drawn]
    weight = min(1.0, max(0.5, sketch.spacing / 14))
    names = _names(graph, fault)
    vertex = _DISC if _fit_in_discs(names, sketch, drawn) else _dot(weight)
    ring = Marker("witness", AMBER, RED, vertex.radius + 6, 1.6)
    beside = (
        []
        if vertex is _DISC
        else labels.place_labels(names, sketch.positions, lines, vertex.radius, fault.vertices)
    )
    page = _page(sketch, lines, beside)

    if len(old) >= len(sketch.positions):  # a tree has no inner face
        page.shade(map(_xy, sketch.outline(sketch.outer(face_walks(graph.rotation)))))
    for ends, line in drawn:
        if edge(*ends) in fault.edges:
            page.polyline(map(_xy, line), HIGHLIGHT)
    for v in sorted(fault.vertices):
        page.marker(_xy(sketch.positions[v]), ring)
    for stroke, edges in (OLD, old), (NEW, new):
        for (u, v), line in edges:
            title = show_edge((graph.name(u), graph.name(v)))
            page.polyline(map(_xy, line), stroke.scaled(weight), title)
    for v, position in enumerate(sketch.positions):
        page.marker(_xy(position), vertex, str(graph.name(v)))
        if vertex is _DISC:
            page.label(_xy(position), names[v], 12 if len(names[v]) < 3 else 9.5)
    for label in beside:
        namesakes = (sketch.positions[v] for v in names if names[v] == label.text)
        owner = min(namesakes, key=lambda position: settled(norm(position - label.centre)))
        page.label(_xy(label.centre), label.text, labels.SIZE, _xy(owner))

    page.legend(_legend(len(old), len(new), fault, ring))
    for paragraph in [*caption, *sketch.notes]:
        page.caption(paragraph, "caption" if paragraph in caption else "note")
    vertices = counted(len(sketch.positions), "vertex", "vertices")
    page.title = f"A plane graph with {vertices} and {counted(len(new), 'new edge')}"
    return page


def _xy(point: complex) -> Point:
    return point.real, point.imag


def _dot(weight: float) -> Marker:
    return VERTEX._replace(radius=4.2 * settled(weight**1.3), width=weight * weight)


def _names(graph: PlaneGraph, fault: Fault) -> dict[int, str]:
    """The names worth showing: none in a crowd, and none that only repeat a position."""
    n = len(graph.rotation)
    named = range(n) if n <= _MOST_NAMED else []
    shown = [v for v in named if not (graph.drawn and _POSITION.fullmatch(str(graph.name(v))))]
    return {v: labels.shortened(graph.name(v)) for v in [*shown, *sorted(fault.vertices)]}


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
    return Page(map(_xy, points), size, decimals=max(2, decimals))


def _legend(old: int, new: int, fault: Fault, ring: Marker) -> list[tuple[Stroke | Marker, str]]:
    entries: list[tuple[Stroke | Marker, str]] = [(OLD, counted(old, "given edge"))]
    if new:
        entries.append((NEW, counted(new, "new edge")))
    if fault.edges:
        entries.append((HIGHLIGHT, fault.meaning))
    if fault.vertices:
        entries.append((ring._replace(radius=7), fault.meaning))
    return entries
