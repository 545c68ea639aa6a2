"""GEXF, as Gephi and networkx write it.

networkx expands entities, merges nodes with one id, and makes up a node that an edge misnames.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from planeaug.model.graph import Point
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits
from planeaug.reading.parsing.attributes import network_of
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.listings import listed_network, require_count
from planeaug.reading.parsing.markup import LINE, with_graphs
from planeaug.reading.parsing.records import EdgeRecord, Vertex
from planeaug.support.wording import counted


def read_gexf(text: str, options: Options) -> Iterator[Network]:
    for graph in with_graphs(text, "GEXF").iterfind("graph"):
        yield _network(graph, options)


def _network(graph: Element, options: Options) -> Network:
    _require_counts(graph)
    edges, every = list(graph.iter("edge")), list(graph.iter("node"))
    ends = {edge.get(side) for edge in edges for side in ("source", "target")}
    groups = {node.get("pid") for node in every} - {None}
    groups |= {node.get("id") for node in every if node.find("nodes/node") is not None}
    groups -= ends
    nodes = [node for node in every if node.get("id") not in groups]
    vertices = [
        Vertex(record, node.get("id"), _drawn_position(node))
        for node, record in zip(nodes, _records(graph, "node", nodes), strict=True)
    ]
    usual = graph.get("defaultedgetype")
    links = [
        EdgeRecord(x, e.get("source"), e.get("target"), directed=e.get("type", usual) == "directed")
        for e, x in zip(edges, _records(graph, "edge", edges), strict=True)
    ]
    network = network_of(vertices, links, options, join=listed_network)
    if skipped := len(every) - len(nodes):
        network.notes.append(f"{counted(skipped, 'node')} skipped for only grouping others")
    if graph.get("mode") == "dynamic":
        network.notes.append("times ignored: every node and edge counts")
    return network


def _require_counts(graph: Element) -> None:
    for tag in ("node", "edge"):
        for listing in graph.findall(f"{tag}s"):
            count = listing.get("count", "").strip()
            if count.isdecimal() and len(count) < 19:
                found = len(listing.findall(tag))
                if int(count) != len(listing.findall(f".//{tag}")):  # groups may count or not
                    require_count(int(count), found, listing.attrib[LINE], tag, f"{tag}s")


def _records(graph: Element, kind: str, elements: list[Element]) -> list[Record]:
    declared = graph.findall(f"attributes[@class='{kind}']/attribute")
    titles = {key.get("id", ""): key.get("title") or key.get("id", "") for key in declared}
    defaults = {
        titles[key.get("id", "")]: text for key in declared if (text := key.findtext("default"))
    }
    limits.require_few_defaults(len(defaults), "attributes")
    records = []
    for element in elements:
        values = defaults | {k: element.attrib[k] for k in ("id", "label") if k in element.attrib}
        for value in element.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))  # `id` in version 1.0
            values[titles.get(key, key)] = value.get("value", "")
        records.append(Record(element.attrib[LINE], values))
    return records


def _drawn_position(node: Element) -> Point | None:
    at = node.find("position")
    return None if at is None else as_point((at.get("x"), at.get("y")), at.attrib[LINE])
