"""The thing under test: naming it, starting it, and asking it about graphs."""

import hashlib
import re
import shlex
import sys
import tokenize
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import planeaug_solver
from planeaug.model.graph import Rotation
from planeaug.model.result import Undecided
from planeaug.research.fixtures import Failure
from planeaug.research.instance import Instance
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

from . import callables, host
from .built_in import BUILT_IN
from .program import Limits, Program
from .trial import Answer, Returned

# Outside quotes, a backslash before a name, or two that begin a word, are part of a Windows path.
_QUOTED_OR_PATH = re.compile(r"""(?<!\S)\\\\(?=\w)|\\(?=[\w.])|('[^']*'|"(?:\\.|[^"\\])*"|\\.)""")
_LOADING_TIME = 120.0  # imports can be slow, and are no part of an answer's time


class Subject(NamedTuple):
    """Plain data, so that it travels to workers, and a file's source with it.

    role     "algorithm", "command", "claim", "where" or "measure"
    loading  for a user's function, what the host process needs to load it
    """

    role: str
    name: str
    loading: dict[str, Any] | None = None

    @property
    def is_built_in(self) -> bool:
        return self.role != "command" and self.loading is None

    @property
    def runs_our_solver(self) -> bool:
        return self.is_built_in and self.name != "networkx"

    @property
    def is_slow_built_in(self) -> bool:
        """The paper's claims and pseudo-code go through many cases on each graph."""
        return self.is_built_in and self.name not in ("planeaug", "triconn", "networkx")

    @property
    def file(self) -> str | None:
        """The file.py that was named, if one was."""
        return self.loading["module"] if self.loading and self.loading.get("source") else None

    def covered(self) -> "Subject":
        if not self.loading:
            raise InvalidInput(f"--coverage needs a Python function of yours, not {self.name}")
        return self._replace(loading=self.loading | {"coverage": True})

    def fingerprint(self) -> str:
        """A digest of the code under test, unless that is a module or a program."""
        if self.runs_our_solver:
            files = sorted(Path(planeaug_solver.__file__).parent.rglob("*.py"))
            files = [file for file in files if file.parent.name != "_compiled"]
            source = "".join(file.read_text("utf-8") for file in files)
        else:
            loading = self.loading or {}
            source = loading.get("source") or loading.get("digest", "")
        return hashlib.sha256(source.encode(errors="backslashreplace")).hexdigest()[:20]

    def objection(self, target: str, outerplane: bool, costs: bool) -> str | None:
        """Why a built-in subject does not apply, if it does not."""
        if not self.is_built_in:
            return None
        if costs and not (self.name in BUILT_IN and BUILT_IN[self.name].takes_costs):
            return f"{self.name} takes no costs"
        if self.role == "claim":
            return None
        targets = BUILT_IN[self.name].targets
        if target not in targets:
            return f"{self.name} is for {', '.join(targets)}, not for {target}"
        if target == "3-vertex" and not outerplane and self.name != "planeaug":
            return f"for 3-vertex, {self.name} takes only biconnected outerplane graphs"
        return None


def find_subject(role: str, name: object) -> Subject:
    if callable(name) and role != "command":
        return Subject(role, callables.name_of(name), callables.packed(name))
    if not isinstance(name, str):
        expected = "a string" if role == "command" else "a function or its name"
        raise InvalidInput(f"{role} is {expected}, not {show_value(name)}")
    if role == "command":
        _words(name)
        return Subject(role, name)
    known = [*(_claims() if role == "claim" else BUILT_IN if role == "algorithm" else ())]
    if name in known:
        return Subject(role, name)
    module, _, function = name.rpartition(":")
    if not (module and function):
        others = f", or one of {', '.join(known)}" * bool(known)
        forms = f"file.py:function or module:function{others}"
        raise InvalidInput(f"unknown {role} {name!r}; give {forms}")
    loading = {"module": module, "function": function, "source": None, "folder": str(Path.cwd())}
    if module.endswith(".py"):
        path = Path(module).resolve()
        loading |= {"module": str(path), "source": _source(module), "folder": str(path.parent)}
    return Subject(role, name, loading)


def find_rival(name: object, subject: Subject) -> Subject:
    """A program's rival is a program too, unless it is named as an algorithm is."""
    if subject.role == "command" and isinstance(name, str):
        is_algorithm = name in BUILT_IN or re.fullmatch(r"(.+\.py|[\w.]+):[\w.]+", name)
        return find_subject("algorithm" if is_algorithm else "command", name)
    return find_subject("algorithm", name)


