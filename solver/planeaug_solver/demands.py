"""Lower bounds from small cuts, as a certificate that the checkers verify.

A closed curve passes from face to face through *gates*: edges, or vertices. With g gates it shows a
cut of size g, so k - g new edges must end at the corners on one of its sides. That is a *demand*.
Demands that share no corner add up. docs/checker.md has the proof.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

from .cuts import Curve, Sides
from .faces import Faces
from .model import Target

_SMALL = 48  # corners; larger demands are never exchanged, which keeps the time linear


class Demand(NamedTuple):
    """`spans` are the corners of the side, as ranges."""

    need: int
    gates: Curve
    spans: list[range]


class Demands:
    """Demands that share no corner, and the *regions* of faces that they join.

    chosen     the demands
    owner[c]   the index of the demand that has corner c, or -1
    region[f]  a face that stands for the region of face f
    least[r]   half the needs in region r, rounded up: a new edge has both its ends in one face
    """

    def __init__(self, faces: Faces, target: Target) -> None:
        self.target = target
        self.sides = sides = Sides(faces)
        k, by_vertices = target
        curves = sides.of_small_cuts(k, by_vertices)
        self.chosen = _disjoint([Demand(k - len(c), c, sides.spans(c)) for c in curves], faces)
        self.owner = [-1] * len(faces.vertex)
        for index, demand in enumerate(self.chosen):
            for span in demand.spans:
                self.owner[span.start : span.stop] = [index] * len(span)
        self.region = regions(sides, self.chosen)
        self.least = least_edges(sides, self.chosen, self.region)


def regions(sides: Sides, demands: list[Demand]) -> list[int]:
    """For each face, one that stands for all faces which a chain of demands joins to it."""
    face, leader = sides.face, list(range(len(sides.walks)))

    def find(f: int) -> int:
        while leader[f] != f:
            leader[f] = leader[leader[f]]
            f = leader[f]
        return f

    for _, _, spans in demands:
        leader[find(face[spans[0].start])] = find(face[spans[-1].start])
    return list(map(find, range(len(leader))))


def least_edges(sides: Sides, demands: list[Demand], region: list[int]) -> Counter[int]:
    ends: Counter[int] = Counter()
    for demand in demands:
        ends[region[sides.face[demand.spans[0].start]]] += demand.need
    return Counter({r: (count + 1) // 2 for r, count in ends.items()})


def _corners(demand: Demand) -> list[int]:
    return [corner for span in demand.spans for corner in span]


def _disjoint(demands: list[Demand], faces: Faces) -> list[Demand]:
    """Single vertices go first, so that the degree bound is met, and then the smallest."""

    def order(demand: Demand) -> tuple[bool, int, int]:
        spans = demand.spans
        size = sum(map(len, spans))
        is_vertex = size <= 2 and faces.vertex[spans[0][0]] == faces.vertex[spans[-1][-1]]
        return not is_vertex, size, -demand.need

    demands.sort(key=order)
    taken = bytearray(len(faces.vertex))
    chosen = set()
    for index, demand in enumerate(demands):
        if all(taken.find(1, span.start, span.stop) < 0 for span in demand.spans):
            chosen.add(index)
            for span in demand.spans:
                taken[span.start : span.stop] = b"\1" * len(span)
    if len(chosen) < len(demands):
        _exchange(demands, chosen, len(taken))
    return [demands[index] for index in sorted(chosen)]


def _exchange(demands: list[Demand], chosen: set[int], corners: int) -> None:
    """Take in a small demand for those in its way, if then more ends are needed than before."""
    small = {i: _corners(d) for i, d in enumerate(demands) if sum(map(len, d.spans)) <= _SMALL}
    owner, wanted_by = [-1] * corners, defaultdict(list)
    for index in chosen:
        for corner in _corners(demands[index]):
            owner[corner] = index
    for index, own in small.items():
        for corner in own:
            wanted_by[corner].append(index)

    for index in [*small] * 2:
        if index in chosen:
            continue
        rivals = {owner[corner] for corner in small[index]} - {-1}
        if not all(rival in small for rival in rivals):
            continue
        used, entering = set(small[index]), [index]
        freed = [corner for rival in rivals for corner in small[rival] if corner not in used]
        others = {other for corner in freed for other in wanted_by[corner][:_SMALL]} - rivals
        for other in sorted(others, key=lambda other: (-demands[other].need, other)):
            if all(c not in used and (owner[c] < 0 or owner[c] in rivals) for c in small[other]):
                used.update(small[other])
                entering.append(other)
        if sum(demands[i].need for i in entering) > sum(demands[i].need for i in rivals):
            for i in [*rivals, *entering]:
                for corner in small[i]:
                    owner[corner] = -1 if i in rivals else i
            chosen -= rivals
            chosen.update(entering)
