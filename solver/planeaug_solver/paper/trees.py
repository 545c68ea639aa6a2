"""The bridge tree bt(G) and the block-cut tree bc(G), with their pendants and labels.

A graph is a tuple of edges, which may be parallel. Pendants are listed in the order in which
their vertices first occur there, so edges in walk order give the paper's cyclic order.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from ..model import Pair

Edges = tuple[Pair, ...]
Vertices = tuple[int, ...]

_TREES_KEPT = 4096  # runs share their first steps, and so their first trees


class Label(NamedTuple):
    """A bundle of pendants with its parent, which a pendant alone in its bundle may lack."""

    pendants: tuple[int, ...]
    parent: int | None


class Tree:
    """A tree of b-nodes 0, 1, ... followed by c-nodes, which stand for cut edges or cut vertices.

    vertices[x]    the vertices of the graph that node x stands for
    neighbours[x]  the nodes that share a vertex with x and are of the other kind
    """

    def __init__(self, b_nodes: Sequence[Vertices], c_nodes: Sequence[Vertices]) -> None:
        self.vertices = [*b_nodes, *c_nodes]
        self.b_nodes = range(len(b_nodes))
        self.c_nodes = range(len(b_nodes), len(self.vertices))
        self.neighbours: list[list[int]] = [[] for _ in self.vertices]
        holders: dict[int, list[int]] = {}
        for b in self.b_nodes:
            for v in b_nodes[b]:
                holders.setdefault(v, []).append(b)
        for c in self.c_nodes:
            for v in self.vertices[c]:
                for b in holders[v]:
                    self.neighbours[b].append(c)
                    self.neighbours[c].append(b)
        self.pendants = [b for b in self.b_nodes if self.degree(b) == 1]

    def degree(self, node: int) -> int:
        return len(self.neighbours[node])

    def path(self, start: int, end: int) -> list[int]:
        towards_end = {end: end}
        queue = [end]
        for node in queue:
            fresh = [other for other in self.neighbours[node] if other not in towards_end]
            towards_end.update(dict.fromkeys(fresh, node))
            queue += fresh
        path = [start]
        while path[-1] != end:
            path.append(towards_end[path[-1]])
        return path

    def satisfy_lcc(self, p1: int, p2: int) -> bool:
        """The leaf connection condition, as the paper defines it for bridge trees."""
        degrees = [self.degree(node) for node in self.path(p1, p2) if node in self.b_nodes]
        return sum(degree >= 3 for degree in degrees) >= 2 or max(degrees) >= 4

    def massive_nodes(self) -> list[int]:
        return [c for c in self.c_nodes if self.degree(c) >= half_up(len(self.pendants)) + 2]

    def labels(self, *, repaired: bool) -> list[Label]:
        """The labels, where all pendants lie on one face.

        Joining the only two pendants leaves no new pendant, so as printed they are two labels.
        """
        if repaired and len(self.pendants) == 2:
            return [Label(tuple(self.pendants), None)]
        return self._bundles

    @cached_property
    def _bundles(self) -> list[Label]:
        """Joining two pendants leaves a new one exactly if their path branches only once, at a
        c-node or at a b-node of degree 3."""
        bundles: dict[int, list[int]] = {}
        for pendant in self.pendants:
            behind, node = pendant, self.neighbours[pendant][0]
            while self.degree(node) == 2:
                behind, node = node, sum(self.neighbours[node]) - behind
            is_parent = node in self.c_nodes or self.degree(node) == 3
            bundles.setdefault(node if is_parent else pendant, []).append(pendant)
        return [
            Label(tuple(bundle), None if key in bundle else key) for key, bundle in bundles.items()
        ]

    def adjacent_pendants(self, label: Label) -> list[Pair]:
        """Each pendant of `label` with a pendant of another label next to it in cyclic order."""
        ring = self.pendants
        pairs = (
            (ring[i], ring[(i + step) % len(ring)])
            for i in map(ring.index, label.pendants)
            for step in (1, -1)
        )
        return [pair for pair in dict.fromkeys(pairs) if pair[1] not in label.pendants]


def half_up(number: int) -> int:
    return (number + 1) // 2


def facegraph(walk: Sequence[int]) -> Edges:
    """The edges on a face, each once, in the order of its boundary walk."""
    darts = zip(walk, [*walk[1:], walk[0]], strict=True)
    first: dict[frozenset[int], Pair] = {}
    for dart in darts:
        first.setdefault(frozenset(dart), dart)
    return tuple(first.values())


@lru_cache(_TREES_KEPT)
def bridge_tree(edges: Edges) -> Tree:
    """bt(G): the bridge-components are its b-nodes and the cut edges its c-nodes."""
    joined: dict[int, list[int]] = {v: [] for v in chain.from_iterable(edges)}
    blocks = list(_blocks(edges))
    for u, v in (ends for block in blocks if len(block) > 1 for ends in block):
        joined[u].append(v)
        joined[v].append(u)
    components = []
    for root in list(joined):
        if root in joined:
            found, ahead = [root], joined.pop(root)
            while ahead:
                if (v := ahead.pop()) in joined:
                    found.append(v)
                    ahead += joined.pop(v)
            components.append(tuple(sorted(found)))
    return Tree(components, [block[0] for block in blocks if len(block) == 1])


@lru_cache(_TREES_KEPT)
def block_cut_tree(edges: Edges) -> Tree:
    """bc(G): the blocks are its b-nodes and the cut vertices its c-nodes."""
    rank = {v: i for i, v in enumerate(dict.fromkeys(chain.from_iterable(edges)))}
    blocks = [tuple(sorted(set(chain.from_iterable(block)))) for block in _blocks(edges)]
    times = Counter(chain.from_iterable(blocks))
    blocks.sort(key=lambda block: min((rank[v] for v in block if times[v] == 1), default=-1))
    return Tree(blocks, [(v,) for v in rank if times[v] > 1])


def _blocks(edges: Edges) -> Iterator[list[Pair]]:
    """Yield the edges of each block of a connected graph, by lowpoints.

    NetworkX's version takes no parallel edges, and Face_Conn as printed can add one.
    """
    incident: dict[int, list[Pair]] = {}
    for number, (u, v) in enumerate(edges):
        incident.setdefault(u, []).append((v, number))
        incident.setdefault(v, []).append((u, number))
    root = edges[0][0]
    depth, low = {root: 0}, {root: 0}
    pending: list[Pair] = []  # the edges met whose block is not complete
    stack = [(root, -1, 0, iter(incident[root]))]
    while stack:
        u, entered_by, first_pending, rest = stack[-1]
        for v, number in rest:
            if v not in depth:
                depth[v] = low[v] = len(stack)
                stack.append((v, number, len(pending), iter(incident[v])))
                pending.append(edges[number])
                break
            if number != entered_by and depth[v] < depth[u]:
                low[u] = min(low[u], depth[v])
                pending.append(edges[number])
        else:
            stack.pop()
            if stack and low[u] >= depth[u] - 1:
                yield pending[first_pending:]
                del pending[first_pending:]
            elif stack:
                low[stack[-1][0]] = min(low[stack[-1][0]], low[u])
