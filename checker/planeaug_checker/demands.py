"""Verify a certificate of a lower bound for 3-edge or 3-vertex. docs/checker.md gives its form.

These are the tests of `demands` and `pair` in formal/Planeaug/Check/Demands.lean, which are proved
to be sound. Closed forms take the place of `hub` and `rim`.
"""

from typing import Any

from .embedding import Embedding, unset


class _Wrong(Exception):
    """The certificate does not fit the graph."""


def certified(graph: Embedding, by_vertices: bool, certificate: Any) -> int:
    """Return how many edges the certificate shows to be needed: none if it is wrong."""
    try:
        claims = _Claims(graph, by_vertices)
        return sum(claims.region(*entry) for entry in enumerate(certificate["regions"]))
    except (_Wrong, LookupError, TypeError, ValueError):  # it may hold anything
        return 0


def _require(condition: bool) -> None:
    if not condition:
        raise _Wrong


class _Claims:
    """No two regions may claim one face, and no two demands one corner."""

    def __init__(self, graph: Embedding, by_vertices: bool) -> None:
        self.graph, self.by_vertices = graph, by_vertices
        self.region_of = unset(graph.faces)
        self.taken = bytearray(graph.darts)  # the darts that arrive at claimed corners

    def region(self, number: int, region: Any) -> int:
        ends = sum(self._demand(number, gates) for gates in region["demands"])
        return max((ends + 1) // 2, self._pair(number, *region["pair"]) if "pair" in region else 0)

    def _claim(self, region: int, dart: int) -> None:
        face = self.graph.face[dart]
        _require(self.region_of[face] in (-1, region))
        self.region_of[face] = region

    def _vertex(self, v: Any) -> int:
        _require(type(v) is int and 0 <= v < self.graph.n)
        return int(v)

    def _dart(self, u: Any, v: Any) -> int:
        dart = self.graph.dart(self._vertex(u), self._vertex(v))
        _require(dart >= 0)
        return dart

    def _pair(self, region: int, u: Any, v: Any) -> int:
        """Both vertices must reach degree 3, and at most one edge joins them."""
        _require(self._vertex(u) != self._vertex(v))
        lacking = 0
        for x in u, v:
            ring = self.graph.ring(x)
            _require(len(ring) < 3)
            lacking += 3 - len(ring)
            for w in ring:
                self._claim(region, self._dart(w, x))
        return lacking - (v not in self.graph.ring(u))

    def _demand(self, region: int, gates: Any) -> int:
        """A curve through the gates shows a cut. Return the ends that one side must get."""
        _require(len(gates) in (1, 2))
        cut = [gate[1] for gate in gates if len(gate) == 3]
        passages = [self._gate(gate, cut) for gate in gates]
        _require(len({frozenset(gate[1:2] if gate[2:] else gate) for gate in gates}) == len(gates))
        _require(len(gates[0]) == 2 or self._splits(*passages[0], cut))
        for i, (_, dart) in enumerate(passages):
            last, _ = passages[i - 1]
            while dart != last:
                _require(not self.taken[dart])
                self.taken[dart] = True
                self._claim(region, dart)
                dart = self.graph.after(dart)
        return 3 - len(gates)

    def _gate(self, gate: Any, cut: list[int]) -> tuple[int, int]:
        """Return the darts along which a walk comes into the gate, and one goes out."""
        if len(gate) == 3 and self.by_vertices:
            u, x, v = gate
            return self._dart(u, x), self._dart(x, v)
        u, v = gate
        _require(u not in cut and v not in cut)
        return self._dart(v, u), self._dart(u, v)

    def _splits(self, into: int, out: int, cut: list[int]) -> bool:
        """Whether a vertex outside the cut lies on each side of a gate at a vertex."""
        graph = self.graph
        starts = out, graph.after(into)  # clockwise, the first dart of each side
        return starts[0] != starts[1] and all(
            graph.head(start) not in cut or graph.after(graph.twin[start]) not in starts
            for start in starts
        )
