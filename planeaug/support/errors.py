"""The ways in which a call ends without a result. `Undecided` carries one, and is in the model."""

import errno
import re
from typing import Any

_EXHAUSTED = errno.ENOSPC, errno.EDQUOT, errno.EMFILE, errno.ENFILE, errno.EAGAIN, errno.EIO
# How the loader, Python's threads, Z3 and C++ libraries say that memory has run out.
_NO_MEMORY = r"failed to map segment|can't start new thread|out of memory|allocate memory|bad_alloc"


class InvalidInput(ValueError):
    """The input is malformed, or is not a graph that the request applies to."""


class Infeasible(Exception):
    """No augmentation exists."""

    _certificate: dict[str, Any] | None = None  # where the checker has verified a proof of that


class InternalError(RuntimeError):
    """Two parts of planeaug contradict each other. That is a bug of ours, never a verdict."""


def fault_of_machine(error: BaseException | None) -> str | None:
    """What the machine lacked, if that is behind the error."""
    while error:
        if isinstance(error, MemoryError) or re.search(_NO_MEMORY, str(error)):
            return "the machine has run out of memory"
        if isinstance(error, OSError) and error.errno in _EXHAUSTED:
            return f"the system reports: {error.strerror}"
        error = error.__cause__ or error.__context__
    return None
