"""Which lines meet, which are one, and where they run."""

import json
from pathlib import Path

import networkx as nx
import pytest
import shapely
from format_helpers import refusal, saved
from format_samples import collection, feature, graphml

import planeaug
from planeaug.reading.parsing.records import crs_name

MISREAD = Path(__file__).parent / "misread"
RING = [[(0, 0), (400, 0)], [(400, 0), (400, 300)], [(400, 300), (0, 300)], [(0, 300), (0, 0)]]


def counts(network):
    """Vertices, edges and bridges."""
    bridges = list(nx.bridges(nx.MultiGraph(edge[:2] for edge in network.edges)))
    return len(network.names), len(network.edges), len(bridges)


def as_geojson(lines, rows):
    return collection(*(feature("LineString", x, **r) for x, r in zip(lines, rows, strict=True)))


def as_table(lines, rows):
    body = (
        ",".join([*map(str, row.values()), f'"{shapely.LineString(line).wkt}"'])
        for line, row in zip(lines, rows, strict=True)
    )
    return "\n".join([",".join([*rows[0], "WKT"]), *body])


@pytest.fixture(params=[as_geojson, as_table])
def read(request, tmp_path):
    def read(lines, rows=None, **options):
        text = request.param(lines, rows or [{"use": "road"}] * len(lines))
        return planeaug.read(saved(tmp_path, text), **options)

    return read


def ends(*pairs):
    return [{"start": u, "end": v} for u, v in pairs]


@pytest.mark.parametrize(
    ("name", "expected", "words"),
    [
        ("cross-streets.geojson", (4, 4, 0), "--join ids"),
        ("listed-twice.geojson", (5, 5, 1), "1 repeat"),
        ("overpass.geojson", (4, 3, 3), "--no-heights"),
        ("tee.geojson", (5, 5, 1), "1 dead end on or next to a line"),
        ("undershoot.geojson", (5, 4, 4), "(500000, 5400000.002); --snap 0.004"),
        ("undirected-twins.gml", (2, 2, 0), "hide 1 bridge"),
    ],
)
def test_the_graph_and_the_note_reach_the_planner(cli, name, expected, words):
    assert counts(planeaug.read(MISREAD / name)) == expected
    assert words in cli("plan", MISREAD / name).out


@pytest.mark.parametrize(
    ("name", "flags", "bridges"),
    [
        ("cross-streets.geojson", "--join ids", 2),
        ("overpass.geojson", "--no-heights", 2),
        ("tee.geojson", "--snap 0", 0),
        ("undershoot.geojson", "--snap 0.004", 0),
        ("undirected-twins.gml", "--fold-twins", 1),
    ],
)
def test_the_flag_gives_the_other_reading(cli, name, flags, bridges):
    document = cli("plan", MISREAD / name, *flags.split(), "--json").documents[0]
    assert document["bridges_before"] == bridges


@pytest.mark.parametrize(
    "values",
    [[(0, 1), (1, 2), (2, 0)], [(0, 0.4), (0, 0.3), (0, 0.4)], [(1, 9), (11, 19), (21, 29)]],
)
def test_mileposts_and_house_numbers_are_no_ids(read, values):
    network = read(RING[:3], ends(*values))
    assert (counts(network), network.has_ids) == ((4, 3, 3), False)


def test_ids_that_keep_their_places_decide_without_a_note(read):
    lines = [[(x + 0.3, y) for x, y in RING[0]], RING[1][::-1], *RING[2:]]
    network = read(lines, ends("ab", "bc", "cd", "da"))
    assert (network.names, counts(network), network.notes) == (list("abcd"), (4, 4, 0), [])


@pytest.mark.parametrize(
    "again",
    [
        [[(700, 500), (550, 400), (400, 300)]],
        [[(400, 300), (500, 366.667), (700, 500)]],
        [[(400, 300), (475, 350), (700, 500)], [(400, 300), (550, 400), (625, 450), (700, 500)]],
    ],
)
def test_a_further_point_makes_no_second_road(read, again):
    lines = [*RING, [(400, 300), (700, 500)], *again]
    assert counts(read(lines)) == (5, 5, 1)
    assert counts(read(lines, ends("ab", "bc", "cd", "da", *["ce"] * (len(lines) - 4)))) == (
        5,
        5,
        1,
    )


def test_a_road_beside_another_is_a_second_one(read):
    assert counts(read([[(0, 0), (400, 0)], [(0, 0), (200, 1), (400, 0)]])) == (2, 2, 0)


def test_cables_that_share_a_trench_and_part_get_no_junction(read):
    assert counts(read([[(0, 0), (400, 0)], [(0, 0), (200, 0), (200, 90)]])) == (3, 2, 2)


def test_a_street_name_tells_no_twins_apart_and_an_id_does(read):
    lines = [*RING[:2], RING[1]]

    def rows(column, *labels):
        return [e | {column: x} for e, x in zip(ends("ab", "bc", "bc"), labels, strict=True)]

    assert counts(read(lines, rows("name", "High St", "High St", "B27"))) == (3, 2, 2)
    network = read(lines, rows("id", 1, 2, 3))
    assert counts(network) == (3, 3, 1)
    assert "hide 1 bridge" in network.notes[0]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("graph [ multigraph 1 edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]", 2),
        (
            "graph [ directed 1 edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]",
            1,
        ),
        ('{"directed": false, "edges": [[0, 1], [1, 0]]}', 2),
        ('{"directed": true, "edges": [[0, 1], [1, 0]]}', 1),
        *(
            (
                f'<graphml><graph edgedefault="{kind}"><edge source="0" target="1"/>'
                '<edge source="1" target="0"/></graph></graphml>',
                count,
            )
            for kind, count in (("undirected", 2), ("directed", 1))
        ),
    ],
)
def test_only_a_directed_edge_has_a_reverse(tmp_path, text, count):
    assert len(planeaug.read(saved(tmp_path, text)).edges) == count


