"""Which graphs Plane accepts, and what it says of the others."""

import pickle
import random
import re
from itertools import product

import networkx as nx
import pytest
from checker_reference import as_networkx, denser, is_plane, path, random_tree, star

from planeaug_checker import InvalidGraph, Plane, check, lower_bound

TWISTED_K4 = [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]


def refusal(rotation, names=None):
    with pytest.raises(InvalidGraph) as caught:
        Plane(rotation, names)
    return str(caught.value)


@pytest.mark.parametrize(
    ("rotation", "message"),
    [
        ([[1], "a", None], "2 non-lists; the first is the neighbours of b"),
        ([[1], [0, 2]], "1 unknown vertex name; the first is 2, in the neighbours of b"),
        ([[1], [0, -1]], "1 unknown vertex name; the first is -1, in the neighbours of b"),
        (
            [[2**32 + 1], [0]],  # 1, if cut to 32 bits
            "1 unknown vertex name; the first is 4294967297, in the neighbours of a",
        ),
        ([[True], [0.0]], "2 unknown vertex names; the first is True, in the neighbours of a"),
        ([[1], [0, 1], [2, 2]], "2 loops; the first is at b"),
        (
            [[1], [0, 2, 2], [1, 1]],
            "parallel edges between 1 pair of vertices; the first is b-c",
        ),
        (
            [[1], [0, 0, 2], [1, 1, 1]],
            "parallel edges between 2 pairs of vertices; the first is a-b",
        ),
        (
            [[1], [0, 2, 3], [], []],
            "2 one-sided edges; the first: b lists c, but c does not list b",
        ),
        ([[], [0]], "1 one-sided edge; the first: b lists a, but a does not list b"),
        ([[1], [0], [], []], "3 components; no path leads from a to c"),
        ([[], [2], [1]], "2 components; no path leads from a to b"),
        ([[], []], "2 components; no path leads from a to b"),
        ([], "no vertices"),
    ],
)
def test_refusal_names_the_cause_counts_and_locates(rotation, message):
    assert refusal(rotation, "abcd"[: len(rotation)]) == f"the graph has {message}"


def test_rotation_and_names_must_have_the_right_shape():
    assert refusal({0: []}) == "the rotation is not a list of neighbour lists"
    assert refusal([[]], "ab") == "the names and the neighbour lists differ in number"


def test_invalid_graph_is_a_value_error():
    assert issubclass(InvalidGraph, ValueError)


@pytest.mark.slow
def test_of_all_short_rings_on_three_vertices_only_the_paths_and_the_triangle_pass():
    rings = [[*ring] for length in range(4) for ring in product(range(3), repeat=length)]
    passed = 0
    for rotation in product(rings, repeat=3):
        try:
            Plane(rotation)
            passed += 1
        except InvalidGraph:
            pass
    assert passed == 3 * 2 + 2**3  # a ring of two neighbours may start at either


def test_one_sided_edge_into_a_long_ring():
    assert refusal([*star(40), [0]]).endswith("41 lists 0, but 0 does not list 41")


def test_a_torus_beside_a_sphere_is_not_taken_for_one_sphere():
    """Euler's sum is 0 + 2 here, so only the test for connectedness can object."""
    assert refusal([*TWISTED_K4, [5], [4]]).startswith("the graph has 2 components")
    torus = [[v + 1 for v in ring] for ring in TWISTED_K4]
    round_the_torus = [[5, 6, 7], *torus, [0, 7, 6], [0, 5, 7], [0, 6, 5]]
    assert refusal(round_the_torus).startswith("the graph has 2 components")


def test_components_are_counted_however_their_numbers_interleave():
    rng = random.Random(4)
    for _ in range(100):
        rotation = []
        for _ in range(rng.randint(2, 3)):
            part, offset = denser(rng, random_tree(rng, 5), 3), len(rotation)
            rotation += [[offset + v for v in ring] for ring in part]
        order = rng.sample(range(len(rotation)), len(rotation))
        rotation = [[order.index(v) for v in rotation[u]] for u in order]
        components = nx.number_connected_components(as_networkx(rotation))
        assert refusal(rotation).startswith(f"the graph has {components} components")


