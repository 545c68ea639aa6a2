"""A graph under test, and what a statement says about it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import count, islice
from typing import Literal, cast

from planeaug.model.graph import Pair, PlaneGraph, Rotation, edges_of
from planeaug.model.problem import DEFAULT_TIMEOUT, Problem, Target
from planeaug.model.result import Judgement, Result, Undecided, Witness
from planeaug.research.fixtures import Failure
from planeaug.research.generate.symmetry import canonical
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.verdicts.certify import least
from planeaug.verdicts.judge import judge
from planeaug.verdicts.oracle import Question
from planeaug_solver.paper.choices import Ending, Run, explore, run_limit, show_edges
from planeaug_solver.paper.face_conn import facegraphs
from planeaug_solver.paper.outerplane import Outerplane
from planeaug_solver.paper.trees import Edges

# A statement yields one item for each way in which the graph meets its hypothesis.
Cases = Iterator[Literal[True] | Failure]
Procedure = Callable[[Run], list[Pair]]


def refuted(
    reason: str,
    edges: Iterable[Pair] | None = None,
    *,
    rotation: Rotation | None = None,
    choices: Iterable[str] = (),
    witness: Witness | None = None,
) -> Failure:
    if edges is None:
        return Failure("refuted", reason, witness)
    returned = {"edges": list(edges), "rotation": rotation, "choices": list(choices)}
    return Failure("refuted", reason, witness, returned)


class Specimen:
    """One graph, with the facts that several statements ask for."""

    def __init__(self, rotation: Rotation) -> None:
        self.rotation = rotation
        self.graph = PlaneGraph(rotation)
        self._drawings: list[Result | Undecided] = []

    @cached_property
    def edges(self) -> Edges:
        return tuple(edges_of(self.rotation))

    @cached_property
    def facegraphs(self) -> list[Edges]:
        return facegraphs(self.rotation)

    @cached_property
    def g(self) -> Outerplane:
        """Only for statements whose domain is outerplane."""
        return cast(Outerplane, Outerplane.of(self.rotation))

    @cached_property
    def _shape(self) -> tuple[tuple[int, ...], ...]:
        return tuple(map(tuple, canonical(self.rotation)))

    def optimum(self, target: str) -> float:
        """The size of an augmentation that the oracle cannot beat; infinite if there is none."""
        return _optimum(self._shape, target)

    def optimal_drawings(self) -> Iterator[Result]:
        """Those for 3-vertex, as `planeaug.optima` yields them. Several statements share them."""
        for place in count():
            if place == len(self._drawings):
                self._drawings += islice(self._more_drawings, 1)
                if place == len(self._drawings):
                    return
            if isinstance(found := self._drawings[place], Undecided):
                raise found
            yield found

    @cached_property
    def _more_drawings(self) -> Iterator[Result | Undecided]:
        question = Question(Problem(self.graph, Target.named("3-vertex")))
        try:
            yield from map(Judgement.result, question.optima(DEFAULT_TIMEOUT, drawings=True))
        except Infeasible:
            return
        except (Undecided, InvalidInput) as error:
            yield Undecided(str(error))

    def endings(self, procedure: Procedure, repaired: bool) -> Iterator[Ending[list[Pair]]]:
        return explore(procedure, repaired=repaired, most_runs=run_limit(len(self.rotation)))

    def judge(
        self, ending: Ending[list[Pair]], target: str, most: float
    ) -> Literal[True] | Failure:
        """Whether a run reached the target with at most `most` edges, drawn in any way."""
        edges, stuck, choices = ending
        if edges is None:
            return refuted(f"no next step: {stuck}", [], choices=choices)
        judgement = judge(Problem(self.graph, Target.named(target)), edges, DEFAULT_TIMEOUT)
        verdict = judgement.verdict
        if verdict.feasible and len(edges) <= most:
            return True
        fault = f"that is more than {most} edges" if verdict.feasible else verdict.reason
        return refuted(
            f"a run adds {show_edges(edges)}, and {fault}",
            edges,
            rotation=judgement.solution.rotation,
            choices=choices,
            witness=verdict.witness,
        )


@lru_cache(1 << 16)
def _optimum(shape: tuple[tuple[int, ...], ...], target: str) -> float:
    """Refuting one edge fewer than a checked solution takes half the time of a search."""
    problem = Problem(PlaneGraph([*map(list, shape)]), Target.named(target))
    try:
        return len(least(problem, confirmed=True, formal=False).solution.edges)
    except Infeasible:
        return float("inf")
