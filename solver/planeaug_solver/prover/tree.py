"""The tree of a proof, and its form in a certificate; see docs/checker.md."""

from dataclasses import dataclass
from typing import Any

from .duals import Leaf
from .rows import Row, Terms, work_of

_MOST_WORK, _MOST_ROWS, _MOST_NODES = 50_000_000, 200_000, 100_000
DEEPEST = 190


@dataclass(eq=False)
class Node:
    """`path` has the rows of the branches above. The leaf may be that of a node above too."""

    path: tuple[Row, ...]
    leaf: Leaf
    children: tuple["Node", ...] = ()


def certificate(root: Node, known: int, enough: int) -> tuple[dict[str, Any] | None, int]:
    """The best proof within the checker's limits and its bound, or none if it is not above `known`.

    A smaller bound takes a smaller tree, so bisection finds the greatest that fits.
    """
    leaves = [node.leaf.bound for node in _preorder(root, enough) if not _splits(node, enough)]
    most = min(enough, *leaves)
    bounds = {node.leaf.bound for node in _preorder(root, most)}
    untried = sorted({most, *(bound for bound in bounds if bound < most)} - {known})
    untried = [bound for bound in untried if bound > known]
    best: tuple[dict[str, Any] | None, int] = None, known
    middle = len(untried) - 1
    while untried:
        if cuts := _written(_preorder(root, untried[middle]), untried[middle]):
            best, untried = (cuts, untried[middle]), untried[middle + 1 :]
        else:
            untried = untried[:middle]
        middle = len(untried) // 2
    return best


def _splits(node: Node, bound: int) -> bool:
    return bool(node.children) and node.leaf.bound < bound


def _preorder(root: Node, bound: int) -> list[Node]:
    nodes, stack = [], [root]
    while stack:
        nodes.append(node := stack.pop())
        if _splits(node, bound):
            stack += reversed(node.children)
    return nodes


def _written(nodes: list[Node], bound: int) -> dict[str, Any] | None:
    terms = [term for node in nodes if not _splits(node, bound) for term in node.leaf.terms]
    work = work_of(terms) + sum(n.children[0].path[-1].work for n in nodes if _splits(n, bound))
    needed = set()
    while terms:
        if (row := terms.pop()[0]) not in needed and not row.is_branch:
            needed.add(row)
            terms += row.terms
            work += row.work
    if work > _MOST_WORK or len(needed) > _MOST_ROWS or len(nodes) > _MOST_NODES:
        return None
    number = {row: r for r, row in enumerate(sorted(needed, key=lambda row: row.birth))}

    def numbered(terms: Terms, path: tuple[Row, ...] = ()) -> list[list[int]]:
        return [
            [len(number) + path.index(row) if row.is_branch else number[row], factor]
            for row, factor in terms
        ]

    rows = [({"sum": numbered(row.terms)} if row.terms else {}) | row.entry for row in number]
    tree = [
        node.children[0].path[-1].entry
        if _splits(node, bound)
        else {"sum": numbered(node.leaf.terms, node.path), "divisor": node.leaf.divisor}
        for node in nodes
    ]
    return {"rows": rows, "tree": tree}
