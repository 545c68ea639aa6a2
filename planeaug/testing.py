"""Testing your own algorithm or lemma: the hunt, all small graphs, and Hypothesis strategies.

The strategies need Hypothesis. A graph here is a list of clockwise neighbour lists.
"""

import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any

from .model.annotations import GraphClass, GraphLike, TargetName
from .model.graph import Rotation
from .model.problem import DEFAULT_TARGET, known_target
from .model.result import Undecided
from .reading.files import entries
from .reading.objects import as_plane_graph
from .reading.options import checked_options
from .research.fixtures import make_folder
from .research.generate.classes import CLASSES, known_class
from .research.hunt import settings as request
from .research.hunt import shards
from .research.hunt.campaign import Campaign
from .research.hunt.examiner import examining
from .research.hunt.examples import Counterexample, picture_file
from .research.hunt.pools import dask_pool, local_pool
from .research.hunt.program import Limits
from .research.hunt.report import HuntReport
from .research.hunt.subjects import find_rival, find_subject
from .research.hunt.trial import Returned, Rules, try_instance
from .research.instance import Instance
from .support.arguments import require_functions, whole
from .support.errors import InvalidInput
from .support.extras import missing
from .support.files import Place, require_harmless
from .support.wording import show_value
from .verdicts.formal.process import lean

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = [
    "Counterexample",
    "GraphClass",
    "HuntReport",
    "all_graphs",
    "assert_minimum",
    "hunt",
    "outerplane_graphs",
    "plane_graphs",
]

Code = Callable[..., Any] | str
_LIMITS = Limits()
_MOST_TO_ENUMERATE = 100
_OLDER_SIZE = 30  # the default of releases up to 0.2.0


