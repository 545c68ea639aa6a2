"""A feasible solution is drawn without a crossing, and with its own rotation."""

import math
from random import Random

import networkx
import pytest
import shapely
from svg_geometry import Drawn, assert_plane_with_rotation, clockwise_rotation, from_least, meetings

import planeaug
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.writing.drawing import courses, picture_of_result, routing

OUTERPLANE = {"outerplane", "massive", "cycle", "fan", "ears"}


def assert_drawn_truly(graph, target):
    result = planeaug.augment(graph, target)
    drawn = assert_plane_with_rotation(picture_of_result(result), result._rotation)
    name = result._graph.name
    assert [tuple(map(name, drawn.ends(line))) for line in drawn.new] == result.edges
    return result, drawn


def assert_courses_are_true(result):
    graph, lines = result._graph, courses(result)
    at = graph.positions
    old = [
        [at[u], *graph.bends.get((u, v), ()), at[v]]
        for u, ring in enumerate(graph.rotation)
        for v in ring
        if u < v
    ]
    ends = [(graph.name(at.index(line[0])), graph.name(at.index(line[-1]))) for line in lines]
    assert ends == result.edges
    assert meetings(old + lines) == []
    assert clockwise_rotation(at, old + lines, y_down=False) == from_least(result._rotation)
    return lines


def with_positions(edges, positions):
    graph = networkx.Graph(edges)
    networkx.set_node_attributes(graph, dict(enumerate(positions)), "pos")
    return graph


def test_the_judge_sees_crossings_overlaps_and_touches():
    side = [(0, 0), (2, 0)]
    assert meetings([side, [(2, 0), (2, 2), (0, 0)]]) == []
    for other in [(1, -1), (1, 1)], [(0, 0), (1, 0)], [(1, 0), (1, 1)]:
        assert meetings([side, other]) == [(0, 1)]


@pytest.mark.parametrize(
    ("n", "target"),
    [(1, "2-edge"), *((n, t) for n in (3, 4, 5) for t in ("2-edge", "2-vertex")), (6, "2-vertex")],
)
@pytest.mark.slow
def test_all_small_plane_graphs(n, target):
    for rotation in plane_graphs(n):
        assert_drawn_truly(rotation, target)


@pytest.mark.parametrize("n", range(4, 9))
@pytest.mark.slow
def test_all_small_outerplane_graphs_sit_on_a_circle(n):
    for rotation in outerplane_graphs(n):
        result, drawn = assert_drawn_truly(rotation, "3-vertex")
        centre = [sum(axis) / n for axis in zip(*drawn.vertices, strict=True)]
        radii = [math.dist(centre, vertex) for vertex in drawn.vertices]
        assert max(radii) - min(radii) < 0.05
        for ends, line in zip(result.edges, drawn.new, strict=True):
            middle = shapely.LineString(line).interpolate(0.5, normalized=True).coords[0]
            assert (math.dist(centre, middle) > radii[0]) == (ends in result.outer_edges)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.slow
def test_random_families(family):
    for n, target in (11, "2-edge"), (24, "2-vertex"), (56, "2-edge"):
        rotation = FAMILIES[family](n, Random(n))
        assert_drawn_truly(rotation, "3-vertex" if family in OUTERPLANE else target)


@pytest.mark.slow
def test_nesting_too_deep_for_a_circle_packing():
    """Thirty triangles, each inside the last, and a leaf inside them all."""
    graph = networkx.cartesian_product(networkx.path_graph(30), networkx.cycle_graph(3))
    at = {(i, j): (30 - i) * complex(-0.5, 0.866) ** j for i, j in graph} | {"leaf": 0j}
    graph.add_edges_from([("leaf", (29, 0)), ("far", (0, 0)), ("near", (0, 1))])
    at |= {"far": 40, "near": 40j}
    rotation = {
        v: sorted(graph[v], key=lambda u: -math.atan2((at[u] - at[v]).imag, (at[u] - at[v]).real))
        for v in graph
    }
    assert_drawn_truly(rotation, "2-vertex")


