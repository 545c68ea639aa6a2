"""Each fault of the printed algorithms, the hunt that finds it, and its repair."""

import json
from itertools import islice
from random import Random

import networkx as nx
import pytest
from paper_faults import (
    FAULTS,
    FORK,
    FOUR_VERTICES,
    G18,
    G20,
    G34,
    LOLLIPOP,
    ONE_EAR,
    PARALLEL,
    TWO_EARS,
    UNBALANCED,
    fixture,
)

import planeaug
from planeaug.research.fixtures import Fixture, shipped_folder
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.research.generate.families import massive
from planeaug_solver import paper
from planeaug_solver.paper import five_vertices
from planeaug_solver.paper.five_vertices import PRINTED_READINGS


def printed(rotation, target):
    return list(paper.outcomes(rotation, target, repaired=False))


def succeeds(rotation, target, outcome):
    return outcome.edges is not None and bool(planeaug.check(rotation, outcome.edges, target))


def failing(rotation, target):
    outcomes = printed(rotation, target)
    return [sorted(o.edges) for o in outcomes if o.edges and not succeeds(rotation, target, o)]


def test_face_conn_may_repeat_the_bridge():
    assert failing(LOLLIPOP, "2-edge") == [[(0, 1)]]


def test_face_conn_may_cross_its_last_two_edges():
    assert failing(FORK, "2-edge") == [[(0, 4), (2, 5)]]


def test_tree_conn_may_leave_a_separating_pair():
    assert failing(TWO_EARS, "3-vertex") == [[(1, 5), (3, 5)]]
    graph = nx.Graph(dict(enumerate(TWO_EARS)))
    graph.add_edges_from([(1, 5), (3, 5)])
    graph.remove_nodes_from([2, 5])
    assert not nx.is_connected(graph)


def test_five_vertices_may_select_only_four():
    stuck = {outcome.stuck: outcome.choices for outcome in printed(G20, "3-vertex")}
    (choices,) = (c for why, c in stuck.items() if why and "v = 6" in why and "u = 1" in why)
    assert "the vertex u: 1" in choices


@pytest.mark.parametrize(
    ("rotation", "successes"),
    [(ONE_EAR, ["some", "all", "some"]), (G18, ["none", "all", "none"]), (G34, ["none"] * 3)],
)
def test_how_many_runs_succeed_under_each_reading_of_the_indices(rotation, successes, monkeypatch):
    found = []
    for reading in PRINTED_READINGS:
        monkeypatch.setattr(five_vertices, "PRINTED_READINGS", [reading])
        # A failing run is over before TreeConn, so it is among the first.
        outcomes = islice(paper.outcomes(rotation, "3-vertex", repaired=False), 30)
        results = {succeeds(rotation, "3-vertex", outcome) for outcome in outcomes}
        found.append("some" if len(results) == 2 else "all" if results.pop() else "none")
    assert found == successes


@pytest.mark.parametrize("name", FAULTS)
def test_each_fixture_is_what_the_code_produces(name):
    saved = Fixture.from_document(json.loads((shipped_folder() / f"{name}.json").read_bytes()))
    made = fixture(*FAULTS[name])
    assert (saved.instance, saved.optimum) == (made.instance, made.optimum)
    assert saved.failure.way == made.failure.way
    assert saved.failure.returned["choices"] == made.failure.returned["choices"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--target 2-edge --up-to 6", {(PARALLEL, 4), (("crossing", ""), 6)}),
        (
            "--target 3-vertex --up-to 8",
            {(("target-missed", ""), 6), (PARALLEL, 8), (UNBALANCED, 8)},
        ),
        ("--target 3-vertex --random 1 --size 30 --seed 1696 --no-shrink", {(FOUR_VERTICES, 23)}),
    ],
)
def test_the_hunt_finds_each_fault_by_itself(cli, tmp_path, flags, expected):
    words = f"hunt --algorithm paper-as-printed {flags} --keep 1 --jobs 1 --save".split()
    assert cli(*words, tmp_path).code == 1
    saved = [Fixture.from_document(json.loads(path.read_bytes())) for path in tmp_path.iterdir()]
    assert {(found.failure.way, len(found.instance.rotation)) for found in saved} >= expected


def assert_repaired(rotation, target, most=None):
    outcomes = list(islice(paper.outcomes(rotation, target, repaired=True), most))
    assert outcomes
    for outcome in outcomes:
        assert succeeds(rotation, target, outcome), (rotation, outcome)
    return outcomes


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graphs", "sizes", "target"),
    [(plane_graphs, (1, 3, 4, 5, 6), "2-edge"), (outerplane_graphs, range(4, 10), "3-vertex")],
)
def test_with_the_repairs_every_outcome_on_small_graphs_is_minimum(graphs, sizes, target):
    for n in sizes:
        for rotation in graphs(n):
            assert_repaired(rotation, target)


@pytest.mark.slow
def test_with_the_repairs_massive_faces_are_solved():
    random = Random(0)
    graphs = [G18, G20, G34, *(massive(random.randint(12, 22), random) for _ in range(40))]
    outcomes = [outcome for g in graphs for outcome in assert_repaired(g, "3-vertex", most=8)]
    assert any("FiveVertices" in choice for outcome in outcomes for choice in outcome.choices)
