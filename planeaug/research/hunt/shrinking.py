"""Making an instance smaller while it still fails.

Smaller means fewer vertices, or as many and fewer edges; then fewer allowed pairs, and lower costs.
An instance is locally minimal if no single step keeps the failure.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise

from planeaug.model.faces import outer_cycle
from planeaug.model.graph import Pair, Rotation, edges_of
from planeaug.research.generate.symmetry import canonical, renumbered
from planeaug.research.instance import Instance, joinable

_FEWEST_VERTICES = 3
_SMALL = 12  # up to here, single steps are as quick as contracting many edges at once
_MOST_DOUBLE_STEPS = 300
_MOST_TO_TIDY = 60


def shrink(instance: Instance, fails: Callable[[Instance], bool], *, far: bool) -> Instance:
    """Return a locally minimal instance that `fails`. With `far`, also try two steps at once, which
    gets past a failure that depends on a parity."""
    while True:
        candidates = chain(_long_steps(instance), single_steps(instance))
        if far:
            candidates = chain(candidates, islice(_double_steps(instance), _MOST_DOUBLE_STEPS))
        smaller = next(filter(fails, candidates), instance)
        smaller = _with_simplest_costs(smaller, fails) if smaller is instance else smaller
        if smaller is not instance:
            instance = smaller
            continue
        tidy = instance if instance.costs is not None else Instance(_tidied(instance.rotation))
        # The numbering can matter to a bug, so the tidy one must earn its place.
        keeps = tidy != instance and fails(tidy) and not any(map(fails, single_steps(tidy)))
        return tidy if keeps else instance


def single_steps(instance: Instance) -> Iterator[Instance]:
    """Yield each connected plane graph that one deletion or contraction gives."""
    rotation, edges = instance.rotation, edges_of(instance.rotation)
    if len(rotation) > _FEWEST_VERTICES:
        for v in reversed(range(len(rotation))):
            rings = {w: [u for u in ring if u != v] for w, ring in enumerate(rotation) if w != v}
            yield from _what_is_left(instance, rings, {})
        for edge in edges:
            yield from _contracted(instance, [edge])
    for edge in edges:
        rings = {v: [u for u in ring if {u, v} != {*edge}] for v, ring in enumerate(rotation)}
        yield from _what_is_left(instance, rings, {})


def _with_simplest_costs(instance: Instance, fails: Callable[[Instance], bool]) -> Instance:
    """One pass: forbid each pair, or else lower its cost."""
    for pair in instance.costs or ():
        costs = instance.costs or {}
        without = {other: cost for other, cost in costs.items() if other != pair}
        lower = sorted({0, 1, costs[pair] // 2, costs[pair] - 1} & {*range(costs[pair])})
        tries = (instance._replace(costs=c) for c in [without, *(costs | {pair: x} for x in lower)])
        instance = next(filter(fails, tries), instance)
    return instance


def _double_steps(instance: Instance) -> Iterator[Instance]:
    seen = set()
    for step in single_steps(instance):
        for smaller in single_steps(step):
            if (key := repr(smaller)) not in seen:
                seen.add(key)
                yield smaller


def _long_steps(instance: Instance) -> Iterator[Instance]:
    """Contract a half, a quarter, ... of a spanning tree."""
    if len(instance.rotation) <= _SMALL:
        return
    cycle = outer_cycle(instance.rotation)
    tree = list(pairwise(cycle)) if cycle else _spanning_tree(instance.rotation)
    length = len(tree) // 2
    while length > 1:
        for start in range(0, len(tree) - 1, length):
            yield from _contracted(instance, reversed(tree[start : start + length]))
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


def _contracted(instance: Instance, edges: Iterable[Pair]) -> Iterator[Instance]:
    """For each (u, v) in turn, merge v into u, and keep one of two edges that become parallel."""
    rings, merged = dict(enumerate(map(list, instance.rotation))), {}
    for u, v in edges:
        ring, merged[v] = rings.pop(v), u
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
    return _what_is_left(instance, rings, merged)


def _what_is_left(
    instance: Instance, rings: dict[int, list[int]], merged: dict[int, int]
) -> Iterator[Instance]:
    """Yield it anew from 0, if it is connected. Of two pairs that merge, the cheaper stays."""
    number = {v: i for i, v in enumerate(rings)}
    rotation = [[number[u] for u in ring] for ring in rings.values()]
    if len(_spanning_tree(rotation)) < len(rotation) - 1:
        return
    if instance.costs is None:
        yield Instance(rotation)
        return
    for v in reversed(merged):
        number[v] = number[merged[v]]
    costs = {}
    for pair, cost in sorted(instance.costs.items(), key=lambda item: -item[1]):
        u, v = sorted(number.get(end, -1) for end in pair)
        costs[u, v] = cost
    yield Instance(rotation, {pair: costs[pair] for pair in joinable(rotation) if pair in costs})


def _tidied(rotation: Rotation) -> Rotation:
    """Number an outerplane graph round its cycle, and any other breadth-first."""
    if len(rotation) > _MOST_TO_TIDY:
        return rotation
    standard = canonical(rotation)
    cycle = outer_cycle(standard)
    return renumbered(standard, cycle) if cycle else standard