def _print_note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def hunt(
    algorithm: Code | None = None,
    target: TargetName | None = None,
    *,
    claim: Code | None = None,
    command: str | None = None,
    versus: Code | None = None,
    worst: bool = False,
    measure: Code | None = None,
    where: Code | None = None,
    any_embedding: bool = False,
    costs: bool = False,
    coverage: bool = False,
    shrink: bool = True,
    up_to: int | None = None,
    random: int | None = None,
    seed: int = 0,
    size: int | None = None,
    instances: Place | Iterable[object] | None = None,
    graphs: GraphClass | None = None,
    max_degree: int | None = None,
    numberings: int | None = None,
    slack: int = 0,
    oracle: bool = False,
    formal: bool = False,
    timeout: float = _LIMITS.seconds,
    memory: int = _LIMITS.megabytes,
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
    measuring = None if measure is None else find_subject("measure", measure)
    subject = request.the_subject(measuring, algorithm=algorithm, command=command, claim=claim)
    rival = None if versus is None else find_rival(versus, subject)
    target = request.the_target(target, subject, rival)
    graphs = ("outerplane" if target == "3-vertex" else "plane") if graphs is None else graphs
    flags = map(bool, (oracle, subject.role == "claim", formal, worst, any_embedding))
    settings = request.Settings(
        subject.covered() if coverage else subject,
        Rules(target, whole("slack", slack, 0), *flags),
        known_class(graphs, "; graphs of your own go in `instances`"),
        request.the_limits(timeout, memory),
        whole("keep", keep, 1),
        request.whole_or_none("max_degree", max_degree, 2),
        request.whole_or_none("numberings", numberings, 0),
        rival,
        None if where is None else find_subject("where", where),
        measuring,
        bool(costs),
        bool(shrink),
    ).validated()
    require_functions(progress=progress, note=note)
    up_to = request.whole_or_none("up_to", up_to, 3)
    count = request.whole_or_none("random", random, 0) or 0
    seed, size = whole("seed", seed, -math.inf), request.whole_or_none("size", size, 4)
    jobs = request.whole_or_none("jobs", jobs, 1)
    if jobs and scheduler:
        raise InvalidInput("give only one of jobs and scheduler")
    for name, path in ("save", save), ("draw", draw), ("resume", resume):
        if not isinstance(path, str | os.PathLike | None):
            raise InvalidInput(f"{name} is a path, not {show_value(path)}")
    read: list[Place] = [each.file for each in settings.code if each.file]
    if isinstance(instances, str | os.PathLike):
        read.append(instances)
        instances = entries(instances, checked_options({}))
    elif not isinstance(instances, Iterable | None):
        raise InvalidInput(f"instances is a path or a list of graphs, not {show_value(instances)}")
    folder = None if save is None else make_folder(Path(save))
    require_harmless(read, filter(None, [draw and picture_file(draw), resume]))
    if formal and not scheduler:
        lean.start()
    covered_file = None
    if coverage or not scheduler:
        with examining(settings) as examiner:  # code that cannot be loaded is refused at once
            covered_file = examiner.runners[0].file if coverage else None

    campaign = Campaign(settings, folder, Path(resume) if resume else None, note)
    of, (usual_limit, usual_count, usual_size) = settings.graph_class, settings.reach
    beyond: Iterable[shards.Shard] = ()
    if not (up_to or count or instances is not None):
        up_to = usual_limit if settings.subjects else of.usual_limit
        if settings.subjects and not settings.measure:  # a table by n needs all graphs of each n
            count = usual_count
            if usual_size == request.SIZE:
                beyond = shards.beyond(of, up_to, None if settings.rules.is_claim else target)
    drawn: Iterable[shards.Shard] = shards.varied(count, seed, size or usual_size)
    older = next(shards.sampled(count, seed, size or _OLDER_SIZE), None)
    if random and older and campaign.began_with(older):
        drawn = shards.sampled(count, seed, older.size)
    damage: list[str] = []
    given = shards.batched(request.rotations(() if instances is None else instances, damage, note))
    remaining = chain(shards.exhaustive(of, up_to or 0), beyond, drawn, given)

    def report(complete: bool = False) -> HuntReport:
        fault = damage[0] if damage else None
        return HuntReport(campaign.settings, campaign.tally, folder, covered_file, complete, fault)

    complete = False
    try:
        with dask_pool(scheduler, note) if scheduler else local_pool(jobs) as pool:
            campaign.run(remaining, pool, lambda: progress(report()))
        complete = True
    finally:
        progress(last := report(complete))
        if draw and last.counterexamples:
            last.counterexamples[0].draw(draw)
    return last


def all_graphs(n: int, graphs: GraphClass = "plane") -> Iterator[Rotation]:
    """Each graph of a class with n ≥ 3 vertices once, up to relabelling and mirroring.

    >>> [sum(1 for _ in all_graphs(n)) for n in (3, 4, 5)]
    [2, 6, 25]
    """
    if (n := whole("n", n, 3)) > _MOST_TO_ENUMERATE:
        raise InvalidInput(f"n is at most {_MOST_TO_ENUMERATE}, far past what can be enumerated")
    return ([*map(list, rotation)] for rotation in CLASSES[known_class(graphs)].graphs(n))


def plane_graphs(
    min_vertices: int = 3, max_vertices: int = 20, *, graphs: GraphClass = "plane"
) -> "SearchStrategy[Rotation]":
    """The random graphs of a hunt, from any class. Most are rich in ties and repeats."""
    try:
        from hypothesis import strategies as st
    except ImportError:
        raise ImportError(missing("a strategy", "hypothesis")) from None
    least, most = whole("min_vertices", min_vertices, 0), whole("max_vertices", max_vertices, 0)
    if not 3 <= least <= most:
        raise InvalidInput(f"3 <= min_vertices <= max_vertices fails for {least} and {most}")
    of = CLASSES[known_class(graphs)]

    def draw(percent: int, seed: int) -> Rotation:
        size = least + round((most - least) * math.sqrt(percent / 100))  # mostly large
        return of.varied(max(least, 2 * size // 3), size, Random(f"{percent}/{seed}"))

    # Hypothesis favours small numbers, so it gets only a seed, and a size that it can shrink.
    return st.builds(draw, st.sampled_from(range(101)), st.integers(0, 2**32))


def outerplane_graphs(min_vertices: int = 4, max_vertices: int = 20) -> "SearchStrategy[Rotation]":
    """Biconnected outerplane graphs, many of them with a massive face."""
    return plane_graphs(min_vertices, max_vertices, graphs="outerplane")


def assert_minimum(
    algorithm: Callable[[Rotation], object],
    graph: GraphLike,
    target: TargetName = DEFAULT_TARGET,
    *,
    slack: int = 0,
) -> None:
    """Raise AssertionError unless `algorithm` is feasible and within `slack` edges of minimum.

    It gets its own copy of the graph, numbered from 0. An infeasible instance passes without a
    call. Raises Undecided if the verdict needs the oracle and that cannot give one.
    """
    __tracebackhide__ = True
    rotation = as_plane_graph(graph).rotation
    rules = Rules(known_target(target), whole("slack", slack, 0))
    trial = try_instance(
        lambda _: [Returned(algorithm([*map(list, rotation)]))], Instance(rotation), rules
    )
    for failure in trial.failures:
        returned = failure.returned and failure.returned.get("edges")
        raise AssertionError(
            f"{failure.kind}: {failure.reason}\n  graph: {rotation}\n  returned: {returned}"
        )
    if trial.status == "undecided":
        raise Undecided(f"no verdict was reached in time on {rotation}")
