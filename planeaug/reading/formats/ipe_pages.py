"""The pages of an Ipe file as marks, strokes and labels, with all matrices applied."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from planeaug.model.graph import Name
from planeaug.reading.parsing.markup import LINE, parse_xml
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show

from . import ipe_tags
from .ipe_paths import Matrix, Subpath, numbers, subpaths

_SIZES = {"normal": 3.0, "large": 5.0, "small": 2.0, "tiny": 1.1}  # of Ipe's basic style sheet
_RADIUS = 0.6  # of Ipe's marks, at size 1
_LARGEST_CIRCLE = 24.0  # points of radius, for one that stands for a vertex
_MOST_POINTS = 2_000_000  # on a page; a few bytes of a spline make hundreds
_WHITE = ("white", "1", "1 1 1")
_NO_OBJECT = re.compile("layer|view|notes|pagevariant|x-.*")
_LEFT = {"center": 0.5, "right": 1.0}  # the share of a label that lies left of its position


class Mark(NamedTuple):
    """`frame` is the matrix of an object that planeaug wrote. Two objects with the same one lie
    as they were written, however close."""

    at: complex
    radius: float
    layer: str
    name: Name | None = None
    frame: Matrix | None = None


class Stroke(NamedTuple):
    path: Subpath
    layer: str
    line: str
    is_arrow: bool
    frame: Matrix | None


class Label(NamedTuple):
    name: Name
    centre: complex
    half: complex  # from the centre to the upper right corner
    layer: str


class Extra(NamedTuple):
    """Something that is no part of a graph."""

    kind: str
    at: complex
    layer: str


@dataclass
class Page:
    """`shown` are the layers of the first view. `circles` has the small ones, by first point."""

    layers: list[str]
    shown: set[str]
    target: str | None = None
    marks: list[Mark] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)
    circles: dict[complex, Mark] = field(default_factory=dict)
    points: int = 0


def pages_of(text: str) -> Iterator[Page]:
    root = parse_xml(text)
    if root.tag != "ipe":
        raise InvalidInput(f"the XML is <{show(root.tag)}>, not <ipe>")
    if re.fullmatch("[1-6][0-9]{4}", root.get("version", "")):
        raise InvalidInput("the file is from Ipe 6 or before; convert it with ipe6upgrade")
    sizes = {size.get("name", ""): size.get("value", "") for size in root.iter("symbolsize")}
    return (_page(element, sizes) for element in root.findall("page"))


def _page(element: Element, sizes: dict[str, str]) -> Page:
    layers = [layer.get("name", "") for layer in element.findall("layer")] or ["alpha"]
    page, view = Page(layers, set()), element.find("view")
    for layer in element.findall("layer"):
        if (data := layer.get("data", "")).startswith(ipe_tags.TARGET):
            page.target = data.removeprefix(ipe_tags.TARGET)
    moves = {move.get("layer"): move for move in ([] if view is None else view.iter("transform"))}
    current = layers[0]
    for child in element:
        if not _NO_OBJECT.fullmatch(child.tag):
            layers.append(current := child.get("layer", current))
            _collect(page, child, moves.get(current), current, sizes)
    page.layers = list(dict.fromkeys(layers))
    page.shown = set(layers if view is None else view.get("layers", "").split())
    if not page.marks:
        _take_circles_for_marks(page)
    return page


def _collect(
    page: Page, top: Element, move: Element | None, layer: str, sizes: dict[str, str]
) -> None:
    element = top if move is None else move
    try:
        pending = [(top, Matrix() if move is None else _matrix(move, Matrix()))]
        while pending:
            element, outer = pending.pop()
            matrix = _matrix(element, outer)
            if element.get("custom") == f"{ipe_tags.DECORATION} {layer}":
                continue
            if element.tag == "group":
                pending += [(child, matrix) for child in reversed(element)]
                for clip in subpaths(element.get("clip", ""), matrix):
                    page.extras.append(Extra("clipping path", clip.points[0], layer))
            elif element.tag == "path":
                _add_path(page, element, matrix, layer)
            elif element.tag in ("use", "text"):
                at = matrix(complex(*numbers(element.get("pos", "0 0"), 2, "a position")))
                if element.tag == "use":
                    _add_symbol(page, element, at, matrix, layer, sizes)
                else:
                    page.labels.append(_label(element, at, layer))
            elif element.tag == "image":
                corner = complex(*numbers(element.get("rect", ""), 4, "a rectangle")[:2])
                page.extras.append(Extra("image", matrix(corner), layer))
            elif not element.tag.startswith("x-"):
                raise InvalidInput(f"<{show(element.tag)}> is no object of Ipe")
    except InvalidInput as error:
        raise InvalidInput(f"{element.get(LINE)}: {error}") from None


def _matrix(element: Element, outer: Matrix) -> Matrix:
    """A shape may be told to follow only the shift, or the shift and the turn. A symbol and a
    label do that about their own position, which follows the whole matrix."""
    matrix = outer.after(Matrix.of(numbers(element.get("matrix", "1 0 0 1 0 0"), 6, "a matrix")))
    follows = element.get("transformations") if element.tag in ("path", "group") else None
    if follows not in ("translations", "rigid"):
        return matrix
    turn = matrix.x / abs(matrix.x) if follows == "rigid" and matrix.x else 1
    return Matrix(turn, turn * 1j, matrix.shift)


def _add_path(page: Page, element: Element, matrix: Matrix, layer: str) -> None:
    frame = matrix if element.get("custom") == ipe_tags.EDGE else None
    is_filled, is_arrow = "fill" in element.attrib, bool({"arrow", "rarrow"} & {*element.attrib})
    colour = element.get("stroke", None if is_filled else "black")
    for path in subpaths(element.text or "", matrix):
        page.points += len(path.points)
        if page.points > _MOST_POINTS:
            raise InvalidInput(f"the curves take more than the limit of {_MOST_POINTS:,} points")
        if is_filled and (len(path.points) > 2 or not colour):
            page.extras.append(Extra("shaded area", path.points[0], layer))
        if path.ellipse and _radius(path.ellipse) <= _LARGEST_CIRCLE:
            page.circles[path.points[0]] = Mark(path.ellipse.shift, _radius(path.ellipse), layer)
        if colour in _WHITE:
            page.extras.append(Extra("white stroke", path.points[0], layer))
        elif colour and len(path.points) > 1:
            page.strokes.append(Stroke(path, layer, element.attrib[LINE], is_arrow, frame))


def _radius(ellipse: Matrix) -> float:
    return max(abs(ellipse.x), abs(ellipse.y))


def _add_symbol(
    page: Page, element: Element, at: complex, matrix: Matrix, layer: str, sizes: dict[str, str]
) -> None:
    if not element.get("name", "").startswith("mark/"):
        page.extras.append(Extra("symbol", at, layer))
        return
    if element.get("stroke") in _WHITE and element.get("fill", "white") in _WHITE:
        page.extras.append(Extra("white mark", at, layer))  # as for a gap where two lines cross
        return
    size = element.get("size", "normal")
    size = sizes.get(size, size)
    scale = _SIZES.get(size, 3.0) if size[:1].isalpha() else numbers(size, 1, "a size")[0]
    name = ipe_tags.tagged_name(element.get("custom", ""))
    page.marks.append(Mark(at, _RADIUS * abs(scale), layer, name, None if name is None else matrix))


def _label(element: Element, at: complex, layer: str) -> Label:
    """Ipe stores a text's size once LaTeX has set it. Until then it is estimated."""
    source = " ".join((element.text or "").split())
    name = ipe_tags.tagged_name(element.get("custom", ""), source)
    if name is None:
        name = f"${source}$" if element.get("style") == "math" else source
    letters = len(re.sub(r"\\[A-Za-z]+", "x", source).translate(dict.fromkeys(b"${}_^")))
    width, height, depth = (
        abs(numbers(element.get(key, str(default)), 1, f"the {key}")[0])
        for key, default in (("width", 5 * letters), ("height", 7), ("depth", 0))
    )
    height += depth
    usual = "top" if element.get("type") == "minipage" else "bottom"
    below = {"top": height, "center": height / 2, "baseline": depth}
    offset = complex(
        width * _LEFT.get(element.get("halign", ""), 0), below.get(element.get("valign", usual), 0)
    )
    half = complex(width, height) / 2
    return Label(name, at - offset + half, half, layer)


def _take_circles_for_marks(page: Page) -> None:
    """Vertices with their names inside are drawn as circles."""
    page.marks = list(page.circles.values())
    page.strokes = [
        s for s in page.strokes if not (s.path.ellipse and s.path.points[0] in page.circles)
    ]
    page.extras = [extra for extra in page.extras if extra.at not in page.circles]
