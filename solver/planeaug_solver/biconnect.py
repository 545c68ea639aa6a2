"""PVCA-Fix: make a plane graph 2-vertex-connected."""

from .faces import Chord, Faces
from .leaf_matching import Word, tree_conn
from .model import Augmentation, NoAugmentation, Rotation


def biconnect(rotation: Rotation) -> Augmentation:
    """Add the fewest edges that leave no cut vertex. Cost: O(n) time and space."""
    if len(rotation) < 3:
        raise NoAugmentation("a 2-connected graph has at least 3 vertices")
    faces = Faces(rotation)
    walks, starts = Word(faces.vertex, len(rotation)), faces.starts
    chords: list[Chord] = []
    for f in range(len(starts) - 1):
        start, stop = starts[f], starts[f + 1]
        if tree := walks.bracket_tree(start, stop):
            # This is the block-cut tree. A leaf block's last corner is at no cut vertex.
            children, is_cut, ends = tree
            corners = [(end if end > start else stop) - 1 for end in ends]
            chords += tree_conn(children, corners, is_cut)
    return faces.draw(chords)
