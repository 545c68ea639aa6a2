"""Finding room for vertices' names."""

import math
from typing import NamedTuple, TypeVar

import numpy as np
import shapely

from planeaug.model.graph import Point

from .arithmetic import direction, settled
from .page import Label as PlacedLabel
from .sketch import Line, as_xy
from .wrapping import text_width

Key = TypeVar("Key")

SIZE = 12.0
_LONGEST = 24  # characters; the whole name is in the vertex's title
_DIRECTIONS = [
    direction(math.tau * k / 16) for k in (0, 8, 4, 12, *range(2, 16, 4), *range(1, 16, 2))
]
_ENOUGH_ROOM = 7.0


class Label(NamedTuple):
    text: str
    centre: complex
    half: complex  # from the centre to the upper right corner


class Wish(NamedTuple):
    """A text for the thing of this radius at this place."""

    text: str
    at: complex
    radius: float
    is_needed: bool


def shortened(name: object) -> str:
    text = " ".join(str(name).split())
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def half_size(text: str) -> complex:
    return complex(text_width(text, SIZE) * 0.46, SIZE * 0.45)


def held_by(label: PlacedLabel) -> tuple[str, Point]:
    """Its left, center or right, and where that lies. A name at the side is held by its near end,
    so that a wider font grows away."""
    (x, y), half = label.at, half_size(label.text).real
    if abs(right := x - label.anchor[0]) <= half:
        return "center", label.at
    return "left" if right > 0 else "right", (x - math.copysign(half, right), y)


def place_labels(
    names: dict[int, str],
    positions: list[complex],
    lines: list[Line],
    radius: float,
    needed: set[int],
) -> list[Label]:
    wishes = {v: Wish(text, positions[v], radius, v in needed) for v, text in names.items()}
    return list(placed(wishes, [(p, radius) for p in positions], lines).values())


def placed(
    wishes: dict[Key, Wish], points: list[tuple[complex, float]], lines: list[Line]
) -> dict[Key, Label]:
    """Put each text on the clearest side of its place, among `points` of some radius. One that
    would cover something is left out, unless it is needed."""
    if not wishes:
        return {}
    octagon = direction(math.tau * np.arange(8) / 8)
    discs = [shapely.Polygon(as_xy(p + radius * octagon)) for p, radius in points]
    drawn = shapely.STRtree([*(shapely.LineString(as_xy(line)) for line in lines), *discs])
    labels = {}
    taken: list[shapely.Polygon] = []
    for key in sorted(wishes, key=lambda key: not wishes[key].is_needed):
        text, at, radius, is_needed = wishes[key]
        half = half_size(text)
        centres = np.array(
            [
                _beside(at, way, half, radius + distance)
                for distance in (4, 10)
                for way in _DIRECTIONS
            ]
        )
        boxes = np.asarray(shapely.box(*as_xy(centres - half).T, *as_xy(centres + half).T))
        room = np.full(len(boxes), _ENOUGH_ROOM)
        which, distances = drawn.query_nearest(boxes, _ENOUGH_ROOM, return_distance=True)
        room[which[0]] = distances
        for box in taken:
            room = np.minimum(room, shapely.distance(boxes, box))
        room = settled(room)
        best = int(np.minimum(room, 3.5).round(1).argmax())
        if room[best] > 1.5 or is_needed:
            labels[key] = Label(text, complex(centres[best]), half)
            taken.append(boxes[best])
    return labels


def _beside(point: complex, way: complex, half: complex, distance: float) -> complex:
    """The centre of a box that begins `distance` from `point`, in the direction `way`."""
    x, y = (min(max(1.6 * part, -1), 1) for part in (way.real, way.imag))
    return point + way * distance + complex(x * half.real, y * half.imag)
