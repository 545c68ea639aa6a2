"""Pictures of plane graphs and their solutions. docs/pictures.md describes them.

A picture is painted on a `Page`, which is then written as SVG, TikZ, Ipe or PDF.
"""

from .pictures import (
    Look,
    courses,
    notebook_picture,
    page_of,
    page_of_result,
    picture,
    picture_of_result,
    save_result,
)
from .saving import save_page

__all__ = [
    "Look",
    "courses",
    "notebook_picture",
    "page_of",
    "page_of_result",
    "picture",
    "picture_of_result",
    "save_page",
    "save_result",
]
