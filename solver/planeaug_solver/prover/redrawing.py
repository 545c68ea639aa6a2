"""Where all costs are 1, a solution is improved where the relaxation differs from it.

Of the relaxation's many optima, one that is near the solution differs in a few dozen chords, which
trace the way from one spare end to another. Only those are drawn afresh, as in the relaxation
induced neighbourhood search of Danna, Rothberg and Le Pape.
"""

from random import Random

import numpy as np

from ..certificate import certified_bound
from ..demands import Demands
from ..faces import Faces
from ..search import STEPS_PER_CHORD, Search
from .chords import Array, Chords
from .clashes import crossings
from .cutting import Cutter
from .diving import dive
from .relaxation import TINY, Relaxation

_ROUNDS, _MOST_ROUNDS = 3, 15  # of cuts; each failure adds as many again
_REACH = 2  # corners
_SEARCH_STEP = 12  # in the prover's steps


def redraw(
    cutter: Cutter, known: Array, least: int, failures: int, random: np.random.Generator
) -> Array | None:
    """The search and the dive take turns, as each succeeds where the other fails."""
    lp, plain, better = cutter.lp, cutter.lp.objective, len(known) - 0.9
    spent = lp.steps.spent
    lp.aim_at(plain + 1e-3 * _distances(lp.chords, known, random))
    lp.steps.spend(500 + lp.chords.count / 10)
    cutter.is_feasible = False
    lp.optimise()
    for _ in range(min(_ROUNDS * (1 + failures), _MOST_ROUNDS)):
        if lp.x.sum() >= better or not cutter.round(halves=True):
            break
        lp.optimise()
    found = lp.support if cutter.is_feasible else None
    if found is None and lp.x.sum() < better:
        if failures % 2:
            found = dive(cutter, len(known), random)
        else:
            found = _search(lp, known, least, lp.steps.spent - spent, random)
    lp.aim_at(plain)
    return found


def _search(
    lp: Relaxation, known: Array, least: int, work: float, random: np.random.Generator
) -> Array | None:
    """It may take as much work as the relaxation did to choose the place."""
    chords = lp.chords
    changed = np.setdiff1d(np.union1d(known, lp.support), known[lp.x[known] > 1 - TINY])
    kept = _far_from(chords, known, changed, reach=int(random.integers(_REACH + 1)))
    lp.steps.spend(100 * chords.n + 40 * len(changed))
    demands = Demands(Faces(chords.drawn(kept).rotation), chords.target)
    needed = max(certified_bound(demands)[0], least - len(kept))
    if len(kept) + needed > len(known):
        return None
    search = Search(demands, needed, Random(int(random.integers(1 << 30))))
    steps = max(STEPS_PER_CHORD * needed, int(work / _SEARCH_STEP))
    lp.steps.note(_SEARCH_STEP * (steps - search.improve(steps, lambda *_: None)))
    return chords.drawn_in(search.mesh.drawn().rotation)


def _distances(chords: Chords, known: Array, random: np.random.Generator) -> Array:
    """Prefer the chords of a solution, then those that cross few of them, then short ones."""
    length, span = np.diff(chords.starts)[chords.face], chords.high - chords.low
    distance: Array = 1 + 2 * crossings(chords, known) + 0.3 * random.random(chords.count)
    distance += 0.1 * np.sqrt(np.minimum(span, length - span))
    distance[known] = 0
    return distance


def _far_from(chords: Chords, known: Array, changed: Array, reach: int) -> Array:
    """The known chords that cross no changed one, and end over `reach` corners away from them."""
    ahead, twin = np.arange(1, len(chords.vertex) + 1), np.array(chords.faces.twin)
    ahead[chords.starts[1:] - 1] = chords.starts[:-1]
    is_near = np.zeros(len(ahead), bool)
    is_near[chords.low[changed]] = is_near[chords.high[changed]] = True
    for _ in range(reach):
        near = np.flatnonzero(is_near)
        is_near |= is_near[ahead] | is_near[twin]
        is_near[ahead[near]] = True
    kept: Array = known[~(is_near[chords.low[known]] | is_near[chords.high[known]])]
    for c in changed.tolist():
        kept = kept[~chords.clash(c, kept)]
    return kept
