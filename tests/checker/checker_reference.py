"""Plane graphs and optima by brute force, from the definitions. Never calls the checker."""

import random
from functools import cache
from heapq import heappop, heappush
from itertools import combinations, count, product

import networkx as nx

BOWTIE = [[1, 2, 3, 4], [2, 0], [0, 1], [4, 0], [0, 3]]


def path(n):
    return [[u for u in (v - 1, v + 1) if 0 <= u < n] for v in range(n)]


def star(leaves):
    return [list(range(1, leaves + 1))] + [[0] for _ in range(leaves)]


def two_hubs(paths):
    """The vertices 0 and 1, and paths of two edges between them."""
    between = list(range(2, paths + 2))
    return [between, between[::-1]] + [[0, 1] for _ in between]


def polygon(n, inner=(), outer=()):
    """The cycle 0..n-1 with the given chords inside and outside."""

    def ends(v, chords):
        return sorted((a + b - v for a, b in chords if v in (a, b)), key=lambda u: (u - v) % n)

    return [[(v + 1) % n, *ends(v, inner), (v - 1) % n, *ends(v, outer)[::-1]] for v in range(n)]


def edges_of(rotation):
    return {(u, v) for u, ring in enumerate(rotation) for v in ring if u < v}


def new_edges(before, after):
    return sorted(edges_of(after) - edges_of(before))


def as_networkx(rotation):
    return nx.from_dict_of_lists(dict(enumerate(rotation)))


def is_plane(rotation):
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(rotation)))
    try:
        embedding.check_structure()
    except nx.NetworkXException:
        return False
    return True


def faces(rotation):
    """Each face as its corners: (v, i) is the angle before position i of v's ring."""
    left = {(v, i): None for v, ring in enumerate(rotation) for i in range(len(ring))}
    walks = []
    while left:
        corner, walk = next(iter(left)), []
        while corner in left:
            del left[corner]
            walk.append(corner)
            v, i = corner
            u = rotation[v][i]
            corner = u, (rotation[u].index(v) + 1) % len(rotation[u])
        walks.append(walk)
    return walks


def joined(rotation, one, other):
    result = [list(ring) for ring in rotation]
    result[one[0]].insert(one[1], other[0])
    result[other[0]].insert(other[1], one[0])
    return result


def joinable(rotation, corners):
    pairs = combinations(corners, 2)
    return [(a, b) for a, b in pairs if a[0] != b[0] and a[0] not in rotation[b[0]]]


def with_one_more_edge(rotation):
    for walk in faces(rotation):
        for pair in joinable(rotation, walk):
            yield joined(rotation, *pair)


def canonical(rotation):
    """The least breadth-first code over all first darts and both orientations."""

    def code(root, towards, sense):
        label, entry, order, rings = {root: 0}, {root: towards}, [root], []
        for v in order:
            ring = rotation[v][::sense]
            at = ring.index(entry[v])
            ring = ring[at:] + ring[:at]
            for u in ring:
                if u not in label:
                    label[u], entry[u] = len(order), v
                    order.append(u)
            rings.append(tuple(label[u] for u in ring))
        return tuple(rings)

    top = max(map(len, rotation))
    roots = [v for v, ring in enumerate(rotation) if len(ring) == top]
    return min(code(v, u, sense) for v in roots for u in rotation[v] for sense in (1, -1))


@cache
def plane_graphs(n):
    """Every connected plane graph on n >= 2 vertices, up to reflection."""
    if n == 2:
        return [((1,), (0,))]
    layer = {
        canonical(joined([*graph, []], (v, i), (n - 1, 0)))
        for graph in plane_graphs(n - 1)
        for v in range(n - 1)
        for i in range(len(graph[v]))
    }
    found = set()
    while layer:
        found |= layer
        layer = {denser for graph in layer for denser in successors(graph)}
    return sorted(found)


@cache
def successors(graph):
    return {canonical(denser) for denser in with_one_more_edge(graph)}


@cache
def meets(graph, target):
    connectivity = nx.edge_connectivity if target.endswith("edge") else nx.node_connectivity
    need = int(target[0])
    return min(map(len, graph)) >= need and connectivity(as_networkx(graph)) >= need


@cache
def optimum(graph, target):
    """The fewest edges for a canonical graph, by trying every edge in every face."""
    if meets(graph, target):
        return 0
    return 1 + min(optimum(denser, target) for denser in successors(graph))


def shuffled(rng, *rotations):
    """Renumber the vertices, perhaps mirror, and start each ring anywhere."""
    n = len(rotations[0])
    label, sense = rng.sample(range(n), n), rng.choice((1, -1))
    results = []
    for rotation in rotations:
        result = [None] * n
        for v, ring in enumerate(rotation):
            at = rng.randrange(len(ring))
            result[label[v]] = [label[u] for u in [*ring[at:], *ring[:at]][::sense]]
        results.append(result)
    return results


def random_tree(rng, n):
    rotation = [[1], [0]]
    for v in range(2, n):
        u = rng.randrange(v)
        rotation = joined([*rotation, []], (u, rng.randrange(len(rotation[u]))), (v, 0))
    return rotation


