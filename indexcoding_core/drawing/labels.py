"""Where a client's tags and words go, covering nothing and nearest to their own client.

assets/canvas/labels.js follows the same rule on the canvas.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..families.disks import Point
from .bends import Bends

# Up first, then round both sides to down.
_ANGLES = np.array([0, *(s * k for k in range(1, 8) for s in (1, -1)), 8]) * math.pi / 8
_CLEARLY_NEARER = 1.25


class Placer:
    """Lengths are pixels, with y downwards. What is placed becomes an obstacle in its turn."""

    def __init__(
        self,
        spots: Sequence[Point],
        radius: float,
        arcs: Sequence[tuple[int, int]],
        bends: Bends,
        frame: Point,
    ) -> None:
        self._spots, self._radius, self._frame = np.array(spots), radius, np.array(frame)
        self._links: dict[int, list[Any]] = {client: [] for client in range(len(spots))}
        circles: list[Any] = [(*spot, 1.3 * radius) for spot in spots]
        present = set(arcs)
        for holder, message in arcs:
            ends = self._spots[[holder, message]]
            lines = bends.get((holder, message), ends.mean(axis=0)) - ends
            leaving, towards = (line / (math.hypot(*line) or 1) for line in lines)
            self._links[message].append(towards)
            self._links[holder].append(leaving)
            if (message, holder) not in present:
                circles.append((*(self._spots[message] + 1.5 * radius * towards), 0.6 * radius))
        self._circles, self._boxes = np.array(circles), np.zeros((0, 4))

    def place(self, client: int, size: Point, needed: bool) -> Point | None:
        """The centre of a box beside the client. None if there is no room, unless `needed`."""
        half, spot = np.array(size) / 2, self._spots[client]
        ways = np.tile(np.column_stack([np.sin(_ANGLES), -np.cos(_ANGLES)]), (2, 1))
        out = np.repeat([1.35, 1.9], len(_ANGLES)) * self._radius
        centres = spot + ways * out[:, None] + half * (1.5 * ways).clip(-1, 1)
        near = self._circles[
            np.abs(self._circles[:, :2] - spot).max(axis=1) < 5 * self._radius + size[0]
        ]
        gaps = np.maximum(0, np.abs(centres[:, None] - near[:, :2]) - half)
        covered = (np.linalg.norm(gaps, axis=2) < near[:, 2]).sum(axis=1)
        overlaps = np.abs(centres[:, None] - self._boxes[:, :2]) < half + self._boxes[:, 2:]
        covered += overlaps.all(axis=2).sum(axis=1)
        covered += ((centres < half) | (centres > self._frame - half)).any(axis=1)
        covered += self._strays(client, centres, max(0.0, half[0] - half[1]))
        crowding = (ways @ np.array(self._links[client] or [(0, 0)]).T).max(axis=1).clip(0.4)
        best = int((10 * covered + crowding + out / self._radius).round(2).argmin())
        if covered[best] and not needed:
            return None
        self._boxes = np.vstack([self._boxes, [*centres[best], *half]])
        return float(centres[best, 0]), float(centres[best, 1])

    def _strays(self, client: int, centres: Any, reach: float) -> Any:
        """For each box, whether an end of it is about as near to another client as to its own."""
        ends = centres[:, None] + np.array([[-reach, 0], [reach, 0]])
        gaps = np.linalg.norm(ends[:, :, None] - self._spots, axis=3)
        own = gaps[:, :, client].copy()
        gaps[:, :, client] = np.inf
        return (gaps.min(axis=2) < _CLEARLY_NEARER * own).any(axis=1)
