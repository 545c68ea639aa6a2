"""A vertex and its neighbours on each line: `1: 2 3 4`, or as networkx writes it, `1 2 3 4`."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from planeaug.model.graph import Name, PlaneGraph
from planeaug.model.network import Edge, Network
from planeaug.reading.adjusting import adjusted
from planeaug.reading.options import SEPARATORS, Options
from planeaug.reading.parsing.names import identify
from planeaug.reading.parsing.rows import MARKS, Row, rows_of
from planeaug.reading.parsing.tables import Table, read_table
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

_NETWORKX = re.compile(r"\s*#[^\n]*\n+# GMT [^\n]*\n+#[^\n]*\n")
_ORDER = re.compile(r"\s*(?:N\s*=\s*|Graph \d+, order )([0-9]{1,18})\.?\s*")
_TUPLE = re.compile(r"\([^()]*\)")
_LAST_NAME = re.compile(r"[^\s(]+ +\S+:")  # as in the edge `a b:`
_TIGHT = re.compile(r"\w+:[\w,]*")
_HEAD = re.compile(r"[^:\t;|]+:(\s[^:]*)?|\s*\d+\s*:[-\d\s]*")


def read_stated_lists(text: str, options: Options) -> PlaneGraph | Network | None:
    """Read a file that says what it is, by colons or networkx's first lines, or that --format
    calls lists. For any other, return None."""
    start = _NETWORKX.match(text)
    if start:
        text = "\n" * start[0].count("\n") + text[start.end() :]
    elif _has_colons(text):
        return _with_colons(text, options)
    elif options.format != "adjlist":
        return None
    if start and not options.comments and (written := _as_networkx_wrote_it(text, options)):
        return _graph(written, options, one_sided=True)
    table = read_table(text, lambda cells: None, replace(options, header=False))
    if attributed := next((row for row in table.rows if row.attributed), None):
        raise InvalidInput(
            f"line {attributed.line} has attributes, as networkx's multiline adjlist does, which "
            "is not read; use write_adjlist"
        )
    table = table._replace(keys=None).data(options.comments)
    if start:
        _require_a_list_for_each(table.rows, "; a name with spaces needs another delimiter")
    return _graph(table, options, one_sided=True)


def _as_networkx_wrote_it(text: str, options: Options) -> Table | None:
    """It gives each vertex one line and writes no further comment, which shows its delimiter and
    that a # is part of a name."""
    for name, separator in SEPARATORS.items():
        if separator in text and options.separator in (None, name, separator):
            with suppress(InvalidInput):
                quoted = re.sub(r"(?<= )#(?=\s)", '"#"', text) if separator == " " else text
                rows = list(rows_of(quoted, separator))
                heads = {row.cells[0] for row in rows}
                listed = {cell for row in rows for cell in row.cells[1:]}
                is_bare = any(
                    r.marked and len(r.cells) == 1 and r.cells[0] not in listed for r in rows
                )
                if len(heads) == len(rows) and listed and listed <= heads and not is_bare:
                    return Table(separator, None, rows, None, [])
    return None


def read_evident_lists(table: Table, options: Options) -> PlaneGraph | Network | None:
    """Read a table without a header as lists if each vertex heads one line, and each edge is
    listed at both ends, or else once with some line left bare. If not, return None."""
    if {len(row.cells) for row in table.rows if not row.marked} <= {2}:
        return None
    table = table._replace(keys=None).data(options.comments)
    rows = table.rows
    heads = {row.cells[0] for row in rows}
    if len(heads) < len(rows) or any(
        row.attributed or len(set(row.cells)) < len(row.cells) for row in rows
    ):
        return None
    darts = {(row.cells[0], name) for row in rows for name in row.cells[1:]}
    mutual = sum((v, u) in darts for u, v in darts)
    widths = {len(row.cells) for row in rows}
    each_once = not mutual and 1 in widths and all(v in heads for _, v in darts)
    if not darts or not (each_once or 4 * mutual >= 3 * len(darts)):
        return None
    notes = []
    if len(widths) == 1:  # rows of equal length could be edges with weights
        notes.append(
            f"{table.show(rows[0])} is taken as a vertex and its neighbours, as the lines list "
            "each other; --format csv takes the first two values of each line as an edge"
        )
    return _graph(table._replace(notes=notes or table.notes), options, one_sided=False)


def _has_colons(text: str) -> bool:
    if ":" not in text:
        return False
    lines = [
        line for line in map(str.strip, text.split("\n")) if line and not line.startswith(MARKS)
    ]
    if lines and _ORDER.fullmatch(lines[0]):
        return True
    if all(map(_TIGHT.fullmatch, lines)):  # `1:2,3` is also the edge from "1:2" to "3"
        parts = [line.replace(":", ",").rstrip(",").split(",") for line in lines]
        darts = {(head, name) for head, *names in parts for name in names}
        if darts and all((v, u) in darts for u, v in darts):
            return True
    heads = [
        line.partition(":")[0]
        for line in lines
        if _HEAD.fullmatch(line) and not _LAST_NAME.fullmatch(line)
    ]
    # In `a,Site: 1` the colon is part of a name, and in `a b {'weight': 1}` of the attributes.
    heads = [h for h in heads if "{" not in h and ("," not in h or _TUPLE.fullmatch(h.strip()))]
    if any(" " in head.strip() and not head.startswith("(") for head in heads):
        # In `a b: 3` it stands before a weight, and nothing lists `a b`.
        listed = {name.strip(" []") for line in lines for name in line.partition(":")[2].split(",")}
        if listed.isdisjoint(map(str.strip, heads)):
            return False
    return 3 * len(heads) > 2 * len(lines)


