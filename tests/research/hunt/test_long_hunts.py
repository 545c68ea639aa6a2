"""Hunts that are interrupted, and hunts on a Dask cluster."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

# While the file `gate` exists, the variant announces its process and waits there, on larger graphs.
VARIANT = """
import os, pathlib, time
from planeaug_solver import pa_bridgeconn

folder = pathlib.Path({folder!r})

def f(g):
    while len(g) > 5 and (folder / "gate").exists():
        (folder / f"waiting-{{os.getpid()}}-{{os.getppid()}}").touch()
        time.sleep(0.02)
    return pa_bridgeconn(g).edges[:1]
"""


@pytest.fixture
def words(write, tmp_path):
    variant = write("variant.py", VARIANT.format(folder=str(tmp_path)))
    instances = "--up-to", 6, "--random", 300, "--size", 8
    return ["hunt", "--algorithm", f"{variant}:f", *instances, "--timeout", 300, "--json"]


def start(*words):
    command = [sys.executable, "-m", "planeaug", *map(str, words)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def waiting(folder):
    """The process of each variant that waits at the gate, and the worker that started it."""
    return [tuple(map(int, file.name.split("-")[1:])) for file in folder.glob("waiting-*")]


def is_gone(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return not state.strip() or state.strip().startswith(b"Z")


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_an_interrupted_hunt_resumes_to_the_same_result(cli, words, tmp_path, stop):
    whole = cli(*words, "--jobs", 1)
    progress, gate = tmp_path / "progress.json", tmp_path / "gate"
    gate.touch()
    hunt = start(*words, "--jobs", 2, "--resume", progress)
    ((variant, _), *_) = wait_for(lambda: progress.exists() and waiting(tmp_path))
    hunt.send_signal(stop)
    _, errors = hunt.communicate()
    assert hunt.returncode == (-stop if stop == signal.SIGKILL else 130)
    assert "Traceback" not in errors
    wait_for(lambda: is_gone(variant))

    gate.unlink()
    resumed = cli(*words, "--jobs", 1, "--resume", progress)
    assert (resumed.code, resumed.out) == (1, whole.out)
    assert resumed.documents[-1]["graphs"] == 2 + 6 + 25 + 179 + 300


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
def test_a_hunt_that_is_stopped_while_it_loads_the_code_leaves_no_process(write, tmp_path, stop):
    variant = write("variant.py", VARIANT.format(folder=str(tmp_path)) + "f([[]] * 6)")
    (tmp_path / "gate").touch()
    hunt = start("hunt", "--algorithm", f"{variant}:f")
    ((loading, _), *_) = wait_for(lambda: waiting(tmp_path))
    hunt.send_signal(stop)
    assert "Traceback" not in hunt.communicate()[1]
    wait_for(lambda: is_gone(loading))


def test_a_finished_hunt_repeats_its_findings_and_can_be_extended(cli, tmp_path):
    words = "hunt", "--algorithm", "networkx", "--jobs", 1, "--json", "--up-to"
    resume = "--resume", tmp_path / "progress.json"
    first = cli(*words, 5, *resume)
    assert cli(*words, 5, *resume).out == first.out
    assert cli(*words, 6, *resume).out == cli(*words, 6).out


def test_progress_of_another_hunt_or_a_foreign_file_is_refused_and_kept(cli, write, tmp_path):
    progress = tmp_path / "progress.json"
    words = "hunt", "--up-to", 4, "--jobs", 1, "--resume"
    cli(*words, progress)
    damaged = write("damaged.json", progress.read_text().replace('"passed": 6', '"passed": 7'))
    for file, flags, complaint in [
        (progress, ["--target", "2-vertex"], "another hunt"),
        (damaged, [], "is damaged"),
        (write("notes.txt", "mine"), [], "not the progress of a hunt"),
    ]:
        before = file.read_bytes()
        ran = cli(*words, file, *flags)
        assert (ran.code, file.read_bytes()) == (2, before)
        assert complaint in ran.err


@pytest.mark.slow
def test_a_dask_cluster_that_loses_a_worker_finds_what_a_local_run_finds(cli, words, tmp_path):
    from distributed import LocalCluster

    local = cli(*words, "--jobs", 1)
    gate = tmp_path / "gate"
    gate.touch()
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        hunt = start(*words, "--scheduler", cluster.scheduler_address)
        ((_, worker), *_) = wait_for(lambda: waiting(tmp_path))
        (tmp_path / "variant.py").unlink()  # from here on, only the shipped source can serve
        os.kill(worker, signal.SIGKILL)
        gate.unlink()
        out, _ = hunt.communicate()
    assert (hunt.returncode, out) == (1, local.out)


@pytest.mark.slow
def test_a_scheduler_without_workers_gets_one_line_and_a_dead_one_another(tmp_path):
    file = tmp_path / "scheduler.json"
    flags = "--host", "127.0.0.1", "--port", "0", "--no-dashboard", "--scheduler-file", file
    flags += "--dashboard-address", "127.0.0.1:0"
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", *flags]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as scheduler:
        try:
            wait_for(lambda: file.exists() and file.read_text().endswith("}"))
            address = json.loads(file.read_text())["address"]
            hunt = start("hunt", "--scheduler", address)
            first = hunt.stderr.readline()
        finally:
            scheduler.kill()
    assert first == f"note: the Dask scheduler at {address} has no workers; waiting for one\n"
    assert hunt.communicate() == ("", f"planeaug: lost the Dask scheduler at {address}\n")
    assert hunt.returncode == 3
