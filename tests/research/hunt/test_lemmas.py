"""Claims with reasons, families of the user's own, and measures."""

import json

import pytest

import planeaug
from planeaug import InvalidInput
from planeaug.testing import all_graphs, hunt
from reference import bridge_optimum, graph_of


@pytest.mark.slow
def test_shrinking_stays_inside_the_family_and_keeps_the_original():
    """Of the heptagon's 42 triangulations, 14 have three ears: one class of the four."""

    def is_triangulated_heptagon(graph):
        return len(graph) == 7 and sum(map(len, graph)) == 22

    def has_three_ears(graph):
        ears = sum(len(ring) == 2 for ring in graph)
        return ears == 3, f"it has {ears} ears"

    graphs = all_graphs(7, "outerplane")
    report = hunt(claim=has_three_ears, where=is_triangulated_heptagon, instances=graphs, jobs=1)
    assert (report.counts["passed"], report.counts["failed"]) == (1, 3)
    assert [found.reason for found in report.counterexamples] == ["it has 2 ears"] * 3
    for found in report.counterexamples:
        assert is_triangulated_heptagon(found.rotation) and is_triangulated_heptagon(found.original)


@pytest.mark.slow
@pytest.mark.parametrize("shrink", [True, False])
def test_a_fixture_has_the_graph_as_it_was_found(tmp_path, shrink):
    path = [[1], [0, 2], [1, 3], [2, 4], [3]]
    report = hunt(lambda graph: [], instances=[path], shrink=shrink, save=tmp_path, jobs=1)
    (found,) = report.counterexamples
    assert len(found.rotation) == (3 if shrink else 5)
    assert found.original == json.loads(found.file.read_text())["original"] == path


@pytest.mark.slow
def test_a_measure_has_its_extremes_and_a_smallest_graph_for_each(tmp_path):
    report = hunt(measure=lambda g: len(planeaug.augment(g).edges), up_to=5, save=tmp_path, jobs=1)
    assert report and list(report.extremes) == [3, 4, 5]
    for n, row in report.extremes.items():
        values = [(bridge_optimum(graph), graph_of(graph).size()) for graph in all_graphs(n)]
        assert (row.graphs, row.least, row.greatest) == (len(values), 0, max(values)[0])
        for value, example in (row.least, row.least_example), (row.greatest, row.greatest_example):
            assert bridge_optimum(planeaug.read(example.file).rotation) == value
            fewest = min(edges for other, edges in values if other == value)
            assert graph_of(example.rotation).size() == fewest


@pytest.mark.slow
def test_the_command_measures_within_a_family(cli, write):
    code = write("f.py", "def hub(g): return max(map(len, g))\ndef odd(g): return len(g) % 2 == 1")
    flags = "--measure", f"{code}:hub", "--where", f"{code}:odd", "--up-to", 5, "--jobs", 1
    ran = cli("hunt", *flags, "--json")
    rows = [(row["n"], row["least"], row["greatest"]) for row in ran.documents[-1]["extremes"]]
    assert (ran.code, rows) == (0, [(3, 2, 2), (5, 2, 4)])


@pytest.mark.slow
def test_a_claim_about_the_solutions_of_an_infeasible_graph_is_skipped():
    report = hunt(claim=lambda g: bool(planeaug.augment(g, "3-vertex").verdict), up_to=4, jobs=1)
    assert report and (report.counts["skipped"], report.counts["passed"]) == (2, 6)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"measure": lambda g: "many"}, "must return a finite number or None"),
        ({"measure": lambda g: float("nan")}, "must return a finite number or None"),
        ({"measure": lambda g: 1 / 0}, r"fails on the graph \[\[.*ZeroDivisionError"),
        ({"where": lambda g: g}, "must return True or False"),
        ({"where": 5}, "where is a function or its name"),
        ({"measure": len, "worst": True}, "a measure gives none"),
    ],
)
def test_a_faulty_family_or_measure_is_no_finding(arguments, cause):
    with pytest.raises(InvalidInput, match=cause):
        hunt(up_to=3, jobs=1, **arguments)
