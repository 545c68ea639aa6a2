"""Shapefile, GeoPackage, KML, and objects with features."""

import gzip
import sqlite3
import sys
from contextlib import closing

import geopandas
import networkx as nx
import pyproj
import pytest
import shapely
from exchange_samples import AT, EDGES, PLACEMARKS, frame, kml, placemark, shapefile_parts, zipped
from format_helpers import named_edges, pairs, plane, refusal, save_layer, saved

import planeaug
from planeaug.reading.objects import as_network

UTM = "EPSG:25832"


@pytest.mark.parametrize("name", ["a.shp", "a.shp.zip", "a.gpkg", "a.kml", "a.kmz", "a!b?c.gpkg"])
def test_a_layer_keeps_its_names_and_reference_system(tmp_path, name):
    crs = "EPSG:4326" if ".km" in name else UTM
    save_layer(frame(crs=crs), written := tmp_path / name.replace("!b?c", ""), "LIBKML")
    graph = plane(written.rename(tmp_path / name))
    assert named_edges(graph) == pairs(EDGES)
    assert (pyproj.CRS(graph.crs), graph.notes) == (pyproj.CRS(crs), [])


def test_a_folder_stands_for_its_only_shapefile(cli, tmp_path):
    frame().to_file(tmp_path / "pipes")
    assert named_edges(plane(tmp_path / "pipes")) == pairs(EDGES)
    assert (
        "also an input" in cli("plan", tmp_path / "pipes", "-o", tmp_path / "pipes/pipes.dbf").err
    )


def test_a_zipped_shapefile_may_lie_in_a_folder_and_shout(tmp_path):
    parts = {name.upper(): data for name, data in shapefile_parts(tmp_path, "../in/here/").items()}
    archive = saved(tmp_path, zipped({**parts, "__MACOSX/._tail.shp": "\0\5"}))
    assert named_edges(plane(archive, layer="tail")) == pairs(EDGES)


def test_two_shapefiles_of_one_name_go_by_their_folders(tmp_path):
    path = saved(
        tmp_path, zipped(shapefile_parts(tmp_path, "1/") | shapefile_parts(tmp_path, "2/"))
    )
    assert "2 layers have lines: 1/tail, 2/tail" in refusal(path)
    assert named_edges(plane(path, layer="2/tail")) == pairs(EDGES)


def test_the_only_layer_with_lines_is_the_default(tmp_path):
    path = tmp_path / "town.gpkg"
    geopandas.GeoSeries([shapely.Point(0, 0)], crs=UTM).to_file(path, layer="wells")
    assert "no layer has lines; the layers are: wells" in refusal(path)
    frame().to_file(path, layer="pipes")
    assert named_edges(plane(path)) == pairs(EDGES)
    assert named_edges(plane(saved(tmp_path, gzip.compress(path.read_bytes())))) == pairs(EDGES)
    frame(EDGES[:2]).to_file(path, layer="roads")
    assert "2 layers have lines: pipes, roads; choose one with --layer" in refusal(path)
    assert named_edges(plane(path, layer="roads")) == pairs(EDGES[:2])
    assert "'wells', which has no lines" in refusal(path, layer="wells")
    assert "'rails', which is not there" in refusal(path, layer="rails")


@pytest.mark.parametrize("content", ["a b\n", '{"rotation": [[]]}', "Bg\n", "<graphml/>"])
def test_other_formats_have_no_layers(tmp_path, content):
    assert "--layer goes with" in refusal(saved(tmp_path, content), layer="a")


def test_edits_that_a_gis_has_not_yet_merged_are_read(tmp_path):
    frame().to_file(path := tmp_path / "open.gpkg", layer="pipes", SPATIAL_INDEX="NO")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("DELETE FROM pipes WHERE target = 'd'")
        assert named_edges(plane(path)) == pairs(EDGES[:3])


def test_a_view_is_never_run(tmp_path):
    frame().to_file(path := tmp_path / "view.gpkg", layer="pipes")
    with closing(sqlite3.connect(path)) as database:
        database.executescript(
            """CREATE VIEW copy AS SELECT * FROM pipes;
            INSERT INTO gpkg_contents (table_name, data_type) VALUES ('copy', 'features');
            INSERT INTO gpkg_geometry_columns VALUES ('copy', 'geom', 'LINESTRING', 4326, 0, 0);"""
        )
    assert "layer copy is a view, and not read" in plane(path).notes


