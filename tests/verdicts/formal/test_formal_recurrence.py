"""Lean's recurrence gives the least cost for 2-edge exactly."""

from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

import planeaug
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.verdicts.formal.process import BAD_INPUT, FEASIBLE, MINIMUM, lean
from reference import PATH, STAR, embedding_of, graph_of

pytestmark = pytest.mark.usefixtures("formal")


def ask(rotation, cost, solution=None, **more):
    costs = [[*pair, price] for pair, price in cost.items()]
    return lean.ask(rotation, solution, {"costs": costs, "recurrence": True} | more)


def least_by_lean(rotation, cost):
    """None stands for a proof that there is no solution."""
    reply = ask(rotation, cost)
    return {MINIMUM: None, FEASIBLE: reply.bound}[reply.code]


def can_be_drawn(rotation, pairs):
    try:
        embedding_of(rotation)
    except nx.NetworkXException:
        return False
    if not pairs:
        return True
    (u, v), *rest = pairs
    for i, j in product(range(len(rotation[u])), range(len(rotation[v]))):
        rings = [*map(list, rotation)]
        rings[u].insert(i, v)
        rings[v].insert(j, u)
        if can_be_drawn(rings, rest):
            return True
    return False


def least_by_definition(rotation, cost):
    old = graph_of(rotation).edges
    new = [pair for pair in cost if pair not in old]
    choices = [pairs for k in range(len(new) + 1) for pairs in combinations(new, k)]
    for price, pairs in sorted((sum(map(cost.get, pairs)), pairs) for pairs in choices):
        if not nx.has_bridges(nx.Graph([*old, *pairs])) and can_be_drawn(rotation, pairs):
            return price
    return None


@pytest.mark.slow
def test_all_small_plane_graphs_against_the_definition():
    random, outcomes = Random(0), set()
    for rotation in (g for n in range(3, 7) for g in plane_graphs(n)):
        pairs = [*combinations(range(len(rotation)), 2)]  # old edges may be allowed too
        for _ in range(6 if nx.has_bridges(graph_of(rotation)) else 1):
            cost = {pair: random.randrange(10) for pair in pairs if random.random() < 0.5}
            least = least_by_definition(rotation, cost)
            assert least_by_lean(rotation, cost) == least
            outcomes.add(least)
    assert {None, *range(15)} <= outcomes


@pytest.mark.slow
@pytest.mark.parametrize("family", ["tree", "sparse", "grid", "glued", "path", "caterpillar"])
def test_larger_graphs_against_the_solver(family):
    for seed in range(15):
        random = Random(seed)
        rotation = FAMILIES[family](random.randint(8, 60), random)
        density, dearest = random.choice((0.1, 0.3, 1)), random.choice((3, 100, 10**30))
        pairs = sorted(map(sorted, nx.non_edges(graph_of(rotation))))
        cost = {(u, v): random.randint(0, dearest) for u, v in pairs if random.random() < density}
        try:
            result = planeaug.augment(rotation, cost=cost)
        except planeaug.Infeasible:
            assert least_by_lean(rotation, cost) is None
            continue
        least = sum(cost[min(edge), max(edge)] for edge in result.edges)
        solution = {"edges": result.edges, "rotation": result.rotation}
        assert least_by_lean(rotation, cost) == least
        assert ask(rotation, cost, solution)[:2] == (MINIMUM, least)


def test_crossings_decide():
    assert least_by_lean(STAR, {(1, 3): 1, (2, 4): 1, (1, 2): 5, (3, 4): 5}) == 10
    assert least_by_lean(STAR, {(1, 3): 0, (2, 4): 0}) is None


def test_the_smallest_graphs():
    assert least_by_lean([[]], {}) == 0
    assert least_by_lean([[1], [0]], {(0, 1): 1}) is None


def test_two_huge_costs_that_differ_by_five():
    path = FAMILIES["path"](201, None)
    cost = {(100, 200): 10**17, (0, 100): 2, (0, 50): 3, (50, 100): 4}
    assert least_by_lean(path, cost) == 10**17 + 2


@pytest.mark.slow
@pytest.mark.parametrize(("n", "least"), [(1_251, 7), (1_252, 0)])
def test_a_face_counts_up_to_2500_corners(n, least):
    assert least_by_lean(FAMILIES["path"](n, None), {(0, n - 1): 7}) == least


def test_other_faces_count_beside_one_that_is_too_large():
    n = 1_300  # a path ends at the triangle n - 1, n, n + 1, whose other side has the leaf n + 2
    rotation = FAMILIES["path"](n, None)
    rotation[-1] = [n - 2, n, n + 2, n + 1]
    rotation += [[n + 1, n - 1], [n - 1, n], [n - 1]]
    assert least_by_lean(rotation, {(0, n): 7, (n, n + 2): 5}) == 5
    assert least_by_lean(rotation, {(0, n): 7}) is None


@pytest.mark.parametrize(("n", "bound"), [(3, 7), (1_252, 5)])
def test_the_greater_of_cuts_and_recurrence_counts(n, bound):
    cuts = {"rows": [{"removed": [], "parts": [[0]]}], "tree": [{"sum": [[0, 5]], "divisor": 1}]}
    assert ask(FAMILIES["path"](n, None), {(0, n - 1): 7}, cuts=cuts).bound == bound


@pytest.mark.parametrize("more", [{"recurrence": False}, {"target": "2-vertex"}])
def test_it_runs_only_if_asked_and_for_2_edge(more):
    assert ask(PATH, {(0, 2): 7}, **more)[:2] == (FEASIBLE, 0)


def test_it_shows_nothing_without_costs():
    triangle = {"edges": [[0, 2]], "rotation": [[1, 2], [0, 2], [1, 0]]}
    assert lean.ask(PATH, triangle, {"regions": [], "recurrence": True})[:2] == (FEASIBLE, 0)


@pytest.mark.parametrize("value", [1, "true", None, []])
def test_the_key_is_true_or_false(value):
    reply = ask(PATH, {(0, 2): 7}, recurrence=value)
    assert (reply.code, "true or false" in reply.message) == (BAD_INPUT, True)
