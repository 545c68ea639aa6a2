"""Checked copies of a Shapefile, a GeoPackage or KML, zipped or not, in a folder of our own.

GDAL chooses its driver by name and content, and many names and contents send it to other files
or hosts. So it gets only these copies, under names that we choose.
"""

import codecs
import io
import sqlite3
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from planeaug.reading.options import Options, Source
from planeaug.reading.parsing import limits
from planeaug.reading.parsing.sidecars import JOURNALS, SHAPEFILE_PARTS, parts_beside
from planeaug.reading.parsing.source import Bytes, located, opened
from planeaug.reading.parsing.text import HEAD, encoding_of, pieces, whole
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show

from . import kml
from .detect import SHAPEFILE, SQLITE, ZIP
from .foreign import unknown_archive

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, RuntimeError)


class Dataset(NamedTuple):
    """`name` is that of its only layer; a GeoPackage has none, as it names its own. KML has its
    `features` and needs no file."""

    file: Path
    name: str | None = None
    encoding: str | None = None
    notes: tuple[str, ...] = ()
    features: list[kml.Feature] | None = None


class Copies:
    def __init__(self, folder: Path, options: Options) -> None:
        self._stems = (folder / str(number) for number in count())
        self._options = options

    def of(self, source: Bytes, path: Source) -> list[Dataset]:
        data = _all_of(source)
        if data.startswith(ZIP):
            return list(self._archive(data))
        file = Path(path) if path != "-" and Path(path).is_file() else None
        if data.startswith(SQLITE):
            journals = {end: Path(f"{file.resolve()}{end}") for end in JOURNALS} if file else {}
            return [self._geopackage({**_contents(journals), "": data})]
        if not data.startswith(SHAPEFILE):
            return list(self._kml(data, file.name if file else "", ()))
        if file is None:
            raise InvalidInput("a Shapefile is several files; name the .shp, or zip them")
        beside = {end: part for end, part in parts_beside(file).items() if end != ".shp"}
        name = PurePosixPath(file.name.removesuffix(".gz")).stem
        return [self._shapefile(name, {**_contents(beside), ".shp": data})]

    def _archive(self, data: bytes) -> Iterator[Dataset]:
        members = _unzipped(data)
        by_case = {name.lower(): content for name, content in members.items()}
        for name, content in members.items():
            stem, _, end = name.lower().rpartition(".")
            try:
                if end == "shp":
                    parts = {e: by_case[stem + e] for e in SHAPEFILE_PARTS if stem + e in by_case}
                    yield self._shapefile(name[:-4], {**parts, ".shp": content})
                elif end == "gpkg":
                    journals = {e: members[name + e] for e in JOURNALS if name + e in members}
                    yield self._geopackage({**journals, "": content})
                elif end == "kml":
                    yield from self._kml(content, name, members)
            except InvalidInput as error:
                raise InvalidInput(f"{show(name)}: {error}") from None

    def _saved(self, extension: str, parts: Mapping[str, bytes]) -> Path:
        stem = next(self._stems)
        for end, content in parts.items():
            Path(f"{stem}{end}").write_bytes(content)
        return stem.with_suffix(extension)

    def _kml(self, data: bytes, name: str, members: Collection[str]) -> Iterator[Dataset]:
        encoding = encoding_of(data[:HEAD], self._options.encoding)
        text = encoding and whole(pieces(Bytes(io.BytesIO(data).read), encoding))
        if not text or not text.lstrip().startswith("<"):
            raise InvalidInput("the file is no Shapefile, GeoPackage or KML")
        for title, features in kml.layers_of(text, name, members, self._options.heights):
            yield Dataset(Path(), title, features=features)

    def _shapefile(self, name: str, parts: dict[str, bytes]) -> Dataset:
        _require_whole(parts)
        encoding, table = self._options.encoding, parts.get(".dbf")
        encoding = encoding and _as_iconv_names(encoding)
        notes = ["there is no .dbf, so the lines have no attributes"] * (table is None)
        if table and not (encoding or parts.get(".cpg") or table[29]):  # that byte is a code page
            encoding = "utf-8"
        return Dataset(self._saved(".shp", parts), name, encoding, tuple(notes))

    def _geopackage(self, parts: Mapping[str, bytes]) -> Dataset:
        if not parts[""].startswith(SQLITE):
            raise InvalidInput("the file is no GeoPackage")
        file = self._saved(".gpkg", {f".gpkg{end}": content for end, content in parts.items()})
        try:
            views = _disarmed(file)
        except (sqlite3.Error, UnicodeError) as error:
            raise InvalidInput(f"the GeoPackage is cut short or damaged: {error}") from None
        return Dataset(file, notes=tuple(f"layer {show(v)} is a view, and not read" for v in views))


