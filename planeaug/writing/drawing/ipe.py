"""A page as Ipe's XML, in layers. Read back, it gives the same graph, names and solution."""

from html import escape

from planeaug.model.graph import Point
from planeaug.reading.formats import ipe_tags

from .curves import Course, Curves
from .labels import held_by
from .page import (
    COLOUR_NAMES,
    INK,
    LINE_HEIGHT,
    WHITE,
    Disc,
    Label,
    Mark,
    Marker,
    Page,
    Paragraph,
    Polyline,
    Shade,
    decimal,
)
from .sketch import Progress
from .tex import as_tex, macros_for
from .wrapping import FONT_SIZE

_PIXEL = 0.75  # in points
_VERSION = 70218  # Ipe 7.2.18, so that older installations open it too
_LAYERS = {"shade": "faces", "vertex": "vertices", "label": "labels", "cost": "costs"}
_LAYERS |= {"cut": "proof", "tag": "proof", "caption": "caption", "note": "caption"}
_ALWAYS = ("old", "new", "vertices", "labels")  # even if empty, to draw in


def ipe(page: Page, progress: Progress) -> str:
    figure = _Figure(page, progress)
    objects = [element for mark in page.marks for element in figure.objects(mark)]
    preamble = [r"\usepackage{graphicx}", *macros_for("".join(objects))]
    paper = " ".join(_length(side) for side in page.paper)
    target = f' data="{ipe_tags.TARGET}{page.target}"' if page.target else ""
    return "\n".join(
        [
            '<?xml version="1.0"?>',
            '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
            f'<ipe version="{_VERSION}" creator="planeaug">',
            f'<info title="{escape(page.title)}"/>',
            "<preamble>" + escape("\n".join(preamble), quote=False) + "</preamble>",
            '<ipestyle name="planeaug">',
            '<symbol name="mark/disk(sx)" transformations="translations">',
            '<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>',
            "</symbol>",
            *(f'<color name="{name}" value="{_rgb(c)}"/>' for c, name in COLOUR_NAMES.items()),
            *figure.styles.values(),
            f'<layout paper="{paper}" origin="0 0" frame="{paper}"/>',
            '<pathstyle cap="1" join="1"/>',
            "</ipestyle>",
            "<page>",
            *(f'<layer name="{name}"{target * (name == "new")}/>' for name in figure.layers),
            f'<view layers="{" ".join(figure.layers)}" active="new"/>',
            *objects,
            "</page>",
            "</ipe>\n",
        ]
    )


