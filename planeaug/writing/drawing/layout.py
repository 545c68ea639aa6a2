"""Positions for a graph that has none: a straight-line drawing with the given embedding.

A first drawing relaxes towards one whose distances are those of the graph, by moves that keep
the embedding.
"""

import math

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import shortest_path

from planeaug.model.graph import Rotation, edges_of

from .arithmetic import norm, product, settled, unit
from .clearance import contacts, safe_share
from .packing import first_positions
from .shapes import hull_of
from .sketch import Floats, Integers, Points, Progress, Sketch, straight_sketch

_EDGE = 84.0  # pixels, where the page has room
_CROWDED = 48.0  # pixels between vertices
_FADING = 3.2  # at the usual 2, far vertices press a tree inside a face against its side
_CLOSEST = 1e-8
_ELBOW_ROOM = 0.75  # between a vertex and another's edge, in edge lengths
_MOST_CONTACTS = 5_000_000  # between the edges at a vertex and its neighbours, over all rounds
_FEWEST_ROUNDS = 30


def computed_sketch(rotation: Rotation, progress: Progress) -> Sketch:
    n = len(rotation)
    points = _lying_flat(_positions(rotation, progress)) if n > 2 else np.arange(n, dtype=complex)
    scale = _scale(points)
    spacing = min(max(0.42 * scale, 11), 0.42 * _EDGE)
    return straight_sketch(np.asarray(points * scale, dtype=complex), rotation, spacing)


def _positions(rotation: Rotation, progress: Progress) -> Points:
    """The edges at a vertex of degree d pass close to its neighbours however long they relax, at
    a cost of d² a round. Where that cuts the rounds short, another first drawing may be clearer."""
    n, points = len(rotation), first_positions(rotation)
    wanted = min(30 + 5 * n, 300, 120_000 // n)
    rounds = min(wanted, _MOST_CONTACTS // sum(len(ring) ** 2 for ring in rotation))
    if rounds >= _FEWEST_ROUNDS:
        points = _relaxed(points, np.array(edges_of(rotation)), rounds, progress)
    if rounds == wanted:
        return points
    spaced = first_positions(rotation, for_hubs=True)
    rivals = (rival * (math.sqrt(n) / _extent(rival)) for rival in (points, spaced))
    return max(rivals, key=lambda rival: np.median(_room(rival)))


def _extent(points: Points) -> float:
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def _room(points: Points) -> Floats:
    """From each point to the nearest other, up to one edge length."""
    apart = norm(points[:, None] - points)
    np.fill_diagonal(apart, 1)
    return np.asarray(apart.min(axis=1))


def _scale(points: Points) -> float:
    """Pixels for one edge length: enough to part the crowded vertices, if the page can take it."""
    wanted = max(_EDGE, _CROWDED / np.quantile(_room(points), 0.1))
    return float(min(wanted, max(820, 70 * math.sqrt(len(points))) / max(_extent(points), 1)))


def _relaxed(points: Points, edges: Integers, rounds: int, progress: Progress) -> Points:
    n = len(points)
    graph = coo_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(n, n))
    hops = shortest_path(graph.tocsr(), directed=False, unweighted=True)
    weights = np.divide(1, settled(hops**_FADING), where=hops > 0, out=np.zeros((n, n)))
    apart = norm(points[:, None] - points)
    points = points * float(1.3 * (weights * hops * apart).sum() / (weights * apart**2).sum())
    velocity = np.zeros(n, dtype=complex)
    for done in range(rounds):
        progress(f"placing the vertices, round {done + 1} of {rounds}")
        near = contacts(points, np.arange(n), edges, _ELBOW_ROOM)
        force, stiffness = _stress(points, hops, weights)
        firmness = 2 * _ELBOW_ROOM / np.maximum(near.distance, 1e-3)
        push = firmness * (_ELBOW_ROOM - near.distance) * near.away
        for mover, part in (near.point, 1), (near.start, near.along - 1), (near.end, -near.along):
            np.add.at(force, mover, part * push)
            np.add.at(stiffness, mover, np.abs(part) * firmness * 2)
        velocity = 0.8 * velocity + 0.8 * force / stiffness
        velocity *= safe_share(points, velocity, near, _CLOSEST)
        points += velocity
    return points


def _stress(points: Points, hops: Floats, weights: Floats) -> tuple[Points, Floats]:
    """The force and stiffness of springs, as long as the shortest paths, between all vertices."""
    offsets = points[:, None] - points
    strain = weights * (hops / np.maximum(norm(offsets), 1e-9) - 1)
    return (strain * offsets).sum(axis=1), weights.sum(axis=1)


def _lying_flat(points: Points) -> Points:
    """Turn the drawing to rest on the side of its hull that makes it lowest."""
    hull = hull_of(points)
    sides = -np.diff(hull)
    turns = unit(sides).conjugate()
    heights = np.ptp(product(turns[:, None], hull).imag, axis=1)
    return np.asarray(product(points, turns[heights.round(3).argmin()]))
