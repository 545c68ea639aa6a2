"""The checker's least cost for 2-edge is that of an exhaustive search."""

import random

import pytest
from checker_reference import denser, least_cost, path, random_costs, random_tree, shuffled

from planeaug_checker import Bound, Plane, cost_bound, recurrence
from planeaug_solver.cheapest import cheapest_bridgeconn

ASKED = {"recurrence": True}
WHY = "the recurrence tries every way to cover each face's bridges"
NOTHING = Bound(0, False, "no cost is negative")


def least(rotation, costs):
    return cost_bound(Plane(rotation), "2-edge", costs, ASKED).value


@pytest.mark.parametrize("n", range(3, 9))
def test_against_exhaustive_search(n):
    rng, feasible = random.Random(n), 0
    for _ in range(30):
        (rotation,) = shuffled(rng, denser(rng, random_tree(rng, n), rng.choice((0, 0, 1, 2))))
        costs = random_costs(rng, rotation, rng.randint(1, 8))
        best = least_cost(rotation, "2-edge", costs)
        feasible += best is not None
        bound = least(rotation, costs)
        assert bound > sum(costs.values()) if best is None else bound == best
    assert 0 < feasible < 30


@pytest.mark.parametrize("seed", range(25))
def test_against_the_solver_which_spares_no_option(seed):
    rng = random.Random(seed)
    rotation = denser(rng, random_tree(rng, 22), seed % 3)
    costs = {pair: rng.randrange(40) for pair in random_costs(rng, rotation, 170)}

    def among(vertices):
        return {
            (u, v): c
            for (u, v), c in costs.items()
            if {u, v} <= {*vertices} - ({v} & {*rotation[u]})
        }

    edges = cheapest_bridgeconn(rotation, among).edges
    assert least(rotation, costs) == sum(costs[min(edge), max(edge)] for edge in edges)


def test_sums_are_exact():
    costs = {(10, 20): 10**17, (0, 10): 2, (0, 5): 3, (5, 10): 4}
    assert cost_bound(Plane(path(21)), "2-edge", costs, ASKED) == Bound(10**17 + 2, False, WHY)


def test_no_cover_costs_just_more_than_everything():
    assert least(path(4), {(0, 2): 7}) == 8


@pytest.mark.parametrize(("limit", "enough"), [("MOST_CORNERS", 6), ("MOST_CHORDS", 3)])
def test_a_face_past_a_limit_counts_for_nothing(monkeypatch, limit, enough):
    costs = {(0, 3): 5, (0, 2): 1}
    monkeypatch.setattr(recurrence, limit, enough)
    assert least(path(4), costs) == 5
    monkeypatch.setattr(recurrence, limit, enough - 1)
    assert least(path(4), costs) == 0


@pytest.mark.parametrize(
    ("target", "proof"),
    [("2-vertex", ASKED), ("2-edge", {"recurrence": 1}), ("2-edge", {}), ("2-edge", None)],
)
def test_it_runs_only_where_it_applies_and_is_asked_for(target, proof):
    assert cost_bound(Plane(path(3)), target, {(0, 2): 4}, proof) == NOTHING


def test_bad_arguments_are_the_callers_error():
    with pytest.raises(ValueError, match=r"^a cost is negative$"):
        least(path(3), {(0, 2): -1})
    with pytest.raises(ValueError, match=r"^unknown target 'x'"):
        cost_bound(Plane(path(3)), "x", {}, ASKED)
