"""Edge lists, and pairs of tables for vertices and edges, such as GMNS."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network
from planeaug.reading.options import TABLE_NAME, Options, Source
from planeaug.reading.parsing.columns import AXES, ENDS, GEOMETRY, IDS, POSITION, Columns, plain
from planeaug.reading.parsing.lines import Shape, network_of_lines
from planeaug.reading.parsing.records import (
    EdgeRecord,
    Record,
    Vertex,
    assemble,
    crs_name,
    geometry_column,
    lines_in,
    links_in,
    positions_in,
)
from planeaug.reading.parsing.source import located
from planeaug.reading.parsing.tables import Table, read_table, use_decimal_points
from planeaug.reading.parsing.text import read_text
from planeaug.reading.parsing.values import is_number
from planeaug.support.errors import InvalidInput

from .dimacs import is_dimacs, read_dimacs
from .edge_lists import NAME_THE_ENDS, bare_links
from .foreign import refuse_tgf
from .neighbour_lists import read_evident_lists, read_stated_lists

_EDGE_WORD = re.compile("edge|link", re.I)
_LISTS_NAME = re.compile(r".*\.adj(list)?(\.gz)?", re.I)
_DIMACS_NAME = re.compile(r".*\.(dimacs|col|clq|gr)(\.gz)?", re.I)
_PROBLEM_LINE = re.compile(r"^p [a-z]", re.M)
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.I)
_WKT_LINE = re.compile(r"LINESTRING[ ZM]*\(", re.I)


def edge_table_in(folder: Path) -> Path:
    found = [file for file in _tables(folder) if _EDGE_WORD.search(file.name)]
    found = [f for f in found if re.match(r"(edge|link)s?\.", f.name, re.I)] or found
    if len(found) != 1:
        raise InvalidInput(
            "a folder must hold one table of edges, such as edges.csv or link.csv, "
            f"and this has {len(found)}; name the file"
        )
    return found[0]


def tables_read_with(path: Path) -> list[Path]:
    """Every table that reading this folder or table of edges may open."""
    if path.is_dir():
        return _tables(path)
    return [file for word in ("node", "geometry", "config") if (file := _beside(path, word))]


def _tables(folder: Path) -> list[Path]:
    return sorted(file for file in folder.iterdir() if TABLE_NAME.fullmatch(file.name))


def _beside(path: Source, word: str) -> Path | None:
    """The file whose name has `word` where this one's has "edge" or "link"."""
    name, replaced = _EDGE_WORD.subn(word, Path(path).name.lower())
    if not replaced:
        return None
    return next((f for f in _tables(Path(path).parent) if f.name.lower() == name), None)


def read_edge_table(text: str, path: Source, options: Options) -> PlaneGraph | Network:
    """Read text that is in no other format: DIMACS, lists of neighbours, or a table of edges."""
    name, kind = Path(path).name, options.format
    named_dimacs = _DIMACS_NAME.fullmatch(name) and _PROBLEM_LINE.search(text)
    if kind == "dimacs" or (kind is None and (is_dimacs(text) or named_dimacs)):
        if options.nodes is not None:
            raise InvalidInput("--nodes goes with a table of edges, and this is dimacs")
        return read_dimacs(text)
    if kind is None:
        refuse_tgf(text)
    if kind is None and _LISTS_NAME.fullmatch(name):
        options = replace(options, format="adjlist")
    if kind != "csv" and (graph := read_stated_lists(text, options)):
        return graph
    has_wkt = _WKT_LINE.search(text) is not None
    table = read_table(text, lambda cells: _edge_heading(cells, has_wkt, options), options)
    may_be_lists = table.header is None and kind is None and not options.header
    if may_be_lists and (graph := read_evident_lists(table, options)):
        return graph
    nodes = options.nodes or _beside(path, "node")
    if options.nodes is None and (table.keys == () or options.join == "coordinates"):
        nodes = None  # lines without ids have no use for the table beside them
    if nodes is not None:
        return _with_vertices(table, path, nodes, options)
    if options.id_column or options.x_column or options.y_column:
        raise InvalidInput("the columns of vertices need their table; name it with --nodes")
    return _without_vertices(table.data(options.comments), path, options)


def _without_vertices(table: Table, path: Source, options: Options) -> Network:
    records = _edge_records(table, path, options)
    column = geometry_column(records, options)
    notes: list[str] = []
    if column is not None:
        shapes = [Shape(record, record.values.get(column)) for record in records]
        if not all(shape.geometry for shape in shapes) and len(table.keys or ()) == 2:
            options = replace(options, join=options.join or "ids")
        network = network_of_lines(shapes, lambda used: [], options)
    else:
        if options.join == "coordinates":
            raise InvalidInput("--join coordinates needs lines; name them with --geometry-column")
        links, notes = _links(table, records, options)
        if not links:
            raise InvalidInput(
                "the table lists no edge; if a header or comment is one, pass --no-header or "
                "--no-comments"
            )
        network = assemble([], links, complete=False, options=options)
    network.notes[:0] = table.notes + notes
    return network


