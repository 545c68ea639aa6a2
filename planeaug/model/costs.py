"""Costs of new edges, as the caller gives them, checked and on vertex numbers."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from numbers import Integral, Rational, Real
from typing import Any, NamedTuple

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_edge, show_value

from .graph import Pair, PlaneGraph, edges_of, is_ordered

Number = int | float | Fraction
Cost = Mapping[Any, Any] | Callable[[Any, Any], Any]

_LARGEST = 10**150  # with the smallest, keeps exact sums short and their floats finite
_SMALLEST = Fraction(1, _LARGEST)
_MOST_VERTICES_FOR_FUNCTION = 2_000
_MOST_PAIRS = 10_000_000


class Costs:
    """A mapping lists the allowed pairs. A function is asked once for each pair that matters."""

    def __init__(self, graph: PlaneGraph, cost: Cost) -> None:
        self._graph = graph
        self._known: dict[Pair, Number | None] = {}
        self._function = None
        if isinstance(cost, Mapping):
            for pair, value in cost.items():
                self._enter(pair, value)
        elif callable(cost):
            self._function = cost
        else:
            raise InvalidInput(
                f"cost is a mapping from pairs to numbers, or a function, not {show_value(cost)}"
            )
        self._partners: defaultdict[int, set[int]] = defaultdict(set)
        for u, v in self._known:
            self._partners[u].add(v)

    def of(self, u: int, v: int) -> Number | None:
        """The cost of the pair u < v, or None if it is forbidden."""
        if self._function and (u, v) not in self._known:
            names = self._graph.name(u), self._graph.name(v)
            self._known[u, v] = as_cost(self._function(*names), f"the cost of {show_edge(names)}")
        return self._known.get((u, v))

    def among(self, vertices: Iterable[int]) -> dict[Pair, Number]:
        """The allowed pairs u < v of these vertices that are not edges already."""
        present = set(vertices)
        if self._function and len(present) > _MOST_VERTICES_FOR_FUNCTION:
            raise InvalidInput(
                f"a face has {len(present):,} vertices, and a cost function is asked about all "
                f"pairs of at most {_MOST_VERTICES_FOR_FUNCTION:,}; give a mapping instead"
            )
        pairs: Iterable[Pair] = combinations(sorted(present), 2)
        if not self._function:
            # An intersection scans the smaller set, so a hub on many faces costs little on each.
            pairs = sorted((u, v) for u in present for v in self._partners[u] & present)
        return {
            pair: cost
            for pair in pairs
            if pair not in self._edges and (cost := self.of(*pair)) is not None
        }

    def require_few_pairs(self, faces: Iterable[Sized]) -> None:
        """Before a function is asked about all faces."""
        if self._function and sum(math.comb(len(face), 2) for face in faces) > _MOST_PAIRS:
            raise InvalidInput(
                f"the faces have over {_MOST_PAIRS:,} pairs of corners, which is too many to ask "
                "a cost function about; give a mapping instead"
            )

    @cached_property
    def _edges(self) -> set[Pair]:
        return set(edges_of(self._graph.rotation))

    def _enter(self, pair: Any, value: object) -> None:
        if not (is_ordered(pair) or isinstance(pair, Set)) or len(pair) != 2:
            raise InvalidInput(f"a cost belongs to a pair of vertices, not {show_value(pair)}")
        place = f"the cost of {show_edge(pair)}"
        ends = []
        for name in pair:
            if (vertex := self._graph.index.find(name)) is None:
                raise InvalidInput(f"{place} names {show_value(name)}, which is not a vertex")
            ends.append(vertex)
        u, v = sorted(ends)
        cost = as_cost(value, place)
        if u != v and self._known.setdefault((u, v), cost) != cost:
            raise InvalidInput(f"{place} is given twice, with different values")


def as_cost(value: Any, place: str) -> Number | None:
    """A non-negative number, unrounded. None and infinity forbid the pair."""
    if type(value) in (int, float) and 1e-100 < value < 1e100:  # the usual case, without Fractions
        return value  # type: ignore[no-any-return]
    if value is None:
        return None
    is_number = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    if not is_number or (value.is_nan() if isinstance(value, Decimal) else value != value):
        raise InvalidInput(f"{place} is {show_value(value)}, which is not a number")
    if value == math.inf:
        return None
    exact: Any = value
    if not isinstance(value, Decimal):
        exact = int(value) if isinstance(value, Integral) else value
        exact = exact if isinstance(exact, Rational) else float(exact)
    if exact < 0:
        raise InvalidInput(f"{place} is negative")
    if exact and not _SMALLEST <= exact <= _LARGEST:
        raise InvalidInput(f"{place} is neither 0 nor between 1e-150 and 1e150")
    return exact if isinstance(exact, int | float) else Fraction(exact)


class WholeCosts(NamedTuple):
    """Costs times `scale`, rounded down unless they are `exact`."""

    of: dict[Pair, int]
    scale: int
    exact: bool

    @classmethod
    def scaled(cls, costs: Mapping[Pair, Number], greatest_scale: float = math.inf) -> "WholeCosts":
        ratios = {pair: cost.as_integer_ratio() for pair, cost in costs.items()}
        scale, exact = 1, True
        for denominator in {denominator for _, denominator in ratios.values()}:
            if (scale := math.lcm(scale, denominator)) > greatest_scale:
                scale, exact = int(greatest_scale), False
                break
        return cls({pair: a * scale // b for pair, (a, b) in ratios.items()}, scale, exact)


def plain_bound(bound: Fraction) -> int | float:
    """A lower bound must not be rounded up."""
    plain = plain_number(bound)
    return plain if plain <= bound else math.nextafter(plain, 0)


def plain_number(total: Fraction) -> int | float:
    return total.numerator if total.denominator == 1 else float(total)
