"""A wrong algorithm. The saved progress holds a digest of this file, so it must not change."""

import os
from pathlib import Path


def augment(graph):
    if log := os.environ.get("GRAPHS_ASKED"):
        with Path(log).open("a") as file:
            file.write(f"{len(graph)}\n")
    leaves = [v for v, ring in enumerate(graph) if len(ring) == 1]
    return [leaves[:2]] if len(leaves) > 1 else []
