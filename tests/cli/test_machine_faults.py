"""A fault of the machine is neither a verdict nor a bug: it gets one line, and exit code 2."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import planeaug
from planeaug.cli.commands import solve
from reference import ROOT

STAR = ROOT / "examples" / "star.json"
PATH = [[1], [0, 2], [1]]
needs_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")


def in_shell(words, unbuffered=""):
    command = f"printf '1 2\\n3 4\\n' | '{sys.executable}' -m planeaug {words}"
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    return subprocess.run(["sh", "-c", command], env=environment, capture_output=True, text=True)


@pytest.mark.slow
@needs_full_disk
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("words", [f"check '{STAR}' -", f"solve '{STAR}' -o -", "--version"])
def test_output_to_a_full_disk(words, unbuffered):
    ran = in_shell(f"{words} >/dev/full", unbuffered)
    assert ran.returncode == 2
    assert ran.stderr.splitlines()[-1].endswith("standard output: No space left on device")
    assert "Traceback" not in ran.stderr and "Exception" not in ran.stderr


def test_closed_output():
    ran = in_shell(f"check '{STAR}' - >&-")
    assert ran.returncode == 2
    assert ran.stderr == "planeaug: cannot write standard output: it is closed\n"


@pytest.mark.slow
@needs_full_disk
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_a_lost_note_does_not_cost_the_verdict(redirection, write):
    edges = write("star.txt", "0 1\n0 2\n0 3\n0 4\n")  # it gets a note on the embedding
    ran = in_shell(f"check '{edges}' - {redirection}")
    assert (ran.returncode, ran.stdout[:20]) == (0, "feasible and minimum")


@pytest.mark.parametrize(
    "error", [MemoryError(), ImportError("libz3.so: failed to map segment from shared object")]
)
def test_running_out_of_memory(cli, monkeypatch, error):
    def certify(*_):
        raise error

    monkeypatch.setattr(solve, "certify", certify)
    said = "planeaug: the machine has run out of memory; this is not a verdict\n"
    assert cli("solve", STAR) == (2, "", said)


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_half_written_file(stop, tmp_path):
    words = [sys.executable, "-m", "planeaug", "solve", "-", "--json", "-o", "all.jsonl"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    environment = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(words, cwd=tmp_path, env=environment, **pipes) as process:
        process.stdin.write("Bg\n" * 30_000)  # more than is read to tell the format
        process.stdin.flush()
        for _ in range(2):
            process.stdout.readline()
        assert list(tmp_path.glob(".planeaug-*.tmp"))
        process.send_signal(stop)
        assert process.wait() == -stop
    assert list(tmp_path.iterdir()) == []


def test_odd_arguments_get_no_raw_exception():
    with pytest.raises(planeaug.InvalidInput, match="progress"):
        planeaug.augment(PATH, progress=5)
    assert planeaug.optimum(PATH, timeout=10**400).edges == [(0, 2)]
    assert planeaug.check(PATH, [(0, 2)], oracle=True, timeout=10**400)
