"""A statement with the graphs that it is about."""

from collections.abc import Callable
from typing import NamedTuple

from planeaug.model.graph import Rotation
from planeaug.research.fixtures import Failure

from .domains import Domain
from .proofs import Proof
from .specimen import Cases, Specimen


class Claim(NamedTuple):
    """`label` is the one in the paper's LaTeX source, where it has one."""

    label: str
    statement: str
    domain: Domain
    cases: Callable[[Specimen], Cases]
    proof: Proof | None = None

    def test(self, specimen: Specimen) -> Failure | bool:
        """The first case that fails, or else whether there was any case."""
        met = False
        for case in self.cases(specimen):
            if case is not True:
                return case
            met = True
        return met

    def holds_on(self, rotation: Rotation) -> bool | None:
        if len(rotation) < self.domain.fewest or not self.domain.admits(rotation):
            return None
        result = self.test(Specimen(rotation))
        return False if isinstance(result, Failure) else result or None
