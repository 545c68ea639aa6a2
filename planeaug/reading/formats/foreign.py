"""Formats that are known and not read. Naming one helps more than a complaint about its bytes."""

import re

from planeaug.support.errors import InvalidInput

_TO_GIS = "convert it to GeoJSON or a GeoPackage"
_TO_GRAPH = "convert it to GML or GraphML"
_TO_CSV = "save its edges as CSV"
_TO_STREETS = "make a street network of it with OSMnx, and save that as GraphML"
_UNPACK = "unpack it first"
_NAME_THE_SHP = "name the .shp file"
_NO_DATA = "name a file with the network's data"
_DOT = "Graphviz DOT", _TO_GRAPH
_REMARKS = r"(?:(?://|#)[^\n]*+\s++|/\*(?>.*?\*/)\s*+)*+"
_PICKLE = "a Python pickle", "save the graph with networkx.write_graphml"
_DBF = "a dBASE table, such as a Shapefile's .dbf", _NAME_THE_SHP

# No pattern may fit a table of edges, or planar_code without a header.
_BYTES = {
    rb"\xd0\xcf\x11\xe0": ("an Office document", "save the sheet as CSV"),
    rb"\xfd7zXZ\0": ("compressed with xz", _UNPACK),
    rb"BZh[1-9]1AY&SY": ("compressed with bzip2", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("compressed with zstd", _UNPACK),
    rb"\x1f\x8b": ("gzipped twice", _UNPACK),
    rb"7z\xbc\xaf\x27\x1c": ("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": ("a RAR archive", _UNPACK),
    rb".{257}ustar(\x0000|  \0)": ("a tar archive", _UNPACK),
    rb">>edge_code": ("edge_code", "have plantri write planar_code"),
    rb"PAR1\x15": ("Parquet", f"{_TO_CSV}, or {_TO_GIS}"),
    rb"ARROW1\0\0": ("Arrow or Feather", f"{_TO_CSV}, or {_TO_GIS}"),
    rb"\0\0\0.\n\tOSMHeader": ("OpenStreetMap PBF", _TO_STREETS),
    rb"fgb\x03fgb": ("FlatGeobuf", _TO_GIS),
    rb"AC10\d\d\0|AutoCAD Binary DXF": ("an AutoCAD drawing", _TO_GIS),
    rb"\x80[\x04\x05]\x95|\x80[\x02\x03]c[\w.]+\n\w+\n": _PICKLE,
    rb"\x93NUMPY": ("a NumPy array", "save it with scipy.io.mmwrite"),
    rb"MATLAB \d\.\d MAT-file": ("a MATLAB file", "save the matrix as Matrix Market"),
    rb"\x89HDF\r\n": ("HDF5", _TO_CSV),
    rb"\x03.[\x01-\x0c][\x01-\x1f].{8}\0{16}.{2}\0\0\w[^\0]{0,9}\0+[CNFDL]": _DBF,
    rb"%PDF-\d": ("a PDF document", f"if Ipe saved it, run ipetoipe -xml on it; else {_NO_DATA}"),
    rb"\x89PNG\r\n|\xff\xd8\xff.{3}(JFIF|Exif)": ("a picture", _NO_DATA),
}
_TEXT = {
    rf"""(?i){_REMARKS}(strict\s+)?(di)?graph\b[^\n,;{{\[]*+\s*+\{{(?![}}']|"\w+":\s)""": _DOT,
    r"(999\s*\n[^\n]*\n\s*)?0\s*\n\s*SECTION\s": ("AutoCAD DXF", _TO_GIS),
    r'(PROJ|GEOG)CR?S\["': ("a reference system, such as a Shapefile's .prj", _NAME_THE_SHP),
    r"(%[^\n]*+\s++)*+\\(begin\{|documentcl|tikz|use(tikz|pack)|draw\b|node\b)": ("TikZ", _NO_DATA),
    r"<NUMBER OF (ZONES|NODES)>": ("TNTP", _TO_CSV),
    r"(%[^\n]*+\s++)*+function\s+mpc\s*=": ("a MATPOWER case", "save its branches as CSV"),
    r"(?i)nodedef>": ("GUESS's GDF", _TO_GRAPH),
    r"(?i)dl[\s,]+n[rm]?\s*=\s*\d": ("UCINET's DL", _TO_GRAPH),
    r'\(tlp\s+"': ("Tulip's TLP", _TO_GRAPH),
    r'(?i)version\s+\d+\s+charset\s+"': ("MapInfo's MIF", _TO_GIS),
    r"(?i)!table\s+!version": ("MapInfo's TAB", _TO_GIS),
    r"(?i)33D32945 STP|SECTION (Graph|Comment)\s+(Nodes|Name)\s": ("SteinLib's STP", _TO_CSV),
}
_ROOTS = {
    "osm": ("OpenStreetMap XML", _TO_STREETS),
    "gpx": ("GPX", _TO_GIS),
    "FeatureCollection": ("Geography Markup Language", _TO_GIS),
    "OGRVRTDataSource": ("a GDAL VRT", "name the file that it points to"),
    "qgis": ("a QGIS project", "name the file of its layer"),
    "html": ("a web page", "download the raw file"),
}
_MEMBERS = {
    r"xl/workbook\.\w+": ("an Excel workbook (xlsx) in a zip archive", "save the sheet as CSV"),
    r"content\.xml": ("an OpenDocument file", "save the sheet as CSV"),
    r".*\.gdbtable": ("a zipped file geodatabase", _TO_GIS),
    r".*\.npy": ("a NumPy archive (npz)", "save the matrix with scipy.io.mmwrite"),
}


def _refusal(what: str, advice: str) -> InvalidInput:
    return InvalidInput(f"the file is {what}, which is not read; {advice}")


def refuse_bytes(head: bytes, extension: str) -> None:
    for pattern, named in _BYTES.items():
        if re.match(pattern, head, re.S):
            raise _refusal(*named)
    if extension in (".pkl", ".pickle", ".gpickle") and head.startswith(b"\x80"):
        raise _refusal(*_PICKLE)
    if extension == ".dbf" and b"\0" in head:
        raise _refusal(*_DBF)
    if extension == ".shx" and b"\0" in head:
        raise _refusal("a Shapefile's index", _NAME_THE_SHP)


def refuse_text(text: str) -> None:
    for pattern, named in _TEXT.items():
        if re.match(pattern, text, re.S):
            raise _refusal(*named)


def refuse_tgf(text: str) -> None:
    """Above a bare #, each vertex has a line with its label, which would pass for an edge."""
    if "\n#" not in text or not (mark := re.search(r"\n#[ \t]*\n", text)):
        return
    nodes, edges = (
        [words for line in part.split("\n") if (words := line.split(None, 2))]
        for part in (text[: mark.start()], text[mark.end() :])
    )
    ids = {words[0] for words in nodes}
    are_labels = all(ids.isdisjoint(words[1:2]) or words[0] == words[1] for words in nodes)
    are_edges = all(len(words) > 1 and ids.issuperset(words[:2]) for words in edges)
    if edges and len(ids) == len(nodes) and are_labels and are_edges:
        raise _refusal(
            "Trivial Graph Format",
            "keep only the lines below the #, or if all are edges, pass --format csv",
        )


def refuse_lgl(text: str, name: str) -> None:
    """Under `# a` stand the neighbours of a with their weights, which would pass for edges."""
    if re.fullmatch(r"(\s*+# \S++[ \t]*+(\n++[^#\s]++([ \t]++[-+.\deE]++)?[ \t]*+)*+)++\s*", text):
        heads = set(re.findall(r"^# (\S+)", text, re.M))
        below = re.findall(r"^# (\S+)\s+([^#\s]+)", text, re.M)
        recur = not heads.isdisjoint(re.findall(r"^[^#\s]+", text, re.M))
        if ".lgl" in name.lower() or (recur and all(u != v for u, v in below)):
            raise _refusal("LGL", f"{_TO_GRAPH}, or if each line is an edge, pass --format csv")


def unknown_xml(root: str) -> InvalidInput:
    if root in _ROOTS:
        return _refusal(*_ROOTS[root])
    return InvalidInput(f"the XML is <{root[:40]}>, not <graphml>, <gexf> or <kml>")


def unknown_archive(members: list[str]) -> InvalidInput:
    for pattern, named in _MEMBERS.items():
        if any(re.fullmatch(pattern, member) for member in members):
            return _refusal(*named)
    return InvalidInput(f"the zip archive holds no Shapefile, GeoPackage or KML; {_UNPACK}")


def refuse_json(document: dict[str, object]) -> None:
    if str(document.get("geometryType")).startswith("esri"):
        raise _refusal("Esri JSON", _TO_GIS)
    if "elements" in document and "osm3s" in document:
        raise _refusal("OpenStreetMap JSON", _TO_STREETS)
    if document.get("_class") == "pandapowerNet":
        raise _refusal("a pandapower network", "export it as GeoJSON")
    if "adjacency" in document and "nodes" in document:
        raise _refusal("networkx's adjacency JSON", "write it with node_link_data")
    if isinstance(document.get("elements"), dict) and "type" not in document:
        raise _refusal("Cytoscape JSON", _TO_GRAPH)
