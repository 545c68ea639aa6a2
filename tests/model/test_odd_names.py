"""Names that Python cannot print, and the one that networkx does not take."""

from fractions import Fraction

import networkx
import pytest

import planeaug
from planeaug import InvalidInput, structure

HUGE = 10**5000


def rotation(name):
    return {"a": [name], name: ["a", "b"], "b": [name]}


def drawn(name):
    graph = networkx.Graph(rotation(name))
    networkx.set_node_attributes(graph, {"a": (0, 0), name: (3, 0), "b": (3, 4)}, "pos")
    return graph


def features(name):
    line = {"type": "LineString", "coordinates": [(0, 0), (3, 0)]}
    feature = {"properties": {"source": "a", "target": name}, "geometry": line}
    return {"type": "FeatureCollection", "features": [feature]}


def embedding(name):
    return networkx.check_planarity(drawn(name))[1]


ENTRIES = [
    planeaug.augment,
    planeaug.optimum,
    planeaug.optima,
    lambda graph: planeaug.check(graph, []),
    structure.faces,
    structure.bridge_tree,
    structure.block_tree,
]


@pytest.mark.parametrize(
    "name", [HUGE, (1, -HUGE), Fraction(HUGE, 3)], ids=["int", "tuple", "fraction"]
)
@pytest.mark.parametrize("make", [rotation, drawn, features, embedding])
def test_a_name_that_cannot_be_printed_is_refused_everywhere(name, make):
    for entry in ENTRIES + [planeaug.plan] * (make is not rotation):
        with pytest.raises(InvalidInput, match=r"(vertex 2 of 3|feature 1).* too long a number"):
            entry(make(name))


def test_such_a_name_in_a_solution_is_no_vertex():
    assert not planeaug.check(rotation("c"), [("a", HUGE)]).feasible


def test_none_is_a_name_except_in_networkx():
    result = planeaug.augment(rotation(None))
    assert result.edges == [("a", "b")]
    assert planeaug.check(rotation(None), result.edges).minimum
    with pytest.raises(InvalidInput, match="called None"):
        _ = result.embedding
    with pytest.raises(InvalidInput, match="called None"):
        structure.block_tree(rotation(None))
