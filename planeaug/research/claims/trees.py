"""The statements about block-cut trees and TreeConn."""

from functools import partial

from planeaug.model.problem import DEFAULT_TIMEOUT
from planeaug.reading.solutions import as_problem
from planeaug.support.errors import Infeasible
from planeaug.verdicts.oracle import Question
from planeaug_solver.paper.choices import show_edge
from planeaug_solver.paper.tree_conn import leaf_parents, tree_conn
from planeaug_solver.paper.trees import block_cut_tree, half_up

from .specimen import Cases, Specimen, refuted


def massive_node_has_the_largest_label(specimen: Specimen) -> Cases:
    for bc in map(block_cut_tree, specimen.facegraphs):
        for node in bc.massive_nodes():
            labels = bc.labels(repaired=False)
            size = max(len(label.pendants) for label in labels)
            parents = [label.parent for label in labels if len(label.pendants) == size]
            yield parents == [node] or refuted(f"{bc.vertices[node][0]} is massive")


def tree_conn_is_optimal(specimen: Specimen, repaired: bool) -> Cases:
    """The repair is to the statement, so TreeConn runs as printed either way."""
    if parent := _leaves_if_balanced(specimen, without_stars=repaired):
        most = min(half_up(len(parent)), specimen.optimum("2-vertex"))
        for ending in specimen.endings(partial(tree_conn, tree=specimen.facegraphs[0]), False):
            yield specimen.judge(ending, "2-vertex", most)
            for u, v in ending.result or ():
                yield (u in parent and v in parent and parent[u] != parent[v]) or refuted(
                    f"a run adds {show_edge((u, v))}, whose ends are not leaves of two parents",
                    ending.result,
                    choices=ending.choices,
                )


def leaves_suffice(specimen: Specimen, repaired: bool) -> Cases:
    if parent := _leaves_if_balanced(specimen, without_stars=repaired):

        def cost(u: int, v: int) -> int | None:
            return 1 if parent.get(u) != parent.get(v) else None

        question = Question(as_problem(specimen.graph, "2-vertex", cost))
        try:
            size = len(question.optimum(DEFAULT_TIMEOUT).solution.edges)
        except Infeasible:
            yield refuted("every augmentation joins two leaves of one parent")
        else:
            is_optimal = size == half_up(len(parent)) == specimen.optimum("2-vertex")
            yield is_optimal or refuted(f"it takes {size} such edges for {len(parent)} leaves")


def _leaves_if_balanced(specimen: Specimen, *, without_stars: bool) -> dict[int, int]:
    """Each leaf with its parent. The balanced stars are K1,2 and K1,3."""
    parent = leaf_parents(specimen.edges)
    is_star = len(set(parent.values())) == 1
    if block_cut_tree(specimen.edges).massive_nodes() or (without_stars and is_star):
        return {}
    return parent
