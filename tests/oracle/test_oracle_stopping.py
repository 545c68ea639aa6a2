"""Deadlines, Z3's "unknown", Ctrl-C, threads and processes."""

import json
import multiprocessing
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import combinations, count
from random import Random

import pytest
import z3
from oracle_reference import (
    TARGETS,
    assert_augments,
    cycle,
    least_total,
    non_edges,
    random_plane_graph,
    star,
)

import planeaug
import planeaug_oracle as oracle
from planeaug.cli import main
from planeaug_oracle.engine import Solver

EIGHT = cycle(8, [(2, 4), (5, 7)])  # 3-edge takes 3 edges, and the degrees ask for 2


def on_call(monkeypatch, number, act):
    """From its call `number` on, Z3's check does `act(solver, check)` in place of its work."""
    calls, check = count(), z3.Solver.check
    monkeypatch.setattr(
        z3.Solver, "check", lambda self: check(self) if next(calls) < number else act(self, check)
    )


def unknown(solver, check):
    return z3.unknown


def endless(solver, check):
    """Keep Z3 busy for hours: 30 pigeons in 29 holes."""
    sits = [[f"p{pigeon}h{hole}" for hole in range(29)] for pigeon in range(30)]
    text = [f"(declare-const {name} Bool)" for row in sits for name in row]
    text += [f"(assert (or {' '.join(row)}))" for row in sits]
    for hole in zip(*sits, strict=True):
        text += [f"(assert (not (and {a} {b})))" for a, b in combinations(hole, 2)]
    pigeons = z3.SimpleSolver(ctx=solver.ctx)
    pigeons.set(ctrl_c=False)
    pigeons.from_string("".join(text))
    return check(pigeons)


def oracle_threads():
    return [thread for thread in threading.enumerate() if thread.name == "planeaug-oracle"]


@pytest.mark.parametrize("priced", [False, True])
def test_unknown_at_any_call_leaves_true_bounds(monkeypatch, priced):
    rotation, cost, least = EIGHT, None, 3
    if priced:
        rotation = star(4)
        cost = {(u, v): 100 // u + v for u, v in non_edges(rotation)}
        least = least_total(rotation, "3-edge", cost)
    stops = []
    for number in count():
        with monkeypatch.context() as patch:
            on_call(patch, number, unknown)
            try:
                result = planeaug.optimum(rotation, "3-edge", cost=cost)
                break
            except planeaug.Undecided as stop:
                stops.append(stop)

    assert (result.verdict.cost if priced else len(result.edges)) == least
    assert 0 < max(stop.lower_bound for stop in stops) <= least
    for best in (stop.best for stop in stops if stop.best):
        assert_augments(rotation, best, "3-edge")
        assert not (priced and best.verdict.minimum)  # the checker alone certifies the solver's
    assert stops[-1].best or not priced


def test_unknown_is_not_a_refutation(monkeypatch):
    solution = planeaug.optimum(EIGHT, "3-edge")
    on_call(monkeypatch, 0, unknown)
    with pytest.raises(planeaug.Undecided):
        planeaug.check(EIGHT, solution, "3-edge", oracle=True)
    with pytest.raises(planeaug.Undecided):
        planeaug.optimum(cycle(3), "3-edge")
    with pytest.raises(oracle.OutOfTime):
        oracle.refutation_smt2(EIGHT, "3-edge", 3)


def test_the_deadline_interrupts_z3(monkeypatch):
    on_call(monkeypatch, 1, endless)
    with pytest.raises(planeaug.Undecided, match="ran out of time") as stop:
        planeaug.optimum(EIGHT, "3-edge", timeout=0.5)
    assert stop.value.lower_bound <= 3
    assert not oracle_threads()


@pytest.mark.slow
@pytest.mark.parametrize("timeout", [0, 0.05])
def test_the_deadline_covers_the_encoding(monkeypatch, timeout):
    """Listing this graph's cuts takes a second, so Z3 must never be reached."""
    monkeypatch.setattr(Solver, "__init__", lambda *_: pytest.fail("the encoding went on"))
    with pytest.raises(oracle.OutOfTime) as stop:
        oracle.optimum(cycle(220), "3-vertex", timeout=timeout)
    assert (stop.value.lower, stop.value.best) == (0, None)


def test_a_failing_interrupt_does_not_hide_the_time_out(monkeypatch):
    interrupt = z3.Context.interrupt

    def reporting_the_workers_error(context):
        interrupt(context)
        raise z3.Z3Exception(b"canceled")

    monkeypatch.setattr(z3.Context, "interrupt", reporting_the_workers_error)
    on_call(monkeypatch, 0, endless)
    with pytest.raises(oracle.OutOfTime):
        oracle.optimum(EIGHT, "3-edge", timeout=0.2)
    assert not oracle_threads()


def test_a_time_out_exits_3_and_writes_no_proof(tmp_path, capsys):
    graph, proof = tmp_path / "graph.json", tmp_path / "proof.smt2"
    graph.write_text(json.dumps({"rotation": EIGHT}))
    options = ["--target", "3-edge", "--timeout", "1e-9", "--json", "--smt2", str(proof)]
    assert main(["oracle", str(graph), *options]) == 3
    report = json.loads(capsys.readouterr().out)
    assert report["status"] == "undecided"
    assert report["lower_bound"] <= 3
    assert not proof.exists()


def test_ctrl_c_stops_z3_and_is_no_verdict(monkeypatch, tmp_path, capsys):
    def interrupted(solver, check):
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        return endless(solver, check)

    graph = tmp_path / "graph.json"
    graph.write_text(json.dumps({"rotation": EIGHT}))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs lack it
    try:
        with monkeypatch.context() as patch:
            on_call(patch, 1, interrupted)
            assert main(["oracle", str(graph), "--target", "3-edge"]) == 130
    finally:
        signal.signal(signal.SIGINT, previous)
    assert capsys.readouterr() == ("", "planeaug: interrupted\n")
    assert not oracle_threads()
    assert len(oracle.optimum(EIGHT, "3-edge").edges) == 3


@pytest.mark.slow
def test_threads_and_processes_give_the_same_models(monkeypatch):
    rng = Random(0)
    graphs, targets = [random_plane_graph(10, 3, rng) for _ in range(8)], TARGETS * 2
    models = list(map(oracle.optimum, graphs, targets))
    assert all(model.edges for model in models)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(oracle.optimum, graphs[::-1], targets[::-1])) == models[::-1]

    monkeypatch.setenv("PYTHONHASHSEED", "12345")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        assert list(process.map(oracle.optimum, graphs, targets)) == models
        stop = process.submit(oracle.optimum, EIGHT, "3-edge", timeout=0).exception()
    assert isinstance(stop, oracle.OutOfTime)
    assert (stop.lower, stop.best) == (0, None)
