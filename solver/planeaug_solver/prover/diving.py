"""Looking for a solution by fixing the chords that the relaxation likes best, a few at a time."""

import numpy as np

from .chords import Array
from .cutting import Cutter, is_drawable
from .relaxation import TINY


def tie_breaks(cutter: Cutter, known: Array | None, random: np.random.Generator) -> Array:
    """Prefer the chords of a solution, then those that cross few of them, then short ones."""
    chords = cutter.lp.chords
    length, span = np.diff(chords.starts)[chords.face], chords.high - chords.low
    extra: Array = 0.1 * np.sqrt(np.minimum(span, length - span)) + 0.3 * random.random(
        chords.count
    )
    if known is not None:
        for c in known.tolist():
            near = chords.in_face(chords.face[c])
            extra[near] += 2 * chords.clash(c, near)
        extra += 1
        extra[known] = 0
    return extra


def dive(cutter: Cutter, most: float, retreats: int) -> Array | None:
    """Give up where the objective would pass `most`, after so many steps back."""
    lp = cutter.lp
    chords = lp.chords
    is_drawn, is_barred = np.zeros((2, chords.count), bool)
    history: list[tuple[Array, Array]] = []
    while True:
        while True:
            lp.solve()
            if lp.price():
                continue
            failed = lp.is_short or lp.x[lp.support] @ lp.objective[lp.support] > most
            if failed or not (cutter.cuts() + cutter.clashes()):
                break
            lp.tidy()
        if failed:
            if not history or (retreats := retreats - 1) < 0:
                return None
            batch, barred = history.pop()
            is_drawn[batch] = is_barred[barred] = False
            if len(batch) == 1:
                is_barred[batch] = True
            batch = batch[: len(batch) // 2]
        elif is_drawable(lp):
            return lp.support
        else:
            loose = lp.support[lp.x[lp.support] < 1 - TINY]
            loose = loose[np.argsort(-lp.x[loose], kind="stable")]
            pairs = chords.pair(chords.u[loose], chords.v[loose])
            loose = loose[np.sort(np.unique(pairs, return_index=True)[1])]
            batch = loose[np.sort(np.unique(chords.face[loose], return_index=True)[1])]
        if len(batch):
            was_barred = is_barred.copy()
            for c in batch.tolist():
                near = chords.in_face(chords.face[c])
                is_barred[near[chords.clash(c, near)]] = True
            is_drawn[batch] = True
            history.append((batch, np.flatnonzero(is_barred & ~was_barred)))
            lp.admit(batch)
        lp.restrict(is_drawn, is_barred)
