"""What no graph of a hunt has reached in the user's file."""

import ast
import json
import tempfile
import tokenize
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted


class Unreached(NamedTuple):
    """Within the functions of `file`. A branch leads from a line that did run to another, which is
    negative if the function ends there."""

    file: str
    lines: list[int]
    branches: list[tuple[int, int]]

    @classmethod
    def of(cls, file: str, arcs: set[tuple[int, int]]) -> "Unreached":
        import coverage

        file = str(Path(file).resolve())
        tracer = coverage.Coverage(data_file=None, branch=True, config_file=False)
        tracer.get_data().add_arcs({file: arcs})
        try:
            with tempfile.TemporaryDirectory() as folder:
                tracer.json_report([file], outfile=str(report := Path(folder, "report.json")))
                (found,) = json.loads(report.read_bytes())["files"].values()
            inside = _lines_in_functions(file)
        except (coverage.CoverageException, OSError, SyntaxError) as error:
            raise InvalidInput(f"cannot read {file} for --coverage: {error}") from None
        ran = inside.difference(found["missing_lines"])
        branches = [(start, end) for start, end in found["missing_branches"] if start in ran]
        return cls(file, sorted(inside - ran), branches)

    def described(self) -> Iterator[str]:
        """A branch to a line that never ran says nothing new."""
        branches = [(start, end) for start, end in self.branches if end not in self.lines]
        name = Path(self.file).name
        if not self.lines and not branches:
            yield f"every line and branch in the functions of {name} was reached"
            return
        missed = (
            counted(len(self.lines), "line"),
            counted(len(branches), "other branch", "other branches"),
        )
        yield f"no graph reached {' and '.join(missed)} of {name}:"
        source = ["", *_source(self.file).split("\n")]
        for _, run in groupby(enumerate(self.lines), lambda item: item[1] - item[0]):
            first, *rest = (line for _, line in run)
            place = f"lines {first}-{rest[-1]}" if rest else f"line {first}"
            yield f"  {place}: {source[first].strip()}"
        for start, end in branches:
            goal = f"line {end}" if end > 0 else "the function's end"
            yield f"  from line {start} to {goal}: {source[start].strip()}"


def _source(file: str) -> str:
    with tokenize.open(file) as text:
        return text.read()


def _lines_in_functions(file: str) -> set[int]:
    """The others ran when the file was loaded, before any graph."""
    nodes = ast.walk(ast.parse(_source(file)))
    bodies = (node.body for node in nodes if isinstance(node, ast.FunctionDef))
    return {line for b in bodies for line in range(b[0].lineno, (b[-1].end_lineno or 0) + 1)}
