"""OTA-Fix: make a biconnected outerplane graph 3-vertex-connected.

The names are the paper's. Each case chooses at most two chords inside the massive face that
leave the graph balanced, and OuterPlanarConnect does the rest in the outer face.
"""

from bisect import bisect
from collections.abc import Iterator
from itertools import combinations

from .faces import Chord, Faces
from .leaf_matching import tree_conn
from .model import Augmentation, Rotation
from .outerplane import MassiveFace, Outerplane, TreeOfGraph

Choice = tuple[str, list[Chord]]  # the name of a case, and its inner chords


def tri_conn(rotation: Rotation) -> Augmentation:
    """TriConn: at most ⌈k/2⌉ + 1 edges, for k vertices of degree 2. Cost: O(n)."""
    return triconnect_outerplane(Faces(rotation), exact=False)


def tri_conn_exact(rotation: Rotation) -> Augmentation:
    """TriConnExact: the fewest edges, which is ⌈k/2⌉ or ⌈k/2⌉ + 1. Cost: O(n)."""
    return triconnect_outerplane(Faces(rotation), exact=True)


def triconnect_outerplane(faces: Faces, *, exact: bool) -> Augmentation:
    graph = Outerplane(faces)
    tree = graph.tree()
    if tree.is_balanced():
        choice: Choice = ("balanced", [])
    else:
        face = MassiveFace(graph)
        choice = balance_exactly(graph, face) if exact else ("halved face", halve(face))
        tree = graph.tree(choice[1])
    case, inner = choice
    drawn = faces.draw(inner + outer_planar_connect(tree))
    return Augmentation(drawn.edges, drawn.rotation, case, len(inner))


def outer_planar_connect(tree: TreeOfGraph) -> list[Chord]:
    """OuterPlanarConnect: triconnect a balanced graph with ⌈k/2⌉ chords in its outer face."""
    return tree_conn(tree.children, tree.leaf_corners)


def halve(face: MassiveFace) -> list[Chord]:
    """TriConn's chord: from a vertex of degree 2, if F has one, to the far side of F."""
    u = (face.degree_two or face.corners)[0]
    return [(u, face.halving_corners(u)[0])]


def balance_exactly(graph: Outerplane, face: MassiveFace) -> Choice:
    """TriConnExact's case analysis for an unbalanced graph."""
    half, twos = graph.k // 2, face.degree_two
    if graph.k % 2:
        return ("odd k" if twos else "odd k, no vertex of degree 2 on the face"), halve(face)

    if len(twos) <= 4:
        for chords in _small_face_chords(face):
            if graph.tree(chords).is_balanced():
                return "small face", chords
        return "small face, no balancing edges", halve(face)

    following = twos[1:] + twos[:1]
    arcs = list(map(face.t, twos, following))
    place = arcs.index(max(arcs))
    widest = twos[place], following[place]
    if face.t(*widest) >= half:
        return "big arc", halve(face)
    if face.t(*widest) == half - 1:
        return "balancing arc", [widest]

    u = twos[0]
    halving = face.halving_corners(u)
    for v in halving:
        if v in twos:
            return "even split", [(u, v)]
    return five_vertices(face, half, u, halving[0])


def _small_face_chords(face: MassiveFace) -> Iterator[list[Chord]]:
    """Every one or two disjoint, non-crossing chords among at most four vertices of degree 2."""
    chords = [chord for chord in combinations(face.degree_two, 2) if not face.are_adjacent(*chord)]
    yield from ([chord] for chord in chords)
    for (a, b), (c, d) in combinations(chords, 2):
        if a < b < c < d or a < c < d < b:
            yield [(a, b), (c, d)]


def five_vertices(face: MassiveFace, half: int, u: int, v: int) -> Choice:
    """FiveVertices, repaired: `half` is k/2, u has degree 2, and v is opposite u and has not."""
    twos = face.degree_two
    after_v = bisect(twos, v)
    w, x = twos[after_v - 1], twos[after_v % len(twos)]
    five = sorted(list(dict.fromkeys([u, w, x, *twos[:5]]))[:5])  # w or x may be u: fill up

    arcs = [face.t(five[i - 1], five[i]) for i in range(5)]
    widest = arcs.index(max(arcs))
    u1, u2, u3, u4, u5 = five[widest:] + five[:widest]
    a1, a2, a3, a4, a5 = arcs[widest:] + arcs[:widest]  # a1 = t(u5, u1), a2 = t(u1, u2), ...

    if face.other_degree == half:
        return "five vertices, tight face", [(u2, u4)]
    # The paper also tests a1 = 0. That makes G a 5-cycle, whose k is odd.
    if a3 + a4 <= a1 + a2 + a5 and a2 + a5 <= a1 + a3 + a4:
        return "five vertices, case 1", [(u1, u5), (u2, u4)]
    if a3 + a4 == a1 + a2 + a5 + 1:
        return "five vertices, case 2", [(u2, u4)]
    if a2 + a5 == a1 + a3 + a4 + 1:
        return "five vertices, case 3", [(u4, u5), (u1, u3)]
    if a3 + a4 > a1 + a2 + a5:
        return "five vertices, case 4", [(u1, u5), (u2, u3)]
    return "five vertices, case 5", [(u1, u2), (u4, u5)]
