"""The verifier rejects planted faults, and agrees with Shapely on what touches."""

import ast
import math
import random
from itertools import combinations
from pathlib import Path
from unittest.mock import patch

import numpy as np
import planning_reference as reference
import pytest
from hypothesis import given
from planning_reference import drawing, path, tiny_networks

from planeaug import plan
from planeaug.planning import obstacles, search, verify
from planeaug.planning.verify import find_fault
from planeaug.support.errors import InternalError

U = [(0, 0), (0, 4), (4, 4), (4, 0)]
U_EDGES = [(0, 1), (1, 2), (2, 3)]


def test_a_right_plan_passes():
    assert find_fault(path(*U), [(0, 3)], 3, []) is None
    assert find_fault(path(*U), [(0, 2)], 3, [2]) is None


@pytest.mark.parametrize(
    ("links", "before", "left", "fault"),
    [
        ([(0, 2), (1, 3)], 3, [], "link 0-2 meets link 1-3"),
        ([(0, 3), (0, 3)], 3, [], "link 0-3 meets link 0-3"),
        ([(0, 1)], 3, [1, 2], "link 0-1 meets edge 0-1"),
        ([(0, 0)], 3, [0, 1, 2], "link 0-0 does not join two different positions"),
        ([(0, 2)], 3, [], "2-3 is a bridge, but not listed"),
        ([(0, 2)], 3, [0, 2], "0-1 is listed, but no bridge"),
        ([(0, 2)], 3, [2, 2], "a bridge is listed twice"),
        ([(0, 3)], 2, [], "the network has 3 bridges, not 2"),
    ],
)
def test_wrong_plans(links, before, left, fault):
    assert find_fault(path(*U), links, before, left) == fault


@pytest.mark.parametrize(
    ("positions", "edges", "other"),
    [
        ([(2, 0)], [], "vertex 4"),
        ([(2, -1), (2, 1)], [(4, 5)], "edge 4-5"),
        ([(1, -1), (3, -1)], [(4, 5, (2, 0))], "edge 4-5"),
        ([(-1, 0), (5, 0)], [(4, 5)], "edge 4-5"),
        ([(2, -1)], [(4, 4, (1, 1), (3, 1))], "edge 4-4"),
    ],
    ids=["through a vertex", "crosses", "touches a bend", "lies within", "crosses a loop"],
)
def test_every_kind_of_contact(positions, edges, other):
    network = drawing(U + positions, U_EDGES + edges)
    assert find_fault(network, [(0, 3)], 3, []) == f"link 0-3 meets {other}"
    assert (0, 3) not in [link[:2] for link in plan(network).links]


def test_links_to_nowhere():
    network = drawing([*U, None, (9, 9)], [*U_EDGES, (3, 4)])
    assert "two different positions" in find_fault(network, [(0, 4)], 4, [])
    assert "joins two components" in find_fault(network, [(2, 5)], 4, [])


def test_the_smallest_miss_is_a_miss():
    assert find_fault(drawing([*U, (2, 5e-324)], U_EDGES), [(0, 3)], 3, []) is None


def test_contact_across_the_antimeridian():
    positions = [(179, 0), (179, 4), (-179, 4), (-179, 0), (-179.5, -1), (-179.5, 1)]
    network = drawing(positions, [*U_EDGES, (4, 5)])
    assert find_fault(network, [(0, 3)], 4, [3], turn=360.0) == "link 0-3 meets edge 4-5"
    assert find_fault(network, [(0, 3)], 4, [3]) is None


@pytest.mark.slow
@pytest.mark.parametrize("crowded", [99, 0], ids=["boxes", "sweep"])
@given(tiny_networks())
def test_each_single_link_is_judged_as_shapely_judges_it(crowded, network):
    before = len(reference.bridges(network))
    for part in network.components():
        for u, v in combinations(part, 2):
            start, end = network.positions[u], network.positions[v]
            if start and end and start != end:
                left = reference.bridges(network, [(u, v)])
                with patch.object(verify, "_CROWDED", crowded):
                    fault = find_fault(network, [(u, v)], before, left)
                assert (fault is None) == reference.is_clear(network, (u, v))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("xs", "ys", "units"),
    [
        ([0.1 * i + 0.3 for i in range(6)], [0.1 * i for i in range(6)], "plane"),
        ([0, 1, 1 + 1e-15, 1 + 3e-11, 2, 3], [0, 1, 1 + 2e-12, 2, 3], "plane"),
        ([0, 1e-300, 1, 2, 1e90, 2e90], [0, 1e-300, 2e-300, 1, 1e90], "plane"),
        ([-180, -179.7, 0, 90.1, 179.3, 180, 181.1, 360], [0, 0.7, 1.4, 2.1], "degrees"),
    ],
    ids=["decimals", "near twins", "all scales", "round the globe"],
)
def test_planner_and_verifier_agree_on_close_calls(xs, ys, units):
    """`plan` raises if the verifier objects."""
    rng, links = random.Random(0), 0
    for _ in range(25):
        points = [(rng.choice(xs), rng.choice(ys)) for _ in range(14)]
        tree = drawing(points, [(rng.randrange(v), v) for v in range(1, 14)])
        links += len(plan(tree, units=units).links)
    assert links > 25


@pytest.mark.parametrize(("x", "clear"), [(0.1, True), (math.nextafter(0.1, 0), False)])
def test_a_link_may_start_on_a_line_but_not_a_hair_behind_it(x, clear):
    network = drawing([(x, 0.3), (0.9, 0.7), (0.1, 0), (0.1, 1)], [(0, 1, (0.5, 2)), (2, 3)])
    assert bool(plan(network).links) == clear


def test_a_planner_blind_to_lines_is_caught(monkeypatch):
    monkeypatch.setattr(obstacles.Obstacles, "clear", lambda _, links: np.ones(len(links), bool))
    with pytest.raises(InternalError, match="link 0-1 meets edge 0-1"):
        plan(path((0, 0), (1, 0)))


def test_a_planner_blind_to_its_own_links_is_caught(monkeypatch):
    monkeypatch.setattr(search._Search, "_forbid_crossings", lambda *_: [])
    with pytest.raises(InternalError, match="link 0-1 meets link 2-3"):
        plan(reference.rival_arcs(), max_length=5)


def test_the_verifier_imports_nothing_that_chooses():
    nodes = list(ast.walk(ast.parse(Path(verify.__file__).read_text(encoding="utf-8"))))
    ours = {
        n.module
        for n in nodes
        if isinstance(n, ast.ImportFrom) and (n.level or "planeaug" in n.module)
    }
    libraries = {alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names}
    values = {"planeaug.model.graph", "planeaug.model.network", "planeaug.support.wording"}
    assert ours == {*values, "planeaug.model.sweep"}
    sources = Path(verify.__file__).parent.glob("*.py")
    sweeping = [file.name for file in sources if "model.sweep" in file.read_text(encoding="utf-8")]
    assert sweeping == ["verify.py"]
    assert libraries == {"networkx", "numpy"}
