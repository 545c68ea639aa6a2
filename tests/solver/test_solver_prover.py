"""Branch and cut: its optimum is the oracle's, and the checker reads that bound off its proof."""

import json
import math
import subprocess
import sys
from itertools import combinations
from random import Random

import numpy as np
import pytest

import planeaug_oracle
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.research.generate.structured import STRUCTURED
from planeaug.research.generate.symmetry import shuffled
from planeaug_checker import Plane, check, cost_bound, lower_bound
from planeaug_solver import prover, triconnect
from planeaug_solver.model import Target
from planeaug_solver.prover import prove, tree
from planeaug_solver.prover.chords import Chords
from planeaug_solver.prover.clashes import crossings
from reference import HUBS, STAR, assert_feasible, face_walks

TARGETS = ["2-edge", "2-vertex", "3-edge", "3-vertex"]
GRAPHS = FAMILIES | STRUCTURED
PRICES = {
    "zeros and ties": lambda random: random.randint(0, 2),
    "small": lambda random: random.randint(1, 1000),
    "70 bits": lambda random: random.getrandbits(70),
    "ties in the first 70 bits": lambda random: (random.randint(1, 3) << 70) + random.randint(0, 3),
    "any size": lambda random: random.getrandbits(random.randint(1, 200)),
    "beyond floats": lambda random: random.choice((0, 1, 2, 10**17, 10**17 + 1, 10**400)),
}


def checked(graph, target, costs=None, start=None, **options):
    """The total, or None, and the bound that the checker finds."""
    found, cuts, bound = prove(graph, Target.named(target), costs, start, 0, **options)
    certificate, plane = json.loads(json.dumps({"cuts": cuts} if cuts else {})), Plane(graph)
    if costs is None:
        assert lower_bound(plane, target, certificate).value >= bound
    else:
        assert cost_bound(plane, target, costs, certificate).value >= bound
    if found is None:
        return None, bound
    assert check(plane, found.edges, found.rotation, target).feasible
    return sum(1 if costs is None else costs[pair] for pair in found.edges), bound


def priced(seed, price):
    random = Random(seed)
    graph = shuffled(random.choice([*GRAPHS.values()])(random.randint(4, 8), random), random)
    share = random.choice((1, 1, 0.8, 0.5))
    pairs = combinations(range(len(graph)), 2)
    return graph, {pair: price(random) for pair in pairs if random.random() < share}


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_from_nothing_it_proves_the_fewest_edges_of_every_graph_with_five_vertices(target):
    for graph in plane_graphs(5):
        fewest = len(planeaug_oracle.optimum(graph, target).edges)
        assert checked(graph, target) == (fewest, fewest)


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("kind", PRICES)
def test_it_proves_the_least_cost_or_that_there_is_no_solution(kind, target):
    for seed in range(8):
        graph, costs = priced(f"{kind} {target} {seed}", PRICES[kind])
        total, bound = checked(graph, target, costs)
        if best := planeaug_oracle.optimum(graph, target, cost=costs):
            assert total == bound == sum(costs[min(pair), max(pair)] for pair in best.edges)
        else:
            assert total is None and bound > sum(costs.values())


def test_only_crossing_rules_out_a_solution():
    costs = {(1, 3): 1, (2, 4): 1}
    assert checked(STAR, "2-edge", costs) == (None, 3)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("graph", [[[]], [[1], [0]], [[1], [0, 2], [1]], [[1, 2], [2, 0], [0, 1]]])
def test_the_smallest_graphs_get_a_solution_only_if_they_have_one(graph, target):
    best = planeaug_oracle.optimum(graph, target)
    for costs in None, dict.fromkeys(combinations(range(len(graph)), 2), 1):
        assert checked(graph, target, costs)[0] == (best and len(best.edges))


