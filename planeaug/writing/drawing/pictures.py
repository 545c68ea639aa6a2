"""The ways in: from a solution in any state, or from a result."""

import os
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from planeaug.model.costs import Number
from planeaug.model.graph import Pair, PlaneGraph, Point, Rotation
from planeaug.model.problem import Target
from planeaug.model.result import Result, Verdict, Witness
from planeaug.reading.formats.detect import extension
from planeaug.reading.parsing.source import require_path
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import require_library_for
from planeaug.support.files import Place
from planeaug.writing import FIGURES

from .arranging import arrange, own_courses, points_of
from .page import Page
from .painting import Extras, Fault, paint
from .proofs import proof_of
from .saving import save_page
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


class Look(NamedTuple):
    """The user's choices."""

    legend: bool = True
    caption: bool = True
    tex_labels: bool = False
    show_costs: bool = False
    show_proof: bool = False

    def extras(
        self,
        graph: PlaneGraph,
        target: Target,
        verdict: Verdict | None,
        costs: Sequence[Number | None] | None,
        caption: Sequence[str] = (),
    ) -> Extras:
        """`costs` are those of the new edges, if the problem has costs."""
        if self.show_costs and costs is None:
            raise InvalidInput("there are no costs to show")
        proof = proof_of(graph, target, verdict) if self.show_proof else None
        shown = costs if self.show_costs and costs else ()
        caption = [*caption, *([proof.text] if proof else [])] if self.caption else []
        return Extras(caption, self.legend, self.tex_labels, shown, proof, target.name)


_PLAIN = Extras()


def page_of(
    graph: PlaneGraph,
    edges: list[Pair],
    rotation: Rotation | None,
    witness: Witness | None,
    extras: Extras = _PLAIN,
    progress: Progress = quietly,
) -> Page:
    """Draw a graph with new edges, right or wrong, and highlight the witness.

    `edges` and `rotation` are on vertex numbers, and the witness is in the user's names. Raises
    InvalidInput if the graph is too large to draw.
    """
    sketch, lines = arrange(graph, edges, rotation, progress)
    progress("painting")
    fault = _fault(graph, sketch, edges, lines, witness or Witness(""))
    return paint(graph, sketch, list(zip(edges, lines, strict=True)), fault, extras)


def page_of_result(result: Result, look: Look, progress: Progress = quietly) -> Page:
    graph, target = result._graph, Target.named(result.target)
    extras = look.extras(graph, target, result.verdict, result._costs)
    return page_of(graph, _numbered(graph, result.edges), result._rotation, None, extras, progress)


def save_result(result: Result, path: Place, **look: bool) -> None:
    require_path(path)
    if extension(path) not in FIGURES:
        raise InvalidInput(f"cannot write {path}: choose from {', '.join(FIGURES)}")
    require_library_for(path)
    save_page(os.fspath(path), page_of_result(result, Look(**look)))


def picture(
    graph: PlaneGraph,
    edges: list[Pair],
    rotation: Rotation | None,
    witness: Witness | None,
    *,
    caption: Sequence[str] = (),
) -> str:
    return svg(page_of(graph, edges, rotation, witness, Extras(caption)))


def picture_of_result(result: Result) -> str:
    return svg(page_of_result(result, Look()))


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
