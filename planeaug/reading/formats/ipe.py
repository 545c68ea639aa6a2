"""Ipe's XML: marks are vertices, and the strokes between them edges. See docs/pictures.md."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import shapely

from planeaug.model.graph import Name, Pair, Point
from planeaug.model.network import Edge, Network, edge_between
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show

from .ipe_names import distinct, names_of
from .ipe_pages import Extra, Mark, Page, pages_of
from .ipe_strokes import Cutter, Drawn, where
from .ipe_tags import NEW_LAYER

_SAME_COURSE = 0.5  # points
_PLURALS = {"mark on another": "marks on others", "stroke within a mark": "strokes within a mark"}


class NewLayerNote(str):
    """It lapses once that layer is read as the solution."""


class Figure(NamedTuple):
    """The edges of some layers, on the marks of all that are shown."""

    marks: list[Mark]
    names: list[Name]
    edges: list[Drawn]
    notes: list[str]

    def network(self, kept: Sequence[int]) -> Network:
        """`kept` lists the marks that become vertices. The edges keep their order."""
        number = {mark: v for v, mark in enumerate(kept)}
        edges: list[Edge] = [
            edge_between(number[u], number[v], [_xy(p) for p, _ in groupby(bends)])
            for u, v, bends, _ in self.edges
        ]
        names = [self.names[m] for m in kept]
        positions: list[Point | None] = [_xy(self.marks[m].at) for m in kept]
        numbered = names == list(range(len(names)))
        return Network(names, positions, edges, notes=self.notes, numbered=numbered)


def read_ipe(text: str, options: Options) -> Iterator[Network | InvalidInput]:
    """Each page with a mark is a graph. `--layer 2:` picks the second, and `2:a,b` its layers."""
    pages, layers = dict(enumerate(pages_of(text), 1)), options.layer
    if picked := re.fullmatch("([0-9]{1,9}):(.*)", layers or ""):
        number, layers = int(picked[1]), picked[2] or None
        if number not in pages:
            raise InvalidInput(f"there is no page {number}; the file has {len(pages):,}")
        pages = {number: pages[number]}
    drawn = with_marks(pages)
    blank = [f"page {number} has no mark, and is left out" for number in pages.keys() - drawn]
    for number, page in drawn.items():
        try:
            network = _network(page, layers, f"{number}:" if len(pages) > 1 or picked else "")
        except InvalidInput as error:
            yield InvalidInput(f"page {number}: {error}") if len(pages) > 1 else error
            continue
        network.notes += sorted(blank)
        blank = []
        yield network


def with_marks(pages: dict[int, Page]) -> dict[int, Page]:
    if not (found := {number: page for number, page in pages.items() if page.marks}):
        raise InvalidInput("the figure has no marks or small circles, which would be the vertices")
    return found


def _network(page: Page, wanted: str | None, prefix: str) -> Network:
    layers = _layers(page, wanted)
    figure = figure_of(page, layers)
    used = {mark for edge in figure.edges for mark in edge[:2]}
    kept = [m for m, mark in enumerate(figure.marks) if m in used or mark.layer in layers]
    if wanted is None:
        read = list(dict.fromkeys(edge.stroke.layer for edge in figure.edges))
        if len(read) > 1:
            figure.notes.append(
                f"the edges of the layers {listed(read)} are read as one graph; "
                f"--layer {prefix}{show(read[0])} takes only those of the first"
            )
        for layer in unread(page, layers):
            is_new = bool(NEW_LAYER.fullmatch(layer))
            why = "holds new edges" if is_new else "is hidden"
            note = (
                f"the layer {show(layer)} {why}, and is left out of the graph; "
                f"--layer {prefix}{','.join(map(show, [*read, layer]))} takes it in"
            )
            figure.notes.append(NewLayerNote(note) if is_new else note)
    return figure.network(kept)


def _layers(page: Page, wanted: str | None) -> set[str]:
    if wanted is None:
        return {layer for layer in page.shown if not NEW_LAYER.fullmatch(layer)}
    layers = [wanted] if wanted in page.layers else re.split(r"[,\s]+", wanted.strip())
    for layer in layers:
        if layer not in page.layers:
            raise InvalidInput(
                f"there is no layer {show(layer)}; choose from {listed(page.layers)}"
            )
    return set(layers)


def unread(page: Page, layers: Collection[str]) -> list[str]:
    """The other layers that may hold a part of a graph."""
    filled = {stroke.layer for stroke in page.strokes} | {mark.layer for mark in page.marks}
    return [layer for layer in page.layers if layer in filled and layer not in layers]


def listed(layers: Iterable[str]) -> str:
    return ", ".join(map(show, layers))


def figure_of(page: Page, layers: set[str]) -> Figure:
    seen = page.shown | layers
    marks, covers = distinct(
        sorted((m for m in page.marks if m.layer in seen), key=lambda m: m.layer not in layers)
    )
    names, texts = names_of(marks, [label for label in page.labels if label.layer in seen])
    cutter = Cutter(marks)
    edges = [e for stroke in page.strokes if stroke.layer in layers for e in cutter.edges(stroke)]
    edges, repeats = _once_each(edges, marks)
    extras = [*page.extras, *covers, *texts, *cutter.left_out, *repeats]
    left_out = [
        f"{counted(len(found), kind, _PLURALS.get(kind))} ({_first(found)})"
        for kind, found in _by_kind(extra for extra in extras if extra.layer in seen).items()
    ]
    notes = [f"left out: {', '.join(left_out)}"] if left_out else []
    for doubt, found in _by_kind(cutter.doubts).items():
        times = f"{len(found):,} times, " if len(found) > 1 else ""
        notes.append(f"{doubt} ({times}{_first(found)})")
    return Figure(marks, names, edges, notes)


def _by_kind(extras: Iterable[Extra]) -> dict[str, list[Extra]]:
    kinds = defaultdict(list)
    for extra in extras:
        kinds[extra.kind].append(extra)
    return kinds


def _first(found: list[Extra]) -> str:
    return f"{'the first ' * (len(found) > 1)}at {where(found[0].at)[1:-1]}"


def _once_each(edges: list[Drawn], marks: list[Mark]) -> tuple[list[Drawn], list[Extra]]:
    """Two polygons both draw their common side, and a thick stroke may stress a thin one. But a
    new edge on top of an old one is a fault of the solution, for the checker to name."""
    firsts: dict[tuple[Pair, bool], Drawn] = {}
    kept, repeats = [], []

    def course(edge: Drawn) -> shapely.LineString:
        points = [marks[edge.u].at, *edge.bends, marks[edge.v].at]
        return shapely.LineString(list(map(_xy, points)))

    for edge in edges:
        ends, layer = (min(edge[:2]), max(edge[:2])), edge.stroke.layer
        first = firsts.setdefault((ends, bool(NEW_LAYER.fullmatch(layer))), edge)
        if first is edge or shapely.hausdorff_distance(course(first), course(edge)) > _SAME_COURSE:
            kept.append(edge)
        else:
            repeats.append(Extra("repeated edge", marks[edge.u].at, layer))
    return kept, repeats


def _xy(point: complex) -> Point:
    return point.real + 0.0, point.imag + 0.0
