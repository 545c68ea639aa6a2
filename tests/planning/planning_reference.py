"""Plans from the definitions, by trying everything. Only for tiny networks on a grid."""

import math
from itertools import combinations, pairwise

import networkx
from hypothesis import strategies as st
from shapely import LineString, Point

from planeaug.model.network import Edge, Network


def drawing(positions, edges, crs=None):
    """A network on 0, 1, ...; an edge is (u, v, *bends) with u ≤ v."""
    return Network(
        list(range(len(positions))),
        [p and (float(p[0]), float(p[1])) for p in positions],
        [Edge(u, v, tuple((float(x), float(y)) for x, y in bends)) for u, v, *bends in edges],
        crs,
    )


def path(*positions, crs=None):
    return drawing(positions, list(pairwise(range(len(positions)))), crs)


@st.composite
def tiny_networks(draw):
    """A coarse grid makes overpasses, overlaps and shared positions common."""
    rng = draw(st.randoms(use_true_random=True))
    size, side = rng.randint(2, 8), rng.choice([3, 5, 12])

    def point():
        return rng.randrange(side), rng.randrange(side)

    positions = [point(), *(None if rng.random() < 0.08 else point() for _ in range(size - 1))]
    pairs = [(rng.randrange(v), v) for v in range(1, size) if rng.random() < 0.9]
    pairs += [sorted(rng.choices(range(size), k=2)) for _ in range(rng.randint(0, 2))]
    bends = [[point() for _ in range(rng.choice([0, 0, 0, 1, 2]))] for _ in pairs]
    return drawing(positions, [(*pair, *more) for pair, more in zip(pairs, bends, strict=True)])


def bridges(network, links=()):
    """The indices of the edges without which their ends are apart."""
    pairs = [*(edge[:2] for edge in network.edges), *links]
    found = []
    for index, (u, v, _) in enumerate(network.edges):
        parts = networkx.utils.UnionFind()
        for pair in pairs[:index] + pairs[index + 1 :]:
            parts.union(*pair)
        if parts[u] != parts[v]:
            found.append(index)
    return found


def line(network, link):
    return LineString([network.positions[v] for v in link])


def inside_meets(link, shape):
    return link.relate(shape)[:2] != "FF"


def is_clear(network, link):
    courses = [course for edge in network.edges if (course := network.course(edge))]
    shapes = [Point(p) for p in network.positions if p]
    shapes += [LineString([p, q]) for course in courses for p, q in pairwise(course) if p != q]
    return not any(inside_meets(line(network, link), shape) for shape in shapes)


def candidates(network, neighbours=99, max_length=math.inf):
    """Equally near vertices go by the first vertex at their position, and then by number."""
    graph = networkx.Graph([edge[:2] for edge in network.edges])
    at, pairs = network.positions, set()
    for part in map(sorted, networkx.connected_components(graph)):
        placed = [v for v in part if at[v]]
        points = [at[v] for v in placed]
        for u in placed:
            ranked = sorted(
                ((at[u][0] - at[v][0]) ** 2 + (at[u][1] - at[v][1]) ** 2, points.index(at[v]), v)
                for v in placed
                if at[v] != at[u]
            )
            pairs |= {(min(u, v), max(u, v)) for *_, v in ranked[:neighbours]}
    before = bridges(network)
    return [
        link
        for link in sorted(pairs)
        if line(network, link).length <= max_length
        and is_clear(network, link)
        and bridges(network, [link]) != before
    ]


def best(protects, lines, lengths):
    """The most bridges that links which do not meet can protect, and the least length for it."""
    clash = {
        (i, j) for i, j in combinations(range(len(lines)), 2) if inside_meets(lines[i], lines[j])
    }

    def search(taken, protected, length):
        yield -len(protected), length
        for j in range(taken[-1] + 1 if taken else 0, len(lines)):
            if not protects[j] <= protected and all((i, j) not in clash for i in taken):
                yield from search([*taken, j], protected | protects[j], length + lengths[j])

    most, length = min(search([], set(), 0.0))
    return -most, length


def optimum(network, links):
    """The fewest bridges that some of `links` leave, and the least length for it."""
    before = set(bridges(network))
    lines = [line(network, link) for link in links]
    protects = [before - set(bridges(network, [link])) for link in links]
    most, length = best(protects, lines, [shape.length for shape in lines])
    return len(before) - most, length


def rival_arcs():
    """Two components whose only short links, the chords 0-1 and 2-3, cross each other."""
    positions = [(-1, 0), (1, 0), (0, -2), (0, 2), (9, 2)]
    return drawing(positions, [(0, 1, (-1, 5), (1, 5)), (2, 4, (9, -2)), (3, 4)])
