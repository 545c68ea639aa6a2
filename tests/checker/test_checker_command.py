"""`python -m planeaug_checker`: files, output and exit codes."""

import errno
import io
import json
import runpy
import sys

import pytest
from checker_reference import path, polygon

from planeaug_checker.cli import main

GRAPH = {"rotation": path(3)}
SOLUTION = {"format": "planeaug/1", "edges": [[0, 2]], "rotation": polygon(3)}
KEYED = {"rotation": {"é": [7], "7": ["é", "0"], "0": ["7"]}}
KEYED_SOLUTION = {
    "edges": [["é", 0]],
    "rotation": {"0": ["é", 7], "é": ["7", "0"], "7": [0, "é"]},
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Write the files g and s, run the command, return its code, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(graph, solution, *options, files=("g", "s")):
        for name, content in (("g", graph), ("s", solution)):
            data = content if isinstance(content, bytes) else json.dumps(content).encode()
            (tmp_path / name).write_bytes(data)
        return main([*files, *options]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("graph", "edges", "rotation", "target", "code", "start"),
    [
        (path(3), [[0, 2]], polygon(3), "2-edge", 0, "feasible and minimum: 2-edge-connected"),
        (path(3), [], path(3), "2-vertex", 1, "rejected: 1 is still a cut vertex"),
        (polygon(4), [[0, 2]], polygon(4, [(0, 2)]), "2-edge", 1, "feasible, not minimum: "),
        (
            polygon(5, [(0, 2)], [(1, 3)]),
            [[0, 3], [1, 4]],
            polygon(5, [(0, 2), (0, 3)], [(1, 3), (1, 4)]),
            "3-edge",
            3,
            "feasible, minimality unknown: ",
        ),
        (path(3), "junk", 5, "2-edge", 1, "rejected: the new edges are not a list of pairs"),
    ],
)
def test_each_outcome_has_its_exit_code(run, graph, edges, rotation, target, code, start):
    got, out, err = run(
        {"rotation": graph}, {"edges": edges, "rotation": rotation, "target": target}
    )
    assert (got, err) == (code, "")
    assert out.startswith(start)
    assert out.count("\n") == 1


def test_the_option_overrides_the_files_target_which_overrides_the_default(run):
    def target(solution, *options):
        return json.loads(run(GRAPH, solution, "--json", *options)[1])["target"]

    assert target(SOLUTION) == "2-edge"
    assert target({**SOLUTION, "target": "3-edge"}) == "3-edge"
    assert target({**SOLUTION, "target": "3-edge"}, "--target", "2-vertex") == "2-vertex"


def test_a_graphs_target_counts_unless_the_solution_has_another(run):
    graph = GRAPH | {"target": "3-edge"}
    assert run(graph, SOLUTION)[::2] == (1, "")
    note = "note: the target is 2-edge, as in s, and not '3-edge' as in g\n"
    assert run(graph, SOLUTION | {"target": "2-edge"})[::2] == (0, note)


def test_names_may_be_strings_or_integers_and_keys_come_in_any_order(run):
    code, out, _ = run(KEYED, KEYED_SOLUTION, "--json")
    assert (code, json.loads(out)["witness"]) == (0, None)


@pytest.mark.parametrize(
    ("target", "reason", "witness"),
    [
        ("2-edge", "é-7 is still a bridge", ["bridge", [], [["é", "7"]]]),
        ("2-vertex", "7 is still a cut vertex", ["cut-vertex", ["7"], []]),
    ],
)
def test_json_gives_the_witness_by_name(run, target, reason, witness):
    assert json.loads(run(KEYED, {**KEYED, "edges": [], "target": target}, "--json")[1]) == {
        "target": target,
        "feasible": False,
        "minimum": False,
        "lower_bound": 1,
        "reason": reason,
        "witness": dict(zip(["kind", "vertices", "edges"], witness, strict=True)),
    }


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"edges": [["é", 2]]}, "the first is '2'"),  # 2 is the number of "0", but nobody's name
        ({"edges": [["é", "x"]]}, "the first is 'x'"),
        ({"edges": [["é", False]]}, "the first is False"),
        ({"edges": [["é", 0.0]]}, "the first is 0.0"),
        ({"edges": ["é0"]}, "1 non-list"),
        ({"edges": {"é": 0}}, "not a list of pairs"),
        ({"rotation": polygon(3)}, "one neighbour list for each vertex"),
        ({"rotation": {"é": []}}, "one neighbour list for each vertex"),
        ({"rotation": {**KEYED_SOLUTION["rotation"], "x": []}}, "one neighbour list for each"),
    ],
)
def test_a_keyed_solution_with_wrong_names_or_shape_is_rejected(run, change, fault):
    code, out, _ = run(KEYED, {**KEYED_SOLUTION, **change})
    assert code == 1
    assert fault in out


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_encodings(run, encoding):
    files = (json.dumps(x, ensure_ascii=False).encode(encoding) for x in (KEYED, KEYED_SOLUTION))
    assert run(*files)[0] == 0


