"""`planeaug plan`: its summary, files and exit codes."""

import json
import math
import shutil
import signal
from pathlib import Path
from xml.etree import ElementTree

import highspy
import pytest
from planning_reference import drawing, path

from planeaug import plan
from planeaug.cli import main
from planeaug.planning import planner
from planeaug.planning.picture import picture_of_plan

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = str(ROOT / "examples" / "overpass.geojson")
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main(["plan", *arguments]), *capsys.readouterr())


def courses(svg, role):
    lines = ElementTree.fromstring(svg).iterfind(f"{SVG}polyline[@class='{role}']")
    return [[tuple(map(float, p.split(","))) for p in x.get("points").split()] for x in lines]


def test_the_summary_is_the_one_in_the_manual(run):
    code, out, err = run(EXAMPLE)
    assert (code, err) == (0, "")
    out = out.replace("market-well", "depot-well")  # equally long, and HiGHS may take either
    assert f"\n{out}```" in (ROOT / "docs" / "planning.md").read_text(encoding="utf-8")


def test_json_and_geojson_hold_the_same_links(run):
    code, out, _ = run(EXAMPLE, "--json", "-o", "links.geojson")
    report, links = json.loads(out), json.loads(Path("links.geojson").read_text())
    assert (code, report["status"]) == (0, "solved")
    assert (report["bridges_before"], report["bridges_after"]) == (8, 0)
    assert links["crs"]["properties"]["name"] == "urn:ogc:def:crs:EPSG::25832"

    points = json.loads(Path(EXAMPLE).read_text())["features"][:12]
    at = {point["properties"]["id"]: point["geometry"]["coordinates"] for point in points}
    assert len(report["links"]) == 5
    for link, feature in zip(report["links"], links["features"], strict=True):
        ends = [at[link["u"]], at[link["v"]]]
        assert feature["geometry"] == {"type": "LineString", "coordinates": ends}
        assert feature["properties"] == {
            "from": link["u"],
            "to": link["v"],
            "length": pytest.approx(math.dist(*ends)),
        }
    assert report["length"] == pytest.approx(sum(link["length"] for link in report["links"]))


def test_bridges_left_mean_exit_1_and_are_listed(run):
    code, out, _ = run(EXAMPLE, "--max-length", "130", "--draw", "map.svg")
    assert code == 1
    assert "bridges: 8 before, 6 after\n  6 that no candidate protects" in out
    assert "school-lookout" in out
    svg = Path("map.svg").read_text(encoding="utf-8")
    assert [len(courses(svg, role)) for role in ("old", "new", "unprotected")] == [12, 1, 6]


def test_a_time_out_is_no_verdict(run):
    code, out, _ = run(EXAMPLE, "--timeout", "1e-9", "-o", "links.geojson")
    assert code == 3
    assert "out of time, gap 100%" in out and "optimal" not in out
    assert json.loads(Path("links.geojson").read_text())["features"]
    code, out, _ = run(EXAMPLE, "--timeout", "1e-9", "--max-length", "130", "--json")
    assert (code, json.loads(out)["status"]) == (3, "undecided")


def test_a_plan_that_fails_verification_is_a_bug_and_is_not_written(run, monkeypatch):
    monkeypatch.setattr(planner, "find_fault", lambda *_: "planted")
    code, out, err = run(EXAMPLE, "-o", "links.geojson")
    assert (code, out, Path("links.geojson").exists()) == (70, "", False)
    assert "planted" in err


def test_ctrl_c_during_the_search_is_no_verdict(run, monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: signal.raise_signal(signal.SIGINT))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert run(EXAMPLE) == (130, "", "planeaug: interrupted\n")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)


def test_links_on_standard_output_move_the_summary_aside(run):
    _, out, err = run(EXAMPLE, "-o", "-")
    assert json.loads(out)["type"] == "FeatureCollection"
    assert "bridges: 8 before, 0 after" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["roads.geojson", "-o", "roads.geojson"], "it is also an input"),
        (["roads.geojson", "-o", "-", "--draw", "-"], "only one of the files to write"),
        (["roads.geojson", "--neighbours", "0"], "at least 1"),
        (["roads.geojson", "--units", "degrees"], "is not on the globe"),
        (["bare.json"], "bare.json: no vertex has coordinates"),
    ],
)
def test_bad_input(run, arguments, message):
    shutil.copy(EXAMPLE, "roads.geojson")
    Path("bare.json").write_text('{"rotation": [[1], [0]]}')
    code, out, err = run(*arguments)
    assert (code, out) == (2, "")
    assert message in err


def test_names_stay_text():
    network = path((0, 0), (3, 0), (3, 4))
    network.names = ['</title><script>"&\x00', "007", 12]
    result = plan(network)
    properties = result.__geo_interface__["features"][0]["properties"]
    assert (properties["from"], properties["to"]) == (network.names[0], "12")
    root = ElementTree.fromstring(picture_of_plan(result))
    assert root.find(f".//{SVG}script") is None
    assert {'</title><script>"&', "007", "12"} <= set(root.itertext())


@pytest.mark.parametrize(
    ("crs", "written"),
    [
        (None, None),
        ("EPSG:4326", None),
        ("epsg:4269", "urn:ogc:def:crs:EPSG::4269"),
        ("site grid", "site grid"),
    ],
)
def test_the_reference_system_is_kept(crs, written):
    links = plan(path((0, 0), (3, 0), (3, 4), crs=crs)).__geo_interface__
    assert links.get("crs") == (written and {"type": "name", "properties": {"name": written}})


def test_the_map_is_the_same_across_the_antimeridian():
    def lines(west, east):
        svg = picture_of_plan(plan(path((west, 60), (west, 60.5), (east, 60.5), (east, 60))))
        return courses(svg, "old") + courses(svg, "new")

    assert lines(179.5, -179.5) == lines(10, 11)
    (x0, y0), (x1, y1) = lines(10, 11)[0][0], lines(10, 11)[1][1]
    assert (x1 - x0) / (y0 - y1) == pytest.approx(2 * math.cos(math.radians(60.25)), rel=1e-3)


def test_a_line_that_leaves_the_map_comes_in_at_the_other_side():
    ring = drawing([(-120.5, 10), (0, 20), (125, 10)], [(0, 1), (1, 2), (0, 2)])
    assert len(courses(picture_of_plan(plan(ring)), "old")) == 4


def test_a_single_vertex_has_a_map():
    assert "0 new links" in picture_of_plan(plan(drawing([(1, 1)], [])))
