"""Running the prover where no count settles the fewest edges, and checking its answer."""

from planeaug.model.problem import Means, Solution
from planeaug.model.result import Judgement
from planeaug_solver.model import Augmentation, Target

from .solve import accepted


def fewest(best: Judgement, means: Means) -> Judgement:
    """Improve on a feasible solution and on its bound, as far as the steps go."""
    from planeaug_solver.prover import prove

    problem, verdict, start = best.problem, best.verdict, as_start(best)
    rotation, target = problem.graph.rotation, Target(*problem.target)
    proof = prove(rotation, target, None, start, verdict.lower_bound, means.effort, means.progress)
    if not proof.found or (proof.found is start and not proof.cuts):
        return best
    certificate = (verdict._certificate or {}) | ({"cuts": proof.cuts} if proof.cuts else {})
    return accepted(problem, Solution(proof.found.edges, proof.found.rotation), certificate)


def as_start(best: Judgement) -> Augmentation:
    return Augmentation(best.solution.edges, best.solution.rotation or best.problem.graph.rotation)
