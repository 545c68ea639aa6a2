"""Exit codes."""

from collections.abc import Iterable

from planeaug.model.result import Undecided, Verdict
from planeaug.support.errors import Infeasible, InvalidInput

YES, NO, BAD_INPUT, UNDECIDED, BUG = 0, 1, 2, 3, 70
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def exit_code(outcome: Verdict | InvalidInput | Infeasible | Undecided) -> int:
    if isinstance(outcome, Verdict):
        return YES if outcome else NO if outcome.minimum is False else UNDECIDED
    if isinstance(outcome, InvalidInput):
        return BAD_INPUT
    return NO if isinstance(outcome, Infeasible) else UNDECIDED


def gravest(codes: Iterable[int]) -> int:
    """The exit code for many graphs."""
    return max(codes, key=(YES, UNDECIDED, NO, BAD_INPUT).index, default=YES)
