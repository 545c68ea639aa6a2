"""What a hunt puts before its subject: a graph, perhaps with costs."""

from itertools import combinations
from random import Random
from typing import NamedTuple

from planeaug.model.costs import Costs
from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, PlaneGraph, Rotation, edges_of
from planeaug.model.problem import Problem, Target


class Instance(NamedTuple):
    """`costs` has a whole number for each allowed pair u < v."""

    rotation: Rotation
    costs: dict[Pair, int] | None = None

    @classmethod
    def of_rows(cls, rotation: Rotation, rows: list[list[int]] | None) -> "Instance":
        return cls(rotation, None if rows is None else {(u, v): cost for u, v, cost in rows})

    @classmethod
    def with_random_costs(cls, rotation: Rotation) -> "Instance":
        """They depend on the numbered graph alone, and have zeros, ties and forbidden pairs."""
        random = Random(f"costs of {rotation}")
        forbidden = random.choice((0, 0, 0.2, 0.5, 0.8))
        least, greatest = random.choice(((0, 1), (0, 3), (1, 2), (1, 9), (0, 9), (1, 100)))
        pairs = [pair for pair in joinable(rotation) if random.random() >= forbidden]
        return cls(rotation, {pair: random.randint(least, greatest) for pair in pairs})

    @property
    def rows(self) -> list[list[int]] | None:
        return None if self.costs is None else [[*pair, cost] for pair, cost in self.costs.items()]

    @property
    def size(self) -> tuple[int, int]:
        """Smaller means fewer vertices, or as many and fewer edges."""
        return len(self.rotation), sum(map(len, self.rotation)) // 2

    def problem(self, target: str, any_embedding: bool = False) -> Problem:
        graph = PlaneGraph(self.rotation, fixed=not any_embedding)
        costs = None if self.costs is None else Costs(graph, self.costs)
        return Problem(graph, Target.named(target), costs)


def joinable(rotation: Rotation) -> list[Pair]:
    """The pairs u < v that share a face and are not edges, sorted."""
    pairs = {pair for walk in face_walks(rotation) for pair in combinations(sorted({*walk}), 2)}
    return sorted(pairs.difference(edges_of(rotation)))
