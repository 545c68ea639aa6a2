"""Families whose small cuts nest, or share their vertices. They are hard for simple bounds.

Each takes n ≥ 3 and a source of randomness, as those of families.py do.
"""

from collections.abc import Callable, Iterable
from random import Random

from planeaug.model.graph import Rotation

from .building import polygon


def nested(n: int, random: Random) -> Rotation:
    """Triangles, each inside the last and joined to it by a bridge. What is left over is a path."""
    rotation, last = polygon(3), range(3)
    while (v := len(rotation)) < n:
        rotation[u := random.choice(last)].append(v)
        if v + 3 <= n:
            rotation += [v + 1, u, v + 2], [v + 2, v], [v, v + 1]
        else:
            rotation.append([u])
        last = range(v, len(rotation))
    return rotation


def _paths(lengths: Iterable[int]) -> Rotation:
    """Paths from 0 to 1, side by side, with so many inner vertices each."""
    rotation: Rotation = [[], []]
    for length in lengths:
        path = [0, *range(len(rotation), len(rotation) + length), 1]
        rotation[0].append(path[1])
        rotation[1].append(path[-2])
        rotation += ([path[i], path[i + 2]] for i in range(length))
    rotation[1].reverse()
    return rotation


def hub_with_leaves(n: int, _: Random) -> Rotation:
    """K(2,n), with a leaf on one hub in each face."""
    rotation = _paths([1] * ((n - 1) // 2))
    ring = []
    for v in rotation[0]:
        ring.append(v)
        if len(rotation) < n:
            ring.append(len(rotation))
            rotation.append([0])
    return [ring, *rotation[1:]]


def theta(n: int, random: Random) -> Rotation:
    """Paths of several lengths between two hubs."""
    lengths, left = [], n - 2
    while left:
        lengths.append(min(left, random.randint(1, 4)))
        left -= lengths[-1]
    return _paths(lengths)


def cactus(n: int, random: Random) -> Rotation:
    """Short cycles, each hung into a random corner. It has no bridge."""
    rotation: Rotation = [[]]
    while left := n - len(rotation):
        added = random.randint(2, 4)
        added = left if added >= left - 1 else added
        at = random.randrange(len(rotation))
        cycle = [at, *range(len(rotation), len(rotation) + added), at]
        corner = random.randint(0, len(rotation[at]))
        rotation[at][corner:corner] = cycle[1], cycle[-2]
        rotation += ([cycle[i], cycle[i + 2]] for i in range(added))
    return rotation


def two_tree(n: int, random: Random) -> Rotation:
    """Each vertex is joined to both ends of a random edge, on a random side of it."""
    rotation, edges = [[1], [0]], [(0, 1)]
    for w in range(2, n):
        u, v = random.sample(random.choice(edges), 2)
        rotation[u].insert(rotation[u].index(v), w)
        rotation[v].insert(rotation[v].index(u) + 1, w)
        rotation.append([u, v])
        edges += (u, w), (v, w)
    return rotation


STRUCTURED: dict[str, Callable[[int, Random], Rotation]] = {
    "nested": nested,
    "hub-leaves": hub_with_leaves,
    "book": lambda n, _: _paths([0] + [1] * (n - 2)),
    "cactus": cactus,
    "2-tree": two_tree,
    "theta": theta,
    "k2n": lambda n, _: _paths([1] * (n - 2)),
}
