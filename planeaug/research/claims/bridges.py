"""The statements about bridge trees and Face_Conn."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, combinations, product

from planeaug.model.graph import Pair
from planeaug_solver.paper.choices import edge, show_edge, show_set
from planeaug_solver.paper.face_conn import face_conn, pa_bridgeconn
from planeaug_solver.paper.trees import Edges, Tree, bridge_tree, half_up

from .specimen import Cases, Specimen, refuted


def path_is_contracted(specimen: Specimen) -> Cases:
    bt = bridge_tree(specimen.edges)
    for p1, p2, e in _matchable_pendants(specimen, bt):
        path = bt.path(p1, p2)
        merged = tuple(sorted({v for node in path for v in bt.vertices[node]}))
        expected = [merged, *(part for node, part in enumerate(bt.vertices) if node not in path)]
        found = bridge_tree((*specimen.edges, e)).vertices
        yield sorted(found) == sorted(expected) or refuted(f"bt(G + e) has the nodes {found}", [e])


def pendants_bound_the_optimum(specimen: Specimen) -> Cases:
    p, optimum = len(bridge_tree(specimen.edges).pendants), specimen.optimum("2-edge")
    yield optimum >= half_up(p) or refuted(f"p is {p}, and the optimum is {optimum}")


def lcc_removes_two_pendants(specimen: Specimen) -> Cases:
    bt = bridge_tree(specimen.edges)
    for p1, p2, e in _matchable_pendants(specimen, bt):
        if bt.satisfy_lcc(p1, p2):
            lost = len(bt.pendants) - len(bridge_tree((*specimen.edges, e)).pendants)
            yield lost == 2 or refuted(f"{show_edge(e)} removes {lost} pendants", [e])


def labels_satisfy_lcc(specimen: Specimen, repaired: bool) -> Cases:
    """On facegraphs, where the paper uses it and all pendants are matchable."""
    for bt in map(bridge_tree, specimen.facegraphs):
        for l1, l2 in combinations(bt.labels(repaired=repaired), 2):
            for p1, p2 in product(l1.pendants, l2.pendants):
                yield bt.satisfy_lcc(p1, p2) or refuted(
                    f"joining the pendants {show_set(bt.vertices[p1])} and "
                    f"{show_set(bt.vertices[p2])} leaves no new pendant, so they are two labels, "
                    "but they do not satisfy the l.c.c."
                )


def bridgeconn_is_feasible(specimen: Specimen, repaired: bool) -> Cases:
    for ending in specimen.endings(partial(pa_bridgeconn, faces=specimen.facegraphs), repaired):
        yield specimen.judge(ending, "2-edge", float("inf"))


def face_conn_is_optimal(specimen: Specimen) -> Cases:
    for h in specimen.facegraphs:
        if p := len(bridge_tree(h).pendants):
            optimum = _subgraph(specimen, h).optimum("2-edge")
            for edges, _, choices in specimen.endings(partial(face_conn, h=h), repaired=False):
                a = tuple(edges or ())
                is_done = not bridge_tree(h + a).c_nodes
                yield (is_done and len(a) == half_up(p) == optimum) or refuted(
                    f"p is {p}, and the face's optimum is {optimum}", a, choices=choices
                )


def faces_add_up_to_the_optimum(specimen: Specimen) -> Cases:
    total = sum(half_up(len(bridge_tree(h).pendants)) for h in specimen.facegraphs)
    optimum = specimen.optimum("2-edge")
    yield optimum == total or refuted(
        "no simple graph is a solution"
        if optimum == float("inf")
        else f"the faces ask for {total} edges, and the optimum is {optimum}"
    )


def _matchable_pendants(specimen: Specimen, bt: Tree) -> Iterator[tuple[int, int, Pair]]:
    """Each two pendants that share a face, with an edge that joins them there."""
    for h in specimen.facegraphs:
        on_face = set(chain.from_iterable(h))
        ends = {p: v for p in bt.pendants for v in bt.vertices[p] if v in on_face}
        for p1, p2 in combinations(ends, 2):
            yield p1, p2, edge(ends[p1], ends[p2])


def _subgraph(specimen: Specimen, edges: Edges) -> Specimen:
    darts = {dart for u, v in edges for dart in ((u, v), (v, u))}
    number = {v: i for i, v in enumerate(sorted({u for u, _ in darts}))}
    return Specimen([[number[v] for v in specimen.rotation[u] if (u, v) in darts] for u in number])
