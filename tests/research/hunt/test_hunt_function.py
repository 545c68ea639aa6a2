"""`planeaug.testing.hunt`, with live callables."""

import os
import runpy
import subprocess
import sys
import threading
from functools import partial
from xml.etree import ElementTree

import networkx as nx
import pytest

import planeaug
from planeaug.testing import hunt
from reference import PATH, STAR, graph_of

SCRIPT = """
import functools, os, time
from planeaug.testing import hunt
from planeaug_solver import pa_bridgeconn

print("started")

@functools.cache
def edges_of_a_tree(n):
    return 0 if n == 1 else 1 + edges_of_a_tree(n - 1)

class Variant:
    moods = {"dies", "hangs", "works"}

    def __call__(self, g):
        if len(g) == 4 and sum(map(len, g)) == 2 * edges_of_a_tree(4):
            os._exit(7) if max(map(len, g)) == 3 else time.sleep(1000)
        return pa_bridgeconn(g).edges if Variant.moods else None

report = hunt(Variant(), up_to=4, jobs=2, timeout=1.5, resume="progress.json")
print(report.counts["passed"], report.failures)
"""


@pytest.mark.slow
def test_a_script_needs_no_guard_survives_its_algorithm_and_resumes(write, tmp_path):
    command = [sys.executable, write("script.py", SCRIPT)]
    for hash_seed in "1", "2":
        environment = os.environ | {"PYTHONHASHSEED": hash_seed}
        ran = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert (ran.stdout, ran.stderr) == ("started\n6 {'crash': 1, 'time-out': 1}\n", "")


@pytest.mark.slow
def test_a_changed_closure_is_tried_again(tmp_path):
    def below(limit):
        return lambda graph: len(graph) < limit

    notes = []
    resumed = partial(hunt, up_to=4, jobs=1, resume=tmp_path / "progress.json", note=notes.append)
    assert resumed(claim=below(5))
    assert resumed(claim=below(4)).failures == {"refuted": 6}
    assert ["has changed" in note for note in notes] == [True]


def test_a_function_from_a_module_that_cannot_be_imported_travels_whole(write, monkeypatch):
    module = type(sys)("loaded_by_path")
    vars(module).update(
        runpy.run_path(write("a.py", "def f(g): return []"), run_name=module.__name__)
    )
    monkeypatch.setitem(sys.modules, module.__name__, module)
    assert hunt(module.f, up_to=3, jobs=1).failures == {"target-missed": 1}


def test_the_function_and_the_command_agree(cli, tmp_path):
    report = hunt("networkx", up_to=5, jobs=1, save=tmp_path)
    ran = cli("hunt", "--algorithm", "networkx", "--up-to", 5, "--jobs", 1, "--save", tmp_path)
    assert (f"{report}\n", bool(report), ran.code) == (ran.out, False, 1)
    assert [sum(counts.values()) for counts in report.sources.values()] == [2, 6, 25]
    for found in report.counterexamples:
        assert planeaug.read(found.file).rotation == found.rotation
        assert planeaug.check(found.rotation, found.edges).witness.kind == found.failure


def test_instances_are_graphs_or_a_file(write):
    notes = []
    report = hunt(
        instances=[STAR, nx.path_graph(4), nx.complete_graph(5)], jobs=1, note=notes.append
    )
    assert (report.counts["passed"], report.counts["skipped"], len(notes)) == (2, 1, 1)
    damaged = hunt(instances=write("a.g6", "Bg\nxx!!\nCF\n"), jobs=1, note=notes.append)
    assert (damaged.counts["passed"], bool(damaged)) == (2, False)
    assert not hunt(instances=[], jobs=1)


def test_the_page_has_a_picture_and_a_users_text_stays_text():
    def variant(graph):
        raise ValueError("<script>&")

    variant.__name__ = "<b>mine"
    page = ElementTree.fromstring(hunt(variant, instances=[PATH], jobs=1)._repr_html_())
    tags = {element.tag.rpartition("}")[2] for element in page.iter()}
    assert {"table", "svg"} <= tags
    assert "script" not in tags
    assert "<b>mine" in (text := "".join(page.itertext()))
    assert "ValueError: <script>&" in text


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"algorithm": 3}, "a function or its name"),
        ({"algorithm": lambda: []}, "must take one argument"),
        ({"algorithm": partial(print, threading.Lock())}, "cannot send print"),
        ({"algorithm": len, "claim": len}, "only one of"),
        ({"claim": len, "worst": True}, "a claim gives none"),
        ({"target": "4-edge"}, "unknown target"),
        ({"graphs": [STAR]}, "instances"),
        ({"up_to": "7"}, "up_to is a whole number"),
        ({"max_degree": 1}, "at least 2"),
        ({"timeout": 0}, "positive"),
        ({"save": True}, "save is a path"),
        ({"draw": "figure.png"}, ".svg, .tex"),
        ({"versus": "triconn", "target": "2-edge"}, "not for 2-edge"),
    ],
)
def test_bad_arguments_are_refused(arguments, complaint):
    with pytest.raises(planeaug.InvalidInput, match=complaint):
        hunt(**arguments, jobs=1)


def test_shrinking_stays_inside_the_class():
    def is_small(graph):
        return len(graph) < 6

    options = {"graphs": "2-connected", "max_degree": 3, "random": 10, "size": 14, "jobs": 1}
    found = hunt(claim=is_small, keep=3, **options).counterexamples
    assert len(found[0].rotation) == 6
    for example in found:
        assert nx.is_biconnected(graph_of(example.rotation))
        assert max(map(len, example.rotation)) <= 3
