"""A plane graph with chords that come and go, and that stays 3-connected throughout."""

from collections.abc import Iterable
from itertools import chain

from .faces import Faces
from .model import Augmentation, Rotation

_LONG_FACE = 64  # two faces from this length on remember what they share
_FIRST_TRY = 64  # steps


class _Face(set[int]):
    """The vertices of a face, or for 3-edge its edges."""

    __slots__ = ("gained", "met")

    def __init__(self, items: Iterable[int]) -> None:
        super().__init__(items)
        self.gained: list[int] | None = None  # kept once another face remembers this one
        self.met: dict[int, tuple[_Face, int, int, set[int]]] | None = None

    def gain(self, items: Iterable[int]) -> None:
        self.update(items)
        if self.gained is not None:
            self.gained += items

    def shared_with(self, other: "_Face") -> set[int]:
        """Only what either has gained since the last time is looked at again."""
        ours, theirs, met = self.gained or [], other.gained or [], self.met or {}
        self.gained, other.gained, self.met = ours, theirs, met
        if id(other) in met:
            _, i, j, before = met[id(other)]
            shared = {x for x in chain(before, ours[i:], theirs[j:]) if x in self and x in other}
        else:
            shared = self & other
        met[id(other)] = other, len(ours), len(theirs), shared
        return shared


