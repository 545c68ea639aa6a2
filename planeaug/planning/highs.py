"""Solving one programme with HiGHS: fewest bridges left first, then least cost."""

import signal
import threading
import time
from typing import NamedTuple

import highspy
import numpy as np

from planeaug.model.arrays import Floats
from planeaug.support.errors import InternalError

from .model import COUNTER, EXCUSE, LINK, Model

_Status = highspy.HighsModelStatus
_INFEASIBLE = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)  # no cost is negative
_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "parallel": "off",
    "presolve_rule_off": 1 << 15,  # probing, which on a radial feeder took nine tenths of the time
}


class Answer(NamedTuple):
    """Every solution leaves `left` bridges or more, and if no more, costs at least `bound`.

    `values` attain both if `finished`. Otherwise they are the best found, if any.
    """

    values: Floats | None
    left: int
    bound: float
    finished: bool


def relaxation(model: Model, deadline: float) -> Floats | None:
    """The optimum in fractions with no bridge left, or None if none was found."""
    answer = _run(model, model.cost, 0, deadline, integral=False)
    return answer.values if answer and answer.finished else None


def optimum(model: Model, left: int, deadline: float) -> Answer:
    """Every solution is known to leave `left` bridges or more."""
    if answer := _run(model, model.cost, left, deadline):
        return answer
    excuses = (model.kind == EXCUSE).astype(float)
    fewest = _run(model, excuses, int(excuses.sum()), deadline)
    if fewest and not fewest.finished:
        return Answer(fewest.values, left + 1, 0.0, False)
    answer = fewest and _run(model, model.cost, round(fewest.bound), deadline)
    if not fewest or not answer:
        raise InternalError("HiGHS calls a programme infeasible that has a solution")
    return answer if answer.values is not None else answer._replace(values=fewest.values)


def _run(
    model: Model, cost: Floats, left: int, deadline: float, integral: bool = True
) -> Answer | None:
    """Minimise `cost`, leaving at most `left` bridges. None means that this is impossible."""
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        return Answer(None, left, 0.0, False)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {**_OPTIONS, "time_limit": seconds}.items():
        highs.setOptionValue(name, value)
    highs.passModel(_programme(model, cost, left, integral))
    if left:
        excuses = np.flatnonzero(model.kind == EXCUSE).astype(np.int32)
        highs.addRow(0, left, len(excuses), excuses, np.ones(len(excuses)))
    _run_interruptibly(highs)
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in _INFEASIBLE:
        return None
    if status not in (_Status.kOptimal, _Status.kTimeLimit):
        raise InternalError(f"HiGHS ended with the status {highs.modelStatusToString(status)!r}")
    solution = highs.getSolution()
    values = np.array(solution.col_value) if solution.value_valid else None
    finished = status == _Status.kOptimal
    bound = info.objective_function_value if finished else max(0.0, info.mip_dual_bound)
    return Answer(values, left, bound, finished)


def _run_interruptibly(highs: highspy.Highs) -> None:
    """Let Ctrl-C stop the search. Python handles signals only in a callback, and HiGHS would
    swallow an exception from there, so the signal is noted and raised afterwards."""
    in_main = threading.current_thread() is threading.main_thread()
    if not in_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        highs.run()
        return
    pressed: list[int] = []
    highs.cbMipInterrupt.subscribe(  # highspy 1.8 lacks `event.interrupt`
        lambda event: setattr(event.data_in, "user_interrupt", bool(pressed))
    )
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        highs.run()
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if pressed:
        raise KeyboardInterrupt


def _programme(model: Model, cost: Floats, left: int, integral: bool) -> highspy.HighsLp:
    programme = highspy.HighsLp()
    programme.num_row_, programme.num_col_ = model.matrix.shape
    programme.row_lower_, programme.row_upper_ = model.lower, model.upper
    programme.col_cost_, programme.col_lower_ = cost, np.zeros(len(cost))
    programme.col_upper_ = np.select(
        [model.kind == LINK, model.kind == COUNTER], [1.0, np.inf], min(left, 1)
    )
    programme.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    programme.a_matrix_.start_ = model.matrix.indptr
    programme.a_matrix_.index_ = model.matrix.indices
    programme.a_matrix_.value_ = model.matrix.data
    if integral:
        programme.integrality_ = [highspy.HighsVarType.kInteger] * len(cost)
    return programme
