"""The command's JSON files, with their names turned into numbers."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from .chords import Costs
from .cuts import ANY_NUMBER
from .embedding import edge
from .plane import brief

FORMAT = "planeaug/1"
# The keys of a certificate that hold vertices: how many lists deep, and how many in each list.
_VERTICES = {
    "demands": (3, None),
    "pair": (1, None),
    "removed": (1, None),
    "parts": (2, None),
    "clash": (2, None),
    "between": (2, 2),
    "costs": (2, 2),
}


class BadFile(Exception):
    """A file cannot be read as a graph, a solution or a certificate."""


def load(path: str, keys: list[str]) -> dict[str, Any]:
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        if not data.strip():
            raise BadFile(f"{path}: the file is empty")
        # Given bytes, json detects UTF-8, UTF-16 and byte-order marks.
        content = json.loads(data, object_pairs_hook=_without_duplicates)
    except OSError as error:
        raise BadFile(f"{path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise BadFile(f"{path}: broken JSON: {error}") from None
    if isinstance(content, list) and "edges" in keys:
        raise BadFile(f"{path}: a bare list of pairs has no rotation; use `planeaug check`")
    if not isinstance(content, dict):
        raise BadFile(f"{path}: expected a JSON object")
    if content.get("format", FORMAT) != FORMAT:
        raise BadFile(f"{path}: unknown format {brief(content['format'])}; expected {FORMAT!r}")
    for key in keys:
        if key not in content:
            raise BadFile(f"{path}: the key {key!r} is missing")
    return content


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key: which of its values counts differs from reader to reader."""
    for key, times in Counter(key for key, _ in pairs).items():
        if times > 1:
            raise ValueError(f"duplicate key {brief(key)}")
    return dict(pairs)


def numbered(value: Any, number: dict[str, int], depth: int = 2, first: int | None = None) -> Any:
    """Turn the names `depth` lists deep into numbers, or only the `first` few of each list. All
    else stays for the checks to refuse."""
    if not depth:
        return number.get(str(value), str(value)) if type(value) in (str, int) else value
    if not isinstance(value, list):
        return value
    names = value[:first] if depth == 1 else value
    return [numbered(name, number, depth - 1, first) for name in names] + value[len(names) :]


def number_certificate(certificate: dict[str, Any], number: dict[str, int]) -> None:
    cuts = certificate["cuts"] if isinstance(certificate.get("cuts"), dict) else {}
    for entries in [certificate], certificate.get("regions"), cuts.get("rows"), cuts.get("tree"):
        for entry in entries if isinstance(entries, list) else ():
            for key in entry.keys() & _VERTICES if isinstance(entry, dict) else ():
                entry[key] = numbered(entry[key], number, *_VERTICES[key])


def costs_in(certificate: dict[str, Any], n: int, path: str) -> tuple[Costs, int]:
    """Return the costs and their scale. They are part of the question, so they must be right."""
    rows, scale = certificate["costs"], certificate.get("scale", 1)
    if not (_is_below(scale, ANY_NUMBER) and scale):
        raise BadFile(f"{path}: the scale {brief(scale)} is no positive whole number")
    if not isinstance(certificate.get("recurrence", False), bool):
        raise BadFile(f"{path}: the key 'recurrence' is neither true nor false")
    if not isinstance(rows, list):
        raise BadFile(f"{path}: the costs are not a list")
    costs = {}
    for place, row in enumerate(rows, 1):
        is_three = isinstance(row, list) and len(row) == 3
        if not (is_three and all(map(_is_below, row, (n, n, ANY_NUMBER))) and row[0] != row[1]):
            raise BadFile(f"{path}: row {place} of the costs is not two vertices and a whole cost")
        costs[edge(row[0], row[1])] = row[2]
        if len(costs) < place:
            raise BadFile(f"{path}: row {place} of the costs repeats a pair")
    return costs, scale


def _is_below(value: object, limit: int) -> bool:
    return type(value) is int and 0 <= value < limit