@pytest.mark.parametrize(
    ("graph", "solution", "message"),
    [
        (b"", SOLUTION, "g: the file is empty\n"),
        (GRAPH, b" \n", "s: the file is empty\n"),
        (b'{"rotation": [', SOLUTION, "g: broken JSON: Expecting value: line 1 column 15"),
        (b'{"\xff": 1}', SOLUTION, "g: broken JSON: "),
        pytest.param(b"[" * 200_000, SOLUTION, "g: broken JSON: ", id="deep"),
        (b'{"rotation": {"a": [], "a": []}}', SOLUTION, "g: broken JSON: duplicate key 'a'\n"),
        (path(3), SOLUTION, "g: expected a JSON object\n"),
        (GRAPH, 5, "s: expected a JSON object\n"),
        (GRAPH, [[0, 2]], "s: a bare list of pairs has no rotation; use `planeaug check`\n"),
        ({}, SOLUTION, "g: the key 'rotation' is missing\n"),
        (GRAPH, GRAPH, "s: the key 'edges' is missing\n"),
        (GRAPH, {"edges": []}, "s: the key 'rotation' is missing\n"),
        (GRAPH, {**SOLUTION, "format": "x"}, "s: unknown format 'x'; expected 'planeaug/1'\n"),
        ({**GRAPH, "format": 2}, SOLUTION, "g: unknown format 2; expected 'planeaug/1'\n"),
        (GRAPH, {**SOLUTION, "target": []}, "s: unknown target []\n"),
        ({"rotation": None}, SOLUTION, "g: the rotation is not a list of neighbour lists\n"),
        ({"rotation": {}}, SOLUTION, "g: the graph has no vertices\n"),
        (
            {"rotation": {"a": [1], "b": ["a"]}},
            SOLUTION,
            "g: the graph has 1 unknown vertex name; the first is '1', in the neighbours of a\n",
        ),
    ],
)
def test_bad_files_are_exit_2(run, graph, solution, message):
    code, out, err = run(graph, solution)
    assert (code, out) == (2, "")
    assert err.startswith(f"error: {message}")
    assert err.count("\n") == 1


def test_a_missing_file_is_exit_2(run):
    expected = (2, "", "error: absent: No such file or directory\n")
    assert run(GRAPH, SOLUTION, files=("g", "absent")) == expected


def test_bad_usage_is_exit_2(run):
    with pytest.raises(SystemExit, match=r"^2$"):
        run(GRAPH, SOLUTION, "--target", "4-edge")


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(json.dumps(SOLUTION).encode())))
    assert run(GRAPH, b"", files=("g", "-"))[0] == 0


def test_a_terminal_that_lacks_a_letter_still_gets_the_verdict(run, monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    with monkeypatch.context() as patch:
        patch.setattr("sys.stdout", terminal)
        assert run(KEYED, {**KEYED, "edges": []})[0] == 1
    assert terminal.buffer.getvalue().startswith(rb"rejected: \xe9-7 is still a bridge")


def test_a_crash_is_exit_70_and_no_verdict(run, monkeypatch):
    monkeypatch.setattr("planeaug_checker.cli.check", lambda *_, **__: 1 / 0)
    code, out, err = run(GRAPH, SOLUTION)
    assert (code, out) == (70, "")
    assert "ZeroDivisionError" in err
    assert err.endswith("\nerror: the checker crashed; this is not a verdict\n")


def test_running_out_of_memory_is_exit_2_and_no_verdict(run, monkeypatch):
    def check(*_):
        raise MemoryError

    monkeypatch.setattr("planeaug_checker.cli.check", check)
    said = "error: the machine has run out of memory; this is not a verdict\n"
    assert run(GRAPH, SOLUTION) == (2, "", said)


class FullDisk:
    encoding = "utf-8"

    def write(self, text):
        raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("cause", ["it is closed", "No space left on device"])
def test_output_that_cannot_be_written_is_exit_2(run, monkeypatch, cause):
    output = None if "closed" in cause else FullDisk()
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", output)
        assert run(GRAPH, SOLUTION) == (2, "", f"error: cannot write standard output: {cause}\n")
        assert sys.stdout is None  # so Python does not try again when it exits


def test_the_module_exits_with_the_verdicts_code(run, monkeypatch):
    run(GRAPH, {**GRAPH, "edges": []})
    monkeypatch.setattr(sys, "argv", ["planeaug_checker", "g", "s"])
    with pytest.raises(SystemExit, match=r"^1$"):
        runpy.run_module("planeaug_checker", run_name="__main__")
