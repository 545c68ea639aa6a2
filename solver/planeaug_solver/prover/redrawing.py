"""Where all costs are 1, a solution is improved where the relaxation differs from it.

Of the relaxation's many optima, one that is near the solution differs in a few dozen chords, which
trace the way from one spare end to another. The search then draws only those afresh. This is the
relaxation induced neighbourhood search of Danna, Rothberg and Le Pape.
"""

from random import Random

import numpy as np

from ..certificate import certified_bound
from ..demands import Demands
from ..faces import Faces
from ..search import Search
from .chords import Array, Chords
from .cutting import Cutter
from .relaxation import TINY

import os
ROUNDS,_STEPS_PER_CHORD,REACH,NOISE=eval(os.environ.get("R","'3+3*min(failures,4)',50,3,.3"))


def redraw(cutter: Cutter, known: Array, bound: int, failures: int, random: np.random.Generator) -> Array:
    """A solution, which may be worse than the known one."""
    lp, chords = cutter.lp, cutter.lp.chords
    plain = lp.objective
    lp.aim_at(plain + 1e-3 * _distances(chords, known, random))
    lp.steps.spend(500 + chords.count / 10)
    cutter.is_feasible = False
    lp.optimise()
    for _ in range(eval(ROUNDS)):
        if cutter.round(halves=True):
            lp.optimise()
    lp.aim_at(plain)
    if cutter.is_feasible:
        return lp.support
    changed = np.setxor1d(known, lp.support[lp.x[lp.support] > 1 - TINY])
    changed = np.union1d(changed, np.setdiff1d(lp.support, known))
    kept = _far_from(chords, known, changed, reach=int(random.integers(REACH)))
    demands = Demands(Faces(chords.drawn(kept).rotation), chords.target)
    least = max(certified_bound(demands)[0], bound - len(kept))
    lp.steps.spent += 100 * chords.n
    if os.environ.get("V"): print("  lp",round(lp.x.sum(),2),"changed",len(changed),"free",len(known)-len(kept),"least",least+len(kept))
    if len(kept) + least > len(known):
        return known
    search = Search(demands, least, Random(int(random.integers(1 << 30))))
    left = search.improve(steps := _STEPS_PER_CHORD * least, lambda *_: None)
    lp.steps.spent += 12 * (steps - left)
    if os.environ.get("V"): print("     got",len(kept)+len(search.mesh.chords))
    return chords.drawn_in(search.mesh.drawn().rotation)


def _distances(chords: Chords, known: Array, random: np.random.Generator) -> Array:
    """Prefer the chords of a solution, then those that cross few of them, then short ones."""
    length, span = np.diff(chords.starts)[chords.face], chords.high - chords.low
    distance: Array = 1 + 2 * _crossings(chords, known) + NOISE * random.random(chords.count)
    distance += 0.1 * np.sqrt(np.minimum(span, length - span))
    distance[known] = 0
    return distance


def _crossings(chords: Chords, drawn: Array) -> Array:
    """For each chord, how many of those drawn it crosses, if no two of them cross.

    The chords drawn cut a face into a tree of smaller ones, and that is a distance in the tree.
    """
    counts = np.zeros(chords.count)
    for face in np.unique(chords.face[drawn]).tolist():
        start, stop = chords.starts[face : face + 2]
        here, near = drawn[chords.face[drawn] == face], chords.in_face(face)
        a, b = chords.low[here] - start, chords.high[here] - start
        table = np.zeros((stop - start + 1, stop - start + 1), np.int16)
        for sign, i, j in (1, 0, a + 1), (-1, 0, b), (-1, a, a + 1), (1, a, b), (1, a + 1, b + 1), (-1, b, b + 1):
            np.add.at(table, (i, j), sign)
        table = table.cumsum(0, np.int16).cumsum(1, np.int16)
        counts[near] = table[chords.low[near] - start, chords.high[near] - start]
    return counts


def _far_from(chords: Chords, known: Array, changed: Array, reach: int) -> Array:
    """The known chords that cross no changed one, and end over `reach` corners away from them."""
    ahead = np.arange(1, len(chords.vertex) + 1)
    ahead[chords.starts[1:] - 1] = chords.starts[:-1]
    is_near = np.zeros(len(ahead), bool)
    is_near[chords.low[changed]] = is_near[chords.high[changed]] = True
    for _ in range(reach):
        near = np.flatnonzero(is_near)
        is_near |= is_near[ahead] | is_near[np.array(chords.faces.twin)]
        is_near[ahead[near]] = True
    kept = known[~(is_near[chords.low[known]] | is_near[chords.high[known]])]
    for c in changed.tolist():
        kept = kept[~chords.clash(c, kept)]
    return kept
