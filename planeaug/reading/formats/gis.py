"""A layer of a Shapefile, a GeoPackage or KML, taken as GeoJSON. pyogrio reads the first two."""

import math
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from planeaug.model.network import Network
from planeaug.reading.options import Options, Source
from planeaug.reading.parsing.source import Bytes
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import pyogrio_for
from planeaug.support.wording import show, show_value

from .geojson import read_geojson
from .gis_files import Copies, Dataset

_SHOWN = 20
_NO_SYSTEM = ('["Undefined Cartesian SRS"', '["Undefined geographic SRS"', '["Undefined SRS"')


class _Layer(NamedTuple):
    name: str
    dataset: Dataset
    number: int
    kind: str


def read_gis(source: Bytes, path: Source, options: Options) -> Network:
    with tempfile.TemporaryDirectory(prefix="planeaug-") as folder:
        datasets = Copies(Path(folder), options).of(source, path)
        needs_gdal = any(dataset.features is None for dataset in datasets)
        gdal = pyogrio_for("reading a Shapefile or GeoPackage") if needs_gdal else None
        with _complaints(gdal, folder):
            layers = _layers(gdal, datasets)
            layer = _chosen(gdal, layers, options.layer, datasets)
        with _complaints(gdal, folder) as complaints:
            document = _collection(gdal, layer)
    try:
        network = read_geojson(document, options)
    except InvalidInput as error:
        raise InvalidInput(f"layer {show(layer.name)}: {error}") from None
    if len(layers) > 1 and options.layer is None:
        network.notes.insert(0, f"read the layer {show(layer.name)}, the only one with lines")
    network.notes += [*layer.dataset.notes, *complaints]
    return network


@contextmanager
def _complaints(gdal: Any, folder: str) -> Iterator[list[str]]:
    """GDAL's errors as ours, and its first warning as a note, without the name of our copy."""

    def said(complaint: object) -> str:
        return " ".join(str(complaint).replace(folder, "").split())[:200]

    notes: list[str] = []
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            yield notes
        except InvalidInput:
            raise
        except UnicodeError:
            raise InvalidInput(
                "an attribute is not in the file's code page; name it, as in --encoding cp1252"
            ) from None
        except (RuntimeError, ValueError, LookupError, gdal._err.CPLE_BaseError) as error:
            raise InvalidInput(f"GDAL cannot read it: {said(error)}") from None
    notes += [f"GDAL warns: {said(w.message)}" for w in caught if w.category is RuntimeWarning][:1]


def _layers(gdal: Any, datasets: list[Dataset]) -> list[_Layer]:
    """A zipped Shapefile goes by its own name, unless it takes its folder's to tell it apart."""
    layers = []
    for dataset in datasets:
        listed = [(dataset.name, "Unknown")] if dataset.name else gdal.list_layers(dataset.file)
        layers += [_Layer(name, dataset, i, kind) for i, (name, kind) in enumerate(listed) if kind]
    short = [
        x.name.rpartition("/")[2] if x.dataset.file.suffix == ".shp" else x.name for x in layers
    ]
    uses, seen = Counter(short), Counter[str]()
    for i, layer in enumerate(layers):
        name = short[i] if uses[short[i]] == 1 else layer.name
        seen[name] += 1
        layers[i] = layer._replace(name=name if seen[name] == 1 else f"{name} ({seen[name]})")
    return layers


def _chosen(gdal: Any, layers: list[_Layer], given: str | None, datasets: list[Dataset]) -> _Layer:
    if given is None:
        found = [layer for layer in layers if _has_lines(gdal, layer)]
    else:
        found = [layer for layer in layers if layer.name == given]
        found = found or [layer for layer in layers if layer.name.lower() == given.lower()]
    if len(found) > 1:
        what = "layers have lines" if given is None else "layers have that name"
        raise InvalidInput(f"{len(found):,} {what}: {_listed(found)}; choose one with --layer")
    if found and (given is None or _has_lines(gdal, found[0])):
        return found[0]
    if given is None:
        fault = "no layer has lines"
    else:
        state = "has no lines" if found else "is not there"
        fault = f"--layer names {show_value(given)}, which {state}"
    notes = [note for dataset in datasets for note in dataset.notes][:1]
    raise InvalidInput("; ".join([fault, f"the layers are: {_listed(layers)}", *notes]))


def _listed(layers: list[_Layer]) -> str:
    names = ", ".join(show(layer.name) for layer in layers[:_SHOWN]) or "none"
    return names + ", ..." * (len(layers) > _SHOWN)


def _has_lines(gdal: Any, layer: _Layer) -> bool:
    if (features := layer.dataset.features) is not None:
        shapes = (shape for x in features if x["geometry"] for shape in x["geometry"]["geometries"])
        return any("LineString" in shape["type"] for shape in shapes)
    if "Point" in layer.kind or "Polygon" in layer.kind:
        return False
    most = 1 if "LineString" in layer.kind else None
    file = layer.dataset.file
    asked = {"max_features": most, "encoding": "latin1" if file.suffix == ".shp" else None}
    shapes = gdal.raw.read(file, layer=layer.number, columns=[], **asked)[2]
    if most:
        return len(shapes) > 0
    parts = shapely.from_wkb(shapes, on_invalid="ignore")
    while len(parts) and not (shapely.get_dimensions(parts) == 1).any():
        parts = shapely.get_parts(
            parts[shapely.get_type_id(parts) == shapely.GeometryType.GEOMETRYCOLLECTION]
        )
    return len(parts) > 0


def _collection(gdal: Any, layer: _Layer) -> dict[str, Any]:
    file, _, encoding, _, features = layer.dataset
    if features is not None:
        return {"crs": "EPSG:4326", "features": features}
    about, ids, shapes, fields = gdal.raw.read(
        file, layer=layer.number, encoding=encoding, return_fids=True, datetime_as_string=True
    )
    columns = {
        name: list(map(_value, x.tolist())) for name, x in zip(about["fields"], fields, strict=True)
    }
    if file.suffix == ".gpkg":  # where a column of ids may have become the table's key
        key = gdal.read_info(file, layer=layer.number)["fid_column"]
        columns |= {} if key.lower() == "fid" else {key: ids.tolist()}
    rows = [{name: x[i] for name, x in columns.items()} for i in range(len(shapes))]
    features = [
        {"geometry": _geometry(shape, i), "properties": rows[i]} for i, shape in enumerate(shapes)
    ]
    crs = None if any(name in (about["crs"] or "") for name in _NO_SYSTEM) else about["crs"]
    return {"type": "FeatureCollection", "crs": crs, "features": features}


def _value(value: object) -> object:
    """A column of whole numbers with a blank arrives as floats."""
    if isinstance(value, float):
        return None if math.isnan(value) else int(value) if value.is_integer() else value
    return value


def _geometry(shape: bytes | None, index: int) -> Any:
    try:
        geometry = shapely.from_wkb(shape)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InvalidInput(
            f"feature {index + 1} has a faulty geometry: {str(error).strip()}"
        ) from None
    return None if geometry is None or geometry.is_empty else geometry.__geo_interface__
