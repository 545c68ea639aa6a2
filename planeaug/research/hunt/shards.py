"""The instances of a hunt, cut into shards that workers generate for themselves.

The cuts depend on the request alone, never on the number of workers.
"""

from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

from planeaug.model.graph import Rotation
from planeaug.research.generate.classes import CLASSES, GraphClass
from planeaug.support.errors import InvalidInput

_RANDOM_PER_SHARD, _SAMPLES_PER_SHARD = 500, 100
_VERTICES_PER_SHARD = 5_000


class Descendants(NamedTuple):
    """The graphs on n vertices that descend from one smaller graph."""

    n: int
    ancestor: Rotation

    @property
    def source(self) -> str:
        return f"n = {self.n}"

    def graphs(self, of: GraphClass) -> Iterator[Rotation]:
        return of.graphs(self.n, self.ancestor)


class Subclass(NamedTuple):
    """Descendants in a class within the hunt's own."""

    name: str
    descendants: Descendants

    @property
    def source(self) -> str:
        return f"{self.name}, {self.descendants.source}"

    def graphs(self, of: GraphClass) -> Iterator[Rotation]:
        return self.descendants.graphs(_within(of, self.name))


class Varied(NamedTuple):
    """The random graphs with the given serial numbers, of 4 to `size` vertices."""

    seed: int
    size: int
    numbers: range

    @property
    def source(self) -> str:
        return "random"

    def graphs(self, of: GraphClass) -> Iterator[Rotation]:
        return (of.varied(4, self.size, Random(f"{self.seed}/{n}")) for n in self.numbers)


class Samples(NamedTuple):
    """The random graphs of releases up to 0.2.0. A hunt that began with them goes on with them."""

    seed: int
    size: int
    numbers: range

    @property
    def source(self) -> str:
        return "random"

    def graphs(self, of: GraphClass) -> Iterator[Rotation]:
        for number in self.numbers:
            random = Random(f"{self.seed}/{number}")
            yield of.sample(random.randint(4, self.size), random)


class Batch(NamedTuple):
    """Graphs from a file. None stands for an entry that is no plane graph."""

    rotations: list[Rotation | None]

    @property
    def source(self) -> str:
        return "file"

    def graphs(self, of: GraphClass) -> Iterator[Rotation | None]:
        return (graph if graph and of.contains(graph) else None for graph in self.rotations)


Shard = Descendants | Subclass | Varied | Samples | Batch


def exhaustive(of: GraphClass, up_to: int, start: int = 3) -> Iterator[Descendants]:
    for n in range(start, up_to + 1):
        for ancestor in of.relatives(max(3, n - of.generations)):
            yield Descendants(n, ancestor)


def beyond(of: GraphClass, up_to: int, target: str | None) -> Iterator[Subclass]:
    """The subclasses, as far as they reach past `up_to`, unless they meet the target already."""
    for name in of.subclasses:
        if target not in (subclass := _within(of, name)).meets:
            further = exhaustive(subclass, subclass.usual_limit, up_to + 1)
            yield from (Subclass(name, descendants) for descendants in further)


def _within(of: GraphClass, name: str) -> GraphClass:
    return CLASSES[name]._replace(max_degree=of.max_degree)


def varied(count: int, seed: int, size: int) -> Iterator[Varied]:
    return (Varied(seed, size, numbers) for numbers in _in_parts(count, _RANDOM_PER_SHARD))


def sampled(count: int, seed: int, size: int) -> Iterator[Samples]:
    return (Samples(seed, size, numbers) for numbers in _in_parts(count, _SAMPLES_PER_SHARD))


def _in_parts(count: int, each: int) -> Iterator[range]:
    return (range(start, min(count, start + each)) for start in range(0, count, each))


def batched(rotations: Iterable[Rotation | None]) -> Iterator[Batch]:
    batch: list[Rotation | None] = []
    vertices = 0
    try:
        for rotation in rotations:
            batch.append(rotation)
            vertices += len(rotation or [0])
            if vertices >= _VERTICES_PER_SHARD:
                yield Batch(batch)
                batch, vertices = [], 0
    except InvalidInput:  # a file that breaks off still has its earlier graphs tried
        if batch:
            yield Batch(batch)
        raise
    if batch:
        yield Batch(batch)
