"""Holding a verdict of the Python checker against Lean's."""

from fractions import Fraction

from planeaug.model.costs import plain_bound
from planeaug.model.problem import Problem
from planeaug.model.result import Judgement
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.verdicts.disagreement import contradiction
from planeaug.verdicts.judge import certificate_of
from planeaug_solver.model import Certificate

from .process import FEASIBLE, MINIMUM, REJECTED, lean


def proved(judgement: Judgement, proof: Certificate | None = None) -> Judgement:
    """Add what Lean proves of the solution and of a better one. It may prove less than Python
    found, but if it finds the opposite, that raises InternalError."""
    problem, (edges, rotation), verdict = judgement[:3]
    if rotation is None:  # Lean cannot judge edges that were never drawn
        return judgement
    proof = proof or certificate_of(judgement)
    is_blind = problem.costs and not proof  # then Lean is told nothing of the costs
    if is_blind and not verdict.feasible:
        return judgement
    solution = {"target": problem.target.name, "edges": edges, "rotation": rotation}
    reply = lean.ask(problem.graph.rotation, solution, proof or {"regions": []})
    if reply.code is None:
        return judgement.but(_fault=f"{reply.message}, so the verdict rests on Python alone")
    bound = Fraction(reply.bound, proof.get("scale", 1) if proof else 1)
    expected = (MINIMUM, FEASIBLE) if verdict.feasible else (REJECTED,)
    if reply.code not in expected or (
        not is_blind and verdict.feasible and bound > (judgement.better or judgement).total()
    ):
        message = f"LEAN AND PYTHON DISAGREE. Lean: {reply.message}. Python: {verdict.reason}"
        raise contradiction(message, problem, returned=solution, certificate=proof)
    if not verdict.feasible:
        return judgement
    if judgement.better:
        better = proved(judgement.better, proof)
        judgement = judgement.against(better).but(_fault=better.verdict._fault)
    if is_blind:
        return judgement.but(formal="feasible")
    # Costs that were rounded down may be least, where the exact ones are not.
    is_minimum = reply.code == MINIMUM and bound >= judgement.total()
    formal = "minimum" if is_minimum else "feasible"
    return judgement.but(formal=formal, _formal_bound=plain_bound(bound))


def proved_infeasible(problem: Problem, error: Infeasible) -> Infeasible:
    """The same error, with what Lean says of it."""
    if not (proof := error._certificate):
        return Infeasible(f"{error}; Lean was given no proof of that")
    reply = lean.ask(problem.graph.rotation, None, proof | {"target": problem.target.name})
    if reply.code is None:
        raise InvalidInput(f"{reply.message}, so this rests on Python alone: {error}")
    if reply.code not in (MINIMUM, FEASIBLE):
        message = f"LEAN AND PYTHON DISAGREE. Lean: {reply.message}. Python: {error}"
        raise contradiction(message, problem, certificate=proof)
    error.args = (f"{error}; Lean {'proved it too' if reply.code == MINIMUM else 'did not'}",)
    return error
