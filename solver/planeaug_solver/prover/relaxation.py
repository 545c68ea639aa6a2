"""The linear programme, in HiGHS. It holds only the rows and the chords that have mattered."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from .chords import Array, Chords
from .duals import DIVISOR, Duals, in_units
from .rows import Block, Row, matrix_of
from .steps import OutOfSteps, Steps

TINY = 1e-6
_DEAREST = 10_000  # units; a greater cost is lowered to this, which keeps every bound valid
_ITERATIONS = 500  # between two looks at the steps, and at Ctrl-C
_PATIENCE = 8  # solutions in a row that a row or a chord may play no part in
_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "threads": 1,
    "simplex_iteration_limit": _ITERATIONS,
    "simplex_dual_edge_weight_strategy": 1,  # devex, whose weights cost nothing to set up again
    "simplex_strategy": 0,  # primal after new columns, dual after new rows
    "simplex_scale_strategy": 0,
}
_NONE = highspy.kHighsInf


class Estimate(NamedTuple):
    """A bound as floats show it, and the way to its exact form."""

    value: Fraction
    exact: Callable[[], Duals]


class Relaxation:
    """A row may fall short at a high price, so there is always a solution, and duals to price by.

    Floats hold too few digits for large costs. So the objective is what an exact sum of rows, the
    `base`, leaves of the costs, in some `unit`; a row of the base pays its factor for any surplus.
    That is the iterative refinement of Gleixner, Steffy and Wolter.

    block       the rows, with their coefficients for all chords
    is_off[r]   whether row r belongs to a branch that is not taken now
    held[j]     the chord of column j, or -1 where the column is the shortfall or surplus of a row
    is_barred   chords that may not enter
    x, y        the last solution, for all chords, and its duals
    """

    def __init__(self, chords: Chords, steps: Steps, unit: int) -> None:
        self.chords, self.steps = chords, steps
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self.highs.setOptionValue(name, value)
        self.block = Block([], matrix_of([], chords.count))
        self.least, self.y, self.x = np.zeros(0), np.zeros(0), np.zeros(chords.count)
        self.is_off, self.row_used = np.zeros(0, bool), np.zeros(0, int)
        self.held, self.column_used = np.zeros(0, int), np.zeros(0, int)
        self.shortfall, self.surplus = np.zeros(0, int), np.zeros(0, int)  # columns of each row
        self.is_barred = np.zeros(chords.count, bool)
        self.solutions, self.is_strained = 0, False
        self.noise = np.random.default_rng(0).random(chords.count)
        self.rebase(Duals(chords, self.block, []), unit)
        self.reduced = self.objective

    def rebase(self, base: Duals, unit: int) -> None:
        """The rows of the base must all be here, and switched on."""
        self.base, self.unit = base, unit
        factors = np.array([base.factor.get(row, 0) for row in self.block.rows], object)
        if len(new := np.flatnonzero((factors > 0) & (self.surplus < 0))):
            self.surplus[new] = self._add_singletons(new, -1, 0)
            self._set_sides(new)
        rows = np.flatnonzero(self.surplus >= 0)
        self._set_costs(self.surplus[rows], in_units(factors[rows], unit, _DEAREST))
        self.aim_at(in_units(base.reduced, unit, _DEAREST))

    def aim_at(self, objective: Array) -> None:
        self.objective, self._floor = objective, np.minimum(objective, 0).sum()
        columns = np.flatnonzero(self.held >= 0)
        self._set_costs(columns, objective[self.held[columns]])

    def add(self, block: Block) -> int:
        if not (count := len(block.rows)):
            return 0
        columns, first = np.flatnonzero(self.held >= 0), len(self.least)
        entries, least = block.matrix[:, self.held[columns]], block.least()
        starts, places = entries.indptr, columns[entries.indices].astype(np.int32)
        most = np.full(count, _NONE)
        self.highs.addRows(count, least, most, entries.nnz, starts, places, entries.data)
        matrix = sparse.vstack([self.block.matrix, block.matrix], format="csr")
        self.block = Block(self.block.rows + block.rows, matrix)
        shortfall = self._add_singletons(np.arange(first, first + count), 1, 2 * _DEAREST)
        self.shortfall = np.append(self.shortfall, shortfall)
        self.surplus = np.append(self.surplus, np.full(count, -1))
        self.least, self.y = np.append(self.least, least), np.append(self.y, np.zeros(count))
        self.is_off = np.append(self.is_off, np.zeros(count, bool))
        self.row_used = np.append(self.row_used, np.full(count, self.solutions))
        self.steps.spend(500 + 15 * count + block.matrix.nnz / 20 + matrix.nnz / 400)
        return count

    def admit(self, chords: Array) -> None:
        chords = np.setdiff1d(chords, self.held)
        self._add_columns(self.block.matrix[:, chords].tocsc(), self.objective[chords], 1, chords)
        self.steps.spend(300 + self.block.matrix.nnz / 300)

    def switch(self, rows: set[Row]) -> None:
        """Of the rows of branches, only these hold from now on."""
        is_off = np.array([row.is_branch and row not in rows for row in self.block.rows], bool)
        changed, self.is_off = np.flatnonzero(is_off != self.is_off), is_off
        self._set_sides(changed)

    def restrict(self, is_drawn: Array, is_barred: Array) -> None:
        """Fix some chords, which must have columns, at 1, and others at 0."""
        self.is_barred = is_barred
        columns = np.flatnonzero(self.held >= 0).astype(np.int32)
        low, high = is_drawn[self.held[columns]], ~is_barred[self.held[columns]]
        self.highs.changeColsBounds(len(columns), columns, low.astype(float), high.astype(float))

    @property
    def is_whole(self) -> bool:
        return bool((self.x[self.support] > 1 - TINY).all())

    @property
    def value(self) -> Fraction:
        """What the last solution costs, with its shortfall."""
        return self.base.value + self.unit * Fraction(self._objective_value - self._floor)

    def optimise(self) -> None:
        """Over all chords that are not barred."""
        self.solve()
        while self.price():
            self.solve()

    def solve(self) -> Estimate:
        """Over the chords that have columns. The estimate holds for all chords."""
        self._run()
        solution = self.highs.getSolution()
        self._objective_value = self.highs.getInfo().objective_function_value
        values, self.y = np.array(solution.col_value), np.array(solution.row_dual)
        self.y[self.is_off | (self.y < 0) & (self.surplus < 0) | (abs(self.y) < 1e-10)] = 0
        used = np.flatnonzero((values > TINY) & (self.held >= 0))
        self.x = np.zeros(self.chords.count)
        self.support = np.sort(self.held[used])
        self.x[self.held[used]] = values[used]
        tight = np.flatnonzero(self.y)
        matrix = self.block.matrix[tight]
        self.reduced = self.objective - matrix.T @ self.y[tight]
        self.is_short = bool((values[self.shortfall] > TINY).any())
        self.is_strained = self.is_short or bool((self.objective[self.support] >= _DEAREST).any())
        self.solutions += 1
        self.column_used[used] = self.solutions
        self.row_used[np.array(solution.row_value) < self.least + TINY] = self.solutions
        self.steps.spend(300 + len(values) / 4 + matrix.nnz / 200 + self.chords.count / 100)
        gain = self.y @ self.least + np.minimum(self.reduced, 0).sum() - self._floor
        exact = partial(_exact, self.chords, self.block, self.y, self.base, self.unit)
        return Estimate(self.base.value + self.unit * Fraction(gain), cache(exact))

    def price(self) -> bool:
        """Admit the best chord at each corner, of those that would lower the objective."""
        is_wanted = (self.reduced < -TINY / 4) & ~self.is_barred
        is_wanted[self.held[self.held >= 0]] = False
        if not len(wanted := np.flatnonzero(is_wanted)):
            return False
        self.steps.spend(len(wanted) / 20)
        if len(wanted) > 300:
            merit = self.reduced[wanted] + TINY * self.noise[wanted]
            low, high = self.chords.low[wanted], self.chords.high[wanted]
            best = np.full(len(self.chords.vertex), np.inf)
            np.minimum.at(best, low, merit)
            np.minimum.at(best, high, merit)
            wanted = wanted[(merit == best[low]) | (merit == best[high])]
        self.admit(wanted)
        return True

    def probe(self, chord: int) -> tuple[float, float]:
        """By how much the objective rises without a chord in use, and with all of it."""
        highs, column = self.highs, int(np.flatnonzero(self.held == chord)[0])
        rises = []
        for value in 0, 1:
            highs.changeColBounds(column, value, value)
            self._run()
            rises.append(highs.getInfo().objective_function_value - self._objective_value)
        highs.changeColBounds(column, 0, 1)
        return rises[0], rises[1]

    def tidy(self) -> None:
        """Drop the rows and chords that have long been idle, once there are many."""
        stale = self.solutions - _PATIENCE
        rows = ((self.row_used < stale) | self.is_off) & (self.surplus < 0)
        columns = (self.column_used < stale) & (self.held >= 0)
        if rows.sum() < 50 + len(rows) / 5 and columns.sum() < 2000 + len(columns) / 2:
            return
        basis, basic = self.highs.getBasis(), highspy.HighsBasisStatus.kBasic
        rows &= np.array([status == basic for status in basis.row_status])
        rows &= ~np.array([row.is_branch for row in self.block.rows])
        columns &= np.array([status != basic for status in basis.col_status])
        columns[self.shortfall[rows]] = True
        self.highs.deleteCols(columns.sum(), np.flatnonzero(columns).astype(np.int32))
        self.highs.deleteRows(rows.sum(), np.flatnonzero(rows).astype(np.int32))
        kept, place = np.flatnonzero(~rows), np.append(np.cumsum(~columns) - 1, -1)
        self.block, self.least, self.y = self.block.only(kept), self.least[kept], self.y[kept]
        self.is_off, self.row_used = self.is_off[kept], self.row_used[kept]
        self.shortfall, self.surplus = place[self.shortfall[kept]], place[self.surplus[kept]]
        self.held, self.column_used = self.held[~columns], self.column_used[~columns]

    def _run(self) -> None:
        """If HiGHS fails, it starts afresh once. After that, the proof ends with what it has."""
        highs, status, has_failed = self.highs, highspy.HighsModelStatus, False
        while True:
            highs.run()
            size = highs.getNumNz() + 10 * len(self.least)
            iterations = max(0, highs.getInfo().simplex_iteration_count)
            self.steps.spend(size / 10 + iterations * (10 + size / 500))
            if highs.getModelStatus() in (status.kOptimal, status.kModelEmpty):
                return
            if highs.getModelStatus() != status.kIterationLimit:
                if has_failed:
                    raise OutOfSteps
                has_failed = True
                highs.setOptionValue("threads", 0)  # the process may have fixed another number
                highs.clearSolver()

    def _add_singletons(self, rows: Array, sign: int, cost: float) -> Array:
        entries = matrix_of(list(rows[:, None]), len(self.block.rows), sign)
        self._add_columns(entries, np.full(len(rows), cost), _NONE, np.full(len(rows), -1))
        return np.arange(len(self.held) - len(rows), len(self.held))

    def _add_columns(
        self, entries: sparse.csc_array | sparse.csr_array, costs: Array, most: float, held: Array
    ) -> None:
        count, lines = len(held), (entries.nnz, entries.indptr, entries.indices, entries.data)
        self.highs.addCols(count, costs, np.zeros(count), np.full(count, most), *lines)
        self.held = np.append(self.held, held)
        self.column_used = np.append(self.column_used, np.full(count, self.solutions))

    def _set_costs(self, columns: Array, costs: Array) -> None:
        self.highs.changeColsCost(len(columns), columns.astype(np.int32), costs)

    def _set_sides(self, rows: Array) -> None:
        for r in rows.tolist():
            low, high = self.least[r], self.least[r] if self.surplus[r] >= 0 else _NONE
            self.highs.changeRowBounds(r, *((-_NONE, _NONE) if self.is_off[r] else (low, high)))


def _exact(chords: Chords, block: Block, y: Array, base: Duals, unit: int) -> Duals:
    changes = zip(block.rows, (y * DIVISOR).tolist(), strict=True)
    return Duals(chords, block, [base.factor.get(r, 0) + round(c) * unit for r, c in changes])
