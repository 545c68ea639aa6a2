"""The vertices of an Ipe page: one for marks that lie on each other, named by the nearest label."""

from collections import Counter

import shapely

from planeaug.model.graph import Name
from planeaug.model.network import coordinate_names

from .ipe_pages import Extra, Label, Mark
from .ipe_strokes import as_points

_BESIDE = 12.0  # points from the rim of a mark to its label
_CLEARLY = 1.5  # points by which a label must be nearer to its own mark than to the next


def distinct(marks: list[Mark]) -> tuple[list[Mark], list[Extra]]:
    """A second mark on a vertex is a common way to stress it."""
    tree = shapely.STRtree(points := as_points([mark.at for mark in marks]))
    kept, covers, gone = [], [], set()
    for number in sorted(range(len(marks)), key=lambda m: marks[m].name is None):
        if number in gone:
            continue
        mark = marks[number]
        for m in sorted(tree.query(points[number], "dwithin", mark.radius / 2).tolist()):
            other = marks[m]
            is_apart = abs(other.at - mark.at) > other.radius / 2 or (
                mark.frame is not None and mark.frame == other.frame and mark.name != other.name
            )
            if m != number and m not in gone and not is_apart:
                gone.add(m)
                covers.append(Extra("mark on another", other.at, other.layer))
        gone.add(number)
        kept.append(mark)
    return kept, covers


def names_of(marks: list[Mark], labels: list[Label]) -> tuple[list[Name], list[Extra]]:
    """A label overrules the name that planeaug stored. A mark with no name of its own is "x,y"."""
    tree = shapely.STRtree(as_points([mark.at for mark in marks]))
    reach = max((mark.radius for mark in marks), default=0) + _BESIDE
    nearest: dict[int, tuple[float, int]] = {}
    for number, label in enumerate(labels):
        low, high = label.centre - label.half, label.centre + label.half
        box = shapely.box(low.real, low.imag, high.real, high.imag)
        gaps = ((_gap(label, marks[m]), m) for m in tree.query(box, "dwithin", reach).tolist())
        near = sorted((gap, m) for gap, m in gaps if gap <= _BESIDE)
        near = [(gap, m) for gap, m in near if marks[m].name == label.name] or near
        if near and label.name != "" and (len(near) < 2 or near[1][0] > near[0][0] + _CLEARLY):
            gap, m = near[0]
            nearest[m] = min(nearest.get(m, (gap, number)), (gap, number))

    given = {m: mark.name for m, mark in enumerate(marks) if mark.name is not None}
    stored = Counter(given.values())
    given = {m: name for m, name in given.items() if stored[name] == 1}  # else it was copied
    given |= {m: labels[number].name for m, (_, number) in nearest.items()}
    uses = Counter(given.values())
    given = {m: name for m, name in given.items() if uses[name] == 1}

    used = {number for _, number in nearest.values()}
    unused = [
        Extra("repeated label" if number in used else "text", label.centre, label.layer)
        for number, label in enumerate(labels)
        if number not in used or uses[label.name] > 1
    ]
    nameless = [m for m in range(len(marks)) if m not in given]
    places = [(marks[m].at.real, marks[m].at.imag) for m in nameless]
    given.update(zip(nameless, coordinate_names(places, given.values()), strict=True))
    return [given[m] for m in range(len(marks))], unused


def _gap(label: Label, mark: Mark) -> float:
    offset, half = mark.at - label.centre, label.half
    outside = complex(max(abs(offset.real) - half.real, 0), max(abs(offset.imag) - half.imag, 0))
    return abs(outside) - mark.radius
