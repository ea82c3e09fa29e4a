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
from .bends import Bends, bends_of
from .labels import Placer
from .paint import Paint
from .workspace import Workspace

_USUAL_SIZE, ROW = (720, 520), 28
_RING, _MOST_STRETCH = 1.3, 1.6
INK, PAPER, _DISK, _ON_COLOUR = "#222222", "#FFFFFF", "#A6A6A6", "#000000"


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
    via: Point | None = None  # the control point, if it bends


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


def picture_of(
    workspace: Workspace, paint: Paint | None, size: Point = _USUAL_SIZE, largest_radius: float = 19
) -> Picture:
    """The drawing within `size`, or less high if it is flat, with the paint's words round it."""
    paint = paint or Paint()
    picture = _drawing(workspace, paint, size, largest_radius)
    shapes, y = list(picture.shapes), picture.height
    for words in textwrap.wrap(paint.caption, int(size[0] / 9)):
        shapes.append(Label((20, y + 8), words, 16, centred=False))
        y += 0.8 * ROW
    if not paint.title:
        return Picture(shapes, size[0], y)
    title = Label((size[0] / 2, ROW), paint.title, 24)
    shapes = [title, *(moved(shape, 0, 1.6 * ROW) for shape in shapes)]
    return Picture(shapes, size[0], y + 1.6 * ROW)


def _drawing(workspace: Workspace, paint: Paint, size: Point, largest_radius: float) -> Picture:
    spots, unit, height = _fitted(workspace, size)
    radius = min(largest_radius, _radius(workspace, spots))
    shapes: list[Shape] = [
        Circle(spot, reach * unit, _DISK, _DISK, 0.07)
        for spot, reach in zip(
            spots, workspace.disks.radii if workspace.disks else (), strict=False
        )
    ]
    for members in workspace.planted:
        row = [spots[v] for v in members]
        ends = max(combinations(row, 2), key=lambda p: math.dist(*p), default=(row[0], row[0]))
        shapes.append(Line(ends[0], ends[1], _DISK, 3.8 * radius, 0.3, rounded=True))
    bends = bends_of(spots, workspace.arcs, radius)
    shapes += _bands(spots, bends, paint, radius)
    holds = workspace.instance.holds
    # An arrow ends on the ring round a client, so that the ring does not hide its head.
    outer = _RING * radius if paint.groups else radius
    for u, v in workspace.arcs:
        if u < v or u not in holds[v]:
            line = Line(spots[u], spots[v], INK, radius / 11, arrow=u not in holds[v])
            shapes.append(
                _trimmed(line, bends.get((u, v)), radius, outer if line.arrow else radius)
            )
    for link in paint.links:
        u, v = link.ends
        line = Line(spots[u], spots[v], link.color, radius / 5, 1, link.arrow, link.dashed)
        shapes.append(_trimmed(line, bends.get((u, v)), radius, outer))
    if spots:
        placer = Placer(spots, radius, workspace.arcs, bends, (size[0], height))
        shapes += _clients(workspace, spots, paint, radius, placer)
    x, y = 20.0, height + ROW / 2
    for key in paint.legend:
        indent = 28 if key.color else 0
        room = 9 * len(key.label) + indent + 16
        if x > 20 and x + room > size[0]:
            x, y = 20, y + ROW
        shapes += _tag((x + 11, y), 11, key.tag, key.color) if key.color else ()
        shapes.append(Label((x + indent, y), key.label, 16, centred=False))
        x += room
    return Picture(shapes, size[0], y + ROW if paint.legend else height)


def moved(shape: Shape, right: float, down: float) -> Shape:
    def shifted(point: Point) -> Point:
        return point[0] + right, point[1] + down

    if isinstance(shape, Line):
        via = shape.via and shifted(shape.via)
        return replace(shape, start=shifted(shape.start), end=shifted(shape.end), via=via)
    if isinstance(shape, Circle):
        return replace(shape, centre=shifted(shape.centre))
    return replace(shape, at=shifted(shape.at))


