"""A verdict keeps what it rests on, and says which embedding it is about."""

import io
import json
import pickle
import subprocess
import sys

import networkx as nx
import pytest

import planeaug
from reference import EXAMPLES, PATH, STAR

# One face can hold both 4 and 5, but the embedding that is computed has no such face.
LOOSE = "0 1\n0 2\n0 3\n0 4\n1 2\n1 3\n2 3\n3 5\n"
STAR_FILE = EXAMPLES / "star.json"


def standalone(*files):
    command = [sys.executable, "-m", "planeaug_checker", *files]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("pairs", ["1 4\n2 5\n", "4 5\n"])
def test_a_claim_about_a_chosen_embedding_says_so(cli, write, pairs):
    graph, solution = write("g.txt", LOOSE), write("s.txt", pairs)
    (document,) = cli("check", graph, solution, "--json").documents
    verdict = planeaug.check(planeaug.read(graph), [p.split() for p in pairs.splitlines()])
    assert (document["scope"], document["minimum"]) == ("chosen", True)
    assert (verdict.scope, verdict.reason) == ("chosen", document["reason"])
    assert "in the chosen embedding" in verdict.reason
    assert verdict.notes == document["notes"] != []


def test_infeasible_is_about_the_chosen_embedding_too(cli, write):
    graph, costs = write("g.txt", LOOSE), write("c.csv", "4,5,1\n")
    ran = cli("solve", graph, "--cost", costs)
    assert (ran.code, "infeasible: in the chosen embedding" in ran.out) == (1, True)
    assert cli("solve", graph, "--cost", costs, "--json").documents[0]["scope"] == "chosen"
    with pytest.raises(planeaug.Infeasible, match="in the chosen embedding"):
        planeaug.optimum(planeaug.read(graph), cost={("4", "5"): 1})


def test_the_three_scopes():
    assert planeaug.augment(STAR).verdict.scope == "given"
    assert "chosen" not in planeaug.augment(STAR).verdict.reason
    assert planeaug.augment(nx.star_graph(4)).verdict.scope == "chosen"
    assert planeaug.optimum(STAR, any_embedding=True).verdict.scope == "any"


def test_not_minimum_comes_with_a_better_solution(cli, write):
    pairs = [(1, 2), (2, 3), (3, 4)]
    verdict = planeaug.check(STAR, pairs)
    assert (verdict.minimum, verdict.basis, len(verdict.better.edges)) == (False, "solution", 2)
    assert nx.edge_connectivity(nx.Graph(verdict.better.embedding)) == 2
    assert verdict.better.verdict.basis == "certificate"

    (document,) = cli("check", STAR_FILE, write("s.json", pairs), "--json").documents
    assert cli("check", STAR_FILE, write("better.json", document["better"])).code == 0


def test_a_rejection_has_no_basis():
    verdict = planeaug.check(STAR, [])
    assert (verdict.basis, verdict.better) == (None, None)


def test_each_graph_of_a_stream_keeps_its_notes(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"Bg\nFl?GG\n")))
    ran = cli("solve", "-", "--largest-component")
    assert ran.err.count("embedding was computed") == 1
    assert "note: graph 2: " in ran.err


def test_a_note_survives_a_vertex_named_embedding(write):
    graph = planeaug.read(write("g.txt", "embedding b\nb Embedding\n"))
    ends = ["embedding", "Embedding"]
    rotation = {"embedding": ["b", "Embedding"], "b": ends, "Embedding": ["embedding", "b"]}
    (note,) = graph.notes
    assert "embedding" in note
    assert note in planeaug.check(graph, {"edges": [ends], "rotation": rotation}).notes


@pytest.mark.parametrize("own", [{}, {"target": "2-vertex"}])
def test_all_checkers_choose_one_target_and_name_the_other(cli, write, own):
    graph = write("g.json", {"rotation": PATH, "target": "3-edge"})
    triangle = {"edges": [[0, 2]], "rotation": [[1, 2], [0, 2], [1, 0]]}
    solution = write("s.json", triangle | own)
    ours, alone = cli("check", graph, solution, "--json"), standalone(graph, solution, "--json")
    target = own.get("target", "3-edge")
    assert ours.documents[0]["target"] == json.loads(alone.stdout)["target"] == target
    assert ("3-edge" in ours.err) == ("3-edge" in alone.stderr) == bool(own)


def test_a_solution_with_both_edges_and_returned_says_which_counts(cli, write):
    both = {"edges": [[1, 2], [3, 4]], "returned": {"edges": [[1, 2]]}}
    assert "returned" in cli("check", STAR_FILE, write("s.json", both)).err


@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
def test_the_oracle_says_on_which_side_its_edges_lie(target):
    # The two diagonals of a square cross, so one lies inside and one outside.
    result = planeaug.optimum([[1, 3], [2, 0], [3, 1], [0, 2]], target)
    assert len(result.inner_edges) == len(result.outer_edges) == 1
    assert sorted(map(sorted, result.inner_edges + result.outer_edges)) == [[0, 2], [1, 3]]


def test_a_verdict_can_be_hashed_and_pickled():
    verdict = planeaug.check(STAR, [(1, 2), (2, 3), (3, 4)])
    copy = pickle.loads(pickle.dumps(verdict))
    assert (len({verdict, copy}), copy.better.edges) == (1, verdict.better.edges)
