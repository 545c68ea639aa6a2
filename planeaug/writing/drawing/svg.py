"""A page as SVG."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from planeaug.model.graph import Point

from .formulas import runs
from .page import (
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
from .wrapping import FONT_SIZE

_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def svg(page: Page) -> str:
    width, height = page.paper
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linecap="round" '
        'stroke-linejoin="round" font-family="Helvetica, Arial, sans-serif">'
    )
    paper = f'<rect width="{width}" height="{height}" fill="{WHITE}"/>'
    elements = (element for mark in page.marks for element in _elements(mark, page.decimals))
    return "\n".join([head, f"<title>{_as_text(page.title)}</title>", paper, *elements, "</svg>\n"])


def _elements(mark: Mark, places: int) -> Iterator[str]:
    match mark:
        case Shade(_, colour, role):
            outline = _course(mark.points, places)
            yield f'<polygon class="{role}" fill="{colour}" points="{outline}"/>'
        case Polyline(points, stroke):
            look = f'stroke="{stroke.colour}" stroke-width="{stroke.width:.3g}"'
            if stroke.dashes:
                dashes = " ".join(f"{dash * stroke.width:.3g}" for dash in stroke.dashes)
                look += f' stroke-dasharray="{dashes}"'
            yield _shape("polyline", mark, f'{look} points="{_course(points, places)}"')
        case Disc((x, y), marker):
            yield _shape(
                "circle",
                mark,
                f'cx="{decimal(x, places)}" cy="{decimal(y, places)}" r="{marker.radius:.3g}" '
                f'fill="{marker.fill}" stroke="{marker.outline}" stroke-width="{marker.width:.3g}"',
            )
        case Label(at, text, size):
            content = _as_text(text) if mark.tex is None else _formula(mark.tex, size)
            yield _text(
                at, content, size, mark.colour, f' class="{mark.role}" text-anchor="middle"'
            )
        case Paragraph((x, y), lines):
            for row, line in enumerate(lines):
                yield _text((x, y + row * LINE_HEIGHT), _as_text(line), FONT_SIZE, mark.colour)


def _as_text(text: str) -> str:
    return escape(_FORBIDDEN_IN_XML.sub("", text))


def _formula(source: str, size: float) -> str:
    """Not every viewer knows baseline-shift, so an index is moved by `dy`."""
    spans, previous = [], 0
    for text, level, is_italic in runs(source):
        look = ' font-style="italic"' * is_italic + f' font-size="{0.72 * size:.3g}"' * abs(level)
        look += f' dy="{0.3 * size * (previous - level):.3g}"' * (level != previous)
        look += ' xml:space="preserve"' * (" " in text)
        spans.append(f"<tspan{look}>{_as_text(text)}</tspan>")
        previous = level
    return "".join(spans)


def _course(points: Iterable[Point], places: int) -> str:
    return " ".join(f"{decimal(x, places)},{decimal(y, places)}" for x, y in points)


def _shape(tag: str, mark: Polyline | Disc, attributes: str) -> str:
    rest = "/>" if mark.title is None else f"><title>{_as_text(mark.title)}</title></{tag}>"
    return f'<{tag} class="{"legend" if mark.in_legend else mark.style.role}" {attributes}{rest}'


def _text(at: Point, content: str, size: float, colour: str, more: str = "") -> str:
    # Not every viewer knows dominant-baseline, so the text is lowered by half a digit instead.
    return (
        f'<text{more} x="{at[0]:.1f}" y="{at[1] + 0.36 * size:.1f}" font-size="{size:.3g}" '
        f'fill="{colour}">{content}</text>'
    )
