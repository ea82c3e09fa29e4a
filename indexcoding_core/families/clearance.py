"""Nudging a drawing until no client touches another, or a link that it does not join.

Lengths here are the pixels of a laptop's canvas, whose shape the drawing is fitted to.
"""

import math
from typing import Any

import numpy as np

CANVAS = np.array([620.0, 470.0])
LARGEST_CLEARED = 60
_CLIENT_GAP, _LINK_GAP, _WIDE_LINK_GAP = 30.0, 15.0, 30.0
_ROUNDS = 160


def fitted(points: Any, stretch: bool = False) -> Any:
    """Centred and scaled to the canvas. `stretch` fills it both ways, which adds no crossing."""
    low, high = points.min(axis=0), points.max(axis=0)
    scales = CANVAS / np.maximum(high - low, 1e-9)
    return (points - (low + high) / 2) * np.minimum(scales, scales.min() * (4 if stretch else 1))


def nearest_gaps(points: Any, ends: Any) -> tuple[float, float]:
    """The least distance between two clients, and from a client to a link that it does not join."""
    gaps = np.linalg.norm(points[:, None] - points, axis=2) + 1e9 * np.eye(len(points))
    return float(gaps.min()), float(_from_links(points, ends.reshape(-1, 2))[1].min(initial=1e9))


def faults(points: Any, ends: Any) -> int:
    """How many clients touch another, and how many links run through a client."""
    gaps = np.linalg.norm(points[:, None] - points, axis=2) + _CLIENT_GAP * np.eye(len(points))
    through = (_from_links(points, ends)[1] < _LINK_GAP).any(axis=0)
    return int((gaps < _CLIENT_GAP).any(axis=0).sum() + through.sum())


def cleared(points: Any, ends: Any, keep_crossings: bool, anchored: bool = False) -> Any:
    """The least faulty drawing met while clients push each other and the links away.

    With `keep_crossings`, no move is longer than a third of the gap that it could close, so no
    client ever passes over a link. `anchored` clients stay near where they start.
    """
    size, start = len(points), points
    spacing = 34.0 if anchored else min(130.0, 0.9 * math.sqrt(CANVAS.prod() / size))
    reach = _WIDE_LINK_GAP if keep_crossings else _LINK_GAP + 4
    touches = np.eye(size)[ends.T]
    best, fewest, random = points, faults(points, ends), np.random.default_rng(0)
    for turn in range(1, _ROUNDS + 1):
        away, gaps, along = _from_links(points, ends)
        pushes = away * (np.maximum(0, reach - gaps) / np.maximum(gaps, 1e-6))[..., None]
        moves = pushes.sum(axis=1)
        for touch, share in zip(touches, (1 - along, along), strict=True):
            moves -= touch.T @ (pushes * share[..., None]).sum(axis=0)
        apart = points[:, None] - points + random.normal(0, 0.01, (size, size, 2))
        lengths = np.linalg.norm(apart, axis=2) + spacing * np.eye(size)
        moves += 0.3 * (apart * (np.maximum(0, spacing - lengths) / lengths)[..., None]).sum(axis=1)
        moves = 0.4 * (moves + (0.05 * (start - points) if anchored else 0))
        most = np.full(size, 12.0)
        if keep_crossings and len(ends):
            of_links = (touches.sum(axis=0) > 0).T * (1 / np.maximum(gaps.min(axis=0), 1e-9))
            room = np.minimum(gaps.min(axis=1), 1 / np.maximum(of_links.max(axis=1), 1e-9))
            most = np.minimum(most, room / 3)
        moves *= np.minimum(1, most / np.maximum(np.linalg.norm(moves, axis=1), 1e-9))[:, None]
        points = (points + moves).clip(-CANVAS / 2, CANVAS / 2)
        if turn % 20 == 0:
            points = fitted(points, stretch=True)
            if (found := faults(points, ends)) <= fewest:
                best, fewest = points, found
            if not fewest and turn >= 60:
                break
    return best


def _from_links(points: Any, ends: Any) -> tuple[Any, Any, Any]:
    """For each client and link: the vector from the link's nearest point, its length, and how far
    along the link that point is. A link's own ends count as far from it."""
    start = points[ends[:, 0]]
    line, offset = points[ends[:, 1]] - start, points[:, None] - start
    along = ((offset * line).sum(axis=2) / np.maximum((line**2).sum(axis=1), 1e-12)).clip(0, 1)
    away = offset - along[..., None] * line
    gaps = np.sqrt((away**2).sum(axis=2))
    gaps[ends.T, np.arange(len(ends))] = 1e9
    return away, gaps, along
