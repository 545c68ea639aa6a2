"""Sums of rows that a fractional solution breaks once they are divided and rounded up."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .chords import Array
from .relaxation import TINY, Relaxation
from .rows import Rounding

_MOST_LOSS = 0.9  # at 1, a halved sum is no longer broken
_MOST_FACTORS = 1 << 25  # in all, so that a sum's coefficients fit into 32 bits


def _axioms(lp: Relaxation) -> Array:
    """A row of a branch holds only below it, so no sum may use it."""
    return np.array([not row.is_branch for row in lp.block.rows], bool)


def region_sums(lp: Relaxation) -> Iterator[Rounding]:
    """Where all costs are 1: the duals themselves, in each set of rows that tight chords join."""
    rows = np.flatnonzero((lp.y > TINY) & _axioms(lp))
    tight = np.flatnonzero(lp.reduced < TINY)
    matrix = lp.block.matrix[rows][:, tight]
    size = len(rows) + len(tight)
    starts = np.append(matrix.indptr, np.full(len(tight), matrix.nnz, np.int32))
    graph = sparse.csr_array(
        (np.ones(matrix.nnz), matrix.indices + len(rows), starts), (size, size)
    )
    count, label = connected_components(graph, directed=False)
    lp.steps.spend(500 + matrix.nnz / 20)
    excess = -np.minimum(lp.reduced[tight], 0)
    totals = np.bincount(label, np.append(lp.y[rows] * lp.least[rows], -excess), count)
    for region in np.flatnonzero(abs(totals - totals.round()) > 0.01):
        mine = rows[label[: len(rows)] == region]
        capped = np.flatnonzero((label[len(rows) :] == region) & (excess > TINY))
        for divisor in 2, 4, 12, 120, 5040:
            factors = np.append(lp.y[mine], excess[capped]) * divisor
            if (
                len(mine)
                and factors.sum() < _MOST_FACTORS
                and abs(factors - factors.round()).max() < 1e-4
            ):
                whole = factors.round().astype(int).tolist()
                caps = list(zip(tight[capped].tolist(), whole[len(mine) :], strict=True))
                yield Rounding(mine.tolist(), whole[: len(mine)], divisor, caps)
                break


def half_sums(lp: Relaxation, may_cap: bool) -> Iterator[Rounding]:
    """The {0, ½}-cuts of Caprara and Fischetti, by elimination modulo 2, the tightest rows first.

    An odd right side gains ½ by rounding. Slack in a row loses, and so does each chord whose
    coefficient is odd: by its value, or if it is capped by what that lacks of 1.
    """
    x, matrix = lp.x[lp.support], lp.block.matrix[:, lp.support]
    slack = matrix @ x - lp.least
    matrix.data %= 2
    matrix.eliminate_zeros()
    is_capped = (x > 0.5) & may_cap
    is_odd = ((lp.least + matrix @ is_capped) % 2 == 1).tolist()
    loss = np.where(is_capped, 1 - x, x)
    odd, loss = matrix[:, np.flatnonzero(loss > TINY)], loss[loss > TINY]
    starts, columns = odd.indptr.tolist(), odd.indices.tolist()
    slacks = slack.round(4).tolist()
    rows = np.flatnonzero((abs(slack) < _MOST_LOSS) & (np.diff(starts) > 0) & _axioms(lp))
    items = [(slacks[r], columns[starts[r] : starts[r + 1]], r) for r in rows.tolist()]
    items += [
        (round(lost, 4), [c], -1) for c, lost in enumerate(loss.tolist()) if lost < _MOST_LOSS
    ]
    items.sort(key=lambda item: (item[0], len(item[1])))
    lp.steps.spend(500 + lp.block.matrix.nnz / 300 + 20 * len(items) + odd.nnz / 2)

    found = []
    for places in _odd_dependencies([(ones, r >= 0 and is_odd[r]) for _, ones, r in items]):
        if (lost := sum(items[i][0] for i in places)) < _MOST_LOSS:
            found.append((round(lost, 2), len(places), [items[i][2] for i in places]))
    uses: Counter[int] = Counter()
    for _, _, members in sorted(found):
        chosen = [r for r in members if r >= 0]
        if sum(uses[r] for r in chosen) <= len(chosen):  # or it is much like earlier ones
            uses.update(chosen)
            caps = (
                lp.support[is_capped & (matrix[chosen].sum(0) % 2 == 1)].tolist() if may_cap else []
            )
            yield Rounding(chosen, [1] * len(chosen), 2, [(c, 1) for c in caps])


def _odd_dependencies(vectors: list[tuple[list[int], bool]]) -> Iterator[list[int]]:
    """Sets of vectors whose ones cancel in pairs, and of which an odd number are marked."""
    pivots: dict[int, tuple[int, int, bool]] = {}
    for place, (ones, is_odd) in enumerate(vectors):
        bits, source = sum(1 << c for c in ones), 1 << place
        while bits and (pivot := pivots.get(bits.bit_length())):
            bits, source, is_odd = bits ^ pivot[0], source ^ pivot[1], is_odd ^ pivot[2]
        if bits:
            pivots[bits.bit_length()] = bits, source, is_odd
        elif is_odd:
            places = []
            while source:
                places.append(source.bit_length() - 1)
                source ^= 1 << places[-1]
            yield places
