"""A certificate can raise a bound, and never above the optimum."""

import json
import random
from itertools import product

import pytest
from checker_reference import (
    BOWTIE,
    new_edges,
    optimum,
    path,
    plane_graphs,
    polygon,
    star,
    two_hubs,
)

from damage import damaged_certificate
from planeaug_checker import Bound, Plane, check, lower_bound
from planeaug_checker.cli import main
from planeaug_checker.demands import certified
from planeaug_solver import triconnect
from planeaug_solver.certificate import certificate

# A triangle 0, 1, 2 with the leaf 3 on one side of it and the leaves 4 and 5 on the other.
LEAVES = [[1, 3, 2, 4, 5], [2, 0], [0, 1], [0], [0], [0]]


def shown(rotation, *regions, by_vertices=True):
    regions = [r if isinstance(r, dict) else {"demands": r} for r in regions]
    return certified(Plane(rotation).embedding, by_vertices, {"regions": regions})


@pytest.mark.slow
@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
@pytest.mark.parametrize("n", [4, 5, 6])
def test_no_certificate_shows_more_than_the_optimum(n, target):
    rng, met = random.Random(n), 0
    for graph in plane_graphs(n):
        rotation, best = [*map(list, graph)], optimum(graph, target)
        plane, proof = Plane(rotation), certificate(rotation, target)
        bound = lower_bound(plane, target, proof).value
        assert lower_bound(plane, target).value <= bound <= best
        met += bound == best
        for _ in range(40):
            forged = damaged_certificate(rng, proof, rotation)
            assert certified(plane.embedding, target == "3-vertex", forged) <= best
    assert met > 0.9 * len(plane_graphs(n))


def test_a_side_of_a_bridge_takes_two_ends_and_a_side_of_two_edges_one():
    assert shown(star(3), [[[0, 1]]]) == 1
    assert shown(star(3), [[[0, 1]], [[0, 2]], [[0, 3]]]) == 3
    square = [[[v - 1, v], [(v + 1) % 4, v]] for v in (1, 2, 3)]
    assert [shown(polygon(4), square[:count]) for count in (1, 2, 3)] == [1, 1, 2]


def test_only_an_edge_has_a_dart():
    for rotation in LEAVES, BOWTIE:
        graph = Plane(rotation).embedding
        for u, v in product(range(len(rotation)), repeat=2):
            dart = graph.dart(u, v)
            assert graph.ends(dart) == (u, v) if v in rotation[u] else dart == -1


def test_no_corner_and_no_face_counts_twice():
    assert shown(star(3), [[[0, 1]], [[0, 1]]]) == 0
    assert shown(star(3), [[[0, 1]]], [[[0, 2]]]) == 0
    assert shown(LEAVES, [[[0, 3]]], [[[0, 4]]]) == 2


def test_gates_must_close_a_curve_round_a_side():
    assert shown(polygon(4), [[[0, 1]]]) == 0  # no bridge
    assert shown(path(4), [[[0, 1], [1, 0]]]) == 0  # one edge, twice
    assert shown(path(4), [[[0, 2]]]) == 0  # no edge
    assert shown(star(3), [[[0, 1], [0, 2], [0, 3]]]) == 0
    assert shown(star(3), [[]]) == 0


def test_only_3_vertex_has_gates_at_vertices():
    round_one_triangle = [[[2, 0, 1]]], [[[1, 0, 2]]]
    assert sorted(shown(BOWTIE, side) for side in round_one_triangle) == [0, 1]
    assert [shown(BOWTIE, side, by_vertices=False) for side in round_one_triangle] == [0, 0]


def test_a_pair_of_vertices_must_have_a_vertex_on_each_side():
    assert shown(polygon(4), [[[1, 0, 1], [1, 2, 1]]]) == 1
    assert shown(polygon(4), [[[1, 0, 1], [0, 1, 0]]]) == 0  # round the edge 0-1
    assert shown(polygon(4), [[[3, 0, 3], [2, 1, 2]]]) == 0  # the same cut, from outside
    assert shown(polygon(4), [[[1, 0, 1], [3, 0, 3]]]) == 0  # one vertex, twice
    assert shown(path(3), [[[1, 0, 1]]]) == 0  # a leaf is no cut


