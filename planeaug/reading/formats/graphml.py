"""GraphML, as networkx, OSMnx, the Topology Zoo and yEd write it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from planeaug.model.graph import Point
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits
from planeaug.reading.parsing.attributes import network_of, placed
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.markup import LINE, with_graphs
from planeaug.reading.parsing.records import EdgeRecord, Vertex, crs_name, flip
from planeaug.support.errors import InvalidInput


def read_graphml(text: str, options: Options) -> Iterator[Network]:
    root = with_graphs(text, "GraphML")
    keys = _Keys(root)
    for graph in root.iterfind("graph"):
        yield _network(graph, keys, options)


class _Keys:
    """The names and defaults of attributes."""

    def __init__(self, root: Element) -> None:
        self._names = {key.get("id"): key.get("attr.name") for key in root.iterfind("key")}
        defaults = [
            (key.get("for", "all"), key.get("attr.name") or key.get("id", ""), default)
            for key in root.iterfind("key")
            if (default := (key.findtext("default") or "").strip())
        ]
        limits.require_few_defaults(len(defaults), "keys")
        self._defaults = {
            tag: {name: value for scope, name, value in defaults if scope in (tag, "all")}
            for tag in ("graph", "node", "edge")
        }

    def record(self, element: Element) -> Record:
        values = dict(self._defaults[element.tag])
        for data in element.findall("data"):
            if len(data) == 0:
                key = data.get("key", "")
                values[self._names.get(key) or key] = (data.text or "").strip()
            elif label := (data.findtext(".//NodeLabel") or "").strip():
                values["label"] = label
        return Record(element.attrib[LINE], values)


def _network(graph: Element, keys: _Keys, options: Options) -> Network:
    if (hyperedge := graph.find(".//hyperedge")) is not None:
        raise InvalidInput(f"{hyperedge.get(LINE)}: a hyperedge is not an edge of a graph")
    edges = list(graph.iter("edge"))
    ends = {edge.get(side) for edge in edges for side in ("source", "target")}
    # A node that only holds others is one of yEd's groups.
    nodes = [n for n in graph.iter("node") if n.find("graph") is None or n.get("id") in ends]
    vertices = [Vertex(keys.record(node), node.get("id"), _centre(node)) for node in nodes]
    centres = {vertex.id: vertex.position for vertex in vertices}
    links = []
    for i, edge in enumerate(edges):
        u, v = edge.get("source"), edge.get("target")
        line = _path(edge, centres.get(u), centres.get(v))
        links.append(EdgeRecord(keys.record(edge), u, v, line, i, _is_directed(edge, graph)))
    on_screen = any(centres.values()) and placed(vertices, options)[0] == vertices
    network = network_of(vertices, links, options, ["label"] if on_screen else [])
    network.crs = crs_name(keys.record(graph).values.get("crs")) or network.crs
    if on_screen:
        flip(network)
    return network


def _is_directed(edge: Element, graph: Element) -> bool:
    if (own := edge.get("directed")) is not None:
        return own not in ("false", "0")
    return graph.get("edgedefault") != "undirected"


def _point(element: Element, x: str = "x", y: str = "y") -> Point:
    return as_point((element.get(x, "0"), element.get(y, "0")), element.attrib[LINE])


def _centre(node: Element) -> Point | None:
    """yEd gives a box by its upper left corner."""
    box = node.find("data//Geometry")
    if box is None:
        return None
    (x, y), (width, height) = _point(box), _point(box, "width", "height")
    return x + width / 2, y + height / 2


def _path(edge: Element, start: Point | None, end: Point | None) -> list[Point]:
    """yEd lists only the bends."""
    return [start, *map(_point, edge.iterfind("data//Path/Point")), end] if start and end else []
