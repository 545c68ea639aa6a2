"""Exact augmentation of plane graphs from the definitions alone, with Z3.

A graph is a validated rotation: the neighbours of each vertex 0..n-1, clockwise, of a simple
connected plane graph. docs/oracle.md explains the encoding.
"""

from .chords import Restriction, require_size
from .outcomes import Model, OutOfTime, TooLarge
from .pairs import require_few_vertices
from .search import all_up_to, optimum, planar_optimum_below, refutation_smt2, smaller

__all__ = [
    "Model",
    "OutOfTime",
    "Restriction",
    "TooLarge",
    "all_up_to",
    "optimum",
    "planar_optimum_below",
    "refutation_smt2",
    "require_few_vertices",
    "require_size",
    "smaller",
]
