"""FiveVertices: choose one or two edges inside the massive face that balance the graph."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..model import Pair
from .choices import Run, Stuck, edge, show_edges, show_set
from .outerplane import Face, Outerplane, around
from .trees import half_up


class Reading(NamedTuple):
    """One way to read the indices, on which the pseudo-code and the text disagree.

    widest    the i whose arc t(u_i, u_i+1) is the largest
    a1        the i whose arc is called a1; a2, ..., a5 follow it
    misprint  whether the first test has a3 for a2, as the pseudo-code does
    """

    name: str
    widest: int
    a1: int
    misprint: bool

    def sizes(self, arcs: Sequence[Any]) -> list[Any]:
        """a1, ..., a5, given t(u1, u2), ..., t(u5, u1)."""
        return [*arcs[self.a1 - 1 :], *arcs[: self.a1 - 1]]


# The pseudo-code asks for both t(u1, u2) and a1 = t(u5, u1) to be the largest arc.
PRINTED_READINGS = (
    Reading("the pseudo-code, with t(u1, u2) largest", widest=1, a1=5, misprint=True),
    Reading("the pseudo-code, with a1 largest", widest=5, a1=5, misprint=True),
    Reading("the text", widest=1, a1=1, misprint=False),
)
REPAIRED_READING = Reading("the repair", widest=5, a1=5, misprint=False)


class Case(NamedTuple):
    """If all `tests` pass and no earlier case applies, add u_i u_j for each (i, j) in `joins`."""

    name: str
    tests: list[Any]
    joins: list[Pair]


TIGHT_FACE_JOINS = [(2, 4)]


def cases(reading: Reading, arcs: Sequence[Any]) -> list[Case]:
    """The case analysis. The arcs may be Z3's terms, so what is proved is what runs."""
    a1, a2, a3, a4, a5 = reading.sizes(arcs)
    second = a3 if reading.misprint else a2
    return [
        Case("the case a1 = 0", [a1 == 0], [(2, 4)]),
        Case("case 1", [a4 + a3 <= a1 + second + a5, a2 + a5 <= a1 + a3 + a4], [(1, 5), (2, 4)]),
        Case("case 2", [a4 + a3 == a1 + a2 + a5 + 1], [(2, 4)]),
        Case("case 3", [a2 + a5 == a1 + a3 + a4 + 1], [(5, 4), (1, 3)]),
        Case("case 4", [a4 + a3 >= a1 + a2 + a5 + 2], [(1, 5), (2, 3)]),
        Case("case 5", [a2 + a5 >= a1 + a3 + a4 + 2], [(1, 2), (5, 4)]),
    ]


def five_vertices(run: Run, g: Outerplane, u: int) -> list[Pair]:
    """The set M of FiveVertices(G, u), which its caller completes with OuterPlanarConnect."""
    readings = [REPAIRED_READING] if run.repaired else PRINTED_READINGS
    reading = run.pick("the indices follow", readings, lambda reading: reading.name)
    return balancing_edges(run, g, select_five(run, g.largest, u), reading)


def select_five(run: Run, face: Face, u: int) -> list[int]:
    """u, w, x, y and z, in clockwise order."""
    twos = face.degree_two
    v = run.pick("the vertex v", face.halving(u, (v for v in face.vertices if v not in twos)))
    at = face.vertices.index(v)
    after_v = [x for x in face.vertices[at:] + face.vertices[:at] if x in twos]
    five = {u, after_v[-1], after_v[0]}
    if len(five) < 3 and not run.repaired:
        raise Stuck(
            f"FiveVertices has only four distinct vertices: from v = {v}, the nearest vertex of "
            f"degree 2 in one direction is u = {u}"
        )
    others = [y for y in twos if y not in five]
    while missing := 5 - len(five):
        y = run.pick("another of the five vertices", others[: len(others) - missing + 1])
        five.add(y)
        others = others[others.index(y) + 1 :]
    return [y for y in twos if y in five]


def balancing_edges(run: Run, g: Outerplane, five: list[int], reading: Reading) -> list[Pair]:
    """Name the five vertices u1, ..., u5 and go through the cases."""
    run.reach((reading, *five))
    face = g.largest
    arcs = [face.t(*ends) for ends in around(five)]
    starts = [(i - reading.widest + 1) % 5 for i in range(5) if arcs[i] == max(arcs)]
    start = run.pick("the vertex u1", starts, lambda i: str(five[i]))
    u, arcs = five[start:] + five[:start], arcs[start:] + arcs[:start]

    if has_tight_face(g):
        name, joins = "the tight face", TIGHT_FACE_JOINS
    else:
        applying = (case for case in cases(reading, arcs) if all(case.tests))
        name, _, joins = next(applying, Case("no case", [], []))
    m = [edge(u[i - 1], u[j - 1]) for i, j in joins]
    run.log.append(f"on {show_set(u)}, {name} of FiveVertices adds {show_edges(m)}")
    return m


def has_tight_face(g: Outerplane) -> bool:
    return any(face.degree == half_up(g.k) for face in g.faces)
