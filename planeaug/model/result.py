"""What callers get back."""

import os
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from planeaug.support.wording import counted
from planeaug_solver.model import Certificate

from . import notebook
from .annotations import TargetName
from .costs import Number, plain_bound
from .faces import face_walks, faces_of_new_darts, is_2_edge_outerplane
from .graph import PlaneGraph, Rotation
from .problem import Problem, Solution, Target

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Witness:
    """Where a solution fails, in the caller's names. docs/checker.md lists the kinds."""

    kind: str
    vertices: tuple[Any, ...] = ()
    edges: tuple[tuple[Any, Any], ...] = ()


@dataclass(frozen=True)
class Verdict:
    """The findings on a solution. It is true only if the solution is feasible and minimum.

    `minimum` is None where that is not decided, and `basis` says what it rests on. `lower_bound`
    counts edges, and `cost_bound` costs. docs/reference.md describes each field.
    """

    feasible: bool
    minimum: bool | None
    lower_bound: int
    reason: str
    witness: Witness | None = None
    cost: float | None = None
    formal: str | None = None
    basis: str | None = None
    scope: str = "given"
    notes: list[str] = field(default_factory=list, compare=False)
    better: "Result | None" = field(default=None, compare=False, repr=False)
    cost_bound: float | None = None
    _certificate: Certificate | None = field(default=None, compare=False, repr=False)
    _formal_bound: float | None = field(default=None, compare=False, repr=False)
    _fault: str | None = field(default=None, compare=False, repr=False)  # why Lean is silent

    def __bool__(self) -> bool:
        return self.feasible and self.minimum is True


@dataclass(frozen=True, eq=False)
class Result:
    """A checked solution. Only planeaug makes one.

    edges    the new edges, in the caller's names
    verdict  the checker's findings
    case     for 3-edge and 3-vertex on outerplane graphs, the case of the algorithm that applied
    fixed    where any embedding was allowed, the minimum that keeps the given one
    """

    target: TargetName
    edges: list[tuple[Any, Any]]
    verdict: Verdict
    _graph: PlaneGraph = field(repr=False)
    _rotation: Rotation = field(repr=False)
    case: str | None = None
    _inner: int | None = field(default=None, repr=False)
    fixed: "Result | None" = field(default=None, repr=False)
    _costs: list[Number | None] | None = field(default=None, repr=False)  # of the edges

    @cached_property
    def rotation(self) -> Any:
        """`rotation[v]` lists v's neighbours afterwards, clockwise: a list if the graph was a
        list, otherwise a dict."""
        graph = self._graph  # it shares rings with the solution, and the caller gets its own
        return graph.named_rotation(self._rotation if graph.names else [*map(list, self._rotation)])

    @cached_property
    def embedding(self) -> "networkx.PlanarEmbedding[Any]":
        """The augmented graph."""
        import networkx

        name = self._graph.name
        embedding: networkx.PlanarEmbedding[Any] = networkx.PlanarEmbedding()
        embedding.add_nodes_from(map(name, range(len(self._rotation))))
        embedding.set_data(
            {name(v): list(map(name, ring)) for v, ring in enumerate(self._rotation)}
        )
        return embedding

    @cached_property
    def faces(self) -> list[list[Any]]:
        """For each of the `edges`, the face that it lies in, as `structure.faces` gives it."""
        graph = self._graph
        walks = face_walks(graph.rotation)
        named = [list(map(graph.name, walk)) for walk in walks]
        darts = faces_of_new_darts(walks, self._rotation).items()
        face = {(graph.name(u), graph.name(v)): named[f] for (u, v), f in darts}
        return [face[edge] for edge in self.edges]

    @cached_property
    def _sides(self) -> tuple[list[tuple[Any, Any]] | None, list[tuple[Any, Any]] | None]:
        graph, edges = self._graph, self.edges
        if self._inner is not None:  # the solver lists the inner edges first
            return edges[: self._inner], edges[self._inner :]
        if Target.named(self.target).k == 2 or not is_2_edge_outerplane(graph.rotation):
            return None, None
        walk = max(face_walks(graph.rotation), key=len)
        longest = list(map(graph.name, walk))
        outer = {edge for edge, face in zip(edges, self.faces, strict=True) if face == longest}
        return [e for e in edges if e not in outer], [e for e in edges if e in outer]

    @property
    def inner_edges(self) -> list[tuple[Any, Any]] | None:
        """For a 3-target on an outerplane graph without a bridge, the new edges in inner faces."""
        return self._sides[0]

    @property
    def outer_edges(self) -> list[tuple[Any, Any]] | None:
        """Where there are `inner_edges`, the other new edges: those in the outer face."""
        return self._sides[1]

    @property
    def notes(self) -> list[str]:
        """What the caller should know about how the input was read."""
        return list(self.verdict.notes)

    def draw(
        self,
        path: str | os.PathLike[str],
        *,
        legend: bool = True,
        caption: bool = True,
        tex_labels: bool = False,
        show_costs: bool = False,
        show_proof: bool = False,
    ) -> None:
        """Save a picture as .svg, .tex (TikZ), .ipe or .pdf. docs/pictures.md has the options."""
        shown = {"show_costs": show_costs, "show_proof": show_proof}
        notebook.save(self, path, legend=legend, caption=caption, tex_labels=tex_labels, **shown)

    def _repr_svg_(self) -> str | None:
        """Jupyter shows this picture."""
        return notebook.picture_of(self)


