"""Handing a stream of bytes to the reader for its format, which is loaded only then."""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from io import BytesIO
from itertools import chain
from typing import Any, cast

from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network
from planeaug.reading.options import Options, Source
from planeaug.reading.parsing.source import Bytes
from planeaug.reading.parsing.text import HEAD, Line, encoding_of, lines, parse_json, pieces, whole
from planeaug.support.errors import InvalidInput

from .detect import document_format, format_of, is_gis
from .foreign import refuse_json
from .graph6 import read_graph6, without_header
from .native import graph_from_document
from .planar_code import MAGIC, read_ascii, read_planar_code
from .registry import FORMATS

Graph = PlaneGraph | Network
Entry = Graph | InvalidInput

_TABLES = ("csv", "adjlist", "dimacs")


def parse(source: Bytes, path: Source, options: Options) -> Iterator[Entry]:
    """Yield each graph, or the fault of a bad one in a stream. Other faults are raised."""
    if options.format not in (None, *FORMATS):
        raise InvalidInput(f"unknown format {options.format!r}; choose from {', '.join(FORMATS)}")
    head = source.peek(HEAD)
    if not head:
        raise InvalidInput("the file is empty")
    if options.format == "gis" or (options.format is None and is_gis(head, path)):
        return iter([_gis(source, path, options)])
    encoding = None if head.startswith(MAGIC) else encoding_of(head, options.encoding)
    kind = options.format or format_of(head, encoding, path)
    if kind not in ("xml", "csv"):
        _require_fitting(options, kind)
    if kind == "planar_code":
        return read_planar_code(source)
    if kind in ("graph6", "plantri_ascii"):
        # plantri's letters go on past ASCII, and a stray byte must cost only its own line.
        numbered = lines(pieces(source, "latin-1" if encoding in (None, "utf-8") else encoding))
        if kind == "plantri_ascii":
            return _each_line(numbered, read_ascii)
        codes = ((number, without_header(line)) for number, line in numbered)
        return _each_line(((number, code) for number, code in codes if code), read_graph6)
    text = pieces(source, encoding or "utf-8")
    if kind in ("json", "jsonl"):
        return _json(text, options, kind == "jsonl")
    document = whole(text)
    if options.format is None and kind in ("xml", "csv"):
        kind = document_format(document, kind)
    _require_fitting(options, kind)
    found = _document(document, kind, path, options)
    return found if isinstance(found, Iterator) else iter([found])


def _require_fitting(options: Options, kind: str) -> None:
    if kind not in _TABLES:
        options.require_no_tables(kind)
    if options.layer is not None and kind not in ("gis", "ipe"):
        raise InvalidInput(f"--layer goes with a GIS file or an Ipe figure, and this is {kind}")


def _gis(source: Bytes, path: Source, options: Options) -> Network:
    from .gis import read_gis

    _require_fitting(options, "gis")
    return read_gis(source, path, options)


def _document(text: str, kind: str, path: Source, options: Options) -> Graph | Iterator[Graph]:
    if kind == "gis":  # KML, which is decoded by now and so gets a mark that overrules its own word
        return _gis(Bytes(BytesIO(text.encode("utf-8-sig", "replace")).read), path, options)
    if reader := FORMATS[kind].reader:
        module, function = reader.split(".")
        read = getattr(import_module(f".{module}", __package__), function)
        return cast(Graph, read(text, options))
    from .edge_tables import read_edge_table

    return read_edge_table(text, path, options)


def _each_line(numbered: Iterable[Line], read: Callable[[str], Graph]) -> Iterator[Entry]:
    for number, line in numbered:
        try:
            yield read(line)
        except InvalidInput as error:
            # The JSON parser counts from the start of the line that it was given.
            yield InvalidInput(f"line {number}: {str(error).replace('at line 1, ', 'at ', 1)}")


def _json(text: Iterator[str], options: Options, is_stream: bool) -> Iterator[Entry]:
    """JSON is a stream if its first line is a whole value and more follows."""
    start = _two_lines(text)
    first, _, rest = start.lstrip().partition("\n")
    value = _whole_value(first) if rest.strip() else None
    text = chain([start], text)
    del start, first, rest  # a large file must not be held while its graph is solved
    if isinstance(value, dict) and value.get("type") == "Feature":
        features = [parse_json(line, number) for number, line in lines(text)]
        yield _graph({"type": "FeatureCollection", "features": features}, options)
    elif is_stream or value is not None:
        yield from _each_line(lines(text), lambda line: _graph(parse_json(line), options))
    else:
        yield _graph(parse_json(whole(text)), options)


def _two_lines(text: Iterator[str]) -> str:
    """Read on until a second line that is not blank has begun."""

    def enough() -> Iterator[str]:
        begun = ended = False
        for part in text:
            yield part
            if not begun:
                part = part.lstrip()
                begun = bool(part)
            if not ended:
                _, newline, part = part.partition("\n")
                ended = bool(newline)
            if part.strip():
                return

    return whole(enough())


def _whole_value(line: str) -> Any:
    try:
        return parse_json(line)
    except InvalidInput:
        return None


def _are_edges(rows: list[Any]) -> bool:
    """The rotation of a cycle is pairs too."""
    return all(isinstance(row, list) and len(row) == 2 for row in rows) and not all(
        type(v) is int and v != u and 0 <= v < len(rows) and u in rows[v]
        for u, row in enumerate(rows)
        for v in row
    )


def _graph(document: Any, options: Options) -> Graph:
    if isinstance(document, list):
        if _are_edges(document):
            raise InvalidInput(
                'this looks like a list of edges; for those, write {"edges": [...]}. It is no '
                "rotation, in which neighbours list each other"
            )
        are_features = bool(document) and all(isinstance(item, dict) for item in document)
        document = {"features" if are_features else "rotation": document}
    if isinstance(document, dict):
        if "rotation" in document:
            return graph_from_document(document, is_ours=True)
        if "edges" in document or ("links" in document and "features" not in document):
            from .nodelink import read_node_link

            return read_node_link(document, options)
        refuse_json(document)
        if "type" in document or "features" in document:
            from .geojson import read_geojson

            return read_geojson(document, options)
    raise InvalidInput('the JSON has no "rotation", "edges" or "links", and is not GeoJSON')
