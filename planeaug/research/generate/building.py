"""Rotations from simpler descriptions."""

from collections.abc import Iterable

from planeaug.model.graph import Pair, Rotation


def polygon(n: int, diagonals: Iterable[Pair] = ()) -> Rotation:
    """The cycle 0..n−1, clockwise, with these diagonals inside. Repeated edges are dropped."""
    ahead: dict[int, set[int]] = {}
    for u, v in diagonals:
        ahead.setdefault(u, {1, n - 1}).add((v - u) % n)
        ahead.setdefault(v, {1, n - 1}).add((u - v) % n)
    return [[(v + step) % n for step in sorted(ahead.get(v, (1, n - 1)))] for v in range(n)]


def tree(parents: Iterable[int]) -> Rotation:
    """The tree in which vertex 1, 2, ... hangs on the given earlier vertex."""
    rotation: Rotation = [[]]
    for v, parent in enumerate(parents, 1):
        rotation[parent].append(v)
        rotation.append([parent])
    return rotation
