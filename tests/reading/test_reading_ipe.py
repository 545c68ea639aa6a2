"""Ipe figures as graphs and as solutions. The expected curves are Ipe's own, or textbook values."""

import re
import shutil
import subprocess

import pytest
import shapely
from format_helpers import named_edges, pairs, plane, refusal, saved
from scipy.interpolate import BSpline

import planeaug
from planeaug.reading.formats.ipe_pages import pages_of

AT = {"a": (100, 100), "b": (200, 100), "c": (200, 200), "d": (100, 200)}
SQUARE = "100 100 m 200 100 l 200 200 l 100 200 l h"
PATH = "100 100 m 200 100 l 200 200 l 100 200 l"


def path(operators, more=""):
    return f'<path stroke="black" {more}>{operators}</path>\n'


def mark(x, y, name=None, more=""):
    label = f'<text pos="{x + 4} {y + 4}">{name}</text>' if name else ""
    return f'<use name="mark/disk(sx)" pos="{x} {y}" size="normal" {more}/>{label}\n'


MARKS = "".join(mark(*at, name) for name, at in AT.items())


def figure(*pages):
    body = "".join(f"<page>\n{page}</page>\n" for page in pages)
    return f'<?xml version="1.0"?>\n<ipe version="70218">\n{body}</ipe>\n'


@pytest.fixture
def ipe(tmp_path):
    return lambda *pages: saved(tmp_path, figure(*pages))


def clockwise(graph, name):
    ring = [graph.name(u) for u in graph.rotation[graph.index.find(name)]]
    return "".join(ring[ring.index(min(ring)) :] + ring[: ring.index(min(ring))])


@pytest.mark.parametrize(
    ("strokes", "edges"),
    [
        (path(PATH), "ab bc cd"),
        (path(SQUARE), "ab bc cd da"),
        (path(f"{PATH} 100 100 l"), "ab bc cd da"),
        (path("150 100 m 200 100 l 200 200 l 100 200 l 100 100 l h"), "ab bc cd da"),
        (path("100 100 m 200 100 l 100 200 m 200 200 l 200 100 l"), "ab bc cd"),
        (path("70.71 0 0 70.71 150 150 e"), "ab bc cd da"),
        (path("100 100 m 70.71 0 0 70.71 150 150 100 200 a"), "ab bc cd"),
        (path("100 100 m 200 100 200 200 100 200 0.5 C"), "ab bc cd"),
        (path("101 99 m 199 101 l 201 201 l 100.5 200 l"), "ab bc cd"),
        (path(SQUARE) + path("100 100 m 150 130 l 200 200 l"), "ab bc cd da ac"),
    ],
)
def test_a_stroke_is_cut_at_the_marks_that_it_visits(ipe, strokes, edges):
    graph = plane(ipe(MARKS + strokes))
    assert (named_edges(graph), graph.notes) == (pairs(edges.split()), [])


def test_a_straight_line_through_a_mark_is_two_edges_and_a_graze_is_noted(ipe):
    line = mark(0, 0, "a") + mark(200, 0, "c") + path("0 0 m 200 0 l")
    assert named_edges(plane(ipe(line + mark(90, 1, "b")))) == pairs(["ab", "bc"])
    grazed = planeaug.read(ipe(line + mark(90, 2.5, "b")))
    assert len(grazed.edges) == 1
    assert grazed.notes == ["a stroke that grazes a mark is not joined to it (at 90, 2.5)"]


@pytest.mark.parametrize(
    ("diagonal", "order"),
    [
        ("100 100 m 200 200 l", "bdc"),
        ("100 100 m 0 150 50 350 200 200 c", "bcd"),
        ("100 100 m 0 100 0 300 200 300 200 200 s", "bcd"),
    ],
)
def test_a_curve_decides_the_embedding(ipe, diagonal, order):
    assert clockwise(plane(ipe(MARKS + path(SQUARE) + path(diagonal))), "a") == order


def test_matrices_apply_from_the_inside_out(ipe):
    inner = f'<group matrix="2 0 0 2 0 0">{mark(1, 0)}{mark(30, 0)}{path("1 0 m 30 0 l")}</group>'
    graph = plane(ipe(f'<group matrix="0 1 -1 0 500 7">{inner}</group>'))
    assert graph.positions == [(500, 9), (500, 67)]
    assert graph.names == ["500,9", "500,67"]


def test_a_mirror_turns_the_embedding_round(ipe):
    drawing = MARKS + path(SQUARE) + path("100 100 m 200 200 l")
    assert clockwise(plane(ipe(f'<group matrix="-1 0 0 1 0 0">{drawing}</group>')), "a") == "bcd"


