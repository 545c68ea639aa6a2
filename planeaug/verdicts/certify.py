"""The one way to a verdict: the checker, then the solver and the prover, then Z3, then Lean."""

from planeaug.model.problem import Means, Problem
from planeaug.model.result import Judgement, Undecided
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.memory import collector_paused

from .cheapest import cheapest
from .disagreement import contradiction
from .judge import checked, cost_certificate, judge
from .prover import fewest
from .solve import Algorithm, solve


def certify(problem: Problem, solution: object, means: Means) -> Judgement:
    """Judge anyone's solution or, given an `Algorithm`, our own.

    Z3 confirms a solution that was given. Ours it only improves, where minimality is open.
    """
    if not means.formal:
        return _in_python(problem, solution, means)
    from .formal.agreement import proved, proved_infeasible
    from .formal.process import lean

    lean.start()  # before any work, so that its absence is reported at once
    try:
        return proved(_in_python(problem, solution, means))
    except Infeasible as error:
        raise proved_infeasible(problem, error) from None


def _in_python(problem: Problem, solution: object, means: Means) -> Judgement:
    if solution is Algorithm.PLANEAUG:
        judgement = _ours(problem, means)
    else:
        with collector_paused():
            if solution is Algorithm.TRICONN:
                judgement = solve(problem, means, solution)
            else:
                judgement = judge(problem, solution, means.timeout)
        if judgement.verdict.feasible and not judgement.verdict.minimum:
            judgement = _against_ours(judgement, means)
    verdict, is_ours = judgement.verdict, isinstance(solution, Algorithm)
    if not means.oracle or not verdict.feasible or (is_ours and verdict.minimum is not None):
        return judgement
    from .oracle import Question

    question = Question(judgement.problem)
    return (question.improved if is_ours else question.decided)(judgement, means.timeout)


def least(problem: Problem, *, confirmed: bool, formal: bool) -> Judgement:
    """A minimum solution. If it must be `confirmed`, Z3 refutes a smaller one in any case."""
    best = certify(problem, Algorithm.PLANEAUG, Means(oracle=True, formal=formal))
    is_unproved = formal and best.verdict.basis != "z3" and best.verdict.formal != "minimum"
    if not best.verdict or is_unproved:
        raise Undecided(best.verdict.reason)
    if not confirmed or best.verdict.basis == "z3":
        return best
    try:
        return certify(problem, best.solution, Means(oracle=True))
    except InvalidInput as too_large:
        raise Undecided(str(too_large)) from None


def _ours(problem: Problem, means: Means, known: Judgement | None = None) -> Judgement:
    if problem.costs:
        return cheapest(problem, means, known)
    with collector_paused():
        best = solve(problem, means)
    if best.verdict.minimum:
        return best
    best = min(best, known or best, key=Judgement.total)
    return best if best.verdict.minimum else fewest(best, means)


def _against_ours(judgement: Judgement, means: Means) -> Judgement:
    """Our solution may be better, and our bound holds for any."""
    problem = judgement.problem
    if problem.costs and not cost_certificate(problem):
        return judgement.but(reason=f"{judgement.verdict.reason}, as the costs cannot be listed")
    try:
        ours = _ours(problem, means, judgement)
    except InvalidInput as too_large:
        return judgement.but(reason=f"{judgement.verdict.reason}, as {too_large}")
    except Infeasible as error:
        message = f"the checker accepts a solution, but the solver says: {error}"
        raise contradiction(message, problem) from None
    if problem.costs:
        judgement = judgement.above(ours.cost_bound)
    elif ours.verdict.lower_bound > judgement.verdict.lower_bound:
        judgement = checked(problem, judgement.solution, ours.verdict._certificate)
    return judgement.against(ours)
