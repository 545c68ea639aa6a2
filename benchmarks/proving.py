"""How often the search and the prover settle the optimum, and how long they take.

A bound counts only as far as Lean accepts it. Times are CPU seconds, without Lean's.
"""

import json
import math
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, product
from pathlib import Path
from random import Random
from typing import Any

from integer_programme import fewest_edges
from plan_networks import FOLDER
from timing import Row, in_new_process, run_command

import planeaug
import planeaug_oracle
from planeaug.model.graph import Pair, Rotation
from planeaug.research.generate.families import FAMILIES
from planeaug.research.generate.structured import STRUCTURED
from planeaug.structure import faces
from planeaug.testing import all_graphs

TARGETS = "3-edge", "3-vertex"
ALL_TARGETS = "2-edge", "2-vertex", *TARGETS
GRAPHS = {name: FAMILIES[name] for name in ("sparse", "dense", "grid", "hub", "glued")} | STRUCTURED
PLANEAUG = Path(sys.executable).with_name("planeaug")
_HARD = Path(__file__).resolve().parents[1] / "examples" / "hard"
_PATIENCE = 10  # seconds, for the oracle and the integer programme


def _solved(graph: object, target: str, **options: Any) -> tuple[planeaug.Result, bool, float]:
    """The result, whether Lean proved it minimum, and the time."""
    start = time.process_time()
    result = planeaug.augment(graph, target, formal=True, **options)
    return result, result.verdict.formal == "minimum", time.process_time() - start


def _gap(result: planeaug.Result) -> int:
    return len(result.edges) - result.verdict.lower_bound


def small_graphs() -> list[Row]:
    graphs = [graph for n in range(4, 9) for graph in all_graphs(n)]
    rows = []
    for target in TARGETS:
        proved = sum(_solved(graph, target)[1] for graph in graphs)
        rows.append({"target": target, "graphs": f"{len(graphs):,}", "proved": f"{proved:,}"})
    return rows


def hard_graphs() -> list[Row]:
    rows = []
    for file in sorted(set(_HARD.glob("*.json")) - {_HARD / "tree50.json"}):
        row = {"graph": file.stem}
        for target in TARGETS:
            result, is_proved, seconds = _solved(planeaug.read(file), target)
            status = "proved" if is_proved else f"gap {_gap(result)}"
            row[target] = f"{len(result.edges)}, {status}, {seconds:.2f} s"
        rows.append(row)
    return rows


def medium_graphs() -> list[Row]:
    rows = []
    for name, family in GRAPHS.items():
        row: Row = {"graph": name}
        for target in TARGETS:
            runs = [_solved(family(200, Random(seed)), target) for seed in range(20)]
            results, proved, seconds = zip(*runs, strict=True)
            row[f"{target}: proved"] = sum(proved)
            row[f"{target}: widest gap"] = max(map(_gap, results))
            row[f"{target}: median"] = f"{statistics.median(seconds):.2f} s"
        rows.append(row)
    return rows


