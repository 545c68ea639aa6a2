"""`planeaug oracle`."""

import argparse

from planeaug.cli import answering, options
from planeaug.model.graph import Pair, PlaneGraph
from planeaug.model.problem import Problem
from planeaug.model.result import Result, Undecided
from planeaug.reading.formats.detect import extension
from planeaug.support.deadline import Deadline
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.files import write_text
from planeaug.verdicts.any_embedding import optimum_in_any_embedding
from planeaug.verdicts.oracle import Question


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


def run(args: argparse.Namespace) -> int:
    options.require_separate_files(
        [args.graph, args.nodes, args.cost], [args.output, args.draw, args.smt2]
    )
    if args.any_embedding:
        _require_sense_in_any_embedding(args)

    def answer(graph: PlaneGraph) -> Result:
        problem, deadline = options.problem_for(args, graph), Deadline(args.timeout)
        if args.any_embedding:
            return optimum_in_any_embedding(problem, args.timeout)
        try:
            least = Question(problem).optimum(args.timeout)
        except Infeasible:
            save_refutation(args.smt2, problem, None, deadline)
            raise
        save_refutation(args.smt2, problem, least.solution.edges, deadline)
        return least.result()

    return answering.answer_all(args, answer, options.in_use(args, "draw", "cost", "smt2"))


def _require_sense_in_any_embedding(args: argparse.Namespace) -> None:
    if args.cost is not None:
        raise InvalidInput("--any-embedding counts edges, and takes no --cost")
    if args.smt2 is not None:
        raise InvalidInput("--smt2 proves the optimum of one embedding, not of --any-embedding")
    if (args.output_format or extension(args.output or "").lstrip(".")) == "geojson":
        raise InvalidInput("GeoJSON cannot hold what --any-embedding finds; write .json or .pc")


def save_refutation(
    path: str | None, problem: Problem, edges: list[Pair] | None, deadline: Deadline
) -> None:
    if path is None:
        return
    try:
        write_text(path, Question(problem).refutation(edges, deadline.left()))
    except Undecided as error:
        message = f"the question was decided, but time ran out before {path} was ready"
        raise Undecided(message, error.lower_bound, error.best) from None
