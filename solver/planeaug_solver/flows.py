"""Cuts of weight below k in a graph with weighted edges, by Even's test of connectivity.

The vertices are taken in turn, and each must send k units of flow to those before it. In a random
order the j-th finds them within about n/j steps, so a whole pass takes about O(n log n). SciPy's
flows would take O(n) for each vertex.
"""

from array import array
from collections.abc import Sequence

from .faces import zeros

Cut = tuple[list[int], list[int]]  # the vertices removed, and those of one side


class Network:
    """Arc a has the reverse a ^ 1. By vertices, v is an arc of capacity 1 from node v + n to v.

    first[p], following[a]  the arcs out of node p, as a linked list that ends in 0
    room[a]                 what more can flow along a
    seen[p], via[p]         the last search that reached p, and the arc that it came along
    steps                   the arcs looked at so far
    """

    def __init__(
        self,
        n: int,
        by_vertices: bool,
        tails: Sequence[int],
        heads: Sequence[int],
        weights: Sequence[float],
    ) -> None:
        self.n, self.entry = n, n if by_vertices else 0
        self.arcs, self.searches, self.reached, self.steps = 2, 0, 0, 0
        size = 2 + 2 * n + 4 * len(tails)
        self.following, self.head = zeros(size), zeros(size)
        self.room = array("d", [0.0]) * size
        self.first, self.is_sink = zeros(2 * n), zeros(2 * n)
        self.seen, self.via, self.queue = zeros(2 * n), zeros(2 * n), zeros(2 * n)
        for edge in range(len(tails)):
            u, v, weight = tails[edge], heads[edge], weights[edge]
            self._join(u, v + self.entry, weight, 0 if by_vertices else weight)
            if by_vertices:
                self._join(v, u + n, weight, 0)
        for v in range(self.entry):
            self._join(v + n, v, 1, 0)

    def _join(self, p: int, q: int, forth: float, back: float) -> None:
        a = self.arcs
        self.head[a], self.room[a], self.following[a] = q, forth, self.first[p]
        self.head[a + 1], self.room[a + 1], self.following[a + 1] = p, back, self.first[q]
        self.first[p], self.first[q], self.arcs = a, a + 1, a + 2

    def thin_cuts(self, order: list[int], k: int, least: float) -> list[Cut]:
        """Some cuts that weigh less than `least` ≤ k, and at least one if there is any."""
        cuts: list[Cut | None] = []
        few = k if self.entry else 1  # a cut could remove all of fewer sinks
        for j in range(few):
            for i in range(j):
                cuts.append(self.cut_between(order[j], order[i], least))
        for j in range(self.n):
            if j >= few:
                cuts.append(self._cut_from(order[j], least))
            self.is_sink[order[j]] = 1
        for v in order:
            self.is_sink[v] = 0
        return list(filter(None, cuts))

    def cut_between(self, u: int, v: int, least: float) -> Cut | None:
        self.is_sink[v + self.entry] = 1
        cut = self._cut_from(u, least)
        self.is_sink[v + self.entry] = 0
        return cut

    def _cut_from(self, source: int, least: float) -> Cut | None:
        """The lightest cut with the smallest side. The network is left as it was."""
        flow, changes = 0.0, []
        while flow < least and (sink := self._search(source)) >= 0:
            push, p = least, sink
            while p != source:
                push, p = min(push, self.room[self.via[p]]), self.head[self.via[p] ^ 1]
            p = sink
            while p != source:
                a = self.via[p]
                self.room[a] -= push
                self.room[a ^ 1] += push
                changes.append((a, push))
                p = self.head[a ^ 1]
            flow += push
        for a, push in changes:
            self.room[a] += push
            self.room[a ^ 1] -= push
        if flow >= least:
            return None
        removed, side = [], []
        for i in range(self.reached):
            p = self.queue[i]
            if p < self.n:
                side.append(p)
            elif self.seen[p - self.n] != self.searches:
                removed.append(p - self.n)
        return removed, side

    def _search(self, source: int) -> int:
        """Breadth first, to the nearest sink or else -1. The queue keeps what was reached."""
        self.searches += 1
        self.seen[source], self.queue[0] = self.searches, source
        done, self.reached = 0, 1
        while done < self.reached:
            a = self.first[self.queue[done]]
            done += 1
            while a:
                q = self.head[a]
                self.steps += 1
                if self.room[a] > 1e-9 and self.seen[q] != self.searches:
                    self.seen[q], self.via[q], self.queue[self.reached] = self.searches, a, q
                    self.reached += 1
                    if self.is_sink[q]:
                        return q
                a = self.following[a]
        return -1
