"""The matching that TreeConn and the 2-vertex solver share, on every small input."""

from itertools import combinations, pairwise

import networkx as nx
import pytest

from planeaug_solver.leaf_matching import match_groups


def compositions(total):
    for count in range(total):
        for cuts in combinations(range(1, total), count):
            yield [stop - start for start, stop in pairwise([0, *cuts, total])]


@pytest.mark.parametrize("points", range(2, 14, 2))
def test_groups_are_matched_across_without_crossing_and_connected_where_possible(points):
    for sizes in compositions(points):
        if 2 * max(sizes) > points:
            continue
        group = [g for g, size in enumerate(sizes) for _ in range(size)]
        matching = sorted(map(sorted, match_groups(list(range(points)), sizes)))
        assert sorted(point for pair in matching for point in pair) == list(range(points))
        assert all(group[a] != group[b] for a, b in matching)
        assert not any(a < c < b < d for (a, b), (c, d) in combinations(matching, 2))
        if points >= 2 * (len(sizes) - 1):
            assert nx.is_connected(nx.Graph((group[a], group[b]) for a, b in matching))
