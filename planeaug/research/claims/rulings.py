"""Trying claims on every graph up to a size, and then on Z3."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from planeaug.model.result import Undecided
from planeaug.research.fixtures import Failure, Fixture
from planeaug.research.instance import Instance

from .claim import Claim
from .domains import Domain
from .proofs import is_proved
from .specimen import Specimen


@dataclass
class Ruling:
    """What a run found out about one claim.

    up_to      the most vertices up to which every graph was tried and passed
    instances  the graphs that met the hypothesis and passed
    obstacle   why the run could not finish
    """

    claim: Claim
    up_to: int = 0
    instances: int = 0
    fixture: Fixture | None = None
    obstacle: str | None = None
    proved: bool = False

    @property
    def is_open(self) -> bool:
        return not (self.fixture or self.obstacle)

    @property
    def verdict(self) -> str:
        if not self.is_open:
            return "refuted" if self.fixture else "undecided"
        return "proved" if self.proved else "no counterexample" if self.instances else "untested"


def rule_on(
    claims: Sequence[Claim], up_to: int, progress: Callable[[Domain, int], None] = lambda *_: None
) -> list[Ruling]:
    """A proof counts only for a claim that has also passed on the graphs."""
    rulings = [Ruling(claim) for claim in claims]
    for domain in dict.fromkeys(claim.domain for claim in claims):
        for n in range(domain.fewest, domain.most(up_to) + 1):
            if waiting := [r for r in rulings if r.claim.domain is domain and r.is_open]:
                progress(domain, n)
                _try_size(waiting, domain, n)
    for ruling in rulings:
        if ruling.is_open and ruling.claim.proof:
            try:
                ruling.proved = is_proved(ruling.claim.proof)
            except Undecided as error:
                ruling.obstacle = str(error)
    return rulings


def _try_size(rulings: list[Ruling], domain: Domain, n: int) -> None:
    for specimen in map(Specimen, domain.graphs(n)):
        for ruling in rulings:
            if ruling.is_open:
                _try(ruling, specimen)
    for ruling in rulings:
        if ruling.is_open:
            ruling.up_to = n


def _try(ruling: Ruling, specimen: Specimen) -> None:
    claim, target = ruling.claim, ruling.claim.domain.target
    try:
        result = claim.test(specimen)
        if not isinstance(result, Failure):
            ruling.instances += result
            return
        optimum = specimen.optimum(target)
    except Undecided as error:
        ruling.obstacle = str(error)
        return
    size = None if optimum == float("inf") else int(optimum)
    ruling.fixture = Fixture(
        Instance(specimen.rotation), target, "claim", claim.label, result, size
    )
