"""How to read a file: the keyword arguments of `read`, which are also the command's flags."""

import codecs
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from planeaug.model.annotations import Source as Source
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
NAMES = ("exact", "loose")
JOINS = ("ids", "coordinates")
TABLE_NAME = re.compile(r".*\.(csv|tsv|txt)(\.gz)?", re.I)


@dataclass(frozen=True)
class Options:
    format: str | None = None
    encoding: str | None = None
    nodes: Source | None = None
    id_column: str | None = None
    x_column: str | None = None
    y_column: str | None = None
    source_column: str | None = None
    target_column: str | None = None
    geometry_column: str | None = None
    snap: float | None = None
    largest_component: bool = False
    subdivide: bool = False
    embed: bool = False
    layer: str | None = None
    # Where a file can be read in two ways. None lets the file's own evidence decide.
    header: bool | None = None
    comments: bool | None = None
    separator: str | None = None
    names: str | None = None
    join: str | None = None
    heights: bool | None = None
    fold_twins: bool = False
    # What a file holds besides, and is used only when asked for.
    position_column: str | None = None
    circuits_column: str | None = None
    omit: Sequence[str] = ()
    more_edges: Sequence[Source] = ()

    def require_no_tables(self, kind: str) -> None:
        if self.nodes is not None or self.more_edges:
            flag = "--more-edges" if self.more_edges else "--nodes"
            raise InvalidInput(f"{flag} goes with a table of edges, and this is {kind}")


OPTION_NAMES = tuple(field.name for field in fields(Options))


def checked_options(given: Mapping[str, Any]) -> Options:
    for name, value in given.items():
        if name not in OPTION_NAMES:
            raise TypeError(f"unknown option {name!r}; choose from {', '.join(OPTION_NAMES)}")
        is_text = name.endswith("_column") or name in ("format", "encoding", "layer")
        if is_text and not isinstance(value, str | None):
            raise InvalidInput(f"{name} is text, not {show_value(value)}")
        if name in ("header", "comments", "heights") and not isinstance(value, bool | None):
            raise InvalidInput(f"{name} is True, False or None, not {show_value(value)}")
    for name in ("omit", "more_edges"):  # one, or a list of them
        value = given.get(name) or ()
        given = {**given, name: tuple(value) if isinstance(value, list | tuple) else (value,)}
    options = Options(**given)
    for rule in options.omit:
        if not isinstance(rule, str) or "=" not in rule:
            raise InvalidInput(f"--omit takes COLUMN=VALUE, not {show_value(rule)}")
    for name, choices in (("separator", SEPARATORS), ("names", NAMES), ("join", JOINS)):
        value = getattr(options, name)
        if value not in (None, *choices, *(SEPARATORS.values() if name == "separator" else ())):
            raise InvalidInput(
                f"unknown {name} {show_value(value)}; choose from {', '.join(choices)}"
            )
    snap: Any = options.snap
    if snap is not None and not (
        isinstance(snap, Real) and not isinstance(snap, bool) and not snap < 0 and snap <= 1e100
    ):
        raise InvalidInput(f"--snap takes a distance from 0 to 1e100, not {show_value(snap)}")
    if options.encoding is not None:
        require_encoding(options.encoding)
    return options


def require_encoding(name: str) -> None:
    try:
        "\n".encode(name)  # also refuses codecs such as zlib, which do not give text
        if codecs.lookup(name).name not in ("idna", "punycode"):  # these take quadratic time
            return
    except (LookupError, ValueError):
        pass
    raise InvalidInput(f"unknown encoding {show_value(name)}; try utf-8, cp1252 or utf-16")
