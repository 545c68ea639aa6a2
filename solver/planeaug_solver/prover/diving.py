"""Looking for a solution by fixing the chords that the relaxation likes best, one at a time."""

import os

import numpy as np

from .chords import Array, Chords
from .clashes import clashing
from .cutting import Cutter
from .relaxation import TINY

PAT = int(os.environ.get("PAT", 3))
NOISE = float(os.environ.get("NOISE", 0.3))


def crossings(chords: Chords, drawn: Array) -> Array:
    """For each chord, how many of those drawn it crosses. Each of them adds 1 to two rectangles
    in the table of its face's pairs of corners."""
    counts = np.zeros(chords.count)
    for face in np.unique(chords.face[drawn]).tolist():
        start, stop = chords.starts[face : face + 2]
        here, near = drawn[chords.face[drawn] == face], chords.in_face(face)
        a, b = chords.low[here] - start, chords.high[here] - start
        table = np.zeros((stop - start + 1, stop - start + 1), np.int16)
        for sign, i, j in (
            (1, 0, a + 1),
            (-1, 0, b),
            (-1, a, a + 1),
            (1, a, b),
            (1, a + 1, b + 1),
            (-1, b, b + 1),
        ):
            np.add.at(table, (i, j), sign)
        table = table.cumsum(0, np.int16).cumsum(1, np.int16)
        counts[near] = table[chords.low[near] - start, chords.high[near] - start]
    return counts


def tie_breaks(chords: Chords, known: Array | None, random: np.random.Generator) -> Array:
    """Prefer the chords of a solution, then those that cross few of them, then short ones."""
    length, span = np.diff(chords.starts)[chords.face], chords.high - chords.low
    extra: Array = 0.1 * np.sqrt(np.minimum(span, length - span)) + NOISE * random.random(
        chords.count
    )
    if known is not None:
        extra += 1 + 2 * crossings(chords, known)
        extra[known] = 0
    return extra


def dive(cutter: Cutter, most: float) -> Array | None:
    """Give up where the objective would pass `most`."""
    lp = cutter.lp
    chords = lp.chords
    is_drawn, is_barred = np.zeros((2, chords.count), bool)

    def value():
        return (
            np.inf
            if lp.is_short
            else lp.x[lp.support].sum()
            if chords.are_alike
            else lp.x[lp.support] @ lp.objective[lp.support]
        )

    def settle(limit, rounds):
        cutter.is_feasible = False
        while True:
            lp.solve()
            if lp.price():
                continue
            rounds -= 1
            if (
                value() > limit
                or (
                    rounds < 0
                    and ((lp.x[lp.support] < 1 - TINY).any() or len(clashing(chords, lp.support)))
                )
                or not cutter.round(halves=chords.are_alike)
            ):
                return value()

    now = settle(most, 10)
    while now <= most and not cutter.is_feasible:
        level = np.ceil(now - TINY) + TINY if chords.are_alike else most
        loose = np.union1d(lp.support[lp.x[lp.support] < 1 - TINY], clashing(chords, lp.support))
        loose = loose[~is_drawn[loose]]
        c = loose[(lp.x[loose] + 0.01 * (lp.objective[loose] > 1)).argmax()]
        near = np.append(chords.in_face(chords.face[c]), chords.at_vertex(chords.u[c]))
        with_it = is_barred.copy()
        with_it[near[chords.clash(c, near)]] = True
        is_drawn[c] = True
        lp.restrict(is_drawn, with_it)
        now = settle(level, PAT)
        if now <= level:
            is_barred = with_it
        else:
            is_drawn[c], is_barred[c] = False, True
            lp.restrict(is_drawn, is_barred)
            now = settle(most, PAT)
    return lp.support if now <= most else None
