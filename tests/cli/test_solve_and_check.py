"""The main job from the command line."""

import json
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from planeaug.cli import COMMANDS
from planeaug.verdicts import solve
from reference import EXAMPLES, HUBS, PATH, ROOT, STAR


@pytest.fixture
def star(write):
    return write("star.json", {"rotation": STAR})


@pytest.mark.parametrize(("name", "size"), [("Net2.geojson", 3), ("bubenec_streets.geojson", 6)])
def test_real_networks_are_solved_and_confirmed(cli, networks, tmp_path, name, size):
    solution = tmp_path / "solution.json"
    assert cli("solve", networks / name, "-o", solution).code == 0
    assert len(json.loads(solution.read_text())["edges"]) == size
    checked = cli("check", networks / name, solution)
    assert checked.code == 0
    assert checked.out.startswith("feasible and minimum")


def test_a_solution_file_keeps_the_graphs_shape_and_its_target(cli, write, tmp_path):
    graph = write("path.json", {"rotation": {"a": ["b"], "b": ["a", "c"], "c": ["b"]}})
    solution = tmp_path / "solution.json"
    cli("solve", graph, "--target", "2-vertex", "-o", solution)
    document = json.loads(solution.read_text())
    assert (document["format"], document["edges"]) == ("planeaug/1", [["a", "c"]])
    assert sorted(document["rotation"]["a"]) == ["b", "c"]
    assert cli("check", graph, solution, "--json").documents[0]["target"] == "2-vertex"


def test_the_report_for_3_vertex_has_the_case_and_both_kinds_of_edges(cli):
    words = "solve", EXAMPLES / "g18.json", "--target", "3-vertex"
    (document,) = cli(*words, "--json").documents
    assert (len(document["inner"]), len(document["outer"])) == (2, 3)
    assert "case: five vertices" in cli(*words).out


@pytest.mark.parametrize(
    ("solution", "target", "code", "headline"),
    [
        ("1 2\n3 4\n", "2-edge", 0, "feasible and minimum"),
        ([[1, 2], [2, 3], [3, 4]], "2-edge", 1, "feasible, not minimum"),
        ([[1, 3], [2, 4]], "2-edge", 1, "rejected"),
        ([[1, 2], [3, 4]], "2-vertex", 1, "rejected: 0 is still a cut vertex"),
        ([[1, 2], [3, 9]], "2-edge", 1, "rejected"),
    ],
)
def test_verdicts_and_their_exit_codes(cli, write, star, solution, target, code, headline):
    ran = cli("check", star, write("solution", solution), "--target", target)
    assert ran.code == code
    assert ran.out.startswith(headline)


@pytest.mark.usefixtures("no_prover")
def test_unknown_minimality_exits_3_until_the_oracle_decides(cli, write, tmp_path):
    graph = write("graph.json", {"rotation": HUBS})
    solution = tmp_path / "solution.json"
    assert cli("oracle", graph, "--target", "3-vertex", "-o", solution).code == 0
    assert cli("check", graph, solution).code == 3
    assert cli("check", graph, solution, "--oracle").code == 0


@pytest.mark.usefixtures("no_prover")
def test_a_gap_exits_3_with_the_solution_written_until_the_oracle_closes_it(cli, write, tmp_path):
    words = "solve", write("graph.json", {"rotation": HUBS}), "--target", "3-vertex"
    ran = cli(*words, "-o", tmp_path / "solution.json", "--effort", 2)
    assert ran.code == 3
    assert "4 new edges; at least 3 are needed" in ran.out
    assert cli("check", words[1], tmp_path / "solution.json").code == 3
    (document,) = cli(*words, "--json").documents
    assert (document["minimum"], document["lower_bound"]) == (None, 3)
    closed = cli(*words, "--oracle", "--json")
    assert (closed.code, closed.documents[0]["lower_bound"]) == (0, 4)
    late = cli(*words, "--oracle", "--timeout", 1e-9)
    assert (late.code, "the oracle ran out of time" in late.out) == (3, True)


