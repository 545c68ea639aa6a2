"""Every small graph exactly once, up to relabelling and mirroring.

The method is McKay's canonical augmentation. A graph's parent is what is left without its least
removable vertex. A child is kept only if the vertex just added is that one, so no list of the
graphs seen is needed, and the descendants of different graphs can be generated apart.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from planeaug.model.faces import is_outerplane
from planeaug.model.graph import Rotation
from planeaug.support.errors import InvalidInput
from planeaug_solver.faces import Faces

from .building import polygon
from .symmetry import is_symmetric, views_from

# A child, the vertex that was added, and the others that quick tests could not rank above it.
_Candidate = tuple[Rotation, int, list[int]]
_MOST_NEIGHBOURS = 5  # a plane graph has a vertex of at most this degree that is no cut vertex


class Lineage(NamedTuple):
    """A class of graphs, as a tree of parents and children."""

    first: Rotation
    candidates: Callable[[Rotation], Iterable[_Candidate]]

    def graphs(self, n: int, ancestor: Rotation | None = None) -> Iterator[Rotation]:
        """Yield the graphs on n vertices, or those of them that descend from `ancestor`."""
        path: list[Iterator[Rotation]] = [iter([ancestor or [*map(list, self.first)]])]
        while path:
            graph = next(path[-1], None)
            if graph is None:
                path.pop()
            elif len(graph) == n:
                yield graph
            elif len(graph) < n:
                path.append(self._children(graph))

    def _children(self, parent: Rotation) -> Iterator[Rotation]:
        symmetric = is_symmetric(parent)  # otherwise no two candidates are alike
        seen: list[Rotation] = []
        for child, added, rivals in self.candidates(parent):
            if symmetric or rivals:
                view = min(views_from(child, added))
                if view in seen or any(min(views_from(child, v)) < view for v in rivals):
                    continue
                seen.append(view)
            yield child


def _with_vertex_in_a_face(parent: Rotation) -> list[_Candidate]:
    """Removable vertices are those that are no cut vertex, ranked by their degrees first.

    A set of vertices is an integer, with a bit for each.
    """
    n = len(parent)
    if n == 1:
        return [([[1], [0]], 1, [])]
    faces = Faces(parent)
    vertex, slot, degrees = list(faces.vertex), list(faces.slot), list(faces.degree)
    pieces = [_pieces_without(parent, v) for v in range(n)]
    least = min([degrees[v] for v in range(n) if len(pieces[v]) == 1])
    candidates = []
    for degree in range(1, min(least + 1, _MOST_NEIGHBOURS) + 1):
        for face in faces:
            for corners in combinations(face, degree):
                ends = [vertex[corner] for corner in corners]
                rivals = _rivals(degrees, pieces, ends)
                if rivals is None:
                    continue
                child = [ring[:] for ring in parent]
                child.append(ends[::-1])
                for corner in corners:
                    child[vertex[corner]].insert(slot[corner], n)
                rank, equals = _degrees_round(child, n), []
                for v in rivals:
                    if (theirs := _degrees_round(child, v)) < rank:
                        break
                    if theirs == rank:
                        equals.append(v)
                else:
                    candidates.append((child, n, equals))
    return candidates


def _rivals(degrees: list[int], pieces: list[list[int]], ends: list[int]) -> list[int] | None:
    """The removable vertices with the degree of a new one joined to `ends`. None if one has less,
    or if an end is repeated."""
    joined = 0
    for v in ends:
        if joined >> v & 1:
            return None
        joined |= _only(v)
    rivals = []
    for v in range(len(degrees)):
        degree = degrees[v]
        degree += joined >> v & 1
        if degree <= len(ends):
            for piece in pieces[v]:
                if not piece & joined:
                    break
            else:
                if degree < len(ends):
                    return None
                rivals.append(v)
    return rivals


def _only(v: int) -> int:
    if v > 63:
        raise InvalidInput("all plane graphs are listed for at most 64 vertices")
    return 1 << v


def _degrees_round(rotation: Rotation, v: int) -> list[int]:
    return sorted([len(rotation[u]) for u in rotation[v]])


def _pieces_without(rotation: Rotation, removed: int) -> list[int]:
    pieces, seen = [], _only(removed)
    for start in rotation[removed]:
        if not seen >> start & 1:
            before, queue = seen, [start]
            seen |= _only(start)
            for v in queue:
                for u in rotation[v]:
                    if not seen >> u & 1:
                        seen |= _only(u)
                        queue.append(u)
            pieces.append(seen - before)
    return pieces


def _with_vertex_on_the_cycle(parent: Rotation) -> list[_Candidate]:
    """A new vertex splits an edge of the cycle, or sits on it as an ear. Removable vertices are
    those of degree 2, ranked by the degrees round the cycle first."""
    n = len(parent) + 1
    candidates = []
    for added in range(1, n):
        for is_ear in range(2):
            degrees = [len(ring) for ring in parent]
            degrees[added - 1] += is_ear
            degrees[added % (n - 1)] += is_ear
            degrees.insert(added, 2)
            # Read the degrees from the new vertex in the direction that gives less.
            way = 1 if _compared(degrees, added, 1, added, -1) <= 0 else -1
            equals = []
            for v in range(n):
                if degrees[v] == 2 and v != added:
                    order = min(
                        _compared(degrees, v, 1, added, way), _compared(degrees, v, -1, added, way)
                    )
                    if order < 0:
                        break
                    if order == 0:
                        equals.append(v)
            else:
                candidates.append((_on_the_cycle(parent, added, is_ear), added, equals))
    return candidates


def _compared(degrees: list[int], one: int, one_way: int, other: int, other_way: int) -> int:
    """Negative, zero or positive, as one reading of a cycle is below, at or above another."""
    n = len(degrees)
    for step in range(n):
        ours, theirs = degrees[(one + one_way * step) % n], degrees[(other + other_way * step) % n]
        if ours != theirs:
            return ours - theirs
    return 0


def _on_the_cycle(parent: Rotation, added: int, is_ear: int) -> Rotation:
    """Each ring starts with the next vertex of the cycle, and ends with the previous one."""
    child = [[u + (u >= added) for u in ring] for ring in parent]
    before, after = added - 1, (added + 1) % (len(parent) + 1)
    child.insert(added, [after, before])
    child[before][: 1 - is_ear] = [added]
    child[after][len(child[after]) - 1 + is_ear :] = [added]
    return child


def _towards_bridgeless_outerplane(parent: Rotation) -> Iterator[_Candidate]:
    """Such a graph's ancestors are outerplane, with at most two leaves: leaves are removed first,
    and then a vertex of degree 2."""
    for candidate in _with_vertex_in_a_face(parent):
        child = candidate[0]
        if sum(len(ring) == 1 for ring in child) <= 2 and is_outerplane(child):
            yield candidate


PLANE = Lineage([[]], _with_vertex_in_a_face)
TOWARDS_BRIDGELESS_OUTERPLANE = Lineage([[]], _towards_bridgeless_outerplane)
OUTERPLANE = Lineage(polygon(3), _with_vertex_on_the_cycle)


def plane_graphs(n: int) -> Iterator[Rotation]:
    """Every connected plane graph on n vertices."""
    return PLANE.graphs(n)


def outerplane_graphs(n: int) -> Iterator[Rotation]:
    """Every biconnected outerplane graph on n vertices, with the outer cycle 0..n−1."""
    return OUTERPLANE.graphs(n)
