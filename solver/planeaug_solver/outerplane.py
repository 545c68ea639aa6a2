"""A biconnected outerplane graph, its tree T(G), and the degrees of its inner faces."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from .faces import Chord, Faces, zeros
from .leaf_matching import Word
from .model import NoAugmentation, NotBiconnected, NotOuterplane


class TreeOfGraph(NamedTuple):
    """T(G): the inner faces, joined across diagonals, with a leaf for each vertex of degree 2.

    children      the number of children of each node, in postorder
    leaf_corners  for each leaf, its vertex's corner in the outer face
    """

    children: list[int]
    leaf_corners: list[int]

    def is_balanced(self) -> bool:
        """No face is massive. Each node but the root, which comes last, also has a parent."""
        degree = max(max(self.children[:-1]) + 1, self.children[-1])
        return not is_massive(degree, len(self.leaf_corners))


def is_massive(face_degree: int, k: int) -> bool:
    """The paper's d(F) − 1 > ⌈k/2⌉, for k vertices of degree 2."""
    return face_degree - 1 > (k + 1) // 2


class Outerplane:
    """The input of OTA-Fix.

    outer  the corners of the outer face; of a cycle's two faces, the first
    k      the number of vertices of degree 2
    """

    def __init__(self, faces: Faces) -> None:
        """Find the outer face, or raise with a witness. Cost: O(n)."""
        n = len(faces.rotation)
        if n < 4:
            raise NoAugmentation("a 3-connected graph has at least 4 vertices")
        self.faces, self.outer, self.k = faces, faces.longest(), faces.degree.count(2)
        self.vertex, self.twin, self.degree = faces.vertex, faces.twin, faces.degree
        walks, starts = Word(faces.vertex, n), faces.starts
        for f in range(1, len(starts)):
            if (corner := walks.first_repeated(starts[f - 1], starts[f])) < starts[f]:
                raise NotBiconnected(faces.vertex[corner])
        if len(self.outer) < n:
            missed = bytearray([True]) * n
            for corner in self.outer:
                missed[faces.vertex[corner]] = False
            raise NotOuterplane(missed.index(True))

    def branches_before(self) -> "array[int]":
        """For each corner, how many before it have degree 2 or are left by a diagonal. In an inner
        face, none is both."""
        start, stop = self.outer.start, self.outer.stop
        result = zeros(len(self.vertex) + 1)
        counts = result
        for c in range(len(self.vertex)):
            is_branch = self.degree[self.vertex[c]] == 2 or not start <= self.twin[c] < stop
            counts[c + 1] = counts[c] + is_branch
        return result

    def tree(self, added: Sequence[Chord] = ()) -> TreeOfGraph:
        """Return T(G + added), for chords in inner faces. Cost: O(n).

        Along the outer face, diagonals open and close like brackets, one inner face for each.
        """
        start, stop = self.outer.start, self.outer.stop
        place = zeros(stop - start)
        for c in range(start, stop):
            place[self.vertex[c]] = c - start
        closing, opening = zeros(stop - start), zeros(stop - start)  # diagonals at each place
        for c in range(len(self.vertex)):
            if c < self.twin[c] and not (start <= c < stop or start <= self.twin[c] < stop):
                a, b = place[self.vertex[c]], place[self.vertex[self.twin[c]]]
                opening[min(a, b)] += 1
                closing[max(a, b)] += 1
        for one, other in added:
            a, b = place[self.vertex[one]], place[self.vertex[other]]
            opening[min(a, b)] += 1
            closing[max(a, b)] += 1

        children, leaf_corners = [], []
        open_faces = [0]  # for each face that we are inside: its children so far
        for a in range(stop - start):
            if closing[a] + opening[a] == 0:
                children.append(0)
                leaf_corners.append(start + a)
                open_faces[-1] += 1
            for _ in range(closing[a]):
                children.append(open_faces.pop())
                open_faces[-1] += 1
            for _ in range(opening[a]):
                open_faces.append(0)
        children.append(open_faces.pop())
        return TreeOfGraph(children, leaf_corners)


class MassiveFace:
    """The one massive face F of an unbalanced graph.

    corners       its corners, in walk order
    degree        d(F): its diagonals and its vertices of degree 2
    degree_two    its corners at such vertices
    other_degree  the largest degree of any other inner face, or 0
    """

    def __init__(self, graph: Outerplane) -> None:
        self._graph = graph
        self._before = before = graph.branches_before()
        inner = [face for face in graph.faces if face != graph.outer]
        degrees = [before[face.stop] - before[face.start] for face in inner]
        index = degrees.index(max(degrees))
        self.corners = inner[index]
        self.degree = degrees.pop(index)
        self.other_degree = max(degrees, default=0)
        self.degree_two = [c for c in self.corners if self._is_two(c)]

    def _is_two(self, corner: int) -> bool:
        return self._graph.degree[self._graph.vertex[corner]] == 2

    def t(self, u: int, v: int) -> int:
        """The paper's t(u, v): the branches of F strictly between two corners. Cost: O(1)."""
        between = self._before[v] - self._before[u] - self._is_two(u)
        return between if u < v else between + self.degree

    def halving_corners(self, u: int) -> list[int]:
        """The corners v with |t(u, v) − t(v, u)| ≤ 1. There is always one."""
        return [v for v in self.corners if v != u and abs(self.t(u, v) - self.t(v, u)) <= 1]

    def are_adjacent(self, u: int, v: int) -> bool:
        return abs(u - v) in (1, len(self.corners) - 1)
