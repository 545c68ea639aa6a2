"""Columns that could be part of the network. Each is used on request, or else named in a note.

`notes` is the list that a function adds to.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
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
    "retired|decommissioned|disused|removed"
)
_YES, _NO = "true|1|yes|y|t|on", "false|0|no|n|f|off"
# By the name of a column, the values that may put a link out of use. None stands for the rarest.
_STATUS = {
    rf"(is)?({_IDLE}|deleted|outage)": _YES,
    r"(is|normally)?(open|closed)": None,
    r"(is)?(active|enabled|energi[sz]ed|operational|available|inuse)|.*in(service|operation)": _NO,
    r".*status.*": rf"(?!({_YES}|open|active|cv|inservice|existing|ok)$).+",
    r".*": rf"{_IDLE}|closed",
}
_CIRCUITS = re.compile(r"parall|circuits|multiplicity")
_MOST_CIRCUITS = 100
_ABOUT = ("crs", "bbox", "meta", "metadata", "options", "tags")
_NAMES = {*IDS, *(word for pair in ENDS for word in pair)}
_AXIS = re.compile(r"(?i:(?<![a-z])(x|y|lon|lng|lat|longitude|latitude)(?![a-z]))|[a-z][XY]$")


def _cells(records: Iterable[Record]) -> dict[str, list[Any]]:
    cells = defaultdict(list)
    for _, values in records:
        for column, value in values.items():
            if value is not None and not (isinstance(value, str | float) and is_missing(value)):
                cells[column].append(value)
    return cells


def _text(value: object) -> str:
    """For a single value; "" for any other, and for an integer too long to print."""
    with suppress(ValueError):
        if isinstance(value, str | Real) or getattr(value, "ndim", 1) == 0:
            return id_key(str(value))
    return ""


def kept(records: list[Record], noun: str, options: Options, notes: list[str]) -> list[bool]:
    """Which records --omit leaves in. `noun` is "edge" or "vertex"."""
    keep, plural = [True] * len(records), {"vertex": "vertices"}.get(noun)
    cells = _cells(records)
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
        values = [value for value in values if isinstance(value, str) and value[:1].isalpha()]
    counts = Counter(map(_text, values))
    rising = sorted(filter(None, counts), key=counts.__getitem__)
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
        with suppress(InvalidInput):
            if odd := [r.place for r in records if column in r.values and _count(r, column) != 1]:
                notes.append(
                    f"{counted(len(odd), 'edge')} counted as one link each, whatever "
                    f"{show_value(column)} says; the first is {odd[0]}; --circuits-column "
                    f"{quote(column)} goes by that number"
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

    def is_data(value: object) -> bool:
        if not isinstance(value, dict):
            return isinstance(value, list) and bool(value)
        is_nested = any(isinstance(x, list | dict) for x in value.values())
        return is_nested or not value.keys().isdisjoint(map(str, network.names))

    keys = [key for key, x in document.items() if key not in (*used, *_ABOUT) and is_data(x)]
    return [f"the JSON's {', '.join(map(show_value, keys[:6]))} not used; {advice}"] * bool(keys)


def other_ids(records: list[Record], column: str, links: Iterable[Sequence[Any]]) -> list[str]:
    """The columns that hold each id that the links use, in other rows than this one does."""
    used = {_text(end) for link in links for end in link[1:3]}

    def rows(name: str) -> dict[str, int]:
        found = ((_text(values.get(name)), i) for i, (_, values) in enumerate(records))
        return {text: i for text, i in found if text in used}

    full = (c for c, values in _cells(records).items() if c != column and len(values) >= len(used))
    # Row numbers without a heading are no rival to a column that is called an id.
    rivals = (c for c in full if (c or "id" not in plain(column)) and not _AXIS.search(c))
    return [
        c for c in rivals if used and len(found := rows(c)) == len(used) and found != rows(column)
    ]


def other_positions(records: list[Record], chosen: Sequence[Point | None]) -> list[str]:
    """Coordinates that give another drawing than the chosen ones, or the only one."""
    cells = _cells(records)
    full = [column for column in cells if 2 * len(cells[column]) >= len(records)]
    rivals: list[tuple[str, Iterable[Any]]] = [
        (f"--position-column {quote(column)}", [values.get(column) for _, values in records])
        for column in full
        if not is_number(_text(cells[column][0])) and plain(column) not in _NAMES
    ]
    for x, y in columns_of(records, "").pairs(AXES):
        pairs = [(v[x], v.get(y)) if not is_missing(v.get(x)) else None for _, v in records]
        rivals.insert(0, (f"--x-column {quote(x)} --y-column {quote(y)}", pairs))
    for flags, given in rivals:
        with suppress(InvalidInput):
            points = [position_of(value, "") for value in given]
            if len(set(points)) > max(1, len(records) / 2) and not is_same_drawing(chosen, points):
                return [f"the vertices have coordinates that are not used; {flags} takes them"]
    if any(chosen):
        return []
    numbers = [
        c for c in full if plain(c) not in _NAMES and c and len(set(map(_text, cells[c]))) > 1
    ]
    numbers = [column for column in numbers if all(is_number(_text(x)) for x in cells[column])]
    shown = ", ".join(map(show_value, numbers[:6]))
    note = f"the vertices' {shown} could be coordinates; --x-column and --y-column name two"
    return [note] * (len(numbers) > 1)


def other_courses(records: list[Record], used: str | None, placed: bool) -> list[str]:
    """Lines in a column that is not `used`, or the only coordinates that there are."""
    cells = _cells(records)
    for column, values in cells.items():
        with suppress(ValueError):
            first = values[0]
            is_list = not is_number(_text(first)) and len(inner_points(first, "")) > 1
            is_copy = plain(column) in BENDS or str(first) == str(cells.get(used or "", [0])[0])
            if not is_copy and (is_list or is_shape(first, "linestring")):
                flag = f"--geometry-column {quote(column)}"
                return [f"the edges have courses that are not used; {flag} takes them"]
    axes = [show_value(column) for column in cells if _AXIS.search(column)]
    advice = "list them with the vertices, as in a table for --nodes, or as a WKT `geometry`"
    note = f"the edges' {', '.join(axes[:4])} could be coordinates, and are not used; {advice}"
    return [note] * (len(axes) > 3 and not placed and used not in cells)
