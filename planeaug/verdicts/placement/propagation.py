"""One pass over the edges: place what is forced, guess where nothing is, never go back."""

from collections import deque
from itertools import accumulate

from planeaug_solver.faces import Chord

from .chords import ChordPool


class Propagation:
    """Invariant: the placed chords do not cross, and each candidate that crosses one is blocked.

    Candidates are numbered edge by edge. Cost of the whole pass: O(k log k) for k candidates.
    """

    def __init__(self, candidates: list[list[Chord]], pinned: dict[int, Chord]) -> None:
        self._first = [0, *accumulate(map(len, candidates))]
        self._chord = [chord for chords in candidates for chord in chords]
        self._edge = [edge for edge, chords in enumerate(candidates) for _ in chords]
        self._pool = ChordPool(self._chord)
        self._blocker: dict[int, int] = {}  # for a blocked candidate, the edge that crosses it
        self._open = list(map(len, candidates))  # how many candidates are not blocked
        self._forced = deque(edge for edge, count in enumerate(self._open) if count == 1)
        self._placed = dict(pinned)
        self._guessed = set(pinned)
        self._stuck: list[int] = []
        for edge, chord in pinned.items():
            self._place(edge, chord)

    def chords(self) -> list[Chord]:
        return [self._placed[edge] for edge in range(len(self._open))]

    def follow_forced_edges(self) -> list[int]:
        """Place each edge that has one candidate left. Return edges that conflict, if that shows
        a conflict which rests on no guess."""
        while self._forced and (self._guessed or not self._stuck):
            self._place_nearest(self._forced.popleft())
        return [] if self._guessed else self._causes(self._stuck[:1])

    def guess_the_rest(self) -> list[int]:
        """Return the edges that got stuck, with those that led there."""
        for edge in sorted(range(len(self._open)), key=self._open.__getitem__):
            if self._open[edge] and edge not in self._placed:
                self._guessed.add(edge)
                self._place_nearest(edge)
                self.follow_forced_edges()
        return self._causes(self._stuck)

    def _candidates(self, edge: int) -> range:
        return range(self._first[edge], self._first[edge + 1])

    def _place_nearest(self, edge: int) -> None:
        if self._open[edge] and edge not in self._placed:
            free = next(c for c in self._candidates(edge) if c not in self._blocker)
            self._place(edge, self._chord[free])

    def _place(self, edge: int, chord: Chord) -> None:
        self._placed[edge] = chord
        for candidate in self._pool.take_crossing(chord):
            other = self._edge[candidate]
            if other not in self._placed and candidate not in self._blocker:
                self._blocker[candidate] = edge
                self._open[other] -= 1
                if self._open[other] == 1:
                    self._forced.append(other)
                elif self._open[other] == 0:
                    self._stuck.append(other)

    def _causes(self, stuck: list[int]) -> list[int]:
        """Follow the blockers back, as far as the guesses."""
        causes, waiting = set(stuck), list(stuck)
        for edge in waiting:
            if edge not in self._guessed:
                blockers = {self._blocker[c] for c in self._candidates(edge) if c in self._blocker}
                waiting += blockers - causes
                causes |= blockers
        return sorted(causes)
