"""Point lists, which become disk graphs."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ....base.limits import check_size
from ....errors import InputError
from ....families.disks import DiskKind, Disks, Point
from ..lists.names import is_number
from ..reading import Reading
from .cells import Row, Table, counts_up, with_point, without_total
from .headings import columns_named, possible_headers

_EARTH_RADIUS = 6_371_008.8  # metres
_SUFFIX = "(location|loc|coord|coordinate|pos|position|m|km|deg|dd)?"
_ROLES = {
    "x": rf"(pos|coord)?x{_SUFFIX}|easting",
    "y": rf"(pos|coord)?y{_SUFFIX}|northing",
    "latitude": rf"lat(itude)?{_SUFFIX}",
    "longitude": rf"(lon|lng|long|longitude){_SUFFIX}",
    "z": rf"(pos|coord)?z{_SUFFIX}",
    "radius": rf"r|rad|radius{_SUFFIX}",
    "range": rf"range{_SUFFIX}",
}


class Columns(NamedTuple):
    head: Row
    roles: dict[str, int]
    name_choices: list[int]


def find_columns(table: Table) -> Columns | None:
    """The columns of a header that names x and y, or latitude and longitude."""
    for row in possible_headers(table):
        roles = {role: c for role, name in _ROLES.items() for c in columns_named(row, name)[:1]}
        later = [other for other in table.filled_rows[:20] if other.line > row.line]
        for first, second in (("latitude", "longitude"), ("x", "y")):
            is_named = first in roles and second in roles
            if is_named and (not later or any(is_number(r.cell(roles[first])) for r in later)):
                named = [*columns_named(row, ".*id|id.*|.*(name|label|client|node).*"), 0]
                return Columns(row, roles, [c for c in named if c not in roles.values()])
    return None


def guess_columns(table: Table, header: bool | None, chosen: bool) -> Columns:
    """x y, name x y, x y radius, or name x y radius."""
    rows = table.filled_rows
    skip = header or (header is None and not is_number(rows[0].filled[-1]) and len(rows) > 1)
    head, rows = (rows[0], rows[1:]) if skip else (Row(0, []), rows)
    width, firsts = max((len(row.filled) for row in rows), default=2), [row.cell(0) for row in rows]
    named = width == 4 or (width == 3 and (counts_up(firsts) or not all(map(is_number, firsts))))
    if not 2 <= width <= 4:
        raise InputError("Give this point list a header that names its columns x and y.")
    if width - named == 3 and not chosen:
        raise InputError(
            f"Line {rows[0].line} has three numbers, and it is unclear which are x and y. Add a "
            "header such as id,x,y or x,y,radius."
        )
    roles = dict(zip(("x", "y", "radius"), range(named, width), strict=False))
    return Columns(head, roles, [0] if named else [])


def read_points(table: Table, columns: Columns, link_range: float | None) -> Reading:
    """Clients linked within `link_range`, or by their own radii, scaled to disks of radius 1."""
    roles, notes = columns.roles, list[str]()
    rows = without_total([row for row in table.filled_rows if row.line > columns.head.line], notes)
    if len(rows) > 1 and not any(re.search(r"\d", rows[0].cell(c)) for c in roles.values()):
        notes.append(f"skipped line {rows.pop(0).line}, which has no numbers")
    check_size(clients=len(rows))
    if "z" in roles and len({row.cell(roles["z"]) for row in rows}) > 1:
        raise InputError("These points differ in z, and disks lie in a plane. Remove that column.")
    geographic = "latitude" in roles and "longitude" in roles
    own = next((role for role in ("radius", "range") if role in roles), None)
    if link_range is None and own is None:
        unit = "in metres" if geographic else "in the units of x and y"
        raise InputError(
            f"This is a point list. Give a link range, {unit}: clients within it are linked."
        )
    if link_range is not None and not 0 < link_range < math.inf:
        raise InputError(f"The link range must be above 0, not {link_range!r}.")

    def numbers(role: str) -> list[Decimal]:
        return [_number(row, roles[role], role) for row in rows]

    kind, radii = DiskKind.UNIT, [Decimal(str(link_range or 2)) / 2] * len(rows)
    reading = Reading("latitude and longitude" if geographic else "points", notes=notes)
    if link_range is None and own is not None:
        kind, radii = DiskKind.GENERAL if own == "radius" else DiskKind.RANGES, numbers(own)
        reading.notes.append(f"each with its own {own}")
    else:
        reading.notes.append(f"linked within {link_range:g}{' m' if geographic else ''}")
        if own:
            reading.notes.append(f"ignoring {own}")
    if not rows:
        return reading
    # Scaled exactly, so that a typical disk has radius 1 and disks that touch still do.
    unit_length = sorted(radii)[len(radii) // 2]
    if geographic:
        places = np.radians(np.array([numbers("latitude"), numbers("longitude")], float))
        xs, ys = (list(map(Decimal, axis.tolist())) for axis in _projected(places))
    else:
        xs, ys = numbers("x"), numbers("y")
    centres: list[Point] = [
        (float((x - xs[0]) / unit_length), float((y - ys[0]) / unit_length))
        for x, y in zip(xs, ys, strict=True)
    ]
    disks = Disks(kind, tuple(float(radius / unit_length) for radius in radii))
    if not np.abs(centres).max() < 1e11:
        raise InputError("The points are too far apart for so small a range.")
    disks.check(centres)
    names, arcs = _names(rows, columns.name_choices), disks.arcs(centres)
    if geographic and arcs != (true := _on_the_globe(places, np.array(radii, float), kind)):
        arcs = true
        reading.notes.append(
            "too wide for a flat map, so links follow the globe and there are no disks"
        )
    else:
        reading.attributes["family"] = kind.value
    for name, centre, radius in zip(names, centres, disks.radii, strict=True):
        reading.add_client(name, pos=centre, radius=radius)
    for holder, message in arcs:
        reading.add_link(names[holder], names[message])
    return reading


def _number(row: Row, column: int, role: str) -> Decimal:
    cell = row.cell(column)
    value = Decimal(with_point(cell)) if is_number(cell) else None
    most = {"latitude": 90, "longitude": 360}.get(role, 10**15)
    least = Decimal("1e-15") if role in ("radius", "range") else -most
    if value is None or not least <= value <= most:
        raise InputError(f"Line {row.line}: {cell[:30]!r} is not a possible {role}.")
    return value


def _names(rows: Sequence[Row], choices: Sequence[int]) -> list[str]:
    for column in choices:
        names = [row.cell(column) for row in rows]
        if all(names) and len(set(names)) == len(names):
            return names
    return [str(number + 1) for number in range(len(rows))]


def _distances(lat: float, lon: float, places: np.ndarray) -> np.ndarray:
    """Metres along great circles. `places` is a row of latitudes over one of longitudes."""
    latitudes, longitudes = places
    across = np.cos(lat) * np.cos(latitudes) * np.sin((longitudes - lon) / 2) ** 2
    haversines = np.clip(np.sin((latitudes - lat) / 2) ** 2 + across, 0, 1)
    return np.asarray(_EARTH_RADIUS * 2 * np.arcsin(np.sqrt(haversines)))


def _projected(places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Metres east and north of the middle, keeping distances from it true."""
    latitudes, longitudes = places
    lat, lon = float(latitudes.mean()), float(np.angle(np.exp(1j * longitudes).sum()))
    turn, distance = longitudes - lon, _distances(lat, lon, places)
    north = np.cos(lat) * np.sin(latitudes) - np.sin(lat) * np.cos(latitudes) * np.cos(turn)
    bearing = np.arctan2(np.sin(turn) * np.cos(latitudes), north)
    return distance * np.sin(bearing), distance * np.cos(bearing)


def _on_the_globe(places: np.ndarray, radii: np.ndarray, kind: DiskKind) -> list[tuple[int, int]]:
    arcs: list[tuple[int, int]] = []
    for v, (lat, lon) in enumerate(places.T):
        reach = radii + (0 if kind is DiskKind.RANGES else radii[v])
        near = np.flatnonzero(_distances(lat, lon, places) <= reach)
        arcs += ((v, u) for u in near.tolist() if u != v)
        check_size(arcs=len(arcs))
    return arcs
