"""`planeaug hunt`."""

import argparse
import signal
import sys
from pathlib import Path

from planeaug.cli import inputs, options, subject
from planeaug.cli.exits import NO, UNDECIDED, YES
from planeaug.model.result import Undecided
from planeaug.research.fixtures import make_folder
from planeaug.research.generate.classes import CLASSES
from planeaug.research.hunt.report import documents, lines
from planeaug.research.hunt.settings import KEEP, SIZE, USUAL_NUMBERINGS
from planeaug.support.errors import InvalidInput
from planeaug.support.files import json_line
from planeaug.support.signals import on_termination
from planeaug.support.ticker import Ticker
from planeaug.support.wording import counted
from planeaug.testing import HuntReport, hunt

_PASSED_ON = (
    *("algorithm", "command", "claim", "versus", "worst", "target", "slack", "oracle", "formal"),
    *("up_to", "random", "seed", "size", "graphs", "max_degree", "numberings"),
    *("timeout", "keep", "save", "draw", "resume", "jobs", "scheduler"),
    *("measure", "where", "any_embedding", "costs", "coverage", "shrink", "memory"),
)


def configure(parser: argparse.ArgumentParser) -> None:
    subject.add_arguments(parser)
    options.add_target(parser, "2-edge, or 3-vertex for triconn")
    options.add_formal(parser)
    parser.add_argument(
        "--versus",
        metavar="B",
        help="compare with this algorithm or program; exit with 1 if the first is ever worse",
    )
    parser.add_argument(
        "--worst",
        action="store_true",
        help="for each n, report the greatest excess and ratio over the optimum",
    )
    parser.add_argument(
        "--measure",
        metavar="F",
        help="file.py:function that gives a number; report its least and greatest for each n",
    )
    parser.add_argument(
        "--coverage",
        action="store_true",
        help="list the lines and branches of your file that no graph reached",
    )
    parser.add_argument(
        "--no-shrink", dest="shrink", action="store_false", help="keep failures as they are found"
    )
    _add_instances(parser)
    parser.add_argument("--save", type=Path, metavar="DIR", help="save counterexamples there")
    parser.add_argument(
        "--keep",
        type=options.integer_from(1),
        default=KEEP,
        metavar="K",
        help="the most counterexamples for one way of failing (default: %(default)s)",
    )
    options.add_json(parser)
    options.add_draw(parser, "the smallest counterexample")
    workers = parser.add_mutually_exclusive_group()
    workers.add_argument(
        "--jobs", type=options.integer_from(1), metavar="J", help="processes (default: all cores)"
    )
    workers.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument(
        "--resume",
        type=Path,
        metavar="FILE",
        help="record progress in this file, and go on from it if it exists",
    )
    inputs.add_arguments(parser)


def _add_instances(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "instances",
        "By default: all small graphs, then subclasses such as trees, then random graphs.",
    )
    at_least = options.integer_from
    group.add_argument("--up-to", type=at_least(3), metavar="N", help="all graphs to N vertices")
    group.add_argument("--random", type=at_least(1), metavar="COUNT", help="seeded random graphs")
    group.add_argument("--seed", type=int, default=0, metavar="S", help="for --random (default: 0)")
    group.add_argument(
        "--size",
        type=at_least(4),
        metavar="N",
        help=f"the most vertices of a random graph (default: {SIZE}; less for a dear optimum)",
    )
    group.add_argument(
        "--from", dest="file", metavar="FILE", help="the graphs of a file; - is standard input"
    )
    group.add_argument(
        "--graphs",
        choices=CLASSES,
        help="the class of graphs (default: outerplane for 3-vertex, else plane)",
    )
    group.add_argument(
        "--max-degree", type=at_least(2), metavar="D", help="only graphs with no degree above D"
    )
    group.add_argument(
        "--where", metavar="F", help="file.py:predicate; only graphs for which it holds"
    )
    group.add_argument(
        "--numberings",
        type=at_least(0),
        metavar="K",
        help="try each graph under K further numberings, ring starts and mirror images "
        f"(default: {USUAL_NUMBERINGS} for your own code on the graphs of --up-to, else 0)",
    )


def run(args: argparse.Namespace) -> int:
    instances = None
    if args.file:
        if args.save:
            make_folder(args.save)  # the other files may go there
        written = [args.draw, args.resume and str(args.resume)]
        options.require_separate_files(inputs.files(args.file, args), written)
        instances = inputs.raw_entries(args.file, args)
    latest: HuntReport | None = None

    def progress(report: HuntReport) -> None:
        nonlocal latest
        if report.sources and not report.complete:
            ticker.show(lambda: _so_far(report))
        latest = report

    flags = {name: getattr(args, name) for name in _PASSED_ON}
    try:
        # A batch system's SIGTERM, or a closed terminal, must save progress as Ctrl-C does.
        with Ticker() as ticker, on_termination(signal.default_int_handler):
            report = hunt(**flags, instances=instances, progress=progress)
    except (KeyboardInterrupt, InvalidInput, Undecided):
        if latest is not None and latest.sources:
            _print(args, latest)
        raise
    _print(args, report)
    if report.damage:
        raise InvalidInput(report.damage)
    return YES if report else NO if report.counts["failed"] else UNDECIDED


def _so_far(report: HuntReport) -> str:
    source, failed = list(report.sources)[-1], report.counts["failed"]
    return f"at {source}: {counted(report.graphs, 'graph')} so far, {failed:,} failed"


def _print(args: argparse.Namespace, report: HuntReport) -> None:
    if args.json:
        sys.stdout.writelines(map(json_line, documents(report)))
        return
    print(*lines(report, "--save DIR"), sep="\n")
    if not report.complete:
        again = "the same command goes on" if args.resume else "--resume FILE would keep it"
        print(f"the hunt stopped early; {again} from here")
