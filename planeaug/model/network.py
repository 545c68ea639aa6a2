"""A network as a file gives it: it may have crossings, loops, parallel edges and near misses."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple, TypeVar

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_edge, show_value

from .courses import Position, corners, with_common_points
from .graph import Name, PlaneGraph, Point, is_ordered, require_printable

_LARGEST_COORDINATE = 1e100  # products of coordinates must not overflow
_NAME_DIGITS = 7  # about a metre, both in degrees and in a national grid
_Place = TypeVar("_Place", bound=Position)


class Edge(NamedTuple):
    """An edge with u ≤ v. Its course runs from u through `bends` to v."""

    u: int
    v: int
    bends: tuple[Point, ...] = ()


@dataclass(eq=False, repr=False)
class Network:
    """Vertices 0..n−1 with names and, where known, positions.

    Two equal edges are twins: the file tells them apart, as it does two pipes in one trench.

    has_ids   False where only shared coordinates say which lines meet
    numbered  whether the names are just 0..n−1, so that a rotation is reported as a list
    sketch    whether the positions are an editor's, and so not to be taken for degrees
    """

    names: list[Name]
    positions: list[Point | None]
    edges: list[Edge]
    crs: str | None = None
    notes: list[str] = field(default_factory=list)
    has_ids: bool = True
    numbered: bool = False
    sketch: bool = False

    def __post_init__(self) -> None:
        require_printable(self.names)

    def __repr__(self) -> str:
        return f"<network: {len(self.names)} vertices, {len(self.edges)} edges>"

    def course(self, edge: Edge) -> list[Point] | None:
        """The points of an edge from u to v, or None if an end has no position."""
        start, end = self.positions[edge.u], self.positions[edge.v]
        return None if start is None or end is None else [start, *edge.bends, end]

    def show(self, edge: Edge) -> str:
        return show_edge((self.names[edge.u], self.names[edge.v]))

    def components(self) -> list[list[int]]:
        """The vertices of each component, in order of their first vertex."""
        neighbours: list[list[int]] = [[] for _ in self.names]
        for u, v, _ in self.edges:
            neighbours[u].append(v)
            neighbours[v].append(u)
        seen = bytearray(len(neighbours))
        components = []
        for start in range(len(neighbours)):
            if not seen[start]:
                seen[start] = 1
                component = [start]
                for u in component:
                    for v in neighbours[u]:
                        if not seen[v]:
                            seen[v] = 1
                            component.append(v)
                components.append(component)
        return components

    def largest_component(self) -> list[int]:
        """Its vertices, in order. Of components with equally many, the first."""
        largest: list[int] = max(self.components() or [[]], key=len)
        return sorted(largest)

    def induced(self, kept: Iterable[int]) -> "Network":
        """These vertices, which are in rising order, and the edges between them."""
        new = {v: i for i, v in enumerate(kept)}
        return replace(
            self,
            names=[self.names[v] for v in new],
            positions=[self.positions[v] for v in new],
            edges=[Edge(new[u], new[v], b) for u, v, b in self.edges if u in new and v in new],
            notes=list(self.notes),
            numbered=False,
        )

    @classmethod
    def of(cls, graph: PlaneGraph) -> "Network":
        """The edges of a plane graph, and its drawing if it has one."""
        vertices = range(len(graph.rotation))
        darts = ((u, v) for u, ring in enumerate(graph.rotation) for v in ring)
        return cls(
            [graph.name(v) for v in vertices],
            [graph.positions[v] if graph.positions else None for v in vertices],
            [Edge(u, v, graph.bends.get((u, v), ())) for u, v in darts if u <= v],
            graph.crs,
            list(graph.notes),
            numbered=graph.names is None,
        )


def as_point(value: Any, place: str) -> Point:
    """The first two numbers of a coordinate; a height is ignored."""
    try:
        if is_ordered(value) and not any(isinstance(x, bool) for x in value[:2]):
            x, y = float(value[0]), float(value[1])
            if abs(x) <= _LARGEST_COORDINATE and abs(y) <= _LARGEST_COORDINATE:
                return x + 0.0, y + 0.0  # adding zero turns -0.0 into 0.0
    except (TypeError, ValueError, LookupError, OverflowError):
        pass
    raise InvalidInput(
        f"{place}: a position is two finite numbers up to 1e100, not {show_value(value)}"
    )


def join_by_ids(
    names: list[Name],
    positions: list[Point | None],
    arcs: Iterable[tuple[int, int, Sequence[Point]]],
    labels: Sequence[Hashable] | None = None,
    directed: Sequence[bool] | None = None,
) -> Network:
    """Build a network from arcs (u, v, line) between known vertices; a line may be empty.

    A line may run backwards, and its ends may miss the vertices: the vertices' positions replace
    them. An arc and its reverse are one edge, unless they are not `directed`. So are two arcs
    that run one way on one course, unless their `labels` differ.
    """
    seen: set[tuple[Edge, bool, Hashable]] = set()
    copies: Counter[tuple[Edge, bool]] = Counter()
    courses: dict[Hashable, Edge] = {}
    edges = []
    count = 0
    for count, (u, v, line) in enumerate(arcs, 1):
        bends = _bends(positions[u], positions[v], line)
        edge = edge_between(u, v, bends)
        forwards = edge == (u, v, bends) or (directed is not None and not directed[count - 1])
        label = labels[count - 1] if labels else None
        if (start := positions[edge.u]) and (end := positions[edge.v]):
            # A further point on a straight stretch makes no other course, except that two lanes
            # with their own ids are taken as they are drawn.
            course = edge.u, edge.v, corners(start, edge.bends, end), label is None or forwards
            edge = courses.setdefault(course, edge)
        if (key := (edge, forwards, label)) not in seen:
            seen.add(key)
            copies[edge, forwards] += 1
            if copies[edge, forwards] > copies[edge, not forwards]:
                edges.append(edge)
    return Network(names, positions, edges, notes=_folded(count - len(edges)))


def place_by_lines(
    positions: list[Point | None], arcs: list[tuple[int, int, Sequence[Point]]]
) -> None:
    """Put unplaced vertices at the ends of their lines, which may be stored backwards."""
    tips = [(u, v, line[0], line[-1]) for u, v, line in arcs if line]
    tips += [(v, u, last, first) for u, v, first, last in tips]
    votes: defaultdict[int, Counter[Point]] = defaultdict(Counter)
    for u, _, own, other in tips:
        if positions[u] is None:
            votes[u].update((own, other))
    for u, counts in votes.items():
        leaders = counts.most_common(2)
        if len(leaders) == 1 or leaders[0][1] > leaders[1][1]:
            positions[u] = leaders[0][0]
    for u, v, own, other in tips:
        if positions[u] is None:
            far = positions[v]
            backwards = far is not None and math.dist(far, own) < math.dist(far, other)
            positions[u] = other if backwards else own


def _bends(start: Point | None, end: Point | None, line: Sequence[Point]) -> tuple[Point, ...]:
    if start is None or end is None or len(line) < 3:
        return ()
    forwards = math.dist(start, line[0]) + math.dist(end, line[-1])
    if math.dist(start, line[-1]) + math.dist(end, line[0]) < forwards:
        line = line[::-1]
    return tuple(without_repeats([start, *without_repeats(line)[1:-1], end])[1:-1])


def join_by_coordinates(
    lines: Iterable[Sequence[Position]],
    named: dict[Point, Name] | None = None,
    copies: Sequence[int] = (),
) -> Network:
    """Build a network from lines, which meet where they share a coordinate.

    The vertices are the `named` points, the ends of lines, and the points where lines meet.
    Those without a name are called "x,y". `copies` says for how many twins each line stands.
    """
    named = named or {}
    courses = with_common_points([without_repeats(line) for line in lines])
    segments = {(min(pair), max(pair)) for course in courses for pair in pairwise(course)}
    degree = Counter(point for segment in segments for point in segment)
    ends = {course[i] for course in courses for i in (0, -1)}

    number: dict[Position, int] = {point: v for v, point in enumerate(named)}
    edges = []
    twins: dict[Edge, int] = {}
    for course, count in zip(courses, copies or [1] * len(courses), strict=True):
        stops = [i for i, p in enumerate(course) if degree[p] != 2 or p in ends or p in named]
        vertices = [number.setdefault(course[i], len(number)) for i in stops]
        for (i, u), (j, v) in pairwise(zip(stops, vertices, strict=True)):
            edges.append(edge_between(u, v, [(p[0], p[1]) for p in course[i + 1 : j]]))
            twins[edges[-1]] = max(count, twins.get(edges[-1], 1))
    places = [(position[0], position[1]) for position in number]
    names = [*named.values(), *coordinate_names(places[len(named) :], named.values())]
    repeated = next((edge for edge, count in Counter(edges).items() if count > 1), None)
    where = f"; the first is {show_edge(names[v] for v in repeated[:2])}" if repeated else ""
    notes = [note + where for note in _folded(len(edges) - len(twins))]
    edges = [edge for edge, count in twins.items() for _ in range(count)]
    return Network(names, list(places), edges, notes=notes, has_ids=False)


def coordinate_name(point: Point) -> str:
    return ",".join(repr(x + 0.0).removesuffix(".0") for x in point)


def coordinate_names(points: Sequence[Point], taken: Iterable[Name] = ()) -> list[str]:
    """Call each point "x,y", rounded to seven digits, or to as many more as make it unique."""
    largest = max((abs(x) for point in points for x in point), default=0) or 1
    decimals = max(0, _NAME_DIGITS - 1 - math.floor(math.log10(largest)))
    used = set(taken)
    names = [""] * len(points)
    pending = list(range(len(points)))
    for places in range(decimals, decimals + 12):
        for i in pending:
            names[i] = coordinate_name((round(points[i][0], places), round(points[i][1], places)))
        counts = Counter(names[i] for i in pending)
        clashes = {name for name, count in counts.items() if count > 1 or name in used}
        used.update(counts.keys() - clashes)
        pending = [i for i in pending if names[i] in clashes]
    for i in pending:  # at one place with another vertex, or as good as
        names[i] = f"{coordinate_name(points[i])}#{i}"
        while names[i] in used:
            names[i] += "'"
    return names


def is_coordinate_name(name: Name, point: Point) -> bool:
    """Whether a name only says where its vertex is, as those from `coordinate_names` do."""
    parts = str(name).partition("#")[0].split(",")
    try:
        return all(
            abs(float(part) - x) <= 10.0 ** -len(part.partition(".")[2]) or float(part) == x
            for part, x in zip(parts, point, strict=True)
        )
    except ValueError:
        return False


def without_repeats(line: Sequence[_Place]) -> list[_Place]:
    return [point for point, _ in groupby(line)]


def edge_between(u: int, v: int, bends: Sequence[Point]) -> Edge:
    """The edge that runs from u through `bends` to v, whichever end is smaller."""
    return min(Edge(u, v, tuple(bends)), Edge(v, u, tuple(reversed(bends))))


def _folded(repeats: int) -> list[str]:
    return [f"{counted(repeats, 'repeat')} of an edge on the same course folded"] * (repeats > 0)
