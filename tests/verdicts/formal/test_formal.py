"""The checker that is proved in Lean says yes to what is right, and to nothing else."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import islice

import pytest
from trials import damage_trials

import planeaug
from planeaug.research.generate.classes import CLASSES
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.verdicts.formal import agreement, process
from planeaug_checker import TARGETS
from reference import EXAMPLES, HUBS, PATH, ROOT, STAR

pytestmark = pytest.mark.usefixtures("formal")
TRIANGLE = {"edges": [[0, 2]], "rotation": [[1, 2], [0, 2], [1, 0]]}


@pytest.fixture
def run(formal, write):
    def run(*documents):
        files = [write(f"{i}.json", document) for i, document in enumerate(documents)]
        return subprocess.run([formal, *files], capture_output=True, text=True)

    return run


def proof_of(graph, target):
    return planeaug.augment(graph, target, formal=True).verdict.formal


@pytest.mark.slow
@pytest.mark.parametrize("target", ["2-edge", "2-vertex"])
def test_all_small_plane_graphs_and_a_sample_of_larger_ones(target):
    graphs = [g for n in range(3, 7) for g in plane_graphs(n)]
    graphs += islice(plane_graphs(7), 0, None, 10)
    assert {proof_of(graph, target) for graph in graphs} == {"minimum"}


@pytest.mark.slow
def test_outerplane_graphs_also_where_they_take_one_edge_more():
    graphs = [g for n in range(4, 11) for g in outerplane_graphs(n)]
    assert {proof_of(graph, "3-vertex") for graph in graphs} == {"minimum"}
    graphs = [g for n in range(4, 9) for g in CLASSES["2-edge-outerplane"].graphs(n)]
    assert {proof_of(graph, "3-edge") for graph in graphs} == {"minimum"}
    assert proof_of(planeaug.read(EXAMPLES / "g18.json"), "3-vertex") == "minimum"


@pytest.mark.slow
@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
def test_lean_proves_each_bound_that_python_finds(target):
    for graph in (g for n in range(4, 7) for g in plane_graphs(n)):
        assert proof_of(graph, target) == "minimum"


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(
    "name", ["Net2.geojson", "bubenec_streets.geojson", "ieee_lv_907_nauty.pc"]
)
def test_real_networks(networks, name, target):
    assert proof_of(planeaug.read(networks / name), target) == "minimum"


def test_a_single_vertex():
    assert [proof_of([[]], target) for target in ("2-edge", "3-edge")] == ["minimum"] * 2
    assert planeaug.check([[]], [], "2-vertex", formal=True).formal is None


@pytest.mark.slow
def test_damaged_solutions_and_certificates():
    outcomes = damage_trials(4_000)
    assert {"minimum", "feasible", "crossing", "changed-embedding", "bridge"} <= outcomes.keys()


@pytest.mark.parametrize(
    ("pairs", "flags", "code", "formal_key", "line"),
    [
        ("1 2\n3 4\n", [], 0, "minimum", "Lean proved that it is feasible and minimum"),
        ("1 2\n2 3\n3 4\n", [], 1, "feasible", "that the better solution is minimum"),
        ("1 2\n", [], 1, None, "this rejection rests on Python"),
        ("1 3\n2 4\n", [], 1, None, "this rejection rests on Python"),
        (
            "1 2\n3 4\n",
            ["--cost", EXAMPLES / "star-costs.csv"],
            1,
            "feasible",
            "that the better solution is minimum",
        ),
    ],
)
def test_the_report_says_what_lean_proved(cli, write, pairs, flags, code, formal_key, line):
    words = "check", EXAMPLES / "star.json", write("pairs.txt", pairs), "--formal", *flags
    ran = cli(*words)
    assert (ran.code, line in ran.out) == (code, True)
    assert cli(*words, "--json").documents[0]["formal"] == formal_key


@pytest.mark.parametrize("target", TARGETS)
def test_lean_proves_least_cost_and_that_there_is_no_solution(target):
    cost = {(1, 2): 0.1, (2, 3): 0.7, (3, 4): 0.2, (1, 4): 3, (1, 3): 1}
    assert planeaug.augment(STAR, target, cost=cost, formal=True).verdict.formal == "minimum"
    with pytest.raises(planeaug.Infeasible, match="Lean proved it too"):
        planeaug.augment(STAR, target, cost={(1, 3): 1, (2, 4): 1}, formal=True)
    assert planeaug.check(STAR, [(2, 4)], target, cost=cost, formal=True).formal is None


def test_lean_is_not_credited_with_costs_that_were_rounded_or_not_listed():
    cost = dict.fromkeys([(1, 2), (3, 4)], Fraction(1, 3)) | {(1, 3): 1 + Fraction(1, 7**400)}
    for each in cost, lambda u, v: cost[u, v]:
        assert planeaug.check(STAR, [(1, 2), (3, 4)], cost=each, formal=True).formal == "feasible"


def test_lean_s_line_names_a_chosen_embedding(cli, write):
    graph = write("g.txt", "0 1\n0 2\n0 3\n0 4\n1 2\n1 3\n2 3\n3 5\n")
    for pairs in "1 4\n2 5\n", "4 5\n":
        ran = cli("check", graph, write("s.txt", pairs), "--formal")
        assert "Lean proved that in the chosen embedding it is feasible and minimum" in ran.out


@pytest.mark.parametrize("target", TARGETS)
def test_a_released_certificate_still_shows_its_bound(formal, target):
    folder = ROOT / "tests/released/cf049e1"
    proof, solution = (folder / f"{kind}-{target}.json" for kind in ("certificate", "solution"))
    assert subprocess.run([formal, proof, solution, proof]).returncode == 0


@pytest.mark.usefixtures("no_prover")
def test_what_only_z3_shows_is_not_credited_to_lean(cli, write):
    words = "solve", write("g.json", {"rotation": HUBS}), "--target", "3-vertex", "--formal"
    assert "feasible, and that at least 3 are needed" in cli(*words).out
    assert "that it is minimum rests on Z3" in cli(*words, "--oracle").out


def test_a_hunt_asks_one_process(cli, monkeypatch):
    process.lean.start()
    monkeypatch.setattr(subprocess, "Popen", None)
    ran = cli("hunt", "--up-to", 5, "--formal", "--jobs", 1)
    assert (ran.code, "Lean proved" in ran.out) == (0, True)


@pytest.mark.parametrize("reply", [(process.REJECTED, 0, "no"), (3, 99, "more")])
@pytest.mark.parametrize("words", [["solve", EXAMPLES / "star.json"], ["hunt", "--jobs", 1]])
def test_a_disagreement_is_exit_70_and_a_saved_case(cli, monkeypatch, tmp_path, words, reply):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(agreement.lean, "ask", lambda *_: process.Reply(*reply))
    ran = cli(*words, "--formal")
    assert (ran.code, ran.out) == (70, "")
    (saved,) = tmp_path.glob("planeaug-bug-*.json")
    assert "LEAN AND PYTHON DISAGREE" in json.loads(saved.read_text())["bug"]


def test_a_killed_lean_is_no_disagreement_and_costs_no_solution(cli, monkeypatch, tmp_path):
    def killed_at_work(line):
        process.lean._process.kill()
        return process.lean._process.stdout.readline()

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(process.lean, "_exchange", killed_at_work)
    ran = cli("solve", EXAMPLES / "star.json", "--formal", "-o", "s.json")
    assert (ran.code, ran.err.count("\n"), "Lean proved" in ran.out) == (2, 1, False)
    assert [path.name for path in tmp_path.iterdir()] == ["s.json"]
    assert cli("check", EXAMPLES / "star.json", "s.json", "--formal").code == 2
    assert cli("hunt", "--up-to", 4, "--jobs", 1, "--formal").code == 3


def test_lean_runs_within_two_gigabytes_of_addresses(formal):
    command = f"ulimit -v 2000000; exec '{sys.executable}' -m planeaug solve star.json --formal"
    ran = subprocess.run(command, shell=True, cwd=EXAMPLES, capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (0, "")
    assert "Lean proved" in ran.stdout


@pytest.mark.parametrize("target", TARGETS)
def test_a_referee_needs_no_python(cli, formal, tmp_path, target):
    solution, proof = tmp_path / "solution.json", tmp_path / "certificate.json"
    words = "--target", target, "-o", solution, "--certificate", proof
    code = cli("solve", EXAMPLES / "village.geojson", *words).code
    assert subprocess.run([formal, proof, solution, proof]).returncode == code
    assert subprocess.run([formal, proof, solution]).returncode == 3
    python = [sys.executable, "-m", "planeaug_checker", proof, solution, proof]
    assert subprocess.run(python).returncode == code


@pytest.mark.parametrize(
    ("graph", "solution", "complaint"),
    [
        ("", TRIANGLE, "0.json"),
        ('{"rotation": [[1], [0, 2], [1]], "rotation": []}', TRIANGLE, "rotation"),
        ("[" * 100_000, TRIANGLE, "0.json"),
        ({"rotation": [[1], [0, 3], [1]]}, TRIANGLE, "unknown vertex"),
        ({"rotation": [[1], [0, 2], []]}, TRIANGLE, "not simple, connected and plane"),
        ({"rotation": PATH, "format": "planeaug/9"}, TRIANGLE, "format"),
        ({"rotation": PATH}, {"edges": []}, "missing"),
        ({"rotation": PATH}, TRIANGLE | {"target": "4-edge"}, "unknown target"),
        ({"rotation": PATH}, TRIANGLE | {"edges": [[0, 2.0]]}, "whole number"),
    ],
    ids=range(9),
)
def test_bad_input_is_exit_2(run, graph, solution, complaint):
    done = run(graph, solution)
    assert (done.returncode, done.stdout) == (2, "")
    assert complaint in done.stderr


def test_bad_bytes_in_a_line_merge_no_names(formal):
    graph = b'{"rotation": {"\xff": ["b", "c"], "b": ["c", "\xfe"], "c": ["\xfe", "b"]}}'
    line = b'[%s, {"edges": [], %s, {"regions": []}]\n' % (graph, graph[1:])
    assert subprocess.run([formal, "--lines"], input=line, capture_output=True).stdout[:2] == b"2 "


@pytest.mark.slow
@pytest.mark.parametrize("target", ["2-vertex", "3-vertex"])
def test_a_large_star_overflows_no_stack(target):
    assert proof_of([[*range(1, 50_000)], *[STAR[1]] * 49_999], target) == "minimum"
