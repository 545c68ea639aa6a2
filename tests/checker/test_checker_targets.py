"""Feasibility against networkx's connectivity; the verdict's findings and their wording."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from checker_reference import (
    as_networkx,
    meets,
    new_edges,
    path,
    plane_graphs,
    polygon,
    random_solutions,
    shuffled,
    star,
    two_hubs,
)

from planeaug_checker import TARGETS, Bound, Plane, Verdict, Witness, check, lower_bound

CUT_SIZES = {"bridge": (0, 1), "edge-cut": (0, 2), "cut-vertex": (1, 0), "separating-pair": (2, 0)}
KINDS = {
    "2-edge": {"bridge"},
    "2-vertex": {"cut-vertex"},
    "3-edge": {"bridge", "edge-cut"},
    "3-vertex": {"cut-vertex", "separating-pair"},
}


def judge(before, after, target, names=None):
    return check(Plane(before, names), new_edges(before, after), after, target)


def checked_kind(before, after, target, expected):
    """Hold a verdict against networkx, and return the kind of cut that it found."""
    verdict = judge(before, after, target)
    assert verdict.feasible is expected
    if expected:
        return None
    kind, vertices, edges = verdict.witness
    assert (len(vertices), len(edges)) == CUT_SIZES[kind]
    graph = as_networkx(after)
    for edge in edges:
        graph.remove_edge(*edge)
    for vertex in vertices:
        graph.remove_node(vertex)
    assert not nx.is_connected(graph)
    return kind


@pytest.mark.parametrize("target", TARGETS)
def test_every_small_plane_graph(target):
    rng = random.Random(6)
    kinds = set()
    for graph in (graph for n in (4, 5, 6) for graph in plane_graphs(n)):
        [rotation] = shuffled(rng, graph)
        kinds.add(checked_kind(rotation, rotation, target, meets(graph, target)))
    assert kinds == {None, *KINDS[target]}


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_random_extensions(target):
    kinds = {
        checked_kind(before, after, target, meets(after, target))
        for before, after in random_solutions()
    }
    assert kinds == {None, *KINDS[target]}


@pytest.mark.parametrize(
    "rings",
    [
        "231 320 401 041 23",
        "27 475 0436 562 712 316 2357 1406",
        "356 7246 17 64750 613 370 4301 5321",
    ],
)
def test_a_separating_pair_is_found_whatever_the_order_of_its_faces(rings):
    rotation = [[*map(int, ring)] for ring in rings.split()]
    assert checked_kind(rotation, rotation, "3-vertex", False) == "separating-pair"


@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
def test_two_wheels_that_share_a_rim_edge(target):
    """No degree is below 3, and the separating pair is itself an edge."""
    wheels = polygon(40, [(0, 20), *((10, v) for v in [*range(9), *range(12, 21)])])
    right = [(30, v % 40) for v in [*range(20, 29), *range(32, 41)]]
    left = [(10, v) for v in [*range(9), *range(12, 21)]]
    after = polygon(40, [(0, 20), *left, *right], [(9, 11), (29, 31)])
    assert judge(wheels, after, target).feasible is (target == "3-edge")
    if target == "3-vertex":
        assert judge(wheels, after, target).witness == Witness("separating-pair", (0, 20))


@pytest.mark.parametrize(
    ("rotation", "target", "reason"),
    [
        (path(3), "2-edge", "a-b is still a bridge"),
        (path(3), "2-vertex", "b is still a cut vertex"),
        (polygon(4), "3-edge", "removing the edges a-b and a-d disconnects the result"),
        (
            polygon(4, [(1, 3)]),
            "3-vertex",
            "removing the vertices b and d disconnects the result",
        ),
    ],
)
def test_the_cut_is_given_in_the_users_names(rotation, target, reason):
    assert judge(rotation, rotation, target, "abcd"[: len(rotation)]).reason == reason


def test_the_bridge_named_is_the_first_on_the_walk():
    """The walks start with the dart into vertex 0 from its first neighbour."""
    assert judge(star(3), star(3), "2-edge").witness == Witness("bridge", edges=((0, 1),))


@pytest.mark.parametrize(
    ("names", "shown"),
    [
        (["é", 7], "é-7"),
        (["J-12", "a"], "J-12 -- a"),
        ([1, -1], "1 -- -1"),
        (["Main St", ""], "'Main St' -- ''"),
        (["a\n", "\x1b"], r"'a\n' -- '\x1b'"),
        ([(0, "a"), Fraction(1)], "(0, 'a') -- Fraction(1, 1)"),
        (["{0}", "{target}"], "{0} -- {target}"),
        (["{", "%s"], "{ -- %s"),
    ],
)
def test_plain_names_are_shown_bare_and_all_stay_text(names, shown):
    assert judge(path(3), path(3), "2-edge", [*names, "z"]).reason == f"{shown} is still a bridge"


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_complete_graphs_show_how_many_vertices_a_target_takes(n, target):
    complete = [[[]], path(2), polygon(3), polygon(4, [(0, 2)], [(1, 3)])][n - 1]
    verdict = judge(complete, complete, target)
    if n > int(target[0]) or (n == 1 and target.endswith("edge")):
        assert verdict == Verdict(True, True, 0, verdict.reason, None)
    else:
        reason = f"the graph has too few vertices to become {target}-connected"
        assert verdict == Verdict(False, False, 0, reason, Witness("too-small"))
        reason = f"no simple graph of order {n} is {target}-connected"
        assert lower_bound(Plane(complete), target) == Bound(0, False, reason)


def test_a_yes_says_why_fewer_cannot_do():
    why = lower_bound(Plane(path(4)), "2-edge").reason
    reason = f"2-edge-connected with 1 new edge; fewer cannot do: {why}"
    assert judge(path(4), polygon(4), "2-edge") == Verdict(True, True, 1, reason, None)


def test_above_a_tight_bound_is_not_minimum():
    why = lower_bound(Plane(path(4)), "2-edge").reason
    reason = f"2-edge-connected with 2 new edges, but by a theorem 1 can do, and no fewer: {why}"
    expected = Verdict(True, False, 1, reason, Witness("not-minimum"))
    assert judge(path(4), polygon(4, [(0, 2)]), "2-edge") == expected


def test_a_loose_bound_of_one_edge_is_worded_in_the_singular():
    inner, outer = [(0, 2), (0, 3), (0, 4), (0, 5)], [(1, 3), (3, 5)]
    before, after = polygon(7, inner, outer), polygon(7, inner, [*outer, (3, 6), (1, 6)])
    assert "2 new edges; at least 1 is needed" in judge(before, after, "3-vertex").reason


def test_above_a_loose_bound_is_undecided():
    before = two_hubs(5)
    after = [*before[:2], [0, 1, 3], [0, 2, 1, 4], [0, 3, 1, 5], [0, 4, 1, 6], [0, 5, 1]]
    reason = (
        "3-vertex-connected with 4 new edges; at least 3 are needed: "
        "degree 3 everywhere takes 5 more edge ends"
    )
    assert judge(before, after, "3-vertex") == Verdict(True, None, 3, reason, None)
