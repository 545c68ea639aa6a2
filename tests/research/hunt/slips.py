"""Algorithms for the tests, right and wrong. They use the public interface alone."""

import planeaug
from planeaug.structure import bridge_tree, faces


def nested_order(graph):
    """A natural slip for 2-edge: it pairs a face's dead ends first with last, and so inwards."""
    edges = []
    for walk in faces(graph):
        darts = {*zip(walk, walk[1:] + walk[:1], strict=True)}
        boundary = {v: [u for u in graph[v] if {(u, v), (v, u)} & darts] for v in walk}
        tree = bridge_tree(boundary)
        ends = {v for _, _, bridge in tree.edges(data="bridge") for v in bridge}
        leaves = [min(node - ends or node) for node in tree if tree.degree(node) == 1]
        leaves.sort(key=walk.index)
        edges += [(leaves[i], leaves[-1 - i]) for i in range(len(leaves) // 2)]
        if len(leaves) % 2:
            edges.append((leaves[len(leaves) // 2], leaves[len(leaves) // 2 - 1]))
    return edges


def fewest(graph, cost):
    """It heeds which pairs are allowed, and not what they cost."""
    return planeaug.augment(graph, cost=dict.fromkeys(cost, 1)).edges


def cheapest(graph, cost):
    return planeaug.augment(graph, cost=cost)


def free(graph):
    return planeaug.optimum(graph, any_embedding=True)
