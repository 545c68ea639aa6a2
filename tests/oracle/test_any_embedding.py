"""The optimum over all embeddings, against trying every set of pairs with networkx."""

import json
from itertools import combinations, count

import networkx as nx
import pytest
import z3
from oracle_reference import TARGETS, cycle

import planeaug
import planeaug_oracle as oracle
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug_oracle.pairs import Pairs
from reference import EXAMPLES, HUBS, assert_feasible, graph_of, is_connected_enough

# A triangle with one pendant edge inside and one outside. On one side, one edge would join them.
SPLIT = [[1, 3, 2], [2, 0, 4], [0, 1], [0], [1]]


def fewest(rotation, target, planar=True):
    graph = graph_of(rotation)
    for size in range(3 * len(graph)):
        for edges in combinations(nx.non_edges(graph), size):
            more = nx.Graph([*graph.edges, *edges])
            if min(d for _, d in more.degree) < int(target[0]):
                continue
            if is_connected_enough(more, target) and (not planar or nx.is_planar(more)):
                return size
    return None


def assert_optimal(rotation, target, least):
    result = planeaug.optimum(rotation, target, any_embedding=True)
    assert len(result.edges) == result.verdict.lower_bound == least
    own = [[u for u in new if u in old] for old, new in zip(rotation, result.rotation, strict=True)]
    assert_feasible(own, result.edges, result.rotation, target)
    assert graph_of(own).adj == graph_of(rotation).adj
    assert_feasible(rotation, result.fixed.edges, result.fixed.rotation, target)
    return len(result.fixed.edges) - least


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_every_plane_graph_with_four_or_five_vertices(target):
    graphs = [*plane_graphs(4), *plane_graphs(5)]
    prices = {assert_optimal(graph, target, fewest(graph, target)) for graph in graphs}
    assert min(prices) == 0
    assert max(prices) > 0 or target[0] == "3"


@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
def test_the_search_finds_the_optimum_from_any_start(target):
    for graph in list(plane_graphs(6))[::9]:
        assert len(oracle.planar_optimum_below(graph, target, 99).edges) == fewest(graph, target)


def test_planarity_has_a_price_of_its_own():
    """K(3,3) with one edge cut in two: joining the loose ends would close it again."""
    graph = nx.complete_bipartite_graph(3, 3)
    graph.remove_edge(0, 3)
    graph.add_edges_from([(0, 6), (3, 7)])
    rings = nx.check_planarity(graph)[1].get_data()
    rotation = [rings[v] for v in range(8)]
    assert (fewest(rotation, "2-edge", planar=False), fewest(rotation, "2-edge")) == (1, 2)
    assert_optimal(rotation, "2-edge", 2)


def test_a_separating_pair_with_five_parts_takes_four_edges():
    assert assert_optimal(HUBS, "3-vertex", 4) == 0


def test_each_forbidden_set_is_minimal():
    pairs = Pairs(cycle(7), None)
    found = pairs.obstacles(range(len(pairs.all)), lambda: None)
    assert found
    for numbers in found:
        edges = [pairs.all[number].pair for number in numbers]
        old = list(nx.cycle_graph(7).edges)
        assert not nx.is_planar(nx.Graph(old + edges))
        assert all(nx.is_planar(nx.Graph([*old, *e])) for e in combinations(edges, len(edges) - 1))


def test_the_smallest_graphs():
    assert planeaug.optimum([[]], any_embedding=True).edges == []
    assert planeaug.optimum([[1], [0, 2], [1]], any_embedding=True).edges == [(0, 2)]
    with pytest.raises(planeaug.Infeasible):
        planeaug.optimum(cycle(3), "3-vertex", any_embedding=True)


