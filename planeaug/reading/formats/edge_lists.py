"""A table without a header: on each line two vertices and, perhaps, further values."""

import re
from shlex import quote

from planeaug.reading.options import Options
from planeaug.reading.parsing.columns import AXES, IDS, Columns, Record, plain
from planeaug.reading.parsing.records import EdgeRecord
from planeaug.reading.parsing.rows import Row, is_arrow
from planeaug.reading.parsing.tables import Table
from planeaug.reading.parsing.text import printed_items
from planeaug.reading.parsing.values import id_key, is_number
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

NAME_THE_ENDS = "name the columns of the two ends with --source-column and --target-column"

_WEIGHT = re.compile("weight|cost|len|dist|cap|w$")
_QUOTE = "put a name with spaces in quotes, or separate the names by commas"
_LISTS = "--format adjlist reads lists of neighbours"


def bare_links(table: Table, options: Options) -> tuple[list[EdgeRecord], list[str]]:
    """The edges of a table that is rid of comments, and notes. Its columns go by their numbers."""
    top, rows = table.rows[0].cells if table.rows else [], table.rows[bool(options.header) :]
    if not rows:
        return [], []
    first, names = table.show(rows[0]), [str(i + 1) for i in range(len(rows[0].cells))]
    given = options.source_column, options.target_column
    if options.geometry_column or (any(given) and not set(given) <= set(names)):
        raise InvalidInput(f"no header has the columns that you name; {first} does not")
    notes = [] if any(given) else _doubts(table, rows, options)
    source, target = (names.index(name) if name else i for i, name in enumerate(given))
    others = [
        x for x in enumerate(top if options.header else names) if x[0] not in (source, target)
    ]
    links = []
    for line, cells, _, attributes in rows:
        if len(cells) <= max(source, target):
            raise InvalidInput(f"line {line}: a vertex id is missing")
        values = {name: cells[i] for i, name in others if i < len(cells)} | printed_items(
            attributes
        )
        links.append(EdgeRecord(Record(f"line {line}", values), cells[source], cells[target]))
    return links, notes


def _doubts(table: Table, rows: list[Row], options: Options) -> list[str]:
    """Refuse a table whose first two columns may be no ends, or say what else it may be."""
    first, top = table.show(rows[0]), table.rows[0].cells
    if all(len(row.cells) < 2 for row in rows):
        raise InvalidInput(f"{first} is not an edge, and the file is in no other known format")
    if options.header is None and options.format is None and _is_metis(rows):
        raise InvalidInput(
            "the file is METIS's, which is not read; drop its first line, and start the others "
            "with `1:`, `2:` and so on; or if these are edges, pass --no-header"
        )
    if spaced := next((row for row in rows if row.attributed and len(row.cells) > 2), None):
        raise InvalidInput(f"{table.show(spaced)} has more than two names; {_QUOTE}")
    if options.format != "csv" and min(len(row.cells) for row in rows) > 2 and top[0]:
        _require_values_that_are_no_vertices(table, rows)
    is_open = options.header is None or (options.header and not top[0])
    notes = _about_the_first_row(table) if is_open else []
    if odd := next((row for row in rows if len(row.cells) != len(rows[0].cells)), None):
        if len(odd.cells) == 1 and table.separator != " ":
            raise InvalidInput(f"{table.show(odd)} names one vertex, and an edge needs two")
        raise InvalidInput(
            f"line {odd.line} has {counted(len(odd.cells), 'value')}, but {first} has "
            f"{len(rows[0].cells)}; an edge list has one edge on each line, so {_QUOTE}; {_LISTS}"
        )
    if len(rows[0].cells) > 2:
        value = show_value(rows[0].cells[2])
        parts = [
            f"values after the first two of a line ignored, such as {value} in line {rows[0].line}"
        ]
        ids, left, right = ({row.cells[i] for row in rows} for i in range(3))
        if len(ids) == len(rows) and left & right and not _WEIGHT.match(plain("".join(top[2:3]))):
            flags = "--source-column {} --target-column {}".format
            heads = (
                list(map(quote, top))
                if options.header and len(top) > 2
                else ["1", "2", "3 --no-header"]
            )
            parts.append(f"if the first column numbers the rows, pass {flags(*heads[1:3])}")
            if options.header:
                raise InvalidInput(f"{parts[1]}; if it is an end, {flags(*heads[:2])}")
        if table.separator == " ":
            parts.append("a name with spaces needs quotes")
        if len({row.cells[0] for row in rows}) == len(rows):
            parts.append(_LISTS)
        notes.append("; ".join(parts))
    return notes


