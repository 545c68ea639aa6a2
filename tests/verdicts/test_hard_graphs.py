"""Graphs on which a count is not tight, or the search alone is far off."""

from pathlib import Path

import pytest

import planeaug
from planeaug.cli import main

HARD = Path(__file__).resolve().parents[2] / "examples" / "hard"


# The optima were found by an independent prover with its own checker.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "target", "fewest"),
    [
        ("nested999", "3-vertex", 664),
        ("hubleaf60", "3-edge", 58),
        ("hubleaf60", "3-vertex", 58),
        ("book60", "3-vertex", 57),
        ("cactus202", "3-edge", 87),
        ("twotree200", "3-vertex", 95),
    ],
)
def test_the_optimum_is_found_and_certified(name, target, fewest):
    result = planeaug.augment(planeaug.read(HARD / f"{name}.json"), target)
    assert len(result.edges) == result.verdict.lower_bound == fewest
    assert (result.verdict.minimum, result.verdict.basis) == (True, "certificate")


def test_the_least_cost_is_confirmed_where_crossings_decide_it(tmp_path, capsys):
    graph, solution = str(HARD / "tree50.json"), str(tmp_path / "solution.json")
    costs = ["--cost", str(HARD / "tree50.costs.csv")]
    assert main(["solve", graph, *costs, "-o", solution]) == 0
    capsys.readouterr()
    assert main(["check", graph, solution, *costs]) == 0
    said = capsys.readouterr().out
    assert said.startswith("feasible and minimum") and " 98" in said
