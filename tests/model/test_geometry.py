"""Crossings, against exact arithmetic on every pair of edges."""

import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planeaug.model import geometry
from planeaug.model.network import Edge, Network
from planeaug.model.sweep import meeting_pairs


def turn(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def lies_inside(point, p, q):
    return turn(p, q, point) == 0 and min(p, q) < point < max(p, q)


def cross(p, q, r, s):
    proper = turn(p, q, r) * turn(p, q, s) < 0 and turn(r, s, p) * turn(r, s, q) < 0
    ends = [(p, r, s), (q, r, s), (r, p, q), (s, p, q)]
    return proper or any(lies_inside(*end) for end in ends)


@pytest.mark.slow
@pytest.mark.parametrize(("crowded", "scale"), [(16, 1), (0, 1), (16, 2.0**-1060), (0, 2.0**300)])
@given(
    st.lists(
        st.tuples(st.integers(-2, 2), st.integers(-2, 2)), min_size=6, max_size=6, unique=True
    ),
    st.lists(st.sampled_from(list(combinations(range(6), 2))), unique=True),
)
def test_crossings_at_any_scale_by_boxes_or_by_sweep(crowded, scale, points, edges):
    scaled = [(float(x * scale), float(y * scale)) for x, y in points]
    network = Network(list(range(6)), scaled, [Edge(*ends) for ends in edges])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(geometry, "_CROWDED", crowded)
        found = geometry.find_crossings(network)
    assert [crossing[:2] for crossing in found] == [
        (i, j)
        for i, j in combinations(range(len(edges)), 2)
        if cross(*(points[v] for v in edges[i] + edges[j]))
    ]


@pytest.mark.parametrize("side", [2, 4, 9, 10**20])
def test_the_sweep_finds_every_meeting_and_no_other(side):
    """A coarse grid has upright and overlapping segments, lone points and shared positions."""
    rng = random.Random(side)
    for _ in range(60):
        points = [(rng.randrange(side), rng.randrange(side)) for _ in range(12)]
        segments = [tuple(rng.choices(range(12), k=2)) for _ in range(14)]
        segments = [(u, u if points[u] == points[v] else v) for u, v in segments]
        expected = set()
        for (i, one), (j, other) in combinations(enumerate(segments), 2):
            if (
                cross(*(points[v] for v in one + other))
                or any(u != v and points[u] == points[v] for u in one for v in other)
                or (set(one) == set(other) and one[0] != one[1])
            ):
                expected.add((i, j))
        assert {tuple(sorted(pair)) for pair in meeting_pairs(points, segments)} == expected
