"""Finding the corners of new edges, in a solution that may be wrong in any way."""

from collections import Counter
from contextlib import suppress

from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, Rotation
from planeaug.model.result import Undecided
from planeaug.verdicts.placement.search import Conflict, place

from .sketch import darts, edge

Fans = dict[Pair, list[int]]

_MOST_LAYERS = 4
_MOST_CONFLICTS = 8
_SECONDS_TO_PLACE = 10.0


def fans_of(old: Rotation, rotation: Rotation) -> Fans:
    """Map the old dart (u, v) to the new neighbours of v that follow u, clockwise."""
    fans: Fans = {}
    for v, (before, ring) in enumerate(zip(old, rotation, strict=True)):
        unseen = set(before)
        start = next((i for i, u in enumerate(ring) if u in unseen), None)
        if start is None:
            continue
        after = ring[start]
        for w in ring[start:] + ring[:start]:
            if w in unseen:
                unseen.remove(w)
                after = w
            else:
                fans.setdefault((after, v), []).append(w)
    return fans


def plane_layers(old: Rotation, edges: list[Pair], rotation: Rotation | None) -> list[Rotation]:
    """Share the new edges out among plane extensions of `old`. A feasible solution is one layer.

    No layer takes a loop, a repeat, or an edge whose ends are in different faces.
    """
    neighbours = list(map(set, old))
    simple = [(u, v) for u, v in edges if u != v and v not in neighbours[u]]
    simple = list(dict.fromkeys(edge(*ends) for ends in simple))
    if not simple:
        return []
    return _placed(old, simple) if rotation is None else _peeled(old, set(simple), rotation)


def _peeled(old: Rotation, edges: set[Pair], rotation: Rotation) -> list[Rotation]:
    fans = fans_of(old, [list(dict.fromkeys(ring)) for ring in rotation])
    tours = [
        [edge(v, w) for u, v in darts(walk) for w in fans.get((u, v), ())]
        for walk in face_walks(old)
    ]
    layers: list[Rotation] = []
    while len(layers) < _MOST_LAYERS:
        taken = {chord for tour in tours for chord in _nested([e for e in tour if e in edges])}
        if not taken:
            break
        edges = edges - taken
        layer: Rotation = [[] for _ in old]
        for v, ring in enumerate(old):
            for u in ring:
                layer[v] += [u, *(w for w in fans.get((u, v), ()) if edge(v, w) in taken)]
        layers.append(layer)
    return layers


def _nested(tour: list[Pair]) -> list[Pair]:
    """Of the chords that a tour of a face meets twice, some that do not cross; all, if none do."""
    visits = Counter(tour)
    kept, stack = [], []
    is_open: dict[Pair, bool] = {}
    for chord in tour:
        if visits[chord] == 2 and chord not in is_open:
            is_open[chord] = True
            stack.append(chord)
        elif is_open.get(chord):
            while (top := stack.pop()) != chord:
                is_open[top] = False
            kept.append(chord)
    return kept


def _placed(old: Rotation, edges: list[Pair]) -> list[Rotation]:
    """Place what fits together, and then each edge that was in conflict by itself."""
    faces_at: list[set[int]] = [set() for _ in old]
    for face, walk in enumerate(face_walks(old)):
        for v in walk:
            faces_at[v].add(face)
    edges = [(u, v) for u, v in edges if faces_at[u] & faces_at[v]]
    layers: list[Rotation] = []
    with suppress(Undecided):
        for _ in range(_MOST_CONFLICTS):
            placed = place(old, edges, _SECONDS_TO_PLACE)
            if not isinstance(placed, Conflict):
                return [placed, *layers]
            edges.remove(placed.edges[-1])
            alone = place(old, placed.edges[-1:], _SECONDS_TO_PLACE)
            if not isinstance(alone, Conflict):
                layers.append(alone)
    return layers
