"""Verifying a plan from the definitions. Nothing here is shared with the code that chose it:
geometry is in exact integers, and networkx finds the bridges."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Any

import networkx
import numpy as np
from numpy.typing import NDArray

from planeaug.model.graph import Pair, Point
from planeaug.model.network import Network
from planeaug.model.sweep import Exact, meeting_pairs
from planeaug.support.wording import show, show_edge

Segment = tuple[Point, Point]

_STRIP = 64  # links compared at once with what lies in their range of x
_CROWDED = 8  # pairs of boxes for each segment, beyond which a sweep is quicker


def find_fault(
    network: Network,
    links: Sequence[Pair],
    bridges_before: int,
    left: Sequence[int],
    turn: float | None = None,
) -> str | None:
    """Say what is wrong with a plan, if anything.

    `left` holds indices of the network's edges. With `turn`, x is a longitude with that period.
    """
    old = [(u, v) for u, v, _ in network.edges]
    graph: networkx.Graph[int] = networkx.Graph(old)
    graph.add_nodes_from(range(len(network.names)))
    component = {v: i for i, part in enumerate(networkx.connected_components(graph)) for v in part}
    drawn = []
    for u, v in links:
        start, end = network.positions[u], network.positions[v]
        if start is None or end is None or start == end:
            return f"link {_show(network, (u, v))} does not join two different positions"
        if component[u] != component[v]:
            return f"link {_show(network, (u, v))} joins two components"
        drawn.append((start, end))
    if fault := _contact(network, links, drawn, turn):
        return fault
    if (count := len(_bridges(old))) != bridges_before:
        return f"the network has {count} bridges, not {bridges_before}"
    found, listed = _bridges([*old, *links]), [old[i] for i in left]
    if wrong := found.symmetric_difference(listed):
        fault = "a bridge, but not listed" if min(wrong) in found else "listed, but no bridge"
        return f"{_show(network, min(wrong))} is {fault}"
    return "a bridge is listed twice" if len(listed) > len(found) else None


def _bridges(pairs: list[Pair]) -> set[Pair]:
    """A bridge is a block of two vertices that only one edge joins."""
    count = Counter((min(pair), max(pair)) for pair in pairs)
    simple: networkx.Graph[int] = networkx.Graph([(u, v) for u, v in count if u != v])
    blocks: Iterator[Any] = networkx.biconnected_components(simple)
    small = ((min(block), max(block)) for block in blocks if len(block) == 2)
    return {pair for pair in small if count[pair] == 1}


def _show(network: Network, pair: Pair) -> str:
    return show_edge(network.names[v] for v in pair)


def _contact(
    network: Network, links: Sequence[Pair], drawn: list[Segment], turn: float | None
) -> str | None:
    """Find a link that touches anything other than with its end points."""
    things: dict[Segment, tuple[str, Pair]] = {}
    for u, v, bends in network.edges:
        start, end = network.positions[u], network.positions[v]
        if start is not None and end is not None:
            things |= dict.fromkeys(pairwise([start, *bends, end]), ("edge", (u, v)))
    things |= {(p, p): ("vertex", (v, v)) for v, p in enumerate(network.positions) if p}
    owners = [*(("link", link) for link in links), *things.values()]
    pieces, scale = _exact_pieces([*drawn, *things], turn)
    for i, j in _suspects(pieces, scale, sum(index < len(links) for index, _, _ in pieces)):
        (link, a, b), (thing, p, q) = pieces[i], pieces[j]
        if link != thing and _meets_inside(a, b, p, q):
            kind, pair = owners[thing]
            other = show(network.names[pair[0]]) if kind == "vertex" else _show(network, pair)
            return f"link {_show(network, links[link])} meets {kind} {other}"
    return None


def _exact_pieces(
    segments: list[Segment], turn: float | None
) -> tuple[list[tuple[int, Exact, Exact]], int]:
    """Each segment's index and ends, times the largest denominator: all are powers of two.

    On the globe a segment goes the short way east from a longitude between 0 and `turn`. If it
    gets to `turn`, it comes in again at 0.
    """
    numbers = {turn or 0.0, *(x for segment in segments for point in segment for x in point)}
    ratios = {x: x.as_integer_ratio() for x in numbers}
    scale = max(denominator for _, denominator in ratios.values())
    whole = {x: top * (scale // bottom) for x, (top, bottom) in ratios.items()}
    circle = whole[turn or 0.0]
    pieces = []
    for index, segment in enumerate(segments):
        (x0, y0), (x1, y1) = sorted((whole[x], whole[y]) for x, y in segment)
        if circle:
            if 2 * (x1 - x0) > circle:
                (x0, y0), (x1, y1) = sorted([(x0 + circle, y0), (x1, y1)])
            x0, x1 = x0 % circle, x0 % circle + x1 - x0
            if x1 >= circle:
                pieces.append((index, (x0 - circle, y0), (x1 - circle, y1)))
        pieces.append((index, (x0, y0), (x1, y1)))
    return pieces, scale


def _suspects(pieces: list[tuple[int, Exact, Exact]], scale: int, count: int) -> Iterator[Pair]:
    """Pair each of the first `count` pieces with all that it may meet other than end to end."""
    ends = np.array([[(x / scale, y / scale) for x, y in piece] for _, *piece in pieces])
    most = _CROWDED * len(pieces)
    if len(boxes := list(islice(_overlapping_boxes(ends, count), most))) < most:
        yield from boxes
        return
    number: dict[Exact, int] = {}
    segments = [
        (number.setdefault(p, len(number)), number.setdefault(q, len(number))) for _, p, q in pieces
    ]
    for pair in meeting_pairs(list(number), segments):
        yield from ((i, j) for i, j in (pair, pair[::-1]) if i < count)


def _overlapping_boxes(ends: NDArray[np.float64], count: int) -> Iterator[tuple[int, int]]:
    """Pair each of the first `count` segments with all whose closed bounding box meets its own."""
    (west, south), (east, north) = ends.min(axis=1).T.copy(), ends.max(axis=1).T.copy()
    order = np.argsort(west[:count], kind="stable")
    for start in range(0, count, _STRIP):
        strip = order[start : start + _STRIP]
        near = np.flatnonzero((west <= east[strip].max()) & (east >= west[strip].min()))
        across = (west[near] <= east[strip, None]) & (east[near] >= west[strip, None])
        along = (south[near] <= north[strip, None]) & (north[near] >= south[strip, None])
        i, j = np.nonzero(across & along)
        yield from zip(strip[i].tolist(), near[j].tolist(), strict=True)


def _meets_inside(a: Exact, b: Exact, p: Exact, q: Exact) -> bool:
    """Whether the closed segment pq, which may be a point, has a point strictly between a and b."""
    side_p, side_q = _side(a, b, p), _side(a, b, q)
    if side_p == side_q == 0:  # on one line, along which tuples are in order
        return min(p, q) < max(a, b) and max(p, q) > min(a, b)
    return side_p * side_q <= 0 and _side(p, q, a) * _side(p, q, b) < 0


def _side(a: Exact, b: Exact, c: Exact) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
