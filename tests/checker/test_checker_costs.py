"""Prices and forbidden pairs."""

from fractions import Fraction

import pytest
from checker_reference import path, polygon

from planeaug_checker import Plane, Verdict, Witness, check

PATH = Plane(path(4))
EDGES = [(3, 0), (0, 2)]
AFTER = polygon(4, [(0, 2)])
FOUND = "2-edge-connected with 2 new edges"


def priced(long, short, target="2-edge"):
    return check(PATH, EDGES, AFTER, target, lambda *pair: {(0, 3): long, (0, 2): short}[pair])


@pytest.mark.parametrize(
    ("long", "short", "total"),
    [
        (1, 0, Fraction(1)),
        (Fraction(1, 3), 0.5, Fraction(5, 6)),
        (2.0**60, 1.0, Fraction(2**60 + 1)),  # floats would drop the 1
        (10**400, 1, Fraction(10**400 + 1)),  # too large for a float
    ],
    ids=["ints", "mixed", "floats", "huge"],
)
def test_the_total_is_exact_and_least_cost_is_left_open(long, short, total):
    verdict = priced(long, short)
    reason = f"{FOUND}; no bound on the cost was checked"
    assert verdict == Verdict(True, None, 1, reason, None, total)
    assert type(verdict.total) is Fraction


def test_the_fewest_edges_need_not_be_the_cheapest():
    assert check(PATH, [(0, 3)], polygon(4), "2-edge", lambda u, v: 9).minimum is None


def test_a_total_of_zero_is_minimum_however_many_edges():
    assert priced(0, 0.0) == Verdict(True, True, 1, f"{FOUND}; no solution costs less", None, 0)


def test_a_forbidden_pair_is_rejected():
    witness = Witness("forbidden-edge", edges=((0, 3),))
    assert priced(None, 1) == Verdict(False, False, 1, "the new edge 0-3 is forbidden", witness)


def test_only_a_feasible_solution_with_costs_has_a_total():
    assert check(PATH, EDGES, AFTER, "2-edge").total is None
    verdict = priced(0, 0, "3-edge")
    assert (verdict.feasible, verdict.minimum, verdict.total) == (False, False, None)


@pytest.mark.parametrize("price", [-1, float("nan"), float("inf")])
def test_a_price_out_of_range_is_the_callers_error(price):
    with pytest.raises(ValueError, match=rf"^0-2 costs {price}, outside \[0, inf\)$"):
        priced(1, price)
