"""All that decides what a shard finds, from the arguments of a hunt."""

import math
import textwrap
from collections.abc import Callable, Iterable, Iterator
from numbers import Integral, Real
from typing import NamedTuple

from planeaug.model.graph import Rotation
from planeaug.model.problem import DEFAULT_TARGET, known_target
from planeaug.reading.objects import as_plane_graph
from planeaug.research.generate.classes import CLASSES, GraphClass
from planeaug.support.errors import InvalidInput
from planeaug.support.version import __version__
from planeaug.support.wording import show_value

from .subjects import Subject, find_rival, find_subject
from .trial import Rules

SECONDS_PER_ANSWER, KEEP, SIZE, USUAL_NUMBERINGS = 5.0, 10, 30, 3
_FAULTS_SHOWN = 10


class Settings(NamedTuple):
    """Plain data, so that it travels to workers.

    keep        the most fixtures for one way of failing
    numberings  how many further ones each graph gets. None gives the usual number to the graphs
                of an exhaustive search, whose own numbering is far from random, and none to others
    """

    subject: Subject
    rules: Rules
    graphs: str
    timeout: float
    keep: int
    max_degree: int | None = None
    numberings: int | None = 0
    versus: Subject | None = None
    version: str = __version__

    @property
    def graph_class(self) -> GraphClass:
        return CLASSES[self.graphs]._replace(max_degree=self.max_degree)

    @property
    def subjects(self) -> list[Subject]:
        return [self.subject, self.versus] if self.versus else [self.subject]

    @property
    def names(self) -> list[str]:
        """For people, who must be able to tell two lambdas apart."""
        names = [subject.name for subject in self.subjects]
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
        }
        return {name: value for name, value in options.items() if value}


def whole(name: str, value: object, least: float) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        bound = f" of at least {least}" if math.isfinite(least) else ""
        raise InvalidInput(f"{name} is a whole number{bound}, not {show_value(value)}")
    return int(value)


def whole_or_none(name: str, value: object, least: int) -> int | None:
    return None if value is None else whole(name, value, least)


def the_subject(**by_role: object) -> Subject:
    given = [(role, value) for role, value in by_role.items() if value is not None]
    if len(given) > 1:
        raise InvalidInput("give only one of algorithm, command and claim")
    return find_subject(*given[0]) if given else find_subject("algorithm", "planeaug")


def settings_for(
    subject: Subject,
    *,
    versus: object,
    target: object,
    graphs: object,
    max_degree: object,
    numberings: object,
    slack: object,
    timeout: object,
    keep: object,
    oracle: bool,
    formal: bool,
    worst: bool,
) -> Settings:
    rival = None if versus is None else find_rival(versus, subject)
    subjects = [subject, rival] if rival else [subject]
    if target is None:
        is_triconn = any(each.is_built_in and each.name == "triconn" for each in subjects)
        target = "3-vertex" if is_triconn else DEFAULT_TARGET
    target = known_target(target)
    if graphs is None:
        graphs = "outerplane" if target == "3-vertex" else "plane"
    if not isinstance(graphs, str) or graphs not in CLASSES:
        raise InvalidInput(
            f"graphs is one of {', '.join(CLASSES)}, not {show_value(graphs)}; "
            "graphs of your own go in `instances`"
        )
    for each in subjects:
        if objection := each.objection(target, graphs == "outerplane"):
            raise InvalidInput(objection)
    is_claim = subject.role == "claim"
    for flag, used in ("formal", formal), ("worst", worst), ("versus", rival):
        if used and is_claim:
            raise InvalidInput(f"--{flag} judges an algorithm's answers, and a claim gives none")
    if isinstance(timeout, bool) or not (isinstance(timeout, Real) and float(timeout) > 0):
        raise InvalidInput(f"timeout is a positive number of seconds, not {show_value(timeout)}")
    if numberings is None and all(each.is_built_in for each in subjects):
        numberings = 0
    return Settings(
        subject,
        Rules(target, whole("slack", slack, 0), bool(oracle), is_claim, bool(formal), bool(worst)),
        graphs,
        float(timeout),
        whole("keep", keep, 1),
        whole_or_none("max_degree", max_degree, 2),
        whole_or_none("numberings", numberings, 0),
        rival,
    )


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
