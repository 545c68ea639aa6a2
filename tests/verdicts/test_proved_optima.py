"""Where no count is tight, and with costs, the optimum comes with a proof that was checked."""

import math
import random
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import pytest

import planeaug
from planeaug.research.generate.families import FAMILIES
from planeaug_checker import TARGETS, recurrence
from planeaug_checker.cli import main as standalone
from planeaug_solver import prover
from reference import EXAMPLES, HUBS, STAR, assert_feasible

STAR_FILE = EXAMPLES / "star.json"
RING = {(1, 2): 1, (2, 3): 1, (3, 4): 1, (1, 4): 1}


def path(n):
    return [[u for u in (v - 1, v + 1) if 0 <= u < n] for v in range(n)]


def rows(costs):
    return "".join(f"{u},{v},{cost}\n" for (u, v), cost in costs.items())


def test_a_saved_certificate_proves_what_was_printed(cli, write, tmp_path):
    proof, solution = str(tmp_path / "c.json"), str(tmp_path / "s.json")
    named = {f"v{v}": [f"v{u}" for u in ring] for v, ring in enumerate(HUBS)}
    words = "--target", "3-vertex", "--certificate", proof, "-o", solution, "--json"
    ran = cli("solve", write("g.json", {"rotation": named}), *words)
    (found,) = ran.documents
    assert (ran.code, ran.err, found["basis"], found["lower_bound"]) == (0, "", "certificate", 4)
    assert standalone([proof, solution, proof]) == 0


def test_what_only_z3_shows_is_said_to_be_missing(cli, write, tmp_path, no_prover):
    words = "--target", "3-vertex", "--oracle", "--certificate", tmp_path / "c.json", "--json"
    ran = cli("solve", write("g.json", {"rotation": HUBS}), *words)
    assert (ran.code, ran.documents[0]["basis"]) == (0, "z3")
    assert "proves a lower bound of only 3" in ran.err


def test_anyones_solution_is_proved_minimum_or_beaten():
    ring = [(2, 3), (3, 4), (4, 5), (5, 6), (2, 6)]
    least, more = (planeaug.check(HUBS, edges, "3-vertex") for edges in (ring[:4], ring))
    assert (least.minimum, least.basis, least.lower_bound) == (True, "certificate", 4)
    assert (more.minimum, len(more.better.edges), more.lower_bound) == (False, 4, 4)


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_least_cost_and_infeasibility_against_the_oracle(target):
    rng, solved = random.Random(target), 0
    for _ in range(12):
        rotation = FAMILIES[rng.choice(["tree", "sparse"])](7, rng)
        pairs = rng.sample(list(combinations(range(7), 2)), rng.randint(3, 21))
        cost = {pair: rng.choice([0, 1, 1, 2, 0.1, 0.7, Fraction(1, 3)]) for pair in pairs}
        try:
            least = planeaug.optimum(rotation, target, cost=cost)
        except planeaug.Infeasible:
            with pytest.raises(planeaug.Infeasible, match="the checker verified"):
                planeaug.augment(rotation, target, cost=cost)
            continue
        result, solved = planeaug.augment(rotation, target, cost=cost), solved + 1
        assert_feasible(rotation, result.edges, result.rotation, target)
        for verdict in result.verdict, planeaug.check(rotation, least, cost=cost):
            assert (verdict.minimum, verdict.basis) == (True, "certificate")
            assert verdict.cost == verdict.cost_bound == least.verdict.cost
    assert 0 < solved < 12


def test_large_numbers_on_a_large_face_are_not_rounded():
    cost = {(100, 200): 10**17, (0, 100): 2, (0, 50): 3, (50, 100): 4}
    verdict = planeaug.augment(path(201), cost=cost).verdict
    assert (verdict.cost, verdict.minimum) == (10**17 + 2, True)


def test_a_certificate_holds_the_costs(cli, write, tmp_path, capsys):
    proof, solution = str(tmp_path / "c.json"), str(tmp_path / "s.json")
    graph = write("g.json", {"rotation": path(4)})
    costs = write("c.csv", "0,3,18.8\n0,2,5\n1,3,0.2\n")
    cli("solve", graph, "--cost", costs, "--certificate", proof, "-o", solution)
    assert standalone([proof, solution, proof]) == 0
    cli("solve", graph, "-o", solution)  # one edge, and so the fewest
    assert standalone([proof, solution, proof]) == 3
    capsys.readouterr()
    (found,) = cli("check", graph, solution, "--cost", costs, "--json").documents
    assert (found["minimum"], found["cost"]) == (False, 18.8)
    assert math.nextafter(5.2, 0) <= found["cost_bound"] <= Fraction("5.2")


