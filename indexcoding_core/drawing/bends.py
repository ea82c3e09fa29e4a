"""A link that would pass behind another client bends round it, or it would look like two links.

assets/canvas/bends.js follows the same rule on the canvas.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np
import shapely

from ..families.disks import Point

_MOST_CLIENTS, _MOST_ARCS = 60, 400  # beyond which there is rarely room, and the search is slow
_ROUNDNESS = (0.1, -0.1, 0.16, -0.16, 0.24, -0.24, 0.34, -0.34, 0.46, -0.46)
_ALONG = np.linspace(0, 1, 13)[:, None]

Bends = dict[tuple[int, int], Point]


def bends_of(spots: Sequence[Point], arcs: Sequence[tuple[int, int]], radius: float) -> Bends:
    """The control point of the least bend that clears every other client, under both its arcs."""
    bends: Bends = {}
    if not 2 < len(spots) <= _MOST_CLIENTS or len(arcs) > _MOST_ARCS:
        return bends
    dots = shapely.points(spots)
    for u, v in arcs:
        others, start, end = np.delete(dots, [u, v]), spots[u], spots[v]
        if (u, v) in bends or _gap([start, end], others) > radius + 2:
            continue
        for roundness in _ROUNDNESS:
            via = _control_point(start, end, roundness)
            curve = (1 - _ALONG) ** 2 * start + 2 * _ALONG * (1 - _ALONG) * via + _ALONG**2 * end
            if _gap(curve.tolist(), others) > 1.3 * radius + 3:
                bends[u, v] = bends[v, u] = via
                break
    return bends


def _gap(path: Sequence[Point], dots: np.ndarray) -> float:
    return float(shapely.distance(shapely.LineString(path), dots).min())


def _control_point(start: Point, end: Point, roundness: float) -> Point:
    turn = cmath.rect((1 + abs(roundness)) / 2, -roundness * math.pi / 2)
    via = complex(*start) + (complex(*end) - complex(*start)) * turn
    return via.real, via.imag
