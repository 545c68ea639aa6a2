"""Ordinary files that were once misread. The right values were worked out from the drawings."""

import json
import re
import shlex
from pathlib import Path

import pytest
from exchange_samples import frame
from format_helpers import named_edges, pairs, plane, refusal, saved

import planeaug


@pytest.fixture(autouse=True)
def among_the_files(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "faults")


def planned(cli, *words):
    return json.loads(cli("plan", *words, "--json").out)


def advice(text, start):
    """The flags that a message gives from `start` on, with their values."""
    found = re.search(rf"{start}( (?!--)[^\s;]+)?( --[\w-]+( (?!--)[^\s;]+)?)*", text)
    return shlex.split(found[0])


@pytest.mark.parametrize(
    ("name", "summary"),
    [
        ("positions-a.json", "graph: 5 vertices, 5 edges\n2-edge: 2 new edges\n"),
        ("gmlquote-a.gml", "graph: 3 vertices, 2 edges\n2-edge: 1 new edge\n"),
    ],
)
def test_files_that_are_solved(cli, name, summary):
    assert cli("solve", name).out.startswith(summary)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("degrees-a.inp", {"units": "plane", "length": pytest.approx(22.44, abs=0.01)}),
        ("clamped-a.kml", {"bridges_before": 0, "notes": []}),
        ("clamped-a.kml --heights", {"bridges_before": 5}),
        ("short-heading-a.inp", {"bridges_before": 0, "notes": []}),
        ("geocell-a.csv --geometry-column geo", {"vertices": 3, "bridges_before": 2, "notes": []}),
        ("geocell-a.csv", {"vertices": 3, "bridges_before": 2}),
        ("wrongid-a.edges.csv", {"length": 1000}),
        ("embedhint-a.edges.csv", {"vertices": 3, "bridges_before": 2, "bridges_after": 0}),
    ],
)
def test_files_that_are_planned(cli, words, expected):
    plan = planned(cli, *words.split())
    assert {key: plan[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("name", "named", "flag", "key", "before", "after"),
    [
        ("status-a.csv", "in_service", "--omit", "bridges_before", 0, 3),
        ("circuits-a.csv", "num_parallel", "--circuits-column", "bridges_before", 1, 0),
        ("neartwin-a.geojson", "a hair apart", "--fold-twins", "bridges_before", 1, 2),
        ("wrongid-a.edges.csv", "vertex ID", "--id-column", "length", 1000, 632.46),
    ],
)
def test_a_note_leads_to_the_other_reading(cli, name, named, flag, key, before, after):
    plan = planned(cli, name)
    (note,) = (note for note in plan["notes"] if named in note)
    other = planned(cli, name, *advice(note, flag))
    assert (plan[key], other[key]) == pytest.approx((before, after), abs=0.01)
    assert not any(f"; {flag}" in note or f"pass {flag}" in note for note in other["notes"])


@pytest.mark.parametrize(
    ("words", "start", "summary"),
    [
        ("headerhint-a.csv", None, "4 vertices, 4 edges\n2-edge: 1 new edge"),
        ("headerhint-a.csv --header", "--source-column", "4 vertices, 4 edges\n2-edge: 1 new edge"),
        ("rowindex-a.csv", "--source-column", "5 vertices, 4 edges\n2-edge: 2 new edges"),
        ("neartwin-a.geojson", "--fold-twins", "3 vertices, 2 edges\n2-edge: 1 new edge"),
    ],
)
def test_a_refusal_leads_to_the_right_graph(cli, words, start, summary):
    ran = cli("solve", *words.split())
    assert ran.code == 2
    if start is None:
        assert "pass --header" not in ran.err
        assert "--source-column and --target-column" in ran.err
        flags = ["--source-column", "A", "--target-column", "B"]
    else:
        flags = advice(ran.err, start)[: 1 if start == "--fold-twins" else None]
    assert summary in cli("solve", *words.split(), *flags).out


def test_a_folder_with_two_tables_of_edges_is_read_as_its_refusal_says(cli):
    ran = cli("solve", "folder-a.pypsa")
    assert ran.code == 2
    words = shlex.split(ran.err.partition("belong to the network:")[2])
    assert "5 vertices, 5 edges\n2-edge: 1 new edge" in cli("solve", *words).out


def test_one_table_of_such_a_folder_names_the_others(cli):
    words = ["folder-a.pypsa/links.csv"]
    notes = "\n".join(planeaug.read(*words).notes)
    words += advice(notes, "--more-edges") + advice(notes, "--nodes")
    assert planned(cli, *words)["bridges_before"] == 2


def test_the_file_with_the_fault_is_blamed():
    assert "wrongfile-a.nodes.csv: line 9: a vertex id is" in refusal("wrongfile-a.edges.csv")


def test_lgl_is_refused_by_its_content_or_name(tmp_path):
    assert "the file is LGL" in refusal(saved(tmp_path, Path("lgl-a.lgl").read_bytes()))
    assert "the file is LGL" in refusal(saved(tmp_path, "# a\nb 1\nc 2\n", "star.lgl"))
    assert len(plane(saved(tmp_path, "# edges\n1 2\n2 3\n")).rotation) == 3


def test_quotation_marks_in_gml_with_and_without_escapes(tmp_path):
    assert plane("gmlquote-a.gml").names[0] == '<label font="Arial,10">A</label>'
    plain = 'graph [ node [ id 0 label "C:\\" ] node [ id 1 label "B" ] edge [ source 0 target 1 ]]'
    assert plane(saved(tmp_path, plain)).names == ["C:\\", "B"]


@pytest.mark.parametrize("name", ["latin1", "latin-1", "iso-8859-1", "ISO8859_15", "windows-1252"])
def test_a_shapefile_takes_any_name_of_its_code_page(tmp_path, name):
    at = {"Mühle": (0, 0), "Säge": (1, 0)}
    frame([("Mühle", "Säge")], at).to_file(tmp_path / "a.shp", encoding="cp1252")
    (tmp_path / "a.cpg").unlink()
    assert named_edges(plane(tmp_path / "a.shp", encoding=name)) == pairs([at])


@pytest.mark.parametrize("kind", ["tdp", "hcp"])
def test_pace_is_known_by_its_content(tmp_path, kind):
    graph = plane(saved(tmp_path, f"c a path\np {kind} 3 2\n1 2\n2 3\n"))
    assert named_edges(graph) == pairs(["12", "23"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target\na,b\nb,\nc,d\n", "line 3: a vertex id is missing"),
        ("source,target\na,\n", "line 2: a vertex id is missing"),
        ("source,target,weight\na,b,1\nb,,1\n", "line 3: a vertex id is missing"),
        ("a,b\nb,\nb,c\n", "line 2, 'b', names one vertex"),
        ("\\begin{tikzpicture}\n\\draw (a) -- (b);\n\\end{tikzpicture}\n", "the file is TikZ"),
        ("% a figure\n\\documentclass{standalone}\n\\draw (a) -- (b);\n", "the file is TikZ"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "an adjacency matrix"),
    ],
)
def test_the_cause_is_named(tmp_path, text, cause):
    assert cause in refusal(saved(tmp_path, text))
