"""From records of vertices and edges, whatever their format, to a network."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from planeaug.model.graph import Point
from planeaug.model.network import Network, join_by_ids, place_by_lines
from planeaug.model.twins import settle_twins
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show

from . import unused
from .columns import EDGE_IDS, Record, columns_of, plain
from .names import identify
from .text import printed_items
from .values import is_missing, vertex_id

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

    @property
    def place(self) -> str:
        return self.record.place


def without_omitted(network: Network, vertices: list[Vertex], options: Options) -> Network:
    """`vertices` are the network's first."""
    keep = unused.kept([vertex.record for vertex in vertices], "vertex", options, network.notes)
    keep += [True] * (len(network.names) - len(keep))
    return network if all(keep) else network.induced(v for v, stays in enumerate(keep) if stays)


def is_directed(ends: tuple[str, str]) -> bool:
    return plain(ends[0]) not in _PIPES_AND_CABLES


def links_in(records: list[Record], ends: tuple[str, str]) -> list[EdgeRecord]:
    """For tables and GeoJSON, where only an edge's own id shows that a repeat is a real twin."""
    (u, v), directed = ends, is_directed(ends)
    return [
        EdgeRecord(x, x.values.get(u), x.values.get(v), (), label, directed)
        for x, label in zip(records, _labels(records, ends), strict=True)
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
    mentions = [(x.place, vertex_id(end, x.place)) for x in links for end in x[1:3]]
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
    place_by_lines(positions, arcs)
    network = join_by_ids(
        [name for _, name in found],
        positions,
        arcs,
        None if options.fold_twins else [link.label for link in links],
        [link.directed for link in links],
    )
    network.notes[:0] = notes + spellings
    if not options.circuits_column:  # else the user has said which links are doubled
        places = ((u, v, link.place) for link, (u, v, _) in zip(links, arcs, strict=True))
        settle_twins(network, options.fold_twins, places)
    return network


def _through(start: Point | None, bends: Sequence[Point], end: Point | None) -> list[Point]:
    if not (start and bends and end):
        return []
    backwards = (bends[0], bends[-1]) == (end, start)
    return [start, *(bends[::-1] if backwards else bends), end]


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
