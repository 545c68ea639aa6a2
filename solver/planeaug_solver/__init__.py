"""The algorithms: those of "Connectivity Augmentation of Plane Graphs", and ours.

Every function takes the rotation of a simple connected plane graph, already validated, and
leaves it unchanged. Nothing here is trusted: `planeaug` has the checker verify each answer.
docs/algorithms.md has the proofs.
"""

from contextlib import suppress
from importlib import import_module

with suppress(ImportError):  # the same sources, compiled; see docs/development.md
    import_module("._compiled", __name__)

from .biconnect import biconnect
from .bridgeconn import pa_bridgeconn
from .model import Augmentation, NoAugmentation, NotBiconnected, NotOuterplane
from .outerplane_3vertex import tri_conn, tri_conn_exact
from .triconnect import triconnect

__all__ = [
    "Augmentation",
    "NoAugmentation",
    "NotBiconnected",
    "NotOuterplane",
    "biconnect",
    "pa_bridgeconn",
    "tri_conn",
    "tri_conn_exact",
    "triconnect",
]
