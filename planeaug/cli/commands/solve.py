"""`planeaug solve`."""

import argparse

from planeaug.cli import answering, options, outputs
from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import Means, Target
from planeaug.model.result import Result
from planeaug.support.ticker import Ticker
from planeaug.verdicts.certify import certify
from planeaug.verdicts.solve import ALGORITHMS, algorithm_for


def configure(parser: argparse.ArgumentParser) -> None:
    answering.add_arguments(parser)
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        default=ALGORITHMS[0],
        help="triconn is the paper's simpler 3-vertex algorithm, which may add one edge more",
    )
    parser.add_argument(
        "--effort",
        type=options.integer_from(1),
        default=1,
        metavar="K",
        help="where 3-edge or 3-vertex needs a search, take K times the steps",
    )
    parser.add_argument("--oracle", action="store_true", help="let Z3 try to close a gap")
    options.add_timeout(parser, "the oracle on each graph")
    options.add_formal(parser)
    options.add_certificate(parser)


def run(args: argparse.Namespace) -> int:
    written = [args.output, args.draw, args.certificate]
    options.require_separate_files([args.graph, args.nodes, args.cost], written)
    if args.algorithm == "triconn" and args.target is None:
        args.target = "3-vertex"
    if args.target:
        algorithm_for(args.algorithm, Target.named(args.target), args.cost is not None)
    if args.formal:
        from planeaug.verdicts.formal.process import lean

        lean.start()

    def answer(graph: PlaneGraph) -> Result:
        problem = options.problem_for(args, graph)
        algorithm = algorithm_for(args.algorithm, problem.target, args.cost is not None)
        with Ticker(quiet_for=2) as ticker:

            def show(edges: int, bound: int) -> None:
                ticker.show(lambda: f"searching: {edges:,} new edges so far, at least {bound:,}")

            means = Means(args.effort, show, args.oracle, args.timeout, args.formal)
            judgement = certify(problem, algorithm, means)
        outputs.save_certificate(args, judgement)
        return judgement.result()

    return answering.answer_all(args, answer, options.in_use(args, "draw", "cost", "certificate"))
