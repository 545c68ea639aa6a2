"""What a user of HiGHS would write for the fewest edges. It proves nothing.

There is a 0-1 variable for each chord. Degree rows come first; whenever HiGHS has an optimum, the
crossings and the small cuts in it become rows, until it has none.
"""

import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import highspy
import networkx

from planeaug.model.graph import Pair, Rotation
from planeaug.structure import faces


def fewest_edges(rotation: Rotation, target: str, seconds: float) -> int | None:
    """For 3-edge or 3-vertex. None if it takes more than so many CPU seconds."""
    deadline = time.process_time() + seconds
    chords = [
        (f, i, j, min(u, v), max(u, v))
        for f, walk in enumerate(faces(rotation))
        for (i, u), (j, v) in combinations(enumerate(walk), 2)
        if u != v and v not in rotation[u]
    ]
    at, joining = defaultdict(list), defaultdict(list)
    for c, (*_, u, v) in enumerate(chords):
        at[u].append((c, v))
        at[v].append((c, u))
        joining[u, v].append(c)
    highs, every = highspy.Highs(), list(range(len(chords)))
    highs.silent()
    highs.setOptionValue("threads", 1)
    highs.addVars(len(every), [0] * len(every), [1] * len(every))
    highs.changeColsCost(len(every), every, [1] * len(every))
    highs.changeColsIntegrality(len(every), every, [highspy.HighsVarType.kInteger] * len(every))

    def row(least: float, members: list[int], most: float = highspy.kHighsInf) -> None:
        highs.addRow(least, most, len(members), members, [1] * len(members))

    def leave(side: set[int], removed: set[int]) -> None:
        inside = side | removed
        old = sum(v not in inside for u in side for v in rotation[u])
        row(3 - len(removed) - old, [c for u in side for c, v in at[u] if v not in inside])

    for v in range(len(rotation)):
        leave({v}, set())
    for members in joining.values():
        if len(members) > 1:
            row(0, members, 1)
    while (left := deadline - time.process_time()) > 0:
        highs.setOptionValue("time_limit", left)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            continue
        chosen, rows = [c for c, x in enumerate(highs.getSolution().col_value) if x > 0.5], 0
        for c, d in combinations(chosen, 2):
            (f, i, j, *_), (g, k, m, *_) = chords[c], chords[d]
            if f == g and i < k < j < m:
                row(0, [c, d], 1)
                rows += 1
        for side, removed in _small_cuts(rotation, [chords[c][3:] for c in chosen], target):
            leave(side, removed)
            rows += 1
        if not rows:
            return len(chosen)
    return None


def _small_cuts(
    rotation: Rotation, new: list[Pair], target: str
) -> Iterator[tuple[set[int], set[int]]]:
    """Sides that too few edges leave, each with the vertices that cut it off."""
    graph = networkx.from_dict_of_lists(dict(enumerate(rotation)))
    graph.add_edges_from(new)
    if target == "3-edge":
        edges = list(graph.edges)
        cuts = [(set(), [e, f]) for e in edges for f in _bridges_without(graph, e) if e != f]
    else:
        cuts = [({u, v}, []) for u in graph for v in _cut_vertices_without(graph, u)]
    for removed, edges in cuts:
        rest = networkx.restricted_view(graph, removed, edges)
        for side in sorted(networkx.connected_components(rest), key=len)[:-1]:
            yield side, removed


def _bridges_without(graph: networkx.Graph, edge: Pair) -> list[Pair]:
    graph.remove_edge(*edge)
    bridges = list(networkx.bridges(graph))
    graph.add_edge(*edge)
    return bridges


def _cut_vertices_without(graph: networkx.Graph, v: int) -> list[int]:
    edges = list(graph.edges(v))
    graph.remove_edges_from(edges)
    found = list(networkx.articulation_points(graph))
    graph.add_edges_from(edges)
    return found
