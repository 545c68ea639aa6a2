"""Standard output and error while a command runs: their faults, and a sign of life."""

import io
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any, TextIO

from planeaug.support.errors import InvalidInput

FIRST_SILENCE, LATER_SILENCE = 4.0, 15.0  # seconds


class _Stream:
    """Output that cannot be written ends the command. A lost note must not cost the answer."""

    def __init__(self, stream: TextIO, is_output: bool) -> None:
        self._stream, self._is_output, self.last_used = stream, is_output, time.monotonic()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str, /) -> int:
        self.last_used = time.monotonic()
        self._guarded(self._stream.write, text)
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        self._guarded(self._stream.flush)

    def _guarded(self, action: Callable[..., object], *arguments: str) -> None:
        try:
            action(*arguments)
        except OSError as error:
            with suppress(OSError), Path(os.devnull).open("w") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())  # quiets Python's last flush
            if self._is_output and isinstance(error, BrokenPipeError):
                raise
            if self._is_output:
                raise InvalidInput(f"cannot write standard output: {error.strerror}") from None


@contextmanager
def guarded_errors() -> Iterator[None]:
    with redirect_stderr(_Stream(sys.stderr or io.StringIO(), False)):
        yield


@contextmanager
def guarded_output() -> Iterator[None]:
    """Within `guarded_errors`. A run that is silent for long says that it is still at work."""
    if sys.stdout is None:
        raise InvalidInput("cannot write standard output: it is closed")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # an odd name must not cost the answer
    output, done = _Stream(sys.stdout, True), threading.Event()
    with suppress(RuntimeError):  # no room for a thread
        threading.Thread(target=_show_life, args=(sys.stderr, done), daemon=True).start()
    try:
        with redirect_stdout(output):
            yield
    finally:
        done.set()
        output.flush()


def _show_life(errors: _Stream, done: threading.Event) -> None:
    start, silence = time.monotonic(), FIRST_SILENCE
    while not done.wait(silence):
        if (now := time.monotonic()) - errors.last_used >= silence:
            wipe = "\r\x1b[K" if errors.isatty() else ""  # a ticker's line may stand there
            errors.write(f"{wipe}still working, after {now - start:,.0f} s\n")
        silence = LATER_SILENCE
