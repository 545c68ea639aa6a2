"""The least cost: a solution from the recurrence or the prover, and a bound from the checker."""

from dataclasses import replace
from fractions import Fraction
from math import inf

import planeaug_checker
from planeaug.model.costs import Costs, plain_bound, plain_number
from planeaug.model.problem import Means, Problem, Solution
from planeaug.model.result import NO_COST_BOUND, CostBound, Judgement, Undecided
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.wording import show, show_edge
from planeaug_checker.connectivity import TOO_SMALL
from planeaug_checker.recurrence import MOST_CORNERS
from planeaug_solver.model import Certificate, Target

from .judge import checked, cost_certificate, needed_certificate
from .prover import as_start
from .solve import accepted, solve

_ROUNDING = Fraction(1, 2**30)  # a smaller share of the total may be lost by adding floats


def cheapest(problem: Problem, means: Means, known: Judgement | None = None) -> Judgement:
    """Our best solution, with its checked bound. The prover starts from one that is `known`."""
    rotation, target = problem.graph.rotation, problem.target.name
    if len(rotation) in TOO_SMALL[target]:
        return solve(replace(problem, costs=None), means)  # it says why there is none
    if target == "2-edge" and problem.costs:
        known = _by_recurrence(problem, problem.costs)
        if known.verdict.minimum or not cost_certificate(problem):
            return known
    elif (unchanged := checked(problem, Solution([]), None)).verdict:
        return unchanged
    return _by_branch_and_cut(problem, means, known)


def _by_recurrence(problem: Problem, costs: Costs) -> Judgement:
    best = _covered(problem, costs)
    if best.verdict.minimum or not (bound := _checked_bound(problem, {"recurrence": True})):
        return best
    if 0 < best.total() - bound.least < best.total() * _ROUNDING and problem.whole_costs.exact:
        best = _covered(problem, costs, exact_up_to=MOST_CORNERS)
    return best.above(bound)


def _covered(problem: Problem, costs: Costs, **precision: int) -> Judgement:
    from planeaug_solver.cheapest import FaceTooLarge, Uncoverable, cheapest_bridgeconn

    graph = problem.graph

    def face(walk: list[int]) -> str:
        names = [show(graph.name(v)) for v in walk[:4]] + ["..."] * (len(walk) > 4)
        return f"the face along {', '.join(names)}"

    try:
        found = cheapest_bridgeconn(graph.rotation, costs.among, **precision)
    except FaceTooLarge as error:
        raise InvalidInput(
            f"{face(error.walk)} {error.fault}; `planeaug plan` takes larger networks"
        ) from None
    except Uncoverable as error:
        bridge = f"the bridge {show_edge(map(graph.name, error.bridge))}"
        why = f"no allowed pair covers {bridge}"
        if error.by_crossing:
            why = f"allowed pairs cannot cover {bridge} and the others without crossing"
        bound = _checked_bound(problem, {"recurrence": True})
        if not (bound and _is_beyond_all_costs(problem, bound)):
            bound = bound and _by_prover(problem, Means(), None, bound)[1]
        raise _infeasible(problem, f"in {face(error.walk)}, {why}", bound) from None
    return accepted(problem, Solution(found.edges, found.rotation), None)


def _by_branch_and_cut(problem: Problem, means: Means, known: Judgement | None) -> Judgement:
    best, bound = _by_prover(problem, means, known, known.cost_bound if known else NO_COST_BOUND)
    if not best and _is_beyond_all_costs(problem, bound):
        why = f"the allowed pairs cannot make the graph {problem.target.name}-connected"
        raise _infeasible(problem, why, bound)
    if not best:  # the fewest edges may happen to be allowed
        fewest = solve(replace(problem, costs=None), means)
        best = checked(problem, fewest.solution, fewest.verdict._certificate)
    if not best.verdict.feasible:
        message = "the prover neither found a solution among the allowed pairs nor ruled one out"
        raise Undecided(problem.scoped(message), plain_bound(bound.least))
    return best.above(bound)


def _by_prover(
    problem: Problem, means: Means, best: Judgement | None, bound: CostBound
) -> tuple[Judgement | None, CostBound]:
    from planeaug_solver.prover import prove

    costs, scale, _ = problem.whole_costs

    def progress(total: int | None, least: int) -> None:
        if means.progress:
            so_far = inf if total is None else plain_number(Fraction(total, scale))
            means.progress(so_far, plain_bound(Fraction(least, scale)))

    rotation, target, start = (
        problem.graph.rotation,
        Target(*problem.target),
        best and as_start(best),
    )
    proof = prove(rotation, target, costs, start, int(bound.least * scale), means.effort, progress)
    if proof.found and proof.found is not start:
        solution = Solution(proof.found.edges, proof.found.rotation)
        best = accepted(problem, solution, needed_certificate(problem))
    shown = proof.cuts and _checked_bound(problem, {"cuts": proof.cuts})
    return best, shown if shown and shown.least > bound.least else bound


def _checked_bound(problem: Problem, proof: Certificate) -> CostBound | None:
    """None if the allowed pairs cannot be listed."""
    if not (question := cost_certificate(problem)):
        return None
    (costs, scale, _), graph = problem.whole_costs, problem.graph
    least, _, why = planeaug_checker.cost_bound(graph.plane, problem.target.name, costs, proof)
    return CostBound(Fraction(least, scale), why, question | proof)


def _is_beyond_all_costs(problem: Problem, bound: CostBound) -> bool:
    costs, scale, _ = problem.whole_costs
    return bound.least * scale > sum(costs.values())


def _infeasible(problem: Problem, why: str, bound: CostBound | None) -> Infeasible:
    if not (bound and _is_beyond_all_costs(problem, bound)):
        return Infeasible(problem.scoped(f"{why}; that rests on the solver, and was not checked"))
    error = Infeasible(problem.scoped(f"{why}; the checker verified that there is no solution"))
    error._certificate = bound.certificate
    return error
