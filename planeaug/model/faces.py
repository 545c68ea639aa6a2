"""The faces of a rotation, and the outerplane graphs on which the 3-targets are solved exactly."""

from itertools import pairwise

from planeaug_solver.faces import Faces
from planeaug_solver.outerplane_3edge import is_bridgeless_outerplane

from .graph import Pair, Rotation


def face_walks(rotation: Rotation) -> list[list[int]]:
    """The vertices round each face, which lies to the left of its walk."""
    faces = Faces(rotation)
    return [list(faces.vertex[face.start : face.stop]) for face in faces]


def outer_cycle(rotation: Rotation) -> list[int] | None:
    """The vertices round the outer face, if the graph is biconnected and outerplane."""
    walks = face_walks(rotation)
    if len(rotation) < 3 or any(len(set(walk)) < len(walk) for walk in walks):
        return None
    return next((walk for walk in walks if len(walk) == len(rotation)), None)


def is_outerplane(rotation: Rotation) -> bool:
    return any(len(set(walk)) == len(rotation) for walk in face_walks(rotation))


def is_2_edge_outerplane(rotation: Rotation) -> bool:
    return min(map(len, rotation)) > 1 and is_bridgeless_outerplane(Faces(rotation))


def faces_of_new_darts(walks: list[list[int]], new: Rotation) -> dict[Pair, int]:
    """For each dart that `new` adds to a graph, the number of the walk round its face."""
    face = {dart: f for f, walk in enumerate(walks) for dart in pairwise([*walk, walk[0]])}
    added = {}
    for v, ring in enumerate(new):
        current = -1
        for u in ring * 2:  # the first round finds the old edge before the ring's start
            if (u, v) in face:
                current = face[u, v]
            else:
                added[v, u] = current
    return added