@pytest.mark.parametrize("target", ["2-edge", "2-vertex"])
@pytest.mark.parametrize("file", ["Net2.geojson", "bubenec_streets.geojson"])
def test_real_networks(networks, file, target):
    result, _ = assert_drawn_truly(planeaug.read(networks / file), target)
    assert_courses_are_true(result)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_mazes_on_a_grid(seed):
    """Points in line with each other are the hard case for geometry."""
    random, grid = Random(seed), networkx.grid_2d_graph(6, 5)
    for ends in grid.edges:
        grid.edges[ends]["weight"] = random.random()
    maze = networkx.minimum_spanning_tree(grid)
    maze.add_edges_from(random.sample(list(grid.edges), seed))
    result, _ = assert_drawn_truly(maze, ["2-edge", "2-vertex"][seed % 2])
    assert_courses_are_true(result)


@pytest.mark.parametrize("width", [1e-2, 1e-5, 1e-8])
def test_a_new_edge_finds_its_way_through_a_narrow_hook(width):
    hook = [(0, 0), (1, 0), (1, 2 * width), (-1, 2 * width), (-1, -1), (0.9, width)]
    graph = with_positions([(0, 1), (1, 2), (2, 3), (3, 4), (1, 5)], hook)
    result, _ = assert_drawn_truly(graph, "2-vertex")
    assert_courses_are_true(result)


FLAT = with_positions([(0, 1), (1, 2)], [(0, 0), (1, 0), (2, 0)])


def zigzag(start, end):
    return [start, (2 * start + end) / 3 + 9j, (start + 2 * end) / 3 - 9j, end]


def test_a_curve_that_crosses_gives_way_to_its_first_course(monkeypatch):
    monkeypatch.setattr(routing, "smoothed", lambda lines, *_: [zigzag(lines[0][0], lines[0][-1])])
    result, _ = assert_drawn_truly(FLAT, "2-edge")
    assert_courses_are_true(result)


def test_a_first_course_that_crosses_is_owned_up_to(monkeypatch):
    def crossing(boundary, chords, *_):
        return [zigzag(boundary[a.point], boundary[b.point]) for a, b in chords]

    monkeypatch.setattr(routing, "first_courses", crossing)
    result = planeaug.augment(FLAT)
    assert "too narrow" in " ".join(Drawn(picture_of_result(result)).texts)
    assert courses(result) is None


def test_points_too_near_to_tell_apart_give_way():
    graph = with_positions([(0, 1), (1, 2)], [(0, 0), (1e-200, 0), (1, 1)])
    _, drawn = assert_drawn_truly(graph, "2-edge")
    assert "they are not used" in " ".join(drawn.texts)


def test_a_new_edge_is_straight_only_where_it_fits():
    bent = planeaug.augment(with_positions([(0, 1), (1, 2)], [(0, 0), (1, 1), (2, 0)]))
    assert assert_courses_are_true(bent) == [[(0, 0), (2, 0)]]
    flat = planeaug.augment(FLAT)
    assert len(assert_courses_are_true(flat)[0]) > 2


@pytest.mark.parametrize(("crs", "aspect"), [("EPSG:4326", 0.5), (None, 0.5), ("EPSG:3857", 1)])
def test_a_degree_of_longitude_is_half_as_long_at_sixty_north(crs, aspect):
    graph = with_positions([(0, 1), (1, 2)], [(10.5, 59.5), (11.5, 59.5), (11.5, 60.5)])
    graph.graph["crs"] = crs
    west, corner, north = Drawn(picture_of_result(planeaug.augment(graph))).vertices
    assert (corner[0] - west[0]) / (corner[1] - north[1]) == pytest.approx(aspect, abs=1e-3)


STAR = [[1, 2, 3, 4], [0], [0], [0], [0]]


def test_screen_coordinates_are_kept_and_still_read_clockwise():
    positions = [[0, 0], [0, -1], [3, 0], [0, 1], [-1, 0]]
    result, drawn = assert_drawn_truly({"rotation": STAR, "positions": positions}, "2-edge")
    centre, top, right, *_ = drawn.vertices
    assert right[0] - centre[0] == pytest.approx(3 * (centre[1] - top[1]), abs=0.1)
    assert len(courses(result)) == 2


@pytest.mark.parametrize(
    "positions",
    [[[0, 0], [0, 1], [0, -1], [1, 0], [-1, 0]], [[0, 0]] * 5, [[i, 0] for i in range(5)]],
)
def test_coordinates_that_contradict_the_rotation_give_way(positions):
    result, drawn = assert_drawn_truly({"rotation": STAR, "positions": positions}, "2-edge")
    assert "they are not used" in " ".join(drawn.texts)
    assert courses(result) is None


def test_no_courses_without_coordinates():
    assert courses(planeaug.augment(STAR)) is None
