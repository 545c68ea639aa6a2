"""Limits on input, far above real use. docs/formats.md lists them."""

from planeaug.support.errors import InvalidInput

MAX_BYTES = 1 << 30  # of one graph; a stream of graphs may be endless
MAX_VERTICES = 50_000_000  # that a header may promise
MAX_ISOLATED = 10_000  # vertices that a header may promise beyond its edges' ends
MAX_COLUMNS = 20_000  # more than a spreadsheet has
MAX_NESTING = 100  # of XML elements and GML lists
MAX_DEFAULTS = 200  # GraphML keys or GEXF attributes with a default, which every element inherits
MAX_EXPANSION = 200  # of gzip and zip, once it has given GZIP_GRACE bytes
GZIP_GRACE = 16 << 20


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InvalidInput(f"one graph takes more than the limit of {MAX_BYTES:,} bytes")


def require_order(n: int) -> None:
    if n > MAX_VERTICES:
        raise InvalidInput(f"the header promises {n:,} vertices; the limit is {MAX_VERTICES:,}")


def require_depth(depth: int, line: int) -> None:
    if depth > MAX_NESTING:
        raise InvalidInput(f"line {line} is nested deeper than the limit of {MAX_NESTING}")


def require_few_defaults(count: int, what: str) -> None:
    if count > MAX_DEFAULTS:
        raise InvalidInput(f"more than the limit of {MAX_DEFAULTS} {what} have a default")


def require_edges_for(n: int, edges: int) -> None:
    """A vertex that is only promised must not take memory."""
    if n > 2 * edges + MAX_ISOLATED:
        raise InvalidInput(
            f"the header promises {n:,} vertices for {edges:,} edges; "
            f"the limit is {MAX_ISOLATED:,} isolated vertices"
        )


def require_expansion(unpacked: int, packed: int, kind: str) -> None:
    if unpacked > max(GZIP_GRACE, MAX_EXPANSION * packed):
        raise InvalidInput(
            f"the {kind} data expands more than the limit of {MAX_EXPANSION} times; "
            "if it is sound, unpack it first"
        )