def _claims() -> dict[str, Callable[[Rotation], bool | None]]:
    from planeaug.research.claims import PREDICATES

    return PREDICATES


def _source(path: str) -> str:
    try:
        with tokenize.open(path) as file:
            return file.read()
    except OSError as error:
        raise InvalidInput(f"cannot read {path}: {error.strerror}") from None
    except (SyntaxError, UnicodeDecodeError) as error:
        raise InvalidInput(f"cannot read {path} as Python: {error}") from None


def _words(command: str) -> list[str]:
    """No shell is involved, so the command is only split into words."""
    try:
        words = shlex.split(_QUOTED_OR_PATH.sub(lambda found: found[1] or found[0] * 2, command))
    except ValueError as error:
        raise InvalidInput(f"cannot split the command {command!r}: {error}") from None
    if not words:
        raise InvalidInput("the command is empty")
    return words


class Runner:
    """Asks a subject about instances. A user's code runs in a process of its own, which is started
    again whenever it has died. With `echo`, its prints and tracebacks are shown.

    Raises InvalidInput if the subject cannot be loaded or run at all.
    """

    def __init__(
        self, subject: Subject, target: str, limits: Limits, costs: bool, echo: bool = False
    ) -> None:
        self.subject, self._target, self._limits = subject, target, limits
        self._costs, self._echo = costs, echo
        self.file: str | None = None  # the one that is covered
        self._program = None if subject.is_built_in else self._start()
        self._has_run = subject.loading is not None

    def ask(self, instance: Instance) -> Iterable[Answer]:
        role, name, loading = self.subject
        if self.subject.is_built_in:
            is_claim = role == "claim"
            return (
                [Returned(_claims()[name](instance.rotation))] if is_claim else self._ours(instance)
            )
        self._program = program = self._program or self._start()
        request: dict[str, Any] = {"rotation": instance.rotation, "target": self._target}
        request |= {"cost": instance.rows} if self._costs else {}
        reply = program.ask(request, self._limits.seconds)
        has_run, self._has_run = self._has_run, True
        if isinstance(reply, Failure):
            self._program = None
            if reply.fatal and not (has_run or Program.reads(_words(name), request, self._limits)):
                raise InvalidInput(f"cannot run {name}: before reading a graph, {reply.reason}")
            return self.ask(instance) if program.left_quietly and not loading else [reply]
        if not isinstance(reply, dict) or "edges" in reply:
            return [Returned(reply)]
        if role not in ("algorithm", "command") and (raised := reply.get("raised")):
            if raised == "Undecided":
                raise Undecided(reply["error"])
            return [Returned(None)]  # it is about the solutions of a graph that has none
        return [_crash(reply) if "error" in reply else Returned(reply["value"])]

    def arcs(self) -> list[tuple[int, int]]:
        """What a process reached before it died is lost."""
        reply = self._program and self._program.ask({"arcs": True}, _LOADING_TIME)
        return [(a, b) for a, b in reply.get("value", ())] if isinstance(reply, dict) else []

    def close(self) -> None:
        if self._program:
            self._program.close()

    def _ours(self, instance: Instance) -> Iterator[Answer]:
        copy = instance._replace(rotation=[*map(list, instance.rotation)])
        try:
            yield from BUILT_IN[self.subject.name].answers(copy, self._target)
        except Undecided:
            raise
        except Exception as error:
            yield _crash(host.described(error))

    def _start(self) -> Program:
        _, name, loading = self.subject
        if loading is None:
            return Program(_words(name), self._limits, self._echo)
        # -P keeps this package's folder, with its own module names, off the child's path.
        words = [sys.executable, "-uP", host.__file__, *["--tracebacks"] * self._echo]
        program = Program(words, self._limits, self._echo)
        reply = program.ask(loading | {"costs": self._costs}, _LOADING_TIME)
        if isinstance(reply, Failure) or "error" in reply:
            program.close()
            reason = reply.reason if isinstance(reply, Failure) else reply["error"]
            raise InvalidInput(f"cannot load {name}: {reason}")
        self.file = reply["value"]
        return program


def _crash(reply: dict[str, Any]) -> Failure:
    return Failure("crash", str(reply["error"]), cause=str(reply.get("cause", "")))
