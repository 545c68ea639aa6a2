"""Work is counted, not timed, on drawings in which nearly all bounding boxes overlap."""

import math
from itertools import count, pairwise
from types import SimpleNamespace

import pytest
from planning_reference import drawing, path

from planeaug import plan
from planeaug.model import geometry, proximity
from planeaug.planning import planner, verify


def comb(k):
    points = [(i, 0) for i in range(k)] + [(i + k, k) for i in range(k)]
    return drawing(points, [*pairwise(range(k)), *((i, k + i) for i in range(k))])


def two_hubs(k):
    points = [(0, 1), (0, -1), *((i + 1, 0) for i in range(k))]
    return drawing(points, [(hub, 2 + i) for hub in (0, 1) for i in range(k)])


def spiral(k):
    ways = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    points = [((9 + i) * ways[i % 4][0], (9 + i) * ways[i % 4][1]) for i in range(2 * k)]
    return drawing(points, list(pairwise(range(2 * k))))


def counting(monkeypatch, owner, name, size):
    """A list of the sizes of all calls."""
    function, sizes = getattr(owner, name), []

    def counted(*arguments):
        sizes.append(size(*arguments))
        return function(*arguments)

    monkeypatch.setattr(owner, name, counted)
    return sizes


@pytest.mark.parametrize("draw", [comb, two_hubs, spiral])
def test_finding_crossings_compares_few_pairs(monkeypatch, draw):
    pairs = counting(monkeypatch, geometry, "_meeting", lambda first, *_: len(first))
    assert geometry.find_crossings(draw(500)) == []
    assert sum(pairs) < 20_000  # of half a million


def test_a_line_across_a_comb_meets_every_tooth():
    network = comb(300)
    across = drawing([*network.positions, (0, 7), (900, 9)], [(600, 601)])
    across.edges[:0] = network.edges
    found = geometry.find_crossings(across)
    assert [crossing[:2] for crossing in found] == [(299 + i, 599) for i in range(300)]


@pytest.mark.slow
@pytest.mark.parametrize("draw", [comb, spiral])
def test_planning_compares_linearly_many_pairs(monkeypatch, draw):
    near, pairs = proximity.SegmentIndex.near, []

    def counted(*arguments):
        for batch in near(*arguments):
            pairs.append(batch.shape[1])
            yield batch

    monkeypatch.setattr(proximity.SegmentIndex, "near", counted)
    exact = counting(monkeypatch, verify, "_meets_inside", lambda *_: 1)
    work = []
    for k in (500, 2000):
        assert plan(draw(k), neighbours=4, timeout=0).unprotected == []
        work.append(sum(pairs) + len(exact) - sum(work))
    assert work[1] < 6 * work[0]  # 16 times if quadratic


@pytest.mark.parametrize(("timeout", "left"), [(100, 80), (20, 5), (math.inf, math.inf)])
def test_the_time_limit_covers_the_steps_before_and_after_the_search(monkeypatch, timeout, left):
    """Finding the candidates takes 10 s by this clock."""
    monkeypatch.setattr(planner, "time", SimpleNamespace(monotonic=count(step=10).__next__))
    given = counting(monkeypatch, planner, "choose", lambda *arguments: arguments[4])
    plan(comb(3), timeout=timeout)
    assert given == [left]


def test_each_step_is_told():
    lines = []
    planner.make_plan(path((0, 0), (3, 0), (3, 4)), 16, math.inf, math.inf, None, lines.append)
    assert lines == [
        "finding candidate links",
        "choosing among 1 candidate link",
        "verifying 1 link",
    ]