def denser(rng, rotation, edges):
    """Add up to this many edges, mostly at vertices of low degree."""
    for _ in range(edges):
        pairs = [pair for walk in faces(rotation) for pair in joinable(rotation, walk)]
        if pairs:
            weights = [min(len(rotation[u]), len(rotation[v])) ** -4 for (u, _), (v, _) in pairs]
            rotation = joined(rotation, *rng.choices(pairs, weights)[0])
    return rotation


@cache
def random_solutions():
    """Pairs of a graph and a plane extension of it, from trees to triangulations."""
    rng = random.Random(1)
    pairs = []
    for _ in range(200):
        n = rng.randint(7, 22)
        before = denser(rng, random_tree(rng, n), rng.randint(0, n // 2))
        after = denser(rng, before, rng.randint(1, n + 4))
        pairs.append([tuple(map(tuple, graph)) for graph in shuffled(rng, before, after)])
    return pairs


def alternate(one, other):
    (a, b), (c, d) = sorted([sorted(one), sorted(other)])
    return a < c < b < d


@cache
def outerplane_graphs(n):
    """The chords of every biconnected outerplane graph on n vertices, up to reflection."""

    def least_image(chords):
        return min(
            tuple(
                sorted(tuple(sorted(((s * a + t) % n, (s * b + t) % n))) for a, b in chords),
            )
            for s, t in product((1, -1), range(n))
        )

    diagonals = [(a, b) for a, b in combinations(range(n), 2) if 1 < b - a < n - 1]
    found, layer = [], {()}
    while layer:
        found += sorted(layer)
        layer = {
            least_image([*chords, new])
            for chords in layer
            for new in diagonals
            if new not in chords and not any(alternate(new, old) for old in chords)
        }
    return found


def around_a_face(word):
    """Return n and the chords of an outerplane graph, from the items of one face.

    "v" is a vertex of degree 2, a digit a chord with that many such vertices behind it.
    """
    chords, at = [], 0
    for letter in word:
        if letter == "v":
            at += 1
            continue
        end = at + 2 * int(letter)
        chords += {(at, end), *((a, a + 2) for a in range(at, end, 2))}
        at = end + 1
    return at, tuple(sorted(chords))


@cache
def triconnection(n, chords, budget):
    """Return the rotation of a 3-connected extension by at most `budget` edges, or None."""
    base = polygon(n, chords)
    suspects = list(combinations(range(n), 2))

    def separates(masks, pair):
        rest = (1 << n) - 1 - sum(1 << v for v in pair)
        remaining = rest & -rest
        while remaining:
            v = remaining.bit_length() - 1
            rest &= ~(1 << v)
            remaining = (remaining | masks[v]) & rest
        return rest != 0

    def search(masks, sides, left):
        needy = [v for v in range(n) if masks[v].bit_count() < 3]
        if len(needy) > 2 * left:
            return None
        if needy:
            others = needy if len(needy) == 2 * left else range(n)
            options = [(needy[0], v) for v in others]
        else:
            cut = next((pair for pair in suspects if separates(masks, pair)), None)
            if cut is None:
                return polygon(n, *sides)
            suspects.insert(0, suspects.pop(suspects.index(cut)))  # likely to work again
            options = combinations(range(n), 2) if left else ()
        for (u, v), side in product(options, (0, 1)):
            if u == v or masks[u] >> v & 1 or any(alternate((u, v), e) for e in sides[side]):
                continue
            masks[u], masks[v] = masks[u] ^ 1 << v, masks[v] ^ 1 << u
            sides[side].append((u, v))
            if found := search(masks, sides, left - 1):
                return found
            sides[side].pop()
            masks[u], masks[v] = masks[u] ^ 1 << v, masks[v] ^ 1 << u
        return None

    return search([sum(1 << v for v in ring) for ring in base], [[*chords], []], budget)


def least_triconnection(n, chords):
    return next(filter(None, (triconnection(n, chords, budget) for budget in count())))


def least_cost(rotation, target, costs):
    """By trying every allowed pair in every face, cheapest first. None if nothing will do."""
    queue, seen = [(0, tuple(map(tuple, rotation)))], set()
    while queue:
        cost, graph = heappop(queue)
        if meets(graph, target):
            return cost
        for walk in faces(graph):
            for one, other in joinable(graph, walk):
                if (pair := tuple(sorted((one[0], other[0])))) in costs:
                    rings = joined(graph, one, other)
                    denser = tuple(min((*r[i:], *r[:i]) for i in range(len(r))) for r in rings)
                    if denser not in seen:
                        seen.add(denser)
                        heappush(queue, (cost + costs[pair], denser))
    return None


def random_costs(rng, rotation, pairs):
    """Zeros and ties too, and pairs that are edges already or share no face."""
    every = list(combinations(range(len(rotation)), 2))
    return {pair: rng.randrange(7) for pair in rng.sample(every, min(pairs, len(every)))}
