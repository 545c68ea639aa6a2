"""The flags that name what `hunt` and `replay` put to the test."""

import argparse

from planeaug.research.hunt.built_in import BUILT_IN
from planeaug.research.hunt.program import Limits

from . import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group()
    subject.add_argument(
        "--algorithm",
        metavar="A",
        help=f"file.py:function, module:function, or one of {', '.join(BUILT_IN)} "
        "(default: planeaug)",
    )
    subject.add_argument(
        "--command", metavar="'PROGRAM ...'", help="a program that speaks JSON lines"
    )
    subject.add_argument(
        "--claim",
        metavar="C",
        help="file.py:predicate, module:predicate, or a label from `planeaug claims`",
    )
    parser.add_argument(
        "--slack",
        type=options.integer_from(0),
        default=0,
        metavar="K",
        help="accept up to K edges over the optimum",
    )
    parser.add_argument("--oracle", action="store_true", help="have Z3 confirm each optimum")
    options.add_timeout(parser, "your code on one graph", Limits().seconds)
    parser.add_argument(
        "--memory",
        type=options.integer_from(1),
        default=Limits().megabytes,
        metavar="MB",
        help="the memory allowed for your code, on Linux (default: %(default)s)",
    )
    parser.add_argument(
        "--any-embedding",
        action="store_true",
        help="accept any planar answer, and hold it against the optimum over all embeddings",
    )
    parser.add_argument(
        "--costs", action="store_true", help="give each graph random costs: f(rotation, cost)"
    )
