"""What a hunt has found, as the values that a program reads."""

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from planeaug.model.graph import Pair, PlaneGraph, Rotation
from planeaug.model.problem import Problem, Target
from planeaug.model.result import Witness
from planeaug.research.fixtures import Fixture
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import require_library_for
from planeaug.support.files import Place
from planeaug.verdicts.judge import judge

from .settings import Settings
from .tally import SIDES, Tally, file_of_record, size_of

STATUSES = ("passed", "sampled", "failed", "skipped", "undecided", "untried")
RESULTS = (*SIDES, "tie", "neither")
_MOST_DRAWN_UNASKED = 200


@dataclass(frozen=True)
class Counterexample:
    """A graph with what went wrong on it. The fields are those of a fixture, and `file` is where
    that was saved."""

    rotation: Rotation
    failure: str
    reason: str
    witness: Witness | None
    returned: dict[str, Any] | None
    optimum: int | None
    file: Path | None
    _fixture: Fixture = field(repr=False, compare=False)

    @classmethod
    def of(cls, fixture: Fixture, file: Path | None) -> "Counterexample":
        kind, reason, witness, returned, *_ = fixture.failure
        return cls(
            fixture.rotation, kind, reason, witness, returned, fixture.optimum, file, fixture
        )

    @property
    def edges(self) -> list[Pair] | None:
        """The new edges that were returned, if the answer was a solution at all."""
        if not self.returned or self.failure in ("malformed", "crash"):
            return None
        return [(u, v) for u, v in self.returned["edges"]]

    def document(self) -> dict[str, Any]:
        return self._fixture.document() | {"file": self.file and str(self.file)}

    def draw(self, path: Place) -> None:
        """Save the picture as SVG, or as TikZ or PDF if the name ends in .tex or .pdf."""
        from planeaug.writing.drawing import page_of, save_page

        save_page(os.fspath(picture_file(path)), page_of(*self._scene()))

    def _repr_svg_(self) -> str | None:
        """Jupyter shows this picture, unless it would keep the notebook waiting."""
        from planeaug.writing.drawing import picture

        try:
            return picture(*self._scene()) if len(self.rotation) <= _MOST_DRAWN_UNASKED else None
        except InvalidInput:
            return None

    def _scene(self) -> tuple[PlaneGraph, list[Pair], Rotation | None, Witness | None]:
        graph = PlaneGraph(self.rotation)
        if self.witness is None:
            return graph, [], graph.rotation, None
        problem = Problem(graph, Target.named(self._fixture.target))
        judgement = judge(problem, self._fixture.document())
        return graph, *judgement.solution, judgement.verdict.witness


def picture_file(path: Place) -> Place:
    if os.fspath(path).lower().endswith((".png", ".jpg", ".jpeg", ".eps")):
        raise InvalidInput(f"cannot write {path}: choose from .svg, .tex and .pdf")
    require_library_for(path)
    return path


class Worst(NamedTuple):
    """How far the feasible answers on `graphs` graphs of one size were from the optimum. The
    examples have the fewest edges among those that attain a value, unless all are optimal."""

    graphs: int
    excess: int
    ratio: float
    excess_example: Counterexample | None
    ratio_example: Counterexample | None


class Comparison(NamedTuple):
    """`counts[n]` says how often `first` and `second` won, and how often there was a `tie` or
    `neither` was feasible. `smallest[side]` shows the loser's answer where that side won."""

    counts: dict[int, dict[str, int]]
    smallest: dict[str, Counterexample | None]


@dataclass(frozen=True, repr=False)
class Findings:
    """`complete` is false while the hunt runs. `damage` names an unreadable entry of its file."""

    _settings: Settings
    _tally: Tally
    _folder: Path | None
    complete: bool
    damage: str | None

    def __bool__(self) -> bool:
        """Whether the command would exit with 0."""
        counts = self.counts
        doubts = counts["failed"] or counts["undecided"] or counts["untried"] or self.damage
        return self.complete and not doubts and counts["passed"] + counts["sampled"] > 0

    @property
    def counts(self) -> dict[str, int]:
        """The number of graphs with each status."""
        return _by_status(self._tally.total)

    @property
    def graphs(self) -> int:
        return self._tally.total.total()

    @property
    def sources(self) -> dict[str, dict[str, int]]:
        """The `counts` for "n = 3", "n = 4", ..., "random" and "file"."""
        return {source: _by_status(counts) for source, counts in self._tally.statuses.items()}

    @property
    def failures(self) -> dict[str, int]:
        """The number of graphs with each kind of failure."""
        return dict(sorted(self._tally.kinds.items()))

    @cached_property
    def counterexamples(self) -> list[Counterexample]:
        """Smallest first."""
        found = sorted(self._tally.fixtures.items(), key=lambda item: size_of(item[1].rotation))
        return [Counterexample.of(f, self._folder and self._folder / name) for name, f in found]

    @cached_property
    def worst(self) -> dict[int, Worst] | None:
        if not self._settings.rules.worst:
            return None
        counts, records = self._tally.counts, self._tally.records
        return {
            n: Worst(
                counts[n, "measured"],
                int(-records[n, "excess"][0][0]) if (n, "excess") in records else 0,
                -records[n, "ratio"][0][0] if (n, "ratio") in records else 1.0,
                self._record(n, "excess"),
                self._record(n, "ratio"),
            )
            for n in self._sizes(["measured"])
        }

    @cached_property
    def versus(self) -> Comparison | None:
        if not self._settings.versus:
            return None
        counts = self._tally.counts
        return Comparison(
            {n: {result: counts[n, result] for result in RESULTS} for n in self._sizes(RESULTS)},
            {side: self._record(0, side) for side in SIDES},
        )

    def _sizes(self, counted: Iterable[str]) -> list[int]:
        return sorted({n for n, what in self._tally.counts if what in counted})

    def _record(self, n: int, what: str) -> Counterexample | None:
        if not (record := self._tally.records.get((n, what))):
            return None
        _, fixture = record
        file = self._folder and self._folder / file_of_record(what, fixture)
        return Counterexample.of(fixture, file)


def _by_status(counts: Counter[str]) -> dict[str, int]:
    return {status: counts[status] for status in STATUSES}
