"""Faces, bridge trees, block trees and `all_graphs`, against networkx and published counts."""

import doctest

import networkx as nx
import pytest
from hypothesis import given

from planeaug import InvalidInput, structure
from planeaug.structure import block_tree, bridge_tree, faces
from planeaug.testing import all_graphs, plane_graphs
from reference import embedding_of, graph_of


def named(rotation):
    return {f"v{v}": [f"v{u}" for u in ring] for v, ring in enumerate(rotation)}


def test_the_examples_in_the_docstrings():
    assert doctest.testmod(structure) == (0, 3)


@given(plane_graphs())
def test_the_faces_hold_each_dart_once_and_are_those_of_networkx(rotation):
    walks, embedding = faces(rotation), embedding_of(rotation)
    darts = [(walk[i - 1], v) for walk in walks for i, v in enumerate(walk)]
    assert sorted(darts) == sorted(embedding.edges)
    for walk in walks:  # networkx walks the other way round
        assert embedding.traverse_face(walk[1], walk[0]) == [*walk[1::-1], *walk[:1:-1]]
    assert faces(named(rotation)) == [[f"v{v}" for v in walk] for walk in walks]


@given(plane_graphs())
def test_the_bridge_tree(rotation):
    graph = nx.Graph(named(rotation))
    tree = bridge_tree(named(rotation))
    assert nx.is_tree(tree)
    assert set(tree) == set(map(frozenset, nx.k_edge_components(graph, 2)))
    bridges = {frozenset(ends): {one, other} for one, other, ends in tree.edges(data="bridge")}
    assert set(bridges) == set(map(frozenset, nx.bridges(graph)))
    assert all(ends & node for ends, nodes in bridges.items() for node in nodes)


@given(plane_graphs())
def test_the_block_tree(rotation):
    graph, tree = graph_of(rotation), block_tree(rotation)
    blocks = set(map(frozenset, nx.biconnected_components(graph)))
    cuts = set(nx.articulation_points(graph))
    kinds = dict.fromkeys(blocks, "block") | dict.fromkeys(cuts, "cut vertex")
    assert dict(tree.nodes(data="kind")) == kinds
    edges = {frozenset((v, block)) for block in blocks for v in block & cuts}
    assert set(map(frozenset, tree.edges)) == edges


def test_one_vertex_and_a_long_path():
    assert (faces([[]]), list(bridge_tree([[]])), list(block_tree([[]]))) == ([[0]], [{0}], [{0}])
    path = nx.path_graph(5_000)
    assert (len(bridge_tree(path)), len(block_tree(path))) == (5_000, 9_997)


@pytest.mark.parametrize(
    ("graphs", "counts"),
    [("trees", [1, 2, 3, 6, 12, 27]), ("outerplane", [1, 2, 3, 9, 20, 75])],  # A006082, A001004
)
def test_all_graphs_meets_the_published_counts(graphs, counts):
    assert [sum(1 for _ in all_graphs(n, graphs=graphs)) for n in range(3, 9)] == counts


@pytest.mark.parametrize("function", [faces, bridge_tree, block_tree])
def test_what_is_no_plane_graph_is_refused(function):
    for graph in None, [[1], []], nx.complete_graph(5):
        with pytest.raises(InvalidInput):
            function(graph)


@pytest.mark.parametrize(("n", "graphs"), [(2, "plane"), ("5", "plane"), (5, "forests")])
def test_all_graphs_refuses_at_once(n, graphs):
    with pytest.raises(InvalidInput):
        all_graphs(n, graphs)
