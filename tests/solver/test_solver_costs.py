"""The cheapest augmentation for 2-edge."""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planeaug
from planeaug.research.generate.building import polygon, tree
from planeaug.research.generate.families import random_tree
from planeaug.testing import plane_graphs
from reference import PATH, STAR, assert_feasible, bridge_optimum

PRICES = [
    st.integers(0, 3),
    st.integers(10**17, 10**17 + 9),  # floats cannot tell these apart
    st.floats(0.001, 1000),
    st.fractions(0, 5, max_denominator=7),
]


@st.composite
def priced_graphs(draw):
    graph = draw(plane_graphs(max_vertices=8))
    price = draw(st.sampled_from(PRICES))
    pairs = list(combinations(range(len(graph)), 2))
    forbidden = draw(st.sets(st.sampled_from(pairs)))
    return graph, {pair: draw(price) for pair in pairs if pair not in forbidden}


def least_total(find, graph, cost):
    try:
        result = find(graph, "2-edge", cost=cost)
    except planeaug.Infeasible:
        return None
    assert_feasible(graph, result.edges, result.rotation, "2-edge")
    return sum(Fraction(cost[min(edge), max(edge)]) for edge in result.edges)


@pytest.mark.slow
@settings(max_examples=120)
@given(priced_graphs())
def test_the_recurrence_agrees_with_the_oracle(priced):
    assert least_total(planeaug.augment, *priced) == least_total(planeaug.optimum, *priced)


@pytest.mark.slow
@given(plane_graphs(max_vertices=40))
def test_unit_costs_give_the_fewest_edges(graph):
    assert len(planeaug.augment(graph, cost=lambda u, v: 1).edges) == bridge_optimum(graph)


@pytest.mark.slow
def test_a_face_of_2000_corners_finds_a_planted_cheap_solution():
    """Each leaf needs a link, so ⌈p/2⌉ links at the lowest price are cheapest."""
    random = Random(0)
    graph = random_tree(1001, random)
    cost = {
        frozenset((v, random.randrange(1001))): random.uniform(1, 2)
        for v in range(1001)
        for _ in range(10)
    }
    cost = {pair: price for pair, price in cost.items() if len(pair) == 2}
    cost |= {frozenset(edge): 0.1 for edge in planeaug.augment(graph).edges}
    leaves = sum(len(ring) == 1 for ring in graph)
    assert planeaug.augment(graph, cost=cost).verdict.cost == pytest.approx(
        0.1 * math.ceil(leaves / 2)
    )


def test_two_short_links_beat_a_long_one():
    graph, cost = tree(range(4)), {(4, 0): 10, (0, 2): Decimal("1.5"), (2, 4): 2}
    result = planeaug.augment(graph, cost=cost)
    assert (sorted(result.edges), result.verdict.cost) == ([(0, 2), (2, 4)], 3.5)
    assert result.verdict.minimum is True
    assert planeaug.check(graph, result, cost=cost, oracle=True).minimum is True
    assert planeaug.check(graph, [(0, 4)], cost=cost, oracle=True).minimum is False
    assert planeaug.check(graph, [(0, 3), (2, 4)], cost=cost).witness.kind == "forbidden-edge"


def test_a_cost_function_gets_the_callers_names():
    graph = {"a": ["b"], "b": ["a", "c"], "c": ["b"]}
    result = planeaug.augment(graph, cost=lambda u, v: 7 if {u, v} == {"a", "c"} else None)
    assert (result.edges, result.verdict.cost) == ([("a", "c")], 7)


def test_a_bridge_that_no_pair_covers_is_named_with_its_face():
    with pytest.raises(planeaug.Infeasible, match=r"face along .* no allowed pair covers .* 0-4"):
        planeaug.augment(STAR, cost={(1, 2): 1, (2, 3): 1})


def test_a_bridge_that_only_a_crossing_pair_covers_is_named():
    with pytest.raises(planeaug.Infeasible, match=r"bridge 0-2 and the others without crossing"):
        planeaug.augment(STAR, cost={(1, 3): 1, (2, 4): 1})


def test_only_a_face_with_a_bridge_has_a_size_limit():
    assert planeaug.augment(polygon(9_000), cost={}).edges == []
    with pytest.raises(planeaug.InvalidInput, match=r"8,002 corners, and the limit .* 8,000"):
        planeaug.augment(tree(range(4_001)), cost={(0, 4_001): 1})
    with pytest.raises(planeaug.InvalidInput, match="give a mapping"):
        planeaug.augment(tree(range(2_000)), cost=lambda u, v: 1)


@pytest.mark.parametrize(
    ("cost", "complaint"),
    [
        ({(0, 2): -1}, "0-2 is negative"),
        ({(0, 2): math.nan}, "not a number"),
        ({(0, 2): "3"}, "not a number"),
        ({(0, 9): 1}, "9, which is not a vertex"),
        ({(0, 2): 1, (2, 0): 2}, "given twice"),
        ({0: 1}, "pair of vertices"),
        ([1, 2], "mapping from pairs"),
    ],
)
def test_bad_costs_are_refused(cost, complaint):
    with pytest.raises(planeaug.InvalidInput, match=complaint):
        planeaug.augment(PATH, cost=cost)


def test_a_hub_on_many_faces_with_bridges():
    """A fan of triangles, each holding a pendant that hangs on the hub."""
    m = 2_000
    rotation = polygon(m + 2, [(0, v) for v in range(2, m + 1)])
    rotation[0] = [u for v in range(1, m + 1) for u in (v, m + 1 + v)] + [m + 1]
    rotation += [[0] for _ in range(m)]
    cost = {(v, m + 1 + v): 2 for v in range(1, m + 1)}
    assert planeaug.augment(rotation, cost=cost).verdict.cost == 2 * m
