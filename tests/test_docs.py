"""The examples in the README and in docs/ run as printed, and their links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from reference import ROOT

PAGES = [ROOT / "README.md", ROOT / "counterexamples/README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
WITH_EXAMPLES = [
    page for page in PAGES if re.search("```(sh|console|python)\n", page.read_text("utf-8"))
]
ONLY_VERDICTS = "trap 'case $? in 1|3) ;; *) exit 9;; esac' ERR\n"


def run(words, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "PYTHONUNBUFFERED": "1"}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    ran = subprocess.run(words, cwd=folder, env=environment, **options)
    assert "Traceback" not in ran.stdout
    return ran.returncode, re.sub(r"^at .* so far, .*\n", "", ran.stdout, flags=re.M)


@pytest.mark.slow
@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path):
    for folder in "examples", "counterexamples", "checker", "docs":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    output = None
    for language, text in BLOCK.findall(page.read_text("utf-8")):
        if language == "text":  # what the block before it prints
            assert output == text
        elif language == "console":
            for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.M):
                assert run(["bash", "-c", command], tmp_path)[1] == expected
        elif language == "sh":
            code, output = run(["bash", "-c", f"{ONLY_VERDICTS}{text}true"], tmp_path)
            assert code == 0, output
        elif language == "python":
            (tmp_path / "test_example.py").write_text(text, "utf-8")
            runner = ["-m", "pytest"] if "def test_" in text else []
            code, output = run([sys.executable, *runner, "test_example.py"], tmp_path)
            assert code == 0, output


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    links = [
        (page, file, anchor)
        for page in PAGES
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    ]
    assert links
    for page, file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), (page.name, file)
        assert not anchor or anchor in anchors(target), (page.name, file, anchor)
