"""Drawing new edges inside their faces: straight where they fit, and otherwise as curves."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from planeaug.model.faces import face_walks
from planeaug.model.graph import Pair, Rotation

from .arithmetic import norm, product
from .corridors import Chord, End, first_courses
from .layers import Fans, fans_of
from .shapes import as_geometry, draws
from .sketch import Line, Progress, Sketch, as_xy, darts, edge, turn
from .smoothing import smoothed

_LEAST_SLOPE = 0.1944  # 11°, between a straight new edge and an edge beside it
_LEAST_CLEARANCE = 0.3  # of the spacing, on either side of a straight new edge


def routed(sketch: Sketch, old: Rotation, layer: Rotation, progress: Progress) -> dict[Pair, Line]:
    """The line from u to v, with u < v, of each edge that the plane `layer` adds to `old`.
    Curves are verified, and are missing only where a face is too narrow for floating point."""
    straight = _straight_lines(sketch, old, fans_of(old, layer))
    sketch = replace(sketch, lines=sketch.lines | straight)
    base = _drawn_part(layer, sketch)
    fans = fans_of(base, layer)
    if not fans:
        return straight

    walks = face_walks(base)
    outer = sketch.outer(walks)
    courses: dict[Pair, Line] = {}
    walls: dict[Pair, Line] = {}
    for number, walk in enumerate(walks, 1):
        if any(dart in fans for dart in darts(walk)):
            progress(f"routing the new edges, face {number:,} of {len(walks):,}")
            boundary, chords = _face(sketch, walk, fans)
            found = first_courses(boundary, list(chords.values()), sketch.spacing, walk is outer)
            sides = {edge(*dart): sketch.line(*edge(*dart)) for dart in darts(walk)}
            if found and as_geometry([*found, *sides.values()]).is_simple:
                courses |= zip(chords, found, strict=True)
                walls |= sides
    if not courses:
        return straight
    curves = smoothed(list(courses.values()), list(walls.values()), sketch.spacing, progress)
    for lines in dict(zip(courses, curves, strict=True)), courses:
        faces = replace(sketch, lines=walls | lines)
        if draws(faces, _drawn_part(layer, faces)):
            return straight | lines
    return straight


def _drawn_part(rotation: Rotation, sketch: Sketch) -> Rotation:
    return [[u for u in ring if edge(u, v) in sketch.lines] for v, ring in enumerate(rotation)]


def _straight_lines(sketch: Sketch, old: Rotation, fans: Fans) -> dict[Pair, Line]:
    """The new edges whose straight line starts and ends in the right corners and has room.
    Two such lines cross only if their corners alternate, so they need no test of their own."""
    following = {(u, v): w for v, ring in enumerate(old) for u, w in darts(ring)}
    at = sketch.positions
    fitting = {
        (v, w): None
        for (u, v), fan in fans.items()
        for w in fan
        if turn(sketch.heading(v, u), at[w] - at[v]) < sketch.corner(u, v, following[u, v])[1]
    }
    lines = {(u, v): [at[u], at[v]] for u, v in fitting if u < v and (v, u) in fitting}
    if not lines:
        return {}
    lenses = shapely.polygons(
        as_xy(np.array([_lens(at[u], at[v], sketch.spacing) for u, v in lines]))
    )
    lens_of = dict(zip(lines, np.asarray(lenses), strict=True))
    # Only its own face's sides can be in a line's way, and a hub's other edges are many.
    for walk in face_walks(old):
        here = [(v, w) for u, v in darts(walk) for w in fans.get((u, v), ()) if (v, w) in lines]
        if here:
            sides = shapely.get_parts(as_geometry(sketch.line(*dart) for dart in darts(walk)))
            room = np.array([lens_of[ends] for ends in here])
            lens, side = shapely.STRtree(sides).query(room, predicate="intersects")
            for i in np.unique(lens[~shapely.touches(room[lens], sides[side])]):
                del lines[here[i]]
    return lines


def _lens(start: complex, end: complex, spacing: float) -> Line:
    """The room that a straight edge needs: a strip that tapers to both ends."""
    taper = min(_LEAST_CLEARANCE * spacing / _LEAST_SLOPE / norm(end - start), 0.49)
    left, right = (product(end - start, complex(1, s * _LEAST_SLOPE)) * taper for s in (1, -1))
    return [start, start + right, end - left, end, end - right, start + left]


def _face(sketch: Sketch, walk: list[int], fans: Fans) -> tuple[Line, dict[Pair, Chord]]:
    """The points round a face, and the ends on them of the chords."""
    boundary: Line = []
    ends = {}
    for u, v in darts(walk):
        line = _in_short_steps(sketch.lines[edge(u, v)], 2 * sketch.spacing)
        boundary += line[1:] if u < v else line[-2::-1]
        for rank, w in enumerate(fans.get((u, v), ())):
            ends[v, w] = End(len(boundary) - 1, rank)
    return boundary, {(v, w): (end, ends[w, v]) for (v, w), end in ends.items() if v < w}


def _in_short_steps(line: Line, longest: float) -> Line:
    """Short sides make fat triangles, whose diagonals say how near a chord is to the boundary."""
    points = line[:1]
    for p, q in pairwise(line):
        parts = math.ceil(norm(q - p) / longest)
        points += [*(p + (q - p) * i / parts for i in range(1, parts)), q]
    return points
