"""The narrowest place in a drawing.

GEOS answers this from the boxes round the segments, and so takes quadratic time at a vertex of
high degree, where all those boxes overlap.
"""

from collections.abc import Iterable

import numpy as np

from .arithmetic import cross, norm, projected
from .sketch import Line, Points, as_points, as_xy

_BATCH = 20_000  # pairs looked at in one go, which bounds the memory
_SLACK = 1e-13  # of the drawing's size: more than rounding can take from a distance


def narrowest(lines: Iterable[Line], at_most: float) -> float:
    """The least distance from a point of the lines to a segment that misses it, or `at_most`.

    Each segment goes down a k-d tree of the points, into the cells that it passes more closely
    than the least distance so far.
    """
    arrays = [np.array(line) for line in lines]
    if not arrays:
        return at_most
    starts = np.concatenate([line[:-1] for line in arrays])
    ends = np.concatenate([line[1:] for line in arrays])
    is_proper = norm(ends - starts) > 0
    starts, ends, points = starts[is_proper], ends[is_proper], np.unique(np.concatenate(arrays))
    if len(points) * len(starts) <= _BATCH:
        return _least(points[:, None], starts, ends, at_most)
    points, boxes = _tree(points)
    slack, least = _SLACK * float(np.abs(as_xy(points)).max()), at_most
    for first in range(0, len(starts), _BATCH):
        segment = np.arange(first, min(first + _BATCH, len(starts)))
        cell = np.zeros_like(segment)
        for depth, (centres, halves) in enumerate(boxes):
            start, end = starts[segment], ends[segment]
            least = _least(points[cell * (len(points) >> depth)], start, end, least)
            widened = halves[cell] + (least + slack) * (1 + 1j)
            near = _passes(start, end - start, centres[cell], widened)
            segment, cell = np.repeat(segment[near], 2), (2 * cell[near, None] + (0, 1)).ravel()
    return least


def _least(point: Points, start: Points, end: Points, at_most: float) -> float:
    offset, step = point - start, end - start
    distances = norm(offset - np.clip(projected(offset, step), 0, 1) * step)
    return float(distances[distances > 0].min(initial=at_most))


def _tree(points: Points) -> tuple[Points, list[tuple[Points, Points]]]:
    """Order the points so that the cells at depth d are the 2^d equal runs of them. For each
    depth, give the centres of the cells' boxes, and the way from there to a corner."""
    depths = (len(points) - 1).bit_length()
    xy, boxes = as_xy(np.resize(points, 1 << depths)), []
    for depth in range(depths + 1):
        cells = xy.reshape(1 << depth, -1, 2)
        low, high = cells.min(axis=1), cells.max(axis=1)
        boxes.append((as_points((low + high) / 2), as_points((high - low) / 2)))
        along = np.take_along_axis(cells, (high - low).argmax(axis=1)[:, None, None], axis=2)
        xy = np.take_along_axis(cells, along.argsort(axis=1), axis=1)
    return as_points(xy.reshape(-1, 2)), boxes


def _passes(start: Points, step: Points, centre: Points, half: Points) -> np.ndarray:
    """Whether each segment meets its box: no axis parts them, nor does the segment's normal."""
    offset, wide, high = centre - (start + step / 2), np.abs(step.real), np.abs(step.imag)
    return np.asarray(
        (np.abs(offset.real) <= half.real + wide / 2)
        & (np.abs(offset.imag) <= half.imag + high / 2)
        & (np.abs(cross(step, offset)) <= wide * half.imag + high * half.real)
    )