class _Figure:
    """Turns marks into objects, and collects the layers and styles that they use."""

    def __init__(self, page: Page, progress: Progress) -> None:
        height, self._places = page.paper[1], page.decimals + 1
        self._curves = Curves(
            page, lambda p: complex(p[0], height - p[1]) * _PIXEL, _PIXEL, self._places, progress
        )
        self.layers = dict.fromkeys(_ALWAYS)
        self.styles: dict[tuple[str, str], str] = {}

    def objects(self, mark: Mark) -> list[str]:
        match mark:
            case Shade(sides, colour, role):
                outline = self._path(self._curves.outline(sides))
                return [f'<path {self._in(role)} fill="{_colour(colour)}">\n{outline}\nh\n</path>']
            case Polyline():
                return [self._line(mark)]
            case Disc():
                return [self._disc(mark)]
            case Label():
                return [self._label(mark)]
            case Paragraph((x, y), lines, role):
                return [
                    self._text(
                        self._in(role),
                        (x, y + i * LINE_HEIGHT),
                        as_tex(line),
                        FONT_SIZE,
                        mark.colour,
                    )
                    for i, line in enumerate(lines)
                ]

    def _in(self, role: str, tag: str | None = None) -> str:
        """A decoration names its layer, so that the reader heeds it in any other."""
        self.layers.setdefault(layer := _LAYERS.get(role, role))
        custom = tag or f"{ipe_tags.DECORATION} {layer}"
        return f'layer="{layer}" custom="{custom}"'

    def _style(self, kind: str, name: str, value: str) -> str:
        """The first use defines a symbolic value. A later one that differs gives its own."""
        definition = f'<{kind} name="{name}" value="{value}"/>'
        return name if self.styles.setdefault((kind, name), definition) == definition else value

    def _line(self, line: Polyline) -> str:
        stroke = line.style
        role = "legend" if line.in_legend else stroke.role
        look = f'stroke="{_colour(stroke.colour)}" '
        look += f'pen="{self._style("pen", stroke.role, _length(stroke.width))}"'
        if stroke.dashes:
            dashes = " ".join(_length(dash * stroke.width) for dash in stroke.dashes)
            style = self._style("dashstyle", stroke.role, f"[{dashes}] 0")
            look += f' dash="{style}"'
        place = self._in(role, ipe_tags.EDGE if line.is_edge else None)
        return f"<path {place} {look}>\n{self._path(self._curves.course(line.points))}\n</path>"

    def _disc(self, disc: Disc) -> str:
        marker, at = disc.style, self._pair(self._curves.at(disc.centre))
        if marker.role == "vertex":
            place = self._in("vertex", ipe_tags.name_tag(disc.name))
            return f'<use {place} pos="{at}" {self._symbol(marker)}/>'
        radius = _length(marker.radius)
        return (
            f"<path {self._in('legend' if disc.in_legend else marker.role)} "
            f'stroke="{_colour(marker.outline)}" fill="{_colour(marker.fill)}" '
            f'pen="{_length(marker.width)}">\n{radius} 0 0 {radius} {at} e\n</path>'
        )

    def _symbol(self, marker: Marker) -> str:
        """Like Ipe's own marks, it has the radius 0.6 at size 1."""
        outer = marker.radius + marker.width / 2
        inner = decimal(0.6 * (outer - marker.width) / outer, 3)
        self.styles["symbol", "vertex"] = (
            '<symbol name="mark/vertex(sfx)" transformations="translations">\n<group>\n'
            '<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>\n'
            f'<path fill="sym-fill">{inner} 0 0 {inner} 0 0 e</path>\n</group>\n</symbol>'
        )
        size = self._style("symbolsize", "vertex", _length(outer / 0.6))
        return (
            f'name="mark/vertex(sfx)" size="{size}" '
            f'stroke="{_colour(marker.outline)}" fill="{_colour(marker.fill)}"'
        )

    def _label(self, label: Label) -> str:
        source = as_tex(label.text) if label.tex is None else label.tex
        tag = ipe_tags.name_tag(label.name, source) if label.role == "label" else None
        side, at = held_by(label)
        return self._text(self._in(label.role, tag), at, source, label.size, label.colour, side)

    def _text(
        self, place: str, at: Point, source: str, size: float, colour: str = INK, side: str = "left"
    ) -> str:
        baseline = self._pair(self._curves.at((at[0], at[1] + 0.33 * size)))
        return (
            f'<text {place} transformations="translations" pos="{baseline}" '
            f'stroke="{_colour(colour)}" type="label" size="{round(size * _PIXEL)}" '
            f'halign="{side}" valign="baseline">{escape(source, quote=False)}</text>'
        )

    def _path(self, course: Course) -> str:
        operators = ["m", *("c" if piece[1:] else "l" for piece in course[1:])]
        return "\n".join(
            " ".join([*map(self._pair, piece), operator])
            for piece, operator in zip(course, operators, strict=True)
        )

    def _pair(self, point: complex) -> str:
        return f"{decimal(point.real, self._places)} {decimal(point.imag, self._places)}"


def _length(pixels: float) -> str:
    return decimal(pixels * _PIXEL, 2)


def _colour(colour: str) -> str:
    return "white" if colour == WHITE else COLOUR_NAMES[colour]


def _rgb(colour: str) -> str:
    return " ".join(decimal(part / 255, 3) for part in bytes.fromhex(colour[1:]))
