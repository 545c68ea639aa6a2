"""An embedding for a graph that has none, from networkx's planarity test."""

from collections.abc import Sequence

import networkx

from planeaug.model.graph import Pair, Rotation
from planeaug.model.kuratowski import is_planar, kuratowski_paths
from planeaug.model.network import Network
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show

_PATH_SHOWN = 12


def computed_rotation(network: Network) -> tuple[Rotation, str]:
    """Return a rotation of a simple connected network, and "an outerplane" or "a plane".
    Raises InvalidInput, with the obstacle, if there is none."""
    n = len(network.names)
    edges = [(u, v) for u, v, _ in network.edges]
    if len(edges) == n - 1:  # every rotation of a tree is outerplane
        rotation: Rotation = [[] for _ in range(n)]
        for u, v in edges:
            rotation[u].append(v)
            rotation[v].append(u)
        return rotation, "an outerplane"
    # The vertices share a face exactly if a further vertex can be joined to them all.
    if len(edges) <= 2 * n - 3 and (
        found := planar_rotation(n, edges + [(v, n) for v in range(n)])
    ):
        return found, "an outerplane"
    if len(edges) <= 3 * n - 6 and (found := planar_rotation(n, edges)):
        return found, "a plane"
    raise InvalidInput(_obstacle(network, edges))


def planar_rotation(n: int, edges: list[Pair]) -> Rotation | None:
    _, embedding = networkx.check_planarity(networkx.Graph(edges))
    if not isinstance(embedding, networkx.PlanarEmbedding):
        return None
    return [[u for u in embedding.neighbors_cw_order(v) if u < n] for v in range(n)]


def obstacle_in_largest_component(network: Network) -> str | None:
    largest = set(network.largest_component())
    edges = [(u, v) for u, v, _ in network.edges if u in largest]
    return None if is_planar(edges) else _obstacle(network, edges)


def _obstacle(network: Network, edges: list[Pair]) -> str:
    def names(vertices: Sequence[int], joint: str) -> str:
        shown = [show(network.names[v]) for v in vertices]
        if len(shown) > _PATH_SHOWN:
            shown[3:-3] = [f"({len(shown) - 6:,} more)"]
        return joint.join(shown)

    paths = kuratowski_paths(edges)
    corners = sorted({path[i] for path in paths for i in (0, -1)})
    if (len(corners), len(paths)) == (5, 10):
        shape = f"K5 on {names(corners, ', ')}"
    elif (len(corners), len(paths)) == (6, 9):
        side = sorted(path[-1] for path in paths if path[0] == corners[0])
        other = [v for v in corners if v not in side]
        shape = f"K3,3 between {names(other, ', ')} and {names(side, ', ')}"
    else:
        return (
            "the graph is not planar; the search for a Kuratowski subgraph stopped at a part with "
            f"{counted(len(corners), 'branch vertex', 'branch vertices')}: {names(corners, ', ')}"
        )
    routes = ";\n    ".join(names(path, " - ") for path in paths)
    return f"the graph is not planar: it has a Kuratowski subgraph, {shape}, along\n    {routes}"
