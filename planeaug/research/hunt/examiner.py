"""All the code of a hunt, started, and what it does with one graph."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import Any

from planeaug.model.graph import Rotation
from planeaug.research.fixtures import Failure
from planeaug.research.generate.numberings import numberings
from planeaug.research.instance import Instance
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show, show_value

from .settings import Settings
from .subjects import Runner
from .trial import Returned, Rules, Trial, compared, try_instance

_GRAVEST_FIRST = "failed", "undecided", "sampled", "passed", "skipped"


class Examiner:
    """`runners` has the subject and its rival, and nothing in a hunt that only measures."""

    def __init__(self, settings: Settings, stack: ExitStack) -> None:
        def start(subject: Any, costs: bool = settings.costs) -> Runner:
            runner = Runner(subject, settings.rules.target, settings.limits, costs)
            return stack.enter_context(closing(runner))

        self._settings = settings
        self.runners = list(map(start, settings.subjects))
        self._where = settings.where and start(settings.where, costs=False)
        self._measure = settings.measure and start(settings.measure)

    def instance(self, rotation: Rotation) -> Instance:
        return Instance.with_random_costs(rotation) if self._settings.costs else Instance(rotation)

    def admits(self, rotation: Rotation) -> bool:
        """Whether the graph is in the user's own family."""
        return not self._where or bool(_value(self._where, Instance(rotation), int))

    def measured(self, instance: Instance) -> float | None:
        value: float | None = _value(self._measure, instance, int, float) if self._measure else None
        return value

    def again(self, instance: Instance) -> Trial:
        """For shrinking and confirming, which need no second opinion and measure nothing."""
        return self._try(instance, self._settings.rules._replace(oracle=False, worst=False), None)

    def in_each_numbering(self, rotation: Rotation, further: int) -> list[Trial]:
        """The one that decides the graph's status comes first."""
        rules, trials, optimum = self._settings.rules, [], None
        for graph in numberings(rotation, further):
            if graph is not rotation and not self.admits(graph):
                continue
            trials.append(trial := self._try(self.instance(graph), rules, optimum))
            is_settled = trial.status == "failed" and not rules.worst
            if is_settled or trial.status == "undecided" or trial.mishaps:
                break
            if trial.largest and not self._settings.costs:
                optimum = trial.largest.optimum
        return sorted(trials, key=lambda t: (_GRAVEST_FIRST.index(t.status), t.winner != "first"))

    def _try(self, instance: Instance, rules: Rules, optimum: int | None) -> Trial:
        if len(self.runners) == 1:
            return try_instance(self.runners[0].ask, instance, rules, optimum)
        lenient = rules._replace(slack=sys.maxsize)
        first = try_instance(self.runners[0].ask, instance, lenient, optimum)
        optimum = first.largest.optimum if first.largest else None
        lenient = lenient._replace(oracle=False, worst=False)
        second = try_instance(self.runners[1].ask, instance, lenient, optimum)
        return compared(first, second, self._settings.names, rules.slack)


def _value(runner: Runner, instance: Instance, *types: type) -> Any:
    """These functions are not on trial, so a fault of theirs is the caller's."""
    (answer,) = runner.ask(instance)
    value = answer.value if isinstance(answer, Returned) else answer
    if value is None or isinstance(value, types):
        return value
    role, name, _ = runner.subject
    expected = "True or False" if role == "where" else "a finite number or None"
    why = f"it must return {expected}, not {show_value(value)}"
    why = answer.reason if isinstance(answer, Failure) else why
    graph = json.dumps(instance.rotation, separators=(",", ":"))
    raise InvalidInput(f"--{role} {show(name)} fails on the graph {graph}: {why}")


@contextmanager
def examining(settings: Settings) -> Iterator[Examiner]:
    """Start all code afresh. Raises InvalidInput if some cannot be loaded."""
    with ExitStack() as stack:
        yield Examiner(settings, stack)
