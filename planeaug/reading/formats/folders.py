"""Which of the tables in a folder belong to one network."""

import re
from contextlib import suppress
from pathlib import Path
from shlex import quote

from planeaug.model.network import Network
from planeaug.reading.options import TABLE_NAME, Options, Source
from planeaug.reading.parsing.columns import AXES, ENDS, IDS, Columns
from planeaug.reading.parsing.sidecars import shapefiles_in
from planeaug.reading.parsing.source import opened
from planeaug.reading.parsing.tables import read_table
from planeaug.reading.parsing.text import HEAD, encoding_of
from planeaug.support.errors import InvalidInput

_EDGE_WORD = re.compile("edge|link", re.I)
_TABLE_WORD = re.compile("(?<![a-z])(edge|link|line|branch|pipe|cable|arc|road|street)(e?s)?", re.I)


def file_in(folder: Path, options: Options) -> Path:
    """A table that is called `edges` claims to have them all. Any other must be the only one."""
    if folder.suffix.lower() == ".gdb":
        raise InvalidInput("a file geodatabase is not read; convert it to a GeoPackage")
    tables = [file for file in _tables(folder) if file not in map(Path, options.more_edges)]
    found = [file for file in tables if _EDGE_WORD.search(file.name)]
    found = [f for f in found if re.match(r"(edge|link)s?\.", f.name, re.I)] or found
    heads = {file: _head(file, options)[0] for file in tables}
    if len(found) != 1 or not found[0].name.lower().startswith("edge"):
        found += [file for file in tables if heads[file].pairs(ENDS) and file not in found]
    if len(every := shapefiles_in(folder) + found) == 1:
        return every[0]
    if every != found:
        raise InvalidInput(f"name one of its Shapefiles or tables, such as {every[0]}")
    if not found:
        raise InvalidInput("a folder must hold one table of edges, and this has 0; name the file")
    flags = [("--more-edges", file) for file in found[1:9]]
    flags += [("--nodes", f) for f in tables if heads[f].pairs(AXES) and f not in found][:1]
    raise InvalidInput(
        f"a folder must hold one table of edges, and this has {len(found)}; name the file, and any "
        f"others that belong to the network: {quote(str(found[0]))} "
        + " ".join(f"{flag} {quote(str(file))}" for flag, file in flags)
    )


def tables_read_with(path: Path) -> list[Path]:
    """Every table that reading this folder or table of edges may take data from."""
    if path.is_dir():
        return _tables(path)
    return [file for word in ("node", "geometry", "config") if (file := beside(path, word))]


def _tables(folder: Path) -> list[Path]:
    return sorted(f for f in folder.iterdir() if TABLE_NAME.fullmatch(f.name) and f.is_file())


def beside(path: Source, word: str) -> Path | None:
    """The file whose name has `word` where this one's has "edge" or "link"."""
    name, replaced = _EDGE_WORD.subn(word, Path(path).name.lower())
    tables = _tables(Path(path).parent) if replaced else []
    return next((file for file in tables if file.name.lower() == name), None)


def unread_beside(
    path: Source, nodes: Source | None, network: Network, options: Options
) -> list[str]:
    """Notes on tables that are named like this one, and speak of the network's vertices."""
    if not (word := _TABLE_WORD.search(name := Path(path).name)):
        return []
    before, after = name[: word.start()], re.sub(r"(?i)\.\w+(\.gz)?$", "", name[word.end() :])
    like = re.compile(rf"{re.escape(before)}[^.]+{re.escape(after)}\.\w+(\.gz)?", re.I)
    taken = {Path(file).resolve() for file in (path, nodes or path, *options.more_edges)}
    names, notes = set(map(str, network.names)), []
    for file in _tables(Path(path).parent):
        if not like.fullmatch(file.name) or file.resolve() in taken or "cost" in file.name:
            continue
        columns, rows = _head(file, options)
        places = columns.first_pair(ENDS) or [0, 1] * bool(_TABLE_WORD.search(file.name))
        flag = "--more-edges" if places else "--nodes"
        if not places and not any(network.positions) and columns.pairs(AXES):
            places = [columns.names.index(columns.one(IDS) or columns.names[0])]
        if any(row[i] in names for row in rows for i in places if i < len(row)):
            fault = f"{file.name} names these vertices too, and is not read"
            notes.append(f"{fault}; {flag} {quote(str(file))} adds it")
    return notes


def _head(file: Path, options: Options) -> tuple[Columns, list[list[str]]]:
    """The header, if it is one of edges or of positions, and the first rows."""
    with suppress(InvalidInput, OSError), opened(file) as source:
        data = source.peek(4 * HEAD)
        text = data.decode(encoding_of(data[:HEAD], options.encoding) or "ascii", "replace")
        text = "\n".join(text.splitlines()[: -1 if len(data) == 4 * HEAD else None])
        table = read_table(text, lambda x: [0] if Columns(x, "").pairs((*ENDS, *AXES)) else None)
        return Columns((table.rows and table.header) or [], ""), [row.cells for row in table.rows]
    return Columns([], ""), []
