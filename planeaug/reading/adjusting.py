"""The changes to a graph that the user asks for while reading. Each leaves a note."""

from dataclasses import replace
from itertools import pairwise

from planeaug.model.graph import PlaneGraph
from planeaug.model.network import Network, coordinate_names, edge_between
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted

from .embedding.embed import embed
from .options import Options


def adjusted(graph: PlaneGraph | Network, options: Options) -> PlaneGraph | Network:
    for rule in options.omit:
        if not any(note.startswith(f"--omit {rule} ") for note in graph.notes):
            raise InvalidInput(f"--omit {rule}: no edge or vertex has that value")
    if isinstance(graph, PlaneGraph):
        return _adjusted_rotation(graph, options)
    if options.snap is not None:
        from planeaug.model.snapping import snapped

        graph = snapped(graph, float(options.snap))
    if options.largest_component:
        graph = _largest_component(graph)
    if options.subdivide:
        graph = _subdivided(graph)
    return embed(graph, anew=True) if options.embed else graph


def _adjusted_rotation(graph: PlaneGraph, options: Options) -> PlaneGraph:
    if options.snap is not None:
        raise InvalidInput("--snap is for drawings, and this graph is given by its rotation")
    darts = [(u, v) for u, ring in enumerate(graph.rotation) for v in ring]
    listed = {(u, v) for u, v in darts if type(v) is int}
    if len(listed) < len(darts) or any((v, u) not in listed for u, v in darts):
        return graph.validated()  # which names the fault
    network = Network.of(graph)
    if options.largest_component and len(kept := network.largest_component()) < len(graph.rotation):
        number = {v: i for i, v in enumerate(kept)}
        network = _largest_component(network)
        graph = replace(
            graph,
            rotation=[[number[v] for v in graph.rotation[u]] for u in number],
            names=network.names,
            positions=graph.positions and [graph.positions[v] for v in number],
            notes=network.notes,
        )
    return replace(embed(network, anew=True), target=graph.target) if options.embed else graph


def _largest_component(network: Network) -> Network:
    if (count := len(network.components())) < 2:
        return network
    kept = network.induced(network.largest_component())
    sizes = f"{len(kept.names):,} of {len(network.names):,} vertices"
    kept.notes.append(f"kept the largest of {count:,} components: {sizes}")
    return kept


def _subdivided(network: Network) -> Network:
    """Make two bends of each loop and one of each parallel edge vertices. A loop without two
    bends encloses nothing, and is dropped. Neither step changes which edges are bridges."""
    positions, edges = list(network.positions), []
    joined = {(u, v) for u, v, bends in network.edges if not bends}
    dropped = 0
    for edge in network.edges:
        u, v, bends = edge
        if u == v and len(bends) < 2:
            dropped += 1
        elif u != v and not (bends and (u, v) in joined):
            joined.add((u, v))
            edges.append(edge)
        else:
            cuts = [len(bends) // 3, 2 * len(bends) // 3] if u == v else [len(bends) // 2]
            fresh = zip(range(len(positions), len(positions) + len(cuts)), cuts, strict=True)
            stops = [(u, -1), *fresh, (v, len(bends))]
            positions += [bends[i] for i in cuts]
            edges += [edge_between(a, b, bends[i + 1 : j]) for (a, i), (b, j) in pairwise(stops)]
    added = [point for point in positions[len(network.names) :] if point]
    notes = list(network.notes)
    if added:
        notes.append(f"{counted(len(added), 'bend')} of loops and parallel edges made vertices")
    if dropped:
        notes.append(f"{counted(dropped, 'loop')} without a course dropped")
    names = [*network.names, *coordinate_names(added, network.names)]
    return replace(network, names=names, positions=positions, edges=edges, notes=notes)
