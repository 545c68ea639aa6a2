"""The local search for 3-edge and 3-vertex, without the prover that follows it."""

from random import Random

import networkx as nx
import pytest

from planeaug.research.generate.structured import STRUCTURED
from planeaug_solver import triconnect
from planeaug_solver.demands import Demands
from planeaug_solver.faces import Faces
from planeaug_solver.mesh import Mesh
from planeaug_solver.model import Target
from planeaug_solver.search import Search
from reference import assert_feasible, graph_of, is_connected_enough


@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
@pytest.mark.parametrize("family", STRUCTURED)
def test_on_structured_graphs_no_edge_can_be_left_out(family, target):
    graph = STRUCTURED[family](20, Random(0))
    found = triconnect(graph, target)
    assert_feasible(graph, found.edges, found.rotation, target)
    whole = graph_of(found.rotation)
    for edge in found.edges:
        assert not is_connected_enough(nx.restricted_view(whole, [], [edge]).copy(), target)


@pytest.mark.parametrize("family", STRUCTURED)
def test_a_structured_family_has_a_connected_plane_graph_of_each_size(family):
    for n in range(3, 30):
        graph = STRUCTURED[family](n, Random(n))
        embedding = nx.PlanarEmbedding()
        embedding.set_data(dict(enumerate(graph)))
        embedding.check_structure()
        assert len(graph) == n and nx.is_connected(graph_of(graph))


def test_nested_triangles_take_two_edges_a_ring_before_any_step():
    graph = STRUCTURED["nested"](600, Random(0))
    assert len(triconnect(graph, "3-vertex", effort=0).edges) <= 2 * 199 * 1.03


def test_each_ring_keeps_its_best_drawing(monkeypatch):
    """A start that ignores the demands leaves rings with three chords, which no walk mends."""
    triangulate = Mesh.triangulate

    def blindly(mesh, darts, _):
        return triangulate(mesh, Random(len(mesh.chords)).sample(darts, len(darts)), 0)

    demands = Demands(Faces(STRUCTURED["nested"](150, Random(0))), Target(3, True))
    with monkeypatch.context() as patch:
        patch.setattr(Mesh, "triangulate", blindly)
        search = Search(demands, 2 * 49, Random(0))
    counts = [len(search.mesh.chords)]
    search.improve(10_000, lambda count, _: counts.append(count))
    assert counts == sorted(counts, reverse=True)
    assert counts[0] > counts[-1] == 2 * 49
