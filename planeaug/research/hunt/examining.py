"""What happens on one graph: to one subject or to two rivals, in one numbering or in several."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from planeaug.model.graph import Rotation
from planeaug.research.fixtures import Failure
from planeaug.research.generate.numberings import numberings
from planeaug.support.wording import counted

from .settings import Settings
from .subjects import started
from .trial import Ask, Rules, Trial, try_graph

_GRAVEST_FIRST = "failed", "undecided", "sampled", "passed", "skipped"


class Outcome(NamedTuple):
    """`trials` has one for each subject, and `faults` what is held against each. Between rivals,
    only a lost graph is held against one, and `result` is the winning side, tie or neither."""

    rotation: Rotation
    status: str
    trials: tuple[Trial, ...]
    faults: tuple[tuple[Failure, ...], ...]
    result: str | None = None

    @property
    def mishaps(self) -> list[str]:
        """The failures that cost much time: each time-out and each death."""
        failures = (failure for trial in self.trials for failure in trial.failures)
        return ["death" if f.fatal else f.kind for f in failures if f.fatal or f.kind == "time-out"]


class Examiner:
    def __init__(self, settings: Settings, asks: list[Ask]) -> None:
        self._settings, self._asks = settings, asks
        self._quick = settings.rules._replace(oracle=False, worst=False)

    def again(self, rotation: Rotation) -> Outcome:
        """For shrinking and confirming, which need no second opinion and measure nothing."""
        return self._examine(rotation, self._quick, None)

    def in_each_numbering(self, rotation: Rotation, further: int) -> list[Outcome]:
        """The one that decides the graph's status comes first."""
        rules, outcomes, optimum = self._settings.rules, [], None
        for graph in numberings(rotation, further):
            outcomes.append(outcome := self._examine(graph, rules, optimum))
            settled = outcome.status == "failed" and not rules.worst
            if not further or settled or outcome.status == "undecided" or outcome.mishaps:
                break
            if largest := outcome.trials[0].largest:
                optimum = largest.optimum
        if further:
            outcomes.sort(key=lambda o: (_GRAVEST_FIRST.index(o.status), o.result != "first"))
        return outcomes

    def _examine(self, rotation: Rotation, rules: Rules, optimum: int | None) -> Outcome:
        if len(self._asks) == 1:
            trial = try_graph(self._asks[0], rotation, rules, optimum)
            return Outcome(rotation, trial.status, (trial,), (trial.failures,))
        # Rivals are held against each other, not against an optimum that may be out of reach.
        rules = rules._replace(slack=sys.maxsize)
        first = try_graph(self._asks[0], rotation, rules, optimum)
        second = try_graph(self._asks[1], rotation, rules._replace(oracle=False, worst=False))
        return self._compared(rotation, first, second)

    def _compared(self, rotation: Rotation, first: Trial, second: Trial) -> Outcome:
        trials, statuses = (first, second), {first.status, second.status}
        for status in statuses & {"skipped", "undecided"}:
            return Outcome(rotation, status, trials, ((), ()))
        if statuses == {"failed"}:
            return Outcome(rotation, "skipped", trials, ((), ()), "neither")
        names = self._settings.names
        faults = self._loss(first, second, names[1]), self._loss(second, first, names[0])
        status = "failed" if faults[0] else "sampled" if "sampled" in statuses else "passed"
        result = "second" if faults[0] else "first" if faults[1] else "tie"
        return Outcome(rotation, status, trials, faults, result)

    def _loss(self, own: Trial, rival: Trial, name: str) -> tuple[Failure, ...]:
        if rival.failures or not rival.largest:
            return ()
        theirs = f"{name} succeeds with {rival.largest.size}"
        if own.failures or not own.largest:
            return tuple(f._replace(reason=f"{f.reason}; {theirs}") for f in own.failures)
        if own.largest.size <= rival.largest.size + self._settings.rules.slack:
            return ()
        return (own.largest.too_large(f"{counted(own.largest.size, 'new edge')}, but {theirs}"),)


@contextmanager
def examining(settings: Settings) -> Iterator[Examiner]:
    """Start the subjects afresh. Raises InvalidInput if one cannot be loaded."""
    with ExitStack() as stack:
        asks = [
            stack.enter_context(started(subject, settings.rules.target, settings.timeout))
            for subject in settings.subjects
        ]
        yield Examiner(settings, asks)
