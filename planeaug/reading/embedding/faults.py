"""Why a network is no plane graph, and which flags would make it one."""

from collections import Counter
from typing import NamedTuple

from planeaug.model.geometry import find_crossings, near_miss
from planeaug.model.graph import Point
from planeaug.model.network import Network, is_coordinate_name
from planeaug.model.twins import near_twins
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show, show_point

_PLANARITY_EDGES = 100_000  # above this, a refusal does not wait for the planarity test
_CROSSINGS_COUNTED = 100_000  # random positions give a quadratic number
_REMEDIES = {
    "--fold-twins": "makes one edge of two that are a hair apart",
    "--subdivide": "puts vertices on loops and parallel edges",
    "--largest-component": "drops the other components",
    "--embed": "sets the drawing aside and computes an embedding",
}


class Fault(NamedTuple):
    text: str
    flag: str


def refusal(network: Network, structural: list[Fault], drawing: list[Fault]) -> InvalidInput:
    faults = structural + drawing
    lines = ["not a plane graph:", *(fault.text for fault in faults)]
    flags = [flag for flag in _REMEDIES if any(fault.flag == flag for fault in faults)]
    obstacle = None
    # A drawing in which nothing crosses is planar already.
    if (drawing or not any(network.positions)) and len(network.edges) <= _PLANARITY_EDGES:
        from .computing import obstacle_in_largest_component

        obstacle = obstacle_in_largest_component(network)
    if obstacle:
        lines.append(f"no flag helps, since {obstacle}")
    else:
        lines += [f"{flag} {_REMEDIES[flag]}" for flag in flags]
        if len(flags) > 1:
            lines.append(f"together: {' '.join(flags)}")
    if "--largest-component" in flags and not network.has_ids and (miss := near_miss(network)):
        lines.append(
            f"--snap {miss.distance:g} joins {_vertex(network, miss.vertex)} to another component, "
            "if they are meant to meet"
        )
    if not obstacle:  # a doubtful reading may be the cause
        lines += [f"note: {note}" for note in network.notes]
    return InvalidInput("\n  ".join(lines + pointer_to_plan(network)))


def pointer_to_plan(network: Network) -> list[str]:
    return ["`planeaug plan` takes the network as it is drawn"] * any(network.positions)


def _vertex(network: Network, v: int) -> str:
    name, position = network.names[v], network.positions[v]
    if position is None or is_coordinate_name(name, position):
        return f"vertex {show(name)}"
    return f"vertex {show(name)} at {show_point(position)}"


def structural_faults(network: Network) -> list[Fault]:
    """Whatever keeps the network from being a simple connected graph."""
    faults = []
    if loops := [u for u, v, _ in network.edges if u == v]:
        text = f"{counted(len(loops), 'loop')}; the first is on {_vertex(network, loops[0])}"
        faults.append(Fault(text, "--subdivide"))
    copies = Counter((u, v) for u, v, _ in network.edges if u != v)
    if parallel := copies.total() - len(copies):
        u, v = next(pair for pair, count in copies.items() if count > 1)
        text = (
            f"{counted(parallel, 'parallel edge')}; the first joins {_vertex(network, u)} "
            f"and {_vertex(network, v)}"
        )
        are_twins = len(near_twins(network)) == parallel
        faults.append(Fault(text, "--fold-twins" if are_twins else "--subdivide"))
    components = network.components()
    if len(components) > 1:
        largest = max(components, key=len)
        apart = next(component for component in components if component is not largest)
        text = (
            f"{len(components):,} components; the first apart from the largest holds "
            f"{_vertex(network, apart[0])}"
        )
        faults.append(Fault(text, "--largest-component"))
    return faults


def drawing_faults(network: Network) -> list[Fault]:
    """Whatever keeps the coordinates from being a drawing without crossings."""
    texts = []
    if unplaced := [v for v, position in enumerate(network.positions) if position is None]:
        texts.append(
            f"{counted(len(unplaced), 'vertex', 'vertices')} without coordinates; "
            f"the first is {_vertex(network, unplaced[0])}"
        )
    owner: dict[Point, int] = {}
    shared = [
        (owner[p], v) for v, p in enumerate(network.positions) if p and owner.setdefault(p, v) != v
    ]
    if shared:
        u, v = shared[0]
        texts.append(
            f"{counted(len(shared), 'shared position')}; the first: vertex "
            f"{show(network.names[u])} and {_vertex(network, v)}"
        )
    if crossings := find_crossings(network, _CROSSINGS_COUNTED):
        first, second, at = crossings[0]
        other = "itself" if first == second else network.show(network.edges[second])
        texts.append(
            f"{'at least ' * (len(crossings) >= _CROSSINGS_COUNTED)}"
            f"{counted(len(crossings), 'crossing')}; the first: edge "
            f"{network.show(network.edges[first])} meets {other} at {show_point(at)}"
        )
    return [Fault(text, "--embed") for text in texts]
