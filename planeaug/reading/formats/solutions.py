"""Files about a graph that is already read: a solution, and costs."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import Any

from planeaug.model.costs import Number, as_cost
from planeaug.model.graph import Name, PlaneGraph, Point
from planeaug.reading.options import Options, Source
from planeaug.reading.parsing.columns import ENDS, Columns, Record
from planeaug.reading.parsing.source import located
from planeaug.reading.parsing.tables import Table, read_table, use_decimal_points
from planeaug.reading.parsing.text import as_list, parse_json, read_text
from planeaug.reading.parsing.values import id_key, is_number, position_of
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_edge, show_value

from .native import require_known_format

_NUMBER = re.compile(
    r"[-+]?(([0-9]{1,400}\.?|\.[0-9])[0-9]{0,400}(e[-+]?[0-9]{1,4})?|inf(inity)?)", re.I
)
_IPE = re.compile(r"\s*+(?:<!--(?>.*?-->)\s*+|<[?!][^<>]*+>\s*+)*+<ipe[\s>]", re.S)
_COSTS = ("cost", "weight", "price", "length", "distance")
_ADVICE = "save the file as UTF-8"


class _Names:
    """The graph's name for what a file calls a vertex: its name, or its exact coordinates."""

    def __init__(self, graph: PlaneGraph) -> None:
        self._graph = graph

    def __call__(self, given: object) -> Any:
        """What is no vertex stays as it is, for a verdict or a message to show."""
        vertex = self._find(given)
        return given if vertex is None else self._graph.name(vertex)

    def knows(self, given: object) -> bool:
        return self._find(given) is not None

    def note(self, notes: list[str], file: str) -> None:
        """What is doubtful in a file about the graph travels with the graph's own notes."""
        self._graph.notes += [f"in the {file}, {note}" for note in notes]

    def _find(self, given: object) -> int | None:
        vertex = self._graph.index.find(given)
        if vertex is None and isinstance(given, str | float | Decimal):
            vertex = self._graph.index.find(str(given))
            vertex = self._by_key.get(id_key(str(given))) if vertex is None else vertex
        if vertex is None and self._graph.drawn and isinstance(given, str | list):
            try:
                return self._by_position.get(position_of(given, ""))
            except InvalidInput:
                return None
        return vertex

    @cached_property
    def _by_key(self) -> dict[str, int]:
        graph = self._graph
        return {id_key(str(graph.name(v))): v for v in range(len(graph.rotation))}

    @cached_property
    def _by_position(self) -> dict[Point | None, int]:
        return {position: v for v, position in enumerate(self._graph.positions or ())}


def read_solution(path: Source, graph: PlaneGraph) -> Any:
    """Return what `check` takes: a mapping, or a list of pairs of names."""
    names = _Names(graph)
    with located(path):
        text = _solution_text(path)
        if _IPE.match(text):
            from .ipe_solutions import read_ipe_solution

            solution, notes = read_ipe_solution(text, graph)
            names.note(notes, "solution")
            return solution
        if not _is_json(text):
            _, records = _records(text, names, ["u", "v"])
            return [[names(values["u"]), names(values["v"])] for _, values in records]
        document = parse_json(text)
        if isinstance(document, dict):
            require_known_format(document)
            if "features" in document:
                raise InvalidInput("this is GeoJSON; write the solution with -o FILE.json")
        _resolve_edges(document, names)
        return document


def _solution_text(path: Source) -> str:
    try:
        text = read_text(path, advice=_ADVICE)
    except InvalidInput as error:
        if "is empty" in str(error):
            raise InvalidInput(f"{error}; for no new edges, write []") from None
        raise
    if text.lstrip().startswith(("<?xml", "<graphml")) and not _IPE.match(text):
        raise InvalidInput("this is XML; write the solution with -o FILE.json")
    return text


def _resolve_edges(document: Any, names: _Names) -> None:
    edges = document.get("edges") if isinstance(document, dict) else document
    for edge in edges if isinstance(edges, list) else ():
        if isinstance(edge, list):
            edge[:] = map(names, edge)


