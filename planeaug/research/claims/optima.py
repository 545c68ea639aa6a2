"""The statements about the optima of OTA-Fix, and the algorithms that are to reach them."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from planeaug.model.graph import Pair
from planeaug.research.fixtures import Failure
from planeaug_solver.paper.choices import Run, edge, show_edge, show_edges
from planeaug_solver.paper.outerplane import Outerplane, around
from planeaug_solver.paper.trees import block_cut_tree, half_up
from planeaug_solver.paper.tri_conn import outer_planar_connect, tri_conn, tri_conn_exact

from .sides import Sides, drawn, optima_within, triconnects
from .specimen import Cases, Specimen, refuted

TARGET = "3-vertex"


def optimum_is_at_least_half(specimen: Specimen) -> Cases:
    yield _excess(specimen) >= 0 or _wrong_optimum(specimen)


def balanced_optimum_is_half(specimen: Specimen) -> Cases:
    if specimen.g.is_balanced():
        yield _excess(specimen) == 0 or _wrong_optimum(specimen)


def big_arc_costs_one_more(specimen: Specimen) -> Cases:
    g = specimen.g
    faces = (face for face in g.faces if len(face.degree_two) > 1)
    arcs = [face.t(*ends) for face in faces for ends in around(face.degree_two)]
    if g.k % 2 == 0 and max(arcs, default=0) >= half_up(g.k):
        yield _excess(specimen) >= 1 or _wrong_optimum(specimen)


def optimum_is_half_or_one_more(specimen: Specimen) -> Cases:
    yield _excess(specimen) in (0, 1) or _wrong_optimum(specimen)


def _excess(specimen: Specimen) -> float:
    return specimen.optimum(TARGET) - half_up(specimen.g.k)


def _wrong_optimum(specimen: Specimen) -> Failure:
    if (optimum := specimen.optimum(TARGET)) == float("inf"):
        return refuted("no augmentation exists")
    return refuted(f"k is {specimen.g.k}, and the optimum is {optimum}")


def balanced_is_solved(specimen: Specimen, repaired: bool) -> Cases:
    if specimen.g.is_balanced():
        yield from _runs(specimen, outer_planar_connect, repaired)


def tri_conn_is_almost_optimal(specimen: Specimen, repaired: bool) -> Cases:
    return _runs(specimen, tri_conn, repaired, most=half_up(specimen.g.k) + 1)


def odd_is_solved(specimen: Specimen, repaired: bool) -> Cases:
    if specimen.g.k % 2:
        yield from _runs(specimen, tri_conn, repaired)


def small_face_is_solved(specimen: Specimen, repaired: bool) -> Cases:
    """Under the section's standing assumptions: k is even and G is unbalanced."""
    if is_even_and_unbalanced(specimen.g) and len(specimen.g.largest.degree_two) <= 4:
        yield from _runs(specimen, tri_conn_exact, repaired)


def all_is_solved(specimen: Specimen, repaired: bool) -> Cases:
    return _runs(specimen, tri_conn_exact, repaired)


def one_edge_balances(specimen: Specimen) -> Cases:
    g, face = specimen.g, specimen.g.largest
    if is_even_and_unbalanced(g) and len(face.degree_two) > 1:
        for ends in around(face.degree_two):
            if face.t(*ends) == half_up(g.k) - 1:
                yield g.plus([ends]).is_balanced() or refuted("G + e is unbalanced", [ends])
                yield from _runs(specimen, partial(_tri_conn_after, e=ends), repaired=False)


def is_even_and_unbalanced(g: Outerplane) -> bool:
    return g.k % 2 == 0 and not g.is_balanced()


def _tri_conn_after(run: Run, g: Outerplane, e: Pair) -> list[Pair]:
    return [edge(*e), *tri_conn(run, g.plus([e]))]


