"""From records of vertices and edges, whatever their format, to a network."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from planeaug.model.graph import Point
from planeaug.model.network import Network, as_point, join_by_ids
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

from .columns import BENDS, DEGREES, EDGE_IDS, GEOMETRY, POSITION, Columns, plain
from .names import identify
from .values import inner_points, is_missing, is_wkt_line, line_of, position_of, vertex_id

LONGITUDE_LATITUDE = "OGC:CRS84"
# Under these headings a link that runs the other way is a second one, not a street's other lane.
_PIPES_AND_CABLES = ("startnodename", "frombus", "fbus", "bus0")
_INIT = re.compile(r"""\+init=(\w+:\d+)|u?['"]init['"]\s*:\s*u?['"](\w+:\d+)['"]""", re.I)
_PRINTED_ITEM = re.compile(r"'(\w+)':\s*u?('[^']*'|[\w.+-]+)")  # of a dict that Python printed
_NO_CHANGE = re.compile(r"no_defs|true|type=crs|\bu\b|\W", re.I)  # what may follow `init`
_DEFAULTS = Options()


class Record(NamedTuple):
    """A row, element or feature. `place` locates it in messages."""

    place: str
    values: dict[str, Any]


class Vertex(NamedTuple):
    place: str
    id: object
    position: Point | None


class EdgeRecord(NamedTuple):
    """label     tells a second cable on one course from a second mention of the first
    directed  whether a link that runs the other way is this one's other lane
    bends     the inner points of the course, for a link without a `line`
    """

    place: str
    source: object
    target: object
    line: Sequence[Point] = ()
    label: Hashable = None
    directed: bool = True
    bends: Sequence[Point] = ()


def columns_of(records: Iterable[Record], what: str) -> Columns:
    return Columns(dict.fromkeys(key for record in records for key in record.values), what)


def positions_in(records: list[Record], options: Options) -> tuple[list[Point | None], str | None]:
    """Each vertex's position, and the reference system if the columns' names imply one."""
    columns = columns_of(records, "vertices")
    axes = columns.axes(options)
    if axes is None:
        column = columns.one(POSITION) or ""
        return [position_of(values.get(column), place) for place, values in records], None
    positions = []
    for place, values in records:
        pair = values.get(axes[0]), values.get(axes[1])
        positions.append(None if all(map(is_missing, pair)) else as_point(pair, place))
    return positions, LONGITUDE_LATITUDE if tuple(map(plain, axes)) in DEGREES else None


def lines_in(records: list[Record], options: Options) -> list[list[Point]]:
    column = geometry_column(records, options)
    return [line_of(values.get(column), place) if column else [] for place, values in records]


def geometry_column(records: list[Record], options: Options) -> str | None:
    """The one with the user's name or a usual one, or else the only one that holds WKT lines."""
    column = columns_of(records, "edges").one(
        GEOMETRY, options.geometry_column, "--geometry-column"
    )
    if column is not None:
        return column
    found = {key: None for _, values in records for key in values if is_wkt_line(values[key])}
    if len(found) > 1:
        raise InvalidInput(
            f"{' and '.join(map(show_value, list(found)[:2]))} both hold lines; "
            "choose with --geometry-column"
        )
    return next(iter(found), None)


def bends_in(records: list[Record]) -> list[list[Point]]:
    """WNTR, for one, gives only the inner points of a pipe's course."""
    column = columns_of(records, "edges").one(BENDS)
    return [inner_points(values.get(column), place) if column else [] for place, values in records]


def is_directed(ends: tuple[str, str]) -> bool:
    return plain(ends[0]) not in _PIPES_AND_CABLES


def links_in(
    records: list[Record], ends: tuple[str, str], lines: Iterable[Sequence[Point]]
) -> list[EdgeRecord]:
    """For tables and GeoJSON, where only an edge's own id shows that a repeat is a real twin."""
    directed = is_directed(ends)
    links = []
    for (place, values), line, label, bends in zip(
        records, lines, _labels(records, ends), bends_in(records), strict=True
    ):
        u, v = values.get(ends[0]), values.get(ends[1])
        if not directed and str(vertex_id(u, place)) > str(vertex_id(v, place)):
            u, v, line, bends = v, u, line[::-1], bends[::-1]
        links.append(EdgeRecord(place, u, v, line, label, directed, bends))
    return links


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
    vertices: list[Vertex], links: list[EdgeRecord], *, complete: bool, options: Options = _DEFAULTS
) -> Network:
    """With `complete`, the vertices are all that there are; otherwise edges may name others."""
    declared = [(place, vertex_id(name, place)) for place, name, _ in vertices]
    mentions = [(link.place, vertex_id(end, link.place)) for link in links for end in link[1:3]]
    found, numbers, notes = identify(declared, mentions, options.names)
    if complete and (unknown := found[len(declared) :]):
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
    network.notes[:0] = notes
    if hiding := _twins_that_hide_bridges(network):
        first = next(i for i, (u, v, _) in enumerate(arcs) if (min(u, v), max(u, v)) in hiding)
        network.notes.append(
            f"links that are doubled on one course hide {counted(len(hiding), 'bridge')}; the "
            f"first is in {links[first].place}; if they are listed twice, pass --fold-twins"
        )
    return network


def _through(start: Point | None, bends: Sequence[Point], end: Point | None) -> list[Point]:
    if not (start and bends and end):
        return []
    backwards = (bends[0], bends[-1]) == (end, start)
    return [start, *(bends[::-1] if backwards else bends), end]


def _twins_that_hide_bridges(network: Network) -> set[tuple[int, int]]:
    copies = Counter(network.edges)
    if len(copies) == len(network.edges):
        return set()
    import networkx

    courses = Counter(edge[:2] for edge in copies)
    doubled = {edge[:2] for edge, count in copies.items() if count > 1 and courses[edge[:2]] == 1}
    bridges: Iterable[Any] = networkx.bridges(networkx.Graph(list(courses)))
    return doubled.intersection((min(pair), max(pair)) for pair in bridges)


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
        value = {key: x.strip("'") for key, x in _PRINTED_ITEM.findall(value)}
        value = {key: x == "True" or x for key, x in value.items()}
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
    network.notes.append("yEd's y points down, so it was negated")
