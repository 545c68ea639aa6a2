"""Lower bounds on the number of edges. docs/checker.md has the proofs."""

from array import array
from itertools import combinations, pairwise
from typing import NamedTuple

from .chords import Chords
from .connectivity import TARGETS, TOO_SMALL, weakness
from .cuts import Flaw, cut_bound
from .demands import certified
from .embedding import Embedding, unset
from .plane import Plane, counted


class Bound(NamedTuple):
    """No solution has fewer than `value` edges; if `tight`, one has exactly that many."""

    value: int
    tight: bool
    reason: str


def lower_bound(plane: Plane, target: str, certificate: object = None) -> Bound:
    """Bound the number of edges that `plane` needs to meet `target`.

    Where no closed form applies, an untrusted `certificate` may raise the bound. All but its
    `cuts` takes linear time.
    """
    require_target(target)
    bound = _counted_bound(plane, target, certificate)
    proof = certificate if isinstance(certificate, dict) else {}
    if bound.tight or "cuts" not in proof or "costs" in proof:
        return bound
    return shown_by_cuts(Chords(plane.embedding, None), target, proof["cuts"], bound)


def require_target(target: str) -> None:
    if target not in TARGETS:
        raise ValueError(f"unknown target {target!r}; choose from {', '.join(TARGETS)}")


def shown_by_cuts(chords: Chords, target: str, cuts: object, known: Bound) -> Bound:
    """Return the greater bound."""
    try:
        shown = cut_bound(chords, target, cuts)
    except Flaw as flaw:
        return known._replace(reason=f"{known.reason}; the cuts show nothing: {flaw}")
    reason = "a certificate shows it by branch and cut"
    return Bound(shown, False, reason) if shown > known.value else known


def _counted_bound(plane: Plane, target: str, certificate: object) -> Bound:
    if plane.n in TOO_SMALL[target]:
        return Bound(0, False, f"no simple graph of order {plane.n} is {target}-connected")
    graph, by_vertices = plane.embedding, target == "3-vertex"
    if target == "2-edge":
        return _bridge_bound(graph)
    if target == "2-vertex":
        return _block_bound(plane, graph)
    missing = _missing_degree(graph)
    if not missing and not weakness(graph, target):
        return Bound(0, True, f"the graph is already {target}-connected")
    outer_face = _face_with_all_vertices(graph)
    if outer_face is not None and not weakness(graph, "2-vertex" if by_vertices else "2-edge"):
        return _outerplane_bound(plane, graph, outer_face, by_vertices)
    if (shown := certified(graph, by_vertices, certificate)) > _half(missing):
        return Bound(shown, False, "a certificate lists small cuts that need as many")
    if missing:
        reason = f"degree 3 everywhere takes {counted(missing, 'more edge end')}"
        return Bound(_half(missing), graph.faces == 1, reason)
    return Bound(1, False, f"the graph is not yet {target}-connected")


def _half(ends: int) -> int:
    """Return the fewest edges that have this many ends."""
    return (ends + 1) // 2


def _missing_degree(graph: Embedding) -> int:
    """A lone vertex needs no edge."""
    missing = 0
    for v in range(graph.n):
        missing += max(0, 3 - graph.degree(v))
    return missing if graph.darts else 0


def _bridge_bound(graph: Embedding) -> Bound:
    """A dead end lies between the two darts of a bridge, if no other bridge does."""
    total = all_dead_ends = faces = 0
    for f in range(graph.faces):
        dead_ends, opening, previous = 0, -1, -1  # the face's first bridge dart, and its latest
        for i in range(graph.start[f], graph.start[f + 1]):
            dart = graph.tour[i]
            if graph.face[graph.twin[dart]] == f:
                dead_ends += graph.twin[dart] == previous
                opening, previous = dart if opening < 0 else opening, dart
        if opening >= 0:
            dead_ends += graph.twin[opening] == previous
        total += _half(dead_ends)
        all_dead_ends += dead_ends
        faces += dead_ends > 0
    if not faces:
        return Bound(0, True, "the graph has no bridge")
    reason = (
        f"bridges cut off {all_dead_ends} dead ends in {counted(faces, 'face')}; "
        "each needs a new edge, and an edge serves at most two, both in one face"
    )
    return Bound(total, True, reason)


def _count_visits(graph: Embedding, vertex: "array[int]", visits: "array[int]") -> None:
    """For each place in the tour, fill in its vertex and how often that face's walk visits it."""
    for i in range(graph.darts):
        vertex[i] = graph.tail[graph.tour[i]]
    count = unset(graph.n)
    for f in range(graph.faces):
        start, stop = graph.start[f], graph.start[f + 1]
        for i in range(start, stop):
            count[vertex[i]] = 0
        for i in range(start, stop):
            count[vertex[i]] += 1
        for i in range(start, stop):
            visits[i] = count[vertex[i]]


