"""The optimum against a brute force."""

import math
import random
from collections import Counter
from itertools import combinations, count
from types import SimpleNamespace
from unittest.mock import patch

import networkx
import numpy as np
import planning_reference as reference
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from planning_reference import drawing, path, tiny_networks
from shapely import LineString

from planeaug import plan
from planeaug.model import proximity
from planeaug.planning import highs, model, search
from planeaug.planning.bridges import BridgeForest
from planeaug.planning.obstacles import Segments

EVERY_PAIR = 99


def pairs(items):
    return [item[:2] for item in items]


@pytest.mark.slow
@settings(max_examples=250)
@given(tiny_networks(), st.sampled_from([1, 2, 3, EVERY_PAIR]), st.sampled_from([2.5, 6.5, 99]))
def test_plan_equals_brute_force(network, neighbours, max_length):
    links = reference.candidates(network, neighbours, max_length)
    left, length = reference.optimum(network, links)
    result = plan(network, neighbours=neighbours, max_length=max_length, units="plane")

    assert (result.optimal, result.gap, result.candidates) == (True, 0, len(links))
    assert (len(result.unprotected), result.length) == (left, pytest.approx(length))
    assert set(pairs(result.links)) <= set(links)
    assert result.bridges_before == len(reference.bridges(network))
    after = reference.bridges(network, pairs(result.links))
    assert pairs(result.unprotected) == [network.edges[i][:2] for i in after]
    hopeless = reference.bridges(network, links)
    assert [b.reason == "crossing" for b in result.unprotected] == [
        i not in hopeless for i in after
    ]


@settings(max_examples=40)
@given(tiny_networks())
@pytest.mark.slow
def test_slabs_find_the_candidates_of_the_definition(network):
    links = reference.candidates(network)
    with patch.multiple(proximity, _CROWDED=0, _SLACK=0):
        result = plan(network, neighbours=EVERY_PAIR, units="plane")
    left, length = reference.optimum(network, links)
    assert (result.candidates, len(result.unprotected)) == (len(links), left)
    assert result.length == pytest.approx(length)


@pytest.mark.slow
@settings(max_examples=60)
@given(tiny_networks(), st.sampled_from([-1000, -40, 300]))
def test_scale_changes_only_the_length(network, power):
    scaled = drawing(
        [p and np.ldexp(p, power).tolist() for p in network.positions],
        [(u, v, *np.ldexp(bends, power).tolist()) for u, v, bends in network.edges],
    )
    plain, other = plan(network, units="plane"), plan(scaled, units="plane")
    assert (other.candidates, len(other.unprotected)) == (plain.candidates, len(plain.unprotected))
    assert math.ldexp(other.length, -power) == pytest.approx(plain.length)


def tangle(seed):
    """A tree, and candidates with unrelated random courses, so that very many cross."""
    rng = random.Random(seed)
    size = rng.randint(5, 12)
    edges = [(rng.randrange(max(0, v - 3), v), v) for v in range(1, size)]
    tree = drawing([None] * size, edges)
    links = [rng.sample(range(size), 2) for _ in range(12)]
    ends = np.array([rng.random() for _ in range(48)]).reshape(12, 2, 2)
    lengths = np.array([rng.uniform(1, 9) for _ in links])
    protects = [set(range(size - 1)) - set(reference.bridges(tree, [link])) for link in links]
    lines, forest = list(map(LineString, ends)), BridgeForest(tree)

    def choose(seconds):
        segments = Segments(ends, np.arange(12), np.zeros(12, dtype=bool))
        choice = search.choose(forest, forest.node[links], lengths, segments, seconds)
        assert not any(lines[i].intersects(lines[j]) for i, j in combinations(choice.links, 2))
        protected = set().union(*(protects[i] for i in choice.links))
        return choice, len(protected), lengths[choice.links].sum()

    return choose, reference.best(protects, lines, lengths), len(set().union(*protects))


@pytest.mark.slow
@pytest.mark.parametrize("short", [0, 2, 48], ids=["counters", "mixed", "written out"])
def test_most_bridges_come_before_least_length(monkeypatch, short):
    monkeypatch.setattr(model, "_SHORT", short)
    conflicts = 0
    for seed in range(short, short + 40):
        choose, (most, least), protectable = tangle(seed)
        choice, protected, length = choose(math.inf)
        assert (choice.optimal, protected, length) == (True, most, pytest.approx(least))
        conflicts += most < protectable
    assert conflicts >= 3


@pytest.mark.slow
def test_a_gap_is_true_wherever_time_runs_out():
    """The clock ticks whenever it is read, so the search is cut at every step in turn."""
    seen = Counter()
    for seed in range(20):
        choose, (most, least), _ = tangle(seed)
        for runs in count():
            clock = SimpleNamespace(monotonic=count(step=100).__next__)
            with patch.object(search, "time", clock), patch.object(highs, "time", clock):
                choice, protected, length = choose(100 * runs + 50)
            if choice.gap is not None:
                assert protected == most
                assert length * (1 - choice.gap) <= least * (1 + 1e-9)
            if choice.optimal:
                break
            seen["unknown" if choice.gap is None else "proved" if choice.gap < 1 else "void"] += 1
    assert seen["unknown"] and seen["proved"]


def test_without_time_the_plan_is_still_sound():
    comb = networkx.Graph([((x, 0), (x + 1, 0)) for x in range(9)])
    comb.add_edges_from(((x, 0), (x, 2)) for x in range(10))
    result = plan(comb, timeout=0)
    comb.add_edges_from(pairs(result.links))
    assert not networkx.has_bridges(comb)
    assert (result.optimal, result.gap, result.unprotected) == (False, 1, [])


def test_one_short_link_closes_a_long_hairpin():
    up, down = [(x, 0) for x in range(300)], [(x, 2) for x in reversed(range(300))]
    assert plan(path(*up, *down)).links == [(0, 599, 2.0)]


def test_of_two_links_that_cross_the_one_that_protects_more_wins():
    result = plan(reference.rival_arcs(), max_length=5)
    assert result.links == [(2, 3, 4.0)]
    assert result.unprotected == [(0, 1, "crossing")]
