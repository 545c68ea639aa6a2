"""The exported types list what the functions accept. users_code.py tries them with mypy."""

from typing import get_args

import planeaug
import planeaug.testing
from planeaug.reading.options import OPTION_NAMES
from planeaug.research.generate.classes import CLASSES
from planeaug_checker import TARGETS


def test_the_types_list_what_is_accepted_at_run_time():
    assert set(get_args(planeaug.TargetName)) == set(TARGETS)
    assert set(get_args(planeaug.testing.GraphClass)) == set(CLASSES)
    assert set(planeaug.ReadOptions.__annotations__) == set(OPTION_NAMES)
