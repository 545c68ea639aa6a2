"""The cuts by which a graph falls short of a target. Vertex sets are the bits of an integer."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .chords import Pair, Rotation, members


class Target(NamedTuple):
    """Stay connected after the loss of fewer than `k` vertices, or fewer than `k` edges."""

    k: int
    by_vertices: bool


TARGETS = {
    "2-edge": Target(2, False),
    "2-vertex": Target(2, True),
    "3-edge": Target(3, False),
    "3-vertex": Target(3, True),
}


class Cut(NamedTuple):
    """Without the vertices `removed`, at least `need` new edges must leave the set `side`."""

    side: int
    removed: int
    need: int


def weak_cuts(graph: Rotation, target: Target, check_time: Callable[[], None]) -> Iterator[Cut]:
    """Yield cuts that the connected `graph` leaves too thin: none exactly if it meets `target`.

    `need` counts the edges missing from `graph`. Each search finds the last vertex or edge of
    a failure; for k = 3 the first is tried exhaustively. Cost: O(m) searches of O(m) steps.
    The rule that k-vertex-connectivity takes more than k vertices is left to the caller.
    """
    for v, ring in enumerate(graph):
        if 0 < len(ring) < min(target.k, len(graph) - 1):
            yield Cut(1 << v, 0, target.k - len(ring))
    if target.by_vertices:
        for side, v in _behind_cut_vertices(graph, None):
            yield Cut(side, 1 << v, target.k - 1)
        for lost in range(len(graph) if target.k == 3 else 0):
            check_time()
            for side, v in _behind_cut_vertices(graph, lost):
                yield Cut(side, 1 << lost | 1 << v, 1)
    else:
        bridged = list(_behind_bridges(graph, None))
        for side in bridged:
            yield Cut(side, 0, target.k - 1)
        if target.k == 3:
            for edge in ((u, v) for u, ring in enumerate(graph) for v in ring if u < v):
                check_time()
                for side in _behind_bridges(graph, edge):
                    yield Cut(side, 0, 1)


def demanded_cut(graph: Rotation, target: Target, side: int, removed: int) -> Cut:
    """The definition: without `removed`, k - |removed| edges leave any proper part of the rest."""
    taken = side | removed
    old = sum(not taken >> w & 1 for v in members(side) for w in graph[v])
    return Cut(side, removed, target.k - removed.bit_count() - old)


def _behind_cut_vertices(graph: Rotation, lost: int | None) -> Iterator[tuple[int, int]]:
    """Yield (side, v) where, without `lost`, only v joins `side` to some other vertex."""
    everything = (1 << len(graph)) - 1
    gone = 0 if lost is None else 1 << lost
    for subtree, parent, climb in _subtrees(graph, lost, None):
        if climb <= 0 and subtree | 1 << parent | gone != everything:
            yield subtree, parent


def _behind_bridges(graph: Rotation, lost: Pair | None) -> Iterator[int]:
    """Yield vertex sets that just one edge other than `lost` leaves."""
    return (subtree for subtree, _, climb in _subtrees(graph, None, lost) if climb < 0)


def _subtrees(
    graph: Rotation, lost_vertex: int | None, lost_edge: Pair | None
) -> Iterator[tuple[int, int, int]]:
    """Search depth first, and yield (subtree, parent, climb) for each edge of the forest.

    `climb` is how many levels above the parent the other edges out of the subtree reach:
    0 if they reach just the parent, and -1 if there are none.
    """
    skipped = () if lost_edge is None else (lost_edge, lost_edge[::-1])
    depth = [-1] * len(graph)
    highest = [0] * len(graph)
    subtree = [1 << v for v in range(len(graph))]
    for root in range(len(graph)):
        if depth[root] >= 0 or root == lost_vertex:
            continue
        depth[root] = 0
        stack = [(root, -1, iter(graph[root]))]
        while stack:
            v, parent, untried = stack[-1]
            for w in untried:
                if w in (parent, lost_vertex) or (v, w) in skipped:
                    continue
                if depth[w] < 0:
                    depth[w] = highest[w] = len(stack)
                    stack.append((w, v, iter(graph[w])))
                    break
                if depth[w] < highest[v]:
                    highest[v] = depth[w]
            else:
                stack.pop()
                if stack:
                    yield subtree[v], parent, depth[parent] - highest[v]
                    subtree[parent] |= subtree[v]
                    highest[parent] = min(highest[parent], highest[v])
