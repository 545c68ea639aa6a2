"""Testing your own algorithm: the hunt, and Hypothesis strategies with one assertion for pytest.

The strategies need the extra `testing`. A graph here is a list of clockwise neighbour lists.
"""

import math
import os
import sys
from collections.abc import Callable, Iterable
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .model.graph import Rotation
from .model.problem import DEFAULT_TARGET, known_target
from .model.result import Undecided
from .reading.files import entries
from .reading.objects import as_plane_graph
from .reading.options import checked_options
from .research.fixtures import make_folder
from .research.generate.classes import CLASSES
from .research.hunt import settings as request
from .research.hunt import shards
from .research.hunt.campaign import Campaign
from .research.hunt.examining import examining
from .research.hunt.findings import Counterexample, picture_file
from .research.hunt.pools import dask_pool, local_pool
from .research.hunt.report import HuntReport
from .research.hunt.trial import Returned, Rules, try_graph
from .support.errors import InvalidInput
from .support.files import Place, require_harmless
from .support.wording import show_value
from .verdicts.formal.process import lean

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = [
    "Counterexample",
    "HuntReport",
    "assert_minimum",
    "hunt",
    "outerplane_graphs",
    "plane_graphs",
]

Code = Callable[[Rotation], Any] | str


def _print_note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def hunt(
    algorithm: Code | None = None,
    target: str | None = None,
    *,
    claim: Code | None = None,
    command: str | None = None,
    versus: Code | None = None,
    worst: bool = False,
    up_to: int | None = None,
    random: int | None = None,
    seed: int = 0,
    size: int = request.SIZE,
    instances: Place | Iterable[object] | None = None,
    graphs: str | None = None,
    max_degree: int | None = None,
    numberings: int | None = None,
    slack: int = 0,
    oracle: bool = False,
    formal: bool = False,
    timeout: float = request.SECONDS_PER_ANSWER,
    keep: int = request.KEEP,
    save: Place | None = None,
    draw: Place | None = None,
    resume: Place | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[HuntReport], None] = lambda report: None,
    note: Callable[[str], None] = _print_note,
) -> HuntReport:
    """Run an algorithm or a claim on many graphs, judge each answer, and shrink what fails.

    The arguments are the flags of `planeaug hunt`, which docs/hunting.md describes; `instances`
    is `--from`, and may be graphs too. Any callable will do as code. It runs in a process of its
    own, so it may hang or die. `progress` gets the report so far after each shard, and once more
    however the hunt ends. Raises InvalidInput, or Undecided if the workers are lost.

    >>> report = hunt(lambda graph: [], up_to=3)
    >>> [(found.rotation, found.failure) for found in report.counterexamples]
    [([[1], [0, 2], [1]], 'target-missed')]
    """
    settings = request.settings_for(
        request.the_subject(algorithm=algorithm, command=command, claim=claim),
        versus=versus,
        target=target,
        graphs=graphs,
        max_degree=max_degree,
        numberings=numberings,
        slack=slack,
        timeout=timeout,
        keep=keep,
        oracle=oracle,
        formal=formal,
        worst=worst,
    )
    up_to = request.whole_or_none("up_to", up_to, 3)
    count = request.whole_or_none("random", random, 0) or 0
    seed, size = request.whole("seed", seed, -math.inf), request.whole("size", size, 4)
    jobs = request.whole_or_none("jobs", jobs, 1)
    if jobs and scheduler:
        raise InvalidInput("give only one of jobs and scheduler")
    for name, path in ("save", save), ("draw", draw), ("resume", resume):
        if not isinstance(path, str | os.PathLike | None):
            raise InvalidInput(f"{name} is a path, not {show_value(path)}")
    read: list[Place] = [subject.file for subject in settings.subjects if subject.file]
    if isinstance(instances, str | os.PathLike):
        read.append(instances)
        instances = entries(instances, checked_options({}))
    elif not isinstance(instances, Iterable | None):
        raise InvalidInput(f"instances is a path or a list of graphs, not {show_value(instances)}")
    folder = None if save is None else make_folder(Path(save))
    require_harmless(read, filter(None, [draw and picture_file(draw), resume]))
    if not scheduler:
        if formal:
            lean.start()
        with examining(settings):
            pass  # code that cannot be loaded is refused before any worker starts

    if not (up_to or count or instances is not None):
        up_to = settings.graph_class.usual_limit
    damage: list[str] = []
    remaining: Iterable[shards.Shard] = chain(
        shards.exhaustive(settings.graph_class, up_to or 0),
        shards.sampled(count, seed, size),
        shards.batched(request.rotations(() if instances is None else instances, damage, note)),
    )
    campaign = Campaign(settings, folder, Path(resume) if resume else None, note)

    def report(complete: bool = False) -> HuntReport:
        fault = damage[0] if damage else None
        return HuntReport(campaign.settings, campaign.tally, folder, complete, fault)

    complete = False
    try:
        with dask_pool(scheduler, note) if scheduler else local_pool(jobs) as pool:
            campaign.run(iter(remaining), pool, lambda: progress(report()))
        complete = True
    finally:
        progress(last := report(complete))
        if draw and last.counterexamples:
            last.counterexamples[0].draw(draw)
    return last


def plane_graphs(min_vertices: int = 3, max_vertices: int = 20) -> "SearchStrategy[Rotation]":
    """Connected plane graphs: trees, sparse and dense graphs, grids and massive cut vertices."""
    return _graphs("plane", min_vertices, max_vertices)


def outerplane_graphs(min_vertices: int = 4, max_vertices: int = 20) -> "SearchStrategy[Rotation]":
    """Biconnected outerplane graphs, many of them with a massive face."""
    return _graphs("outerplane", min_vertices, max_vertices)


def _graphs(name: str, least: int, most: int) -> "SearchStrategy[Rotation]":
    try:
        from hypothesis import strategies as st
    except ImportError:
        raise ImportError("the strategies need Hypothesis: install the extra `testing`") from None
    if not 3 <= least <= most:
        raise InvalidInput(f"3 <= min_vertices <= max_vertices fails for {least} and {most}")
    # A true generator keeps the families' distributions; a failure still shrinks in size.
    randoms = st.randoms(use_true_random=True)
    return st.builds(CLASSES[name].sample, st.integers(least, most), randoms)


def assert_minimum(
    algorithm: Callable[[Rotation], object],
    graph: object,
    target: str = DEFAULT_TARGET,
    *,
    slack: int = 0,
) -> None:
    """Raise AssertionError unless `algorithm` is feasible and within `slack` edges of minimum.

    It gets its own copy of the graph, numbered from 0. An infeasible instance passes without a
    call. Raises Undecided if the verdict needs the oracle and that cannot give one.
    """
    __tracebackhide__ = True
    rotation = as_plane_graph(graph).rotation
    status, failures, _ = try_graph(
        lambda rings: [Returned(algorithm([*map(list, rings)]))],
        rotation,
        Rules(known_target(target), slack),
    )
    for failure in failures:
        returned = failure.returned and failure.returned.get("edges")
        raise AssertionError(
            f"{failure.kind}: {failure.reason}\n  graph: {rotation}\n  returned: {returned}"
        )
    if status == "undecided":
        raise Undecided(f"no verdict was reached in time on {rotation}")
