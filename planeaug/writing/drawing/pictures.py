"""The ways in: from a solution in any state, or from a result."""

from collections.abc import Iterable, Sequence

from planeaug.model.graph import Pair, PlaneGraph, Point, Rotation
from planeaug.model.result import Result, Witness
from planeaug.support.errors import InvalidInput

from .arranging import arrange, own_courses, points_of
from .page import Page
from .painting import Fault, paint
from .sketch import Line, Progress, Sketch, edge, quietly
from .strays import stray_lines
from .svg import svg

_QUICK_LAID_OUT = 200
_QUICK_PLACED = 3_000
_MEANINGS = {
    "edge-cut": "edge cut",
    "cut-vertex": "cut vertex",
    "separating-pair": "separating pair",
    "parallel-edge": "parallel edges",
    "changed-embedding": "order changed here",
    "edge-mismatch": "edge list and rotation disagree",
}


def page_of(
    graph: PlaneGraph,
    edges: list[Pair],
    rotation: Rotation | None,
    witness: Witness | None,
    *,
    caption: Sequence[str] = (),
    progress: Progress = quietly,
) -> Page:
    """Draw a graph with new edges, right or wrong, and highlight the witness.

    `edges` and `rotation` are on vertex numbers, the witness is in the user's names, and `caption`
    holds paragraphs. Raises InvalidInput if the graph is too large to draw.
    """
    sketch, lines = arrange(graph, edges, rotation, progress)
    progress("painting")
    fault = _fault(graph, sketch, edges, lines, witness or Witness(""))
    return paint(graph, sketch, list(zip(edges, lines, strict=True)), fault, caption)


def page_of_result(result: Result, progress: Progress = quietly) -> Page:
    edges = _numbered(result._graph, result.edges)
    return page_of(result._graph, edges, result._rotation, None, progress=progress)


def picture(
    graph: PlaneGraph,
    edges: list[Pair],
    rotation: Rotation | None,
    witness: Witness | None,
    *,
    caption: Sequence[str] = (),
) -> str:
    return svg(page_of(graph, edges, rotation, witness, caption=caption))


def picture_of_result(result: Result) -> str:
    return svg(page_of_result(result))


def notebook_picture(result: Result) -> str | None:
    """The picture, or None where it would keep a notebook waiting."""
    graph = result._graph
    if points_of(graph) > (_QUICK_PLACED if graph.drawn else _QUICK_LAID_OUT):
        return None
    try:
        return picture_of_result(result)
    except InvalidInput:  # too many bends
        return None


def courses(result: Result) -> list[list[Point]] | None:
    """Each new edge's polyline from its first end to its second, in the graph's coordinates.

    Each lies inside its face and crosses nothing. None where the graph has no coordinates that
    show its embedding, or is too large to draw.
    """
    return own_courses(result._graph, _numbered(result._graph, result.edges), result._rotation)


def _vertices(graph: PlaneGraph, names: Iterable[object]) -> list[int]:
    return [v for v in map(graph.index.find, names) if v is not None]


def _numbered(graph: PlaneGraph, edges: Iterable[Sequence[object]]) -> list[Pair]:
    pairs = (_vertices(graph, ends) for ends in edges)
    return [(ends[0], ends[1]) for ends in pairs if len(ends) == 2]


def _fault(
    graph: PlaneGraph, sketch: Sketch, edges: list[Pair], lines: list[Line], witness: Witness
) -> Fault:
    marked = {edge(*ends) for ends in _numbered(graph, witness.edges)}
    undrawn = sorted(marked - set(sketch.lines) - {edge(*ends) for ends in edges})
    bands = stray_lines(sketch, graph.rotation, undrawn, None, lines)
    strays = dict(zip(undrawn, bands, strict=True))
    meaning = _MEANINGS.get(witness.kind, witness.kind.replace("-", " "))
    return Fault(meaning, set(_vertices(graph, witness.vertices)), marked, strays)
