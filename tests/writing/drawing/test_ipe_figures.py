"""Ipe files and editable curves, judged by their own numbers, by reading them, and by Ipe."""

import re
import shutil
import string
import subprocess
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest
from pypdf import PdfReader
from svg_geometry import SVG, Drawn, clockwise_rotation, from_least, meetings

import planeaug
from planeaug.reading.objects import as_plane_graph
from planeaug.research.generate.families import FAMILIES
from planeaug.testing import all_graphs
from planeaug.writing.drawing.curves import Curves
from planeaug.writing.drawing.page import NEW, OLD, Page
from planeaug.writing.drawing.sketch import quietly
from reference import EXAMPLES

VILLAGE, G18 = EXAMPLES / "village.geojson", EXAMPLES / "g18.json"
NAMES = ["a_b%c\\d", "#&{}~^$", "\\input{x}", '<"&>', "Žižkov", "北", "x\ny", "w" * 50, "7", ""]
TEX_STAR = {"$c$": ["$v_0$", "$\\alpha^{12}$"], "$v_0$": ["$c$"], "$\\alpha^{12}$": ["$c$"]}
needs_ipe = pytest.mark.skipif(
    not (shutil.which("ipetoipe") and shutil.which("pdflatex")),
    reason="Ipe with LaTeX is not installed",
)