def read_costs(path: Source, graph: PlaneGraph) -> dict[tuple[Name, Name], Number | None]:
    """Return the cost of each listed pair of names."""
    names = _Names(graph)
    costs: dict[tuple[Name, Name], Number | None] = {}
    with located(path):
        for place, values in _cost_records(read_text(path, advice=_ADVICE), names):
            for end in "uv":
                if not names.knows(values[end]):
                    raise InvalidInput(f"{place}: {show_value(values[end])} is not a vertex")
            u, v, given = names(values["u"]), names(values["v"]), values["cost"]
            if isinstance(given, str) and _NUMBER.fullmatch(given):
                given = Decimal(given)
            cost = as_cost(given, f"{place}: the cost")
            if costs.setdefault((v, u) if (v, u) in costs else (u, v), cost) != cost:
                raise InvalidInput(f"{place} gives {show_edge((u, v))} a second, different cost")
    return costs


def _is_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "["))


def _cost_records(text: str, names: _Names) -> Iterator[Record]:
    wanted = ["u", "v", "cost"]
    if not _is_json(text):
        separator, records = _records(text, names, wanted)
        use_decimal_points(records, ["cost"], separator)
        yield from records
        return
    for number, row in enumerate(as_list(parse_json(text, fraction=Decimal), "the costs"), 1):
        if isinstance(row, dict):
            row = [row[key] for key in _named_columns(list(row), 3) or ()]
        if not isinstance(row, list) or len(row) != 3:
            raise InvalidInput(f"row {number}: expected two vertices and a cost")
        yield Record(f"row {number}", dict(zip(wanted, row, strict=True)))


def _named_columns(header: list[str], count: int) -> list[str] | None:
    """The columns of the two ends, and if `count` is 3 of the cost."""
    columns = Columns(header, "rows")
    if not columns.pairs(ENDS):
        return None
    chosen = list(columns.ends(Options()) or ())
    others = [name for name in header if name not in chosen]
    cost = columns.one(_COSTS) or (others[0] if len(others) == 1 else None)
    return chosen if count == 2 else None if cost is None else [*chosen, cost]


def _records(text: str, names: _Names, wanted: list[str]) -> tuple[str, list[Record]]:
    """Return the separator, and each row's values under the `wanted` keys."""

    def heading(cells: list[str]) -> list[int] | None:
        ends = Columns(cells, "").first_pair(ENDS)
        are_vertices = len(cells) > 1 and all(map(names.knows, cells[:2]))
        heads_costs = "cost" in wanted and len(cells) > 2 and not any(map(is_number, cells[2:]))
        return None if are_vertices and not heads_costs else ends

    table = read_table(text, heading, known=names.knows)
    if table.header is None:
        split = [row._replace(cells=_split_at_hyphen(row.cells, names)) for row in table.rows]
        table = table._replace(rows=split, notes=[])
    table = table.data(None, names.knows, "is one without its mark, or with its first value quoted")
    names.note(table.notes, "costs" if "cost" in wanted else "solution")
    if table.header is not None:
        return table.separator, _under_header(table, wanted)
    rows = table.rows
    # Other headings show themselves by a word where a cost belongs.
    if "cost" in wanted and rows and len(top := rows[0].cells) == 3:
        rows = rows[not any(map(names.knows, top)) and not re.search(r"\d", top[2]) :]
    for line, cells, *_ in rows:
        if len(cells) != len(wanted):
            raise InvalidInput(
                f"line {line}: expected two vertices{' and a cost' * ('cost' in wanted)}, "
                f"not {counted(len(cells), 'value')}"
            )
    return table.separator, [
        Record(f"line {line}", dict(zip(wanted, cells, strict=True))) for line, cells, *_ in rows
    ]


def _split_at_hyphen(cells: list[str], names: _Names) -> list[str]:
    """Reports print an edge as `a-b`."""
    ends = cells[0].split("-")
    is_edge = len(ends) == 2 and not names.knows(cells[0]) and all(map(names.knows, ends))
    return [*ends, *cells[1:]] if is_edge else cells


def _under_header(table: Table, wanted: list[str]) -> list[Record]:
    chosen = _named_columns(table.header or [], len(wanted))
    if chosen is None:
        raise InvalidInput("call the column with the costs `cost`")
    records = []
    for place, values in table.records():
        if missing := [column for column in chosen if not values.get(column)]:
            raise InvalidInput(f"{place} has no {show_value(missing[0])}")
        records.append(Record(place, dict(zip(wanted, map(values.get, chosen), strict=True))))
    return records
