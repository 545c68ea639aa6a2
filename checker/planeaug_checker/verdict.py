"""Hold an untrusted solution against the definitions."""

from array import array
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise, starmap
from math import inf
from typing import NamedTuple

from .bounds import lower_bound
from .connectivity import Witness, weakness
from .embedding import Edge, Embedding, Rows, crossing, edge
from .extension import changed_embedding, new_neighbours, not_simple, wrong_degree
from .plane import Plane, brief, counted, vertex_rows

Cost = Callable[[int, int], int | float | Fraction | None]


class Verdict(NamedTuple):
    """`minimum` is None where it is not decided; `total` is a feasible solution's cost."""

    feasible: bool
    minimum: bool | None
    lower_bound: int
    reason: str
    witness: Witness | None
    total: Fraction | None = None


class _Rejected(Exception):
    """Ends a check, with a reason and a witness as its `args`."""


_WEAKNESSES = {
    "too-small": "the graph has too few vertices to become {target}-connected",
    "bridge": "{0} is still a bridge",
    "cut-vertex": "{0} is still a cut vertex",
    "edge-cut": "removing the edges {0} and {1} disconnects the result",
    "separating-pair": "removing the vertices {0} and {1} disconnects the result",
}


def check(
    plane: Plane,
    edges: object,
    rotation: object,
    target: str,
    cost: Cost | None = None,
    certificate: object = None,
) -> Verdict:
    """Judge the new `edges` and the `rotation` of the augmented graph, whatever they hold.

    `cost(u, v)`, with u < v, is the price of a new edge, or None if the pair is forbidden.
    `certificate` goes to `lower_bound`. For least cost, hold the total against `cost_bound`.
    Raises ValueError for an unknown target or a price outside [0, inf).
    """
    bound = lower_bound(plane, target, certificate)
    try:
        ends = _read_edges(plane, edges)
        rings = _read_rotation(plane, rotation)
        _require_extension(plane, ends, rings)
        result = _plane_result(plane, rings)
        total = None if cost is None else _total(plane, ends, cost)
        _require_target(plane, result, target)
    except _Rejected as rejection:
        return Verdict(False, False, bound.value, *rejection.args)

    size = len(ends) // 2
    if size < bound.value:
        raise RuntimeError(f"a bug in the checker: a feasible solution beats {bound}")
    found = f"{target}-connected with {counted(size, 'new edge')}"
    if total is not None:
        why = "no solution costs less" if total == 0 else "no bound on the cost was checked"
        return Verdict(True, total == 0 or None, bound.value, f"{found}; {why}", None, total)
    if size == bound.value:
        return Verdict(True, True, bound.value, f"{found}; fewer cannot do: {bound.reason}", None)
    if bound.tight:
        reason = f"{found}, but by a theorem {bound.value} can do, and no fewer: {bound.reason}"
        return Verdict(True, False, bound.value, reason, Witness("not-minimum"))
    needed = f"at least {bound.value:,} {'is' if bound.value == 1 else 'are'} needed"
    return Verdict(True, None, bound.value, f"{found}; {needed}: {bound.reason}", None)


def _fault(kind: str, reason: str, *edges: Edge) -> _Rejected:
    return _Rejected(reason, Witness(kind, edges=edges))


def _read_edges(plane: Plane, edges: object) -> "array[int]":
    """Return the ends of the new edges, two by two."""
    if not isinstance(edges, (list, tuple)):
        raise _fault("malformed", "the new edges are not a list of pairs")
    rows = vertex_rows(list(edges), plane.n, lambda i: f"new edge number {i + 1}")
    if isinstance(rows, str):
        raise _fault("malformed", f"the new edges have {rows}")
    first, ends = rows
    if first != array("i", range(0, 2 * len(first), 2)):
        number = next(i for i, (a, b) in enumerate(pairwise(first), 1) if b - a != 2)
        raise _fault("malformed", f"new edge number {number} is not a pair")
    return ends


