"""Questions about a drawing: the order round a vertex, what crosses, and what nearly meets."""

import math
from collections.abc import Iterator, Sequence, Sized
from fractions import Fraction
from itertools import islice, pairwise, product, starmap
from typing import Any, NamedTuple

from .graph import Point
from .network import Edge, Network
from .sweep import meeting_pairs

Array = Any  # of NumPy, which is imported only when a drawing needs it

_SAFE_ANGLE = 1e-9  # far above the error of atan2 on rounded differences
_NARROW = 0.05  # a distance below this share of a typical edge looks like a slip
_DISTORTION = 0.03  # of a map's radius: what a change of projection does to a region
_CROWDED = 16  # pairs of boxes for each segment and crossing, beyond which a sweep is quicker
_BATCH = 128  # segments looked up at once, which bounds the memory


def clockwise_order(centre: Point, towards: Sequence[Point]) -> list[int]:
    """Sort indices of `towards` clockwise round `centre`, with y pointing up. The result is exact:
    floating point decides only where all the angles are far apart."""
    angles = [-math.atan2(y - centre[1] + 0.0, x - centre[0]) for x, y in towards]
    order = sorted(range(len(towards)), key=angles.__getitem__)
    if all(angles[j] - angles[i] > _SAFE_ANGLE for i, j in pairwise(order)):
        return order

    def exact_angle(i: int) -> Fraction:
        """Grows from −2 at due west, through north, east and south, to just under 2."""
        dx, dy = (Fraction(a) - Fraction(b) for a, b in zip(towards[i], centre, strict=True))
        from_east = 1 - dx / (abs(dx) + abs(dy))
        return -from_east if dy >= 0 else from_east

    return sorted(order, key=exact_angle)


def is_same_drawing(first: Sequence[Point | None], second: Sequence[Point | None]) -> bool:
    """Whether the first positions tell all that the second do: these are nearly an affine image
    of them, as those in another map projection are, and place no further vertex."""
    if list(first) == list(second):
        return True
    if any(q and not p for p, q in zip(first, second, strict=True)):
        return False
    import numpy as np

    ours = np.array([p for p, q in zip(first, second, strict=True) if q])
    theirs = np.array([q for q in second if q])
    ours, theirs = ours - ours.mean(axis=0), theirs - theirs.mean(axis=0)
    with np.errstate(all="ignore"):
        misfit = ours @ np.linalg.lstsq(ours, theirs, rcond=None)[0] - theirs
    return bool(np.abs(misfit).max() <= _DISTORTION * np.abs(theirs).max())


class Crossing(NamedTuple):
    """Two edges, by index, that meet other than at a common end; or one edge that meets itself."""

    first: int
    second: int
    at: Point


def find_crossings(network: Network, enough: float = math.inf) -> list[Crossing]:
    """Return each such pair of edges once, in order, or stop soon after `enough` of them.

    Edges with an unplaced end are left out, and of twins only the first counts.
    """
    import numpy as np
    import shapely

    points, rows = _segments(network)
    if not rows:
        return []
    table = np.array(rows)
    owner, ends = table[:, 0], table[:, 1:]
    # Scaling by a power of two is exact, and keeps the products of tiny numbers from vanishing.
    exponent = min(0, math.frexp(np.abs(points).max())[1])
    coordinates = np.ldexp(np.array(points), -exponent)
    segments = np.asarray(shapely.linestrings(coordinates[ends]))

    found: dict[tuple[int, int], Point] = {}
    for near in _near_pairs(segments, ends, coordinates, found):
        a, b = _meeting(near.min(axis=0), near.max(axis=0), segments, ends, coordinates)
        places = shapely.get_coordinates(shapely.shortest_line(segments[a], segments[b]))[::2]
        places = np.ldexp(places, exponent)
        for first, second, (x, y) in zip(owner[a], owner[b], places.tolist(), strict=True):
            found.setdefault((int(first), int(second)), (x, y))
        if len(found) >= enough:
            break
    return [Crossing(*pair, at) for pair, at in sorted(found.items())]


