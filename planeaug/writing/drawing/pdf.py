"""A page as a vector PDF, through Matplotlib, which brings a font to embed."""

import io
import unicodedata
from itertools import groupby
from typing import Any, Literal

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from planeaug.model.graph import Point

from .page import INK, LINE_HEIGHT, Disc, Label, Mark, Page, Paragraph, Polyline, Shade
from .wrapping import FONT_SIZE, text_width

_PIXEL = 0.75  # in points, as a browser has it
_SETTINGS = {
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "path.simplify": False,  # it could make close curves cross
    "path.snap": False,
}


def pdf(page: Page) -> bytes:
    # The user's own settings of Matplotlib, such as text.usetex, must not reach the picture.
    with matplotlib.style.context(["default", _SETTINGS]):
        sheet = _Sheet(page)
        for _, marks in groupby(page.marks, _look):
            sheet.draw(list(marks))
        stream = io.BytesIO()
        about = {"Title": page.title, "Creator": "planeaug", "CreationDate": None}
        sheet.figure.savefig(stream, format="pdf", metadata=about)
    return stream.getvalue()


def _look(mark: Mark) -> object:
    """A run of marks with one look is one path, which is many times faster."""
    return mark.style if isinstance(mark, Polyline | Disc) else id(mark)


class _Sheet:
    def __init__(self, page: Page) -> None:
        width, height = page.paper
        inch = _PIXEL / 72
        self.figure = Figure((width * inch, height * inch))
        upright = Affine2D().translate(0, -height).scale(inch, -inch)
        self._transform = upright + self.figure.dpi_scale_trans
        self._font = findfont(FontProperties(family="DejaVu Sans"))
        self._letters = get_font(self._font).get_charmap()

    def draw(self, marks: list[Mark]) -> None:
        match mark := marks[0]:
            case Shade():
                self._paint([Path(mark.points)], mark.colour, "none", 0)
            case Polyline(_, stroke):
                lines = [Path(m.points) for m in marks if isinstance(m, Polyline)]
                self._paint(lines, "none", stroke.colour, stroke.width, stroke.dashes)
            case Disc(_, marker):
                discs = [Path.circle(m.centre, marker.radius) for m in marks if isinstance(m, Disc)]
                self._paint(discs, marker.fill, marker.outline, marker.width)
            case Label(at, text, size):
                if mark.tex is None or not self._write_formula(at, mark.tex, size):
                    self._write(at, [text], size, mark.colour, "center")
            case Paragraph(at, rows):
                self._write(at, rows, FONT_SIZE, mark.colour, "left")

    def _paint(
        self, paths: list[Path], fill: str, line: str, width: float, dashes: tuple[float, ...] = ()
    ) -> None:
        patch = PathPatch(
            Path.make_compound_path(*paths),
            facecolor=fill,
            edgecolor=line,
            linewidth=width * _PIXEL,
            linestyle=(0, dashes) if dashes else "solid",
            capstyle="round",
            joinstyle="round",
            transform=self._transform,
        )
        self.figure.add_artist(patch)

    def _write(
        self,
        at: Point,
        lines: list[str],
        size: float,
        colour: str,
        align: Literal["left", "center"],
    ) -> None:
        """The font is a wide one, so text shrinks where it would outgrow the room that it got."""
        texts = list(map(self._printable, lines))
        font = FontProperties(fname=self._font, size=size)
        widest = max(text_to_path.get_text_width_height_descent(t, font, False)[0] for t in texts)
        font.set_size(
            size * _PIXEL * min(1, max(text_width(t, size) for t in lines) / (widest or 1))
        )
        for row, text in enumerate(texts):
            y = at[1] + row * LINE_HEIGHT + 0.36 * size
            self.figure.add_artist(
                Text(
                    at[0],
                    y,
                    text,
                    color=colour,
                    fontproperties=font,
                    horizontalalignment=align,
                    parse_math=False,
                    transform=self._transform,
                )
            )

    def _write_formula(self, at: Point, source: str, size: float) -> bool:
        """Return whether Matplotlib, which knows much of TeX's mathematics, can set it."""
        if not source.isascii() or "$" not in source:
            return False
        font = FontProperties(fname=self._font, size=size * _PIXEL)
        try:
            text_to_path.get_text_width_height_descent(source, font, True)
        except (ValueError, RecursionError):
            return False
        look: dict[str, Any] = {"color": INK, "fontproperties": font, "transform": self._transform}
        self.figure.add_artist(Text(at[0], at[1] + 0.36 * size, source, ha="center", **look))
        return True

    def _printable(self, text: str) -> str:
        """A character that the font lacks is shown by its number."""
        letters = filter(str.isprintable, unicodedata.normalize("NFC", text))
        return "".join(c if ord(c) in self._letters else f"[{ord(c):04X}]" for c in letters)