class Mesh:
    """Dart d has the twin d ^ 1, and a chord is named by its even dart.

    after[d], before[d]  the darts beside d in its face
    tail[d]              the vertex that d leaves
    corner[d]            the corner of the given graph at which d starts
    near[v]              the neighbours of v
    face[d]              what lies on the face of d; set by `trace`
    """

    def __init__(self, faces: Faces, by_vertices: bool) -> None:
        self._by_vertices = by_vertices
        self.corner = [c for pair in enumerate(faces.twin) if pair[0] < pair[1] for c in pair]
        self.dart = dart = sorted(range(len(self.corner)), key=self.corner.__getitem__)
        self.old = len(dart)  # darts from here on are those of chords
        size = 6 * len(faces.rotation)  # a triangulation, and one chord on trial
        self.after, self.before = [0] * size, [0] * size
        for walk in faces:
            previous = dart[walk[-1]]
            for d in dart[walk.start : walk.stop]:
                self.after[previous], self.before[d], previous = d, previous, d
        self.tail = [faces.vertex[c] for c in self.corner] + [0] * (size - self.old)
        self.corner += [0] * (size - self.old)
        self.near = list(map(set, faces.rotation))
        self.face = [_Face(())] * size
        self.chords: set[int] = set()
        self._item = self.tail if by_vertices else [d >> 1 for d in range(size)]
        self._unused = list(range(size - 2, self.old - 1, -2))
        self._last_blocked_at: dict[int, int] = {}  # for a vertex, one of its darts

    def triangulate(self, darts: list[int], first: int) -> list[int]:
        """Cut the corners off one face, in this order where no edge is in the way.

        Of two corners in a row, one is always free, or two edges would cross. Beyond the `first`
        few, a corner that gains a chord waits for the others, which keeps the degrees low.
        """
        tail, chords = self.tail, []
        join = self.add if self.face[darts[0]] else self._splice
        turn = {d: i for i, d in enumerate(darts)}
        for i, d in enumerate(darts):
            if len(turn) == 3:
                break
            if turn.get(d) != i:
                continue
            p, q = self.before[d], self.after[d]
            if tail[p] != tail[q] and tail[q] not in self.near[tail[p]]:
                del turn[d]
                chords.append(d := join(p, q))
                if i < (j := turn.pop(p)) < first:
                    turn[d], darts[j] = j, d
                    continue
            turn[d] = len(darts)
            darts.append(d)
        return chords

    def round_face(self, d: int) -> list[int]:
        darts = [d]
        while (d := self.after[d]) != darts[0]:
            darts.append(d)
        return darts

    def trace(self) -> None:
        """Once every face is a triangle."""
        item, face = self._item, self.face
        for d in chain(range(self.old), self.chords, (chord + 1 for chord in self.chords)):
            if not face[d]:
                p, q = self.before[d], self.after[d]
                face[d] = face[p] = face[q] = _Face((item[d], item[p], item[q]))

    def add(self, p: int, q: int) -> int:
        """Join the corners before two darts of a face, in the time of the smaller part."""
        whole, chord, after, item = self.face[p], self._splice(p, q), self.after, self._item
        one, two = [chord], [chord + 1]
        while (a := after[one[-1]]) != chord and (b := after[two[-1]]) != chord + 1:
            one.append(a)
            two.append(b)
        darts = one if a == chord else two
        part = _Face([item[d] for d in darts])
        for d in darts:
            self.face[d] = part
        whole -= part
        whole.gain((item[chord], item[chord + 1]))
        self.face[darts[0] ^ 1] = whole
        return chord

    def _splice(self, p: int, q: int) -> int:
        chord, after, before, tail = self._unused.pop(), self.after, self.before, self.tail
        for d, here, there, previous in (chord, p, q, before[p]), (chord + 1, q, p, before[q]):
            after[previous], before[d], after[d], before[there] = d, previous, there, d
            tail[d], self.corner[d] = tail[here], self.corner[here]
            self.near[tail[here]].add(tail[there])
        self.chords.add(chord)
        return chord

    def remove(self, x: int) -> None:
        """Take out the chord of a dart, in the time of its smaller face."""
        after, before, face, tail = self.after, self.before, self.face, self.tail
        if len(face[x]) > len(face[x ^ 1]):
            x ^= 1
        large, d = face[x ^ 1], after[x]
        large.gain(face[x])
        if not self._by_vertices:
            large.remove(x >> 1)
        while d != x:
            face[d], d = large, after[d]
        for d in x, x ^ 1:
            after[before[d]], before[after[d ^ 1]] = after[d ^ 1], before[d]
            self.near[tail[d]].remove(tail[d ^ 1])
        self.chords.remove(x & ~1)
        self._unused.append(x & ~1)

    def is_needed(self, x: int) -> bool:
        """Whether a third face touches both faces of the chord: in edges, or off its ends."""
        if len(self.near[self.tail[x]]) == 3 or len(self.near[self.tail[x ^ 1]]) == 3:
            return True
        if len(self.face[x]) > len(self.face[x ^ 1]):
            x ^= 1
        if not self._by_vertices:
            return self._is_touched_in_edges(x)
        steps = _FIRST_TRY
        while (touched := self._is_touched_in_vertices(x, steps)) is None:
            x, steps = x ^ 1, 2 * steps  # a vertex of high degree may make the other side quicker
        return touched

    def _is_touched_in_edges(self, x: int) -> bool:
        after, face = self.after, self.face
        far, d = face[x ^ 1], after[x]
        is_short = len(far) < _LONG_FACE
        while d != x:
            third = face[d ^ 1]
            if far & third if is_short or len(third) < _LONG_FACE else far.shared_with(third):
                return True
            d = after[d]
        return False

    def _is_touched_in_vertices(self, x: int, steps: int) -> bool | None:
        """Look round the vertices of the face of x. None if that takes more than `steps`."""
        after, face, tail = self.after, self.face, self.tail
        own, far, ends = face[x], face[x ^ 1], {tail[x], tail[x ^ 1]}
        is_short = len(far) < _LONG_FACE
        d = after[after[x]]
        while d != x:
            start = self._last_blocked_at.get(tail[d], d)
            if tail[start] != tail[d] or (start >= self.old and start & ~1 not in self.chords):
                start = d
            e = start
            while True:
                if (third := face[e]) is not own:
                    is_quick = is_short or len(third) < _LONG_FACE
                    if not (far & third if is_quick else far.shared_with(third)) <= ends:
                        self._last_blocked_at[tail[d]] = e
                        return True
                if (steps := steps - 1) < 0:
                    return None
                if (e := after[e ^ 1]) == start:
                    break
            d = after[d]
        return False

    def drawn(self) -> Augmentation:
        tail = self.tail
        rotation: Rotation = [[] for _ in self.near]
        for d in range(self.old):
            ring = rotation[tail[d]]
            while len(ring) < len(self.near[tail[d]]):
                ring.append(tail[d ^ 1])
                d = self.after[d ^ 1]
        pairs = ((tail[chord], tail[chord + 1]) for chord in self.chords)
        return Augmentation(sorted((min(pair), max(pair)) for pair in pairs), rotation)
