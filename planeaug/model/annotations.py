"""The types of what callers pass, for their type checkers. Each is checked at run time too."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypedDict

from .graph import PlaneGraph
from .network import Network

TargetName = Literal["2-edge", "2-vertex", "3-edge", "3-vertex"]
GraphClass = Literal[
    "plane", "outerplane", "2-edge-outerplane", "trees", "2-edge-connected", "2-connected"
]
Source = str | os.PathLike[str]


class _NetworkxGraph(Protocol):
    def adjacency(self) -> Any: ...


class _GeoData(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


GraphLike = (
    PlaneGraph
    | Network
    | Iterable[Iterable[SupportsIndex]]
    | Mapping[Any, Any]
    | _NetworkxGraph
    | _GeoData
)


class ReadOptions(TypedDict, total=False):
    """The keywords of `read`, which are also the command's flags. See docs/formats.md."""

    format: str | None
    encoding: str | None
    layer: str | None
    nodes: Source | None
    more_edges: Source | Sequence[Source]
    omit: str | Sequence[str]
    id_column: str | None
    x_column: str | None
    y_column: str | None
    position_column: str | None
    source_column: str | None
    target_column: str | None
    geometry_column: str | None
    circuits_column: str | None
    snap: float | None
    largest_component: bool
    subdivide: bool
    embed: bool
    header: bool | None
    comments: bool | None
    separator: str | None
    names: Literal["exact", "loose"] | None
    join: Literal["ids", "coordinates"] | None
    heights: bool | None
    fold_twins: bool
