"""Which spellings name one vertex."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

from .values import id_key

Mention = tuple[str, str | int]  # a place in the file, and the id that stands there

_WHOLE = re.compile(r"-?\d+(\.0+)?")
_AS_FLOAT = re.compile(r"-?\d+\.0+")


def identify(
    declared: Sequence[Mention], ends: Sequence[Mention], rule: str | None
) -> tuple[list[Mention], list[int], list[str]]:
    """Return the vertices, each as first mentioned; the vertex of each end; and notes.

    `ends` has the two ends of each edge in turn. Declared vertices are all different. An end is
    the vertex that is spelt just so, failing that one that a tool may have spelt otherwise, and
    failing that a new one. `rule` is the value of --names.
    """
    vertices = list(declared)
    number = _declared_numbers(declared)
    key: Callable[[str], str] = _composed
    if rule is not None:
        key = str if rule == "exact" else _loose
    elif _floats_are_integers(declared, ends):
        key = id_key
    similar = {key(text): v for text, v in reversed(number.items())}
    numbers, merged = [], []
    for mention in ends:
        if (v := number.get(text := str(mention[1]))) is None:
            v = number[text] = similar.setdefault(key(text), len(vertices))
            if v == len(vertices):
                vertices.append(mention)
            else:
                merged.append((mention, vertices[v]))
        numbers.append(v)
    notes = _note(merged, "the same vertex as", "--names exact keeps them apart")
    if rule is None:
        apart = _look_alikes(vertices, len(declared))
        notes += _note(apart, "another vertex than", "--names loose makes them one")
    return vertices, numbers, notes


def _declared_numbers(declared: Sequence[Mention]) -> dict[str, int]:
    number: dict[str, int] = {}
    repeats = [
        (declared[first], place)
        for v, (place, name) in enumerate(declared)
        if (first := number.setdefault(str(name), v)) != v
    ]
    if repeats:
        (place, name), other = repeats[0]
        raise InvalidInput(
            f"{counted(len(repeats), 'repeated vertex id')}; the first is {show(name)}, "
            f"in {place} and {other}"
        )
    return number


def _floats_are_integers(declared: Sequence[Mention], ends: Sequence[Mention]) -> bool:
    """pandas writes 7 as 7.0 in a column with a blank. But next to 7.1, that is another name."""
    columns = [[str(name) for _, name in part] for part in (declared, ends[::2], ends[1::2])]
    if not any(".0" in text for column in columns for text in column):
        return False
    if declared:
        return True
    if any(u != v and id_key(u) == id_key(v) for u, v in zip(*columns[1:], strict=True)):
        return False
    floats = {sum(_AS_FLOAT.fullmatch(text) is not None for text in c) for c in columns[1:]}
    names = {text for column in columns for text in column}
    has_fractions = any(re.fullmatch(r"-?\d*\.\d+", t) and not _WHOLE.fullmatch(t) for t in names)
    is_one_column = floats == {0, len(ends) // 2} and not has_fractions
    return is_one_column or all(map(_WHOLE.fullmatch, names))


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _loose(text: str) -> str:
    if text.isascii() and text.isdigit():
        return text.lstrip("0")
    key = " ".join(id_key(unicodedata.normalize("NFKC", text).strip()).casefold().split())
    return key.lstrip("0") if key.isdigit() else key


def _look_alikes(vertices: list[Mention], declared: int) -> list[tuple[Mention, Mention]]:
    if len(vertices) == declared:
        return []
    first: dict[str, int] = {}
    return [
        (vertex, vertices[earlier])
        for v, vertex in enumerate(vertices)
        if (earlier := first.setdefault(_loose(str(vertex[1])), v)) != v and v >= declared
    ]


def _note(pairs: list[tuple[Mention, Mention]], relation: str, remedy: str) -> list[str]:
    if not pairs:
        return []
    (place, name), (_, other) = pairs[0]
    more = f" (likewise {counted(len(pairs) - 1, 'more name')})" * (len(pairs) > 1)
    return [f"{place}: {show_value(name)} is {relation} {show_value(other)}{more}; {remedy}"]
