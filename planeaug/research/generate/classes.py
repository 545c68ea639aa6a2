"""The classes of graphs that a hunt can go through."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from random import Random
from typing import NamedTuple

from planeaug.model.faces import face_walks, is_2_edge_outerplane, outer_cycle
from planeaug.model.graph import Rotation
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

from . import growing
from .exhaustive import OUTERPLANE, PLANE, TOWARDS_BRIDGELESS_OUTERPLANE, Lineage
from .families import FAMILIES
from .motifs import Palette, motif
from .structured import STRUCTURED
from .symmetry import shuffled
from .trees import TREES

_TRIES = 4


class GraphClass(NamedTuple):
    """`generations` is how many it takes for a graph to have a few thousand descendants. A
    `sifted` class has a lineage that holds other graphs too. Random graphs are `grown` where the
    class has no `families`, or has a `max_degree`. The `subclasses` have fewer graphs of a size,
    so that an exhaustive search of them reaches further."""

    name: str
    belongs: Callable[[Rotation], bool]
    lineage: Lineage
    generations: int
    grown: Callable[[int, Random, int], Rotation]
    usual_limit: int
    families: tuple[str, ...] = ()
    subclasses: tuple[str, ...] = ()
    meets: tuple[str, ...] = ()  # for a subclass, the targets that all its graphs meet
    sifted: bool = False
    max_degree: int | None = None

    @property
    def description(self) -> str:
        return self.name + (f" with degrees up to {self.max_degree}" if self.max_degree else "")

    def contains(self, rotation: Rotation) -> bool:
        return self._has_low_degrees(rotation) and self.belongs(rotation)

    def graphs(self, n: int, ancestor: Rotation | None = None) -> Iterator[Rotation]:
        graphs = self.relatives(n, ancestor)
        return filter(self.belongs, graphs) if self.sifted else graphs

    def relatives(self, n: int, ancestor: Rotation | None = None) -> Iterator[Rotation]:
        """The lineage's graphs on n ≥ 3 vertices. No degree falls from parent to child, so the
        descendants of a graph with too high a degree are never generated."""
        if not self.max_degree:
            yield from self.lineage.graphs(n, ancestor)
            return
        stack = [ancestor] if ancestor else [*self.lineage.graphs(3)]
        while stack:
            if self._has_low_degrees(graph := stack.pop()):
                if len(graph) == n:
                    yield graph
                else:
                    stack += self.lineage.graphs(len(graph) + 1, graph)

    def sample(self, n: int, random: Random) -> Rotation:
        return shuffled(self._member(n, random), random)

    def varied(self, least: int, most: int, random: Random) -> Rotation:
        """What hunts and Hypothesis draw from: motifs, fewer samples, and a few structured."""
        for _ in range(_TRIES):
            if (kind := random.random()) < 0.4:
                break
            if kind < 0.45:
                graph = random.choice([*STRUCTURED.values()])(random.randint(least, most), random)
            else:
                size = max(random.randint(least, most), random.randint(least, most))
                palette = Palette(*_allowed(self.belongs), partial(self._member, random=random))
                graph = motif(palette, size, random)
            if least <= len(graph) <= most and self.contains(graph):
                return shuffled(graph, random)
        return self.sample(random.randint(least, most), random)

    def _member(self, n: int, random: Random) -> Rotation:
        if self.max_degree or not self.families:
            return self.grown(n, random, self.max_degree or n)
        return FAMILIES[random.choice(self.families)](n, random)

    def _has_low_degrees(self, rotation: Rotation) -> bool:
        return not self.max_degree or max(map(len, rotation)) <= self.max_degree


@cache
def _allowed(belongs: Callable[[Rotation], bool]) -> tuple[bool, bool, bool]:
    """Whether a class has bridges, cut vertices and cycles."""
    path, bowtie = [[1], [0, 2], [1]], [[1, 2, 3, 4], [2, 0], [0, 1], [4, 0], [0, 3]]
    return belongs(path), belongs(path) or belongs(bowtie), belongs([[1, 2], [2, 0], [0, 1]])


def _is_2_connected(rotation: Rotation) -> bool:
    """A cut vertex is one that a face meets twice."""
    return len(rotation) > 2 and all(len(set(walk)) == len(walk) for walk in face_walks(rotation))


def _is_2_edge_connected(rotation: Rotation) -> bool:
    """A bridge is an edge that a face meets twice."""
    return len(rotation) > 2 and all(
        len({frozenset((walk[i - 1], v)) for i, v in enumerate(walk)}) == len(walk)
        for walk in face_walks(rotation)
    )


CLASSES: dict[str, GraphClass] = {
    "plane": GraphClass(
        "connected plane graphs",
        belongs=lambda rotation: True,
        lineage=PLANE,
        generations=3,
        grown=growing.connected,
        families=("tree", "sparse", "sparse", "dense", "hub", "grid"),
        subclasses=("trees", "outerplane", "2-edge-outerplane"),
        usual_limit=7,
    ),
    "outerplane": GraphClass(
        "biconnected outerplane graphs",
        belongs=lambda rotation: outer_cycle(rotation) is not None,
        lineage=OUTERPLANE,
        generations=5,
        grown=growing.polygon_with_chords,
        families=("outerplane", "massive", "massive"),
        usual_limit=10,
        meets=("2-edge", "2-vertex"),
    ),
    "2-edge-outerplane": GraphClass(
        "2-edge-connected outerplane graphs",
        belongs=is_2_edge_outerplane,
        lineage=TOWARDS_BRIDGELESS_OUTERPLANE,
        generations=4,
        grown=growing.polygon_with_cycles,
        families=("outerplane", "glued", "glued", "glued"),
        subclasses=("outerplane",),
        usual_limit=9,
        meets=("2-edge",),
        sifted=True,
    ),
    "trees": GraphClass(
        "plane trees",
        belongs=lambda rotation: sum(map(len, rotation)) == 2 * len(rotation) - 2,
        lineage=TREES,
        generations=6,
        grown=growing.tree,
        usual_limit=12,
    ),
    "2-edge-connected": GraphClass(
        "2-edge-connected plane graphs",
        belongs=_is_2_edge_connected,
        lineage=PLANE,
        generations=3,
        grown=partial(growing.by_ears, closed=True),
        subclasses=("outerplane", "2-edge-outerplane"),
        usual_limit=7,
        sifted=True,
    ),
    "2-connected": GraphClass(
        "2-connected plane graphs",
        belongs=_is_2_connected,
        lineage=PLANE,
        generations=3,
        grown=growing.by_ears,
        subclasses=("outerplane",),
        usual_limit=7,
        sifted=True,
    ),
}


def known_class(graphs: object, hint: str = "") -> str:
    if not isinstance(graphs, str) or graphs not in CLASSES:
        raise InvalidInput(f"graphs is one of {', '.join(CLASSES)}, not {show_value(graphs)}{hint}")
    return graphs
