"""What could be part of the network is used or named, in every format that can hold it."""

import json
import re
import shlex

import geopandas
import networkx as nx
import pytest
import shapely
from format_helpers import refusal, saved

import planeaug

AT = {"a": (0, 0), "b": (400, 0), "c": (400, 300), "d": (0, 300), "e": (700, -100)}
EDGES = ["ab", "bc", "cd", "da", "be"]  # a ring, and a bridge to e


def ring(edge=(), vertex=(), at=("x", "y")):
    """`edge` and `vertex` are an attribute, who has the odd value, that value and the usual."""
    graph = nx.Graph()
    for name, position in AT.items():
        graph.add_node(name, **dict(zip(at, position, strict=False)))
    graph.add_edges_from(EDGES)
    if edge:
        nx.set_edge_attributes(graph, edge[3], edge[0])
        graph.edges[tuple(edge[1])][edge[0]] = edge[2]
    if vertex:
        nx.set_node_attributes(graph, vertex[3], vertex[0])
        graph.nodes[vertex[1]][vertex[0]] = vertex[2]
    return graph


def lines_of(graph, ids=True):
    rows = [({"u": u, "v": v} if ids else {}) | data for u, v, data in graph.edges(data=True)]
    shapes = [shapely.LineString([AT[u], AT[v]]) for u, v in graph.edges]
    return geopandas.GeoDataFrame(rows, geometry=shapes, crs="EPSG:25832")


