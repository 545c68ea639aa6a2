"""Proofs by branch and cut show what the format says, and never more than the optimum."""

import random
from copy import deepcopy

import pytest
from checker_reference import (
    least_cost,
    optimum,
    path,
    plane_graphs,
    polygon,
    random_costs,
    shuffled,
    star,
    two_hubs,
)
from cuts_reference import Reference

from planeaug_checker import TARGETS, Bound, Plane, cost_bound, lower_bound
from planeaug_checker import cuts as limits
from planeaug_checker.chords import Chords
from planeaug_checker.cuts import Flaw, cut_bound

LEAF = {"removed": [], "parts": [[1]]}
NOTHING = {"sum": [], "divisor": 1}
BRANCH = {"between": [[0, 1, 1], [2, 3, 1]], "count": 0}
# Without the hubs, five vertices are left alone, and four edges must connect them.
HUBS = {
    "rows": [{"removed": [0, 1], "parts": [[2], [3], [4], [5]]}],
    "tree": [{"sum": [[0, 1]], "divisor": 1}],
}
BY_CUTS = "a certificate shows it by branch and cut"


def shown(rotation, target, cuts, costs=None):
    return cut_bound(Chords(Plane(rotation).embedding, costs), target, cuts)


def flaw(rows=(), tree=(NOTHING,), rotation=None, target="3-vertex", costs=None):
    try:
        shown(rotation or path(5), target, {"rows": [*rows], "tree": [*tree]}, costs)
    except Flaw as error:
        return str(error)
    return None


def damaged(rng, value):
    """Change one number a little, or drop one item."""
    value = holder = deepcopy(value)
    while True:
        key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if isinstance(holder[key], int):
            holder[key] += rng.choice((-2, -1, 1, 2))
        elif holder[key] and rng.random() < 0.9:
            holder = holder[key]
            continue
        else:
            del holder[key]
        return value


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("priced", [False, True])
def test_random_cuts_mean_what_the_format_says_and_damaged_ones_gain_nothing(target, priced):
    rng, met = random.Random(target), 0
    for graph in [*plane_graphs(4), *plane_graphs(5), *plane_graphs(6)[::12]]:
        (rotation,) = shuffled(rng, graph)
        costs = random_costs(rng, rotation, 9) if priced else None
        best = least_cost(rotation, target, costs) if priced else optimum(graph, target)
        reference = Reference(rotation, target, costs)
        for _ in range(12):
            cuts = reference.random_cuts(rng)
            bound = shown(rotation, target, cuts, costs)
            assert bound == reference.bound(cuts)
            met += 0 < bound == best
            forged = damaged(rng, cuts)
            if (
                flaw(forged.get("rows", ()), forged.get("tree", ()), rotation, target, costs)
                is None
            ):
                bound = max(bound, shown(rotation, target, {"rows": []} | forged, costs))
            assert best is None or bound <= best
    assert met


def test_cuts_raise_a_bound_that_no_count_settles():
    plane = Plane(two_hubs(5))
    assert lower_bound(plane, "3-vertex").value == 3
    assert lower_bound(plane, "3-vertex", {"cuts": HUBS}) == Bound(4, False, BY_CUTS)


def test_cuts_that_show_no_more_leave_the_reason():
    plane, three = Plane(two_hubs(5)), deepcopy(HUBS)
    three["rows"][0]["parts"].pop()
    assert shown(two_hubs(5), "3-vertex", three) == 3
    assert lower_bound(plane, "3-vertex", {"cuts": three}) == lower_bound(plane, "3-vertex")


def test_cuts_are_not_read_for_a_closed_form_or_where_they_are_about_costs():
    for rotation, proof in (path(5), {"cuts": 7}), (two_hubs(5), {"cuts": HUBS, "costs": []}):
        plane = Plane(rotation)
        assert lower_bound(plane, "3-vertex", proof) == lower_bound(plane, "3-vertex")


def test_a_flaw_is_named():
    plane = Plane(two_hubs(5))
    plain = lower_bound(plane, "3-edge")
    reason = f"{plain.reason}; the cuts show nothing: too much is removed"
    assert lower_bound(plane, "3-edge", {"cuts": HUBS}) == plain._replace(reason=reason)


def test_cuts_bound_a_cost_and_show_that_there_is_no_solution():
    plane, costs = Plane(two_hubs(5)), {(2, 3): 5, (3, 4): 5, (4, 5): 5, (5, 6): 5}
    fivefold = HUBS | {"tree": [{"sum": [[0, 5]], "divisor": 1}]}
    assert cost_bound(plane, "3-vertex", costs, {"cuts": fivefold}) == Bound(20, False, BY_CUTS)
    del costs[5, 6]
    assert cost_bound(plane, "3-vertex", costs, {"cuts": fivefold}).value > 15