def test_an_edge_of_a_cut_ends_at_no_vertex_of_it():
    assert shown(polygon(4), [[[1, 0, 1], [2, 1]]]) == 1
    assert shown(polygon(4), [[[1, 0, 1], [1, 0]]]) == 0
    assert shown(polygon(4), [[[1, 0, 1], [0, 3]]]) == 0
    assert shown(polygon(4), [[[3, 0, 3], [1, 0]]]) == 0


def test_two_vertices_share_at_most_one_edge():
    def pair(u, v):
        return {"demands": [], "pair": [u, v]}

    assert shown(LEAVES, pair(4, 5)) == 3
    assert shown(LEAVES, pair(4, 5), [[[0, 3]]]) == 4
    assert shown(LEAVES, pair(4, 3), [[[0, 5]]]) == 0
    assert shown(LEAVES, pair(3, 4), [[[0, 5]]]) == 0
    assert shown(LEAVES, pair(4, 4)) == shown(star(3), pair(0, 1)) == 0
    assert shown(path(4), pair(0, 1)) == 3
    assert shown(path(4), pair(0, 2)) == 2
    assert shown(LEAVES, {"demands": [[[0, 4]], [[0, 5]]], "pair": [4, 5]}) == 3


@pytest.mark.parametrize("vertex", [-1, 4, 10**30, True, 1.0, "1", None, [1]])
def test_what_is_no_vertex_shows_nothing(vertex):
    assert shown(star(3), [[[0, vertex]]]) == 0
    assert shown(star(3), [[[vertex, 0]]]) == 0
    assert shown(star(3), {"demands": [], "pair": [2, vertex]}) == 0


@pytest.mark.parametrize("junk", [None, 7, "x", [], {}, {"regions": 1}, {"regions": [[], {}]}])
def test_junk_leaves_the_degree_bound(junk):
    reason = "degree 3 everywhere takes 5 more edge ends"
    assert lower_bound(Plane(two_hubs(5)), "3-edge", junk) == Bound(3, False, reason)


def test_a_certificate_that_beats_the_degrees_decides_the_verdict(tmp_path):
    before = [[1, 3, 2, 4], [2, 0], [0, 1], [0], [0]]  # a triangle with a leaf on each side
    proof = {"regions": [{"demands": [[[0, v]], [[v, 0]]]} for v in (3, 4)]}
    reason = "a certificate lists small cuts that need as many"
    assert lower_bound(Plane(before), "3-edge", proof) == Bound(4, False, reason)
    assert lower_bound(Plane(before), "3-edge", {"regions": proof["regions"][:1]}).value == 3

    after = triconnect(before, "3-edge").rotation
    edges = new_edges(before, after)
    assert check(Plane(before), edges, after, "3-edge").minimum is None
    assert check(Plane(before), edges, after, "3-edge", None, proof).minimum is True


@pytest.mark.parametrize("named", [False, True])
def test_the_command_takes_a_certificate(tmp_path, named):
    def names(rows):
        return [["abcdef"[v] for v in row] for row in rows] if named else rows

    def keyed(rotation):
        return dict(zip("abcdef", names(rotation), strict=True)) if named else rotation

    def code(regions):
        documents = {
            "g": {"rotation": keyed(LEAVES)},
            "s": {"rotation": keyed(found.rotation), "edges": names(found.edges)},
            "c": {"regions": regions},
        }
        for name, document in documents.items():
            (tmp_path / name).write_text(json.dumps(document))
        return main([*(str(tmp_path / name) for name in documents), "--target", "3-edge"])

    found = triconnect(LEAVES, "3-edge")
    inside = {"demands": [names([[0, 3]]), names([[3, 0]])]}
    assert code([inside, {"demands": [], "pair": names([[4, 5]])[0]}]) == 0
    assert [code(junk) for junk in ([inside], 5, [5], [{"pair": 5}])] == [3, 3, 3, 3]
