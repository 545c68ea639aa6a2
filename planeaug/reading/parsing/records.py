"""From records of vertices and edges, whatever their format, to a network."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from shlex import quote
from typing import Any, NamedTuple

from planeaug.model.graph import Point
from planeaug.model.network import Network, join_by_ids
from planeaug.model.twins import settle_twins
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

from . import unused
from .columns import BENDS, DEGREES, EDGE_IDS, GEOMETRY, POSITION, Record, columns_of, plain
from .names import identify
from .text import printed_items
from .values import inner_points, is_missing, is_shape, line_of, position_of, vertex_id

LONGITUDE_LATITUDE = "OGC:CRS84"
# Under these headings a link that runs the other way is a second one, not a street's other lane.
_PIPES_AND_CABLES = ("startnodename", "frombus", "fbus", "bus0")
_INIT = re.compile(r"""\+init=(\w+:\d+)|u?['"]init['"]\s*:\s*u?['"](\w+:\d+)['"]""", re.I)
_NO_CHANGE = re.compile(r"no_defs|true|type=crs|\bu\b|\W", re.I)  # what may follow `init`


class Vertex(NamedTuple):
    record: Record
    id: object
    position: Point | None = None


class EdgeRecord(NamedTuple):
    """label     tells a second cable on one course from a second mention of the first
    directed  whether a link that runs the other way is this one's other lane
    bends     the inner points of the course, for a link without a `line`
    """

    record: Record
    source: object
    target: object
    line: Sequence[Point] = ()
    label: Hashable = None
    directed: bool = True
    bends: Sequence[Point] = ()


def placed(vertices: list[Vertex], options: Options) -> tuple[list[Vertex], str | None, list[str]]:
    """The vertices at the positions in their columns, the reference system that the names of
    those imply, and notes. A position that a vertex has already is one more column."""
    records = [
        Record(r.place, {**r.values, "drawn_position": at}) if at else r for r, _, at in vertices
    ]
    columns = columns_of(records, "vertices")
    axes = None if options.position_column else columns.axes(options)
    pairs = [[values.get(axis) for axis in axes or ()] for _, values in records]
    given: list[Any] = [None if all(map(is_missing, pair)) else pair for pair in pairs]
    if not any(given):
        column = columns.one(POSITION, options.position_column, "--position-column")
        column = column or _column_of_shapes(records, "point", "--position-column") or "\0"
        axes, given = None, [values.get(column) for _, values in records]
    points = [position_of(value, r.place) for value, r in zip(given, records, strict=True)]
    is_asked = options.x_column or options.position_column
    return (
        [Vertex(*vertex[:2], point) for vertex, point in zip(vertices, points, strict=True)],
        LONGITUDE_LATITUDE if tuple(map(plain, axes or ())) in DEGREES else None,
        [] if is_asked else unused.other_positions(records, points),
    )


def geometry_column(records: list[Record], options: Options) -> str | None:
    """The one with the user's name or a usual one, or else the only one that holds lines."""
    flag = "--geometry-column"
    column = columns_of(records, "edges").one(GEOMETRY, options.geometry_column, flag)
    return column or _column_of_shapes(records, "linestring", flag)


def _column_of_shapes(records: list[Record], kind: str, flag: str) -> str | None:
    found = list({key: 0 for _, values in records for key in values if is_shape(values[key], kind)})
    if len(found) > 1:
        both = " and ".join(map(show_value, found[:2]))
        raise InvalidInput(f"{both} both hold {kind.removesuffix('string')}s; choose with {flag}")
    return next(iter(found), None)


def drawn(
    links: list[EdgeRecord], options: Options, placed: bool
) -> tuple[list[EdgeRecord], list[str]]:
    """The links with the courses in their columns, and notes. `placed` is about the vertices."""
    records = [link.record for link in links]
    column = geometry_column(records, options)
    if column is not None:
        lines = (line_of(values.get(column), place) for place, values in records)
        links = [x._replace(line=line or x.line) for x, line in zip(links, lines, strict=True)]
    notes = [] if options.geometry_column else unused.other_courses(records, column, placed)
    return with_bends(links), notes


def with_bends(links: list[EdgeRecord]) -> list[EdgeRecord]:
    """WNTR, for one, gives only the inner points of a pipe's course."""
    if (column := columns_of((link.record for link in links), "edges").one(BENDS)) is None:
        return links
    return [
        x._replace(bends=inner_points(x.record.values.get(column), x.record.place)) for x in links
    ]


def network_of(
    vertices: list[Vertex],
    links: list[EdgeRecord],
    options: Options,
    labels: Sequence[str] = (),
    join: Callable[[list[Vertex], list[EdgeRecord], Options], Network] | None = None,
) -> Network:
    """For formats that keep their drawing in attributes. `labels` may name the vertices."""
    found, crs, notes = placed(vertices, options)
    if any(old.position not in (None, v.position) for old, v in zip(vertices, found, strict=True)):
        links = [link._replace(line=()) for link in links]  # of the drawing that was not taken
    links, doubts = drawn(links, options, any(vertex.position for vertex in found))
    network = (join or assemble)(found, links, options)
    network.crs = crs
    network.notes += notes + doubts
    rename(network, [vertex.record for vertex in vertices], options, labels)
    return without_omitted(network, vertices, options)


def without_omitted(network: Network, vertices: list[Vertex], options: Options) -> Network:
    """`vertices` are the network's first."""
    keep = unused.kept([vertex.record for vertex in vertices], "vertex", options, network.notes)
    keep += [True] * (len(network.names) - len(keep))
    return network if all(keep) else network.induced(v for v, stays in enumerate(keep) if stays)


def doubt_about_ids(records: list[Record], column: str, links: list[EdgeRecord]) -> list[str]:
    """Only its name speaks for a column of ids if another fits the edges as well."""
    for rival in unused.other_ids(records, column, links)[:1]:
        flag = f"--id-column {quote(rival)}"
        if column not in unused.other_ids(records, rival, links):
            raise InvalidInput(f"the edges name vertices by {rival!r}, not {column!r}; pass {flag}")
        if not plain(column).endswith("id"):
            raise InvalidInput(
                f"the edges may name vertices by {column!r} or by {rival!r}, which gives another "
                f"graph; pass --id-column {quote(column)} or {flag}"
            )
        return [f"the edges are taken to name vertices by {column!r}; {flag} gives another graph"]
    return []


def is_directed(ends: tuple[str, str]) -> bool:
    return plain(ends[0]) not in _PIPES_AND_CABLES


def links_in(records: list[Record], ends: tuple[str, str]) -> list[EdgeRecord]:
    """For tables and GeoJSON, where only an edge's own id shows that a repeat is a real twin."""
    directed = is_directed(ends)
    return [
        EdgeRecord(
            record, record.values.get(ends[0]), record.values.get(ends[1]), (), label, directed
        )
        for record, label in zip(records, _labels(records, ends), strict=True)
    ]


def _labels(records: list[Record], ends: tuple[str, str]) -> list[Hashable]:
    """A `name` that edges with different ends share is a street's, and no edge's own."""
    column = columns_of(records, "edges").one(EDGE_IDS)
    if column is None:
        return [None] * len(records)
    given = (values.get(column) for _, values in records)
    labels: list[Hashable] = [
        value if isinstance(value, str | int) and not is_missing(value) else None for value in given
    ]
    if plain(column) == "name" and is_directed(ends):
        pairs = (frozenset(str(values.get(end)) for end in ends) for _, values in records)
        if len(set(zip(labels, pairs, strict=True))) > len(set(labels)):
            return [None] * len(records)
    return labels


def assemble(
    vertices: list[Vertex], links: list[EdgeRecord], options: Options, *, complete: bool = True
) -> Network:
    """With `complete`, any vertices are all that there are; otherwise edges may name others."""
    notes: list[str] = []
    counts = unused.circuits([link.record for link in links], options, notes)
    links = [
        link._replace(label=(link.label, copy)) if copy else link
        for link, count in zip(links, counts, strict=True)
        for copy in range(count)
    ]
    declared = [(record.place, vertex_id(name, record.place)) for record, name, _ in vertices]
    mentions = [(x.record.place, vertex_id(end, x.record.place)) for x in links for end in x[1:3]]
    found, numbers, spellings = identify(declared, mentions, options.names)
    if complete and vertices and (unknown := found[len(declared) :]):
        raise InvalidInput(
            f"{counted(len(unknown), 'unknown vertex', 'unknown vertices')}; the first: "
            f"{unknown[0][0]} names {show(unknown[0][1])}, which is not among the vertices"
        )
    positions = [vertex.position for vertex in vertices] + [None] * (len(found) - len(vertices))
    arcs = [
        (u, v, link.line or _through(positions[u], link.bends, positions[v]))
        for link, u, v in zip(links, numbers[::2], numbers[1::2], strict=True)
    ]
    _place_by_lines(positions, arcs)
    network = join_by_ids(
        [name for _, name in found],
        positions,
        arcs,
        None if options.fold_twins else [link.label for link in links],
        [link.directed for link in links],
    )
    network.notes[:0] = notes + spellings
    if not options.circuits_column:  # else the user has said which links are doubled
        places = ((u, v, link.record.place) for link, (u, v, _) in zip(links, arcs, strict=True))
        settle_twins(network, options.fold_twins, places)
    return network


def _through(start: Point | None, bends: Sequence[Point], end: Point | None) -> list[Point]:
    if not (start and bends and end):
        return []
    backwards = (bends[0], bends[-1]) == (end, start)
    return [start, *(bends[::-1] if backwards else bends), end]


def _place_by_lines(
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


def rename(network: Network, nodes: list[Record], options: Options, usual: Sequence[str]) -> None:
    """Name the vertices by --id-column, or by a usual attribute if that tells them all apart."""
    column = columns_of(nodes, "vertices").one(usual, options.id_column, "--id-column")
    if column is None:
        return
    try:
        named = [(place, vertex_id(values.get(column), place)) for place, values in nodes]
        identify(named, [], None)
    except InvalidInput:
        if options.id_column is not None:
            raise
        network.notes.append(f"vertices go by their ids, as {column!r} does not tell them apart")
    else:
        network.names = [name for _, name in named]


def crs_name(value: Any) -> str | None:
    """From text, an EPSG code, GeoJSON's `crs` member, or older OSMnx's {"init": "epsg:4326"}."""
    if isinstance(value, dict) and isinstance(value.get("properties"), dict):
        value = value["properties"].get("name", value["properties"].get("code"))
    if isinstance(value, str) and value.lstrip().startswith("{") and "'proj'" in value:
        value = {key: x == "True" or x for key, x in printed_items(value).items()}
    if isinstance(value, dict) and ("init" in value or "proj" in value):
        value = " ".join(f"+{k}" if v is True else f"+{k}={v}" for k, v in value.items())
    if not isinstance(value, str | int) or is_missing(value):
        return None
    if (init := _INIT.search(str(value))) and not _NO_CHANGE.sub("", _INIT.sub("", str(value))):
        return (init[1] or init[2]).upper()
    return f"EPSG:{value}" if str(value).isdigit() else str(value).strip()


def flip(network: Network) -> None:
    """A screen's y points down. Negating it keeps clockwise what looked clockwise."""
    network.positions = [p and (p[0], 0.0 - p[1]) for p in network.positions]
    network.edges = [
        edge._replace(bends=tuple((x, 0.0 - y) for x, y in edge.bends)) for edge in network.edges
    ]
    network.sketch = True
    network.notes.append("yEd's y points down, so it was negated")
