"""`planeaug hunt` on built-in algorithms and on users' code."""

import json
import shlex
import sys
from itertools import combinations

import networkx as nx
import pytest

from planeaug import Undecided
from planeaug.research import claims
from planeaug.research.generate.building import polygon
from planeaug.research.generate.symmetry import canonical
from reference import HUBS, STAR, bridge_optimum, graph_of

PRELUDE = """
import os, sys, time
from planeaug_solver import pa_bridgeconn
def right(g): return pa_bridgeconn(g).edges
def is_star(g): return len(g) == 5 and sum(map(len, g)) == 8 and max(map(len, g)) == 4
def leaves(g): return max(g, key=len)
"""


@pytest.fixture
def hunt(cli, write):
    """Hunt the function `f` that `code` defines, on the 33 plane graphs with 3 to 5 vertices."""

    def run(code, *flags, role="--algorithm"):
        variant = write("variant.py", PRELUDE + code)
        return cli("hunt", role, f"{variant}:f", "--up-to", 5, "--jobs", 1, "--json", *flags)

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    ("on_the_star", "kind", "reason"),
    [
        ("return [leaves(g)[0::2], leaves(g)[1::2]]", "crossing", "without a crossing"),
        ("return pa_bridgeconn([r[::-1] for r in g])", "changed-embedding", "clockwise order"),
        ("return right(g) + [(0, g[0][0])]", "parallel-edge", "repeats an edge"),
        ("return [(0, 0)]", "loop", "loop at 0"),
        ("return []", "target-missed", "still a bridge"),
        (
            "return zip(leaves(g), leaves(g)[1:])",
            "not-minimum",
            "3 new edges, but the minimum is 2",
        ),
        ("return None", "malformed", "not a list of pairs"),
        ("return iter(lambda: (0, 99), None)", "malformed", "99, which is not a vertex"),
        ("return [][0]", "crash", "IndexError: list index out of range (variant.py, line 8)"),
        ("import random; random.choice([])", "crash", "(variant.py, line 8)"),
        ("sys.exit(0)", "crash", "SystemExit"),
        ("os._exit(0)", "crash", "exit code 0"),
        ("print('last words', flush=True); os.kill(os.getpid(), 9)", "crash", "last words"),
        ("input()", "crash", "EOFError"),
    ],
)
def test_failures_are_told_apart(hunt, on_the_star, kind, reason):
    ran = hunt(f"def f(g):\n    if is_star(g): {on_the_star}\n    return right(g)")
    fixture, counts = ran.documents
    assert (ran.code, counts["passed"], counts["failures"]) == (1, 32, {kind: 1})
    assert (fixture["failure"], fixture["optimum"]) == (kind, 2)
    assert reason in fixture["reason"]
    assert nx.is_isomorphic(graph_of(fixture["rotation"]), graph_of(STAR))


@pytest.mark.slow
def test_a_variant_that_hangs_costs_one_graph(hunt):
    code = "def f(g):\n    while is_star(g): print('busy')\n    return right(g)"
    fixture, counts = hunt(code, "--timeout", 2).documents
    assert (fixture["failure"], counts["passed"]) == ("time-out", 32)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells a process's memory")
def test_a_variant_that_takes_too_much_memory_costs_one_graph(hunt):
    code = "def f(g):\n if is_star(g): x = b'x' * 300_000_000; time.sleep(999)\n return right(g)"
    found, counts = hunt(code, "--memory", 200, "--timeout", 999).documents
    assert (found["failure"], counts["failed"], counts["passed"]) == ("crash", 1, 32)
    assert "over 200 MB" in found["reason"]


@pytest.mark.parametrize(
    ("command", "program"),
    [
        (r"C:\tools\my.exe --fast", r"C:\tools\my.exe"),
        (r'"C:\Program Files\my.exe" x', r"C:\Program Files\my.exe"),
        (r"\\server\share\my.exe", r"\\server\share\my.exe"),
        (r"no\ such", "no such"),
    ],
)
def test_a_windows_path_keeps_its_backslashes(cli, command, program):
    ran = cli("hunt", "--command", command, "--up-to", 3, "--jobs", 1)
    assert ran.code == 2 and f"cannot run {program}:" in ran.err


@pytest.mark.slow
def test_a_variant_that_always_dies_leaves_graphs_untried_and_says_so(cli, write):
    variant = write("variant.py", "import os\ndef f(g): os._exit(3)")
    flags = "--random", 30, "--size", 4, "--jobs", 1, "--keep", 1, "--json"
    *_, counts = cli("hunt", "--algorithm", f"{variant}:f", *flags).documents
    assert (counts["failed"], counts["untried"]) == (25, 5)


