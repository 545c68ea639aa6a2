"""Node-link JSON, as networkx and d3 write it."""

from typing import Any

from planeaug.model.network import Network
from planeaug.reading.options import Options
from planeaug.reading.parsing import attributes, records, unused
from planeaug.reading.parsing.columns import IDS, Record, columns_of
from planeaug.reading.parsing.records import EdgeRecord, Vertex
from planeaug.reading.parsing.text import as_list
from planeaug.reading.parsing.values import id_key, position_of, vertex_id
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show, show_value

_KEYS = ("nodes", "edges", "links", "positions", "graph")


def read_node_link(document: dict[str, Any], options: Options) -> Network:
    if document.get("edges") and document.get("links"):
        raise InvalidInput('the JSON has both "edges" and "links"; keep one')
    listed = as_list(document.get("edges") or document.get("links") or [], "the edges")
    edges = [_edge(item, f"edge {i}") for i, item in enumerate(listed, 1)]
    nodes = [
        _record(item if isinstance(item, dict) else {"id": item}, f"node {i}")
        for i, item in enumerate(as_list(document.get("nodes", []), "the nodes"), 1)
    ]
    columns = columns_of(edges, "edges")
    ends = columns.ends(options) or ("", "")
    if edges and not any(ends):
        raise InvalidInput(f"name the ends with --source-column and --target-column; {columns}")
    # A graph that says it is simple has no twins.
    undirected = document.get("directed") is False and document.get("multigraph") is not False
    directed = records.is_directed(ends) and not undirected
    links = [
        EdgeRecord(edge, edge.values.get(ends[0]), edge.values.get(ends[1]), (), i, directed)
        for i, edge in enumerate(edges)
    ]
    notes = [] if options.source_column else unused.other_ends(edges, ends)
    column = columns_of(nodes, "nodes").one(("id", *IDS))
    by_index = column is None or (column != "id" and _are_indices(links, nodes, column))
    if column not in (None, "id") and options.id_column in unused.other_ids(nodes, "", links):
        column, by_index = options.id_column, False  # it says more than what to call them
    elif column not in (None, "id") and not by_index and not options.id_column:
        notes += unused.doubt_about_ids(nodes, column or "", links)
    vertices = [
        Vertex(x, v if by_index else x.values.get(column or "")) for v, x in enumerate(nodes)
    ]
    if document.get("positions") is not None:
        vertices = _at_positions(vertices, links, document["positions"])
    network = attributes.network_of(vertices, links, options, IDS if by_index else [])
    about = document["graph"] if isinstance(document.get("graph"), dict) else {}
    network.crs = records.crs_name(about.get("crs") or document.get("crs")) or network.crs
    layouts = {key: about[key] for key in ("pos", "positions", "layout") if key in about}
    advice = 'vertices go under "nodes", edges under "edges", and coordinates under "positions"'
    network.notes += notes + unused.other_keys(document, _KEYS, network, advice)
    network.notes += unused.other_keys(layouts, (), network, f'{advice}, outside "graph"')
    return network


def _at_positions(vertices: list[Vertex], links: list[EdgeRecord], given: Any) -> list[Vertex]:
    """As in our own JSON: by name, or in the order of the vertices."""
    if not isinstance(given, dict):
        ids = [vertex.id for vertex in vertices] or range(len(as_list(given, '"positions"')))
        given = dict(zip(map(str, ids), as_list(given, '"positions"'), strict=False))
    at = {id_key(name): position_of(x, f'"positions", {show(name)}') for name, x in given.items()}
    if not vertices:
        names = [vertex_id(end, link.place) for link in links for end in link[1:3]]
        spelt = {id_key(name): name for name in names}
        spelt |= {key: key for key in at if key not in spelt}
        vertices = [Vertex(Record('"positions"', {}), name) for name in spelt.values()]
    keys = [id_key(vertex_id(vertex.id, vertex.record.place)) for vertex in vertices]
    if stray := at.keys() - keys:
        raise InvalidInput(f'"positions" has {show(min(stray))}, which is not a vertex')
    return [v._replace(position=at.get(key)) for v, key in zip(vertices, keys, strict=True)]


def _record(item: dict[str, Any], place: str) -> Record:
    """graphology and Cytoscape keep the attributes one level down."""
    inner = [item[key] for key in ("attributes", "data", "properties") if key in item]
    return Record(place, (inner[0] | item) if inner and isinstance(inner[0], dict) else item)


def _edge(item: object, place: str) -> Record:
    if isinstance(item, list) and len(item) in (2, 3):
        item = dict(zip(("source", "target", "data"), item, strict=False))
    if not isinstance(item, dict):
        raise InvalidInput(f"{place} is neither an object nor a pair, but {show_value(item)}")
    return _record(item, place)


def _are_indices(links: list[EdgeRecord], nodes: list[Record], column: str) -> bool:
    """d3 lets an edge give its ends by their places in the list of nodes."""
    named = all(isinstance(node.values.get(column), str) for node in nodes)
    return named and all(type(link.source) is type(link.target) is int for link in links)
