"""Node-link JSON, as networkx and d3 write it."""

from typing import Any

from planeaug.model.network import Network
from planeaug.reading.options import Options
from planeaug.reading.parsing.columns import IDS
from planeaug.reading.parsing.records import (
    EdgeRecord,
    Record,
    Vertex,
    assemble,
    bends_in,
    columns_of,
    crs_name,
    is_directed,
    lines_in,
    positions_in,
    rename,
)
from planeaug.reading.parsing.text import as_list
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value


def read_node_link(document: dict[str, Any], options: Options) -> Network:
    if document.get("edges") and document.get("links"):
        raise InvalidInput('the JSON has both "edges" and "links"; keep one')
    listed = as_list(document.get("edges") or document.get("links") or [], "the edges")
    edges = [_edge(item, f"edge {i}") for i, item in enumerate(listed, 1)]
    nodes = [
        Record(f"node {i}", item if isinstance(item, dict) else {"id": item})
        for i, item in enumerate(as_list(document.get("nodes", []), "the nodes"), 1)
    ]
    columns = columns_of(edges, "edges")
    ends = columns.ends(options)
    if edges and ends is None:
        raise InvalidInput(f"name the ends with --source-column and --target-column; {columns}")
    source, target = ends or ("", "")
    lines = lines_in(edges, options)
    # A graph that says it is simple has no twins.
    undirected = document.get("directed") is False and document.get("multigraph") is not False
    directed = is_directed((source, target)) and not undirected
    links = [
        EdgeRecord(place, values.get(source), values.get(target), line, place, directed, bends)
        for (place, values), line, bends in zip(edges, lines, bends_in(edges), strict=True)
    ]

    column = columns_of(nodes, "nodes").one(("id", *IDS))
    by_index = column is None or (column != "id" and _are_indices(links, nodes, column))
    positions, crs = positions_in(nodes, options)
    vertices = [
        Vertex(place, v if by_index else values.get(column or ""), position)
        for v, ((place, values), position) in enumerate(zip(nodes, positions, strict=True))
    ]
    network = assemble(vertices, links, complete=bool(nodes), options=options)
    rename(network, nodes, options, IDS if by_index else [])
    about = document.get("graph")
    network.crs = crs_name(about.get("crs") if isinstance(about, dict) else None) or crs
    return network


def _edge(item: object, place: str) -> Record:
    if isinstance(item, dict):
        return Record(place, item)
    if isinstance(item, list) and len(item) in (2, 3):
        return Record(place, {"source": item[0], "target": item[1]})
    raise InvalidInput(f"{place} is neither an object nor a pair, but {show_value(item)}")


def _are_indices(links: list[EdgeRecord], nodes: list[Record], column: str) -> bool:
    """d3 lets an edge give its ends by their places in the list of nodes."""
    named = all(isinstance(node.values.get(column), str) for node in nodes)
    return named and all(type(link.source) is type(link.target) is int for link in links)
