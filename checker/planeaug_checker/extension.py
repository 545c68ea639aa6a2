"""That new rings are the old ones with the new edges put in: one step for each condition.

Each step takes linear time, and returns the first vertex whose ring fails it. Rings that pass all
three hold each old neighbour, in order, and then as many distinct new ones as there are new ends.
So no new edge is missing, a loop, or a repeat of an old or a new one.
"""

from array import array

from .embedding import Embedding, Rows, unset


def new_neighbours(n: int, ends: "array[int]") -> Rows:
    """List them by vertex, for the new edges ends[0]-ends[1], ends[2]-ends[3], and so on."""
    rows = array("i", [0]) * (n + 1), unset(len(ends))
    first, neighbour = rows
    for end in range(len(ends)):
        first[ends[end]] += 1
    for v in range(n):
        first[v + 1] += first[v]
    for end in range(len(ends)):  # each row is filled from its end to its start
        first[ends[end]] -= 1
        neighbour[first[ends[end]]] = ends[end ^ 1]
    return rows


def not_simple(old: Embedding, rings: Rows) -> int | None:
    """A ring holds its own vertex, or a neighbour twice."""
    first, tail = rings
    seen_at = unset(old.n)
    for v in range(old.n):
        for dart in range(first[v], first[v + 1]):
            if tail[dart] == v or seen_at[tail[dart]] == v:
                return v
            seen_at[tail[dart]] = v
    return None


def wrong_degree(old: Embedding, rings: Rows, added: Rows) -> int | None:
    """A ring does not have one place for each old and each new end."""
    first, first_new = rings[0], added[0]
    for v in range(old.n):
        if first[v + 1] - first[v] != old.degree(v) + first_new[v + 1] - first_new[v]:
            return v
    return None


def changed_embedding(old: Embedding, rings: Rows, added: Rows) -> int | None:
    """Without its new neighbours, a ring is no cyclic shift of the old one."""
    (first, tail), (first_new, neighbour) = rings, added
    new_at, kept = unset(old.n), unset(old.n)
    for v in range(old.n):
        for i in range(first_new[v], first_new[v + 1]):
            new_at[neighbour[i]] = v
        count = shift = 0
        for dart in range(first[v], first[v + 1]):
            if new_at[tail[dart]] != v:
                kept[count] = tail[dart]
                count += 1
        if count != old.degree(v):
            return v
        while shift < count and kept[shift] != old.tail[old.first[v]]:
            shift += 1
        for i in range(count):
            if kept[(shift + i) % count] != old.tail[old.first[v] + i]:
                return v
    return None
