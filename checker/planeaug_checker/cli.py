"""Check a solution file against a graph file, with nothing but Python installed."""

import argparse
import json
import sys
import traceback
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .connectivity import TARGETS
from .plane import InvalidGraph, Plane, brief
from .verdict import Verdict, check

FORMAT = "planeaug/1"
BAD_INPUT, CRASH = 2, 70
# By the verdict's (feasible, minimum): the exit code and the headline.
OUTCOMES = {
    (True, True): (0, "feasible and minimum"),
    (True, False): (1, "feasible, not minimum"),
    (True, None): (3, "feasible, minimality unknown"),
    (False, False): (1, "rejected"),
}

PARSER = argparse.ArgumentParser(prog="python -m planeaug_checker", description=__doc__)
PARSER.add_argument("graph", metavar="GRAPH", help="a JSON file, or - for standard input")
PARSER.add_argument("solution", metavar="SOLUTION", help="a JSON file, or - for standard input")
PARSER.add_argument("certificate", metavar="CERTIFICATE", nargs="?", help="of a lower bound")
PARSER.add_argument(
    "--target", choices=TARGETS, help="default: the solution's or graph's, or 2-edge"
)
PARSER.add_argument("--json", action="store_true", help="print the verdict as one JSON object")


class _BadFile(Exception):
    """A file cannot be read as a graph or a solution."""


def main(argv: Sequence[str] | None = None) -> int:
    """Print the verdict and return the exit code."""
    args = PARSER.parse_args(argv)
    try:
        return _run(args)
    except InvalidGraph as error:
        print(f"error: {args.graph}: {error}", file=sys.stderr)
    except _BadFile as error:
        print(f"error: {error}", file=sys.stderr)
    except Exception:  # Python's own exit code, 1, would read as "rejected"
        traceback.print_exc()
        print("error: the checker crashed; this is not a verdict", file=sys.stderr)
        return CRASH
    return BAD_INPUT


def _run(args: argparse.Namespace) -> int:
    graph = _load(args.graph, ["rotation"])
    solution = _load(args.solution, ["edges", "rotation"])
    old, edges, new = graph["rotation"], solution["edges"], solution["rotation"]
    target = args.target or _stated_target((args.solution, solution), (args.graph, graph))
    proof = _load(args.certificate, ["regions"]) if args.certificate else None

    if isinstance(old, dict):
        number = {name: v for v, name in enumerate(old)}
        plane = Plane(_numbered(list(old.values()), number), list(old))
        edges = _numbered(edges, number)
        same_vertices = isinstance(new, dict) and new.keys() == old.keys()
        new = _numbered([new[name] for name in old], number) if same_vertices else None
        if proof and isinstance(proof["regions"], list):
            for region in filter(lambda region: isinstance(region, dict), proof["regions"]):
                for key, depth in ("demands", 3), ("pair", 1):
                    if key in region:
                        region[key] = _numbered(region[key], number, depth)
    else:
        plane = Plane(old)

    verdict = check(plane, edges, new, target, certificate=proof)
    code, headline = OUTCOMES[verdict.feasible, verdict.minimum]
    line = _as_json(verdict, target, plane.names) if args.json else f"{headline}: {verdict.reason}"
    # A name that the terminal cannot show must not cost the verdict.
    encoding = sys.stdout.encoding
    print(line.encode(encoding, "backslashreplace").decode(encoding))
    return code


def _stated_target(*files: tuple[str, dict[str, Any]]) -> str:
    """That of the first file which names one."""
    stated = [(path, file["target"]) for path, file in files if "target" in file]
    path, target = stated[0] if stated else ("", "2-edge")
    if target not in TARGETS:
        raise _BadFile(f"{path}: unknown target {brief(target)}")
    for other_path, other in stated:
        if other != target:
            note = f"the target is {target}, as in {path}, and not {brief(other)}"
            print(f"note: {note} as in {other_path}", file=sys.stderr)
    return str(target)


def _load(path: str, keys: list[str]) -> dict[str, Any]:
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        if not data.strip():
            raise _BadFile(f"{path}: the file is empty")
        # Given bytes, json detects UTF-8, UTF-16 and byte-order marks.
        content = json.loads(data, object_pairs_hook=_without_duplicates)
    except OSError as error:
        raise _BadFile(f"{path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise _BadFile(f"{path}: broken JSON: {error}") from None
    if isinstance(content, list) and "edges" in keys:
        raise _BadFile(f"{path}: a bare list of pairs has no rotation; use `planeaug check`")
    if not isinstance(content, dict):
        raise _BadFile(f"{path}: expected a JSON object")
    if content.get("format", FORMAT) != FORMAT:
        raise _BadFile(f"{path}: unknown format {brief(content['format'])}; expected {FORMAT!r}")
    for key in keys:
        if key not in content:
            raise _BadFile(f"{path}: the key {key!r} is missing")
    return content


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key: which of its values counts differs from reader to reader."""
    for key, times in Counter(key for key, _ in pairs).items():
        if times > 1:
            raise ValueError(f"duplicate key {brief(key)}")
    return dict(pairs)


def _numbered(value: Any, number: dict[str, int], depth: int = 2) -> Any:
    """Turn the names `depth` lists deep into numbers. All else stays for the checks to refuse."""
    if depth:
        is_list = isinstance(value, list)
        return [_numbered(item, number, depth - 1) for item in value] if is_list else value
    return number.get(str(value), str(value)) if type(value) in (str, int) else value


def _as_json(verdict: Verdict, target: str, names: Sequence[object]) -> str:
    fields = {"target": target, **verdict._asdict()}
    del fields["total"]  # the command takes no costs
    if witness := verdict.witness:
        fields["witness"] = {
            "kind": witness.kind,
            "vertices": [names[v] for v in witness.vertices],
            "edges": [[names[u], names[v]] for u, v in witness.edges],
        }
    return json.dumps(fields)