@pytest.mark.parametrize(("height", "expected"), [(8, (4, 2, 2)), (0.4, (5, 4, 4))])
def test_only_a_clear_difference_in_height_parts_lines(read, height, expected):
    lines = [[(x, 0, 0) for x in (-9, 0, 9)], [(0, y, height) for y in (-9, 0, 9)]]
    assert counts(read(lines)) == expected


def test_a_riser_joins_two_heights(read):
    lines = [[(0, 0, 0), (9, 0, 0)], [(9, 0, 0), (9, 0, 8), (9, 9, 8)], [(9, 0, 8), (20, 0, 8)]]
    assert counts(read(lines)) == (4, 3, 3)


def test_distances_along_lines_are_no_heights(read, tmp_path):
    network = read([[(*start, 0), (*end, 400)] for start, end in RING])
    assert counts(network) == (4, 4, 0)
    assert "--heights" in network.notes[0]
    measured = 'wkt\n"LINESTRING M (0 0 0, 9 0 9)"\n"LINESTRING M (9 0 0, 9 9 9)"\n'
    assert counts(planeaug.read(saved(tmp_path, measured))) == (3, 2, 2)


@pytest.mark.parametrize(
    "lines",
    [
        [*RING, [(200, -200), (200, -0.2)]],
        [*RING, [(200, -200), (200, 0.2)]],
        [[(0, 0), (400, 0), (400, 300), (200, 300), (200, 0.2)]],
    ],
)
def test_the_snap_value_in_the_note_joins_the_ends(read, lines):
    assert "--snap 0.4 " in read(lines).notes[0]
    snapped = read(lines, snap=0.4)
    assert counts(snapped)[2] == 1
    assert len(snapped.components()) == len(snapped.notes) == 1


def test_a_short_stub_is_no_near_miss(read):
    assert read([*RING, [(0, 0), (-0.1, -0.1)]]).notes == []


def test_no_link_crosses_a_pipes_real_course():
    network = planeaug.read(MISREAD / "pipe-bends.json")
    at = dict(zip(network.names, network.positions, strict=True))
    pipe = shapely.LineString([(400, 0), (-200, 150), (400, 300)])
    assert network.edges[1].bends == ((-200, 150),)
    links = [shapely.LineString([at[u], at[v]]) for u, v, _ in planeaug.plan(network).links]
    assert not any(link.crosses(pipe) for link in links)


def test_bends_in_a_table_follow_a_pipe_that_runs_backwards(tmp_path):
    saved(tmp_path, "name,x,y\nA,0,0\nB,9,0\n", "nodes.csv")
    rows = 'start_node_name,end_node_name,vertices\nB,A,"[(6.0, 1.0), (3.0, 2.0)]"\n'
    assert planeaug.read(saved(tmp_path, rows, "links.csv")).edges[0].bends == ((3, 2), (6, 1))


def test_every_feature_is_in_the_graph_or_in_a_note(tmp_path):
    inner = [{"type": "LineString", "coordinates": line} for line in RING]
    text = collection(
        {"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": inner}},
        {"type": "Feature", "geometry": None},
        feature("LineString", []),
        feature("Point", (7, 7)),
        feature("Point", []),
        feature("MultiPoint", [(0, 0)], id="corner"),
        feature("MultiPolygon", []),
    )
    network = planeaug.read(saved(tmp_path, text))
    assert (counts(network), network.names[0]) == ((4, 4, 0), "corner")
    assert [note.split()[0] for note in network.notes] == ["1", "3", "1"]
    assert all(f"feature {i}" in note for i, note in zip("324", network.notes, strict=True))


def test_a_link_without_geometry_is_a_link(tmp_path):
    switch = {"type": "Feature", "properties": {"start": "d", "end": "a"}, "geometry": None}
    document = json.loads(as_geojson(RING[:3], ends("ab", "bc", "cd")))
    assert counts(planeaug.read(saved(tmp_path, collection(*document["features"], switch)))) == (
        4,
        4,
        0,
    )


def test_an_overpass_is_refused_by_solve_with_its_cause():
    assert "different heights" in refusal(MISREAD / "overpass.geojson")


@pytest.mark.parametrize(
    "given",
    [
        {"init": "epsg:32632"},
        {"no_defs": True, "init": "epsg:32632"},
        "{'init': 'epsg:32632'}",
        "{u'init': u'epsg:32632', 'no_defs': True}",
        "+init=epsg:32632 +no_defs",
    ],
)
def test_the_reference_systems_of_older_osmnx(given):
    assert crs_name(given) == "EPSG:32632"


def test_a_reference_system_that_changes_its_unit_is_kept_whole():
    assert crs_name("+init=epsg:32632 +units=ft") == "+init=epsg:32632 +units=ft"


def test_the_default_of_a_graphml_key_without_a_name(tmp_path):
    keys = '<key id="x" for="node"/><key id="y" for="node"><default>5</default></key>'
    body = '<node id="a"><data key="x">1</data></node>'
    assert planeaug.read(saved(tmp_path, graphml(body, keys))).positions == [(1, 5)]
