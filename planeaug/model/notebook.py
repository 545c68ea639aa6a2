"""The one place where a layer reaches up: a value is asked for its own picture."""

from importlib import import_module


def picture_of(result: object) -> str | None:
    picture: str | None = import_module("planeaug.writing.drawing").notebook_picture(result)
    return picture


def save(result: object, path: object, **look: bool) -> None:
    import_module("planeaug.writing.drawing").save_result(result, path, **look)
