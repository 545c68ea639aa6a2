"""The public functions, as a caller meets them."""

import copy
import doctest

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planeaug
from planeaug import api
from planeaug.research.generate.building import polygon
from planeaug.support.errors import InternalError
from planeaug.testing import plane_graphs
from planeaug.verdicts import solve
from planeaug_solver import Augmentation
from reference import HUBS, PATH, STAR, bridge_optimum, embedding_of

NAMES = st.one_of(st.integers(), st.text(max_size=3), st.tuples(st.integers(), st.none()))
WHEEL = [[1, 2, 3, 4], [0, 4, 2], [0, 1, 3], [0, 2, 4], [0, 3, 1]]


def test_the_examples_in_the_docstrings():
    assert doctest.testmod(api) == (0, 6)


@pytest.mark.slow
@given(plane_graphs(), st.data())
def test_names_of_mixed_types_come_back_and_the_graph_is_unchanged(rotation, data):
    n = len(rotation)
    names = data.draw(st.lists(NAMES, min_size=n, max_size=n, unique=True))
    graph = {names[v]: [names[u] for u in ring] for v, ring in enumerate(rotation)}
    original = copy.deepcopy(graph)
    result = planeaug.augment(graph)
    assert graph == original
    assert len(result.edges) == bridge_optimum(rotation)
    result.embedding.check_structure()
    assert set(result.embedding) == set(result.rotation) == set(names)
    assert not nx.has_bridges(nx.Graph(result.embedding))
    for solution in result, result.edges, {"edges": result.edges, "rotation": result.rotation}:
        assert planeaug.check(graph, solution, "2-edge")


def test_a_result_shares_no_list_with_the_input():
    graph = polygon(4)
    planeaug.augment(graph).rotation[0].append(9)
    assert graph == polygon(4)
    result = planeaug.augment(graph)
    graph[0].clear()
    graph.pop()
    assert result.rotation == polygon(4)


def test_a_planar_embedding_keeps_its_clockwise_order():
    result = planeaug.augment(embedding_of(STAR))
    assert list(result.embedding.neighbors_cw_order(0)) in [
        [1, 2, 3, 4],
        [2, 3, 4, 1],
        [3, 4, 1, 2],
        [4, 1, 2, 3],
    ]


def test_a_single_vertex_needs_nothing_and_k2_cannot_be_helped():
    result = planeaug.augment([[]])
    assert (result.edges, result.verdict.minimum) == ([], True)
    with pytest.raises(planeaug.Infeasible):
        planeaug.augment([[1], [0]])


def test_the_triangle_cannot_become_triconnected():
    for find in planeaug.augment, planeaug.optimum:
        with pytest.raises(planeaug.Infeasible):
            find(polygon(3), "3-vertex")


@pytest.mark.parametrize(
    ("graph", "target", "complaint"),
    [
        (STAR, "4-edge", "unknown target '4-edge'; choose from"),
        ("graph.json", "2-edge", r"planeaug\.read"),
        ([[1], []], "2-edge", "one-sided"),
        (None, "2-edge", "list of neighbour lists"),
    ],
)
def test_refusals_give_a_witness_and_a_way_on(graph, target, complaint):
    with pytest.raises(planeaug.InvalidInput, match=complaint):
        planeaug.augment(graph, target)


def test_feasible_and_minimum_are_separate_findings():
    verdict = planeaug.check(STAR, [(1, 2), (2, 3), (3, 4)], "2-edge")
    assert (verdict.feasible, verdict.minimum, verdict.lower_bound) == (True, False, 2)
    assert not verdict


def test_a_witness_is_in_the_callers_names():
    graph = {"hub": ["a", "b", "c"], "a": ["hub"], "b": ["hub"], "c": ["hub"]}
    witness = planeaug.check(graph, [("a", "b")]).witness
    assert (witness.kind, set(witness.edges[0])) == ("bridge", {"hub", "c"})


def test_a_mirror_image_is_another_embedding():
    result = planeaug.augment(STAR)
    mirrored = {"edges": result.edges, "rotation": [ring[::-1] for ring in result.rotation]}
    assert planeaug.check(STAR, mirrored).witness == planeaug.Witness("changed-embedding", (0,))


@pytest.mark.parametrize(
    ("graph", "complaint"), [(STAR, "0 is a cut vertex"), (WHEEL, "0 is off the longest face")]
)
def test_triconn_takes_only_biconnected_outerplane_graphs(graph, complaint):
    with pytest.raises(planeaug.InvalidInput, match=complaint):
        planeaug.augment(graph, "3-vertex", algorithm="triconn")


@pytest.mark.parametrize("effort", [0, 1.5, "2", True])
def test_effort_is_a_positive_whole_number(effort):
    with pytest.raises(planeaug.InvalidInput, match="effort"):
        planeaug.augment(STAR, "3-edge", effort=effort)


@pytest.mark.usefixtures("no_prover")
def test_the_oracle_decides_what_the_checker_leaves_open():
    graph = HUBS
    best = planeaug.optimum(graph, "3-vertex")
    assert planeaug.check(graph, best).minimum is None
    assert planeaug.check(graph, best, oracle=True).minimum is True


JUNK = st.recursive(
    st.one_of(st.none(), st.booleans(), st.integers(-1, 5), st.floats(), st.text(max_size=2)),
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.dictionaries(st.sampled_from(["edges", "rotation", "returned", 0]), inner)
    ),
)


@pytest.mark.slow
@given(JUNK)
def test_a_wrong_solution_gets_a_verdict_never_an_exception(solution):
    verdict = planeaug.check(STAR, solution, "2-vertex")
    assert not verdict.feasible
    assert verdict.witness is not None


def test_no_answer_reaches_a_user_unchecked(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(solve.SOLVERS, "2-edge", lambda rotation: Augmentation([], rotation))
    with pytest.raises(InternalError, match="still a bridge"):
        planeaug.augment(PATH)
    (saved,) = tmp_path.iterdir()
    assert planeaug.read(saved).rotation == PATH


def test_a_fault_inside_the_oracle_saves_the_case(monkeypatch, tmp_path):
    def fail(*arguments, **options):
        raise RuntimeError("a model over its budget")

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("planeaug_oracle.optimum", fail)
    with pytest.raises(InternalError, match="over its budget"):
        planeaug.optimum(PATH)
    assert [planeaug.read(file).rotation for file in tmp_path.iterdir()] == [PATH]


def test_a_value_that_cannot_be_printed_is_bad_input_all_the_same():
    with pytest.raises(planeaug.InvalidInput, match=r"neighbour lists, not <int(?!.*0x)"):
        planeaug.augment(10**5000)
