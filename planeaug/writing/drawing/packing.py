"""A first straight-line drawing of a plane graph, with the given embedding.

The graph is filled up to a triangulation, and each vertex is put at a weighted mean of its
neighbours. Any positive weights give a plane drawing (Tutte). These approach the weights of a
circle packing, whose triangles may be tiny but are not thin, and so are easy to spread out.
"""

import math

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array
from scipy.sparse.linalg import spsolve

from planeaug.model.faces import face_walks
from planeaug.model.graph import Rotation

from .narrowest import narrowest
from .shapes import draws
from .sketch import Floats, Integers, Points, as_points, as_xy, darts, straight_sketch

_ROUNDS = 8
_FINEST = 1e-7  # in the unit circle; finer detail takes too long to spread out
_COARSEST = 1e-4  # rounding that leaves a symmetric drawing looking so


def first_positions(rotation: Rotation, *, for_hubs: bool = False) -> Points:
    """The longest face is the outer one. The graph has at least three vertices.

    A packing crowds the common neighbours of two hubs together; `for_hubs` spaces them evenly.
    """
    walks = sorted(face_walks(rotation), key=lambda walk: (-len(walk), -len(set(walk))))
    n = len(rotation)
    triangles, rim = _triangulated(n, walks), np.arange(n, n + len(walks[0]))
    points = (_spaced if for_hubs else _packed)(triangles, rim)[:n]
    clearance = narrowest(straight_sketch(points, rotation).lines.values(), at_most=1)
    if clearance > _FINEST:
        points = _rounded(points, min(clearance / 8, _COARSEST))
        if draws(straight_sketch(points, rotation), rotation):
            return points
    return _on_grid(rotation)


def _rounded(points: Points, most: float) -> Points:
    """The last digits of a packing depend on the processor. Round them off, to a power of two
    that is at most `most`."""
    step = math.ldexp(0.5, math.frexp(most)[1])
    return as_points(np.round(as_xy(points) / step) * step)


def _packed(triangles: Integers, rim: Integers) -> Points:
    others = np.roll(triangles, 1, axis=1)
    radii = np.ones(triangles.max() + 1)
    for _ in range(_ROUNDS):
        corners = radii[triangles]
        inradius = np.sqrt(corners.prod(axis=1) / corners.sum(axis=1))
        weights = inradius[:, None] / (corners + radii[others])
        points = _balanced(triangles, weights, weights, rim)
        radii = _radii(points, triangles)
    return points


def _spaced(triangles: Integers, rim: Integers) -> Points:
    """A hub hardly pulls at its neighbours, and one on the outer face is held out by the rim."""
    degree = np.bincount(triangles.ravel()).astype(float)
    pull = 1 / (degree * degree * degree)
    pull[rim] = degree.max()
    return _balanced(triangles, pull[np.roll(triangles, 1, axis=1)], pull[triangles], rim)


def _balanced(triangles: Integers, back: Floats, forth: Floats, rim: Integers) -> Points:
    """Put the rim on a circle, and each other vertex at the weighted mean of its neighbours. In
    a triangle, a corner is pulled `back` to the one before it, and that one `forth` to it."""
    size = int(triangles.max()) + 1
    here, before = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    ends = np.r_[here, before], np.r_[before, here]
    pulls = csr_array(coo_array((np.r_[back.ravel(), forth.ravel()], ends), (size, size)))
    points, free = np.zeros(size, dtype=complex), np.setdiff1d(np.arange(size), rim)
    points[rim] = np.exp(-1j * math.tau * np.arange(len(rim)) / len(rim))
    system = csr_array(diags_array(pulls.sum(axis=1)) - pulls)[free]
    points[free] = as_points(spsolve(system[:, free].tocsc(), -system @ as_xy(points)))
    return points


def _radii(points: Points, triangles: Integers) -> Floats:
    """Each triangle has three touching circles round its corners; average them at each vertex."""
    corners = points[triangles]
    ahead, behind = np.roll(corners, 1, axis=1) - corners, np.roll(corners, 2, axis=1) - corners
    touching = (np.abs(ahead) + np.abs(behind) - np.abs(ahead - behind)) / 2
    angles = np.abs(np.angle(ahead * behind.conjugate())) + 1e-9
    area = np.bincount(triangles.ravel(), (angles * touching**2).ravel())
    return np.maximum(np.sqrt(area / np.bincount(triangles.ravel(), angles.ravel())), 1e-14)


def _triangulated(n: int, walks: list[list[int]]) -> Integers:
    """The outer face, and any that meets a vertex twice, is lined with a ring of further
    vertices. Then each inner face gets a centre. The outer ring is numbered from n."""
    triangles = []
    for walk in walks:
        ring = walk
        if walk is walks[0] or len(set(walk)) < len(walk):
            ring = list(range(n, n + len(walk)))
            n += len(walk)
            for (u, v), (before, beside) in zip(darts(walk), darts(ring), strict=True):
                triangles += [(u, v, beside), (u, beside, before)]
        if walk is not walks[0]:
            triangles += [(u, v, n) for u, v in darts(ring)]
            n += 1
    return np.array(triangles)


def _on_grid(rotation: Rotation) -> Points:
    """Deep nesting shrinks a packing exponentially. This drawing has whole coordinates."""
    import networkx

    embedding: networkx.PlanarEmbedding[int] = networkx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(rotation)))
    grid = networkx.combinatorial_embedding_to_pos(embedding)
    points = as_points([grid[v] for v in range(len(rotation))])
    return points if draws(straight_sketch(points, rotation), rotation) else points.conjugate()
