"""Columns that could be part of the network. Each is used on request, or else named in a note.

`notes` is the list that a function adds to.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import product
from numbers import Real
from shlex import quote
from typing import Any

from planeaug.model.geometry import is_same_drawing
from planeaug.model.graph import Point
from planeaug.model.network import Network
from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

from .columns import AXES, BENDS, ENDS, IDS, Record, columns_of, plain
from .values import id_key, inner_points, is_missing, is_number, is_shape, position_of

_IDLE = (
    "inactive|disabled|outofservice|notinservice|underconstruction|planned|proposed|abandoned|"
    "retired|decommissioned|disused|removed|offline|disconnected|broken"
)
_BUSY = "active|enabled|energi[sz]ed|operational|available|inuse|online|connected|built|service"
_YES, _NO = "true|1|yes|y|t|on", "false|0|no|n|f|off|out"
# By the name of a column, the values that may put a link out of use. None stands for the rarest.
_STATUS = {
    rf"(is)?({_IDLE}|deleted|outage)": _YES,
    r"(is|normally)?(open|closed)": None,
    rf"(is)?({_BUSY})|.*in(service|operation)|.*state|st": f"{_NO}|{_IDLE}|closed",
    r".*status.*": rf"(?!({_YES}|open|active|cv|inservice|existing|ok)$).+",
    r".*": rf"{_IDLE}|closed",
}
_IDLE_WORD = re.compile("|".join(x[:2] for x in f"{_IDLE}|open|closed".split("|")), re.I)
_CIRCUITS = re.compile(r"parall|circuits|multiplicity|^(n|no|num|number)(of)?(lines|cables|pipes)")
_SINGLE = re.compile(r"1|[01][.,]\d+|false|no", re.I)
_MOST_CIRCUITS = 100
_ABOUT = ("crs", "bbox", "meta", "metadata", "options", "tags")
_NAMES = {*IDS, *(word for pair in ENDS for word in pair)}
_AXIS = re.compile(r"(?i:(?<![a-z])(x|y|lon|lng|lat|longitude|latitude)(?![a-z]))|[a-z][XY]$")


def by_column(records: Iterable[Record]) -> dict[str, list[Any]]:
    """The values in each column, from the first that is not missing."""
    cells: dict[str, list[Any]] = {}
    for _, values in records:
        for column, value in values.items():
            if column in cells or not is_missing(value):
                cells.setdefault(column, []).append(value)
    return cells


def _text(value: object) -> str:
    """For a single value; "" for any other, and for an integer too long to print."""
    if isinstance(value, str):
        return id_key(value)
    is_single = isinstance(value, Real) or getattr(value, "ndim", 1) == 0
    is_long = isinstance(value, int) and value.bit_length() > 999
    return id_key(str(value)) if is_single and not is_long else ""


def kept(records: list[Record], noun: str, options: Options, notes: list[str]) -> list[bool]:
    """Which records --omit leaves in. `noun` is "edge" or "vertex"."""
    keep, plural = [True] * len(records), {"vertex": "vertices"}.get(noun)
    cells = by_column(records)
    for rule in options.omit:
        name, _, value = rule.partition("=")
        for column in [column for column in cells if plain(column) == plain(name)]:
            hits = [_text(v.get(column)).casefold() == _text(value).casefold() for _, v in records]
            keep = [stays and not hit for stays, hit in zip(keep, hits, strict=True)]
            notes += [f"--omit {rule} leaves out {counted(sum(hits), noun, plural)}"] * any(hits)
    settled = _NAMES | {plain(rule.partition("=")[0]) for rule in options.omit}
    for column, values in cells.items():
        if plain(column) not in settled and (off := _idle(column, values, len(records))):
            places = [place for place, values in records if _text(values.get(column)) in off]
            flags = " ".join(f"--omit {quote(f'{column}={value}')}" for value in off[:4])
            notes.append(
                f"{counted(len(places), noun, plural)} with {show_value(column)} "
                f"{show_value(off[0])}{' or the like' * (len(off) > 1)} counted like the others; "
                f"the first is {places[0]}; {flags} leaves {'them' if places[1:] else 'it'} out"
            )
    return keep


def _idle(column: str, values: list[Any], total: int) -> list[str]:
    pattern = next(off for name, off in _STATUS.items() if re.fullmatch(name, plain(column)))
    if pattern == _STATUS[".*"]:  # only a few words tell, so spare long columns the rest
        values = [x for x in values if isinstance(x, str) and _IDLE_WORD.match(x)]
    counts = Counter(map(_text, values))
    rising = sorted((text for text in counts if not is_missing(text)), key=counts.__getitem__)
    words = list(map(plain, rising))
    if {"open", "closed"} <= set(words):  # a closed valve is off, but so is an open switch
        pattern = f"{_IDLE}|{min('closed', 'open', key=words.index)}"
    off = [x for x, word in zip(rising, words, strict=True) if re.fullmatch(pattern or ".+", word)]
    is_all = sum(counts[value] for value in off) == total
    return off[: len(off) > 1] if is_all else off  # the commonest value is the normal one


def circuits(records: list[Record], options: Options, notes: list[str]) -> list[int]:
    """For how many links each record of an edge stands, which is none if it is omitted."""
    keep, columns = kept(records, "edge", options, notes), columns_of(records, "edges")
    if column := columns.one((), options.circuits_column, "--circuits-column"):
        return [stays * _count(record, column) for stays, record in zip(keep, records, strict=True)]
    for column in (name for name in columns.names if _CIRCUITS.search(plain(name))):
        texts = ((place, _text(values.get(column))) for place, values in records)
        if odd := [place for place, x in texts if not (is_missing(x) or _SINGLE.fullmatch(x))]:
            notes.append(
                f"{counted(len(odd), 'edge')} counted as one link each, whatever {column!r} says; "
                f"the first is {odd[0]}; --circuits-column {quote(column)} goes by that number"
            )
    return list(map(int, keep))


def _count(record: Record, column: str) -> int:
    text = _text(record.values.get(column)).replace(",", ".")
    number = 1 if is_missing(text) else float(text) if is_number(text) else -1
    if not 0 <= number <= _MOST_CIRCUITS:
        fault = f"{show_value(text)} is no number of circuits from 0 to {_MOST_CIRCUITS}"
        raise InvalidInput(f"{record.place}: {fault}")
    return max(int(number), number > 0)  # PyPSA gives a weak line a fraction of a circuit


def other_ends(records: list[Record], ends: tuple[str, str]) -> list[str]:
    """A second pair of columns that chains up as ends do, and gives another graph."""

    def pairs(columns: tuple[str, str]) -> list[tuple[str, str]]:
        return [(_text(v.get(columns[0])), _text(v.get(columns[1]))) for _, v in records]

    for rival in columns_of(records, "").pairs(ENDS):
        if set(rival) == set(ends):
            continue
        ours, theirs = pairs(ends), pairs(rival)
        names = {x for a, b in zip(ours, theirs, strict=True) for x in zip(a, b, strict=True)}
        is_renaming = len(names) == len(dict(names)) == len({new for _, new in names})
        chains = {u for u, _ in theirs if u} & {v for _, v in theirs}
        if chains and not is_renaming and list(map(set, ours)) != list(map(set, theirs)):
            flags = f"--source-column {quote(rival[0])} --target-column {quote(rival[1])}"
            return [f"the ends are {ends[0]!r} and {ends[1]!r}; {flags} gives another graph"]
    return []


def other_keys(
    document: dict[str, Any], used: Sequence[str], network: Network, advice: str
) -> list[str]:
    """The members of a JSON object that list something, or say something of each vertex."""

    def is_by_vertex(value: object) -> bool:
        return isinstance(value, dict) and not value.keys().isdisjoint(map(str, network.names))

    def is_data(key: str, value: object) -> bool:
        inner = list(value.values()) if isinstance(value, dict) else []
        is_nested = any(isinstance(x, list | dict) and x for x in (*inner, [] if inner else value))
        return any(map(is_by_vertex, inner)) if key in _ABOUT else is_nested or is_by_vertex(value)

    keys = [key for key, x in document.items() if key not in used and is_data(key, x)]
    return [f"the JSON's {', '.join(map(show_value, keys[:6]))} not used; {advice}"] * bool(keys)


def other_ids(records: list[Record], column: str, links: Iterable[Sequence[Any]]) -> list[str]:
    """The columns that hold each id that the links use, in other rows than this one does."""
    used = {_text(end) for link in links for end in link[1:3]}

    def rows(name: str) -> dict[str, int]:
        found = ((_text(values.get(name)), i) for i, (_, values) in enumerate(records))
        return {text: i for text, i in found if text in used}

    full = (c for c, x in by_column(records).items() if c != column and len(x) >= len(used))
    # Row numbers without a heading are no rival to a column that is called an id.
    rivals = (c for c in full if (c or "id" not in plain(column)) and not _AXIS.search(c))
    return [c for c in rivals if used and rows(c).keys() == used and rows(c) != rows(column)]


def doubt_about_ids(records: list[Record], column: str, links: Sequence[Any]) -> list[str]:
    """Only its name speaks for a column of ids if another fits the edges as well."""
    for rival in other_ids(records, column, links)[:1]:
        flag = f"--id-column {quote(rival)}"
        if column not in other_ids(records, rival, links):
            raise InvalidInput(f"the edges name vertices by {rival!r}, not {column!r}; pass {flag}")
        if not plain(column).endswith("id"):
            raise InvalidInput(
                f"the edges may name vertices by {column!r} or by {rival!r}, which gives another "
                f"graph; pass --id-column {quote(column)} or {flag}"
            )
        return [f"the edges are taken to name vertices by {column!r}; {flag} gives another graph"]
    return []


def other_positions(records: list[Record], chosen: Sequence[Point | None]) -> list[str]:
    """Coordinates that give another drawing than the chosen ones, or the only one."""
    cells = by_column(records)
    full = [c for c in cells if 2 * len(cells[c]) >= len(records) and plain(c) not in _NAMES]
    rivals: list[tuple[str, list[Any]]] = [
        (f"--position-column {quote(column)}", [values.get(column) for _, values in records])
        for column in full
        if not is_number(_text(cells[column][0]))
    ]
    for x, y in columns_of(records, "").pairs(AXES):
        pairs = [(v[x], v.get(y)) if not is_missing(v.get(x)) else None for _, v in records]
        rivals.insert(0, (f"--x-column {quote(x)} --y-column {quote(y)}", pairs))
    for flags, given in rivals:
        with suppress(InvalidInput):
            if [position_of(x, "") for x in given[:99]] == chosen[:99] and all(chosen):
                continue  # the columns that were taken
            points = [position_of(value, "") for value in given]
            if len(set(points)) > max(1, len(records) / 2) and not is_same_drawing(chosen, points):
                return [f"the vertices have coordinates that are not used; {flags} takes them"]
    if any(chosen):
        return []
    texts = {c: {x for x in map(_text, cells[c]) if not is_missing(x)} for c in full}
    numbers = [c for c in full if c and len(texts[c]) > 1 and all(map(is_number, texts[c]))]
    shown = ", ".join(map(show_value, numbers[:6]))
    note = f"the vertices' {shown} could be coordinates; --x-column and --y-column name two"
    return [note] * (len(numbers) > 1)


def other_courses(records: list[Record], used: str | None, placed: bool) -> list[str]:
    """Lines in a column that is not `used`, or the only coordinates that there are."""
    cells = by_column(records)
    for column, i in product(cells, (0, -1)):  # either may be damaged
        with suppress(ValueError):
            value = cells[column][i]
            is_list = not is_number(_text(value)) and len(inner_points(value, "")) > 1
            is_copy = plain(column) in BENDS or str(value) == str(cells.get(used or "", [0])[i])
            if not is_copy and (is_list or is_shape(value, "linestring")):
                flag = f"--geometry-column {quote(column)}"
                return [f"the edges have courses that are not used; {flag} takes them"]
    axes = [show_value(column) for column in cells if _AXIS.search(column)]
    advice = "list them with the vertices, as in a table for --nodes, or as a WKT `geometry`"
    note = f"the edges' {', '.join(axes[:4])} could be coordinates, and are not used; {advice}"
    return [note] * (len(axes) > 3 and not placed and used not in cells)