def followed(text):
    return shapely.LineString(
        [(p.real, p.imag) for p in next(pages_of(text)).strokes[0].path.points]
    )


@pytest.mark.parametrize("count", range(3, 9))
def test_a_spline_is_the_clamped_b_spline(count):
    control = [(40 * i, 90 * (i * i % 3)) for i in range(count)]
    degree = min(3, count - 1)
    spans = count - degree
    spline = BSpline([0] * degree + [*range(spans + 1)] + [spans] * degree, control, degree)
    exact = shapely.LineString(spline([spans * i / 2000 for i in range(2001)]))
    words = [f"{x} {y}" for x, y in control]
    ours = followed(figure(mark(0, 0) + path(f"{words[0]} m {' '.join(words[1:])} c")))
    assert shapely.hausdorff_distance(ours, exact) < 0.06


@pytest.mark.skipif(not shutil.which("iperender"), reason="Ipe is not installed")
@pytest.mark.parametrize(
    ("operators", "more"),
    [
        ("10 10 m 30 90 70 20 99 99 140 10 c", ""),
        ("10 10 m 30 90 70 20 99 99 140 10 s", ""),
        ("10 10 m 30 90 70 20 99 99 140 10 0.7 C", ""),
        ("10 10 m 30 90 70 70 99 99 L", ""),
        ("10 10 30 90 70 20 99 99 140 10 u", ""),
        ("50 0 10 30 90 90 e", ""),
        ("140 90 m 50 0 10 -30 90 90 100 60 a", 'matrix="1 0.2 -0.3 1 40 5"'),
        ("10 10 m 30 90 70 20 q", 'matrix="2 0.5 0 3 40 5" transformations="rigid"'),
        ("10 10 m 30 90 70 20 q", 'matrix="2 0.5 0 3 40 5" transformations="translations"'),
    ],
)
def test_each_operator_runs_where_ipe_draws_it(ipe, tmp_path, operators, more):
    source = ipe(path(operators, more) + mark(0, 0))
    subprocess.run(["ipetoipe", "-xml", source, tmp_path / "saved.ipe"], check=True)
    subprocess.run(["iperender", "-svg", "-nocrop", source, tmp_path / "drawn.svg"], check=True)
    svg = (tmp_path / "drawn.svg").read_text()
    course, rest = re.search(r'<path[^>]* d="([^"]*)"([^>]*)>', svg).groups()
    height = float(re.search(r'viewBox="0 0 \S+ (\S+)"', svg)[1])
    a, b, c, d, e, f = map(float, re.search(r"matrix\((.*?)\)", rest)[1].split(","))
    points = []
    for operator, words in re.findall(r"([MLC]) ([^A-Z]*)", course):
        values = list(map(float, words.split()))
        xy = zip(values[::2], values[1::2], strict=True)
        given = [(a * x + c * y + e, height - (b * x + d * y + f)) for x, y in xy]
        if operator == "C":
            given = BSpline([0] * 4 + [1] * 4, [points[-1], *given], 3)(
                [i / 99 for i in range(100)]
            )
        points += map(tuple, given)
    ours = followed((tmp_path / "saved.ipe").read_text())
    assert shapely.hausdorff_distance(ours, shapely.LineString(points)) < 0.1


def test_what_is_left_out_is_named(ipe):
    extras = [
        '<path fill="red">110 110 m 120 110 l 120 120 l h</path>',
        path("0 0 m 97 97 l", 'arrow="normal/normal"'),
        path("9 0 0 9 300 300 e"),
        '<path stroke="white">100 100 m 200 200 l</path>',
        '<text pos="150 150" width="20" height="8" depth="0">face</text>',
        '<use name="logo" pos="5 6"/><image rect="1 2 3 4" bitmap="1"/><x-mine/>',
        mark(100.2, 100),
    ]
    graph = plane(ipe(MARKS + path(PATH) + path("200 100 m 100 100 l") + "".join(extras)))
    assert named_edges(graph) == pairs(["ab", "bc", "cd"])
    assert graph.notes == [
        "left out: 1 shaded area (at 110, 110), 1 white stroke (at 100, 100), 1 symbol (at 5, 6), "
        "1 image (at 1, 2), 1 mark on another (at 100.2, 100), 1 text (at 160, 154), "
        "1 arrow (at 0, 0), 1 closed curve (at 309, 300), 1 repeated edge (at 200, 100)"
    ]


