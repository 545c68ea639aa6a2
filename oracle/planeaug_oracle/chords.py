"""Every way to draw one new edge: the faces, their corners and the chords between corners."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from .outcomes import Model, TooLarge

MAX_VERTICES = 2_000
MAX_CORNER_PAIRS = 50_000

Rotation = Sequence[Sequence[int]]
Pair = tuple[int, int]
Costs = Mapping[Pair, int]


class Restriction(NamedTuple):
    """Pairs u < v that an augmentation must join, and pairs that it may not."""

    force: frozenset[Pair] = frozenset()
    forbid: frozenset[Pair] = frozenset()


ANY_PAIRS = Restriction()


class Corner(NamedTuple):
    """The angle at `vertex` that follows its neighbour `after`, clockwise."""

    vertex: int
    after: int


class Chord(NamedTuple):
    """A possible edge `pair` between the corners at positions first < second of a face."""

    face: int
    first: int
    second: int
    pair: Pair


def members(bits: int) -> Iterator[int]:
    """Yield in order the members of a set that is stored as the bits of an integer."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def trace_faces(rotation: Rotation) -> list[list[Corner]]:
    """Return the corners of each face in the order of its boundary walk."""
    following = {
        Corner(v, u): Corner(ring[(i + 1) % len(ring)], v)
        for v, ring in enumerate(rotation)
        for i, u in enumerate(ring)
    }
    faces = []
    for corner in list(following):
        walk = []
        while corner in following:
            walk.append(corner)
            corner = following.pop(corner)
        if walk:
            faces.append(walk)
    return faces


def require_size(rotation: Rotation) -> list[list[Corner]]:
    """Return the faces, or raise TooLarge."""
    if len(rotation) > MAX_VERTICES:
        raise TooLarge(
            f"the graph has {len(rotation):,} vertices; the oracle's limit is {MAX_VERTICES:,}"
        )
    faces = trace_faces(rotation)
    corner_pairs = sum(len(walk) * (len(walk) - 1) // 2 for walk in faces)
    if corner_pairs > MAX_CORNER_PAIRS:
        raise TooLarge(
            f"the graph has {corner_pairs:,} pairs of corners that share a face; "
            f"the oracle's limit is {MAX_CORNER_PAIRS:,}"
        )
    return faces


class Chords:
    """The chords that keep the graph simple and that are allowed, numbered from 0."""

    is_embedded = True  # the faces are those of a drawing

    def __init__(
        self, rotation: Rotation, cost: Costs | None, forbid: Container[Pair] = ()
    ) -> None:
        self.rotation = rotation
        self.faces = self.find_faces()
        neighbours = [set(ring) for ring in rotation]
        self.all: list[Chord] = []
        for face, walk in enumerate(self.faces):
            for (i, (u, _)), (j, (v, _)) in combinations(enumerate(walk), 2):
                pair = (u, v) if u < v else (v, u)
                is_allowed = (cost is None or pair in cost) and pair not in forbid
                if u != v and v not in neighbours[u] and is_allowed:
                    self.all.append(Chord(face, i, j, pair))
        self._at_vertex = [0] * len(rotation)
        for number, chord in enumerate(self.all):
            for v in chord.pair:
                self._at_vertex[v] |= 1 << number

    def find_faces(self) -> list[list[Corner]]:
        return require_size(self.rotation)

    def obstacles(self, chosen: Sequence[int], check_time: Callable[[], None]) -> list[list[int]]:
        """Return sets of the chosen chords that cannot be drawn. The encoding leaves none."""
        return []

    def between(self, parts: Iterable[int], removed: int) -> list[int]:
        """Return the chords that leave one of the vertex sets `parts` and avoid `removed`."""
        found = 0
        for part in parts:
            leaving = 0
            for v in members(part):
                leaving ^= self._at_vertex[v]  # a chord with both ends inside cancels
            found |= leaving
        for v in members(removed):
            found &= ~self._at_vertex[v]
        return list(members(found))

    def neighbours_with(self, chosen: Iterable[int]) -> list[list[int]]:
        """Return the neighbour lists, in no particular order, with the chosen chords added."""
        neighbours = [list(ring) for ring in self.rotation]
        for number in chosen:
            u, v = self.all[number].pair
            neighbours[u].append(v)
            neighbours[v].append(u)
        return neighbours

    def draw(self, chosen: Sequence[int]) -> Model:
        """Return the plane graph with the chosen chords, of which no two cross.

        The walk enters a corner along `after`, so clockwise from there the chords come in the
        order of how far back along the walk they end.
        """
        fans: dict[Corner, list[tuple[int, int]]] = {}
        for number in chosen:
            face, first, second, _ = self.all[number]
            walk = self.faces[face]
            for here, there in (first, second), (second, first):
                steps_back = (here - there) % len(walk)
                fans.setdefault(walk[here], []).append((steps_back, walk[there].vertex))
        rotation: list[list[int]] = [[] for _ in self.rotation]
        for v, ring in enumerate(self.rotation):
            for u in ring:
                rotation[v] += [u, *(w for _, w in sorted(fans.get(Corner(v, u), [])))]
        return Model(sorted(self.all[number].pair for number in chosen), rotation)
