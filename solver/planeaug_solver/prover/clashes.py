"""Chords that pairwise clash, and of which a fractional solution draws more than one."""

from collections.abc import Iterator

import numpy as np

from .chords import Array, Chords
from .relaxation import Relaxation

_LARGEST = 40  # chords in a row
_TOO_MUCH = 1.01


def _groups(chords: Chords, used: Array) -> Iterator[Array]:
    """Those in one face, and those that join one pair: no other two can clash."""
    for key in chords.face[used], chords.pair(chords.u[used], chords.v[used]):
        order = np.argsort(key, kind="stable")
        starts = np.flatnonzero(np.diff(key[order], prepend=-1, append=-1))
        for i in np.flatnonzero(np.diff(starts) > 1).tolist():
            yield used[order[starts[i] : starts[i + 1]]]


def clashing(chords: Chords, used: Array) -> Array:
    """Those of the chords that clash with another, in the order given."""
    low, high = chords.low[used], chords.high[used]
    order = np.lexsort((-high, low))
    faces = []
    open_ends: list[int] = []
    for i, j in zip(low[order].tolist(), high[order].tolist(), strict=True):
        while open_ends and open_ends[-1] <= i:
            open_ends.pop()
        if open_ends and open_ends[-1] < j:
            faces.append(chords.face_of[i])
        else:
            open_ends.append(j)
    _, pair, counts = np.unique(
        chords.pair(chords.u[used], chords.v[used]), return_inverse=True, return_counts=True
    )
    return used[np.isin(chords.face[used], faces) | (counts[pair] > 1)]


def crossings(chords: Chords, drawn: Array) -> Array:
    """For each chord, how many of those drawn it crosses, if no two of them cross.

    They are those that pass over one of its corners, but not over all the corners between.
    """
    size, low, high = len(chords.vertex), chords.low, chords.high
    opened = np.bincount(low[drawn] + 1, minlength=size) - np.bincount(high[drawn], minlength=size)
    table = [over := opened.cumsum(dtype=np.int32)]  # row l has the least of each 2^l in a row
    for level in range(size.bit_length()):
        table.append(np.minimum(table[-1], np.roll(table[-1], -(1 << level))))
    least, levels = np.array(table), np.frexp(high - low)[1] - 1
    counts: Array = over[low] + over[high]
    for shift in 0, 1:
        counts -= np.minimum(
            least[levels, low + shift], least[levels, high + shift - (1 << levels)]
        )
    return counts


def heavy_cliques(lp: Relaxation) -> list[list[int]]:
    """Each is grown greedily among the chords in use, and then by those of least reduced cost."""
    chords, x = lp.chords, lp.x
    used = clashing(chords, lp.support[np.argsort(-x[lp.support], kind="stable")])
    cliques = {}
    for group in _groups(chords, used):
        table, weight = chords.clash(group[:, None], group), x[group]
        lp.steps.spend(50 + table.size / 100)
        is_covered = np.zeros(len(group), bool)
        for first in np.flatnonzero(table @ weight + weight > _TOO_MUCH).tolist():
            if is_covered[first]:
                continue
            members, free = [first], table[first]
            while free.any() and len(members) < _LARGEST:
                members.append(free.argmax())
                free = free & table[members[-1]]
            lp.steps.spend(10 * len(members))
            if weight[members].sum() > _TOO_MUCH:
                is_covered[members] = True
                cliques[frozenset(group[members].tolist())] = group[members].tolist()
    return [_grown(lp, clique) for clique in cliques.values()]


def _grown(lp: Relaxation, clique: list[int]) -> list[int]:
    chords, first = lp.chords, clique[0]
    rest = lp.held[lp.held >= 0]
    if len(near := chords.in_face(chords.face[first])) < 2000:
        rest = np.concatenate([near, chords.at_vertex(chords.u[first])[:2000]])
    lp.steps.spend(len(rest) / 30)
    for c in clique:
        rest = rest[chords.clash(c, rest)]
    rest = rest[np.argsort(lp.reduced[rest], kind="stable")[:100]]
    table = chords.clash(rest[:, None], rest)
    free = np.ones(len(rest), bool)
    while free.any() and len(clique) < _LARGEST:
        clique.append(int(rest[best := free.argmax()]))
        free &= table[best]
    lp.steps.spend(100 + 20 * len(clique))
    return clique
