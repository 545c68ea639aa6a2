"""What `solve` and `oracle` share: answer each graph of a file, report it, and save it."""

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from planeaug.model.graph import EmbeddingNote, PlaneGraph
from planeaug.model.result import Result, Undecided
from planeaug.reading.parsing.source import located
from planeaug.support.errors import Infeasible, InvalidInput
from planeaug.support.files import json_line
from planeaug.support.memory import collector_paused
from planeaug.writing import report

from . import figures, inputs, options, outputs
from .exits import BAD_INPUT, UNDECIDED, YES, exit_code, gravest

Answer = Callable[[PlaneGraph], Result]
Entry = PlaneGraph | InvalidInput


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    options.add_target(parser, "a fixture's own, else 2-edge")
    options.add_cost(parser)
    outputs.add_arguments(parser)
    options.add_json(parser)
    options.add_draw(parser)
    figures.add_arguments(parser)
    inputs.add_arguments(parser)


def answer_all(args: argparse.Namespace, answer: Answer, single_only: list[str]) -> int:
    """`single_only` names the flags in use that make no sense for a file of many graphs."""
    figures.require_sense(args, args.draw or outputs.format_of(args, many=False) == "ipe")
    entries = inputs.plane_graphs(args.graph, args)
    with collector_paused():
        first = next(entries, None)
        if first is None:
            print("planeaug: the input holds no graph", file=sys.stderr)
            return YES
        try:
            second = next(entries, None)
        except InvalidInput:  # a stream that breaks off still gets its first answer
            _answer_stream(args, answer, iter([first]))
            raise
        if second is None:
            return _answer_one(args, answer, first)
    if single_only:
        raise InvalidInput(f"{single_only[0]} needs a single graph, and the input holds several")
    return _answer_stream(args, answer, chain([first, second], entries))


def _outcome(answer: Answer, entry: Entry) -> Result | report.Refusal:
    try:
        return entry if isinstance(entry, InvalidInput) else answer(entry)
    except (InvalidInput, Infeasible, Undecided) as error:
        return error


def _refusal(args: argparse.Namespace, entry: Entry, error: report.Refusal) -> dict[str, Any]:
    graph = None if isinstance(entry, InvalidInput) else entry
    scope = {"scope": "any"} if getattr(args, "any_embedding", False) else {}
    return report.refusal_document(error, options.target_for(args, graph), graph) | scope


def report_refusal(args: argparse.Namespace, graph: PlaneGraph, error: report.Refusal) -> int:
    document = _refusal(args, graph, error)
    sys.stdout.write(json_line(document) if args.json else f"{document['status']}: {error}\n")
    return exit_code(error)


def _answer_one(args: argparse.Namespace, answer: Answer, entry: Entry) -> int:
    if isinstance(entry, InvalidInput):
        with located(args.graph):
            raise entry
    inputs.print_notes(entry)
    printed = len(entry.notes)
    outcome = _outcome(answer, entry)
    inputs.print_notes(entry, printed)  # those on the file of costs
    if isinstance(outcome, InvalidInput):
        raise outcome
    if not isinstance(outcome, Result):
        return report_refusal(args, entry, outcome)

    with outputs.output(args, many=False) as save:
        save(outcome)
    if args.output != "-":
        if args.json:
            sys.stdout.write(json_line(report.result_document(outcome)))
        else:
            print(*report.result_lines(outcome), sep="\n")
    if args.draw:
        figures.draw_result(args, outcome)
    return _code(outcome)


def _code(result: Result) -> int:
    if fault := result.verdict._fault:
        print(f"planeaug: {fault}", file=sys.stderr)
        return BAD_INPUT
    return UNDECIDED if report.has_gap(result) else YES


def _answer_stream(args: argparse.Namespace, answer: Answer, entries: Iterator[Entry]) -> int:
    tally: Counter[str] = Counter()
    codes = set()
    said: set[str] = set()  # a note on the embedding holds for each graph, and is said once
    broken = None
    with outputs.output(args, many=True) as save:
        try:
            for number, entry in enumerate(entries, 1):
                for note in entry.notes if isinstance(entry, PlaneGraph) else ():
                    if not isinstance(note, EmbeddingNote):
                        print(f"note: graph {number}: {note}", file=sys.stderr)
                    elif note not in said:
                        said.add(note)
                        print(f"note: {note}", file=sys.stderr)
                outcome = _outcome(answer, entry)
                if isinstance(outcome, Result):
                    save(outcome)
                    codes.add(_code(outcome))
                    tally["solved with a gap" if report.has_gap(outcome) else "solved"] += 1
                else:
                    codes.add(exit_code(outcome))
                    tally[report.status(outcome)] += 1
                if args.output != "-":
                    sys.stdout.write(_stream_line(args, number, entry, outcome))
        except InvalidInput as error:  # keep the solutions that came before the fault
            broken = error
    counts = ", ".join(f"{count:,} {status}" for status, count in tally.most_common())
    print(f"graphs: {counts}", file=sys.stderr)
    if broken:
        raise broken
    return gravest(codes)


def _stream_line(
    args: argparse.Namespace, number: int, entry: Entry, outcome: Result | report.Refusal
) -> str:
    if isinstance(outcome, Result):
        if args.json:
            return json_line({"graph": number, **report.result_document(outcome)})
        return f"graph {number}: {report.result_line(outcome)}\n"
    if args.json:
        return json_line({"graph": number, **_refusal(args, entry, outcome)})
    return f"graph {number}: {report.status(outcome)}: {' '.join(str(outcome).split())}\n"
