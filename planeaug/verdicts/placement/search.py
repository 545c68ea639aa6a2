"""Drawing a bare list of vertex pairs into a plane graph, or finding edges that conflict.

None of this is trusted with a "yes": the checker verifies the rotation that it finds.
"""

import time
from collections.abc import Sequence
from typing import NamedTuple

from planeaug.model.graph import Pair, Rotation
from planeaug.model.result import Undecided
from planeaug_solver.faces import Chord, Faces

from .chords import any_crossing
from .exact import choose_exactly
from .propagation import Propagation

MOST_CANDIDATES = 2_000_000
_MOST_TO_MINIMISE = 60  # each edge of a conflict costs one more search


class Conflict(NamedTuple):
    """New edges that cannot all be drawn. One edge alone has its ends on no common face."""

    edges: list[Pair]


def place(rotation: Rotation, edges: Sequence[Pair], timeout: float | None) -> Rotation | Conflict:
    """Return a rotation that adds `edges` without a crossing. They must keep the graph simple."""
    deadline = float("inf") if timeout is None else time.monotonic() + timeout
    faces = Faces(rotation)
    candidates = _candidates(faces, edges)
    if [] in candidates:
        return Conflict([edges[candidates.index([])]])
    chosen, conflict = _search(candidates, deadline)
    if conflict:
        return Conflict([edges[i] for i in _minimised(conflict, candidates, deadline)])
    return faces.draw(chosen).rotation


def _candidates(faces: Faces, edges: Sequence[Pair]) -> list[list[Chord]]:
    """For each edge, the pairs of corners that it could join, the nearest first."""
    corners: dict[int, dict[range, list[int]]] = {v: {} for edge in edges for v in edge}
    for face in faces:
        for corner in face:
            if (at_vertex := corners.get(faces.vertex[corner])) is not None:
                at_vertex.setdefault(face, []).append(corner)

    candidates = []
    room = MOST_CANDIDATES
    for u, v in edges:
        by_span = []
        for face in corners[u].keys() & corners[v].keys():
            room -= len(corners[u][face]) * len(corners[v][face])
            if room < 0:
                raise Undecided(
                    f"the edges can be placed in over {MOST_CANDIDATES:,} ways, which is the "
                    "limit for a bare list; give the solution with its rotation"
                )
            by_span += [
                (min(abs(a - b), len(face) - abs(a - b)), min(a, b), max(a, b))
                for a in corners[u][face]
                for b in corners[v][face]
            ]
        candidates.append([(a, b) for _, a, b in sorted(by_span)])
    return candidates


def _search(candidates: list[list[Chord]], deadline: float) -> tuple[list[Chord], list[int]]:
    """Return a chord for each edge, or else the indices of edges that conflict.

    Propagation with guesses settles most lists. Where a guess leads nowhere, the edges involved
    join `hard`, which is solved exactly and pinned for the next pass. A pinned edge never gets
    stuck, so `hard` grows with each pass.
    """
    nearest = [chords[0] for chords in candidates]
    if not any_crossing(nearest):
        return nearest, []
    hard: list[int] = []
    pinned: list[Chord] = []
    while True:
        attempt = Propagation(candidates, dict(zip(hard, pinned, strict=True)))
        if conflict := attempt.follow_forced_edges():
            return [], conflict
        if not (involved := attempt.guess_the_rest()):
            return attempt.chords(), []
        hard = sorted({*hard, *involved})
        pinned, conflict = choose_exactly([candidates[edge] for edge in hard], deadline)
        if conflict:
            return [], [hard[i] for i in conflict]


def _minimised(conflict: list[int], candidates: list[list[Chord]], deadline: float) -> list[int]:
    """Drop every edge that the conflict can do without, as far as time allows."""
    if not 2 < len(conflict) <= _MOST_TO_MINIMISE:
        return conflict
    for edge in list(conflict):
        rest = [other for other in conflict if other != edge]
        try:
            if _search([candidates[other] for other in rest], deadline)[1]:
                conflict = rest
        except Undecided:
            break
    return conflict
