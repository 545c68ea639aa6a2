"""A plane graph as the rest of the package sees it: integers inside, users' names outside."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import Any, cast

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, is_printable, show, show_value
from planeaug_checker import InvalidGraph, Plane

Name = Hashable
Point = tuple[float, float]
Pair = tuple[int, int]
Rotation = list[list[int]]
NamedRotation = list[list[int]] | dict[Name, list[Name]]


class EmbeddingNote(str):
    """A note on where the embedding came from. It lapses when another takes its place."""


def edges_of(rotation: Rotation) -> list[Pair]:
    return [(u, v) for u, ring in enumerate(rotation) for v in ring if u < v]


def require_printable(names: Sequence[Name]) -> None:
    """Python does not print an integer of over 4,300 digits, so no report could name its vertex."""
    if not set(map(type, names)) <= {str}:
        try:
            repr(names)
        except ValueError:
            place = next(i for i, name in enumerate(names, 1) if not is_printable(name))
            raise InvalidInput(
                f"the name of vertex {place:,} of {len(names):,} is too long a number to print"
            ) from None


def require_node_names(names: Iterable[Name]) -> None:
    """For a result that is a networkx graph."""
    if any(name is None for name in names):
        raise InvalidInput("networkx takes no vertex that is called None; give it another name")


@dataclass(eq=False, repr=False)
class PlaneGraph:
    """A rotation on the vertices 0..n−1, and what is needed to report on it.

    names      each vertex's name, or None where the numbers are the names
    positions  each vertex's coordinates, or None unless all are known
    bends      the inner points of the edge (u, v) with u < v, from u to v, where it has any
    drawn      whether the rotation was read off `positions` and `bends`
    fixed      False where the input had no embedding, so that this one was computed
    crs        the coordinate reference system, as the file names it
    target     the target that the file names, as a fixture does
    notes      what the user should know about how the input was read
    """

    rotation: Rotation
    names: list[Name] | None = None
    positions: list[Point] | None = None
    bends: dict[Pair, tuple[Point, ...]] = field(default_factory=dict)
    drawn: bool = False
    fixed: bool = True
    crs: str | None = None
    target: str | None = None
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        require_printable(self.names or ())

    def __repr__(self) -> str:
        return f"<plane graph: {len(self.rotation)} vertices, {self.edge_count} edges>"

    @cached_property
    def plane(self) -> Plane:
        """The checker's view. Asking for it is what validates the graph."""
        try:
            return Plane(self.rotation, self.names)
        except InvalidGraph as error:
            raise InvalidInput(str(error)) from None

    def validated(self) -> "PlaneGraph":
        _ = self.plane
        return self

    def embedded_as_in(self, augmented: Rotation) -> "PlaneGraph":
        """The same edges, in the order that they have there. It is not validated."""
        rings = zip(self.rotation, augmented, strict=False)
        rotation = [list(filter(set(old).__contains__, new)) for old, new in rings]
        if list(map(sorted, rotation)) != list(map(sorted, self.rotation)):
            raise InvalidInput("an old edge is lost or repeated")
        return replace(self, rotation=rotation, drawn=False)

    @property
    def scope(self) -> str:
        return "given" if self.fixed else "chosen"

    @property
    def edge_count(self) -> int:
        return sum(map(len, self.rotation)) // 2

    def name(self, vertex: int) -> Name:
        return vertex if self.names is None else self.names[vertex]

    def named_edges(self, edges: Iterable[Sequence[int]]) -> list[tuple[Name, Name]]:
        names = self.names
        return [(u, v) if names is None else (names[u], names[v]) for u, v in edges]

    def named_rotation(self, rotation: Rotation) -> NamedRotation:
        """A rotation on these vertices, in the shape that the input had."""
        names = self.names
        if names is None:
            return rotation
        return {name: [names[u] for u in ring] for name, ring in zip(names, rotation, strict=True)}

    @cached_property
    def index(self) -> "VertexIndex":
        return VertexIndex(range(len(self.rotation)) if self.names is None else self.names)


class VertexIndex:
    """Finds a vertex by name. JSON keys and text files cannot tell 7 from "7", so failing an
    exact match, an integer and its decimal text stand for each other."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._number = {name: v for v, name in enumerate(names)}

    def find(self, name: object) -> int | None:
        if name is True or name is False:  # equal to 1 and 0, but never meant as them
            return next((v for known, v in self._number.items() if known is name), None)
        try:
            vertex = self._number.get(name)
        except TypeError:  # unhashable
            return None
        if vertex is not None:
            return vertex
        if isinstance(name, Integral) and abs(int(name)) < 10**100:
            return self._number.get(str(name))
        return self._by_text.get(name) if isinstance(name, str) else None

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return {show(name): v for name, v in self._number.items() if type(name) is int}


def is_ordered(value: object) -> bool:
    """Whether `value` can be a list of vertices: a set has no order, and text is one name."""
    if isinstance(value, list | tuple):
        return True
    is_array = getattr(value, "ndim", 0) > 0
    return is_array or (isinstance(value, Sequence) and not isinstance(value, str | bytes))


def from_rotation(rotation: object, *, is_ours: bool = False) -> PlaneGraph:
    """Copy a list of neighbour lists, or a mapping from names to neighbour lists. Lists that
    nobody else holds need no copy."""
    if isinstance(rotation, Mapping):
        names = list(rotation)
        _require_lists(names, list(rotation.values()))
        return PlaneGraph(_numbered(rotation), names)
    if not is_ordered(rotation) or not isinstance(rotation, Iterable):
        raise InvalidInput(
            "a rotation is a list of neighbour lists, or a mapping from names to neighbour "
            f"lists, not {show_value(rotation)}"
        )
    rings = rotation if type(rotation) is list else list(rotation)
    with suppress(InvalidInput):  # the checker is quicker to find that all are plain integers
        graph = PlaneGraph(rings).validated()
        if not is_ours:
            graph.rotation = graph.plane.rotation()  # a copy, of just what was validated
        return graph
    _require_lists(range(len(rings)), rings)
    return PlaneGraph(plain_integers(rings))


def plain_integers(rows: Sequence[Iterable[object]]) -> Rotation:
    """Copy rows, with NumPy's integers as `int`. The checker refuses anything else."""
    copy: list[list[Any]] = list(map(list, rows))
    if set(map(type, chain.from_iterable(copy))) <= {int}:
        return copy
    return [
        [int(x) if isinstance(x, Integral) and not isinstance(x, bool) else x for x in row]
        for row in copy
    ]


def _require_lists(names: Iterable[Name], rings: list[object]) -> None:
    if set(map(type, rings)) <= {list, tuple}:
        return
    for name, ring in zip(names, rings, strict=True):
        if not is_ordered(ring):
            raise InvalidInput(
                f"the neighbours of vertex {show(name)} must be a list in clockwise order, "
                f"not {show_value(ring)}"
            )


def _numbered(rotation: Mapping[Name, Sequence[object]]) -> Rotation:
    find = VertexIndex(rotation).find
    numbered = [[find(name) for name in ring] for ring in rotation.values()]
    unknown = [
        (name, ring[i])
        for (name, ring), numbers in zip(rotation.items(), numbered, strict=True)
        if None in numbers
        for i, number in enumerate(numbers)
        if number is None
    ]
    if unknown:
        name, neighbour = unknown[0]
        raise InvalidInput(
            f"{counted(len(unknown), 'unknown neighbour')}; the first: vertex {show(name)} "
            f"lists {show_value(neighbour)}, which is not a vertex"
        )
    return cast(Rotation, numbered)
