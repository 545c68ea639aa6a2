"""`planeaug replay`."""

import argparse
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from planeaug.cli import inputs, options, subject
from planeaug.cli.exits import BAD_INPUT, NO, UNDECIDED, YES
from planeaug.model.faces import outer_cycle
from planeaug.model.graph import PlaneGraph
from planeaug.research.fixtures import shipped_folder
from planeaug.research.hunt.settings import the_subject
from planeaug.research.hunt.subjects import Subject, started
from planeaug.research.hunt.summary import tally
from planeaug.research.hunt.trial import Rules, try_graph
from planeaug.support.errors import InvalidInput
from planeaug.support.files import json_line
from planeaug.support.wording import counted, show
from planeaug_checker import TARGETS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="DIR",
        help="folders of fixtures, or single ones (default: those that come with planeaug)",
    )
    subject.add_arguments(parser)
    parser.add_argument(
        "--target", choices=TARGETS, help="replay only the fixtures with this target"
    )
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Only the flags say what runs. The code that a fixture names is never run for it."""
    tested = the_subject(algorithm=args.algorithm, command=args.command, claim=args.claim)
    counts: Counter[str] = Counter()
    unreadable = 0
    for path in _files(args.paths or [shipped_folder()]):
        try:
            graph = inputs.plane_graph(path, args)
        except InvalidInput as error:
            print(f"planeaug: {error}", file=sys.stderr)
            unreadable += 1
            continue
        if args.target and graph.target not in (None, args.target):
            continue
        document = _replay(args, tested, graph)
        counts[document["status"]] += 1
        if args.json:
            sys.stdout.write(json_line({"file": str(path), **document}))
        else:
            print(f"{show(path.name)}: {_line(document)}")
    if not args.json:
        subject_and_count = f"{show(tested.name)} on {counted(counts.total(), 'fixture')}"
        print(f"{subject_and_count}: {tally(counts) or 'nothing was tested'}")
    if unreadable or counts["failed"]:
        return BAD_INPUT if unreadable else NO
    judged = counts["passed"] + counts["sampled"]  # testing nothing is no success
    return YES if judged and not counts["undecided"] else UNDECIDED


def _files(paths: list[Path]) -> list[Path]:
    files = []
    for path in paths:
        found = sorted(path.glob("*.json")) if path.is_dir() else [path]
        if not found:
            raise InvalidInput(f"{path} holds no fixture (*.json)")
        files += found
    return files


def _replay(args: argparse.Namespace, tested: Subject, graph: PlaneGraph) -> dict[str, Any]:
    target = options.target_for(args, graph)
    if objection := tested.objection(target, outer_cycle(graph.rotation) is not None):
        return {"target": target, "status": "skipped", "reason": objection, "failures": []}
    rules = Rules(target, args.slack, args.oracle, tested.role == "claim")
    with started(tested, target, args.timeout, echo=True) as ask:
        status, failures, _ = try_graph(ask, graph.rotation, rules)
    reason = None
    if status == "skipped":
        reason = "the hypothesis is not met" if rules.is_claim else "no augmentation exists"
    found = [{"failure": failure.kind, "reason": failure.reason} for failure in failures]
    return {"target": target, "status": status, "reason": reason, "failures": found}


def _line(document: dict[str, Any]) -> str:
    details = [f"{found['failure']}: {found['reason']}" for found in document["failures"]]
    said = " ".join((document["reason"] or "; ".join(details)).split())
    return f"{document['status']}: {said}" if said else str(document["status"])
