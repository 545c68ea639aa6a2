"""One long-lived Lean process, which answers a line with a line."""

import atexit
import json
import os
import subprocess
import threading
from contextlib import suppress
from typing import NamedTuple

from .building import ENVIRONMENT, executable

MINIMUM, REJECTED, BAD_INPUT, FEASIBLE = range(4)


class Reply(NamedTuple):
    """`code` is the executable's exit code for the case, or None if it died."""

    code: int | None
    bound: int
    message: str


class _Lean:
    def __init__(self) -> None:
        self._forget()
        atexit.register(self._stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Raises InvalidInput if the executable cannot be built."""
        with self._lock:
            self._running()

    def ask(self, graph: object, solution: object, certificate: object) -> Reply:
        self.start()
        line = json.dumps([graph, solution, certificate], separators=(",", ":")).encode() + b"\n"
        with self._lock:
            try:
                code, bound, message = self._exchange(line).decode().split(" ", 2)
                return Reply(int(code), int(bound), message.strip())
            except (BrokenPipeError, ValueError):
                self._stop()
                return Reply(None, 0, "Lean's process died, as it does if memory runs out")
            except BaseException:  # or the next question would get this one's answer
                self._stop()
                raise

    def _running(self) -> "subprocess.Popen[bytes]":
        if self._process is None or self._process.poll() is not None:
            self._stop()
            words, pipe = [str(executable()), "--lines"], subprocess.PIPE
            self._process = subprocess.Popen(
                words,
                stdin=pipe,
                stdout=pipe,
                stderr=subprocess.DEVNULL,
                env=ENVIRONMENT | os.environ,
            )
        return self._process

    def _exchange(self, line: bytes) -> bytes:
        process = self._running()
        questions, answers = process.stdin, process.stdout
        assert questions
        assert answers
        questions.write(line)
        questions.flush()
        return answers.readline()

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()


lean = _Lean()
