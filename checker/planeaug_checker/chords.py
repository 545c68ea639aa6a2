"""The ways to draw a new edge. docs/checker.md defines corners and chords."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product, starmap

from .embedding import Edge, Embedding, edge

Costs = Mapping[Edge, int]  # a whole number for each allowed pair u < v
Chord = int  # its two corners, as digits to the base `darts`


class Chords:
    """A corner is known by the dart that leaves it. Without costs, each pair costs 1.

    The chords at a vertex are listed only once they are asked for, as there may be too many.
    """

    def __init__(self, graph: Embedding, costs: Costs | None) -> None:
        self.graph, self.costs = graph, costs
        self.place = {dart: i for f in range(graph.faces) for i, dart in enumerate(graph.walk(f))}
        self._edges = {graph.ends(dart) for dart in range(graph.darts)}
        self._listed: dict[int, list[tuple[int, Chord]]] = {}
        self._corners: list[dict[int, list[int]]] = [{} for _ in range(graph.n)]  # by face
        for dart in range(graph.darts):
            self._corners[graph.tail[dart]].setdefault(graph.face[dart], []).append(dart)
        self._partners = defaultdict(set)
        for u, v in costs or ():
            if self.may_join(u, v):
                self._partners[u].add(v)
                self._partners[v].add(u)

    def may_join(self, u: int, v: int) -> bool:
        is_allowed = self.costs is None or edge(u, v) in self.costs
        return is_allowed and u != v and (u, v) not in self._edges

    def chord(self, corner: int, other: int) -> Chord:
        return min(corner, other) * self.graph.darts + max(corner, other)

    def corners(self, chord: Chord) -> tuple[int, int]:
        return divmod(chord, self.graph.darts)

    def ends(self, chord: Chord) -> Edge:
        corner, other = self.corners(chord)
        return edge(self.graph.tail[corner], self.graph.tail[other])

    def cost(self, chord: Chord) -> int:
        return 1 if self.costs is None else self.costs[self.ends(chord)]

    def length(self, face: int) -> int:
        return self.graph.start[face + 1] - self.graph.start[face]

    def at(self, u: int) -> list[tuple[int, Chord]]:
        """Return each chord at u, after the vertex at its other end."""
        if u not in self._listed:
            reach = self._in_reach(u)
            self._listed[u] = [(v, chord) for v, face in reach for chord in self._ways(u, v, face)]
        return self._listed[u]

    def inside(self, face: int) -> Iterator[Chord]:
        """Yield each chord of a face once. This is for costs only."""
        vertices = {self.graph.tail[dart] for dart in self.graph.walk(face)}
        for u in vertices:
            for v in self._partners[u] & vertices:
                if u < v:
                    yield from self._ways(u, v, face)

    def _ways(self, u: int, v: int, face: int) -> Iterator[Chord]:
        return starmap(self.chord, product(self._corners[u][face], self._corners[v][face]))

    def width(self, u: int) -> int:
        """Return the edges and chords at u, or more, without listing the chords."""
        own = self._corners[u]
        if self.costs is None:
            chords = sum(len(own[face]) * self.length(face) for face in own)
        else:
            chords = sum(len(own[f]) * len(self._corners[v][f]) for v, f in self._in_reach(u))
        return self.graph.degree(u) + chords

    def _in_reach(self, u: int) -> Iterator[tuple[int, int]]:
        """Yield each vertex that u may be joined to, with each face that they share."""
        graph, own = self.graph, self._corners[u]
        if self.costs is None:
            for face in own:
                vertices = {graph.tail[dart] for dart in graph.walk(face)}
                yield from ((v, face) for v in vertices if self.may_join(u, v))
        for v in self._partners[u]:
            yield from ((v, face) for face in own.keys() & self._corners[v].keys())

    def clash(self, one: Chord, other: Chord) -> bool:
        """Whether they cross, or are two ways to join the same vertices."""
        if self.ends(one) == self.ends(other):
            return one != other
        face, mine, its = self.graph.face, self.corners(one), self.corners(other)
        (i, j), (a, b) = sorted(sorted(self.place[c] for c in both) for both in (mine, its))
        return face[mine[0]] == face[its[0]] and i < a < j < b
