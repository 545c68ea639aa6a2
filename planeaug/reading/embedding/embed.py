"""The plane graph of a network."""

from dataclasses import replace
from typing import cast

from planeaug.model.geometry import clockwise_order
from planeaug.model.graph import EmbeddingNote, PlaneGraph, Point, Rotation
from planeaug.model.network import Network
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted

from .faults import drawing_faults, pointer_to_plan, refusal, structural_faults


def embed(network: Network, *, anew: bool = False) -> PlaneGraph:
    """Return the plane graph of a network, or say everything that is in the way.

    With `anew`, or if no vertex has a position, the embedding is computed.
    """
    if not network.names:
        raise InvalidInput("the graph has no vertices")
    network = _without_twins(network)
    computed = anew or not any(network.positions)
    structural = structural_faults(network)
    drawing = [] if computed else drawing_faults(network)
    if structural or drawing:
        raise refusal(network, structural, drawing)

    notes = list(network.notes)
    if computed:
        from .computing import computed_rotation

        try:
            rotation, kind = computed_rotation(network)
        except InvalidInput as obstacle:
            raise InvalidInput("\n  ".join([str(obstacle), *pointer_to_plan(network)])) from None
        why = "the drawing or rotation was set aside" if anew else "the input has no coordinates"
        note = f"{why}, so {kind} embedding was computed; another may need fewer edges"
        notes.append(EmbeddingNote(note))
    else:
        rotation = _drawn_rotation(network)
    placed = all(network.positions)
    return PlaneGraph(
        rotation,
        None if network.numbered else network.names,
        cast(list[Point], network.positions) if placed else None,
        {(u, v): bends for u, v, bends in network.edges if bends and placed},
        drawn=not computed,
        fixed=not computed,
        crs=network.crs,
        notes=notes,
    )


def _without_twins(network: Network) -> Network:
    edges = list(dict.fromkeys(network.edges))
    if len(edges) == len(network.edges):
        return network
    note = (
        f"{counted(len(network.edges) - len(edges), 'repeat')} of an edge on the same course "
        "folded, as a plane graph is simple; a doubled link can thus count as a bridge"
    )
    return replace(network, edges=edges, notes=[*network.notes, note])


def _drawn_rotation(network: Network) -> Rotation:
    positions = cast(list[Point], network.positions)
    leaving: list[list[tuple[int, Point]]] = [[] for _ in positions]
    for u, v, bends in network.edges:
        leaving[u].append((v, bends[0] if bends else positions[v]))
        leaving[v].append((u, bends[-1] if bends else positions[u]))
    return [
        [darts[i][0] for i in clockwise_order(centre, [point for _, point in darts])]
        for centre, darts in zip(positions, leaving, strict=True)
    ]
