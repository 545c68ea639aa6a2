"""Choosing where everything goes."""

from dataclasses import replace

from planeaug.model.faces import outer_cycle
from planeaug.model.graph import Pair, PlaneGraph, Point, Rotation, edges_of
from planeaug.support.errors import InvalidInput

from .circle import Circle
from .coordinates import given_sketch
from .layers import plane_layers
from .routing import routed
from .sketch import Line, Progress, Sketch, edge, quietly
from .strays import stray_lines

MOST_LAID_OUT = 1_000  # vertices; each round of the layout looks at every pair
MOST_PLACED = 20_000  # vertices and bends


def points_of(graph: PlaneGraph) -> int:
    return len(graph.rotation) + sum(map(len, graph.bends.values()))


def arrange(
    graph: PlaneGraph, edges: list[Pair], rotation: Rotation | None, progress: Progress
) -> tuple[Sketch, list[Line]]:
    """Return the old graph's drawing, and for each new edge a line from its first end."""
    old = graph.rotation
    sketch = _own_sketch(graph)
    layers = plane_layers(old, edges, rotation)
    if sketch is None and (cycle := outer_cycle(old)):
        circle = Circle(old, cycle)
        sketch, lines = circle.sketch, circle.new_lines(edges, layers)
    else:
        if sketch is None:
            from .layout import computed_sketch

            sketch = computed_sketch(old, progress)
        lines = _routed_lines(sketch, old, edges, layers, progress)
        if len(lines) < sum(len(edges_of(layer)) - graph.edge_count for layer in layers):
            sketch.notes.append("a face is too narrow to draw in, so its edges may seem to cross")
    if graph.positions is not None and not sketch.is_given:
        sketch.notes.append("the coordinates do not show this embedding, so they are not used")
    rest = [i for i in range(len(edges)) if i not in lines]
    strays = stray_lines(sketch, old, [edges[i] for i in rest], rotation, list(lines.values()))
    lines |= zip(rest, strays, strict=True)
    return sketch, [lines[i] for i in range(len(edges))]


def own_courses(
    graph: PlaneGraph, edges: list[Pair], rotation: Rotation
) -> list[list[Point]] | None:
    """The lines of a feasible solution in the graph's coordinates, if it can be drawn in them."""
    given = given_sketch(graph) if points_of(graph) <= MOST_PLACED else None
    if given is None or graph.positions is None:
        return None
    sketch, projection = given
    try:
        lines = _routed_lines(sketch, graph.rotation, edges, [rotation], quietly)
    except InvalidInput:  # too many bends
        return None
    if len(lines) < len(edges):
        return None
    return [
        [graph.positions[u], *map(projection.from_page, lines[i][1:-1]), graph.positions[v]]
        for i, (u, v) in enumerate(edges)
    ]


def _own_sketch(graph: PlaneGraph) -> Sketch | None:
    """The drawing that the coordinates give, if any. Refuses a graph that is too large."""
    if graph.positions is not None and points_of(graph) > MOST_PLACED:
        raise InvalidInput(
            f"too large to draw: the graph has {points_of(graph):,} vertices and bends, "
            f"and the limit is {MOST_PLACED:,}"
        )
    if given := given_sketch(graph):
        return given[0]
    if len(graph.rotation) > MOST_LAID_OUT:
        raise InvalidInput(
            f"too large to draw: the graph has {len(graph.rotation):,} vertices, and without "
            f"coordinates that show its embedding the limit is {MOST_LAID_OUT:,}"
        )
    return None


def _routed_lines(
    sketch: Sketch, old: Rotation, edges: list[Pair], layers: list[Rotation], progress: Progress
) -> dict[int, Line]:
    """The lines of the edges that lie in a layer, by their place in `edges`."""
    found: dict[Pair, Line] = {}
    for depth, layer in enumerate(layers):
        # Edges of different layers ignore each other; another spacing keeps them from coinciding.
        spaced = replace(sketch, spacing=sketch.spacing * (1 + 0.5 * depth))
        found |= routed(spaced, old, layer, progress)
    lines = {}
    for i, (u, v) in enumerate(edges):
        if line := found.pop(edge(u, v), None):
            lines[i] = line if u < v else line[::-1]
    return lines
