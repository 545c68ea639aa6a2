"""The chords that a solution may draw, in flat arrays. Each is a 0-1 variable of the prover."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import sparse

from ..faces import Faces
from ..model import Augmentation, Pair, Rotation, Target

Array = np.ndarray[Any, Any]
Matrix = sparse.csr_array


class TooLarge(Exception):
    """The graph has more chords than it may."""


def ranges(starts: Array, stops: Array, most: int) -> tuple[Array, Array]:
    """The members of all the ranges, and before them the number of the range of each."""
    lengths = stops - starts
    if lengths.sum() > most:
        raise TooLarge
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (stops - np.cumsum(lengths))[owner]


def incidence(u: Array, v: Array, n: int) -> Matrix:
    """A column for each edge, with 1 at one end and -1 at the other."""
    signs = np.tile(np.array([1, -1], np.int32), len(u))
    ends, starts = np.column_stack([u, v]).ravel(), np.arange(0, len(signs) + 1, 2, dtype=np.int32)
    return sparse.csc_array((signs, ends.astype(np.int32), starts), shape=(n, len(u))).tocsr()


class Chords:
    """Chord c joins the corners low[c] < high[c] of face[c], at the vertices u[c] and v[c].

    The chords are sorted by their corners. `cost` holds Python's integers if any is large.
    `old` has both ends of the graph's edges, and `width` is what a vertex adds to the work of
    checking a row; see docs/checker.md.
    """

    def __init__(
        self, rotation: Rotation, target: Target, costs: Mapping[Pair, int] | None, most: int
    ) -> None:
        self.n, self.target, self.are_alike = len(rotation), target, costs is None
        self.faces = faces = Faces(rotation)
        self.vertex, self.starts = np.array(faces.vertex), np.array(faces.starts)
        lengths = np.diff(self.starts)
        self.face_of = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)
        self.ahead = self.vertex[np.array(faces.twin)]
        self.old = self.vertex[self.vertex < self.ahead], self.ahead[self.vertex < self.ahead]
        if costs is None:
            corners = np.arange(len(self.vertex))
            low, high = ranges(corners + 1, self.starts[self.face_of + 1], 2 * most)
            cost = np.ones(len(low), np.int64)
        else:
            low, high, cost = self._allowed(costs, most)
        u, v = self.vertex[low], self.vertex[high]
        is_old = np.isin(self.pair(u, v), self.pair(*self.old))
        keep = np.flatnonzero((u != v) & ~is_old)
        if len(keep) > most:
            raise TooLarge
        self.low, self.high = low[keep].astype(np.int32), high[keep].astype(np.int32)
        self.u, self.v, self.cost = u[keep], v[keep], cost[keep]
        self.face, self.count = self.face_of[self.low], len(keep)
        self.first = np.searchsorted(self.low, self.starts)  # the first chord of each face
        self.at = incidence(self.u, self.v, self.n)
        self.old_at = incidence(*self.old, self.n)
        self.degree = np.array(faces.degree)
        seen = np.bincount(self.vertex, lengths[self.face_of]).astype(np.int64)
        self.width = self.degree + (seen if costs is None else np.diff(self.at.indptr))

    def _allowed(self, costs: Mapping[Pair, int], most: int) -> tuple[Array, Array, Array]:
        """Each corner at the end of lesser degree looks up the other end in its face."""
        faces, degree = len(self.starts), np.array(self.faces.degree)
        pairs = np.array(list(costs), np.int64).reshape(-1, 2)
        pairs = np.where((degree[pairs[:, :1]] > degree[pairs[:, 1:]]), pairs[:, ::-1], pairs)
        keys = self.vertex.astype(np.int64) * faces + self.face_of
        corners = np.argsort(keys, kind="stable")
        keys = keys[corners]

        def between(least: Array, beyond: Array) -> tuple[Array, Array]:
            owner, places = ranges(keys.searchsorted(least), keys.searchsorted(beyond), 4 * most)
            return owner, corners[places]

        pair, one = between(pairs[:, 0] * faces, (pairs[:, 0] + 1) * faces)
        wanted = pairs[pair, 1] * faces + self.face_of[one]
        match, other = between(wanted, wanted + 1)
        low, high = np.minimum(one[match], other), np.maximum(one[match], other)
        order = np.lexsort((high, low))
        kind = object if max(costs.values(), default=0) >> 24 else np.int64
        return low[order], high[order], np.array(list(costs.values()), kind)[pair[match][order]]

    def pair(self, u: Array, v: Array) -> Array:
        """One number for each two vertices."""
        pairs: Array = np.minimum(u, v).astype(np.int64) * self.n + np.maximum(u, v)
        return pairs

    def in_face(self, face: int) -> Array:
        return np.arange(self.first[face], self.first[face + 1])

    def at_vertex(self, v: int) -> Array:
        return self.at.indices[self.at.indptr[v] : self.at.indptr[v + 1]]

    def clash(self, ours: Array | int, theirs: Array) -> Array:
        """Whether two different chords cross or join the same vertices."""
        i, j, a, b = self.low[ours], self.high[ours], self.low[theirs], self.high[theirs]
        u, v, x, y = self.u[ours], self.v[ours], self.u[theirs], self.v[theirs]
        cross = (i < a) & (a < j) & (j < b) | (a < i) & (i < b) & (b < j)
        clash: Array = (cross | (u == x) & (v == y) | (u == y) & (v == x)) & (ours != theirs)
        return clash

    def dart(self, corner: int) -> list[int]:
        return [int(self.vertex[corner]), int(self.ahead[corner])]

    def total(self, chosen: Array) -> int:
        return int(self.cost[chosen].sum())

    def drawn(self, chosen: Array) -> Augmentation:
        corners = zip(self.low[chosen].tolist(), self.high[chosen].tolist(), strict=True)
        edges, rotation, *_ = self.faces.draw(list(corners))
        return Augmentation(sorted(edges), rotation)

    def drawn_in(self, rotation: Rotation) -> Array:
        """The chords of a solution. A new dart leaves the corner of the next old one clockwise."""
        darts = zip(self.vertex.tolist(), self.ahead.tolist(), strict=True)
        old = {dart: corner for corner, dart in enumerate(darts)}
        new = {}
        for u, ring in enumerate(rotation):
            corner = next(old[u, v] for v in ring if (u, v) in old)
            for v in reversed(ring):
                corner = old.get((u, v), corner)
                if (u, v) not in old:
                    new[u, v] = corner
        keys = [i * len(old) + new[v, u] for (u, v), i in new.items() if i < new[v, u]]
        return np.searchsorted(self.low.astype(np.int64) * len(old) + self.high, keys)
