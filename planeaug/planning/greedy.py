"""A plan without crossings from whatever the search held when its time ran out."""

from collections import Counter, defaultdict

import numpy as np

from planeaug.model.arrays import Floats, Integers

from .bridges import BridgeForest
from .obstacles import Segments

_BATCHES = 16  # crossings are looked up in bulk, but only for links that are still of use


def repaired(
    forest: BridgeForest, spans: Integers, costs: Floats, segments: Segments, shares: Floats
) -> Integers:
    """Go through the candidates by falling share in some solution, and then by cost. Take each
    that protects a further bridge and crosses nothing taken."""
    parts, ends = forest.contraction(), spans.tolist()
    taken: list[int] = []
    for batch in np.array_split(np.lexsort((costs, -shares.round(6))), _BATCHES):
        useful = [i for i in batch.tolist() if parts.top(ends[i][0]) != parts.top(ends[i][1])]
        fresh = segments.only(np.array(useful))
        crossed = set(fresh.crossings(segments.only(np.array(taken)))[:, 0].tolist())
        fresh = fresh.only(np.setdiff1d(useful, list(crossed)))
        rivals = defaultdict(list)
        for link, rival in fresh.crossings(fresh).tolist():
            rivals[link].append(rival)
        for link in useful:
            if link not in crossed and parts.join(*ends[link]):
                taken.append(link)
                crossed.update(rivals[link])
    parts = forest.contraction()  # a quick thinning first, lest nested paths take quadratic time
    taken = [link for link in reversed(taken) if parts.join(*ends[link])]
    return _without_spare({link: forest.path(*ends[link]) for link in taken}, costs)


def _without_spare(paths: dict[int, list[int]], costs: Floats) -> Integers:
    """Drop links whose bridges others protect as well, the dearest first."""
    cover = Counter(node for path in paths.values() for node in path)
    needed = []
    for link in sorted(paths, key=lambda link: -costs[link]):
        if all(cover[node] > 1 for node in paths[link]):
            cover.subtract(paths[link])
        else:
            needed.append(link)
    return np.array(sorted(needed), dtype=np.intp)
