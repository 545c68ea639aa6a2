"""Choosing one chord for each edge where guessing has failed."""

import math
import time
from bisect import bisect_left

from planeaug.model.result import Undecided
from planeaug_solver.faces import Chord

from .chords import cross

_FEW_COMBINATIONS = 2_000  # up to here, trying them all is quicker than asking Z3
_OUT_OF_TIME = "time ran out while placing the edges; give the solution with its rotation"


def choose_exactly(candidates: list[list[Chord]], deadline: float) -> tuple[list[Chord], list[int]]:
    """Return a chord for each edge, or else the indices of edges that conflict."""
    if time.monotonic() > deadline:
        raise Undecided(_OUT_OF_TIME)
    if math.prod(map(len, candidates)) > _FEW_COMBINATIONS:
        return _ask_z3(candidates, deadline)
    partial: list[list[Chord]] = [[]]
    for count, chords in enumerate(candidates, 1):
        partial = [
            [*chosen, chord]
            for chosen in partial
            for chord in chords
            if not any(cross(chord, other) for other in chosen)
        ]
        if not partial:
            return [], list(range(count))
    return partial[0], []


def _ask_z3(candidates: list[list[Chord]], deadline: float) -> tuple[list[Chord], list[int]]:
    import z3

    context = z3.Context()  # a shared one would make the answer depend on earlier calls
    solver = z3.SolverFor("QF_FD", ctx=context)
    solver.from_string("\n".join(_clauses(candidates, deadline)))
    if deadline < math.inf:
        solver.set("timeout", max(1, min(int(1000 * (deadline - time.monotonic())), 2**31)))
    answer = solver.check([z3.Bool(f"e{edge}", context) for edge in range(len(candidates))])
    if answer == z3.unsat:
        return [], sorted(int(str(edge)[1:]) for edge in solver.unsat_core())
    if answer != z3.sat:
        if "keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
        raise Undecided(_OUT_OF_TIME)
    model = solver.model()
    drawn = {name.name() for name in model if z3.is_true(model[name])}
    return [next(c for c in chords if _name(c) in drawn) for chords in candidates], []


def _name(chord: Chord) -> str:
    return f"c{chord[0]}_{chord[1]}"


def _clauses(candidates: list[list[Chord]], deadline: float) -> list[str]:
    """Each edge that is assumed takes a chord, and no two chords that cross are taken."""
    chords = sorted(chord for of_edge in candidates for chord in of_edge)
    lines = [f"(declare-const {_name(chord)} Bool)" for chord in chords]
    for edge, of_edge in enumerate(candidates):
        lines.append(f"(declare-const e{edge} Bool)")
        lines.append(f"(assert (or (not e{edge}) {' '.join(map(_name, of_edge))}))")
    for a, b in chords:
        if time.monotonic() > deadline:
            raise Undecided(_OUT_OF_TIME)
        inside = chords[bisect_left(chords, (a + 1,)) : bisect_left(chords, (b,))]
        if crossing := " ".join(_name(chord) for chord in inside if chord[1] > b):
            lines.append(f"(assert (not (and {_name((a, b))} (or false {crossing}))))")
    return lines
