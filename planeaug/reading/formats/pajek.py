"""Pajek's .net and .paj.

networkx merges vertices with equal labels, reads only two columns of a list of neighbours, and
takes a second heading for an edge, all in silence.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits, listings
from planeaug.reading.parsing.attributes import rename
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.listings import NUMBER, at_line, content, require_count, whole_number
from planeaug.reading.parsing.records import EdgeRecord, Vertex
from planeaug.reading.parsing.text import Line
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

_HEADING = re.compile(r"\*\s*([a-z]*)(.*)", re.I | re.S)
# networkx 3.6 does not escape a quotation mark in a label, but always puts coordinates after it.
_VERTEX = re.compile(
    rf'(\S+)\s*(?:"(.*?)"(?=\s++{NUMBER}\s++{NUMBER})|"(.*?)"(?!\S)|(\S*))(.*)', re.S
)
_ESCAPE = re.compile(r'\\(["\\])')
_NUMBER = re.compile(NUMBER)
_NUMERIC = re.compile(r"[-+.\d]")
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_NO_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    line: int
    kind: str
    words: list[str]
    rows: list[Line]


def read_pajek(text: str, options: Options) -> Iterator[Network]:
    """A project file may hold several networks, and values for their vertices."""
    networks: list[list[_Section]] = []
    skipping = False
    for section in _sections(text):
        if section.kind in ("network", *_NO_NETWORK):
            skipping = section.kind != "network"
        elif section.kind == "vertices":
            networks += [] if skipping else [[section]]
        elif section.kind not in _LINKS:
            raise InvalidInput(f"line {section.line}: *{section.kind} is no heading that is read")
        elif not networks:
            raise InvalidInput(f"line {section.line}: *{section.kind} comes before any *Vertices")
        else:
            networks[-1].append(section)
    if not networks:
        raise InvalidInput("the Pajek file has no network with *Vertices")
    for head, *sections in networks:
        yield _network(head, sections, options)


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in content(text, ("%", "#")):
        if heading := _HEADING.match(line):
            sections.append(_Section(number, heading[1].lower(), heading[2].split(), []))
        elif sections and sections[-1].kind != "network":
            sections[-1].rows.append((number, line))
        else:
            raise InvalidInput(f"line {number}: expected *Vertices, not {show_value(line)}")
    return sections


def _network(head: _Section, sections: list[_Section], options: Options) -> Network:
    sizes = [
        whole_number(word, head.line, "a number of vertices") for word in head.words[:2] or [""]
    ]
    limits.require_order(sizes[0])
    links: list[EdgeRecord] = []
    for section in sections:
        links += _matrix(section, sizes) if section.kind == "matrix" else _links(section)
    limits.require_edges_for(sizes[0] - len(head.rows), len(links))
    vertices, labels = _vertices(head, sizes[0])
    network = listings.listed_network(vertices, links, options)
    if any(labels):
        named = [
            Record(record.place, {"id": number, "label": label or str(number)})
            for (record, number, _), label in zip(vertices, labels, strict=True)
        ]
        rename(network, named, options, ["label"])
    relations = {"".join(s.words[:2]).partition('"')[0] for s in sections if s.rows and s.words}
    if len(relations) > 1:
        network.notes.append(f"{counted(len(relations), 'relation')} read as one graph")
    if timed := [n for s in sections for n, row in s.rows if row.endswith("]")]:
        network.notes.append(f"times, as in line {timed[0]}, ignored: every edge counts")
    return network


def _vertices(head: _Section, n: int) -> tuple[list[Vertex], list[str]]:
    """Those that are not listed are there all the same, by their numbers."""
    vertices, labels = [], []
    for line, row in head.rows:
        match = _VERTEX.match(row.strip())
        word, placed, quoted, bare, rest = match.groups("") if match else (row, "", "", "", "")
        if bare.startswith('"') and '"' not in bare[1:] and not _position_in(rest):
            raise InvalidInput(f"line {line} opens a quotation that never closes")
        place, pair = f"line {line}", _position_in(rest)
        number = whole_number(word, line, "the number of a vertex")
        vertices.append(Vertex(at_line(line), number, as_point(pair, place) if pair else None))
        labels.append(placed or quoted or bare)
    listed = {vertex.id for vertex in vertices}
    if len(vertices) < n:
        vertices += [Vertex(at_line(head.line), v) for v in range(1, n + 1) if v not in listed]
    if len(vertices) != n:
        require_count(n, len(head.rows), f"line {head.line}", "vertex", "vertices")
    return vertices, _unescaped(labels) + [""] * (n - len(labels))


def _unescaped(labels: list[str]) -> list[str]:
    """networkx 3.7 escapes each quotation mark and backslash. A bare one shows another writer."""
    if any(set(_ESCAPE.sub("", label)) & set('"\\') for label in labels):
        return labels
    return [_ESCAPE.sub(r"\1", label) for label in labels]


def _position_in(rest: str) -> list[str]:
    pair = rest.split(maxsplit=2)[:2]
    return pair if len(pair) == 2 and all(map(_NUMERIC.match, pair)) else []


def _links(section: _Section) -> Iterator[EdgeRecord]:
    for line, row in section.rows:
        words = row.split()[: None if section.kind.endswith("list") else 2]
        if len(words) < 2 and not section.kind.endswith("list"):
            raise InvalidInput(f"line {line}: an edge needs two vertices, not {show_value(row)}")
        ends = [whole_number(word, line, "the number of a vertex") for word in words]
        is_arc = section.kind != "edges"  # lists of neighbours name an edge at one end or at both
        yield from (EdgeRecord(at_line(line), ends[0], v, directed=is_arc) for v in ends[1:])


def _matrix(section: _Section, sizes: list[int]) -> Iterator[EdgeRecord]:
    """In a two-mode network, the rows are the first mode and the columns the second."""
    first = sizes[1] if len(sizes) > 1 else 0
    if first > sizes[0]:
        raise InvalidInput(f"*Vertices puts {first:,} of {sizes[0]:,} vertices in the first mode")
    height, width = first or sizes[0], sizes[0] - first
    cells = [(line, word) for line, row in section.rows for word in row.split()]
    require_count(height * width, len(cells), f"*Matrix in line {section.line}", "entry", "entries")
    for i, (line, word) in enumerate(cells):
        if not _NUMBER.fullmatch(word):
            raise InvalidInput(f"line {line}: expected a number, not {show_value(word)}")
        if float(word):
            yield EdgeRecord(at_line(line), i // width + 1, first + i % width + 1)
