"""From lines of text to rows of cells, under a given separator."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from planeaug.support.errors import InvalidInput

from . import limits

MARKS = ("#", "%", "//")

_WORD = re.compile(r'"((?:[^"]|"")*+)"|(\S+)')
_QUOTED = re.compile(r'(?:^|[\t;,| ])"')
_ARROW = re.compile(r"<?[-=–—]+>?|[→←↔]")
_ATTRIBUTES = {separator: re.compile(rf"[{separator}]\{{['}}]") for separator in "\t;,|"}
_ATTRIBUTES[" "] = re.compile(r"\s\{['\"}]")


class Row(NamedTuple):
    """marked      starts like a comment, outside quotes
    attributed  the attributes that networkx appends, which are not among the cells
    """

    line: int
    cells: list[str]
    marked: bool = False
    attributed: str = ""


def rows_of(text: str, separator: str) -> Iterator[Row]:
    """Yield the rows that are not blank. Cells are trimmed, and empty ones at the end dropped."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_BYTES))  # WKT can be long
    lines = enumerate(text.split("\n"), 1)
    for line, content in lines:
        marked = content.lstrip(" ").startswith(MARKS)
        tail = _ATTRIBUTES[separator].search(content) if "{" in content else None
        if tail and separator != " " and not _ends_with_attributes(content, tail.start()):
            tail = None
        if tail:
            content = content[: tail.start()]
        if separator == " ":
            marked = content.lstrip().startswith(MARKS)
            cells = _words(content, has_remarks=not (marked and tail))
        elif '"' in content:
            # A quotation mark in a comment must not swallow the lines below it.
            cells = _fields(line, content, None if marked else lines, separator)
        else:
            cells = _with_tuples(content.split(separator, limits.MAX_COLUMNS), separator, content)
        if len(cells) > limits.MAX_COLUMNS:
            raise InvalidInput(f"line {line} passes the limit of {limits.MAX_COLUMNS:,} columns")
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells, marked, tail.string[tail.start() :] if tail else "")


def _ends_with_attributes(content: str, start: int) -> bool:
    """Not so if the brace may stand inside a quoted value."""
    return content.rstrip().endswith("}") and not _QUOTED.search(content, 0, start)


def _words(content: str, has_remarks: bool) -> list[str]:
    """After two words, a bare # starts a remark."""
    if '"' in content:
        found = islice(_WORD.finditer(content), limits.MAX_COLUMNS + 1)
        words = [word[2] or " " + word[1].replace('""', '"') for word in found]  # never a bare #
    else:
        words = content.split(None, limits.MAX_COLUMNS)
    words = _with_tuples(words, " ", content)
    return words[: words.index("#", 2)] if has_remarks and "#" in words[2:] else words


def _fields(
    line: int, content: str, following: Iterator[tuple[int, str]] | None, separator: str
) -> list[str]:
    def rest() -> Iterator[str]:
        if following is not None:
            yield from (more + "\n" for _, more in following)
            raise InvalidInput(f"line {line} opens a quotation that never closes")

    try:
        feed = chain([content + "\n"], rest())
        return next(csv.reader(feed, delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InvalidInput(f"line {line}: {error}") from None


def _with_tuples(cells: list[str], separator: str, content: str) -> list[str]:
    """Python prints the name (0, 1) with a comma and a space, and nothing puts it in quotes."""
    if "(" not in content or separator not in ", " or len(cells) > limits.MAX_COLUMNS:
        return cells
    joined: list[str] = []
    pending: list[str] = []
    depth = 0
    for cell in cells:
        if pending or (cell.lstrip().startswith("(") and (separator == "," or "," in cell)):
            pending.append(cell)
            depth += cell.count("(") - cell.count(")")
            if depth <= 0:
                joined.append(separator.join(pending))
                pending, depth = [], 0
        else:
            joined.append(cell)
    return joined + pending


def is_arrow(cell: str) -> bool:
    return _ARROW.fullmatch(cell) is not None


def without_arrow(row: Row) -> Row:
    """In `a -> b` and `a -- b`, the second vertex is b."""
    if len(row.cells) > 2 and is_arrow(row.cells[1]):
        return row._replace(cells=[row.cells[0], *row.cells[2:]])
    return row


def without_mark(row: Row) -> list[str]:
    """The cells of a row that was made a comment."""
    if not row.marked:
        return row.cells
    first = row.cells[0].lstrip("#%/ ")
    return [first, *row.cells[1:]] if first else row.cells[1:]
