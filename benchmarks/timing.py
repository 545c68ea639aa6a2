"""Ways of measuring that the benchmarks share."""

import multiprocessing
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple, TypeVar

Row = dict[str, Any]
T = TypeVar("T")

# A child's peak memory starts from its parent's, so a small process does the launching.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
seconds = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
print(chr(0), os.waitstatus_to_exitcode(status), *seconds, usage.ru_maxrss)
"""


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: str


def best_time(work: Callable[[], object], repeats: int) -> float:
    """The least wall time of some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def cpu_time(work: Callable[[], object]) -> float:
    """The result is let go only after the clock has stopped."""
    start = time.process_time()
    _result = work()
    return time.process_time() - start


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024


def in_new_process(function: Callable[..., T], *arguments: object) -> T:
    """So that one measurement's heap cannot slow the next."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def run_command(words: Sequence[object]) -> Run:
    """Measure a whole process, which must give an answer. Linux counts its peak memory in KiB."""
    command = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, words)]
    output, _, figures = subprocess.check_output(command, text=True).rpartition("\0")
    code, seconds, cpu, peak = figures.split()
    if int(code) not in (0, 3):
        raise RuntimeError(f"{words} failed")
    return Run(float(seconds), float(cpu), int(peak) * 1024, output)
