"""Whether a line that starts with #, % or // is a comment, or a row with such a name in it."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from .rows import MARKS, Row, without_mark

Known = Callable[[str], bool]

_NUMBERED = re.compile(r"#\d")  # "#12" is a fair name
_SET_OFF = re.compile(r"[#%/]+(\s|$)")  # "# a", unlike "#a"


def without_comments(
    rows: list[Row], keys: Sequence[int] | None, width: int | None, known: Known, keep: bool
) -> tuple[list[Row], list[Row], list[Row]]:
    """Return the data; the data that might be comments; and the comments that might be data,
    unless these are to `keep`. `keys` are the columns that hold names, or None if all do, `width`
    is that of the header, and `known` says whether another file has a name."""
    plain = [row for row in rows if not row.marked]
    if len(plain) == len(rows):
        return rows, [], []
    widths = {len(row.cells) for row in plain}

    def names(cells: list[str]) -> list[str]:
        return cells if keys is None else [cells[i] for i in keys if i < len(cells)]

    def fits(cells: list[str]) -> bool:
        if keys is not None and width is not None:
            return max(keys, default=0) < len(cells) <= width
        return keys is None or len(cells) in widths or (not widths and len(cells) > 1)

    def has_name(cells: list[str]) -> bool:
        return any(cell in seen or known(cell) for cell in cells)

    seen = {name for row in plain for name in names(row.cells)}
    shaped = [row.cells for row in rows if row.marked and fits(row.cells)]
    # Only a line's first value can be a comment's mark. Further on, `#b` is a name.
    later = [(cells[0], name) for cells in shaped for name in names(cells) if name != cells[0]]
    seen |= {name for first, name in later if name.startswith(MARKS) and not _SET_OFF.match(first)}
    # Prose seldom has as many values as a row, and then seldom shares one with another line.
    mentions = Counter(name for cells in shaped for name in set(names(cells)))
    linked = {first for first, name in later if mentions[name] > 1 or has_name([name])}
    data: list[Row] = []
    odd_data: list[Row] = []
    odd_comments: list[Row] = []
    either = data if keep else odd_comments
    for row in rows:
        cells, bare, is_word = row.cells, without_mark(row), not _SET_OFF.match(row.cells[0])
        if not row.marked or (has_name(cells[:1]) and (is_word or fits(cells))):
            data.append(row)
        elif _NUMBERED.match(cells[0]) or (is_word and fits(cells) and not plain):
            data.append(row)
            odd_data += [row] * has_name(bare[:1])
        elif fits(cells) and (cells[0] in linked or (is_word and (data or width))):
            either.append(row)
        elif data and fits(bare) and has_name(names(bare)):
            either.append(row._replace(cells=bare))  # as in `# a b`
        elif row.attributed or has_name(cells + bare[:1] if is_word else cells[:1]):
            either.append(row)  # with a space in a name, perhaps
    return data, odd_data, odd_comments
