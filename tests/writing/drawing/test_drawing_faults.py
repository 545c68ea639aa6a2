"""Whatever `check` can be handed is drawn, with the place of its fault marked."""

from random import Random

import pytest
from svg_geometry import Drawn, clockwise_rotation, from_least, meetings

import planeaug
from planeaug.reading.solutions import as_problem
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.verdicts.judge import judge
from planeaug.writing.drawing import picture

PATH = [[1], [0, 2], [1, 3], [2]]
STAR = [[1, 2, 3, 4], [0], [0], [0], [0]]
PENTAGON, HEXAGON = ([[(v + 1) % n, (v - 1) % n] for v in range(n)] for n in (5, 6))
SQUARE_WITH_LEAVES = [[1, 4, 3], [2, 0], [3, 1, 5], [0, 2], [0], [2]]  # 4 inside, 5 outside


def drawn_with_verdict(graph, solution, target):
    problem, (edges, rotation), verdict, *_ = judge(as_problem(graph, target, None), solution)
    graph = problem.graph
    drawn = Drawn(picture(graph, edges, rotation, verdict.witness))
    assert [drawn.ends(line) for line in drawn.new] == edges
    assert meetings(drawn.old) == []
    assert clockwise_rotation(drawn.vertices, drawn.old) == from_least(graph.rotation)
    assert drawn.fits_its_page()
    return drawn, verdict


def solution(edges, rotation):
    return {"edges": edges, "rotation": rotation}


@pytest.mark.parametrize(
    ("graph", "answer", "target", "kind", "vertices", "edges"),
    [
        (PATH, [(0, 2)], "2-edge", "bridge", [], [(2, 3)]),
        ([[1], [0]], [], "2-edge", "too-small", [], []),
        (STAR, [(1, 2), (3, 4)], "2-vertex", "cut-vertex", [0], []),
        (PENTAGON, [(0, 3), (1, 3), (2, 0)], "3-vertex", "separating-pair", [0, 3], []),
        (PATH, [(0, 3), (1, 1)], "2-edge", "loop", [], [(1, 1)]),
        ([[]], [(0, 0)], "2-edge", "loop", [], [(0, 0)]),
        (PATH, [(0, 3), (2, 1)], "2-edge", "parallel-edge", [], [(1, 2), (1, 2)]),
        (HEXAGON, [(0, 3), (3, 0)], "3-vertex", "parallel-edge", [], [(0, 3), (0, 3)]),
        (STAR, solution([], [[1, 3, 2, 4], *STAR[1:]]), "2-edge", "changed-embedding", [0], []),
        (PATH, solution([], [[1, 3], *PATH[1:]]), "2-edge", "edge-mismatch", [], [(0, 3)]),
        (PATH, solution([(0, 3)], PATH), "2-edge", "edge-mismatch", [], [(0, 3)]),
        (PATH, [(0, 9)], "2-edge", "malformed", [], []),
    ],
)
def test_the_witness_is_marked_and_nothing_crosses(graph, answer, target, kind, vertices, edges):
    drawn, verdict = drawn_with_verdict(graph, answer, target)
    assert verdict.witness.kind == kind
    assert (drawn.marked_vertices(), drawn.marked_edges()) == (vertices, edges)
    assert meetings(drawn.old + drawn.new) == []


@pytest.mark.parametrize("n", [3, 4, 5])
@pytest.mark.slow
def test_loops_keep_clear_of_every_line(n):
    for graph in plane_graphs(n):
        edges = [*planeaug.augment(graph, "2-vertex").edges, *((v, v) for v in [*range(n), 0])]
        drawn, _ = drawn_with_verdict(graph, edges, "2-vertex")
        assert meetings(drawn.old + drawn.new) == []


@pytest.mark.parametrize("repeated", [(0, 1), (1, 2), (2, 3)])
@pytest.mark.parametrize("new", [[(0, 3)], [(0, 2), (1, 3)]])
def test_a_repeat_keeps_clear_of_the_new_edges(new, repeated):
    drawn, _ = drawn_with_verdict(PATH, [*new, repeated], "2-edge")
    assert meetings(drawn.old + drawn.new) == []


CROSSED_HEXAGON = [[1, 3, 5], [2, 4, 0], [3, 1], [4, 0, 2], [5, 1, 3], [0, 4]]
HALF_OUTSIDE = [[1, 3, 5], [2, 0], [3, 1], [4, 2, 0], [5, 3], [0, 4]]


@pytest.mark.parametrize(
    ("graph", "answer"),
    [
        (STAR, [(1, 3), (2, 4)]),
        (STAR, solution([(1, 3), (2, 4)], [STAR[0], [0, 3], [0, 4], [0, 1], [0, 2]])),
        (HEXAGON, [(0, 3), (1, 4), (2, 5)]),
        (HEXAGON, solution([(0, 3), (1, 4)], CROSSED_HEXAGON)),
        (HEXAGON, solution([(0, 3)], HALF_OUTSIDE)),
        (SQUARE_WITH_LEAVES, [(4, 5)]),
    ],
)
def test_a_crossing_can_be_seen_on_a_marked_edge(graph, answer):
    drawn, verdict = drawn_with_verdict(graph, answer, "2-edge")
    assert verdict.witness.kind == "crossing"
    lines = drawn.old + drawn.new
    crossing = meetings(lines)
    assert crossing
    for pair in crossing:
        assert any(lines[i] in drawn.lines("witness") for i in pair)


def damaged(result, random):
    edges, rotation = list(result.edges), [list(ring) for ring in result.rotation]
    n = len(rotation)
    for _ in range(random.randint(1, 4)):
        u, v, action = random.randrange(n), random.randrange(n), random.randrange(4)
        if action == 0:
            random.shuffle(rotation[u])
        elif action == 1:
            rotation[u] = random.choices(range(n), k=random.randrange(4))
        else:
            edges.append((u, v))
            for a, b in (u, v), (v, u):
                rotation[a].insert(random.randint(0, len(rotation[a])), b)
    return edges if random.random() < 0.3 else solution(edges, rotation)


@pytest.mark.parametrize("seed", range(40))
def test_damaged_solutions(seed):
    random = Random(seed)
    graph = FAMILIES[random.choice(["tree", "sparse", "outerplane"])](random.randint(4, 10), random)
    answer = damaged(planeaug.augment(graph, "2-vertex"), random)
    drawn, verdict = drawn_with_verdict(graph, answer, "2-vertex")
    witness = verdict.witness or planeaug.Witness("none")
    assert drawn.marked_vertices() == sorted(witness.vertices)
    assert set(drawn.marked_edges()) == {tuple(sorted(ends)) for ends in witness.edges}
