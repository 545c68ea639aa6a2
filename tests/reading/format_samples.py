"""One small drawing in every format, for the tests and as seeds for the fuzzer.

A square a, b, c, d with the tail c-e outside and the tail a-f inside. The tails lie in different
faces, so the drawing needs two new edges, where another embedding needs one.
"""

import gzip
import json

AT = {"a": (0, 0), "b": (4, 0), "c": (4, 4), "d": (0, 4), "e": (6.5, 6.5), "f": (1.5, 2.5)}
EDGES = ["ab", "bc", "cd", "da", "ce", "af"]
CLOCKWISE = {"a": "bdf", "b": "ac", "c": "bde", "d": "ac", "e": "c", "f": "a"}


def cyclic(rotation):
    """Each neighbour list as text that starts at its least name."""
    rings = {v: list(map(str, ring)) for v, ring in rotation.items()}
    return {
        v: "".join(min(ring[i:] + ring[:i] for i in range(len(ring)))) for v, ring in rings.items()
    }


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def drawing(*lines):
    return collection(*(feature("LineString", line) for line in lines))


def wkt(u, v):
    """With a bend half-way, stored from v to u."""
    (x, y), (p, q) = AT[u], AT[v]
    return f"LINESTRING ({p} {q}, {(x + p) / 2} {(y + q) / 2}, {x} {y})"


def graphml(body, keys=""):
    return f'<?xml version="1.0"?>\n<graphml>{keys}\n<graph>\n{body}</graph></graphml>\n'


POINTS = [feature("Point", at, id=v) for v, at in AT.items()]
LINES = [feature("LineString", [AT[u], AT[v]]) for u, v in EDGES]
NAMED_LINES = [feature("LineString", [AT[v], AT[u]], from_node=u, to_node=v) for u, v in EDGES]
NODES_CSV = "id,x,y\n" + "".join(f"{v},{x},{y}\n" for v, (x, y) in AT.items())
EDGES_CSV = "source,target\n" + "".join(f"{u},{v}\n" for u, v in EDGES)

