"""The path operators of Ipe, followed as polygons. Points are complex numbers."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

Bezier = tuple[complex, complex, complex, complex]

PRECISION = 0.05  # points, between a curve and its polygon
_MOST_STEPS = 400  # for one Bézier curve or arc
_LARGEST = 1e9  # points, or 350 km


class Matrix(NamedTuple):
    """An affine map, by the images of the two unit vectors and of the origin."""

    x: complex = 1
    y: complex = 1j
    shift: complex = 0

    @classmethod
    def of(cls, values: Sequence[float]) -> "Matrix":
        return cls(*_points(values))

    def __call__(self, point: complex) -> complex:
        image = self.stretched(point) + self.shift
        if not abs(image.real) + abs(image.imag) <= _LARGEST:
            raise InvalidInput("a point lies too far off the page")
        return image

    def stretched(self, vector: complex) -> complex:
        return self.x * vector.real + self.y * vector.imag

    def after(self, first: "Matrix") -> "Matrix":
        return Matrix(self.stretched(first.x), self.stretched(first.y), self(first.shift))


@dataclass
class Subpath:
    """`joints` are the places in `points` where one operator hands over to the next. A closed
    subpath ends where it starts. `ellipse` maps the unit circle onto it, if it is one."""

    points: list[complex]
    joints: list[int] = field(default_factory=list)
    is_closed: bool = False
    ellipse: Matrix | None = None


def numbers(text: str, count: int, what: str) -> list[float]:
    words = text.split()
    if len(words) != count:
        raise InvalidInput(f"{what} is {counted(count, 'number')}, not {show_value(text)}")
    return list(map(_number, words))


def _number(word: str) -> float:
    try:
        if abs(value := float(word)) <= _LARGEST and word.isascii() and "_" not in word:
            return value
    except ValueError:
        pass
    raise InvalidInput(f"{show_value(word)} is no number up to 1e9")


def _points(values: Sequence[float]) -> list[complex]:
    return list(map(complex, values[::2], values[1::2]))


def subpaths(text: str, matrix: Matrix) -> Iterator[Subpath]:
    """Each operator follows its arguments."""
    current: Subpath | None = None
    for operator, values in _operations(text):
        if operator in "meu":
            if current:
                yield current
            current = _begun(operator, values, matrix)
        elif current is None or current.is_closed:
            raise InvalidInput(f"the operator {operator} needs an m before it")
        else:
            current.joints.append(len(current.points) - 1)
            if operator == "h":
                current.points.append(current.points[0])
                current.is_closed = True
            else:
                current.points += _onwards(current.points[-1], operator, values, matrix)
    if current:
        yield current


def _operations(text: str) -> Iterator[tuple[str, list[float]]]:
    values: list[float] = []
    approximated = None
    for word in text.split():
        if word == "*":
            approximated = len(values)
        elif len(word) > 1 or not word.isalpha():
            values.append(_number(word))
        else:
            if word == "L" and approximated is None:
                raise InvalidInput("a clothoid lacks its Bézier curves; save the file from Ipe")
            if word == "L":  # those curves, which share their last point with the clothoid
                values = values[:approximated] + values[-2:]
            _require_arguments(word, len(values))
            yield word, values
            values, approximated = [], None
    if values:
        raise InvalidInput("the path ends with numbers that no operator follows")


def _require_arguments(operator: str, count: int) -> None:
    fits = {
        **dict.fromkeys("ml", count == 2),
        **dict.fromkeys("cs", count >= 2 and count % 2 == 0),
        "h": count == 0,
        "q": count == 4,
        "e": count == 6,
        "a": count == 8,
        "u": count >= 6 and count % 2 == 0,
        "C": count >= 3 and count % 2 == 1,
        "L": count >= 6 and count % 6 == 0,
    }
    if operator not in fits:
        raise InvalidInput(f"{show_value(operator)} is no path operator")
    if not fits[operator]:
        raise InvalidInput(f"the operator {operator} does not take {counted(count, 'number')}")


def _begun(operator: str, values: list[float], matrix: Matrix) -> Subpath:
    if operator == "e":
        ellipse = matrix.after(Matrix.of(values))
        points = [ellipse(1), *_arc(ellipse, 0, math.tau), ellipse(1)]
        return Subpath(points, is_closed=True, ellipse=ellipse)
    given = [matrix(point) for point in _points(values)]
    if operator == "m":
        return Subpath(given)
    points = flattened(_uniform_spline([*given, *given[:3]]))
    return Subpath([points[-1], *points], is_closed=True)


def _onwards(start: complex, operator: str, values: list[float], matrix: Matrix) -> list[complex]:
    """The points after `start`. Splines commute with affine maps, and so are mapped first."""
    if operator == "a":
        ellipse, end = matrix.after(Matrix.of(values[:6])), matrix(complex(*values[6:]))
        first, last = _angle_on(ellipse, start), _angle_on(ellipse, end)
        return [*_arc(ellipse, first, (last - first) % math.tau), end]
    given = [start, *(matrix(point) for point in _points(values))]
    if len(given) == 2:
        return given[1:]
    if operator == "s":  # the spline of Ipe up to 7.1.6, with tripled ends
        curves = _uniform_spline([start, start, *given, given[-1], given[-1]])
    elif operator == "C":
        curves = _cardinal_spline(given, values[-1])
    elif operator == "L":
        curves = list(zip(given[::3], given[1::3], given[2::3], given[3::3], strict=False))
    else:
        curves = _clamped_spline(given)
    return [*flattened(curves)[:-1], given[-1]]


def _angle_on(ellipse: Matrix, point: complex) -> float:
    (x, y), offset = ellipse[:2], point - ellipse.shift
    if not (area := (x.conjugate() * y).imag):
        raise InvalidInput("an arc lies on an ellipse without area")
    return math.atan2((x.conjugate() * offset).imag / area, (offset.conjugate() * y).imag / area)


def _arc(ellipse: Matrix, start: float, sweep: float) -> list[complex]:
    """Its inner points, rounded so that the last bit of a sine does not count."""
    steps = _steps((abs(ellipse.x) + abs(ellipse.y)) * sweep * sweep, PRECISION)
    turns = (cmath.rect(1, start + sweep * i / steps) for i in range(1, steps))
    return [ellipse(complex(round(turn.real, 9), round(turn.imag, 9))) for turn in turns]


def _uniform_spline(control: Sequence[complex]) -> list[Bezier]:
    return [
        ((a + 4 * b + c) / 6, (2 * b + c) / 3, (b + 2 * c) / 3, (b + 4 * c + d) / 6)
        for a, b, c, d in zip(control, control[1:], control[2:], control[3:], strict=False)
    ]


def _clamped_spline(control: Sequence[complex]) -> list[Bezier]:
    """The cubic B-spline on the knots 0, 0, 0, 1, 2, … k, k, k. Three points give a parabola."""
    if len(control) == 3:
        a, b, c = control
        return [(a, (a + 2 * b) / 3, (2 * b + c) / 3, c)]
    spans = len(control) - 3
    handles = []
    for i, (p, q) in enumerate(pairwise(control[1:-1])):
        low, high = max(i - 1, 0), min(i + 2, spans)
        handles.append([p + (q - p) * (t - low) / (high - low) for t in (i, i + 1)])
    ends = [control[0], *((a[1] + b[0]) / 2 for a, b in pairwise(handles)), control[-1]]
    return [(a, b, c, d) for (a, d), (b, c) in zip(pairwise(ends), handles, strict=True)]


def _cardinal_spline(through: Sequence[complex], tension: float) -> list[Bezier]:
    padded = [through[0], *through, through[-1]]
    return [
        (b, b + (c - a) * tension / 3, c - (d - b) * tension / 3, c)
        for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:], strict=False)
    ]


def flattened(curves: Sequence[Bezier], precision: float = PRECISION) -> list[complex]:
    """The points, after the first, of a polygon that stays within `precision` of the curves."""
    points = []
    for a, b, c, d in curves:
        steps = _steps(6 * max(abs(a - 2 * b + c), abs(b - 2 * c + d)), precision)
        for i in range(1, steps):
            t, s = i / steps, 1 - i / steps
            points.append(s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d)
        points.append(d)
    return points


def _steps(acceleration: float, precision: float) -> int:
    """A chord over a step h strays at most h²/8 times the second derivative from its curve."""
    return math.ceil(min(math.sqrt(acceleration / 8 / precision), _MOST_STEPS)) or 1
