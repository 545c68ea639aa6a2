"""What planeaug writes into an Ipe file so as to read it back exactly.

Ipe keeps an object's attribute `custom`, and a layer's `data`, and shows neither.
"""

import re
from urllib.parse import quote, unquote

from planeaug.model.graph import Name

EDGE, DECORATION, TARGET = "planeaug edge", "planeaug decoration", "planeaug target "
NEW_LAYER = re.compile("new(?:[-_]?edges?)?|solution", re.I)
_NAMED = re.compile(r"planeaug (?:number (-?[0-9]{1,100})|name ([!-~]*))(?: shown ([!-~]*))?")


def name_tag(name: Name, shown: str | None = None) -> str:
    """For a mark, or for a label whose source is `shown`. A label may be escaped or cut short."""
    is_number = type(name) is int and abs(name) < 10**100
    tag = f"planeaug number {name}" if is_number else f"planeaug name {_quoted(str(name))}"
    return tag if shown is None else f"{tag} shown {_quoted(shown)}"


def tagged_name(tag: str, shown: str | None = None) -> Name | None:
    """None for another's object, and for a label that has been edited since."""
    found = _NAMED.fullmatch(tag)
    if not found or found[3] != (None if shown is None else _quoted(shown)):
        return None
    try:
        return int(found[1]) if found[1] else unquote(found[2], errors="surrogatepass")
    except UnicodeError:
        return None


def _quoted(text: str) -> str:
    return quote(text, safe=",$\\{}^()", errors="surrogatepass")
