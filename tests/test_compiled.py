"""Compiled and interpreted, the same sources give the same answers."""

import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

import planeaug
import planeaug_checker
from damage import damaged_solution
from planeaug.research.generate.classes import CLASSES
from planeaug_checker import TARGETS, InvalidGraph, Plane, check, embedding
from reference import STAR

JUNK = [-1, -(2**31) - 1, 2**31, 2**32 + 1, 2**64, 10**5000, True, 1.0, "1", None, [1]]
compiled = pytest.mark.skipif(embedding.__file__.endswith(".py"), reason="nothing is compiled")


def findings(count):
    for graphs in CLASSES.values():
        yield list(graphs.graphs(6))
    for seed in range(count):
        random, target = Random(seed), TARGETS[seed % 4]
        rotation = random.choice([*CLASSES.values()]).sample(random.randint(4, 16), random)
        best = planeaug.augment(rotation, target)
        yield best.edges, best.rotation, best.verdict
        for _ in range(20):
            edges, after = damaged_solution(random, best.edges, best.rotation)
            if random.random() < 0.2:
                random.choice(edges + after).append(random.choice(JUNK))
            yield check(Plane(rotation), edges, after, target)
            try:
                yield planeaug_checker.lower_bound(Plane(after), target)
            except InvalidGraph as error:
                yield str(error)


def python(code, folder, **variables):
    command, env = [sys.executable, "-c", code], os.environ | variables
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, check=True).stdout


@pytest.mark.slow
@compiled
def test_both_builds_agree_on_graphs_solutions_and_damage():
    code = (
        "import pickle, sys, test_compiled as t; assert t.embedding.__file__.endswith('.py');"
        "pickle.dump(list(t.findings(400)), sys.stdout.buffer)"
    )
    interpreted = python(code, Path(__file__).parent, PLANEAUG_INTERPRETED="1")
    assert pickle.loads(interpreted) == list(findings(400))


@compiled
def test_a_binary_is_not_run_once_its_source_has_changed(tmp_path):
    copy = shutil.copytree(Path(planeaug_checker.__file__).parent, tmp_path / "planeaug_checker")
    code = "import planeaug_checker as c; print(c.bounds.__file__.endswith('.py'))"
    assert python(code, tmp_path).strip() == b"False"
    with (copy / "embedding.py").open("a") as source:
        source.write("# edited\n")
    assert python(code, tmp_path).strip() == b"True"


def test_the_version_says_which_build_runs(tmp_path):
    code = "from planeaug.cli import main; main(['--version'])"
    assert python(code, tmp_path, PLANEAUG_INTERPRETED="1").strip().endswith(b"(interpreted)")


def test_a_result_can_be_pickled_and_shares_no_list_with_its_graph():
    graph = [*map(list, STAR)]
    result = pickle.loads(pickle.dumps(planeaug.augment(graph)))
    assert planeaug.check(graph, result)
    result.rotation[0].clear()
    assert result._graph.rotation == graph == STAR
