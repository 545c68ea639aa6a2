"""Every optimal solution, and forced and forbidden pairs, against brute force."""

from itertools import combinations
from random import Random

import pytest
from oracle_reference import TARGETS, as_graph, can_draw, cycle, insertions, meets, non_edges, star

import planeaug
from planeaug import Infeasible, InvalidInput, Undecided, optima, optimum
from planeaug.testing import all_graphs
from reference import STAR, face_walks


def solutions(rotation, target, pairs, size):
    for edges in combinations(pairs, size):
        graph = as_graph(rotation)
        graph.add_edges_from(edges)
        if meets(graph, target) and can_draw(rotation, edges):
            yield frozenset(edges)


def fewest(rotation, target, force=(), forbid=()):
    pairs = [pair for pair in non_edges(rotation) if pair not in forbid]
    for size in range(len(pairs) + 1):
        if found := {s for s in solutions(rotation, target, pairs, size) if s >= set(force)}:
            return found
    return set()


def listed(*arguments, **options):
    found = [frozenset(tuple(sorted(e)) for e in r.edges) for r in optima(*arguments, **options)]
    assert len(set(found)) == len(found)
    return set(found)


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_each_optimum_of_each_graph_with_five_vertices_comes_once(target):
    for graph in all_graphs(5):
        assert listed(graph, target) == fewest(graph, target)


def test_the_seven_cycle_has_42_optima():
    expected = set(solutions(cycle(7), "3-vertex", non_edges(cycle(7)), 4))
    assert len(expected) == 42
    assert listed(cycle(7), "3-vertex") == expected


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_forced_and_forbidden_pairs(target):
    random = Random(target)
    for graph in all_graphs(5):
        if len(pairs := non_edges(graph)) < 2:
            continue
        force, forbid = ([pair] for pair in random.sample(pairs, 2))
        if expected := fewest(graph, target, force, forbid):
            assert listed(graph, target, force=force, forbid=forbid) == expected
            best = optimum(graph, target, force=force, forbid=forbid)
            assert frozenset(tuple(sorted(edge)) for edge in best.edges) in expected
        else:
            with pytest.raises(Infeasible):
                optimum(graph, target, force=force, forbid=forbid)


def test_each_drawing_comes_once():
    def normal(rotation):
        return tuple(min(tuple(r[i:] + r[:i]) for i in range(len(r))) for r in rotation)

    graph, expected = [[1], [0, 2], [1, 3], [2]], set()
    for edges in fewest(graph, "3-edge"):
        drawn = [graph]
        for edge in edges:
            drawn = [more for rotation in drawn for more in insertions(rotation, *edge)]
        expected |= set(map(normal, drawn))
    found = [normal(result.rotation) for result in optima(graph, "3-edge", drawings=True)]
    assert sorted(found) == sorted(expected)


def test_under_costs_the_optima_are_the_cheapest():
    cost = {(1, 2): 1, (3, 4): 2, (1, 4): 2, (2, 3): 1, (1, 3): 5}
    assert listed(STAR, cost=cost) == {frozenset({(1, 2), (3, 4)}), frozenset({(1, 4), (2, 3)})}


def test_each_new_edge_lies_in_the_face_that_is_named():
    graph = cycle(6, [(0, 2)])
    walks = [set(walk) for walk in face_walks(graph)]
    for result in optima(graph, "3-vertex"):
        for (u, v), face in zip(result.edges, result.faces, strict=True):
            ring = result.rotation[u]
            after = next(w for w in ring[ring.index(v) :] + ring if w in graph[u])
            assert set(face) in walks and v in face
            assert (u, after) in zip(face, face[1:] + face[:1], strict=True)


def test_a_time_out_never_looks_like_the_end_of_the_list():
    with pytest.raises(Undecided):
        list(optima(cycle(40), "3-vertex", timeout=0.5))


def test_the_list_is_lazy():
    assert next(optima(cycle(24), "3-vertex", timeout=None)).verdict


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"force": [(1, 9)]}, "9"),
        ({"force": (1, 2)}, "force"),
        ({"forbid": 5}, "forbid"),
        ({"force": [(1, 2)], "forbid": [(2, 1)]}, "1-2"),
        ({"force": [(0, 1)]}, "0-1"),
        ({"timeout": "soon"}, "timeout"),
    ],
)
@pytest.mark.parametrize("function", [optimum, optima])
def test_bad_arguments_are_refused_at_once(function, options, cause):
    with pytest.raises(InvalidInput, match=cause):
        function(STAR, **options)


def test_the_command_lists_forces_and_forbids(cli, write):
    graph = write("star.json", {"rotation": star(4)})
    ran = cli("oracle", graph, "--all", "--json", "--forbid", "1-2")
    assert (ran.code, [found["edges"] for found in ran.documents]) == (0, [[[1, 4], [2, 3]]])
    (forced,) = cli("oracle", graph, "--json", "--force", 1, 3).documents
    assert [1, 3] in forced["edges"] and len(forced["edges"]) == 3
    assert planeaug.check(star(4), forced).feasible
    assert cli("oracle", graph, "--force", "1-3", "2-4").code == 1
    ring = write("ring.json", {"rotation": cycle(40)})
    assert cli("oracle", ring, "--target", "3-vertex", "--all", "--timeout", 0.5).code == 3
