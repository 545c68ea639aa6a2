"""The instances of a hunt."""

from random import Random

import networkx as nx
import pytest
from hypothesis import given

from planeaug.model.faces import outer_cycle
from planeaug.research.generate.classes import CLASSES
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.research.generate.symmetry import canonical, shuffled
from planeaug.research.hunt import shards
from planeaug.research.hunt.shrinking import shrink, single_steps
from planeaug.research.instance import Instance
from planeaug.testing import plane_graphs as random_plane_graphs
from reference import embedding_of, face_walks, graph_of

COUNTS = {
    "plane": [2, 6, 25, 179, 2_014, 31_178],
    "outerplane": [1, 2, 3, 9, 20, 75, 262, 1_117, 4_783],
}


def assert_connected_and_plane(rotation):
    assert embedding_of(rotation).size() == sum(map(len, rotation))
    assert nx.is_connected(graph_of(rotation))


@pytest.mark.slow
@pytest.mark.parametrize("name", COUNTS)
def test_the_shards_hold_the_known_numbers_of_graphs(name):
    counts = [0] * len(COUNTS[name])
    for shard in shards.exhaustive(CLASSES[name], len(counts) + 2):
        counts[shard.n - 3] += sum(len(graph) == shard.n for graph in shard.graphs(CLASSES[name]))
    assert counts == COUNTS[name]


@pytest.mark.parametrize(
    ("graphs", "count"), [(plane_graphs(6), 179), (outerplane_graphs(9), 262)], ids=COUNTS
)
def test_the_canonical_form_tells_just_the_known_classes_apart(graphs, count):
    random, forms = Random(0), set()
    for graph in graphs:
        assert_connected_and_plane(graph)
        forms |= {repr(canonical(graph)), repr(canonical(shuffled(graph, random)))}
    assert len(forms) == count


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_gives_plane_graphs_of_the_size_asked_for(family):
    random = Random(0)
    for n in range(3, 40):
        graph = FAMILIES[family](n, random)
        assert len(graph) == n
        assert_connected_and_plane(graph)


def test_outerplane_graphs_are_recognised():
    for graph in plane_graphs(6):
        expected = nx.is_biconnected(graph_of(graph)) and 6 in map(len, face_walks(graph))
        assert (outer_cycle(graph) is not None) == expected


@pytest.mark.slow
@given(random_plane_graphs(max_vertices=10))
def test_each_shrinking_step_is_a_smaller_plane_graph(graph):
    for step, _ in single_steps(Instance(graph)):
        assert_connected_and_plane(step)
        assert (len(step), graph_of(step).size()) < (len(graph), graph_of(graph).size())


def shrunk(rotation, fails, far):
    return shrink(Instance(rotation), lambda each: fails(each.rotation), far=far).rotation


def test_a_high_degree_shrinks_to_a_star():
    def has_degree_five(graph):
        assert_connected_and_plane(graph)
        return max(map(len, graph)) >= 5

    smallest = shrunk(FAMILIES["dense"](200, Random(0)), has_degree_five, far=False)
    assert sorted(map(len, smallest)) == [1, 1, 1, 1, 1, 5]


def test_two_steps_at_once_get_past_a_parity():
    def is_odd_path(graph):
        return len(graph) % 2 == 1 and max(map(len, graph)) <= 2

    path = FAMILIES["path"](9, None)
    assert len(shrunk(path, is_odd_path, far=False)) == 9
    assert len(shrunk(path, is_odd_path, far=True)) == 3
