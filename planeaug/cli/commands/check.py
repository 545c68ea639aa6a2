"""`planeaug check`."""

import argparse
import sys
from typing import Any

from planeaug.cli import figures, inputs, options, outputs
from planeaug.cli.exits import UNDECIDED, exit_code
from planeaug.model.graph import PlaneGraph
from planeaug.model.result import Undecided
from planeaug.reading.formats.solutions import read_solution
from planeaug.support.deadline import Deadline
from planeaug.support.errors import InvalidInput
from planeaug.support.files import json_line
from planeaug.support.memory import collector_paused
from planeaug.verdicts.certify import certify
from planeaug.writing import report


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    parser.add_argument(
        "solution",
        metavar="SOLUTION",
        help="a solution file, a JSON list of pairs, a text file with a pair on each line, "
        "or an Ipe figure with a layer `new`",
    )
    options.add_target(parser, "the solution's or a fixture's own, else 2-edge")
    options.add_cost(parser)
    options.add_effort(parser)
    parser.add_argument("--oracle", action="store_true", help="have Z3 decide minimality as well")
    parser.add_argument(
        "--smt2",
        metavar="FILE",
        help="with --oracle, write SMT-LIB whose `unsat` proves minimality",
    )
    options.add_timeout(parser, "the oracle, and for placing a bare list of pairs")
    options.add_formal(parser)
    options.add_certificate(parser)
    options.add_json(parser)
    options.add_draw(parser, "the solution, or where it fails")
    figures.add_arguments(parser)
    inputs.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    options.require_separate_files(
        [*inputs.files(args.graph, args), args.solution, args.cost],
        [args.draw, args.smt2, args.certificate],
    )
    figures.require_sense(args, args.draw)
    if args.smt2 and not args.oracle:
        raise InvalidInput("--smt2 needs --oracle")
    with collector_paused():
        graph = inputs.plane_graph(args.graph, args)
        solution = read_solution(args.solution, graph)
    problem, deadline = options.problem_for(args, graph, solution), Deadline(args.timeout)
    try:
        with options.means_for(args) as means:
            judgement = certify(problem, solution, means)
    except Undecided as error:
        document = report.refusal_document(error, problem.target.name, problem.graph)
        _report(args, problem.graph, document, [f"undecided: {error}"])
        return UNDECIDED

    graph, verdict = judgement.problem.graph, judgement.verdict
    lines = report.verdict_lines(verdict)
    if args.formal and not verdict.feasible:
        lines.append("Lean proves only a yes, so this rejection rests on Python")
    _report(args, graph, {"target": problem.target.name, **report.verdict_document(verdict)}, lines)
    outputs.save_certificate(args, judgement)
    if args.draw:
        figures.draw(args, args.draw, judgement, verdict.witness)
    if args.smt2 and verdict:
        from planeaug.verdicts.oracle import Question

        from .oracle import save_refutation

        save_refutation(args.smt2, Question(judgement.problem), judgement.solution.edges, deadline)
    elif args.smt2:
        note = f"{args.smt2} was not written, as there is no minimum to prove"
        print(f"note: {note}", file=sys.stderr)
    if verdict._fault:
        raise InvalidInput(verdict._fault)
    return exit_code(verdict)


def _report(
    args: argparse.Namespace, graph: PlaneGraph, document: dict[str, Any], lines: list[str]
) -> None:
    inputs.print_notes(graph)
    if args.json:
        sys.stdout.write(json_line(document | report.reading_document(graph)))
    else:
        print(*lines, report.size_line(graph), sep="\n")
