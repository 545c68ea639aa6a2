"""The darts and faces of a rotation, in flat arrays."""

from array import array
from collections.abc import Sequence
from typing import Any

Edge = tuple[int, int]
# Rows end to end: row r is items[first[r]] up to items[first[r + 1]].
Rows = tuple["array[int]", "array[int]"]

_MINUS_ONE = array("i", [-1])


def unset(length: int) -> "array[int]":
    return _MINUS_ONE * length


def edge(u: int, v: int) -> Edge:
    return min(u, v), max(u, v)


def entries_in(rows: list[Any]) -> int:
    """Return the sum of the lengths, or -1 unless each row is a plain list or tuple."""
    entries = 0
    for row in rows:
        if type(row) is not list and type(row) is not tuple:
            return -1
        entries += len(row)
    return entries


def flattened(rows: list[Any], entries: int, n: int) -> Rows | None:
    """Copy plain lists or tuples, or return None if an item is no vertex below n."""
    result = unset(len(rows) + 1), unset(entries)
    first, items = result
    row = count = 0
    try:
        for values in rows:
            first[row] = count
            for value in values:
                if type(value) is not int:  # isinstance would let True pass for 1
                    return None
                items[count] = value
                count += 1
            row += 1
    except OverflowError:  # over 32 bits
        return None
    first[row] = count
    for i in range(count):
        if not 0 <= items[i] < n:
            return None
    return result


class Embedding:
    """A rotation, its faces traced in O(n + m) time and space.

    A dart is one direction of an edge. Darts are numbered ring by ring, so those that
    arrive at v are first[v] up to first[v + 1], clockwise.
    Raises ValueError for a loop, a repeated neighbour, or an edge that only one end lists.

    tail[d]   the vertex that d leaves
    twin[d]   d reversed
    face[d]   the face whose walk holds d
    tour      the walks end to end; that of face f is start[f] up to start[f + 1]
    """

    def __init__(self, first: "array[int]", tail: "array[int]") -> None:
        self.n, self.darts = len(first) - 1, len(tail)
        self.first, self.tail = first, tail
        self._pair_darts()
        self._trace_faces()

    def __reduce__(self) -> tuple[Any, ...]:
        return Embedding, (array("i", self.first), array("i", self.tail))

    def _pair_darts(self) -> None:
        """Sort the darts by tail. Those that leave v then have the places of those that arrive,
        and each takes the one that comes from its head. Of two equal darts, one finds none."""
        first, tail = self.first, self.tail
        place, free = unset(self.darts), unset(self.n)
        for v in range(self.n):
            free[v] = first[v]
        for dart in range(self.darts):
            place[dart] = free[tail[dart]]
            free[tail[dart]] += 1
        for v in range(self.n):
            if free[v] != first[v + 1]:  # as many must leave as arrive
                raise ValueError
        leaving, head = unset(self.darts), unset(self.darts)
        for v in range(self.n):
            for dart in range(first[v], first[v + 1]):
                leaving[place[dart]], head[place[dart]] = dart, v

        self.twin = twin = unset(self.darts)
        arriving = unset(self.n)  # from each vertex, the last dart seen, until it is taken
        for v in range(self.n):
            start, stop = first[v], first[v + 1]
            for dart in range(start, stop):
                arriving[tail[dart]] = dart
            for i in range(start, stop):
                if head[i] == v or arriving[head[i]] < start:
                    raise ValueError
                twin[arriving[head[i]]] = leaving[i]
                arriving[head[i]] = -1

    def _trace_faces(self) -> None:
        """A face's walk arrives at v and leaves along the next edge clockwise."""
        following = unset(self.darts)
        for v in range(self.n):
            start, stop = self.first[v], self.first[v + 1]
            for dart in range(start, stop):
                following[dart] = self.twin[dart + 1 if dart + 1 < stop else start]

        # That permutes the darts, so every walk closes where it began.
        self.face, self.tour = face, tour = unset(self.darts), unset(self.darts)
        starts = [0]
        faces = walked = 0
        for origin in range(self.darts):
            if face[origin] < 0:
                dart = origin
                while face[dart] < 0:
                    face[dart], tour[walked] = faces, dart
                    dart = following[dart]
                    walked += 1
                faces += 1
                starts.append(walked)
        self.faces = faces
        self.start = array("i", starts)

    def euler(self) -> int:
        """Return n - m + f, which for a connected graph is 2 exactly when it is plane."""
        # A lone vertex has a face, but no dart to find it by.
        return self.n - self.darts // 2 + max(self.faces, 1)

    def degree(self, v: int) -> int:
        return self.first[v + 1] - self.first[v]

    def ring(self, v: int) -> list[int]:
        return [self.tail[dart] for dart in range(self.first[v], self.first[v + 1])]

    def rings(self) -> list[list[int]]:
        """The numbers are made anew and in order, so that later passes read memory in order."""
        tails = [self.tail[dart] for dart in range(self.darts)]
        return [tails[self.first[v] : self.first[v + 1]] for v in range(self.n)]

    def walk(self, f: int) -> list[int]:
        return [self.tour[i] for i in range(self.start[f], self.start[f + 1])]

    def head(self, dart: int) -> int:
        return self.tail[self.twin[dart]]

    def ends(self, dart: int) -> Edge:
        return self.tail[dart], self.head(dart)

    def after(self, dart: int) -> int:
        """Return the next dart of the same walk."""
        v = self.head(dart)
        return self.twin[dart + 1 if dart + 1 < self.first[v + 1] else self.first[v]]

    def dart(self, u: int, v: int) -> int:
        """Return the dart from u to v, or -1. This scans the shorter ring, which over all edges
        of a planar graph takes linear time (Chiba and Nishizeki)."""
        if self.degree(u) < self.degree(v):
            reverse = self.dart(v, u)
            return self.twin[reverse] if reverse >= 0 else -1
        for dart in range(self.first[v], self.first[v + 1]):
            if self.tail[dart] == u:
                return dart
        return -1

    def forest(self) -> tuple[list[int], Sequence[int]]:
        """Search breadth-first. Return the least vertex of each component, and all parents."""
        roots, parent, queue = [], unset(self.n), unset(self.n)
        done = found = 0
        for root in range(self.n):
            if parent[root] < 0:
                roots.append(root)
                parent[root] = queue[found] = root
                found += 1
            while done < found:
                u = queue[done]
                done += 1
                for dart in range(self.first[u], self.first[u + 1]):
                    v = self.tail[dart]
                    if parent[v] < 0:
                        parent[v], queue[found] = u, v
                        found += 1
        return roots, parent


def crossing(part: Embedding, whole: Embedding) -> tuple[Edge, ...]:
    """Explain why `whole` is not plane, given a plane connected spanning `part` of it.

    Returns an added edge whose ends lie in different faces of `part`, or two that
    alternate round one face, or nothing if `whole` is plane. Cost: O(n + m).
    """
    for f in range(part.faces):
        added = []  # the added darts that leave this face's corners, in the walk's order
        for dart in part.walk(f):
            out = whole.after(whole.dart(*part.ends(dart)))
            while whole.head(out) != part.head(part.after(dart)):
                added.append(whole.ends(out))
                out = whole.after(whole.twin[out])
        darts = set(added)
        for v, w in added:
            if (w, v) not in darts:
                return (edge(v, w),)
        unclosed, opened = [], set()
        for chord in [edge(v, w) for v, w in added]:
            if chord not in opened:
                opened.add(chord)
                unclosed.append(chord)
            elif (inner := unclosed.pop()) != chord:
                return min(chord, inner), max(chord, inner)
    return ()
