"""Lower bounds on the total cost of a solution."""

from .bounds import Bound, require_target, shown_by_cuts
from .chords import Chords, Costs
from .plane import Plane
from .recurrence import covering_bound


def cost_bound(plane: Plane, target: str, costs: Costs, certificate: object) -> Bound:
    """Bound the total cost, as far as an untrusted `certificate` shows.

    `costs` has a whole number for each allowed pair u < v. A bound above their sum shows that
    there is no solution. Raises ValueError for an unknown target or a negative cost.
    """
    require_target(target)
    if min(costs.values(), default=0) < 0:
        raise ValueError("a cost is negative")
    proof = certificate if isinstance(certificate, dict) else {}
    chords, best = Chords(plane.embedding, costs), Bound(0, False, "no cost is negative")
    if target == "2-edge" and proof.get("recurrence") is True:
        least = covering_bound(chords, never=sum(costs.values()) + 1)
        best = Bound(least, False, "the recurrence tries every way to cover each face's bridges")
    return shown_by_cuts(chords, target, proof["cuts"], best) if "cuts" in proof else best
