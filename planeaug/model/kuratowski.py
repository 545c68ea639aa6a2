"""A Kuratowski subgraph of a large graph, in a few planarity tests' time.

networkx runs one test of the whole graph for each edge, which takes hours at 10,000 vertices.
Here edges go in large batches, and what is left is smoothed, so that the tests soon become small.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import Any

import networkx

from .graph import Pair

# An edge of the smoothed graph stands for a path: None for itself, or (middle, one half, other).
Route = Any
Smoothed = dict[Pair, Route]

_SMALL = 30  # edges that are cheaper to try one by one
_EFFORT = 30  # the tests together may see the smoothed graph this many times,
_LEAST_EFFORT = 200_000  # and at least this many edges


def is_planar(edges: Iterable[Pair]) -> bool:
    return _is_planar(_smoothed(dict.fromkeys(edges)))


def kuratowski_paths(edges: Iterable[Pair]) -> list[list[int]]:
    """Return the paths of a subdivided K5 or K3,3 in a graph that is not planar, each from its
    smaller end. If that takes too long, return those of a larger subgraph that is not planar."""
    graph = _smoothed(dict.fromkeys(edges))
    allowance = max(_EFFORT * len(graph), _LEAST_EFFORT)
    batches, rounds = 2, 0
    while not _is_minimal(graph) and allowance > 0:
        size = len(graph)
        spare = list(graph) if size <= _SMALL or batches > size else _off_forest(graph, rounds)
        step = 1 if size <= _SMALL else -(-len(spare) // batches)
        kept = graph
        for start in range(0, len(spare), step):
            batch = set(spare[start : start + step])
            fewer = {edge: route for edge, route in kept.items() if edge not in batch}
            trial = _smoothed(fewer)
            allowance -= len(fewer)
            if not _is_planar(trial):
                kept, graph = fewer, trial
            if _is_minimal(graph) or allowance <= 0:
                break
        rounds += 1
        if 4 * len(graph) > 3 * size:
            batches *= 2
    return sorted(_path(u, v, route) for (u, v), route in graph.items())


def _order(graph: Collection[Pair]) -> int:
    return len({v for edge in graph for v in edge})


def _is_minimal(graph: Smoothed) -> bool:
    """For a smoothed graph that is not planar: only K3,3 has 9 edges, only K5 has 5 vertices."""
    return len(graph) == 9 or (len(graph) == 10 and _order(graph) == 5)


def _is_planar(graph: Smoothed) -> bool:
    if len(graph) < 9:
        return True
    return len(graph) <= 3 * _order(graph) - 6 and networkx.is_planar(networkx.Graph(list(graph)))


def _smoothed(graph: Smoothed) -> Smoothed:
    """Remove loops, parallel edges and vertices of degree below 3, none of which affect
    planarity. Cost: O(m)."""
    around: defaultdict[int, dict[int, Route]] = defaultdict(dict)
    for (u, v), route in graph.items():
        if u != v:
            around[u][v] = around[v][u] = route
    pending = [v for v, routes in around.items() if len(routes) < 3]
    while pending:
        v = pending.pop()
        routes = around.pop(v, {})
        for u in routes:
            del around[u][v]
        if len(routes) == 2:
            a, b = sorted(routes)
            if b not in around[a]:
                around[a][b] = around[b][a] = (v, routes[a], routes[b])
        pending += [u for u in routes if len(around[u]) < 3]
    return {(u, v): route for u in around for v, route in around[u].items() if u < v}


def _path(first: int, last: int, route: Route) -> list[int]:
    path, pending = [first], [(last, route)]
    while pending:
        end, route = pending.pop()
        if route is None:
            path.append(end)
        else:
            middle, near, far = route
            near, far = (near, far) if path[-1] < end else (far, near)
            pending += [(end, far), (middle, near)]
    return path


def _off_forest(graph: Smoothed, rounds: int) -> list[Pair]:
    """The edges off a breadth-first forest. Deleting only these keeps the graph connected.

    Vertices prefer a parent that has no child yet. That keeps both rails of a ladder in the
    forest, so that its rungs can go. Edges come in the order of the search, so that a batch is
    one region, and each round starts the search somewhere else.
    """
    around = defaultdict(list)
    for u, v in graph:
        around[u].append(v)
        around[v].append(u)
    roots = list(around)
    shift = rounds * 7919 % len(roots)
    rank: dict[int, int] = {}
    forest = set()
    children: Counter[int] = Counter()
    for root in roots[shift:] + roots[:shift]:
        layer = [] if root in rank else [root]
        while layer:
            rank.update({v: len(rank) + i for i, v in enumerate(layer)})
            parents = defaultdict(list)
            for u in layer:
                for v in around[u]:
                    if v not in rank:
                        parents[v].append(u)
            layer = list(parents)
            for v, choices in sorted(parents.items(), key=lambda item: len(item[1])):
                parent = min(choices, key=children.__getitem__)
                children[parent] += 1
                forest.add((min(parent, v), max(parent, v)))
    return sorted((edge for edge in graph if edge not in forest), key=lambda edge: rank[edge[0]])
