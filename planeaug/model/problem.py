"""What is asked, what may be spent on it, and what is offered as its answer."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple, cast

from planeaug.support.arguments import as_seconds, require_functions, whole
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value
from planeaug_checker import TARGETS

from .annotations import TargetName
from .costs import Costs, Number, WholeCosts
from .faces import face_walks
from .graph import Pair, PlaneGraph, Rotation

Progress = Callable[[Any, Any], None]  # the edges or the cost so far, and the bound

DEFAULT_TARGET: TargetName = "2-edge"
DEFAULT_TIMEOUT = 60.0
IN_CHOSEN = "in the chosen embedding"
_GREATEST_SCALE = 10**300  # every mix of floats and short decimals stays below it


def known_target(target: object) -> TargetName:
    if not isinstance(target, str) or target not in TARGETS:
        raise InvalidInput(f"unknown target {show_value(target)}; choose from {', '.join(TARGETS)}")
    return cast(TargetName, target)


class Target(NamedTuple):
    """Connected after the loss of any k - 1 vertices, or edges. Users know it by its `name`."""

    k: int
    by_vertices: bool

    @classmethod
    def named(cls, name: object) -> "Target":
        k, kind = known_target(name).split("-")
        return cls(int(k), kind == "vertex")

    @property
    def name(self) -> TargetName:
        return cast(TargetName, f"{self.k}-{'vertex' if self.by_vertices else 'edge'}")


@dataclass(frozen=True)
class Problem:
    """Reach the target with the fewest new edges or, if there are `costs`, the cheapest."""

    graph: PlaneGraph
    target: Target
    costs: Costs | None = None

    def scoped(self, claim: str) -> str:
        return claim if self.graph.fixed else f"{IN_CHOSEN} (the input fixes none), {claim}"

    @cached_property
    def allowed(self) -> dict[Pair, Number]:
        """The cost of each allowed pair u < v that shares a face and is not an edge yet."""
        if not self.costs:
            return {}
        walks = list(face_walks(self.graph.rotation))
        self.costs.require_few_pairs(walks)
        return {pair: cost for walk in walks for pair, cost in self.costs.among(walk).items()}

    @cached_property
    def whole_costs(self) -> WholeCosts:
        """The costs as a certificate holds them."""
        return WholeCosts.scaled(self.allowed, _GREATEST_SCALE)


class Solution(NamedTuple):
    """New edges on the graph's vertices, unchecked. A bare list of pairs has no rotation."""

    edges: list[Pair]
    rotation: Rotation | None = None


@dataclass(frozen=True)
class Means:
    """The keywords of `augment` that say how far to go for a verdict."""

    effort: int = 1
    progress: Progress | None = None
    oracle: bool = False
    timeout: float | None = DEFAULT_TIMEOUT
    formal: bool = False

    def __post_init__(self) -> None:
        whole("effort", self.effort, 1)
        if self.progress is not None:
            require_functions(progress=self.progress)
        if (timeout := self.timeout) is not None:
            if not (isinstance(timeout, Real) and as_seconds(timeout) >= 0):
                raise InvalidInput(
                    f"timeout is a number of seconds or None, not {show_value(timeout)}"
                )
            object.__setattr__(self, "timeout", as_seconds(timeout))
