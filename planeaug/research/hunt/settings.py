"""All that decides what a shard finds, from the arguments of a hunt."""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from numbers import Real
from typing import NamedTuple

from planeaug.model.annotations import TargetName
from planeaug.model.graph import Rotation
from planeaug.model.problem import DEFAULT_TARGET, known_target
from planeaug.reading.objects import as_plane_graph
from planeaug.research.generate.classes import CLASSES, GraphClass
from planeaug.support.arguments import as_seconds, whole
from planeaug.support.errors import InvalidInput
from planeaug.support.version import __version__
from planeaug.support.wording import show_value

from .program import Limits
from .subjects import Subject, find_subject
from .trial import Rules

KEEP, USUAL_NUMBERINGS = 10, 3
COUNT, SIZE = 9_000, 60  # of the random graphs
_FAULTS_SHOWN = 10
_COUNTED = {  # the classes on which a 3-target's optimum has a closed form
    "3-edge": ("trees", "outerplane", "2-edge-outerplane"),
    "3-vertex": ("trees", "outerplane"),
}


class Settings(NamedTuple):
    """Plain data, so that it travels to workers.

    subject     the measure, in a hunt that only measures
    keep        the most fixtures for one way of failing
    numberings  how many further ones each graph gets. None gives the usual number to the graphs
                of an exhaustive search, whose own numbering is far from random, and none to others
    """

    subject: Subject
    rules: Rules
    graphs: str
    limits: Limits
    keep: int
    max_degree: int | None
    numberings: int | None
    versus: Subject | None
    where: Subject | None
    measure: Subject | None
    costs: bool
    shrink: bool
    version: str = __version__

    @property
    def graph_class(self) -> GraphClass:
        return CLASSES[self.graphs]._replace(max_degree=self.max_degree)

    @property
    def subjects(self) -> list[Subject]:
        """Those that are on trial."""
        return [each for each in (self.subject, self.versus) if each and each.role != "measure"]

    @property
    def code(self) -> list[Subject]:
        return [*self.subjects, *filter(None, (self.where, self.measure))]

    @property
    def coverage(self) -> bool:
        return "coverage" in (self.subject.loading or {})

    @property
    def names(self) -> list[str]:
        """For people, who must be able to tell two lambdas apart."""
        names = [subject.name for subject in self.subjects or [self.subject]]
        return names if len(set(names)) == len(names) else [f"{names[0]}#1", f"{names[0]}#2"]

    @property
    def extras(self) -> dict[str, object]:
        """The options in use, of those that a plain hunt has no need to mention."""
        options = {
            "formal": self.rules.formal,
            "max_degree": self.max_degree,
            "numberings": self.numberings,
            "versus": self.versus and self.versus.name,
            "worst": self.rules.worst,
            "any_embedding": self.rules.any_embedding,
            "costs": self.costs,
            "where": self.where and self.where.name,
            "measure": self.measure and self.measure.name,
            "no_shrink": not self.shrink,
            "coverage": self.coverage,
            "memory": self.limits.megabytes != Limits().megabytes and self.limits.megabytes,
        }
        return {name: value for name, value in options.items() if value}

    @property
    def reach(self) -> tuple[int, int, int]:
        """What a hunt tries unasked: all graphs up to some size, so many random ones, and their
        size. The dearer the optimum, the less."""
        up_to, target = self.graph_class.usual_limit, self.rules.target
        if self.rules.any_embedding or (self.costs and target != "2-edge"):
            return up_to - 1, 500, 10
        if self.costs or self.rules.oracle or self.subject.is_slow_built_in:
            return up_to, 500, 20
        is_counted = target.startswith("2") or self.graphs in _COUNTED[target]
        return up_to, COUNT if is_counted or self.rules.is_claim else 1_000, SIZE

    def validated(self) -> "Settings":
        """Raises InvalidInput for a request that makes no sense."""
        rules, role = self.rules, self.subject.role
        for each in self.subjects:
            if objection := each.objection(rules.target, self.graphs == "outerplane", self.costs):
                raise InvalidInput(objection)
        judging = {"formal": rules.formal, "worst": rules.worst, "versus": self.versus}
        for flag, used in (judging | {"any-embedding": rules.any_embedding}).items():
            if used and role in ("claim", "measure"):
                raise InvalidInput(
                    f"--{flag} judges an algorithm's answers, and a {role} gives none"
                )
        if self.coverage and not self.subjects:
            raise InvalidInput("--coverage is for an algorithm or a claim")
        require_one_problem(rules, self.costs)
        is_ours = all(each.is_built_in for each in self.subjects) and not self.costs
        return self._replace(numberings=0) if self.numberings is None and is_ours else self


def require_one_problem(rules: Rules, costs: bool) -> None:
    if rules.any_embedding and costs:
        raise InvalidInput("--any-embedding counts edges, and takes no --costs")


def whole_or_none(name: str, value: object, least: int) -> int | None:
    return None if value is None else whole(name, value, least)


def the_subject(otherwise: Subject | None = None, **by_role: object) -> Subject:
    given = [(role, value) for role, value in by_role.items() if value is not None]
    if len(given) > 1:
        raise InvalidInput("give only one of algorithm, command and claim")
    return find_subject(*given[0]) if given else otherwise or Subject("algorithm", "planeaug")


def the_target(target: object, *subjects: Subject | None) -> TargetName:
    usual = "3-vertex" if Subject("algorithm", "triconn") in subjects else DEFAULT_TARGET
    return known_target(usual if target is None else target)


def the_limits(timeout: object, memory: object) -> Limits:
    if isinstance(timeout, bool) or not (isinstance(timeout, Real) and as_seconds(timeout) > 0):
        raise InvalidInput(f"timeout is a positive number of seconds, not {show_value(timeout)}")
    return Limits(as_seconds(timeout), whole("memory", memory, 1))


def rotations(
    entries: Iterable[object], damage: list[str], note: Callable[[str], None]
) -> Iterator[Rotation | None]:
    """A graph that is not plane is skipped. So is an unreadable one, which `damage` remembers."""
    faults = 0
    for number, entry in enumerate(entries, 1):
        try:
            if isinstance(entry, InvalidInput):
                damage[:] = damage or [f"graph {number} could not be read: {entry}"]
                raise entry
            rotation: Rotation | None = as_plane_graph(entry).rotation
        except InvalidInput as fault:
            rotation, faults = None, faults + 1
            if faults <= _FAULTS_SHOWN:
                why = textwrap.shorten(str(fault), 120, placeholder=" ...")
                note(f"graph {number} is skipped: {why}")
        yield rotation