def as_geojson(graph, path, ids=True):
    features = json.loads(lines_of(graph, ids).to_json())["features"] + [
        {"properties": {"id": v, **data}, "geometry": {"type": "Point", "coordinates": AT[v]}}
        for v, data in graph.nodes(data=True)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def as_tables(graph, path):
    nx.to_pandas_edgelist(graph).to_csv(path, index=False)
    nodes = geopandas.pd.DataFrame([{"id": v, **data} for v, data in graph.nodes(data=True)])
    nodes.to_csv(path.with_name("nodes.csv"), index=False)


def as_node_link(graph, path):
    nodes = [{"id": v, **data} for v, data in graph.nodes(data=True)]
    path.write_text(json.dumps({"nodes": nodes, "edges": list(graph.edges(data=True))}))


WITH_COLUMNS = {
    "edges.csv": as_tables,
    "a.json": as_node_link,
    "a.graphml": nx.write_graphml,
    "a.gml": nx.write_gml,
    "a.gexf": nx.write_gexf,
}
WITH_VERTICES = WITH_COLUMNS | {
    "a.geojson": as_geojson,
    "bare.geojson": lambda graph, path: as_geojson(graph, path, ids=False),
}
WRITERS = WITH_VERTICES | {
    "a.edgelist": nx.write_edgelist,
    "wkt.csv": lambda graph, path: lines_of(graph, ids=False).to_csv(path, index=False),
    "a.gpkg": lambda graph, path: lines_of(graph).to_file(path),
    "a.shp": lambda graph, path: lines_of(graph, ids=False).to_file(path),
}


def written(folder, name, graph):
    WRITERS[name](graph, folder / name)
    return folder / name


def followed(path, flag, **options):
    """Read the file again with the flags of the one note that gives `flag`."""
    (note,) = (note for note in planeaug.read(path, **options).notes if flag in note)
    return planeaug.read(path, **options, **keywords(note))


def keywords(message):
    options = {}
    for flag, value in re.findall(r"--([\w-]+) ('[^']*'|[^\s;]+)", message):
        options.setdefault(flag.replace("-", "_"), []).extend(shlex.split(value))
    return {key: values if key == "omit" else values[0] for key, values in options.items()}


def counts(network):
    graph = nx.MultiGraph(edge[:2] for edge in network.edges)
    return len(network.names), len(network.edges), len(list(nx.bridges(graph)))


def doubts(network):
    return [note for note in network.notes if not note.startswith("vertices read from")]


@pytest.mark.parametrize("name", WRITERS)
def test_a_line_out_of_service(tmp_path, name):
    path = written(tmp_path, name, ring(("in_service", "da", False, True)))
    assert counts(planeaug.read(path)) == (5, 5, 1)
    assert counts(followed(path, "--omit")) == (5, 4, 4)


@pytest.mark.parametrize("name", WITH_VERTICES)
def test_a_vertex_out_of_service(tmp_path, name):
    network = followed(written(tmp_path, name, ring(vertex=("active", "e", 0, 1))), "--omit")
    assert (counts(network), sorted(network.names)) == ((4, 4, 0), list("abcd"))
    assert doubts(network) == ["--omit active=0 leaves out 1 vertex"]


@pytest.mark.parametrize("name", WRITERS)
def test_parallel_circuits(tmp_path, name):
    path = written(tmp_path, name, ring(("parallel", "be", 2, 1)))
    network = followed(path, "--circuits-column")
    assert (counts(network), doubts(network)) == ((5, 6, 0), [])


@pytest.mark.parametrize(
    ("column", "odd", "usual"),
    [
        ("status", "Closed", "Open"),  # a valve
        ("status", "open", "closed"),  # a switch
        ("BR_STATUS", 0, 1),
        ("closed", False, True),
        ("is_open", True, False),
        ("under_construction", True, False),
        ("Zustand", "out of service", "in service"),
        ("highway", "proposed", "primary"),
        ("LifeCycleStatus", "R", "A"),
        ("state", "off", "on"),
        ("online", 0, 1),
        ("connected", "no", "yes"),
        ("service", "out", "in"),
        ("condition", "broken", "good"),
        ("enabled", "no", None),
        ("disabled", "yes", None),
    ],
)
def test_ways_to_say_that_a_link_is_off(tmp_path, column, odd, usual):
    path = written(tmp_path, "edges.csv", ring((column, "da", odd, usual)))
    assert counts(followed(path, "--omit")) == (5, 4, 4)


@pytest.mark.parametrize(
    "edge",
    [
        ("in_service", "da", True, True),
        ("status", "da", "CV", "Open"),
        ("status", "da", "closed", "closed"),
        ("oneway", "da", True, False),
        ("num_parallel", "da", 1.0, 1.0),
        ("lanes", "da", 2, 1),
        ("state", "da", "Ohio", "Indiana"),
        ("service", "da", "driveway", "alley"),
    ],
)
@pytest.mark.parametrize("name", ["edges.csv", "a.geojson", "a.graphml"])
def test_columns_that_change_nothing_get_no_note(tmp_path, name, edge):
    assert doubts(planeaug.read(written(tmp_path, name, ring(edge)))) == []


def test_a_closed_pipe_can_be_left_out(tmp_path):
    text = "[JUNCTIONS]\na\nb\nc\n[PIPES]\n1 a b\n2 b c\n3 c a\n[STATUS]\n3 CLOSED\n[END]\n"
    assert counts(followed(saved(tmp_path, text), "--omit")) == (3, 2, 2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"omit": "parallel=7"}, "--omit parallel=7: no edge or vertex has that value"),
        ({"omit": "parallel"}, "--omit takes COLUMN=VALUE"),
        ({"omit": [1]}, "--omit takes COLUMN=VALUE"),
        ({"circuits_column": "source"}, "line 2: 'a' is no number of circuits"),
        ({"circuits_column": "wires"}, "--circuits-column names 'wires'"),
        ({"more_edges": "missing.csv"}, "cannot read missing.csv"),
        ({"more_edges": 5}, "expected the path of a file"),
    ],
)
def test_a_wish_that_cannot_be_met_is_refused(tmp_path, options, cause):
    path = written(tmp_path, "edges.csv", ring(("parallel", "be", 2, 1)))
    assert cause in refusal(path, **options)


def positions(network):
    return dict(zip(network.names, network.positions, strict=True))


def message(path):
    try:
        return " ".join(doubts(planeaug.read(path)))
    except planeaug.InvalidInput as error:
        return str(error).partition("; if there are none")[0]


@pytest.mark.parametrize("name", WITH_COLUMNS)
def test_coordinates_under_other_names(tmp_path, name):
    path = written(tmp_path, name, ring(at=("rechts", "hoch")))
    assert "'rechts', 'hoch' could be coordinates; --x-column and --y-column" in message(path)
    assert positions(planeaug.read(path, x_column="rechts", y_column="hoch")) == AT

    graph = ring(at=())
    nx.set_node_attributes(graph, {v: str(position) for v, position in AT.items()}, "site")
    path = written(tmp_path, name, graph)
    assert positions(planeaug.read(path, **keywords(message(path)))) == AT


