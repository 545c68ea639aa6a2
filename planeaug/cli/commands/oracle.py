"""`planeaug oracle`."""

import argparse
import re
import sys

from planeaug.cli import answering, inputs, options, outputs
from planeaug.cli.exits import YES
from planeaug.model.graph import Pair, PlaneGraph
from planeaug.model.problem import Problem
from planeaug.model.result import Result, Undecided
from planeaug.reading.formats.detect import extension
from planeaug.support.deadline import Deadline
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.files import json_line, write_text
from planeaug.support.wording import counted
from planeaug.verdicts.any_embedding import optimum_in_any_embedding
from planeaug.verdicts.oracle import Question
from planeaug.writing import report


def configure(parser: argparse.ArgumentParser) -> None:
    answering.add_arguments(parser)
    options.add_timeout(parser, "each graph")
    parser.add_argument(
        "--smt2",
        metavar="FILE",
        help="write SMT-LIB whose `unsat` proves the optimum, or that no augmentation exists",
    )
    parser.add_argument(
        "--any-embedding",
        action="store_true",
        help="keep the graph planar but not its embedding, and say how many edges that saves; "
        "`planeaug check --embed` verifies the solution",
    )
    for flag, verb in ("--force", "must"), ("--forbid", "may not"):
        parser.add_argument(
            flag,
            nargs="+",
            action="extend",
            metavar="PAIR",
            help=f"pairs that the solution {verb} have, each as U-V, U,V or U V",
        )
    parser.add_argument("--all", action="store_true", help="list each optimal set of edges")
    parser.add_argument(
        "--drawings", action="store_true", help="with --all, list each way to draw them"
    )


def run(args: argparse.Namespace) -> int:
    options.require_separate_files(
        [*inputs.files(args.graph, args), args.cost], [args.output, args.draw, args.smt2]
    )
    if args.any_embedding:
        _require_sense_in_any_embedding(args)

    if args.all or args.drawings:
        return _list_all(args)

    def answer(graph: PlaneGraph) -> Result:
        problem, deadline = options.problem_for(args, graph), Deadline(args.timeout)
        if args.any_embedding:
            return optimum_in_any_embedding(problem, args.timeout)
        question = _question(args, problem)
        try:
            least = question.optimum(args.timeout)
        except Infeasible:
            save_refutation(args.smt2, question, None, deadline)
            raise
        save_refutation(args.smt2, question, least.solution.edges, deadline)
        return least.result()

    single_only = options.in_use(args, "draw", "cost", "smt2", "force", "forbid")
    return answering.answer_all(args, answer, single_only)


def _list_all(args: argparse.Namespace) -> int:
    if not args.all:
        raise InvalidInput("--drawings needs --all")
    for flag in options.in_use(args, "draw", "smt2", "any_embedding"):
        raise InvalidInput(f"--all lists many solutions, and takes no {flag.replace('_', '-')}")
    problem = options.problem_for(args, graph := inputs.plane_graph(args.graph, args))
    inputs.print_notes(graph)
    question, count, refusal = _question(args, problem), 0, None
    with outputs.output(args, many=True) as save:
        try:
            for found in question.optima(args.timeout, args.drawings):
                save(result := found.result())
                count += 1
                faces = {"faces": result.faces}
                if args.output != "-":
                    document, line = report.result_document(result), report.result_line(result)
                    sys.stdout.write(json_line(document | faces) if args.json else f"{line}\n")
        except (Infeasible, Undecided) as error:  # what was found is kept
            refusal = error
    if refusal:
        return answering.report_refusal(args, graph, refusal)
    what = counted(count, "optimal drawing" if args.drawings else "optimal solution")
    print(
        f"{problem.scoped(what)}{question.restriction}, and Z3 refuted any other", file=sys.stderr
    )
    return YES


def _question(args: argparse.Namespace, problem: Problem) -> Question:
    return Question(problem, _pairs(args.force, problem.graph), _pairs(args.forbid, problem.graph))


def _pairs(words: list[str] | None, graph: PlaneGraph) -> list[list[str]]:
    """A name may hold a comma or a hyphen itself, so a word is split where that gives two names."""
    ends = []
    for word in words or ():
        ways = [[word[: at.start()], word[at.end() :]] for at in re.finditer(" -- |[-, ]", word)]
        ways = [way for way in [[word], *ways] if None not in map(graph.index.find, way)]
        if not ways or (len(ways) > 1 and len(ways[0]) > 1):
            fault = "can be split in two ways; give two words" if ways else "is no vertex or pair"
            raise InvalidInput(f"{word!r} {fault}")
        ends += ways[0]
    if len(ends) % 2:
        raise InvalidInput(f"{ends[-1]!r} lacks its partner; a pair is U-V, U,V or U V")
    return [ends[i : i + 2] for i in range(0, len(ends), 2)]


def _require_sense_in_any_embedding(args: argparse.Namespace) -> None:
    for flag in options.in_use(args, "cost", "force", "forbid"):
        raise InvalidInput(f"--any-embedding counts edges, and takes no {flag}")
    if args.smt2 is not None:
        raise InvalidInput("--smt2 proves the optimum of one embedding, not of --any-embedding")
    if (args.output_format or extension(args.output or "").lstrip(".")) == "geojson":
        raise InvalidInput("GeoJSON cannot hold what --any-embedding finds; write .json or .pc")


def save_refutation(
    path: str | None, question: Question, edges: list[Pair] | None, deadline: Deadline
) -> None:
    if path is None:
        return
    try:
        write_text(path, question.refutation(edges, deadline.left()))
    except Undecided as error:
        message = f"the question was decided, but time ran out before {path} was ready"
        raise Undecided(message, error.lower_bound, error.best) from None