def _write(name: str, n: int, seed: int, path: Path) -> None:
    """A star or a path alone has an exact method, so each gets one edge that takes it away."""
    rotation = (FAMILIES | STRUCTURED)[name](n, Random(seed))
    if name in ("star", "path"):
        u, v = (1, 2) if name == "star" else (n // 2, n // 2 + 2)
        rotation[u].append(v)
        rotation[v].append(u)
    path.write_text(json.dumps({"rotation": rotation}))


def _command(name: str, n: int, target: str, *flags: object) -> tuple[int, int, str]:
    """The edges and the bound of a whole `planeaug solve`, and what it took."""
    with tempfile.TemporaryDirectory() as folder:
        in_new_process(_write, name, n, 0, file := Path(folder, "graph.json"))
        run = run_command([PLANEAUG, "solve", file, "--target", target, "--json", *flags])
    found = json.loads(run.output)
    took = f"{run.cpu_seconds:.0f} s, {run.peak_bytes / 1e6:.0f} MB"
    return len(found["edges"]), found["lower_bound"], took


def gaps() -> list[Row]:
    rows = []
    for name in GRAPHS:
        row = {"graph": name}
        for target in TARGETS:
            edges, bound, took = _command(name, 2_000, target, "--formal")
            row[target] = f"{edges:,}, gap {edges - bound}; {took}"
            row[f"{target}, effort 5"] = ""
            if edges > bound:
                edges, bound, took = _command(name, 2_000, target, "--formal", "--effort", 5)
                row[f"{target}, effort 5"] = f"gap {edges - bound}; {took}"
        rows.append(row)
    return rows


def large_graphs() -> list[Row]:
    rows = []
    for name in "sparse", "grid", "hub", "nested", "star", "path":
        row = {"graph": name}
        for target in TARGETS:
            edges, bound, took = _command(name, 10**5, target)
            row[target] = f"gap {edges / bound - 1:.1%}; {took}"
        rows.append(row)
    return rows


def _drawings() -> Iterator[tuple[str, Any, dict[Any, tuple[float, float]]]]:
    for name in "Net2", "bubenec_streets":
        if (file := FOLDER / f"{name}.geojson").exists():
            network = planeaug.read(file)
            yield name, network, dict(zip(network.names, network.positions, strict=True))
    for seed in range(2):
        random, width = Random(seed), math.isqrt(1_999) + 1
        graph = FAMILIES["grid"](2_000, random)
        shaken = {
            v: (v % width + random.uniform(-0.3, 0.3), v // width + random.uniform(-0.3, 0.3))
            for v in range(len(graph))
        }
        yield f"shaken grid {seed + 1}", graph, shaken


def lengths() -> list[Row]:
    """Every pair on a face is allowed, at the distance between its coordinates, as a float."""
    rows = []
    for name, graph, place in _drawings():
        pairs: set[Pair] = {p for walk in faces(graph) for p in combinations(sorted(set(walk)), 2)}
        cost = {(u, v): math.dist(place[u], place[v]) for u, v in sorted(pairs)}
        row = {"graph": name, "vertices": f"{len(place):,}", "pairs": f"{len(pairs):,}"}
        for target in ALL_TARGETS:
            result, is_proved, seconds = _solved(graph, target, cost=cost)
            gap = result.verdict.cost / result.verdict.cost_bound - 1
            row[target] = f"{'proved' if is_proved else f'gap {gap:.2%}'}, {seconds:.1f} s"
        rows.append(row)
    return rows


def _oracle(graph: Rotation, target: str) -> int | None:
    with suppress(planeaug_oracle.OutOfTime):
        return len(planeaug_oracle.optimum(graph, target, timeout=_PATIENCE).edges)
    return None


def rivals() -> list[Row]:
    """Each rival that finishes must also agree."""
    methods = {
        "planeaug": lambda g, t: len(r.edges) if (r := planeaug.augment(g, t)).verdict else None,
        "integer programme": lambda g, t: fewest_edges(g, t, _PATIENCE),
        "oracle": _oracle,
    }
    rows = []
    for name in "sparse", "dense", "grid", "hub", "cactus", "2-tree":
        seconds, finished = dict.fromkeys(methods, 0.0), dict.fromkeys(methods, 0)
        for seed, target in product(range(2), TARGETS):
            graph, answers = GRAPHS[name](200, Random(seed)), set()
            for method, run in methods.items():
                start = time.process_time()
                answer = run(graph, target)
                seconds[method] += time.process_time() - start
                finished[method] += answer is not None
                answers.add(answer)
            if len(answers - {None}) > 1:
                raise RuntimeError(f"the methods disagree on {name} {seed} for {target}")
        cells = {method: f"{finished[method]} in {seconds[method]:.2f} s" for method in methods}
        rows.append({"graph": name} | cells)
    return rows