@pytest.mark.parametrize(
    ("unseen", "note"),
    [
        (mark(150, 100, more='stroke="white"'), "white mark (at 150, 100)"),
        (mark(150, 100, more='stroke="1" fill="1 1 1"'), "white mark (at 150, 100)"),
        ('<path fill="black">100 100 m 100 200 l</path>', "shaded area (at 100, 100)"),
    ],
)
def test_what_leaves_no_ink_is_left_out_and_named(ipe, unseen, note):
    graph = plane(ipe(MARKS + path(PATH) + unseen))
    assert named_edges(graph) == pairs(["ab", "bc", "cd"])
    assert graph.notes == [f"left out: 1 {note}"]


@pytest.mark.parametrize(
    ("stroke", "note"),
    [
        (path("100 100 m 100 200 l", 'rarrow="normal/normal"'), "an arrow between two marks"),
        (path("100 100 m 100 196 l"), "just misses a mark is joined to it (at 100, 200)"),
    ],
)
def test_a_doubtful_edge_is_read_and_noted(ipe, stroke, note):
    graph = plane(ipe(MARKS + path(PATH) + stroke))
    assert frozenset("ad") in named_edges(graph)
    assert note in graph.notes[0]


def test_names_come_from_the_nearest_label_unless_that_is_in_doubt(ipe):
    marks = "".join(mark(x, 0) for x in (0, 20, 100, 200, 300))
    labels = [
        '<text pos="10 5" halign="center">mid</text>',
        '<text pos="97 0" halign="right" valign="center" width="90" style="math">v_0</text>',
        '<text pos="203 3">red</text><text pos="303 3">red</text>',
    ]
    graph = plane(ipe(marks + path("0 0 m 300 0 l") + labels[0] + labels[2]))
    assert graph.names == ["0,0", "20,0", "100,0", "200,0", "300,0"]
    assert re.fullmatch(r"left out: 1 text .*, 2 repeated labels .*", graph.notes[0])
    wide = mark(100, 0) + mark(200, 0) + path("100 0 m 200 0 l") + labels[1]
    assert plane(ipe(wide)).names == ["$v_0$", "200,0"]


def test_without_marks_circles_are_the_vertices(ipe):
    circles = "".join(
        path(f"8 0 0 8 {x} 0 e", 'fill="white"') + f'<text pos="{x - 2} -3">{name}</text>'
        for name, x in zip("abc", (0, 50, 100), strict=True)
    )
    graph = plane(ipe(path("8 0 m 42 0 l") + path("50 0 m 100 0 l") + circles))
    assert (named_edges(graph), graph.notes) == (pairs(["ab", "bc"]), [])


LAYERS = (
    '<layer name="alpha"/><layer name="beta"/><layer name="draft"/>'
    '<view layers="alpha beta" active="alpha"/>'
    + MARKS
    + path(PATH, 'layer="beta"')
    + path("100 100 m 200 200 l", 'layer="draft"')
    + path("100 100 m 100 200 l")  # in the layer of the object before it
)


def test_hidden_layers_are_named_with_a_flag_that_takes_them_in(ipe):
    graph = plane(source := ipe(LAYERS))
    assert named_edges(graph) == pairs(["ab", "bc", "cd"])
    advised = re.fullmatch("the layer draft is hidden.*--layer (.*) takes it in", graph.notes[0])[1]
    assert named_edges(plane(source, layer=advised)) == pairs(["ab", "bc", "cd", "ac", "ad"])
    assert named_edges(plane(source, layer="draft")) == pairs(["ac", "ad"])
    assert "choose from alpha, beta, draft" in refusal(source, layer="gamma")


def test_a_view_may_move_a_layer(ipe):
    view = '<view layers="alpha"><transform layer="alpha" matrix="1 0 0 1 5 0"/></view>'
    assert plane(ipe(view + MARKS + path(PATH))).positions[0] == (105, 100)


