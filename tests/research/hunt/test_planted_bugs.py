"""The hunter finds and shrinks bugs that are planted in copies of the solver."""

import pytest
from planted_bugs import DEEP, SHALLOW

from planeaug.research.hunt.shrinking import single_steps
from planeaug.research.instance import Instance


def hunt(cli, bug, variant, *flags):
    flags = "--target", bug.target, "--jobs", 1, "--keep", 1, "--json", *flags
    *fixtures, counts = cli("hunt", "--algorithm", variant, *flags).documents
    return [fixture for fixture in fixtures if fixture["failure"] == bug.kind], counts


@pytest.mark.slow
@pytest.mark.parametrize("name", SHALLOW | DEEP)
def test_the_bug_is_found_and_shrunk(cli, tmp_path, write, name):
    bug = (SHALLOW | DEEP)[name]
    variant = bug.plant(tmp_path)
    (found, *_), _ = hunt(cli, bug, variant, "--random", bug.samples, "--save", tmp_path / "found")
    assert (len(found["rotation"]) >= 8) == (name in DEEP)
    assert cli("replay", found["file"], "--algorithm", variant).code == 1
    assert cli("replay", found["file"]).code == 0

    smaller = single_steps(Instance(found["rotation"]))
    steps = "".join(f'{{"rotation": {step}}}\n' for step, _ in smaller)
    smaller, counts = hunt(cli, bug, variant, "--from", write("steps.jsonl", steps))
    assert counts["graphs"] == steps.count("\n") > 0
    assert [fixture for fixture in smaller if fixture.get("cause") == found.get("cause")] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", DEEP)
def test_a_deep_bug_does_not_show_below_eight_vertices(cli, tmp_path, name):
    _, counts = hunt(cli, DEEP[name], DEEP[name].plant(tmp_path), "--up-to", 7)
    assert counts["failed"] == 0 < counts["passed"]
