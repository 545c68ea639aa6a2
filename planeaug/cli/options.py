"""Flags that several commands share."""

import argparse
import math
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import DEFAULT_TARGET, DEFAULT_TIMEOUT, Means, Problem
from planeaug.reading.formats.detect import extension
from planeaug.reading.options import TABLE_NAME
from planeaug.reading.parsing.sidecars import sidecars
from planeaug.reading.solutions import as_problem, stated_target
from planeaug.support.errors import InvalidInput
from planeaug.support.files import require_harmless
from planeaug.support.ticker import Ticker
from planeaug.writing import FIGURES
from planeaug_checker import TARGETS

_OTHER_FORMATS = (
    *(".csv", ".tsv", ".xlsx", ".gml", ".graphml", ".g6", ".s6", ".dot", ".shp", ".gpkg", ".kml"),
    *(".kmz", ".inp", ".gexf", ".mtx"),
    *(".svg", ".png", ".jpg", ".jpeg", ".pdf", ".eps", ".tex", ".ipe"),
)


def add_target(parser: argparse.ArgumentParser, otherwise: str | None = None) -> None:
    """`otherwise` says where the target comes from if the flag is absent, which leaves None."""
    parser.add_argument(
        "--target",
        choices=TARGETS,
        default=None if otherwise else DEFAULT_TARGET,
        help=f"the connectivity to reach (default: {otherwise or DEFAULT_TARGET})",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, one object a line")


def add_formal(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--formal", action="store_true", help="the checker that is proved in Lean must agree too"
    )


def add_certificate(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--certificate",
        type=written_as(".json"),
        metavar="FILE",
        help="save the graph with a proof of its lower bound, for the checkers to run alone",
    )


def add_draw(
    parser: argparse.ArgumentParser, what: str = "the solution", *, for_papers: bool = True
) -> None:
    formats = ".svg, .tex (TikZ), .ipe or .pdf" if for_papers else "SVG"
    parser.add_argument(
        "--draw",
        type=drawn_as(*FIGURES) if for_papers else drawn_as(".svg"),
        metavar="FILE",
        help=f"draw {what} as {formats}; - is standard output",
    )


def written_as(*extensions: str) -> Callable[[str], str]:
    """Refuse a file name that promises another format than the one written."""

    def parse(path: str) -> str:
        if (given := extension(path)) in _OTHER_FORMATS and given not in extensions:
            choices = ", ".join(extensions)
            raise argparse.ArgumentTypeError(f"{given} is not written; choose from {choices}")
        return path

    return parse


def drawn_as(*extensions: str) -> Callable[[str], str]:
    """A name that promises no format gets SVG, and is told so."""

    def parse(path: str) -> str:
        if extension(written_as(*extensions)(path)) not in ("", *extensions):
            known = ", ".join(extensions)
            print(f"note: {path} will be SVG, as its name ends in none of {known}", file=sys.stderr)
        return path

    return parse


def add_cost(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--cost",
        metavar="FILE",
        help="the allowed new edges as rows `u, v, cost`; minimise their total, not their number",
    )


def add_effort(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--effort",
        type=integer_from(1),
        default=1,
        metavar="K",
        help="let the search and the prover take K times the steps",
    )


def add_timeout(
    parser: argparse.ArgumentParser, what: str, default: float = DEFAULT_TIMEOUT
) -> None:
    parser.add_argument(
        "--timeout",
        type=positive_number,
        default=default,
        metavar="SECONDS",
        help=f"the time allowed for {what} (default: %(default)g)",
    )


def target_for(args: argparse.Namespace, graph: PlaneGraph | None) -> str:
    return str(args.target or (graph and graph.target) or DEFAULT_TARGET)


def problem_for(args: argparse.Namespace, graph: PlaneGraph, solution: object = None) -> Problem:
    """The target is the flag's, else the solution's, else the graph's."""
    cost = None
    if getattr(args, "cost", None) is not None:
        from planeaug.reading.formats.solutions import read_costs

        cost = read_costs(args.cost, graph)
    target = args.target if stated_target(solution) else target_for(args, graph)
    return as_problem(graph, target, cost, solution)


@contextmanager
def means_for(args: argparse.Namespace) -> Iterator[Means]:
    """They show their progress on standard error."""
    with Ticker(quiet_for=2) as ticker:

        def show(best: float, bound: float) -> None:
            found = f"a cost of {best:,}" if args.cost else f"{best:,} new edges"
            found = found if best < math.inf else "no solution"
            ticker.show(lambda: f"searching: {found} so far, at least {bound:,}")

        yield Means(args.effort, show, args.oracle, args.timeout, args.formal)


def in_use(args: argparse.Namespace, *flags: str) -> list[str]:
    return [f"--{flag}" for flag in flags if getattr(args, flag)]


def positive_number(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def integer_from(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        try:
            if int(text) >= least:
                return int(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of at least {least}")

    return parse


def require_separate_files(inputs: Iterable[str | None], outputs: Iterable[str | None]) -> None:
    """Before any work: no output may replace an input or another output, or lack its folder."""
    sources = [path for path in inputs if path]
    if sources.count("-") > 1:
        raise InvalidInput("only one input can be standard input")
    beside = [file for path in sources for file in _read_with(path)]
    require_harmless([*sources, *beside], (path for path in outputs if path is not None))


def _read_with(path: str) -> list[Path]:
    """A table, a folder of them, a Shapefile and a GeoPackage have further files to them."""
    with suppress(OSError):  # reading the input will say what is wrong with it
        if Path(path).is_dir() or TABLE_NAME.fullmatch(path):
            from planeaug.reading.formats.folders import tables_read_with

            return [*tables_read_with(Path(path)), *sidecars(Path(path))]
        return sidecars(Path(path))
    return []
