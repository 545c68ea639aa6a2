"""New edges that were drawn in Ipe, as a solution."""

from collections import Counter
from typing import Any

from planeaug.model.geometry import clockwise_order, find_crossings
from planeaug.model.graph import PlaneGraph, Rotation, edges_of
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_edge

from .ipe import Figure, NewLayerNote, figure_of, listed, unread, with_marks
from .ipe_pages import Page, pages_of
from .ipe_strokes import Drawn, where
from .ipe_tags import NEW_LAYER


def read_ipe_solution(text: str, graph: PlaneGraph) -> tuple[dict[str, Any], list[str]]:
    """Return what `check` takes, and notes. The new edges are those of the layer `new`, and any
    others that the graph lacks. They are judged in the faces and corners where they are drawn."""
    page = _page(text)
    marked = set(filter(NEW_LAYER.fullmatch, page.layers))
    figure = figure_of(page, page.shown | marked)
    vertex = _vertices(figure, graph)
    undrawn, new = Counter(map(frozenset, edges_of(graph.rotation))), []
    for edge in figure.edges:
        ends = frozenset((vertex[edge.u], vertex[edge.v]))
        if edge.stroke.layer not in marked and undrawn[ends]:
            undrawn[ends] -= 1
        else:
            new.append(edge)
    if not new and not marked:
        raise InvalidInput(
            "the figure has no edge that the graph lacks; call the layer with the new edges "
            f"`new`, or give the graph's own with --layer (there are {listed(page.layers)})"
        )

    graph.notes[:] = [note for note in graph.notes if not isinstance(note, NewLayerNote)]
    notes = [note for note in figure.notes if note not in graph.notes]
    hidden = unread(page, page.shown | marked)
    notes += [f"the layer {show(layer)} is hidden, and left out" for layer in hidden]
    if marked and (others := [edge for edge in new if edge.stroke.layer not in marked]):
        notes.append(
            f"{counted(len(others), 'edge')} outside the layer {listed(sorted(marked))} but not in "
            f"the graph, and so new; the first is {_shown(figure, others[0])}"
        )
    rotation = None
    if lacking := list(+undrawn):
        notes.append(
            f"{counted(len(lacking), 'edge')} of the graph not drawn, so only the ends of the new "
            f"edges count; the first is {show_edge(map(graph.name, sorted(lacking[0])))}"
        )
    else:
        rotation = _rotation(figure, vertex, len(graph.rotation))
    if rotation is None or _is_plane(rotation):  # otherwise the checker will name the fault
        _require_no_crossing(figure)
    solution = {
        "edges": [[graph.name(vertex[edge.u]), graph.name(vertex[edge.v])] for edge in new],
        "rotation": rotation and graph.named_rotation(rotation),
    }
    return solution | ({"target": page.target} if page.target else {}), notes


def _page(text: str) -> Page:
    pages = list(with_marks(dict(enumerate(pages_of(text), 1))).values())
    marked = [page for page in pages if any(map(NEW_LAYER.fullmatch, page.layers))]
    if len(marked or pages) > 1:
        raise InvalidInput(
            f"{len(marked or pages):,} pages could hold the solution; let just one have a layer "
            "called `new`"
        )
    return (marked or pages)[0]


def _vertices(figure: Figure, graph: PlaneGraph) -> dict[int, int]:
    """For each mark with an edge, the vertex of its name or, failing that, at its place."""
    places = {complex(*position): v for v, position in enumerate(graph.positions or ())}
    vertex: dict[int, int] = {}
    mark_of: dict[int, int] = {}
    for m in sorted({mark for edge in figure.edges for mark in edge[:2]}):
        name, at = figure.names[m], figure.marks[m].at
        found = map(graph.index.find, (name, str(name).strip("$")))
        v = next((v for v in (*found, places.get(at)) if v is not None), None)
        if v is None:
            raise InvalidInput(
                f"the mark at {where(at)} is called {show(name)}, which is not a vertex; put the "
                "name of its vertex beside it"
            )
        if mark_of.setdefault(v, m) != m:
            raise InvalidInput(
                f"the marks at {where(figure.marks[mark_of[v]].at)} and {where(at)} both stand "
                f"for the vertex {show(graph.name(v))}"
            )
        vertex[m] = v
    return vertex


def _rotation(figure: Figure, vertex: dict[int, int], n: int) -> Rotation:
    leaving: dict[int, list[tuple[int, complex]]] = {m: [] for m in vertex}
    for u, v, bends, _ in figure.edges:
        course = [figure.marks[u].at, *bends, figure.marks[v].at]
        leaving[u].append((vertex[v], course[1]))
        leaving[v].append((vertex[u], course[-2]))
    rotation: Rotation = [[] for _ in range(n)]
    for m, darts in leaving.items():
        at = figure.marks[m].at
        order = clockwise_order((at.real, at.imag), [(p.real, p.imag) for _, p in darts])
        rotation[vertex[m]] = [darts[i][0] for i in order]
    return rotation


def _is_plane(rotation: Rotation) -> bool:
    try:
        PlaneGraph(rotation).validated()
    except InvalidInput:
        return False
    return True


def _require_no_crossing(figure: Figure) -> None:
    """Two edges may cross although the order round each vertex is that of a plane graph."""
    for first, second, at in find_crossings(figure.network(range(len(figure.marks))), 1):
        other = "itself" if first == second else _shown(figure, figure.edges[second])
        raise InvalidInput(
            f"the edge {_shown(figure, figure.edges[first])} meets {other} at "
            f"{where(complex(*at))}; redraw it, or give the new edges as a list of pairs"
        )


def _shown(figure: Figure, edge: Drawn) -> str:
    return show_edge((figure.names[edge.u], figure.names[edge.v]))