def _about_the_first_row(table: Table) -> list[str]:
    """It may be a title, a header in words that we do not know, or the counts."""
    top, *rest = (row.cells for row in table.rows)
    first = table.show(table.rows[0])
    columns = Columns(top, "")
    if columns.pairs(AXES) and columns.one(IDS) and not table.rows[0].attributed:
        raise InvalidInput("this lists vertices; name the table of edges, and this with --nodes")
    is_labelled = top[1:] == [cells[0] for cells in rest] and not top[0]
    if _is_adjacency_matrix([cells[1:] for cells in rest] if is_labelled else [top, *rest]):
        raise InvalidInput(
            "this looks like an adjacency matrix, which is not read; list one edge on each line, "
            "or if these are edges, pass --no-header"
        )
    if not top[0] and len(top) > 2 and rest:  # as pandas and R head their index
        raise InvalidInput(
            f"{first} heads a column of row numbers, an index, with no name; if the next two are "
            f"the ends, pass --source-column {quote(top[1])} --target-column {quote(top[2])}"
        )
    others = {id_key(name) for cells in rest for name in cells[:2]}
    stands_alone = bool(others) and others.isdisjoint(map(id_key, top[:2]))
    if stands_alone and not any(re.search(r"\d$", name) for name in top[:2]):
        raise InvalidInput(
            f"{first} shares no vertex with the rest; if it is a header, "
            f"{'pass --header or ' * (len(top) == 2)}{NAME_THE_ENDS}; if a title, start it with "
            "#; if an edge, pass --no-header"
        )
    weighs = bool(rest) and all(len(cells) > 2 and is_number(cells[2]) for cells in rest)
    heads_numbers = weighs and len(top) > 2 and not is_number(top[2])
    if top == [str(len(others)), str(len(rest))] and not table.rows[0].attributed:
        return [f"{first} is taken as an edge; if it counts vertices and edges, pass --header"]
    # pandas heads the columns that were given no names with their numbers.
    is_numbered = table.separator != " " and top == [str(i) for i in range(len(top))]
    return [f"{first} is taken as an edge; if it is a header, pass --header"] * (
        stands_alone or heads_numbers or is_numbered
    )


def _require_values_that_are_no_vertices(table: Table, rows: list[Row]) -> None:
    """A vertex among the further values shows names with spaces, paths, or a column of ids."""
    firsts, seconds = ({row.cells[i] for row in rows} for i in (0, 1))
    if firsts == {"e"} and len(rows) > 1 and all("".join(r.cells[1:3]).isdigit() for r in rows):
        raise InvalidInput(
            f"{table.show(rows[0])} looks like DIMACS, but no `p edge VERTICES EDGES` precedes "
            "it; --format csv takes the first two values of each line as an edge"
        )
    could_be_ids = len(firsts) == len(rows)
    # `Old Mill a` and `Old Mill b` are hardly one edge twice.
    has_repeats = len({tuple(row.cells[:2]) for row in rows}) < len(rows)
    is_split = table.separator == " " and has_repeats and not is_number(rows[0].cells[2])
    for row in rows:
        for value in row.cells[2:]:
            is_vertex = (value in firsts or value in seconds) and not is_number(value)
            is_chain = is_arrow(value) and value != row.cells[-1]
            if is_chain or is_split or (is_vertex and (table.separator == " " or could_be_ids)):
                raise InvalidInput(
                    f"{table.show(row)} has {show_value(value)} after its first two values, so "
                    f"these may be no edge; {_QUOTE}, or put `source` and `target` above the "
                    f"ends; --format csv takes the first two, and {_LISTS}"
                )


def _is_metis(rows: list[Row]) -> bool:
    """The numbers of vertices and edges, and then the neighbours of 1, 2 and so on."""
    if rows[0].cells[0] != str(len(rows) - 1):
        return False
    darts = {(str(u), v) for u, row in enumerate(rows[1:], 1) for v in row.cells}
    is_mutual = all(u != v and (v, u) in darts for u, v in darts)
    return is_mutual and bool(darts) and rows[0].cells[1:2] == [str(len(darts) // 2)]


def _is_adjacency_matrix(rows: list[list[str]]) -> bool:
    """Square and symmetric with zeros on the diagonal. Two such rows are one edge either way."""
    return (
        len(rows) > 2
        and all(len(row) == len(rows) and not row[i].strip("0.") for i, row in enumerate(rows))
        and rows == list(map(list, zip(*rows, strict=True)))
    )
