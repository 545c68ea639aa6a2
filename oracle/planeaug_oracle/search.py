"""The oracle's questions, each a series of plain satisfiability calls."""

import heapq
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import TypeVar

from .chords import ANY_PAIRS, Chords, Costs, Restriction, Rotation
from .cuts import TARGETS, Cut, weak_cuts
from .encoding import Encoding
from .engine import Engine, Solver, Stopped
from .outcomes import Model, OutOfTime
from .pairs import Pairs
from .smtlib import Arithmetic, Dialect, PseudoBoolean

Answer = TypeVar("Answer")

CUTS_PER_ROUND = 30
# With more chords than this, any augmentation is sought first, to have one to show at a time-out.
FEW_CHORDS = 300
# Long numerals slow Z3 down, and the exact value of a float has sixteen digits. So costs are
# rounded down to steps of the budget, until this has let too many dear models through.
COST_STEPS = 2_000
NEAR_MISSES = 50


def optimum(
    rotation: Rotation,
    target: str,
    *,
    timeout: float | None = None,
    cost: Costs | None = None,
    only: Restriction = ANY_PAIRS,
) -> Model | None:
    """Return an augmentation with the fewest edges, or None if there is no augmentation.

    `cost` maps the allowed pairs u < v to non-negative integers. With it, the total is least
    and no edge of the answer can be left out, unless it is forced. Raises OutOfTime after
    `timeout` seconds, and TooLarge at once.
    """
    search = _Search(rotation, target, cost, timeout, only)
    search.run(search.minimise)
    return search.best_model()


def all_up_to(
    rotation: Rotation,
    target: str,
    least: int,
    *,
    timeout: float | None = None,
    cost: Costs | None = None,
    only: Restriction = ANY_PAIRS,
    drawings: bool = False,
) -> Iterator[Model]:
    """Yield each set of edges, or each of their `drawings`, that attains the optimum `least`.

    They are sought in batches that double. Raises OutOfTime once those have taken `timeout`
    seconds, after yielding all that was found.
    """
    found: list[list[int]] = []
    while True:
        start, known = time.monotonic(), len(found)
        search = _Search(rotation, target, cost, timeout, only)
        late = None
        try:
            search.run(partial(search.find_more, least + 1, found, known + 1, drawings))
        except OutOfTime:
            late = OutOfTime(least, None)
        timeout = timeout and timeout - (time.monotonic() - start)
        yield from map(search.chords.draw, found[known:])
        if late:
            raise late
        if len(found) - known <= known:
            return


def smaller(
    rotation: Rotation, target: str, size: int, *, timeout: float | None = None
) -> Model | None:
    """Return an augmentation with fewer than `size` edges, or None if there is none."""
    search = _Search(rotation, target, None, timeout)
    search.run(lambda: search.find_below(size))
    return search.best_model()


def planar_optimum_below(
    graph: Rotation, target: str, size: int, *, timeout: float | None = None
) -> Model | None:
    """Return the fewest edges that keep `graph` planar, or None if it takes `size` or more.

    The order of the neighbours is ignored, and the model brings an embedding of its own.
    """
    search = _Search(graph, target, None, timeout, kind=Pairs)
    search.run(lambda: search.descend(size))
    return search.best_model()


def refutation_smt2(
    rotation: Rotation,
    target: str,
    size: int | None,
    *,
    timeout: float | None = None,
    cost: Costs | None = None,
    only: Restriction = ANY_PAIRS,
) -> str:
    """Return standard SMT-LIB that is unsatisfiable exactly if no augmentation is below `size`.

    `size` counts edges, or their total `cost`; None asks for any augmentation at all. The
    question is decided first, to learn which cuts the text has to state.
    """
    search = _Search(rotation, target, cost, timeout, only)
    return search.run(lambda: search.export(size))


