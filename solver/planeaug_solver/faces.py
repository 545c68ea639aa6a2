"""Boundary walks as flat arrays, and drawing new edges into them."""

from array import array
from collections.abc import Iterator, Sequence

from .model import Augmentation, Pair, Rotation

Chord = tuple[int, int]  # two corners of one face

_ZERO = array("i", [0])


def zeros(length: int) -> "array[int]":
    return _ZERO * length


class Faces:
    """The boundary walks of a plane graph, laid end to end.

    A corner is an index into that sequence, and stands also for the dart that leaves it.

    vertex[c]  the vertex that corner c visits
    slot[c]    the index of c's dart in the rotation of that vertex
    twin[c]    the corner whose dart is the reverse of c's
    starts[f]  the first corner of face f; one more entry ends the last face
    degree[v]  the number of corners at v
    """

    def __init__(self, rotation: Rotation) -> None:
        """Trace the faces in O(n) time and space."""
        self.rotation = rotation
        self.degree = zeros(len(rotation))
        darts = _count(rotation, self.degree)
        self.vertex, self.slot, self.twin = zeros(darts), zeros(darts), zeros(darts)
        self.starts = _trace(rotation, self.vertex, self.slot, self.twin)

    def __iter__(self) -> Iterator[range]:
        """Yield each face as the range of its corners, in walk order."""
        return map(range, self.starts, self.starts[1:])

    def longest(self) -> range:
        """The first of the longest faces."""
        start = stop = previous = 0
        for boundary in self.starts:
            if boundary - previous > stop - start:
                start, stop = previous, boundary
            previous = boundary
        return range(start, stop)

    def draw(self, chords: Sequence[Chord]) -> Augmentation:
        """Add an edge for each chord. No two chords may cross. A ring without one is not copied.

        Cost: O(n) while each corner takes a bounded number of chords.
        """
        return _draw(self.rotation, self.vertex, self.slot, chords)


def _count(rotation: Rotation, degree: "array[int]") -> int:
    darts = 0
    for v in range(len(rotation)):
        degree[v] = len(rotation[v])
        darts += degree[v]
    return darts


def _trace(
    rotation: Rotation, vertex: "array[int]", slot: "array[int]", twin: "array[int]"
) -> list[int]:
    """Fill the three arrays, and return where each face starts."""
    n, darts = len(rotation), len(vertex)
    first = zeros(n + 1)  # darts are numbered ring by ring
    head, low, high = zeros(darts), zeros(darts), zeros(darts)  # the head, and where its ring lies
    dart = 0
    for v in range(n):
        for u in rotation[v]:
            head[dart] = u
            dart += 1
        first[v + 1] = dart
    for dart in range(darts):
        low[dart], high[dart] = first[head[dart]], first[head[dart] + 1]

    # Each edge is looked up at its end of lesser degree. In a planar graph, that sums to O(n).
    reverse, successor = zeros(darts), zeros(darts)
    for v in range(n):
        for dart in range(first[v], first[v + 1]):
            excess = first[v + 1] - first[v] - (high[dart] - low[dart])
            if excess > 0 or (excess == 0 and head[dart] < v):
                back = low[dart]
                while head[back] != v:
                    back += 1
                reverse[dart], reverse[back] = back, dart
    for v in range(n):
        for dart in range(first[v], first[v + 1]):
            # After u→v, a face takes the dart after v→u at v.
            successor[reverse[dart]] = dart + 1 if dart + 1 < first[v + 1] else first[v]

    starts, corner, corner_of = [0], 0, array("i", [-1]) * darts
    for origin in range(darts):
        dart, opened = origin, corner
        while corner_of[dart] < 0:
            corner_of[dart], dart = corner, successor[dart]
            corner += 1
        if corner > opened:
            starts.append(corner)
    for v in range(n):
        for dart in range(first[v], first[v + 1]):
            vertex[corner_of[dart]], slot[corner_of[dart]] = v, dart - first[v]
    for dart in range(darts):
        twin[corner_of[dart]] = corner_of[reverse[dart]]
    return starts


def _draw(
    rotation: Rotation, vertex: "array[int]", slot: "array[int]", chords: Sequence[Chord]
) -> Augmentation:
    edges: list[Pair] = []
    ends = 2 * len(chords)
    corner, end = zeros(ends), 0  # the ends of a chord are 2i and 2i + 1
    for one, other in chords:
        corner[end], corner[end + 1] = one, other
        end += 2
        u, v = vertex[one], vertex[other]
        edges.append((u, v) if u < v else (v, u))

    # Sort the ends by vertex, so that those at v are first[v] up to first[v + 1].
    first, place, turn, neighbour = zeros(len(rotation) + 1), zeros(ends), zeros(ends), zeros(ends)
    for end in range(ends):
        first[vertex[corner[end]]] += 1
    for v in range(len(rotation)):
        first[v + 1] += first[v]
    for end in range(ends):
        one, other = corner[end], corner[end ^ 1]
        first[vertex[one]] -= 1
        i = first[vertex[one]]
        # Clockwise, a corner turns from the dart behind it to the dart ahead.
        place[i], turn[i], neighbour[i] = slot[one], (one - other) % len(vertex), vertex[other]

    drawn = list(rotation)
    for v in range(len(drawn)):
        if first[v + 1] - first[v] == 1:  # the common case
            drawn[v] = ring = list(drawn[v])
            ring.insert(place[first[v]], neighbour[first[v]])
        elif first[v + 1] > first[v]:
            arrivals = [(place[i], turn[i], neighbour[i]) for i in range(first[v], first[v + 1])]
            arrivals.sort()
            old, ring, done = drawn[v], [], 0
            for before, _, new in arrivals:
                while done < before:
                    ring.append(old[done])
                    done += 1
                ring.append(new)
            ring += old[done:]
            drawn[v] = ring
    return Augmentation(edges, drawn)
