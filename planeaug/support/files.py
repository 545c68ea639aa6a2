"""Writing a file whole or not at all, and losing nothing by it; and the shape of our JSON."""

import io
import json
import os
import re
import shutil
import signal
import stat
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, redirect_stdout, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, BinaryIO, TextIO, cast

from .errors import InvalidInput
from .signals import on_termination

FORMAT = "planeaug/1"
Place = str | os.PathLike[str]

_ITEMS_AT_ONCE = 10_000
_GZIPPED = (".gz", ".svgz")
_PACKED_OTHERWISE = (".zip", ".bz2", ".xz", ".zst", ".7z")
_DESCRIPTORS = re.compile(r"/dev/fd|/proc/\d+(/task/\d+)?/fd")
_set_aside: ContextVar[TextIO | None] = ContextVar("standard output", default=None)


@contextmanager
def atomic_output(path: Place) -> Iterator[BinaryIO]:
    """Yield a stream whose content replaces `path` only if the block ends without an error.

    "-" is standard output, and a name that ends in .gz is compressed.
    """
    with _writing(path), _destination(path) as stream:
        if not os.fspath(path).lower().endswith(_GZIPPED):
            yield stream
            return
        from gzip import GzipFile

        # Without a name and a time in its header, the same input gives the same bytes.
        with GzipFile("", "wb", fileobj=stream, mtime=0) as packed:
            yield cast(BinaryIO, packed)


def write_text(path: Place, text: str) -> None:
    with atomic_output(path) as stream:
        stream.write(text.encode("utf-8", "backslashreplace"))


@contextmanager
def standard_output_kept_for(*paths: str | None) -> Iterator[None]:
    """If one of these files is "-", whatever else is printed goes to standard error."""
    if "-" not in paths or _set_aside.get() is not None:
        yield
        return
    token = _set_aside.set(sys.stdout)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        output = _set_aside.get()
        _set_aside.reset(token)
        cast(TextIO, output).flush()


def require_harmless(inputs: Iterable[Place], outputs: Iterable[Place]) -> None:
    """Before any work: each output can be written, and is no input or other output by any name."""
    taken = {_identity(path, 0): "an input" for path in inputs}
    piped = 0
    for path in outputs:
        with _writing(path):
            piped += path == "-" or (_is_descriptor(path) and _is_open_as(1, path))
            if path != "-":
                _require_writable(path)
        if piped > 1:
            raise InvalidInput("only one of the files to write can be standard output")
        if (file := _identity(path, 1)) is not None and file in taken:
            name = "standard output" if path == "-" else path
            raise InvalidInput(f"will not write {name}: it is also {taken[file]}")
        taken[file] = "another output"


def _identity(path: Place, descriptor: int) -> Hashable:
    """What all names of a file share. A pipe or a device has none, as it holds nothing to lose."""
    try:
        status = os.fstat(descriptor) if path == "-" else Path(path).stat()
    except OSError:
        return None if path == "-" else os.path.realpath(path)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


@contextmanager
def _writing(path: Place) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "standard output" if path == "-" else path
        raise InvalidInput(f"cannot write {name}: {error.strerror}") from None


def _status(path: Place) -> os.stat_result | None:
    try:
        return Path(path).stat()
    except (FileNotFoundError, NotADirectoryError):
        return None


def _require_writable(path: Place) -> None:
    status, name = _status(path), os.fspath(path)
    folder = Path(os.path.realpath(path)).parent
    if Path(path).is_dir() or name.endswith("/"):
        fault = "it is a folder"
    elif name.lower().endswith(_PACKED_OTHERWISE):
        fault = f"{Path(path).suffix} is not written; .gz compresses"
    elif status and (not stat.S_ISREG(status.st_mode) or _is_descriptor(path)):
        return
    elif not folder.is_dir():
        fault = f"there is no folder {folder if Path(path).is_symlink() else Path(path).parent}"
    # Replacing a file asks only its folder's leave, and root needs none at all.
    elif status and not (status.st_mode & 0o222 and os.access(path, os.W_OK)):
        fault = "it is read-only"
    elif not os.access(folder, os.W_OK):
        fault = "its folder is read-only"
    else:
        return
    raise InvalidInput(f"cannot write {path}: {fault}")


def _is_descriptor(path: Place) -> bool:
    """Whether a name, such as /dev/stdout, stands for a file that the shell has opened."""
    link = Path(path)
    _status(link)  # raises on a loop of links
    while not _DESCRIPTORS.fullmatch(os.path.realpath(link.parent)):
        if not link.is_symlink():
            return False
        link = link.parent / link.readlink()
    return True


def _is_open_as(descriptor: int, path: Place) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), Path(path).stat())
    except OSError:
        return False


def _destination(path: Place) -> AbstractContextManager[BinaryIO]:
    if path == "-":
        return _standard_output()
    _require_writable(path)
    for descriptor, printed in ((1, sys.stdout), (2, sys.stderr)):
        if _is_open_as(descriptor, path):  # then we share its place in the file
            printed.flush()
            return os.fdopen(os.dup(descriptor), "wb")
    status = _status(path)
    if status and (not stat.S_ISREG(status.st_mode) or _is_descriptor(path)):
        return Path(path).open("ab")
    return _replacing(Path(os.path.realpath(path)), status)


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    output = _set_aside.get() or sys.stdout
    output.flush()
    if hasattr(output, "buffer"):
        yield output.buffer
    else:  # a program is collecting the text
        yield (collected := io.BytesIO())
        output.write(collected.getvalue().decode("utf-8", "replace"))


@contextmanager
def _replacing(target: Path, old: os.stat_result | None) -> Iterator[BinaryIO]:
    draft = target.with_name(f".planeaug-{os.urandom(6).hex()}.tmp")
    mode = 0o600 if old else 0o666  # the old file may be private

    def leave(number: int, _: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    with on_termination(leave):
        try:
            with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if old:
                _inherit(draft, target, old)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _inherit(draft: Path, target: Path, old: os.stat_result) -> None:
    """Take over owner, group, mode and access lists, as far as the system lets us."""
    if hasattr(os, "chown"):
        for owner in (old.st_uid, -1):  # only root may give a file away
            with suppress(OSError):
                os.chown(draft, owner, old.st_gid)
                break
    new = draft.stat()
    with suppress(FileNotFoundError):
        shutil.copystat(target, draft)
    os.utime(draft, ns=(new.st_atime_ns, new.st_mtime_ns))
    if new.st_gid != old.st_gid:  # our own group gets no more than it had, as one of the others
        draft.chmod(old.st_mode & 0o707 | (old.st_mode & 0o007) << 3)


def json_line(document: Mapping[str, Any]) -> str:
    return json.dumps(document) + "\n"


def readable_json(document: Mapping[str, Any]) -> str:
    return "".join(readable_json_parts(document))


def readable_json_parts(document: Mapping[str, Any]) -> Iterator[str]:
    """One key a line. A long list comes in pieces, so that its text is never held whole."""
    for number, (key, value) in enumerate(document.items()):
        yield f"{',' if number else '{'}\n  {json.dumps(key)}: "
        if not (isinstance(value, list) and value):
            yield json.dumps(value)
            continue
        for start in range(0, len(value), _ITEMS_AT_ONCE):
            yield ", " if start else "["
            yield json.dumps(value[start : start + _ITEMS_AT_ONCE])[1:-1]
        yield "]"
    yield "\n}\n"
