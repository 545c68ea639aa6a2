"""The placemarks of KML, as GeoJSON features.

GDAL would follow links, drop attributes, and end a line at a position that it cannot read.
"""

import posixpath
import re
from collections.abc import Collection, Iterator
from typing import Any
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from planeaug.model.network import as_point
from planeaug.reading.parsing.listings import NUMBER
from planeaug.reading.parsing.markup import LINE, parse_xml
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show, show_value

Feature = dict[str, Any]

_POSITION = re.compile(rf"{NUMBER},{NUMBER}(,{NUMBER})?")
_SHAPES = ("Point", "LineString", "LinearRing", "Polygon", "Track")


def layers_of(
    text: str, name: str, members: Collection[str], heights: bool | None
) -> Iterator[tuple[str, list[Feature]]]:
    """Each folder that holds placemarks. `name` is this file's among the `members` of its archive,
    which are all read, so a link to one of them leaves nothing out."""
    root = parse_xml(text)
    for link in root.iter("NetworkLink"):
        target = (link.findtext(".//href") or "").strip()
        member = posixpath.normpath(posixpath.join(posixpath.dirname(name), target))
        if member not in members and unquote(member) not in members:
            raise InvalidInput(
                f"{link.attrib[LINE]}: the network link to {show_value(target)} is not followed, "
                "so a part would be missing; save its content in the file, or delete it"
            )
    for folder in root.iter():
        if placemarks := folder.findall("Placemark"):
            title = (folder.findtext("name") or "").strip()
            features = [_feature(placemark, heights) for placemark in placemarks]
            yield title or posixpath.basename(name).rpartition(".")[0] or "kml", features


def _feature(placemark: Element, heights: bool | None) -> Feature:
    values = {"name": (placemark.findtext("name") or "").strip()}
    values |= {data.get("name", ""): data.findtext("value", "") for data in placemark.iter("Data")}
    values |= {data.get("name", ""): data.text or "" for data in placemark.iter("SimpleData")}
    shapes, pending = [], list(reversed(placemark))
    while pending:
        if (element := pending.pop()).tag in _SHAPES:
            shapes.append(_shape(element, heights))
        else:
            pending += reversed(element)
    if len(shapes) > 1 and all(shape["type"] == "LineString" for shape in shapes):
        shapes = [{"type": "MultiLineString", "coordinates": [x["coordinates"] for x in shapes]}]
    properties = {name: text for name, text in values.items() if text}
    return {"properties": properties, "geometry": {"geometries": shapes} if shapes else None}


def _shape(shape: Element, heights: bool | None) -> dict[str, Any]:
    """A shape lies on the ground, whatever its altitudes, unless it says otherwise."""
    if shape.tag == "Track":
        words = [",".join((at.text or "").split()) for at in shape.iter("coord")]
    else:
        parts = (shape.findtext(".//coordinates") or "").split(",")
        words = ",".join(part.strip() for part in parts).split()
    place = f"the <{show(shape.tag)}> in {shape.attrib[LINE]}"
    is_raised = heights or "clamp" not in (shape.findtext("altitudeMode") or "clamp")
    points = []
    for word in words:
        if not _POSITION.fullmatch(word):
            raise InvalidInput(f"{place}: {show_value(word)} is not longitude,latitude")
        numbers = word.split(",")
        points.append([*as_point(numbers, place), *map(float, numbers[2:] if is_raised else ())])
    if shape.tag in ("Point", "Polygon"):
        return {"type": shape.tag, "coordinates": points[0] if points else None}
    if len(words) < 2:
        raise InvalidInput(f"{place}: a line needs two positions")
    return {"type": "LineString", "coordinates": points}
