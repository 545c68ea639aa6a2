"""Steps that the tests of the formats share."""

import zipfile

import networkx
import pytest

import planeaug
from planeaug.reading.objects import as_plane_graph


def saved(folder, content, name="input"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def plane(path, **options):
    return as_plane_graph(planeaug.read(path, **options))


def refusal(path, **options):
    with pytest.raises(planeaug.InvalidInput) as caught:
        plane(path, **options)
    return str(caught.value)


def named_edges(graph):
    """The edges of a plane graph, as a set of sets of names."""
    return {
        frozenset((graph.name(u), graph.name(v)))
        for u, ring in enumerate(graph.rotation)
        for v in ring
    }


def pairs(edges):
    return set(map(frozenset, edges))


def node_link(graph):
    """With the key "edges", for which networkx 3.4 renamed an argument."""
    is_old = networkx.__version__.startswith("3.3")
    return networkx.node_link_data(graph, **{"link" if is_old else "edges": "edges"})


def save_layer(frame, path, kml_driver="KML"):
    """As GDAL writes it. That of pyogrio 0.10 cannot zip a Shapefile. It lacks LIBKML, and its
    other driver for KML makes a placemark's name and description of the first two columns."""
    import pyogrio

    if path.suffix == ".zip":
        frame.to_file(folder := path.with_name("parts"))
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for part in sorted(folder.iterdir()):
                archive.write(part, f"a{part.suffix}")
    elif path.suffix not in (".kml", ".kmz"):
        frame.to_file(path)
    elif "LIBKML" in pyogrio.list_drivers():
        frame.to_file(path, driver=kml_driver)
    else:
        pytest.skip("this GDAL cannot write columns to KML")
