"""OuterPlanarConnect, TriConn and TriConnExact: triconnect a biconnected outerplane graph."""

from itertools import combinations

from ..model import Pair
from .choices import Run, Stuck, edge, show_edges, show_set
from .five_vertices import five_vertices
from .outerplane import Outerplane, around
from .tree_conn import tree_conn
from .trees import half_up


def outer_planar_connect(run: Run, g: Outerplane) -> list[Pair]:
    """OuterPlanarConnect. The leaves of T(G) bear their vertices' numbers, so A' is A."""
    if not g.is_balanced():
        raise Stuck(
            "OuterPlanarConnect needs a balanced graph, but the face "
            f"{show_set(g.largest.vertices)} has degree {g.largest.degree} and k is {g.k}"
        )
    return tree_conn(run, g.tree)


def tri_conn(run: Run, g: Outerplane) -> list[Pair]:
    """TriConn."""
    face = g.largest
    if half_up(g.k) >= face.degree - 1:
        return outer_planar_connect(run, g)
    u = run.pick("the vertex u", face.degree_two or face.vertices)
    v = run.pick("the vertex v", face.halving(u, face.vertices))
    return _complete(run, g, [edge(u, v)])


def tri_conn_exact(run: Run, g: Outerplane) -> list[Pair]:
    """TriConnExact."""
    if g.is_balanced() or g.k % 2:
        return tri_conn(run, g)

    face = g.largest
    if len(face.degree_two) <= 4:
        if balancing := [m for m in _small_edge_sets(g) if g.plus(m).is_balanced()]:
            return _complete(run, g, run.pick("the set M", balancing, show_edges))
        return tri_conn(run, g)

    # The arcs sum to at most k − 5, so at most one passes a test and v1 may be any vertex.
    for ends in around(face.degree_two):
        if face.t(*ends) >= half_up(g.k):
            return tri_conn(run, g)
        if face.t(*ends) == half_up(g.k) - 1:
            run.keep([ends])
            return [edge(*ends), *tri_conn(run, g.plus([ends]))]

    u = run.pick("the vertex u", face.degree_two)
    if opposite := face.halving(u, face.degree_two):
        return _complete(run, g, [edge(u, run.pick("the vertex v", opposite))])
    return _complete(run, g, five_vertices(run, g, u))


def _small_edge_sets(g: Outerplane) -> list[list[Pair]]:
    """One or two disjoint, non-crossing edges between non-adjacent vertices of degree 2 on F."""
    twos = g.largest.degree_two
    sets = [[edge(u, v)] for u, v in combinations(twos, 2)]
    for a, b, c, d in combinations(twos, 4):
        sets += [[edge(a, b), edge(c, d)], [edge(a, d), edge(b, c)]]
    return [m for m in sets if g.edges.isdisjoint(m)]


def _complete(run: Run, g: Outerplane, m: list[Pair]) -> list[Pair]:
    """M ∪ OuterPlanarConnect(G + M)."""
    run.keep(m)
    run.reach("G + M")
    if not g.edges.isdisjoint(m):
        run.log.append("G + M has a parallel edge, so it has no tree T and the run ends with M")
        return m
    try:
        return m + outer_planar_connect(run, g.plus(m))
    except Stuck as stuck:
        raise Stuck(f"{stuck}, after adding {show_edges(m)}") from None
