"""Units, lengths on the globe, and the antimeridian."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from planning_reference import drawing, path, tiny_networks

from planeaug import InvalidInput, plan, read
from planeaug.planning.antimeridian import cut

DEGREE_OF_EQUATOR = 6378137 * math.pi / 180  # WGS 84 defines the radius


def arch(west, east, crs=None, south=0):
    return path((west, south), (west, south + 5.5), (east, south + 5.5), (east, south), crs=crs)


@pytest.mark.parametrize(
    ("network", "units", "reason"),
    [
        (arch(10, 11), "degrees", "a guess: no reference system, and all coordinates are in range"),
        (arch(500, 501), "plane", "out of range for degrees; --units degrees overrules it"),
        (path((10, 50), (11, 50), (11, 51)), "plane", "whole numbers"),
        (path((0.1, 0.2), (0.9, 0.3), (0.5, 0.8)), "plane", "between -4 and 4"),
        (arch(10, 11, "EPSG:25832"), "plane", "ETRS89 / UTM zone 32N"),
        (arch(10, 11, "EPSG:3857"), "plane", "exceed those on the ground"),
        (arch(10, 11, "+init=epsg:4326"), "degrees", "WGS 84"),
        (arch(500, 501, "foo"), "plane", "'foo' is no known reference system"),
        (arch(500, 501, "EPSG:0"), "plane", "'EPSG:0' is no known reference system"),
    ],
)
def test_the_plan_says_which_units_and_why(network, units, reason):
    result = plan(network)
    assert result.units == units
    assert reason in result.units_reason


@pytest.mark.parametrize(
    ("network", "units", "length", "unit"),
    [
        (arch(10, 11), None, DEGREE_OF_EQUATOR, "metre"),
        (arch(10, 11), "plane", 1, None),
        (arch(10, 11, "EPSG:4326"), "plane", 1, None),
        (arch(10, 11, "EPSG:25832"), "degrees", DEGREE_OF_EQUATOR, "metre"),
        (arch(10, 11, "EPSG:2263"), None, 1, "US survey foot"),
        (arch(10, 11, "EPSG:4807"), None, 6378249.2 * math.pi / 200, "metre"),  # in grads
        (arch(179.5, -179.5), None, DEGREE_OF_EQUATOR, "metre"),
        (arch(179.5, 180.5), "degrees", DEGREE_OF_EQUATOR, "metre"),
        (arch(359.5, 0.5), "degrees", DEGREE_OF_EQUATOR, "metre"),
    ],
)
def test_lengths(network, units, length, unit):
    result = plan(network, units=units)
    assert result.links == [(0, 3, pytest.approx(length, rel=1e-12))]
    assert result.length_unit == unit


def test_nearness_and_the_longest_link_are_in_metres():
    """At 80° north, 2 lies 39 km east of 0, and 1 lies 56 km north but nearer in degrees."""
    network = drawing([(10, 80), (10, 80.5), (12, 80)], [(0, 1, (9, 80.2)), (1, 2)])
    for limits in {"neighbours": 1}, {"max_length": 40_000}:
        assert [link[:2] for link in plan(network, **limits).links] == [(0, 2)]
    assert plan(network, max_length=38_000).links == []


def test_swapped_coordinates_are_refused():
    with pytest.raises(InvalidInput, match=r"\(35, 139\) is not on the globe; swap x and y"):
        plan(arch(35, 36, "EPSG:4326", south=139))


def moved(network, west, lowest):
    """On a grid of quarter degrees, with longitudes from `lowest` to `lowest` + 360."""

    def move(point):
        return point and ((west + point[0] / 4 - lowest) % 360 + lowest, 40 + point[1] / 4)

    edges = [(u, v, *map(move, bends)) for u, v, bends in network.edges]
    return drawing(list(map(move, network.positions)), edges, "EPSG:4326")


@pytest.mark.slow
@settings(max_examples=120)
@given(
    tiny_networks(),
    st.sampled_from([(179.75, -180), (179.5, -179.9), (179.125, -180), (179.5, 0), (359.5, 0)]),
)
def test_turning_the_globe_changes_nothing(network, place):
    here, there = plan(moved(network, 20, -180)), plan(moved(network, *place))
    assert (there.candidates, len(there.unprotected)) == (here.candidates, len(here.unprotected))
    assert there.length == pytest.approx(here.length)


@pytest.mark.parametrize(
    ("start", "end", "parts"),
    [
        ((170, 0), (175, 4), [[(170, 0), (175, 4)]]),
        ((179, 0), (-177, 4), [[(179, 0), (180, 1)], [(-180, 1), (-177, 4)]]),
        ((-177, 4), (179, 0), [[(-177, 4), (-180, 1)], [(180, 1), (179, 0)]]),
        ((359, 0), (1, 4), [[(359, 0), (360, 2)], [(0, 2), (1, 4)]]),
        ((180, 0), (-179, 4), [[(-180, 0), (-179, 4)]]),
        ((179, 0), (-180, 4), [[(179, 0), (180, 4)]]),
    ],
)
def test_output_is_cut_at_the_antimeridian(start, end, parts):
    assert cut(start, end, 360) == parts


def test_a_line_that_geojson_has_cut_is_one_line(tmp_path):
    parts = [[[179.5, 0], [179.5, 5], [180, 5]], [[-180, 5], [-179.5, 5], [-179.5, 0]]]
    file = tmp_path / "cut.geojson"
    file.write_text(json.dumps({"type": "MultiLineString", "coordinates": parts}))
    result = plan(read(file))
    assert (result.length, result.unprotected) == (pytest.approx(DEGREE_OF_EQUATOR), [])
    assert result.__geo_interface__["features"][0]["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [[(179.5, 0), (180, 0)], [(-180, 0), (-179.5, 0)]],
    }
