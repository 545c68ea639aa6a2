"""The flags that say how to read a graph file, and reading by them."""

import argparse
import sys
from collections.abc import Iterator
from typing import Any

from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network
from planeaug.reading.files import entries, read
from planeaug.reading.formats.dispatch import Entry
from planeaug.reading.formats.registry import FORMATS
from planeaug.reading.objects import as_plane_graph
from planeaug.reading.options import (
    JOINS,
    NAMES,
    OPTION_NAMES,
    SEPARATORS,
    Source,
    checked_options,
)
from planeaug.reading.parsing.source import located
from planeaug.support.errors import InvalidInput

_COLUMNS = {
    "id": "a vertex's name",
    "x": "a vertex's x or longitude",
    "y": "a vertex's y or latitude",
    "position": "both coordinates of a vertex",
    "source": "one end of an edge",
    "target": "the other end",
    "geometry": "an edge's course, as WKT or GeoJSON",
    "circuits": "the number of parallel links that an edge stands for",
}


def add_arguments(parser: argparse.ArgumentParser, *, embedding: bool = True) -> None:
    """Without `embedding`, leave out the flags that only a plane graph needs."""
    group, meanings = parser.add_argument_group("reading the graph"), {}

    def add(flag: str, *, help: str, **settings: Any) -> None:
        meanings[group.add_argument(flag, help=argparse.SUPPRESS, **settings)] = help

    class HelpAll(argparse.Action):
        def __call__(self, *_: object, **__: object) -> None:
            for action, meaning in meanings.items():
                action.help = meaning
            parser.print_help()
            parser.exit()

    summary = "also list the flags for formats, columns and repairs"
    group.add_argument("--help-all", action=HelpAll, nargs=0, help=summary)
    add(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"{', '.join(FORMATS)} (default: by the content)",
    )
    add("--encoding", metavar="NAME", help="the code page of a file that is not Unicode")
    add("--layer", metavar="NAME", help="the layer of a GIS file, or those of an Ipe figure")
    add("--nodes", metavar="FILE", help="the table of vertices for a table of edges")
    add("--more-edges", action="append", default=[], metavar="FILE", help="a further edge table")
    add(
        "--omit",
        action="append",
        metavar="COLUMN=VALUE",
        help="leave out the edges or vertices with this value, as in in_service=False",
    )
    for name, meaning in _COLUMNS.items():
        add(f"--{name}-column", metavar="NAME", help=f"the column or attribute with {meaning}")
    add(
        "--snap",
        type=float,
        metavar="DISTANCE",
        help="join vertices and dead ends this close, in the units of the coordinates",
    )
    add("--largest-component", action="store_true", help="drop all other components")
    if embedding:
        add("--subdivide", action="store_true", help="put vertices on loops and parallel edges")
        add("--embed", action="store_true", help="set the drawing aside and compute an embedding")

    either = argparse.BooleanOptionalAction
    add("--header", action=either, help="whether a table of edges starts with a header")
    add("--comments", action=either, help="whether a row that starts with # or %% is a comment")
    add("--separator", metavar="NAME", help=f"that of a table of edges: {', '.join(SEPARATORS)}")
    add("--names", choices=NAMES, help="loose makes one vertex of Mill and mill, or 1 and 1.0")
    add("--join", choices=JOINS, help="what says which lines meet")
    add("--heights", action=either, help="whether lines at different heights pass each other")
    add("--fold-twins", action="store_true", help="count links on one course as one")


def files(path: str, args: argparse.Namespace) -> list[str | None]:
    """The graph's file, and the further tables that the flags name."""
    return [path, args.nodes, *args.more_edges]


def _options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in OPTION_NAMES if hasattr(args, name)}


def raw_entries(path: str, args: argparse.Namespace) -> Iterator[Entry]:
    """Yield each graph of a file as it stands, or the fault of an entry that cannot be read."""
    return entries(path, checked_options(_options(args)))


def plane_graphs(path: str, args: argparse.Namespace) -> Iterator[PlaneGraph | InvalidInput]:
    """Yield each graph of a file, validated, or why it is no plane graph. A fault that ends the
    reading is raised instead."""
    for entry in raw_entries(path, args):
        try:
            yield entry if isinstance(entry, InvalidInput) else as_plane_graph(entry)
        except InvalidInput as error:
            yield error


def plane_graph(path: Source, args: argparse.Namespace) -> PlaneGraph:
    """Return the one graph of a file, validated."""
    graph = network(path, args)
    with located(path):
        return as_plane_graph(graph)


def network(path: Source, args: argparse.Namespace) -> PlaneGraph | Network:
    """Return the one graph of a file as it stands, crossings and all."""
    return read(path, **_options(args))


def print_notes(graph: PlaneGraph, start: int = 0) -> None:
    for note in graph.notes[start:]:
        print(f"note: {note}", file=sys.stderr)
