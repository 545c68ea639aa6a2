"""Random graphs with awkward names, through the real writers of networkx, pandas and geopandas.

What comes back is the same graph or a refusal. Some writers give the very same bytes for two
graphs: `#D,A` is both an edge and a comment. There, a note must name the line and a flag that
leads to the graph that was written. `python test_reading_writers.py 2000` counts the outcomes.
"""

import json
import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import geopandas
import networkx as nx
import pytest
import shapely
from format_helpers import node_link

import planeaug
from planeaug.model.graph import PlaneGraph

FAMILIES = [
    [(x, y) for x in range(3) for y in range(3)],
    ["New York", "Old Mill", "Mill", "St. John's Wood", "Bus 1", "Bus 2", "York", "a b"],
    ["#1", "#2", "#a", "#L1", "a#b", "C#", "#", "# 3"],
    ["%in", "%out", "5%", "%", "//x", "%1"],
    ["source", "target", "from", "to", "u", "v", "node1", "node2", "start", "end", "weight"],
    ["id", "x", "y", "geometry", "bus0", "bus1", "name", "wkt", "p", "c", "e", "edge"],
    [1, "1.0", 1.1, "1.10", 1.2, 2, "2.0", 0.5, "01", "1e3", -1],
    ["Zürich", "é", "É", "São Paulo", "Łódź", "東京", "ß"],
    ["a,b", "a;b", "a|b", "a:b", "a:", '5"', "it's", "a-b", "(a)", "NA", "null", "<a>", "a&b"],
    list(range(8)),
    list("abcdAB"),
]
FLAGS = {
    "--no-comments": {"comments": False},
    "--comments": {"comments": True},
    "--no-header": {"header": False},
    "--header": {"header": True},
    "--names exact": {"names": "exact"},
    "--format csv": {"format": "csv"},
    "--format adjlist": {"format": "adjlist"},
    **{f"--separator {s}": {"separator": s} for s in ("tab", "comma", "space", "bar", "semicolon")},
}


def random_graph(chance):
    pool = {str(name): name for family in chance.sample(FAMILIES, 2) for name in family}
    names = chance.sample(list(pool.values()), chance.randint(3, min(9, len(pool))))
    edges = [(v, chance.choice(names[:i])) for i, v in enumerate(names) if i]
    edges += [chance.sample(names, 2) for _ in range(chance.randint(0, 4))]
    chance.shuffle(edges)
    graph = nx.Graph(edges)
    for _, _, data in graph.edges(data=True):
        data["weight"] = chance.choice([1, 2, 0.5, 12.25])
    return graph


def as_text(graph):
    return nx.relabel_nodes(graph, str)


def table(graph):
    return nx.to_pandas_edgelist(as_text(graph))


def frame(graph):
    at = {v: (100 * i, 10 * i * i) for i, v in enumerate(as_text(graph))}
    lines = [shapely.LineString([at[u], at[v]]) for u, v in as_text(graph).edges]
    return geopandas.GeoDataFrame(table(graph), geometry=lines, crs=25832)


WRITERS = {
    "edgelist": nx.write_edgelist,
    "edgelist without data": lambda g, path: nx.write_edgelist(g, path, data=False),
    "edgelist with commas": lambda g, path: nx.write_edgelist(g, path, delimiter=","),
    "edgelist with tabs": lambda g, path: nx.write_edgelist(g, path, delimiter="\t", data=False),
    "weighted edgelist": nx.write_weighted_edgelist,
    "adjlist": nx.write_adjlist,
    "adjlist with tabs": lambda g, path: nx.write_adjlist(g, path, delimiter="\t"),
    "gml": lambda g, path: nx.write_gml(as_text(g), path),
    "graphml": nx.write_graphml,
    "node-link": lambda g, path: path.write_text(json.dumps(node_link(as_text(g)))),
    "pandas": lambda g, path: table(g).to_csv(path),
    "pandas, ends only": lambda g, path: table(g)[["source", "target"]].to_csv(path, index=False),
    "pandas, semicolons": lambda g, path: table(g).to_csv(path, sep=";", index=False, decimal=","),
    "pandas, spaces": lambda g, path: table(g).to_csv(path, sep=" ", index=False),
    "pandas, no header": lambda g, path: table(g).to_csv(path, index=False, header=False),
    "geopandas, to_json": lambda g, path: path.write_text(frame(g).to_json()),
    "geopandas, to_file": lambda g, path: frame(g).to_file(path, driver="GeoJSON"),
    "geopandas, to_csv": lambda g, path: frame(g).to_csv(path, index=False),
}
SPLIT_AT_SPACES = ("edgelist", "edgelist without data", "weighted edgelist", "adjlist")


def shape(found):
    if isinstance(found, PlaneGraph):
        ends = [(u, v) for u, ring in enumerate(found.rotation) for v in ring if u < v]
    else:
        ends = [edge[:2] for edge in found.edges]
    names = list(map(str, found.names))
    return sorted(names), sorted(sorted((names[u], names[v])) for u, v in ends)


def outcome(graph, path, options=None):
    expected = sorted(map(str, graph)), sorted(sorted(map(str, edge)) for edge in graph.edges)
    try:
        found = planeaug.read(path, **options or {})
    except planeaug.InvalidInput as error:
        return "refused" if re.search(r"line \d|--\w", str(error)) else "refused without a place"
    if shape(found) == expected:
        return "same"
    notes = " ".join(note for note in found.notes if re.search(r"line \d", note))
    if "spaces needs quotes" in notes and any(" " in str(name) for name in graph):
        return "noted"  # `a Bus 1` is also an edge with a weight
    for flag, more in FLAGS.items():
        untried = flag in notes and not more.keys() & (options or {}).keys()
        if untried and outcome(graph, path, (options or {}) | more) in ("same", "refused", "noted"):
            return "noted"
    return "another graph"


def distinguishable(name, graph, writer):
    """Without quotes, `# 3 a` is a plain comment, and `Old Mill a` a plain list if Mill is a
    vertex. Nothing in such a file hints at another reading."""
    text = str(name)
    ends_in_a_vertex = " " in text and text.split()[-1] in map(str, graph)
    if text == "# 3" or (writer == "adjlist" and ends_in_a_vertex):
        return text.replace(" ", "_")
    return name


def outcomes(writer, count, folder):
    for seed in range(count):
        graph, path = random_graph(random.Random(f"{writer} {seed}")), folder / "input"
        if writer in SPLIT_AT_SPACES:
            graph = nx.relabel_nodes(
                graph, lambda v, graph=graph: distinguishable(v, graph, writer)
            )
        path.unlink(missing_ok=True)
        WRITERS[writer](graph, path)
        yield outcome(graph, path), path.read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
def test_the_graph_that_was_written_or_a_word_about_it(tmp_path, writer):
    found = list(outcomes(writer, 60, tmp_path))
    assert [case for case in found if case[0] not in ("same", "refused", "noted")] == []
    tally = Counter(result for result, _ in found)
    is_exact = writer in ("gml", "graphml", "node-link", "adjlist with tabs")
    assert tally["same"] >= (60 if is_exact else 25)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in WRITERS:
            results = outcomes(name, int(sys.argv[1]), Path(scratch))
            print(f"{name}: {dict(Counter(result for result, _ in results))}", flush=True)
