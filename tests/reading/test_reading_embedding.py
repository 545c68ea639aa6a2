"""The Python forms of a graph, computed embeddings, and Kuratowski subgraphs."""

import copy
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely
from format_samples import AT, CLOCKWISE, EDGES, cyclic, wkt
from hypothesis import given
from hypothesis import strategies as st

import planeaug
from planeaug.model import kuratowski
from planeaug.model.geometry import clockwise_order
from planeaug.reading.objects import as_plane_graph


def drawn(attributes, kind=nx.Graph, geometry=lambda u, v: None):
    graph = kind()
    graph.add_nodes_from((v, attributes(x, y)) for v, (x, y) in AT.items())
    graph.add_edges_from((u, v, {"geometry": geometry(u, v)}) for u, v in EDGES)
    return graph


def planar_embedding():
    embedding = nx.PlanarEmbedding()
    embedding.set_data({v: list(ring) for v, ring in CLOCKWISE.items()})
    return embedding


FORMS = {
    "mapping": {v: list(ring) for v, ring in CLOCKWISE.items()},
    "loaded file": {"rotation": {v: list(ring) for v, ring in CLOCKWISE.items()}},
    "PlanarEmbedding": planar_embedding(),
    "pos": drawn(lambda x, y: {"pos": (x, y)}),
    "pos as an array": drawn(lambda x, y: {"pos": np.array([x, y])}),
    "text": drawn(lambda x, y: {"x": str(x), "y": str(y)}, geometry=wkt),
    "degrees": drawn(lambda x, y: {"Longitude": x, "Latitude": y}),
    "OSMnx": drawn(
        lambda x, y: {"x": x, "y": y}, nx.MultiDiGraph, lambda u, v: shapely.from_wkt(wkt(u, v))
    ),
}


@pytest.mark.parametrize("graph", FORMS.values(), ids=FORMS)
def test_each_python_form_keeps_its_embedding_and_is_not_changed(graph):
    def state():
        return repr(graph if isinstance(graph, dict) else [dict(graph.nodes), graph.adj])

    before = state()
    result = planeaug.augment(graph)
    old = {v: [u for u in ring if u in CLOCKWISE[v]] for v, ring in result.rotation.items()}
    assert cyclic(old) == CLOCKWISE
    assert len(result.edges) == 2
    result.embedding.check_structure()
    assert state() == before


def test_lists_mixed_names_and_coordinates_as_names():
    lists = [[1], [0, 2], [1]]
    untouched = copy.deepcopy(lists)
    assert set(*planeaug.augment(lists).edges) == {0, 2}
    assert lists == untouched
    assert set(*planeaug.augment({1: ["1"], "1": [1, (2,)], (2,): ["1"]}).edges) == {1, (2,)}
    assert as_plane_graph(nx.grid_2d_graph(2, 3)).drawn


def test_one_vertex_needs_nothing_and_two_are_infeasible():
    assert planeaug.augment(nx.empty_graph(1)).edges == []
    with pytest.raises(planeaug.Infeasible):
        planeaug.augment(nx.path_graph(2))


@pytest.mark.parametrize(
    ("graph", "message"),
    [("a.json", "planeaug.read"), (nx.Graph(), "no vertices"), ([{1}, {0}], "clockwise"), (7, "7")],
)
def test_what_is_no_graph(graph, message):
    with pytest.raises(planeaug.InvalidInput, match=message):
        planeaug.augment(graph)


def test_the_order_is_exact_where_angles_round_to_the_same_float():
    big = 2.0**53
    assert clockwise_order((0, 0), [(big, big - 1), (big - 1, big - 2), (0, 1)]) == [2, 0, 1]


def has_a_face_with_every_vertex(graph):
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(graph.rotation)))
    return any(
        len(set(embedding.traverse_face(*dart))) == len(embedding) for dart in embedding.edges
    )


def test_the_embedding_is_outerplane_wherever_one_exists():
    """Of the 112 connected graphs on six vertices, 99 are planar and 46 outerplanar."""
    found = []
    for graph in nx.graph_atlas_g():
        if len(graph) == 6 and nx.is_connected(graph) and nx.is_planar(graph):
            found.append(as_plane_graph(graph))
    assert (len(found), sum(map(has_a_face_with_every_vertex, found))) == (99, 46)
    assert all(not graph.fixed and "embedding" in graph.notes[-1] for graph in found)


def assert_kuratowski(graph):
    paths = kuratowski.kuratowski_paths((min(edge), max(edge)) for edge in graph.edges)
    assert all(graph.has_edge(u, v) for path in paths for u, v in pairwise(path))
    skeleton = nx.MultiGraph((path[0], path[-1]) for path in paths)
    inner = [v for path in paths for v in path[1:-1]]
    assert len({*inner, *skeleton}) == len(inner) + len(skeleton)
    shapes = nx.complete_graph(5), nx.complete_bipartite_graph(3, 3)
    assert any(nx.is_isomorphic(skeleton, nx.MultiGraph(shape)) for shape in shapes)


@pytest.mark.slow
@given(st.integers(5, 40), st.floats(1.3, 3), st.integers(0, 999))
def test_kuratowski_subgraphs_of_random_graphs(n, density, seed):
    graph = nx.gnm_random_graph(n, int(n * density), seed)
    assert kuratowski.is_planar(graph.edges) == nx.is_planar(graph)
    if not nx.is_planar(graph):
        assert_kuratowski(graph)


def grid_with_a_flyover():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    graph.add_edge(7 * 31, 22 * 31)
    return graph


@pytest.mark.slow
@pytest.mark.parametrize(
    "graph",
    [grid_with_a_flyover(), nx.circulant_graph(900, [1, 450]), nx.circulant_graph(901, [1, 2])],
)
def test_a_kuratowski_subgraph_costs_only_a_few_whole_tests(monkeypatch, graph):
    sizes, test = [], nx.is_planar
    monkeypatch.setattr(nx, "is_planar", lambda part: sizes.append(part.size()) or test(part))
    assert_kuratowski(graph)
    assert sum(sizes) < 8 * graph.size()


def test_the_refusal_names_the_two_sides():
    graph = nx.Graph((house, well) for house in "abc" for well in "xyz")
    with pytest.raises(planeaug.InvalidInput, match="K3,3 between a, b, c and x, y, z"):
        planeaug.augment(graph)


def test_a_search_that_runs_out_of_effort_claims_no_kuratowski_subgraph(monkeypatch):
    monkeypatch.setattr(kuratowski, "_EFFORT", 0)
    monkeypatch.setattr(kuratowski, "_LEAST_EFFORT", 0)
    with pytest.raises(planeaug.InvalidInput, match="stopped at a part with 6 branch vertices"):
        planeaug.augment(nx.complete_graph(6))
