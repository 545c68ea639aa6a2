"""Every format that is read: how it is recognised, and what reads it."""

from typing import NamedTuple


class Format(NamedTuple):
    """reader      `module.function` in this folder, loaded on demand. It takes the whole text and
                the options, and returns a graph or an iterator of them. Formats that need the
                bytes, the path or a stream have none, and `dispatch` calls them itself
    extensions  break a tie between contents
    start       a pattern for the start of the text
    heading     one for a line further down, which no table of edges has
    root        the root element of its XML
    """

    reader: str | None = None
    extensions: tuple[str, ...] = ()
    start: str | None = None
    heading: str | None = None
    root: str | None = None


# EPANET looks at the first four letters of a section's name.
EPANET_SECTIONS = (
    "JUNC|RESE|TANK|PIPE|PUMP|VALV|COOR|VERT|STAT|BACK|END|TITL|TAG|DEMA|PATT|CURV|CONT|RULE|ENER|"
    "EMIT|LEAK|QUAL|SOUR|REAC|MIXI|TIME|REPO|OPTI|LABE|ROUG"
)

FORMATS = {
    "json": Format(extensions=(".json", ".geojson")),
    "jsonl": Format(extensions=(".jsonl", ".ndjson")),
    "graphml": Format("graphml.read_graphml", root="graphml"),
    "gml": Format("gml.read_gml", (".gml",)),
    "csv": Format(),
    "planar_code": Format(extensions=(".pc", ".plc", ".planar_code")),
    "plantri_ascii": Format(),
    "graph6": Format(extensions=(".g6", ".s6")),
    "adjlist": Format(),
    "dimacs": Format(),
    "pajek": Format(
        "pajek.read_pajek",
        start=r"(?:(?:[%#]|\*network\b)[^\n]*+\s++)*+\*[ \t]*vertices[ \t]+\d+(?!\S)",
        heading=r"\n\*(?:edges|arcs|matrix)(?:list)?[ \t]*\n",
    ),
    "gexf": Format("gexf.read_gexf", root="gexf"),
    "leda": Format("leda.read_leda", start=r"(?:#[^\n]*+\s++)*+LEDA\.GRAPH[ \t]*(?:[\r\n]|$)"),
    "mtx": Format(
        "matrix_market.read_matrix_market", start=r"(?:[%#][^\n]*+\s++)*?%%?MatrixMarket\b"
    ),
    "epanet": Format(
        "epanet.read_epanet",
        start=rf"(?:[;#][^\n]*+\s++)*+\[(?:{EPANET_SECTIONS})[A-Z]*+\][ \t]*(?:[;\r\n]|$)",
        heading=r"\n\[(?:JUNC|PIPE)[A-Z]*+\][ \t]*\n",
    ),
    "ipe": Format("ipe.read_ipe", root="ipe"),
    "gis": Format(root="kml"),
}
