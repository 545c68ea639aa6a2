"""The thing under test: naming it, starting it, and asking it about graphs."""

import hashlib
import re
import shlex
import sys
import tokenize
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import planeaug_solver
from planeaug.model.graph import Rotation
from planeaug.research.fixtures import Failure
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

from . import callables, host
from .built_in import BUILT_IN
from .program import Program
from .trial import Answer, Ask, Returned

_LOADING_TIME = 120.0  # imports can be slow, and are no part of an answer's time


class Subject(NamedTuple):
    """Plain data, so that it travels to workers, and a file's source with it.

    role     "algorithm", "command" or "claim"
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
    def file(self) -> str | None:
        """The file.py that was named, if one was."""
        return self.loading["module"] if self.loading and self.loading.get("source") else None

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

    def objection(self, target: str, outerplane: bool) -> str | None:
        """Why a built-in algorithm does not apply, if it does not."""
        if self.role != "algorithm" or not self.is_built_in:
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
        raise InvalidInput(f"the {role} is {expected}, not {show_value(name)}")
    if role == "command":
        _words(name)
        return Subject(role, name)
    known = _claims() if role == "claim" else BUILT_IN
    if name in known:
        return Subject(role, name)
    module, _, function = name.rpartition(":")
    if not (module and function):
        raise InvalidInput(
            f"unknown {role} {name!r}; give file.py:function, module:function or one of "
            + ", ".join(known)
        )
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

    return dict(PREDICATES)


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
        words = shlex.split(command)
    except ValueError as error:
        raise InvalidInput(f"cannot split the command {command!r}: {error}") from None
    if not words:
        raise InvalidInput("the command is empty")
    return words


@contextmanager
def started(subject: Subject, target: str, timeout: float, *, echo: bool = False) -> Iterator[Ask]:
    """Raises InvalidInput if the subject cannot be loaded or run at all. With `echo`, a user's
    prints and tracebacks are shown."""
    if not subject.is_built_in:
        with closing(_Child(subject, target, timeout, echo)) as child:
            yield child.ask
    elif subject.role == "claim":
        predicate = _claims()[subject.name]
        yield lambda rotation: [Returned(predicate(rotation))]
    else:
        yield partial(_ask_built_in, subject.name, target)


def _ask_built_in(name: str, target: str, rotation: Rotation) -> Iterator[Answer]:
    try:
        yield from BUILT_IN[name].answers([*map(list, rotation)], target)
    except Exception as error:
        yield _crash(host.described(error))


def _crash(reply: dict[str, Any]) -> Failure:
    return Failure("crash", str(reply["error"]), cause=str(reply.get("cause", "")))


class _Child:
    """A user's function or command, started again whenever it has died."""

    def __init__(self, subject: Subject, target: str, timeout: float, echo: bool) -> None:
        self._subject, self._target, self._timeout, self._echo = subject, target, timeout, echo
        self._program: Program | None = self._start()
        self._has_run = self._hosted

    def ask(self, rotation: Rotation) -> list[Answer]:
        self._program = program = self._program or self._start()
        request = {"rotation": rotation, "target": self._target}
        reply = program.ask(request, self._timeout)
        has_run, self._has_run = self._has_run, True
        if isinstance(reply, Failure):
            self._program, name = None, self._subject.name
            if reply.fatal and not (has_run or Program.reads(_words(name), request, self._timeout)):
                raise InvalidInput(f"cannot run {name}: before reading a graph, {reply.reason}")
            return self.ask(rotation) if program.left_quietly and not self._hosted else [reply]
        if isinstance(reply, dict) and "edges" not in reply:
            return [_crash(reply) if "error" in reply else Returned(reply["value"])]
        return [Returned(reply)]

    def close(self) -> None:
        if self._program:
            self._program.close()

    @property
    def _hosted(self) -> bool:
        return self._subject.loading is not None

    def _start(self) -> Program:
        if self._subject.loading is None:
            return Program(_words(self._subject.name), self._echo)
        # -P keeps this package's folder, with its own module names, off the child's path.
        program = Program(
            [sys.executable, "-uP", host.__file__, *["--tracebacks"] * self._echo], self._echo
        )
        reply = program.ask(self._subject.loading, _LOADING_TIME)
        if isinstance(reply, Failure) or "error" in reply:
            program.close()
            reason = reply.reason if isinstance(reply, Failure) else reply["error"]
            raise InvalidInput(f"cannot load {self._subject.name}: {reason}")
        return program
