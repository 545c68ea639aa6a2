"""Vertices of high degree: the picture stays true, and the work stays small."""

from random import Random

import pytest
import shapely
from svg_geometry import Drawn, assert_plane_with_rotation

import planeaug
from planeaug.cli import figures
from planeaug.model.graph import PlaneGraph
from planeaug.support.ticker import Ticker
from planeaug.writing.drawing import page_of, picture, picture_of_result
from planeaug.writing.drawing.narrowest import narrowest


def two_hubs(n):
    return [[*range(2, n + 2)], [*range(n + 1, 1, -1)], *([0, 1] for _ in range(n))]


@pytest.mark.parametrize("count", [3, 40, 400])
@pytest.mark.parametrize("seed", range(4))
def test_the_narrowest_place_is_the_one_that_geos_finds(count, seed):
    random = Random(seed)
    points = [complex(random.uniform(0, 99), random.uniform(0, 99)) for _ in range(2 * count)]
    lines = [
        [points[0] if i % 2 else points[i], points[-i], points[-i - 1]] for i in range(1, count)
    ]
    drawing = shapely.MultiLineString([[(p.real, p.imag) for p in line] for line in lines])
    least = shapely.minimum_clearance(drawing)
    assert narrowest(lines, at_most=200) == pytest.approx(least, rel=1e-6)
    assert narrowest(lines, at_most=least / 2) == least / 2


def test_large_hubs_are_not_relaxed_and_their_neighbours_get_room():
    rotation, steps = two_hubs(400), []
    page_of(PlaneGraph(rotation), [], None, None, progress=steps.append)
    assert steps == ["painting"]
    middle = Drawn(picture(PlaneGraph(rotation), [], None, None)).vertices[2:]
    assert shapely.minimum_clearance(shapely.MultiPoint(middle)) > 2


@pytest.mark.slow
def test_a_large_star_is_drawn_truly():
    result = planeaug.augment([[*range(1, 421)], *([0] for _ in range(420))])
    assert_plane_with_rotation(picture_of_result(result), result.rotation)


def test_a_drawing_shows_its_progress(cli, write, monkeypatch):
    monkeypatch.setattr(figures, "Ticker", lambda quiet_for: Ticker())
    ran = cli("draw", write("graph.json", {"rotation": two_hubs(4)}))
    assert ran.err.startswith("drawing: placing the vertices, round 1 of")
