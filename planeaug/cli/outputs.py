"""The flag `-o`, and writing results to it."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO

from planeaug.model.costs import plain_bound
from planeaug.model.problem import Problem
from planeaug.model.result import Judgement, Result
from planeaug.reading.formats.detect import extension
from planeaug.reading.formats.planar_code import HEADER
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.files import (
    atomic_output,
    json_line,
    readable_json,
    readable_json_parts,
    write_text,
)
from planeaug.verdicts.judge import certificate_of, checked
from planeaug.writing.planar_code import planar_code
from planeaug.writing.report import certificate_document, solution_document
from planeaug_solver.model import Certificate

from . import figures
from .options import written_as

_FORMATS = {
    ".json": "json",
    ".jsonl": "jsonl",
    ".pc": "planar_code",
    ".plc": "planar_code",
    ".planar_code": "planar_code",
    ".graphml": "graphml",
    ".geojson": "geojson",
    ".ipe": "ipe",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=written_as(*_FORMATS),
        help="write the solution as JSON, or the augmented graph as .pc (planar_code), .graphml, "
        ".geojson or .ipe; - is standard output",
    )
    parser.add_argument(
        "--output-format",
        choices=list(dict.fromkeys(_FORMATS.values())),
        metavar="FORMAT",
        help="for -o: %(choices)s (default: by the extension, else json)",
    )


@contextmanager
def output(args: argparse.Namespace, *, many: bool) -> Iterator[Callable[[Result], None]]:
    """Yield a function that saves a result. The file appears at the end, if anything was saved."""
    kind = format_of(args, many)
    with ExitStack() as stack:
        stream: IO[bytes] | None = None

        def save(result: Result) -> None:
            nonlocal stream
            if args.output is None:
                return
            data = _encoded(args, result, kind)
            if stream is None:
                stream = stack.enter_context(atomic_output(args.output))
                stream.write(HEADER if kind == "planar_code" else b"")
            stream.writelines(data)

        yield save


def save_certificate(args: argparse.Namespace, judgement: Judgement) -> None:
    """Say what the file cannot show, of all that the verdict claims."""
    if not args.certificate:
        return
    problem, verdict, proof = judgement.problem, judgement.verdict, certificate_of(judgement)
    lack = None if proof else "the costs cannot be listed"
    if proof and verdict.basis == "z3":
        shown: float = plain_bound(judgement.cost_bound.least)
        if not problem.costs:
            shown = checked(problem, judgement.solution, proof).verdict.lower_bound
        lack = f"it proves a lower bound of only {shown:,}; that the answer is least rests on Z3"
    elif proof and problem.costs and not problem.whole_costs.exact:
        lack = "its costs are rounded down, as they have no common denominator below 1e300"
    _write_certificate(args.certificate, problem, proof, lack)


def save_infeasibility(args: argparse.Namespace, problem: Problem, error: Infeasible) -> None:
    if args.certificate:
        lack = None if error._certificate else "no certificate shows that there is no solution"
        _write_certificate(args.certificate, problem, error._certificate, lack)


def _write_certificate(
    path: str, problem: Problem, proof: Certificate | None, lack: str | None
) -> None:
    if proof:
        write_text(path, readable_json(certificate_document(problem, proof)))
    if lack:
        print(
            f"note: {path} was {'written, but' if proof else 'not written:'} {lack}",
            file=sys.stderr,
        )


def format_of(args: argparse.Namespace, many: bool) -> str:
    given: str | None = getattr(args, "output_format", None)
    if given and args.output is None:
        raise InvalidInput("--output-format needs -o FILE, or -o - for standard output")
    kind = given or _FORMATS.get(extension(args.output or ""), "json")
    if many and kind in ("graphml", "geojson", "ipe"):
        raise InvalidInput(f"{kind} holds one graph, and the input several; write .jsonl or .pc")
    return "jsonl" if many and kind == "json" else kind


def _encoded(args: argparse.Namespace, result: Result, kind: str) -> Iterable[bytes]:
    if kind == "ipe":
        return [figures.as_ipe(args, result).encode()]
    if kind == "planar_code":
        return [planar_code(result._rotation)]
    if kind == "jsonl":
        return [json_line(solution_document(result)).encode()]
    if kind == "json":
        return map(str.encode, readable_json_parts(solution_document(result)))
    from planeaug.writing import networks

    lines, notes = networks.lines_of(result)
    write = networks.graphml if kind == "graphml" else networks.geojson
    data = "".join(write(result, lines)).encode()
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
    return [data]
