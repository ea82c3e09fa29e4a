"""A drawing and its paint as a list of circles, lines and labels."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ..families.disks import Point
from .paint import Paint
from .workspace import Workspace

WIDTH, _HEIGHT, _MARGIN, _LEGEND_ROW = 720, 520, 60, 28
INK, PAPER, _DISK = "#222222", "#FFFFFF", "#2469C9"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    fill: str
    outline: str = ""
    opacity: float = 1


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point
    color: str
    width: float
    opacity: float = 1
    arrow: bool = False
    dashed: bool = False


@dataclass(frozen=True)
class Label:
    at: Point
    text: str
    size: float
    centred: bool = True
    backed: bool = False  # with paper, where links may pass behind it


Shape = Circle | Line | Label


def shapes_of(workspace: Workspace, paint: Paint) -> tuple[list[Shape], float]:
    """In pixels with y downwards, and the picture's height."""
    points = np.array(workspace.positions or [(0, 0)], float) * [1, -1]
    reach = np.array(workspace.disks.radii if workspace.disks and workspace.names else [0])[:, None]
    low, high = (points - reach).min(axis=0), (points + reach).max(axis=0)
    unit = float(((np.array([WIDTH, _HEIGHT]) - 2 * _MARGIN) / np.maximum(high - low, 1e-9)).min())
    height = float((high - low)[1] * unit + 2 * _MARGIN)
    placed = (points - (low + high) / 2) * unit + [WIDTH / 2, height / 2]
    spots: list[Point] = [(x, y) for x, y in placed.tolist()][: len(workspace.names)]
    dots = shapely.points(placed)
    gaps = shapely.STRtree(dots).query_nearest(dots, exclusive=True, return_distance=True)[1]
    radius = float(np.clip(np.median(gaps) / 3, 3, 19)) if len(gaps) else 19.0

    shapes: list[Shape] = []
    for spot, size in zip(spots, workspace.disks.radii if workspace.disks else (), strict=False):
        shapes.append(Circle(spot, size * unit, _DISK, _DISK, 0.07))
    shapes += _bands(spots, paint, radius)
    holds = workspace.instance.holds
    for u, v in workspace.arcs:
        if u < v or u not in holds[v]:
            shapes.append(
                Line(
                    *_trimmed(spots[u], spots[v], radius),
                    INK,
                    radius / 11,
                    arrow=u not in holds[v],
                )
            )
    for link in paint.links:
        ends = _trimmed(spots[link.ends[0]], spots[link.ends[1]], radius)
        shapes.append(Line(*ends, link.color, radius / 5, arrow=link.arrow, dashed=link.dashed))
    shapes += _clients(workspace, spots, paint, radius)
    x, y = 20.0, height
    for key in paint.legend:
        room = 9 * len(key.label) + 30 * bool(key.color) + 14
        if x > 20 and x + room > WIDTH:
            x, y = 20, y + _LEGEND_ROW
        if key.color:
            shapes += [Circle((x + 11, y), 11, key.color), Label((x + 11, y), key.tag, 14)]
        shapes.append(Label((x + 28 * bool(key.color), y), key.label, 16, centred=False))
        x += room
    return shapes, y + _LEGEND_ROW * bool(paint.legend)


def _trimmed(start: Point, end: Point, by: float) -> tuple[Point, Point]:
    share = min(0.5, (by + 1) / (math.dist(start, end) or 1))
    dx, dy = (end[0] - start[0]) * share, (end[1] - start[1]) * share
    return (start[0] + dx, start[1] + dy), (end[0] - dx, end[1] - dy)


def _bands(spots: list[Point], paint: Paint, radius: float) -> Iterator[Line]:
    lanes = defaultdict(list)
    for group in paint.groups:
        for link in group.links:
            lanes[min(link), max(link)].append(group.color)
    for (u, v), colors in lanes.items():
        (x1, y1), (x2, y2), width = spots[u], spots[v], 1.1 * radius / len(colors)
        for lane, color in enumerate(colors):
            shift = (lane - (len(colors) - 1) / 2) * width / (math.dist(spots[u], spots[v]) or 1)
            dx, dy = (y2 - y1) * shift, (x1 - x2) * shift
            yield Line((x1 + dx, y1 + dy), (x2 + dx, y2 + dy), color, width, 0.45)


def _clients(
    workspace: Workspace, spots: list[Point], paint: Paint, radius: float
) -> Iterator[Shape]:
    groups = defaultdict(list)
    for group in paint.groups:
        for client in group.members:
            groups[client].append(group)
    for client, (name, (x, y)) in enumerate(zip(workspace.names, spots, strict=True)):
        mine, inside = groups[client], len(name) <= 3
        if mine:
            yield Circle((x, y), radius * 1.3, mine[0].color)
        yield Circle((x, y), radius, paint.fills.get(client, PAPER), INK)
        if inside:
            yield Label((x, y), name, radius * (0.85 if len(name) == 3 else 1.1))
        for row, words in enumerate(
            filter(None, ["" if inside else name, paint.notes.get(client)])
        ):
            yield Label((x, y + radius * (1.9 + row)), words, radius * 0.85, backed=True)
        tags = [group for group in mine if group.tag]
        # The tags fan out on the side away from the client's links.
        around = [spots[v] for v in workspace.instance.made_two_way.holds[client]] or [(x, y + 1)]
        away = math.atan2(sum(y - b for _, b in around) - 1, sum(x - a for a, _ in around))
        away = away if inside and client not in paint.notes else -math.pi / 2
        for place, group in enumerate(tags):
            angle = away + (place - (len(tags) - 1) / 2) * min(0.6, math.tau / len(tags))
            spot = x + 1.85 * radius * math.cos(angle), y + 1.85 * radius * math.sin(angle)
            yield from (
                Circle(spot, radius * 0.52, group.color),
                Label(spot, group.tag, radius * 0.7),
            )
