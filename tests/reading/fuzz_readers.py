"""Fuzz the readers with atheris: only InvalidInput may come out. docs/formats.md has the command.

The first byte of an input chooses the options and the file's role, and the rest is the file.
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from itertools import islice
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["planeaug"]):
    import planeaug
    from planeaug.model import snapping  # noqa: F401
    from planeaug.reading.formats import gexf, gis, graphml, ipe_solutions, matrix_market  # noqa: F401
    from planeaug.reading.formats.solutions import read_costs, read_solution
    from planeaug.reading.objects import as_plane_graph

from exchange_samples import TEXT_FILES, binary_files, shapefile_parts
from format_samples import GRAPH_FILES, NODES_CSV, SIDE_FILES

OPTIONS = [
    {},
    {"snap": 0.5, "subdivide": True},
    {"largest_component": True, "embed": True},
    {"header": False, "comments": False, "names": "loose", "heights": True, "fold_twins": True},
    {"header": True, "comments": True, "names": "exact", "join": "ids"},
    {"format": "adjlist"},
]
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
EDGES, FILE = FOLDER / "pairs.csv", FOLDER / "input"
EDGES.write_bytes(GRAPH_FILES["pairs.csv"])
(FOLDER / "drawing").write_bytes(GRAPH_FILES["ids.geojson"])
GRAPH = as_plane_graph(planeaug.read(FOLDER / "drawing"))
SHAPEFILE = shapefile_parts(FOLDER, "copy-")


def read_graphs(path, **options):
    for graph in islice(planeaug.read_all(path, **options), 5):
        with suppress(planeaug.InvalidInput):
            as_plane_graph(graph)


def read_as_part(extension):
    for name, content in SHAPEFILE.items():
        (FOLDER / name).write_bytes(FILE.read_bytes() if name.endswith(extension) else content)
    read_graphs(FOLDER / "copy-tail.shp")


ROLES = [
    *(lambda options=options: read_graphs(FILE, **options) for options in OPTIONS),
    lambda: read_graphs(EDGES, nodes=FILE),
    lambda: planeaug.check(GRAPH, read_solution(FILE, GRAPH), "2-edge"),
    lambda: read_costs(FILE, GRAPH),
    *(lambda name=name: read_as_part(name[-4:]) for name in SHAPEFILE),
]


def try_one(data):
    FILE.write_bytes(data[1:])
    with suppress(planeaug.InvalidInput):
        ROLES[sum(data[:1]) % len(ROLES)]()


def seeds():
    nodes = len(OPTIONS)  # the first role after those
    for role in range(len(OPTIONS)):
        yield from (bytes([role]) + content for content in GRAPH_FILES.values())
    others = [*(text.encode() for text in TEXT_FILES.values()), *binary_files(FOLDER)]
    yield from (b"\0" + content for content in others)
    yield from (bytes([role]) + part for role, part in enumerate(SHAPEFILE.values(), nodes + 3))
    yield bytes([nodes]) + NODES_CSV.encode()
    yield from (bytes([nodes + i]) + text.encode() for i in (1, 2) for text in SIDE_FILES)
    yield bytes([nodes + 1]) + GRAPH_FILES["figure.ipe"]


if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    corpus = FOLDER / "corpus"
    corpus.mkdir()
    for number, seed in enumerate(seeds()):
        (corpus / str(number)).write_bytes(seed)
    atheris.Setup([*sys.argv, "-timeout=20", str(corpus)], try_one)
    atheris.Fuzz()
