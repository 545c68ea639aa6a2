"""For mypy --strict, and never run: it must object to just the lines that ignore an error."""

import networkx

import planeaug
from planeaug.testing import all_graphs, hunt

graph: planeaug.PlaneGraph | planeaug.Network = planeaug.read("a.csv", x_column="east", snap=0.5)
target: planeaug.TargetName = "3-edge"
result: planeaug.Result = planeaug.augment(graph, target)
plan: planeaug.Plan = planeaug.plan(graph)
planeaug.augment([[1], [0, 2], [1]], result.target)
planeaug.augment({"a": ["b"], "b": ["a"]})
planeaug.check(networkx.path_graph(3), [(0, 2)])
planeaug.augment(graph, "2-connected")  # type: ignore[arg-type]
planeaug.check(graph, result, "4-edge")  # type: ignore[arg-type]
planeaug.augment("a.csv")  # type: ignore[arg-type]
planeaug.read("a.csv", x_colum="east")  # type: ignore[call-arg]
planeaug.read("a.csv", snap="near")  # type: ignore[arg-type]
hunt(target="2edge")  # type: ignore[arg-type]
all_graphs(5, "forests")  # type: ignore[arg-type]
