"""PECA-Fix: make a plane graph 2-edge-connected."""

from array import array

from .faces import Chord, Faces
from .model import Augmentation, NoAugmentation, Rotation


def pa_bridgeconn(rotation: Rotation) -> Augmentation:
    """PA_Bridgeconn: add the fewest edges that leave no bridge. Cost: O(n) time and space."""
    require_room(rotation)
    faces = Faces(rotation)
    twin, starts = faces.twin, faces.starts
    chords: list[Chord] = []
    for f in range(len(starts) - 1):
        face_conn(twin, starts[f], starts[f + 1], chords)
    return faces.draw(chords)


def require_room(rotation: Rotation) -> None:
    if len(rotation) == 2:
        raise NoAugmentation("the only edge that two vertices can have is there, and is a bridge")


def face_conn(twin: "array[int]", start: int, stop: int, chords: list[Chord]) -> None:
    """Face_Conn: cover the bridges of one face with ⌈p/2⌉ chords, for p pendants.

    The face's bridge darts, in walk order, are a tour of its bridge tree, which we root at a
    pendant. Invariant: each finished subtree has handed up one or two unjoined pendants, and
    `unjoined` holds all those in walk order. So neighbours on `unjoined` can be joined without
    a crossing, and each subtree's bridge is covered later, from a pendant that it handed up.
    """
    previous = stop - 1
    while previous >= start and not start <= twin[previous] < stop:
        previous -= 1
    if previous < start:
        return
    origin = start  # the dart that leaves the root: it comes right after its own reverse
    while twin[origin] != previous:
        if start <= twin[origin] < stop:
            previous = origin
        origin += 1

    unjoined: list[int] = []
    handed_up = [0]  # for each node on the path from the root: how many its children left
    length = stop - start
    for step in range(length):
        dart = start + (origin - start + step) % length
        if not start <= twin[dart] < stop:
            continue
        if step < (twin[dart] - origin) % length:  # going down
            handed_up.append(0)
            continue
        right = handed_up.pop()
        if right == 0:
            unjoined.append(_pendant_corner(twin, twin[dart], start, length))
            right = 1
        held = handed_up[-1] + right
        if held > 2:  # join the last of the left siblings to the first of the right
            chords.append((unjoined.pop(-right - 1), unjoined.pop(-right)))
            held -= 2
        handed_up[-1] = held

    root = _pendant_corner(twin, previous, start, length)
    for pendant in unjoined:
        chords.append((root, pendant))


def _pendant_corner(twin: "array[int]", entry: int, start: int, length: int) -> int:
    """Avoid the bridge's own end unless it is the whole pendant: no chord repeats a bridge."""
    steps = 1 if (twin[entry] - entry) % length == 1 else 2
    return start + (entry + steps - start) % length
