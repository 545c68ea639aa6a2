"""What the solver takes, returns and raises."""

from typing import Any, NamedTuple

Rotation = list[list[int]]  # rotation[v] lists the neighbours of v, clockwise
Pair = tuple[int, int]
Certificate = dict[str, Any]  # of a lower bound; docs/checker.md has its form


class Target(NamedTuple):
    """Connected after the loss of any k - 1 vertices, or edges."""

    k: int
    by_vertices: bool

    @classmethod
    def named(cls, name: str) -> "Target":
        return cls(int(name[0]), name.endswith("vertex"))


class Augmentation(NamedTuple):
    """The new edges and the rotation of the augmented graph, which may share rings with the input.

    For outerplane graphs, `case` names the case of the algorithm, and the first `inner`
    edges lie in inner faces; the others lie in the outer face. An answer that came from a
    search, and so may not be minimum, has a `certificate`.
    """

    edges: list[Pair]
    rotation: Rotation
    case: str | None = None
    inner: int | None = None
    certificate: Certificate | None = None


class NoAugmentation(Exception):
    """No simple plane graph that extends the input reaches the target."""


class NotBiconnected(ValueError):
    """OTA-Fix was given a graph with a cut vertex."""

    def __init__(self, cut_vertex: int) -> None:
        super().__init__(cut_vertex)
        self.cut_vertex = cut_vertex


class NotOuterplane(ValueError):
    """OTA-Fix was given a graph whose longest face misses a vertex."""

    def __init__(self, missed_vertex: int) -> None:
        super().__init__(missed_vertex)
        self.missed_vertex = missed_vertex
