"""Add the fewest edges to a plane graph to reach a connectivity target, and prove the answer."""

from . import structure
from .api import augment, check, optima, optimum, plan
from .model.annotations import GraphLike, ReadOptions, TargetName
from .model.graph import PlaneGraph
from .model.network import Network
from .model.result import Result, Undecided, Verdict, Witness
from .planning import Plan
from .reading.files import read, read_all
from .support.errors import Infeasible, InvalidInput
from .support.version import __version__ as __version__

__all__ = [
    "GraphLike",
    "Infeasible",
    "InvalidInput",
    "Network",
    "Plan",
    "PlaneGraph",
    "ReadOptions",
    "Result",
    "TargetName",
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
