"""Saving a page in the format that the file's name asks for."""

from planeaug.reading.formats.detect import extension
from planeaug.support.files import atomic_output, write_text

from .ipe import ipe
from .page import Page
from .sketch import Progress, quietly
from .svg import svg
from .tikz import tikz


def save_page(path: str, page: Page, progress: Progress = quietly) -> None:
    """Any other name gets SVG."""
    match extension(path):
        case ".pdf":
            from .pdf import pdf

            with atomic_output(path) as stream:
                stream.write(pdf(page))
        case ".tex":
            write_text(path, tikz(page, progress))
        case ".ipe":
            write_text(path, ipe(page, progress))
        case _:
            write_text(path, svg(page))
