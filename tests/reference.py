"""The definitions and the known optimum values, through networkx and none of our code."""

from itertools import combinations
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
STAR = [[1, 2, 3, 4], [0], [0], [0], [0]]
# Five paths between two hubs: 3-vertex takes 4 edges, and no count shows over 3.
HUBS = [[2, 3, 4, 5, 6], [6, 5, 4, 3, 2], *([0, 1] for _ in range(5))]
PATH = [[1], [0, 2], [1]]


def graph_of(rotation):
    return nx.Graph(dict(enumerate(rotation)))


def embedding_of(rotation):
    """Raises NetworkXException unless the rotation is plane."""
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(rotation)))
    embedding.check_structure()
    return embedding


def face_walks(rotation):
    embedding, seen = embedding_of(rotation), set()
    return [embedding.traverse_face(*dart, seen) for dart in embedding.edges if dart not in seen]


def is_connected_enough(graph, target):
    k = int(target[0])
    if target.endswith("edge"):
        return nx.is_k_edge_connected(graph, k)
    removals = combinations(graph, k - 2)
    return len(graph) > k and all(
        nx.is_biconnected(nx.restricted_view(graph, removed, [])) for removed in removals
    )


def assert_feasible(rotation, edges, augmented, target):
    embedding_of(augmented)
    before, after = graph_of(rotation), graph_of(augmented)
    assert sum(map(len, augmented)) == 2 * after.size() == 2 * (before.size() + len(edges))
    assert set(map(frozenset, after.edges)) == set(map(frozenset, [*before.edges, *edges]))
    for old, new in zip(rotation, augmented, strict=True):
        kept = [u for u in new if u in old]
        assert any(kept[i:] + kept[:i] == old for i in range(len(old)))
    assert is_connected_enough(after, target)


def _boundaries(rotation):
    return [nx.Graph(nx.utils.pairwise(walk, cyclic=True)) for walk in face_walks(rotation)]


def bridge_optimum(rotation):
    """The sum over faces of ⌈p/2⌉, for p leaves of the face's bridge tree."""
    total = 0
    for boundary in _boundaries(rotation):
        ends = [v for bridge in nx.bridges(boundary) for v in bridge]
        nodes = nx.connectivity.bridge_components(boundary)
        total += (sum(sum(v in node for v in ends) == 1 for node in nodes) + 1) // 2
    return total


def block_optimum(rotation):
    """The sum over faces of max(d − 1, ⌈p/2⌉), in the face's block-cut tree."""
    total = 0
    for boundary in _boundaries(rotation):
        cuts = set(nx.articulation_points(boundary))
        blocks = list(nx.biconnected_components(boundary))
        d = max((sum(v in block for block in blocks) for v in cuts), default=1)
        total += max(d - 1, (sum(len(block & cuts) == 1 for block in blocks) + 1) // 2)
    return total


def half_of_degree_two(rotation):
    return (sum(len(ring) == 2 for ring in rotation) + 1) // 2
