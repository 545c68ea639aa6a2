"""The solver's sizes against Z3, which knows only the definitions."""

import pytest

import planeaug
import planeaug_oracle
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs


def assert_sizes_agree(graphs, target):
    for graph in graphs:
        model = planeaug_oracle.optimum(graph, target, timeout=None)
        assert len(planeaug.augment(graph, target).edges) == len(model.edges), graph


@pytest.mark.slow
@pytest.mark.parametrize("target", ["2-edge", "2-vertex"])
@pytest.mark.parametrize("n", range(3, 7))
def test_every_plane_graph(n, target):
    assert_sizes_agree(plane_graphs(n), target)


@pytest.mark.slow
@pytest.mark.parametrize("n", range(4, 10))
def test_every_outerplane_graph(n):
    assert_sizes_agree(outerplane_graphs(n), "3-vertex")
