"""Looking up near segments, against Shapely on every pair."""

import numpy as np
import pytest
import shapely

from planeaug.model import proximity, slabs
from planeaug.model.proximity import SegmentIndex


def distances(ours, theirs):
    return shapely.distance(shapely.linestrings(ours)[:, None], shapely.linestrings(theirs))


@pytest.fixture(params=["boxes", "slabs", "boxes and then slabs"])
def any_method(request, monkeypatch):
    if request.param != "boxes":
        monkeypatch.setattr(proximity, "_CROWDED", 0)
        monkeypatch.setattr(proximity, "_SLACK", 0 if request.param == "slabs" else 1)
        monkeypatch.setattr(proximity, "_PAIRS", 100)
        monkeypatch.setattr(slabs, "_BATCH", 32)


@pytest.mark.usefixtures("any_method")
@pytest.mark.parametrize(("side", "reach"), [(3, 0), (7, 0), (7, 1), (1000, 0), (1000, 30)])
@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (2.0**300, 0), (1, 2.0**40)])
def test_no_near_pair_is_missed(side, reach, scale, shift):
    rng = np.random.default_rng(side)
    for _ in range(4):
        ours, theirs = (rng.integers(side, size=(rng.integers(1, 30), 2, 2)) for _ in range(2))
        index = SegmentIndex(theirs * float(scale) + shift)
        found = np.zeros((len(ours), len(theirs)), dtype=bool)
        for i, j in index.near(ours * float(scale) + shift, reach * scale):
            found[i, j] = True
        assert found[distances(ours, theirs) <= reach].all()


@pytest.mark.usefixtures("any_method")
def test_the_first_of_the_nearest_segments_that_count():
    rng = np.random.default_rng(0)
    points, segments = rng.integers(40, size=(60, 2)) * 1.0, rng.integers(40, size=(25, 2, 2)) * 1.0
    allowed = rng.random((60, 25)) < 0.7
    widths = shapely.distance(shapely.linestrings(segments), shapely.points(points)[:, None])
    widths[~allowed | (widths > 2)] = np.inf
    best, distance = SegmentIndex(segments).nearest(points, 2, lambda i, j: allowed[i, j])
    assert distance.tolist() == widths.min(axis=1).tolist()
    assert best.tolist() == widths.argmin(axis=1).tolist()
    assert 10 < np.isfinite(distance).sum() < 50
