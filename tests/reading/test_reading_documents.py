"""Files that hold one graph: JSON, GeoJSON, GraphML and GML."""

import gzip
import json

import networkx as nx
import pytest
from format_helpers import named_edges, node_link, pairs, plane, refusal, saved
from format_samples import (
    AT,
    CLOCKWISE,
    DRAWINGS,
    LINES,
    NAMED_LINES,
    collection,
    cyclic,
    drawing,
    feature,
    graphml,
)

import planeaug

SAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "crlf and blank lines": lambda text: ("\n" + text).replace("\n", "\r\n\r\n").encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", DRAWINGS)
def test_every_format_gives_the_drawn_embedding_by_content_alone(tmp_path, name, saving):
    graph = plane(saved(tmp_path, SAVINGS[saving](DRAWINGS[name])))
    assert cyclic(graph.named_rotation(graph.rotation)) == CLOCKWISE
    assert dict(zip(graph.names, graph.positions, strict=True)) == AT
    assert graph.fixed
    assert len(planeaug.augment(graph).edges) == 2


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gml,
        nx.write_edgelist,
        lambda graph, path: path.write_text(json.dumps(node_link(graph))),
    ],
)
def test_what_networkx_writes_is_read(tmp_path, write):
    graph = nx.Graph([("Zürich", "a&b"), ("a&b", "<c>"), ("<c>", "7")])
    graph.edges["a&b", "<c>"].update(weight=1.5, kind="x, y")
    write(graph, tmp_path / "input")
    assert named_edges(plane(tmp_path / "input")) == pairs(graph.edges)


def test_yed_bends_are_mirrored_with_their_vertices(tmp_path):
    assert plane(saved(tmp_path, DRAWINGS["yed.graphml"])).bends == {(0, 1): ((2, -1),)}


@pytest.mark.parametrize(
    ("content", "crs"),
    [
        (DRAWINGS["osmnx.graphml"], "epsg:32633"),
        (DRAWINGS["zoo.gml"], "OGC:CRS84"),
        (
            collection(*LINES, crs={"type": "name", "properties": {"name": "EPSG:3857"}}),
            "EPSG:3857",
        ),
        (collection(*LINES), None),
    ],
)
def test_the_reference_system_is_kept(tmp_path, content, crs):
    assert planeaug.read(saved(tmp_path, content)).crs == crs


def test_gml_may_repeat_edges_and_labels(tmp_path):
    nodes = "".join(f'node [ id {v} label "None" ]' for v in range(3))
    edges = "edge [ source 0 target 1 ]" * 2 + "edge [ source 1 target 2 ]"
    path = saved(tmp_path, f"graph [ {nodes} {edges} ]")
    assert len(planeaug.read(path).edges) == 3
    assert named_edges(plane(path)) == pairs([(0, 1), (1, 2)])
    assert "2 repeated vertex ids" in refusal(path, id_column="label")


@pytest.mark.parametrize(
    ("links", "count"),
    [
        ([{"u": 1, "v": 2, "id": "p"}, {"u": 2, "v": 1, "id": "q"}], 1),
        ([{"u": 1, "v": 2, "id": "p"}, {"u": 1, "v": 2, "id": "q"}], 2),
        ([{"u": 1, "v": 2, "id": "p"}, {"u": 1, "v": 2, "id": "p"}], 1),
        ([{"u": 1, "v": 2}, {"u": 1, "v": 2}], 1),
        ([{"from_bus": 1, "to_bus": 2, "id": 1}, {"from_bus": 2, "to_bus": 1, "id": 2}], 2),
    ],
)
def test_only_links_that_the_file_tells_apart_are_twins(tmp_path, links, count):
    lines = [feature("LineString", [(0, 0), (1, 1)], **link) for link in links]
    assert len(planeaug.read(saved(tmp_path, collection(*lines))).edges) == count


def test_ids_win_over_shared_coordinates(tmp_path):
    lines = [[(0, 0), (1, 1), (2, 2)], [(0, 2), (1, 1), (2, 0)]]
    assert len(planeaug.read(saved(tmp_path, drawing(*lines))).edges) == 4
    named = [feature("LineString", line, u=i, v=i + 2) for i, line in enumerate(lines)]
    assert "1 crossing" in refusal(saved(tmp_path, collection(*named)))


def test_lines_rounded_off_their_points_still_meet_them(tmp_path):
    points = [feature("Point", (x + 0.004, y), id=9 - ord(v), name=v) for v, (x, y) in AT.items()]
    graph = plane(saved(tmp_path, collection(*points, *NAMED_LINES)))
    assert graph.positions[0] == (0.004, 0)
    assert cyclic(graph.named_rotation(graph.rotation)) == CLOCKWISE


def test_a_bend_sets_the_order_and_is_no_vertex(tmp_path):
    """The edge to (2, 0) sets off westwards, so it comes between south and north."""
    detour = [(0, 0), (-1, 0), (-1, 3), (2, 3), (2, 0)]
    graph = plane(saved(tmp_path, drawing(detour, [(0, 0), (0, 1)], [(0, 0), (0, -1)])))
    assert cyclic(graph.named_rotation(graph.rotation))["0,0"] == "0,-1" + "2,0" + "0,1"


def test_coordinate_names_are_short_and_grow_only_to_stay_unique(tmp_path):
    far, near, nearer = (
        (1603585.640215, 6464428.773867),
        (1603400.21, 6464228),
        (1603400.32, 6464228),
    )
    network = planeaug.read(saved(tmp_path, drawing([far, near], [near, nearer])))
    assert network.names == ["1603586,6464429", "1603400.2,6464228", "1603400.3,6464228"]
    assert network.positions == [far, near, nearer]


def test_polygons_are_ignored_with_a_note(tmp_path):
    graph = plane(saved(tmp_path, collection(*LINES, feature("Polygon", []))))
    assert graph.notes == [
        "1 feature ignored, being neither point nor line: Polygon; the first is feature 7"
    ]


def test_a_code_page_is_declared_or_asked_for(tmp_path):
    text = graphml('<edge source="é" target="b"/>')
    path = saved(tmp_path, text.encode("cp1252"))
    assert "line 4 is not UTF-8 text; name its code page, as in --encoding" in refusal(path)
    assert plane(path, encoding="cp1252").names == ["é", "b"]
    declared = text.replace("?>", ' encoding="windows-1252"?>')
    assert plane(saved(tmp_path, declared.encode("cp1252"))).names == ["é", "b"]


def test_a_yed_group_is_no_vertex(tmp_path):
    body = '<node id="g"><graph><node id="a"/></graph></node><node id="b"/>'
    assert plane(saved(tmp_path, graphml(body + '<edge source="a" target="b"/>'))).names == [
        "a",
        "b",
    ]


def test_a_caption_that_points_share_names_no_vertex(tmp_path):
    valves = [feature("Point", at, name="valve") for at in AT.values()]
    assert plane(saved(tmp_path, collection(*valves, *LINES))).names[:2] == ["0,0", "4,0"]
