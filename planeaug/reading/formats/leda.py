"""LEDA's native format, also at the head of a GraphWin file.

networkx merges vertices with equal labels and parallel edges, and ignores edges past the count.
"""

import re
from contextlib import suppress

from planeaug.model.graph import PlaneGraph, Point, Rotation
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits, listings
from planeaug.reading.parsing.attributes import rename
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.listings import NUMBER, content, require_count, whole_number
from planeaug.reading.parsing.records import EdgeRecord, Vertex
from planeaug.reading.parsing.text import Line
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

_VERTEX = re.compile(r"\|\{(.*)\}\|", re.S)
_EDGE = re.compile(r"([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})\s+\|\{.*\}\|", re.S)
_POINT = re.compile(rf"\(?\s*({NUMBER})[\s,]+({NUMBER})\s*\)?")


def read_leda(text: str, options: Options) -> Network | PlaneGraph:
    rows = content(text, "#")
    if len(rows) < 4 or rows[0][1] != "LEDA.GRAPH":
        raise InvalidInput("a LEDA file starts with LEDA.GRAPH, two types and a number of vertices")
    are_points, undirected = rows[1][1] == "point", rows[3][1] == "-2"
    rows = rows[4 if rows[3][1] in ("-1", "-2") else 3 :]  # old files do not say which
    nodes, rows = _counted(rows, _VERTEX, "vertex", "vertices")
    listed, rows = _counted(rows, _EDGE, "edge", "edges")
    if rows and not rows[0][1].startswith("GraphWin"):
        raise InvalidInput(f"line {rows[0][0]}, {show_value(rows[0][1])}, follows the last edge")

    vertices = [
        Vertex(Record(at, {"label": x[1].strip()}), v, _position(x[1], at) if are_points else None)
        for v, (at, x) in enumerate(nodes, 1)
    ]
    links = [
        EdgeRecord(Record(at, {}), int(x[1]), int(x[2]), directed=not undirected or int(x[3]) > 0)
        for at, x in listed
    ]
    network = listings.listed_network(vertices, links, options)
    if not are_points and any(node[1].strip() for _, node in nodes):
        rename(network, [vertex.record for vertex in vertices], options, ["label"])
    if listed and not any(network.positions) and all(int(edge[3]) for _, edge in listed):
        return _planar_map(network, [edge for _, edge in listed]) or network
    return network


def _counted(
    rows: list[Line], shape: re.Pattern[str], noun: str, plural: str
) -> tuple[list[tuple[str, re.Match[str]]], list[Line]]:
    """A count and that many lines; and the rows that are left."""
    if not rows:
        raise InvalidInput(f"the file ends before the number of {plural}")
    promised = whole_number(rows[0][1], rows[0][0], f"the number of {plural}")
    if shape is _VERTEX:
        limits.require_order(promised)
    found = []
    for line, row in rows[1:]:
        if match := shape.fullmatch(row):
            found.append((f"line {line}", match))
        elif len(found) < promised and not row.isdigit():
            raise InvalidInput(f"line {line}, {show_value(row)}, is no {noun} as LEDA writes it")
        else:
            break
    require_count(promised, len(found), f"line {rows[0][0]}", noun, plural)
    return found, rows[1 + promised :]


def _position(text: str, place: str) -> Point:
    match = _POINT.fullmatch(text.strip())
    return as_point(match.groups() if match else text, place)


def _planar_map(network: Network, arcs: list[re.Match[str]]) -> PlaneGraph | None:
    """Where each arc names its reverse, the arcs leave a vertex in counter-clockwise order."""
    rotation: Rotation = [[] for _ in network.names]
    for arc in reversed(arcs):
        rotation[int(arc[1]) - 1].append(int(arc[2]) - 1)
    notes = [*network.notes, "the order of the arcs is the embedding; --embed computes another"]
    with suppress(InvalidInput):
        return PlaneGraph(rotation, network.names, notes=notes).validated()
    return None