def test_a_branch_counts_each_chord_once():
    """The only chord is free and is a solution, so the case of at most one chord shows 0."""
    end = {"removed": [], "parts": [[0]]}
    branch = {"between": [[0, 1, 1], [4, 3, 1]], "count": 1}
    few, many = {"sum": [[0, 2], [1, 1]], "divisor": 1}, {"sum": [[1, 1]], "divisor": 1}
    assert shown(path(5), "2-edge", {"rows": [end], "tree": [branch, few, many]}, {(0, 4): 0}) == 0


def one(**row):
    return {"rows": [row]}


RANGE, MALFORMED = "a number or a vertex is out of range", "they are malformed"
NO_CHORD, NO_CLASH = "two corners are no chord", "two chords of a clash can both be drawn"
NO_FIT = "a stretch does not fit its face"


@pytest.mark.parametrize(
    ("case", "why"),
    [
        (one(removed=[1], parts=[[1]]), "a vertex is listed twice"),
        (one(removed=[], parts=[[1], [1]]), "a vertex is listed twice"),
        (one(removed=[], parts=[]), "a part is empty"),
        (one(removed=[], parts=[[1], []]), "a part is empty"),
        (one(removed=[0], parts=[[1, 2], [3, 4]]), "a part is empty"),
        (one(removed=[0, 2, 3], parts=[[1]]), "too much is removed"),
        (one(removed=[0, 2], parts=[[1]]) | {"target": "2-vertex"}, "too much is removed"),
        (one(removed=[0], parts=[[1]]) | {"target": "3-edge"}, "too much is removed"),
        *((one(removed=[], parts=[[v]]), RANGE) for v in (-1, 5, True, 1.0, "1", None)),
        (one(removed=[5], parts=[[1]]), RANGE),
        (one(removed="", parts=[[1]]), "a list is missing"),
        (one(parts=[[1]]), MALFORMED),
        (one(clash=[]), "a clash has no chords, or too many"),
        (one(clash=[[0, 1, 2, 3]] * 101), "a clash has no chords, or too many"),
        (one(clash=[[0, 1, 2, 3]] * 100), NO_CLASH),
        (one(clash=[[0, 1, 2, 3], [2, 3, 4, 3]]), NO_CLASH),
        (one(clash=[[0, 1, 2, 3], [0, 1, 3, 4]]), NO_CLASH),
        (one(clash=[[0, 1, 3, 4], [1, 2, 3, 4]]), NO_CLASH),
        (one(clash=[[0, 1, 4, 3], [1, 2, 3, 4]]), NO_CLASH),
        (one(clash=[[0, 1, 2, 3], [1, 0, 3, 0]]) | {"rotation": polygon(4)}, NO_CHORD),
        (one(clash=[[0, 1, 2, 3], [1, 0, 3, 2]]) | {"rotation": polygon(4)}, NO_CLASH),
        (one(clash=[[0, 1, 1, 2]]), NO_CHORD),
        (one(clash=[[1, 0, 1, 2]]), NO_CHORD),
        (one(clash=[[0, 1, 2, 3]]) | {"costs": {(0, 3): 1}}, NO_CHORD),
        (one(clash=[[0, 2, 2, 3]]), "a corner is not named by an edge"),
        (one(clash=[[0, 1, 2]]), MALFORMED),
        (one(sum=[[0, 1]], divisor=1), MALFORMED),
        (one(sum=[], divisor=0), "a divisor is 0"),
        (one(sum=[], divisor=2**32), RANGE),
        ({"rows": [LEAF, {"sum": [[0, 2**32]], "divisor": 1}]}, RANGE),
        ({"rows": [LEAF, {"sum": [[-1, 1]], "divisor": 1}]}, RANGE),
        ({"rows": [LEAF], "tree": [{"sum": [[0, -1]], "divisor": 1}]}, RANGE),
        ({"rows": [LEAF], "tree": [{"sum": [[0, 10**1000]], "divisor": 1}]}, RANGE),
        ({"rows": [LEAF], "tree": [{"sum": [[0, 10**1000 - 1]], "divisor": 10**999}]}, None),
        ({"rows": [LEAF], "tree": [{"sum": [[1, 1]], "divisor": 1}]}, MALFORMED),
        ({"rows": [7]}, MALFORMED),
        ({"tree": []}, "the tree is unfinished"),
        ({"tree": [BRANCH, NOTHING]}, "the tree is unfinished"),
        ({"tree": [NOTHING, NOTHING]}, MALFORMED),
        ({"tree": [BRANCH | {"count": -1}, NOTHING, NOTHING]}, RANGE),
        ({"tree": [BRANCH | {"between": [[0, 1, 0], [2, 3, 1]]}, NOTHING, NOTHING]}, NO_FIT),
        ({"tree": [BRANCH | {"between": [[0, 1, 1], [2, 3, 9]]}, NOTHING, NOTHING]}, NO_FIT),
        (
            {
                "tree": [BRANCH | {"between": [[0, 1, 1], [2, 1, 1]]}, NOTHING, NOTHING],
                "rotation": polygon(4),
            },
            "two stretches lie on different faces",
        ),
        ({"tree": [BRANCH] * 200 + [NOTHING] * 201}, None),
        ({"tree": [BRANCH] * 201 + [NOTHING] * 202}, "the tree is too deep"),
    ],
)
def test_each_fault_is_refused(case, why):
    assert flaw(**case) == why


