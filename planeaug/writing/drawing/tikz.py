"""A page as TikZ that is meant to be edited: each vertex has a name, and each look a style."""

import re

from planeaug.model.graph import Point

from .curves import Course, Curves
from .labels import held_by
from .page import (
    COLOUR_NAMES,
    LINE_HEIGHT,
    WHITE,
    Disc,
    Label,
    Mark,
    Page,
    Paragraph,
    Polyline,
    Shade,
    decimal,
)
from .sketch import Progress
from .tex import as_tex, macros_for
from .wrapping import FONT_SIZE

_WIDEST = 340.0  # points: the text of an article is 345 wide
_LEAST_FONT = 6  # points
_POINTS_A_CM = 72.27 / 2.54
_PLAIN_NAME = re.compile("[A-Za-z0-9]{1,40}")


def tikz(page: Page, progress: Progress) -> str:
    figure = _Figure(page, progress)
    body = [line for mark in page.marks for line in figure.commands(mark)]
    styles = [f"  {name}/.style={{{look}}}," for name, look in figure.styles.items()]
    return "\n".join(
        [
            f"% {page.title}. It needs \\usepackage{{tikz}}, and goes in with \\input.",
            "\\begingroup",
            *(
                f"\\definecolor{{{name}}}{{HTML}}{{{c[1:].upper()}}}"
                for c, name in COLOUR_NAMES.items()
                if any(name in line for line in [*styles, *body])
            ),
            "\\begin{tikzpicture}[",
            "  scale=1, line cap=round, line join=round,",
            *styles,
            "]",
            *macros_for("".join(body)),
            "  % The vertices. Move one, and its edges and its name follow.",
            *figure.coordinates,
            "  % The drawing, from back to front.",
            *body,
            "\\end{tikzpicture}%",
            "\\endgroup\n",
        ]
    )


