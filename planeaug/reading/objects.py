"""Turning whatever a caller passes as a graph into a validated `PlaneGraph`, or a `Network`."""

import os
import sys
from collections.abc import Iterable, Mapping, Set
from math import dist
from numbers import Real
from typing import Any, cast

from planeaug.model.graph import PlaneGraph, Point, from_rotation, is_ordered
from planeaug.model.network import Network, as_point, join_by_ids
from planeaug.model.twins import settle_twins
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_edge, show_value

from .embedding.embed import embed
from .formats.native import graph_from_document
from .options import Options
from .parsing import unused
from .parsing.columns import Record
from .parsing.records import crs_name
from .parsing.values import inner_points, line_of, position_of

_EDGES = "this looks like a list of edges; for those, pass networkx.Graph(edges)"
_AXES = (("x", "y"), ("lon", "lat"), ("longitude", "latitude"), ("Longitude", "Latitude"))


def as_plane_graph(graph: object) -> PlaneGraph:
    if isinstance(graph, PlaneGraph):
        return graph.validated()
    if isinstance(graph, str | os.PathLike):
        raise InvalidInput(f"{graph!r} is not a graph; for a file, pass planeaug.read(path)")
    if _is_networkx(graph, "PlanarEmbedding"):
        return _from_planar_embedding(graph).validated()
    if _is_networkx(graph, "Graph"):
        graph = network_from_networkx(graph)
    elif _is_geographic(graph):
        graph = _network_from_features(graph)
    if isinstance(graph, Network):
        return embed(graph).validated()
    if type(graph).__name__.endswith(("EdgeView", "EdgeDataView")):  # networkx's `graph.edges`
        raise InvalidInput(_EDGES)
    if isinstance(graph, Mapping) and _is_graph_document(graph):
        return graph_from_document(graph).validated()
    try:
        return from_rotation(graph).validated()
    except InvalidInput as error:
        if not _are_edges(graph):
            raise
        raise InvalidInput(
            f"{_EDGES}. As each vertex's neighbours in clockwise order it is wrong: {error}"
        ) from None


def _are_edges(given: object) -> bool:
    """Pairs, perhaps with a weight or attributes. The rotation of a cycle is pairs too, so this
    is asked only of what is no valid rotation."""
    if not (is_ordered(given) or isinstance(given, Set)):
        return False
    rows = list(cast(Iterable[Any], given))
    return bool(rows) and all(
        is_ordered(row) and (len(row) == 2 or (len(row) == 3 and isinstance(row[2], float | dict)))
        for row in rows
    )


def as_network(given: object) -> Network:
    """The drawing as it stands, crossings and all."""
    if _is_networkx(given, "Graph"):
        given = network_from_networkx(given)
    elif _is_geographic(given):
        given = _network_from_features(given)
    elif isinstance(given, PlaneGraph):
        given = Network.of(given)
    if isinstance(given, str | os.PathLike):
        raise InvalidInput(f"{given!r} is not a network; for a file, pass planeaug.read(path)")
    if not isinstance(given, Network):
        raise InvalidInput(
            "a network is what planeaug.read returns, a GeoDataFrame, or a networkx graph with "
            f"coordinates, not {show_value(given)}"
        )
    if not any(given.positions):
        raise InvalidInput(
            "no vertex has coordinates, and straight links need them; for a plane graph "
            "without any, use `planeaug solve` or planeaug.augment"
            + "".join(f"\n  note: {note}" for note in given.notes if "--embed" not in note)
        )
    return given


def _is_networkx(graph: object, kind: str) -> bool:
    """A caller who holds a networkx graph has imported networkx; nobody else should pay for it."""
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(graph, getattr(networkx, kind))


def _is_geographic(given: object) -> bool:
    """Loaded GeoJSON counts too. In a rotation, a vertex called "type" has a list."""
    kind = given.get("type") if isinstance(given, dict) else None
    return _has_interface(given) or (isinstance(kind, str) and kind == "FeatureCollection")


def _network_from_features(given: Any) -> Network:
    is_frame = hasattr(given, "reset_index")
    try:
        if is_frame:  # OSMnx keeps the ends of its edges in the index
            taken = {None, *getattr(given, "columns", ())}
            if levels := [name for name in given.index.names if name not in taken]:
                given = given.reset_index(levels)
            if hasattr(given, "has_m") and (given.has_m & ~given.has_z).any():
                flat = given.force_2d()  # or a measure would pass for a height
                given = given.set_geometry(flat) if hasattr(given, "columns") else flat
        document = given.__geo_interface__ if _has_interface(given) else given
    except (AttributeError, ValueError) as error:
        raise InvalidInput(f"the {type(given).__name__} gives no features: {error}") from None
    if not isinstance(document, Mapping):
        raise InvalidInput(f"__geo_interface__ must be a mapping, not {show_value(document)}")
    if is_frame:  # the number of a row is no id, and a column's name need not be text
        rows = [(row["geometry"], row["properties"]) for row in document["features"]]
        features = [
            {"geometry": shape, "properties": {str(key): x for key, x in values.items()}}
            for shape, values in rows
        ]
        document = {"features": features}
    from .formats.geojson import read_geojson

    network = read_geojson(dict(document), Options())
    return _without_flags(network, getattr(given, "crs", None))


