"""What a worker does: try one shard, and shrink what fails."""

from collections import Counter
from contextlib import suppress
from functools import partial

from planeaug.model.graph import Rotation
from planeaug.model.result import Undecided
from planeaug.research.fixtures import Failure, Fixture
from planeaug.research.instance import Instance
from planeaug.support.errors import InvalidInput
from planeaug.support.version import __version__

from .built_in import is_solved_and_certified
from .examiner import Examiner, examining
from .settings import USUAL_NUMBERINGS, Settings
from .shards import Descendants, Shard, Subclass
from .shrinking import shrink
from .subjects import Subject
from .tally import SIDES, Tally, most_fixtures
from .trial import Rules, Trial, known_optimum

# Each time-out costs the whole limit, and each death a new process. A shard ends at this many.
MOST_TIME_OUTS, MOST_DEATHS = 3, 25
_SHRINKS_PER_FIXTURE = 5  # in an exhaustive hunt, most failures shrink to one already found
_STEPS_OF_SHRINKING = 2_000  # after these, a shard shrinks only new ways of failing


def hunt_shard(settings: Settings, shard: Shard) -> Tally:
    """A user's code starts afresh here, so that no earlier shard can change its answers."""
    if settings.version != __version__:
        raise InvalidInput(f"a worker has planeaug {__version__}, not {settings.version}")
    with examining(settings) as examiner:
        work = _Work(settings, examiner, isinstance(shard, Descendants | Subclass), shard.source)
        for rotation in list(shard.graphs(settings.graph_class)):  # two tight loops are quicker
            work.count(rotation)
        return work.finished()


