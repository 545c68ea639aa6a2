"""The lower bounds against exhaustive search."""

import random
from functools import cache
from itertools import product

import networkx as nx
import pytest
from checker_reference import (
    BOWTIE,
    around_a_face,
    as_networkx,
    least_triconnection,
    meets,
    new_edges,
    optimum,
    outerplane_graphs,
    path,
    plane_graphs,
    polygon,
    random_tree,
    shuffled,
    star,
    triconnection,
)

import planeaug_oracle
from planeaug_checker import TARGETS, Bound, Plane, check, lower_bound


def half_k(rotation):
    return (sum(len(ring) == 2 for ring in rotation) + 1) // 2


def test_the_enumerations_have_the_known_sizes():
    assert [len(plane_graphs(n)) for n in range(3, 7)] == [2, 6, 25, 179]
    assert [len(outerplane_graphs(n)) for n in range(3, 10)] == [1, 2, 3, 9, 20, 75, 262]


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("n", [4, 5, 6])
def test_bounds_hold_and_tight_ones_are_attained(n, target):
    rng = random.Random(7)
    for graph in plane_graphs(n):
        bound = lower_bound(Plane(*shuffled(rng, graph)), target)
        best = optimum(graph, target)
        assert min(best, 1) <= bound.value <= best
        assert bound.value == best or not bound.tight
        assert bound.tight or (target.startswith("3") and best > 0)


def test_trees_need_what_their_leaves_and_top_degree_demand():
    """A tree has one face, and there the embedding costs nothing extra."""
    rng = random.Random(8)
    for _ in range(40):
        tree = random_tree(rng, rng.randint(3, 30))
        degrees = list(map(len, tree))
        edges = len(list(nx.k_edge_augmentation(as_networkx(tree), 2)))
        assert lower_bound(Plane(tree), "2-edge").value == edges
        assert lower_bound(Plane(tree), "2-vertex").value == max(edges, max(degrees) - 1)


@pytest.mark.parametrize(("n", "dearer"), [(4, 0), (5, 0), (6, 0), (7, 1), (8, 5), (9, 16)])
def test_every_small_outerplane_graph_gets_its_optimum(n, dearer):
    rng = random.Random(9)
    extra = 0
    for chords in outerplane_graphs(n):
        before, after = shuffled(rng, polygon(n, chords), least_triconnection(n, chords))
        plane = Plane(before)
        verdict = check(plane, new_edges(before, after), after, "3-vertex")
        assert verdict.minimum is True
        assert lower_bound(plane, "3-vertex").tight is True
        extra += verdict.lower_bound - half_k(before)
    assert extra == dearer


