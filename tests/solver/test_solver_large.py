"""Shapes that would overflow a recursion, or take hours in quadratic time."""

from random import Random

import pytest

import planeaug
from planeaug.research.generate.families import FAMILIES

N = 100_000


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "n", "target", "optimum"),
    [
        ("path", N, "2-edge", 1),
        ("path", N, "2-vertex", 1),
        ("star", N, "2-edge", N // 2),
        ("star", N, "2-vertex", N - 2),
        ("cycle", N, "3-vertex", N // 2),
        ("path", N, "3-vertex", N // 2 + 1),
        ("star", N, "3-edge", N - 1),
        ("cycle", N, "3-edge", N // 2),
        ("fan", N, "3-vertex", 1),
        (
            "ears",
            2 * N,
            "3-vertex",
            N // 2 + 1,
        ),  # k is even, and no vertex of the face has degree 2
    ],
)
def test_extreme_shapes(family, n, target, optimum):
    result = planeaug.augment(FAMILIES[family](n, Random(0)), target)
    assert len(result.edges) == optimum
    assert result.verdict.minimum