def _with_colons(text: str, options: Options) -> PlaneGraph | Network:
    lines = text.split("\n")
    heads, tails = [], []
    for line in lines:
        head, _, tail = line.partition(":")
        heads.append(head.strip())
        tail = tail.strip().removesuffix(";")  # as nauty's showg writes it
        tails.append(tail[1:-1] if tail[:1] + tail[-1:] in ("[]", "{}") else tail)
    has_commas = any(
        "," in _TUPLE.sub("", tail) or " " in head.replace(", ", ",")
        for line, head, tail in zip(lines, heads, tails, strict=True)
        if ":" in line and not head.startswith(MARKS)
    )
    separator = "," if has_commas else " "
    listed = {row.line: row.cells for row in rows_of("\n".join(tails), separator)}
    rows: list[Row] = []
    declared = None
    for number, (line, head) in enumerate(zip(lines, heads, strict=True), 1):
        if not rows and (order := _ORDER.fullmatch(line)):
            declared = number, int(order[1])
        elif ":" in line and head:
            cells = [head.strip('"'), *listed.get(number, ())]
            rows.append(Row(number, cells, head.startswith(MARKS)))
        elif line.strip() and not head.startswith(MARKS):
            raise InvalidInput(f"line {number}, {show_value(line)}, is not `vertex: neighbours`")
    table = Table(" ", None, rows, None, []).data(options.comments)
    if declared and declared[1] != len(table.rows):
        raise InvalidInput(
            f"line {declared[0]} declares {counted(declared[1], 'vertex', 'vertices')}, but "
            f"{len(table.rows):,} have a list"
        )
    table = table._replace(rows=_without_terminators(table.rows, declared is not None))
    if declared:
        _require_a_list_for_each(table.rows)
    return _graph(table, options, one_sided=options.format == "adjlist")


def _without_terminators(rows: list[Row], declared: bool) -> list[Row]:
    """The Edge Addition Planarity Suite closes a list with the number below the first vertex."""
    heads = {row.cells[0] for row in rows}
    for end in {"-1", "0"} - heads:
        closed = [row.cells[-1] == end for row in rows]
        if declared or (all(closed) and (end == "-1" or "1" in heads)):
            rows = [
                row._replace(cells=row.cells[:-1]) if row.cells[-1] == end else row for row in rows
            ]
    return rows


def _require_a_list_for_each(rows: list[Row], advice: str = "") -> None:
    heads = {row.cells[0] for row in rows}
    for row in rows:
        if lost := [name for name in row.cells[1:] if name not in heads]:
            raise InvalidInput(f"line {row.line} lists {show(lost[0])}, which has no line{advice}")


def _graph(table: Table, options: Options, *, one_sided: bool) -> PlaneGraph | Network:
    """With `one_sided`, some edges may be listed at both ends and others at one."""
    rows = table.rows
    if not rows:
        raise InvalidInput("the file lists no vertex")
    options.require_no_tables("lists of neighbours")
    if row := next((row for row in rows if "" in row.cells), None):
        raise InvalidInput(f"line {row.line}: a vertex id is missing")
    heads = [(f"line {row.line}", row.cells[0]) for row in rows]
    ends = [
        (place, end)
        for (place, head), row in zip(heads, rows, strict=True)
        for name in row.cells[1:]
        for end in (head, name)
    ]
    try:
        vertices, numbers, notes = identify(heads, ends, options.names)
    except InvalidInput as error:
        raise InvalidInput(
            f"{error}; a file holds one graph with one list for each vertex, and a name with "
            "spaces needs quotes"
        ) from None
    names: list[Name] = [name for _, name in vertices]
    notes = table.notes + notes
    darts = Counter(zip(numbers[::2], numbers[1::2], strict=True))
    lone = [(u, v) for u, v in darts if (v, u) not in darts]
    if lone and any(u != v and (v, u) in darts for u, v in darts):
        u, v = lone[0]
        fault = f"line {rows[u].line}: {show(names[u])} lists {show(names[v])}, but not the reverse"
        if not one_sided:
            raise InvalidInput(
                f"{fault}; --format adjlist takes every listed pair as an edge, and --format csv "
                "the first two values of each line"
            )
        notes.append(f"{fault}; every listed pair is taken as an edge")
    edges = []
    for (u, v), count in darts.items():
        if u <= v or (v, u) not in darts:
            edges += [Edge(min(u, v), max(u, v))] * max(count, darts[v, u])
    if not lone:
        rotation: list[list[int]] = [[] for _ in names]
        for u, v in darts.elements():
            rotation[u].append(v)
        graph = PlaneGraph(rotation, names, notes=notes + _about_sorted_lists(rotation, options))
        with suppress(InvalidInput):
            kept = (
                adjusted(graph, Options(largest_component=True))
                if options.largest_component
                else graph
            )
            if isinstance(kept, PlaneGraph):
                return kept.validated()
        if not options.embed:
            notes.append("the order of the neighbours is not used, as it is no plane rotation")
    return Network(names, [None] * len(names), edges, notes=notes)


def _about_sorted_lists(rotation: list[list[int]], options: Options) -> list[str]:
    """Their order may be plane by chance, as every order of a tree's is."""
    has_choice = any(len(ring) > 2 for ring in rotation)
    is_sorted = all(u < v for ring in rotation for u, v in pairwise(ring))
    note = "the lists are sorted, and that order is kept as the embedding; --embed computes another"
    return [note] * (has_choice and is_sorted and not options.embed)
