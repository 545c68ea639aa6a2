"""Why a graph needs so many edges, in the form that docs/checker.md describes."""

from collections import Counter, defaultdict
from typing import Any

from .cuts import Gate, Sides
from .demands import Demands, least_edges, regions
from .faces import Faces
from .model import Certificate, Pair, Rotation, Target
from .numbering import Renumbered


def certificate(rotation: Rotation, target: str) -> Certificate:
    """It depends on the graph alone, and so serves anyone's solution."""
    plain = Renumbered(rotation)
    demands = Demands(Faces(plain.rotation), Target.named(target))
    found: Certificate = plain.restored(certified_bound(demands)[1])
    return found


def certified_bound(demands: Demands) -> tuple[int, Certificate]:
    """The bound leaves out what a hub or the rim adds; closed forms cover those."""
    sides, target = demands.sides, demands.target
    pairs = _pairs(demands) if target.k == 3 else {}
    kept = [d for d in demands.chosen if all(sides.face[s.start] not in pairs for s in d.spans)]
    region = regions(sides, kept)
    found: dict[int, dict[str, list[Any]]] = defaultdict(lambda: {"demands": []})
    for demand in kept:
        gates = list(map(sides.vertices, demand.gates))
        found[region[sides.face[demand.spans[0].start]]]["demands"].append(gates)
    for face, pair in pairs.items():
        found[face]["pair"] = list(pair)
    if target.k == 2 and target.by_vertices:
        for face, entry in found.items():
            entry["hub"] = _hub(sides, face)
    rim = _rim(sides, target.by_vertices) if target.k == 3 else []
    bound = least_edges(sides, kept, region).total() + 3 * len(pairs)
    return bound, {"regions": list(found.values()), "rim": list(map(sides.vertices, rim))}


def _pairs(demands: Demands) -> dict[int, Pair]:
    """Two leaves in one face, or a leaf on a vertex of degree 2, take three edges there, as no
    edge can be doubled. That counts for the faces whose demands ask for no more."""
    faces, rotation = demands.sides.faces, demands.sides.faces.rotation
    pairs = {}
    for f, walk in enumerate(demands.sides.walks):
        owners = set(demands.owner[walk.start : walk.stop]) - {-1}
        if 0 < sum(demands.chosen[i].need for i in owners) <= 6:
            ends = [v for v in faces.vertex[walk.start : walk.stop] if len(rotation[v]) == 1]
            ends += [rotation[v][0] for v in ends if len(rotation[rotation[v][0]]) == 2]
            if len(ends) > 1 and len(rotation) > 3:
                pairs[f] = ends[0], ends[1]
    return pairs


def _hub(sides: Sides, face: int) -> list[int]:
    """A dart of the face from the vertex that it visits most."""
    vertex, walk = sides.faces.vertex, sides.walks[face]
    visits = Counter(vertex[walk.start : walk.stop])
    corner = max(walk, key=lambda corner: visits[vertex[corner]])
    return [vertex[corner], vertex[sides.faces.twin[corner]]]


def _rim(sides: Sides, by_vertices: bool) -> list[Gate]:
    """In an outerplane graph, the joints of the face that has more than ⌈k/2⌉ + 1, if one has."""
    faces, face = sides.faces, sides.face
    outer = max(sides.walks, key=len, default=range(0))
    leaving = {faces.vertex[corner]: corner for corner in outer}
    if len(leaving) < len(faces.rotation):
        return []
    spots = sum(len(ring) < 3 for ring in faces.rotation)
    for walk in sides.walks:
        if walk == outer or len(walk) <= (spots + 1) // 2 + 1:
            continue
        is_rim = [face[faces.twin[dart]] == face[outer.start] for dart in walk]
        joints = [
            sides.edge_gate(faces.twin[dart])
            if is_rim[i]
            else sides.vertex_gate(dart, leaving[faces.vertex[dart]])
            for i, dart in enumerate(walk)
            if is_rim[i] or (by_vertices and not is_rim[i - 1])
        ]
        if len(joints) > (spots + 1) // 2 + 1:
            return joints
    return []
