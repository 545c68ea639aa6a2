"""Hunts in any embedding, and with costs."""

import shlex
import sys
from collections import Counter

import pytest
import slips
from oracle_reference import least_total

from planeaug import InvalidInput
from planeaug.research.instance import Instance, joinable
from planeaug.testing import all_graphs, hunt

SMALL = {"instances": [graph for n in (3, 4, 5) for graph in all_graphs(n)], "jobs": 1}


@pytest.mark.slow
def test_an_answer_in_another_embedding_counts_only_if_that_is_asked_for():
    assert hunt(slips.free, any_embedding=True, **SMALL)
    assert "changed-embedding" in hunt(slips.free, **SMALL).failures


@pytest.mark.slow
def test_keeping_the_embedding_is_not_minimum_among_all_embeddings(cli, tmp_path):
    """The smallest case is a triangle with one leaf inside it and one outside."""
    report = hunt("planeaug", any_embedding=True, worst=True, save=tmp_path, **SMALL)
    found = report.counterexamples[0]
    assert (found.failure, len(found.rotation)) == ("not-minimum", 5)
    assert (len(found.edges), found.optimum) == (2, 1)
    assert [row.ratio for row in report.worst.values()] == [1, 1, 2]
    assert cli("replay", found.file).code == 1
    assert cli("replay", found.file, "--algorithm", f"{slips.__file__}:free").code == 0


def test_an_answer_that_is_not_planar_fails_in_any_embedding():
    def complete(g):
        return [(u, v) for v in range(len(g)) for u in range(v) if u not in g[v]]

    report = hunt(complete, any_embedding=True, slack=10, **SMALL)
    assert report.failures == {"crossing": 25}


@pytest.mark.slow
def test_rivals_in_any_embedding():
    report = hunt(slips.free, versus="planeaug", any_embedding=True, **SMALL)
    assert report and report.versus.counts[5]["first"] > 0 == report.versus.counts[4]["first"]


@pytest.mark.slow
def test_the_cheapest_passes_and_the_fewest_is_shrunk_with_its_costs(cli, tmp_path):
    assert hunt(slips.cheapest, costs=True, **SMALL)
    report = hunt(slips.fewest, costs=True, worst=True, save=tmp_path, **SMALL)
    assert set(report.failures) == {"not-minimum"}
    found = report.counterexamples[0]
    assert len(found.rotation) == 4 and len(found.cost) <= 3 and max(found.cost.values()) == 1
    for example in [*report.counterexamples, report.worst[5].ratio_example]:
        assert example.optimum == least_total(example.rotation, "2-edge", example.cost)
    paid = sum(example.cost[min(e), max(e)] for e in example.edges)
    assert report.worst[5].ratio == paid / example.optimum
    assert cli("replay", found.file, "--algorithm", f"{slips.__file__}:fewest").code == 1
    assert cli("replay", found.file, "--algorithm", f"{slips.__file__}:cheapest").code == 0


@pytest.mark.slow
def test_rivals_are_compared_by_cost():
    report = hunt(slips.fewest, versus=slips.cheapest, costs=True, **SMALL)
    wins = sum(map(Counter, report.versus.counts.values()), Counter())
    assert wins["second"] > 0 == wins["first"]


@pytest.mark.slow
@pytest.mark.parametrize("target", ["2-vertex", "3-edge", "3-vertex"])
def test_our_solver_passes_with_costs_for_the_other_targets(target):
    assert hunt("planeaug", target, costs=True, oracle=True, graphs="plane", **SMALL)


@pytest.mark.slow
def test_a_forbidden_pair_is_a_failure():
    def heedless(graph, cost):
        import planeaug

        return planeaug.augment(graph).edges

    reasons = [found.reason for found in hunt(heedless, costs=True, **SMALL).counterexamples]
    assert any("forbid" in reason or "allowed" in reason for reason in reasons)


def test_a_program_gets_rows_of_costs(write):
    program = write(
        "program.py",
        "import json, sys, planeaug\n"
        "for case in map(json.loads, sys.stdin):\n"
        "    cost = {(u, v): c for u, v, c in case['cost']}\n"
        "    print(json.dumps(planeaug.augment(case['rotation'], cost=cost).edges), flush=True)",
    )
    command = shlex.join([sys.executable, str(program)])
    assert hunt(command=command, costs=True, timeout=60, **SMALL)


def test_random_costs_have_zeros_ties_and_forbidden_pairs():
    costs = [Instance.with_random_costs(graph) for graph in all_graphs(5)]
    assert any(0 in cost.values() for _, cost in costs)
    assert any(len(set(cost.values())) < len(cost) for _, cost in costs)
    assert any(len(cost) < len(joinable(graph)) for graph, cost in costs)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"any_embedding": True}, "takes no --costs"),
        ({"algorithm": "triconn"}, "takes no costs"),
        ({"algorithm": lambda graph: []}, "two arguments"),
    ],
)
def test_what_takes_no_costs_is_refused(arguments, cause):
    with pytest.raises(InvalidInput, match=cause):
        hunt(costs=True, **SMALL, **arguments)
