"""A plan as a map."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from planeaug.model.graph import Name, Point
from planeaug.model.network import is_coordinate_name
from planeaug.support.wording import counted, show, show_edge
from planeaug.writing.drawing import labels
from planeaug.writing.drawing.page import (
    AMBER,
    BLUE,
    GREY,
    RED,
    VERTEX,
    Marker,
    Page,
    Stroke,
    stretch_at,
)
from planeaug.writing.drawing.svg import svg

from . import report
from .result import Plan

_LINE = Stroke("old", GREY, 1.3)
_LINK = Stroke("new", BLUE, 3.6)
_LEFT = Stroke("unprotected", AMBER, 8.0)
_LEFT_END = Marker("unprotected", AMBER, RED, 4.0, 1.4)  # shows a bridge too short to see
_FEW, _MANY = 80, 600  # vertices: above the first names are left out, above the second dots


class _Sheet:
    """Takes coordinates to pixels, `size` along the longer side. The globe is cut open along the
    middle of the widest band of longitude that is empty."""

    def __init__(self, points: Sequence[Point], turn: float | None, size: float) -> None:
        xs, ys = sorted(x for x, _ in points), sorted(y for _, y in points)
        self._turn, self._west, self._south, self._stretch = turn, xs[0], ys[0], 1.0
        if turn is not None:
            xs = sorted(x % turn for x in xs)
            self._west = sum(max(pairwise([*xs, xs[0] + turn]), key=lambda b: b[1] - b[0])) / 2
            xs = sorted(map(self._east, xs))
            self._stretch = stretch_at((ys[0] + ys[-1]) / 2 * 360 / turn)
        self._span = max((xs[-1] - xs[0]) * self._stretch, ys[-1] - ys[0]) or 1.0
        self._size = size

    def point(self, point: Point, laps: int = 0) -> Point:
        x = (self._east(point[0]) + laps * (self._turn or 0)) * self._stretch
        return x / self._span * self._size, (point[1] - self._south) / self._span * self._size

    def lines(self, course: Sequence[Point]) -> list[list[Point]]:
        """A course that leaves the sheet is drawn from both of its ends."""
        steps = pairwise(self._east(x) for x, _ in course)
        turn = self._turn
        laps = list(accumulate((round((a - b) / turn) if turn else 0 for a, b in steps), initial=0))
        return [
            [self.point(point, lap - base) for point, lap in zip(course, laps, strict=True)]
            for base in sorted(set(laps))
        ]

    def _east(self, x: float) -> float:
        return x - self._west if self._turn is None else (x - self._west) % self._turn


def picture_of_plan(plan: Plan) -> str:
    """The network in grey, the links in blue, and the bridges left on amber, as SVG."""
    network = plan._network
    courses = [course for edge in network.edges if (course := network.course(edge))]
    placed = [(name, p) for name, p in zip(network.names, network.positions, strict=True) if p]
    points = [*(p for _, p in placed), *(p for course in courses for p in course)]
    few, many = len(placed) <= _FEW, len(placed) > _MANY
    sheet = _Sheet(points, plan._turn, 760 if few else 1400)
    names = _names(sheet, placed, [*courses, *plan._ends]) if few else []
    page = _page(list(map(sheet.point, points)), names)
    scale = 0.7 if many else 1.0

    def draw(course: Sequence[Point], stroke: Stroke, title: str | None = None) -> None:
        for line in sheet.lines(course):
            page.polyline(line, stroke.scaled(scale), title)

    left = [network.edges[index] for index in plan._left]
    for edge in left:
        if course := network.course(edge):
            draw(course, _LEFT, f"bridge {network.show(edge)}")
    for link, ends in zip(plan.links, plan._ends, strict=True):
        draw(ends, _LINK, f"link {show_edge(link[:2])}: {report.length(link.length, plan)}")
    for course in courses:  # on top, or a link would hide a line that runs close beside it
        draw(course, _LINE)
    for name, point in [] if many else placed:
        page.marker(sheet.point(point), VERTEX if few else VERTEX._replace(radius=2), show(name))
    ring = _LEFT_END._replace(radius=_LEFT_END.radius * scale)
    for v in sorted({v for edge in left for v in edge[:2]}):
        if position := network.positions[v]:
            page.marker(sheet.point(position), ring, show(network.names[v]))
    for text, centre, _ in names:
        page.label((centre.real, centre.imag), text, labels.SIZE)
    return _annotated(page, plan, len(network.names) - len(placed))


def _names(
    sheet: _Sheet, placed: list[tuple[Name, Point]], courses: list[list[Point]]
) -> list[labels.Label]:
    """The names that have room, other than those that only repeat the position."""
    return labels.place_labels(
        {i: labels.shortened(n) for i, (n, p) in enumerate(placed) if not is_coordinate_name(n, p)},
        [complex(*sheet.point(point)) for _, point in placed],
        [[complex(*p) for p in line] for course in courses for line in sheet.lines(course)],
        _LEFT_END.radius,
        set(),
    )


def _page(pixels: list[Point], names: list[labels.Label]) -> Page:
    corners = [name.centre + sign * name.half for name in names for sign in (1, -1)]
    pixels += [(corner.real, corner.imag) for corner in corners]
    size = max(max(axis) - min(axis) for axis in zip(*pixels, strict=True))
    return Page(pixels, size or 1.0)


def _annotated(page: Page, plan: Plan, unplaced: int) -> str:
    legend: list[tuple[Stroke | Marker, str]] = [(_LINE, "existing line"), (_LINK, "new link")]
    if plan.unprotected:
        legend += [(_LEFT, "bridge left"), (_LEFT_END, "its ends")]
    page.legend(legend)
    title = (
        f"{counted(len(plan.links), 'new link')}, total length {report.length(plan.length, plan)}. "
        f"Bridges: {plan.bridges_before:,} before, {len(plan.unprotected):,} after."
    )
    page.caption(title)
    standing = report.standing(plan)
    page.caption(f"{standing[0].upper()}{standing[1:]}.")
    if unplaced:
        page.caption(f"Not drawn: {counted(unplaced, 'vertex', 'vertices')} without coordinates.")
    page.title = title
    return svg(page)
