"""Saved counterexamples, and the helpers for users' own test suites."""

import json

import networkx
import pytest
from hypothesis import find, given

import planeaug
from planeaug.model.faces import outer_cycle
from planeaug.research.fixtures import Fixture, shipped_folder
from planeaug.testing import assert_minimum, outerplane_graphs, plane_graphs
from reference import STAR

FILES = sorted(shipped_folder().glob("*.json"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_shipped_fixture_still_fails_as_recorded_and_ours_passes(cli, file):
    fixture = Fixture.from_document(json.loads(file.read_text(encoding="utf-8")))
    (recorded,) = cli("replay", file, f"--{fixture.role}", fixture.name, "--json").documents
    assert fixture.failure.kind in [found["failure"] for found in recorded["failures"]]
    (ours,) = cli("replay", file, "--json").documents
    applies = fixture.target != "3-vertex" or outer_cycle(fixture.instance.rotation)
    assert ours["status"] == ("passed" if applies and fixture.optimum is not None else "skipped")


def test_the_index_lists_every_fixture():
    index = (shipped_folder() / "README.md").read_text(encoding="utf-8")
    assert FILES
    assert [file.name for file in FILES if file.name not in index] == []


def test_replay_defaults_to_the_shipped_fixtures_and_our_solver(cli):
    ran = cli("replay", "--json")
    assert (ran.code, len(ran.documents)) == (0, len(FILES))


def test_replay_never_runs_what_a_fixture_names(cli, write, tmp_path):
    trace = tmp_path / "ran"
    fixture = write("fixture.json", {"rotation": STAR, "command": f"touch {trace}"})
    assert cli("replay", fixture).code == 0
    assert not trace.exists()


def test_a_broken_fixture_is_named_and_the_others_still_run(cli, write, tmp_path):
    write("a.json", "{")
    write("b.json", {"rotation": STAR})
    ran = cli("replay", tmp_path)
    assert ran.code == 2
    assert "a.json" in ran.err
    assert "b.json: passed" in ran.out


def test_an_empty_folder_is_no_success(cli, tmp_path):
    assert cli("replay", tmp_path).code == 2


@given(outerplane_graphs())
def test_the_assertion_accepts_a_right_algorithm(graph):
    assert_minimum(lambda g: planeaug.augment(g, "3-vertex"), graph, "3-vertex")


def test_the_assertion_names_the_failure_and_honours_slack():
    def chain(_):
        return [(1, 2), (2, 3), (3, 4)]

    with pytest.raises(AssertionError, match="not-minimum: 3 new edges, but the minimum is 2"):
        assert_minimum(chain, STAR)
    assert_minimum(chain, STAR, slack=1)


def test_the_strategy_finds_a_small_graph_on_which_networkx_crosses():
    def crosses(graph):
        edges = networkx.k_edge_augmentation(networkx.Graph(dict(enumerate(graph))), 2)
        return not planeaug.check(graph, list(edges)).feasible

    assert len(find(plane_graphs(), crosses)) <= 12


def test_replay_shows_prints_and_tracebacks(cli, write):
    variant = write("variant.py", "def f(g):\n    print('thinking')\n    return 1 / 0")
    ran = cli("replay", write("star.json", {"rotation": STAR}), "--algorithm", f"{variant}:f")
    assert "thinking" in ran.err
    assert "return 1 / 0" in ran.err
    assert "variant.py:f on 1 fixture: 1 failed" in ran.out