def _segments(network: Network) -> tuple[list[Point], list[tuple[int, int, int]]]:
    """The vertices and then the bends, and rows of an edge's index and two of those points."""
    points = [position or (0.0, 0.0) for position in network.positions]
    rows: list[tuple[int, int, int]] = []
    earliest: dict[Edge, int] = {}
    for index, edge in enumerate(network.edges):
        if earliest.setdefault(edge, index) == index and network.course(edge):
            path = [edge.u, *range(len(points), len(points) + len(edge.bends)), edge.v]
            points += edge.bends
            rows += [(index, a, b) for a, b in pairwise(path) if points[a] != points[b]]
    return points, rows


def _near_pairs(segments: Array, ends: Array, coordinates: Array, found: Sized) -> Iterator[Array]:
    """Yield, in batches of two rows, all pairs of segments that might meet.

    Those whose bounding boxes touch are quickly listed. But at a hub, or among long slanted
    edges, they far outnumber the crossings `found` so far, and then a sweep takes over.
    """
    import numpy as np
    import shapely

    tree, listed = shapely.STRtree(segments), 0
    for start in range(0, len(segments), _BATCH):
        a, b = tree.query(segments[start : start + _BATCH])
        pairs = np.array([start + a, b])[:, start + a < b]
        for first in range(0, pairs.shape[1], len(segments)):
            yield (part := pairs[:, first : first + len(segments)])
            listed += part.shape[1]
            if listed > _CROWDED * (len(segments) + len(found)):
                yield from _swept_pairs(ends, coordinates)
                return


def _swept_pairs(ends: Array, coordinates: Array) -> Iterator[Array]:
    import numpy as np

    ratios = [x.as_integer_ratio() for x in coordinates.ravel().tolist()]
    scale = max(bottom for _, bottom in ratios)  # all are powers of two
    whole = [top * (scale // bottom) for top, bottom in ratios]
    swept = meeting_pairs(list(zip(whole[::2], whole[1::2], strict=True)), ends.tolist())
    while batch := list(islice(swept, _BATCH)):
        yield np.array(batch).T


def _meeting(
    a: Array, b: Array, segments: Array, ends: Array, coordinates: Array
) -> tuple[Array, Array]:
    """Keep the pairs of segments a[i], b[i] that meet other than at a common end.

    Those with a common end meet elsewhere only if they overlap, which needs the same direction
    from that end. Ruling the others out by arithmetic is far cheaper than asking GEOS.
    """
    import numpy as np
    import shapely

    suspect = np.ones(len(a), dtype=bool)
    for i, j in product((0, 1), repeat=2):
        common = np.flatnonzero(ends[a, i] == ends[b, j])
        origin = coordinates[ends[a[common], i]]
        p = coordinates[ends[a[common], 1 - i]] - origin
        q = coordinates[ends[b[common], 1 - j]] - origin
        cross, dot = p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0], (p * q).sum(axis=1)
        close = common[np.abs(cross) <= _SAFE_ANGLE * dot]
        suspect[common] = False
        suspect[close] = ~shapely.touches(segments[a[close]], segments[b[close]])
    a, b = a[suspect], b[suspect]
    meet = shapely.intersects(segments[a], segments[b])
    return a[meet], b[meet]


class NearMiss(NamedTuple):
    vertex: int
    distance: float


def near_miss(network: Network) -> NearMiss | None:
    """A dead end that nearly touches another component, with a round distance that joins them.
    Every vertex must have a position."""
    import numpy as np

    from .proximity import SegmentIndex

    points, rows = _segments(network)
    if not rows:
        return None
    part = np.zeros(len(network.names), dtype=int)
    for i, component in enumerate(network.components()):
        part[component] = i
    ends = np.array([edge[:2] for edge in network.edges])
    loose = np.flatnonzero(np.bincount(ends.ravel(), minlength=len(part)) <= 1)
    table, coordinates = np.array(rows), np.array(points)
    lengths = [sum(starmap(math.dist, pairwise(network.course(e) or ()))) for e in network.edges]
    _, widths = SegmentIndex(coordinates[table[:, 1:]]).nearest(
        coordinates[loose],
        _NARROW * float(np.median(lengths)),
        lambda i, j: part[loose[i]] != part[ends[table[j, 0], 0]],
    )
    if np.isinf(widths).all():
        return None
    # Twice the width leaves room for rounding to one digit.
    return NearMiss(int(loose[widths.argmin()]), float(f"{2 * widths.min():.0e}"))
