"""The interval recurrence for covering one face's bridges. docs/costs.md proves it.

The darts of the face are 0..L−1, and corner i precedes dart i. C(s, t) is the least cost of
non-crossing chords among the corners s..t that cover each bridge with both darts in s..t−1.
With s′ the twin of s, it is the least of:

    skip   C(s+1, t)                                  unless s < s′ < t
    split  C(s, k) + w(s, k) + C(k, t)                for s < k < t
    span   C(s, i) + w(i, j) + C(i, j) + C(j, t)      for s < i ≤ s′ < j ≤ t
"""

from typing import Any, NamedTuple

import numpy as np

from .model import Pair

_Array = np.ndarray[Any, Any]
_ROWS_AT_ONCE = 32  # a block of this many rows stays in the processor's cache


class Candidates(NamedTuple):
    """The allowed chords `low` < `high`, sorted. No feasible total reaches the weight `never`."""

    low: _Array
    high: _Array
    weight: _Array
    never: Any


class Covering:
    """The table of C. `bridges` maps the first dart of each bridge to its second."""

    def __init__(self, length: int, bridges: dict[int, int], chords: Candidates) -> None:
        """Fill the rows from the last to the first, each from left to right."""
        self._length, self._bridges, self._chords = length, bridges, chords
        self._first = np.searchsorted(chords.low, range(length + 2)).tolist()
        self._closed = chords.weight.copy()  # w(i, j) + C(i, j), once row i is known
        self._table = np.full((length + 1, length + 1), chords.never, chords.weight.dtype)
        np.fill_diagonal(self._table, 0)
        for s in reversed(range(length)):
            self._fill_row(s)

    @property
    def exists(self) -> bool:
        return bool(self._table[0, self._length] < self._chords.never)

    def chords(self) -> list[Pair]:
        """Return a cheapest covering, by asking each interval again for its best option."""
        chosen = []
        intervals = [(0, self._length)]
        while intervals:
            s, t = intervals.pop()
            if s == t:
                continue
            chord = self._best_chord(s, t)
            if chord is None:
                intervals.append((s + 1, t))
            else:
                i, j = chord
                chosen.append(chord)
                intervals += [(j, t), (i, j), (s, i)]
        return chosen

    def _fill_row(self, s: int) -> None:
        table, row = self._table, self._table[s]
        twin = self._bridges.get(s, self._length)
        row[s + 1 : twin + 1] = table[s + 1, s + 1 : twin + 1]
        own = range(self._first[s], self._first[s + 1])
        ends = self._chords.high[own.start : own.stop].tolist()
        spanned = s not in self._bridges
        for chord, k in zip(own, ends, strict=True):
            if k > twin and not spanned:  # C(s, i) is now final for every i ≤ s′
                self._span(s, twin)
                spanned = True
            self._closed[chord] += row[k]
            if self._closed[chord] < self._chords.never:
                rest = row[k + 1 :]
                np.minimum(rest, self._closed[chord] + table[k, k + 1 :], out=rest)
        if not spanned:
            self._span(s, twin)

    def _span(self, s: int, twin: int) -> None:
        row, never = self._table[s], self._chords.never
        chords = self._spanning(s, twin)
        up_to = np.full_like(row, never)  # for each j, the best choice of i
        costs = row[self._chords.low[chords]] + self._closed[chords]
        np.minimum.at(up_to, self._chords.high[chords], costs)
        ends = np.flatnonzero(up_to < never)
        for start in range(0, len(ends), _ROWS_AT_ONCE):
            block = ends[start : start + _ROWS_AT_ONCE]
            options = self._table[block, block[0] :]
            options += up_to[block, None]
            np.minimum(row[block[0] :], options.min(axis=0), out=row[block[0] :])

    def _spanning(self, s: int, twin: int) -> _Array:
        """The chords (i, j) with s < i ≤ s′ < j."""
        start, stop = self._first[s + 1], self._first[twin + 1]
        return np.arange(start, stop)[self._chords.high[start:stop] > twin]

    def _best_chord(self, s: int, t: int) -> Pair | None:
        """None stands for skipping, which wins a tie. A split is a span with i = s."""
        table, (low, high, _, _) = self._table, self._chords
        twin = self._bridges.get(s, t)
        if twin >= t and table[s + 1, t] <= table[s, t]:
            return None
        chords = np.arange(self._first[s], self._first[s + 1])
        chords = chords[high[chords] < t]
        if twin < t:
            spanning = self._spanning(s, twin)
            chords = np.concatenate([chords, spanning[high[spanning] <= t]])
        costs = table[s, low[chords]] + self._closed[chords] + table[high[chords], t]
        best = chords[costs.argmin()]
        return int(low[best]), int(high[best])
