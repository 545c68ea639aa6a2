"""Writing loses nothing, whichever command and flag does it."""

import contextlib
import gzip
import io
import json
import os
import shutil
import stat
import subprocess
import sys

import pytest

from planeaug.cli import main
from planeaug.support.errors import InvalidInput
from planeaug.support.files import atomic_output, write_text
from reference import EXAMPLES

STAR, VILLAGE = EXAMPLES / "star.json", EXAMPLES / "village.geojson"
WRITERS = [
    ("solve", STAR, "-o"),
    ("solve", STAR, "--draw"),
    ("oracle", STAR, "--smt2"),
    ("check", STAR, "pairs", "--draw"),
    ("check", STAR, "pairs", "--oracle", "--smt2"),
    ("draw", STAR, "-o"),
    ("plan", VILLAGE, "-o"),
    ("plan", VILLAGE, "--draw"),
]
each_writer = pytest.mark.parametrize("words", WRITERS, ids=lambda words: words[0] + words[-1])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, write):
    monkeypatch.chdir(tmp_path)
    write("pairs", "1 2\n3 4\n")


def shell(line):
    command = f'planeaug() {{ "$0" -m planeaug "$@"; }}; {line}'
    words = ["sh", "-c", command, sys.executable, STAR]
    return subprocess.run(words, capture_output=True, text=True)


@each_writer
def test_a_gz_name_is_gzipped(cli, tmp_path, words):
    assert cli(*words, "plain").code == cli(*words, "packed.GZ").code == 0
    assert (
        gzip.decompress((tmp_path / "packed.GZ").read_bytes()) == (tmp_path / "plain").read_bytes()
    )


@each_writer
def test_a_dash_is_standard_output(cli, tmp_path, words):
    cli(*words, "plain")
    assert (tmp_path / "plain").read_text("utf-8") in cli(*words, "-").out
    assert not (tmp_path / "-").exists()


@each_writer
def test_what_cannot_be_written_is_refused_before_any_work(cli, tmp_path, write, words):
    write("kept", "old").chmod(0o444)
    (tmp_path / "loop").symlink_to("loop")
    (tmp_path / "astray").symlink_to("nowhere/file")
    causes = {
        "kept": "it is read-only",
        "loop": "symbolic links",
        "loop/file": "symbolic links",
        "astray": "there is no folder",
        "new/": "it is a folder",
        "file.xz": ".xz is not written",
    }
    for name, cause in causes.items():
        ran = cli(*words, name)
        assert (ran.code, ran.out) == (2, "")
        assert cause in ran.err
    assert (tmp_path / "kept").read_text() == "old"


def test_a_loop_of_links_as_input_is_bad_input(cli, tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    assert cli("solve", "loop", "-o", "out.json").code == 2


def test_a_read_only_file_is_kept_where_no_flag_names_it(write):
    (path := write("fixture.json", "old")).chmod(0o444)
    with pytest.raises(InvalidInput, match="read-only"):
        write_text(path, "new")


@pytest.mark.slow
@pytest.mark.parametrize(
    "ending",
    [
        "-o /dev/stdout >> log",
        "-o /dev/stderr 2>> log",
        "-o /dev/fd/5 5>> log",
        "-o link >> log",
        "-o log >> log",
    ],
)
def test_a_log_is_added_to(tmp_path, write, ending):
    log = write("log", "earlier\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    assert shell(f'planeaug solve "$1" {ending}').returncode == 0
    earlier, rest = log.read_text().split("\n", 1)
    assert earlier == "earlier"
    assert len(json.JSONDecoder().raw_decode(rest)[0]["edges"]) == 2


def test_the_summary_does_not_overwrite_a_redirected_output(tmp_path):
    shell('planeaug solve "$1" -o /dev/stdout > log')
    text = (tmp_path / "log").read_text()
    assert text[json.JSONDecoder().raw_decode(text)[1] :].startswith("\ngraph: 5 vertices")


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "plan - -o n.geojson < n.geojson",
        "solve /dev/stdin -o n.geojson < n.geojson",
        "solve n.geojson -o - >> n.geojson",
        "solve n.geojson -o hard.geojson",
        "solve soft.geojson -o n.geojson",
    ],
)
def test_an_input_is_kept_by_any_name(tmp_path, line):
    shutil.copyfile(VILLAGE, "n.geojson")
    os.link("n.geojson", "hard.geojson")
    (tmp_path / "soft.geojson").symlink_to("n.geojson")
    ran = shell(f"planeaug {line}")
    assert ran.returncode == 2
    assert "it is also an input" in ran.stderr
    assert (tmp_path / "n.geojson").read_bytes() == VILLAGE.read_bytes()


@pytest.mark.parametrize(
    ("source", "part"),
    [("a.shp", "a.dbf"), ("a.shp", "A.PRJ"), ("a.gpkg", "a.gpkg-wal"), ("edges.csv", "nodes.csv")],
)
def test_the_files_beside_an_input_are_kept(cli, write, source, part):
    write(source, "")
    os.link(write(part, "old"), "other-name")
    assert "it is also an input" in cli("plan", source, "-o", "other-name").err


def test_a_private_file_stays_private_throughout(tmp_path, write):
    (path := write("private", "old")).chmod(0o640)
    with atomic_output(path) as stream:
        (draft,) = tmp_path.glob(".planeaug-*")
        assert draft.stat().st_mode & 0o077 == 0
        stream.write(b"new")
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", 0o640)


def test_a_new_file_gets_the_usual_mode(tmp_path, write):
    write_text("new", "")
    assert (tmp_path / "new").stat().st_mode == write("usual", "").stat().st_mode


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_the_owner_is_kept_and_the_time_is_not(write):
    os.chown(path := write("theirs", "old"), 1234, 5678)
    os.utime(path, (1, 1))
    write_text(path, "new")
    assert (path.stat().st_uid, path.stat().st_gid) == (1234, 5678)
    assert path.stat().st_mtime > 1


def test_a_failure_leaves_the_old_file_and_no_draft(tmp_path, write):
    path = write("old.gz", "old")
    with pytest.raises(KeyboardInterrupt), atomic_output(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.glob(".*"))) == ("old", [])


def test_a_program_can_collect_standard_output_as_text():
    with contextlib.redirect_stdout(io.StringIO()) as collected:
        assert main(["plan", str(VILLAGE), "-o", "-"]) == 0
    assert json.loads(collected.getvalue())["type"] == "FeatureCollection"