def _block_bound(plane: Plane, graph: Embedding) -> Bound:
    """An end block lies between two visits to a vertex, if no other repeated vertex does."""
    total, neediest = 0, None
    vertex, visits = unset(graph.darts), unset(graph.darts)
    _count_visits(graph, vertex, visits)
    for f in range(graph.faces):
        end_blocks, hub, pieces, opening, previous = 0, -1, 1, -1, -1
        for i in range(graph.start[f], graph.start[f + 1]):
            if visits[i] > 1:
                v = vertex[i]
                end_blocks += v == previous
                opening, previous = v if opening < 0 else opening, v
                if visits[i] > pieces:
                    hub, pieces = v, visits[i]
        if opening < 0:
            continue
        end_blocks += opening == previous
        need = max(pieces - 1, _half(end_blocks))
        total += need
        if neediest is None or need > neediest[0]:
            neediest = need, end_blocks, hub, pieces
    if neediest is None:
        return Bound(0, True, "the graph has no cut vertex")
    need, end_blocks, hub, pieces = neediest
    if need == _half(end_blocks):
        why = f"to reach its {end_blocks} end blocks, two to an edge"
    else:
        why = f"to join the {pieces} pieces that meet only at {plane.name(hub)}"
    reason = f"a face at {plane.name(hub)} needs {counted(need, 'edge')} {why}"
    if total > need:
        reason += f"; counted likewise, the other faces need {total - need} more"
    return Bound(total, True, reason)


def _face_with_all_vertices(graph: Embedding) -> int | None:
    last_in = unset(graph.n)
    for f in range(graph.faces):
        vertices = 0
        for i in range(graph.start[f], graph.start[f + 1]):
            v = graph.tail[graph.tour[i]]
            vertices += last_in[v] != f
            last_in[v] = f
        if vertices == graph.n:
            return f
    return None


def _outerplane_bound(plane: Plane, graph: Embedding, outer_face: int, by_vertices: bool) -> Bound:
    """Return half the vertices of degree 2, and one more if some face rules that out."""
    k = _missing_degree(graph)
    budget = _half(k)
    reason = f"{k} vertices of degree 2 each need a new edge"
    for f in range(graph.faces):
        if f == outer_face:
            continue
        # Between two vertices of degree 2 lies a joint, and one more for each other edge on
        # the outer face (3-edge) or for each diagonal (3-vertex).
        joints, places = 0, []  # for each spot, the joints before it
        for i in range(graph.start[f], graph.start[f + 1]):
            dart = graph.tour[i]
            if graph.degree(graph.tail[dart]) == 2:
                places.append(joints)
                joints += 1
            elif (graph.face[graph.twin[dart]] != outer_face) == by_vertices:
                joints += 1
        if joints - 1 > budget and (why := _cannot_split(joints, places, k)):
            corner = ", ".join([plane.name(graph.tail[dart]) for dart in graph.walk(f)[:3]])
            reason += (
                f", and {budget} edges are too few: the inner face through {corner} meets the "
                f"outer face at {joints} joints, so it takes {joints - 1} edges if left whole, "
                f"and {why}"
            )
            return Bound(budget + 1, True, reason)
    return Bound(budget, True, f"{reason}, and an edge serves at most two")


def _cannot_split(joints: int, places: list[int], k: int) -> str | None:
    """Say why edges inside a massive face cannot bring the total down to half of k.

    With j edges inside the face, a part that touches c joints forces j + c - 1 edges in all.
    """
    if k % 2:
        return None if places else "an edge inside it would serve no vertex of degree 2"
    if len(places) < 2:
        return "it has no two vertices of degree 2 for an edge inside it to join"
    arcs = [b - a for a, b in pairwise([*places, places[0] + joints])]
    if max(arcs) > k // 2:
        return f"no edge between its vertices of degree 2 parts {max(arcs)} joints in a row"
    if len(places) > 4:
        return None
    totals = [max(b - a, joints - (b - a)) for a, b in combinations(places, 2)]  # one edge
    if len(places) == 4:  # two edges, judged by the part between them
        totals += [arcs[0] + arcs[2] + 1, arcs[1] + arcs[3] + 1]
    if min(totals) <= k // 2:
        return None
    return f"at least {min(totals)} if split by edges among its {len(places)} vertices of degree 2"