@pytest.mark.parametrize("name", WITH_COLUMNS)
def test_a_second_drawing_is_named_unless_it_is_a_projection_of_the_first(tmp_path, name):
    graph = ring()
    for v, (x, y) in AT.items():
        graph.add_node(v, lon=9 + x / 70_000, lat=50 + y / 110_000)
    assert message(written(tmp_path, name, graph)) == ""
    graph.add_node("e", lon=9.003, lat=50.001)
    assert positions(followed(written(tmp_path, name, graph), "--x-column"))["e"] == (9.003, 50.001)


@pytest.mark.parametrize("name", WITH_COLUMNS)
def test_courses_under_another_name(tmp_path, name):
    graph = ring()
    graph.edges["a", "b"]["route"] = "[[0, 0], [200, -50], [400, 0]]"
    network = followed(written(tmp_path, name, graph), "--geometry-column")
    assert [edge.bends for edge in network.edges if edge.bends] == [((200, -50),)]


def test_coordinates_in_the_table_of_edges_are_named(tmp_path):
    path = saved(tmp_path, "from,to,x1,y1,x2,y2\na,b,0,0,1,0\nb,c,1,0,1,1\n")
    assert "'x1', 'y1', 'x2', 'y2' could be coordinates" in message(path)


@pytest.mark.parametrize(
    "rest",
    [
        {"pos": AT},
        {"layout": {v: {"x": x, "y": y} for v, (x, y) in AT.items()}},
        {"graph": {"pos": AT}},
        {"meta": {"positions": AT}},
        {"vertices": [{"id": v} for v in "abcdef"]},
        {"transformers": [["a", "c"]]},
    ],
)
def test_a_key_of_json_that_is_not_used_is_named(tmp_path, rest):
    document = {"edges": list(map(list, EDGES)), "name": "ring", "info": {"year": 2001}}
    assert message(saved(tmp_path, json.dumps(document))) == ""
    (key,) = rest.get("graph", rest)
    assert f"{key!r} not used" in message(saved(tmp_path, json.dumps(document | rest)))


@pytest.mark.parametrize(
    "document",
    [
        {"edges": [[0, 1], [1, 2]], "positions": [[0, 0], [4, 0], [4, 3]]},
        {"edges": [[2, 1], [1, 0]], "positions": {"0": [0, 0], "1": [4, 0], "2": [4, 3]}},
        {"nodes": [2, 1, 0], "links": [[0, 1], [1, 2]], "positions": [[4, 3], [4, 0], [0, 0]]},
    ],
)
def test_positions_beside_edges(tmp_path, document):
    network = planeaug.read(saved(tmp_path, json.dumps(document)))
    assert (positions(network), network.notes) == ({0: (0, 0), 1: (4, 0), 2: (4, 3)}, [])


def test_a_second_pair_of_ends_is_named_if_it_gives_another_graph(tmp_path):
    same = "source,target,from,to\na,b,1,2\nb,c,2,3\nc,d,3,4\n"
    assert message(saved(tmp_path, same)) == ""
    assert counts(followed(saved(tmp_path, same.replace("3,4", "3,1")), "--source")) == (3, 3, 0)


def test_columns_without_a_header_go_by_their_numbers(tmp_path):
    path = saved(tmp_path, "10,1,2\n11,2,3\n12,3,1\n")
    flags = "--source-column 2 --target-column 3 --no-header"
    assert flags in message(path)
    network = planeaug.read(path, source_column="2", target_column="3", header=False)
    assert (counts(network), network.notes) == ((3, 3, 0), [])


