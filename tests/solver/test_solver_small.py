"""All three solvers on every small graph and on random ones, judged by networkx."""

from random import Random

import pytest
from hypothesis import given

import planeaug
import planeaug_solver as solver
from planeaug.research.generate import exhaustive
from planeaug.research.generate.building import polygon
from planeaug.research.generate.families import massive
from planeaug.research.generate.symmetry import shuffled
from planeaug.testing import outerplane_graphs, plane_graphs
from reference import (
    assert_feasible,
    block_optimum,
    bridge_optimum,
    face_walks,
    half_of_degree_two,
)

OPTIMUM = {"2-edge": bridge_optimum, "2-vertex": block_optimum}
COSTING_ONE_MORE = {4: 0, 5: 0, 6: 0, 7: 1, 8: 5, 9: 16, 10: 70}
G18 = polygon(18, [(0, 16), (4, 6), (8, 10), (10, 12), (12, 14)])


def solved(rotation, target, **options):
    result = planeaug.augment(rotation, target, **options)
    assert_feasible(rotation, result.edges, result.rotation, target)
    return result


def both_images(rotation, random):
    renumbered = shuffled(rotation, random)
    return renumbered, [ring[::-1] for ring in renumbered]


@pytest.mark.slow
@pytest.mark.parametrize("target", OPTIMUM)
@pytest.mark.parametrize("n", range(3, 8))
def test_every_plane_graph_gets_its_optimum(n, target):
    random = Random(n)
    for graph in exhaustive.plane_graphs(n):
        image, mirrored = both_images(graph, random)
        optimum = OPTIMUM[target](graph)
        assert len(solved(image, target).edges) == optimum
        assert len(planeaug.augment(mirrored, target).edges) == optimum


@pytest.mark.slow
@pytest.mark.parametrize("target", OPTIMUM)
@given(graph=plane_graphs(max_vertices=60))
def test_random_plane_graphs_get_their_optimum(graph, target):
    assert len(solved(graph, target).edges) == OPTIMUM[target](graph)


@pytest.mark.slow
@pytest.mark.parametrize("n", COSTING_ONE_MORE)
def test_the_known_number_of_outerplane_graphs_costs_one_more(n):
    random, excess = Random(n), []
    for graph in exhaustive.outerplane_graphs(n):
        image, mirrored = both_images(graph, random)
        size = len(solved(image, "3-vertex").edges)
        assert len(planeaug.augment(mirrored, "3-vertex").edges) == size
        excess.append(size - half_of_degree_two(graph))
    assert set(excess) <= {0, 1}
    assert sum(excess) == COSTING_ONE_MORE[n]


@given(outerplane_graphs(max_vertices=30))
def test_triconn_adds_at_most_one_more_than_half_of_k(graph):
    result = solved(graph, "3-vertex", algorithm="triconn")
    assert len(result.edges) - half_of_degree_two(graph) in (0, 1)


@given(outerplane_graphs(max_vertices=30))
def test_inner_edges_keep_the_graph_outerplane_and_outer_ones_do_not(graph):
    result = solved(graph, "3-vertex")
    outer = set(map(frozenset, result.outer_edges))
    inner_only = [
        [u for u in ring if {u, v} not in outer] for v, ring in enumerate(result.rotation)
    ]
    assert max(map(len, face_walks(inner_only))) == len(graph)
    assert sorted(result.inner_edges + result.outer_edges) == sorted(result.edges)


@pytest.mark.slow
def test_massive_faces_reach_every_case():
    """One graph of each case goes before networkx; the checker has seen them all."""
    random, first_of_case = Random(0), {}
    for _ in range(5_000):
        graph = massive(random.randint(6, 40), random)
        first_of_case.setdefault(planeaug.augment(graph, "3-vertex").case, graph)
    assert set(first_of_case) == {
        "balanced",
        "odd k",
        "odd k, no vertex of degree 2 on the face",
        "small face",
        "small face, no balancing edges",
        "big arc",
        "balancing arc",
        "even split",
        "five vertices, tight face",
        *(f"five vertices, case {number}" for number in range(1, 6)),
    }
    for graph in first_of_case.values():
        assert len(solved(graph, "3-vertex").edges) == len(
            planeaug.optimum(graph, "3-vertex").edges
        )


def test_g18_needs_five_edges_two_of_them_inner():
    result = solved(G18, "3-vertex")
    assert (len(result.edges), len(result.inner_edges)) == (5, 2)


def test_five_vertices_are_filled_up_where_the_paper_finds_only_four():
    graph = polygon(20, [(0, 14), (6, 8), (8, 10), (10, 12), (12, 14)])
    random = Random(0)
    for _ in range(40):
        assert len(solved(shuffled(graph, random), "3-vertex").edges) == half_of_degree_two(graph)


def test_a_case_that_defeats_careless_labels_needs_three_edges():
    graph = [[1], [8, 0, 6, 2], [1, 3, 7], [5, 2, 4], [3], [3], [1], [2], [1]]
    assert len(solved(graph, "2-vertex").edges) == 3


@pytest.mark.parametrize(
    ("solve", "graph"),
    [
        (solver.pa_bridgeconn, [[1], [0]]),
        (solver.biconnect, [[1], [0]]),
        (solver.tri_conn_exact, polygon(3)),
    ],
)
def test_too_few_vertices_have_no_augmentation(solve, graph):
    with pytest.raises(solver.NoAugmentation):
        solve(graph)
