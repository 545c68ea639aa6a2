"""TikZ and PDF, read back by TeX and by pypdf, and the lines of a caption."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader
from svg_geometry import Drawn

from planeaug.writing.drawing.wrapping import text_width, wrap
from reference import EXAMPLES

VILLAGE = EXAMPLES / "village.geojson"
NAMES = [
    "a_b%c\\d",
    "#&{}~^$",
    "\\input{x}",
    "$x$",
    "<|>--",
    "Žižkov",
    "Москва",
    "北",
    "v-1",
    "x\ny",
]
DOCUMENT = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{figure}\end{document}"


@pytest.fixture
def odd_star(write):
    return write("star.json", {"rotation": {"hub": NAMES} | dict.fromkeys(NAMES, ("hub",))})


def test_tikz_has_the_svgs_geometry_with_named_vertices(cli, tmp_path):
    for name in "a.svg", "a.tex":
        assert cli("solve", VILLAGE, "--draw", tmp_path / name).code == 0
    drawn, source = Drawn((tmp_path / "a.svg").read_bytes()), (tmp_path / "a.tex").read_text()
    found = re.findall(r"\\coordinate \((\w+)\) at \((.*),(.*)\);", source)
    here = [complex(float(x), -float(y)) for _, x, y in found]  # in an SVG, y points down
    there = [complex(*vertex) for vertex in drawn.vertices]
    scale = abs(here[1] - here[0]) / abs(there[1] - there[0])
    assert [p - here[0] for p in here] == pytest.approx(
        [(p - there[0]) * scale for p in there], abs=0.02
    )
    ends = re.findall(r"\\draw\[new edge\] \((\w+)\)[^;]*\((\w+)\);", source)
    assert set(map(frozenset, ends)) == {
        frozenset(found[v][0] for v in drawn.ends(line)) for line in drawn.new
    }
    assert r"\node[vertex] (Barn) at (Barn) {};" in source
    assert "new edge/.style={" in source


def test_tikz_spells_out_texs_special_characters(cli, odd_star, tmp_path):
    assert cli("draw", odd_star, "-o", tmp_path / "a.tex").code == 0
    source = (tmp_path / "a.tex").read_text("utf-8")
    assert r"{a\_b\%c\textbackslash{}d};" in source
    assert r"{\#\&\{\}\textasciitilde{}\textasciicircum{}\ensuremath{\$}};" in source
    assert len(set(re.findall(r"\\coordinate \(([\w-]+)\)", source))) == len(NAMES) + 1


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
@pytest.mark.slow
def test_tex_prints_the_names(cli, odd_star, write, tmp_path, engine):
    if not shutil.which(engine) or subprocess.call(["kpsewhich", "tikz.sty"]):
        pytest.skip(f"{engine} with TikZ is not installed")
    solution = write("solution.json", [NAMES[:2]])
    assert cli("draw", odd_star, solution, "-o", tmp_path / "figure.tex").code == 0
    words = [engine, "-interaction=nonstopmode", "-halt-on-error", write("paper.tex", DOCUMENT)]
    ran = subprocess.run(words, cwd=tmp_path, capture_output=True, errors="replace")
    assert ran.returncode == 0, ran.stdout
    assert "No character U+5317" in ran.stdout
    text = "".join(PdfReader(tmp_path / "paper.pdf").pages[0].extract_text().split())
    assert all(part in text for part in ["%c\\d", "#&{}", "\\input{x}", "<|>--", "[5317]"])


@pytest.mark.slow
def test_a_pdf_is_lines_and_text(cli, odd_star, tmp_path):
    assert cli("draw", odd_star, "-o", tmp_path / "a.pdf").code == 0
    [page] = PdfReader(tmp_path / "a.pdf").pages
    text = page.extract_text()
    assert [name for name in NAMES if name not in text] == ["北", "x\ny"]
    assert "[5317]" in text
    assert not page.images
    assert {font["/Subtype"] for font in page["/Resources"]["/Font"].values()} == {"/Type0"}


@pytest.mark.slow
def test_a_pdf_has_the_same_bytes_whatever_the_settings(cli, write, tmp_path):
    settings = write("matplotlibrc", "text.usetex: True\nsavefig.bbox: tight\nfont.weight: bold")
    other = {"MATPLOTLIBRC": str(settings), "PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "1"}
    assert cli("oracle", VILLAGE, "--draw", tmp_path / "a.pdf").code == 0
    words = [sys.executable, "-m", "planeaug", "oracle", VILLAGE, "--draw", tmp_path / "b.pdf"]
    subprocess.run(words, env=os.environ | other, check=True)
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


@pytest.mark.parametrize(("command", "flag"), [("draw", "-o"), ("solve", "--draw")])
def test_without_matplotlib_one_line_says_what_to_install(
    cli, monkeypatch, tmp_path, command, flag
):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    ran = cli(command, VILLAGE, flag, tmp_path / "a.pdf")
    assert ran == (2, "", "planeaug: writing PDF needs matplotlib: pip install matplotlib\n")


@pytest.mark.parametrize("width", range(340, 800, 20))
def test_a_caption_keeps_together_what_is_read_together(width):
    text = (
        "feasible, not minimum: 2-edge-connected with 14 new edges, but the oracle does it with "
        "13 new edges: 'Old Mill Lane' -- 'New Barn', Weir-Quarry; bridges cut off 26 dead ends "
        "in 2 faces, with t(u1, u2) largest"
    )
    lines = wrap(text, width)
    assert " ".join(lines) == text
    assert max(map(text_width, lines)) <= width
    for whole in (
        "14 new edges",
        "13 new edges",
        "'Old Mill Lane' -- 'New Barn'",
        "26 dead",
        "t(u1, u2)",
    ):
        assert any(whole in line for line in lines)
    assert " " in lines[-1]


def test_a_word_longer_than_a_line_is_cut():
    lines = wrap("w" * 100, 340)
    assert "".join(lines) == "w" * 100
    assert max(map(text_width, lines)) <= 340
    assert wrap("", 340) == []