@pytest.mark.slow
@pytest.mark.parametrize(
    "body",
    [
        "print('[[0, 1]]'); os.write(1, b'{\"edges\": []}\\n'); return right(g)",
        "edges = right(g); g.clear(); return edges",
        "return {frozenset(edge) for edge in right(g)}",
        "return tuple(pa_bridgeconn(g)[:2])",
        "return pa_bridgeconn(g)._asdict()",
        "import numpy; return numpy.array(right(g))",
        "import networkx; return networkx.Graph(right(g)).edges",
        "import planeaug; return planeaug.augment(g)",
    ],
)
def test_right_answers_pass_in_any_form_however_the_variant_behaves(hunt, body):
    ran = hunt(f"def f(g):\n    {body}", "--timeout", 60)
    assert (ran.code, ran.documents[-1]["passed"]) == (0, 33)


@pytest.mark.slow
def test_a_module_and_its_neighbours_are_found(cli, write, tmp_path, monkeypatch):
    write("helper.py", PRELUDE)
    write("solver.py", "from helper import right")
    monkeypatch.chdir(tmp_path)
    for name in "solver:right", "solver.py:right":
        assert cli("hunt", "--algorithm", name, "--up-to", 4, "--jobs", 1).code == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lines", "reply", "passed"),
    [
        ("sys.stdin", "right(g)", 8),
        ("[input()]", "pa_bridgeconn(g)._asdict()", 8),
        ("sys.stdin", "[]", 4),  # four of the eight have no bridge
        ("sys.stdin", "{'error': 'gave up'}", 0),
    ],
)
def test_a_command_speaks_json_lines(cli, write, lines, reply, passed):
    program = write(
        "my program.py",
        f"{PRELUDE}import json\nfor line in {lines}:\n    g = json.loads(line)['rotation']\n"
        f"    print('[debug] thinking'); print(json.dumps({reply}), flush=True)",
    )
    command = shlex.join([sys.executable, str(program)])
    flags = "--up-to", 4, "--jobs", 1, "--timeout", 60, "--json"
    assert cli("hunt", "--command", command, *flags).documents[-1]["passed"] == passed


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (["--algorithm", "nonsense"], "unknown algorithm 'nonsense'"),
        (["--algorithm", "absent.py:f"], "cannot read absent.py"),
        (["--algorithm", "broken.py:f"], "SyntaxError"),
        (["--algorithm", "os:absent"], "has no attribute 'absent'"),
        (["--algorithm", "operator:add"], "must take one argument"),
        (["--command", "./absent"], "cannot run ./absent"),
        (["--command", "'unclosed"], "cannot split"),
        (["--algorithm", "networkx", "--target", "2-vertex"], "not for 2-vertex"),
        (["--algorithm", "triconn", "--graphs", "plane"], "only biconnected outerplane"),
        (["--save", "broken.py"], "cannot make the folder"),
        (["--from", "absent.json"], "absent.json"),
    ],
)
def test_a_hunt_that_cannot_start_is_no_finding(
    cli, write, tmp_path, monkeypatch, flags, complaint
):
    monkeypatch.chdir(write("broken.py", "def f(:").parent)
    ran = cli("hunt", "--jobs", 1, *flags)
    assert (ran.code, ran.out) == (2, "")
    assert complaint in ran.err


def test_slack_accepts_the_plus_one_algorithm(cli):
    words = "hunt", "--algorithm", "triconn", "--up-to", 8, "--jobs", 1, "--json"
    assert list(cli(*words).documents[-1]["failures"]) == ["not-minimum"]
    relaxed = cli(*words, "--slack", 1)
    assert (relaxed.code, relaxed.documents[-1]["skipped"]) == (0, 1)  # the triangle


def test_the_oracle_is_asked_about_each_graph(cli, monkeypatch):
    import planeaug_oracle

    asked, smaller = [], planeaug_oracle.smaller
    monkeypatch.setattr(
        planeaug_oracle, "smaller", lambda *a, **k: asked.append(a) or smaller(*a, **k)
    )
    assert cli("hunt", "--up-to", 5, "--oracle", "--jobs", 1).code == 0
    assert len(asked) == 33


@pytest.mark.slow
def test_the_oracle_judges_where_the_checker_has_no_tight_bound(cli, write):
    """This graph needs one edge more than its degrees say."""
    graph = write("graph.json", {"rotation": HUBS})
    best = write("best.py", "import planeaug\ndef f(g): return planeaug.optimum(g, '3-vertex')")
    flags = (
        "--target",
        "3-vertex",
        "--graphs",
        "plane",
        "--from",
        graph,
        "--jobs",
        1,
        "--timeout",
        60,
    )
    assert cli("hunt", "--algorithm", f"{best}:f", *flags).code == 0


