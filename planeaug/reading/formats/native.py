"""Our own JSON: graphs, and the mark of its format."""

from collections.abc import Mapping
from typing import Any

from planeaug.model.graph import PlaneGraph, Point, from_rotation
from planeaug.model.network import as_point
from planeaug.model.problem import known_target
from planeaug.support.errors import InvalidInput
from planeaug.support.files import FORMAT
from planeaug.support.wording import counted, show, show_value


def require_known_format(document: Mapping[str, Any]) -> None:
    if document.get("format", FORMAT) != FORMAT:
        raise InvalidInput(
            f"the format is {show_value(document['format'])}, and this version reads {FORMAT!r}; "
            "a newer planeaug may read it"
        )


def graph_from_document(document: Mapping[str, Any], *, is_ours: bool = False) -> PlaneGraph:
    """The rotation is the embedding; positions serve only for pictures and output."""
    require_known_format(document)
    graph = from_rotation(document["rotation"], is_ours=is_ours)
    if document.get("positions") is not None:
        graph.positions = _positions(graph, document["positions"])
    if document.get("target") is not None:
        graph.target = known_target(document["target"])
    return graph


def _positions(graph: PlaneGraph, given: object) -> list[Point]:
    if isinstance(given, list):
        given = dict(enumerate(given)) if graph.names is None else None
    if not isinstance(given, Mapping):
        raise InvalidInput(
            '"positions" must have the shape of "rotation", with [x, y] for a vertex'
        )
    found = {}
    for name, value in given.items():
        vertex = graph.index.find(name)
        if vertex is None:
            raise InvalidInput(f'"positions" has {show(name)}, which is not a vertex')
        found[vertex] = as_point(value, f"vertex {show(name)}")
    if missing := [v for v in range(len(graph.rotation)) if v not in found]:
        raise InvalidInput(
            f'"positions" lacks {counted(len(missing), "vertex", "vertices")}; '
            f"the first is {show(graph.name(missing[0]))}"
        )
    return [found[v] for v in range(len(found))]
