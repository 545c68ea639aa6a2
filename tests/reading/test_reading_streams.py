"""planar_code, graph6, sparse6 and JSON lines."""

import gzip
import io
import json
import struct
import sys
import tracemalloc
from itertools import islice
from types import SimpleNamespace

import networkx as nx
import pytest
from format_helpers import pairs, refusal, saved
from hypothesis import given
from hypothesis import strategies as st

import planeaug
from planeaug.cli import main
from planeaug.reading.formats.graph6 import read_graph6

PATH = b"\3\2\0\1\3\0\2\0"


def star(n):
    return [list(range(1, n))] + [[0] for _ in range(1, n)]


def encoded(rotation, code):
    """`code` is struct's, such as ">H"."""
    entries = [len(rotation)] + [v + 1 for ring in rotation for v in [*ring, -1]]
    return bytes(struct.calcsize(code) - 1) + b"".join(struct.pack(code, x) for x in entries)


def rotations(path):
    return [graph.rotation for graph in planeaug.read_all(path)]


@pytest.mark.parametrize("header", [b"", b">>planar_code<<"])
@pytest.mark.parametrize(
    ("n", "code"),
    [(n, "B") for n in (1, 10, 13, 14, 60, 62, 123, 255)]
    + [(n, code) for n in (3, 256, 257, 513) for code in ("<H", ">H", "<I", ">I")],
)
def test_planar_code_in_every_width_and_order(tmp_path, header, n, code):
    """10 and 13 are line ends, 60, 62 and 123 start other formats, and 257 is a palindrome."""
    assert rotations(saved(tmp_path, header + encoded(star(n), code) * 2)) == [star(n)] * 2


def test_headers_set_the_byte_order_and_may_recur(tmp_path):
    little, big = encoded(star(3), "<H"), encoded(star(3), ">H")
    both = b">>planar_code le<<" + little + b">>planar_code be<<" + big + PATH
    assert rotations(saved(tmp_path, both)) == [star(3), star(3), [[1], [0, 2], [1]]]
    assert "of a graph's 768 vertices" in refusal(saved(tmp_path, b">>planar_code le<<" + big))


def test_plantri_ascii_keeps_its_letters(tmp_path):
    graph = planeaug.read(saved(tmp_path, "4 bcd,adc,abd,acb\n"))
    assert graph.named_rotation(graph.rotation)["b"] == ["a", "d", "c"]


def test_plantri_ascii_runs_past_ascii(tmp_path):
    line = b"40 " + b",".join(bytes(97 + v for v in ring) for ring in star(40))
    assert rotations(saved(tmp_path, line + b"\n")) == [star(40)]


@given(st.sampled_from([1, 2, 3, 4, 5, 8, 16, 17, 62, 63, 64]), st.floats(0, 1), st.integers(0, 99))
def test_graph6_and_sparse6_agree_with_networkx(n, density, seed):
    graph = nx.gnp_random_graph(n, density * min(1, 6 / n), seed)
    for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes):
        network = read_graph6(write(graph, header=False).decode().strip())
        assert len(network.names) == n
        assert sorted(edge[:2] for edge in network.edges) == sorted(graph.edges)


@pytest.mark.parametrize("n", [28, 60, 200])
def test_graph6_that_starts_like_json_or_is_long(tmp_path, n):
    graph = nx.path_graph(n)
    network = planeaug.read(saved(tmp_path, nx.to_graph6_bytes(graph, header=False)))
    assert pairs(edge[:2] for edge in network.edges) == pairs(graph.edges)


@pytest.mark.parametrize(
    ("good", "bad", "reason"),
    [
        (PATH, b"\2\2\0\7\0", "the entry 7"),
        (PATH, b"\2\2\0\0", "one-sided"),
        (b"Bg\n", b"Bgg\n", "line 2: graph6 on 3 vertices needs 1 characters"),
        (b"Bg\n", b"B\xe9\n", "line 2: 'é' in column 2"),
        (b"Bg\n", b"D~{\n", "K5"),
        (b"3 b,ac,b\n", b"3 b,az,b\n", "line 2: 'z' is not one of the 3 vertices"),
        (b'{"rotation": [[1], [0, 2], [1]]}\n', b'{"rotation": [\n', "line 2: broken JSON"),
    ],
)
def test_a_bad_graph_is_reported_on_its_line(tmp_path, capsys, good, bad, reason):
    assert main(["solve", str(saved(tmp_path, good + bad + good)), "--json"]) == 2
    lines = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert [line["status"] for line in lines] == ["solved", "invalid", "solved"]
    assert reason in lines[1]["reason"]


def test_a_stream_that_breaks_off_keeps_its_earlier_answers(tmp_path, capsys):
    assert main(["solve", str(saved(tmp_path, PATH * 3 + PATH[:4]))]) == 2
    out, err = capsys.readouterr()
    assert len(out.splitlines()) == 3
    assert "at byte 24: the data ends after 1 of a graph's 3 vertices" in err


@pytest.mark.slow
@pytest.mark.parametrize("graph", [PATH, b"Bg\n", b"3 b,ac,b\n", b'{"rotation": [[]]}\n'])
def test_an_endless_pipe_is_read_in_constant_memory(monkeypatch, graph):
    endless = SimpleNamespace(read1=lambda size: graph * 50)
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=endless))
    graphs = planeaug.read_all("-")
    tracemalloc.start()
    try:
        held = []
        for count in (2000, 6000):
            assert sum(1 for _ in islice(graphs, count)) == count
            held.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert held[1] - held[0] < 15_000


def test_a_gzipped_pipe_that_gives_a_byte_at_a_time(monkeypatch):
    data = io.BytesIO(gzip.compress(b"Bg\r\n") * 2)
    trickle = SimpleNamespace(read1=lambda size: data.read(1))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=trickle))
    assert [len(network.edges) for network in planeaug.read_all("-")] == [2, 2]


def test_read_wants_exactly_one_graph(tmp_path):
    assert "several graphs" in refusal(saved(tmp_path, PATH * 2))
    assert "no graph" in refusal(saved(tmp_path, b">>planar_code<<"))


def test_read_all_fails_at_once_on_a_missing_file(tmp_path):
    with pytest.raises(planeaug.InvalidInput, match="cannot read"):
        planeaug.read_all(tmp_path / "missing")
