"""What a release saved opens in every later one. Progress files are in tests/research/hunt."""

import json

import pytest

import planeaug
from planeaug_checker import TARGETS
from planeaug_checker.cli import main
from reference import ROOT

FIRST, SECOND = ROOT / "tests/released/cbb33ea", ROOT / "tests/released/cf049e1"
VILLAGE = ROOT / "examples/village.geojson"


@pytest.fixture(params=[FIRST, SECOND], ids=lambda folder: folder.name)
def released(request):
    return request.param


def saved(path):
    return json.loads(path.read_text("utf-8"))


@pytest.mark.parametrize("file", [FIRST / "solution.json", *sorted(SECOND.glob("solution-*"))])
def test_a_solution_is_still_minimum(cli, file):
    ran = cli("check", VILLAGE, file, "--json")
    assert (ran.code, ran.documents[0]["minimum"]) == (0, True)


@pytest.mark.parametrize("target", TARGETS)
def test_a_certificate_still_shows_its_bound(target):
    proof, solution = (
        str(SECOND / f"{kind}-{target}.json") for kind in ("certificate", "solution")
    )
    assert main([proof, solution, proof]) == 0


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("check.json", ["check", VILLAGE, SECOND / "solution-3-edge.json"]),
        ("solve.json", ["solve", VILLAGE, "--target", "3-vertex"]),
        ("any-embedding.json", ["oracle", VILLAGE, "--target", "3-edge", "--any-embedding"]),
    ],
)
def test_a_report_keeps_its_keys_and_findings(cli, file, words):
    then, (now,) = saved(SECOND / file), cli(*words, "--json").documents
    assert then.keys() <= now.keys()
    for key in then.keys() - {"reason", "fixed_reason", "edges", "rotation"}:
        assert now[key] == then[key]


def test_an_augmented_network_needs_nothing_more(released):
    assert planeaug.augment(planeaug.read(released / "augmented.geojson")).edges == []


def test_a_fixture_still_tells_right_from_wrong(cli, released):
    replay = "replay", released / "fixture.json", "--algorithm"
    assert cli(*replay, "planeaug").code == 0
    assert cli(*replay, f"{released / 'first_edge.py'}:augment").code == 1


def test_a_plan_opens_with_all_its_links(released):
    links = saved(released / "links.geojson")["features"]
    assert len(planeaug.read(released / "links.geojson").edges) == len(links) > 0


def test_a_plan_keeps_its_keys_and_values(cli, released):
    then = saved(released / "plan.json")
    now = cli("plan", FIRST / "overpass.geojson", "--json").documents[0]
    assert then.keys() <= now.keys()
    for link, old in zip(now["links"], then["links"], strict=True):  # two plans tie, so no names
        assert link.keys() >= old.keys()
    assert now["length"] == pytest.approx(then["length"])
    assert (now["bridges_before"], now["bridges_after"], now["optimal"]) == (8, 0, True)
