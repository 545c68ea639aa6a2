"""From a network to a verified plan."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planeaug.model.arrays import Floats, Integers
from planeaug.model.ground import Ground, ground_of
from planeaug.model.network import Network
from planeaug.support.errors import InternalError
from planeaug.support.wording import counted, show

from .antimeridian import mended
from .bridges import BridgeForest
from .nearest import near_pairs
from .obstacles import Obstacles, Segments
from .result import Link, Plan, Reason, Unprotected
from .search import choose
from .verify import find_fault

_SEARCH_SHARE = 0.25  # of the time, which the search gets however long the other steps take


class Candidates(NamedTuple):
    """For each, its vertices, their positions, their nodes in the forest, and its length."""

    pairs: Integers
    ends: Floats
    spans: Integers
    lengths: Floats
    segments: Segments


def make_plan(
    network: Network,
    neighbours: int,
    max_length: float,
    seconds: float,
    units: str | None,
    tell: Callable[[str], None] = lambda _: None,
) -> Plan:
    """`tell` is given a line of progress at each step."""
    start = time.monotonic()
    tell("finding candidate links")
    ground = ground_of(network, units)
    turn = None if ground.geod is None else ground.turn
    if turn == 360:
        network = mended(network)
    forest = BridgeForest(network)
    found = _candidates(network, forest, ground, neighbours, max_length)
    costs = ground.comparable(found.lengths)
    # Completing and verifying a plan take about as long as the steps so far.
    seconds = max(seconds - 2 * (time.monotonic() - start), _SEARCH_SHARE * seconds)
    chosen, optimal, gap = choose(forest, found.spans, costs, found.segments, seconds, tell)

    tell(f"verifying {counted(len(chosen), 'link')}")
    pairs = [(u, v) for u, v in found.pairs[chosen].tolist()]
    left = sorted(forest.bridge[forest.left_by(found.spans[chosen])].tolist())
    before = int((forest.bridge >= 0).sum())
    if fault := find_fault(network, pairs, before, left, turn):
        raise InternalError(f"the plan is wrong: {fault}. Please report it, with the network")
    names, lengths = network.names, found.lengths[chosen].tolist()
    beyond_reach = set(forest.bridge[forest.left_by(found.spans)].tolist())
    return Plan(
        links=[Link(names[u], names[v], x) for (u, v), x in zip(pairs, lengths, strict=True)],
        unprotected=[_unprotected(network, i, i in beyond_reach, optimal) for i in left],
        bridges_before=before,
        candidates=len(found.pairs),
        units="plane" if turn is None else "degrees",
        units_reason=ground.why,
        length_unit=ground.unit,
        optimal=optimal,
        gap=gap,
        notes=_notes(network),
        _network=network,
        _ends=[list(map(tuple, ends)) for ends in found.ends[chosen].tolist()],
        _left=left,
        _turn=turn,
        _crs=ground.crs,
    )


def _candidates(
    network: Network, forest: BridgeForest, ground: Ground, neighbours: int, max_length: float
) -> Candidates:
    """The near pairs that protect a bridge, are short enough, and touch nothing."""
    bridged = [part for part in network.components() if np.ptp(forest.node[part])]
    pairs = near_pairs(network, bridged, ground, neighbours)
    pairs = pairs[forest.node[pairs[:, 0]] != forest.node[pairs[:, 1]]]
    ends = np.array([p or (np.nan, np.nan) for p in network.positions], dtype=float)[pairs]
    lengths = ground.lengths(ends[:, 0], ends[:, 1])
    obstacles = Obstacles(network, ground)
    is_short = ground.comparable(lengths) == ground.comparable(np.minimum(lengths, max_length))
    kept = np.flatnonzero((lengths > 0) & is_short)
    kept = kept[obstacles.clear(ends[kept])]
    pairs, ends = pairs[kept], ends[kept]
    return Candidates(pairs, ends, forest.node[pairs], lengths[kept], obstacles.segments(ends))


def _unprotected(network: Network, index: int, beyond_reach: bool, optimal: bool) -> Unprotected:
    edge = network.edges[index]
    reason: Reason = "crossing" if optimal else "timeout"
    if beyond_reach:
        reason = "unplaced" if network.course(edge) is None else "no-candidate"
    return Unprotected(network.names[edge.u], network.names[edge.v], reason)


def _notes(network: Network) -> list[str]:
    notes = list(network.notes)
    if (count := len(network.components())) > 1:
        note = f"{count:,} components, each planned by itself: no link joins two of them"
        notes.append(note if network.has_ids else f"{note}; --snap joins lines that nearly meet")
    if unplaced := [n for n, p in zip(network.names, network.positions, strict=True) if not p]:
        notes.append(
            f"no links for {counted(len(unplaced), 'vertex', 'vertices')} without coordinates "
            f"(the first is {show(unplaced[0])}), whose edges are no obstacles either"
        )
    return notes
