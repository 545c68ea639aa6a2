"""The paper's structures against networkx and their definitions, and the search over choices."""

from itertools import combinations, islice, permutations, product

import networkx as nx
import pytest

from planeaug.research.generate.building import polygon
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug_solver import paper
from planeaug_solver.paper.choices import Run, explore
from planeaug_solver.paper.face_conn import facegraphs
from planeaug_solver.paper.outerplane import Outerplane
from planeaug_solver.paper.trees import block_cut_tree, bridge_tree

FACEGRAPHS = sorted({h for n in range(3, 7) for g in plane_graphs(n) for h in facegraphs(g)})
OUTERPLANE = [g for n in range(4, 9) for g in outerplane_graphs(n)]


def parts(tree, nodes):
    return {frozenset(tree.vertices[node]) for node in nodes}


def test_trees_have_the_nodes_that_networkx_finds():
    for h in FACEGRAPHS:
        graph, bt, bc = nx.Graph(h), bridge_tree(h), block_cut_tree(h)
        assert parts(bt, bt.c_nodes) == set(map(frozenset, nx.bridges(graph)))
        assert parts(bt, bt.b_nodes) == set(map(frozenset, nx.k_edge_components(graph, 2)))
        assert parts(bc, bc.c_nodes) == {frozenset([v]) for v in nx.articulation_points(graph)}
        assert parts(bc, bc.b_nodes) == set(map(frozenset, nx.biconnected_components(graph)))


@pytest.mark.parametrize("tree_of", [bridge_tree, block_cut_tree])
def test_two_pendants_share_a_label_exactly_if_joining_them_leaves_a_new_pendant(tree_of):
    answers = set()
    for h in FACEGRAPHS:
        tree = tree_of(h)
        cut = {v for c in tree.c_nodes for v in tree.vertices[c] if tree_of is block_cut_tree}
        bundles = [set(label.pendants) for label in tree.labels(repaired=False)]
        for pair in combinations(tree.pendants, 2):
            e = tuple(min(set(tree.vertices[p]) - cut) for p in pair)
            leaves_one = len(tree_of((*h, e)).pendants) == len(tree.pendants) - 1
            assert any(bundle >= set(pair) for bundle in bundles) == leaves_one
            answers.add(leaves_one)
    assert answers == {True, False}


def test_t_is_the_degree_of_the_new_face_less_one():
    for g in map(Outerplane.of, OUTERPLANE):
        face = g.largest
        for u, v in permutations(face.vertices, 2):
            if (min(u, v), max(u, v)) not in g.edges:
                after_u = face.vertices[(face.vertices.index(u) + 1) % len(face.vertices)]
                (f1,) = (f for f in g.plus([(u, v)]).faces if {u, after_u, v} <= set(f.vertices))
                assert face.t(u, v) == f1.degree - 1


def test_the_tree_of_a_graph_is_its_inner_dual_with_a_leaf_for_each_vertex_of_degree_two():
    for rotation in OUTERPLANE:
        g = Outerplane.of(rotation)
        tree = nx.Graph(g.tree)
        assert nx.is_tree(tree)
        leaves = {v for v in tree if tree.degree(v) == 1}
        assert leaves == {v for v, ring in enumerate(rotation) if len(ring) == 2}
        degrees = [tree.degree(node) for node in sorted(set(tree) - leaves)]
        assert degrees == [face.degree for face in g.faces]


def test_faces_are_clockwise():
    face = Outerplane.of(polygon(6, [(0, 4)])).largest
    start = face.vertices.index(0)
    assert face.vertices[start:] + face.vertices[:start] == (0, 1, 2, 3, 4)


def test_every_combination_of_choices_is_run_once_and_early_choices_vary_first():
    endings = explore(lambda run: [run.pick("x", range(3)) for _ in range(3)], repaired=False)
    results = [tuple(ending.result) for ending in endings]
    assert sorted(results) == list(product(range(3), repeat=3))
    assert {result[:2] for result in results[:9]} == set(product(range(3), repeat=2))


def test_merging_runs_loses_no_outcome(monkeypatch):
    graphs = [(g, "3-vertex") for g in OUTERPLANE]
    graphs += [(g, "2-edge") for g in plane_graphs(6)]
    # Here TriConn has several inner edges that give the same tree T(G + e).
    graphs += [(polygon(12, [(v, v + 2) for v in (0, 3, 6, 9)]), "3-vertex")]

    def all_outcomes():
        return [
            {(o.stuck, *sorted(o.edges or ())) for o in paper.outcomes(g, target, repaired=False)}
            for g, target in graphs
        ]

    merged = all_outcomes()
    monkeypatch.setattr(Run, "reach", lambda run, state: None)
    assert all_outcomes() == merged


@pytest.mark.slow
def test_outcomes_are_lazy_and_end_on_a_large_graph():
    star = [list(range(1, 201)), *[[0]] * 200]
    assert len(next(paper.outcomes(star, "2-edge", repaired=True)).edges) == 100
    assert (
        0 < len(list(islice(paper.outcomes(polygon(24), "3-vertex", repaired=True), 1001))) <= 1000
    )


@pytest.mark.parametrize(
    ("rotation", "target", "message"),
    [(polygon(4), "2-vertex", "not 2-vertex"), ([[1], [0, 2], [1]], "3-vertex", "outerplane")],
)
def test_what_the_paper_does_not_treat_is_refused_at_once(rotation, target, message):
    with pytest.raises(ValueError, match=message):
        paper.outcomes(rotation, target, repaired=True)
