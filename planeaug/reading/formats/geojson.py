"""GeoJSON: lines are edges, and points name vertices."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import compress
from typing import Any

from planeaug.model.graph import is_ordered
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing import unused
from planeaug.reading.parsing.columns import CAPTIONS, ENDS, IDS, Columns, Record, columns_of, plain
from planeaug.reading.parsing.lines import Shape, network_of_lines
from planeaug.reading.parsing.records import EdgeRecord, Vertex, crs_name
from planeaug.reading.parsing.text import as_list
from planeaug.reading.parsing.values import id_key, is_missing, vertex_id
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

_KEYS = ("features", "geometry", "geometries", "coordinates", "properties", "links")
_FEATURE_ID = "feature id"  # the name under which a feature's own id joins its properties


def read_geojson(document: dict[str, Any], options: Options) -> Network:
    if document.get("type") == "Topology":
        raise InvalidInput("the file is TopoJSON; convert it to GeoJSON")
    points: list[Shape] = []
    lines: list[Shape] = []
    ignored: list[tuple[str, str]] = []
    for record, geometry in _features(document):
        kind, coordinates = str(geometry.get("type")).lower(), geometry.get("coordinates")
        is_empty = coordinates is None or (is_ordered(coordinates) and not len(coordinates))
        if kind == "multipoint" and not is_empty and len(as_list(coordinates, record.place)) == 1:
            kind, coordinates = "point", as_list(coordinates, record.place)[0]
        if kind == "point" and not is_empty:
            points.append(Shape(record, coordinates))
        elif kind in ("linestring", "multilinestring", "linearring"):
            lines.append(Shape(record, None if is_empty else geometry))
        elif not geometry and _names_its_ends(record):
            lines.append(Shape(record, None))
        else:
            what = (
                show(geometry["type"]) if isinstance(geometry.get("type"), str) else "no geometry"
            )
            ignored.append((record.place, "empty Point" if kind == "point" else what))
    kinds = ", ".join(list(dict.fromkeys(what for _, what in ignored))[:5])
    if not lines and not points:
        raise InvalidInput(
            f"the GeoJSON has no LineString or MultiLineString{f', only {kinds}' * bool(kinds)}"
        )
    network = network_of_lines(lines, lambda links: _vertices(points, options, links), options)
    if not lines and len(network.names) != 1:
        raise InvalidInput("the GeoJSON has points, but no LineString or MultiLineString")
    network.crs = crs_name(document.get("crs"))
    if ignored:
        network.notes.append(
            f"{counted(len(ignored), 'feature')} ignored, being neither point nor line: {kinds}; "
            f"the first is {ignored[0][0]}"
        )
    keep = unused.kept([point.record for point in points], "vertex", options, [])
    network.notes += _unused(list(compress(points, keep)), network)
    network.notes += unused.other_keys(document, _KEYS, network, 'features go under "features"')
    return network


def _features(document: dict[str, Any]) -> Iterator[tuple[Record, dict[str, Any]]]:
    for number, feature in enumerate(as_list(document.get("features", [document]), "features"), 1):
        place = f"feature {number}"
        if not isinstance(feature, dict):
            raise InvalidInput(f"{place} is not an object, but {show_value(feature)}")
        values = feature.get("properties")
        values = values if isinstance(values, dict) else {}
        if "id" in feature:
            values = {**values, _FEATURE_ID: feature["id"]}
        pending = [feature.get("geometry", feature)]
        while pending:
            geometry = pending.pop()
            if isinstance(geometry, dict) and geometry.get("geometries"):
                pending += reversed(as_list(geometry["geometries"], place))
            else:
                yield Record(place, values), geometry if isinstance(geometry, dict) else {}


def _names_its_ends(record: Record) -> bool:
    """A link that nobody drew, such as a switch, is a link all the same."""
    filled = (key for key, value in record.values.items() if not is_missing(value))
    return bool(Columns(filled, "").pairs(ENDS))


def _vertices(
    points: list[Shape], options: Options, links: list[EdgeRecord] | None
) -> tuple[list[Vertex], list[str]]:
    """The points that have an id. Of several properties, take the one that the lines refer to."""
    records = [record for record, _ in points]
    columns = columns_of(records, "points")
    used = {id_key(vertex_id(end, link.place)) for link in links or () for end in link[1:3]}
    if options.id_column is not None:
        candidates = [columns.one((), options.id_column, "--id-column") or ""]
    else:
        candidates = [name for usual in (*IDS, "featureid") for name in columns.matching(usual)]

    def merit(column: str) -> int:
        values = (record.values.get(column) for record, _ in points)
        keys = [id_key(value) for value in values if isinstance(value, str | int | float)]
        if links is not None:
            return len(used.intersection(keys))
        is_caption = plain(column) in CAPTIONS and len(set(keys)) < len(keys)
        return 0 if is_caption else len(set(keys))

    column = max(candidates, key=merit, default=None)
    if column is None or not (options.id_column or merit(column)):
        return [], []
    is_open = links and not options.id_column and merit(column) == len(used)
    return [
        Vertex(record, record.values[column], as_point(coordinates, record.place))
        for record, coordinates in points
        if record.values.get(column) not in (None, "")
    ], unused.doubt_about_ids(records, column, links or []) if is_open else []


def _unused(points: list[Shape], network: Network) -> list[str]:
    """A point without an id at a vertex only repeats it."""
    taken = set(network.positions)

    def is_taken(point: Shape) -> bool:
        with suppress(InvalidInput):
            return as_point(point.geometry, "") in taken
        return False

    stray = [point.record.place for point in points if not is_taken(point)]
    return [
        f"{counted(len(stray), 'point')} without an id, and at no vertex, ignored; the first is "
        f"{place}; --id-column names a property that makes vertices of points"
        for place in stray[:1]
    ]
