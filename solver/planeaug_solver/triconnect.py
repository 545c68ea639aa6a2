"""The targets 3-edge and 3-vertex on any plane graph: exactly where a theorem applies."""

from contextlib import suppress

from .certificate import certified_bound
from .demands import Demands
from .faces import Faces
from .model import Augmentation, NoAugmentation, NotBiconnected, NotOuterplane, Rotation, Target
from .numbering import Renumbered
from .outerplane_3edge import is_bridgeless_outerplane, rim_conn
from .outerplane_3vertex import triconnect_outerplane
from .search import Progress, search
from .tree_3vertex import tri_conn_tree


def triconnect(
    rotation: Rotation, target: str, effort: int = 1, progress: Progress | None = None
) -> Augmentation:
    """The answer is minimum unless it has a `certificate`, which then gives a lower bound."""
    n, goal = len(rotation), Target.named(target)
    if n == 1 and not goal.by_vertices:
        return Augmentation([], [[]])
    if n < 4:
        if not goal.by_vertices:
            raise NoAugmentation("a 3-edge-connected graph with an edge has at least 4 vertices")
        raise NoAugmentation("a 3-connected graph has at least 4 vertices")
    faces = Faces(rotation)
    if len(faces.starts) == 2:
        return tri_conn_tree(faces)
    if goal.by_vertices:
        with suppress(NotBiconnected, NotOuterplane):
            return triconnect_outerplane(faces, exact=True)
    elif is_bridgeless_outerplane(faces):
        return rim_conn(faces)
    plain = Renumbered(rotation)
    faces = Faces(plain.rotation)
    demands = Demands(faces, goal)
    bound, certificate = certified_bound(demands)
    progress = progress or (lambda *_: None)
    found = search(demands, bound, effort, progress) if bound else faces.draw([])
    edges = sorted((min(pair), max(pair)) for pair in plain.restored(found.edges))
    rings = [plain.restored(found.rotation[v]) for v in plain.number]
    return Augmentation(edges, rings, certificate=plain.restored(certificate))
