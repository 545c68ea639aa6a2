"""The one way to a verdict: the checker, then a better solution, then Z3, then Lean."""

from planeaug.model.problem import Means, Problem
from planeaug.model.result import Judgement, Undecided
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.memory import collector_paused

from .disagreement import contradiction
from .judge import judge
from .solve import Algorithm, solve


def certify(problem: Problem, solution: object, means: Means) -> Judgement:
    """Judge anyone's solution or, given an `Algorithm`, our own.

    Z3 confirms a solution that was given. Ours it only improves, where minimality is open.
    """
    if means.formal:
        from .formal.agreement import proved
        from .formal.process import lean

        lean.start()  # before any work, so that its absence is reported at once
    with collector_paused():
        if isinstance(solution, Algorithm):
            judgement = solve(problem, means, solution)
        else:
            judgement = judge(problem, solution, means.timeout)
        verdict, is_ours = judgement.verdict, isinstance(solution, Algorithm)
        if verdict.feasible and not verdict.minimum and solution is not Algorithm.PLANEAUG:
            judgement = _against_ours(judgement, means)
    if means.oracle and verdict.feasible and not (is_ours and verdict.minimum is not None):
        from .oracle import Question

        question = Question(judgement.problem)
        judgement = (question.improved if is_ours else question.decided)(judgement, means.timeout)
    return proved(judgement) if means.formal else judgement


def least(problem: Problem, *, confirmed: bool) -> Judgement:
    """A minimum solution. If it must be `confirmed`, Z3 refutes a smaller one in any case."""
    best = certify(problem, Algorithm.PLANEAUG, Means(oracle=True))
    if not best.verdict:
        raise Undecided(best.verdict.reason)
    if not confirmed or best.verdict.basis == "z3":
        return best
    try:
        return certify(problem, best.solution, Means(oracle=True))
    except InvalidInput as too_large:
        raise Undecided(str(too_large)) from None


def _against_ours(judgement: Judgement, means: Means) -> Judgement:
    try:
        return judgement.against(solve(judgement.problem, means))
    except InvalidInput:  # beyond the solver, so it stays open
        return judgement
    except Infeasible as error:
        message = f"the checker accepts a solution, but the solver says: {error}"
        raise contradiction(message, judgement.problem) from None
