"""Parallel edges on one course, or a hair apart, which may be one link that is listed twice."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from planeaug.support.wording import counted

from .network import Edge, Network

_HAIR = 1e-3  # of an edge's length: less than a lane is wide, more than rounding shifts
_TRIED = 8  # courses between two vertices with which a further one is compared


def near_twins(network: Network) -> dict[Edge, Edge]:
    """Each edge that runs a hair from an earlier one between its ends, and that one."""
    between: dict[tuple[int, int], list[Edge]] = {}
    found = {}
    for edge in dict.fromkeys(network.edges):
        earlier = between.setdefault(edge[:2], [])
        if twin := next((e for e in earlier[-_TRIED:] if _are_close(network, e, edge)), None):
            found[edge] = twin
        else:
            earlier.append(edge)
    return found


def _are_close(network: Network, *edges: Edge) -> bool:
    import numpy as np
    import shapely

    first, second = (shapely.LineString(network.course(edge)) for edge in edges)
    with np.errstate(all="ignore"):
        return bool(first.hausdorff_distance(second) <= _HAIR * first.length)


def hidden_bridges(network: Network, near: dict[Edge, Edge]) -> set[tuple[int, int]]:
    """The pairs of vertices whose link would be a bridge, were it not doubled on its course."""
    copies = Counter(near.get(edge, edge) for edge in network.edges)
    if len(copies) == len(network.edges):
        return set()
    import networkx

    courses = Counter(edge[:2] for edge in copies)
    doubled = {edge[:2] for edge, count in copies.items() if count > 1 and courses[edge[:2]] == 1}
    bridges: Iterable[Any] = networkx.bridges(networkx.Graph(list(courses)))
    return doubled.intersection((min(pair), max(pair)) for pair in bridges)


def settle_twins(network: Network, fold: bool, places: Iterable[tuple[int, int, str]] = ()) -> None:
    """Fold the edges that are a hair from a parallel one, or else note the bridges that they and
    exact twins hide. `places` say where a file has the edge between two vertices."""
    near = near_twins(network)
    if fold and near:
        network.edges = [edge for edge in network.edges if edge not in near]
        network.notes.append(f"{counted(len(near), 'edge')} a hair from a parallel one folded")
    elif hiding := hidden_bridges(network, near):
        found = (f"in {place}" for u, v, place in places if (min(u, v), max(u, v)) in hiding)
        first = next(found, network.show(Edge(*min(hiding))))
        course = "on one course" + " or a hair apart" * any(e[:2] in hiding for e in near)
        network.notes.append(
            f"links that are doubled {course} hide {counted(len(hiding), 'bridge')}; the first is "
            f"{first}; if they are listed twice, pass --fold-twins"
        )
