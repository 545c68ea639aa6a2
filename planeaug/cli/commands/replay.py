"""`planeaug replay`."""

import argparse
import json
import sys
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from planeaug.cli import inputs, options, subject
from planeaug.cli.exits import BAD_INPUT, NO, UNDECIDED, YES
from planeaug.model.costs import Costs
from planeaug.model.faces import outer_cycle
from planeaug.model.graph import PlaneGraph
from planeaug.research.fixtures import shipped_folder
from planeaug.research.hunt.report import in_words
from planeaug.research.hunt.settings import require_one_problem, the_limits, the_subject
from planeaug.research.hunt.subjects import Runner, Subject
from planeaug.research.hunt.trial import Rules, try_instance
from planeaug.research.instance import Instance, joinable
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
            instance, any_embedding = _question(path, graph, args)
        except InvalidInput as error:
            print(f"planeaug: {error}", file=sys.stderr)
            unreadable += 1
            continue
        if args.target and graph.target not in (None, args.target):
            continue
        document = _replay(args, tested, options.target_for(args, graph), instance, any_embedding)
        counts[document["status"]] += 1
        if args.json:
            sys.stdout.write(json_line({"file": str(path), **document}))
        else:
            print(f"{show(path.name)}: {_line(document)}")
    if not args.json:
        subject_and_count = f"{show(tested.name)} on {counted(counts.total(), 'fixture')}"
        print(f"{subject_and_count}: {in_words(counts) or 'nothing was tested'}")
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


def _question(path: Path, graph: PlaneGraph, args: argparse.Namespace) -> tuple[Instance, bool]:
    """A fixture has its own costs, and says whether any embedding will do."""
    own = {}
    with suppress(OSError, ValueError, TypeError):  # a graph in another format asks no more
        own = dict(json.loads(path.read_bytes()))
    instance = Instance(graph.rotation)
    if "cost" in own:
        try:
            costs = Costs(graph, {(u, v): cost for u, v, cost in own["cost"]})
        except (TypeError, ValueError) as error:
            raise InvalidInput(f"{path}: the costs are not rows [u, v, cost]: {error}") from None
        allowed = {e: cost for e in joinable(graph.rotation) if (cost := costs.of(*e)) is not None}
        if any(cost != int(cost) for cost in allowed.values()):
            raise InvalidInput(f"{path}: the costs of a fixture are whole numbers")
        instance = Instance(graph.rotation, {pair: int(cost) for pair, cost in allowed.items()})
    elif args.costs:
        instance = Instance.with_random_costs(graph.rotation)
    return instance, args.any_embedding or own.get("any_embedding") is True


def _replay(
    args: argparse.Namespace, tested: Subject, target: str, instance: Instance, any_embedding: bool
) -> dict[str, Any]:
    costs = instance.costs is not None
    if objection := tested.objection(target, outer_cycle(instance.rotation) is not None, costs):
        return {"target": target, "status": "skipped", "reason": objection, "failures": []}
    rules = Rules(target, args.slack, args.oracle, tested.role == "claim")
    rules = rules._replace(any_embedding=any_embedding)
    require_one_problem(rules, costs)
    with closing(
        Runner(tested, target, the_limits(args.timeout, args.memory), costs, True)
    ) as code:
        _, status, failures, *_ = try_instance(code.ask, instance, rules)
    reason = None
    if status == "skipped":
        reason = "the hypothesis is not met" if rules.is_claim else "no augmentation exists"
    found = [{"failure": failure.kind, "reason": failure.reason} for failure in failures]
    return {"target": target, "status": status, "reason": reason, "failures": found}


def _line(document: dict[str, Any]) -> str:
    details = [f"{found['failure']}: {found['reason']}" for found in document["failures"]]
    said = " ".join((document["reason"] or "; ".join(details)).split())
    return f"{document['status']}: {said}" if said else str(document["status"])
