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


def in_longest_face(old: Rotation, new: Rotation) -> set[Pair]:
    """The darts that `new` adds in the first of the longest faces of `old`."""
    walk = max(face_walks(old), key=len)
    arriving, added = set(pairwise([*walk, walk[0]])), set()
    for v, ring in enumerate(new):
        kept, before = set(old[v]), None
        for u in ring * 2:  # the first round finds the old edge before the ring's start
            if u in kept:
                before = u
            elif (before, v) in arriving:
                added.add((v, u))
    return added
