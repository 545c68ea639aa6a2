"""A picture in no particular format: marks on a page, in pixels from its top left."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from planeaug.model.graph import Name, Point

from .arithmetic import direction
from .wrapping import text_width, wrap

INK, GREY, BLUE, RED, AMBER, WHITE = "#22272e", "#6a737d", "#0b63ce", "#c4281c", "#ffc857", "#fff"
SHADE = "#f0f2f5"
PALE_GREEN, LIGHT_GREEN, GREEN, DEEP_GREEN = "#e3f4e1", "#b4e3b0", "#5fbf73", "#17692f"
COLOUR_NAMES = {
    INK: "ink",
    GREY: "grey",
    BLUE: "blue",
    RED: "red",
    AMBER: "amber",
    SHADE: "tint",
    PALE_GREEN: "pale green",
    LIGHT_GREEN: "light green",
    GREEN: "green",
    DEEP_GREEN: "deep green",
}
COLOUR_NAMES = {colour: f"planeaug {name}" for colour, name in COLOUR_NAMES.items()}
LINE_HEIGHT = 19.0
_INDENT = 20.0
_SAMPLE = 30.0  # the length of a line in the legend
_NARROWEST = 380.0  # leaves room for a caption under a tall picture


class Stroke(NamedTuple):
    """How a line looks. `role` names its class or style; `dashes` are multiples of the width."""

    role: str
    colour: str
    width: float
    dashes: tuple[float, ...] = ()

    def scaled(self, factor: float) -> "Stroke":
        return self._replace(width=self.width * factor)


class Marker(NamedTuple):
    """How a point looks: a disc, with an outline of this `width`."""

    role: str
    fill: str
    outline: str
    radius: float
    width: float = 1.0


# No two differ by colour alone, so that a picture survives a grey printer.
OLD = Stroke("old", INK, 1.6)
NEW = Stroke("new", BLUE, 2.4, (2.4, 2.2))
HIGHLIGHT = Stroke("witness", AMBER, 10.0)
VERTEX = Marker("vertex", INK, WHITE, 3.2, 0.8)


class Polyline(NamedTuple):
    points: list[Point]
    style: Stroke
    title: str | None = None
    in_legend: bool = False

    @property
    def is_edge(self) -> bool:
        return self.style.role in ("old", "new") and not self.in_legend


class Disc(NamedTuple):
    centre: Point
    style: Marker
    title: str | None = None
    in_legend: bool = False
    name: Name = None


class Shade(NamedTuple):
    """The inside of a closed chain of lines."""

    sides: list[list[Point]]
    colour: str
    role: str

    @property
    def points(self) -> list[Point]:
        return [point for side in self.sides for point in side[1:]]


class Label(NamedTuple):
    """Text that is centred on `at`, and belongs to whatever lies at `anchor`.

    `role` is label for the vertex `name`, or cost, or tag. If there is `tex`, `text` only says how
    wide that will be.
    """

    at: Point
    text: str
    size: float
    anchor: Point
    role: str = "label"
    name: Name = None
    tex: str | None = None

    @property
    def colour(self) -> str:
        return {"cost": BLUE, "tag": DEEP_GREEN}.get(self.role, INK)


class Paragraph(NamedTuple):
    """Lines that start at the left, the first level with `at`. `role`: caption, note or legend."""

    at: Point
    lines: list[str]
    role: str

    @property
    def colour(self) -> str:
        return GREY if self.role == "note" else INK


Mark = Polyline | Disc | Shade | Label | Paragraph


def stretch_at(latitude: float) -> float:
    """The length of a degree of longitude, in degrees of latitude."""
    return max(float(direction(math.radians(latitude)).real), 0.01)


def decimal(value: float, places: int) -> str:
    text = f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Page:
    """A white page on which the longer side of the box round `points` is `size` pixels.

    The caller's coordinates have y pointing up. They must be written with `decimals` places of a
    pixel. What is drawn later lies on top. `title` is what a screen reader says, and `target`
    what the new edges are meant to reach.
    """

    def __init__(
        self, points: Iterable[Point], size: float, *, margin: float = 28.0, decimals: int = 2
    ) -> None:
        xs, ys = zip(*points, strict=True)
        self._left, self._top = min(xs), max(ys)
        wide, high = max(xs) - self._left, self._top - min(ys)
        self._span = max(wide, high) or 1.0
        self._size, self.decimals = size, decimals
        self.width = max(wide / self._span * size + 2 * margin, _NARROWEST)
        self.height = high / self._span * size + 2 * margin
        self._origin = (self.width - wide / self._span * size) / 2, margin
        self.marks: list[Mark] = []
        self.title = ""
        self.target: str | None = None

    @property
    def paper(self) -> tuple[int, int]:
        return math.ceil(self.width), math.ceil(self.height + 6)

    def place(self, point: Point) -> Point:
        """Where a point lies on the page."""
        x = (point[0] - self._left) / self._span * self._size
        y = (self._top - point[1]) / self._span * self._size
        return self._origin[0] + x, self._origin[1] + y

    def polyline(self, points: Iterable[Point], stroke: Stroke, title: str | None = None) -> None:
        """A viewer shows `title` while the pointer is on the line."""
        self.marks.append(Polyline(list(map(self.place, points)), stroke, title))

    def shade(
        self, sides: Iterable[Iterable[Point]], colour: str = SHADE, role: str = "shade"
    ) -> None:
        self.marks.append(Shade([list(map(self.place, side)) for side in sides], colour, role))

    def marker(
        self, point: Point, marker: Marker, title: str | None = None, name: Name = None
    ) -> None:
        self.marks.append(Disc(self.place(point), marker, title, name=name))

    def label(
        self, point: Point, text: str, size: float, anchor: Point | None = None, **more: Any
    ) -> None:
        """`more` are the further fields of a `Label`."""
        self.marks.append(Label(self.place(point), text, size, self.place(anchor or point), **more))

    def legend(self, entries: Sequence[tuple[Stroke | Marker, str]]) -> None:
        """Add rows of samples with their meanings at the foot of the page."""
        x = _INDENT
        for style, text in entries:
            sample = _SAMPLE if isinstance(style, Stroke) else 2 * style.radius
            sample = 6 if isinstance(style, Stroke) and style.role == "cut" else sample  # upright
            needed = sample + 10 + text_width(text)
            if x > _INDENT and x + needed > self.width - _INDENT:
                x, self.height = _INDENT, self.height + LINE_HEIGHT + 3
            y = self.height + 6
            if isinstance(style, Stroke):
                ends = [(x + style.width / 2, y), (x + sample - style.width / 2, y)]
                ends = [(x + 3, y - 6), (x + 3, y + 6)] if style.role == "cut" else ends
                self.marks.append(Polyline(ends, style, in_legend=True))
            else:
                self.marks.append(Disc((x + style.radius, y), style, in_legend=True))
            self.marks.append(Paragraph((x + sample + 10, y), [text], "legend"))
            x += needed + 18
        self.height += LINE_HEIGHT + 6 if entries else 0

    def caption(self, text: str, role: str = "caption") -> None:
        """Add a paragraph at the foot of the page."""
        if lines := wrap(text, self.width - 2 * _INDENT):
            self.marks.append(Paragraph((_INDENT, self.height + 6), lines, role))
            self.height += LINE_HEIGHT * len(lines)
