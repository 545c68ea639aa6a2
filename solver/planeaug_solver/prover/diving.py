"""Solutions that follow the relaxation: at once, or by fixing chords step by step."""

import numpy as np

from .chords import Array
from .clashes import clashing, crossings
from .cutting import Cutter
from .relaxation import TINY

_BATCH = 10  # chords for each vertex; after so many, those that no longer fit are dropped at once
_ROUNDS = 2  # of cuts between two steps


def greedy(cutter: Cutter, blur: float, random: np.random.Generator) -> Array | None:
    """Draw each chord that fits: first those in use, and then those of least reduced cost.

    `blur` is the most that chance adds to a chord's value. Where all pairs are allowed, the
    result is a triangulation, which meets every target.
    """
    lp, chords = cutter.lp, cutter.lp.chords
    order = np.lexsort((lp.reduced, -lp.x))
    merit = lp.x[order] + blur * random.random(chords.count) / (
        1 + np.arange(chords.count) / chords.n
    )
    order = order[np.argsort(-merit, kind="stable")]
    # For each corner, the first and the last one that it is joined to.
    first, last = list(range(len(chords.vertex))), list(range(len(chords.vertex)))
    pairs, size = chords.pair(chords.u, chords.v), _BATCH * chords.n
    drawn: dict[int, int] = {}
    found = order[:0]
    while len(batch := order[:size]):
        lp.steps.spend(300 + 3 * len(batch) + chords.count / 5)
        columns = batch, pairs[batch], chords.low[batch], chords.high[batch]
        for c, pair, i, j in np.column_stack(columns).tolist():
            if pair not in drawn and all(i <= first[k] and last[k] <= j for k in range(i + 1, j)):
                drawn[pair], last[i], first[j] = c, max(last[i], j), min(first[j], i)
        found, order = np.array(list(drawn.values()), int), order[size:]
        order = order[crossings(chords, found)[order] == 0]
    return None if cutter.partitions.cuts(found, np.ones(len(found))) else found


def dive(cutter: Cutter, best: int, random: np.random.Generator) -> Array | None:
    """Fix a chord in each face that has a doubtful one. If that leaves nothing cheaper than `best`,
    fix half as many; a single chord that fails is barred."""
    lp, chords = cutter.lp, cutter.lp.chords
    is_drawn, is_barred = before = np.zeros((2, chords.count), bool)
    batch: list[int] = []
    while True:
        is_promising = _settle(cutter, best)
        if cutter.is_feasible or not (is_promising or batch):
            break
        if is_promising:
            before = np.array([is_drawn, is_barred])
            loose = np.union1d(
                lp.support[lp.x[lp.support] < 1 - TINY], clashing(chords, lp.support)
            )
            loose = loose[~is_drawn[loose]]
            loose = loose[np.argsort(0.2 * random.random(len(loose)) - lp.x[loose])]
            batch = loose[np.sort(np.unique(chords.face[loose], return_index=True)[1])].tolist()
        else:
            is_drawn, is_barred = before.copy()
            is_barred[batch[0]] |= len(batch) == 1
            batch = batch[: len(batch) // 2]
            lp.admit(np.array(batch, int))
        for c in batch:
            near = np.append(chords.in_face(chords.face[c]), chords.at_vertex(chords.u[c]))
            lp.steps.spend(50 + len(near) / 30)
            if not is_barred[c]:
                is_drawn[c] = is_barred[near[chords.clash(c, near)]] = True
        lp.restrict(is_drawn, is_barred)
    lp.restrict(*np.zeros((2, chords.count), bool))
    return lp.support if cutter.is_feasible else None


def _settle(cutter: Cutter, best: int) -> bool:
    """Add some rows, and return whether the relaxation still promises something cheaper."""
    lp, cutter.is_feasible = cutter.lp, False
    for left in range(_ROUNDS, -1, -1):
        lp.optimise()
        # Where all costs are 1, the objective holds tie-breaks too.
        if lp.is_short or (lp.x.sum() + 0.5 if lp.chords.are_alike else lp.value) >= best:
            return False
        if not left or not cutter.round(halves=lp.chords.are_alike):
            break
    return True
