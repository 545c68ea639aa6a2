"""A table, however a spreadsheet or a script wrote it: its separator, title, header and rows."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from string import digits
from typing import NamedTuple

from planeaug.reading.options import SEPARATORS, Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

from .columns import Record
from .comments import Known, without_comments
from .rows import Row, rows_of, without_arrow, without_mark
from .values import is_number

SAMPLE = 50  # rows in which to look for the header

# For a row that reads like a header, the columns that hold the names of vertices.
Heading = Callable[[list[str]], Sequence[int] | None]

_DECLARED = re.compile(r'"?sep=(.)"?\n', re.I)
_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+([eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WITH_INNER_COMMAS = re.compile(r"[-\d.]+,[-\d.]+|\(.*\)|[^,;|]+")
_DEFAULTS = Options()
_SEPARATOR_NAMES = {character: name for name, character in SEPARATORS.items()}


def nothing_known(name: str) -> bool:
    return False


class Table(NamedTuple):
    """`keys` are the columns that hold names. `rows` include comments, until `data` is asked."""

    separator: str
    header: list[str] | None
    rows: list[Row]
    keys: Sequence[int] | None
    notes: list[str]

    def data(
        self, comments: bool | None = None, known: Known = nothing_known, remedy: str = ""
    ) -> "Table":
        """Without comments and repeats of the header. `remedy` is for a file that has no flags."""
        width = None if self.header is None else len(self.header)
        rows = [row for row in self.rows if not (comments and row.marked)]
        rows, kept, dropped = without_comments(rows, self.keys, width, known, comments is False)
        if self.header and not _recurs(self.header, self.keys or (), rows):
            rows = [row for row in rows if row.cells != self.header]  # as in joined files
        remedy = remedy or "--no-comments reads it as data"
        notes = [
            *self.notes,
            *self.doubt(kept if comments is None else [], "data", "--comments skips it"),
            *self.doubt(dropped, "a comment", f"it could be a row, and {remedy}"),
        ]
        return self._replace(rows=rows, notes=notes)

    def records(self) -> list[Record]:
        header = self.header or []
        for row in self.rows:
            if len(row.cells) > len(header):
                raise InvalidInput(
                    f"line {row.line} has {counted(len(row.cells), 'value')}, and the header "
                    f"{len(header)}; put a value that holds {self.separator!r} in quotes"
                )
        return [
            Record(f"line {row.line}", dict(zip(header, row.cells, strict=False)))
            for row in self.rows
        ]

    def show(self, row: Row) -> str:
        return f"line {row.line}, {show_value(self.separator.join(row.cells))},"

    def doubt(self, rows: list[Row], reading: str, remedy: str) -> list[str]:
        more = f" (as are {counted(len(rows) - 1, 'more line')})" * (len(rows) > 1)
        return [f"{self.show(row)} is taken as {reading}{more}; {remedy}" for row in rows[:1]]


def read_table(
    text: str, heading: Heading, options: Options = _DEFAULTS, known: Known = nothing_known
) -> Table:
    """Find the header, below any title. Failing that, take the separator under which the rows
    fit best. `heading` may see any row under any separator."""
    separators = [s for s in SEPARATORS.values() if s in text or s == " "]
    if (declared := _DECLARED.match(text)) and declared[1] in _SEPARATOR_NAMES:
        separators, text = [declared[1]], text[declared.end() - 1 :]
    if options.separator is not None:
        separators = [SEPARATORS.get(options.separator, options.separator)]
    is_stated = options.header or options.source_column or options.target_column
    notes: list[str] = []
    for separator in separators if options.header is not False else ():
        for row, header, keys in _candidates(text, separator, heading):
            table = Table(separator, header, list(rows_of(text, separator)), keys, [])
            is_header, doubts = (True, []) if is_stated else _weigh(table, row, known)
            if is_header:
                below = [other for other in table.rows if other.line > row.line]
                return table._replace(rows=below, notes=doubts)
            notes = notes or doubts
            if not row.marked:
                break  # a title does not follow an edge
    table = _without_header(text, separators, known)
    return table._replace(notes=notes + table.notes)


def _up_to_fault(rows: Iterator[Row]) -> tuple[list[Row], bool]:
    """The rows, and whether they are all. Under a wrong separator a fault means nothing."""
    kept = []
    with suppress(InvalidInput):
        for row in rows:
            kept.append(row)
        return kept, True
    return kept, False


def _candidates(
    text: str, separator: str, heading: Heading
) -> Iterator[tuple[Row, list[str], Sequence[int]]]:
    """The first rows that read like a header and have the columns of the rows below them."""
    sample, _ = _up_to_fault(islice(rows_of(text, separator), SAMPLE))
    for i, row in enumerate(sample):
        header = without_mark(row)
        if separator != " " and len(header) < len(row.cells):
            header = row.cells  # "#" heads a column of numbers
        keys = None if row.attributed else heading(header)
        if keys is None:
            continue
        below = [other.cells for other in sample[i + 1 :] if not other.marked]
        widest = max(map(len, below), default=len(header))
        if row.marked and (widest > len(header) or any(heading(c) is not None for c in below)):
            continue
        if separator != " " and not row.marked and sum(map(len, below)) < text.count(separator):
            widest = max(widest, len(header) * (i == 0))  # the last cells may all be empty
        if widest > max(keys, default=0) and (widest > 1 or len(header) == 1):
            yield row, header, keys


def _names(cells: list[str], keys: Sequence[int]) -> list[str]:
    return [cells[i] for i in keys if i < len(cells)]


def _recurs(header: list[str], keys: Sequence[int], rows: list[Row]) -> bool:
    """Whether a word that heads a column of names is also a name."""
    words = set(_names(header, keys))
    return any(
        not words.isdisjoint(row.cells)
        and without_mark(row) != header
        and not words.isdisjoint(_names(row.cells, keys))
        for row in rows
    )


def _weigh(table: Table, row: Row, known: Known) -> tuple[bool, list[str]]:
    """Whether a row that reads like a header is one, and a note if it could be otherwise."""
    header, keys = table.header or [], table.keys or ()
    if len(keys) != 2:
        return True, []
    others = [other for other in table.rows if other.line != row.line and not other.marked]
    above = [o for o in others if o.line < row.line and 1 < len(o.cells) <= len(header)]
    as_header = f"{table.show(row)} is taken as the header"
    # Where the vertices are `known`, `heading` has held the row against them already.
    recurs = known is nothing_known and _recurs(header, keys, table.rows)
    if recurs and not _heads_other_values(header, keys, others):
        if row.marked:
            return sorted(keys) != [0, 1], []
        # pandas writes these words above the edges, whatever the vertices are called.
        if header == ["source", "target"] and table.separator != " " and not above:
            return True, [f"{as_header}, though it names a vertex; --no-header reads it as an edge"]
        note = f"{table.show(row)} is taken as an edge, as it names a vertex; --header skips it"
        return False, [note] * (not above and not any(map(is_number, header)))
    if row.marked and not _in_both(others, keys) and _in_both(others, (0, 1)) and not above:
        return True, [f"{as_header}; with --no-header, the first two values of a line are the ends"]
    if not above:
        could_be_edge = not row.marked and _is_like_its_rows(header, keys, others)
        return True, [f"{as_header}; --no-header reads it as an edge"] * could_be_edge
    below = {name for o in others if o.line > row.line for name in _names(o.cells, keys)}
    shared = [sum(name in below or known(name) for name in _names(o.cells, keys)) for o in above]
    if max(shared) == 2 or (row.marked and len(above[0].cells) == len(header)):
        return False, []
    doubtful = [o for o, n in zip(above, shared, strict=True) if n or len(o.cells) == len(header)]
    return True, table.doubt(doubtful, "a title", "--no-header reads it as an edge")


def _is_like_its_rows(header: list[str], keys: Sequence[int], rows: list[Row]) -> bool:
    """As `bus0 bus1` is above `bus2 bus3`, and `u v 1.5` above any edge."""
    stems = {word.rstrip(digits) for word in _names(header, keys) if word[-1:].isdigit()}
    numbered = (name.rstrip(digits) for row in rows for name in _names(row.cells, keys))
    has_number = sorted(keys) == [0, 1] and any(map(is_number, header))
    return has_number or (bool(stems - {""}) and not stems.isdisjoint(numbered))


def _in_both(rows: list[Row], keys: Sequence[int]) -> int:
    """How many values two columns share, as the ends of edges mostly do."""
    first, second = ({row.cells[i] for row in rows if i < len(row.cells)} for i in keys)
    return len(first & second)


def _heads_other_values(header: list[str], keys: Sequence[int], rows: list[Row]) -> bool:
    """As `weight` stands above numbers, and `geometry` above lines: no edge would."""
    for i, word in enumerate(header):
        if i not in keys and not is_number(word):
            column = [row.cells[i] for row in rows[:SAMPLE] if i < len(row.cells)]
            if not word or (column and all(is_number(v) or "(" in v[1:] for v in column)):
                return True
    leading = {header[0], *(word for i, word in enumerate(header[:2]) if i not in keys)}
    return sorted(keys) != [0, 1] and all(leading.isdisjoint(row.cells[:2]) for row in rows)


def _without_header(text: str, separators: list[str], known: Known) -> Table:
    readings = []
    for separator in separators:
        rows, whole = _up_to_fault(rows_of(text, separator))
        rows = list(map(without_arrow, rows))
        merit = _merit(rows, separator, "\t" in separators, known) if len(separators) > 1 else ()
        readings.append((merit, whole, Table(separator, None, rows, (0, 1), [])))
    readings.sort(key=lambda reading: reading[0], reverse=True)
    merit, whole, table = readings[0]
    if not whole:
        list(rows_of(text, table.separator))  # which names the fault
    for rival_merit, _, rival in readings[1:2]:
        pairs = zip(table.rows, rival.rows, strict=False)
        differing = (a for a, b in pairs if not a.marked and a.cells[:2] != b.cells[:2])
        if rival_merit == merit and (row := next(differing, None)):
            table.notes.append(
                f"{table.show(row)} is split at {table.separator!r}; "
                f"--separator {_SEPARATOR_NAMES[rival.separator]} gives other vertices"
            )
    return table


def _merit(rows: list[Row], separator: str, has_tabs: bool, known: Known) -> tuple[int, ...]:
    """The greater, the more the rows look like pairs of names with, perhaps, further values."""
    rows = [row for row in rows if not row.marked or known(row.cells[0])] or rows
    pairs = [row.cells for row in rows if len(row.cells) > 1]
    widths = {len(row.cells) for row in rows}
    # In `0,0 1,0` and `a b 2,5`, commas are inside the values.
    inside = (
        separator == " "
        and not has_tabs
        and all(_WITH_INNER_COMMAS.fullmatch(cell) for cells in pairs for cell in cells)
    )
    return (
        sum(known(cells[0]) and known(cells[1]) for cells in pairs),
        sum(len(row.cells) > 1 for row in rows if row.attributed),
        len(pairs),
        len(widths) == 1,
        inside,
        _in_both(rows, (0, 1)),
    )


def use_decimal_points(records: list[Record], columns: Sequence[str], separator: str) -> None:
    """Rewrite decimal commas in these columns, unless a mark might be grouping thousands."""
    cells = [
        (r, column, r.values[column]) for r in records for column in columns if column in r.values
    ]
    commas = [cell for cell in cells if _DECIMAL_COMMA.fullmatch(cell[2])]
    points = [cell for cell in cells if "." in cell[2]]
    # A semicolon is the separator of those who write decimal commas.
    suspects = points if separator == ";" else commas
    mixed = bool(commas and points)
    if mixed or (suspects and all(_GROUPED.fullmatch(value) for _, _, value in suspects)):
        record, _, value = suspects[0]
        raise InvalidInput(
            f"{record.place}: {show_value(value)} is ambiguous, as its mark may group thousands "
            "or start the decimals; use decimal points only, in a comma-separated file"
        )
    for record, column, value in commas:
        record.values[column] = value.replace(",", ".")
