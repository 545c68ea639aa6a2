"""Runs a user's function in a process of its own, speaking JSON lines.

This file is run as a script and imports nothing of planeaug, so that it starts quickly. The first
line of input says what to load, and each further line holds a graph.
"""

import base64
import importlib
import inspect
import json
import os
import pickle
import random
import re
import sys
import traceback
import types
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from itertools import islice
from numbers import Real
from pathlib import Path
from typing import Any

_NO_ANSWER = "Infeasible", "Undecided"


def find(request: dict[str, Any]) -> Any:
    if "pickle" in request:
        sys.path[:0] = request["path"]
        return pickle.loads(base64.b64decode(request["pickle"]))
    sys.path.insert(0, request["folder"])
    if request["source"] is None:
        found = importlib.import_module(request["module"])
    else:
        name = Path(request["module"]).stem
        name = f"{name}_under_test" if name in sys.modules else name
        found = sys.modules[name] = types.ModuleType(name)
        found.__file__ = request["module"]
        exec(compile(request["source"], request["module"], "exec"), vars(found))
    for part in request["function"].split("."):
        found = getattr(found, part)
    if not callable(found):
        raise TypeError(f"{request['function']} is not a function")
    return found


def load(request: dict[str, Any]) -> Any:
    found = find(request)
    try:
        inspect.signature(found).bind(*[None] * (1 + request["costs"]))
    except TypeError as error:
        needs = (
            "two arguments, the graph and the costs"
            if request["costs"]
            else "one argument, the graph"
        )
        raise TypeError(f"it must take {needs}: {error}") from None
    except ValueError:  # compiled code need not tell its signature
        pass
    return found


def plain(value: Any, most: int, depth: int = 0) -> Any:
    """`value` as JSON data. Only `most` items of an iterable are taken, as it may never end."""
    if value is None or isinstance(value, int | float | str):
        return value
    if type(value) in (list, tuple) and depth <= 4:  # the usual case, which is worth the haste
        return [x if type(x) is int else plain(x, most, depth + 1) for x in value[:most]]
    if depth > 4 or isinstance(value, bytes):
        return repr(value)[:80]
    if hasattr(value, "tolist"):  # NumPy
        return plain(value.tolist(), most, depth + 1)
    if isinstance(value, Real | Decimal):
        return float(value)
    if hasattr(value, "neighbors_cw_order"):
        value = value.get_data()
    elif hasattr(value, "edges") and hasattr(value, "rotation"):
        value = {"edges": value.edges, "rotation": value.rotation}
    if isinstance(value, Mapping) and not isinstance(value, Set):  # networkx's edges are both
        return {str(key): plain(item, most, depth + 1) for key, item in value.items()}
    if not isinstance(value, Iterable):
        return f"<{type(value).__name__}>"
    items = [plain(item, most, depth + 1) for item in islice(value, most)]
    return sorted(items, key=repr) if isinstance(value, Set) else items


def described(error: BaseException) -> dict[str, str]:
    """The exception, and the innermost place that it passed in the function's own folder."""
    cause = type(error).__name__
    message = f"{cause}: {error}".removesuffix(": ")[:300]
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.endswith(".py") and Path(frame.filename).parent != Path(__file__).parent
    ]
    if not frames:
        return {"error": message, "cause": cause}
    home = Path(frames[0].filename).parent
    own = [frame for frame in frames if _belongs_to(Path(frame.filename), home)][-1]
    file = Path(own.filename)
    place = f"the cell with {own.name}" if file.parent.name.startswith("ipykernel_") else file.name
    message += f" ({place}, line {own.lineno})"
    return {"error": message, "cause": f"{cause} in {own.name}"}


def _belongs_to(file: Path, home: Path) -> bool:
    return file.is_relative_to(home) and "site-packages" not in file.relative_to(home).parts


def seed_generators() -> None:
    """A function that makes random choices must make the same ones on replay."""
    random.seed(0)
    if "numpy" in sys.modules:
        importlib.import_module("numpy.random").seed(0)


def _below_host(error: BaseException) -> types.TracebackType | None:
    return error.__traceback__ and error.__traceback__.tb_next


def start_coverage(request: dict[str, Any], function: Any) -> tuple[Any, str]:
    """Cover the file that was named, or else the function's own."""
    import coverage

    inner = inspect.unwrap(getattr(function, "func", function))
    inner = inner if inspect.isroutine(inner) else type(inner)
    file = request["module"] if request.get("source") else inspect.getfile(inner)
    if not request.get("source") and not (file.endswith(".py") and Path(file).is_file()):
        raise ValueError("--coverage needs a function from a file of Python source")
    tracer = coverage.Coverage(data_file=None, branch=True, config_file=False, include=_only(file))
    tracer.start()
    return tracer, file


def _only(file: str) -> str:
    """A pattern for coverage.py, in which brackets and stars would have a meaning."""
    return re.sub(r"[][*?]", "?", os.path.realpath(file))


def serve() -> None:
    # The function may print or read as it likes: the conversation moves to private descriptors.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    function = tracer = None
    value: Any = None
    for request in map(json.loads, requests):
        seed_generators()
        try:
            if function is None:
                function = load(request)
                if request.get("coverage"):
                    tracer, value = start_coverage(request, function)
            elif tracer and "arcs" in request:
                data = tracer.get_data()
                value = [arc for file in data.measured_files() for arc in data.arcs(file)]
            else:
                arguments = [request["rotation"]]
                if "cost" in request:
                    arguments.append({(u, v): cost for u, v, cost in request["cost"]})
                most = 3 * len(request["rotation"]) + 100
                value = plain(function(*arguments), most)
            reply = json.dumps({"value": value})
        except BaseException as error:  # sys.exit() too
            kind = type(error)
            is_ours = kind.__module__.startswith("planeaug.") and kind.__name__ in _NO_ANSWER
            reply = json.dumps(described(error) | {"raised": is_ours and kind.__name__})
            if function and "--tracebacks" in sys.argv:
                traceback.print_exception(error.with_traceback(_below_host(error)))
        replies.write(reply + "\n")


if __name__ == "__main__":
    serve()