class _Work:
    def __init__(
        self, settings: Settings, examiner: Examiner, exhaustive: bool, source: str
    ) -> None:
        self._settings, self._examiner, self._exhaustive = settings, examiner, exhaustive
        self._source, self._tally = source, Tally({source: Counter()})
        usual, rules = USUAL_NUMBERINGS * exhaustive, settings.rules
        self._further = usual if settings.numberings is None else settings.numberings
        is_plain = not (self._further or settings.costs) and rules == Rules(*rules[:2])
        self._is_quick = is_plain and settings.subjects == [Subject("algorithm", "planeaug")]
        self._slow = self._deaths = 0
        self._failed: list[tuple[Instance, Failure]] = []
        self._wins: dict[str, Trial] = {}
        self._trials: dict[str, Trial] = {}  # different failures shrink along the same graphs

    def count(self, rotation: Rotation | None) -> None:
        try:
            status = self._status(rotation) if rotation else "skipped"
        except Undecided:  # by the measure, or by the family
            status = "undecided"
        self._tally.statuses[self._source][status] += 1
        if rotation and status not in ("skipped", "untried"):
            self._tally.counts[len(rotation), self._source] += 1

    def _status(self, rotation: Rotation) -> str:
        settings, tally = self._settings, self._tally
        if self._slow >= MOST_TIME_OUTS or self._deaths >= MOST_DEATHS:
            return "untried"
        if not self._examiner.admits(rotation):
            return "skipped"
        is_measured = settings.measure and self._measure(settings.measure, rotation)
        if not settings.subjects:
            return "passed" if is_measured else "skipped"
        if self._is_quick and is_solved_and_certified(rotation, settings.rules.target):
            return "passed"
        trial, *_ = trials = self._examiner.in_each_numbering(rotation, self._further)
        if settings.rules.worst:
            self._compare_with_optimum(trials)
        if winner := trial.winner:
            tally.counts[len(rotation), winner] += 1
            self._wins[winner] = min(self._wins.get(winner, trial), trial, key=_size)
        for mishap in (mishap for each in trials for mishap in each.mishaps):
            self._slow += mishap.is_slow
            self._deaths += not mishap.is_slow
        tally.kinds.update({failure.kind for failure in trial.failures})
        self._failed += ((trial.instance, failure) for failure in trial.failures)
        return trial.status

    def _measure(self, measure: Subject, rotation: Rotation) -> bool:
        instance = self._examiner.instance(rotation)
        if (value := self._examiner.measured(instance)) is None:
            return False
        n, edges = instance.size
        self._tally.counts[n, "valued"] += 1
        for what, rank in ("least", (value, edges)), ("greatest", (-value, edges)):
            if self._tally.is_record((n, what), rank):
                remark = Failure("measured", f"the measure is {value}")
                self._tally.records[n, what] = rank, self._fixture(instance, measure, remark)
        return True

    def _compare_with_optimum(self, trials: list[Trial]) -> None:
        """An optimum of 0 gives no ratio."""
        known = [(t.instance, t.largest) for t in trials if t.largest]
        known = [(instance, found) for instance, found in known if found.optimum is not None]
        self._tally.counts[len(trials[0].instance.rotation), "measured"] += bool(known)
        for instance, found in known:
            (n, edges), optimum = instance.size, found.optimum or 0
            values = {"excess": found.size - optimum, "ratio": optimum and found.size / optimum}
            for what, value in values.items():
                is_above = value and found.size > optimum
                if is_above and self._tally.is_record((n, what), rank := (-value, edges)):
                    fixture = self._fixture(instance, self._settings.subject, found.too_large())
                    self._tally.records[n, what] = rank, fixture._replace(optimum=optimum, slack=0)

    def finished(self) -> Tally:
        tally, ways = self._tally, Counter[tuple[str, str]]()
        if not self._exhaustive:  # a small graph is quick to shrink
            self._failed.sort(key=lambda failed: failed[0].size)
        for instance, failure in self._failed:
            most = most_fixtures(failure, self._settings.keep)
            most *= _SHRINKS_PER_FIXTURE if self._exhaustive and not failure.is_slow else 1
            if ways[failure.way] < (most if len(self._trials) < _STEPS_OF_SHRINKING else 1):
                ways[failure.way] += 1
                fixture = self._shrunk(instance, failure, 0)
                if (name := fixture.file_name()) not in tally.fixtures:
                    tally.fixtures[name] = self._confirmed(fixture)
        for winner, loser in zip(SIDES, (1, 0), strict=True):
            if won := self._wins.get(winner):
                found = [self._shrunk(won.instance, _failures(won, loser)[0], loser)]
                found += [] if loser else tally.fixtures.values()
                smallest = min(reversed(found), key=_size)
                tally.records[0, winner] = _size(smallest), smallest
        if self._settings.coverage:
            tally.arcs.update(self._examiner.runners[0].arcs())
        return tally

    def _fixture(self, instance: Instance, subject: Subject, failure: Failure) -> Fixture:
        rules, (role, name, _) = self._settings.rules, subject
        fixture = Fixture(instance, rules.target, role, name, failure, None, rules.slack)
        return fixture._replace(any_embedding=rules.any_embedding, original=instance)

    def _shrunk(self, found: Instance, failure: Failure, side: int) -> Fixture:
        settings, smallest = self._settings, found
        # An exhaustive hunt keeps only its first time-out, and has tried all smaller graphs.
        if settings.shrink and not (self._exhaustive and failure.is_slow):
            fails = partial(self._fails_like, failure, side)
            smallest = shrink(found, lambda each: bool(fails(each)), far=not self._exhaustive)
            failure = failure if smallest is found else fails(smallest) or failure
        optimum = known_optimum(smallest, settings.rules._replace(oracle=False))
        fixture = self._fixture(smallest, settings.subjects[side], failure)
        return fixture._replace(optimum=optimum, original=found)

    def _fails_like(self, model: Failure, side: int, instance: Instance) -> Failure | None:
        if (key := repr(instance)) not in self._trials:
            self._trials[key], rotation = Trial(instance, "skipped"), instance.rotation
            with suppress(Undecided):
                if self._settings.graph_class.contains(rotation) and self._examiner.admits(
                    rotation
                ):
                    self._trials[key] = self._examiner.again(instance)._replace(largest=None)
        return next((f for f in _failures(self._trials[key], side) if f.way == model.way), None)

    def _confirmed(self, fixture: Fixture) -> Fixture:
        """Say so if a fixture would not replay, as with code that remembers earlier graphs."""
        failure, settings = fixture.failure, self._settings
        if all(subject.is_built_in for subject in settings.subjects) or failure.is_slow:
            return fixture
        with examining(settings._replace(where=None, measure=None)) as examiner:
            if any(other.way == failure.way for other in examiner.again(fixture.instance).failures):
                return fixture
        doubt = "it did not repeat in a new process, so look for state or chance"
        return fixture._replace(failure=failure._replace(reason=f"{failure.reason}; {doubt}"))


def _size(found: Trial | Fixture) -> tuple[int, int]:
    return found.instance.size


def _failures(trial: Trial, side: int) -> tuple[Failure, ...]:
    return trial.rival_failures if side else trial.failures
