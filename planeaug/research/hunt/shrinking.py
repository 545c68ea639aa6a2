"""Making a graph smaller while it still fails.

Smaller means fewer vertices, or as many and fewer edges. A graph is locally minimal if no edge
can be contracted, and no vertex or edge deleted, without losing the failure.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise

from planeaug.model.faces import outer_cycle
from planeaug.model.graph import Pair, Rotation, edges_of
from planeaug.research.generate.symmetry import canonical, renumbered

_FEWEST_VERTICES = 3
_SMALL = 12  # up to here, single steps are as quick as contracting many edges at once
_MOST_DOUBLE_STEPS = 300
_MOST_TO_TIDY = 60


def shrink(rotation: Rotation, fails: Callable[[Rotation], bool], *, far: bool) -> Rotation:
    """Return a locally minimal graph that `fails`. With `far`, also try two steps at once, which
    gets past a failure that depends on a parity."""
    while True:
        candidates = chain(_long_steps(rotation), single_steps(rotation))
        if far:
            candidates = chain(candidates, islice(_double_steps(rotation), _MOST_DOUBLE_STEPS))
        smaller = next(filter(fails, candidates), None)
        if smaller is not None:
            rotation = smaller
            continue
        tidy = _tidied(rotation)
        # The numbering can matter to a bug, so the tidy one must earn its place.
        keeps = tidy != rotation and fails(tidy) and not any(map(fails, single_steps(tidy)))
        return tidy if keeps else rotation


def single_steps(rotation: Rotation) -> Iterator[Rotation]:
    """Yield each connected plane graph that one deletion or contraction gives."""
    edges = edges_of(rotation)
    if len(rotation) > _FEWEST_VERTICES:
        last_first = reversed(range(len(rotation)))
        yield from filter(_is_connected, (_without_vertex(rotation, v) for v in last_first))
        yield from (_contracted(rotation, [(u, v)]) for u, v in edges)
    yield from filter(_is_connected, (_without_edge(rotation, edge) for edge in edges))


def _double_steps(rotation: Rotation) -> Iterator[Rotation]:
    seen = set()
    for step in single_steps(rotation):
        for graph in single_steps(step):
            if (key := repr(graph)) not in seen:
                seen.add(key)
                yield graph


def _long_steps(rotation: Rotation) -> Iterator[Rotation]:
    """Contract a half, a quarter, ... of a spanning tree."""
    if len(rotation) <= _SMALL:
        return
    cycle = outer_cycle(rotation)
    tree = list(pairwise(cycle)) if cycle else _spanning_tree(rotation)
    length = len(tree) // 2
    while length > 1:
        for start in range(0, len(tree) - 1, length):
            yield _contracted(rotation, reversed(tree[start : start + length]))
        length //= 2


def _spanning_tree(rotation: Rotation) -> list[Pair]:
    """Pairs (parent, child) of the part that holds vertex 0, each subtree in one stretch."""
    tree, seen, stack = [], {0}, [(0, 0)]
    while stack:
        parent, v = stack.pop()
        tree.append((parent, v))
        stack += [(v, u) for u in rotation[v] if u not in seen]
        seen.update(rotation[v])
    return tree[1:]


def _is_connected(rotation: Rotation) -> bool:
    return len(_spanning_tree(rotation)) == len(rotation) - 1


def _without_vertex(rotation: Rotation, gone: int) -> Rotation:
    rings = [[u for u in ring if u != gone] for ring in rotation]
    return renumbered(rings, [v for v in range(len(rings)) if v != gone])


def _without_edge(rotation: Rotation, edge: Pair) -> Rotation:
    return [[u for u in ring if {u, v} != {*edge}] for v, ring in enumerate(rotation)]


def _contracted(rotation: Rotation, edges: Iterable[Pair]) -> Rotation:
    """For each (u, v) in turn, merge v into u, and keep one of two edges that become parallel."""
    rings = dict(enumerate(map(list, rotation)))
    for u, v in edges:
        ring = rings.pop(v)
        at_u = ring.index(u)
        moved = []
        for w in ring[at_u + 1 :] + ring[:at_u]:
            if u in rings[w]:
                rings[w].remove(v)
            else:
                rings[w][rings[w].index(v)] = u
                moved.append(w)
        at_v = rings[u].index(v)
        rings[u][at_v : at_v + 1] = moved
    return renumbered([rings.get(v, []) for v in range(len(rotation))], list(rings))


def _tidied(rotation: Rotation) -> Rotation:
    """Number an outerplane graph round its cycle, and any other breadth-first."""
    if len(rotation) > _MOST_TO_TIDY:
        return rotation
    standard = canonical(rotation)
    cycle = outer_cycle(standard)
    return renumbered(standard, cycle) if cycle else standard
