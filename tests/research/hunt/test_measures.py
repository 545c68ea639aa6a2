"""Further numberings, the worst case, and two algorithms side by side."""

import json
import os
import shlex
import sys

import pytest

import planeaug
from planeaug.research.generate.exhaustive import outerplane_graphs
from planeaug.testing import hunt
from planeaug_solver import pa_bridgeconn, tri_conn
from reference import STAR


def only_wrong_where(is_hit):
    solve = pa_bridgeconn
    return lambda g: [] if is_hit(g) else solve(g).edges


@pytest.mark.slow
@pytest.mark.parametrize(
    "is_hit",
    [
        lambda g: len(g[0]) == 1 and max(map(len, g)) == 4,
        lambda g: any(len(ring) == 3 and ring[0] != max(ring) for ring in g),
    ],
    ids=["vertex 0 is a leaf", "a ring's start"],
)
def test_a_bug_that_depends_on_the_numbering_needs_no_flag(is_hit):
    options = {"graphs": "trees", "up_to": 5, "jobs": 1, "keep": 1}
    assert hunt(only_wrong_where(is_hit), numberings=0, **options)
    report = hunt(only_wrong_where(is_hit), **options)
    assert report.graphs == 1 + 2 + 3
    assert is_hit(report.counterexamples[0].rotation)


def test_built_in_algorithms_get_further_numberings_only_on_request(monkeypatch):
    from planeaug.research.hunt.built_in import BUILT_IN

    asked, ours = [], BUILT_IN["networkx"]
    spy = ours._replace(answers=lambda g, target: asked.append(g) or ours.answers(g, target))
    monkeypatch.setitem(BUILT_IN, "networkx", spy)
    assert (hunt("networkx", up_to=3, jobs=1).graphs, len(asked)) == (2, 2)
    assert (hunt("networkx", up_to=3, jobs=1, numberings=2).graphs, len(asked)) == (2, 2 + 6)


def test_the_worst_of_triconn_is_what_the_oracle_says(cli, tmp_path):
    flags = "--worst", "--slack", 1, "--up-to", 7, "--jobs", 1, "--save", tmp_path, "--json"
    ran = cli("hunt", "--algorithm", "triconn", *flags)
    rows = ran.documents[-1]["worst"]
    assert (ran.code, [row["excess"] for row in rows]) == (0, [0, 0, 1, 1])
    for row in rows:
        sizes = [
            (len(tri_conn(g).edges), len(planeaug.optimum(g, "3-vertex").edges), sum(map(len, g)))
            for g in outerplane_graphs(row["n"])
        ]
        assert (row["graphs"], row["ratio"]) == (len(sizes), max(a / b for a, b, _ in sizes))
        if example := row["excess_example"]:
            assert sum(map(len, example["rotation"])) == min(m for a, b, m in sizes if a > b)
            assert cli("replay", example["file"], "--algorithm", "triconn").code == 1
    assert len(list(tmp_path.iterdir())) == 4


def test_an_edge_too_many_where_none_is_needed_has_no_ratio():
    square = [[1, 3], [2, 0], [3, 1], [0, 2]]
    worst = hunt(lambda g: [(0, 2)], instances=[square], worst=True, jobs=1).worst[4]
    assert (worst.excess, worst.ratio_example) == (1, None)


def test_only_the_first_being_worse_fails_a_comparison(cli):
    words = "hunt", "--up-to", 6, "--jobs", 1, "--json", "--algorithm"
    worse = cli(*words, "triconn", "--versus", "planeaug")
    better = cli(*words, "planeaug", "--versus", "triconn")
    assert (worse.code, better.code) == (1, 0)
    lost = cli(*words, "triconn").documents[-1]["failed"]
    row = {"n": 6, "first": 0, "second": lost, "tie": 9 - lost, "neither": 0}
    assert worse.documents[-1]["wins"][-1] == row
    assert better.documents[-1]["wins"][-1] == row | {"first": lost, "second": 0}
    assert better.documents[-1]["smallest_wins"]["first"]["algorithm"] == "triconn"
    assert cli(*words, "triconn", "--versus", "triconn").code == 0
    assert cli(*words, "triconn", "--versus", "planeaug", "--slack", 1).code == 0


def test_each_side_has_its_smallest_win_shrunk():
    on_hubs = only_wrong_where(lambda g: max(map(len, g)) >= 4)
    on_large = only_wrong_where(lambda g: len(g) >= 6)
    report = hunt(on_hubs, versus=on_large, graphs="trees", random=60, size=9, jobs=1, keep=1)
    first, second = report.versus.smallest.values()
    assert (len(first.rotation), max(map(len, first.rotation)) < 4) == (6, True)
    assert sorted(map(len, second.rotation)) == [1, 1, 1, 1, 4]
    counts = report.versus.counts
    assert sum(sum(row.values()) for row in counts.values()) == 60
    assert all(row["tie"] == row["second"] == 0 for n, row in counts.items() if n >= 6)


@pytest.mark.slow
def test_a_rival_that_keeps_dying_leaves_the_verdict_open():
    leave = os._exit
    report = hunt(versus=lambda g: leave(1), instances=[STAR] * 30, jobs=1)
    assert (report.counts["failed"], report.counts["untried"], bool(report)) == (0, 5, False)


@pytest.mark.slow
def test_measures_are_the_same_on_two_jobs_and_after_resuming(cli, tmp_path):
    words = "hunt", "--algorithm", "triconn", "--versus", "planeaug", "--worst", "--json"
    words += "--numberings", 1, "--random", 120, "--size", 9, "--keep", 1, "--up-to"
    resume = "--resume", tmp_path / "progress.json"
    whole = cli(*words, 7, "--jobs", 1)
    assert cli(*words, 7, "--jobs", 2, *resume).out == whole.out
    assert cli(*words, 7, "--jobs", 1, *resume).out == whole.out
    assert "another hunt" in cli(*words, 7, "--max-degree", 3, *resume).err


def test_a_missing_script_is_a_usage_error_and_death_on_the_first_graph_is_a_crash(cli, write):
    def ran(script):
        return cli("hunt", "--command", shlex.join([sys.executable, str(script)]), *flags)

    flags = "--up-to", 3, "--jobs", 1, "--json"
    script = write("dies.py", "input(); raise SystemExit(2)")
    assert ran(script).documents[-1]["failures"] == {"crash": 2}
    missing = ran(script.with_name("absent.py"))
    assert (missing.code, missing.out, missing.err.count("\n")) == (2, "", 1)
    assert "absent.py" in missing.err


def test_an_error_that_sounds_like_a_death_is_none(cli, write):
    reply = json.dumps({"error": "lost", "cause": "signal lost"})
    script = write("a.py", f"import sys\nfor _ in sys.stdin: print({reply!r}, flush=True)")
    flags = "--random", 30, "--size", 4, "--jobs", 1, "--keep", 1, "--json"
    ran = cli("hunt", "--command", shlex.join([sys.executable, str(script)]), *flags)
    assert (ran.documents[-1]["failed"], ran.documents[-1]["untried"]) == (30, 0)
