"""`planeaug draw`."""

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from planeaug.cli import figures, inputs, options
from planeaug.cli.exits import YES
from planeaug.model.graph import PlaneGraph, is_ordered
from planeaug.model.problem import Means, Problem
from planeaug.model.result import Judgement, Witness
from planeaug.reading.formats.solutions import read_solution
from planeaug.research.fixtures import ROLES
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import require_library_for
from planeaug.verdicts.certify import certify
from planeaug.verdicts.judge import judge
from planeaug.writing import FIGURES, report


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph", metavar="GRAPH", help="a graph file or a fixture, or - for standard input"
    )
    parser.add_argument(
        "solution", metavar="SOLUTION", nargs="?", help="new edges, in any form that `check` reads"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=options.drawn_as(*FIGURES),
        metavar="FILE",
        default="-",
        help=".svg, .tex (TikZ), .ipe or .pdf (default: SVG on standard output)",
    )
    options.add_target(parser, "the solution's or a fixture's own, else 2-edge")
    options.add_cost(parser)
    options.add_timeout(parser, "placing a bare list of pairs")
    figures.add_arguments(parser)
    inputs.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    options.require_separate_files(
        [*inputs.files(args.graph, args), args.solution, args.cost], [args.output]
    )
    figures.require_sense(args, args.output)
    require_library_for(args.output)
    graph = inputs.plane_graph(args.graph, args)
    if args.solution:
        _draw_solution(args, graph, read_solution(args.solution, graph))
    elif fixture := _fixture(args.graph, graph):
        _draw_fixture(args, graph, fixture)
    else:
        _draw(args, options.problem_for(args, graph), None, [])
    return YES


def _fixture(path: str, graph: PlaneGraph) -> Mapping[str, Any] | None:
    """The graph's file once more, if it is a fixture. Every fixture names its target."""
    if graph.target is None:
        return None
    if path == "-" or not Path(path).is_file():
        graph.notes.append("only the graph is drawn; to see a fixture's failure, name its file")
        return None
    try:
        document = read_solution(path, graph)
    except InvalidInput:
        return None
    return document if isinstance(document, Mapping) and "failure" in document else None


def _draw_solution(args: argparse.Namespace, graph: PlaneGraph, solution: object) -> None:
    problem = options.problem_for(args, graph, solution)
    judgement = certify(problem, solution, Means(timeout=args.timeout))
    verdict = judgement.verdict
    caption = f"{report.headline(verdict)}: {verdict.reason}"
    _draw(args, judgement, verdict.witness, [caption])


def _draw_fixture(args: argparse.Namespace, graph: PlaneGraph, fixture: Mapping[str, Any]) -> None:
    """Show what was returned, with the fixture's own witness: a claim may be about part of a run,
    and what the checker finds lacking in that is beside the point."""
    if fixture.get("returned") is not None and args.target not in (None, graph.target):
        _draw_solution(args, graph, fixture)  # its reason is about another target
        return
    problem, has_answer = options.problem_for(args, graph), fixture.get("returned") is not None
    judgement = judge(problem, fixture, args.timeout) if has_answer else None
    witness = _stated_witness(fixture.get("witness"))
    if judgement and "witness" not in fixture:
        witness = judgement.verdict.witness
    subject = next((f"{role} {fixture[role]}, " for role in ROLES if role in fixture), "")
    caption = [f"{subject}{graph.target}: {fixture['failure']}", str(fixture.get("reason") or "")]
    _draw(args, judgement or problem, witness, caption)


def _stated_witness(stated: object) -> Witness | None:
    if not isinstance(stated, Mapping):
        return None
    vertices, edges = (
        stated[key] if is_ordered(stated.get(key)) else () for key in ("vertices", "edges")
    )
    pairs = tuple((edge[0], edge[1]) for edge in edges if is_ordered(edge) and len(edge) == 2)
    return Witness(str(stated.get("kind", "witness")), tuple(vertices), pairs)


def _draw(
    args: argparse.Namespace,
    subject: Judgement | Problem,
    witness: Witness | None,
    caption: list[str],
) -> None:
    inputs.print_notes((subject if isinstance(subject, Problem) else subject.problem).graph)
    figures.draw(args, args.output, subject, witness, caption)
