"""GML. networkx refuses the repeated edges and labels that the Topology Zoo's files have."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from planeaug.model.graph import Point
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits
from planeaug.reading.parsing.attributes import network_of
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.records import EdgeRecord, Vertex, crs_name, flip
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_ESCAPING = re.compile(r'\n|#[^\n]*|"(?:\\.|[^"\\])*+"?|[\[\]]|[^\s\[\]"]+', re.S)
_KEY = re.compile(r"[^\W\d][\w.-]*")
_INTEGER = re.compile(r"[-+]?[0-9]{1,100}")
_ENTITY = re.compile(r"&#?\w{1,10};")


class _List(NamedTuple):
    """What stands between brackets. A key may recur."""

    place: str
    items: list[tuple[str, Any]]

    def lists(self, key: str) -> list["_List"]:
        return [value for name, value in self.items if name == key and isinstance(value, _List)]

    def record(self) -> Record:
        """networkx writes a list, such as `pos`, by repeating its key."""
        values: dict[str, list[Any]] = {}
        for key, value in self.items:
            values.setdefault(key, []).append(
                dict(value.items) if isinstance(value, _List) else value
            )
        return Record(self.place, {k: v if len(v) > 1 else v[0] for k, v in values.items()})


def read_gml(text: str, options: Options) -> Iterator[Network]:
    try:
        top = _parse(text, _TOKEN)
    except InvalidInput:  # OGDF writes \" for a quotation mark, where GML has no such escape
        top = _parse(text, _ESCAPING if '\\"' in text else _TOKEN)
    if not top.lists("graph"):
        raise InvalidInput("the GML has no `graph [ ... ]`")
    on_screen = dict(top.items).get("creator") == "yFiles"
    for graph in top.lists("graph"):
        network = _network(graph, options)
        if on_screen:
            flip(network)
        yield network


def _parse(text: str, tokens: re.Pattern[str]) -> _List:
    stack = [_List("line 1", [])]
    key, line = None, 1
    for match in tokens.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token.lower()
        elif key is None or token == "]":
            wanted = "a key" if key is None else f"a value for {show_value(key)}"
            raise InvalidInput(
                f"broken GML at line {line}: expected {wanted}, not {show_value(token)}"
            )
        else:
            value = _List(f"line {line}", []) if token == "[" else _scalar(token, line)
            stack[-1].items.append((key, value))
            key = None
            if isinstance(value, _List):
                limits.require_depth(len(stack), line)
                stack.append(value)
        line += token.count("\n")
    if len(stack) > 1:
        raise InvalidInput(f"broken GML: the list that opens at {stack[-1].place} never closes")
    if key is not None:
        raise InvalidInput(f"broken GML: the last key, {show_value(key)}, has no value")
    return stack[0]


def _scalar(token: str, line: int) -> str | int:
    """Fractions stay text until something needs them as numbers."""
    if token[0] != '"':
        return int(token) if _INTEGER.fullmatch(token) else token
    if token.count('"') < 2:
        raise InvalidInput(f"broken GML: the quotation that opens at line {line} never closes")
    return _ENTITY.sub(lambda x: html.unescape(x[0]), token[1:-1].replace('\\"', '"')).strip()


def _network(graph: _List, options: Options) -> Network:
    nodes = [node.record() for node in graph.lists("node")]
    nodes = [node for node in nodes if node.values.get("isgroup") != 1]
    for node in nodes:
        if isinstance(graphics := node.values.get("graphics"), dict):
            node.values.update({axis: graphics[axis] for axis in "xy" if axis in graphics})
    about = dict(graph.items)
    # networkx leaves `directed 0` out. A graph that says it is simple has no twins.
    multiple = about.get("multigraph")
    directed = multiple == 0 or about.get("directed", 0 if multiple else 1) != 0
    links = []
    for i, edge in enumerate(graph.lists("edge")):
        record = edge.record()
        u, v = record.values.get("source"), record.values.get("target")
        links.append(EdgeRecord(record, u, v, _drawn_line(edge), i, directed))
    network = network_of([Vertex(x, x.values.get("id")) for x in nodes], links, options, ["label"])
    stated = about.get("crs")
    stated = dict(stated.items) if isinstance(stated, _List) else stated
    network.crs = crs_name(stated) or network.crs
    return network


def _drawn_line(edge: _List) -> list[Point]:
    points = [
        point.record()
        for graphics in edge.lists("graphics")
        for line in graphics.lists("line")
        for point in line.lists("point")
    ]
    return [as_point((values.get("x"), values.get("y")), place) for place, values in points]
