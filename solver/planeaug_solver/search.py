"""Make any plane graph 3-connected with few edges, by a local search towards a lower bound.

It triangulates, which meets both targets, and takes out each chord that is not needed. An end of a
chord is *spare* if no demand needs it. Spare ends then walk from demand to demand until two meet
and a chord can go. Where a region is too small for walks, its chords are drawn afresh, and it keeps
the better drawing.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from random import Random

from .demands import Demands
from .mesh import Mesh
from .model import Augmentation, Pair

Progress = Callable[[int, int], None]  # called with the chords so far, and the lower bound

STEPS_PER_CHORD, _FEWEST_STEPS, _MOST_STEPS = 50, 4_000, 400_000  # at effort 1
_GAINFUL_STEPS = 100_000  # a small graph gets its steps again while they gain, up to so many
_REACH = 16  # the corners that one step chooses from
_MOST_AT_A_VERTEX = 6  # darts that one step looks at
_PATCH = 24  # darts round the faces that are drawn afresh at once
_SMALL = 8  # chords; in a region of few more, every fourth turn draws afresh


def search(demands: Demands, bound: int, effort: int, progress: Progress) -> Augmentation:
    """No edge of the answer can be left out. The same input gives the same answer."""
    state = Search(demands, bound, Random(0))
    steps = max(STEPS_PER_CHORD * bound, _FEWEST_STEPS)
    for _ in range(max(1, _GAINFUL_STEPS // steps)):
        before = len(state.mesh.chords)
        state.improve(effort * min(steps, _MOST_STEPS), progress)
        if len(state.mesh.chords) == before:
            break
    return state.mesh.drawn()


class Search:
    """ends[i]    the darts of chords that start at the corners of demand i
    excess[r]  how far region r is above its bound
    changes    the chords added in this walk, and for each one removed the darts that it lay before
    """

    def __init__(self, demands: Demands, bound: int, random: Random) -> None:
        faces, self.random = demands.sides.faces, random
        self.mesh = mesh = Mesh(faces, by_vertices=demands.target.by_vertices)
        self.bound, self.owner, self.least = bound, demands.owner, demands.least
        self.region = [demands.region[f] for f in demands.sides.face]
        self.need = [demand.need for demand in demands.chosen]
        self.ends: list[list[int]] = [[] for _ in self.need]
        self.excess: Counter[int] = Counter()
        self.excess.subtract(demands.least)
        self.changes: list[int | Pair] = []

        for walk in faces:
            self._triangulate(mesh.dart[walk.start : walk.stop])
        mesh.trace()
        for chord in self._worst_first(mesh.chords):
            if not mesh.is_needed(chord):
                mesh.remove(chord)
        for chord in sorted(mesh.chords):
            self._enter(chord)

    def _triangulate(self, darts: list[int]) -> list[int]:
        """Corners without a demand are cut off first, so that many chords join two demands."""
        owner, corner = self.owner, self.mesh.corner
        self.random.shuffle(darts)
        idle = [d for d in darts if owner[corner[d]] < 0]
        return self.mesh.triangulate(idle + [d for d in darts if owner[corner[d]] >= 0], len(idle))

    def _worst_first(self, chords: Iterable[int]) -> list[int]:
        self.random.shuffle(chords := sorted(chords))
        return sorted(chords, key=self._demands_served)

    def _demands_served(self, chord: int) -> int:
        one, other = (self.owner[self.mesh.corner[d]] for d in (chord, chord + 1))
        return 0 if one == other else (one >= 0) + (other >= 0)

    def _enter(self, chord: int) -> None:
        corner = self.mesh.corner
        self.excess[self.region[corner[chord]]] += 1
        self.changes.append(chord)
        for d in chord, chord + 1:
            if (demand := self.owner[corner[d]]) >= 0:
                self.ends[demand].append(d)

    def _remove(self, x: int) -> None:
        corner, after = self.mesh.corner, self.mesh.after
        self.excess[self.region[corner[x]]] -= 1
        self.changes.append((after[x | 1], after[x & ~1]))
        for d in x, x ^ 1:
            if (demand := self.owner[corner[d]]) >= 0:
                self.ends[demand].remove(d)
        self.mesh.remove(x)

    def _is_spare(self, d: int) -> bool:
        demand = self.owner[self.mesh.corner[d]]
        return demand < 0 or len(self.ends[demand]) > self.need[demand]

    def _can_gain(self, d: int) -> bool:
        return d & ~1 in self.mesh.chords and self.excess[self.region[self.mesh.corner[d]]] > 0

    def improve(self, steps: int, progress: Progress) -> int:
        """Return the steps left. A region at its bound has no chord to spare, and is left alone."""
        chords, stride = self.mesh.chords, 4
        while steps > 0 and len(chords) > self.bound:
            busy = sorted(filter(self._can_gain, chords))
            spare = [d for chord in busy for d in (chord, chord + 1) if self._is_spare(d)]
            self.random.shuffle(spare)
            stride = min(max(4, min(len(busy) // len(spare), 2 * stride)), steps // len(spare) + 1)
            for d in spare:
                if self._can_gain(d) and self._is_spare(d):
                    self.changes.clear()
                    size = self.least[self.region[self.mesh.corner[d]]]
                    if self.random.random() * (size + _SMALL) < _SMALL / 4:
                        steps -= self._redraw(d)
                    else:
                        self._walk(d, stride)
                    steps -= stride
                    progress(len(chords), self.bound)
            self._prune(sorted(chords))
        return steps

    def _prune(self, chords: Iterable[int]) -> None:
        for chord in chords:
            if self._can_gain(chord) and not self.mesh.is_needed(chord):
                self._remove(chord)

    def _redraw(self, x: int) -> int:
        """Draw the chords round x afresh, and undo that if it takes more. Return the steps."""
        mesh, count = self.mesh, len(self.mesh.chords)
        if len(mesh.face[x]) > _PATCH:
            return 0
        faces, darts = [x], mesh.round_face(x)
        for d in darts:
            beyond = mesh.face[d ^ 1]
            is_new = d >= mesh.old and all(beyond is not mesh.face[e] for e in faces)
            if is_new and len(darts) + len(beyond) <= _PATCH:
                faces.append(d ^ 1)
                darts += mesh.round_face(d ^ 1)
        new = [chord for d in faces for chord in self._triangulate(mesh.round_face(d))]
        for chord in new:
            self._enter(chord)
        darts += (rival for chord in new for d in (chord, chord + 1) for rival in self._rivals(d))
        old = {d & ~1 for d in darts if d >= mesh.old}.difference(new)
        self._prune(order := self._worst_first(old) + self._worst_first(new))
        steps = len(order)
        for d in (d for chord in order for d in (chord, chord + 1)):
            if len(mesh.chords) > count and self._can_gain(d) and self._is_spare(d):
                self._walk(d, _SMALL)
                steps += _SMALL
        if len(mesh.chords) > count:
            for change in self.changes[::-1]:
                if isinstance(change, int):
                    self._remove(change)
                else:
                    self._enter(mesh.add(*change))
        return steps

    def _walk(self, x: int, steps: int) -> None:
        """Move the spare end x to another demand, one of whose other ends is then spare."""
        mesh, chance = self.mesh, self.random.random
        for _ in range(steps):
            if (chord := self._chord_instead_of(x)) is None:
                continue
            if mesh.is_needed(x):
                mesh.remove(chord)
                continue
            self._enter(chord)
            self._remove(x)
            x = chord + 1
            rivals = self._rivals(x)
            for rival in rivals:
                if not mesh.is_needed(rival):
                    return self._remove(rival)
            if rivals and chance() < 0.9:
                x = rivals[int(chance() * len(rivals))]
            if chance() < (0.5 if self._is_spare(x ^ 1) else 0.05):
                x ^= 1
        return None

    def _chord_instead_of(self, x: int) -> int | None:
        """Add a chord from the far end of x, mostly to a demand whose chord has a spare end."""
        mesh, chance, owner = self.mesh, self.random.random, self.owner
        after, before, tail, corner = mesh.after, mesh.before, mesh.tail, mesh.corner
        start, v = x ^ 1, tail[x ^ 1]
        near, served = mesh.near[v], owner[corner[start]]
        for _ in range(int(chance() * min(len(near), _MOST_AT_A_VERTEX))):
            start = after[start ^ 1]
        is_greedy, best, choice = chance() < 0.8, 0.0, None
        ahead, behind = after[start], before[start]
        for i in range(min(len(mesh.face[start]) - 3, _REACH)):
            if i & 1:
                d = ahead = after[ahead]
            else:
                d = behind = before[behind]
            if tail[d] in near or tail[d] == v:
                continue
            score, demand = chance(), owner[corner[d]]
            if is_greedy and demand >= 0 and demand != served:
                score += 1
                for end in self.ends[demand][:_MOST_AT_A_VERTEX]:
                    if end != x and self._is_spare(end ^ 1):
                        score += 0.7
                        break
            if score > best:
                best, choice = score, d
        return None if choice is None else mesh.add(start, choice)

    def _rivals(self, x: int) -> list[int]:
        """Other ends at the demand of x, or failing one at its vertex."""
        mesh = self.mesh
        if (demand := self.owner[mesh.corner[x]]) >= 0:
            return [d for d in self.ends[demand][:_MOST_AT_A_VERTEX] if d >> 1 != x >> 1]
        others = min(len(mesh.near[mesh.tail[x]]) - 1, _MOST_AT_A_VERTEX)
        return [x for _ in range(others) if (x := mesh.after[x ^ 1]) >= mesh.old]
