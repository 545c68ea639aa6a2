"""A second solver, cvc5, reads the exported refutations as strict SMT-LIB."""

import json
from random import Random

import cvc5
import pytest
from oracle_reference import TARGETS, cycle, least_total, non_edges, random_plane_graph, star

import planeaug_oracle as oracle
from planeaug.cli import main


def cvc5_says(text):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "refutation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


def assert_threshold(rotation, target, least, cost=None):
    assert cvc5_says(oracle.refutation_smt2(rotation, target, least, cost=cost)) == "unsat"
    if least is not None:
        assert cvc5_says(oracle.refutation_smt2(rotation, target, least + 1, cost=cost)) == "sat"


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_the_text_turns_satisfiable_just_above_the_optimum(target):
    """The text lacks the counts that speed Z3 up, so this tests those too."""
    rng = Random(target)
    for n in 1, 2, 3, 4, 7, 8, 9, 10, 11:
        rotation = random_plane_graph(n, rng.randrange(n), rng)
        model = oracle.optimum(rotation, target)
        assert_threshold(rotation, target, model and len(model.edges))


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("base", [0, 10**20])
def test_the_text_holds_the_exact_costs(target, base):
    rng = Random(target)
    rotation = random_plane_graph(5, 0, rng)
    cost = {pair: base + rng.randrange(5) for pair in non_edges(rotation)}
    assert_threshold(rotation, target, least_total(rotation, target, cost), cost)


@pytest.fixture
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graphs = {"eight": cycle(8, [(2, 4), (5, 7)]), "star": star(4), "triangle": cycle(3)}
    for name, rotation in graphs.items():
        (tmp_path / f"{name}.json").write_text(json.dumps({"rotation": rotation}))
    (tmp_path / "cost.csv").write_text("1,2,0.1\n2,3,0.7\n3,4,2.5\n1,4,1\n1,3,0\n2,4,0\n")
    return tmp_path


@pytest.mark.parametrize(
    ("graph", "options"),
    [("eight.json", ["--target", "3-edge"]), ("star.json", ["--cost", "cost.csv"])],
)
def test_both_commands_write_a_refutation(in_folder, graph, options):
    assert main(["oracle", graph, *options, "-o", "best.json", "--smt2", "a.smt2"]) == 0
    assert main(["check", graph, "best.json", *options, "--oracle", "--smt2", "b.smt2"]) == 0
    for name in "a.smt2", "b.smt2":
        text = (in_folder / name).read_text()
        assert cvc5_says(text) == "unsat"
        without_budget = text[: text.index("; 5. The budget.")] + "(check-sat)"
        assert cvc5_says(without_budget) == "sat"


def test_infeasibility_is_written_too(in_folder):
    assert main(["oracle", "triangle.json", "--target", "3-edge", "--smt2", "a.smt2"]) == 1
    assert cvc5_says((in_folder / "a.smt2").read_text()) == "unsat"
