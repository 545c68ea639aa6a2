"""Which chords cross.

A chord is two corners a < b of one face. Each face's corners are consecutive numbers, so chords
of different faces never alternate, and no test here needs to know about faces.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from planeaug_solver.faces import Chord


def cross(first: Chord, second: Chord) -> bool:
    (a, b), (c, d) = first, second
    return a < c < b < d or c < a < d < b


def any_crossing(chords: Iterable[Chord]) -> bool:
    """Chords that do not cross nest like brackets. Cost: O(k log k)."""
    open_until: list[int] = []
    for a, b in sorted(chords, key=lambda chord: (chord[0], -chord[1])):
        while open_until and open_until[-1] <= a:
            open_until.pop()
        if open_until and open_until[-1] < b:
            return True
        open_until.append(b)
    return False


class ChordPool:
    """Hands out the chords that cross a given one, in O(log k) time for each."""

    def __init__(self, chords: Sequence[Chord]) -> None:
        self._forwards = _Leaving(chords)
        self._backwards = _Leaving([(-b, -a) for a, b in chords])

    def take_crossing(self, chord: Chord) -> list[int]:
        """Indices of the chords that cross `chord`, but for some that were taken before."""
        a, b = chord
        return self._forwards.take(a, b) + self._backwards.take(-b, -a)


class _Leaving:
    """Chords in order of their start, under a binary tree that holds the furthest stop."""

    def __init__(self, chords: Sequence[Chord]) -> None:
        self._order = sorted(range(len(chords)), key=chords.__getitem__)
        self._starts = [chords[i][0] for i in self._order]
        self._stop: list[float] = [0] * len(chords)
        self._stop += [chords[i][1] for i in self._order]
        for node in range(len(chords) - 1, 0, -1):
            self._stop[node] = max(self._stop[2 * node], self._stop[2 * node + 1])

    def take(self, a: int, b: int) -> list[int]:
        """Remove the chords that start strictly between a and b and stop after b."""
        size, stop = len(self._order), self._stop
        low, high = size + bisect_right(self._starts, a), size + bisect_left(self._starts, b)
        nodes = []
        while low < high:
            nodes += [low] * (low % 2) + [high - 1] * (high % 2)
            low, high = (low + 1) // 2, high // 2
        taken = []
        while nodes:
            node = nodes.pop()
            if stop[node] <= b:
                continue
            if node < size:
                nodes += (2 * node, 2 * node + 1)
                continue
            taken.append(self._order[node - size])
            stop[node] = -math.inf
            while node := node // 2:
                stop[node] = max(stop[2 * node], stop[2 * node + 1])
        return taken
