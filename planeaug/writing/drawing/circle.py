"""A biconnected outerplane graph on a circle: inner edges inside it, outer ones as arcs outside."""

import math
from collections import Counter

import numpy as np

from planeaug.model.graph import Pair, Rotation, edges_of

from .arithmetic import direction, settled
from .layers import fans_of
from .sketch import Line, Sketch, bow, darts, edge

_STRAIGHT_UP_TO = 8  # with more vertices, a short straight chord is lost against the circle
_STEPS_ROUND = 300


class Circle:
    """`cycle` is the walk round the outer face, which runs clockwise from the top."""

    def __init__(self, old: Rotation, cycle: list[int]) -> None:
        first = cycle.index(0)
        self._old, self._cycle, self._n = old, cycle[first:] + cycle[:first], len(cycle)
        self._place = {v: i for i, v in enumerate(self._cycle)}
        self._radius = min(72 + 6.5 * self._n, 330 + 0.7 * self._n)
        self._steps = max(2, _STEPS_ROUND // self._n)
        self._top = 0.0 if self._n % 2 else -0.5  # so that the polygon rests on a side
        self._positions = [complex(self._at(self._place[v], 0.0)) for v in range(self._n)]
        lines = {
            (u, v): self._inside(u, v) if self._span(u, v) > 1 else self._along(u, v)
            for u, v in edges_of(old)
        }
        self.sketch = Sketch(self._positions, lines, spacing=24.0)

    def new_lines(self, edges: list[Pair], layers: list[Rotation]) -> dict[int, Line]:
        """Draw each edge of a layer on its side, and a repeated edge on the side that is free."""
        outer_darts = set(darts(self._cycle))
        is_outer = {
            edge(v, w): (u, v) in outer_darts
            for layer in layers
            for (u, v), fan in fans_of(self._old, layer).items()
            for w in fan
        }
        copies = Counter([*self.sketch.lines, *(edge(u, v) for u, v in edges)])
        taken = {(ends, False) for ends in self.sketch.lines}
        lines, arcs = {}, {}
        for i, (u, v) in enumerate(edges):
            ends = edge(u, v)
            if u == v or (ends not in is_outer and copies[ends] == 1):
                continue
            first = is_outer.get(ends, False)
            outside = next((side for side in (first, not first) if (ends, side) not in taken), None)
            if outside is not None:
                taken.add((ends, outside))
                if outside:
                    arcs[i] = u, v
                else:
                    lines[i] = self._inside(u, v)
        open_side = self._open_side(list(arcs.values()))
        return lines | {i: self._outside(u, v, open_side) for i, (u, v) in arcs.items()}

    def _at(self, place: float | np.ndarray, height: float | np.ndarray) -> np.ndarray:
        angle = math.pi / 2 - math.tau * (place + self._top) / self._n
        return np.asarray(self._radius * (1 + height) * direction(angle))

    def _ahead(self, u: int, v: int) -> int:
        return (self._place[v] - self._place[u]) % self._n

    def _span(self, u: int, v: int) -> int:
        return min(self._ahead(u, v), self._ahead(v, u))

    def _along(self, u: int, v: int) -> Line:
        return self._round(u, v, 0.0) if self._ahead(u, v) == 1 else self._round(v, u, 0.0)[::-1]

    def _inside(self, u: int, v: int) -> Line:
        """Circular arcs whose angle with the circle grows with their span, up to a right angle,
        cross only where their ends alternate."""
        share = 2 * self._span(u, v) / self._n
        power = max(0.2, min(1.0, _STRAIGHT_UP_TO / self._n))
        bend = math.pi / 2 * (settled(share**power) - settled(share))
        inwards = -1 if self._ahead(u, v) == self._span(u, v) else 1
        return bow(self._positions[u], self._positions[v], inwards * bend)

    def _open_side(self, arcs: list[Pair]) -> int:
        """The side of the polygon that no arc shall pass over, chosen to keep the arcs short."""
        total = np.zeros(self._n)
        for u, v in arcs:
            first, last = sorted((self._place[u], self._place[v]))
            total[first:last] += self._n - 2 * (last - first)
        return int(total.argmin())

    def _outside(self, u: int, v: int, open_side: int) -> Line:
        if (open_side - self._place[u]) % self._n < self._ahead(u, v):
            return self._round(v, u, 0.62)[::-1]
        return self._round(u, v, 0.62)

    def _round(self, u: int, v: int, lift: float) -> Line:
        """Go clockwise from u to v. The height grows with the distance from either end, and all
        arcs bend on the same rays, so nested arcs cannot cross."""
        span = self._ahead(u, v)
        ticks = np.arange(span * self._steps + 1) / self._steps
        along = (
            ticks - direction(math.tau * ticks).imag / math.tau * 0.8
        )  # denser near the vertices
        behind, ahead = (np.clip(x, 0, None) * math.tau / self._n for x in (along, span - along))
        height = lift * settled((behind * ahead) ** 0.62 / (behind + ahead) ** 0.55)
        points = self._at(self._place[u] + along, height)
        return [self._positions[u], *points[1:-1].tolist(), self._positions[v]]
