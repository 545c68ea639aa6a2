"""The exported types say what the functions accept, and mypy holds a user's code to them."""

import os
import re
import subprocess
import sys
from typing import get_args

import pytest

import planeaug
import planeaug.testing
from planeaug.reading.options import OPTION_NAMES
from planeaug.research.generate.classes import CLASSES
from planeaug_checker import TARGETS
from reference import ROOT

SOURCES = ROOT, ROOT / "solver", ROOT / "checker", ROOT / "oracle"
USERS_CODE = """\
import networkx
import planeaug
from planeaug.testing import all_graphs, hunt

graph: planeaug.PlaneGraph | planeaug.Network = planeaug.read("a.csv", x_column="east", snap=0.5)
target: planeaug.TargetName = "3-edge"
result: planeaug.Result = planeaug.augment(graph, target)
plan: planeaug.Plan = planeaug.plan(graph)
planeaug.augment([[1], [0, 2], [1]], result.target)
planeaug.augment({"a": ["b"], "b": ["a"]})
planeaug.check(networkx.path_graph(3), [(0, 2)])
planeaug.augment(graph, "2-connected")  # wrong
planeaug.check(graph, result, "4-edge")  # wrong
planeaug.augment("a.csv")  # wrong
planeaug.read("a.csv", x_colum="east")  # wrong
planeaug.read("a.csv", snap="near")  # wrong
hunt(target="2edge")  # wrong
all_graphs(5, "forests")  # wrong
"""


def test_the_types_list_what_is_accepted_at_run_time():
    assert set(get_args(planeaug.TargetName)) == set(TARGETS)
    assert set(get_args(planeaug.testing.GraphClass)) == set(CLASSES)
    assert set(planeaug.ReadOptions.__annotations__) == set(OPTION_NAMES)


@pytest.mark.slow
def test_mypy_objects_to_the_wrong_lines_only(tmp_path):
    pytest.importorskip("mypy", reason="mypy comes with the extra `dev`")
    (tmp_path / "user.py").write_text(USERS_CODE)
    ran = subprocess.run(
        [sys.executable, "-m", "mypy", "--follow-imports=silent", "user.py"],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": os.pathsep.join(map(str, SOURCES))},
        capture_output=True,
        text=True,
    )
    objections = {int(line) for line in re.findall(r"user.py:(\d+): error", ran.stdout)}
    lines = enumerate(USERS_CODE.splitlines(), 1)
    assert objections == {number for number, line in lines if line.endswith("# wrong")}, ran.stdout