@cache
def face_words(k):
    """Faces with up to six vertices of degree 2, from just balanced to all k items."""
    words = set()
    for items in {k // 2 + 1, k // 2 + 2, k // 2 + 3, k - 1, k}:
        for word in map("".join, product("v1", repeat=items)):
            if word.count("v") < min(7, items):
                words.add(min(w[i:] + w[:i] for w in (word, word[::-1]) for i in range(items)))
    # One chord hides the vertices of degree 2 that the face has no room for.
    return [word.replace("1", str(k - len(word) + 1), 1) for word in sorted(words)]


@pytest.mark.slow
@pytest.mark.parametrize("k", [5, 6, 7, 8, 10])
def test_large_faces_cost_one_more_exactly_when_search_finds_no_way(k):
    rng = random.Random(k)
    budget = (k + 1) // 2
    answers = set()
    for word in face_words(k):
        n, chords = around_a_face(word)
        expected = budget + (triconnection(n, chords, budget) is None)
        answers.add(expected)
        for _ in range(4):
            bound = lower_bound(Plane(*shuffled(rng, polygon(n, chords))), "3-vertex")
            assert (bound.value, bound.tight) == (expected, True), word
    assert answers == {budget, budget + 1}


def cactus(word):
    """A cycle with a triangle on each vertex marked "t"; the others have degree 2."""
    rotation = polygon(len(word))
    for v in (v for v, letter in enumerate(word) if letter == "t"):
        n = len(rotation)
        rotation[v] += [n, n + 1]
        rotation += [[n + 1, v], [v, n]]
    return rotation


def eared(word):
    """A face with an ear for each "e" and a vertex of degree 2 for each "v"."""
    at, chords = 0, []
    for letter in word:
        chords += [(at, at + 2)] * (letter == "e")
        at += {"e": 3, "v": 1}[letter]
    return polygon(at, chords)


@pytest.mark.parametrize(
    "rotation",
    [
        *map(eared, ["eeee", "eeeee", "eevv", "evev", "evevev", "eevevv", "vveveeve", "vevveeve"]),
        *map(cactus, ["tttt", "tvvvvv", "tvvvvvv"]),
        polygon(8, [(0, 2), (2, 4), (4, 6), (6, 0)]),
    ],
)
def test_3_edge_on_outerplane_graphs_is_the_oracles_optimum(rotation):
    bound = lower_bound(Plane(*shuffled(random.Random(3), rotation)), "3-edge")
    assert (bound.value, bound.tight) == (oracle_optimum(tuple(map(tuple, rotation))), True)


@cache
def oracle_optimum(rotation):
    return len(planeaug_oracle.optimum(rotation, "3-edge").edges)


def test_g18_needs_five_edges():
    g18 = polygon(18, [(0, 16), (4, 6), (8, 10), (10, 12), (12, 14)])
    assert lower_bound(Plane(g18), "3-vertex").value == 5


# A triangle with two leaves on one side of it and one on the other.
TWO_FACES = [[1, 3, 4, 2, 5], [2, 0], [0, 1], [0], [0], [0]]
SERVES = "each needs a new edge, and an edge serves at most two, both in one face"


@pytest.mark.parametrize(
    ("rotation", "target", "bound"),
    [
        (polygon(3), "2-edge", (0, True, "the graph has no bridge")),
        (star(3), "2-edge", (2, True, f"bridges cut off 3 dead ends in 1 face; {SERVES}")),
        (TWO_FACES, "2-edge", (2, True, f"bridges cut off 4 dead ends in 2 faces; {SERVES}")),
        (polygon(3), "2-vertex", (0, True, "the graph has no cut vertex")),
        (
            path(3),
            "2-vertex",
            (1, True, "a face at 1 needs 1 edge to reach its 2 end blocks, two to an edge"),
        ),
        (
            star(4),
            "2-vertex",
            (3, True, "a face at 0 needs 3 edges to join the 4 pieces that meet only at 0"),
        ),
        (
            TWO_FACES,
            "2-vertex",
            (
                3,
                True,
                "a face at 0 needs 2 edges to reach its 3 end blocks, two to an edge; "
                "counted likewise, the other faces need 1 more",
            ),
        ),
        (path(4), "3-edge", (3, True, "degree 3 everywhere takes 6 more edge ends")),
        (star(4), "3-vertex", (4, True, "degree 3 everywhere takes 8 more edge ends")),
        (
            polygon(4, [(0, 2)], [(1, 3)]),
            "3-vertex",
            (0, True, "the graph is already 3-vertex-connected"),
        ),
        (
            polygon(5),
            "3-vertex",
            (
                3,
                True,
                "5 vertices of degree 2 each need a new edge, and an edge serves at most two",
            ),
        ),
    ],
)
def test_reasons(rotation, target, bound):
    assert lower_bound(Plane(rotation), target) == Bound(*bound)


@pytest.mark.parametrize(("leaves", "named"), [((2, 3), 1), ((3, 2), 0), ((2, 2), 0)])
def test_the_first_of_the_neediest_faces_is_named(leaves, named):
    """A triangle, with leaves at 0 on one side of it and at 1 on the other."""
    at_0, at_1 = range(3, 3 + leaves[0]), range(3 + leaves[0], 3 + sum(leaves))
    rotation = [[1, *at_0, 2], [0, *at_1, 2], [0, 1], *([0] for _ in at_0), *([1] for _ in at_1)]
    reason = lower_bound(Plane(rotation), "2-vertex").reason
    assert reason.startswith(f"a face at {named} needs {max(leaves)} edges")


def test_of_equal_hubs_the_first_on_the_walk_is_named():
    assert lower_bound(Plane(path(4)), "2-vertex").reason.startswith("a face at 1 needs")


def test_with_a_cut_vertex_an_outerplane_graph_has_a_closed_form_for_3_edge_only():
    bowtie = Plane(BOWTIE)
    assert lower_bound(bowtie, "3-edge").tight is True
    assert lower_bound(bowtie, "3-vertex").tight is False


def test_a_graph_that_misses_the_target_needs_an_edge_whatever_its_degrees():
    two_k4s = polygon(6, [(0, 2), (0, 3), (0, 4)], [(1, 3), (3, 5)])
    assert not meets(tuple(map(tuple, two_k4s)), "3-vertex")
    expected = Bound(1, False, "the graph is not yet 3-vertex-connected")
    assert lower_bound(Plane(two_k4s), "3-vertex") == expected


def test_a_face_of_length_n_that_repeats_a_vertex_is_no_outer_cycle():
    triangle_with_a_leaf_on_each_side = [[1, 3, 2, 4], [2, 0], [0, 1], [0], [0]]
    assert lower_bound(Plane(triangle_with_a_leaf_on_each_side), "3-vertex").tight is False


@pytest.mark.parametrize(
    ("word", "face", "why"),
    [
        ("11111", "2, 0, 14", "an edge inside it would serve no vertex of degree 2"),
        ("111v", "2, 0, 9", "it has no two vertices of degree 2 for an edge inside it to join"),
        (
            "1111vv",
            "2, 0, 13",
            "no edge between its vertices of degree 2 parts 5 joints in a row",
        ),
        (
            "11v1vv1v",
            "2, 0, 15",
            "at least 5 if split by edges among its 4 vertices of degree 2",
        ),
    ],
)
def test_the_reason_for_one_more_edge(word, face, why):
    k = len(word)
    half = (k + 1) // 2
    assert lower_bound(Plane(polygon(*around_a_face(word))), "3-vertex").reason == (
        f"{k} vertices of degree 2 each need a new edge, and {half} edges are too few: "
        f"the inner face through {face} meets the outer face at {k} joints, "
        f"so it takes {k - 1} edges if left whole, and {why}"
    )
