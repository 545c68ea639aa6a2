"""EPANET's input file: pipes, pumps and valves join junctions, reservoirs and tanks."""

import re
from collections import defaultdict

from planeaug.model.graph import Point
from planeaug.model.network import Network, as_point
from planeaug.reading.options import Options
from planeaug.reading.parsing.columns import Record
from planeaug.reading.parsing.listings import content, listed_network
from planeaug.reading.parsing.records import LONGITUDE_LATITUDE, EdgeRecord, Vertex
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_value

from .registry import EPANET_SECTIONS

_Row = tuple[str, list[str]]

_NODES = ("JUNC", "RESE", "TANK")
_LINKS = ("PIPE", "PUMP", "VALV")
_SECTIONS = EPANET_SECTIONS.split("|")
_HEADING = re.compile(r"\[\s*(\w+)\s*\]")
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_SYSTEMS = {
    "DEGREES": LONGITUDE_LATITUDE,
    "METERS": 'LOCAL_CS["EPANET map in metres",UNIT["metre",1]]',
    "FEET": 'LOCAL_CS["EPANET map in feet",UNIT["foot",0.3048]]',
}


def read_epanet(text: str, options: Options) -> Network:
    sections = _sections(text)
    if "CONDUITS" in sections or "SUBCATCHMENTS" in sections:
        raise InvalidInput("the file is SWMM's, which is not read; export the conduits as GeoJSON")
    links = _links([row for name in _LINKS for row in sections.get(name, [])])
    positions = _positions(sections.get("COOR", []))
    bends: defaultdict[str, list[Point]] = defaultdict(list)
    for place, words in sections.get("VERT", []):
        bends[words[0]].append(as_point(words[1:], place))

    status = {name: words[-1] for name, (_, words) in links.items() if len(words) > 6}
    status |= {words[0]: words[-1] for _, words in sections.get("STAT", [])}

    def link(name: str, place: str, u: str, v: str) -> EdgeRecord:
        line = [positions[u], *bends[name], positions[v]] if {u, v} <= positions.keys() else []
        state = "Closed" if status.get(name, "").upper() == "CLOSED" else None
        return EdgeRecord(Record(place, {"status": state}), u, v, line, directed=False)

    nodes = [(place, words[0]) for name in _NODES for place, words in sections.get(name, [])]
    network = listed_network(
        [Vertex(Record(place, {}), name, positions.get(name)) for place, name in nodes],
        [link(name, place, words[1], words[2]) for name, (place, words) in links.items()],
        options,
    )
    network.sketch = True  # EPANET's own default for the units of its map is none
    for _, words in sections.get("BACK", []):
        if words[0].upper() == "UNITS":
            network.crs = _SYSTEMS.get(words[-1].upper())
    network.notes += _doubts(sections, {name for _, name in nodes}, links)
    return network


def _sections(text: str) -> dict[str, list[_Row]]:
    """A section may recur. EPANET stops reading at [END]."""
    sections: dict[str, list[_Row]] = {"": []}
    name = ""
    for number, line in content(text, ";"):
        place, data = f"line {number}", line.partition(";")[0]
        if heading := _HEADING.match(data):
            if name == "END":
                raise InvalidInput(f"{place}: {heading[0]} follows [END]; delete one of them")
            name = next(filter(heading[1].upper().startswith, _SECTIONS), heading[1].upper())
            sections.setdefault(name, [])
        elif data.startswith("[") and name not in ("", "TITL"):
            raise InvalidInput(f"{place}: {show_value(line)} is no name of a section")
        else:
            sections[name].append((place, [a or b for a, b in _WORD.findall(data)]))
    return sections


def _links(rows: list[_Row]) -> dict[str, _Row]:
    if not rows:
        raise InvalidInput("the EPANET file has no pipe, pump or valve")
    links: dict[str, _Row] = {}
    for place, words in rows:
        if len(words) < 3:
            raise InvalidInput(f"{place}: a link needs an id and two nodes")
        if (first := links.setdefault(words[0], (place, words))[0]) != place:
            raise InvalidInput(f"{first} and {place} both have the link {show(words[0])}")
    return links


def _positions(rows: list[_Row]) -> dict[str, Point]:
    positions: dict[str, Point] = {}
    for place, words in rows:
        point = as_point(words[1:], place)
        if positions.setdefault(words[0], point) != point:
            raise InvalidInput(f"{place} gives node {show(words[0])} a second position")
    return positions


def _doubts(sections: dict[str, list[_Row]], nodes: set[str], links: dict[str, _Row]) -> list[str]:
    """Notes on each thing that might have been meant to change the graph."""
    notes = []
    for name, known, noun in (("COORDINATES", nodes, "node"), ("VERTICES", set(links), "link")):
        if stray := [place for place, words in sections.get(name[:4], []) if words[0] not in known]:
            notes.append(
                f"{counted(len(stray), 'row')} of [{name}] ignored for naming no {noun}; "
                f"the first is {stray[0]}"
            )
    if foreign := [name for name in sections if name not in ("", *_SECTIONS) and sections[name]]:
        notes.append(
            f"{counted(len(foreign), 'unknown section')} ignored; the first is [{foreign[0]}], "
            f"from {sections[foreign[0]][0][0]}; links go under [PIPES], [PUMPS] or [VALVES]"
        )
    if sections[""]:
        notes.append(f"what precedes the first section ignored, from {sections[''][0][0]}")
    if "END" not in sections:
        notes.append("the file has no [END], so it may be cut short")
    elif sections["END"]:
        notes.append(f"what follows [END] ignored, from {sections['END'][0][0]}")
    return notes
