"""Which column, attribute or property holds what. Case, spaces and punctuation do not count."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from planeaug.reading.options import Options
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

_KINDS = ("nodeid", "nodename", "node", "busid", "bus", "junction", "vertex", "id", "name", "")
_SIDES = (("source", "target"), ("from", "to"), ("start", "end"), ("src", "dst"), ("u", "v"))
ENDS = (
    *((one + kind, other + kind) for kind in _KINDS for one, other in _SIDES),
    *((kind + one, kind + other) for kind in ("node", "bus") for one, other in ("12", "ab")),
    *((f"{kind}from", f"{kind}to") for kind in ("node", "bus")),
    ("bus0", "bus1"),
    ("hvbus", "lvbus"),
    ("fbus", "tbus"),
    ("fnode", "tnode"),
    ("anode", "bnode"),
    ("initnode", "termnode"),
    ("vertex1", "vertex2"),
    ("origin", "destination"),
    ("source", "destination"),
    ("tail", "head"),
)
DEGREES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
AXES = (
    ("x", "y"),
    ("xcoord", "ycoord"),
    ("xcoordinate", "ycoordinate"),
    ("coordx", "coordy"),
    ("posx", "posy"),
    ("easting", "northing"),
    *DEGREES,
)
CAPTIONS = ("name", "label")
IDS = ("nodeid", "id", "osmid", "busid", "vertexid", "node", "bus", "vertex", "nodename", *CAPTIONS)
EDGE_IDS = ("linkid", "edgeid", "key", "id", "name")
GEOMETRY = ("geometry", "wkt", "geom", "thegeom", "wktgeom")
BENDS = ("vertices", "bends", "waypoints", "points", "coords", "coordinates")
POSITION = ("pos", "position", "coordinates", "coords", *GEOMETRY, "drawnposition")

_SHAPEFILE_WIDTH = 10  # to which shapefiles cut their column names
_LONGEST = 200  # characters of a name that count; any row of data may be tried as a header
_SHOWN = 12
_PUNCTUATION = re.compile(r"[\W_]+")


class Record(NamedTuple):
    """A row, element or feature. `place` locates it in messages."""

    place: str
    values: dict[str, Any]


def columns_of(records: Iterable[Record], what: str) -> "Columns":
    return Columns(dict.fromkeys(key for record in records for key in record.values), what)


def plain(name: str) -> str:
    return _PUNCTUATION.sub("", name.casefold())


class Columns:
    """The names in a header, or all the attribute names of some records."""

    def __init__(self, names: Iterable[str], what: str) -> None:
        self.names = list(names)
        self._what = what
        self._spellings: dict[str, list[str]] = {}
        for name in self.names:
            # A unit in brackets, as in "x (m)", is not part of the name.
            stem = re.split(r"[(\[]", name[:_LONGEST])[0]
            self._spellings.setdefault(plain(stem), []).append(name)
        self._cut = [name for name in self.names if len(name) == _SHAPEFILE_WIDTH and plain(name)]

    def __str__(self) -> str:
        shown = ", ".join(map(show_value, self.names[:_SHOWN])) or "none"
        return f"the {self._what} have {shown}{', ...' * (len(self.names) > _SHOWN)}"

    def matching(self, known: str) -> list[str]:
        cut = [name for name in self._cut if known.startswith(plain(name))]
        return self._spellings.get(known, cut)

    def pairs(self, usual: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
        """Those of the usual pairs that are there, as they are spelt."""
        found = ((self.matching(first), self.matching(second)) for first, second in usual)
        return [(first[0], second[0]) for first, second in found if first and second]

    def first_pair(self, usual: Iterable[tuple[str, str]]) -> list[int] | None:
        """Where the first of the usual pairs stands among the names."""
        return next((list(map(self.names.index, pair)) for pair in self.pairs(usual)), None)

    def one(self, usual: Iterable[str], given: str | None = None, flag: str = "") -> str | None:
        """The column that the user names with `flag`, or else the first of the usual ones."""
        if given is None:
            found = next(filter(None, map(self.matching, usual)), [])
        else:
            found = [name for name in self.names if name == given] or self.matching(plain(given))
            if not found:
                raise InvalidInput(f"{flag} names {show_value(given)}, but {self}")
        if len(found) > 1 and flag:
            raise InvalidInput(
                f"the {self._what} have both {show_value(found[0])} and {show_value(found[1])}; "
                f"rename one, or choose with {flag}"
            )
        return found[0] if found else None

    def ends(self, options: Options) -> tuple[str, str] | None:
        given = options.source_column, options.target_column
        return self._pair(ENDS, given, ("--source-column", "--target-column"))

    def axes(self, options: Options) -> tuple[str, str] | None:
        return self._pair(AXES, (options.x_column, options.y_column), ("--x-column", "--y-column"))

    def _pair(
        self, usual: Sequence[tuple[str, str]], given: Sequence[str | None], flags: Sequence[str]
    ) -> tuple[str, str] | None:
        if not any(given):
            usual = [pair for pair in usual if all(map(self.matching, pair))][:1]
        first, second = (self.one((p[i] for p in usual), given[i], flags[i]) for i in (0, 1))
        if first is None and second is None:
            return None
        if first is None or second is None or first == second:
            raise InvalidInput(f"name two columns with {flags[0]} and {flags[1]}; {self}")
        return first, second