def followed(pieces):
    """Each piece is a point, or two handles and a point."""
    line = pieces[0]
    for piece in pieces[1:]:
        if len(piece) == 3:
            t, (a, b, c, d) = np.linspace(0, 1, 300)[1:-1, None], np.array([line[-1], *piece])
            inner = (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
            line += map(tuple, inner)
        line.append(piece[-1])
    return line


def ipe_geometry(file):
    page = ElementTree.parse(file).find("page")
    vertices = [tuple(map(float, use.get("pos").split())) for use in page.iter("use")]
    return vertices, [
        [
            [*map(tuple, np.array(row.split()[:-1], float).reshape(-1, 2))]
            for row in path.text.strip().split("\n")
        ]
        for path in page.iter("path")
        if path.get("layer") in ("old", "new")
    ]


def tikz_geometry(file):
    source = file.read_text()
    at = dict(re.findall(r"\\coordinate \((\S+)\) at \((\S+)\);", source))

    def points(text):
        return [tuple(map(float, at.get(p, p).split(","))) for p in re.findall(r"\((.*?)\)", text)]

    paths = re.findall(r"\\draw\[(?:old|new) edge\]([^;]*);", source)
    edges = [list(map(points, re.split(r"--|\.\. controls", path))) for path in paths]
    return points("".join(f"({name})" for name in at)), edges


def rings(rotation):
    named = rotation if isinstance(rotation, dict) else dict(enumerate(rotation))
    return {v: {(ring[i - 1], u) for i, u in enumerate(ring)} for v, ring in named.items()}


def read_back(file, **options):
    graph = as_plane_graph(planeaug.read(file, **options))
    return rings(graph.named_rotation(graph.rotation))


@pytest.mark.parametrize(("name", "geometry"), [("a.ipe", ipe_geometry), ("a.tex", tikz_geometry)])
@pytest.mark.parametrize("family", ["tree", "sparse", "outerplane"])
@pytest.mark.slow
def test_edges_are_a_few_curves_that_cross_nothing(tmp_path, family, name, geometry):
    result = planeaug.augment(FAMILIES[family](30, Random(3)), "3-vertex")
    result.draw(tmp_path / name, legend=False)
    vertices, edges = geometry(tmp_path / name)
    assert any(len(piece) == 3 for edge in edges for piece in edge)
    assert max(map(len, edges)) <= 9
    lines = list(map(followed, edges))
    assert meetings(lines) == []
    assert clockwise_rotation(vertices, lines, y_down=False) == from_least(result.rotation)


def test_a_fit_that_would_cross_gives_way_to_a_closer_one():
    wave = [(x, 0.7 * np.sin(x / 8) ** 2) for x in np.linspace(0, 64 * np.pi, 400)]
    pegs = [[(x, -9), (x, 0.6)] for x in np.arange(4, 64, 8) * np.pi]
    page = Page([*wave, *pegs[0]], 64 * np.pi)
    page.polyline(wave, NEW)
    alone = Curves(page, lambda p: complex(*p), 1, 3, quietly).course(page.marks[0].points)
    for peg in pegs:
        page.polyline(peg, OLD)
    curves = Curves(page, lambda p: complex(*p), 1, 3, quietly)

    def line(course):
        return followed([[(p.real, p.imag) for p in piece] for piece in course])

    lines = [line(curves.course(mark.points)) for mark in page.marks]
    assert meetings([line(alone), *lines[1:]]) != []
    assert meetings(lines) == []


@pytest.mark.parametrize("target", ["2-edge", "3-vertex"])
@pytest.mark.slow
def test_reading_back_gives_the_graph_and_the_augmented_graph(tmp_path, target):
    for graph in all_graphs(5):
        result = planeaug.augment(graph, target)
        result.draw(file := tmp_path / "a.ipe", show_proof=True)
        assert read_back(file) == rings(graph)
        assert read_back(file, layer="old,new") == rings(result.rotation)


def test_a_crowd_without_labels_is_read_back_too(tmp_path):
    hubs = {"s": [*range(400)], "t": [*range(399, -1, -1)]} | {v: ["s", "t"] for v in range(400)}
    planeaug.augment(hubs).draw(tmp_path / "a.ipe")
    assert read_back(tmp_path / "a.ipe") == rings(hubs)


@pytest.mark.parametrize("flag", ["-o", "--draw"])
def test_a_file_is_its_own_solution(cli, tmp_path, flag):
    file = tmp_path / "a.ipe"
    assert cli("solve", G18, "--target", "3-vertex", flag, file, "--show-proof").code == 0
    page = ElementTree.parse(file).find("page")
    layers = [child.get("layer") for child in page]
    assert [layers.count(name) for name in ("old", "new", "vertices", "labels")] == [23, 5, 18, 18]
    for graph in G18, file:
        ran = cli("check", graph, file)
        assert (ran.code, ran.err) == (0, "")
        assert "3-vertex-connected with 5 new edges" in ran.out


@pytest.mark.parametrize("edges", [[[1, 3], [2, 4]], [[1, 2]], [[1, 1]], [[0, 1]]])
def test_a_rejected_solution_is_still_rejected_from_its_picture(cli, write, tmp_path, edges):
    star, file = write("star.json", [[1, 2, 3, 4], [0], [0], [0], [0]]), tmp_path / "a.ipe"
    before = cli("check", star, write("edges.json", edges), "--json", "--draw", file)
    after = cli("check", file, file, "--json")
    assert (before.code, after.code) == (1, 1)
    assert after.documents[0]["witness"]["kind"] == before.documents[0]["witness"]["kind"]


def test_edits_by_hand_count(cli, write, tmp_path):
    file = tmp_path / "a.ipe"
    assert cli("draw", write("path.txt", "a b\nb c\n"), "-o", file).code == 0
    (a, b, _), _ = ipe_geometry(file)
    middle = (np.array(a) + b) / 2
    by_hand = f'<use layer="old" name="mark/disk(sx)" pos="{middle[0]} {middle[1]}"/></page>'
    file.write_text(file.read_text().replace(">c</text>", ">z</text>").replace("</page>", by_hand))
    graph = read_back(file)
    assert {"a", "b", "z"} < graph.keys()
    assert sorted(map(len, graph.values())) == [1, 1, 2, 2]


@needs_ipe
@pytest.mark.slow
def test_ipe_sets_odd_names_as_text_and_keeps_them(tmp_path):
    star = {"hub": NAMES} | {name: ["hub"] for name in NAMES}
    planeaug.augment(star).draw(tmp_path / "a.ipe", show_proof=True)
    subprocess.run(["ipetoipe", "-pdf", "a.ipe", "a.pdf"], cwd=tmp_path, check=True)
    subprocess.run(["ipetoipe", "-xml", "a.pdf", "b.ipe"], cwd=tmp_path, check=True)
    text = "".join(PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
    assert all(part in text for part in ["%c\\d", "#&{}", "\\input{x}", "[5317]"])
    assert read_back(tmp_path / "a.ipe") == read_back(tmp_path / "b.ipe") == rings(star)


@needs_ipe
@pytest.mark.slow
def test_ascii_needs_no_font_that_may_be_a_bitmap(tmp_path):
    """Ipe cannot show those. The fonts of Computer Modern are outlines in every installation."""
    signs = list(string.punctuation)
    planeaug.augment({"hub": signs} | {sign: ["hub"] for sign in signs}).draw(tmp_path / "a.ipe")
    subprocess.run(["ipetoipe", "-pdf", "a.ipe", "a.pdf"], cwd=tmp_path, check=True)
    fonts = re.findall(rb"/BaseFont\s*/\w+\+([A-Z]{2})|/Type3", (tmp_path / "a.pdf").read_bytes())
    assert set(fonts) == {b"CM"}


@needs_ipe
@pytest.mark.parametrize("graph", [VILLAGE, G18], ids=lambda path: path.name)
@pytest.mark.slow
def test_a_solution_survives_being_saved_by_ipe(cli, tmp_path, graph):
    assert cli("solve", graph, "--target", "3-edge", "-o", tmp_path / "a.ipe").code == 0
    subprocess.run(["ipetoipe", "-pdf", "a.ipe", "a.pdf"], cwd=tmp_path, check=True)
    subprocess.run(["ipetoipe", "-xml", "a.pdf", "b.ipe"], cwd=tmp_path, check=True)
    ran = cli("check", graph, tmp_path / "b.ipe")
    assert (ran.code, ran.err, "3-edge-connected" in ran.out) == (0, "", True)


@pytest.mark.parametrize("name", ["a.tex", "a.ipe"])
def test_names_are_tex_only_on_request(tmp_path, name):
    result = planeaug.augment(TEX_STAR)
    result.draw(tmp_path / name)
    assert r"\ensuremath{\$}v\_0\ensuremath{\$}" in (tmp_path / name).read_text()
    result.draw(tmp_path / name, tex_labels=True)
    assert re.search(r"[{>]\$v_0\$[}<]", (tmp_path / name).read_text())


@pytest.mark.slow
def test_formulas_in_svg_and_pdf(tmp_path):
    result = planeaug.augment(TEX_STAR | {"$c$": [*TEX_STAR["$c$"], "$\\no$"], "$\\no$": ["$c$"]})
    for name in "a.svg", "a.pdf":
        result.draw(tmp_path / name, tex_labels=True)
    labels = Drawn((tmp_path / "a.svg").read_bytes()).elements("text", "label")
    assert ["".join(label.itertext()) for label in labels] == ["c", "v0", "α12", "$\\no$"]
    lowered, raised = (float(label.findall(f"{SVG}tspan")[1].get("dy")) for label in labels[1:3])
    assert raised < 0 < lowered
    text = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert ("$v_0$" in text, "$\\no$" in text) == (False, True)


def test_a_space_between_formulas_is_kept_in_svg(tmp_path):
    name = "$a$ $b$"
    planeaug.augment({0: [name, 1], name: [0], 1: [0]}).draw(tmp_path / "a.svg", tex_labels=True)
    spans = ElementTree.parse(tmp_path / "a.svg").iter(f"{SVG}tspan")
    kept = [span.text for span in spans if span.get("{http://www.w3.org/XML/1998/namespace}space")]
    assert kept == [" "]


@pytest.mark.parametrize("name", ["a}", "}{", "$a", "5%", "a\\"])
def test_a_name_that_would_break_the_figure_is_refused(tmp_path, name):
    with pytest.raises(planeaug.InvalidInput, match="is not TeX"):
        planeaug.augment({name: ["b"], "b": [name, "c"], "c": ["b"]}).draw(
            tmp_path / "a.tex", tex_labels=True
        )
    assert not (tmp_path / "a.tex").exists()


def test_costs_and_legend(cli, write):
    path, costs = write("path.txt", "a b\nb c\n"), write("costs.txt", "a c 1234.5\n")
    for words in ("solve", path, "--draw", "-"), ("draw", path, write("new.txt", "a c\n")):
        drawn = Drawn(cli(*words, "--cost", costs, "--show-costs", "--no-legend").out)
        assert [text.text for text in drawn.elements("text", "cost")] == ["1,234.5"]
        assert drawn.lines("legend") == []
        assert len(Drawn(cli(*words).out).lines("legend")) == 2


def test_flags_and_names_that_make_no_sense(cli, tmp_path):
    assert "needs a picture" in cli("solve", G18, "--tex-labels").err
    assert "needs --cost" in cli("draw", G18, "--show-costs").err
    assert cli("plan", VILLAGE, "--draw", tmp_path / "a.ipe").code == 2
    ran = cli("solve", G18, "--draw", tmp_path / "a.fig")
    assert (ran.code, "a.fig will be SVG" in ran.err) == (0, True)
    with pytest.raises(planeaug.InvalidInput, match="choose from"):
        planeaug.augment(TEX_STAR).draw(tmp_path / "b.fig")
    with pytest.raises(planeaug.InvalidInput, match="no costs"):
        planeaug.augment(TEX_STAR).draw(tmp_path / "b.svg", show_costs=True)
