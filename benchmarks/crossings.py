"""How the search for crossings grows where bounding boxes overlap.

Run: python benchmarks/crossings.py [SIZE ...]

Prints seconds of processor time for `find_crossings`, and for a plan without any search.
"""

import math
import sys
import time
from collections.abc import Callable
from itertools import pairwise

import planeaug
from planeaug.model.geometry import find_crossings
from planeaug.model.graph import Point
from planeaug.model.network import Edge, Network

Drawing = tuple[list[Point], list[tuple[int, int]]]


def comb(k: int) -> Drawing:
    """Teeth from (i, 0) to (i + k, k), on a spine."""
    points = [(i, 0) for i in range(k)] + [(i + k, k) for i in range(k)]
    return points, [*pairwise(range(k)), *((i, k + i) for i in range(k))]


def two_hubs(k: int) -> Drawing:
    """K(2,k), with one pendant edge so that a plan has something to do."""
    points = [(0, 1), (0, -1), *((i + 1, 0) for i in range(k)), (-1, 0)]
    return points, [(0, k + 2), *((hub, 2 + i) for hub in (0, 1) for i in range(k))]


def spiral(k: int) -> Drawing:
    """A path that winds outwards, in steps of a little less than a quarter turn."""
    points = [((9 + i) * math.cos(i * _TURN), (9 + i) * math.sin(i * _TURN)) for i in range(2 * k)]
    return points, list(pairwise(range(2 * k)))


def grid(k: int) -> Drawing:
    """For comparison: a tree of short edges, whose boxes do not overlap."""
    side = math.isqrt(2 * k)
    points = [(i % side, i // side) for i in range(side * side)]
    return points, [(v - 1 if v % side else v - side, v) for v in range(1, len(points))]


_TURN = math.pi / 2 * (1 - 1e-5)


def seconds(work: Callable[[Network], object], network: Network) -> float:
    start = time.process_time()
    work(network)
    return time.process_time() - start


def planned(network: Network) -> object:
    return planeaug.plan(network, timeout=0, units="plane")


def main(sizes: list[int]) -> None:
    print("| Drawing | k | Edges | Crossings | Plan |\n| --- | --- | --- | --- | --- |")
    for draw in (comb, two_hubs, spiral, grid):
        for k in (50, *sizes):  # the first run loads the libraries
            points, edges = draw(k)
            positions: list[Point | None] = [(float(x), float(y)) for x, y in points]
            network = Network(list(range(len(points))), positions, [Edge(*e) for e in edges])
            times = [f"{seconds(work, network):.2f}" for work in (find_crossings, planned)]
            if k in sizes:
                print(f"| {draw.__name__} | {k:,} | {len(edges):,} | {' | '.join(times)} |")


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or [500, 5_000, 20_000])
