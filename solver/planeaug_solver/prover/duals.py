"""Lower bounds in exact arithmetic. Any natural factors give a valid one, so floats do no harm."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .chords import Array, Chords
from .rows import Block, Terms

DIVISOR = 5040 << 16  # factors are multiples of its inverse, which small fractions are too
_LIMB = 36  # bits; sums of so many times a coefficient fit into 64


class Leaf(NamedTuple):
    """A sum of rows, over a divisor, and the bound that it shows."""

    terms: Terms
    divisor: int
    bound: int


class Duals:
    """Factors for some rows. Costs and bounds are all multiplied by `DIVISOR`.

    reduced[c]  the cost of chord c less its coefficient in the sum
    value       what the sum shows: its right side, and each reduced cost that is negative
    """

    def __init__(self, chords: Chords, block: Block, factors: list[int]) -> None:
        used = [r for r, factor in enumerate(factors) if factor > 0]
        rows, matrix = block.only(np.array(used, int))
        factors = [factors[r] for r in used]
        self.factor = dict(zip(rows, factors, strict=True))
        bits = max(factors, default=0).bit_length()
        self.reduced: Array = chords.cost * DIVISOR
        for shift in range(0, bits, _LIMB):
            limbs = np.array([(factor >> shift) % (1 << _LIMB) for factor in factors])
            form = matrix.T @ limbs
            self.reduced = self.reduced - (form.astype(object) << shift if shift else form)
        least = sum(row.least * factor for row, factor in self.factor.items())
        self.value = Fraction(least + sum(self.reduced[self.reduced < 0].tolist()), DIVISOR)

    def leaf(self) -> Leaf:
        common = math.gcd(DIVISOR, *self.factor.values())
        terms = [(row, factor // common) for row, factor in self.factor.items()]
        return Leaf(terms, DIVISOR // common, math.ceil(self.value))


def in_units(amounts: Array, unit: int, limit: int) -> Array:
    """Multiples of 1/DIVISOR as floats, of which none is beyond the limit."""
    unit *= DIVISOR
    if (limit * unit) >> 62:
        amounts = amounts.astype(object)
    floats: Array = (np.clip(amounts, -limit * unit, limit * unit) / unit).astype(float)
    return floats