def _fitted(workspace: Workspace, size: Point) -> tuple[list[Point], float, float]:
    """The clients' spots, the pixels in a unit of the drawing, and the height that it takes."""
    points = np.array(workspace.positions or [(0, 0)], float) * [1, -1]
    whole_disks = workspace.disks and workspace.names and size == _USUAL_SIZE
    reach = np.array(workspace.disks.radii if workspace.disks and whole_disks else [0])[:, None]
    low, high = (points - reach).min(axis=0), (points + reach).max(axis=0)
    margin = 10 if whole_disks else min(40, size[1] / 12)
    room = (np.array(size) - 2 * margin) / np.maximum(high - low, 1e-9)
    unit = across = float(room.min())
    if size != _USUAL_SIZE and not workspace.disks and len(points) > 9:
        across = min(float(room[0]), _MOST_STRETCH * unit)  # A crowded panel needs all its width.
    height = float((high - low)[1] * unit + 2 * margin)
    placed = (points - (low + high) / 2) * [across, unit] + [size[0] / 2, height / 2]
    return [(x, y) for x, y in placed.tolist()][: len(workspace.names)], unit, height


def _radius(workspace: Workspace, spots: list[Point]) -> float:
    """As large as leaves the clients clear of each other and, in a small graph, of the links."""
    if len(set(spots)) < 2:
        return math.inf
    dots = shapely.points(spots)
    gaps = shapely.STRtree(dots).query_nearest(dots, exclusive=True, return_distance=True)[1]
    radius = float(np.median(gaps)) / 3
    if len(spots) <= LARGEST_CLEARED:
        to_client, to_link = nearest_gaps(np.array(spots), np.array(workspace.arcs, int))
        radius = min(radius, max(radius / 2, min(0.42 * to_client, to_link - 2)))
    return max(10 if len(spots) <= 20 else 3, radius)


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
        rings = groups[client][:2]
        for ring, group in reversed(list(enumerate(rings, 1))):
            yield Circle(spot, radius * (1 + (_RING - 1) * ring / len(rings)), group.color)
        yield Circle(spot, radius, paint.fills.get(client, PAPER), INK)
        if len(name) <= 3:
            size = radius * (0.85 if len(name) == 3 else 1.1)
            yield Label(spot, name, size, color=_ON_COLOUR if client in paint.fills else INK)
    for client, name in enumerate(workspace.names):
        for words in filter(None, [name if len(name) > 3 else "", paint.notes.get(client)]):
            if at := placer.place(client, (0.5 * radius * len(words), radius), needed=True):
                yield Label(at, words, radius * 0.85, backed=True)
    for client, mine in groups.items() if radius >= 7 else ():
        tags, across = [group for group in mine if group.tag][:4], 1.1 * radius
        if tags and (at := placer.place(client, (across * len(tags), across), needed=False)):
            for place, group in enumerate(tags):
                centre = at[0] + (place - (len(tags) - 1) / 2) * across, at[1]
                yield from _tag(centre, across / 2, group.tag, group.color)


def _trimmed(line: Line, via: Point | None, at_start: float, at_end: float) -> Line:
    """Bent towards `via`, and ending at those distances from its clients' centres."""
    middle = via or ((line.start[0] + line.end[0]) / 2, (line.start[1] + line.end[1]) / 2)

    def inwards(end: Point, length: float) -> Point:
        share = min(1, length / (math.dist(end, middle) or 1))
        return end[0] + (middle[0] - end[0]) * share, end[1] + (middle[1] - end[1]) * share

    return replace(
        line, start=inwards(line.start, at_start), end=inwards(line.end, at_end), via=via
    )


def _bands(spots: list[Point], bends: Bends, paint: Paint, radius: float) -> Iterator[Shape]:
    lanes = defaultdict(list)
    for group in paint.groups:
        for link in group.links:
            lanes[min(link), max(link)].append(group.color)
    for (u, v), colors in lanes.items():
        (x1, y1), (x2, y2), width = spots[u], spots[v], 1.1 * radius / len(colors)
        for lane, color in enumerate(colors):
            band = Line(spots[u], spots[v], color, width, 0.45, via=bends.get((u, v)))
            shift = (lane - (len(colors) - 1) / 2) * width / (math.dist(spots[u], spots[v]) or 1)
            yield moved(band, (y2 - y1) * shift, (x1 - x2) * shift)
