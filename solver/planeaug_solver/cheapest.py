"""PECA-Fix with costs: leave no bridge at the least total cost, face by face."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from .bridgeconn import require_room
from .covering import Candidates, Covering
from .faces import Chord, Faces
from .model import Augmentation, Pair, Rotation

Number = int | float | Fraction
Among = Callable[[Iterable[int]], Mapping[Pair, Number]]

MOST_CORNERS = 8_000  # the table takes 8 bytes for each pair of corners
MOST_CHORDS = 2_000_000
_EXACT_IN_FLOATS = 2**53


class FaceTooLarge(ValueError):
    """The face with the vertices `walk` is past a limit, which `fault` states."""

    def __init__(self, walk: list[int], fault: str) -> None:
        super().__init__(fault)
        self.walk, self.fault = walk, fault


class Uncoverable(Exception):
    """No allowed pair covers `bridge`, or, if `by_crossing`, none that fits with those that the
    bridges before it on the face need."""

    def __init__(self, walk: list[int], bridge: Pair, by_crossing: bool) -> None:
        super().__init__(bridge)
        self.walk, self.bridge, self.by_crossing = walk, bridge, by_crossing


def cheapest_bridgeconn(rotation: Rotation, among: Among, exact_up_to: int = 300) -> Augmentation:
    """`among(vertices)` gives the cost of each allowed non-edge u < v of those vertices.

    On a face with more than `exact_up_to` corners, sums may be rounded to floats.
    Cost: O(L³) time and O(L²) space for a face with L corners and a bridge.
    """
    require_room(rotation)
    faces = Faces(rotation)
    by_face = (_cheapest_chords(faces, face, among, len(face) <= exact_up_to) for face in faces)
    return faces.draw([chord for chords in by_face for chord in chords])


def _cheapest_chords(faces: Faces, face: range, among: Among, exact: bool) -> list[Chord]:
    closing = {c - face.start: faces.twin[c] - face.start for c in face}
    bridges = {dart: twin for dart, twin in closing.items() if dart < twin < len(face)}
    if not bridges:
        return []
    walk = list(faces.vertex[face.start : face.stop])
    if len(walk) > MOST_CORNERS:
        fault = f"has {len(walk):,} corners, and the limit with costs is {MOST_CORNERS:,}"
        raise FaceTooLarge(walk, fault)
    chords = _chords(walk, bridges, among(walk), exact)
    covering = Covering(len(walk), bridges, chords)
    if not covering.exists:
        raise _blame(walk, bridges, chords)
    # Two chords between the same vertices cover the same bridges, so one of them is enough.
    drawn = {frozenset((walk[i], walk[j % len(walk)])): (i, j) for i, j in covering.chords()}
    return [(face[i], face[j % len(walk)]) for i, j in drawn.values()]


def _chords(
    walk: list[int], bridges: dict[int, int], costs: Mapping[Pair, Number], exact: bool
) -> Candidates:
    """Every way to draw an allowed pair that covers a bridge. Corner 0 is corner L as well."""
    corners: dict[int, list[int]] = {}
    node: dict[int, int] = {}  # each vertex's node in the face's bridge tree
    path = [len(walk)]
    for corner, v in enumerate([*walk, walk[0]]):
        corners.setdefault(v, []).append(corner)
        node[v] = path[-1]
        if corner in bridges:
            path.append(bridges[corner])
        elif corner == path[-1]:
            path.pop()
    pairs = [(u, v) for u, v in costs if node[u] != node[v]]
    ways = [len(corners[u]) * len(corners[v]) for u, v in pairs]
    if sum(ways) > MOST_CHORDS:
        fault = f"has {sum(ways):,} ways to draw an allowed pair; the limit is {MOST_CHORDS:,}"
        raise FaceTooLarge(walk, fault)
    flat = (end for u, v in pairs for i in corners[u] for j in corners[v] for end in (i, j))
    ends = np.sort(np.fromiter(flat, np.intp).reshape(-1, 2))
    order = np.lexsort((ends[:, 1], ends[:, 0]))
    weights, never = _weights([costs[pair] for pair in pairs], len(walk), exact)
    return Candidates(ends[order, 0], ends[order, 1], weights.repeat(ways)[order], never)


def _weights(
    costs: Sequence[Number], corners: int, exact: bool
) -> tuple[np.ndarray[Any, Any], Any]:
    """The costs in a type whose sums are exact if they must be, and its infinity."""
    ratios = [cost.as_integer_ratio() for cost in costs]
    unit = 1
    for denominator in {denominator for _, denominator in ratios}:
        unit = math.lcm(unit, denominator)
        if unit > _EXACT_IN_FLOATS and not exact:
            return np.array(costs, float), math.inf
    whole = [numerator * (unit // denominator) for numerator, denominator in ratios]
    above_any_total = 4 * corners * max(whole, default=0) + 1  # L corners take under 2L chords
    if above_any_total > _EXACT_IN_FLOATS and exact:
        return np.array(whole, object), above_any_total
    return np.array(whole, float), math.inf


def _blame(walk: list[int], bridges: dict[int, int], chords: Candidates) -> Uncoverable:
    """Name a bridge that nothing covers, or else the first that is one too many."""
    for dart, twin in bridges.items():
        inside = [(dart < end) & (end <= twin) for end in (chords.low, chords.high)]
        if not (inside[0] ^ inside[1]).any():
            return Uncoverable(walk, (walk[dart], walk[twin]), by_crossing=False)
    darts = list(bridges)

    def is_too_many(last: int) -> bool:
        some = {dart: twin for dart, twin in bridges.items() if dart <= last}
        return not Covering(len(walk), some, chords).exists

    dart = darts[bisect_left(darts, True, key=is_too_many)]
    return Uncoverable(walk, (walk[dart], walk[bridges[dart]]), by_crossing=True)
