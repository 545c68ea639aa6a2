"""What the formats share that declare their vertices, and then list each edge or arc once."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from planeaug.model.network import Network
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

from .columns import Record
from .records import EdgeRecord, Vertex, assemble
from .text import Line, lines

NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"

_WHOLE = re.compile(r"[0-9]{1,18}")


def content(text: str, comment: str | tuple[str, ...]) -> list[Line]:
    """The lines that are neither blank nor comments."""
    return [(number, line) for number, line in lines([text]) if not line.startswith(comment)]


def whole_number(word: str, line: int, what: str) -> int:
    if not _WHOLE.fullmatch(word):
        raise InvalidInput(f"line {line}: expected {what}, not {show_value(word)}")
    return int(word)


def require_count(promised: int, found: int, place: str, noun: str, plural: str) -> None:
    if promised != found:
        raise InvalidInput(
            f"{place} promises {counted(promised, noun, plural)}, but the file has {found:,}"
            + "; it may be cut short" * (found < promised)
        )


def at_line(line: int) -> Record:
    return Record(f"line {line}", {})


def listed_network(vertices: list[Vertex], given: list[EdgeRecord], options: Options) -> Network:
    """Each edge counts, so repeats are twins. So does each arc, unless it reverses another."""
    if len(vertices) > 1 and len({vertex.position for vertex in vertices}) == 1:
        # Writers put 0, 0 where they know no position.
        vertices = [vertex._replace(position=None) for vertex in vertices]
    links = [link for link in given if not link.directed]
    unpaired: Counter[tuple[object, object, Sequence[object]]] = Counter()
    for arc in (link for link in given if link.directed):
        reverse = arc.target, arc.source, tuple(arc.line[::-1])
        if unpaired[reverse]:
            unpaired[reverse] -= 1
        else:
            unpaired[arc.source, arc.target, tuple(arc.line)] += 1
            links.append(arc)
    if links and not vertices:
        raise InvalidInput(f"{links[0].place} has an edge, but no vertex is declared")
    links = [link._replace(label=i, directed=False) for i, link in enumerate(links)]
    network = assemble(vertices, links, replace(options, names=None))  # ids have one spelling
    if folded := len(given) - len(links):
        network.notes.append(f"{counted(folded, 'pair')} of opposite arcs read as one edge each")
    return network
