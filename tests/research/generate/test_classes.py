"""The classes of graphs, with and without a greatest degree, and further numberings."""

from random import Random

import networkx as nx
import pytest

from planeaug.research.generate.classes import CLASSES
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.numberings import numberings
from planeaug.research.generate.symmetry import canonical
from planeaug.research.hunt import shards
from reference import STAR, embedding_of, face_walks, graph_of


def is_outerplane(rotation):
    return len(rotation) in (len(set(walk)) for walk in face_walks(rotation))


DEFINITIONS = {
    "plane": lambda r: nx.is_connected(graph_of(r)),
    "trees": lambda r: nx.is_tree(graph_of(r)),
    "2-connected": lambda r: nx.is_biconnected(graph_of(r)),
    "2-edge-connected": lambda r: not nx.has_bridges(graph_of(r)),
    "outerplane": lambda r: nx.is_biconnected(graph_of(r)) and is_outerplane(r),
    "2-edge-outerplane": lambda r: not nx.has_bridges(graph_of(r)) and is_outerplane(r),
}


def all_of(graphs, up_to):
    return [graph for shard in shards.exhaustive(graphs, up_to) for graph in shard.graphs(graphs)]


def test_the_trees_come_in_the_published_numbers():
    sizes = [*map(len, all_of(CLASSES["trees"], 11))]
    assert [sizes.count(n) for n in range(4, 12)] == [2, 3, 6, 12, 27, 65, 175, 490]


@pytest.mark.slow
@pytest.mark.parametrize("most", [None, 2, 3, 4])
@pytest.mark.parametrize("name", CLASSES)
def test_a_class_generates_recognises_and_samples_what_its_definition_says(name, most):
    def belongs(graph):
        return max(map(len, graph)) <= (most or len(graph)) and DEFINITIONS[name](graph)

    graphs = CLASSES[name]._replace(max_degree=most)
    everything = [graph for n in range(3, 7) for graph in plane_graphs(n)]
    expected = [*filter(belongs, everything)]
    assert [*filter(graphs.contains, everything)] == expected
    assert sorted(map(canonical, all_of(graphs, 6))) == sorted(map(canonical, expected))
    random = Random(0)
    for n in [*range(3, 25)] * 3:
        graph = graphs.sample(n, random)
        assert embedding_of(graph).size() == sum(map(len, graph))
        assert (len(graph), belongs(graph)) == (n, True)


def test_numberings_are_the_same_graph_with_each_degree_at_vertex_0():
    for graph in [STAR, *plane_graphs(5)]:
        given, *further = numberings(graph, 3)
        assert (given, [*map(canonical, further)]) == (graph, [canonical(graph)] * 3)
        assert {len(rings[0]) for rings in (given, *further)} == set(map(len, graph))
