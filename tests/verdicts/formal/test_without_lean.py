"""Building on first use, against a stand-in for `lake`."""

import os
import subprocess
import sys

import pytest

from planeaug.verdicts.formal.building import source_folder
from reference import EXAMPLES

LAKE = """#!/bin/sh
/bin/sleep 0.3
/bin/mkdir -p .lake/build/bin
printf '#!/bin/sh\\n' > .lake/build/bin/planeaug-formal
/bin/chmod +x .lake/build/bin/planeaug-formal
"""
BUILD = "from planeaug.verdicts.formal.building import executable; print(executable())"


@pytest.fixture
def start(tmp_path):
    def start(*words):
        places = dict.fromkeys(("PATH", "HOME", "XDG_CACHE_HOME"), str(tmp_path))
        command, pipe = [sys.executable, *words], subprocess.PIPE
        return subprocess.Popen(
            command, env=os.environ | places, stdout=pipe, stderr=pipe, text=True
        )

    return start


@pytest.mark.slow
@pytest.mark.parametrize("words", [["solve", EXAMPLES / "star.json"], ["hunt"]])
def test_one_line_says_how_to_get_lean(start, words):
    process = start("-m", "planeaug", *words, "--formal")
    out, err = process.communicate()
    assert (process.returncode, out, err.count("\n")) == (2, "", 1)
    assert "elan" in err
    assert "micromamba create" in err


@pytest.mark.slow
def test_two_builds_at_once_leave_one_executable(start, write, tmp_path):
    write("lake", LAKE).chmod(0o755)
    said = [process.communicate() for process in [start("-c", BUILD), start("-c", BUILD)]]
    (built,) = (file for file in (tmp_path / "planeaug").rglob("*") if file.is_file())
    assert [out for out, _ in said] == [f"{built}\n"] * 2
    assert any("building" in err for _, err in said)
    assert start("-c", BUILD).communicate() == (f"{built}\n", "")


def test_a_failed_build_names_its_log(start, write):
    write("lake", "#!/bin/sh\necho broken\nexit 1\n").chmod(0o755)
    process = start("-m", "planeaug", "solve", EXAMPLES / "star.json", "--formal")
    assert "build.log" in process.communicate()[1]
    assert process.returncode == 2


def test_nothing_in_the_sources_escapes_the_kernel():
    folder = source_folder()
    files = [folder / "Main.lean", *(folder / "Planeaug").rglob("*.lean")]
    words = "sorry", "native_decide", "+native", "unsafe", "implemented_by", "extern", "csimp"
    words += "axiom ", "skipKernelTC"
    assert len(files) > 20
    assert [(f.name, word) for f in files for word in words if word in f.read_text("utf-8")] == []