@pytest.mark.parametrize("target", TARGETS)
def test_no_augmentation_comes_with_a_certificate(cli, write, tmp_path, target):
    proof, crossing = str(tmp_path / "c.json"), write("c.csv", "1,3,1\n2,4,1\n")
    ran = cli(
        "solve", STAR_FILE, "--target", target, "--cost", crossing, "--certificate", proof, "--json"
    )
    assert (ran.code, ran.documents[0]["basis"]) == (1, "certificate")
    assert standalone(["--infeasible", proof, proof]) == 0


def test_too_few_vertices_need_no_certificate(cli, write, tmp_path):
    graph, proof = write("g.json", {"rotation": path(3)}), tmp_path / "c.json"
    ran = cli(
        "solve",
        graph,
        "--target",
        "3-edge",
        "--cost",
        write("c.csv", "0,2,1\n"),
        "--certificate",
        proof,
    )
    assert (ran.code, "not written" in ran.err, proof.exists()) == (1, True, False)


def test_past_the_checkers_limit_nothing_more_is_claimed(cli, write, monkeypatch, no_prover):
    monkeypatch.setattr(recurrence, "MOST_CORNERS", 7)
    ran = cli("solve", STAR_FILE, "--cost", write("c.csv", rows(RING)), "--json")
    assert (ran.code, ran.documents[0]["minimum"], ran.documents[0]["cost_bound"]) == (0, None, 0)
    with pytest.raises(planeaug.Infeasible, match="rests on the solver"):
        planeaug.augment(STAR, cost={(1, 2): 1})


def test_a_prover_that_gives_up_leaves_a_gap_or_no_answer(cli, write, no_prover):
    words = "solve", STAR_FILE, "--target", "3-edge", "--json", "--cost"
    for costs, status in (RING, "solved"), ({(1, 2): 1}, "undecided"):
        ran = cli(*words, write("c.csv", rows(costs)))
        assert (ran.code, ran.documents[0]["status"]) == (3, status)


def test_a_provers_false_bound_is_not_believed(monkeypatch):
    cuts = {"rows": [], "tree": [{"sum": [], "divisor": 1}]}
    monkeypatch.setattr(
        prover, "prove", lambda _r, _t, _c, start, *_: prover.Proof(start, cuts, 99)
    )
    assert planeaug.augment(HUBS, "3-vertex").verdict.minimum is None
    with pytest.raises(planeaug.Undecided):
        planeaug.augment(STAR, "3-edge", cost={(1, 2): 1})


def test_a_function_that_knows_only_the_solutions_pairs_still_gets_a_verdict():
    verdict = planeaug.check(STAR, [(1, 2), (3, 4)], cost=lambda u, v: RING[u, v])
    assert (verdict.feasible, verdict.minimum, verdict.cost) == (True, None, 2)
    assert "cannot be listed" in verdict.reason


def test_costs_without_a_small_denominator_are_least_only_if_the_exact_total_is_met():
    tiny = {(1, 3): 9 + Fraction(1, 7**400)}
    assert planeaug.augment(STAR, cost=RING | tiny).verdict.minimum is True
    verdict = planeaug.augment(STAR, cost=dict.fromkeys(RING, Fraction(1, 3)) | tiny).verdict
    assert (verdict.minimum, verdict.cost_bound <= Fraction(2, 3)) == (None, True)


def test_progress_is_told_in_the_callers_units(monkeypatch):
    def prove(_rotation, _target, costs, start, bound, _effort, progress):
        progress(None, 0)
        progress(3 * costs[1, 2], costs[1, 2])
        return prover.Proof(start, None, bound)

    monkeypatch.setattr(prover, "prove", prove)
    seen, cost = [], dict.fromkeys(RING, 0.25)
    planeaug.augment(STAR, "3-edge", cost=cost, progress=lambda *figures: seen.append(figures))
    assert seen == [(math.inf, 0), (0.75, 0.25)]


def test_graphs_that_need_no_prover_do_not_import_highs():
    code = f"""
import sys, planeaug
for target in {TARGETS}:
    planeaug.check({STAR}, planeaug.augment({STAR}, target))
planeaug.augment({STAR}, cost={RING})
print("highspy" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