def _as_iconv_names(encoding: str) -> str:
    """GDAL knows few of Python's spellings, and takes ISO-8859-1 for "as it is"."""
    name = codecs.lookup(encoding).name.removesuffix("-sig").replace("iso8859", "iso-8859")
    return {"iso-8859-1": "latin1", "mac-roman": "macintosh"}.get(name, name)


def _all_of(source: Bytes) -> bytes:
    chunks = []
    while chunk := source.read():
        limits.require_size(source.offset)
        chunks.append(chunk)
    return b"".join(chunks)


def _contents(files: Mapping[str, Path]) -> dict[str, bytes]:
    contents = {}
    for end, file in files.items():
        if file.is_file():
            with located(file), opened(file) as source:
                contents[end] = _all_of(source)
    return contents


def _unzipped(data: bytes) -> dict[str, bytes]:
    """The members that may be part of a layer. macOS adds others with the same extensions."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            wanted = [
                member
                for member in archive.infolist()
                if member.filename.lower().endswith((*SHAPEFILE_PARTS, *JOURNALS, ".gpkg", ".kml"))
                and not PurePosixPath(member.filename).name.startswith("._")
            ]
            if not any(m.filename.lower().endswith((".shp", ".gpkg", ".kml")) for m in wanted):
                raise unknown_archive(archive.namelist())
            limits.require_size(size := sum(member.file_size for member in wanted))
            limits.require_expansion(size, len(data), "zip")
            contents = {}
            for member in wanted:
                if member.filename in contents:
                    raise InvalidInput(f"the zip archive holds {show(member.filename)} twice")
                # Other methods unpack without a bound, whatever size the member states.
                if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
                    raise InvalidInput(
                        "the zip archive is encrypted or unusually packed; unpack it"
                    )
                with archive.open(member) as stream:
                    contents[member.filename] = stream.read(member.file_size + 1)
            return contents
    except InvalidInput:
        raise
    except _ZIP_FAULTS as error:
        raise InvalidInput(f"the zip archive is cut short or damaged: {error}") from None


def _require_whole(parts: Mapping[str, bytes]) -> None:
    """GDAL reads what it can of a Shapefile that is cut short, or whose parts do not match."""
    if ".shx" not in parts:
        raise InvalidInput("the Shapefile's .shx is missing; keep its files together")
    for end in (".shp", ".shx"):
        size = 2 * int.from_bytes(parts[end][24:28], "big")
        if not parts[end].startswith(SHAPEFILE) or not 100 <= size <= len(parts[end]):
            raise InvalidInput(f"the Shapefile's {end} is cut short or damaged")
    shapes, index = parts[".shp"], parts[".shx"][:size]
    reached = last = 100
    for at in range(100, size - 7, 8):
        start, length = 2 * int.from_bytes(index[at : at + 4], "big"), index[at + 4 : at + 8]
        stop = start + 8 + 2 * int.from_bytes(length, "big")
        if shapes[start + 4 : start + 8] != length or stop > len(shapes):
            raise InvalidInput(f"the .shx does not match the .shp at feature {(at - 92) // 8:,}")
        reached, last = reached + stop - start, max(last, stop)
    if int.from_bytes(shapes[last : last + 4], "big") == (following := (size - 100) // 8 + 1):
        raise InvalidInput(f"the .shx lacks feature {following:,} of the .shp")
    if reached > len(shapes):
        raise InvalidInput("the .shx does not match the .shp: its features overlap")
    if (table := parts.get(".dbf")) is None:
        return
    rows, start, width = (
        int.from_bytes(table[a:b], "little") for a, b in ((4, 8), (8, 10), (10, 12))
    )
    if len(table) < max(32, start + rows * width):
        raise InvalidInput("the Shapefile's .dbf is cut short or damaged")
    if rows != (size - 100) // 8:
        raise InvalidInput(f"the .dbf has {rows:,} rows for {(size - 100) // 8:,} shapes")


def _disarmed(file: Path) -> list[str]:
    """Remove views, virtual tables and triggers, which are programs: they can open other files,
    or never end. Return the layers that were views."""
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        programs = "type IN ('view', 'trigger') OR (type = 'table' AND NOT rootpage > 0)"
        views = {
            n for (n,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'view'")
        }
        database.execute("PRAGMA writable_schema = ON")
        database.execute(f"DELETE FROM sqlite_master WHERE {programs}")
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        if not database.execute(
            "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_contents'"
        ).fetchall():
            raise InvalidInput(
                "the file is an SQLite database but no GeoPackage; convert it to one"
            )
        if (verdict := database.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise sqlite3.DatabaseError(" ".join(str(verdict).split()))
        layers = database.execute("SELECT table_name FROM gpkg_contents").fetchall()
    return [name for (name,) in layers if name in views]