@pytest.mark.parametrize(
    ("first", "last", "why"),
    [
        ({"removed": [], "parts": [[2]]}, 2**31 - 1, None),
        ({"removed": [], "parts": [[2]]}, 2**31, "a coefficient is too large"),
        ({"removed": [], "parts": [[1], [3]]}, 2**31, "a coefficient is too large"),  # least is 0
        ({"removed": [1, 3], "parts": [[0]]}, 2**31, "a coefficient is too large"),
    ],
)
def test_sums_of_sums_stay_small(first, last, why):
    sums = [{"sum": [[i, f]], "divisor": 1} for i, f in enumerate((2**31, 2, last))]
    assert flaw([first, *sums]) == why


def test_the_right_side_of_a_sum_stays_small_too():
    sums = [{"sum": [[i, 2**31]], "divisor": 1} for i in range(3)]
    assert flaw([LEAF, *sums], costs={}) == "a coefficient is too large"


def test_the_limits_on_rows_and_nodes(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROWS", 2)
    monkeypatch.setattr(limits, "MOST_NODES", 3)
    assert flaw([LEAF] * 2, [BRANCH, NOTHING, NOTHING]) is None
    assert flaw([LEAF] * 3) == flaw([], [NOTHING] * 4) == "too many rows or nodes"


def total(*numbers):
    return {"sum": [[number, 1] for number in numbers], "divisor": 1}


# On the path 0-1-2-3-4, a vertex's width is its degree, and 8 for each corner: 9 or 18, and 72 in
# all. With the costs below it is its degree and its chords: 4, 2, 4, 2 and 2.
@pytest.mark.parametrize(
    ("rows", "tree", "costs", "work"),
    [
        ([{"removed": [3], "parts": [[0], [1, 2]]}], [NOTHING], None, 45),
        ([{"removed": [], "parts": [[0], [1, 2]]}], [NOTHING], {(0, 2): 1, (0, 4): 1}, 10),
        ([{"removed": [], "parts": [[1]]}], [NOTHING], {(1, 3): 1, (1, 2): 1}, 2 + 4),
        ([{"clash": [[0, 1, 2, 3], [1, 2, 3, 4]]}], [total(0)], None, 4 + 3),
        ([{"clash": [[0, 1, 2, 3]]}], [total(0)], None, 1 + 2),
        ([LEAF, total(0, 0)], [total(1)], None, 18 + 38 + 37),
        ([LEAF, total(0, 0, 0, 0, 0)], [total(1)], None, 18 + 95 + 73),
        ([LEAF], [BRANCH, total(1), total(0, 1)], None, 18 + 9 + 10 + 29),
        ([], [BRANCH | {"between": [[3, 4, 3], [0, 1, 1]]}, NOTHING, NOTHING], None, 27),
    ],
)
def test_the_limit_on_work(monkeypatch, rows, tree, costs, work):
    monkeypatch.setattr(limits, "MOST_WORK", work)
    assert flaw(rows, tree, costs=costs) is None
    monkeypatch.setattr(limits, "MOST_WORK", work - 1)
    assert flaw(rows, tree, costs=costs) == "they take too much work"


def test_too_much_work_is_refused_before_any_chord_is_listed(monkeypatch):
    monkeypatch.setattr(Chords, "at", None)
    rows = [LEAF, {"removed": [], "parts": [[0]]}]
    assert flaw(rows, rotation=star(6_000)) == "they take too much work"