class _Search:
    """Invariant: no augmentation is below `lower`, and the chords `best` are an augmentation."""

    def __init__(
        self,
        rotation: Rotation,
        target: str,
        cost: Costs | None,
        timeout: float | None,
        only: Restriction = ANY_PAIRS,
        kind: type[Chords] = Chords,
    ) -> None:
        if target not in TARGETS:
            raise ValueError(f"unknown target {target!r}; choose from {', '.join(TARGETS)}")
        deadline = None if timeout is None else time.monotonic() + timeout
        self.chords = kind(rotation, cost, only.forbid)
        self.force = only.force
        self.engine = Engine(deadline)
        self.target = TARGETS[target]
        self.cost = cost
        self.counts_proved = False
        self.lower = 0
        self.best: list[int] | None = None
        self.obstacles: list[list[int]] = []

    @cached_property
    def encoding(self) -> Encoding:
        return Encoding(self.chords, self.target, self.cost, self.force, self.engine.check_time)

    def run(self, work: Callable[[], Answer]) -> Answer:
        try:
            return self.engine.run(work)
        except Stopped:
            raise OutOfTime(self.lower, self.best_model()) from None

    def best_model(self) -> Model | None:
        return None if self.best is None else self.chords.draw(self.best)

    def total(self, chosen: Sequence[int] | None) -> int:
        return sum(self.encoding.weights[number] for number in chosen or ())

    def minimise(self) -> None:
        self.prove_counts()
        bound_first = self.cost is None and len(self.chords.all) <= FEW_CHORDS
        if bound_first and self.find_below(self.lower + 1):
            return
        if not self.find_below(None):
            return
        while self.lower < (upper := self.total(self.best)):
            if self.cost is None:
                self.find_below(self.lower + 1)
            elif self.find_below(upper) and self.lower < (upper := self.total(self.best)):
                self.find_below((self.lower + upper + 1) // 2)

    def descend(self, size: int) -> None:
        while self.find_below(size):
            size = self.total(self.best)

    def prove_counts(self) -> None:
        """Have Z3 refute one edge fewer than the counts promise, and prove each of them."""
        least = self.encoding.least_edges
        if least and not self.counts_proved:
            solver = Solver(self.engine)
            solver.add(self.encoding.relaxation())
            if solver.satisfiable():
                raise RuntimeError("the oracle's counts do not follow from its cuts")
            self.counts_proved = True
            self.lower = least * min(self.encoding.weights, default=1)

    def find_below(self, size: int | None) -> bool:
        """Decide whether an augmentation is below `size`, and move `best` or `lower` to match."""
        self.prove_counts()
        if size is not None and size <= self.lower:
            return False
        chosen = next(self.augmentations_below(size, [], False), None)
        if chosen is not None:
            self.best = chosen
            self.drop_needless(chosen)
        elif size is not None:
            self.lower = size
        return chosen is not None

    def find_more(self, size: int, found: list[list[int]], most: int, drawings: bool) -> None:
        self.prove_counts()
        for chosen in islice(self.augmentations_below(size, found, drawings), most):
            found += [chosen]  # one by one, as time may run out

    def augmentations_below(
        self, size: int | None, known: list[list[int]], drawings: bool
    ) -> Iterator[list[int]]:
        """Ask Z3, and tell it what is wrong with each model, until none is left."""
        encoding = self.encoding
        dialect: Dialect = PseudoBoolean() if self.cost is None or size is None else Arithmetic()
        unit = 1 if self.cost is None or size is None else size // COST_STEPS + 1
        solver = Solver(self.engine, encoding.names)
        solver.add(encoding.lines(dialect, size, unit))
        solver.add(map(encoding.not_all, self.obstacles))
        solver.add(encoding.other_than(chosen, drawings) for chosen in known)
        near_misses = 0
        while solver.satisfiable():
            chosen = solver.true_variables()
            if size is not None and self.total(chosen) >= size:
                near_misses += 1
                if unit == 1 or near_misses > NEAR_MISSES:
                    raise RuntimeError("Z3 returned a model that is over its budget")
                solver.add([encoding.not_all(chosen)])
                if near_misses == NEAR_MISSES:
                    solver.add([f"(assert {encoding.total_below(dialect, size, 1)})"])
            elif missed := self.missed_cuts(chosen):
                learnt = [cut for cut in map(encoding.learn, missed) if cut]
                if not learnt:
                    raise RuntimeError("Z3 returned a model that violates a cut it was given")
                solver.add(encoding.cut_line(dialect, cut) for cut in learnt)
            elif obstacles := self.chords.obstacles(chosen, self.engine.check_time):
                self.obstacles += obstacles
                solver.add(map(encoding.not_all, obstacles))
            else:
                yield chosen
                solver.add([encoding.other_than(chosen, drawings)])

    def missed_cuts(self, chosen: Sequence[int]) -> list[Cut]:
        """Return the thinnest cuts that the chords leave too thin, small sides first."""
        graph = self.chords.neighbours_with(chosen)

        def rank(cut: Cut) -> tuple[int, int]:
            inside = cut.side.bit_count()
            return -cut.need, min(inside, len(graph) - inside - cut.removed.bit_count())

        cuts = weak_cuts(graph, self.target, self.engine.check_time)
        return heapq.nsmallest(CUTS_PER_ROUND, cuts, key=rank)

    def drop_needless(self, chosen: list[int]) -> None:
        for number in sorted(chosen, key=lambda number: -self.encoding.weights[number]):
            self.engine.check_time()
            rest = [other for other in chosen if other != number]
            graph = self.chords.neighbours_with(rest)
            is_forced = self.chords.all[number].pair in self.force
            if not is_forced and not any(weak_cuts(graph, self.target, self.engine.check_time)):
                self.best = chosen = rest

    def export(self, size: int | None) -> str:
        self.find_below(size)
        return "\n".join(
            ["(set-logic QF_LIA)", *self.encoding.lines(Arithmetic(), size), "(check-sat)\n"]
        )