def _pairs(ends: "array[int]") -> list[Edge]:
    return [(ends[i], ends[i + 1]) for i in range(0, len(ends), 2)]


def _read_rotation(plane: Plane, rotation: object) -> Rows:
    given = list(rotation) if isinstance(rotation, (list, tuple)) else []
    if len(given) != plane.n:
        raise _fault(
            "malformed", "the new rotation does not have one neighbour list for each vertex"
        )
    rings = vertex_rows(given, plane.n, plane.ring_name)
    if isinstance(rings, str):
        raise _fault("malformed", f"the new rotation has {rings}")
    return rings


def _require_extension(plane: Plane, ends: "array[int]", rings: Rows) -> None:
    old, added = plane.embedding, new_neighbours(plane.n, ends)
    if (
        (v := not_simple(old, rings)) is not None
        or (v := wrong_degree(old, rings, added)) is not None
        or (v := changed_embedding(old, rings, added)) is not None
    ):
        raise _why_it_does_not_fit(plane, ends, rings, v)


def _why_it_does_not_fit(plane: Plane, ends: "array[int]", rings: Rows, v: int) -> _Rejected:
    """This only words a rejection. A fault in the list of edges goes before the ring of v."""
    graph, new = plane.embedding, _pairs(ends)
    taken = {edge(*graph.ends(dart)) for dart in range(graph.darts)}
    for pair in new:
        if pair[0] == pair[1]:
            return _fault("loop", f"a new edge is a loop at {plane.name(pair[0])}", pair)
        if edge(*pair) in taken:
            reason = f"the new edge {plane.edge_name(pair)} repeats an edge"
            return _fault("parallel-edge", reason, pair)
        taken.add(edge(*pair))

    first, tail = rings
    ring = tail[first[v] : first[v + 1]]
    expected = {*graph.ring(v), *(sum(pair) - v for pair in new if v in pair)}
    if v in ring:
        w, kind, fault = v, "loop", "include"
    elif repeats := [w for w, times in Counter(ring).items() if times > 1]:
        w, kind, fault = repeats[0], "parallel-edge", "repeat"
    elif differing := expected.symmetric_difference(ring):
        w, kind = min(differing), "edge-mismatch"
        fault = "leave out the edge to" if w in expected else "include an unlisted edge to"
    else:
        reason = f"the clockwise order of the old edges at {plane.name(v)} has changed"
        return _Rejected(reason, Witness("changed-embedding", (v,)))
    reason = f"in the new rotation, {plane.ring_name(v)} {fault} {plane.name(w)}"
    return _fault(kind, reason, (v, w))


def _plane_result(plane: Plane, rings: Rows) -> Embedding:
    result = Embedding(*rings)
    if result.euler() == 2:
        return result
    edges = crossing(plane.embedding, result)
    names = " and ".join(map(plane.edge_name, edges))
    if len(edges) == 1:
        reason = f"the ends of the new edge {names} lie in different faces"
    else:
        reason = f"the new edges {names} cross"
    raise _fault("crossing", reason, *edges)


def _total(plane: Plane, ends: "array[int]", cost: Cost) -> Fraction:
    total = Fraction()
    for pair in starmap(edge, _pairs(ends)):
        if (price := cost(*pair)) is None:
            reason = f"the new edge {plane.edge_name(pair)} is forbidden"
            raise _fault("forbidden-edge", reason, pair)
        if not 0 <= price < inf:
            raise ValueError(f"{plane.edge_name(pair)} costs {brief(price)}, outside [0, inf)")
        total += Fraction(price)
    return total


def _require_target(plane: Plane, result: Embedding, target: str) -> None:
    if witness := weakness(result, target):
        names = [*map(plane.name, witness.vertices), *map(plane.edge_name, witness.edges)]
        raise _Rejected(_WEAKNESSES[witness.kind].format(*names, target=target), witness)
