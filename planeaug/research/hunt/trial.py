"""What the subject of a hunt can do with one graph, and how that is judged."""

import json
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from planeaug.model.graph import PlaneGraph, Rotation
from planeaug.model.problem import DEFAULT_TIMEOUT, Problem, Target
from planeaug.model.result import Judgement, Undecided, Witness
from planeaug.reading.solutions import Malformed, as_solution
from planeaug.research.fixtures import Failure
from planeaug.support.errors import Infeasible
from planeaug.support.wording import counted, show_value
from planeaug.verdicts.certify import least
from planeaug.verdicts.formal.agreement import proved
from planeaug.verdicts.judge import judge
from planeaug_checker.connectivity import TOO_SMALL

_KIND_OF_WITNESS = {
    **dict.fromkeys(("bridge", "cut-vertex", "edge-cut", "separating-pair"), "target-missed"),
    "edge-mismatch": "malformed",
}
_LONGEST_ANSWER_KEPT = 10_000


class Returned(NamedTuple):
    """An unchecked answer. `choices` are those that led an algorithm with open choices to it."""

    value: object
    choices: list[str] | None = None


class CutShort:
    """The answers before this one came from only some of the open choices."""


# An algorithm with open choices has many answers. A crash or a time-out is a failure at once.
Answer = Returned | Failure | CutShort
Ask = Callable[[Rotation], Iterable[Answer]]


class Rules(NamedTuple):
    """What counts as passing. A claim passes by being true. `worst` asks for every optimum."""

    target: str
    slack: int = 0
    oracle: bool = False
    is_claim: bool = False
    formal: bool = False
    worst: bool = False


class Feasible(NamedTuple):
    """A feasible answer. The optimum is None where the rules had no need of it."""

    answer: Returned
    judgement: Judgement
    optimum: int | None

    @property
    def size(self) -> int:
        return len(self.judgement.solution.edges)

    def too_large(self, reason: str | None = None) -> Failure:
        reason = reason or f"{counted(self.size, 'new edge')}, but the minimum is {self.optimum}"
        returned = _record(self.answer, self.judgement)
        return Failure("not-minimum", reason, Witness("not-minimum"), returned)


class Trial(NamedTuple):
    """`status` is passed, sampled, failed, skipped or undecided. One failure for each way."""

    status: str
    failures: tuple[Failure, ...] = ()
    largest: Feasible | None = None


def try_graph(ask: Ask, rotation: Rotation, rules: Rules, optimum: int | None = None) -> Trial:
    """`optimum` saves finding it again, if it is known from another numbering."""
    problem = Problem(PlaneGraph(rotation), Target.named(rules.target))
    if not rules.is_claim and len(rotation) in TOO_SMALL[rules.target]:
        return Trial("skipped")
    status, largest = "passed", None
    failures: dict[tuple[str, str], Failure] = {}
    try:
        for answer in ask(rotation):
            if isinstance(answer, CutShort):
                status = "sampled"
            elif rules.is_claim and answer == Returned(None):
                status = "skipped"
            else:
                found = _judged(problem, answer, rules, optimum)
                if isinstance(found, Feasible):
                    largest = largest if largest and largest.size >= found.size else found
                    excess = 0 if found.optimum is None else found.size - found.optimum
                    found = found.too_large() if excess > rules.slack else None
                if found:
                    failures.setdefault(found.way, found)
    except Undecided:
        status = "undecided"
    return Trial("failed" if failures else status, tuple(failures.values()), largest)


def known_optimum(rotation: Rotation, rules: Rules) -> int | None:
    """None where there is none, or where the oracle cannot find it."""
    try:
        return _optimum(Problem(PlaneGraph(rotation), Target.named(rules.target)), rules)
    except (Infeasible, Undecided):
        return None


def _judged(
    problem: Problem, answer: Returned | Failure, rules: Rules, optimum: int | None
) -> Feasible | Failure | None:
    if isinstance(answer, Failure):
        return answer
    if rules.is_claim:
        return _fault_of_claim(answer.value)
    judgement = judge(problem, answer.value, DEFAULT_TIMEOUT)
    verdict, size = judgement.verdict, len(judgement.solution.edges)
    if rules.formal and proved(judgement).verdict.formal != "minimum" and verdict:
        raise Undecided("Lean does not prove what Python found")
    if not verdict.feasible and verdict.witness:
        kind = _KIND_OF_WITNESS.get(verdict.witness.kind, verdict.witness.kind)
        return Failure(kind, verdict.reason, verdict.witness, _record(answer, judgement))
    if optimum is None or size < optimum:
        if rules.oracle or size > verdict.lower_bound + (0 if rules.worst else rules.slack):
            optimum = _optimum(problem, rules)
        else:
            optimum = size if size == verdict.lower_bound else None
    return Feasible(answer, judgement, optimum)


def _fault_of_claim(value: object) -> Failure | None:
    if not isinstance(value, bool):
        return Failure("malformed", f"a claim is True, False or None, not {show_value(value)}")
    return None if value else Failure("refuted", "the claim is false on this graph")


def _optimum(problem: Problem, rules: Rules) -> int:
    return len(least(problem, confirmed=rules.oracle).solution.edges)


def _record(answer: Returned, judgement: Judgement) -> dict[str, Any] | None:
    """The answer as it was given, in a form that `check` and `draw` take."""
    try:
        record = as_solution(judgement.problem.graph, answer.value)._asdict()
    except Malformed:
        record = answer.value if isinstance(answer.value, dict) else {"edges": answer.value}
        if len(json.dumps(record, default=repr, skipkeys=True)) > _LONGEST_ANSWER_KEPT:
            return None
    return record | ({"choices": answer.choices} if answer.choices else {})