def _runs(
    specimen: Specimen,
    algorithm: Callable[..., list[Pair]],
    repaired: bool,
    most: int | None = None,
) -> Cases:
    for ending in specimen.endings(partial(algorithm, g=specimen.g), repaired):
        yield specimen.judge(ending, TARGET, most or specimen.optimum(TARGET))


def outer_edges_need_only_degree_two(specimen: Specimen) -> Cases:
    if first := next(_outer_optima(specimen), None):
        yield any(_joins_degree_two(specimen.g, a) for a in _outer_optima(specimen)) or _shown(
            specimen, first, "every such set has an end of higher degree"
        )


def swap_removes_the_other_end(specimen: Specimen, repaired: bool) -> Cases:
    """The proof of tritotrideg2 trades uw for vw. Any chord wx and any v behind it may serve."""
    g = specimen.g
    for a in _outer_optima(specimen):
        for u, w in (dart for ends in sorted(a.outer) for dart in (ends, ends[::-1])):
            if w not in g.degree_two:
                kept = a.outer - {edge(u, w)}
                trades = (edge(v, u if repaired else w) for v in _behind_a_chord(g, w, u))
                yield any(triconnects(specimen, Sides(outer=kept | {e})) for e in trades) or _shown(
                    specimen, a, f"no choice of v makes up for uw = {show_edge((u, w))}"
                )


def _behind_a_chord(g: Outerplane, w: int, u: int) -> list[int]:
    """The vertices of degree 2 that some chord wx separates from u."""
    start = g.cycle.index(w)
    path = g.cycle[start + 1 :] + g.cycle[:start]
    xs = [i for i, x in enumerate(path) if edge(w, x) in g.chords]
    at = path.index(u)
    return [
        v
        for i, v in enumerate(path)
        if v in g.degree_two and any(min(i, at) < x < max(i, at) for x in xs)
    ]


def outer_edges_imply_balance(specimen: Specimen) -> Cases:
    if a := next(_outer_optima(specimen), None):
        yield specimen.g.is_balanced() or _shown(specimen, a, "G is unbalanced")


def outer_edges_biconnect_the_tree(specimen: Specimen) -> Cases:
    for a in _outer_optima(specimen):
        if _joins_degree_two(specimen.g, a):
            bc = block_cut_tree((*specimen.g.tree, *a.edges))
            yield not bc.c_nodes or _shown(specimen, a, "T(G) + A has a cut vertex")


def unbalanced_needs_more_outer_edges(specimen: Specimen) -> Cases:
    if not specimen.g.is_balanced():
        a = next(_outer_optima(specimen), None)
        yield True if a is None else _shown(specimen, a, "G is unbalanced")


def some_optimum_stays_in_one_face(specimen: Specimen) -> Cases:
    optima = optima_within(specimen, [specimen.g.largest])
    yield any(optima) or refuted("every optimum has an inner edge in another face")


def some_optimum_has_two_inner_edges(specimen: Specimen) -> Cases:
    optima = optima_within(specimen, specimen.g.faces)
    yield any(len(a.inner) <= 2 for a in optima) or refuted("every optimum has three or more")


def every_optimum_has_two_inner_edges(specimen: Specimen) -> Cases:
    for a in optima_within(specimen, specimen.g.faces):
        yield len(a.inner) <= 2 or _shown(specimen, a, "that is an optimum")


def _outer_optima(specimen: Specimen) -> Iterator[Sides]:
    return optima_within(specimen, []) if _excess(specimen) == 0 else iter(())


def _joins_degree_two(g: Outerplane, a: Sides) -> bool:
    return set(chain.from_iterable(a.edges)) <= set(g.degree_two)


def _shown(specimen: Specimen, a: Sides, fault: str) -> Failure:
    inside = f" and {show_edges(sorted(a.inner))} inside" if a.inner else ""
    reason = f"{show_edges(sorted(a.outer))} outside{inside} triconnect G, and {fault}"
    return refuted(reason, a.edges, rotation=drawn(specimen, a))
