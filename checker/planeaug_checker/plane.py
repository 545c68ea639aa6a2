"""The input graph: simple, connected and plane, or refused."""

import re
import reprlib
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from .embedding import Edge, Embedding, Rows, crossing, edge, entries_in, flattened

_MOST_ENTRIES = 2**29  # so that every index fits 32 bits


class InvalidGraph(ValueError):
    """The rotation is not that of a simple connected plane graph."""


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number:,} {noun}s"


def brief(value: object) -> str:
    """Show an untrusted value in one short line, without the address that reprlib may add."""
    try:
        return re.sub(" at 0x[0-9a-f]+>", ">", " ".join(reprlib.repr(value).splitlines()))
    except Exception:  # an integer with too many digits, for one
        return f"<{type(value).__name__}>"


def vertex_rows(rows: list[Any], n: int, place: Callable[[int], str]) -> Rows | str:
    """Copy rows of vertices below n, or say what is wrong. Nobody else may hold `rows`."""
    if (entries := entries_in(rows)) < 0:
        if odd := [i for i, row in enumerate(rows) if not isinstance(row, (list, tuple))]:
            return f"{counted(len(odd), 'non-list')}; the first is {place(odd[0])}"
        rows = list(map(tuple, rows))  # a subclass could answer differently each time
        entries = entries_in(rows)
    if entries > _MOST_ENTRIES:
        return f"{entries:,} entries, and the limit is {_MOST_ENTRIES:,}"
    if flat := flattened(rows, entries, n):
        return flat
    strays = [
        (i, v) for i, row in enumerate(rows) for v in row if type(v) is not int or not 0 <= v < n
    ]
    i, v = strays[0]
    return f"{counted(len(strays), 'unknown vertex name')}; the first is {brief(v)}, in {place(i)}"


class Plane:
    """A simple connected plane graph, validated and copied in O(n + m) time.

    `rotation[v]` lists the neighbours of v clockwise. `names[v]` stands for v in
    messages. Raises InvalidGraph. The attributes are private to this package.
    """

    def __init__(self, rotation: list[list[int]], names: Sequence[object] | None = None) -> None:
        if not isinstance(rotation, (list, tuple)):
            raise InvalidGraph("the rotation is not a list of neighbour lists")
        rotation = list(rotation)
        if not rotation:
            raise InvalidGraph("the graph has no vertices")
        self.n = len(rotation)
        self.names = range(self.n) if names is None else names
        if len(self.names) != self.n:
            raise InvalidGraph("the names and the neighbour lists differ in number")
        rings = vertex_rows(rotation, self.n, self.ring_name)
        if isinstance(rings, str):
            raise InvalidGraph(f"the graph has {rings}")
        try:
            self.embedding = Embedding(*rings)
        except ValueError:
            first, tail = rings
            raise InvalidGraph(self._not_simple([tail[a:b] for a, b in pairwise(first)])) from None
        roots, parent = self.embedding.forest()
        if len(roots) > 1:
            raise InvalidGraph(
                f"the graph has {len(roots)} components; "
                f"no path leads from {self.name(0)} to {self.name(roots[1])}"
            )
        if self.embedding.euler() != 2:
            raise InvalidGraph(self._not_plane(parent))

    def rotation(self) -> list[list[int]]:
        """Return the graph that was validated, in new lists."""
        return self.embedding.rings()

    def name(self, vertex: int) -> str:
        name = self.names[vertex]
        bare = isinstance(name, str) and name.isprintable() and name and " " not in name
        return str(name) if bare else repr(name)

    def edge_name(self, ends: Edge) -> str:
        u, v = map(self.name, ends)
        return f"{u}-{v}" if u.isalnum() and v.isalnum() else f"{u} -- {v}"

    def ring_name(self, vertex: int) -> str:
        return f"the neighbours of {self.name(vertex)}"

    def _not_simple(self, rings: Sequence[Sequence[int]]) -> str:
        darts = Counter((u, v) for u, ring in enumerate(rings) for v in ring)
        if loops := [u for u, v in darts if u == v]:
            return (
                f"the graph has {counted(len(loops), 'loop')}; "
                f"the first is at {self.name(loops[0])}"
            )
        if repeats := {edge(*dart) for dart, times in darts.items() if times > 1}:
            return (
                f"the graph has parallel edges between {counted(len(repeats), 'pair')} of "
                f"vertices; the first is {self.edge_name(min(repeats))}"
            )
        one_sided = [(u, v) for u, v in darts if (v, u) not in darts]
        u, v = map(self.name, one_sided[0])
        return (
            f"the graph has {counted(len(one_sided), 'one-sided edge')}; "
            f"the first: {u} lists {v}, but {v} does not list {u}"
        )

    def _not_plane(self, parent: Sequence[int]) -> str:
        graph = self.embedding
        tree = [
            [v for v in graph.ring(u) if parent[v] == u or parent[u] == v] for u in range(self.n)
        ]
        one, other = map(self.edge_name, crossing(Plane(tree).embedding, graph))
        return (
            f"the rotation is not plane: vertices - edges + faces is {graph.euler()}, not 2; "
            f"drawn round a spanning tree, {one} crosses {other}"
        )
