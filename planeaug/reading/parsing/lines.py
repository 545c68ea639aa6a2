"""From lines with properties, as maps and tables of WKT hold them, to a network.

Lines are joined by the ids of their ends if those keep their places, and else by coordinates.
"""

import math
from collections import Counter
from collections.abc import Callable
from statistics import median
from typing import Any, NamedTuple

from planeaug.model.graph import Name, Point
from planeaug.model.heights import Line, on_levels
from planeaug.model.network import Network, join_by_coordinates
from planeaug.model.twins import settle_twins
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_point

from . import attributes, records, unused
from .columns import Record, columns_of
from .records import EdgeRecord, Vertex
from .values import id_key, line_of, parts_with_heights, vertex_id

# The file's own vertices and notes, given the links, or None if the lines use no ids.
Points = Callable[[list[EdgeRecord] | None], tuple[list[Vertex], list[str]]]

_FAR = 0.2  # of a line's span, and of a typical one: more than rounding explains


class Shape(NamedTuple):
    """A record with its geometry: WKT, a GeoJSON geometry, or None."""

    record: Record
    geometry: Any


def network_of_lines(shapes: list[Shape], points: Points, options: Options) -> Network:
    rows = [shape.record for shape in shapes]
    columns = columns_of(rows, "lines")
    ends = None if options.join == "coordinates" else columns.ends(options)
    if ends is None:
        if options.join == "ids":
            raise InvalidInput(f"--join ids needs --source-column and --target-column; {columns}")
        return _by_coordinates(shapes, points(None)[0], options)
    insisted = bool(options.join or options.source_column or options.target_column)
    lacking = [place for place, values in rows if any(values.get(e) in (None, "") for e in ends)]
    if lacking and not insisted:
        network = _by_coordinates(shapes, points(None)[0], options)
        network.notes.append(
            f"lines joined by their coordinates, since {ends[0]!r} or {ends[1]!r} is missing "
            f"from {counted(len(lacking), 'line')}; the first is {lacking[0]}"
        )
        return network

    links = [
        link._replace(line=line_of(line, record.place))
        for link, (record, line) in zip(records.links_in(rows, ends), shapes, strict=True)
    ]
    vertices, notes = points(links)
    network = records.assemble(vertices, attributes.with_bends(links), options, complete=False)
    network.notes += notes + ([] if options.source_column else unused.other_ends(rows, ends))
    doubt = None if options.join else _doubt_about_ids(network, links)
    # Where points stand for all the ids, a few lines that stop short of them are just sketchy.
    is_listed = len(vertices) == len(network.names)
    network = records.without_omitted(network, vertices, options)
    if doubt is None or (is_listed and not doubt.grave):
        return network
    if doubt.decisive and not insisted and all(link.line for link in links):
        drawn = _by_coordinates(shapes, points(None)[0], options)
        if len(drawn.components()) <= len(network.components()) or (doubt.grave and not vertices):
            drawn.notes.append(
                f"lines joined by their coordinates, since {ends[0]!r} and {ends[1]!r} are no "
                f"ids of vertices: {doubt.text}; --join ids goes by them"
            )
            return drawn
    network.notes.append(
        f"lines joined by {ends[0]!r} and {ends[1]!r}, though {doubt.text}; "
        "--join coordinates goes by where they end"
    )
    return network


class _Doubt(NamedTuple):
    """decisive  more than a line that stops short of its junction can explain
    grave     concerning much of the file
    """

    text: str
    decisive: bool
    grave: bool


def _doubt_about_ids(network: Network, links: list[EdgeRecord]) -> _Doubt | None:
    """An id has one place, and lines that end at one place mostly have one id there."""
    drawn = [link for link in links if link.line]
    if not drawn:
        return None
    at = {id_key(str(n)): p for n, p in zip(network.names, network.positions, strict=True)}
    at |= {str(n): p for n, p in zip(network.names, network.positions, strict=True)}
    typical = median(math.dist(link.line[0], link.line[-1]) for link in drawn)
    tips = Counter(link.line[i] for link in drawn for i in (0, -1))
    joints = [point for point, count in tips.items() if count > 1]
    if astray := [found for link in drawn if typical and (found := _astray(link, at, typical))]:
        distance, text = max(astray, key=lambda found: found[0])
        grave = bool(joints) and 4 * len(astray) > len(drawn)
        return _Doubt(text, grave or distance >= typical, grave)
    degree = Counter(end for edge in network.edges for end in edge[:2])
    loose = Counter(network.positions[v] for v, count in degree.items() if count == 1)
    unjoined = [point for point in joints if loose[point] > 1]
    if 2 * len(unjoined) > len(joints) and len(network.components()) > 1:
        place = next(link.place for link in drawn if unjoined[0] in (link.line[0], link.line[-1]))
        return _Doubt(
            f"{place} meets another at {show_point(unjoined[0])} under another id", True, True
        )
    return None


def _astray(
    link: EdgeRecord, at: dict[str, Point | None], typical: float
) -> tuple[float, str] | None:
    """How far a line ends from its vertex, if that is far. A line may run backwards."""
    names = [vertex_id(end, link.place) for end in link[1:3]]
    u, v = (at.get(str(name)) or at.get(id_key(name)) for name in names)
    if u is None or v is None:
        return None
    first, last = link.line[0], link.line[-1]
    distance, i, place, tip = min(
        max((math.dist(u, p), 0, u, p), (math.dist(v, q), 1, v, q))
        for p, q in ((first, last), (last, first))
    )
    if distance <= _FAR * max(typical, math.dist(first, last)):
        return None
    text = f"{show(names[i])} lies at {show_point(place)}, but in {link.place} at "
    return distance, text + show_point(tip)


def _by_coordinates(shapes: list[Shape], vertices: list[Vertex], options: Options) -> Network:
    # A point that is merely listed twice is no repeated id.
    vertices = list({(repr(vertex.id), vertex.position): vertex for vertex in vertices}.values())
    labelled = records.assemble(vertices, [], Options())
    named: dict[Point, tuple[Name, Vertex]] = {}
    for name, vertex in zip(labelled.names, vertices, strict=True):
        if vertex.position is not None:
            named.setdefault(vertex.position, (name, vertex))
    lines, empty, copies, remarks = [], [], [], list[str]()
    counts = unused.circuits([shape.record for shape in shapes], options, remarks)
    for ((place, _), geometry), count in zip(shapes, counts, strict=True):
        parts = parts_with_heights(geometry, place) if count else []
        lines += [Line(place, *part) for part in parts]
        copies += [count] * len(parts)
        empty += [place] * (count and not parts)
    courses, passing, notes = on_levels(lines, options.heights)
    network = join_by_coordinates(courses, {p: name for p, (name, _) in named.items()}, copies)
    network.notes += remarks + notes
    if not options.circuits_column:
        settle_twins(network, options.fold_twins)
    network = records.without_omitted(network, [vertex for _, vertex in named.values()], options)
    if empty:
        network.notes.append(
            f"{counted(len(empty), 'line')} without coordinates ignored; the first is {empty[0]}"
        )
    if shared := len(vertices) - len(named):
        network.notes.append(f"{counted(shared, 'point')} merged with another at the same place")
    if options.snap is None:
        from planeaug.model.snapping import near_misses

        network.notes += near_misses(network, passing)
    return network
