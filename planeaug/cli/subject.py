"""The flags that name what `hunt` and `replay` put to the test."""

import argparse

from planeaug.research.hunt.built_in import BUILT_IN
from planeaug.research.hunt.settings import SECONDS_PER_ANSWER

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
    options.add_timeout(parser, "your code on one graph", SECONDS_PER_ANSWER)
