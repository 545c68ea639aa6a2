"""A few Bézier curves in place of a line of many short steps, so that a person can edit it.

The curves are tested as they will be written, after rounding. They cross what the lines cross and
nothing else, and leave each vertex in the same order. A line stays as it is where no fit does that.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import groupby, pairwise

import numpy as np

from planeaug.model.geometry import clockwise_order, find_crossings
from planeaug.model.graph import Point
from planeaug.model.network import Network, edge_between
from planeaug.reading.formats.ipe_paths import PRECISION, Bezier, flattened

from .arithmetic import dot, norm, settled, unit
from .page import Page, Polyline
from .sketch import Floats, Line, Points, Progress

Piece = tuple[complex, ...]  # after a point, the next; or two handles and the next
Course = list[Piece]  # its first piece is the start

_TOLERANCES = (1.6, 0.5, 0.12)  # pixels, tried in turn
_FINE = 0.005  # pixels, between a curve and the polygon that is tested in its place
_CORNER = 0.85  # the cosine of a turn of 32°, which is kept sharp
_ROUNDS = 6


class Curves:
    """The lines of a page in another unit. `convert` takes a point of the page there, `pixel` is
    the length of a pixel, and `places` the number of decimals that will be written."""

    def __init__(
        self,
        page: Page,
        convert: Callable[[Point], complex],
        pixel: float,
        places: int,
        progress: Progress,
    ) -> None:
        self._convert, self._pixel, self._places = convert, pixel, places
        edges = (m for m in page.marks if isinstance(m, Polyline) and m.is_edge)
        keys = list(dict.fromkeys(tuple(mark.points) for mark in edges))
        courses = self._courses([self._line(key) for key in keys], progress)
        self._known = dict(zip(keys, courses, strict=True))

    def at(self, point: Point) -> complex:
        return self._rounded(self._convert(point))

    def course(self, points: Sequence[Point]) -> Course:
        """A band under an edge, or the side of a face, gets the curves of that edge."""
        if known := self._known.get(tuple(points)):
            return known
        if known := self._known.get(tuple(points[::-1])):
            back = [point for piece in known for point in piece][::-1]
            take = iter(back)
            return [tuple(next(take) for _ in piece) for piece in [known[0], *known[:0:-1]]]
        return [(point,) for point in self._line(points)]

    def outline(self, sides: Iterable[Sequence[Point]]) -> Course:
        first, *others = map(self.course, sides)
        return first + [piece for side in others for piece in side[1:]]

    def _line(self, points: Iterable[Point]) -> Line:
        line = [point for point, _ in groupby(map(self.at, points))]
        return line if len(line) > 1 else line * 2

    def _rounded(self, point: complex) -> complex:
        return complex(round(point.real, self._places), round(point.imag, self._places))

    def _courses(self, lines: list[Line], progress: Progress) -> list[Course]:
        plain: list[Course] = [[(point,) for point in line] for line in lines]
        attempts = {i: 0 for i, line in enumerate(lines) if len(line) > 4}
        if not attempts:
            return plain
        courses, truth, pending = list(plain), _Meetings(lines), set(attempts)
        # Ipe's reader follows a curve more coarsely, and must find the same as the eye.
        precisions = _FINE * self._pixel, PRECISION / 0.75 * self._pixel
        while pending:
            for done, i in enumerate(sorted(pending), 1):
                progress(f"fitting curves, {done:,} of {len(pending):,}")
                courses[i] = plain[i]
                if attempts[i] < len(_TOLERANCES):
                    fit = _fitted(lines[i], _TOLERANCES[attempts[i]] * self._pixel)
                    courses[i] = [tuple(map(self._rounded, piece)) for piece in fit]
                attempts[i] += 1
            faulty: set[int] = set()
            for precision in precisions:
                faulty |= truth.against(_Meetings([_followed(c, precision) for c in courses]))
            pending = {i for i in faulty if courses[i] != plain[i]}
        return courses


def _followed(course: Course, precision: float) -> Line:
    line = [course[0][0]]
    for piece in course[1:]:
        line += (
            flattened([(line[-1], piece[0], piece[1], piece[2])], precision) if piece[1:] else piece
        )
    return [point for point, _ in groupby(line)] if line[1:] != line[:1] else line


class _Meetings:
    """The pairs of lines that cross, and the order in which the lines leave each end."""

    def __init__(self, lines: list[Line]) -> None:
        courses = [[(p.real, p.imag) for p in line] for line in lines]
        leaving: dict[Point, list[tuple[int, Point]]] = defaultdict(list)
        for i, course in enumerate(courses):
            leaving[course[0]].append((i, course[1]))
            leaving[course[-1]].append((i, course[-2]))
        number = {point: v for v, point in enumerate(leaving)}
        edges = [edge_between(number[c[0]], number[c[-1]], c[1:-1]) for c in courses]
        network = Network(list(number.values()), list(number), edges)
        self._pairs = {crossing[:2] for crossing in find_crossings(network)}
        self._rings = []
        for centre, darts in leaving.items():
            darts = [dart for dart in darts if dart[1] != centre]
            ring = [darts[k][0] for k in clockwise_order(centre, [point for _, point in darts])]
            self._rings.append(set(zip(ring, ring[1:] + ring[:1], strict=True)))

    def against(self, other: "_Meetings") -> set[int]:
        """The lines that take part in a difference."""
        pairs = self._pairs ^ other._pairs
        for ours, theirs in zip(self._rings, other._rings, strict=True):
            pairs |= ours ^ theirs
        return {line for pair in pairs for line in pair}


def _fitted(line: Line, tolerance: float) -> Course:
    """Between two corners, curves are used only if they take fewer points."""
    points = np.array(line)
    ways = unit(np.diff(points))
    corners = np.flatnonzero(dot(ways[:-1], ways[1:]) < _CORNER) + 1
    course: Course = [(line[0],)]
    for first, last in pairwise([0, *corners.tolist(), len(line) - 1]):
        curves = _smooth_run(points[first : last + 1], tolerance) if last - first > 3 else []
        if 0 < 3 * len(curves) < last - first:
            course += [curve[1:] for curve in curves]
        else:
            course += [(point,) for point in line[first + 1 : last + 1]]
    return course


def _smooth_run(points: Points, tolerance: float) -> list[Bezier]:
    """Each curve reaches as far as halving finds, and hands its direction on to the next. That may
    leave a stub, so curves of equal length are tried too."""
    ways = unit(np.diff(points))
    tangents = np.r_[ways[0], unit(ways[:-1] + ways[1:]), ways[-1]]

    @cache
    def fit(first: int, last: int) -> tuple[Bezier, bool]:
        curve, error = _one_curve(points[first : last + 1], tangents[first], tangents[last])
        return curve, settled(error) <= tolerance or last == first + 1

    stops = [0]
    while stops[-1] < len(ways):
        good, bad, last = stops[-1], len(points), len(ways)
        while bad - good > 1:
            good, bad = (last, bad) if fit(stops[-1], last)[1] else (good, last)
            last = (good + bad) // 2
        stops.append(good)
    for count in range(max(2, len(stops) - 2), len(stops)):
        even = [len(ways) * i // count for i in range(count + 1)]
        if all(fit(*ends)[1] for ends in pairwise(even)):
            stops = even
            break
    return [fit(*ends)[0] for ends in pairwise(stops)]


def _one_curve(line: Points, out: complex, into: complex) -> tuple[Bezier, float]:
    """Least squares for the lengths of the handles, in turn with a step of Gauss and Newton for
    each point's place on the curve (Schneider's method). Return the greatest error too."""
    points = np.insert(line, np.arange(1, len(line)), (line[:-1] + line[1:]) / 2)
    along = np.r_[0, np.cumsum(norm(np.diff(points)))]
    start, end, length = line[0], line[-1], along[-1]
    t: Floats = along / length
    for _ in range(_ROUNDS):
        s = 1 - t
        early, late = 3 * s * s * t, 3 * s * t * t
        rest = points - start * (s * s * s + early) - end * (late + t * t * t)
        aa, bb, ab = (
            _total(early * early),
            _total(late * late),
            -_total(early * late) * dot(out, into),
        )
        ra, rb = _total(early * dot(rest, out)), -_total(late * dot(rest, into))
        reach = [length / 3] * 2
        if (determinant := aa * bb - ab * ab) > 1e-9:
            solved = (ra * bb - rb * ab) / determinant, (rb * aa - ra * ab) / determinant
            reach = [min(max(value, length / 12), length) for value in solved]
        a, b = out * reach[0], into * reach[1]
        miss = rest - a * early + b * late
        speed = 3 * (a * (s * s) + (end - b - start - a) * (2 * s * t) + b * (t * t))
        t = np.clip(t + dot(miss, speed) / np.maximum(dot(speed, speed), 1e-300), 0, 1)
    curve = complex(start), complex(start + a), complex(end - b), complex(end)
    return curve, float(norm(miss).max())


def _total(values: Floats) -> float:
    """Added in order, as NumPy's own sum is not on every processor."""
    return float(np.cumsum(values)[-1])
