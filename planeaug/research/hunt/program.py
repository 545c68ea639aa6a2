"""Talking JSON lines to a child process that may chatter, hang or die."""

import json
import mmap
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

from planeaug.research.fixtures import OUT_OF_MEMORY, Failure
from planeaug.support.errors import InvalidInput

_LONGEST_LINE = 256 << 20
_REPLY_KEYS = ("edges", "error", "value")
# It leads the child's process group, and ends that when we are gone, however we went.
_WARDEN = "/bin/sh", "-c", "read line; kill -s KILL 0"


class Limits(NamedTuple):
    """For one answer, and for the process."""

    seconds: float = 5.0
    megabytes: int = 2_000


class Program:
    """One child process. After a Failure from `ask` it is dead. With `echo`, what it says besides
    its replies goes to our standard error. A `given` file is its input, in place of questions."""

    def __init__(
        self, argv: Sequence[str], limits: Limits, echo: bool, given: IO[bytes] | None = None
    ) -> None:
        self._limits, self._echo, self._warden = limits, echo, None
        pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
        if os.name == "posix":
            self._warden = subprocess.Popen(
                _WARDEN, stdin=pipe, stdout=nothing, stderr=nothing, process_group=0
            )
        try:
            self._process = subprocess.Popen(
                argv,
                stdin=given or pipe,
                stdout=pipe,
                stderr=pipe,
                env=os.environ | {"PYTHONHASHSEED": "0"},
                process_group=self._warden.pid if self._warden else None,
            )
        except OSError as error:
            self._dismiss_warden()
            raise InvalidInput(f"cannot run {argv[0]}: {error.strerror}") from None
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = cast(IO[bytes], self._process.stdout)
        self._last_words: deque[bytes] = deque(maxlen=1)
        self._deadline = float("inf")
        self._timed_out = self._too_large = False
        self._clock_lock = threading.Lock()
        self._closed = threading.Event()
        self._listener = threading.Thread(target=self._drain_errors, daemon=True)
        self._listener.start()
        threading.Thread(target=self._watch, daemon=True).start()
        self.answered = 0

    @property
    def left_quietly(self) -> bool:
        """Whether it ended as a program does that expects only one graph."""
        return self.answered > 0 and self._process.returncode == 0

    def ask(self, request: Mapping[str, Any], timeout: float) -> Any:
        """Return the next line that is a reply, parsed, or a Failure."""
        self._deadline = time.monotonic() + timeout
        with suppress(OSError):  # it has died, but may have replied first
            self._input.write(json.dumps(request).encode() + b"\n")
            self._input.flush()
        return self._reply(timeout)

    @classmethod
    def reads(cls, argv: Sequence[str], request: Mapping[str, Any], limits: Limits) -> bool:
        """False if the program ends before it reads `request`, so that no graph is to blame.

        Exit codes and messages differ between languages, but the position in a file tells.
        """
        with tempfile.TemporaryFile(buffering=0) as given:
            given.write(json.dumps(request).encode() + b"\n")
            given.seek(0)
            with closing(cls(argv, limits, False, given)) as program:
                program._deadline = time.monotonic() + limits.seconds
                reply = program._reply(limits.seconds)
            return given.tell() > 0 or not (isinstance(reply, Failure) and reply.fatal)

    def _reply(self, timeout: float) -> Any:
        while line := self._output.readline(_LONGEST_LINE):
            if (reply := _as_reply(line)) is not None and self._stop_clock():
                self.answered += 1
                return reply
            self._overhear(line)
        self._process.wait()  # the clock still runs
        self.close()
        return self._failure(timeout)

    def close(self) -> None:
        if self._closed.is_set():
            return
        self._closed.set()
        self.kill()
        self._process.wait()
        self._listener.join(1)
        for pipe in filter(None, (self._input, self._output)):
            with suppress(OSError):
                pipe.close()
        self._dismiss_warden()

    def kill(self) -> None:
        with suppress(OSError):
            self._process.kill()
        if self._warden:
            with suppress(OSError):
                os.killpg(self._warden.pid, signal.SIGKILL)

    def _dismiss_warden(self) -> None:
        warden, self._warden = self._warden, None
        if warden:
            warden.communicate()

    def _failure(self, timeout: float) -> Failure:
        said = "".join(
            f"; its last line was {line.decode(errors='replace')!r}" for line in self._last_words
        )
        if self._timed_out:
            return Failure("time-out", f"no answer within {timeout:g} s{said}")
        if self._too_large:
            reason = f"the process took over {self._limits.megabytes:,} MB of memory{said}"
            return Failure("crash", reason, cause=OUT_OF_MEMORY)
        code = self._process.returncode
        cause = f"signal {-code}" if code < 0 else f"exit code {code}"
        return Failure("crash", f"the process ended with {cause}{said}", cause=cause, fatal=True)

    def _overhear(self, line: bytes) -> None:
        if self._echo:
            sys.stderr.write(line.decode(errors="replace"))
        if line.strip():
            self._last_words.append(line.strip()[:200])

    def _drain_errors(self) -> None:
        with cast(IO[bytes], self._process.stderr) as errors:
            while line := errors.readline(1 << 16):
                self._overhear(line)

    def _stop_clock(self) -> bool:
        """Return whether that was in time."""
        with self._clock_lock:
            self._deadline = float("inf")
            return not self._timed_out

    def _watch(self) -> None:
        while not (self._timed_out or self._too_large or self._closed.wait(0.05)):
            self._too_large = _resident_bytes(self._process.pid) > self._limits.megabytes * 10**6
            with self._clock_lock:
                self._timed_out = time.monotonic() > self._deadline
        if self._timed_out or self._too_large:
            self.kill()


def _resident_bytes(process: int) -> int:
    """0 where the system does not tell. A limit on addresses would stop Java, Go and Lean."""
    try:
        return int(Path(f"/proc/{process}/statm").read_bytes().split()[1]) * mmap.PAGESIZE
    except (OSError, IndexError):
        return 0


def _as_reply(line: bytes) -> Any:
    """None for any line that is only talk."""
    try:
        reply = json.loads(line, parse_constant=str)
    except (ValueError, RecursionError):
        return None
    if isinstance(reply, dict):
        return reply if any(key in reply for key in _REPLY_KEYS) else None
    return reply if isinstance(reply, list) else None
