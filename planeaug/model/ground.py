"""What the coordinates mean: how long a link is, and where it runs."""

import math
import re
import warnings
from dataclasses import dataclass

import numpy as np
from pyproj import CRS, Geod
from pyproj.exceptions import CRSError

from planeaug.support.errors import InvalidInput
from planeaug.support.wording import show_point, show_value

from .arrays import Flags, Floats, Integers
from .network import Network

_GEODESIC_STEP = 2.0**-14  # metres
_OPEN_SEA = 4  # degrees round longitude 0, latitude 0 in which there is no land
# PROJ takes any other text as part of a name, and finds "Amersfoort" for "foo".
_DEFINITION = re.compile(r"[:=\[{]|^\d+$|^WGS ?84$", re.IGNORECASE)
_MERCATOR = re.compile(r"(Popular Visualisation )?(Pseudo.)?Mercator", re.IGNORECASE)


@dataclass(frozen=True)
class Ground:
    """An ellipsoid, on which x is longitude and y latitude, or without `geod` a plane.

    why   the evidence for the one or the other
    crs   the name for GeoJSON's `crs` member, or None where it should have none
    turn  the longitude of a full circle: a few systems count in grads
    """

    unit: str | None
    why: str
    crs: str | None
    geod: Geod | None = None
    turn: float = 360.0

    def lengths(self, starts: Floats, ends: Floats) -> Floats:
        if self.geod is None:
            return _hypotenuses(ends - starts)
        degrees = np.hstack([starts, ends]).T * (360 / self.turn)
        return np.array(self.geod.inv(*degrees.tolist())[2], dtype=float)

    def comparable(self, lengths: Floats) -> Floats:
        """Lengths to compare, the same on each processor. The last nanometres of a geodesic are
        not, so it is rounded up."""
        if self.geod is None:
            return lengths
        return np.asarray(np.ceil(lengths / _GEODESIC_STEP) * _GEODESIC_STEP)

    def in_space(self, points: Floats) -> Floats:
        """Cartesian points whose distances are at most the lengths, and nearly equal to them."""
        if self.geod is None:
            return points
        longitude, latitude = points.T * (math.tau / self.turn)
        normal = self.geod.a / np.sqrt(1 - self.geod.es * np.sin(latitude) ** 2)
        radius, height = normal * np.cos(latitude), normal * (1 - self.geod.es) * np.sin(latitude)
        return np.column_stack([radius * np.cos(longitude), radius * np.sin(longitude), height])

    def flattened(self, segments: Floats) -> tuple[Floats, Integers, Flags]:
        """Segments in a plane that meet as these do on the ground, the index of each, and
        whether it was rounded.

        On the globe a segment takes the short way round. One that reaches the antimeridian
        appears twice, once at each edge of the map.
        """
        index = np.arange(len(segments))
        if self.geod is None:
            return segments, index, np.zeros(len(index), dtype=bool)
        half, flat = self.turn / 2, segments.copy()
        x = np.where(flat[..., 0] > half, flat[..., 0] - self.turn, flat[..., 0])
        ahead, as_written = x[:, ::-1] - x, flat[:, ::-1, 0] - flat[..., 0]
        beyond = (ahead > half) | ((ahead == half) & (as_written < 0))
        flat[..., 0] = np.where(beyond, x + self.turn, x)
        twice = flat[..., 0].max(axis=1) >= half
        copies = flat[twice]
        copies[..., 0] = np.where(beyond, x, x - self.turn)[twice]
        flat, index = np.concatenate([flat, copies]), np.append(index, index[twice])
        laps = np.round((flat[..., 0] - x[index]) / self.turn)
        return flat, index, (flat[..., 0] - laps * self.turn != x[index]).any(axis=1)


def _hypotenuses(legs: Floats) -> Floats:
    """Unlike np.hypot, this is fixed to the last bit by IEEE 754. Scaling prevents overflow."""
    power = np.frexp(np.abs(legs).max(axis=1))[1]
    x, y = np.ldexp(legs.T, -power)
    return np.asarray(np.ldexp(np.sqrt(x * x + y * y), power))


