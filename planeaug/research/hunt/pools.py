"""Running shards here, on local processes or on a Dask cluster, with tallies in shard order."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from planeaug.model.result import Undecided
from planeaug.support.errors import InvalidInput
from planeaug.support.extras import missing

from .shards import Shard
from .tally import Tally

Work = Callable[[Shard], Tally]
Pool = Callable[[Work, Iterable[Shard]], Iterator[Tally]]

_QUEUED_PER_WORKER = 8  # enough that one slow shard does not leave the other workers idle
_CONNECTING_TIME, _SECONDS_BETWEEN_LOOKS = 10, 1


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    jobs = jobs or _usable_cores()
    if jobs == 1:
        yield map
        return
    import loky  # unlike multiprocessing's, its workers do not run the caller's script again

    others = set(multiprocessing.active_children())
    executor = loky.ProcessPoolExecutor(jobs, initializer=_prepare_worker, initargs=[os.getpid()])
    try:
        yield partial(in_order, executor.submit, lambda: jobs, Future.result)
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - others:
            if type(worker).__module__.startswith("loky"):
                worker.terminate()  # or the shutdown would wait for the shards under way
        if isinstance(error, BrokenExecutor):
            raise Undecided("a worker process was killed, perhaps for lack of memory") from None
        raise
    finally:
        executor.shutdown()


def _prepare_worker(parent: int) -> None:
    """Only the main process hears Ctrl-C, and no worker outlives it."""

    def exit_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_with_parent, daemon=True).start()


def in_order(
    submit: Callable[[Work, Shard], Future[Tally]],
    workers: Callable[[], int],
    result: Callable[[Future[Tally]], Tally],
    work: Work,
    shards: Iterable[Shard],
) -> Iterator[Tally]:
    """Like an executor's `map`, but reads ahead only so far, as the shards may be countless."""
    pending: deque[Future[Tally]] = deque()
    broken = None
    remaining = iter(shards)
    while True:
        try:
            pending.append(submit(work, next(remaining)))
        except StopIteration:
            break
        except InvalidInput as error:  # what was read before the fault still counts
            broken = error
            break
        while pending and (pending[0].done() or len(pending) >= _QUEUED_PER_WORKER * workers()):
            yield result(pending.popleft())
    yield from map(result, pending)
    if broken:
        raise broken


@contextmanager
def dask_pool(address: str, note: Callable[[str], None]) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError:
        raise InvalidInput(missing("--scheduler", "distributed")) from None
    dask: Any = distributed
    with _without_logs():
        try:
            client = dask.Client(address, timeout=_CONNECTING_TIME, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InvalidInput(f"cannot reach a Dask scheduler at {address}: {error}") from None
        cluster = _Cluster(client, address, note)
        try:
            yield partial(in_order, cluster.submit, cluster.threads, cluster.result)
        except dask.KilledWorker:
            raise Undecided("each Dask worker that took one of the shards died") from None
        finally:
            with suppress(OSError, CancelledError):
                client.close()


class _Cluster:
    def __init__(self, client: Any, address: str, note: Callable[[str], None]) -> None:
        self._client, self._address, self._note = client, address, note
        self._had_workers = True

    def submit(self, *call: object) -> Any:
        with self._connected():
            return self._client.submit(*call, pure=False)

    def threads(self) -> int:
        """Workers may still be in a batch system's queue, so the hunt waits for them."""
        with self._connected():
            threads = sum(self._client.nthreads().values())
        if self._had_workers and not threads:
            self._note(f"the Dask scheduler at {self._address} has no workers; waiting for one")
        self._had_workers = threads > 0
        return threads or 1

    def result(self, future: Any) -> Tally:
        while True:
            with self._connected(), suppress(TimeoutError):
                tally: Tally = future.result(_SECONDS_BETWEEN_LOOKS)
                return tally
            self.threads()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        """What Dask raises without its scheduler depends on the moment, so its state decides."""
        try:
            yield
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise Undecided(f"lost the Dask scheduler at {self._address}") from None


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs a traceback for each thing that a lost connection breaks."""
    loggers = [logging.getLogger(f"distributed{part}") for part in ("", ".client", ".batched")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
