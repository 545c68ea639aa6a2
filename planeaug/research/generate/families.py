"""Families of graphs. Each takes n ≥ 3 and a source of randomness, and about linear time."""

import math
from collections.abc import Callable
from random import Random

from planeaug.model.graph import Pair, Rotation
from planeaug_solver.faces import Faces

from .building import polygon, tree


def random_tree(n: int, random: Random) -> Rotation:
    return tree(random.randrange(v) for v in range(1, n))


def sparse(n: int, random: Random) -> Rotation:
    """A random tree with some more edges: several faces, with bridges and blocks in them."""
    return _with_more_edges(random_tree(n, random), random, random.uniform(0.05, 0.5))


def dense(n: int, random: Random) -> Rotation:
    return _with_more_edges(sparse(n, random), random, random.uniform(0.3, 0.9))


def hub(n: int, random: Random) -> Rotation:
    """Most vertices hang on one or two others, which makes those massive cut vertices."""
    hubs = random.randint(1, 2)
    parents = (random.randrange(v if random.random() < 0.35 else min(v, hubs)) for v in range(1, n))
    return _with_more_edges(tree(parents), random, random.uniform(0, 0.15))


def grid(n: int, random: Random) -> Rotation:
    """Road-like: a random spanning tree of a square grid, and 30% of the grid's other edges."""
    width = math.isqrt(n - 1) + 1
    edges = [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]
    random.shuffle(edges)
    leader = list(range(n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    rotation: Rotation = [[] for _ in range(n)]
    for u, v in edges:
        a, b = find(u), find(v)
        if a != b or random.random() < 0.3:
            leader[a] = b
            rotation[u].append(v)
            rotation[v].append(u)
    clockwise = (-width, 1, width, -1)
    return [[v + step for step in clockwise if v + step in ring] for v, ring in enumerate(rotation)]


def outerplane(n: int, random: Random) -> Rotation:
    return polygon(n, _brackets(range(n), random, random.uniform(0.1, 0.8)))


def massive(n: int, random: Random) -> Rotation:
    """An outerplane graph round one face, which is a cyclic word of vertices of degree 2 and
    diagonals that carry subtrees. Uneven runs of diagonals reach all of FiveVertices."""
    twos = min(random.choice((0, 1, 2, 3, 4, 5, 5, 5, 5, 6, 7, random.randint(0, n // 2))), n // 2)
    runs: list[list[int]] = [[] for _ in range(twos or 1)]  # the sizes of an arc's subtrees
    weights = [random.random() ** 3 + 1e-9 for _ in runs]
    large = random.choice((0, 0, 0.1, 0.3))
    left, last = n - twos, None
    for run in random.choices(runs, weights, k=n // 2):
        if (room := left - 1 - (not run)) < 1:
            break
        run.append(random.randint(1, room // 2 + 1) if random.random() < large else 1)
        left, last = room - run[-1], run
    if last:
        last[-1] += left

    diagonals: list[Pair] = []
    v = 0
    for run in runs:
        v += twos > 0
        for size in run:
            diagonals.append((v, v + size + 1))
            diagonals += _brackets(range(v, v + size + 2), random, random.choice((0, 0.5)))
            v += size + 1
        v += bool(run)
    return polygon(n, diagonals)


def glued(n: int, random: Random) -> Rotation:
    """Outerplane blocks that share cut vertices, most of them small and on the first."""
    first = random.randint(max(3, n // 4), n)
    first = n if first == n - 1 else first
    rotation = random.choice((massive, lambda size, _: polygon(size)))(first, random)
    while left := n - len(rotation):
        added = random.randint(2, random.choice((2, 2, 2, 5, left)))
        added = left if added >= left - 1 else added
        at = random.randrange(first if random.random() < 0.8 else len(rotation))
        number = [at, *range(len(rotation), len(rotation) + added)]
        block = [[number[u] for u in ring] for ring in outerplane(added + 1, random)]
        rotation[at] += block[0]  # each ring starts and ends at the outer face
        rotation += block[1:]
    return rotation


def _brackets(points: range, random: Random, density: float) -> list[Pair]:
    """Random pairs of points, of which none cross and none are neighbours in the range."""
    pairs: list[Pair] = []
    opened: list[int] = []
    for point in points:
        while opened and random.random() < density and opened[-1] < point - 1:
            pairs.append((opened.pop(), point))
        while opened and opened[-1] == point - 1 and random.random() < density / 2:
            opened.pop()
        while random.random() < density and opened[-3:] != [point] * 3:
            opened.append(point)
    return pairs


def _with_more_edges(rotation: Rotation, random: Random, density: float) -> Rotation:
    faces = Faces(rotation)
    taken = {(u, v) for u, ring in enumerate(rotation) for v in (u, *ring)}
    chords = []
    for face in faces:
        for a, b in _brackets(face, random, density):
            u, v = faces.vertex[a], faces.vertex[b]
            if (u, v) not in taken:
                taken |= {(u, v), (v, u)}
                chords.append((a, b))
    return faces.draw(chords).rotation


FAMILIES: dict[str, Callable[[int, Random], Rotation]] = {
    "tree": random_tree,
    "sparse": sparse,
    "dense": dense,
    "hub": hub,
    "grid": grid,
    "outerplane": outerplane,
    "massive": massive,
    "glued": glued,
    "path": lambda n, _: tree(range(n - 1)),
    "star": lambda n, _: tree([0] * (n - 1)),
    "caterpillar": lambda n, _: tree((v - 1) // 2 * 2 for v in range(1, n)),
    "cycle": lambda n, _: polygon(n),
    "fan": lambda n, _: polygon(n, ((0, v) for v in range(2, n - 1))),
    "ears": lambda n, _: polygon(n, ((v, (v + 2) % n) for v in range(0, n - 1, 2))),
}
