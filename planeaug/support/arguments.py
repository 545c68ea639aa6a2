"""Checks on the numbers and functions that callers pass."""

import math
from numbers import Integral
from typing import Any

from .errors import InvalidInput
from .wording import show_value

_FOR_EVER = 4_000_000  # seconds; more would overflow Z3's clock


def whole(name: str, value: object, least: float) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        bound = f" of at least {least}" if math.isfinite(least) else ""
        raise InvalidInput(f"{name} is a whole number{bound}, not {show_value(value)}")
    return int(value)


def as_seconds(timeout: Any) -> float:
    return float(max(min(timeout, _FOR_EVER), -1))


def require_functions(**by_name: object) -> None:
    for name, value in by_name.items():
        if not callable(value):
            raise InvalidInput(f"{name} is a function, not {show_value(value)}")
