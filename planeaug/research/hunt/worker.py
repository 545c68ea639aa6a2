"""What a worker does: try one shard, and shrink what fails."""

from collections import Counter
from functools import partial

from planeaug.model.graph import Rotation
from planeaug.research.fixtures import Failure, Fixture
from planeaug.support.errors import InvalidInput
from planeaug.support.version import __version__

from .built_in import is_solved_and_certified
from .examining import Examiner, Outcome, examining
from .settings import USUAL_NUMBERINGS, Settings
from .shards import Descendants, Shard
from .shrinking import shrink
from .subjects import Subject
from .tally import SIDES, Tally, most_fixtures, size_of
from .trial import Rules, known_optimum

# Each time-out costs the whole limit, and each death a new process. A shard ends at this many.
MOST_TIME_OUTS, MOST_DEATHS = 3, 25
_SHRINKS_PER_FIXTURE = 5  # in an exhaustive hunt, most failures shrink to one already found


def hunt_shard(settings: Settings, shard: Shard) -> Tally:
    """A user's code starts afresh here, so that no earlier shard can change its answers."""
    if settings.version != __version__:
        raise InvalidInput(f"a worker has planeaug {__version__}, not {settings.version}")
    tally = Tally({shard.source: Counter()})
    statuses = tally.statuses[shard.source]
    exhaustive = isinstance(shard, Descendants)
    further = USUAL_NUMBERINGS * exhaustive if settings.numberings is None else settings.numberings
    target = settings.rules.target
    is_ours = list(settings.subjects) == [Subject("algorithm", "planeaug")]
    is_plain = not further and settings.rules == Rules(target, settings.rules.slack)
    mishaps: Counter[str] = Counter()
    wins: dict[str, Outcome] = {}
    with examining(settings) as examiner:
        shrinker = _Shrinker(settings, examiner, exhaustive)
        for rotation in shard.graphs(settings.graph_class):
            if rotation is None:
                statuses["skipped"] += 1
                continue
            if is_ours and is_plain and is_solved_and_certified(rotation, target):
                statuses["passed"] += 1
                continue
            if mishaps and (
                mishaps["time-out"] >= MOST_TIME_OUTS or mishaps["death"] >= MOST_DEATHS
            ):
                statuses["untried"] += 1
                continue
            outcomes = examiner.in_each_numbering(rotation, further)
            outcome = outcomes[0]
            statuses[outcome.status] += 1
            if settings.rules.worst:
                _measure(settings, outcomes, tally)
            if result := outcome.result:
                tally.counts[len(rotation), result] += 1
                if result not in wins or size_of(rotation) < size_of(wins[result].rotation):
                    wins[result] = outcome
            if result or outcome.status == "failed":
                mishaps.update(mishap for each in outcomes for mishap in each.mishaps)
                tally.kinds.update({failure.kind for failure in outcome.faults[0]})
                shrinker.collect(outcome, tally.fixtures)
        for winner, loser in zip(SIDES, (1, 0), strict=True):
            if won := wins.get(winner):
                found = [shrinker.fixture(won.rotation, won.faults[loser][0], loser)]
                found += [] if loser else tally.fixtures.values()
                smallest = min(reversed(found), key=lambda fixture: size_of(fixture.rotation))
                tally.records[0, winner] = size_of(smallest.rotation), smallest
    return tally


def _measure(settings: Settings, outcomes: list[Outcome], tally: Tally) -> None:
    """A graph counts with its largest feasible answer. An optimum of 0 gives no ratio."""
    answers = [found for outcome in outcomes if (found := outcome.trials[0].largest)]
    largest = max(answers, key=lambda answer: answer.size, default=None)
    if largest is None or largest.optimum is None:
        return
    rotation = largest.judgement.problem.graph.rotation
    size, optimum = largest.size, largest.optimum
    n, edges = size_of(rotation)
    tally.counts[n, "measured"] += 1
    if size == optimum:
        return
    values = {"excess": size - optimum} | ({"ratio": size / optimum} if optimum else {})
    for what, value in values.items():
        if tally.is_record((n, what), rank := (-value, edges)):
            role, name, _ = settings.subject
            fixture = Fixture(
                rotation, settings.rules.target, role, name, largest.too_large(), optimum
            )
            tally.records[n, what] = rank, fixture


def _confirmed(settings: Settings, fixture: Fixture) -> Fixture:
    """Say so if a fixture would not replay, as with code that remembers earlier graphs."""
    failure = fixture.failure
    if all(subject.is_built_in for subject in settings.subjects) or failure.kind == "time-out":
        return fixture
    with examining(settings) as examiner:
        again = examiner.again(fixture.rotation)
    if any(other.way == failure.way for other in again.faults[0]):
        return fixture
    reason = f"{failure.reason}; it did not repeat in a new process, so look for state or chance"
    return fixture._replace(failure=failure._replace(reason=reason))


class _Shrinker:
    """Remembers each verdict, since different failures shrink along the same graphs."""

    def __init__(self, settings: Settings, examiner: Examiner, exhaustive: bool) -> None:
        self._settings, self._examiner, self._exhaustive = settings, examiner, exhaustive
        self._contains = settings.graph_class.contains
        self._ways: Counter[tuple[str, str]] = Counter()
        self._faults: dict[str, tuple[tuple[Failure, ...], ...]] = {}
        self._optima: dict[str, int | None] = {}

    def collect(self, outcome: Outcome, fixtures: dict[str, Fixture]) -> None:
        for failure in outcome.faults[0]:
            self._ways[failure.way] += 1
            if self._ways[failure.way] <= self._attempts(failure.kind):
                fixture = self.fixture(outcome.rotation, failure, 0)
                if (name := fixture.file_name()) not in fixtures:
                    fixtures[name] = _confirmed(self._settings, fixture)

    def fixture(self, rotation: Rotation, failure: Failure, side: int) -> Fixture:
        subject, rules = self._settings.subjects[side], self._settings.rules
        # An exhaustive hunt keeps only its first time-out, and has tried all smaller graphs.
        if not (self._exhaustive and failure.kind == "time-out"):
            fails = partial(self._fails_like, failure, side)
            smallest = shrink(rotation, lambda graph: bool(fails(graph)), far=not self._exhaustive)
            if smallest is not rotation:
                rotation, failure = smallest, fails(smallest) or failure
        if (key := repr(rotation)) not in self._optima:
            self._optima[key] = known_optimum(rotation, rules._replace(oracle=False))
        optimum = self._optima[key]
        return Fixture(
            rotation, rules.target, subject.role, subject.name, failure, optimum, rules.slack
        )

    def _attempts(self, kind: str) -> int:
        most = most_fixtures(kind, self._settings.keep)
        return most * _SHRINKS_PER_FIXTURE if self._exhaustive and kind != "time-out" else most

    def _fails_like(self, model: Failure, side: int, rotation: Rotation) -> Failure | None:
        if (key := repr(rotation)) not in self._faults:
            inside = self._contains(rotation)
            self._faults[key] = self._examiner.again(rotation).faults if inside else ((), ())
        return next((fault for fault in self._faults[key][side] if fault.way == model.way), None)
