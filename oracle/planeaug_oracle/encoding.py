"""The question "is there an augmentation below this size?" as commented lines of SMT-LIB."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from .chords import Chords, Costs, Pair, members
from .counting import Region, Split, find_regions
from .cuts import Cut, Target, demanded_cut, weak_cuts
from .smtlib import Arithmetic, Dialect, PseudoBoolean, any_of, ones

# Surplus ends are counted up to this many a cut. Counting fewer only weakens an implied bound.
SURPLUS_COUNTED = 2


class Encoding:
    """The constraints for one graph. `cuts` grows as models turn out to miss the target."""

    def __init__(
        self,
        chords: Chords,
        target: Target,
        cost: Costs | None,
        force: Iterable[Pair],
        check_time: Callable[[], None],
    ) -> None:
        self.chords = chords
        self.target = target
        self.force = sorted(force)
        self.weights = [1 if cost is None else cost[chord.pair] for chord in chords.all]
        self.names = [f"x{face}_{first}_{second}" for face, first, second, _ in chords.all]
        self.ways: dict[Pair, list[str]] = {}
        for name, chord in zip(self.names, chords.all, strict=True):
            self.ways.setdefault(chord.pair, []).append(name)
        weak = list(weak_cuts(chords.rotation, target, check_time))
        self.regions = find_regions(chords, target, weak, check_time)
        self.least_edges = sum(region.least for region in self.regions)
        self.cuts: dict[Cut, list[int]] = {}  # the chords across each cut
        for region in self.regions:
            for cut in region.cuts:
                self.cuts[cut] = chords.between([cut.side], cut.removed)

    def learn(self, found: Cut) -> Cut | None:
        """Record a cut that some model left too thin; return it unless it is known."""
        side, removed, _ = found
        beyond = (1 << len(self.chords.rotation)) - 1 ^ side ^ removed
        side = min(side, beyond, key=lambda vertices: (vertices.bit_count(), vertices))
        cut = demanded_cut(self.chords.rotation, self.target, side, removed)
        if cut in self.cuts:
            return None
        self.cuts[cut] = self.chords.between([side], removed)
        return cut

    def lines(self, dialect: Dialect, size: int | None, unit: int = 1) -> Iterator[str]:
        """Yield constraints that all augmentations below `size` meet, costs in whole `unit`s."""
        yield "\n; 1. Chords. xF_I_J draws a new edge between corners I and J of face F."
        for face, walk in enumerate(self.chords.faces):
            yield f"; face {face} has its corners at: {_listed(c.vertex for c in walk)}"
        for name, (_, _, _, (u, v)) in zip(self.names, self.chords.all, strict=True):
            yield f"{dialect.declare_counted(name)} ; {u}-{v}"
        yield "\n; 2. The result is simple: each pair of vertices is joined at most once."
        yield from self._simple(dialect)
        yield "\n; 3. No two chords cross. pF_I_J: a chord from corner I ends past corner J."
        yield "; qF_I_J: a chord from a corner strictly between I and J ends past J."
        if self.chords.is_embedded:
            yield from self._no_crossing()
        yield "\n; 4. Connectivity: enough new edges leave each of these sets of vertices."
        yield from self._connected(dialect)
        if size is None:
            return
        yield "\n; 5. The budget."
        budget = self.total_below(dialect, size, unit)
        if isinstance(dialect, Arithmetic):
            yield from self._budget_or_shortfall(dialect, budget)
        else:
            yield f"(assert {budget})"
            yield from self._implied_counts(dialect, size - 1)

    def relaxation(self) -> Iterator[str]:
        """Yield parts 4 and 5 alone, where a chord may be drawn any number of times.

        `unsat` proves that it takes `least_edges` edges, and that each region holds its least.
        """
        dialect = Arithmetic()
        yield from map(dialect.declare_count, self.names)
        yield from self._connected(dialect)
        fewer = dialect.at_most(ones(self.names), self.least_edges - 1)
        yield from self._budget_or_shortfall(dialect, fewer)

    def total_below(self, dialect: Dialect, size: int, unit: int) -> str:
        """The budget in whole units. Rounding each term down keeps every cheaper choice in."""
        weights = (min(weight, size) // unit for weight in self.weights)
        return dialect.at_most(list(zip(weights, self.names, strict=True)), (size - 1) // unit)

    def not_all(self, chosen: Iterable[int]) -> str:
        """Rule out chords that cannot go together, whichever free ones go with them."""
        paid = self._named(number for number in chosen if self.weights[number])
        return f"(assert {any_of([f'(not {name})' for name in paid])})"

    def other_than(self, chosen: Sequence[int], drawings: bool) -> str:
        """Rule out these chords or, unless `drawings` count, any way to join the same pairs. A
        larger set is over the budget anyway, unless it adds only free chords."""
        pairs = {self.chords.all[number].pair for number in chosen}
        used = (
            [[name] for name in self._named(chosen)]
            if drawings
            else map(self.ways.get, sorted(pairs))
        )
        dropped = [f"(not {any_of(names or [])})" for names in used]
        free = (number for number, weight in enumerate(self.weights) if not weight)
        added = self._named(number for number in free if self.chords.all[number].pair not in pairs)
        return f"(assert {any_of([*dropped, *added])})"

    def cut_line(self, dialect: Dialect, cut: Cut) -> str:
        enough = dialect.at_least(self._named(self.cuts[cut]), cut.need)
        without = f", without {{{_listed(members(cut.removed))}}}," if cut.removed else ""
        return f"; {{{_listed(members(cut.side))}}}{without} needs {cut.need}\n(assert {enough})"

    def _split_line(self, dialect: Dialect, split: Split) -> str:
        joining = self.chords.between(split.parts, 1 << split.vertex)
        need = len(split.parts) - 1
        parts = " ".join(f"{{{_listed(members(part))}}}" for part in split.parts)
        enough = dialect.at_least(self._named(joining), need)
        return f"; joining {parts}, without {{{split.vertex}}}, needs {need}\n(assert {enough})"

    def _connected(self, dialect: Dialect) -> Iterator[str]:
        if self.target.by_vertices and len(self.chords.rotation) <= self.target.k:
            yield f"(assert (> {len(self.chords.rotation)} {self.target.k})) ; too few vertices"
        for cut in self.cuts:
            yield self.cut_line(dialect, cut)
        for region in self.regions:
            for split in region.splits:
                yield self._split_line(dialect, split)

    def _named(self, numbers: Iterable[int]) -> list[str]:
        return [self.names[number] for number in numbers]

    def _simple(self, dialect: Dialect) -> Iterator[str]:
        for u, v in self.force:
            yield f"(assert {any_of(self.ways.get((u, v), []))}) ; {u}-{v} is forced"
        for (u, v), names in self.ways.items():
            if len(names) > 1:
                yield f"(assert {dialect.at_most(ones(names), 1)}) ; {u}-{v}"

    def _no_crossing(self) -> Iterator[str]:
        """Forbid chords (i, j) and (a, b) with i < a < j < b, in O(1) clauses a pair of corners.

        A helper variable with one reason to be true is replaced by that reason.
        """
        drawn: dict[int, dict[Pair, str]] = {}
        for name, (face, first, second, _) in zip(self.names, self.chords.all, strict=True):
            drawn.setdefault(face, {})[first, second] = name
        for face, chord in drawn.items():
            length = len(self.chords.faces[face])
            past: list[str | None] = [None] * length  # past[i] stands for pF_i_j
            for j in range(length - 2, 1, -1):
                escapes: str | None = None  # stands for qF_i_j
                for i in range(j - 1, 0, -1):
                    past[i], line = _either(f"p{face}_{i}_{j}", past[i], chord.get((i, j + 1)))
                    yield from line
                    escapes, line = _either(f"q{face}_{i - 1}_{j}", escapes, past[i])
                    yield from line
                    if escapes and (i - 1, j) in chord:
                        yield f"(assert (or (not {chord[i - 1, j]}) (not {escapes})))"

    def _budget_or_shortfall(self, dialect: Arithmetic, budget: str) -> Iterator[str]:
        """Make the solver prove the regions' counts, where asserting them would ask for trust."""
        yield "; The first alternative is the budget. The others only weaken the assertion;"
        yield "; refuting them teaches a solver how many edges some faces must hold."
        alternatives = [budget]
        for region in self.regions:
            if region.least:
                short = dialect.at_most(ones(self._named(region.chords)), region.least - 1)
                alternatives.append(f"\n  {short}")
        yield f"(assert {any_of(alternatives)})"

    def _implied_counts(self, dialect: PseudoBoolean, budget: int) -> Iterator[str]:
        """Bound each region's edges, and the edge ends that its cuts do not use up.

        sR_C_K says that cut C of region R gets K ends more than it needs.
        """
        slack = budget - self.least_edges
        all_spare: list[tuple[int, str]] = []
        for number, region in enumerate(self.regions):
            most = region.least + slack
            yield f"(assert {dialect.at_most(ones(self._named(region.chords)), most)})"
            spare = self._idle_ends(region)
            for index, cut in enumerate(region.cuts):
                for surplus in range(1, SURPLUS_COUNTED + 1):
                    name = f"s{number}_{index}_{surplus}"
                    fewer = dialect.at_most(
                        ones(self._named(self.cuts[cut])), cut.need + surplus - 1
                    )
                    yield f"{dialect.declare_counted(name)} (assert {any_of([name, fewer])})"
                    spare.append((1, name))
            yield f"(assert {dialect.at_most(spare, 2 * most - region.ends)})"
            all_spare += spare
        if slack:
            ends = sum(region.ends for region in self.regions)
            yield f"(assert {dialect.at_most(all_spare, 2 * budget - ends)})"

    def _idle_ends(self, region: Region) -> list[tuple[int, str]]:
        """Weigh each chord by the number of its ends that serve none of the region's cuts."""
        served = Counter(number for cut in region.cuts for number in self.cuts[cut])
        return [(2 - served[c], self.names[c]) for c in region.chords if served[c] < 2]


def _either(name: str, first: str | None, second: str | None) -> tuple[str | None, list[str]]:
    """Return a variable that is true whenever `first` or `second` is, and lines to make it so."""
    if first is None or second is None:
        return first or second, []
    return name, [
        f"(declare-const {name} Bool) "
        f"(assert (or (not {first}) {name})) (assert (or (not {second}) {name}))"
    ]


def _listed(numbers: Iterable[int]) -> str:
    return " ".join(map(str, numbers))
