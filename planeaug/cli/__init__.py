"""The `planeaug` command. `commands/` has the subcommands, each imported only when it is the one
asked for, and the other modules have the flags that they share."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from planeaug.model.result import Undecided
from planeaug.support.errors import Infeasible, InternalError, InvalidInput, fault_of_machine
from planeaug.support.extras import require_library_for
from planeaug.support.files import standard_output_kept_for
from planeaug.support.version import __version__

from . import console
from .exits import BAD_INPUT, BUG, INTERRUPTED, PIPE_CLOSED, exit_code


class Command(NamedTuple):
    operands: str
    summary: str
    example: str


COMMANDS = {
    "solve": Command(
        "GRAPH",
        "add the fewest edges to a plane graph, and check the answer",
        "examples/village.geojson --target 3-edge -o answer.json",
    ),
    "check": Command(
        "GRAPH SOLUTION",
        "say whether a solution is feasible and minimum",
        "examples/village.geojson answer.json",
    ),
    "oracle": Command(
        "GRAPH",
        "find the optimum of a small graph with Z3, for any target",
        "examples/star.json --target 3-vertex --all",
    ),
    "hunt": Command(
        "",
        "search for graphs on which an algorithm or a claim fails",
        "--algorithm examples/my_algorithm.py:augment --up-to 6",
    ),
    "replay": Command(
        "[DIR ...]",
        "run saved counterexamples against an algorithm",
        "--algorithm planeaug",
    ),
    "claims": Command("", "test each statement of the paper", "--up-to 5"),
    "draw": Command(
        "GRAPH [SOLUTION]",
        "draw a graph, a solution or a counterexample as SVG, TikZ, Ipe or PDF",
        "examples/village.geojson answer.json -o village.svg",
    ),
    "plan": Command(
        "NETWORK",
        "find the shortest straight links that leave a real network without bridges",
        "examples/overpass.geojson -o links.geojson",
    ),
}
_EPILOG = (
    "Exit codes: 0 yes, 1 no, 2 bad input or a fault of the machine, 3 undecided, "
    "70 a bug in planeaug. `planeaug COMMAND --help` describes a command."
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    with console.guarded_errors():
        try:
            with console.guarded_output():
                return _run(list(sys.argv[1:] if argv is None else argv))
        except (InvalidInput, Infeasible, Undecided) as error:
            message, code = str(error), exit_code(error)
        except KeyboardInterrupt:
            message, code = "interrupted", INTERRUPTED
        except BrokenPipeError:
            return PIPE_CLOSED
        except Exception as error:  # Python's own exit code, 1, would read as "no"
            message, code = _blamed(error)
        print(f"planeaug: {message}", file=sys.stderr)
        return code


def _blamed(error: Exception) -> tuple[str, int]:
    if fault := fault_of_machine(error):
        return f"{fault}; this is not a verdict", BAD_INPUT
    if isinstance(error, InternalError):
        return f"A BUG IN PLANEAUG, NOT A VERDICT: {error}", BUG
    import traceback

    traceback.print_exception(error)
    return "this crash is a bug in planeaug, not a verdict", BUG


def _build() -> str:
    """Binaries that are older than their sources are never run."""
    parts = "planeaug_solver.faces", "planeaug_checker.embedding"
    sources = [str(import_module(part).__file__).endswith(".py") for part in parts]
    return "interpreted" if all(sources) else "partly compiled" if any(sources) else "compiled"


def _run(argv: list[str]) -> int:
    # An abbreviation that works today would break with the next flag that shares its start.
    parser = argparse.ArgumentParser(
        prog="planeaug",
        description="Connectivity augmentation of plane graphs, with checked answers.",
        epilog=_EPILOG,
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action="version", version=f"planeaug {__version__} ({_build()})"
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, (operands, summary, example) in COMMANDS.items():
        command = commands.add_parser(
            name,
            usage=f"%(prog)s [options] {operands}".rstrip(),
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  %(prog)s {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if argv[:1] == [name]:
            module = import_module(f".commands.{name}", __name__)
            module.configure(command)
            command.set_defaults(run=module.run)
    try:
        args = parser.parse_args(argv or ["--help"])
    except SystemExit as stop:
        return int(stop.code or 0) if argv else 2
    require_library_for(getattr(args, "draw", None))
    written = (getattr(args, flag, None) for flag in ("output", "draw", "smt2", "certificate"))
    with standard_output_kept_for(*written):
        code: int = args.run(args)
    return code
