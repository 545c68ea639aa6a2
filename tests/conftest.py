import json
import signal
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl-C, and the commands that we interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def documents(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def networks():
    """The folder of real networks, which is not part of the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "networks"
    if not folder.is_dir():
        pytest.skip("the real networks are not in ../shared/networks")
    return folder


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run `planeaug` in this process, and return its exit code and what it printed."""
    from planeaug.cli import console, main

    monkeypatch.setattr(console, "FIRST_SILENCE", 3600)

    def run(*words):
        code = main([str(word) for word in words])
        return Ran(code, *capsys.readouterr())

    return run


@pytest.fixture
def no_prover(monkeypatch):
    """The prover gives up at once, as it does on a graph that is too large for it."""
    from planeaug_solver import prover

    def prove(rotation, target, costs, start, bound, effort, progress):
        return prover.Proof(start, None, bound)

    monkeypatch.setattr(prover, "prove", prove)


@pytest.fixture
def write(tmp_path):
    """Save text, or anything else as JSON, in a temporary file."""

    def save(name, content):
        path = tmp_path / name
        text = content if isinstance(content, str) else json.dumps(content)
        path.write_text(text, encoding="utf-8")
        return path

    return save