def _with_vertices(table: Table, path: Source, nodes: Source, options: Options) -> Network:
    """Each table shows which of the other's lines with a # are data."""
    if options.join == "coordinates":
        raise InvalidInput("--nodes joins edges by ids, so it does not go with --join coordinates")
    edges = table.data(options.comments)
    used = {row.cells[i] for row in edges.rows for i in edges.keys or () if i < len(row.cells)}
    with located(nodes):
        listed = _vertex_table(read_text(nodes, options.encoding), options)
        listed = listed.data(options.comments, used.__contains__)
        vertices, crs = _vertices(listed, options)
    if len(edges.rows) < len(table.rows):
        edges = table.data(options.comments, {vertex.id for vertex in vertices}.__contains__)
    links, notes = _links(edges, _edge_records(edges, path, options), options)
    network = assemble(vertices, links, complete=True, options=options)
    network.crs = _configured_crs(path, options) or crs
    notes += [f"{Path(nodes).name}: {note}" for note in listed.notes]
    if options.nodes is None:
        notes.append(f"vertices read from {Path(nodes).name}")
    network.notes[:0] = edges.notes + notes
    return network


def _edge_records(table: Table, path: Source, options: Options) -> list[Record]:
    for row in table.rows:
        for i in table.keys or ():
            if i < len(row.cells) and "\n" in row.cells[i] and table.separator in row.cells[i]:
                raise InvalidInput(f"line {row.line} opens a quotation that swallows other rows")
    if table.header is None:
        return []
    records = table.records()
    _add_shared_geometry(records, path, options)
    return records


def _links(
    table: Table, records: list[Record], options: Options
) -> tuple[list[EdgeRecord], list[str]]:
    if table.header is None:
        return bare_links(table, options)
    columns = Columns(table.header, "edges")
    ends = columns.ends(options)
    if ends is None:
        raise InvalidInput(f"{NAME_THE_ENDS}; {columns}")
    totals = [
        f"{table.show(row)} is taken as an edge; if it sums up the others, delete it"
        for row in table.rows[-1:]
        if _TOTAL.fullmatch(row.cells[0])
    ]
    return links_in(records, ends, lines_in(records, options)), totals


def _places(cells: list[str], *names: str | None) -> list[int]:
    """Where these names stand in a header, as far as they do."""
    columns = Columns(cells, "")
    found = ([name] if name in cells else columns.matching(plain(name)) for name in names if name)
    return [cells.index(spellings[0]) for spellings in found if spellings]


def _edge_heading(cells: list[str], has_wkt: bool, options: Options) -> Sequence[int] | None:
    given = _places(cells, options.source_column, options.target_column)
    if ends := given if len(given) == 2 else Columns(cells, "").first_pair(ENDS):
        return ends
    if given:
        return given * 2
    return () if _places(cells, options.geometry_column, *GEOMETRY * has_wkt) else None


def _vertex_table(text: str, options: Options) -> Table:
    def keys(cells: list[str]) -> Sequence[int]:
        return _places(cells, options.id_column, *IDS)[:1] or [0]

    def by_axes(cells: list[str]) -> Sequence[int] | None:
        given = _places(cells, options.id_column, options.x_column, options.y_column)
        return keys(cells) if given or Columns(cells, "").has_pair(AXES) else None

    def by_id(cells: list[str]) -> Sequence[int] | None:
        return keys(cells) if _places(cells, *IDS) and not any(map(is_number, cells)) else None

    table = read_table(text, by_axes)
    if table.header is None:  # less sure, since a title may hold such a word as "node"
        table = read_table(text, by_id)
    if table.header is None:
        if {len(row.cells) for row in table.data().rows} != {3}:
            raise InvalidInput(
                "expected rows of id, x and y, or a header; "
                "--id-column, --x-column and --y-column name its columns"
            )
        table = table._replace(header=["id", "x", "y"], keys=[0], notes=[])
    return table


def _vertices(table: Table, options: Options) -> tuple[list[Vertex], str | None]:
    records, columns = table.records(), Columns(table.header or [], "vertices")
    # pandas leaves the column of its index without a name.
    column = columns.one((*IDS[:-2], "", *IDS[-2:]), options.id_column, "--id-column")
    if column is None:
        raise InvalidInput(f"name the column of vertex ids with --id-column; {columns}")
    axes = columns.axes(options)
    if axes is None and columns.one(POSITION) is None and not options.embed:
        raise InvalidInput(
            f"name the coordinates with --x-column and --y-column, or pass --embed; {columns}"
        )
    use_decimal_points(records, axes or (), table.separator)
    positions, crs = positions_in(records, options)
    return [
        Vertex(place, values.get(column), position)
        for (place, values), position in zip(records, positions, strict=True)
    ], crs


def _gmns_table(path: Source, name: str, column: str, options: Options) -> list[Record]:
    """GMNS keeps shared lines in geometry.csv, and the reference system in config.csv."""
    file = _beside(path, name) if Path(path).name.lower().startswith("link.") else None
    if file is None:
        return []
    with located(file):
        text = read_text(file, options.encoding)
        table = read_table(text, lambda cells: [cells.index(column)] if column in cells else None)
        return table.data(options.comments).records() if table.header else []


def _add_shared_geometry(records: list[Record], path: Source, options: Options) -> None:
    shared = _gmns_table(path, "geometry", "geometry_id", options)
    lines = {values.get("geometry_id"): values.get("geometry") for _, values in shared}
    for _, values in records:
        if values.get("geometry_id", "") in lines and not values.get("geometry"):
            values["geometry"] = lines[values["geometry_id"]]


def _configured_crs(path: Source, options: Options) -> str | None:
    rows = _gmns_table(path, "config", "crs", options)
    return crs_name(rows[0].values.get("crs")) if rows else None
