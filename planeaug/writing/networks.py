"""The augmented graph as GraphML or GeoJSON, with the user's names and the new edges marked."""

import json
import re
from collections.abc import Iterator
from html import escape
from typing import Any, NamedTuple

from planeaug.model.graph import PlaneGraph, Point, edges_of
from planeaug.model.result import Result
from planeaug.reading.parsing.records import LONGITUDE_LATITUDE
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_KEYS = (
    ("graph", "crs", "string"),
    ("node", "x", "double"),
    ("node", "y", "double"),
    ("node", "rotation", "string"),
    ("edge", "new", "boolean"),
    ("edge", "geometry", "string"),
)


class Line(NamedTuple):
    """An edge of the augmented graph. Its course is empty if the graph has no coordinates."""

    u: int
    v: int
    new: bool
    course: list[Point]


def lines_of(result: Result) -> tuple[list[Line], list[str]]:
    """Return the old edges and then the new, and what the user should know about their courses."""
    graph = result._graph

    def course(u: int, v: int) -> list[Point]:
        at = graph.positions
        return [at[u], *graph.bends.get((u, v), ()), at[v]] if at else []

    old = edges_of(graph.rotation)
    ends = [v for edge in result.edges for v in map(graph.index.find, edge) if v is not None]
    new = list(zip(ends[::2], ends[1::2], strict=True))
    routed, notes = None, []
    if graph.positions and new:
        from .drawing import courses

        if (routed := courses(result)) is None:
            notes.append(
                "the new edges are written as straight lines, which may cross others: the "
                "coordinates do not show the embedding, or the graph is too large to route"
            )
    lines = [Line(u, v, False, course(u, v)) for u, v in old]
    lines += [
        Line(u, v, True, routed[i] if routed else course(u, v)) for i, (u, v) in enumerate(new)
    ]
    return lines, notes


def graphml(result: Result, lines: list[Line]) -> Iterator[str]:
    graph = result._graph
    names = [_xml_text(graph.name(v)) for v in range(len(graph.rotation))]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for scope, name, kind in _KEYS:
        yield f'<key id="{name}" for="{scope}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield f'<graph edgedefault="undirected">{_data(crs=graph.crs and _xml_text(graph.crs))}\n'
    for v, ring in enumerate(result._rotation):
        x, y = graph.positions[v] if graph.positions else (None, None)
        data = _data(x=x, y=y, rotation=json.dumps([names[u] for u in ring]))
        yield f"<node id={_attribute(names[v])}>{data}</node>\n"
    for u, v, new, course in lines:
        data = _data(new=str(new).lower(), geometry=_wkt(course) if len(course) > 2 else None)
        yield f"<edge source={_attribute(names[u])} target={_attribute(names[v])}>{data}</edge>\n"
    yield "</graph>\n</graphml>\n"


def _xml_text(value: object) -> str:
    if _NOT_XML.search(text := str(value)):
        raise InvalidInput(f"XML cannot hold a character of {show(text)}; write JSON instead")
    return text


def _attribute(text: str) -> str:
    """XML would turn a bare tab or line end in an attribute into a space."""
    return f'"{escape(text).translate({9: "&#9;", 10: "&#10;", 13: "&#13;"})}"'


def _data(**values: object) -> str:
    return "".join(
        f'<data key="{key}">{escape(str(value), quote=False)}</data>'
        for key, value in values.items()
        if value is not None
    )


def _wkt(course: list[Point]) -> str:
    return f"LINESTRING ({', '.join(f'{float(x)!r} {float(y)!r}' for x, y in course)})"


def geojson(result: Result, lines: list[Line]) -> Iterator[str]:
    """One feature a line: the vertices, then the edges."""
    graph = result._graph
    if graph.positions is None:
        raise InvalidInput("GeoJSON needs coordinates for every vertex; write GraphML or JSON")
    yield f'{{"type": "FeatureCollection", {_crs_member(graph)}"features": [\n'
    for v, position in enumerate(graph.positions):
        yield ",\n" * (v > 0) + _feature("Point", position, id=graph.name(v))
    for u, v, new, course in lines:
        yield ",\n" + _feature(
            "LineString", course, source=graph.name(u), target=graph.name(v), new=new
        )
    yield "\n]}\n"


def _crs_member(graph: PlaneGraph) -> str:
    if graph.crs in (None, LONGITUDE_LATITUDE):
        return ""
    return f'"crs": {json.dumps({"type": "name", "properties": {"name": graph.crs}})}, '


def _feature(kind: str, coordinates: object, **properties: Any) -> str:
    geometry = {"type": kind, "coordinates": coordinates}
    return json.dumps({"type": "Feature", "properties": properties, "geometry": geometry})
