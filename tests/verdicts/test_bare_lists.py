"""Lists of pairs that come without a rotation."""

import subprocess
import sys
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planeaug
from planeaug.research.generate.families import FAMILIES
from planeaug.testing import plane_graphs
from planeaug.verdicts.placement.search import Conflict, place
from reference import STAR, embedding_of, graph_of


def can_be_drawn(rotation, edges):
    """Insert each edge at every pair of places, and keep the rotations that are plane."""
    if not edges:
        return True
    (u, v), *rest = edges
    for i, j in product(range(len(rotation[u])), range(len(rotation[v]))):
        larger = [list(ring) for ring in rotation]
        larger[u].insert(i, v)
        larger[v].insert(j, u)
        try:
            embedding_of(larger)
        except nx.NetworkXException:
            continue
        if can_be_drawn(larger, rest):
            return True
    return False


@pytest.mark.slow
@settings(max_examples=300)
@given(plane_graphs(min_vertices=5, max_vertices=9), st.data())
def test_placing_agrees_with_trying_every_rotation(graph, data):
    absent = sorted(nx.non_edges(graph_of(graph)))
    edges = data.draw(st.permutations(absent))[: data.draw(st.integers(2, 5))]
    placed = place(graph, edges, None)
    assert can_be_drawn(graph, edges) != isinstance(placed, Conflict)
    if isinstance(placed, Conflict):
        assert not can_be_drawn(graph, placed.edges)
        fewer = combinations(placed.edges, len(placed.edges) - 1)
        assert all(can_be_drawn(graph, subset) for subset in fewer)
    else:
        assert embedding_of(placed).size() == 2 * (graph_of(graph).size() + len(edges))


def test_a_planar_list_that_breaks_the_embedding_is_rejected():
    edges = [(1, 3), (2, 4)]
    assert nx.is_planar(nx.Graph([*graph_of(STAR).edges, *edges]))
    verdict = planeaug.check(STAR, edges, "2-edge")
    assert not verdict.feasible
    assert verdict.witness == planeaug.Witness("crossing", edges=tuple(edges))


def test_an_odd_ring_of_conflicts_cannot_be_split_between_two_faces():
    """On a hexagon the three long diagonals cross pairwise, and there are only two faces."""
    cycle = FAMILIES["cycle"](6, None)
    assert len(planeaug.check(cycle, [(0, 3), (1, 4), (2, 5)]).witness.edges) == 3
    assert planeaug.check(cycle, [(0, 3), (1, 4)]).feasible


@pytest.mark.parametrize(
    ("edges", "kind"),
    [([(1, 1)], "loop"), ([(0, 1)], "parallel-edge"), ([(1, 2), (2, 1)], "parallel-edge")],
)
def test_the_result_must_be_simple(edges, kind):
    assert planeaug.check(STAR, edges).witness.kind == kind


@pytest.mark.parametrize(
    ("family", "target"), [("grid", "2-edge"), ("sparse", "2-vertex"), ("massive", "3-vertex")]
)
def test_the_solvers_edges_alone_are_certified_at_10000_vertices(family, target):
    graph = FAMILIES[family](10_000, Random(0))
    assert planeaug.check(graph, planeaug.augment(graph, target).edges, target)


def test_forced_placements_need_no_z3():
    program = (
        f"import planeaug, sys; planeaug.check({STAR}, [(1, 3), (2, 4)]);"
        f"planeaug.check({STAR}, [(1, 2), (3, 4)]); print('z3' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_networkx_edges_are_a_list_of_pairs():
    assert planeaug.check(STAR, nx.Graph([(1, 2), (3, 4)]).edges)
    assert planeaug.check(STAR, nx.Graph().edges).witness.kind == "bridge"
    assert not planeaug.check(STAR, {"edges": [], "rotation": nx.path_graph(3).edges}).feasible


def test_without_a_given_embedding_any_planar_result_will_do():
    for edges in [(1, 3), (2, 4)], [(1, 2), (3, 4)], [(1, 4), (2, 3)]:
        assert planeaug.check(nx.star_graph(4), edges)
    k5 = planeaug.check(nx.star_graph(4), list(combinations(range(1, 5), 2)))
    assert (k5.feasible, k5.witness.kind) == (False, "crossing")