def _has_interface(given: object) -> bool:
    """The class is asked first, since a GeoDataFrame builds every feature to answer."""
    return hasattr(type(given), "__geo_interface__") or hasattr(given, "__geo_interface__")


def _without_flags(network: Network, crs: object) -> Network:
    """pyproj's and rasterio's objects print as their definition."""
    network.crs = crs_name(crs if isinstance(crs, str | dict | None) else str(crs)) or network.crs
    advice = " (if you save the data and pass that to planeaug.read; or else edit the data)"
    network.notes = [note + advice * (" --" in note.replace(" -- ", "")) for note in network.notes]
    return network


def _is_graph_document(mapping: Mapping[Any, Any]) -> bool:
    """A loaded graph file, and not a graph with a vertex that is called "rotation"."""
    value = mapping.get("rotation")
    is_nested = isinstance(value, list) and any(isinstance(ring, list) for ring in value)
    return is_nested or isinstance(value, Mapping)


def _from_planar_embedding(embedding: Any) -> PlaneGraph:
    """Follow the `cw` links ourselves: on a damaged embedding networkx may loop for ever."""
    rotation = {}
    for v, darts in embedding.adj.items():
        ring = list(darts)[:1]
        while ring and len(ring) <= len(darts) and ring[-1] in darts:
            ring.append(darts[ring[-1]].get("cw"))
        if ring and (ring.pop() != ring[0] or set(ring) != set(darts)):
            raise InvalidInput(f"the embedding has no complete order round vertex {show(v)}")
        rotation[v] = ring
    return from_rotation(rotation)


def network_from_networkx(graph: Any) -> Network:
    """Positions are `pos`, `x` and `y`, longitude and latitude, or the names themselves if all
    are pairs of numbers. An edge's `geometry`, a shapely line or WKT, sets its course, and
    failing that WNTR's `vertices` do."""
    names = list(graph)
    positions = [_position(name, data) for name, data in graph.nodes(data=True)]
    if not any(positions) and all(map(_is_coordinate_pair, names)):
        positions = [as_point(name, f"vertex {show(name)}") for name in names]
    number = {name: v for v, name in enumerate(names)}
    arcs = []
    guessed = []
    for u, v, data in graph.edges(data=True):
        line = line_of(data.get("geometry"), f"edge {show_edge((u, v))}")
        start, end = positions[number[u]], positions[number[v]]
        if not line and start and end and "vertices" in data:
            bends = inner_points(data["vertices"], f"edge {show_edge((u, v))}")
            if len(bends) > 1 and not graph.is_directed():
                guessed.append((u, v))
                bends = min(bends, bends[::-1], key=lambda b: dist(start, b[0]) + dist(b[-1], end))
            line = [start, *bends, end]
        arcs.append((number[u], number[v], line))
    network = join_by_ids(names, positions, arcs, range(len(arcs)))
    if guessed:
        network.notes.append(
            f"the `vertices` of {counted(len(guessed), 'edge')} are taken in the direction that "
            f"is shorter; the first is {show_edge(guessed[0])}; a directed graph keeps their order"
        )
    nodes = [_record(f"vertex {show(v)}", data) for v, data in graph.nodes(data=True)]
    edges = [_record(f"edge {show_edge(ends)}", data) for *ends, data in graph.edges(data=True)]
    unused.kept(nodes, "vertex", Options(), network.notes)
    unused.circuits(edges, Options(), network.notes)
    network.notes += unused.other_positions(nodes, positions)
    network.notes += unused.other_courses(edges, "geometry", any(positions))
    settle_twins(network, fold=False)
    return _without_flags(network, graph.graph.get("crs"))


def _record(place: str, data: Mapping[Any, Any]) -> Record:
    return Record(place, {key: x for key, x in data.items() if isinstance(key, str)})


def _position(name: object, data: Mapping[str, Any]) -> Point | None:
    if data.get("pos") is not None:
        return position_of(data["pos"], f"vertex {show(name)}")
    for x, y in _AXES:
        if data.get(x) is not None or data.get(y) is not None:
            return as_point((data.get(x), data.get(y)), f"vertex {show(name)}")
    return None


def _is_coordinate_pair(name: object) -> bool:
    return isinstance(name, tuple) and len(name) == 2 and all(isinstance(x, Real) for x in name)
