"""What proofs speak of: faces, the bridge tree and the block tree, under the caller's names.

Each function takes any graph that `planeaug.augment` takes, and raises InvalidInput for others.
"""

from typing import TYPE_CHECKING, Any

from planeaug_solver.paper import trees

from .model.annotations import GraphLike
from .model.faces import face_walks
from .model.graph import edges_of
from .reading.objects import as_plane_graph

if TYPE_CHECKING:
    import networkx

__all__ = ["block_tree", "bridge_tree", "faces"]


def faces(graph: GraphLike) -> list[list[Any]]:
    """The walk round each face, as a list of vertices. A cut vertex may occur more than once.

    >>> faces([[1], [0, 2], [1]])
    [[0, 1, 2, 1]]
    """
    plane = as_plane_graph(graph)
    return [list(map(plane.name, walk)) for walk in face_walks(plane.rotation) or [[0]]]


def bridge_tree(graph: GraphLike) -> "networkx.Graph[Any]":
    """A node is the frozenset of a 2-edge-connected component's vertices. An edge is a bridge, and
    has its two ends in the attribute `bridge`.

    >>> list(bridge_tree([[1], [0]]).edges(data="bridge"))
    [(frozenset({0}), frozenset({1}), (0, 1))]
    """
    result, tree, named = _start(graph, trees.bridge_tree)
    components = [frozenset(named[b]) for b in tree.b_nodes]
    result.add_nodes_from(components)
    for c in tree.c_nodes:
        one, other = tree.neighbours[c]
        result.add_edge(components[one], components[other], bridge=named[c])
    return result


def block_tree(graph: GraphLike) -> "networkx.Graph[Any]":
    """A node is the frozenset of a block's vertices, or a cut vertex; the attribute `kind` says
    "block" or "cut vertex". An edge joins a cut vertex to each block that holds it.

    >>> dict(block_tree([[1], [0, 2], [1]]).degree)
    {frozenset({0, 1}): 1, frozenset({1, 2}): 1, 1: 2}
    """
    result, tree, named = _start(graph, trees.block_cut_tree)
    blocks = [frozenset(named[b]) for b in tree.b_nodes]
    result.add_nodes_from(blocks, kind="block")
    for c in tree.c_nodes:
        result.add_node(cut_vertex := named[c][0], kind="cut vertex")
        result.add_edges_from((cut_vertex, blocks[b]) for b in tree.neighbours[c])
    return result


def _start(graph: GraphLike, build: Any) -> tuple["networkx.Graph[Any]", trees.Tree, list[Any]]:
    """An empty result, the tree that the paper's algorithms use, and its nodes' vertices."""
    import networkx

    plane = as_plane_graph(graph)
    edges = tuple(edges_of(plane.rotation))
    tree = build.__wrapped__(edges) if edges else trees.Tree([(0,)], [])  # a cache would keep it
    return networkx.Graph(), tree, [tuple(map(plane.name, node)) for node in tree.vertices]
