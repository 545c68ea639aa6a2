"""Asking the oracle, and holding each of its answers against the checker."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from typing import Any

import planeaug_oracle as oracle
from planeaug.model.costs import WholeCosts, plain_bound
from planeaug.model.graph import Pair, PlaneGraph
from planeaug.model.problem import Means, Problem, Solution
from planeaug.model.result import Judgement, Undecided, Witness
from planeaug.reading.solutions import as_pairs
from planeaug.support.deadline import Deadline
from planeaug.support.errors import Infeasible, InternalError, InvalidInput
from planeaug.support.wording import counted, show_edge, show_edges
from planeaug_checker.connectivity import TOO_SMALL

from .disagreement import contradiction
from .judge import checked, needed_certificate
from .solve import solve

_PAIRS_SHOWN = 8
_MOST_VERTICES_FOR_COSTS = 2_000  # beyond this, listing the pairs would delay the refusal


class Question:
    """One problem before the oracle, which counts in whole units."""

    def __init__(self, problem: Problem, force: object = (), forbid: object = ()) -> None:
        self._only = _restriction(problem.graph, force, forbid)
        self.problem, self._asked = problem, (problem.graph.rotation, problem.target.name)
        self._best: Judgement | None = None  # the best checked solution so far

    def optimum(self, timeout: float | None) -> Judgement:
        problem, (rotation, target) = self.problem, self._asked
        is_free = not (problem.costs or any(self._only))
        surely_exists = is_free and len(rotation) not in TOO_SMALL[target]
        with self._limits():
            if problem.target.k == 3 and surely_exists:
                oracle.require_size(rotation)
                edges, drawn = solve(problem, Means()).solution
                model = oracle.Model(sorted(edges), drawn or rotation)
                return self._descend(self.checked(model), timeout)
            least = oracle.optimum(*self._asked, timeout=timeout, **self._terms)
        if least:
            return self._confirmed(self.checked(least))
        if surely_exists:
            raise self._disagreement("finds no augmentation, but a triangulation is one")
        among = " among the allowed pairs" if problem.costs else ""
        refuted = f"Z3 refuted every choice of new edges{among}{self.restriction} for {target}"
        raise Infeasible(problem.scoped(refuted))

    def optima(self, timeout: float | None, drawings: bool) -> Iterator[Judgement]:
        """The time that the caller takes between two of them does not count."""
        deadline = Deadline(timeout)
        self._best = best = self.optimum(timeout)
        edges, count = best.solution.edges, 0
        models = oracle.all_up_to(
            *self._asked,
            self.size(edges),
            timeout=deadline.left(),
            drawings=drawings,
            **self._terms,
        )
        try:
            for model in models:
                count += 1
                if (found := self.checked(model)).total() != best.total():
                    raise self._disagreement("lists a solution that is not optimal", model.edges)
                yield found._replace(verdict=best.verdict)
        except oracle.OutOfTime:
            message = f"the oracle ran out of time after {counted(count, 'optimum', 'optima')}"
            bound = best.verdict.cost_bound if self.problem.costs else len(edges)
            raise Undecided(f"{message}; there may be more", bound or 0, best.result()) from None
        if not count:
            raise self._disagreement("misses its own optimum", edges)

    def improved(self, ours: Judgement, timeout: float | None) -> Judgement:
        """Try to settle whether the solver's answer is minimum. Failing that, keep the best."""
        try:
            return self._descend(ours, timeout)
        except (Undecided, InvalidInput) as error:
            best = self._best or ours
            why = "the oracle ran out of time" if isinstance(error, Undecided) else error
            return best.but(reason=f"{best.verdict.reason}; {why}")

    def decided(self, judgement: Judgement, timeout: float | None) -> Judgement:
        """Have Z3 say whether a feasible solution is minimum."""
        better = self._better_than(judgement, timeout)
        if better is None:
            return self._confirmed(judgement)
        judgement = judgement.against(better)
        edges = tuple(judgement.verdict.better.edges if judgement.verdict.better else ())
        return judgement.but(witness=Witness("not-minimum", edges=edges))

    def _descend(self, best: Judgement, timeout: float | None) -> Judgement:
        """Have Z3 beat a checked solution until it cannot. Its refutation assumes none of our
        bounds, so it is still a second opinion."""
        deadline = Deadline(timeout)
        while better := self._better_than(best, deadline.left()):
            best = better
            if self.problem.costs:  # then Z3 went straight to the least
                break
        return self._confirmed(best)

    def _better_than(self, known: Judgement, timeout: float | None) -> Judgement | None:
        self._best, size = known.better or known, self.size(known.solution.edges)
        with self._limits(f". The checker alone finds: {known.verdict.reason}"):
            if self.problem.costs:
                model = oracle.optimum(*self._asked, timeout=timeout, cost=self._weights)
                if model is None or self.size(model.edges) > self.size(self._best.solution.edges):
                    raise self._disagreement("misses a feasible solution", known.solution.edges)
            else:
                model = oracle.smaller(*self._asked, size, timeout=timeout)
        if model is None or self.size(model.edges) == size:
            return None
        better = self.checked(model)
        if known.verdict.minimum:
            raise self._disagreement("beats a minimum", model.edges)
        return better

    def refutation(self, edges: list[Pair] | None, timeout: float | None) -> str:
        """SMT-LIB that is unsatisfiable if nothing beats `edges`; for None, if nothing exists."""
        size = None if edges is None else self.size(edges)
        with self._limits():
            return oracle.refutation_smt2(*self._asked, size, timeout=timeout, **self._terms)

    def size(self, edges: list[Pair]) -> int:
        weights = self._weights
        return len(edges) if weights is None else sum(weights[min(e), max(e)] for e in edges)

    @cached_property
    def _whole(self) -> WholeCosts:
        if self.problem.costs and len(self.problem.graph.rotation) > _MOST_VERTICES_FOR_COSTS:
            raise InvalidInput(
                f"with costs, the oracle takes at most {_MOST_VERTICES_FOR_COSTS:,} vertices"
            )
        return WholeCosts.scaled(self.problem.allowed)

    @property
    def _weights(self) -> dict[Pair, int] | None:
        return self._whole.of if self.problem.costs else None

    @property
    def _terms(self) -> dict[str, Any]:
        return {"cost": self._weights, "only": self._only}

    @property
    def restriction(self) -> str:
        """The forced and the forbidden pairs, in words."""
        named = (self.problem.graph.named_edges(sorted(pairs)) for pairs in self._only)
        shown = (show_edges(pairs, _PAIRS_SHOWN, "as given") for pairs in named)
        parts = [
            f"{word} {text}" for word, text in zip(("with", "without"), shown, strict=True) if text
        ]
        return f" {' and '.join(parts)}" if parts else ""

    @contextmanager
    def _limits(self, known: str = "") -> Iterator[None]:
        try:
            yield
        except oracle.TooLarge as error:
            raise InvalidInput(str(error)) from None
        except InternalError:
            raise
        except RuntimeError as error:  # one of the oracle's checks on Z3 has failed
            raise contradiction(str(error), self.problem) from error
        except oracle.OutOfTime as error:
            found = filter(None, [self._best, self.checked(error.best) if error.best else None])
            self._best = best = min(found, key=Judgement.total, default=None)
            shown = (best or self._checked(Solution([]))).verdict
            costs = self.problem.costs
            lower = plain_bound(Fraction(error.lower, self._whole.scale))
            lower = max(lower, (shown.cost_bound or 0) if costs else shown.lower_bound)
            least = f"a cost of {lower}" if costs else counted(int(lower), "new edge")
            takes = f"it takes at least {least}" + (f", and at most {best.amount}" if best else "")
            message = f"the oracle ran out of time; {self.problem.scoped(takes)}{known}"
            raise Undecided(message, lower, best and best.result()) from None

    def _checked(self, solution: Solution) -> Judgement:
        proof = self._best.verdict._certificate if self._best else needed_certificate(self.problem)
        found = checked(self.problem, solution, proof)
        is_bounded = self._best and self._best.cost_bound.certificate and found.verdict.feasible
        return found.above(self._best.cost_bound) if self._best and is_bounded else found

    def checked(self, model: oracle.Model) -> Judgement:
        try:
            found = self._checked(Solution(model.edges, model.rotation))
        except RuntimeError:  # the checker's alarm for a solution below its own bound
            raise self._disagreement("beats the lower bound", model.edges) from None
        if not found.verdict.feasible:
            raise self._disagreement(f"has a model in which {found.verdict.reason}", model.edges)
        if not self._only.force <= {*model.edges} or self._only.forbid & {*model.edges}:
            raise self._disagreement("ignores a forced or a forbidden pair", model.edges)
        if any(self._only) and found.verdict.minimum is False:  # the fewest may be ruled out
            return found.but(minimum=None, witness=None, reason=found.claim(""))
        return found

    def _confirmed(self, best: Judgement) -> Judgement:
        """For a solution that the oracle could not beat."""
        verdict, edges, costs = best.verdict, best.solution.edges, self.problem.costs
        if verdict.minimum is False:
            raise self._disagreement(f"finds nothing better than {verdict.reason}", edges)
        refuted = "Z3 refuted every lower cost" if costs else f"Z3 refuted {len(edges) - 1}"
        refuted += f" among the solutions{self.restriction}" if any(self._only) else ""
        if verdict.minimum:
            return best.but(reason=f"{verdict.reason}; {refuted} as well") if edges else best
        bound = {"cost_bound": verdict.cost} if costs else {"lower_bound": len(edges)}
        return best.but(minimum=True, basis="z3", reason=best.claim(f"; {refuted}"), **bound)

    def _disagreement(self, what: str, edges: list[Pair] | None = None) -> InternalError:
        message = f"ORACLE AND CHECKER DISAGREE: the oracle {what}"
        weights = self._weights and [[*pair, weight] for pair, weight in self._weights.items()]
        return contradiction(message, self.problem, solution=edges, costs=weights)


def _restriction(graph: PlaneGraph, force: object, forbid: object) -> oracle.Restriction:
    only = oracle.Restriction(as_pairs(graph, force, "force"), as_pairs(graph, forbid, "forbid"))
    for u, v in sorted(only.force):
        if (u, v) in only.forbid or v in graph.rotation[u]:
            why = "is forbidden too" if (u, v) in only.forbid else "is an edge already"
            raise InvalidInput(f"the forced pair {show_edge(map(graph.name, (u, v)))} {why}")
    return only
