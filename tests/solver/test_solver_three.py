"""3-edge and 3-vertex: exact on trees and outerplane graphs, and within a bound elsewhere."""

from itertools import product
from random import Random

import networkx as nx
import pytest

import planeaug
import planeaug_oracle
from planeaug.research.generate.building import polygon
from planeaug.research.generate.classes import CLASSES
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.research.generate.symmetry import renumbered, shuffled
from reference import assert_feasible, graph_of, is_connected_enough

TARGETS = ["3-edge", "3-vertex"]
BRIDGELESS = CLASSES["2-edge-outerplane"]


def solved(rotation, target):
    result = planeaug.augment(rotation, target)
    assert_feasible(rotation, result.edges, result.rotation, target)
    return result


def optimum(rotation, target):
    return len(planeaug_oracle.optimum(rotation, target).edges)


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("n", range(4, 7))
def test_every_small_graph_gets_the_optimum_and_a_bound_not_above_it(n, target):
    for graph in plane_graphs(n):
        result = solved(shuffled(graph, Random(n)), target)
        assert result.verdict.lower_bound <= optimum(graph, target) == len(result.edges)


@pytest.mark.slow
@pytest.mark.parametrize("family", ["tree", "caterpillar", "path", "star"])
def test_trees_take_what_their_degrees_call_for(family):
    for seed in range(60):
        random = Random(seed)
        tree = shuffled(FAMILIES[family](4 + seed // 2, random), random)
        result = solved(tree, "3-vertex")
        assert len(result.edges) == (sum(max(0, 3 - len(ring)) for ring in tree) + 1) // 2
        assert result.verdict.minimum


def test_the_class_of_bridgeless_outerplane_graphs_is_what_sifting_all_graphs_gives():
    for n in range(3, 8):
        wanted = [graph for graph in plane_graphs(n) if BRIDGELESS.contains(graph)]
        assert list(BRIDGELESS.graphs(n)) == wanted
        assert not any(nx.has_bridges(graph_of(graph)) for graph in wanted)
    assert all(BRIDGELESS.contains(BRIDGELESS.sample(n, Random(n))) for n in range(3, 200))


@pytest.mark.slow
@pytest.mark.parametrize("n", range(4, 9))
def test_every_bridgeless_outerplane_graph_gets_the_optimum(n):
    for graph in BRIDGELESS.graphs(n):
        result = solved(shuffled(graph, Random(n)), "3-edge")
        assert (len(result.edges), result.verdict.minimum) == (optimum(graph, "3-edge"), True)


def with_arcs(*arcs):
    """A face whose vertices of degree 2 cut its rim into these arcs; one arc of d, negative,
    stands for none. Ears fill the arcs."""
    at, chords = 0, []
    for arc in arcs:
        at += arc > 0
        for _ in range(arc - 1 if arc > 0 else -arc):
            chords.append((at, at + 2))
            at += 3
    return polygon(at, chords)


@pytest.mark.parametrize(
    ("arcs", "extra"),
    [
        *[((-4,), 1), ((-5,), 1), ((5,), 0)],  # A, and one vertex of degree 2 with odd k
        *[((4,), 1), ((4, 2), 1), ((3, 3), 0), ((6, 1, 1, 1, 1), 1), ((5, 2, 1, 1, 1), 0)],  # B
        *[((2, 2, 2), 1), ((3, 3, 2), 1), ((3, 2, 1), 0)],  # C
        *[((1, 2, 3, 2), 1), ((1, 2, 4, 3), 1), ((1, 1, 3, 3), 0), ((1, 3, 2, 2), 0)],  # D
    ],
)
def test_each_case_of_the_theorem(arcs, extra):
    graph, half = with_arcs(*arcs), (abs(sum(arcs)) + 1) // 2
    result = solved(graph, "3-edge")
    assert len(result.edges) == half + extra == optimum(graph, "3-edge")
    assert result.verdict.minimum


def test_the_construction_meets_the_closed_form_in_each_of_its_cases():
    graphs = [BRIDGELESS.sample(5 + seed % 30, Random(seed)) for seed in range(500)]
    graphs += (with_arcs(*arcs) for s in (2, 3, 4, 5) for arcs in product((1, 2, 4), repeat=s))
    results = [planeaug.augment(graph, "3-edge") for graph in graphs if len(graph) > 3]
    assert all(result.verdict.minimum for result in results)
    assert {"balanced", "odd k", "one link", "two links"} < {result.case for result in results}


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("family", ["sparse", "dense", "hub", "grid"])
def test_no_edge_of_a_searched_answer_can_be_left_out(family, target):
    for seed in range(3):
        graph = FAMILIES[family](30, Random(seed))
        result = solved(graph, target)
        assert result.edges == planeaug.augment(graph, target).edges
        assert planeaug.check(graph, result) == result.verdict
        whole = graph_of(result.rotation)
        for edge in result.edges:
            assert not is_connected_enough(nx.restricted_view(whole, [], [edge]).copy(), target)


@pytest.mark.parametrize("target", TARGETS)
def test_the_search_never_sees_the_callers_numbers(target):
    """So they cannot be chosen to collide in its sets."""
    graph = FAMILIES["sparse"](200, Random(2))
    order = [0, *Random(3).sample(range(1, 200), 199)]
    found = planeaug.augment(renumbered(graph, order), target).edges
    edges = {frozenset((order[u], order[v])) for u, v in found}
    assert edges == set(map(frozenset, planeaug.augment(graph, target).edges))


def test_effort_buys_steps_and_progress_is_told():
    """On K(2, 200) the bound is below the optimum, so the search uses up its steps."""
    middles = [*range(2, 202)]
    graph, told = [middles, middles[::-1], *([0, 1] for _ in middles)], {1: [], 3: []}
    for effort, calls in told.items():
        planeaug.augment(
            graph, "3-vertex", effort=effort, progress=lambda *c, to=calls: to.append(c)
        )
    assert 0 < len(told[1]) < len(told[3])
    assert all(edges >= bound for edges, bound in told[3])


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(
    ("name", "edges"),
    [("Net2.geojson", 14), ("bubenec_streets.geojson", 13), ("ieee_lv_907_nauty.pc", 459)],
)
def test_real_networks_are_certified(networks, name, edges, target):
    result = planeaug.augment(planeaug.read(networks / name), target)
    assert (len(result.edges), result.verdict.minimum) == (edges, True)
