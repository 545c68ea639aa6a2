"""Partitions that a fractional solution joins too thinly."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..flows import Network
from .chords import Array, Chords
from .rows import Partition
from .steps import Steps

_SLACK = 0.002  # by how much a row must be broken
_MOST_HUBS, _TRIES = 200, 3


class Partitions:
    """A *hub* is k − 1 vertices without which the graph falls into three or more pieces.

    Only there does a partition say more than the cuts round its parts do.
    """

    def __init__(self, chords: Chords, steps: Steps) -> None:
        self.chords, self.steps = chords, steps
        self.random = np.random.default_rng(0)
        self.hubs: dict[tuple[int, ...], int] = {}  # with the tries left; the latest last
        self._pieces = lru_cache(2 * _MOST_HUBS)(self._find_pieces)
        self._faces_at: list[set[int]] = [set() for _ in range(chords.n)]
        for v, face in zip(chords.vertex.tolist(), chords.face_of.tolist(), strict=True):
            self._faces_at[v].add(face)

    def network(self, used: Array, weights: Array) -> Network:
        """By vertices no cut takes an old edge, as it is stronger with an end of that edge."""
        chords, by_vertices = self.chords, self.chords.target.by_vertices
        tails, heads = (
            np.append(chords.old[0], chords.u[used]),
            np.append(chords.old[1], chords.v[used]),
        )
        weights = np.append(np.full(len(chords.old[0]), 9.0 if by_vertices else 1.0), weights)
        return Network(chords.n, by_vertices, tails.tolist(), heads.tolist(), weights.tolist())

    def cuts(self, used: Array, weights: Array) -> list[Partition]:
        """At least one, unless the chords meet the target with these weights."""
        chords, k = self.chords, self.chords.target.k
        network = self.network(used, weights)
        order = np.argsort(self.random.random(chords.n) / chords.degree**2)
        cuts = network.thin_cuts(order.tolist(), k, k - _SLACK)
        self.steps.spend(100 + 2 * chords.n + network.steps / 100 + 20 * len(cuts))
        for removed, _ in cuts:
            if len(removed) == k - 1 and self._count_pieces(removed) > 2:
                self.hubs.pop(hub := tuple(sorted(removed)), None)
                self.hubs[hub] = _TRIES
        return list(dict.fromkeys(self._listed(removed, [side]) for removed, side in cuts))

    def pruned(self, solution: Array) -> Array:
        """Without the chords that are not needed, the dearest first."""
        chords, first = self.chords, len(self.chords.old[0])
        network = self.network(solution, np.ones(len(solution)))
        u, v, is_kept = chords.u[solution].tolist(), chords.v[solution].tolist(), solution >= 0
        spare = np.bincount([*u, *v], minlength=chords.n) + chords.degree - chords.target.k
        for i in np.argsort(-chords.cost[solution], kind="stable").tolist():
            if spare[u[i]] and spare[v[i]]:
                network.weigh(first + i, 0)
                if network.cut_between(u[i], v[i], chords.target.k - 0.5):
                    network.weigh(first + i, 1)
                else:
                    is_kept[i] = False
                    spare[[u[i], v[i]]] -= 1
        self.steps.note(100 + 3 * len(solution) + network.steps / 100)
        kept: Array = solution[is_kept]
        return kept

    def round_hubs(self, used: Array, weights: Array) -> Iterator[Partition]:
        """A hub is forgotten after some tries in vain, until a thin cut shows it again."""
        u, v = self.chords.u[used], self.chords.v[used]
        self.hubs = {hub: left - 1 for hub, left in list(self.hubs.items())[-_MOST_HUBS:] if left}
        left = 2000 + 3 * self.chords.n  # links
        for hub in sorted(self.hubs, key=self._promise, reverse=True):
            count, piece = self._pieces(hub)
            a, b = piece[u], piece[v]
            across = np.flatnonzero((a != b) & (a >= 0) & (b >= 0))
            links = zip(
                a[across].tolist(), b[across].tolist(), weights[across].tolist(), strict=True
            )
            self.steps.spend(30 + len(used) / 100 + 3 * len(across))
            if (left := left - len(across)) < 0:
                break
            if group := _thinnest_grouping(count, links):
                self.hubs[hub] = _TRIES
                label = np.array([*group, -1])[piece]
                order = np.argsort(label, kind="stable")
                parts = np.split(order, np.flatnonzero(np.diff(label[order])) + 1)
                yield self._listed(hub, [part.tolist() for part in parts[2:]])

    def _promise(self, hub: tuple[int, ...]) -> float:
        """A vertex with many pieces forms a hub with most others, and their rows are much alike."""
        alone = max(self._count_pieces([v]) for v in hub)
        return self._count_pieces(list(hub)) / alone

    def _listed(self, removed: Iterable[int], parts: list[list[int]]) -> Partition:
        """Of the parts and the rest, the one that takes most work to check goes unlisted."""
        width, removed = self.chords.width, sorted(removed)
        widths = [width[part].sum() for part in parts]
        if max(widths) > width.sum() - width[removed].sum() - sum(widths):
            is_rest = np.ones(self.chords.n, bool)
            is_rest[np.concatenate([*parts, removed]).astype(int)] = False
            parts[widths.index(max(widths))] = np.flatnonzero(is_rest).tolist()
        return tuple(removed), tuple(sorted(tuple(sorted(part)) for part in parts))

    def _count_pieces(self, removed: list[int]) -> int:
        """By Euler's formula, for a cut: its vertices share a face."""
        rotation = self.chords.faces.rotation
        few, *many = sorted(removed, key=lambda v: len(rotation[v]))
        pieces = 2 + sum(len(rotation[v]) - len(self._faces_at[v]) - 1 for v in removed)
        for v in many:
            pieces += len(self._faces_at[few] & self._faces_at[v]) - (v in rotation[few])
        return pieces

    def _find_pieces(self, hub: tuple[int, ...]) -> tuple[int, Array]:
        """The number of pieces, and the piece of each vertex; the hub has -1."""
        (u, v), n = self.chords.old, self.chords.n
        stays = np.ones(n, bool)
        stays[list(hub)] = False
        kept = stays[u] & stays[v]
        graph = sparse.coo_array((np.ones(kept.sum()), (u[kept], v[kept])), shape=(n, n))
        piece = np.full(n, -1, np.int32)
        labels = connected_components(graph, directed=False)[1]
        names, piece[stays] = np.unique(labels[stays], return_inverse=True)
        self.steps.spend(400 + n / 5)
        return len(names), piece


def _thinnest_grouping(count: int, links: Iterable[tuple[int, int, float]]) -> list[int]:
    """Merge pieces along the heaviest links. Return the group of each where d > 2 groups fell
    furthest short of d − 1 edges, or nothing."""
    group, best, most = list(range(count)), [], _SLACK
    while count > 2:
        weights: dict[tuple[int, int], float] = defaultdict(float)
        for p, q, weight in links:
            if p != q:
                weights[min(p, q), max(p, q)] += weight
        if (short := count - 1 - sum(weights.values())) > most:
            best, most = group, short + _SLACK
        if not weights:
            break
        heavy, leader = min(1, max(weights.values())) - _SLACK, list(range(len(group)))
        for (p, q), weight in weights.items():
            if weight > heavy and (p := _find(leader, p)) != (q := _find(leader, q)):
                leader[p], count = q, count - 1
        group = [_find(leader, p) for p in group]
        links = [(group[p], group[q], weight) for (p, q), weight in weights.items()]
    return best


def _find(leader: list[int], p: int) -> int:
    while leader[p] != p:
        leader[p] = leader[leader[p]]
        p = leader[p]
    return p
