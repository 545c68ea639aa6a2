"""The graphs that statements are about, and those of them that a run goes through."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from planeaug.model.graph import Pair, Rotation
from planeaug.research.generate.building import polygon
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.research.generate.symmetry import canonical
from planeaug_solver.paper.outerplane import Outerplane


class Domain(NamedTuple):
    """`graphs(n)` are tried for n from `fewest` to `most(N)`, where N is the flag --up-to."""

    noun: str
    target: str
    fewest: int
    most: Callable[[int], int]
    graphs: Callable[[int], Iterable[Rotation]]
    admits: Callable[[Rotation], bool]


@cache
def plane_trees(n: int) -> list[Rotation]:
    """Every plane tree on n ≥ 2 vertices, up to relabelling and mirroring."""
    if n == 2:
        return [[[1], [0]]]
    grown = (
        canonical([*tree[:v], [*ring[:i], n - 1, *ring[i:]], *tree[v + 1 :], [v]])
        for tree in plane_trees(n - 1)
        for v, ring in enumerate(tree)
        for i in range(len(ring))
    )
    return list({str(tree): tree for tree in grown}.values())


def massive_faces(n: int) -> Iterator[Rotation]:
    """Graphs round a face with five or more vertices of degree 2, on n vertices.

    FiveVertices sees only k and the number of chords in each arc between those vertices. So each
    chord carries one more vertex of degree 2, except the first, which carries all that are left.
    """
    stack: list[tuple[tuple[int, ...], int]] = [((), n)]
    while stack:
        arcs, left = stack.pop()
        is_first_turn = all(arcs >= arcs[i:] + arcs[:i] for i in range(len(arcs)))
        if len(arcs) >= 5 and is_first_turn and (arcs[0] or not left):
            yield _round_arcs(arcs, left)
        for arc in range(arcs[0] + 1 if arcs else n):
            if (cost := 2 * arc + 2 if arc else 1) <= left:
                stack.append(((*arcs, arc), left - cost))


def _round_arcs(arcs: Iterable[int], surplus: int) -> Rotation:
    chords: list[Pair] = []
    v = 0
    for arc in arcs:
        v += 1
        for _ in range(arc):
            chords.append((v, v + 2 + (0 if chords else surplus)))
            v = chords[-1][1]
        v += arc > 0
    return polygon(v, chords)


def _is_tree(rotation: Rotation) -> bool:
    return sum(map(len, rotation)) == 2 * len(rotation) - 2


def _is_outerplane(rotation: Rotation) -> bool:
    return Outerplane.of(rotation) is not None


# K2 and the triangle have no augmentation. They count against the two theorems and nothing else.
PLANE = Domain("plane graph", "2-edge", 3, lambda n: n - 3, plane_graphs, lambda _: True)
TREES = Domain("plane tree", "2-vertex", 3, lambda n: n, plane_trees, _is_tree)
OUTERPLANE = Domain(
    "outerplane graph", "3-vertex", 4, lambda n: n, outerplane_graphs, _is_outerplane
)
MASSIVE = OUTERPLANE._replace(noun="massive face", most=lambda n: 2 * n, graphs=massive_faces)