@pytest.mark.slow
def test_fixtures_are_distinct_valid_inputs_whatever_the_number_of_jobs(cli, tmp_path):
    saved = []
    for jobs in 1, 2:
        folder = tmp_path / str(jobs)
        flags = "--up-to", 6, "--random", 20, "--size", 12, "--jobs", jobs, "--save", folder
        ran = cli("hunt", "--algorithm", "networkx", *flags)
        files = {file.name: file.read_text() for file in folder.iterdir()}
        saved.append((ran.code, ran.out.replace(str(folder), ""), files))
    assert saved[0] == saved[1]
    fixtures = [json.loads(text) for text in files.values()]
    assert len(fixtures) > 1
    for a, b in combinations(fixtures, 2):
        assert canonical(a["rotation"]) != canonical(b["rotation"])
    for file, fixture in zip(folder.iterdir(), fixtures, strict=True):
        solved = cli("solve", file, "--json").documents[0]
        assert len(solved["edges"]) == fixture["optimum"] == bridge_optimum(fixture["rotation"])
        assert cli("check", file, file, "--json").documents[0]["witness"] == fixture["witness"]


def test_the_smallest_counterexample_is_drawn(cli, tmp_path):
    picture = tmp_path / "smallest.svg"
    cli("hunt", "--algorithm", "networkx", "--up-to", 5, "--jobs", 1, "--draw", picture)
    assert "<svg" in picture.read_text(encoding="utf-8")


def test_a_file_goes_on_past_graphs_that_do_not_fit(cli, write):
    rotations = [polygon(5), STAR, [[1], []], polygon(3), polygon(6)]
    file = write("graphs.jsonl", "".join(json.dumps({"rotation": r}) + "\n" for r in rotations))
    ran = cli("hunt", "--target", "3-vertex", "--from", file, "--jobs", 1, "--json")
    assert (ran.code, ran.documents[-1]["passed"], ran.documents[-1]["skipped"]) == (0, 2, 3)
    assert "graph 3 is skipped" in ran.err


@pytest.mark.slow
def test_a_false_claim_is_refuted_by_its_smallest_graph(hunt):
    code = "def f(g): return max(map(len, g)) < 4 if sum(map(len, g)) == 2 * len(g) - 2 else None"
    fixture, counts = hunt(code, role="--claim").documents
    assert (fixture["failure"], sorted(map(len, fixture["rotation"]))) == ("refuted", [1] * 4 + [4])
    assert counts["passed"] + counts["failed"] == 1 + 2 + 3  # the trees on 3, 4 and 5 vertices


@pytest.mark.slow
def test_a_hypothesis_that_nothing_meets_is_no_success(hunt):
    assert hunt("def f(g): return None", role="--claim").code == 3


def test_a_sample_of_the_papers_choices_is_not_called_a_pass(cli, write):
    file = write("graphs.jsonl", "".join(f'{{"rotation": {polygon(n)}}}\n' for n in (14, 15)))
    ran = cli("hunt", "--algorithm", "paper", "--from", file, "--jobs", 1, "--json")
    assert (ran.documents[-1]["passed"], ran.documents[-1]["sampled"]) == (1, 1)


def test_a_claim_that_cannot_be_decided_does_not_end_the_hunt(cli, monkeypatch):
    def give_up(rotation):
        if len(rotation) == 3:
            raise Undecided("out of time")
        return True

    monkeypatch.setitem(claims.PREDICATES, "hard", give_up)
    ran = cli("hunt", "--claim", "hard", "--up-to", 4, "--jobs", 1, "--json")
    assert (ran.code, ran.documents[-1]["undecided"], ran.documents[-1]["passed"]) == (3, 2, 6)


@pytest.mark.slow
def test_a_failure_that_depends_on_earlier_graphs_is_marked(hunt):
    code = "seen = []\ndef f(g):\n    seen.append(g)\n    return right(g) if len(seen) < 4 else []"
    *fixtures, _ = hunt(code).documents
    assert fixtures
    assert all("did not repeat" in fixture["reason"] for fixture in fixtures)


@pytest.mark.slow
def test_numpys_random_choices_repeat(hunt):
    code = "import numpy\ndef f(g): raise ValueError(numpy.random.randint(10**9))"
    assert hunt(code, "--timeout", 60).out == hunt(code, "--timeout", 60).out


def test_an_unreadable_line_is_bad_input_and_a_graph_that_is_not_planar_is_not(cli, write):
    for middle, code in ("D~{", 0), ("xx!!", 2):
        file = write("graphs.g6", f"Bg\n{middle}\nCF\n")
        ran = cli("hunt", "--from", file, "--jobs", 1, "--json")
        assert (ran.code, ran.documents[-1]["passed"]) == (code, 2)