@pytest.mark.parametrize("part", ["shp", "shx", "dbf", "gpkg", "shp.zip"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, part):
    save_layer(frame(), path := tmp_path / f"a.{'shp' if len(part) == 3 else part}")
    saved(tmp_path, (tmp_path / f"a.{part}").read_bytes()[:-20], f"a.{part}")
    assert "cut short" in refusal(path)


def test_the_parts_of_a_shapefile_must_belong_together(tmp_path):
    frame().to_file(path := tmp_path / "a.shp")
    frame(EDGES[:3]).to_file(tmp_path / "b.shp")
    assert "dBASE table" in refusal(saved(tmp_path, (tmp_path / "a.dbf").read_bytes()))
    assert "name the .shp" in refusal(tmp_path / "a.shx")
    assert "name one of its Shapefiles" in refusal(tmp_path)
    (tmp_path / "b.dbf").replace(tmp_path / "a.dbf")
    assert "the .dbf has 3 rows for 4 shapes" in refusal(path)
    (tmp_path / "a.dbf").unlink()
    assert "no .dbf" in plane(path).notes[0]
    (tmp_path / "b.shx").replace(tmp_path / "a.shx")
    assert "the .shx lacks" in refusal(path)
    (tmp_path / "a.shx").unlink()
    assert ".shx is missing" in refusal(path)


def test_the_code_page_of_a_shapefile_is_not_guessed(tmp_path):
    at = {"Mühle": (0, 0), "b": (1, 1)}
    frame([("Mühle", "b")], at).to_file(path := tmp_path / "a.shp", encoding="cp1252")
    assert plane(path).names == ["Mühle", "b"]
    (tmp_path / "a.cpg").unlink()
    assert "--encoding" in refusal(path)
    assert plane(path, encoding="cp1252").names == ["Mühle", "b"]


def test_folders_of_kml_are_layers(tmp_path):
    inner = f"<Folder><name>new</name>{placemark('a', 'd')}</Folder>"
    path = saved(tmp_path, kml(f"<Folder><name>old</name>{PLACEMARKS}{inner}</Folder>"))
    assert "2 layers have lines: old, new" in refusal(path)
    assert named_edges(plane(path, layer="old")) == pairs(EDGES)


def test_gdal_is_sent_to_no_other_file(tmp_path):
    other = saved(tmp_path, kml(PLACEMARKS), "other.kml")
    link = f"<NetworkLink><Link><href>{other}</href></Link></NetworkLink>"
    assert "is not followed" in refusal(saved(tmp_path, kml(PLACEMARKS + link)))
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>'
    vrt = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    assert "no layer has lines" in refusal(saved(tmp_path, vrt, "a.kml"), format="gis")
    assert "no GeoPackage" in refusal(saved(tmp_path, zipped({"a.gpkg": vrt})))
    assert "damaged" in refusal(saved(tmp_path, zipped({"a.shp": vrt, "a.shx": vrt})))


BAD = [
    (kml(PLACEMARKS.replace("10.5,50.0", "10.5;50.0")), "line 4: '10.5;50.0,0' is not longitude"),
    (zipped({"a.kml": '<!DOCTYPE kml [<!ENTITY a "b">]><kml/>'}), "a.kml: line 1: XML entity"),
    (zipped({"a.kml": " " * (17 << 20)}), "expands more than the limit"),
    (b"SQLite format 3\0" + bytes(200), "damaged"),
]


@pytest.mark.parametrize(("content", "cause"), BAD, ids=[cause for _, cause in BAD])
def test_a_refusal_names_the_cause(tmp_path, content, cause):
    assert cause in refusal(saved(tmp_path, content))


def test_without_the_extra_one_line_says_what_to_install(cli, tmp_path, monkeypatch):
    path = saved(tmp_path, zipped(shapefile_parts(tmp_path)))
    monkeypatch.setitem(sys.modules, "pyogrio.raw", None)
    assert named_edges(plane(saved(tmp_path, kml(PLACEMARKS), "a.kml"))) == pairs(EDGES)
    for words in ("solve", path), ("plan", "missing.json", "-o", tmp_path / "links.gpkg"):
        ran = cli(*words)
        assert (ran.code, ran.err.count("\n")) == (2, 1)
        assert "pip install pyogrio" in ran.err


def test_each_question_takes_a_frame():
    lines = frame(crs=UTM)
    result = planeaug.augment(lines)
    assert len(result.edges) == len(planeaug.optimum(lines).edges) == 1
    assert planeaug.check(lines, result.edges)
    plan = planeaug.plan(lines)
    assert (plan.units, plan.length) == ("plane", pytest.approx((0.25**2 + 1) ** 0.5))
    assert "25832" in plan.__geo_interface__["crs"]["properties"]["name"]


def test_the_ends_may_be_in_the_index_of_a_frame():
    lines = frame(ends=("u", "v")).set_index(["u", "v"])
    lines[7] = None
    assert sorted(as_network(lines).names) == list("abcd")


@pytest.mark.parametrize(
    "given",
    [
        frame().geometry,
        frame().__geo_interface__,
        shapely.MultiLineString([[AT[u], AT[v]] for u, v in EDGES]),
    ],
    ids=lambda given: type(given).__name__,
)
def test_anything_with_features_is_a_network(given):
    assert len(planeaug.augment(given).edges) == planeaug.plan(given).bridges_before == 1


def test_a_milepost_is_no_height():
    lines = ["LINESTRING M (0 0 0, 1 0 500, 2 0 900)", "LINESTRING M (1 0 0, 1 1 500)"]
    roads = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkt(lines))
    assert len(as_network(roads).components()) == len(as_network(roads.geometry).components()) == 1


def test_a_frame_without_geometry_is_bad_input():
    with pytest.raises(planeaug.InvalidInput, match="gives no features"):
        planeaug.plan(geopandas.GeoDataFrame({"a": [1]}))


@pytest.mark.parametrize("crs", [25832, pyproj.CRS(UTM), {"properties": {"name": UTM}}], ids=str)
def test_the_reference_system_of_a_networkx_graph(crs):
    assert as_network(nx.Graph([((0, 0), (1, 1))], crs=crs)).crs == UTM


@pytest.mark.parametrize(
    "edges",
    [[(0, 1), (1, 2), (2, 0)], EDGES, {(0, 1)}, [(0, 1, 2.5)], nx.cycle_graph(4).edges],
    ids=range(5),
)
def test_a_list_of_edges_is_named_as_such(edges):
    with pytest.raises(planeaug.InvalidInput, match=r"a list of edges.*networkx\.Graph"):
        planeaug.augment(edges)


def test_the_rotation_of_a_cycle_is_no_list_of_edges():
    assert planeaug.augment([(1, 2), (2, 0), (0, 1)]).edges == []
