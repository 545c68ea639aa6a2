"""Single values of a record: a vertex's id, its position, an edge's line."""

import math
import re
import unicodedata
from typing import Any

from planeaug.model.graph import Point, is_ordered
from planeaug.model.network import as_point
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import is_printable, show_value

from .columns import AXES
from .text import as_list, parse_json

_MISSING = frozenset(("", "na", "n/a", "#n/a", "nan", "none", "null", "-"))
_WHOLE = re.compile(r"-?\d+\.0+")
_NUMBER = re.compile(r"[-+]?((\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?|inf|nan)", re.I)
_MEASURED = re.compile(r"[^(]*[^Z]M\s*\(", re.I)
_GEOJSON = re.compile(r"""\s*\{.*?["']type["']\s*:\s*["'](\w+)""", re.S)
_WKT = re.compile(r"\s*(?:SRID=\d+;\s*)?((?:MULTI)?(?:POINT|LINESTRING)[^A-Z].*)", re.I | re.S)


def is_missing(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().lower() in _MISSING
    return value is None or (isinstance(value, float) and math.isnan(value))


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def is_shape(value: object, kind: str) -> bool:
    """Whether it is WKT or GeoJSON that says it is a "point", or a "linestring"."""
    if isinstance(value, str) and (match := _WKT.match(value) or _GEOJSON.match(value)):
        return kind in match[1][:20].lower()
    if hasattr(value, "geom_type"):  # of shapely
        return kind in str(value.geom_type).lower()
    return isinstance(value, dict) and kind in str(value.get("type")).lower()


def _decoded(value: Any, place: str) -> Any:
    """A cell may hold JSON, or what Python printed. Objects of shapely describe themselves."""
    if not (isinstance(value, str) and re.match(r"\s*(\{|\[\s*[\[({])", value)):
        return getattr(value, "__geo_interface__", value)
    try:
        return parse_json(value.translate(str.maketrans("'()", '"[]')))
    except InvalidInput as error:
        raise InvalidInput(f"{place}: {show_value(value)} is {error}") from None


def vertex_id(value: object, place: str) -> str | int:
    """A name that JSON can hold as a key. networkx writes the name (0, 1) as a list."""
    if not isinstance(value, str) and not is_printable(value):
        raise InvalidInput(f"{place}: a vertex id is too long a number to print")
    if isinstance(value, float) and math.isfinite(value):
        return int(value) if value.is_integer() else repr(value)
    if (
        isinstance(value, list | tuple)
        and value
        and all(isinstance(x, str | int | float) for x in value)
    ):
        return ",".join(map(str, value))
    if value is None or value == "":
        raise InvalidInput(f"{place}: a vertex id is missing")
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InvalidInput(f"{place}: a vertex id is text or a number, not {show_value(value)}")
    return value


def id_key(name: str | float) -> str:
    """One key for 7, "7" and "7.0", and for both ways to encode "é": tools change between them."""
    text = unicodedata.normalize("NFC", str(name))
    return text.partition(".")[0] if ".0" in text and _WHOLE.fullmatch(text) else text


def position_of(value: Any, place: str) -> Point | None:
    """From a list, an object with x and y, a GeoJSON or WKT point, or text such as "(1, 2)"."""
    if isinstance(value := _decoded(value, place), dict):
        x, y = next((pair for pair in AXES if pair[0] in value), AXES[0])
        value = value.get("coordinates", [value.get(x), value.get(y)])
    if is_missing(value):
        return None
    if isinstance(value, str):
        if _WKT.match(value):
            parts = _wkt_parts(value, place)
            value = parts[0][0] if [len(part) for part in parts] == [1] else value
        elif len(numbers := re.split(r"[,;\s]+", value.strip("()[]! "))) in (2, 3):
            value = numbers
    return as_point(value, place)


def parts_with_heights(value: Any, place: str) -> list[tuple[list[Point], list[float | None]]]:
    return [
        ([as_point(point, place) for point in part], list(map(_height, part)))
        for part in _raw_parts(value, place)
    ]


def _height(point: Any) -> float | None:
    z = point[2] if len(point) > 2 else None
    return float(z) if isinstance(z, int | float) and abs(z) <= 1e100 else None


def inner_points(value: Any, place: str) -> list[Point]:
    """Bends, as positions or their coordinates in a row, in a list or in text. Anything
    else, such as a count of them, gives none."""
    if isinstance(value, str) and re.match(r"[\[(]\s*[\[(]\s*[-\d.]", value):
        value = [pair.split(",") for pair in re.findall(r"[\[(]([^\[\]()]+)[\])]", value)]
    elif isinstance(value, str):  # as in "5 5; 7 5"
        numbers = re.split(r"[\s,;]+", value.strip(" []()"))
        value = list(map(float, numbers)) if all(map(is_number, numbers)) else None
    if not is_ordered(value):
        return []
    # Two whole numbers are rather the ids of the ends.
    is_flat = all(isinstance(x, int | float) for x in value) and len(value) % 2 == 0
    if is_flat and (len(value) > 2 or any(x % 1 for x in value)):
        value = list(zip(value[::2], value[1::2], strict=True))
    points = [(p["x"], p.get("y")) if isinstance(p, dict) and "x" in p else p for p in value]
    return [as_point(p, place) for p in points] if all(map(is_ordered, points)) else []


def _raw_parts(value: Any, place: str) -> list[Any]:
    """The lines in WKT, in a GeoJSON geometry, or in a list of positions."""
    if is_missing(value := _decoded(value, place)):
        return []
    if isinstance(value, str):
        parts = _wkt_parts(value, place)
    elif isinstance(value, dict) and str(value.get("type")).lower() == "multilinestring":
        parts = as_list(value.get("coordinates"), place)
    else:
        parts = [value.get("coordinates") if isinstance(value, dict) else value]
    if any(len(as_list(part, place)) == 1 for part in parts):
        raise InvalidInput(f"{place}: a line needs two positions")
    return [part for part in parts if len(part)]


def line_of(value: Any, place: str) -> list[Point]:
    """One edge's course. Its parts are taken in order, each turned to follow the one before."""
    parts = [[as_point(point, place) for point in part] for part in _raw_parts(value, place)]
    line, *others = parts or [[]]
    if others and _distance_to_end(line[0], others[0]) < _distance_to_end(line[-1], others[0]):
        line.reverse()
    for part in others:
        line += (
            part[::-1] if math.dist(line[-1], part[0]) > _distance_to_end(line[-1], part) else part
        )
    return line


def _distance_to_end(point: Point, line: list[Point]) -> float:
    return min(math.dist(point, line[0]), math.dist(point, line[-1]))


def _wkt_parts(text: str, place: str) -> list[Any]:
    import numpy
    import shapely

    # Only these types go to GEOS, whose parser recurses on a nested collection.
    match = _WKT.match(text)
    geometry = None
    if match and match[1].isascii():
        with numpy.errstate(all="ignore"):
            geometry = shapely.from_wkt(match[1], on_invalid="ignore")
    if match is None or geometry is None:
        raise InvalidInput(
            f"{place}: {show_value(text)} is not a WKT point or line, nor GeoJSON; "
            "--geometry-column names another column"
        )
    heights = bool(geometry.has_z) and not _MEASURED.match(match[1])  # older GEOS takes M for Z
    parts = shapely.get_parts(geometry)
    return [shapely.get_coordinates(part, include_z=heights).tolist() for part in parts]
