"""`planeaug solve`."""

import argparse

from planeaug.cli import answering, inputs, options, outputs
from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import Target
from planeaug.model.result import Result
from planeaug.support.errors import Infeasible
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
    options.add_effort(parser)
    parser.add_argument(
        "--oracle", action="store_true", help="ask Z3 where minimality is not proved"
    )
    options.add_timeout(parser, "the oracle on each graph")
    options.add_formal(parser)
    options.add_certificate(parser)


def run(args: argparse.Namespace) -> int:
    written = [args.output, args.draw, args.certificate]
    options.require_separate_files([*inputs.files(args.graph, args), args.cost], written)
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
        try:
            with options.means_for(args) as means:
                judgement = certify(problem, algorithm, means)
        except Infeasible as error:
            outputs.save_infeasibility(args, problem, error)
            raise
        outputs.save_certificate(args, judgement)
        return judgement.result()

    return answering.answer_all(args, answer, options.in_use(args, "draw", "cost", "certificate"))
