"""From lines with properties, as maps and tables of WKT hold them, to a network.

Lines are joined by the ids of their ends if those keep their places, and else by coordinates.
"""

import math
from collections import Counter
from collections.abc import Callable
from statistics import median
from typing import Any, NamedTuple

from planeaug.model.graph import Name, Point
from planeaug.model.network import Network, join_by_coordinates
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_point

from .heights import Line, on_levels
from .records import EdgeRecord, Record, Vertex, assemble, columns_of, links_in
from .values import id_key, line_of, parts_with_heights, vertex_id

# The file's own vertices, given the ids that the lines use, or None if they use none.
Points = Callable[[set[str] | None], list[Vertex]]

_FAR = 0.2  # of a line's span, and of a typical one: more than rounding explains


class Shape(NamedTuple):
    """A record with its geometry: WKT, a GeoJSON geometry, or None."""

    record: Record
    geometry: Any


def network_of_lines(shapes: list[Shape], points: Points, options: Options) -> Network:
    records = [shape.record for shape in shapes]
    columns = columns_of(records, "lines")
    ends = None if options.join == "coordinates" else columns.ends(options)
    if ends is None:
        if options.join == "ids":
            raise InvalidInput(f"--join ids needs --source-column and --target-column; {columns}")
        return _by_coordinates(shapes, points(None), options)
    insisted = bool(options.join or options.source_column or options.target_column)
    lacking = [place for place, values in records if any(values.get(e) in (None, "") for e in ends)]
    if lacking and not insisted:
        network = _by_coordinates(shapes, points(None), options)
        network.notes.append(
            f"lines joined by their coordinates, since {ends[0]!r} or {ends[1]!r} is missing "
            f"from {counted(len(lacking), 'line')}; the first is {lacking[0]}"
        )
        return network

    links = links_in(records, ends, (line_of(line, record.place) for record, line in shapes))
    vertices = points({id_key(vertex_id(end, link.place)) for link in links for end in link[1:3]})
    network = assemble(vertices, links, complete=False, options=options)
    doubt = None if options.join else _doubt_about_ids(network, links)
    # Where points stand for all the ids, a few lines that stop short of them are just sketchy.
    if doubt is None or (len(vertices) == len(network.names) and not doubt.grave):
        return network
    if doubt.decisive and not insisted and all(link.line for link in links):
        drawn = _by_coordinates(shapes, points(None), options)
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
    text = f"{show(names[i])} lies at {show_point(place)}, but in {link.place} at {show_point(tip)}"
    return distance, text


def _by_coordinates(shapes: list[Shape], vertices: list[Vertex], options: Options) -> Network:
    # A point that is merely listed twice is no repeated id.
    vertices = list({(repr(vertex.id), vertex.position): vertex for vertex in vertices}.values())
    labelled = assemble(vertices, [], complete=True)
    named: dict[Point, Name] = {}
    for name, position in zip(labelled.names, labelled.positions, strict=True):
        if position is not None:
            named.setdefault(position, name)
    lines, empty = [], []
    for (place, _), geometry in shapes:
        parts = parts_with_heights(geometry, place)
        lines += [Line(place, *part) for part in parts]
        if not parts:
            empty.append(place)
    courses, passing, notes = on_levels(lines, options.heights)
    network = join_by_coordinates(courses, named)
    network.notes += notes
    if empty:
        network.notes.append(
            f"{counted(len(empty), 'line')} without coordinates ignored; the first is {empty[0]}"
        )
    if shared := len(vertices) - len(named):
        network.notes.append(f"{counted(shared, 'point')} merged with another at the same place")
    if options.snap is None:
        from planeaug.reading.snapping import near_misses

        network.notes += near_misses(network, passing)
    return network
