"""Add the fewest edges to a plane graph to reach a connectivity target, and prove the answer."""

from . import structure
from .api import augment, check, optima, optimum, plan
from .model.result import Result, Undecided, Verdict, Witness
from .reading.files import read, read_all
from .support.errors import Infeasible, InvalidInput
from .support.version import __version__ as __version__

__all__ = [
    "Infeasible",
    "InvalidInput",
    "Result",
    "Undecided",
    "Verdict",
    "Witness",
    "augment",
    "check",
    "optima",
    "optimum",
    "plan",
    "read",
    "read_all",
    "structure",
]
