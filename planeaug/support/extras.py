"""Libraries that only an extra installs."""

from importlib.util import find_spec
from typing import Any

from .errors import InvalidInput


def missing(purpose: str, library: str) -> str:
    """The advice names the library itself, since planeaug is not on PyPI."""
    return f"{purpose} needs {library}: pip install {library}"


def pyogrio_for(purpose: str) -> Any:
    try:
        import pyogrio.raw
    except ImportError:
        raise InvalidInput(missing(purpose, "pyogrio")) from None
    return pyogrio


def require_library_for(picture: object) -> None:
    """A missing library is named now, and not after the work."""
    if str(picture).lower().removesuffix(".gz").endswith(".pdf") and not find_spec("matplotlib"):
        raise InvalidInput(missing("writing PDF", "matplotlib"))
