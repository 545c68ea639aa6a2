"""The fewest edges that keep a graph planar, held against the fewest that keep its embedding."""

from dataclasses import replace

import planeaug_oracle as oracle
from planeaug.model.problem import Means, Problem
from planeaug.model.result import Judgement, Result, Undecided
from planeaug.support.deadline import Deadline
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted

from .disagreement import contradiction
from .oracle import Question
from .solve import solve


def optimum_in_any_embedding(problem: Problem, timeout: float | None) -> Result:
    """Have Z3 beat the given embedding's optimum, which is the answer if it cannot."""
    if problem.costs:
        raise InvalidInput("any_embedding counts edges, and takes no cost")
    rotation, target, deadline = problem.graph.rotation, problem.target.name, Deadline(timeout)
    try:
        oracle.require_few_vertices(rotation)
        # Only graphs of up to three vertices can be infeasible, and they have one embedding.
        fixed = solve(problem, Means()) if len(rotation) > 3 else None
        fixed = fixed if fixed and fixed.verdict else Question(problem).optimum(timeout)
    except oracle.TooLarge as error:
        raise InvalidInput(str(error)) from None
    except Undecided as error:  # its lower bound holds for one embedding only
        known = "the optimum that keeps the embedding is undecided too"
        raise _undecided(0, error.best, known) from None

    size = len(fixed.solution.edges)
    try:
        model = oracle.planar_optimum_below(rotation, target, size, timeout=deadline.left())
    except oracle.OutOfTime as error:
        best = replace(_checked(fixed, error.best).result(), fixed=fixed.result())
        raise _undecided(error.lower, best, f"keeping the embedding takes {size}") from None
    except RuntimeError as error:  # one of the oracle's checks on Z3 has failed
        raise contradiction(str(error), problem, any_embedding=True) from error

    found = _checked(fixed, model)
    if found.verdict.minimum is False:
        message = f"ORACLE AND CHECKER DISAGREE: nothing beats {found.verdict.reason}"
        raise contradiction(message, found.problem, any_embedding=True)
    where = "another embedding" if model else "the same embedding"
    reason = f"the checker finds it {target}-connected with {found.amount} in {where}"
    if size := len(found.solution.edges):
        found = found.but(basis="z3")
        reason += f"; Z3 refuted {size - 1} in every embedding"
    found = found.but(minimum=True, lower_bound=size, reason=reason, scope="any")
    return replace(found.result(), fixed=fixed.result())


def _checked(fixed: Judgement, model: oracle.Model | None) -> Judgement:
    """The model, checked against the embedding that it gives the old graph; for None, `fixed`."""
    if model is None:
        return fixed
    problem = fixed.problem
    try:
        # The coordinates show the old embedding, and would contradict this one in a saved file.
        graph = replace(problem.graph.embedded_as_in(model.rotation), positions=None, bends={})
        graph.validated()
    except InvalidInput as error:
        message = f"ORACLE AND CHECKER DISAGREE: in the oracle's embedding, {error}"
        raise contradiction(message, problem, any_embedding=True) from None
    return Question(replace(problem, graph=graph)).checked(model)


def _undecided(lower: int, best: Result | None, fixed: str) -> Undecided:
    least = counted(lower, "new edge")
    message = f"the oracle ran out of time; in any embedding it takes at least {least}"
    if best:
        message += f", and at most {(size := len(best.edges))}"
        reason = f"{best.target}-connected with {counted(size, 'new edge')}; time ran out"
        verdict = replace(best.verdict, minimum=None, basis=None, scope="any", witness=None)
        best = replace(best, verdict=replace(verdict, lower_bound=lower, reason=reason))
    return Undecided(f"{message}; {fixed}", lower, best)