@pytest.mark.parametrize("target", TARGETS)
def test_lengths_are_proved_least_to_the_last_bit(target):
    random = Random(0)
    graph = FAMILIES["grid"](100, random)
    place = [(v % 10 + random.random() / 2, v // 10 + random.random() / 2) for v in range(100)]
    pairs = {pair for walk in face_walks(graph) for pair in combinations(sorted(set(walk)), 2)}
    costs = {(u, v): int(math.dist(place[u], place[v]) * 2**60) for u, v in sorted(pairs)}
    total, bound = checked(graph, target, costs)
    assert total == bound


def test_free_pairs_are_no_reason_to_cut_for_ever():
    """No row raises the bound, and sums of their sums once outgrew the integers."""
    costs = dict.fromkeys(combinations(range(12), 2), 0)
    assert checked(FAMILIES["cycle"](12, Random(0)), "3-vertex", costs) == (0, 0)


@pytest.mark.parametrize(
    ("family", "target", "fewest"),
    [("book", "3-vertex", 57), ("k2n", "3-vertex", 57), ("hub-leaves", "3-edge", 58)],
)
def test_the_parts_round_two_hubs_must_be_joined(family, target, fewest):
    graph = STRUCTURED[family](60, Random(0))
    assert checked(graph, target, start=triconnect(graph, target)) == (fewest, fewest)


@pytest.mark.slow
@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
@pytest.mark.parametrize("family", ["sparse", "hub", "grid", "cactus", "2-tree"])
def test_a_poor_start_is_improved_to_the_bound_and_always_alike(family, target):
    graph = GRAPHS[family](80, Random(1))
    start = triconnect(graph, "3-vertex", effort=0)
    total, bound = checked(graph, target, start=start)
    assert total == bound
    first, second = (prove(graph, Target.named(target), None, start, 0) for _ in range(2))
    assert first == second
    assert_feasible(graph, first.found.edges, first.found.rotation, target)


@pytest.mark.slow
def test_effort_buys_steps_and_an_unfinished_proof_keeps_its_bound(monkeypatch):
    monkeypatch.setattr(prover, "_STEPS", 100_000)
    graph, told = STRUCTURED["theta"](200, Random(0)), {1: [], 3: []}
    start = triconnect(graph, "3-vertex")
    for effort, calls in told.items():
        options = {"effort": effort, "progress": lambda *call, to=calls: to.append(call)}
        total, bound = checked(graph, "3-vertex", start=start, **options)
        assert len(graph) / 2 < bound < total
    assert 0 < len(told[1]) < len(told[3])
    assert all(best >= least for best, least in told[3])


@pytest.mark.slow
def test_a_proof_beyond_the_checkers_limits_is_cut_back(monkeypatch):
    random = Random(3)
    graph = FAMILIES["tree"](11, random)
    costs = {pair: random.randint(1, 1000) for pair in combinations(range(11), 2)}
    whole = prove(graph, Target(3, True), costs, None, 0)
    assert len(whole.cuts["tree"]) > 3
    monkeypatch.setattr(tree, "_MOST_NODES", 3)
    total, bound = checked(graph, "3-vertex", costs)
    assert 0 < bound < total == whole.bound


def test_a_graph_with_too_many_chords_keeps_its_start(monkeypatch):
    monkeypatch.setattr(prover, "_MOST_CHORDS", 4)
    start = triconnect(HUBS, "3-vertex")
    assert prove(HUBS, Target(3, True), None, start, 3) == (start, None, 3)


def test_crossings_are_counted_as_pair_by_pair():
    graph = FAMILIES["sparse"](40, Random(0))
    chords = Chords(graph, Target(3, True), None, 10**6)
    drawn = chords.drawn_in(triconnect(graph, "3-vertex").rotation)
    ends = np.column_stack([chords.low, chords.high]).tolist()
    counts = [
        sum(i < a < j < b or a < i < b < j for a, b in map(ends.__getitem__, drawn))
        for i, j in ends
    ]
    assert crossings(chords, drawn).tolist() == counts


def test_the_search_alone_loads_neither_highs_nor_numpy():
    code = (
        f"import sys, planeaug_solver; planeaug_solver.triconnect({HUBS}, '3-vertex');"
        "print({'highspy', 'numpy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
