"""`planeaug claims`."""

import argparse
import json
import sys
import textwrap
from collections import Counter
from pathlib import Path
from typing import Any

from planeaug.cli import options
from planeaug.cli.exits import NO, UNDECIDED, YES
from planeaug.research.claims.catalogue import CLAIMS
from planeaug.research.claims.domains import Domain
from planeaug.research.claims.rulings import Ruling, rule_on
from planeaug.research.fixtures import Fixture, make_folder, shipped_folder
from planeaug.support.files import json_line
from planeaug.support.wording import counted

_WIDTH = 100


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--up-to",
        type=options.integer_from(1),
        default=10,
        metavar="N",
        help="try outerplane graphs and trees up to N vertices, plane graphs up to N − 3 and "
        "massive faces up to 2N (default: %(default)s)",
    )
    options.add_json(parser)
    parser.add_argument(
        "--save", type=Path, metavar="DIR", help="write a fixture for each refuted statement"
    )


def run(args: argparse.Namespace) -> int:
    if args.save:
        make_folder(args.save)
    print("testing the statements; by default this takes about a minute", file=sys.stderr)
    rulings = rule_on(CLAIMS, args.up_to, _show_progress)
    files = [ruling.fixture and _file_of(ruling.fixture, args.save) for ruling in rulings]
    verdicts = Counter(ruling.verdict for ruling in rulings)
    for ruling, file in zip(rulings, files, strict=True):
        print(json_line(_document(ruling, file)) if args.json else _row(ruling, file), end="")
    if not args.json:
        tally = ", ".join(f"{verdict} {count}" for verdict, count in sorted(verdicts.items()))
        print(f"\n{counted(len(rulings), 'statement')}: {tally}.")
        print("Bounds on time and space, which are all of lem_nearlintime, are not tested.")
    return NO if verdicts["refuted"] else UNDECIDED if verdicts["undecided"] else YES


def _show_progress(domain: Domain, n: int) -> None:
    if sys.stderr.isatty():
        print(f"{domain.noun}s on {n} vertices\x1b[K", end="\r", file=sys.stderr, flush=True)


def _file_of(fixture: Fixture, folder: Path | None) -> Path | None:
    """The file just saved, or else the one that ships with planeaug if it holds the same graph."""
    name = f"claim-{fixture.name.replace(':', '-')}.json"
    if folder:
        return fixture.save(folder, name)
    shipped = shipped_folder() / name
    if (
        shipped.is_file()
        and json.loads(shipped.read_bytes())["rotation"] == fixture.instance.rotation
    ):
        return shipped.relative_to(Path.cwd()) if shipped.is_relative_to(Path.cwd()) else shipped
    return None


def _document(ruling: Ruling, file: Path | None) -> dict[str, Any]:
    return {
        "claim": ruling.claim.label,
        "statement": ruling.claim.statement,
        "verdict": ruling.verdict,
        "graphs": f"{ruling.claim.domain.noun}s",
        "up_to": ruling.up_to,
        "instances": ruling.instances,
        "reason": ruling.fixture.failure.reason if ruling.fixture else ruling.obstacle,
        "fixture": ruling.fixture and ruling.fixture.document(),
        "file": file and str(file),
    }


def _row(ruling: Ruling, file: Path | None) -> str:
    notes = [ruling.claim.statement]
    if ruling.fixture:
        notes.append(f"but: {ruling.fixture.failure.reason}")
    lines = [f"{ruling.claim.label:<31}{ruling.verdict:<19}{_evidence(ruling)}"]
    for note in notes:
        lines += textwrap.wrap(note, _WIDTH, initial_indent="    ", subsequent_indent="    ")
    if ruling.fixture:
        lines.append(f"    in: {file or ruling.fixture.instance.rotation}")
    return "\n".join([*lines, ""])


def _evidence(ruling: Ruling) -> str:
    if ruling.fixture:
        return f"at n = {len(ruling.fixture.instance.rotation)}"
    if ruling.obstacle:
        return ruling.obstacle
    if ruling.proved:
        return "for all sizes, by Z3"
    noun = ruling.claim.domain.noun
    if not ruling.instances:
        return f"no {noun} that was tried met the hypothesis"
    return f"up to n = {ruling.up_to}, on {counted(ruling.instances, noun)}"
