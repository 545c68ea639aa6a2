"""Pictures of lower bounds: what is shaded must force what the caption claims."""

import networkx as nx
import pytest
from svg_geometry import Drawn

import planeaug
from planeaug.model.problem import Target
from planeaug.testing import all_graphs
from planeaug.writing.drawing.proofs import proof_of
from reference import EXAMPLES

TARGETS = ["2-edge", "2-vertex", "3-edge", "3-vertex"]
STAR = [[1, 2, 3, 4], [0], [0], [0], [0]]


@pytest.fixture
def shown(tmp_path):
    """The shaded vertices, the ringed ones, the number of ticks, and all the text."""

    def draw(result):
        result.draw(tmp_path / "a.svg", show_proof=True)
        drawn = Drawn((tmp_path / "a.svg").read_bytes())
        shaded, ringed = (
            sorted(set(map(drawn.vertices.index, drawn.discs(role)))) for role in ("proof", "cut")
        )
        return shaded, ringed, len(drawn.lines("cut")), " ".join(drawn.texts)

    return draw


@pytest.mark.parametrize("target", TARGETS)
def test_each_shaded_part_gets_its_edges_and_the_count_is_the_optimum(target):
    for graph in (graph for n in (4, 5, 6) for graph in all_graphs(n)):
        result = planeaug.augment(graph, target)
        proof = proof_of(result._graph, Target.named(target), result.verdict)
        assert proof.bound == len(result.edges), graph
        assert bool(proof.patches or proof.cut_vertices or proof.cut_edges) == bool(result.edges)
        for patch in proof.patches:
            leaving = [e for e in result.edges if len({*e} & {*patch.vertices}) >= 1]
            assert len(leaving) >= patch.ends, graph


@pytest.mark.parametrize("target", ["2-edge", "2-vertex"])
def test_the_marks_are_bridges_and_cut_vertices(target):
    for graph in all_graphs(6):
        result, plain = planeaug.augment(graph, target), nx.Graph(dict(enumerate(graph)))
        proof = proof_of(result._graph, Target.named(target), None)
        assert {*map(frozenset, proof.cut_edges)} <= {*map(frozenset, nx.bridges(plain))}
        assert {*proof.cut_vertices} <= {*nx.articulation_points(plain)}


def test_a_star_by_its_leaves_and_by_its_hub(shown):
    shaded, ringed, _, text = shown(planeaug.augment(STAR, "2-edge"))
    assert (shaded, ringed, "⌈4/2⌉ = 2" in text) == ([1, 2, 3, 4], [], True)
    shaded, ringed, _, text = shown(planeaug.augment(STAR, "2-vertex"))
    assert (shaded, ringed, "(4 − 1) = 3" in text) == ([1, 2, 3, 4], [0], True)


def test_two_triangles_on_a_bridge(shown):
    dumbbell = [[1, 2], [0, 2], [0, 1, 3], [2, 4, 5], [3, 5], [3, 4]]
    assert shown(planeaug.augment(dumbbell))[:3] == ([0, 1, 2, 3, 4, 5], [], 1)


def test_two_hubs_by_the_provers_partition(shown):
    k25 = [[2, 3, 4, 5, 6], [6, 5, 4, 3, 2], *[[0, 1]] * 5]
    shaded, ringed, _, text = shown(planeaug.augment(k25, "3-vertex"))
    assert (shaded, ringed) == ([2, 3, 4, 5, 6], [0, 1])
    assert "At least 4 new edges" in text
    assert "not drawn" not in text


def test_a_face_that_costs_one_edge_more(shown):
    graph = [[4, 3, 2, 1], [2, 6, 0], [1, 0], [4, 0], [5, 3, 0], [6, 4], [1, 5]]
    shaded, ringed, ticks, text = shown(planeaug.augment(graph, "3-vertex"))
    assert (shaded, ringed, ticks) == ([2, 3, 5, 6], [0], 3)
    assert "At least 3 new edges" in text


@pytest.mark.slow
def test_what_is_not_drawn_is_said(shown):
    hard = planeaug.augment(planeaug.read(EXAMPLES / "hard/theta57.json"), "3-vertex")
    proof = proof_of(hard._graph, Target.named("3-vertex"), hard.verdict)
    assert proof.bound < len(hard.edges)
    assert f"bound of {len(hard.edges)} rests on a proof by branch and cut" in proof.text
    priced = planeaug.augment(STAR, cost=lambda u, v: 5)
    assert "bound of 10 on the cost" in shown(priced)[3]
    forced = planeaug.optimum(STAR, force=[(1, 2), (2, 3)])
    assert "At least 2 new edges" in shown(forced)[3]
    assert "bound of 3 rests on Z3" in shown(forced)[3]
    anywhere = planeaug.optimum(STAR, "3-edge", any_embedding=True)
    assert "in this embedding" in shown(anywhere)[3]


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("graph", [[[]], [[1], [0]], [[1, 2], [2, 0], [0, 1]]])
def test_where_nothing_is_needed_or_possible_nothing_is_claimed(cli, write, graph, target):
    ran = cli("draw", write("g.json", {"rotation": graph}), "--target", target, "--show-proof")
    assert (ran.code, "At least" in ran.out, "nothing to count" in ran.out) == (0, False, True)
