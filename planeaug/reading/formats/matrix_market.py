"""A square matrix in Matrix Market's format, as a graph on the vertices 1 to n.

SciPy reads the values. It allocates whatever a header promises and passes over the rest of a
line, so the lines are counted and checked first.
"""

import io
import re

import numpy as np
from scipy.io import mmread
from scipy.sparse import coo_array

from planeaug.model.network import Edge, Network
from planeaug.reading.options import Options
from planeaug.reading.parsing import limits
from planeaug.reading.parsing.listings import NUMBER, content, require_count, whole_number
from planeaug.reading.parsing.text import Line
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

_BANNER = re.compile(
    r"^[ \t]*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+"
    r"(pattern|real|double|integer|unsigned-integer|complex)\s+"
    r"(general|symmetric|skew-symmetric|hermitian)\b",
    re.I | re.M | re.A,
)
_VALUE = re.compile(rf"{NUMBER}|[-+]?(inf|infinity)", re.I | re.A)


def read_matrix_market(text: str, options: Options) -> Network:
    banner, rows = _BANNER.search(text), content(text, ("%", "#"))
    if banner is None or banner[0].lower().split()[2:4] == ["array", "pattern"]:
        raise InvalidInput(
            "expected a first line such as `%%MatrixMarket matrix coordinate real general`"
        )
    layout, field, symmetry = (word.lower() for word in banner.groups())
    if not rows:
        raise InvalidInput("the file ends before the size of the matrix")
    n = _order(rows[0], len(rows) - 1, layout, symmetry)
    values = 0 if field == "pattern" else 2 if field == "complex" else 1
    entries = [_entry(row, n, 2 * (layout == "coordinate"), values) for row in rows[1:]]
    matrix = _matrix(n, entries, layout, ("pattern", "real", "complex")[values], symmetry)

    apart = matrix.row != matrix.col
    if len(zeros := np.flatnonzero(apart & (matrix.data == 0))):
        raise InvalidInput(
            f"{counted(len(zeros), 'stored zero')}, which may or may not be edges; the first is "
            f"in line {rows[1 + zeros[0]][0]}. Delete them, or to read each entry as an edge, "
            f"put `pattern` for `{field}` in the first line"
        )
    ends = np.sort([matrix.row[apart], matrix.col[apart]], axis=0).T.tolist()
    pairs = dict.fromkeys(map(tuple, ends))
    network = Network(list(range(1, n + 1)), [None] * n, [Edge(u, v) for u, v in pairs])
    if diagonal := len(apart) - len(ends):
        network.notes.append(f"{counted(diagonal, 'entry', 'entries')} on the diagonal ignored")
    mirrored = symmetry == "general" or layout == "array"
    darts = set(zip(matrix.row[apart].tolist(), matrix.col[apart].tolist(), strict=True))
    if not len(ends) == len(darts) == len(pairs) * (1 + mirrored):
        network.notes.append("two vertices have one edge if they have any entry, in either order")
    return network


def _order(size: Line, entries: int, layout: str, symmetry: str) -> int:
    line, words = size[0], size[1].split()
    if len(words) != (3 if layout == "coordinate" else 2):
        raise InvalidInput(
            f"line {line}: expected the size of the matrix, not {show_value(size[1])}"
        )
    n, width, *stated = (whole_number(word, line, "a size") for word in words)
    limits.require_order(max(n, width))
    if n != width or not n:
        raise InvalidInput(
            f"line {line}: the matrix is {n:,} by {width:,}; that of a graph is square, with a "
            "row for each vertex"
        )
    dense = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}.get(symmetry, n * (n + 1) // 2)
    require_count(stated[0] if stated else dense, entries, f"line {line}", "entry", "entries")
    limits.require_edges_for(n, entries)
    return n


def _entry(row: Line, n: int, indices: int, values: int) -> str:
    line, words = row[0], row[1].split()
    words = words if values else words[:2]  # some patterns carry weights
    if len(words) != indices + values or not all(map(_VALUE.fullmatch, words[indices:])):
        wanted = counted(indices + values, "number")
        raise InvalidInput(f"line {line}: expected {wanted}, not {show_value(row[1])}")
    for word in words[:indices]:
        if not 1 <= whole_number(word, line, "a row or column") <= n:
            raise InvalidInput(f"line {line} names {word}, but rows and columns are 1 to {n:,}")
    return " ".join(word.removeprefix("+") for word in words)


def _matrix(n: int, entries: list[str], layout: str, field: str, symmetry: str) -> coo_array:
    """Sparse entries are not mirrored, so that each keeps its place in the file."""
    if not entries:
        return coo_array((n, n))
    shape = f"{symmetry}\n{n} {n}" if layout == "array" else f"general\n{n} {n} {len(entries)}"
    text = "\n".join([f"%%MatrixMarket matrix {layout} {field} {shape}", *entries, ""])
    try:
        return coo_array(mmread(io.BytesIO(text.encode()), spmatrix=False))
    except (ValueError, OverflowError) as error:
        raise InvalidInput(f"SciPy cannot read the matrix: {error}") from None
