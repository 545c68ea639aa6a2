"""What a shard has found, and the sum of such findings."""

from collections import Counter
from dataclasses import dataclass, field

from planeaug.research.fixtures import Failure, Fixture

SIDES = "first", "second"
_WORST = "excess", "ratio"
Rank = tuple[float, ...]


@dataclass(frozen=True)
class Tally:
    """A sum is replaced, never changed, so that an interrupt cannot leave a shard half counted.

    statuses  by source, how many graphs had each status
    kinds     how many graphs had each kind of failure
    fixtures  by file name
    counts    by (n, what): a source; `measured` against the optimum; `valued` by the user's
              measure; or the winner of a comparison
    records   by (n, what): `excess`, `ratio`, `least` or `greatest`; or by (0, the winning side).
              The least rank holds a record, and the earlier graph among equals, so shards add up
              in their order
    arcs      the steps from line to line that the subject took, as coverage.py has them
    """

    statuses: dict[str, Counter[str]] = field(default_factory=dict)
    kinds: Counter[str] = field(default_factory=Counter)
    fixtures: dict[str, Fixture] = field(default_factory=dict)
    counts: Counter[tuple[int, str]] = field(default_factory=Counter)
    records: dict[tuple[int, str], tuple[Rank, Fixture]] = field(default_factory=dict)
    arcs: set[tuple[int, int]] = field(default_factory=set)

    @property
    def total(self) -> Counter[str]:
        return sum(self.statuses.values(), Counter())

    def is_record(self, key: tuple[int, str], rank: Rank) -> bool:
        return key not in self.records or rank < self.records[key][0]

    def plus(self, later: "Tally", keep: int) -> "Tally":
        fixtures, statuses = dict(self.fixtures), dict(self.statuses)
        ways = Counter(fixture.failure.way for fixture in fixtures.values())
        for name, fixture in later.fixtures.items():
            way = fixture.failure.way
            if name not in fixtures and ways[way] < most_fixtures(fixture.failure, keep):
                fixtures[name] = fixture
                ways[way] += 1
        for source, counts in later.statuses.items():
            statuses[source] = statuses.get(source, Counter()) + counts
        records = {key: r for key, r in later.records.items() if self.is_record(key, r[0])}
        kinds, sums = self.kinds + later.kinds, self.counts + later.counts
        return Tally(
            statuses, kinds, fixtures, sums, self.records | records, self.arcs | later.arcs
        )


def most_fixtures(failure: Failure, keep: int) -> int:
    return 1 if failure.is_slow else keep


def file_of_record(what: str, fixture: Fixture) -> str:
    title = f"{what}-wins" if what in SIDES else f"worst-{what}" if what in _WORST else what
    return f"{title}-{fixture.file_name()}"
