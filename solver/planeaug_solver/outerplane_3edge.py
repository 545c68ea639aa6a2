"""Make a 2-edge-connected outerplane graph 3-edge-connected.

The *rim* of an inner face is its edges on the outer face, and a *spot* is a vertex of degree 2.
The cuts of two edges are the pairs from one rim.
"""

from array import array
from bisect import bisect
from itertools import combinations

from .faces import Faces, zeros
from .leaf_matching import Word, tree_conn
from .model import Augmentation, Pair
from .outerplane import is_massive


def is_bridgeless_outerplane(faces: Faces) -> bool:
    """Then the longest face is the outer one, and any bridge would lie in it."""
    outer, vertex, twin = faces.longest(), faces.vertex, faces.twin
    start, stop = outer.start, outer.stop
    seen, count = zeros(len(faces.rotation)), 0
    for corner in range(start, stop):
        if start <= twin[corner] < stop:
            return False
        count += not seen[vertex[corner]]
        seen[vertex[corner]] = True
    return count == len(faces.rotation)


def rim_conn(faces: Faces) -> Augmentation:
    """The fewest edges: ⌈k/2⌉ or ⌈k/2⌉ + 1, for k spots and n ≥ 4. Cost: O(n)."""
    outer, across, rims = _across_the_outer_walk(faces)
    k, d = faces.degree.count(2), max(rims)
    case = "balanced"
    inner: list[Pair] = []
    if is_massive(d, k):
        f, vertex, twin, degree = rims.index(d), faces.vertex, faces.twin, faces.degree
        start, stop = outer.start, outer.stop
        rim = [c for c in range(faces.starts[f], faces.starts[f + 1]) if start <= twin[c] < stop]
        spots = [i for i, c in enumerate(rim) if degree[vertex[c]] == 2]
        case, places = _balancing_chords(spots, d, k)
        inner, rotation, *_ = faces.draw([(rim[a], rim[b]) for a, b in places])
        faces = Faces(rotation)
        outer, across, rims = _across_the_outer_walk(faces)
    tree = Word(across, len(rims)).bracket_tree(outer.start, outer.stop)
    assert tree  # a leaf of it is a spot, between two edges of one rim
    children, is_face, spots = tree
    drawn = faces.draw(tree_conn(children, spots, is_face))
    return Augmentation(inner + drawn.edges, drawn.rotation, case, len(inner))


def _across_the_outer_walk(faces: Faces) -> tuple[range, "array[int]", "array[int]"]:
    """The outer face, the face across each of its darts, and the length of each face's rim."""
    outer, twin, starts = faces.longest(), faces.twin, faces.starts
    start, stop = outer.start, outer.stop
    arrays = zeros(stop), zeros(len(starts) - 1)
    across, rims = arrays
    for f in range(len(starts) - 1):
        for corner in range(starts[f], starts[f + 1]):
            if start <= twin[corner] < stop:
                across[twin[corner]] = f
                rims[f] += 1
    return outer, *arrays


def _balancing_chords(spots: list[int], d: int, k: int) -> tuple[str, list[Pair]]:
    """The case, and chords between the places 0..d−1 of a massive rim that leave none massive."""
    h, first = (k + 1) // 2, spots[0] if spots else 0
    halving = [(first, (first + d // 2) % d)]
    if not spots:
        return "no vertex of degree 2 on the face", halving
    if k % 2:
        return "odd k", halving
    beyond = bisect(spots, first + h)
    kept = dict.fromkeys([first, spots[beyond - 1], spots[beyond % len(spots)], *spots[:5]])
    five = sorted(list(kept)[:5])
    for a, b in combinations(five, 2):
        if d - h <= b - a <= h:
            return "one link", [(a, b)]
    for a, b, c, e in combinations(five, 4):
        for chords in [(a, b), (c, e)], [(b, c), (e, a)]:
            arcs = [(stop - start) % d for start, stop in chords]
            if max(arcs) < d - h < sum(arcs):
                return "two links", chords
    return "no balancing links", halving
