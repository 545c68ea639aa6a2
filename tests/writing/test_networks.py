"""What -o writes, read back by other libraries."""

import gzip
import json
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest
import shapely.geometry
from format_helpers import pairs, plane, saved
from format_samples import AT, DRAWINGS, EDGES

import planeaug
from planeaug.cli import main
from planeaug.writing.planar_code import planar_code


def solved(folder, content, name, *flags):
    output = folder / name
    assert main(["solve", str(saved(folder, content)), "-o", str(output), *flags]) == 0
    return output


def test_graphml_marks_new_edges_and_keeps_names_as_text(tmp_path):
    names = ['<a href="x">', "b & c\n", "]]>é"]
    rotation = {names[0]: names[1:2], names[1]: names[::2], names[2]: names[1:2]}
    graph = nx.read_graphml(solved(tmp_path, json.dumps({"rotation": rotation}), "out.graphml"))
    assert list(graph) == names
    assert pairs((u, v) for u, v, new in graph.edges(data="new") if new) == pairs([names[::2]])
    assert set(json.loads(graph.nodes[names[0]]["rotation"])) == set(names[1:])


def test_geojson_has_the_old_courses_and_new_ones_that_cross_nothing(tmp_path):
    document = json.loads(solved(tmp_path, DRAWINGS["osmnx.graphml"], "out.geojson").read_text())
    assert document["crs"]["properties"]["name"] == "epsg:32633"
    lines = [f for f in document["features"] if f["geometry"]["type"] == "LineString"]
    old = [f["properties"] for f in lines if not f["properties"]["new"]]
    assert pairs((link["source"], link["target"]) for link in old) == pairs(EDGES)
    assert len(lines) == len(EDGES) + 2
    for line in lines:
        course, link = line["geometry"]["coordinates"], line["properties"]
        assert (tuple(course[0]), tuple(course[-1])) == (AT[link["source"]], AT[link["target"]])
    for one, other in combinations((shapely.geometry.shape(f["geometry"]) for f in lines), 2):
        assert one.intersection(other).difference(shapely.MultiPoint([*AT.values()])).is_empty


@pytest.mark.parametrize("name", ["o.json", "o.pc", "o.graphml", "o.geojson", "o.GraphML.gz", "o"])
def test_the_output_reads_back_without_bridges(tmp_path, name):
    graph = plane(solved(tmp_path, DRAWINGS["osmnx.graphml"], name))
    assert (graph.edge_count, graph.fixed) == (8, True)
    assert not nx.has_bridges(nx.Graph(dict(enumerate(graph.rotation))))


@pytest.mark.parametrize(
    ("n", "start"), [(255, b"\xff\2"), (256, b"\0\1\0\0\2"), (65536, b"\0\0\0\0\1\0\0\0\0\0\2")]
)
@pytest.mark.slow
def test_planar_code_widens_when_it_must(tmp_path, n, start):
    cycle = [[(v + 1) % n, (v - 1) % n] for v in range(n)]
    assert planar_code(cycle).startswith(start)
    assert next(planeaug.read_all(saved(tmp_path, planar_code(cycle)))).rotation == cycle


def test_a_stream_gets_one_header_or_one_line_a_graph(tmp_path):
    assert solved(tmp_path, "Bg\nBg\n", "out.pc").read_bytes().count(b">>planar_code<<") == 1
    lines = gzip.decompress(solved(tmp_path, "Bg\nBg\n", "out.json.gz").read_bytes()).splitlines()
    assert [pairs(json.loads(line)["edges"]) for line in lines] == [pairs([(0, 2)])] * 2


def test_standard_output_holds_nothing_else(tmp_path, capsysbinary):
    command = ["solve", str(saved(tmp_path, "Bg\n")), "-o", "-"]
    assert main(command) == 0
    assert json.loads(capsysbinary.readouterr().out)["format"] == "planeaug/1"
    assert main([*command, "--output-format", "planar_code"]) == 0
    assert len(capsysbinary.readouterr().out) == len(">>planar_code<<") + 1 + 3 * 3


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("Bg\n", "out.geojson", "needs coordinates"),
        ("Bg\nBg\n", "out.graphml", "holds one graph"),
        ("Bg\n", "out.csv", ".csv is not written"),
        ('{"rotation": {"\\u0001": []}}', "out.graphml", "XML cannot hold"),
    ],
)
def test_a_refused_output_leaves_the_old_file(tmp_path, capsys, content, name, message):
    output = saved(tmp_path, "precious", name)
    assert main(["solve", str(saved(tmp_path, content)), "-o", str(output)]) == 2
    assert message in capsys.readouterr().err
    assert output.read_text() == "precious"


def test_solving_json_imports_nothing_heavy(tmp_path):
    script = "import sys, planeaug.cli; planeaug.cli.main(sys.argv[1:]); print(*sys.modules)"
    path = saved(tmp_path, DRAWINGS["own.json"])
    command = [sys.executable, "-c", script, "solve", path, "-o", tmp_path / "out.json"]
    words = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert {"feasible", "planeaug.reading.formats"} <= words
    assert not words & {"networkx", "numpy", "shapely", "z3", "xml"}