def ground_of(network: Network, units: str | None) -> Ground:
    """Go by `units`, failing that by the network's reference system, failing that by a guess."""
    bends = [point for edge in network.edges for point in edge.bends]
    points = np.array([*filter(None, network.positions), *bends], dtype=float)
    system = system_named(network.crs)
    if units is not None:
        spherical, why = units == "degrees", "as asked"
    elif system is not None:
        spherical, why = system.is_geographic, f"the reference system is {system.name!r}"
        why += _stretch(system)
    else:
        spherical, evidence = (
            (False, "the map is an editor's") if network.sketch else _guess(points)
        )
        unknown = "no" if network.crs is None else f"{show_value(network.crs)} is no known"
        other = "plane" if spherical else "degrees"
        why = f"a guess: {unknown} reference system, and {evidence}; --units {other} overrules it"
    crs = network.crs if system is None else _geojson_name(system)
    if system is not None and system.is_geographic != spherical:
        system = None
    if spherical:
        return _ellipsoid(points, system, why, crs)
    return Ground(system.axis_info[0].unit_name if system and system.axis_info else None, why, crs)


def system_named(name: str | None) -> CRS | None:
    if name is None or not _DEFINITION.search(name):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # old files say "+init=epsg:4326"
            return CRS.from_user_input(name)
    except (CRSError, ValueError):
        return None


def _stretch(system: CRS) -> str:
    """A warning for Mercator's projection, under any name. Its transverse and oblique forms are
    used only where they are nearly true."""
    while system.is_bound or system.is_compound:
        system = system.sub_crs_list[0] if system.is_compound else system.source_crs or CRS(4326)
    projection = system.coordinate_operation
    if projection is None or not _MERCATOR.match(projection.method_name):
        return ""
    values = {p.name: float(p.value) for p in projection.params}
    parallel = math.radians(values.get("Latitude of 1st standard parallel", 0))
    scale = values.get("Scale factor at natural origin", math.cos(parallel))
    verb = "exceed" if scale >= 1 else "differ from"
    return f", whose lengths {verb} those on the ground by a factor of {scale:.3g}/cos(latitude)"


def _geojson_name(system: CRS) -> str | None:
    if system.equals("OGC:CRS84", ignore_axis_order=True):
        return None  # what GeoJSON means by default
    code = system.to_authority(min_confidence=100)
    return f"urn:ogc:def:crs:{code[0]}::{code[1]}" if code else system.to_wkt()


def _guess(points: Floats) -> tuple[bool, str]:
    """Whether the points are longitude and latitude, and the evidence."""
    if (np.abs(points) > (180, 90)).any():
        evidence = "coordinates are out of range for degrees"
        if (np.abs(points) <= (90, 180)).all() and (points != np.round(points)).any():
            evidence += (
                " unless the latitude is first, in which case swap x and y (in a table, by "
                "--x-column and --y-column)"
            )
        return False, evidence
    if (points == np.round(points)).all():
        return False, "all coordinates are whole numbers"
    if (np.abs(points) <= _OPEN_SEA).all():
        return False, f"all coordinates are between -{_OPEN_SEA} and {_OPEN_SEA}"
    return True, "all coordinates are in range for degrees"


def _ellipsoid(points: Floats, system: CRS | None, why: str, crs: str | None) -> Ground:
    turn = round(math.tau / system.axis_info[0].unit_conversion_factor, 9) if system else 360.0
    outside = points[(np.abs(points) > (turn, turn / 4)).any(axis=1) | (points[:, 0] < -turn / 2)]
    if len(outside):
        raise InvalidInput(
            f"coordinates are longitude and latitude ({why}), but {show_point(outside[0])} is "
            "not on the globe; swap x and y, or pass --units plane"
        )
    return Ground("metre", why, crs, (system and system.get_geod()) or Geod(ellps="WGS84"), turn)
