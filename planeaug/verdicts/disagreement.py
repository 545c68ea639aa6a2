"""What to do when two parts of planeaug contradict each other."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from planeaug.model.problem import Problem
from planeaug.support.errors import InternalError, InvalidInput
from planeaug.support.files import FORMAT, readable_json, write_text


def contradiction(message: str, problem: Problem, **more: Any) -> InternalError:
    """Save the case as a graph file, and return the error to raise."""
    import hashlib
    import tempfile

    case = {"rotation": problem.graph.rotation, "target": problem.target.name, "bug": message}
    text = readable_json({"format": FORMAT, **case, **more})
    name = f"planeaug-bug-{hashlib.sha256(text.encode()).hexdigest()[:10]}.json"
    for path in Path(name), Path(tempfile.gettempdir(), name):
        with suppress(InvalidInput):
            write_text(path, text)
            return InternalError(f"{message}. Please report it, with the case saved in {path}")
    return InternalError(f"{message}. Please report it; the case could not be saved")
