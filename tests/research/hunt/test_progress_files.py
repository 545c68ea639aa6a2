"""A progress file outlives changes to the graphs, the code and planeaug."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest

from planeaug.research.generate.classes import CLASSES
from planeaug.research.hunt import ledger, shards
from reference import ROOT

RELEASED = ROOT / "tests/released/cbb33ea"
HUNT = "hunt", "--algorithm", "first_edge.py:augment", "--size", 7, "--keep", 2, "--jobs", 1
GRAPHS = "--up-to", 5, "--random", 150


@pytest.fixture
def hunt(cli, tmp_path, monkeypatch):
    """Run a hunt beside the released files, and also return the sizes of the graphs it tried."""
    monkeypatch.chdir(shutil.copytree(RELEASED, tmp_path / "released"))
    log = tmp_path / "asked"
    monkeypatch.setenv("GRAPHS_ASKED", str(log))

    def run(*words):
        log.write_text("")
        return cli(*HUNT, "--json", *words), [*map(int, log.read_text().split())]

    return run


def repair():
    with Path("first_edge.py").open("a") as file:
        file.write("from planeaug_solver import pa_bridgeconn\n")
        file.write("augment = lambda graph: pa_bridgeconn(graph).edges\n")


def test_a_released_file_gives_its_findings_and_counts_without_any_work(hunt):
    ran, asked = hunt(*GRAPHS, "--resume", "progress.json")
    assert (ran.code, ran.out, ran.err, asked) == (1, Path("hunt.jsonl").read_text(), "", [])


def test_a_file_of_the_second_format_gives_its_findings_without_any_work(hunt):
    shutil.copytree(RELEASED.with_name("cf049e1"), ".", dirs_exist_ok=True)
    ran, asked = hunt(*GRAPHS, "--resume", "progress.json", "--save", "found")
    assert (ran.code, ran.out, ran.err, asked) == (1, Path("hunt.jsonl").read_text(), "", [])


def test_a_released_hunt_goes_on_in_the_new_format(hunt):
    Path("more.json").write_text("[[1,7],[2,0],[3,1],[4,2],[5,3],[6,4],[7,5],[0,6]]")
    longer = *GRAPHS, "--from", "more.json"
    *found, counts = map(json.loads, Path("hunt.jsonl").read_text().splitlines())
    for work in [8], []:
        ran, asked = hunt(*longer, "--resume", "progress.json")
        assert (ran.documents[:-1], asked) == (found, work)
        assert ran.documents[-1]["sources"] == counts["sources"] | {"file": 1}


@pytest.mark.parametrize("release", ["cbb33ea", "cf049e1"])
def test_a_released_hunt_of_the_solver_opens(cli, tmp_path, release):
    progress = shutil.copy(RELEASED.with_name(release) / "solver-progress.json", tmp_path)
    ran = cli("hunt", "--up-to", 6, "--jobs", 1, "--json", "--resume", progress)
    assert (ran.code, ran.documents[-1]["passed"]) == (0, 2 + 6 + 25 + 179)


@pytest.mark.slow
@pytest.mark.parametrize("file", ["progress.json", "new.json"])
def test_changed_code_is_tried_again_and_the_old_findings_are_kept(hunt, file):
    first, _ = hunt(*GRAPHS, "--resume", file)
    repair()
    ran, _ = hunt(*GRAPHS, "--resume", file, "--save", "kept")
    assert (ran.code, ran.documents[-1]["passed"]) == (0, 183)
    failed = first.documents[-1]["failed"]
    assert f"keeps its 183 graphs ({failed} failed, 3 counterexamples)" in ran.err
    assert len(list(Path("kept").iterdir())) == 3

    shutil.copy(RELEASED / "first_edge.py", ".")
    ran, asked = hunt(*GRAPHS, "--resume", file)
    assert (ran.out, asked) == (first.out, [])


@pytest.mark.slow
def test_only_new_shards_are_run(hunt):
    hunt("--up-to", 5, "--random", 550, "--resume", "new.json")
    _, asked_afresh = hunt("--random", 500)
    ran, asked = hunt("--random", 500, "--resume", "new.json")
    assert (ran.code, ran.documents[-1]["graphs"], asked) == (1, 500, [])
    assert asked_afresh
    assert ran.documents[-1]["counterexamples"] > 0
    assert "no longer part of the hunt; new.json keeps its 83 graphs" in ran.err

    wider = "--up-to", 6, "--random", 550
    ran, asked = hunt(*wider, "--resume", "new.json")
    assert (max(asked), ran.out) == (6, hunt(*wider)[0].out)


def test_a_file_from_a_later_release_is_left_alone(hunt):
    Path("later.json").write_text(text := '{"format": "planeaug-hunt/3"}')
    ran, _ = hunt("--resume", "later.json")
    assert (ran.code, Path("later.json").read_text()) == (2, text)
    assert "needs a later planeaug" in ran.err


def test_shards_stand_for_the_same_graphs_until_the_revision_is_raised():
    graphs = [
        list(shard.graphs(of))
        for of in (CLASSES["plane"], CLASSES["outerplane"])
        for shard in [*shards.exhaustive(of, 6), *shards.sampled(100, 0, 20)]
    ]
    released = {1: "1c61fe5fa04950aa"}
    assert hashlib.sha256(repr(graphs).encode()).hexdigest()[:16] == released[ledger.REVISION]
