"""The arithmetic of the balance lemmas and FiveVertices, put to Z3 for all integers at once.

Each function returns hypotheses and a conclusion. Beyond the paper's definitions they rest on
two facts about T(G), that each branch at a node holds a leaf: d(F) ≤ k, and
d(F) + d(F') − 2 ≤ k for two faces.
"""

import time
from collections.abc import Callable, Sequence
from typing import Any

from planeaug.model.graph import Pair
from planeaug.model.result import Undecided
from planeaug_oracle.engine import Engine, Solver, Stopped
from planeaug_solver.paper.five_vertices import REPAIRED_READING, TIGHT_FACE_JOINS, Reading, cases

Theorem = tuple[list[Any], Any]
Proof = Callable[[Any], Theorem]  # takes the module z3, which is slow to import

_SECONDS = 120


def is_proved(proof: Proof) -> bool:
    """Whether the hypotheses can be met, and no integers meet them without the conclusion."""
    engine = Engine(time.monotonic() + _SECONDS)  # it tells Ctrl-C from a time-out
    z3 = engine.z3

    def can_hold(*formulas: Any) -> bool:
        script, solver = z3.Solver(), Solver(engine)
        script.add(*formulas)
        solver.add([script.sexpr()])
        return solver.satisfiable()

    def prove() -> bool:
        hypotheses, conclusion = proof(z3)
        return can_hold(*hypotheses) and not can_hold(*hypotheses, z3.Not(conclusion))

    try:
        return engine.run(prove)
    except Stopped:
        raise Undecided("Z3 ran out of time") from None


def one_edge(z3: Any) -> Theorem:
    a, b, k = z3.Ints("a b k")
    hypotheses = [b >= 0, a >= b, a <= b + 1, a + b + 2 <= k]
    return hypotheses, z3.And([degree - 1 <= _half_up(k - 2) for degree in (a + 1, b + 1)])


def two_edges(z3: Any) -> Theorem:
    a, b, c, k = z3.Ints("a b c k")
    hypotheses = [a >= 0, b >= 0, c >= 0, a + b + c + 4 <= k]
    hypotheses += [part <= _half_up(a + b + c) for part in (a, b + 1, c)]
    return hypotheses, z3.And([degree - 1 <= _half_up(k - 4) for degree in (a + 1, b + 2, c + 1)])


def selection(z3: Any) -> Theorem:
    """The arcs u..w, w..x and x..u are narrow, and any further vertex only cuts an arc up.

    `before` and `after` are the chords from w to v and from v to x. An arc of −1 stands for w = u
    or x = u, so that the vertex is not counted twice.
    """
    uw, before, after, xu, k = z3.Ints("uw before after xu k")
    uv, vu = uw + 1 + before, after + 1 + xu
    d = uv + vu + 1
    hypotheses = [uw >= -1, before >= 0, after >= 0, xu >= -1, k % 2 == 0, d <= k]
    hypotheses += [d - 1 > k / 2, before + after <= k / 2 - 2, z3.Abs(uv - vu) <= 1]
    hypotheses += [z3.Or(arc == -1, z3.Abs(arc - (d - 2 - arc)) > 1) for arc in (uw, xu)]
    return hypotheses, z3.And(uw <= k / 2 - 2, xu <= k / 2 - 2)


def tight_face(z3: Any) -> Theorem:
    hypotheses, arcs, other, k = _five_vertices(z3)
    tight = z3.Int("tight")
    hypotheses += [tight == k / 2, sum(arcs) + 5 + tight - 2 <= k]
    return hypotheses, _balances(z3, arcs, TIGHT_FACE_JOINS, other, k)


def five_cases(z3: Any, reading: Reading = REPAIRED_READING) -> Theorem:
    """Some case applies, and the first that does leaves G simple and balanced."""
    hypotheses, arcs, other, k = _five_vertices(z3)
    hypotheses += [other != k / 2, *(arc <= arcs[reading.widest - 1] for arc in arcs)]
    conclusion = z3.BoolVal(False)
    for case in reversed(cases(reading, arcs)):
        conclusion = z3.If(
            z3.And(case.tests), _balances(z3, arcs, case.joins, other, k), conclusion
        )
    return hypotheses, conclusion


def _five_vertices(z3: Any) -> tuple[list[Any], list[Any], Any, Any]:
    """The entry condition, the arcs t(u1, u2), ..., t(u5, u1), any other face's degree, and k."""
    *arcs, other, k = z3.Ints("t1 t2 t3 t4 t5 other k")
    d = sum(arcs) + 5
    hypotheses = [k % 2 == 0, d <= k, d - 1 > k / 2, other >= 0, d + other - 2 <= k]
    hypotheses += [z3.And(arc >= 0, arc <= k / 2 - 2) for arc in arcs]
    return hypotheses, arcs, other, k


def _balances(z3: Any, arcs: Sequence[Any], joins: Sequence[Pair], other: Any, k: Any) -> Any:
    new = new_face_degrees(arcs, joins)
    simple = [degree >= 2 for degree in new]  # a face of degree 1 lies between parallel edges
    return z3.And(*simple, *(d - 1 <= _half_up(k - 2 * len(joins)) for d in (*new, other)))


def new_face_degrees(arcs: Sequence[Any], joins: Sequence[Pair]) -> list[Any]:
    """The degrees of the faces that disjoint, non-crossing edges u_i u_j cut F into."""
    joined = {i for ends in joins for i in ends}
    # u_i stands at i on F's boundary, and each new edge counts for the faces on both its sides.
    branches = [(i + 0.5, arc) for i, arc in enumerate(arcs, 1)]
    branches += [(i, 1) for i in range(1, 6) if i not in joined]
    branches += [(i + side, 1) for i, _ in joins for side in (-0.25, 0.25)]
    degrees: dict[tuple[bool, ...], Any] = {}
    for place, count in branches:
        face = tuple(min(ends) < place < max(ends) for ends in joins)
        degrees[face] = degrees.get(face, 0) + count
    return list(degrees.values())


def _half_up(term: Any) -> Any:
    return (term + 1) / 2  # Z3's integers round down
