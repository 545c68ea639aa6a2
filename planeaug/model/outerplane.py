"""Recognising the graphs on which 3-vertex and 3-edge are solved exactly."""

from planeaug_solver.faces import Faces
from planeaug_solver.outerplane_3edge import is_bridgeless_outerplane

from .graph import Rotation


def outer_cycle(rotation: Rotation) -> list[int] | None:
    """The vertices round the outer face, if the graph is biconnected and outerplane."""
    faces = Faces(rotation)
    walks = [faces.vertex[face.start : face.stop] for face in faces]
    if len(rotation) < 3 or any(len(set(walk)) < len(walk) for walk in walks):
        return None
    return next((list(walk) for walk in walks if len(walk) == len(rotation)), None)


def is_outerplane(rotation: Rotation) -> bool:
    faces = Faces(rotation)
    return any(len(set(faces.vertex[face.start : face.stop])) == len(rotation) for face in faces)


def is_2_edge_outerplane(rotation: Rotation) -> bool:
    return len(rotation) > 2 and is_bridgeless_outerplane(Faces(rotation))
