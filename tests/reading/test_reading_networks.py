"""The real networks, against the counts that are published with them."""

import re
from itertools import islice

import networkx as nx
import pytest
from format_helpers import refusal

import planeaug
from planeaug.cli import main


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("Net2.geojson", (36, 40, 21)),
        ("bubenec_streets.geojson", (29, 35, 14)),
        ("Abilene.gml", (11, 14, 0)),
        ("Forthnet.graphml", (62, 62, 59)),
        ("Cogentco.gml", (197, 245, 30)),
        ("Kdl.graphml", (754, 899, 73)),
        ("germany50.json", (50, 88, 0)),
        ("mv_oberrhein.geojson", (179, 183, 38)),
        ("ieee_european_lv", (907, 906, 906)),
        ("ieee_lv_907.s6", (907, 906, 906)),
        ("Net6.geojson", (3356, 3892, 1098)),
        ("osmnxr_rome.graphml", (667, 859, 241)),
        ("gmns_cambridge/link.csv", (1693, 1973, 434)),
    ],
)
def test_vertices_edges_and_bridges(networks, name, counts):
    network = planeaug.read(networks / name)
    bridges = list(nx.bridges(nx.MultiGraph(edge[:2] for edge in network.edges)))
    assert (len(network.names), len(network.edges), len(bridges)) == counts


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("Net2.geojson", 3),
        ("bubenec_streets.geojson", 6),
        ("Abilene.gml", 0),
        ("ieee_lv_907.s6", 54),
        ("ieee_lv_907_nauty.pc", 54),
    ],
)
def test_clean_networks_solve_and_check(networks, tmp_path, capsys, name, optimum):
    graph, solution = str(networks / name), str(tmp_path / "solution.json")
    assert main(["solve", graph, "-o", solution]) == 0
    assert f"2-edge: {optimum} new edges" in capsys.readouterr().out
    assert main(["check", graph, solution]) == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["Forthnet.graphml", "mv_oberrhein.geojson", "ieee_european_lv", "osmnxr_rome.graphml"]
)
def test_planar_networks_solve_with_the_flags_that_their_refusal_names(networks, name):
    flags = re.findall(r"^  (--[\w-]+)", refusal(networks / name), re.M)
    assert main(["solve", str(networks / name), *flags]) == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["Cogentco.gml", "Kdl.graphml", "germany50.json", "Net6.geojson", "gmns_cambridge"]
)
def test_other_networks_get_a_kuratowski_subgraph_and_no_useless_flag(networks, name):
    message = refusal(networks / name)
    assert "it has a Kuratowski subgraph" in message
    assert "`planeaug plan`" in message
    assert not re.search(r"--\w", message)


@pytest.mark.slow
def test_all_graphs_on_eight_vertices(networks):
    path = networks / "n8.mALL.g6"
    ours = list(planeaug.read_all(path))
    assert len(ours) == 12_346
    for network, line in islice(zip(ours, path.read_bytes().split(), strict=True), 0, None, 20):
        assert sorted(edge[:2] for edge in network.edges) == sorted(
            nx.from_graph6_bytes(line).edges
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "notes"),
    [
        *((name, []) for name in ("Abilene.gml", "Forthnet.graphml", "germany50.json", "Net2.inp")),
        *((f"{name}.geojson", []) for name in ("Net2", "bubenec_streets", "mv_oberrhein")),
        ("Cogentco.gml", ["hide 2 bridges", "go by their ids"]),
        ("Kdl.graphml", ["hide 1 bridge"]),
        ("Net6.geojson", ["hide 24 bridges"]),
        ("bubenec.gpkg", ["the layer streets"]),
        ("gmns_cambridge", ["node.csv", "folded"]),
        ("ieee_european_lv", ["nodes.csv"]),
        ("ky4.inp", ["--omit status=Closed"]),
        ("osmnxr_rome.graphml", ["folded"]),
    ],
)
def test_notes_are_rare(networks, name, notes):
    found = planeaug.read(networks / name).notes
    assert len(found) == len(notes)
    assert all(map(str.__contains__, found, notes))
