"""`planeaug.plan`: what it takes, what it refuses, and the rules on small drawings."""

import copy
import subprocess
import sys

import networkx
import pytest
from planning_reference import drawing, path

from planeaug import InvalidInput, plan, read

CORNER = [(0, 0), (3, 0), (3, 4)]


def test_a_networkx_graph_keeps_its_names_and_is_not_changed():
    graph = networkx.path_graph(["a", ("b", 1), 7])
    networkx.set_node_attributes(graph, dict(zip(graph, CORNER, strict=True)), "pos")
    before = copy.deepcopy(graph)
    assert plan(graph).links == [("a", 7, 5.0)]
    assert networkx.utils.graphs_equal(graph, before)


def test_a_graph_file_with_positions(tmp_path):
    file = tmp_path / "graph.json"
    file.write_text('{"rotation": [[1], [0, 2], [1]], "positions": [[0, 0], [3, 0], [3, 4]]}')
    assert plan(read(file)).links == [(0, 2, 5.0)]


def test_a_crossing_is_no_junction():
    """As a junction, the crossing would close a cycle and leave two bridges."""
    assert plan(path((0, 0), (4, 4), (4, 0), (0, 4))).bridges_before == 3


def test_parallel_edges_protect_each_other_and_a_loop_protects_nothing():
    result = plan(drawing(CORNER, [(0, 1), (0, 1, (1, -1)), (1, 2), (2, 2, (4, 5), (3, 5))]))
    assert (result.bridges_before, result.links) == (1, [(0, 2, 5.0)])


def test_twins_on_one_course_protect_each_other():
    assert plan(drawing(CORNER, [(0, 1), (0, 1), (1, 2)])).bridges_before == 1


def test_a_link_may_run_beside_a_bent_bridge_but_not_on_a_straight_one():
    assert plan(drawing(CORNER[:2], [(0, 1, (1, 1))])).links == [(0, 1, 3.0)]
    assert plan(path(*CORNER[:2])).unprotected == [(0, 1, "no-candidate")]


def test_points_in_line_as_decimals_are_in_line():
    assert plan(path((0.1, 0.3), (0.2, 0.6), (0.7, 2.1))).links == []


def test_a_link_may_end_at_a_shared_position():
    assert plan(path(*CORNER, (3, 4))).links == [(0, 3, 5.0)]


def test_components_and_unplaced_vertices_are_reported():
    result = plan(drawing([*CORNER, None, (0, 1)], [(0, 1), (1, 2), (2, 3)]))
    assert (result.links, result.unprotected) == ([(0, 2, 5.0)], [(2, 3, "unplaced")])
    assert "2 components, each planned by itself" in result.notes[0]
    assert "no links for 1 vertex without coordinates (the first is 3)" in result.notes[1]


@pytest.mark.parametrize(
    ("network", "limits", "message"),
    [
        (networkx.path_graph(3), {}, "no vertex has coordinates"),
        (networkx.Graph(), {}, "no vertex has coordinates"),
        ("roads.geojson", {}, "pass planeaug.read"),
        ([[1], [0]], {}, "a network is what planeaug.read returns"),
        (path(*CORNER), {"neighbours": 0}, "neighbours is a whole number"),
        (path(*CORNER), {"neighbours": 2.5}, "neighbours is a whole number"),
        (path(*CORNER), {"max_length": float("nan")}, "max_length is a number"),
        (path(*CORNER), {"timeout": "1"}, "timeout is a number"),
        (path(*CORNER), {"units": "feet"}, "units is 'degrees', 'plane' or None"),
        (path(*((x, x * x) for x in range(3000))), {"neighbours": 10**30}, "lower --neighbours"),
    ],
)
def test_refusals(network, limits, message):
    with pytest.raises(InvalidInput, match=message):
        plan(network, **limits)


def test_importing_planeaug_loads_none_of_the_heavy_libraries():
    code = "import sys, planeaug; planeaug.plan; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"highspy", "networkx", "numpy", "pyproj", "scipy", "shapely"} & set(loaded)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "bridges"),  # as counted in the folder's SOURCES.md
    [
        ("Net2.geojson", 21),
        ("bubenec_streets.geojson", 14),
        ("Abilene.gml", 0),
        ("Forthnet.graphml", 59),
        ("Cogentco.gml", 30),
        ("Kdl.graphml", 73),
        ("germany50.json", 0),
        ("mv_oberrhein.geojson", 38),
        ("ieee_european_lv", 906),
        ("Net6.geojson", 1098),
        ("osmnxr_rome.graphml", 241),
        ("gmns_cambridge", 434),
    ],
)
def test_real_networks(networks, name, bridges):
    network = read(networks / name)
    result = plan(network, timeout=None)
    graph = networkx.MultiGraph([(network.names[u], network.names[v]) for u, v, _ in network.edges])
    graph.add_edges_from(link[:2] for link in result.links)
    assert (result.bridges_before, result.optimal) == (bridges, True)
    assert set(map(frozenset, networkx.bridges(graph))) == {
        frozenset(bridge[:2]) for bridge in result.unprotected
    }
