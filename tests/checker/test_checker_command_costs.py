"""`python -m planeaug_checker` with cuts and costs in the certificate."""

import json

import pytest
from checker_reference import path, polygon

from planeaug_checker.cli import main

GRAPH = {"rotation": path(4)}
CYCLE = {"edges": [[0, 3]], "rotation": polygon(4)}
COSTS = {"costs": [[3, 0, 5], [0, 2, 1], [1, 3, 4]], "recurrence": True}
WHY = "the recurrence tries every way to cover each face's bridges"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        files = {str(i): word for i, word in enumerate(words) if isinstance(word, dict)}
        for name, content in files.items():
            (tmp_path / name).write_text(json.dumps(content))
        return main([*files, *words[len(files) :]]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("change", "code", "line"),
    [
        (
            {},
            0,
            "feasible and minimum: 2-edge-connected at a cost of 5, by the certificate's costs; "
            f"no solution costs less than 5: {WHY}",
        ),
        (
            {"recurrence": False, "scale": 2},
            3,
            "feasible, minimality unknown: 2-edge-connected at a cost of 5/2, "
            "by the certificate's costs; no solution costs less than 0/2: no cost is negative",
        ),
        ({"costs": [[0, 2, 1]]}, 1, "rejected: the new edge 0-3 is forbidden"),
    ],
)
def test_the_total_is_held_against_the_bound(run, change, code, line):
    assert run(GRAPH, CYCLE, COSTS | change) == (code, f"{line}\n", "")


def test_the_fewest_edges_are_not_taken_for_the_cheapest(run):
    dear = {"costs": [[0, 3, 188], [0, 2, 50], [1, 3, 2]], "recurrence": True, "regions": []}
    code, out, _ = run(GRAPH, CYCLE, dear | {"scale": 3}, "--json")
    found = json.loads(out)
    assert (code, found["minimum"], found["cost"], found["cost_bound"]) == (3, None, 188, 52)
    assert (found["scale"], found["target"]) == (3, "2-edge")


def test_a_rejection_does_not_wait_for_the_bound(run, monkeypatch):
    monkeypatch.delattr("planeaug_checker.cli.cost_bound")
    assert run(GRAPH, GRAPH | {"edges": []}, COSTS) == (1, "rejected: 0-1 is still a bridge\n", "")
    assert json.loads(run(GRAPH, GRAPH | {"edges": []}, COSTS, "--json")[1])["target"] == "2-edge"


def test_infeasible(run):
    short = COSTS | {"costs": [[0, 2, 1]]}
    line = f"infeasible: the allowed pairs cannot make it 2-edge-connected: {WHY}\n"
    assert run(GRAPH, short, "--infeasible") == (0, line, "")
    fields = {"target": "2-edge", "infeasible": True, "cost_bound": 2, "scale": 1}
    assert json.loads(run(GRAPH, short, "--infeasible", "--json")[1]) == fields

    just = COSTS | {"costs": [[0, 3, 1]]}
    line = f"not shown to be infeasible: no solution costs less than 1: {WHY}\n"
    assert run(GRAPH, just, "--infeasible") == (3, line, "")
    assert json.loads(run(GRAPH, just, "--infeasible", "--json")[1])["infeasible"] is None
    assert run(GRAPH, short | {"target": "2-vertex"}, "--infeasible")[0] == 3


def test_names_are_told_from_numbers(run):
    """The names are numbers too, in another order."""
    name = [2, 0, 3, 1]
    graph = {"rotation": {name[v]: [name[u] for u in ring] for v, ring in enumerate(path(4))}}
    rows = [
        {"removed": [name[1]], "parts": [[name[0]]]},
        {"clash": [[name[0], name[1], name[3], name[2]]]},
    ]
    branch = {"between": [[name[0], name[1], 1], [name[3], name[2], 1]], "count": 0}
    few, many = {"sum": [[0, 3], [2, 1]], "divisor": 1}, {"sum": [[2, 2]], "divisor": 1}
    proof = {"costs": [[name[0], name[3], 2]], "cuts": {"rows": rows, "tree": [branch, few, many]}}
    out = run(graph, proof, "--infeasible", "--json", "--target", "2-vertex")[1]
    assert json.loads(out)["cost_bound"] == 2

    costs = [[name[u], name[v], cost] for u, v, cost in ((0, 3, 9), (0, 2, 1), (1, 3, 4))]
    out = run(graph, COSTS | {"costs": costs}, "--infeasible", "--json")[1]
    assert json.loads(out)["cost_bound"] == 5


@pytest.mark.parametrize(
    "cuts", [5, {"rows": 5, "tree": [5]}, {"rows": [{"parts": 5}], "tree": []}]
)
def test_malformed_cuts_show_nothing(run, cuts):
    graph = {"rotation": dict(enumerate(path(4)))}
    code, out, _ = run(graph, {"costs": [], "cuts": cuts}, "--infeasible")
    assert (code, "the cuts show nothing" in out) == (3, True)


def test_cuts_need_no_regions(run):
    assert run(GRAPH, CYCLE, {})[2] == "error: 2: the key 'regions' is missing\n"
    assert run(GRAPH, CYCLE, {"cuts": {}})[0] == 0


NO_ROW = "row 2 of the costs is not two vertices and a whole cost"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"scale": 0}, "the scale 0 is no positive whole number"),
        ({"scale": 1.0}, "the scale 1.0 is no positive whole number"),
        ({"recurrence": 1}, "the key 'recurrence' is neither true nor false"),
        ({"costs": {}}, "the costs are not a list"),
        ({"costs": [[0, 3, 0], [3, 0, 0]]}, "row 2 of the costs repeats a pair"),
        *(
            ({"costs": [[0, 3, 0], row]}, NO_ROW)
            for row in ("012", [0, 2], [0, 2, 1, 1], [2, 2, 1], [4, 0, 1], [0, 4, 1], [0, 2, -1])
        ),
        ({"costs": [[0, 3, 0], [0, 2, 0.5]]}, NO_ROW),
        ({"costs": [[0, 3, 0], [0, 2, 10**1000]]}, NO_ROW),
    ],
)
def test_the_costs_are_part_of_the_question(run, change, message):
    assert run(GRAPH, CYCLE, COSTS | change) == (2, "", f"error: 2: {message}\n")
    assert run(GRAPH, COSTS | change, "--infeasible") == (2, "", f"error: 1: {message}\n")


def test_a_cost_may_equal_a_vertex(run):
    assert run(GRAPH, CYCLE, {"costs": [[0, 3, 3], [0, 2, 0]]})[0] == 3


def test_infeasible_takes_two_files(run):
    message = "error: --infeasible takes a graph and a certificate, and no solution\n"
    assert run(GRAPH, CYCLE, COSTS, "--infeasible") == (2, "", message)
    assert run(GRAPH, CYCLE, "--infeasible") == (2, "", "error: 1: the key 'costs' is missing\n")