def test_twisted_k4_is_not_plane():
    assert refusal(TWISTED_K4) == (
        "the rotation is not plane: vertices - edges + faces is 0, not 2; "
        "drawn round a spanning tree, 1-3 crosses 2-3"
    )


def test_planarity_agrees_with_networkx_and_the_named_edges_are_real():
    rng = random.Random(2)
    refused = 0
    for _ in range(200):
        rotation = denser(rng, random_tree(rng, rng.randint(4, 10)), rng.randint(2, 6))
        rng.shuffle(max(rotation, key=len))
        if is_plane(rotation):
            assert Plane(rotation).n == len(rotation)
            continue
        refused += 1
        named = re.findall(r"(\d+)-(\d+)", refusal(rotation))
        assert len(named) == 2
        graph = as_networkx(rotation)
        for u, v in named:
            graph.remove_edge(int(u), int(v))
        assert nx.is_connected(graph)
    assert 50 < refused < 150


@pytest.mark.parametrize("graph", [nx.complete_graph(5), nx.complete_bipartite_graph(3, 3)])
def test_no_rotation_of_a_kuratowski_graph_passes(graph):
    rng = random.Random(3)
    for _ in range(30):
        rotation = [rng.sample(list(graph[v]), len(graph[v])) for v in graph]
        assert refusal(rotation).startswith("the rotation is not plane")


def test_plane_keeps_its_own_copy_and_changes_nothing():
    rotation, edges, after = path(3), [[0, 2]], [[1, 2], [0, 2], [1, 0]]
    plane = Plane(rotation)
    assert rotation == path(3)
    rotation[1].clear()
    assert check(plane, edges, after, "2-edge") == check(plane, edges, after, "2-edge")
    assert check(plane, edges, after, "2-edge").minimum
    assert (edges, after) == ([[0, 2]], [[1, 2], [0, 2], [1, 0]])


def test_plane_gives_back_the_graph_that_it_validated():
    rotation = [[3, 1, 2], [0, 2], [1, 0], [0]]
    plane = Plane(rotation)
    rotation[0].reverse()
    plane.rotation()[1].clear()
    assert plane.rotation() == [[3, 1, 2], [0, 2], [1, 0], [0]]


def test_a_plane_survives_pickling():
    plane = pickle.loads(pickle.dumps(Plane(star(3), "abcd")))
    assert check(plane, [], star(3), "2-edge").reason == "a-b is still a bridge"


class Fickle(list):
    def __len__(self):
        return 0


def test_a_list_that_misstates_its_length_is_read_as_it_is():
    rotation = [Fickle([1]), Fickle([0, 2]), [1]]
    assert lower_bound(Plane(Fickle(rotation)), "2-edge").value == 1


def test_a_rotation_that_grows_while_it_is_read_gains_no_vertices():
    """Two lone vertices would raise the torus's Euler sum from 0 to 2."""

    class Growing(list):
        def __iter__(self):
            after.extend([[], []])
            return super().__iter__()

    after = [Growing(TWISTED_K4[0]), *TWISTED_K4[1:]]
    verdict = check(Plane(star(3)), [(1, 2), (1, 3), (2, 3)], after, "2-edge")
    assert verdict.witness.kind == "crossing"


def test_more_entries_than_an_index_can_count_are_refused():
    with pytest.raises(
        InvalidGraph, match=r"has 536,903,680 entries, and the limit is 536,870,912$"
    ):
        Plane([[0] * (2**14 + 1)] * 2**15)


def test_the_limit_itself_is_allowed(monkeypatch):
    monkeypatch.setattr("planeaug_checker.plane._MOST_ENTRIES", 4)
    assert Plane(path(3)).n == 3
    assert refusal(path(4)) == "the graph has 6 entries, and the limit is 4"
