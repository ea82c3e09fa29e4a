"""Random points in a square, no two nearer than a given distance."""

import math
from collections import defaultdict
from itertools import product
from random import Random

from ..errors import InputError
from .disks import Point

_DARTS_PER_POINT = 40
_ROW_HEIGHT = math.sqrt(3) / 2


def side_for_degree(clients: int, degree: float, reach: float) -> float:
    """The side of a square in which uniform points have `degree` others within `reach`."""
    wanted = degree / max(1, clients - 1)
    low, high = 1e-3, math.sqrt(2)
    for _ in range(50):
        r = (low + high) / 2
        # The chance that two points of a unit square are within r, which is exact up to r = 1.
        chance = math.pi * r**2 - 8 * r**3 / 3 + r**4 / 2 if r <= 1 else 0.975 + 0.06 * (r - 1)
        low, high = (r, high) if chance < wanted else (low, r)
    return reach / high


def smallest_side(clients: int, gap: float) -> float:
    """A side on which `scatter` is sure to succeed."""
    return gap * (math.isqrt(max(0, clients - 1)) + 1e-6)


def scatter(clients: int, side: float, gap: float, random: Random) -> list[Point]:
    if not clients:
        return []
    points = _throw_darts(clients, side, gap, random) or _shake_lattice(clients, side, gap, random)
    if len(points) < clients:
        raise InputError(
            f"Found no way to place {clients} centres at least λ = {gap:g} apart in a square of "
            f"side {side:g}. Use fewer clients, a smaller λ, or a side of "
            f"{math.ceil(smallest_side(clients, gap) * 10) / 10:g} or more."
        )
    return points


def _throw_darts(clients: int, side: float, gap: float, random: Random) -> list[Point]:
    cells: dict[tuple[int, int], list[Point]] = defaultdict(list)
    points: list[Point] = []
    cell_size = max(gap, side / 1000)
    for _ in range(_DARTS_PER_POINT * clients):
        point = round(random.uniform(0, side), 3), round(random.uniform(0, side), 3)
        column, row = int(point[0] / cell_size), int(point[1] / cell_size)
        around = product(range(column - 1, column + 2), range(row - 1, row + 2))
        if all(math.dist(point, p) >= gap for cell in around for p in cells.get(cell, ())):
            cells[column, row].append(point)
            points.append(point)
            if len(points) == clients:
                return points
    return []


def _shake_lattice(clients: int, side: float, gap: float, random: Random) -> list[Point]:
    """Darts jam at about half of the densest packing. Past that, jiggle a lattice."""
    spacing = gap * (1 + 1e-9)
    # At λ = 2 only touching disks link, and only a square lattice touches exactly in floats.
    if gap < 2 and len(_triangular(side, spacing)) >= clients:
        while len(_triangular(side, spacing * 1.01)) >= clients and spacing < side:
            spacing *= 1.01
        sites, play = _triangular(side, spacing), max(0.0, (spacing - gap) / 2 - 1e-9)
    else:
        spacing = gap if gap == 2 else spacing
        across = [i * spacing for i in range(min(clients, int(side / spacing) + 1))]
        across = across[: math.isqrt(clients) + 2]
        sites, play = list(product(across, across)), 0.0
        if len(sites) < clients:
            sites = _triangular(side, gap * (1 + 1e-9))
    points = []
    for x, y in random.sample(sites, min(clients, len(sites))):
        angle, length = random.uniform(0, math.tau), play * math.sqrt(random.random())
        moved = x + length * math.cos(angle), y + length * math.sin(angle)
        points.append((min(side, max(0.0, moved[0])), min(side, max(0.0, moved[1]))))
    return points


def _triangular(side: float, spacing: float) -> list[Point]:
    return [
        ((column + row % 2 / 2) * spacing, row * spacing * _ROW_HEIGHT)
        for row in range(int(side / (spacing * _ROW_HEIGHT)) + 1)
        for column in range(math.floor(side / spacing - row % 2 / 2) + 1)
    ]
