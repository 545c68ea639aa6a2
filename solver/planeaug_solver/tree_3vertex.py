"""Make a plane tree 3-vertex-connected, with just the edges that its degrees call for."""

from .faces import Chord, Faces, zeros
from .model import Augmentation

# The corners at which a part takes a chord from before it, and from behind. None, if it is absent.
_Ends = tuple[int, ...]


class _Subtree:
    """To the rest of the tree, the `core` is like one leaf.

    waiting         the first and last corner of a vertex of degree 2 above it that has no chord yet
    before, behind  what hangs above that vertex, on either side
    """

    def __init__(self, core: _Ends) -> None:
        self.become(core)

    def become(self, core: _Ends) -> None:
        self.core = core
        self.waiting: _Ends = ()
        self.before: _Ends = ()
        self.behind: _Ends = ()

    def put_under(self, first: int, last: int, chords: list[Chord]) -> None:
        """Put a vertex of degree 2, with these corners, on top."""
        if not self.waiting:
            self.waiting = first, last
            return
        # The two vertices and the core make a triangle, which is again like a leaf.
        _chain(chords, (self.core, self.behind, (last, last)))
        self.become(_chain(chords, (self.before, (self.waiting[0], self.core[0]))))

    def take_in(self, younger: "_Subtree", chords: list[Chord]) -> None:
        """Add the next sibling."""
        if self.waiting and younger.waiting:
            _chain(chords, (self.waiting, self.behind, younger.before, younger.waiting))
            self.become(_chain(chords, (self.before, self.core, younger.core, younger.behind)))
        elif self.waiting:
            self.behind = _chain(chords, (self.behind, younger.core))
        elif younger.waiting:
            self.before = _chain(chords, (self.core, younger.before))
            self.core, self.waiting, self.behind = younger.core, younger.waiting, younger.behind
        else:
            self.core = _chain(chords, (self.core, younger.core))


def _chain(chords: list[Chord], parts: tuple[_Ends, ...]) -> _Ends:
    """Join each part to the next, and return the ends that are left."""
    ends: _Ends = ()
    for part in parts:
        if part and ends:
            chords.append((ends[1], part[0]))
            ends = ends[0], part[1]
        elif part:
            ends = part
    return ends


def tri_conn_tree(faces: Faces) -> Augmentation:
    """One edge for each leaf, and one for every two vertices of degree 2, for n ≥ 4. Cost: O(n)."""
    vertex, twin, degree = faces.vertex, faces.twin, faces.degree
    root = 0
    while degree[vertex[root]] > 1:
        root += 1
    chords: list[Chord] = []
    first_corner, seen = zeros(len(degree)), zeros(len(degree))
    finished: list[_Subtree] = []  # for the vertices above the tour: their children so far
    for step in range(len(vertex)):
        corner = (root + step) % len(vertex)
        v, parent = vertex[corner], vertex[twin[corner]]
        if not seen[v]:
            first_corner[v], seen[v] = corner, True
        if not seen[parent]:  # the tour is going down
            continue
        subtree = _Subtree((corner, corner)) if degree[v] == 1 else finished.pop()
        if degree[v] == 2:
            subtree.put_under(first_corner[v], corner, chords)
        if twin[first_corner[parent]] == corner:
            finished.append(subtree)
        else:
            elder = finished[-1]
            elder.take_in(subtree, chords)
    subtree = finished.pop()
    _chain(chords, ((root, root), subtree.before, subtree.core, subtree.behind, (root, root)))
    drawn = faces.draw(chords)
    if subtree.waiting:
        corner = subtree.waiting[0]
        _chord_across_its_face(drawn, vertex[corner])
    return drawn


def _chord_across_its_face(drawn: Augmentation, v: int) -> None:
    """Join a vertex of degree 2 to the next but one on a face."""
    edges, rotation = drawn.edges, drawn.rotation
    neighbour = rotation[v][1]
    ring = rotation[neighbour]
    w = ring[(ring.index(v) + 1) % len(ring)]
    rotation[v], rotation[w] = [rotation[v][0], w, neighbour], list(rotation[w])
    rotation[w].insert(rotation[w].index(neighbour) + 1, v)
    edges.append((min(v, w), max(v, w)))
