"""Edge lists, and pairs of tables for vertices and edges, such as GMNS."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network
from planeaug.reading.options import Options, Source
from planeaug.reading.parsing import attributes, records, unused
from planeaug.reading.parsing.columns import AXES, ENDS, GEOMETRY, IDS, Columns, Record, plain
from planeaug.reading.parsing.lines import Shape, network_of_lines
from planeaug.reading.parsing.records import EdgeRecord, Vertex
from planeaug.reading.parsing.source import located
from planeaug.reading.parsing.tables import Table, read_table, use_decimal_points
from planeaug.reading.parsing.text import read_text
from planeaug.reading.parsing.values import is_number
from planeaug.support.errors import InvalidInput

from .dimacs import is_dimacs, read_dimacs
from .edge_lists import NAME_THE_ENDS, bare_links
from .folders import beside, unread_beside
from .foreign import refuse_lgl, refuse_tgf
from .neighbour_lists import read_evident_lists, read_stated_lists

_LISTS_NAME = re.compile(r".*\.adj(list)?(\.gz)?", re.I)
_DIMACS_NAME = re.compile(r".*\.(dimacs|col|clq|gr)(\.gz)?", re.I)
_PROBLEM_LINE = re.compile(r"^p [a-z]", re.M)
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.I)
_WKT_LINE = re.compile(r"""LINESTRING([ ZM]*\(|["'])""", re.I)


def read_edge_table(text: str, path: Source, options: Options) -> PlaneGraph | Network:
    """Read text that is in no other format: DIMACS, lists of neighbours, or a table of edges."""
    name, kind = Path(path).name, options.format
    named_dimacs = _DIMACS_NAME.fullmatch(name) and _PROBLEM_LINE.search(text)
    if kind == "dimacs" or (kind is None and (is_dimacs(text) or named_dimacs)):
        options.require_no_tables("dimacs")
        return read_dimacs(text)
    if kind is None:
        refuse_tgf(text)
        refuse_lgl(text, name)
    if kind is None and _LISTS_NAME.fullmatch(name):
        options = replace(options, format="adjlist")
    if kind != "csv" and (graph := read_stated_lists(text, options)):
        return graph
    table = _edge_table(text, options)
    may_be_lists = table.header is None and kind is None and not options.header
    if may_be_lists and (graph := read_evident_lists(table, options)):
        return graph
    nodes = options.nodes or beside(path, "node")
    if options.nodes is None and (table.keys == () or options.join == "coordinates"):
        nodes = None  # lines without ids have no use for the table beside them
    if nodes is not None:
        network = _with_vertices(table, path, nodes, options)
    elif options.id_column or options.x_column or options.y_column or options.position_column:
        raise InvalidInput("the columns of vertices need their table; name it with --nodes")
    else:
        network = _without_vertices(table.data(options.comments), path, options)
    network.notes += unread_beside(path, nodes, network, options)
    return network


def _edge_table(text: str, options: Options) -> Table:
    has_wkt = _WKT_LINE.search(text) is not None
    return read_table(text, lambda cells: _edge_heading(cells, has_wkt, options), options)


def _without_vertices(table: Table, path: Source, options: Options) -> Network:
    rows = _edge_records(table, path, options)
    column = attributes.geometry_column(rows, options)
    if column is not None and not options.more_edges:
        shapes = [Shape(record, record.values.get(column)) for record in rows]
        if not all(shape.geometry for shape in shapes) and len(table.keys or ()) == 2:
            options = replace(options, join=options.join or "ids")
        network = network_of_lines(shapes, lambda links: ([], []), options)
        notes = [] if options.geometry_column else unused.other_courses(rows, column, True)
    else:
        if options.join == "coordinates":
            raise InvalidInput("--join coordinates needs lines; name them with --geometry-column")
        links, notes = _all_links(table, rows, options, placed=False)
        if not links:
            raise InvalidInput(
                "the table lists no edge; if a header or comment is one, pass --no-header or "
                "--no-comments"
            )
        network = records.assemble([], links, options)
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
        vertices, column, crs, doubts = _vertices(listed, options)
    if len(edges.rows) < len(table.rows):
        edges = table.data(options.comments, {vertex.id for vertex in vertices}.__contains__)
    links, notes = _all_links(edges, _edge_records(edges, path, options), options, placed=True)
    with located(nodes):
        if not options.id_column:
            doubts += unused.doubt_about_ids([vertex.record for vertex in vertices], column, links)
        records.assemble(vertices, [], Options())  # so that their own faults name this file
    network = records.assemble(vertices, links, options)
    network.crs = _configured_crs(path, options) or crs
    notes += [f"{Path(nodes).name}: {note}" for note in listed.notes + doubts]
    if options.nodes is None:
        notes.append(f"vertices read from {Path(nodes).name}")
    network.notes[:0] = edges.notes + notes
    return records.without_omitted(network, vertices, options)


def _edge_records(table: Table, path: Source, options: Options) -> list[Record]:
    for row in table.rows:
        for i in table.keys or ():
            if i < len(row.cells) and "\n" in row.cells[i] and table.separator in row.cells[i]:
                raise InvalidInput(f"line {row.line} opens a quotation that swallows other rows")
    rows = [] if table.header is None else table.records()
    shared = _gmns_table(path, "geometry", "geometry_id", options) if rows else []
    lines = {values.get("geometry_id"): values.get("geometry") for _, values in shared}
    for _, values in rows:
        if values.get("geometry_id", "") in lines and not values.get("geometry"):
            values["geometry"] = lines[values["geometry_id"]]
    return rows


def _all_links(
    table: Table, rows: list[Record], options: Options, *, placed: bool
) -> tuple[list[EdgeRecord], list[str]]:
    """With those of --more-edges. A link in another table is another link."""
    links, notes = _links(table, rows, options, placed)
    for file in options.more_edges:
        with located(file):
            more = _edge_table(read_text(file, options.encoding), options).data(options.comments)
            found, remarks = _links(more, _edge_records(more, file, options), options, placed)
        name = Path(file).name
        notes += [f"{name}: {note}" for note in more.notes + remarks]
        for link in found:
            record = Record(f"{link.place} of {name}", link.record.values)
            links.append(link._replace(record=record, label=(str(file), link.label)))
    return links, notes


def _links(
    table: Table, rows: list[Record], options: Options, placed: bool
) -> tuple[list[EdgeRecord], list[str]]:
    if table.header is None:
        return bare_links(table, options)
    columns = Columns(table.header, "edges")
    ends = columns.ends(options)
    if ends is None:
        raise InvalidInput(f"{NAME_THE_ENDS}; {columns}")
    notes = [
        f"{table.show(row)} is taken as an edge; if it sums up the others, delete it"
        for row in table.rows[-1:]
        if _TOTAL.fullmatch(row.cells[0])
    ]
    notes += [] if options.source_column else unused.other_ends(rows, ends)
    links, doubts = attributes.drawn(records.links_in(rows, ends), options, placed)
    return links, notes + doubts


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
        return keys(cells) if given or Columns(cells, "").pairs(AXES) else None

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


def _vertices(table: Table, options: Options) -> tuple[list[Vertex], str, str | None, list[str]]:
    """The vertices, the column of their ids, their reference system, and notes."""
    rows, columns = table.records(), Columns(table.header or [], "vertices")
    # pandas leaves the column of its index without a name.
    column = columns.one((*IDS[:-2], "", *IDS[-2:]), options.id_column, "--id-column")
    if column is None:
        raise InvalidInput(f"name the column of vertex ids with --id-column; {columns}")
    axes = columns.axes(options)
    use_decimal_points(rows, axes or (), table.separator)
    listed = [Vertex(row, row.values.get(column)) for row in rows]
    vertices, crs, notes = attributes.placed(listed, options)
    if not rows:
        raise InvalidInput("the table lists no vertex")
    if not (axes or options.embed or any(vertex.position for vertex in vertices)):
        advice = notes or [f"name the coordinates with --x-column and --y-column; {columns}"]
        raise InvalidInput(f"{advice[0]}; if there are none, `planeaug solve --embed` needs none")
    return vertices, column, crs, notes


def _gmns_table(path: Source, name: str, column: str, options: Options) -> list[Record]:
    """GMNS keeps shared lines in geometry.csv, and the reference system in config.csv."""
    file = beside(path, name) if Path(path).name.lower().startswith("link.") else None
    if file is None:
        return []
    with located(file):
        text = read_text(file, options.encoding)
        table = read_table(text, lambda cells: [cells.index(column)] if column in cells else None)
        return table.data(options.comments).records() if table.header else []


def _configured_crs(path: Source, options: Options) -> str | None:
    rows = _gmns_table(path, "config", "crs", options)
    return records.crs_name(rows[0].values.get("crs")) if rows else None
