"""The bridges of a network, as the edges of a forest. A link protects those between its ends."""

from collections.abc import Sequence

import numpy as np

from planeaug.model.arrays import Integers
from planeaug.model.network import Network


class Contraction:
    """A rooted forest whose edges are contracted as cycles cover them.

    `_top` is a union-find structure whose representative is the highest node of a contracted
    part. Each edge is contracted once, so all joins together take nearly linear time.
    """

    def __init__(self, parent: Sequence[int], depth: Sequence[int]) -> None:
        self._parent, self._depth = parent, depth
        self._top = list(range(len(parent)))

    def top(self, node: int) -> int:
        top = self._top
        while top[node] != node:
            top[node] = top[top[node]]
            node = top[node]
        return node

    def join(self, u: int, v: int) -> bool:
        """Contract the path between two nodes of one tree. Return whether any of it was left."""
        u, v = self.top(u), self.top(v)
        apart = u != v
        while u != v:
            if self._depth[u] < self._depth[v]:
                u, v = v, u
            self._top[u] = self._parent[u]
            u = self.top(u)
        return apart


class BridgeForest:
    """One node for each 2-edge-connected part, numbered so that parents come first.

    node    for each vertex, its part
    parent  for each node; a root is its own parent
    bridge  for each node, the index of the edge to its parent, or −1 at a root
    """

    def __init__(self, network: Network) -> None:
        order, parent, depth, entry = _spanning_forest(network)
        parts = Contraction(parent, depth)
        for index, (u, v, _) in enumerate(network.edges):
            if index not in (entry[u], entry[v]):
                parts.join(u, v)
        number = {v: i for i, v in enumerate(v for v in order if parts.top(v) == v)}
        self.node: Integers = np.array([number[parts.top(v)] for v in range(len(order))])
        self.parent: Integers = self.node[[parent[v] for v in number]]
        self.bridge: Integers = np.array([entry[v] for v in number])
        levels = [0] * len(number)
        for node, above in enumerate(self.parent.tolist()):
            levels[node] = 0 if node == above else levels[above] + 1
        self.depth: Integers = np.array(levels)

    def contraction(self) -> Contraction:
        return Contraction(self.parent.tolist(), self.depth.tolist())

    def left_by(self, spans: Integers) -> list[int]:
        """The nodes whose bridges lie between none of these pairs of nodes."""
        size, parent = len(self.parent), self.parent.tolist()
        ends, turns = spans.ravel(), self.common_ancestors(spans)
        over = (np.bincount(ends, minlength=size) - 2 * np.bincount(turns, minlength=size)).tolist()
        for node in reversed(range(size)):  # a subtree's sum is the number of pairs that leave it
            over[parent[node]] += over[node]
        return [node for node in range(size) if not over[node] and node != parent[node]]

    def path(self, a: int, b: int) -> list[int]:
        """The nodes whose bridges lie between these two."""
        nodes = []
        while a != b:
            a, b = min(a, b), max(a, b)  # the later one is no ancestor of the other
            nodes.append(b)
            b = int(self.parent[b])
        return nodes

    def common_ancestors(self, spans: Integers) -> Integers:
        """The lowest one for each pair of nodes, by jumps of 1, 2, 4, ... levels."""
        jumps = [self.parent]
        while 1 << len(jumps) <= self.depth.max():
            jumps.append(jumps[-1][jumps[-1]])
        a, b = spans.T
        drop = self.depth[a] - self.depth[b]
        a, b = np.where(drop < 0, b, a), np.where(drop < 0, a, b)
        for power, jump in enumerate(jumps):
            a = np.where(np.abs(drop) >> power & 1, jump[a], a)
        for jump in reversed(jumps):
            apart = jump[a] != jump[b]
            a, b = np.where(apart, jump[a], a), np.where(apart, jump[b], b)
        return np.asarray(np.where(a == b, a, self.parent[a]))


def _spanning_forest(network: Network) -> tuple[list[int], list[int], list[int], list[int]]:
    """Breadth first: the order of visits, and each vertex's parent, depth and entering edge."""
    size = len(network.names)
    incident: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    for index, (u, v, _) in enumerate(network.edges):
        incident[u].append((v, index))
        incident[v].append((u, index))
    order, parent, depth, entry = [], [-1] * size, [0] * size, [-1] * size
    for root in range(size):
        if parent[root] < 0:
            parent[root] = root
            queue = [root]
            for u in queue:
                for v, index in incident[u]:
                    if parent[v] < 0:
                        parent[v], depth[v], entry[v] = u, depth[u] + 1, index
                        queue.append(v)
            order += queue
    return order, parent, depth, entry