class _Figure:
    """Turns marks into commands, and collects the styles that they use."""

    def __init__(self, page: Page, progress: Progress) -> None:
        self._pixel = min(0.75, _WIDEST / page.width)  # in points
        self._cm = cm = self._pixel / _POINTS_A_CM
        self._places = min(page.decimals + 1, 5)  # TeX reads no more
        self._curves = Curves(
            page, lambda p: complex(p[0], page.height - p[1]) * cm, cm, self._places, progress
        )
        # Paragraphs were laid out for the page's scale, and in the least font would overlap.
        share = FONT_SIZE * self._pixel / _LEAST_FONT
        self._shrink = f", scale={share:.2f}" if share < 0.95 else ""
        self.styles: dict[str, str] = {}
        self.coordinates: list[str] = []
        self._nodes: dict[complex, str] = {}
        self._vertices: dict[Point, str] = {}
        taken = set()
        vertices = (m for m in page.marks if isinstance(m, Disc) and m.style.role == "vertex")
        for number, vertex in enumerate(vertices):
            name = node = vertex.title or ""
            remark = ""
            if name in taken or not _PLAIN_NAME.fullmatch(name):
                node = f"v-{number}"
                remark = f" % {''.join(filter(str.isprintable, name[:60]))}"
            taken.add(node)
            at = self._curves.at(vertex.centre)
            self.coordinates.append(f"  \\coordinate ({node}) at {self._pair(at)};{remark}")
            self._nodes.setdefault(at, node)
            self._vertices[vertex.centre] = node

    def commands(self, mark: Mark) -> list[str]:
        match mark:
            case Shade(sides, colour, role):
                name = "inner faces" if role == "shade" else f"{role} face"
                style = self._style(name, f"fill={_colour(colour)}")
                outline = self._course(self._curves.outline(sides))
                return _folded(f"\\path[{style}]", [*outline, "-- cycle"])
            case Polyline(points):
                course = self._course(self._curves.course(points), points[0], points[-1])
                return _folded(f"\\draw[{self._line_style(mark)}]", course)
            case Disc(centre, marker):
                at = self._at(centre)
                named = f"{at} " if marker.role == "vertex" else ""
                return [f"  \\node[{self._disc_style(mark)}] {named}at {at} {{}};"]
            case Label():
                return [self._label(mark)]
            case Paragraph((x, y), lines, role):
                style = self._text_style(
                    role, FONT_SIZE, mark.colour, f"anchor=mid west{self._shrink}"
                )
                return [
                    f"  \\node[{style}] at {self._at((x, y + row * LINE_HEIGHT))} {{{text}}};"
                    for row, text in enumerate(map(as_tex, lines))
                ]

    def _label(self, label: Label) -> str:
        name = "vertex name" if label.role == "label" else label.role
        style = self._text_style(name, label.size, label.colour, "anchor=mid")
        side, (x, y) = held_by(label)
        style += {"left": ", anchor=mid west", "right": ", anchor=mid east"}.get(side, "")
        offset = complex(x - label.anchor[0], label.anchor[1] - y) * self._cm
        shift = f" +{self._pair(offset)}" if offset else ""
        source = as_tex(label.text) if label.tex is None else label.tex
        return f"  \\path {self._at(label.anchor)}{shift} node[{style}] {{{source}}};"

    def _style(self, name: str, look: str) -> str:
        """The first use defines a style, and a later one adds the options in which it differs."""
        defined = self.styles.setdefault(name, look).split(", ")
        return ", ".join([name, *(option for option in look.split(", ") if option not in defined)])

    def _line_style(self, line: Polyline) -> str:
        stroke = line.style
        name = f"{stroke.role} edge"
        if line.in_legend and name in self.styles:
            return name
        look = f"draw={_colour(stroke.colour)}, line width={self._length(stroke.width)}"
        if stroke.dashes:
            on, off = (self._length(dash * stroke.width) for dash in stroke.dashes)
            look += f", dash pattern=on {on} off {off}"
        return self._style(name, look)

    def _disc_style(self, disc: Disc) -> str:
        marker = disc.style
        return self._style(
            "vertex" if marker.role == "vertex" else f"{marker.role} vertex",
            f"circle, inner sep=0pt, minimum size={self._length(2 * marker.radius)}, "
            f"fill={_colour(marker.fill)}, draw={_colour(marker.outline)}, "
            f"line width={self._length(marker.width)}",
        )

    def _text_style(self, name: str, size: float, colour: str, anchor: str) -> str:
        points = max(_LEAST_FONT, round(size * self._pixel))  # Computer Modern comes in whole sizes
        font = f"font=\\fontsize{{{points}}}{{{points}}}\\selectfont"
        return self._style(name, f"{anchor}, inner sep=0pt, text={_colour(colour)}, {font}")

    def _length(self, pixels: float) -> str:
        return f"{decimal(pixels * self._pixel, 2)}pt"

    def _pair(self, point: complex) -> str:
        return f"({decimal(point.real, self._places)},{decimal(point.imag, self._places)})"

    def _at(self, point: Point) -> str:
        node = self._vertices.get(point)
        return f"({node})" if node else self._pair(self._curves.at(point))

    def _course(self, course: Course, *ends: Point) -> list[str]:
        """Two vertices may round to one place, so a line's `ends` are named by their own."""
        stops = [f"({n})" if (n := self._nodes.get(p[-1])) else self._pair(p[-1]) for p in course]
        if ends:
            stops[0], stops[-1] = map(self._at, ends)
        steps = stops[:1]
        for piece, stop in zip(course[1:], stops[1:], strict=True):
            handles = " and ".join(map(self._pair, piece[:-1]))
            steps.append(f".. controls {handles} .. {stop}" if handles else f"-- {stop}")
        return steps


def _colour(colour: str) -> str:
    return "white" if colour == WHITE else COLOUR_NAMES[colour]


def _folded(head: str, steps: list[str]) -> list[str]:
    """No step is broken over two lines."""
    lines = [f"  {head}"]
    for step in steps:
        if len(lines[-1]) + len(step) > 98:
            lines.append("   ")
        lines[-1] += f" {step}"
    return [*lines[:-1], f"{lines[-1]};"]
