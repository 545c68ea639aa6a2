"""Holding a verdict of the Python checker against Lean's."""

from planeaug.model.result import Judgement
from planeaug.verdicts.disagreement import contradiction
from planeaug.verdicts.judge import with_certificate

from .process import FEASIBLE, MINIMUM, REJECTED, lean


def proved(judgement: Judgement) -> Judgement:
    """Add what Lean proves of the solution and of a better one. It may prove less than Python
    found, but if it finds the opposite, that raises InternalError."""
    problem, (edges, rotation), verdict = judgement[:3]
    # Lean knows nothing of costs, and cannot judge edges that were never drawn.
    if rotation is None or (verdict.witness and verdict.witness.kind == "forbidden-edge"):
        return judgement
    judgement = with_certificate(judgement)
    proof = judgement.verdict._certificate
    solution = {"target": problem.target.name, "edges": edges, "rotation": rotation}
    reply = lean.ask(problem.graph.rotation, solution, proof)
    least = len(judgement.better.solution.edges if judgement.better else edges)
    expected = (MINIMUM, FEASIBLE) if verdict.feasible else (REJECTED,)
    if reply.code not in expected or (reply.bound > least and not problem.costs):
        message = f"LEAN AND PYTHON DISAGREE. Lean: {reply.message}. Python: {verdict.reason}"
        raise contradiction(message, problem, returned=solution, certificate=proof)
    if not verdict.feasible:
        return judgement
    if judgement.better:
        judgement = judgement.against(proved(judgement.better.but(_certificate=proof)))
    formal = "minimum" if reply.code == MINIMUM and not problem.costs else "feasible"
    return judgement.but(formal=formal, _formal_bound=reply.bound)