def test_the_saved_solution_is_verified_in_its_own_embedding(cli, write, tmp_path):
    graph, saved = write("graph.json", {"rotation": SPLIT}), tmp_path / "solution.json"
    ran = cli("oracle", graph, "--any-embedding", "-o", saved, "--draw", tmp_path / "a.svg")
    assert ran.code == 0
    assert "in another embedding; Z3 refuted 0 in every embedding" in ran.out
    assert "the given embedding takes 1 edge more" in ran.out
    assert cli("check", graph, saved, "--embed").code == 0
    assert cli("check", graph, saved).code == 1

    [report] = cli("oracle", graph, "--any-embedding", "--json").documents
    assert (report["edges"], report["fixed_optimum"], report["price"]) == ([[3, 4]], 2, 1)
    assert report["rotation"] == json.loads(saved.read_text())["rotation"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["augmented.graphml", "augmented.pc"])
def test_a_saved_graph_opens_though_its_coordinates_no_longer_fit(cli, tmp_path, name):
    flags = ["--target", "3-edge", "--any-embedding", "-o", tmp_path / name]
    assert "another embedding" in cli("oracle", EXAMPLES / "village.geojson", *flags).out
    assert planeaug.augment(planeaug.read(tmp_path / name), "3-edge").edges == []


def test_an_embedding_that_costs_nothing_is_kept(cli, tmp_path):
    graph, saved = EXAMPLES / "star.json", tmp_path / "solution.json"
    assert "takes no more" in cli("oracle", graph, "--any-embedding", "-o", saved).out
    assert cli("check", graph, saved).code == 0


@pytest.mark.slow
@pytest.mark.parametrize(("rotation", "target"), [(SPLIT, "2-edge"), (HUBS, "3-vertex")])
def test_unknown_at_any_call_leaves_bounds_for_all_embeddings(monkeypatch, rotation, target):
    least, check = fewest(rotation, target), z3.Solver.check
    for allowed in count():
        answers = iter([check] * allowed)
        monkeypatch.setattr(
            z3.Solver, "check", lambda s, a=answers: next(a, lambda _: z3.unknown)(s)
        )
        try:
            assert len(planeaug.optimum(rotation, target, any_embedding=True).edges) == least
            break
        except planeaug.Undecided as stop:
            assert stop.lower_bound <= least <= len(stop.best.edges)
            assert stop.best.verdict.minimum is None
            assert stop.best.verdict.lower_bound <= least
    assert allowed > 0


def test_a_time_out_saves_nothing(cli, write, tmp_path):
    graph, saved = write("graph.json", {"rotation": SPLIT}), tmp_path / "solution.json"
    ran = cli("oracle", graph, "--any-embedding", "--timeout", "1e-9", "-o", saved)
    assert (ran.code, ran.out.split(":")[0], saved.exists()) == (3, "undecided", False)


@pytest.mark.parametrize(
    "rings",
    [
        [[1, 3, 2], [2, 0, 4], [0, 1], [0, 4], [1, 3]],  # 3-4 crosses the triangle
        [[1, 3], [2, 0, 4], [1], [0, 4], [1, 3]],  # 0-2 is lost
    ],
)
def test_the_checker_catches_a_wrong_model(monkeypatch, tmp_path, rings):
    monkeypatch.chdir(tmp_path)
    model = oracle.Model([(3, 4)], rings)
    monkeypatch.setattr(oracle, "planar_optimum_below", lambda *_, **__: model)
    with pytest.raises(RuntimeError, match="DISAGREE"):
        planeaug.optimum(SPLIT, any_embedding=True)


@pytest.mark.parametrize(
    ("n", "flags", "said"),
    [
        (51, [], "limit in any embedding is 50"),
        (5, ["--smt2", "proof.smt2"], "--smt2"),
        (5, ["--cost", EXAMPLES / "star-costs.csv"], "--cost"),
        (5, ["-o", "map.geojson"], "GeoJSON"),
    ],
)
def test_refusals(cli, write, monkeypatch, tmp_path, n, flags, said):
    monkeypatch.chdir(tmp_path)
    ran = cli("oracle", write("graph.json", {"rotation": cycle(n)}), "--any-embedding", *flags)
    assert (ran.code, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert said in ran.err


def test_costs_are_refused_in_python_too():
    with pytest.raises(planeaug.InvalidInput, match="no cost"):
        planeaug.optimum(SPLIT, cost={(3, 4): 1}, any_embedding=True)
