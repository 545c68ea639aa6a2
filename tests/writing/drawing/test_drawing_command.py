"""`planeaug draw`, the text in a picture, its limits, and the pictures in the manual."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from svg_geometry import SVG, Drawn, meetings

import planeaug
from planeaug.cli import main
from planeaug.writing.drawing import courses, picture_of_result
from reference import ROOT

STAR = {"hub": ["a", "b", "c", "d"], "a": ["hub"], "b": ["hub"], "c": ["hub"], "d": ["hub"]}
FIXTURE = {
    "rotation": STAR,
    "target": "2-vertex",
    "algorithm": "mine",
    "failure": "infeasible",
    "reason": "hub is still a cut vertex",
    "witness": {"kind": "cut-vertex", "vertices": ["hub"], "edges": []},
    "returned": {"edges": [["a", "b"], ["c", "d"]], "rotation": None, "choices": []},
}


@pytest.fixture
def draw(tmp_path, capsys):
    def run(*documents, flags=()):
        paths = [tmp_path / f"{i}.json" for i in range(len(documents))]
        for path, document in zip(paths, documents, strict=True):
            path.write_text(json.dumps(document))
        assert main(["draw", *map(str, paths), *flags]) == 0
        return Drawn(capsys.readouterr().out)

    return run


def path_graph(n):
    return [[u for u in (v - 1, v + 1) if 0 <= u < n] for v in range(n)]


def test_a_graph_alone(draw):
    drawn = draw({"rotation": STAR})
    assert (len(drawn.old), drawn.new, drawn.marked_edges()) == (4, [], [])
    assert set(STAR) <= set(drawn.texts)


def test_a_solution_gets_its_verdict_and_differs_by_more_than_colour(draw):
    drawn = draw({"rotation": STAR}, [["a", "b"], ["c", "d"]])
    assert "feasible and minimum" in " ".join(drawn.texts)
    assert all(line.get("stroke-dasharray") for line in drawn.elements("polyline", "new"))
    assert not any(line.get("stroke-dasharray") for line in drawn.elements("polyline", "old"))


def test_a_fixture_shows_what_was_returned_and_why_it_fails(draw):
    drawn = draw(FIXTURE)
    assert [drawn.ends(line) for line in drawn.new] == [(1, 2), (3, 4)]
    assert drawn.marked_vertices() == [0]
    assert FIXTURE["reason"] in drawn.texts
    assert FIXTURE["reason"] not in draw(FIXTURE, flags=["--no-caption"]).texts
    assert draw(FIXTURE, flags=["--target", "2-edge"]).marked_vertices() == []


@pytest.mark.parametrize(
    ("witness", "marked"),
    [(FIXTURE["witness"], [0]), (None, []), ({"vertices": [[], "x"], "edges": [1, ["a"]]}, [])],
)
def test_a_fixture_that_returned_nothing_shows_its_own_witness(draw, witness, marked):
    drawn = draw({**FIXTURE, "returned": None, "witness": witness})
    assert (drawn.new, drawn.marked_vertices()) == ([], marked)


def test_a_fixture_decides_whether_it_has_a_witness(draw):
    assert draw({**FIXTURE, "witness": None}).marked_vertices() == []
    silent = {key: value for key, value in FIXTURE.items() if key != "witness"}
    assert draw(silent).marked_vertices() == [0]


def test_names_stay_text():
    names = ["<script>", 'a&"b"', "]]>\x00\x1b\ud800\uffff", "Žižkov 北", "w" * 500]
    star = {names[0]: names[1:]} | dict.fromkeys(names[1:], names[:1])
    drawn = Drawn(picture_of_result(planeaug.augment(star)).encode())
    titles = [disc.find(f"{SVG}title").text for disc in drawn.elements("circle", "vertex")]
    assert titles == [*names[:2], "]]>", *names[3:]]
    assert set(titles[:4]) <= set(drawn.texts)


def test_a_graph_past_the_limit_is_refused_and_nothing_is_written(tmp_path, capsys):
    graph, output = tmp_path / "long.json", tmp_path / "long.svg"
    graph.write_text(json.dumps({"rotation": path_graph(1001)}))
    assert main(["draw", str(graph), "-o", str(output)]) == 2
    assert "the limit is 1,000" in capsys.readouterr().err
    assert not output.exists()


def test_the_limit_with_coordinates():
    n = 20_001
    result = planeaug.augment({"rotation": path_graph(n), "positions": [[v, 0] for v in range(n)]})
    with pytest.raises(planeaug.InvalidInput, match="the limit is 20,000"):
        picture_of_result(result)
    assert courses(result) is None


def test_the_output_may_not_replace_the_input(tmp_path):
    graph = tmp_path / "star.json"
    graph.write_text(json.dumps({"rotation": STAR}))
    assert main(["draw", str(graph), "-o", str(graph)]) == 2
    assert json.loads(graph.read_text()) == {"rotation": STAR}


def test_a_notebook_shows_only_what_is_quick():
    assert len(Drawn(planeaug.augment(STAR)._repr_svg_()).new) == 2
    assert planeaug.augment(path_graph(201))._repr_svg_() is None


@pytest.mark.slow
def test_same_input_same_bytes(tmp_path):
    fixture = tmp_path / "fixture.json"
    fixture.write_text(json.dumps({**FIXTURE, "returned": {"edges": [["a", "c"], ["b", "d"]]}}))
    first, second = (
        subprocess.check_output(
            [sys.executable, "-m", "planeaug", "draw", fixture],
            env={**os.environ, "PYTHONHASHSEED": seed},
        )
        for seed in "12"
    )
    assert first == second
    assert len(Drawn(first).new) == 2


@pytest.mark.parametrize("name", ["village", "g18", "proof"])
def test_the_manual_shows_what_its_commands_draw(name, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    manual, saved = Path("docs/pictures.md").read_text("utf-8"), f"docs/pictures/{name}.svg"
    command = re.search(rf"^planeaug (.*) {saved}$", manual, re.MULTILINE)[1]
    assert main([*shlex.split(command), str(tmp_path / "fresh.svg")]) == 0
    fresh, shown = Drawn((tmp_path / "fresh.svg").read_bytes()), Drawn(Path(saved).read_bytes())
    assert list(map(shown.ends, shown.new)) == list(map(fresh.ends, fresh.new))
    assert meetings(shown.old + shown.new) == meetings(fresh.old + fresh.new) == []
    assert "too narrow" not in " ".join(fresh.texts + shown.texts)
