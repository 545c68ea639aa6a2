"""Saving the picture that a command was asked for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from planeaug.support.ticker import Ticker


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    with Ticker(quiet_for=2) as ticker:
        yield lambda doing: ticker.show(lambda: f"drawing: {doing}")
