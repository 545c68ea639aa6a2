"""Names that are TeX, for the formats in which no TeX runs: letters, indices and common signs."""

import re
from typing import NamedTuple

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show

from .tex import SIGNS

_TOKEN = re.compile(r"\\[A-Za-z]+ *|\\.|.", re.S)
_COMMANDS = {name: sign for sign, name in SIGNS.items()} | {"ell": "ℓ", "prime": "′", "ast": "∗"}
_IN_FORMULAS = {"'": "′", "-": "−", " ": ""}


class Run(NamedTuple):
    """`level` is -1 in a subscript, and 1 in a superscript."""

    text: str
    level: int = 0
    is_italic: bool = False


def checked_tex(name: object) -> str:
    """The name on one line. One that would take the rest of the figure with it is refused."""
    source = " ".join("".join(c if c.isprintable() else " " for c in str(name)).split())
    tokens, depth = _TOKEN.findall(source), 0
    for token in tokens:
        if (depth := depth + (token == "{") - (token == "}")) < 0:
            break
    if depth or tokens.count("$") % 2 or {"%", "\\"} & set(tokens):
        raise InvalidInput(
            f"the name {show(name)} is not TeX: it has a lone brace, $ or \\, or a bare %; "
            "mend it, or do without --tex-labels"
        )
    return source


def runs(source: str) -> list[Run]:
    """Where the source goes beyond this, it is shown as it is."""
    found = []
    is_formula, level, depth = False, 0, 0  # `depth` counts the braces within an index
    for token in _TOKEN.findall(source):
        if token == "$":
            is_formula = not is_formula
        elif token in ("_", "^"):
            if level or not is_formula:
                return [Run(source)]
            level = 1 if token == "^" else -1
        elif token in ("{", "}"):
            depth += (1 if token == "{" else -1) * bool(level)
        elif (text := _printed(token, is_formula)) is None:
            return [Run(source)]
        elif text:
            found.append(Run(text, level, is_formula and text.isalpha()))
        if not depth and token not in ("_", "^", " "):
            level = 0
    return found


def _printed(token: str, is_formula: bool) -> str | None:
    if token[0] != "\\":
        return _IN_FORMULAS.get(token, token) if is_formula else token
    return token[1] if token[1:2] in tuple("_%#&{}$ ") else _COMMANDS.get(token[1:].strip())