OSMNX = graphml(
    '<data key="k0">epsg:32633</data>\n'
    + "".join(
        f'<node id="{v}"><data key="k1">{x}</data><data key="k2">{y}</data></node>\n'
        for v, (x, y) in AT.items()
    )
    + "".join(
        f'<edge source="{u}" target="{v}"><data key="k3">{wkt(u, v)}</data></edge>\n'
        for edge in EDGES
        for u, v in (edge, edge[::-1])
    ),
    "".join(
        f'<key id="k{i}" attr.name="{name}" attr.type="string"/>'
        for i, name in enumerate(["crs", "x", "y", "geometry"])
    ),
)
# Boxes of different sizes, given by their upper left corners, with y pointing down.
YED = graphml(
    "".join(
        f'<node id="n{v}"><data key="g"><y:ShapeNode><y:Geometry x="{x - i}" y="{-y - 2 * i}" '
        f'width="{2 * i}" height="{4 * i}"/><y:NodeLabel>{v}</y:NodeLabel></y:ShapeNode>'
        "</data></node>\n"
        for i, (v, (x, y)) in enumerate(AT.items())
    )
    + "".join(f'<edge source="n{u}" target="n{v}"/>\n' for u, v in EDGES[1:])
    + '<edge source="na" target="nb"><data key="h"><y:PolyLineEdge><y:Path><y:Point x="2" y="1"/>'
    "</y:Path></y:PolyLineEdge></data></edge>"
)
GML_EDGES = "".join(f"edge [ source {ord(u)} target {ord(v)} ]\n" for u, v in EDGES)
GML = (
    "# a comment\ngraph [\n"
    + "".join(
        f'node [ id {ord(v)} label "{v}" Longitude {x} Latitude {y} ]\n' for v, (x, y) in AT.items()
    )
    + f"{GML_EDGES}]\n"
)
YED_GML = (
    'Creator "yFiles"\ngraph\n[\n'
    + "".join(
        f'node [ id {ord(v)} label "{v}" graphics [ x {x} y {-y} ] ]\n' for v, (x, y) in AT.items()
    )
    + f"{GML_EDGES}]\n"
)
DRAWINGS = {
    "own.json": json.dumps(
        {"rotation": {v: list(r) for v, r in CLOCKWISE.items()}, "positions": AT}
    ),
    "points.geojson": collection(*POINTS, *LINES),
    "ids.geojson": collection(*POINTS, *NAMED_LINES),
    "ids_only.geojson": collection(*NAMED_LINES),
    "features.geojsonl": "\n".join(map(json.dumps, POINTS + LINES)),
    "node_link.json": json.dumps(
        {
            "nodes": [{"id": v, "pos": at} for v, at in AT.items()],
            "links": [{"source": u, "target": v} for u, v in EDGES],
        },
        indent=1,
    ),
    "d3.json": json.dumps(
        {
            "nodes": [{"name": v, "x": x, "y": y} for v, (x, y) in AT.items()],
            "links": [{"source": ord(u) - 97, "target": ord(v) - 97} for u, v in EDGES],
        }
    ),
    "osmnx.graphml": OSMNX,
    "yed.graphml": YED,
    "zoo.gml": GML,
    "yed.gml": YED_GML,
    "wkt.csv": "u,v,WKT\n" + "".join(f'{u},{v},"{wkt(u, v)}"\n' for u, v in EDGES),
}
GRAPH_FILES = {name: text.encode() for name, text in DRAWINGS.items()} | {
    "pairs.csv": EDGES_CSV.encode(),
    "figure.ipe": b'<ipe version="70218"><page><layer name="a"/><layer name="new"/>'
    b'<view layers="a new"><transform layer="a" matrix="1 0 0 1 0 0"/></view>'
    b'<group matrix="9 0 0 9 0 0" transformations="affine"><use name="mark/disk(sx)" size="3"/>'
    b'<use name="mark/box(sx)" pos="8 0" custom="planeaug name e"/><use name="mark/x" pos="4 6"/>'
    b'<path stroke="0">0 0 m 2 -1 6 -1 8 0 c 7 4 4 6 0.5 C</path></group>'
    b'<text pos="-9 0" width="5" valign="top" style="math">b</text>'
    b'<path fill="0.5">1 0 0 1 30 20 e 0 90 9 99 20 90 u 0 70 m 3 70 3 73 s h</path>'
    b'<path layer="new" arrow="normal/normal">36 54 m 32.45 0 0 32.45 18 27 0 0 a</path>'
    b"</page></ipe>",
    "pairs.txt": b"0 1 {'weight': 1}\n1 2 {}\n",
    "tuples.edgelist": b"(0, 0) (0, 1) {}\n#a (0, 1) {}\n(0, 1) 1.0 {}\n",
    "marks.csv": b'Title\nid,start,end\n#L1,a,b\nL2,"%b",end\n# a,b\n',
    "colons.lst": b"N=4\n1: 2 3 4 0\n2: 1 4 3 0\n3: 1 2 4 0\n4: 1 3 2 0\n",
    "tight.lst": b"1:2,3\n2:1\n3:1\n",
    "commas.lst": b"Old Mill: [b, c]\nb: [c]\nc:\n",
    "lists.txt": b"0 1 2 3\n1 0 3 2\n2 0 1 3\n3 0 2 1\n",
    "networkx.adjlist": b"#x.py\n# GMT Thu Jan  1 00:00:00 1970\n# \na b #c\nb #c\n#c\n",
    "ring.dimacs": b"c ring\np edge 3 3\nn 1 5\ne 1 2\ne 2 3\ne 3 1\n",
    "pace.gr": b"p tw 4 2\n1 2\n2 3\n",
    "heights.geojson": drawing(
        [(0, 0, 0), (2, 0, 0), (4, 0, 0)],
        [(4, 0, 0), (2, 2, 5), (2, 0, 8), (2, -2, 5)],
        [(0, 0, 0), (1, 0, 0), (2, 0, 0)],
    ).encode(),
    "mileposts.csv": b'from,to,wkt\n0,1,"LINESTRING (0 0, 1 0)"\n0,1,"LINESTRING (1 0, 1 1)"\n',
    "pipes.json": json.dumps(
        {
            "directed": False,
            "nodes": [{"name": v, "coordinates": AT[v]} for v in "ab"],
            "links": [{"from": u, "to": v, "vertices": [[2, 1]]} for u, v in ("ab", "ba")],
        }
    ).encode(),
    "lines.csv": b'wkt;n\n"MULTILINESTRING ((0 0, 1 0), (1 0, 1 1, 2 1))";1\n',
    "gaps.geojson": drawing([(0, 0), (9, 0), (9, 9), (0, 0)], [(4, -0.1), (4, -9)]).encode(),
    "stream.jsonl": b'{"rotation": [[1], [0]]}\n{"rotation": [[]], "target": "2-edge"}\n',
    "stream.g6": b">>graph6<<CF\nD~{\n:Fa@x^\n",
    "stream.txt": b"4 bcd,adc,abd,acb\n3 b,ac,b\n",
    "stream.pc": b">>planar_code<<\3\2\0\1\3\0\2\0" + b"\0\0\2\0\2\0\0\0\1\0\0",
    "packed.gz": gzip.compress(b"a b\nb c\n", mtime=0),
    "wide.txt": "a;b\nb;c\n".encode("utf-16"),
}
SIDE_FILES = [
    "u;v;cost\ne;b;1,5\nf;d;inf\n",
    "e b\nf d\n",
    '[["e", "b", 1.5], {"u": "f", "v": "d", "cost": null}]',
    '{"format": "planeaug/1", "edges": [["e", "b"], [[1.5, 2.5], "0,4"]], "rotation": null}',
]
