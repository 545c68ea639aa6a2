"""Decide whether an augmentation of a plane graph is feasible, and whether it is minimum.

It uses the standard library only. docs/checker.md explains its tests and bounds.

>>> path = Plane([[1], [0, 2], [1]])
>>> verdict = check(path, [(0, 2)], [[1, 2], [0, 2], [1, 0]], "2-edge")
>>> verdict.feasible, verdict.minimum
(True, True)
"""

from contextlib import suppress
from importlib import import_module

with suppress(ImportError):  # the same sources, compiled; see docs/development.md
    import_module("._compiled", __name__)

from .bounds import Bound, lower_bound
from .connectivity import TARGETS, Witness
from .costs import cost_bound
from .plane import InvalidGraph, Plane
from .verdict import Verdict, check

__all__ = [
    "TARGETS",
    "Bound",
    "InvalidGraph",
    "Plane",
    "Verdict",
    "Witness",
    "check",
    "cost_bound",
    "lower_bound",
]
