"""From bytes to text, and from text to JSON values."""

import codecs
import io
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from planeaug.model.graph import is_ordered
from planeaug.reading.options import Source, require_encoding
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_value

from . import limits
from .source import Bytes, opened

HEAD = 4096  # bytes that decide the encoding and the format
Line = tuple[int, str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_NAME_ENCODING = "name its code page, as in --encoding cp1252, or save it as UTF-8"
_CONTROL = re.compile("[\0-\x08\x0e-\x19]")


def encoding_of(head: bytes, given: str | None) -> str | None:
    """Go by a byte-order mark, the user, zero bytes, or XML's declaration. None means binary."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if marked:
        # planar_code without a header can start like a mark.
        return None if "\x01" in head.decode(marked, "replace") and b"\0" in head else marked
    if given:
        return given
    if b"\0" in head:
        for wide in ("utf-16-le", "utf-16-be"):
            text = head.decode(wide, "replace")
            if not _CONTROL.search(text) and 2 * sum(map(str.isascii, text)) > len(text):
                return wide
        if not _CONTROL.search(head.decode("latin-1").replace("\0", "")):
            line = head.count(b"\n", 0, head.index(0)) + 1
            raise InvalidInput(f"line {line} holds a zero byte, so the file is not text")
        return None
    if declared := _DECLARATION.match(head):
        name = declared[1].decode()
        require_encoding(name)
        # Editors save a file as UTF-8 and leave its "utf-16" standing.
        return "utf-8" if "16" in name and name.lower().startswith("utf") else name
    return "utf-8"


def read_text(path: Source, encoding: str | None = None, advice: str = _NAME_ENCODING) -> str:
    with opened(path) as source:
        found = encoding_of(source.peek(HEAD), encoding)
        if found is None:
            raise InvalidInput("the file is not text")
        return whole(pieces(source, found, advice))


def pieces(source: Bytes, encoding: str, advice: str = _NAME_ENCODING) -> Iterator[str]:
    """Yield the text bit by bit, with "\\n" for every kind of line end."""
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), True)
    line = 1
    while True:
        data = source.read()
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += error.object.count(b"\n", 0, error.start)
            name = encoding.upper().removesuffix("-SIG")
            raise InvalidInput(f"line {line} is not {name} text; {advice}") from None
        line += text.count("\n")
        yield text
        if not data:
            return


def whole(parts: Iterable[str]) -> str:
    kept, size = [], 0
    for part in parts:
        size += len(part)
        limits.require_size(size)
        kept.append(part)
    text = "".join(kept).rstrip("\x1a")  # the end-of-file mark of old Windows tools
    if not text or text.isspace():
        raise InvalidInput("the file is empty")
    return text


def lines(parts: Iterable[str]) -> Iterator[Line]:
    """Yield each line that is not blank, trimmed and with its number, in constant memory."""
    number, size = 1, 0
    pending: list[str] = []
    for part in parts:
        *complete, rest = part.split("\n")
        if complete:
            complete[0] = "".join([*pending, complete[0]])
            pending, size = [], 0
        for offset, line in enumerate(complete):
            if line and (line := line.strip(" \t\x1a\ufeff")):
                yield number + offset, line
        number += len(complete)
        pending.append(rest)
        size += len(rest)
        limits.require_size(size)
    if line := "".join(pending).strip(" \t\x1a\ufeff"):
        yield number, line


def parse_json(text: str, line: int = 1, fraction: Callable[[str], Any] | None = None) -> Any:
    """`line` is where the text starts in its file. `fraction` replaces `float`."""
    try:
        return json.loads(text, object_pairs_hook=_unique_keys, parse_float=fraction)
    except json.JSONDecodeError as error:
        raise InvalidInput(
            f"broken JSON at line {error.lineno + line - 1}, column {error.colno}: {error.msg}"
        ) from None
    except RecursionError:
        raise InvalidInput("the JSON is nested too deeply") from None
    except InvalidInput:
        raise
    except (ValueError, ArithmeticError):
        raise InvalidInput("the JSON holds a number with far too many digits") from None


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Python would keep the last of two equal keys, and lose a vertex's neighbours silently."""
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InvalidInput(f"the JSON key {show_value(repeated)} occurs twice in one object")
    return mapping


def printed_items(text: str) -> dict[str, Any]:
    """The plain values of a dict that Python printed."""
    return {key: x.strip("'") for key, x in re.findall(r"'(\w+)':\s*u?('[^']*'|[\w.+-]+)", text)}


def as_list(value: Any, place: str) -> list[Any]:
    if not is_ordered(value):
        raise InvalidInput(f"{place}: expected a list, not {show_value(value)}")
    return list(value)
