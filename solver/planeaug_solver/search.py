"""Make any plane graph 3-connected with few edges, by a local search towards a lower bound.

It triangulates, which meets both targets, and takes out each chord that is not needed. An end of a
chord is *spare* if no demand needs it. Spare ends then walk from demand to demand until two meet
and a chord can go.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from random import Random

from .demands import Demands
from .mesh import Mesh
from .model import Augmentation

Progress = Callable[[int, int], None]  # called with the chords so far, and the lower bound

# At effort 1, an attempt takes this many steps for each chord. A small graph gets several attempts.
_STEPS_PER_CHORD, _FEWEST_STEPS, _MOST_STEPS = 50, 4_000, 400_000
_REACH = 16  # the corners that one step chooses from
_MOST_AT_A_VERTEX = 6  # darts that one step looks at


def search(demands: Demands, bound: int, effort: int, progress: Progress) -> Augmentation:
    """No edge of the answer can be left out. The same input gives the same answer."""
    random = Random(0)
    steps = min(_STEPS_PER_CHORD * bound, _MOST_STEPS)
    attempts = -(-_FEWEST_STEPS // steps)

    def attempt() -> Mesh:
        state = _Search(demands, bound, random)
        state.improve(steps if attempts > 1 else steps * effort, progress)
        return state.mesh

    best = attempt()
    for _ in range(attempts * effort - 1 if attempts > 1 else 0):
        if len(best.chords) == bound:
            break
        best = min(best, attempt(), key=lambda mesh: len(mesh.chords))
    return best.drawn()


class _Search:
    """ends[i]    the darts of chords that start at the corners of demand i
    excess[r]  how far region r is above its bound
    """

    def __init__(self, demands: Demands, bound: int, random: Random) -> None:
        faces, self.random = demands.sides.faces, random
        self.mesh = mesh = Mesh(faces, by_vertices=demands.target.by_vertices)
        self.bound = bound
        self.owner = demands.owner
        self.region = [demands.region[f] for f in demands.sides.face]
        self.need = [demand.need for demand in demands.chosen]
        self.ends: list[list[int]] = [[] for _ in self.need]
        self.excess: Counter[int] = Counter()
        self.excess.subtract(demands.least)

        # Corners without a demand are cut off first, so that many chords join two demands.
        for walk in faces:
            corners = list(walk)
            self.random.shuffle(corners)
            corners.sort(key=lambda corner: self.owner[corner] >= 0)
            mesh.triangulate([mesh.dart[corner] for corner in corners])
        mesh.trace()
        chords = sorted(mesh.chords)
        self.random.shuffle(chords)
        for chord in sorted(chords, key=self._demands_served):
            if not mesh.is_needed(chord):
                mesh.remove(chord)
        for chord in sorted(mesh.chords):
            self._enter(chord)

    def _demands_served(self, chord: int) -> int:
        one, other = (self.owner[self.mesh.corner[d]] for d in (chord, chord + 1))
        return 0 if one == other else (one >= 0) + (other >= 0)

    def _enter(self, chord: int) -> None:
        corner = self.mesh.corner
        self.excess[self.region[corner[chord]]] += 1
        for d in chord, chord + 1:
            if (demand := self.owner[corner[d]]) >= 0:
                self.ends[demand].append(d)

    def _remove(self, x: int) -> None:
        corner = self.mesh.corner
        self.excess[self.region[corner[x]]] -= 1
        for d in x, x ^ 1:
            if (demand := self.owner[corner[d]]) >= 0:
                self.ends[demand].remove(d)
        self.mesh.remove(x)

    def _is_spare(self, d: int) -> bool:
        demand = self.owner[self.mesh.corner[d]]
        return demand < 0 or len(self.ends[demand]) > self.need[demand]

    def _can_gain(self, d: int) -> bool:
        return d & ~1 in self.mesh.chords and self.excess[self.region[self.mesh.corner[d]]] > 0

    def improve(self, steps: int, progress: Progress) -> None:
        """A region at its bound has no chord to spare, so only the others are searched."""
        chords, stride = self.mesh.chords, 4
        while steps > 0 and len(chords) > self.bound:
            busy = sorted(filter(self._can_gain, chords))
            spare = [d for chord in busy for d in (chord, chord + 1) if self._is_spare(d)]
            self.random.shuffle(spare)
            stride = min(max(4, min(len(busy) // len(spare), 2 * stride)), steps // len(spare) + 1)
            for d in spare:
                if self._can_gain(d) and self._is_spare(d):
                    self._walk(d, stride)
                    steps -= stride
                    progress(len(chords), self.bound)
            self._prune(sorted(chords))

    def _prune(self, chords: Iterable[int]) -> None:
        for chord in chords:
            if self._can_gain(chord) and not self.mesh.is_needed(chord):
                self._remove(chord)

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
