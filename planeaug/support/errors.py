"""The ways in which a call ends without a result. `Undecided` carries one, and is in the model."""

from typing import Any


class InvalidInput(ValueError):
    """The input is malformed, or is not a graph that the request applies to."""


class Infeasible(Exception):
    """No augmentation exists."""

    _certificate: dict[str, Any] | None = None  # where the checker has verified a proof of that


class InternalError(RuntimeError):
    """Two parts of planeaug contradict each other. That is a bug of ours, never a verdict."""
