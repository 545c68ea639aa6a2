"""A whole hunt: shards go out, tallies come back in order, and findings are saved at once."""

import time
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial, reduce
from pathlib import Path

from planeaug.research.fixtures import Fixture
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted

from .ledger import Ledger, Run, first_tally, flags_of, key_of, uncounted
from .pools import Pool
from .settings import Settings
from .shards import Shard
from .tally import Tally, file_of_record
from .worker import hunt_shard

_SECONDS_BETWEEN_SAVES = 1.0
_WORK_PER_SAVE = 20  # a large file is saved less often, so that saving takes a twentieth at most


class Campaign:
    """`tally` is valid at every moment, also after an exception."""

    def __init__(
        self,
        settings: Settings,
        folder: Path | None,
        progress_file: Path | None,
        note: Callable[[str], None],
    ) -> None:
        self.settings, self._folder, self._file, self._note = settings, folder, progress_file, note
        self.tally = Tally()
        exists = progress_file is not None and progress_file.exists()
        self._ledger = Ledger.load(progress_file) if progress_file and exists else Ledger()
        if self._ledger.first and settings.numberings is None:
            self.settings = settings._replace(numberings=0)  # as that hunt began
        self._run = self._own_run()

    def _own_run(self) -> Run:
        flags = flags_of(self.settings)
        code = "".join(subject.fingerprint() for subject in self.settings.code)
        runs = self._ledger.runs
        alike = [run for run in runs if run.flags == flags]
        if runs and not alike and not self._ledger.first:
            theirs = runs[-1].flags
            differing = [k for k in theirs | flags if flags.get(k) != theirs.get(k)]
            differences = ", ".join(
                f"{k} {theirs[k]}" if k in theirs else f"no {k}" for k in differing
            )
            raise InvalidInput(
                f"{self._file} belongs to another hunt, with {differences}; "
                "name another file to start afresh"
            )
        for run in alike:
            if run.code == code:
                return run
        if alike:
            why = f"the code of {' or '.join(each.name for each in self.settings.code)} has changed"
            self._set_aside([*alike[-1].tallies.values()], f"{why}, so each graph is tried again")
        runs.append(Run(flags, code))
        return runs[-1]

    def began_with(self, older: Shard) -> bool:
        """Whether the progress file is from a release that had such shards."""
        return bool(self._ledger.first) or self._ledger.knows(older)

    def run(self, shards: Iterator[Shard], pool: Pool, show: Callable[[], None]) -> None:
        if self._ledger.first:
            shards = uncounted(self._ledger.first, self.settings, shards, self._take)
        known, unused = dict(self._run.tallies), dict(self._run.tallies)
        waiting: deque[str] = deque()

        def count_known() -> None:
            while waiting and waiting[0] in known:
                self._count(known[waiting.popleft()])

        def unknown() -> Iterator[Shard]:
            for shard in shards:
                waiting.append(key := key_of(shard))
                unused.pop(key, None)
                count_known()
                if key not in known:
                    yield shard

        next_save = 0.0
        try:
            for tally in pool(partial(hunt_shard, self.settings), unknown()):
                self._count(tally)
                if self._file:
                    self._run.record(waiting[0], tally, self.tally.fixtures)
                waiting.popleft()
                count_known()
                if self._file and (began := time.monotonic()) > next_save:
                    self._ledger.save(self._file)
                    pause = _WORK_PER_SAVE * (time.monotonic() - began)
                    next_save = began + max(_SECONDS_BETWEEN_SAVES, pause)
                show()
        finally:
            if self._file and len(self._run.tallies) > len(known):
                self._ledger.save(self._file)
            records = self.tally.records.items()  # only now, as most are soon beaten
            self._save({file_of_record(what, f): f for (_, what), (_, f) in records})
        if unused:
            self._set_aside([*unused.values()], "some shards are no longer part of the hunt")

    def _take(self, holds: bool) -> None:
        tally = first_tally(self._ledger.first or {})
        if holds:
            return self._count(tally)
        why = "the code, a flag or the shards are not those of planeaug 0.1.0's hunt"
        return self._set_aside([tally], why)

    def _count(self, tally: Tally) -> None:
        total = self.tally.plus(tally, self.settings.keep)
        self._save(
            {name: f for name, f in total.fixtures.items() if name not in self.tally.fixtures}
        )
        self.tally = total

    def _set_aside(self, tallies: list[Tally], why: str) -> None:
        earlier = reduce(partial(Tally.plus, keep=self.settings.keep), tallies, Tally())
        self._save(earlier.fixtures)
        self._note(
            f"{why}; {self._file} keeps its {counted(earlier.total.total(), 'graph')} "
            f"({earlier.total['failed']:,} failed, "
            f"{counted(len(earlier.fixtures), 'counterexample')}) apart from this hunt's counts"
        )

    def _save(self, fixtures: dict[str, Fixture]) -> None:
        if self._folder:
            for name, fixture in fixtures.items():
                fixture.save(self._folder, name)
