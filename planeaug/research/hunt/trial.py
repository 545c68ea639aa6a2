"""What the subject of a hunt can do with one instance, and how that is judged."""

import json
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from planeaug.model.problem import DEFAULT_TIMEOUT, Problem
from planeaug.model.result import Judgement, Undecided, Witness
from planeaug.reading.solutions import Malformed, as_solution
from planeaug.research.fixtures import Failure
from planeaug.research.instance import Instance
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.wording import show_value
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
Ask = Callable[[Instance], Iterable[Answer]]


class Rules(NamedTuple):
    """What counts as passing. A claim passes by being true. `worst` asks for every optimum."""

    target: str
    slack: int = 0
    oracle: bool = False
    is_claim: bool = False
    formal: bool = False
    worst: bool = False
    any_embedding: bool = False


class Feasible(NamedTuple):
    """An answer, with its edges or cost. The optimum is None where the rules had no need of it."""

    answer: Returned
    judgement: Judgement
    size: int
    optimum: int | None

    def too_large(self, why: str | None = None) -> Failure:
        reason = f"{self.judgement.amount}, but {why or f'the minimum is {self.optimum}'}"
        returned = _record(self.answer, self.judgement)
        return Failure("not-minimum", reason, Witness("not-minimum"), returned)


class Trial(NamedTuple):
    """What happened on one instance.

    status    passed, sampled, failed, skipped or undecided
    failures  one for each way of failing; between rivals, only those that lose the instance
    mishaps   the failures of either rival that took much time
    winner    between rivals: first, second, tie or neither
    """

    instance: Instance
    status: str
    failures: tuple[Failure, ...] = ()
    largest: Feasible | None = None
    mishaps: tuple[Failure, ...] = ()
    winner: str | None = None
    rival_failures: tuple[Failure, ...] = ()


def try_instance(ask: Ask, instance: Instance, rules: Rules, optimum: int | None = None) -> Trial:
    """`optimum` saves finding it again, if it is known from another numbering."""
    problem = instance.problem(rules.target, rules.any_embedding)
    if not rules.is_claim and len(instance.rotation) in TOO_SMALL[rules.target]:
        return Trial(instance, "skipped")
    status, largest = "passed", None
    failures: dict[tuple[str, str], Failure] = {}
    try:
        if problem.costs and not rules.is_claim and optimum is None:
            optimum = _optimum(problem, rules)  # first, as there may be none
        for answer in ask(instance):
            if isinstance(answer, CutShort):
                status = "sampled"
            elif rules.is_claim and answer == Returned(None):
                status = "skipped"
            else:
                found = _judged(problem, answer, rules, optimum)
                if isinstance(found, Feasible):
                    optimum = found.optimum
                    largest = largest if largest and largest.size >= found.size else found
                    excess = 0 if optimum is None else found.size - optimum
                    found = found.too_large() if excess > rules.slack else None
                if found:
                    failures.setdefault(found.way, found)
    except Infeasible:
        status = "skipped"
    except Undecided:
        status = "undecided"
    mishaps = tuple(failure for failure in failures.values() if failure.fatal or failure.is_slow)
    return Trial(
        instance, "failed" if failures else status, (*failures.values(),), largest, mishaps
    )


def compared(first: Trial, second: Trial, names: list[str], slack: int) -> Trial:
    """Rivals are held against each other, not against an optimum that may be out of reach."""
    both = first._replace(failures=(), mishaps=first.mishaps + second.mishaps)
    statuses = {first.status, second.status}
    for status in sorted(statuses & {"skipped", "undecided"}):
        return both._replace(status=status)
    if statuses == {"failed"}:
        return both._replace(status="skipped", winner="neither")
    lost, won = _loss(first, second, names[1], slack), _loss(second, first, names[0], slack)
    status = "failed" if lost else "sampled" if "sampled" in statuses else "passed"
    winner = "second" if lost else "first" if won else "tie"
    return both._replace(status=status, failures=lost, winner=winner, rival_failures=won)


def _loss(own: Trial, rival: Trial, name: str, slack: int) -> tuple[Failure, ...]:
    if rival.failures or not rival.largest:
        return ()
    theirs = f"{name} succeeds with {rival.largest.size}"
    if own.failures or not own.largest:
        return tuple(f._replace(reason=f"{f.reason}; {theirs}") for f in own.failures)
    return (own.largest.too_large(theirs),) if own.largest.size > rival.largest.size + slack else ()


def known_optimum(instance: Instance, rules: Rules) -> int | None:
    """None where there is none, or where it cannot be found."""
    try:
        return _optimum(instance.problem(rules.target, rules.any_embedding), rules)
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
    verdict, size = judgement.verdict, int(judgement.total())
    if rules.formal and proved(judgement).answered().verdict.formal != "minimum" and verdict:
        raise Undecided("Lean does not prove what Python found")
    if not verdict.feasible and verdict.witness:
        kind = _KIND_OF_WITNESS.get(verdict.witness.kind, verdict.witness.kind)
        return Failure(kind, verdict.reason, verdict.witness, _record(answer, judgement))
    if optimum is None or size < optimum:
        bound = 0 if rules.any_embedding or problem.costs else verdict.lower_bound
        if rules.oracle or size > bound + (0 if rules.worst else rules.slack):
            optimum = _optimum(problem, rules)
        else:
            optimum = size if size == bound else None
    return Feasible(answer, judgement, size, optimum)


def _fault_of_claim(value: object) -> Failure | None:
    match value:
        case True | [True, str()]:
            return None
        case False:
            return Failure("refuted", "the claim is false on this graph")
        case [False, str(why)]:
            return Failure("refuted", why[:_LONGEST_ANSWER_KEPT])
    expected = 'True, False, (False, "why") or None'
    return Failure("malformed", f"a claim is {expected}, not {show_value(value)}")


def _optimum(problem: Problem, rules: Rules) -> int:
    if not rules.any_embedding:
        return int(least(problem, confirmed=rules.oracle, formal=rules.formal).total())
    from planeaug.verdicts.any_embedding import optimum_in_any_embedding

    try:
        return len(optimum_in_any_embedding(problem, DEFAULT_TIMEOUT).edges)
    except InvalidInput as too_large:
        raise Undecided(str(too_large)) from None


def _record(answer: Returned, judgement: Judgement) -> dict[str, Any] | None:
    """The answer as it was given, in a form that `check` and `draw` take."""
    try:
        record = as_solution(judgement.problem.graph, answer.value)._asdict()
    except Malformed:
        record = answer.value if isinstance(answer.value, dict) else {"edges": answer.value}
        if len(json.dumps(record, default=repr, skipkeys=True)) > _LONGEST_ANSWER_KEPT:
            return None
    return record | ({"choices": answer.choices} if answer.choices else {})
