"""The oracle's answers, held against a brute force and against values known by hand."""

from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle_reference import (
    TARGETS,
    as_graph,
    assert_augments,
    can_draw,
    cycle,
    least_total,
    meets,
    non_edges,
    random_plane_graph,
    star,
)

import planeaug_oracle as oracle
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug_oracle import search

TINY = [[[]], [[1], [0]], *(graph for n in (3, 4, 5) for graph in plane_graphs(n))]

COSTS = {
    "mostly free": lambda rng: rng.choice([0, 0, 1]),
    "small": lambda rng: rng.randrange(10),
    "long": lambda rng: rng.randrange(10**40),
    "apart in the last digit": lambda rng: 10**30 + rng.randrange(10),
    "of any magnitude": lambda rng: 2 ** rng.randrange(70),
}


def assert_least(rotation, target, cost=None):
    """Return the brute force's total, having seen that the oracle reaches the same."""
    expected = least_total(rotation, target, cost)
    model = oracle.optimum(rotation, target, cost=cost)
    if expected is None:
        assert model is None
    else:
        assert_augments(rotation, model, target)
        assert sum(1 if cost is None else cost[edge] for edge in model.edges) == expected
    return expected


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_every_graph_to_five_vertices(target):
    assert len(TINY) == 1 + 1 + 2 + 6 + 25
    for rotation in TINY:
        least = assert_least(rotation, target)
        assert oracle.smaller(rotation, target, 99 if least is None else least) is None
        for size in () if least is None else (least + 1, least + 3):
            model = oracle.smaller(rotation, target, size)
            assert_augments(rotation, model, target)
            assert len(model.edges) < size


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@settings(max_examples=10)
@given(seed=st.integers(0, 10**6), extra=st.integers(1, 4))
def test_graphs_with_six_vertices(target, seed, extra):
    assert_least(random_plane_graph(6, extra, Random(seed)), target)


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("kind", COSTS)
def test_costs_and_forbidden_pairs(target, kind):
    rng = Random(target + kind)
    totals = []
    for n, allowed in (4, 1), (5, 1), (5, 1), (5, 0.8), (6, 0.8), (6, 0.6), (5, 0):
        rotation = random_plane_graph(n, rng.randrange(n - 3), rng)
        cost = {pair: COSTS[kind](rng) for pair in non_edges(rotation) if rng.random() < allowed}
        totals.append(assert_least(rotation, target, cost))
    assert set(totals) != {None}


@pytest.mark.slow
@pytest.mark.parametrize("near_misses", [1, 3, 1000])
def test_rounding_the_costs_changes_no_answer(monkeypatch, near_misses):
    monkeypatch.setattr(search, "COST_STEPS", 3)
    monkeypatch.setattr(search, "NEAR_MISSES", near_misses)
    rng = Random(near_misses)
    for target in TARGETS * 2:
        rotation = random_plane_graph(5, 0, rng)
        assert_least(rotation, target, {pair: rng.randrange(30) for pair in non_edges(rotation)})


def test_costs_too_long_for_str():
    huge = 10**5000
    cost = {(1, 2): huge + 1, (2, 3): huge, (1, 3): huge + 2}
    assert oracle.optimum(star(3), "2-edge", cost=cost).edges == [(1, 2), (2, 3)]
    assert "1" + "0" * 5000 in oracle.refutation_smt2(star(3), "2-edge", 2 * huge + 1, cost=cost)


@pytest.mark.parametrize("target", TARGETS)
def test_no_free_edge_is_added_without_need(target):
    rotation = star(6)
    model = oracle.optimum(rotation, target, cost=dict.fromkeys(non_edges(rotation), 0))
    assert_augments(rotation, model, target)
    for edge in model.edges:
        graph = as_graph(model.rotation)
        graph.remove_edge(*edge)
        assert not meets(graph, target)


@pytest.mark.parametrize(
    ("rotation", "sizes"),
    [
        ([[]], [0, None, 0, None]),
        ([[1], [0]], [None, None, None, None]),
        ([[1], [0, 2], [1]], [1, 1, None, None]),
        (cycle(3), [0, 0, None, None]),
    ],
)
def test_up_to_three_vertices(rotation, sizes):
    models = [oracle.optimum(rotation, target) for target in TARGETS]
    assert [model and len(model.edges) for model in models] == sizes


def test_the_eight_cycle_with_two_chords_needs_one_edge_above_the_degree_bound():
    rotation = cycle(8, [(2, 4), (5, 7)])
    assert sum(len(ring) == 2 for ring in rotation) == 4
    for edges in combinations(non_edges(rotation), 2):
        graph = as_graph(rotation)
        graph.add_edges_from(edges)
        assert not (meets(graph, "3-edge") and can_draw(rotation, edges))

    model = oracle.optimum(rotation, "3-edge")
    assert_augments(rotation, model, "3-edge")
    assert len(model.edges) == 3


def test_graphs_with_many_chords():
    """A cycle takes an edge for every two vertices, and a star's leaves must be strung together."""
    for rotation, target, least in (cycle(21), "3-vertex", 11), (star(26), "2-vertex", 25):
        model = oracle.optimum(rotation, target)
        assert_augments(rotation, model, target)
        assert len(model.edges) == least


@pytest.mark.parametrize(
    ("rotation", "message"),
    [
        (cycle(100_000), "100,000 vertices; the oracle's limit is 2,000"),
        (cycle(225), "50,400 pairs of corners that share a face; the oracle's limit is 50,000"),
    ],
    ids=["vertices", "corners"],
)
def test_a_large_graph_is_refused_before_any_time_is_needed(rotation, message):
    with pytest.raises(oracle.TooLarge, match=message):
        oracle.optimum(rotation, "3-edge", timeout=0)
    for ask in oracle.smaller, oracle.refutation_smt2:
        with pytest.raises(oracle.TooLarge, match=message):
            ask(rotation, "3-edge", 5, timeout=0)


def test_an_unknown_target_is_named():
    with pytest.raises(ValueError, match="'4-edge'"):
        oracle.optimum(cycle(5), "4-edge")
