"""Check a solution file against a graph file, with nothing but Python installed."""

import argparse
import json
import sys
import traceback
from collections.abc import Mapping, Sequence
from typing import Any

from .connectivity import TARGETS
from .costs import cost_bound
from .files import BadFile, costs_in, load, number_certificate, numbered
from .plane import InvalidGraph, Plane, brief
from .verdict import Verdict, check

BAD_INPUT, UNKNOWN, CRASH = 2, 3, 70
# By the verdict's (feasible, minimum): the exit code and the headline.
OUTCOMES = {
    (True, True): (0, "feasible and minimum"),
    (True, False): (1, "feasible, not minimum"),
    (True, None): (UNKNOWN, "feasible, minimality unknown"),
    (False, False): (1, "rejected"),
}

PARSER = argparse.ArgumentParser(prog="python -m planeaug_checker", description=__doc__)
PARSER.add_argument("graph", metavar="GRAPH", help="a JSON file, or - for standard input")
PARSER.add_argument("solution", metavar="SOLUTION", help="a JSON file, or - for standard input")
PARSER.add_argument("certificate", metavar="CERTIFICATE", nargs="?", help="of a lower bound")
PARSER.add_argument(
    "--target", choices=TARGETS, help="default: the solution's or graph's, or 2-edge"
)
PARSER.add_argument(
    "--infeasible",
    action="store_true",
    help="give a certificate with costs in place of SOLUTION; 0 means that no solution exists",
)
PARSER.add_argument("--json", action="store_true", help="print the verdict as one JSON object")


def main(argv: Sequence[str] | None = None) -> int:
    """Print the verdict and return the exit code."""
    args = PARSER.parse_args(argv)
    try:
        return _run(args)
    except InvalidGraph as error:
        print(f"error: {args.graph}: {error}", file=sys.stderr)
    except BadFile as error:
        print(f"error: {error}", file=sys.stderr)
    except MemoryError:
        print("error: the machine has run out of memory; this is not a verdict", file=sys.stderr)
    except Exception:  # Python's own exit code, 1, would read as "rejected"
        traceback.print_exc()
        print("error: the checker crashed; this is not a verdict", file=sys.stderr)
        return CRASH
    return BAD_INPUT


def _run(args: argparse.Namespace) -> int:
    if args.infeasible and args.certificate:
        raise BadFile("--infeasible takes a graph and a certificate, and no solution")
    graph = load(args.graph, ["rotation"])
    second = load(args.solution, ["costs"] if args.infeasible else ["edges", "rotation"])
    target = args.target or _stated_target((args.solution, second), (args.graph, graph))
    proof = second if args.infeasible else _certificate(args.certificate)
    old, edges, new = graph["rotation"], second.get("edges"), second.get("rotation", [])

    if isinstance(old, dict):
        number = {name: v for v, name in enumerate(old)}
        plane = Plane(numbered(list(old.values()), number), list(old))
        edges = numbered(edges, number)
        same_vertices = isinstance(new, dict) and new.keys() == old.keys()
        new = numbered([new[name] for name in old], number) if same_vertices else None
        number_certificate(proof, number)
    else:
        plane = Plane(old)

    if "costs" not in proof:
        return _report(args, plane, target, check(plane, edges, new, target, None, proof), {})
    costs, scale = costs_in(proof, plane.n, args.certificate or args.solution)
    if args.infeasible:
        return _report_infeasibility(args, plane, target, costs, scale, proof)
    verdict = check(plane, edges, new, target, lambda u, v: costs.get((u, v)))
    if verdict.total is None:  # rejected, so the bound, which can take long, is of no use
        return _report(args, plane, target, verdict, {})
    total, bound = int(verdict.total), cost_bound(plane, target, costs, proof)
    reason = (
        f"{target}-connected at a cost of {_scaled(total, scale)}, by the certificate's costs; "
        f"no solution costs less than {_scaled(bound.value, scale)}: {bound.reason}"
    )
    verdict = verdict._replace(minimum=total <= bound.value or None, reason=reason)
    figures = {"cost": total, "cost_bound": bound.value, "scale": scale}
    return _report(args, plane, target, verdict, figures)


def _report_infeasibility(
    args: argparse.Namespace,
    plane: Plane,
    target: str,
    costs: Mapping[tuple[int, int], int],
    scale: int,
    proof: dict[str, Any],
) -> int:
    bound = cost_bound(plane, target, costs, proof)
    is_shown, least = bound.value > sum(costs.values()), _scaled(bound.value, scale)
    if is_shown:
        line = f"infeasible: the allowed pairs cannot make it {target}-connected"
    else:
        line = f"not shown to be infeasible: no solution costs less than {least}"
    fields = {"infeasible": is_shown or None, "cost_bound": bound.value, "scale": scale}
    _print(json.dumps({"target": target, **fields}) if args.json else f"{line}: {bound.reason}")
    return 0 if is_shown else UNKNOWN


def _certificate(path: str | None) -> dict[str, Any]:
    proof = load(path, []) if path else {}
    if path and not proof.keys() & {"regions", "cuts", "costs"}:
        raise BadFile(f"{path}: the key 'regions' is missing")
    return proof


def _scaled(cost: int, scale: int) -> str:
    return str(cost) if scale == 1 else f"{cost}/{scale}"


def _report(
    args: argparse.Namespace, plane: Plane, target: str, verdict: Verdict, figures: dict[str, int]
) -> int:
    code, headline = OUTCOMES[verdict.feasible, verdict.minimum]
    fields = {"target": target, **_fields(verdict, plane.names), **figures}
    _print(json.dumps(fields) if args.json else f"{headline}: {verdict.reason}")
    return code


def _print(line: str) -> None:
    """A name that the terminal cannot show must not cost the verdict."""
    output, sys.stdout = sys.stdout, None  # or Python would try again, and exit with 120
    if output is None:
        raise BadFile("cannot write standard output: it is closed")
    try:
        print(line.encode(output.encoding, "backslashreplace").decode(output.encoding), file=output)
        output.flush()
    except OSError as error:
        raise BadFile(f"cannot write standard output: {error.strerror}") from None
    sys.stdout = output


def _stated_target(*files: tuple[str, dict[str, Any]]) -> str:
    """That of the first file which names one."""
    stated = [(path, file["target"]) for path, file in files if "target" in file]
    path, target = stated[0] if stated else ("", "2-edge")
    if target not in TARGETS:
        raise BadFile(f"{path}: unknown target {brief(target)}")
    for other_path, other in stated:
        if other != target:
            note = f"the target is {target}, as in {path}, and not {brief(other)}"
            print(f"note: {note} as in {other_path}", file=sys.stderr)
    return str(target)


def _fields(verdict: Verdict, names: Sequence[object]) -> dict[str, Any]:
    fields = verdict._asdict()
    del fields["total"]  # JSON has no fractions
    if witness := verdict.witness:
        fields["witness"] = {
            "kind": witness.kind,
            "vertices": [names[v] for v in witness.vertices],
            "edges": [[names[u], names[v]] for u, v in witness.edges],
        }
    return fields