@pytest.mark.usefixtures("no_prover")
def test_a_gap_in_a_stream_exits_3(cli, write):
    graphs = write("graphs.jsonl", "".join(f'{{"rotation": {g}}}\n' for g in (HUBS, STAR)))
    ran = cli("solve", graphs, "--target", "3-vertex")
    assert (ran.code, ran.err) == (3, "graphs: 1 solved with a gap, 1 solved\n")


@pytest.mark.parametrize("command", ["solve", "oracle"])
def test_a_picture_on_standard_output_has_it_to_itself(cli, star, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = cli(command, star, "--draw", "-")
    assert ElementTree.fromstring(ran.out).tag.endswith("svg")
    assert "feasible and minimum" in ran.err
    assert not (tmp_path / "-").exists()


def test_infeasible_is_a_no(cli, write):
    ran = cli("solve", write("k2.json", {"rotation": [[1], [0]]}), "--json")
    assert (ran.code, ran.documents[0]["status"]) == (1, "infeasible")


def test_costs_come_from_a_file(cli, write, star):
    costs = write("costs.csv", "u,v,cost\n1,2,5\n3,4,5\n2,3,1\n4,1,2.5\n")
    (document,) = cli("solve", star, "--cost", costs, "--json").documents
    assert (sorted(document["edges"]), document["cost"]) == ([[1, 4], [2, 3]], 3.5)


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (["--algorithm", "triconn"], "0 is a cut vertex"),
        (["--effort", "0"], "at least 1"),
        (["--target", "2-edge", "--algorithm", "triconn"], "triconn is for"),
        (["-o", "no/such/folder.json"], "there is no folder"),
        (["--nonsense"], "unrecognized"),
    ],
)
def test_bad_requests_exit_2(cli, star, flags, complaint):
    ran = cli("solve", star, *flags)
    assert (ran.code, ran.out) == (2, "")
    assert complaint in ran.err


def test_the_input_is_never_overwritten(cli, star):
    before = star.read_bytes()
    assert cli("solve", star, "-o", star).code == 2
    assert star.read_bytes() == before


def test_a_crash_never_looks_like_a_verdict(cli, star, monkeypatch):
    monkeypatch.setitem(solve.SOLVERS, "2-edge", lambda rotation: 1 / 0)
    ran = cli("solve", star)
    assert (ran.code, ran.out) == (70, "")
    assert "not a verdict" in ran.err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    ran = cli(command, "--help")
    assert ran.code == 0
    assert ran.out.startswith(f"usage: planeaug {command}")


def test_the_flags_for_reading_are_in_the_long_help_only(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    short, long = cli("solve", "--help"), cli("solve", "--help-all")
    assert len(short.out.splitlines()) < 50
    assert "--help-all" in short.out and "--x-column" not in short.out
    assert long.code == 0 and "--x-column" in long.out and "--certificate" in long.out


@pytest.mark.slow
def test_the_examples_in_the_help_run(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    codes = {
        name: cli(*cli(name, "--help").out.splitlines()[-1].split()[1:]).code for name in COMMANDS
    }
    assert codes == dict.fromkeys(COMMANDS, 0) | {"hunt": 1, "claims": 1}  # both find faults


def test_a_small_graph_from_a_pipe_imports_no_heavy_library(write, tmp_path):
    write("solver.py", "raise SystemExit('the wrong solver')")
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "planeaug", "solve", "-"],
        input=json.dumps({"rotation": PATH}),
        capture_output=True,
        text=True,
        cwd=tmp_path,
    )
    assert "add: 0-2" in ran.stdout
    imported = {line.split("|")[-1].strip() for line in ran.stderr.splitlines()}
    assert "planeaug_checker" in imported
    assert imported.isdisjoint({"networkx", "numpy", "shapely", "z3", "highspy", "pyproj"})


@pytest.mark.parametrize("command", ["solve", "oracle", "plan", "draw"])
@pytest.mark.parametrize("graph", [".", "edges.txt"])
def test_a_table_that_is_read_along_is_never_overwritten(cli, write, command, graph):
    write("edges.txt", "source,target\na,b\nb,c\n")
    nodes = write("nodes.txt", "id,x,y\na,0,0\nb,1,0\nc,1,1\n")
    ran = cli(command, nodes.parent / graph, "-o", nodes)
    assert (ran.code, nodes.read_text()[:2]) == (2, "id")
    assert "it is also an input" in ran.err
