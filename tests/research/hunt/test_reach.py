"""What a hunt finds when no source is named, and what it says of a pass."""

import hashlib
import json
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest
import slips
from hypothesis import Phase, given, seed, settings

import planeaug
from planeaug.research.generate.classes import CLASSES
from planeaug.research.hunt import shards
from planeaug.research.hunt.settings import COUNT, SIZE
from planeaug.testing import assert_minimum, hunt, plane_graphs
from reference import STAR

BUGS = Path(__file__).resolve().parents[4] / "shared" / "bugs"

COVERED = """\
import planeaug

def f(graph):
    if len(graph) > 3:
        return []
    if len(graph) > 2:
        graph = list(graph)
    return planeaug.augment(graph)
"""


@pytest.mark.slow
def test_a_pass_says_what_was_tried(cli):
    ran = cli("hunt", "--target", "2-vertex", "--jobs", 1)
    assert ran.code == 0
    for line in "n = 7: 2,014 graphs", "trees, n = 12", "random: 9,000 graphs of 4 to 60 vertices":
        assert line in ran.out


@pytest.mark.slow
def test_a_slip_that_small_graphs_miss_is_found_among_the_trees():
    report = hunt(slips.nested_order, graphs="trees", up_to=10, numberings=0, keep=1, jobs=1)
    assert len(report.counterexamples[0].rotation) > 7


@pytest.mark.slow
def test_the_documented_recipe_finds_that_slip_with_most_seeds():
    def finds(number):
        @seed(number)
        @settings(phases=[Phase.generate], derandomize=False)
        @given(plane_graphs())
        def recipe(graph):
            assert_minimum(slips.nested_order, graph, "2-edge")

        try:
            recipe()
        except (AssertionError, ExceptionGroup):
            return True
        return False

    assert sum(map(finds, range(20))) >= 18


@pytest.mark.slow
def test_the_random_graphs_find_most_of_ten_deep_bugs():
    if not BUGS.is_dir():
        pytest.skip("the wrong algorithms are not in ../shared/bugs")
    found = 0
    for bug in reversed(json.loads((BUGS / "index.json").read_bytes())):
        if found == 7:  # the rest take long
            break
        wrong, of = runpy.run_path(str(BUGS / bug["file"]))["augment"], CLASSES[bug["graphs"]]
        for graph in of.graphs(6):
            assert_minimum(wrong, graph, bug["target"], slack=bug["slack"])
        try:
            for graph in (g for shard in shards.varied(COUNT, 0, SIZE) for g in shard.graphs(of)):
                assert_minimum(wrong, graph, bug["target"], slack=bug["slack"])
        except Exception:
            found += 1
    assert found >= 7


def test_an_assertion_takes_each_form_of_answer_that_a_hunt_does():
    found = planeaug.augment(STAR)
    parts = {"edges": found.edges, "rotation": found.rotation}
    for answer in found.edges, parts, (*parts.values(),), SimpleNamespace(**parts):
        assert assert_minimum(lambda _, answer=answer: answer, STAR) is None


@pytest.mark.parametrize("graphs", CLASSES)
def test_the_strategy_takes_any_class(graphs):
    @settings(max_examples=30)
    @given(plane_graphs(5, 15, graphs=graphs))
    def belongs(graph):
        assert 5 <= len(graph) <= 15 and CLASSES[graphs].contains(graph)

    belongs()


def test_the_random_graphs_of_a_seed_stay_the_same():
    """A progress file names them by seed and number. Other graphs need another kind of shard."""
    (shard,) = shards.varied(60, 0, SIZE)
    graphs = json.dumps([list(shard.graphs(of)) for of in CLASSES.values()])
    assert hashlib.sha256(graphs.encode()).hexdigest()[:16] == "1ca87a9f9b2e3a27"


@pytest.mark.slow
def test_coverage_lists_what_no_graph_reached(cli, write):
    flags = "--algorithm", f"{write('mine.py', COVERED)}:f", "--coverage", "--jobs", 1
    missed = cli("hunt", *flags, "--up-to", 3, "--json").documents[-1]["coverage"]
    assert (missed["lines"], missed["branches"]) == ([5], [[4, 5], [6, 8]])
    ran = cli("hunt", *flags, "--up-to", 4, "--keep", 1)
    assert "0 lines and 1 other branch" in ran.out and "from line 6 to line 8" in ran.out
