"""A drawing and its paint as a list of circles, lines and labels."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely

from ..families.clearance import LARGEST_CLEARED, nearest_gaps
from ..families.disks import Point
from .labels import Placer
from .paint import Paint, color_of
from .workspace import Workspace

_USUAL_SIZE, _PANEL_SIZE, _ROW = (720, 520), (440, 320), 28
INK, PAPER, _DISK, _ON_COLOUR = "#222222", "#FFFFFF", "#2469C9", "#000000"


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
    rounded: bool = False


@dataclass(frozen=True)
class Label:
    at: Point
    text: str
    size: float
    centred: bool = True
    backed: bool = False  # with paper, where links may pass behind it
    color: str = INK


Shape = Circle | Line | Label


@dataclass(frozen=True)
class Picture:
    """In pixels, with y downwards."""

    shapes: Sequence[Shape]
    width: float
    height: float


@dataclass(frozen=True)
class Panel:
    title: str
    paint: Paint
    caption: str


def picture_of(workspace: Workspace, paint: Paint | None, size: Point = _USUAL_SIZE) -> Picture:
    """The drawing within `size`, or less high if it is flat, and its legend under that."""
    paint, (spots, unit, height) = paint or Paint(), _fitted(workspace, size)
    radius = _radius(workspace, spots)
    shapes: list[Shape] = [
        Circle(spot, reach * unit, _DISK, _DISK, 0.07)
        for spot, reach in zip(
            spots, workspace.disks.radii if workspace.disks else (), strict=False
        )
    ]
    for number, members in enumerate(workspace.planted):
        row = [spots[v] for v in members]
        ends = max(combinations(row, 2), key=lambda p: math.dist(*p), default=(row[0], row[0]))
        shapes.append(Line(ends[0], ends[1], color_of(number), 3.8 * radius, 0.45, rounded=True))
    shapes += _bands(spots, paint, radius)
    holds = workspace.instance.holds
    for u, v in workspace.arcs:
        if u < v or u not in holds[v]:
            ends = _trimmed(spots[u], spots[v], radius)
            shapes.append(Line(*ends, INK, radius / 11, arrow=u not in holds[v]))
    for link in paint.links:
        ends = _trimmed(spots[link.ends[0]], spots[link.ends[1]], radius)
        shapes.append(Line(*ends, link.color, radius / 5, arrow=link.arrow, dashed=link.dashed))
    if spots:
        placer = Placer(spots, radius, workspace.arcs, (size[0], height))
        shapes += _clients(workspace, spots, paint, radius, placer)
    x, y = 20.0, height + _ROW / 2
    for key in paint.legend:
        room = 9 * len(key.label) + 30 * bool(key.color) + 14
        if x > 20 and x + room > size[0]:
            x, y = 20, y + _ROW
        shapes += _tag((x + 11, y), 11, key.tag, key.color) if key.color else ()
        shapes.append(Label((x + 28 * bool(key.color), y), key.label, 16, centred=False))
        x += room
    return Picture(shapes, size[0], y + _ROW if paint.legend else height)


def panels_picture(workspace: Workspace, panels: Sequence[Panel]) -> Picture:
    """One drawing painted several ways, two to a row, each with its title and caption."""
    shapes, width, bottom = list[Shape](), _PANEL_SIZE[0], 0.0
    for number, panel in enumerate(panels):
        picture = picture_of(workspace, panel.paint, _PANEL_SIZE)
        x, y = number % 2 * width, number // 2 * (picture.height + 4 * _ROW) + 1.5 * _ROW
        shapes.append(Label((x + width / 2, y - _ROW / 2), panel.title, 24))
        shapes += (_moved(shape, x, y) for shape in picture.shapes)
        for row, words in enumerate(textwrap.wrap(panel.caption, 50)):
            shapes.append(Label((x + width / 2, y + picture.height + 8 + 20 * row), words, 16))
        bottom = y + picture.height + 2.5 * _ROW
    return Picture(shapes, 2 * width, bottom)


def _moved(shape: Shape, right: float, down: float) -> Shape:
    def moved(point: Point) -> Point:
        return point[0] + right, point[1] + down

    if isinstance(shape, Line):
        return replace(shape, start=moved(shape.start), end=moved(shape.end))
    if isinstance(shape, Circle):
        return replace(shape, centre=moved(shape.centre))
    return replace(shape, at=moved(shape.at))


def _fitted(workspace: Workspace, size: Point) -> tuple[list[Point], float, float]:
    """The clients' spots, the pixels in a unit of the drawing, and the height that it takes."""
    points = np.array(workspace.positions or [(0, 0)], float) * [1, -1]
    whole_disks = workspace.disks and workspace.names and size == _USUAL_SIZE
    reach = np.array(workspace.disks.radii if workspace.disks and whole_disks else [0])[:, None]
    low, high = (points - reach).min(axis=0), (points + reach).max(axis=0)
    margin = 10 if whole_disks else size[1] / 8
    unit = float(((np.array(size) - 2 * margin) / np.maximum(high - low, 1e-9)).min())
    height = float((high - low)[1] * unit + 2 * margin)
    placed = (points - (low + high) / 2) * unit + [size[0] / 2, height / 2]
    return [(x, y) for x, y in placed.tolist()][: len(workspace.names)], unit, height


def _radius(workspace: Workspace, spots: list[Point]) -> float:
    """As large as leaves the clients clear of each other and, in a small graph, of the links."""
    if len(set(spots)) < 2:
        return 19
    dots = shapely.points(spots)
    gaps = shapely.STRtree(dots).query_nearest(dots, exclusive=True, return_distance=True)[1]
    radius = float(np.median(gaps)) / 3
    if len(spots) <= LARGEST_CLEARED:
        to_client, to_link = nearest_gaps(np.array(spots), np.array(workspace.arcs, int))
        radius = min(radius, max(radius / 2, min(0.42 * to_client, to_link - 2)))
    return min(19, max(3, radius))


def _tag(centre: Point, radius: float, letters: str, color: str) -> list[Shape]:
    size = radius * (1.35 if len(letters) < 2 else 1)
    return [Circle(centre, radius, color), Label(centre, letters, size, color=_ON_COLOUR)]


def _clients(
    workspace: Workspace, spots: list[Point], paint: Paint, radius: float, placer: Placer
) -> Iterator[Shape]:
    groups = defaultdict(list)
    for group in paint.groups:
        for client in group.members:
            groups[client].append(group)
    for client, (name, spot) in enumerate(zip(workspace.names, spots, strict=True)):
        for ring, group in reversed(list(enumerate(groups[client][:2], 1))):
            yield Circle(spot, radius * (1 + 0.3 * ring / len(groups[client][:2])), group.color)
        yield Circle(spot, radius, paint.fills.get(client, PAPER), INK)
        if len(name) <= 3:
            size = radius * (0.85 if len(name) == 3 else 1.1)
            yield Label(spot, name, size, color=_ON_COLOUR if client in paint.fills else INK)
    for client, name in enumerate(workspace.names):
        for words in filter(None, [name * (len(name) > 3), paint.notes.get(client)]):
            if at := placer.place(client, (0.5 * radius * len(words), radius), needed=True):
                yield Label(at, words, radius * 0.85, backed=True)
    for client, mine in groups.items() if radius >= 7 else ():
        tags, across = [group for group in mine if group.tag][:4], 1.1 * radius
        if tags and (at := placer.place(client, (across * len(tags), across), needed=False)):
            for place, group in enumerate(tags):
                centre = at[0] + (place - (len(tags) - 1) / 2) * across, at[1]
                yield from _tag(centre, across / 2, group.tag, group.color)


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