@pytest.mark.parametrize("kind", ["csv", "json", "geojson"])
def test_two_columns_that_could_be_the_ids_are_a_question(tmp_path, kind):
    rows = [("p", "q", 0, 0), ("q", "r", 4, 0), ("r", "p", 4, 3)]
    nodes = [dict(zip(("name", "code", "x", "y"), row, strict=True)) for row in rows]
    links = [{"source": "p", "target": "q"}, {"source": "q", "target": "r"}]
    path = saved(tmp_path, json.dumps({"nodes": nodes, "links": links}))
    if kind == "csv":
        geopandas.pd.DataFrame(nodes).to_csv(tmp_path / "nodes.csv", index=False)
        path = saved(tmp_path, "source,target\np,q\nq,r\n", "edges.csv")
    if kind == "geojson":
        at = ({"type": "Point", "coordinates": row[2:]} for row in rows)
        features = [{"properties": x, "geometry": next(at, None)} for x in nodes + links]
        path = saved(tmp_path, json.dumps({"features": features}))
    assert "pass --id-column name or --id-column code" in refusal(path)
    assert positions(planeaug.read(path, id_column="name"))["p"] == (0, 0)
    assert positions(planeaug.read(path, id_column="code"))["p"] == (4, 3)


def test_the_column_that_the_edges_use_is_advised(tmp_path):
    saved(tmp_path, "id,code,x,y\n1,p,0,0\n2,q,4,0\n", "nodes.csv")
    path = saved(tmp_path, "source,target\np,q\n", "edges.csv")
    assert planeaug.read(path, **keywords(refusal(path))).names == ["p", "q"]


def test_a_second_table_of_edges_is_named_only_if_it_shares_vertices(tmp_path):
    written(tmp_path, "edges.csv", ring())
    saved(tmp_path, "from,to\np,q\n", "other.csv")
    saved(tmp_path, "u,v,cost\na,e,5\n", "costs.csv")
    saved(tmp_path, "bus,load\na,5\n", "loads.csv")
    assert message(tmp_path) == ""
    saved(tmp_path, "name,hv_bus,lv_bus\nT1,e,c\n", "trafos.csv")
    assert counts(followed(tmp_path, "--more-edges")) == (5, 6, 0)


def test_a_second_table_may_have_another_extension(tmp_path):
    written(tmp_path, "edges.csv", ring())
    saved(tmp_path, "node1\tnode2\ne\tc\n", "valves.tsv")
    assert counts(followed(tmp_path, "--more-edges")) == (5, 6, 0)


def test_a_count_of_lines_is_one_of_circuits(tmp_path):
    path = written(tmp_path, "edges.csv", ring(("num_lines", "be", 2, 1)))
    assert counts(followed(path, "--circuits-column")) == (5, 6, 0)


def test_longitude_and_latitude_in_one_attribute(tmp_path):
    nodes = [{"id": v, "location": {"lat": y, "lng": x}} for v, (x, y) in AT.items()]
    path = saved(tmp_path, json.dumps({"nodes": nodes, "edges": list(map(list, EDGES))}))
    assert positions(followed(path, "--position-column")) == AT


def test_courses_are_named_though_the_first_is_damaged(tmp_path):
    path = saved(tmp_path, 'from,to,route\na,b,lost\nb,c,"LINESTRING (0 0, 1 1)"\n')
    assert "--geometry-column route" in message(path)


def test_lines_a_hair_apart_without_ids(tmp_path):
    text = 'wkt\n"LINESTRING (0 0, 50 20, 99 0)"\n"LINESTRING (99 0, 50 20.02, 0 0)"\n'
    assert "hide 1 bridge" in message(path := saved(tmp_path, text))
    assert counts(planeaug.read(path, fold_twins=True)) == (2, 1, 1)
    assert message(saved(tmp_path, text.replace("20.02", "24"))) == ""


@pytest.mark.parametrize("kind", [lambda graph: graph, lines_of])
@pytest.mark.parametrize("edge", [("in_service", "da", False, True), ("parallel", "be", 2, 1)])
def test_objects_get_the_notes_too(kind, edge):
    (note,) = planeaug.plan(kind(ring(edge))).notes
    assert repr(edge[0]) in note
    assert note.endswith("or else edit the data)")


def test_plan_says_where_coordinates_may_be(cli, tmp_path):
    with pytest.raises(planeaug.InvalidInput, match="'east', 'north' could be coordinates"):
        planeaug.plan(ring(at=("east", "north")))
    path = written(tmp_path, "edges.csv", ring(at=()))
    assert "`planeaug solve --embed`" in cli("plan", path).err
    assert cli("solve", "--embed", path).code == 0
