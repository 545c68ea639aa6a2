"""What to show of the reason why fewer edges cannot do. docs/checker.md has the arguments.

An argument is shown only if the checker, asked about it alone, arrives at the same number.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_uppercase
from typing import Any, NamedTuple

import planeaug_checker
from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, PlaneGraph, edges_of
from planeaug.model.problem import Target
from planeaug.model.result import Verdict
from planeaug.support.wording import counted
from planeaug_solver.certificate import certificate

from .sketch import darts, edge

Gate = list[int]  # an edge [u, v], or the vertex x of [u, x, v]

_MOST_TERMS = 12  # of a sum that is spelled out
_PARTITIONS_TRIED = 5


class Patch(NamedTuple):
    """Vertices at which `ends` new edges must end, and edges that hold them together.
    The `tag` is written beside the vertices that are `tagged`."""

    vertices: list[int]
    edges: list[Pair]
    ends: int = 1
    tag: str = ""
    tagged: Sequence[int] = ()


@dataclass
class Proof:
    """No solution has fewer than `bound` edges. A cut edge is listed from its shaded end, and
    `face` is the walk round a face to tint."""

    bound: int
    text: str
    patches: list[Patch] = field(default_factory=list)
    meaning: str = ""
    cut_edges: list[Pair] = field(default_factory=list)
    cut_vertices: list[int] = field(default_factory=list)
    cut_meaning: str = "cut"
    face: list[int] | None = None


def proof_of(graph: PlaneGraph, target: Target, verdict: Verdict | None) -> Proof:
    """The strongest argument that a picture can hold. Its text says what it leaves to others."""
    known = verdict._certificate if verdict else None
    counts = known if known and known.get("regions") else certificate(graph.rotation, target.name)
    proof = _counted(graph, target, {key: counts.get(key, []) for key in ("regions", "rim")})
    cuts = known.get("cuts") if known else None
    for row, need in _partitions(graph, target, cuts["rows"] if cuts else []):
        alone = {"cuts": {"rows": [row], "tree": [{"sum": [[0, 1]], "divisor": 1}]}}
        if need > proof.bound and need == _checked(graph, target, alone):
            proof = _partition(graph, target, row, need)
    if proof.bound:
        needed = f"At least {counted(proof.bound, 'new edge')}"
        where = " in this embedding" * (not graph.fixed or bool(verdict and verdict.scope == "any"))
        proof.text = f"{needed} {'is' if proof.bound == 1 else 'are'} needed{where}. {proof.text}"
    return replace(proof, text=f"{proof.text} {_rest(graph, target, verdict, proof.bound)}".strip())


def _checked(graph: PlaneGraph, target: Target, proof: object = None) -> int:
    return planeaug_checker.lower_bound(graph.plane, target.name, proof).value


def _rest(graph: PlaneGraph, target: Target, verdict: Verdict | None, shown: int) -> str:
    if verdict is None:
        return ""
    ground, known = "Z3", verdict._certificate or {}
    if verdict.cost_bound is not None:
        grounds = {"z3": ground, "certificate": "a certificate that the checker verified"}
        rests = f" rests on {grounds[verdict.basis]}, and" if verdict.basis in grounds else ""
        said = f"The verdict's bound of {verdict.cost_bound:,} on the cost{rests} is not drawn."
        return said if verdict.cost_bound else ""
    if verdict.lower_bound <= shown:
        return ""
    if "cuts" in known and _checked(graph, target, known) >= verdict.lower_bound:
        cuts = counted(sum("parts" in row for row in known["cuts"]["rows"]), "cut")
        cases = counted(sum("between" not in node for node in known["cuts"]["tree"]), "case")
        ground = f"a proof by branch and cut that the checker verified, with {cuts} and {cases}"
    return f"The verdict's bound of {verdict.lower_bound:,} rests on {ground}, and is not drawn."


def _counted(graph: PlaneGraph, target: Target, counts: dict[str, Any]) -> Proof:
    bound = _checked(graph, target, counts)
    if not bound:
        reason = planeaug_checker.lower_bound(graph.plane, target.name).reason
        return Proof(0, f"There is nothing to count: {reason}.")
    arguments = (_regions,) if target.k == 2 else (_degrees, _rim, _regions, _one_cut)
    for argument in arguments:
        if (proof := argument(graph, target, counts)) and proof.bound == bound:
            return proof
    return Proof(bound, "The checker counted that, and the count is not drawn.")


def _half(ends: int) -> int:
    return (ends + 1) // 2


def _degrees(graph: PlaneGraph, *_: object) -> Proof:
    patches = [Patch([v], [], 3 - len(r)) for v, r in enumerate(graph.rotation) if len(r) < 3]
    ends = sum(patch.ends for patch in patches)
    text = (
        f"Each vertex must reach degree 3. The shaded ones lack {counted(ends, 'edge end')} in "
        "all, and an edge has two."
    )
    return Proof(_half(ends), text, patches)


def _rim(graph: PlaneGraph, target: Target, counts: dict[str, Any]) -> Proof | None:
    """The closed form that is one above the degrees. Only one face can have so many joints."""
    joints, proof = counts["rim"], _degrees(graph)
    closed = planeaug_checker.lower_bound(graph.plane, target.name)
    if not joints or not closed.tight or closed.value != proof.bound + 1:
        return None
    # A joint is a gate out of the inner face, and so names a dart that the face's walk comes by.
    dart = (joints[0][1], joints[0][0]) if len(joints[0]) == 2 else tuple(joints[0][:2])
    text = (
        f"The {len(proof.patches):,} shaded vertices of degree 2 take {proof.bound:,}. But the "
        f"tinted face meets the outer face at {len(joints):,} joints, any two of which are a cut, "
        f"and no {counted(proof.bound, 'edge')} that serve those vertices can mend all these cuts."
    )
    face = next(walk for walk in face_walks(graph.rotation) if dart in darts(walk))
    return Proof(closed.value, text, proof.patches, "", *_cut(joints), "joint", face)


def _cut(gates: list[Gate]) -> tuple[list[Pair], list[int]]:
    edges = [(gate[1], gate[0]) for gate in gates if len(gate) == 2]
    return edges, [gate[1] for gate in gates if len(gate) == 3]


class _Walks:
    def __init__(self, graph: PlaneGraph) -> None:
        self._next = {(u, v): w for v, ring in enumerate(graph.rotation) for u, w in darts(ring)}

    def between(self, dart: Pair, last: Pair) -> list[int]:
        """The corners that a walk passes from one dart to another."""
        corners = []
        while dart != last:
            corners.append(dart[1])
            dart = dart[1], self._next[dart]
        return corners

    def side(self, gates: list[Gate]) -> list[list[int]]:
        """A walk leads out of each gate and into the next."""
        outs = [(gate[-2], gate[-1]) for gate in gates]
        ins = [(gate[0], gate[1]) if gate[2:] else (gate[1], gate[0]) for gate in gates]
        return [self.between(out, ins[i - 1]) for i, out in enumerate(outs)]

    def pieces(self, hub: Pair) -> list[list[int]]:
        """The stretches of a face's walk between its visits to the dart's tail."""
        pieces: list[list[int]] = [[]]
        for v in [hub[1], *self.between((hub[1], self._next[hub]), hub)][:-1]:
            if v == hub[0]:
                pieces.append([])
            else:
                pieces[-1].append(v)
        return pieces


def _patch(walks: list[list[int]], ends: int = 1) -> Patch:
    vertices = dict.fromkeys(v for walk in walks for v in walk)
    edges = dict.fromkeys(edge(*dart) for walk in walks for dart in darts(walk)[1:])
    return Patch(list(vertices), list(edges), ends)


def _regions(graph: PlaneGraph, target: Target, counts: dict[str, Any]) -> Proof:
    walks, proof, terms, kinds = _Walks(graph), Proof(0, ""), [], set()
    is_tagged = 1 < len(counts["regions"]) <= _MOST_TERMS
    for number, region in enumerate(counts["regions"]):
        demands = region["demands"]
        patches = [_patch(walks.side(gates), target.k - len(gates)) for gates in demands]
        gates = [
            gate
            for demand, patch in zip(demands, patches, strict=True)
            for gate in demand
            if len(gate) == 3 or patch.edges  # the edges at a single vertex speak for themselves
        ]
        ends = sum(patch.ends for patch in patches)
        need, term, kind = _half(ends), f"⌈{ends}/2⌉", "ends"
        if "hub" in region and len(pieces := walks.pieces(tuple(region["hub"]))) - 1 > need:
            patches, gates = [_patch([piece]) for piece in pieces], [[0, region["hub"][0], 0]]
            need, term, kind = len(pieces) - 1, f"({len(pieces)} − 1)", "hub"
        if "pair" in region:
            u, v = region["pair"]
            pair = [Patch([x], [], 3 - len(graph.rotation[x])) for x in (u, v)]
            lacking, joined = pair[0].ends + pair[1].ends, v in graph.rotation[u]
            if lacking - (not joined) > need:
                patches, gates, need, kind = pair, [], lacking - (not joined), "pair"
                term = str(need)
        tag = ascii_uppercase[number] if is_tagged else ""
        proof.patches += [
            patch._replace(tag=tag, tagged=patch.vertices[len(patch.vertices) // 2 :][: len(tag)])
            for patch in patches
        ]
        proof.cut_edges += _cut(gates)[0]
        proof.cut_vertices += _cut(gates)[1]
        proof.bound += need
        terms.append(f"{term} for {tag}" if tag else term)
        kinds.add(kind)
    return _explained(proof, target, terms, kinds)


def _explained(proof: Proof, target: Target, terms: list[str], kinds: set[str]) -> Proof:
    is_tagged = any(patch.tag for patch in proof.patches)
    if target.k == 3:
        proof.meaning, place = "", "group of faces"
        text = "Each shaded part lies behind a cut of size 2 or 1, and needs 1 or 2 new edge ends."
    elif target.by_vertices:
        proof.meaning, proof.cut_meaning, place = "behind a cut vertex", "cut vertex", "face"
        text = "Each shaded part hangs on a cut vertex, and needs the end of a new edge."
    else:
        proof.meaning, proof.cut_meaning, place = "dead end", "bridge", "face"
        text = "Each shaded dead end hangs on a bridge, and needs the end of a new edge."
    if "ends" in kinds:
        text += " An edge has two ends, both in one face."
    if "hub" in kinds:
        text += " Joining d parts that meet only at one vertex takes d − 1 edges."
    if "pair" in kinds:
        text += (
            " A plain number is for two vertices short of degree 3, which only one edge may join."
        )
    if len(terms) > _MOST_TERMS:
        proof.text = f"{text} Counting each {place} by itself gives {proof.bound:,} in all."
    else:
        letters = f"Each letter stands for one {place}" if is_tagged else "So"
        proof.text = f"{text} {letters}: {' + '.join(terms)} = {proof.bound:,}."
    return proof


def _one_cut(graph: PlaneGraph, target: Target, _: object) -> Proof | None:
    witness = planeaug_checker.check(graph.plane, [], graph.rotation, target.name).witness
    text = f"The marked cut shows that the graph is not {target.name}-connected."
    return witness and Proof(1, text, [], "", list(witness.edges), list(witness.vertices))


def _parts(graph: PlaneGraph, row: dict[str, Any]) -> dict[int, int]:
    """The part of each vertex that is not removed. The row leaves one part unlisted."""
    part = dict.fromkeys(range(len(graph.rotation)), 0)
    part |= {v: i for i, vertices in enumerate(row["parts"], 1) for v in vertices}
    return {v: i for v, i in part.items() if v not in row["removed"]}


def _partitions(
    graph: PlaneGraph, target: Target, rows: list[dict[str, Any]]
) -> Iterator[tuple[dict[str, Any], int]]:
    """The rows of a proof by cuts that ask for the most new edges by themselves. A proof may add
    up single components, where all of them together make one row."""
    rows = [row for row in rows if "parts" in row]
    separators = Counter(tuple(sorted(row["removed"])) for row in rows if row["removed"])
    for removed, _ in separators.most_common(_PARTITIONS_TRIED):
        vertices = [v for v in range(len(graph.rotation)) if v not in removed]
        edges = [(u, v) for u, v in edges_of(graph.rotation) if not {u, v} & {*removed}]
        if parts := _components(vertices, edges)[1:]:
            rows.append({"removed": list(removed), "parts": parts})

    def need(row: dict[str, Any]) -> int:
        part = {v: i for i, vertices in enumerate(row["parts"], 1) for v in vertices}
        part |= dict.fromkeys(row["removed"], len(row["parts"]) + 1)
        listed = (v for vertices in row["parts"] for v in vertices)
        old = sum(part.get(w, 0) < part[v] for v in listed for w in graph.rotation[v])
        return len(row["parts"]) - 1 + target.k - len(row["removed"]) - old

    needs = Counter({i: need(row) for i, row in enumerate(rows)})
    return ((rows[i], count) for i, count in needs.most_common(_PARTITIONS_TRIED))


def _partition(graph: PlaneGraph, target: Target, row: dict[str, Any], need: int) -> Proof:
    part, count, removed = _parts(graph, row), len(row["parts"]) + 1, row["removed"]
    patches = [Patch([], []) for _ in range(count)]
    between: list[Pair] = []
    for v, i in part.items():
        patches[i].vertices.append(v)
        for w in graph.rotation[v]:
            if v < w and w in part:
                (patches[i].edges if part[w] == i else between).append((v, w))
    # A part need not be connected, so numbers say what belongs together.
    for i, patch in enumerate(patches):
        if len(pieces := _components(patch.vertices, patch.edges)) > 1:
            patches[i] = patch._replace(tag=f"part {i + 1}", tagged=[piece[0] for piece in pieces])
    without = (
        f"Without the ringed {'vertices' if removed[1:] else 'vertex'}, the" if removed else "The"
    )
    text = (
        f"{without} graph must stay {target.k - len(removed)}-edge-connected. That takes at least "
        f"{need + len(between):,} edges between the {count:,} shaded parts, and there "
        f"{'is' if len(between) == 1 else 'are'} {len(between) or 'none'}."
    )
    return Proof(need, text.replace("1-edge-", ""), patches, "a part", between, removed)


def _components(vertices: list[int], edges: list[Pair]) -> list[list[int]]:
    import networkx

    graph: networkx.Graph[int] = networkx.Graph(edges)
    graph.add_nodes_from(vertices)
    return sorted(map(sorted, networkx.connected_components(graph)))
