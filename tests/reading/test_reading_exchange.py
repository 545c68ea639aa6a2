"""Pajek, GEXF, LEDA, Matrix Market and EPANET: the graph in the file, or the cause of a refusal."""

import gzip
import pickle
import tracemalloc

import networkx as nx
import pytest
import shapely
from exchange_samples import EDGES, EPANET, GEXF, LEDA, MTX, PAJEK, TEXT_FILES, zipped
from format_helpers import named_edges, pairs, plane, refusal, saved

import planeaug
from planeaug.reading.formats.detect import document_format, format_of

NUMBERED = [("abcd".index(u) + 1, "abcd".index(v) + 1) for u, v in EDGES]
BANNER = "%%MatrixMarket matrix coordinate real general\n"
SAVED_AS = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "wide": lambda text: text.encode("utf-16"),
    "gzipped": lambda text: gzip.compress(text.encode()),
}


def edges_of(network):
    return sorted(sorted((network.names[u], network.names[v])) for u, v, _ in network.edges)


@pytest.mark.parametrize("how", SAVED_AS)
@pytest.mark.parametrize("name", TEXT_FILES)
def test_the_content_alone_tells_the_format(tmp_path, name, how):
    graph = plane(saved(tmp_path, SAVED_AS[how](TEXT_FILES[name])))
    assert named_edges(graph) == pairs(NUMBERED if name.endswith("mtx") else EDGES)


@pytest.mark.parametrize(("mark", "text"), [("%", PAJEK), ("#", LEDA), (";", EPANET)])
def test_long_comments_do_not_hide_the_format(tmp_path, mark, text):
    assert named_edges(plane(saved(tmp_path, f"{mark} a remark\n" * 999 + text))) == pairs(EDGES)


def test_leda_as_networkx_reads_it(tmp_path):
    assert named_edges(plane(saved(tmp_path, LEDA))) == pairs(nx.parse_leda(LEDA).edges)


READ = [
    (PAJEK.replace('"b"', '"a"'), NUMBERED, "does not tell them apart"),
    (LEDA.replace("{b}", "{a}"), NUMBERED, "does not tell them apart"),
    (LEDA.replace("-2\n", "").replace("{7}", "{x y}") + "GraphWin 1.4\n1 2\n", EDGES, ""),
    ("*vertices 3\n*arcs\n1 2\n2 1\n2 3\n", [(1, 2), (2, 3)], "1 pair of opposite arcs"),
    ("*vertices 2\n*edges\n1 2\n2 1\n", [(1, 2), (1, 2)], "hide 1 bridge"),
    ("*vertices 2\n*edges\n1 2\n*arcs\n2 1\n", [(1, 2), (1, 2)], "hide 1 bridge"),
    ("*Vertices 3\n*Edgeslist\n1 2 3\n2 1\n3 1\n", [(1, 2), (1, 3)], "2 pairs"),
    ("*Vertices 3 1\n*Matrix\n1 0.5\n", [(1, 2), (1, 3)], ""),
    ('*Vertices 3\n*Arcs :1 "a"\n1 2\n*Arcs :2 "b"\n2 3\n', [(1, 2), (2, 3)], "2 relations"),
    ("*Vertices 2\n*Edges\n1 2 1 [3-4]\n", [(1, 2)], "times, as in line 3"),
    ("*Network n\n" + PAJEK + "*Partition p\n*Vertices 4\n1\n1\n2\n2\n", EDGES, ""),
    (BANNER + "2 2 3\n1 1 4\n1 2 -1\n2 1 -1\n", [(1, 2)], "1 entry on the diagonal"),
    (BANNER + "2 2 2\n1 2 1\n1 2 -1", [(1, 2)], "any entry"),
    (MTX.replace("1.5", "0").replace("real", "pattern"), NUMBERED, ""),
    (
        GEXF.replace("</edges>", '<edge source="d" target="c"/></edges>'),
        [*EDGES, ("c", "d")],
        "hide 1 bridge",
    ),
    (GEXF.replace("<graph ", '<graph mode="dynamic" '), EDGES, "times ignored"),
    (EPANET.replace("[PUMPS]", " p5 c b 1 1 1\n[Pump]"), [*EDGES, ("b", "c")], ""),
    (EPANET.replace("Open", "Closed", 1), EDGES, "1 edge with 'status' 'Closed' counted"),
    (EPANET.replace("[VALVES]", "[VALVS]"), EDGES, ""),  # EPANET looks at four letters
    (EPANET.replace("[VALVES]", "[VLVS]"), EDGES[:3], "[VLVS], from line 17"),
    (EPANET.replace("p1 300", "p9 300"), EDGES, "1 row of [VERTICES] ignored"),
    ("North zone\n" + EPANET, EDGES, "what precedes the first section ignored, from line 1"),
    (EPANET.replace("[END]", ""), EDGES, "may be cut short"),
]