def test_each_page_is_a_graph(ipe, cli):
    source = ipe("<text pos='0 0'>Title</text>", MARKS + path(PATH), MARKS + path(SQUARE))
    assert [len(graph.edges) for graph in planeaug.read_all(source)] == [3, 4]
    assert "page 1 has no mark" in cli("solve", source).err
    assert plane(source, layer="3:").edge_count == 4
    assert "there is no page 4" in refusal(source, layer="4:")
    ran = cli("solve", ipe(MARKS + path("0 0 m 9 9 l"), MARKS + path(PATH)))
    assert re.match("graph 1: invalid: page 1: .*\ngraph 2: 1 new edge", ran.out)


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (MARKS + path("100 100 m 150 160 l"), "line 8: a stroke ends at (150, 160), near no mark"),
        (MARKS + mark(106, 100) + path("103 101 m 200 200 l"), "(103, 101) is about as near"),
        (MARKS + path("100 100 m 200 200 l 200 100 l 100 200 l"), "1 crossing"),
        (MARKS + path("100 100 l"), "line 8: the operator l needs an m"),
        (MARKS + path("100 100 m 1 2 3 l"), "the operator l does not take 3 numbers"),
        (MARKS + path("100 100 m 1 2 z"), "'z' is no path operator"),
        (MARKS + path("100 100 m 1,5 2 l"), "'1,5' is no number"),
        (MARKS + path("100 100 m nan 2 l"), "'nan' is no number"),
        (MARKS + path("100 100 m 1 2"), "numbers that no operator follows"),
        (MARKS + path("100 100 m 0 0 0 0 0 0 1 1 a"), "an ellipse without area"),
        (MARKS + path("100 100 m 1 1 2 2 3 3 L"), "clothoid"),
        (MARKS + path(PATH, 'matrix="1 0 0 1"'), "a matrix is 6 numbers"),
        (MARKS + "<circle/>", "<circle> is no object of Ipe"),
        (path(PATH), "no marks"),
        ("<group>" * 5000 + "</group>" * 5000, "nested deeper"),
        ('<group matrix="1e9 0 0 1e9 0 0">' * 50 + MARKS + "</group>" * 50, "too far"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(ipe, page, message):
    assert message in refusal(ipe(page))


def test_an_older_format_and_other_xml_are_refused(tmp_path):
    assert "ipe6upgrade" in refusal(saved(tmp_path, '<ipe version="60032"><page/></ipe>'))
    assert "not <ipe>" in refusal(saved(tmp_path, "<graphml/>"), format="ipe")


def with_new(*strokes, layer="new"):
    return MARKS + path(SQUARE) + "".join(path(s, f'layer="{layer}"') for s in strokes)


INSIDE, OUTSIDE = "200 100 m 100 200 l", "100 100 m 0 150 50 350 200 200 c"


@pytest.mark.parametrize(
    ("strokes", "witness"),
    [
        ([INSIDE, OUTSIDE], None),
        ([INSIDE, "100 100 m 200 200 l"], "crossing"),  # as mere pairs they would do
        ([INSIDE], "separating-pair"),
        ([INSIDE, OUTSIDE, "100 100 m 150 80 200 100 c"], "parallel-edge"),
        ([INSIDE, OUTSIDE, "100 100 m 200 100 l"], "parallel-edge"),
        ([INSIDE, OUTSIDE, "200 100 m 250 100 200 50 200 100 c"], "loop"),
    ],
)
def test_new_edges_are_judged_where_they_are_drawn(ipe, cli, strokes, witness):
    source = ipe(with_new(*strokes))
    ran = cli("check", source, source, "--target", "3-vertex", "--json")
    assert (ran.code, ran.err) == (int(witness is not None), "")
    assert (ran.documents[0]["witness"] or {}).get("kind") == witness


def test_another_layer_must_be_told_from_the_graphs(ipe, cli):
    source = ipe(with_new(INSIDE, OUTSIDE, layer="beta"))
    ran = cli("check", source, source, "--target", "3-vertex")
    assert ran.code == 2
    assert "--layer" in ran.err
    ran = cli("check", source, source, "--target", "3-vertex", "--layer", "alpha")
    assert (ran.code, "with 2 new edges" in ran.out) == (0, True)


def test_a_crossing_that_the_rotation_hides_is_refused(ipe, cli):
    source = ipe(with_new(OUTSIDE, "200 100 m 170 130 l 230 150 l 170 170 l 100 200 l"))
    ran = cli("check", source, source, "--target", "3-vertex")
    assert (ran.code, "b-c meets b-d at (200, 1" in ran.err) == (2, True)


def test_the_graph_may_come_from_another_file(ipe, cli, write):
    rings = {"a": ["b", "d"], "b": ["a", "c"], "c": ["b", "d"], "d": ["a", "c"]}
    graph = write("square.json", {"rotation": rings})
    assert cli("check", graph, ipe(with_new(INSIDE, OUTSIDE)), "--target", "3-edge").code == 0
    ran = cli("check", graph, ipe(MARKS + path(INSIDE) + path(OUTSIDE)), "--target", "3-edge")
    assert (ran.code, "4 edges of the graph not drawn" in ran.err) == (0, True)
    ran = cli("check", graph, ipe(with_new("200 100 m 300 100 l") + mark(300, 100, "e")))
    assert (ran.code, "the mark at (300, 100) is called e" in ran.err) == (2, True)
