"""The graphs that a hunt's report points to, as the values that a program reads."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from planeaug.model.graph import Pair, PlaneGraph, Rotation
from planeaug.model.result import Witness
from planeaug.research.fixtures import Fixture
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import require_library_for
from planeaug.support.files import Place
from planeaug.support.wording import counted, show_edge
from planeaug.verdicts.judge import judge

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
        rotation = fixture.instance.rotation
        return cls(rotation, kind, reason, witness, returned, fixture.optimum, file, fixture)

    @property
    def original(self) -> Rotation | None:
        """The graph as it was found, before shrinking. Releases up to 0.2.0 did not keep it."""
        return self._fixture.original.rotation if self._fixture.original else None

    @property
    def cost(self) -> dict[Pair, int] | None:
        return self._fixture.instance.costs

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
        fixture = self._fixture
        problem = fixture.instance.problem(fixture.target, fixture.any_embedding)
        judgement = judge(problem, fixture.document())
        return judgement.problem.graph, *judgement.solution, judgement.verdict.witness

    def _described(self, label: str) -> Iterator[str]:
        size = counted(len(self.rotation), "vertex", "vertices")
        yield f"{label}, on {size}: {' '.join(self.reason.split())}"
        yield f"  graph: {json.dumps(self.rotation, separators=(',', ':'))}"
        if self.cost is not None:
            costs = (f"{show_edge(pair)}: {cost}" for pair, cost in self.cost.items())
            yield f"  costs: {', '.join(costs) or 'no pair is allowed'}"
        if self.edges is not None:
            edges = ", ".join(map(show_edge, self.edges)) or "no edges"
            optimum = "" if self.optimum is None else f"; the optimum is {self.optimum}"
            yield f"  returned: {edges}{optimum}"
        if self.file:
            yield f"  saved: {self.file}"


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


class Extremes(NamedTuple):
    """The values of a measure on `graphs` graphs of one size. The examples have the fewest edges
    among those that attain a value."""

    graphs: int
    least: float
    greatest: float
    least_example: Counterexample | None
    greatest_example: Counterexample | None
