"""How many wrong mutants of our solver a default hunt finds, of those that small graphs miss.

The graphs are the hunt's, but each mutant runs in this process and only on the graphs that reach
its line. Run as a script, this prints the counts for one subject.
"""

import ast
import copy
import gc
import json
import os
import resource
import signal
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import reduce
from importlib import import_module
from pathlib import Path
from random import Random
from typing import Any

from timing import Row

from planeaug.model.graph import Rotation
from planeaug.research.generate.classes import CLASSES
from planeaug.research.generate.numberings import numberings
from planeaug.research.hunt import shards
from planeaug.research.hunt.settings import COUNT, SIZE, USUAL_NUMBERINGS
from planeaug.verdicts.solve import SOLVERS
from planeaug_checker import Plane, check

SUBJECTS = [
    ("2-edge", "plane", ["bridgeconn"]),
    ("2-vertex", "plane", ["biconnect", "leaf_matching"]),
    ("3-edge", "2-edge-outerplane", ["outerplane_3edge"]),
    ("3-vertex", "outerplane", ["outerplane", "outerplane_3vertex"]),
    ("3-vertex", "trees", ["tree_3vertex"]),
]
FURTHER = 20_000  # graphs that show a mutant to be wrong, though the hunt missed it
_SWAPS = {
    **{ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt},
    **{ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In},
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.FloorDiv, ast.FloorDiv: ast.Mult},
    **{ast.And: ast.Or, ast.Or: ast.And},
}


def measure() -> list[Row]:
    rows = []
    for number, (target, graphs, _) in enumerate(SUBJECTS):
        environment = os.environ | {"PLANEAUG_INTERPRETED": "1"}
        printed = subprocess.check_output([sys.executable, __file__, str(number)], env=environment)
        rows.append({"target": target, "class": graphs, **json.loads(printed)})
    total = {key: sum(row[key] for row in rows) for key in list(rows[0])[2:]}
    return [*rows, {"target": "all", "class": "", **total}]


def _changes(node: Any) -> Iterator[tuple[str, object]]:
    """Each field of a node with a wrong value for it."""
    if isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (("value", node.value + step) for step in (1, -1))
    elif isinstance(node, ast.BinOp | ast.AugAssign | ast.BoolOp) and type(node.op) in _SWAPS:
        yield "op", _SWAPS[type(node.op)]()
    elif isinstance(node, ast.Compare):
        for i, op in enumerate(node.ops):
            if type(op) in _SWAPS:
                yield "ops", [*node.ops[:i], _SWAPS[type(op)](), *node.ops[i + 1 :]]
    elif isinstance(node, ast.Name) and node.id in ("min", "max"):
        yield "id", "max" if node.id == "min" else "min"
    elif isinstance(node, ast.If | ast.IfExp):
        yield from (("test", ast.Constant(truth)) for truth in (True, False))
    if isinstance(node, ast.BoolOp):
        for i, _ in enumerate(node.values):
            yield "values", (node.values[:i] + node.values[i + 1 :]) * 2


def _mutants(module: Any) -> Iterator[tuple[Any, Any, int]]:
    """Each function with the code of one mutant of it, and the line that was changed."""
    tree = ast.parse(Path(module.__file__).read_text("utf-8"))
    owners = [
        (module, tree),
        *((vars(module)[c.name], c) for c in tree.body if type(c) is ast.ClassDef),
    ]
    for owner, definition in ((o, f) for o, scope in owners for f in scope.body):
        if not isinstance(definition, ast.FunctionDef):
            continue
        function = vars(owner)[definition.name]
        function = reduce(lambda f, a: getattr(f, a, f), ("fget", "func", "__func__"), function)
        for node in (node for statement in definition.body for node in ast.walk(statement)):
            for field, wrong in list(_changes(node)):
                right = getattr(node, field)
                setattr(node, field, wrong)
                mutant = ast.Module([copy.deepcopy(definition)], [])
                setattr(node, field, right)
                whole = compile(ast.fix_missing_locations(mutant), module.__file__, "exec")
                code = next(c for c in whole.co_consts if hasattr(c, "co_code"))
                if code.co_freevars == function.__code__.co_freevars:
                    yield function, code, node.lineno


def _stages(target: str, graphs: str) -> dict[str, list[Rotation]]:
    of, random = CLASSES[graphs], Random("further")

    def of_shards(found: Iterator[shards.Shard], further: int) -> list[Rotation]:
        every = (graph for shard in found for graph in shard.graphs(of) if graph and len(graph) > 3)
        return [numbered for graph in every for numbered in numberings(graph, further)]

    beyond = of_shards(shards.beyond(of, of.usual_limit, target), USUAL_NUMBERINGS)
    return {
        "small": of_shards(shards.exhaustive(of, of.usual_limit), USUAL_NUMBERINGS),
        "found": beyond + of_shards(shards.varied(COUNT, 0, SIZE), 0),
        "missed": [
            of.varied(4, 80, random) if i % 2 else of.sample(random.randint(8, 80), random)
            for i in range(FURTHER)
        ],
    }


def _count(target: str, graphs: str, names: list[str]) -> dict[str, int]:
    modules, solve = [import_module(f"planeaug_solver.{name}") for name in names], SOLVERS[target]
    files, lines = {module.__file__ for module in modules}, set()
    reaching = defaultdict(list)

    def trace(frame: Any, *_: object) -> Callable[..., Any] | None:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return trace if frame.f_code.co_filename in files else None

    for stage, rotations in _stages(target, graphs).items():
        for rotation in rotations:
            lines.clear()
            sys.settrace(trace)
            right = solve(rotation)
            sys.settrace(None)
            case = stage, rotation, right[:2]
            for line in lines:
                reaching[line].append(case)

    def is_wrong(rotation: Rotation, right: Any) -> bool:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
        try:
            found = solve([*map(list, rotation)])[:2]
        except Exception:
            return True
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return found != right and not check(Plane(rotation), *found, target).minimum

    gc.freeze()  # or a collection of all the graphs would count as a mutant's time
    stages: Counter[str] = Counter()
    for module in modules:
        for function, code, line in _mutants(module):
            own, function.__code__ = function.__code__, code
            cases = reaching[module.__file__, line]
            stages[stage := next((s for s, *case in cases if is_wrong(*case)), "unknown")] += 1
            function.__code__ = own
            if stage == "missed":
                print(f"missed: {module.__name__}, line {line}", file=sys.stderr)
    return {
        "mutants": stages.total(),
        "never_seen_wrong": stages["unknown"],
        "wrong_on_small_graphs": stages["small"],
        "wrong_only_on_larger_ones": stages["found"] + stages["missed"],
        "of_those,_found": stages["found"],
    }


def _stop(*_: object) -> None:
    raise TimeoutError


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    signal.signal(signal.SIGVTALRM, _stop)
    print(json.dumps(_count(*SUBJECTS[int(sys.argv[1])])))