@pytest.mark.parametrize(("text", "edges", "note"), READ, ids=range(len(READ)))
def test_nothing_is_merged_or_dropped_in_silence(tmp_path, text, edges, note):
    network = planeaug.read(saved(tmp_path, text))
    assert edges_of(network) == sorted(map(sorted, edges))
    assert note in " ".join(network.notes) if note else network.notes == []


@pytest.mark.parametrize(
    "text",
    [
        PAJEK + "*Edges\n4 3\n",
        LEDA.replace("4\n1 2", "5\n4 3 0 |{7}|\n1 2"),
        GEXF.replace("</edges>", '<edge source="d" target="c"/></edges>'),
        EPANET.replace("[PUMPS]", " p5 d c 1 1 1\n[PUMPS]"),
    ],
    ids=["Pajek", "LEDA", "GEXF", "EPANET"],
)
def test_the_flag_that_the_note_on_twins_names_folds_them(tmp_path, text):
    path = saved(tmp_path, text)
    assert edges_of(planeaug.read(path)) == sorted(map(sorted, [*EDGES, ("c", "d")]))
    assert "--fold-twins" in " ".join(planeaug.read(path).notes)
    assert edges_of(planeaug.read(path, fold_twins=True)) == sorted(map(sorted, EDGES))


REFUSED = [
    (PAJEK.replace("Vertices 4", "Vertices 3"), "line 1 promises 3 vertices, but the file has 4"),
    (PAJEK.replace("2 3 1", "2 5 1"), "line 9 names 5, which is not among the vertices"),
    (PAJEK.replace("2 3 1", "2"), "line 9: an edge needs two vertices"),
    (PAJEK.replace("*Edges\n", "*Edge\n"), "line 8: *edge is no heading"),
    (PAJEK.replace('2 "b"', '1 "b"'), "repeated vertex id"),
    ("*Vertices 2\n*Matrix\n0 1\n1", "promises 4 entries, but the file has 3"),
    ("My network\n" + PAJEK, "line 1: expected *Vertices"),
    (PAJEK * 2, "several graphs"),
    (LEDA.replace("4\n1 2", "3\n1 2"), "line 11 promises 3 edges, but the file has 4"),
    (LEDA.replace("|{d}|\n", ""), "line 6 promises 4 vertices, but the file has 3"),
    (LEDA[:-12], "line 11 promises 4 edges"),
    (
        MTX.replace("1.5", "0.0"),
        "1 stored zero, which may or may not be edges; the first is in line 4",
    ),
    (MTX.replace("4 4 4", "4 5 4"), "the matrix is 4 by 5"),
    (MTX.replace("4 4 4", "4 4 3"), "promises 3 entries, but the file has 4"),
    (MTX.replace("1.5", "0,5"), "line 4: expected 3 numbers"),
    (MTX.replace("2 1 ", "2 0 "), "line 4 names 0"),
    (GEXF.replace('count="4"', 'count="5"'), "line 4 promises 5 nodes"),
    (GEXF.replace('target="d"', 'target="e"'), "line 14 names e"),
    (GEXF.replace('id="b"', 'id="a"'), "repeated vertex id"),
    ("<!--" * 100_000, "broken XML at line 1"),
    (GEXF[:-30], "broken XML"),
    ('<!DOCTYPE gexf [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><gexf>&b;</gexf>', "XML entity"),
    ("<gexf>\n" + "<a>" * 200, "deeper than the limit"),
    (EPANET.replace("p2 b c", "p1 b c"), "line 12 and line 13 both have the link p1"),
    (EPANET.replace("p2 b c", "p2 b x"), "line 13 names x"),
    (EPANET.replace(" b 400", " a 400"), "line 20 gives node a a second position"),
    (EPANET.replace("400 0", "400,5 0"), "line 20: a position is two finite numbers"),
    (EPANET * 2, "follows [END]"),
    (EPANET.replace("PIPES", "CONDUITS"), "SWMM"),
    ("// made by a tool\ndigraph G\n{a->b}", "Graphviz DOT"),
    ('<?xml version="1.0"?>\n<!-- <kml> -->\n<osm version="0.6"/>', "OpenStreetMap XML"),
    (b"\0\0\0\x0d\n\tOSMHeader\x18", "OpenStreetMap PBF"),
    ('<gpx version="1.1"></gpx>', "GPX"),
    ("<OGRVRTDataSource><OGRVRTLayer/></OGRVRTDataSource>", "GDAL VRT"),
    ("<recipe><egg/></recipe>", "the XML is <recipe>"),
    ("  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "DXF"),
    ('{"type": "Topology", "objects": {}}', "TopoJSON"),
    ('{"geometryType": "esriGeometryPolyline", "features": []}', "Esri JSON"),
    (b"PAR1\x15\x04\x15\0", "Parquet"),
    (zipped({"xl/workbook.xml": ""}), "Excel workbook"),
    (zipped({"edges.csv": "a,b"}), "unpack it"),
    *((pickle.dumps(nx.path_graph(3), protocol), "pickle") for protocol in (2, 4, 5)),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_refusal_names_the_cause(tmp_path, content, cause):
    assert cause in refusal(saved(tmp_path, content))


@pytest.mark.parametrize("n", [10**9, 10**7])
@pytest.mark.parametrize(
    "text",
    [
        "*Vertices {n}\n*Edges\n1 2\n",
        "*Vertices {n}\n*Matrix\n0\n",
        "LEDA.GRAPH\nvoid\nvoid\n-1\n{n}\n",
        BANNER + "{n} {n} 1\n1 2 1\n",
        BANNER + "2 2 {n}\n1 2 1\n",
        "%%MatrixMarket matrix array real general\n{n} {n}\n1\n",
        '<gexf><graph><nodes count="{n}"/></graph></gexf>',
    ],
)
def test_a_false_promise_allocates_nothing(tmp_path, text, n):
    path = saved(tmp_path, text.format(n=n))
    assert "promises" in refusal(path)  # which also loads the reader
    tracemalloc.start()
    try:
        refusal(path)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "text",
    [
        "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n",
        "*a *b\n*b *c\n",
        "*network *edges\n*edges *vertices\n",
        "[1] [2]\n[2] [3]\n",
        "[0, 1],[1, 1]\n[1, 1],[1, 2]\n",
        "[PIPES] [TANKS]\n[TANKS] b\n",
        "%a %b\n%b c\n",
        "<a> <b>\n<b> <c>\n",
        "<5 5-9\n5-9 >9\n",
        "PAR1 PAR2\n",
        "graph b {}\nb c {}\n",
        'graph b {"weight": 1}\n',
        "Eric Dan\nDan\n",
        "1: 2 3\n2: 1\n3: 1\n",
        "N=2\n0: 1 -1\n1: 0 -1\n",
        "c\nc a ring\np edge 2 1\ne 1 2\n",
        "p tw 2 1\n1 2\n",
    ],
)
def test_tables_and_lists_are_not_taken_for_another_format(text):
    assert document_format(text, format_of(text.encode(), "utf-8", "input")) == "csv"


def test_a_brace_in_gml_does_not_make_it_dot():
    assert format_of(b'graph [ node [ id 1 label "{a}" ] ]', "utf-8", "input") == "gml"


def test_a_planar_map_keeps_its_embedding(tmp_path):
    arcs = ["1 2 5", "1 4 7", "1 3 6", "1 5 8", "2 1 1", "3 1 3", "4 1 2", "5 1 4"]
    text = "LEDA.GRAPH\nvoid\nvoid\n-1\n5\n" + "|{}|\n" * 5 + "8\n" + " |{}|\n".join([*arcs, ""])
    graph = plane(saved(tmp_path, text))
    assert graph.fixed
    assert [graph.name(v) for v in graph.rotation[0]] == [5, 3, 4, 2]


def test_a_pipe_keeps_its_bends_whichever_way_it_runs(tmp_path):
    for text, xs in (EPANET, [100, 300]), (EPANET.replace("p1 a b", "p1 b a"), [300, 100]):
        network = planeaug.read(saved(tmp_path, text))
        assert network.course(network.edges[0]) == [(0, 0), *((x, -50) for x in xs), (400, 0)]


@pytest.mark.parametrize(("word", "unit"), [("Feet", "foot"), ("METERS", "metre"), ("None", None)])
def test_the_map_of_a_water_network_names_its_unit(tmp_path, word, unit):
    text = EPANET.replace("[END]", f"[BACKDROP]\n UNITS {word}\n[END]")
    assert planeaug.plan(planeaug.read(saved(tmp_path, text))).length_unit == unit


@pytest.mark.parametrize(
    ("name", "counts"),
    [("Net2.inp", (36, 40, 21)), ("ky4.inp", (964, 1158, 368)), ("bubenec.gpkg", (29, 35, 14))],
)
def test_published_counts(networks, name, counts):
    network = planeaug.read(networks / name)
    graph = nx.MultiGraph([edge[:2] for edge in network.edges])
    assert (len(network.names), len(network.edges), len(list(nx.bridges(graph)))) == counts


@pytest.mark.slow
def test_no_link_crosses_the_real_course_of_a_pipe(networks):
    rows = {}
    for section in (networks / "ky4.inp").read_text().split("\n[")[1:]:
        name, *lines = section.splitlines()
        rows[name.strip("] ")] = [w for line in lines if (w := line.partition(";")[0].split())]
    at = {v: (float(x), float(y)) for v, x, y in rows["COORDINATES"]}
    bends = {}
    for link, x, y in rows["VERTICES"]:
        bends.setdefault(link, []).append((float(x), float(y)))
    links = rows["PIPES"] + rows["PUMPS"] + rows["VALVES"]
    pipes = [shapely.LineString([at[u], *bends.get(name, []), at[v]]) for name, u, v, *_ in links]
    plan = planeaug.plan(planeaug.read(networks / "ky4.inp"))
    assert (len(pipes), plan.unprotected) == (1158, [])
    for u, v, _ in plan.links:
        met = shapely.intersection(shapely.LineString([at[u], at[v]]), pipes)
        assert set(map(tuple, shapely.get_coordinates(met).tolist())) == {at[u], at[v]}
