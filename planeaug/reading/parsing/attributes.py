"""The positions, courses and names that columns or attributes give to vertices and edges."""

from collections.abc import Callable, Sequence
from typing import Any

from planeaug.model.network import Network
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

from . import unused
from .columns import BENDS, DEGREES, GEOMETRY, POSITION, Record, columns_of, plain
from .names import identify
from .records import LONGITUDE_LATITUDE, EdgeRecord, Vertex, assemble, without_omitted
from .values import inner_points, is_missing, is_shape, line_of, position_of, vertex_id


def placed(vertices: list[Vertex], options: Options) -> tuple[list[Vertex], str | None, list[str]]:
    """The vertices at the positions in their columns, the reference system that the names of
    those imply, and notes. A position that a vertex has already is one more column."""
    records = [
        Record(r.place, {**r.values, "drawn_position": at}) if at else r for r, _, at in vertices
    ]
    columns = columns_of(records, "vertices")
    axes = None if options.position_column else columns.axes(options)
    pairs = [[values.get(axis) for axis in axes or ()] for _, values in records]
    given: list[Any] = [None if all(map(is_missing, pair)) else pair for pair in pairs]
    if not any(given):
        column = columns.one(POSITION, options.position_column, "--position-column")
        column = column or _column_of_shapes(records, "point", "--position-column")
        axes, given = None, [column and values.get(column) for _, values in records]
    points = [position_of(value, r.place) for value, r in zip(given, records, strict=True)]
    is_asked = options.x_column or options.position_column
    return (
        [Vertex(*vertex[:2], point) for vertex, point in zip(vertices, points, strict=True)],
        LONGITUDE_LATITUDE if tuple(map(plain, axes or ())) in DEGREES else None,
        [] if is_asked else unused.other_positions(records, points),
    )


def geometry_column(records: list[Record], options: Options) -> str | None:
    """The one with the user's name or a usual one, or else the only one that holds lines."""
    flag = "--geometry-column"
    column = columns_of(records, "edges").one(GEOMETRY, options.geometry_column, flag)
    return column or _column_of_shapes(records, "linestring", flag)


def _column_of_shapes(records: list[Record], kind: str, flag: str) -> str | None:
    found = [key for key, values in unused.by_column(records).items() if is_shape(values[0], kind)]
    if len(found) > 1:
        both = " and ".join(map(show_value, found[:2]))
        raise InvalidInput(f"{both} both hold {kind.removesuffix('string')}s; choose with {flag}")
    return next(iter(found), None)


def drawn(
    links: list[EdgeRecord], options: Options, placed: bool
) -> tuple[list[EdgeRecord], list[str]]:
    """The links with the courses in their columns, and notes. `placed` is about the vertices."""
    records = [link.record for link in links]
    column = geometry_column(records, options)
    if column is not None:
        lines = (line_of(values.get(column), place) for place, values in records)
        links = [x._replace(line=line or x.line) for x, line in zip(links, lines, strict=True)]
    notes = [] if options.geometry_column else unused.other_courses(records, column, placed)
    return with_bends(links), notes


def with_bends(links: list[EdgeRecord]) -> list[EdgeRecord]:
    """WNTR, for one, gives only the inner points of a pipe's course."""
    if (column := columns_of((link.record for link in links), "edges").one(BENDS)) is None:
        return links
    return [x._replace(bends=inner_points(x.record.values.get(column), x.place)) for x in links]


def network_of(
    vertices: list[Vertex],
    links: list[EdgeRecord],
    options: Options,
    labels: Sequence[str] = (),
    join: Callable[[list[Vertex], list[EdgeRecord], Options], Network] = assemble,
) -> Network:
    """For formats that keep their drawing in attributes. `labels` may name the vertices."""
    found, crs, notes = placed(vertices, options)
    if any(old.position not in (None, v.position) for old, v in zip(vertices, found, strict=True)):
        links = [link._replace(line=()) for link in links]  # of the drawing that was not taken
    links, doubts = drawn(links, options, any(vertex.position for vertex in found))
    network = join(found, links, options)
    network.crs = crs
    network.notes += notes + doubts
    rename(network, [vertex.record for vertex in vertices], options, labels)
    return without_omitted(network, vertices, options)


def rename(network: Network, nodes: list[Record], options: Options, usual: Sequence[str]) -> None:
    """Name the vertices by --id-column, or by a usual attribute if that tells them all apart."""
    column = columns_of(nodes, "vertices").one(usual, options.id_column, "--id-column")
    if column is None:
        return
    try:
        named = [(place, vertex_id(values.get(column), place)) for place, values in nodes]
        identify(named, [], None)
    except InvalidInput:
        if options.id_column is not None:
            raise
        network.notes.append(f"vertices go by their ids, as {column!r} does not tell them apart")
    else:
        network.names = [name for _, name in named]
