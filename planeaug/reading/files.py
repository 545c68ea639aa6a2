"""Reading graphs from files. docs/formats.md describes the formats and the options."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Unpack

from planeaug.model.annotations import ReadOptions
from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network
from planeaug.support.errors import InvalidInput
from planeaug.support.memory import collector_paused

from .adjusting import adjusted
from .formats.dispatch import Entry, parse
from .options import Options, Source, checked_options
from .parsing.source import located, opened


def read(path: Source, **options: Unpack[ReadOptions]) -> PlaneGraph | Network:
    """Return the one graph of a file; "-" is standard input. Raises InvalidInput.

    The options are the command's flags, such as `x_column` for --x-column: see `ReadOptions`.
    A drawing is returned as it stands, crossings and all; `augment` says what is wrong with it.
    """
    found = list(islice(entries(path, checked_options(options)), 2))
    with located(path):
        if len(found) != 1:
            raise InvalidInput(
                "the file holds several graphs, and one is needed; `planeaug solve` and "
                "planeaug.read_all take them all"
                if found
                else "the file holds no graph"
            )
        graph = _unless_faulty(found[0])
        return graph.validated() if isinstance(graph, PlaneGraph) else graph


def read_all(path: Source, **options: Unpack[ReadOptions]) -> Iterator[PlaneGraph | Network]:
    """Yield every graph of a file, one at a time, with the options of `read`.

    A graph that is not plane is yielded too, so that a loop can catch what `augment` raises and
    go on. Raises InvalidInput at once if the file cannot be read, and later at a damaged line.
    """
    found = entries(path, checked_options(options))
    first = list(islice(found, 1))

    def graphs() -> Iterator[PlaneGraph | Network]:
        for entry in chain(first, found):
            with located(path):
                graph = _unless_faulty(entry)
            yield graph

    return graphs()


def entries(path: Source, options: Options) -> Iterator[Entry]:
    """Yield each graph, or the fault of a bad one. A fault that ends the reading is raised."""
    with located(path):
        if path != "-" and Path(path).is_dir():
            from .formats.folders import file_in

            path = file_in(Path(path), options)
    with located(path), opened(path) as source:
        with collector_paused():
            found = (_adjusted(entry, options) for entry in parse(source, path, options))
        while True:
            with collector_paused():  # but not across the yield, where the caller's code runs
                entry = next(found, None)
            if entry is None:
                return
            yield entry


def _adjusted(entry: Entry, options: Options) -> Entry:
    asked = options.largest_component or options.subdivide or options.embed or options.omit
    if isinstance(entry, InvalidInput) or not (asked or options.snap is not None):
        return entry
    try:
        return adjusted(entry, options)
    except InvalidInput as error:
        return error


def _unless_faulty(entry: Entry) -> PlaneGraph | Network:
    if isinstance(entry, InvalidInput):
        raise entry
    return entry
