"""The flags that say how a picture looks, and drawing by them."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from planeaug.model.problem import Problem, Solution
from planeaug.model.result import Judgement, Result, Witness
from planeaug.support.errors import InvalidInput
from planeaug.support.ticker import Ticker

_FLAGS = {
    "show-proof": "shade what shows that fewer edges cannot do",
    "show-costs": "write each new edge's cost beside it",
    "tex-labels": "take names as TeX, so that $v_0$ is mathematics",
    "no-legend": "leave out the legend",
    "no-caption": "leave out the verdict and the proof's words",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("pictures")
    for flag, meaning in _FLAGS.items():
        group.add_argument(f"--{flag}", action="store_true", help=meaning)


def require_sense(args: argparse.Namespace, is_drawn: object) -> None:
    """Before any work."""
    for flag in _FLAGS:
        if getattr(args, flag.replace("-", "_")) and not is_drawn:
            raise InvalidInput(f"--{flag} needs a picture: add --draw FILE")
    if args.show_costs and args.cost is None:
        raise InvalidInput("--show-costs needs --cost FILE")


def draw_result(args: argparse.Namespace, result: Result) -> None:
    from planeaug.writing.drawing import Look, page_of_result, save_page

    with _progress() as progress:
        save_page(args.draw, page_of_result(result, Look(**_look(args)), progress), progress)


def as_ipe(args: argparse.Namespace, result: Result) -> str:
    from planeaug.writing.drawing import Look, page_of_result
    from planeaug.writing.drawing.ipe import ipe

    with _progress() as progress:
        return ipe(page_of_result(result, Look(**_look(args)), progress), progress)


def draw(
    args: argparse.Namespace,
    path: str,
    subject: Judgement | Problem,
    witness: Witness | None,
    caption: Sequence[str] = (),
) -> None:
    """Anyone's solution, or a graph alone."""
    from planeaug.writing.drawing import Look, page_of, save_page

    look = Look(**_look(args))
    if isinstance(subject, Problem):
        graph, solution = subject.graph, Solution([])
        extras = look.extras(graph, subject.target, None, [], caption)
    else:
        graph, target, solution = subject.problem.graph, subject.problem.target, subject.solution
        costs = subject.costs() if args.show_costs else None
        extras = look.extras(graph, target, subject.verdict, costs, caption)
    with _progress() as progress:
        save_page(path, page_of(graph, *solution, witness, extras, progress), progress)


def _look(args: argparse.Namespace) -> dict[str, bool]:
    chosen = {name: getattr(args, name) for name in ("tex_labels", "show_costs", "show_proof")}
    return chosen | {"legend": not args.no_legend, "caption": not args.no_caption}


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    with Ticker(quiet_for=2) as ticker:
        yield lambda doing: ticker.show(lambda: f"drawing: {doing}")
