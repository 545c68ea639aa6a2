"""What networkx, SciPy and geopandas write reads as the same graph, whatever its names."""

import networkx as nx
import pytest
import scipy.io
from exchange_samples import TEXT_FILES, frame
from format_helpers import plane, save_layer, saved
from hypothesis import given, settings
from hypothesis import strategies as st
from test_reading_damage import ODD, TOKEN

import planeaug

NAMES = [
    *("a", "A", "New York", "#1", "%x", "*Edges", "source", "1", "1.0", "01", "2.5", "-3", "NA"),
    *(
        "Mühle",
        "東京",
        "O'Hare",
        '5"',
        'the "old" mill',
        "<b>&amp;",
        "a\\b",
        "a,b;c",
        "[1]",
        (0, 1),
    ),
]


@st.composite
def graphs(draw):
    """A random tree with further edges."""
    names = draw(st.lists(st.sampled_from(NAMES), min_size=2, max_size=7, unique=True))
    graph = nx.Graph()
    graph.add_nodes_from(names)
    for i, name in enumerate(names[1:], 1):
        for other in draw(st.lists(st.sampled_from(names[:i]), min_size=1, max_size=2)):
            graph.add_edge(other, name)
    return graph


def assert_same(path, graph, name=str):
    try:
        network = planeaug.read(path)
    except planeaug.InvalidInput as error:
        assert {"1", "1.0"} <= set(graph) and "repeated vertex id" in str(error)
        return
    if any("go by their ids" in note for note in network.notes):
        assert {"1", "1.0"} <= set(graph)
        name = place_in(graph)
    assert sorted(network.names) == sorted(map(name, graph))
    found = [sorted((network.names[u], network.names[v])) for u, v, _ in network.edges]
    assert sorted(found) == sorted(sorted(map(name, edge)) for edge in graph.edges)


def place_in(graph):
    return lambda v: list(graph).index(v) + 1


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        ((r'"5\""', r'"a\\b"'), ['5"', r"a\b"]),
        ((r'"\\host\x y"', r'"a\\b c"'), [r"\\host\x y", r"a\\b c"]),
    ],
)
def test_pajek_labels_are_unescaped_only_if_all_are_escaped(write, labels, names):
    text = "*vertices 2\n1 {} 0.0 0.0\n2 {} 0.0 0.0\n*edges\n1 2\n".format(*labels)
    assert planeaug.read(write("g.net", text)).names == names


@pytest.mark.slow
@pytest.mark.parametrize("write", [nx.write_pajek, nx.write_gexf])
@given(graphs(), st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph]))
def test_networkx(tmp_path_factory, write, graph, kind):
    write(kind(graph), path := tmp_path_factory.getbasetemp() / "written")
    assert_same(path, graph)


@pytest.mark.slow
@given(
    graphs(),
    st.booleans(),
    st.sampled_from([int, float, complex]),
    st.sampled_from(["general", "symmetric"]),
)
def test_scipy(tmp_path_factory, graph, dense, kind, symmetry):
    matrix = nx.to_scipy_sparse_array(graph, dtype=kind)
    path = tmp_path_factory.getbasetemp() / "written.mtx"
    scipy.io.mmwrite(path, matrix.toarray() if dense else matrix, symmetry=symmetry)
    assert_same(path, graph, place_in(graph))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["a.shp", "a.shp.zip", "a.gpkg", "a.kml"])
@settings(max_examples=20)
@given(graphs().filter(lambda graph: not {"1", "1.0"} <= set(graph)))
def test_geopandas(tmp_path_factory, name, graph):
    at = {str(v): (10 + i / 7, 50 + i * i / 70) for i, v in enumerate(graph)}
    path = tmp_path_factory.mktemp("layer") / name
    save_layer(frame([(str(u), str(v)) for u, v in graph.edges], at), path)
    assert_same(path, graph)


@pytest.mark.slow
@settings(max_examples=400)
@given(st.sampled_from(sorted(TEXT_FILES)), st.data())
def test_one_token_replaced(tmp_path_factory, name, data):
    tokens = TOKEN.findall(TEXT_FILES[name].encode())
    tokens[data.draw(st.integers(0, len(tokens) - 1))] = data.draw(st.sampled_from(ODD + tokens))
    try:
        graph = plane(saved(tmp_path_factory.getbasetemp(), b"".join(tokens), "damaged"))
    except planeaug.InvalidInput as error:
        assert str(error)
    else:
        assert all(u in graph.rotation[v] for u, ring in enumerate(graph.rotation) for v in ring)
