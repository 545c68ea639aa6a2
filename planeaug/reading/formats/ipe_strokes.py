"""Cutting the strokes of an Ipe page into edges, at the marks that they visit."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from planeaug.support.errors import InvalidInput

from .ipe_pages import Extra, Mark, Stroke

_SLACK = 3.0  # points by which an end or a corner may miss the rim of its mark
_CLOSE = 1.0  # points from the rim, within which a stroke that passes may be meant to touch


class Drawn(NamedTuple):
    """An edge between two marks, by their numbers."""

    u: int
    v: int
    bends: list[complex]
    stroke: Stroke


class _Visit(NamedTuple):
    """`place` counts segments from the stroke's start. An `exact` one is as planeaug wrote it."""

    place: float
    mark: int
    distance: float
    exact: bool = False


def where(point: complex) -> str:
    return f"({point.real:.6g}, {point.imag:.6g})"


def as_points(points: Sequence[complex]) -> list[shapely.Point]:
    return list(shapely.points([(p.real, p.imag) for p in points])) if points else []


class Cutter:
    """Collects the strokes that it leaves out, and the `doubts` that it settles by itself."""

    def __init__(self, marks: list[Mark]) -> None:
        self._marks, self._tree = marks, shapely.STRtree(as_points([mark.at for mark in marks]))
        self._reach = max((mark.radius for mark in marks), default=0) + _SLACK
        self._frames = {mark.frame for mark in marks}
        self._at = {mark.at: number for number, mark in enumerate(marks)}
        self.left_out: list[Extra] = []
        self.doubts: list[Extra] = []

    def edges(self, stroke: Stroke) -> list[Drawn]:
        points, is_closed = stroke.path.points, stroke.path.is_closed
        is_closed |= points[0] == points[-1] and len(points) > 2
        ends = [] if is_closed else [0, len(points) - 1]
        stops = {i: self._stop(stroke, i) for i in [*ends, *stroke.path.joints]}
        for end in ends:
            if stops[end] is None and stroke.is_arrow:
                self.left_out.append(Extra("arrow", points[0], stroke.layer))
                return []
            if stops[end] is None:
                raise InvalidInput(
                    f"{stroke.line}: a stroke ends at {where(points[end])}, near no mark; put a "
                    "mark there, or move the stroke to a layer that is hidden or that --layer omits"
                )
        visits = self._merged(points, [*filter(None, stops.values()), *self._passes(stroke)])
        if is_closed and visits:
            first, last, steps = visits[0], visits[-1], len(points) - 1
            points = points + points[1:]
            again = first._replace(place=first.place + steps)
            if not self._is_one_visit(points, last, again):
                visits.append(again)
        if len(visits) < 2:
            kind = "closed curve" if is_closed else "stroke within a mark"
            self.left_out.append(Extra(kind, points[0], stroke.layer))
            return []
        if stroke.is_arrow:
            self._doubt("an arrow between two marks is read as an edge", points[0], stroke)
        for visit in visits:
            if visit.distance > (mark := self._marks[visit.mark]).radius + _CLOSE:
                self._doubt("a stroke that just misses a mark is joined to it", mark.at, stroke)
        return [
            Drawn(a.mark, b.mark, self._bends(points, a, b), stroke) for a, b in pairwise(visits)
        ]

    def _doubt(self, what: str, at: complex, stroke: Stroke) -> None:
        self.doubts.append(Extra(what, at, stroke.layer))

    def _is_as_written(self, stroke: Stroke, mark: int) -> bool:
        return stroke.frame is not None and stroke.frame == self._marks[mark].frame

    def _stop(self, stroke: Stroke, place: int) -> _Visit | None:
        """The mark at an end or a corner."""
        point = stroke.path.points[place]
        if (hit := self._at.get(point)) is not None:
            return _Visit(place, hit, 0, self._is_as_written(stroke, hit))
        is_end = place in (0, len(stroke.path.points) - 1)
        if not is_end and self._is_untouched(stroke):
            return None
        around = self._tree.query(shapely.Point(point.real, point.imag), "dwithin", self._reach)
        near = sorted(
            (distance, m)
            for m in around.tolist()
            if (distance := abs(self._marks[m].at - point)) <= self._marks[m].radius + _SLACK
            and (is_end or not self._is_as_written(stroke, m))
        )
        if len(near) > 1 and near[1][0] < 1.5 * near[0][0]:
            raise InvalidInput(
                f"{stroke.line}: a stroke at {where(point)} is about as near to the mark at "
                f"{where(self._marks[near[0][1]].at)} as to that at "
                f"{where(self._marks[near[1][1]].at)}; move it onto one of them"
            )
        return _Visit(place, near[0][1], near[0][0]) if near else None

    def _is_untouched(self, stroke: Stroke) -> bool:
        """Saves the search in a crowded picture of our own."""
        return stroke.frame is not None and self._frames == {stroke.frame}

    def _passes(self, stroke: Stroke) -> Iterator[_Visit]:
        """Where the stroke runs through a mark."""
        if self._is_untouched(stroke):
            return
        points = stroke.path.points
        segments = shapely.linestrings(
            [[(p.real, p.imag) for p in two] for two in pairwise(points)]
        )
        distances = defaultdict(list)
        for i, m in self._tree.query(segments, "dwithin", self._reach).T.tolist():
            mark, step = self._marks[m], points[i + 1] - points[i]
            if abs(step) > 1e-100 and not self._is_as_written(stroke, m):
                along = min(max(((mark.at - points[i]) / step).real, 0), 1)
                distance = abs(points[i] + along * step - mark.at)
                distances[m].append(distance - mark.radius)
                if distance <= mark.radius:
                    yield _Visit(i + along, m, distance)
        corners = [points[i] for i in (*stroke.path.joints, -1)]
        for m, beyond in distances.items():
            mark = self._marks[m]
            if 0 < min(beyond) <= _CLOSE and all(
                abs(corner - mark.at) > mark.radius + _SLACK for corner in corners
            ):
                self._doubt("a stroke that grazes a mark is not joined to it", mark.at, stroke)

    def _merged(self, points: list[complex], visits: list[_Visit]) -> list[_Visit]:
        """Many segments may lie in one mark. The visit is where the stroke comes nearest."""
        merged: list[_Visit] = []
        for visit in sorted(visits):
            if merged and self._is_one_visit(points, merged[-1], visit):
                merged[-1] = min(merged[-1], visit, key=lambda visit: visit.distance)
            else:
                merged.append(visit)
        return merged

    def _is_one_visit(self, points: list[complex], a: _Visit, b: _Visit) -> bool:
        mark, between = self._marks[a.mark], range(int(a.place) + 1, int(b.place) + 1)
        if a.mark != b.mark or (a.exact and b.exact and a.place < b.place):
            return False
        return all(abs(points[i] - mark.at) <= mark.radius + _SLACK for i in between)

    def _bends(self, points: list[complex], a: _Visit, b: _Visit) -> list[complex]:
        """An edge runs from centre to centre. What a mark hides does not count."""
        first, last = math.floor(a.place) + 1, math.ceil(b.place) - 1
        start, end = self._marks[a.mark], self._marks[b.mark]
        while not a.exact and first <= last and abs(points[first] - start.at) <= start.radius:
            first += 1
        while not b.exact and first <= last and abs(points[last] - end.at) <= end.radius:
            last -= 1
        return [p for p in points[first : last + 1] if p not in (start.at, end.at)]
