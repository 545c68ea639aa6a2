"""The four kinds of row, each with its entry in a certificate and the work of checking it.

A row says that the coefficients of the chords drawn add up to `least` or more, in every solution.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from .chords import Array, Chords, Matrix

Partition = tuple[tuple[int, ...], tuple[tuple[int, ...], ...]]  # removed vertices, and parts
Terms = list[tuple["Row", int]]


@dataclass(eq=False, slots=True)
class Row:
    """A rounded sum names its `terms` apart, as they have no numbers yet."""

    least: int
    entry: dict[str, Any]
    size: int
    work: int
    terms: Terms = field(default_factory=list)
    birth: int = field(default_factory=count().__next__)

    @property
    def is_branch(self) -> bool:
        return "between" in self.entry


class Block(NamedTuple):
    """Some rows, and their coefficients."""

    rows: list[Row]
    matrix: Matrix

    def only(self, places: Array) -> "Block":
        return Block([self.rows[r] for r in places.tolist()], self.matrix[places])

    def least(self) -> Array:
        return np.array([row.least for row in self.rows], float)


def matrix_of(lines: Sequence[Any], width: int, values: Any = 1) -> Matrix:
    """Each line lists the columns of its entries. `values` has all of theirs, or one for all."""
    starts = np.cumsum([0, *map(len, lines)], dtype=np.int32)
    columns = np.concatenate([*lines, ()]).astype(np.int32)
    entries = np.broadcast_to(values, len(columns)).astype(np.int32)
    return sparse.csr_array((entries, columns, starts), shape=(len(lines), width))


def work_of(terms: Iterable[tuple[Row, int]]) -> int:
    return sum(1 + row.size for row, _ in terms)


def parts_rows(chords: Chords, partitions: Sequence[Partition]) -> Block:
    """Without the vertices X, d parts need d − 2 + k − |X| edges between them, old or new."""
    listed = [[v for part in parts for v in part] for _, parts in partitions]
    labels = [p for _, parts in partitions for p, part in enumerate(parts, 1) for _ in part]
    label = matrix_of(listed, chords.n, labels)
    gone = np.array([(*removed, -1, -1)[:2] for removed, _ in partitions]).reshape(-1, 2)

    def between(at: Matrix, u: Array, v: Array) -> Matrix:
        edges: Matrix = label @ at  # the difference of the labels at the two ends
        edges.data[:] = 1
        if chords.target.by_vertices:
            tails, heads = u[edges.indices], v[edges.indices]
            for removed in gone.T[: chords.target.k - 1]:
                x = np.repeat(removed, np.diff(edges.indptr))
                edges.data[(tails == x) | (heads == x)] = 0
            edges.eliminate_zeros()
        return edges

    olds = np.diff(between(chords.old_at, *chords.old).indptr).tolist()
    sizes = (label.sign() @ chords.width).tolist()
    rows = []
    for (removed, parts), old, size in zip(partitions, olds, sizes, strict=True):
        least = len(parts) - 1 + chords.target.k - len(removed) - old
        entry = {"removed": list(removed), "parts": list(map(list, parts))}
        rows.append(Row(least, entry, size, size))
    return Block(rows, between(chords.at, chords.u, chords.v))


def clash_rows(chords: Chords, cliques: Sequence[list[int]]) -> Block:
    """At most one is drawn of some chords that pairwise clash."""
    rows = []
    for clique in cliques:
        named = [chords.dart(chords.low[c]) + chords.dart(chords.high[c]) for c in clique]
        rows.append(Row(-1, {"clash": named}, len(clique), len(clique) ** 2))
    return Block(rows, matrix_of(cliques, chords.count, -1))


class Rounding(NamedTuple):
    """A sum of rows to divide. Each `capped` chord counts as the row "at most once"."""

    places: list[int]
    factors: list[int]
    divisor: int
    capped: list[tuple[int, int]]


def rounded_rows(chords: Chords, block: Block, sums: Sequence[Rounding]) -> Block:
    factors = [factor for one in sums for factor in one.factors]
    matrix: Matrix = (
        matrix_of([one.places for one in sums], len(block.rows), factors) @ block.matrix
    )
    if caps := [factor for one in sums for _, factor in one.capped]:
        matrix = matrix - matrix_of(
            [[c for c, _ in one.capped] for one in sums], chords.count, caps
        )
    divisors = np.array([one.divisor for one in sums], np.int32)
    matrix.data = -(-matrix.data // np.repeat(divisors, np.diff(matrix.indptr)))
    matrix.eliminate_zeros()
    rows, widths = [], int(chords.width.sum())
    for places, factors, divisor, capped in sums:
        terms = [(block.rows[r], factor) for r, factor in zip(places, factors, strict=True)]
        terms += [(clash_rows(chords, [[c]]).rows[0], factor) for c, factor in capped]
        least = -(-sum(row.least * factor for row, factor in terms) // divisor)
        size = min(widths, sum(row.size for row, _ in terms))
        rows.append(Row(least, {"divisor": divisor}, size, work_of(terms), terms))
    return Block(rows, matrix)


class Branch(NamedTuple):
    """Either `most` chords or fewer lie between two ranges of corners in a face, or more do."""

    one: range
    other: range
    most: int


def branch_row(chords: Chords, branch: Branch, is_more: bool) -> Block:
    one, other, most = branch
    near = chords.in_face(chords.face_of[one.start])

    def within(corners: Array, stretch: range) -> Array:
        return (stretch.start <= corners[near]) & (corners[near] < stretch.stop)

    forth = within(chords.low, one) & within(chords.high, other)
    back = within(chords.high, one) & within(chords.low, other)
    entry = {"between": [[*chords.dart(s.start), len(s)] for s in (one, other)], "count": most}
    size = int(chords.width[np.unique(chords.vertex[one.start : one.stop])].sum())
    row = Row(most + 1 if is_more else -most, entry, size, size)
    return Block([row], matrix_of([near[forth | back]], chords.count, 1 if is_more else -1))
