"""The progress file: the tally of each shard, filed by the flags and the code that gave it.

The first format had one sum for a hunt's first shards, and one digest of those shards, the flags
and the code together.
"""

import hashlib
import json
import pickle
import tempfile
from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

from planeaug.research.fixtures import Fixture
from planeaug.support.errors import InvalidInput
from planeaug.support.files import readable_json, write_text

from .settings import Settings
from .shards import Shard
from .tally import Tally

FORMAT, FIRST_FORMAT = "planeaug-hunt/2", "planeaug-hunt/1"
# Raise this when a shard comes to stand for other graphs, or a graph to be judged otherwise.
REVISION = 1


def key_of(shard: Shard) -> str:
    return _digest(json.dumps([REVISION, type(shard).__name__, repr(tuple(shard))]))[:20]


def flags_of(settings: Settings) -> dict[str, Any]:
    subject, rules = settings.subject, settings.rules
    return {
        subject.role: subject.name,
        **{"target": rules.target, "slack": rules.slack, "oracle": rules.oracle},
        **{"graphs": settings.graphs, "timeout": settings.limits.seconds, "keep": settings.keep},
        **settings.extras,
        **({"numberings": "as usual"} if settings.numberings is None else {}),
    }


@dataclass
class Run:
    """The tallies, by shard, from one state of the subject's `code`."""

    flags: dict[str, Any]
    code: str
    tallies: dict[str, Tally] = field(default_factory=dict)

    def record(self, key: str, tally: Tally, kept: Container[str]) -> None:
        """The `kept` fixtures stay, and one of each kind in case the shard is counted alone."""
        samples = {found.failure.kind: name for name, found in reversed(tally.fixtures.items())}
        fixtures = {n: f for n, f in tally.fixtures.items() if n in kept or n in samples.values()}
        self.tallies[key] = replace(tally, fixtures=fixtures)

    def document(self) -> dict[str, Any]:
        # The first of a name wins, as it does in the hunt.
        fixtures = {n: f for t in reversed(self.tallies.values()) for n, f in t.fixtures.items()}
        totals: dict[str, Counter[str]] = {}
        shards = {}
        for key, tally in self.tallies.items():
            ((source, statuses),) = tally.statuses.items()
            totals.setdefault(source, Counter()).update(statuses)
            counts = [[*of, count] for of, count in tally.counts.items()]
            records = [[*of, rank, f.document()] for of, (rank, f) in tally.records.items()]
            shards[key] = [source, statuses, tally.kinds, [*tally.fixtures], counts, records]
            shards[key] += [sorted(tally.arcs)] * bool(tally.arcs)
        return {
            "flags": self.flags,
            "code": self.code,
            "statuses": totals,  # for people to read
            "shards": shards,
            "fixtures": {name: fixtures[name].document() for name in sorted(fixtures)},
        }

    @classmethod
    def from_document(cls, document: dict[str, Any]) -> "Run":
        found = {name: Fixture.from_document(f) for name, f in document["fixtures"].items()}
        run = cls(document["flags"], document["code"])
        for key, (source, statuses, kinds, names, *measures) in document["shards"].items():
            counts, records, arcs, *_ = measures + [[]] * 3
            run.tallies[key] = Tally(
                {source: Counter(statuses)},
                Counter(kinds),
                {name: found[name] for name in names},
                Counter({(n, what): count for n, what, count in counts}),
                {(n, what): (tuple(at), Fixture.from_document(f)) for n, what, at, f in records},
                {(start, end) for start, end in arcs},
            )
        return run


@dataclass
class Ledger:
    """Nothing is ever taken out. `first` is what the file held in the first format, if anything."""

    runs: list[Run] = field(default_factory=list)
    first: dict[str, Any] | None = None

    def knows(self, shard: Shard) -> bool:
        return any(key_of(shard) in run.tallies for run in self.runs)

    def save(self, path: Path) -> None:
        runs = [run.document() for run in self.runs if run.tallies]
        document = {"format": FORMAT, "runs": runs, "first": self.first}
        write_text(path, readable_json(document | {"checksum": _digest(json.dumps(document))}))

    @classmethod
    def load(cls, path: Path) -> "Ledger":
        try:
            document = json.loads(path.read_bytes())
        except OSError as error:
            raise InvalidInput(f"cannot read {path}: {error.strerror}") from None
        except (ValueError, RecursionError):
            document = None
        named = document.get("format") if isinstance(document, dict) else None
        if named not in (FORMAT, FIRST_FORMAT):
            if str(named).startswith("planeaug-hunt/"):
                raise InvalidInput(f"{path} needs a later planeaug; it was left as it is")
            raise InvalidInput(f"{path} is not the progress of a hunt; it was left as it is")
        if document.pop("checksum", None) != _digest(json.dumps(document)):
            raise InvalidInput(f"{path} is damaged; name another file to start afresh")
        if named == FIRST_FORMAT:
            return cls([], document)
        return cls(list(map(Run.from_document, document["runs"])), document["first"])


def first_tally(document: dict[str, Any]) -> Tally:
    statuses = {source: Counter[str](counts) for source, counts in document["statuses"].items()}
    fixtures = {name: Fixture.from_document(found) for name, found in document["fixtures"].items()}
    return Tally(statuses, Counter(document["kinds"]), fixtures)


def uncounted(
    document: dict[str, Any],
    settings: Settings,
    shards: Iterator[Shard],
    decided: Callable[[bool], None],
) -> Iterator[Shard]:
    """Tell `decided` whether the sum of the first format holds here, and yield the shards left."""
    subject, rules = settings.subject, settings.rules
    loading = subject.loading and {"source": subject.loading.get("source")}
    trail = _digest(
        f"Settings(subject=Subject(role={subject.role!r}, name={subject.name!r}, "
        f"loading={loading!r}), rules=Rules(target={rules.target!r}, slack={rules.slack}, "
        f"oracle={rules.oracle}, is_claim={rules.is_claim}), graphs={settings.graphs!r}, "
        f"timeout={settings.limits.seconds}, keep={settings.keep}, version='0.1.0')"
    )
    same_code = not subject.runs_our_solver  # that has changed since
    with tempfile.TemporaryFile() as spool:  # the shards may come from a pipe, and outgrow memory
        count = 0
        for shard in islice(shards, document["shards"]):
            trail, count = _digest(f"{trail}{shard!r}"), count + 1
            pickle.dump(shard, spool)
        holds = REVISION == 1 and same_code and not settings.extras and trail == document["trail"]
        decided(holds)
        spool.seek(0)
        yield from (pickle.load(spool) for _ in range(0 if holds else count))
    yield from shards


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
