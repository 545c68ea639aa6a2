"""Turning whatever a caller passes as a problem and its solution into vertex numbers."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from itertools import chain, islice
from typing import Any, TypeGuard, cast

from planeaug.model.costs import Cost, Costs
from planeaug.model.graph import Pair, PlaneGraph, Rotation, is_ordered
from planeaug.model.problem import DEFAULT_TARGET, Problem, Solution, Target
from planeaug.model.result import Result
from planeaug.support.errors import InvalidInput
from planeaug.support.memory import collector_paused
from planeaug.support.wording import show, show_value

from .objects import as_plane_graph


class Malformed(Exception):
    """The solution cannot be read as edges on this graph. That is a verdict, not bad input."""


@collector_paused()
def as_problem(
    graph: object, target: object, cost: Cost | None, solution: object = None
) -> Problem:
    """Without a `target`, it is the solution's own. A note names whatever that overrules."""
    stated = stated_target(solution)
    chosen = Target.named(stated or DEFAULT_TARGET if target is None else target)
    plane, notes = as_plane_graph(graph), []
    if target is None and plane.target not in (None, chosen.name):
        source = "as the solution says" if stated else "by default"
        notes.append(f"the target is {chosen.name} {source}, though the graph says {plane.target}")
    if _is_document(solution) and {"returned", "edges"} <= solution.keys():
        notes.append('the solution has both "returned" and "edges"; only "returned" is judged')
    if notes:
        plane = replace(plane, notes=plane.notes + notes)
    return Problem(plane, chosen, None if cost is None else Costs(plane, cost))


def stated_target(solution: object) -> object:
    """The target that a solution names for itself, or None."""
    if isinstance(solution, Result):
        return solution.target
    return solution.get("target") if _is_document(solution) else None


def _is_document(solution: object) -> TypeGuard[Mapping[Any, Any]]:
    """networkx's `G.edges` is a mapping too, but also a set: of pairs."""
    return isinstance(solution, Mapping) and not isinstance(solution, Set)


def as_solution(graph: PlaneGraph, solution: object) -> Solution:
    if isinstance(solution, Solution):
        return solution
    edges, rotation = _parts(graph, solution)
    if _is_plain(graph, edges, rotation):  # a hunt reads thousands of these a second
        return Solution([(u, v) for u, v in cast(Rotation, edges)], cast(Rotation | None, rotation))
    return Solution(_edges(graph, edges), None if rotation is None else _rotation(graph, rotation))


def _is_plain(graph: PlaneGraph, edges: object, rotation: object) -> bool:
    """Whether they are lists of lists of vertex numbers, of the right lengths."""
    n, rings = len(graph.rotation), [] if rotation is None else rotation
    if graph.names is not None or type(edges) is not list or type(rings) is not list:
        return False
    if {*map(type, edges), *map(type, rings)} - {list} or {*map(len, edges)} - {2}:
        return False
    ends = [*chain.from_iterable(edges), *chain.from_iterable(rings)]
    is_whole = len(edges) <= 3 * n and (rotation is None or len(rings) == n)
    return is_whole and {*map(type, ends)} == {int} and 0 <= min(ends) <= max(ends) < n


def as_pairs(graph: PlaneGraph, pairs: object, argument: str) -> frozenset[Pair]:
    """Pairs u < v that are part of the question, so that a fault in them is bad input."""
    if pairs is None:
        return frozenset()
    if isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise InvalidInput(f"{argument} is a list of pairs, not {show_value(pairs)}")
    found = set()
    for pair in pairs:
        if not (is_ordered(pair) or isinstance(pair, Set)) or len(pair) != 2:
            raise InvalidInput(f"{argument} is a list of pairs, and {show_value(pair)} is no pair")
        try:
            u, v = sorted(_vertices(graph, pair, argument))
        except Malformed as fault:
            raise InvalidInput(str(fault)) from None
        if u == v:
            raise InvalidInput(f"{argument} joins {show(graph.name(u))} to itself")
        found.add((u, v))
    return frozenset(found)


def _parts(graph: PlaneGraph, solution: object) -> tuple[object, object]:
    if hasattr(solution, "edges") and hasattr(solution, "rotation"):
        return solution.edges, solution.rotation
    if _is_document(solution):
        if "returned" in solution:  # a fixture, whose own rotation is the input's
            solution = solution["returned"]
        if not _is_document(solution) or "edges" not in solution:
            raise Malformed('the solution has no "edges"')
        return solution["edges"], solution.get("rotation")
    if isinstance(solution, tuple | list) and len(solution) == 2 and graph.names is None:
        edges, rotation = solution
        # With numbers for names, a pair holds no lists, so this is no list of two pairs.
        if isinstance(rotation, Mapping) or (
            is_ordered(rotation) and any(map(is_ordered, rotation))
        ):
            return edges, rotation
    return solution, None


def _edges(graph: PlaneGraph, edges: object) -> list[Pair]:
    is_scalar = isinstance(edges, str | bytes) or getattr(edges, "ndim", None) == 0
    if is_scalar or not isinstance(edges, Iterable):
        raise Malformed(f"the new edges are not a list of pairs, but {show_value(edges)}")
    pairs = []
    # No plane graph has this many edges, so the rest, perhaps endless, changes no verdict.
    for number, edge in enumerate(islice(edges, 3 * len(graph.rotation) + 100), 1):
        if not (is_ordered(edge) or isinstance(edge, Set)) or len(edge) != 2:
            raise Malformed(f"new edge number {number} is not a pair, but {show_value(edge)}")
        ends = _vertices(graph, edge, f"new edge number {number}")
        u, v = sorted(ends) if isinstance(edge, Set) else ends
        pairs.append((u, v))
    return sorted(pairs) if isinstance(edges, Set) else pairs


def _rotation(graph: PlaneGraph, rotation: object) -> Rotation:
    if hasattr(rotation, "neighbors_cw_order"):
        try:
            embedded = as_plane_graph(rotation)
        except InvalidInput as error:
            raise Malformed(f"the new embedding is invalid: {error}") from None
        rotation = embedded.named_rotation(embedded.rotation)
    if _is_document(rotation):
        keys, rings = list(rotation), list(rotation.values())
    elif is_ordered(rotation) and isinstance(rotation, Iterable):
        rings = list(rotation)
        keys = list(range(len(rings)))
    else:
        raise Malformed(f"the new rotation is not a list or a mapping, but {show_value(rotation)}")

    numbered: dict[int, list[int]] = {}
    for v, ring in zip(_vertices(graph, keys, "the new rotation"), rings, strict=True):
        if v in numbered or not is_ordered(ring):
            raise Malformed(f"the new rotation needs one neighbour list for {show(graph.name(v))}")
        numbered[v] = _vertices(graph, ring, "the new rotation")
    try:
        return [numbered[v] for v in range(len(graph.rotation))]
    except KeyError as missing:
        name = show(graph.name(missing.args[0]))
        raise Malformed(f"the new rotation has no neighbour list for {name}") from None


def _vertices(graph: PlaneGraph, names: Iterable[object], place: str) -> list[int]:
    find = graph.index.find
    vertices = []
    for name in names:
        if (vertex := find(name)) is None:
            raise Malformed(f"{place} has {show_value(name)}, which is not a vertex")
        vertices.append(vertex)
    return vertices
