"""Joining lines that nearly meet. Two lines that cross are never joined where they cross."""

import math
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import replace
from itertools import chain, pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_point

from .graph import Point
from .network import Edge, Network, edge_between, without_repeats
from .proximity import SegmentIndex

_HAIR = 0.01  # of a typical edge's length
_HUB = 100  # edges at one vertex
_SHOWN = 3


def snapped(network: Network, distance: float) -> Network:
    if not any(network.positions):
        raise InvalidInput("--snap needs coordinates, and no vertex has any")
    merged = _merged(network, distance)
    if 2 * len(merged.edges) < len(network.edges):
        raise InvalidInput(
            f"--snap {distance:g} would shrink {len(network.edges) - len(merged.edges):,} of "
            f"{counted(len(network.edges), 'edge')} to a point; the distance is in the units of "
            "the coordinates, and in degrees a metre is about 0.00001"
        )
    change = f"{counted(len(network.names) - len(merged.names), 'vertex', 'vertices')} merged"
    if not network.has_ids:
        edges = len(merged.edges)
        merged = _attached(merged, distance)
        change += f", {counted(len(merged.edges) - edges, 'loose end')} joined to a line"
        merged.edges = list(dict.fromkeys(merged.edges))
    left = [] if network.has_ids else near_misses(merged)
    return replace(merged, notes=[*network.notes, f"snapping within {distance:g}: {change}", *left])


def _merged(network: Network, distance: float) -> Network:
    """Each vertex in turn absorbs the free ones near it. So merges do not chain: no vertex moves
    farther than `distance`."""
    points = [position and shapely.Point(position) for position in network.positions]
    tree = shapely.STRtree(points)  # type: ignore[arg-type]
    number: dict[int, int] = {}
    kept: list[int] = []
    for v, point in enumerate(points):
        if v not in number:
            near = tree.query(point, "dwithin", distance).tolist() if point else []
            for u in [v, *near]:
                number.setdefault(u, len(kept))
            kept.append(v)
    positions = [network.positions[v] for v in kept]
    edges = []
    for u, v, bends in network.edges:
        start, end = positions[number[u]], positions[number[v]]
        if start and end:
            bends = tuple(_inner([start, *bends, end]))
        shrunk = number[u] == number[v] and u != v
        if not (shrunk and start and all(math.dist(start, p) <= 2 * distance for p in bends)):
            edges.append(edge_between(number[u], number[v], bends))
    return replace(
        network, names=[network.names[v] for v in kept], positions=positions, edges=edges
    )


def _inner(course: list[Point]) -> list[Point]:
    return without_repeats(course)[1:-1]


class _Miss(NamedTuple):
    """A dead end, and the nearest segment that it does not lead to."""

    vertex: int
    position: Point
    edge: int
    segment: int
    distance: float


def _misses(network: Network, courses: list[list[Point]], distance: float) -> list[_Miss]:
    degree = Counter(end for edge in network.edges for end in edge[:2])
    loose = [(v, p) for v, p in enumerate(network.positions) if p and degree[v] <= 1]
    owners = [(e, i) for e, course in enumerate(courses) for i in range(len(course) - 1)]
    if not loose or not owners:
        return []
    ends = chain.from_iterable(chain(*courses[e][i : i + 2]) for e, i in owners)
    index = SegmentIndex(np.fromiter(ends, float).reshape(-1, 2, 2))
    points = np.array([position for _, position in loose])

    # A dead end's own line counts only where that has gone away and come back.
    own = np.zeros((len(loose), 2), dtype=np.intp)  # a range of segments
    row = {v: i for i, (v, _) in enumerate(loose)}
    stop = 0
    for edge, course in zip(network.edges, courses, strict=True):
        start, stop = stop, stop + max(0, len(course) - 1)
        if course and edge.u in row:
            own[row[edge.u]] = start, start + _staying(course, distance)
        if course and edge.v in row:
            own[row[edge.v]] = stop - _staying(course[::-1], distance), stop
    nearest, widths = index.nearest(
        points, distance, lambda i, j: (j < own[i, 0]) | (j >= own[i, 1])
    )
    return [
        _Miss(*loose[i], *owners[segment], width)
        for i, (segment, width) in enumerate(zip(map(int, nearest), widths.tolist(), strict=True))
        if width < math.inf
    ]


def _staying(course: list[Point], distance: float) -> int:
    """How many segments in a row, from the first, come within `distance` of the start."""
    if len(course) == 2:
        return 1
    segments = np.asarray(shapely.linestrings(list(pairwise(course))))
    far = shapely.distance(segments, shapely.Point(course[0])) > distance
    return int(np.append(far, True).argmax())


def near_misses(network: Network, passing: Container[Point] = ()) -> list[str]:
    """A note on dead ends that lie on a line or a hair from it, other than at the places where
    lines are `passing` at different heights."""
    if not network.edges:
        return []
    courses = [network.course(edge) or [] for edge in network.edges]
    lengths = [sum(map(math.dist, course, course[1:])) for course in courses]
    own = {end: x for edge, x in zip(network.edges, lengths, strict=True) for end in edge[:2]}
    # The spokes of a hub are close by nature.
    degree = Counter(end for edge in network.edges for end in edge[:2])
    for e, (u, v, _) in enumerate(network.edges):
        if max(degree[u], degree[v]) > _HUB:
            courses[e] = []
    misses = [
        miss
        for miss in _misses(network, courses, _HAIR * median(lengths))
        # A short stub is always near the line that it starts from.
        if miss.position not in passing and miss.distance < own.get(miss.vertex, math.inf) / 4
    ]
    if not misses:
        return []
    # Twice the distance leaves room for rounding to one digit.
    distance = float(f"{2 * max(miss.distance for miss in misses):.0e}")
    places = ", ".join(show_point(miss.position) for miss in misses[:_SHOWN])
    return [
        f"{counted(len(misses), 'dead end')} on or next to a line, but not joined to it: at "
        f"{places}{', ...' * (len(misses) > _SHOWN)}; --snap {distance:g} joins such ends"
    ]


def _attached(network: Network, distance: float) -> Network:
    """Lead the nearest line through each dead end that stops on it or near it."""
    courses = [network.course(edge) or [] for edge in network.edges]
    stops: defaultdict[int, list[tuple[int, float, int, Point]]] = defaultdict(list)
    for v, position, e, i, _ in _misses(network, courses, distance):
        stops[e].append((i, math.dist(courses[e][i], position), v, position))
    edges = []
    for e, edge in enumerate(network.edges):
        edges += _cut(edge, courses[e], sorted(stops[e]), distance) if e in stops else [edge]
    return replace(network, edges=edges)


def _cut(
    edge: Edge, course: list[Point], stops: list[tuple[int, float, int, Point]], distance: float
) -> list[Edge]:
    """A stop is (segment, offset along it, vertex, position). It replaces a bend that is near."""
    ends = [(0, 0.0, edge.u, course[0]), *stops, (len(course) - 2, 0.0, edge.v, course[-1])]
    parts = []
    for (i, _, u, start), (j, _, v, end) in pairwise(ends):
        bends = course[i + 1 : j + 1]
        if bends and u != edge.u and math.dist(start, bends[0]) <= distance:
            bends = bends[1:]
        if bends and v != edge.v and math.dist(end, bends[-1]) <= distance:
            bends = bends[:-1]
        parts.append(edge_between(u, v, _inner([start, *bends, end])))
    return parts
