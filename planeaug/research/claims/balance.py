"""The statements about the degrees of faces, and about FiveVertices."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import Literal

from planeaug.model.graph import Pair
from planeaug.research.fixtures import Failure
from planeaug_solver.paper.choices import Ending, Run, edge, explore, show_edges, show_set
from planeaug_solver.paper.five_vertices import (
    PRINTED_READINGS,
    REPAIRED_READING,
    Reading,
    balancing_edges,
    has_tight_face,
    select_five,
)
from planeaug_solver.paper.outerplane import Face, Outerplane, around
from planeaug_solver.paper.trees import half_up

from .optima import is_even_and_unbalanced
from .sides import cross
from .specimen import Cases, Specimen, refuted


def other_faces_are_small(specimen: Specimen) -> Cases:
    g = specimen.g
    for face in g.faces:
        if face is not g.largest and not g.is_balanced():
            yield face.degree <= half_up(g.k) or refuted(
                f"the face {show_set(face.vertices)} has degree {face.degree}"
            )


def old_largest_face_means_balance(specimen: Specimen) -> Cases:
    g = specimen.g
    if not g.is_balanced():
        old = [face.degree for face in g.faces if face is not g.largest]
        for ends in combinations(g.largest.vertices, 2):
            if edge(*ends) not in g.edges and (after := g.plus([ends])).largest.degree in old:
                yield after.is_balanced() or refuted("G + e is unbalanced", [ends])


def one_edge_leaves_small_faces(specimen: Specimen) -> Cases:
    for face in specimen.g.faces:
        for u, v in combinations(face.degree_two, 2):
            yield from _new_faces_are_small(specimen.g, face, [edge(u, v)])


def two_edges_leave_small_faces(specimen: Specimen) -> Cases:
    for face in specimen.g.faces:
        for a, b, c, d in combinations(face.degree_two, 4):
            for m in [edge(a, b), edge(c, d)], [edge(a, d), edge(b, c)]:
                yield from _new_faces_are_small(specimen.g, face, m)


def _new_faces_are_small(g: Outerplane, face: Face, m: list[Pair]) -> Cases:
    if g.edges.isdisjoint(m) and _meet_a_balance_lemma(face, m):
        new = [f for f in g.plus(m).faces if set(f.vertices) <= set(face.vertices)]
        degree = max(f.degree for f in new)
        yield degree - 1 <= half_up(g.k - 2 * len(m)) or refuted(f"a face has degree {degree}", m)


def _meet_a_balance_lemma(face: Face, m: list[Pair]) -> bool:
    """Whether one or two edges meet the hypothesis of the lemma for that many."""
    if len(m) == 1:
        u, v = m[0]
        return abs(face.t(u, v) - face.t(v, u)) <= 1
    ends = sorted([*m[0], *m[1]], key=face.vertices.index)
    a, c = (face.t(u, v) for u, v in around(ends) if edge(u, v) in m)
    b = face.degree - 4 - a - c
    return max(a, b + 1, c) <= half_up(a + b + c)


def five_are_well_spaced(specimen: Specimen, repaired: bool) -> Cases:
    g, face = specimen.g, specimen.g.largest
    for u in _entries(g):
        for five, stuck, _ in explore(partial(select_five, face=face, u=u), repaired=repaired):
            if five is None:
                yield refuted(str(stuck))
                continue
            widest = max(face.t(*ends) for ends in around(five))
            yield widest <= half_up(g.k) - 2 or refuted(
                f"{show_set(five)} leave an arc of {widest}"
            )


def tight_face_needs_one_edge(specimen: Specimen) -> Cases:
    if has_tight_face(g := specimen.g):
        for reading in PRINTED_READINGS:
            yield from (_balances(g, ending) for ending in _runs(g, reading))


def cases_balance(specimen: Specimen, repaired: bool) -> Cases:
    """As printed, the statement stands if any one reading of the indices saves it."""
    if not has_tight_face(g := specimen.g) and _entries(g):
        faults = []
        for reading in [REPAIRED_READING] if repaired else PRINTED_READINGS:
            judged = (_balances(g, ending) for ending in _runs(g, reading))
            fault = next((fault for fault in judged if fault is not True), None)
            if fault is None:
                yield True
                return
            faults.append(fault._replace(reason=f"following {reading.name}, {fault.reason}"))
        yield faults[-1]._replace(reason="; ".join(fault.reason for fault in faults))


def cases_meet_the_balance_lemmas(specimen: Specimen) -> Cases:
    """The route of the proof, under the repaired indices."""
    if not has_tight_face(g := specimen.g):
        for m, _, choices in _runs(g, REPAIRED_READING):
            yield _meet_a_balance_lemma(g.largest, m or []) or refuted(
                f"{choices[-1]}, and neither lemma's hypothesis holds", m, choices=choices
            )


def five_vertices_never_cross(specimen: Specimen) -> Cases:
    place = {v: i for i, v in enumerate(specimen.g.largest.vertices)}
    for reading in PRINTED_READINGS:
        for m, _, choices in _runs(specimen.g, reading):
            crossing = any(cross(place, e, f) for e, f in combinations(m or (), 2))
            yield not crossing or refuted("the two edges cross", m, choices=choices)


def _entries(g: Outerplane) -> list[int]:
    """The vertices u that meet the entry condition of FiveVertices."""
    face, twos = g.largest, g.largest.degree_two
    if not is_even_and_unbalanced(g) or len(twos) < 5:
        return []
    if any(face.t(*ends) > half_up(g.k) - 2 for ends in around(twos)):
        return []
    return [u for u in twos if not face.halving(u, twos)]


def _runs(g: Outerplane, reading: Reading) -> Iterator[Ending[list[Pair]]]:
    """The sets M. A selection that gets stuck counts against lem:fivevertices alone."""

    def procedure(run: Run) -> list[Pair]:
        u = run.pick("the vertex u", _entries(g))
        return balancing_edges(run, g, select_five(run, g.largest, u), reading)

    endings = explore(procedure, repaired=reading is REPAIRED_READING)
    return (ending for ending in endings if not ending.stuck)


def _balances(g: Outerplane, ending: Ending[list[Pair]]) -> Literal[True] | Failure:
    m, choices = ending.result or [], ending.choices
    if repeated := sorted(g.edges.intersection(m)):
        return refuted(f"a run repeats the edge {show_edges(repeated)}", m, choices=choices)
    return g.plus(m).is_balanced() or refuted(
        f"a run adds {show_edges(m)} and leaves G unbalanced", m, choices=choices
    )
