"""Counts that spare the solver a pigeonhole argument.

`Region.least` is only a guess: no answer rests on it until Z3 has proved it from the cuts.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from .chords import Chords, members
from .cuts import Cut, Target, demanded_cut


class Split(NamedTuple):
    """Without `vertex`, only the chords of `face` can join these `parts` of the graph."""

    face: int
    vertex: int
    parts: list[int]


@dataclass
class Region:
    """Some faces, with the cuts and splits that only their chords can mend.

    No corner can serve two of the `cuts`.
    """

    faces: list[int]
    chords: list[int] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    splits: list[Split] = field(default_factory=list)

    @property
    def ends(self) -> int:
        """How many chord ends the cuts use up."""
        return sum(cut.need for cut in self.cuts)

    @property
    def least(self) -> int:
        """A chord has two ends, and joining d parts takes d - 1 edges."""
        return max([(self.ends + 1) // 2, *(len(split.parts) - 1 for split in self.splits)])


def find_regions(
    chords: Chords, target: Target, cuts: Iterable[Cut], check_time: Callable[[], None]
) -> list[Region]:
    """Divide the faces into regions, given cuts of the input graph."""
    on_face = [sum({1 << corner.vertex for corner in walk}) for walk in chords.faces]
    splits = list(_splits(chords, on_face, check_time)) if target.by_vertices else []
    everything = (1 << len(chords.rotation)) - 1
    candidates = [Cut(part, 1 << v, target.k - 1) for _, v, parts in splits for part in parts]
    for cut in cuts:
        candidates += [cut, cut._replace(side=everything ^ cut.side ^ cut.removed)]

    region_of = [Region([face]) for face in range(len(on_face))]
    for cut, faces in _disjoint_cuts(chords, on_face, candidates, check_time):
        region = region_of[faces[0]]
        for face in faces:
            if (other := region_of[face]) is not region:
                region.faces += other.faces
                region.cuts += other.cuts
                for moved in other.faces:
                    region_of[moved] = region
        region.cuts.append(demanded_cut(chords.rotation, target, cut.side, cut.removed))
    for split in splits:
        if len(split.parts) > 2:  # two parts are an ordinary cut
            region_of[split.face].splits.append(split)
    for number, chord in enumerate(chords.all):
        region_of[chord.face].chords.append(number)
    return [region for face, region in enumerate(region_of) if region.faces[0] == face]


def _disjoint_cuts(
    chords: Chords, on_face: list[int], cuts: list[Cut], check_time: Callable[[], None]
) -> Iterator[tuple[Cut, list[int]]]:
    """Pick cuts greedily so that no corner serves two; yield each with the faces that serve it.

    A corner can serve a cut if it lies on the cut's side, in a face that sees the other side.
    """
    everything = (1 << len(chords.rotation)) - 1
    starts = [0, *accumulate(map(len, chords.faces))]
    in_face = [(1 << starts[face + 1]) - (1 << starts[face]) for face in range(len(on_face))]
    at_vertex = [0] * len(chords.rotation)
    for face, walk in enumerate(chords.faces):
        for position, corner in enumerate(walk):
            at_vertex[corner.vertex] |= 1 << starts[face] + position

    ranked = []
    for cut in dict.fromkeys(cuts):
        check_time()
        beyond = everything ^ cut.side ^ cut.removed
        faces = [face for face, seen in enumerate(on_face) if seen & cut.side and seen & beyond]
        corners = sum(at_vertex[v] for v in members(cut.side)) & sum(in_face[f] for f in faces)
        ranked.append((corners.bit_count(), -cut.need, cut, corners, faces))
    taken = 0
    for _, _, cut, corners, faces in sorted(ranked):
        if corners and not corners & taken:
            taken |= corners
            yield cut, faces


def _splits(chords: Chords, on_face: list[int], check_time: Callable[[], None]) -> Iterator[Split]:
    """Remove a vertex that a face visits twice, and grant every chord of every other face."""
    for face, walk in enumerate(chords.faces):
        visits = Counter(corner.vertex for corner in walk)
        repeated = [v for v in visits if visits[v] > 1 or not chords.is_embedded]
        if not repeated:
            continue
        joined = [sum(1 << w for w in ring) for ring in chords.rotation]
        for other, seen in enumerate(on_face):
            if other != face:
                for v in members(seen):
                    joined[v] |= seen
        for v in repeated:
            check_time()
            parts = _components(joined, (1 << len(joined)) - 1 ^ 1 << v)
            if len(parts) > 1:
                yield Split(face, v, parts)


def _components(neighbours: list[int], vertices: int) -> list[int]:
    parts = []
    while vertices:
        part = frontier = vertices & -vertices
        while frontier:
            vertices &= ~frontier
            reached = 0
            for v in members(frontier):
                reached |= neighbours[v]
            frontier = reached & vertices
            part |= frontier
        parts.append(part)
    return parts