class CostBound(NamedTuple):
    """The checker has verified, for this `reason`, that no solution costs less."""

    least: Fraction
    reason: str
    certificate: Certificate | None


NO_COST_BOUND = CostBound(Fraction(), "no bound on the cost was checked", None)


class Judgement(NamedTuple):
    """A verdict with what it is about, on vertex numbers. Users get the verdict, or a `result`."""

    problem: Problem
    solution: Solution
    verdict: Verdict
    case: str | None = None
    inner: int | None = None
    better: "Judgement | None" = None
    cost_bound: CostBound = NO_COST_BOUND

    def but(self, **findings: Any) -> "Judgement":
        return self._replace(verdict=replace(self.verdict, **findings))

    def result(self) -> Result:
        (edges, rotation), graph = self.solution, self.problem.graph
        target, named, drawn = self.problem.target.name, graph.named_edges(edges), rotation or []
        return Result(
            target, named, self.verdict, graph, drawn, self.case, self.inner, _costs=self.costs()
        )

    def costs(self) -> list[Number | None] | None:
        """Those of the new edges, if the problem has any."""
        costs = self.problem.costs
        return [costs.of(*sorted(edge)) for edge in self.solution.edges] if costs else None

    def answered(self) -> "Judgement":
        """Raise Undecided, with the solution, if Lean was asked and gave no answer."""
        if fault := self.verdict._fault:
            bound = self.verdict.cost_bound if self.problem.costs else self.verdict.lower_bound
            raise Undecided(fault, bound or 0, self.result() if self.verdict.feasible else None)
        return self

    def total(self) -> Fraction | int:
        """What is to be minimised, exactly."""
        costs, edges = self.problem.costs, self.solution.edges
        return sum(Fraction(costs.of(*sorted(e)) or 0) for e in edges) if costs else len(edges)

    @property
    def amount(self) -> str:
        cost, edges = self.verdict.cost, self.solution.edges
        return counted(len(edges), "new edge") if cost is None else f"a cost of {cost:,}"

    def claim(self, why: str) -> str:
        return self.problem.scoped(f"{self.problem.target.name}-connected with {self.amount}{why}")

    def above(self, bound: CostBound) -> "Judgement":
        """Hold a feasible solution's exact cost against a bound."""
        bounded, least = self._replace(cost_bound=bound), plain_bound(bound.least)
        if self.total() <= bound.least:
            reason = self.claim(f"; no solution costs less: {bound.reason}")
            return bounded.but(
                minimum=True, basis="certificate", reason=reason, cost_bound=self.verdict.cost
            )
        shown = f"no solution costs less than {least:,}: " if least else ""
        return bounded.but(reason=self.claim(f"; {shown}{bound.reason}"), cost_bound=least)

    def against(self, rival: "Judgement") -> "Judgement":
        """A checked rival shows that this solution is not minimum, if it is better."""
        better = min(rival, self.better or rival, key=Judgement.total)
        if better.total() >= self.total():
            return self
        least = ", which is minimum" if better.verdict else ""
        return self._replace(better=better).but(
            minimum=False,
            basis="solution",
            reason=self.claim(f", but the checker verified a solution with {better.amount}{least}"),
            witness=self.verdict.witness or Witness("not-minimum"),
            better=better.result(),
        )


class Undecided(Exception):
    """Time or steps ran out, or Lean died. `lower_bound` is proved; `best` is checked, or None."""

    def __init__(self, message: str, lower_bound: float = 0, best: Result | None = None) -> None:
        super().__init__(message)
        self.lower_bound = lower_bound
        self.best = best
