"""Telling the format of a file from its first bytes, and failing that from its name."""

import re
from pathlib import PurePath

from planeaug.reading.options import Source

from . import foreign, graph6, planar_code
from .registry import FORMATS

ZIP, SQLITE, SHAPEFILE = (b"PK\3\4", b"PK\5\6"), b"SQLite format 3\0", b"\0\0\x27\x0a\0\0\0\0"

_EXTENSIONS = {end: name for name, known in FORMATS.items() for end in known.extensions}
_ROOTS = {known.root: name for name, known in FORMATS.items() if known.root}
# Names such as <a> may start a table of edges. XML has a prolog, an attribute or a tag that closes.
_XML = re.compile(r"""<[?!]|<[\w:.-]++(?:\s++[\w:.-]++\s*=\s*["']|\s*/>|\s*>[ \t]*(?:[\r\n]|$))""")
_ROOT = re.compile(
    r"(?s)(?:<!--(?>.*?-->)|<(?!!--)[?!][^<>]*+>?|[^<]++)*+<(?:[\w.-]++:)?([\w.-]++)"
)
_GML = re.compile(
    r'^[ \t]*(?:\w+[ \t]+(?:"[^"\n]*"|[\d.]+)[ \t]+){0,9}graph\s{0,99}\[', re.I | re.M
)
_JSON = re.compile(r"""\{\s*(["'}/]|\w+\s*:|$)|\[\s*([-\[\]{"'\d]|$)""")
_BRACKETED_NAME = re.compile(r"""\[[^\[\]{}"]*\][ \t]*[ \t,;|][ \t]*[^\s,;|].*(?<!,)""")
_LINES_TRIED = 6


def extension(path: Source) -> str:
    return PurePath(PurePath(path).name.lower().removesuffix(".gz")).suffix


def is_gis(head: bytes, path: Source) -> bool:
    """Whether the file is one of the binary formats of a GIS. Other known ones are refused."""
    foreign.refuse_bytes(head, extension(path))
    return head.startswith((*ZIP, SQLITE, SHAPEFILE))


def format_of(head: bytes, encoding: str | None, path: Source) -> str:
    """ "xml" and "csv" are provisional: `document_format` settles them."""
    if encoding is None:
        return "planar_code"
    text = head.decode(encoding, "replace").strip().replace("\r", "\n")
    named = _EXTENSIONS.get(extension(path))
    first = list(filter(None, map(str.strip, text.split("\n"))))[:_LINES_TRIED]
    if signed := _signed(text):
        return signed
    foreign.refuse_text(text)
    if text.startswith("<") and not text.startswith("<<"):
        root = _ROOT.match(text)
        if _XML.match(text) or (root and (root[1] in _ROOTS or "</" in text)):
            return "xml"
    # By majority, since one damaged line must not hide a stream. "Dan" is graph6, but not where
    # other lines name him too.
    words = {word for line in first if len(line.split()) > 1 for word in line.split()}
    for name, fits in (("graph6", graph6.fits), ("plantri_ascii", planar_code.fits_ascii)):
        if first and 2 * sum(fits(line) and line not in words for line in first) >= len(first):
            return name
    if _JSON.match(text) and (named or len(first) < 2 or not _BRACKETED_NAME.fullmatch(first[0])):
        return "jsonl" if named == "jsonl" else "json"
    if _GML.search(text):
        return "gml"
    return named or "csv"


def document_format(text: str, provisional: str) -> str:
    """Comments or a title may push what tells the format past the first bytes."""
    if provisional != "xml":
        headed = (n for n, f in FORMATS.items() if f.heading and re.search(f.heading, text, re.I))
        return _signed(text.lstrip()) or next(headed, provisional)
    root = _ROOT.match(text)
    if root is None:
        return "graphml"  # whose reader says where the XML is broken
    if root[1] not in _ROOTS:
        raise foreign.unknown_xml(root[1])
    return _ROOTS[root[1]]


def _signed(text: str) -> str | None:
    return next((n for n, f in FORMATS.items() if f.start and re.match(f.start, text, re.I)), None)
