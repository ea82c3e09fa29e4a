"""Random members of each family. Nodes are numbered from 0, and `degree` is a target mean."""

import math
from collections.abc import Sequence
from itertools import combinations
from random import Random
from typing import Any

import networkx as nx
import shapely

from ..base.limits import check_size
from ..errors import InputError
from ..instance import DiGraph, Graph
from .disks import DiskKind, Disks, Point, check_precision
from .layout import on_a_circle, spread_out
from .scatter import scatter, side_for_degree, smallest_side


def placed(graph: Graph, points: Sequence[Point]) -> Graph:
    nx.set_node_attributes(graph, dict(zip(graph, points, strict=True)), "pos")
    return graph


def planar(random: Random, clients: int, degree: float) -> Graph:
    """A thinned Delaunay triangulation, so the drawing has no crossings."""
    points = scatter(clients, 2 * math.sqrt(clients), 1.4, random)
    index = {point: i for i, point in enumerate(points)}
    graph: Graph = nx.empty_graph(clients)
    if clients == 2:
        graph.add_edge(0, 1)
    elif clients > 2:
        lines = shapely.delaunay_triangles(shapely.MultiPoint(points), only_edges=True)
        ends = [index[x, y] for x, y in shapely.get_coordinates(lines).tolist()]
        graph.add_edges_from(sorted(zip(ends[::2], ends[1::2], strict=True)))
    return placed(_thinned(graph, degree, random), points)


def outerplanar(random: Random, clients: int, degree: float) -> Graph:
    """A thinned random triangulation of a polygon."""
    graph: Graph = nx.cycle_graph(clients) if clients > 2 else nx.path_graph(clients)
    spans = [(0, clients - 1)]
    while spans:
        first, last = spans.pop()
        if last - first > 1:
            apex = random.randrange(first + 1, last)
            graph.add_edges_from([(first, apex), (apex, last)])
            spans += [(first, apex), (apex, last)]
    return placed(_thinned(graph, degree, random), on_a_circle(clients))


def k_colorable(random: Random, clients: int, degree: float, colors: int) -> Graph:
    """Equal colour classes, each on its own arc of a circle, linked only to other classes."""
    color = [v * min(colors, clients) // clients for v in range(clients)]
    graph: Graph = nx.empty_graph(clients)
    nx.set_node_attributes(graph, dict(enumerate(color)), "color")
    possible = math.comb(clients, 2) - sum(math.comb(color.count(c), 2) for c in set(color))
    wanted = min(possible, round(degree * clients / 2))
    check_size(arcs=2 * wanted)
    links: set[tuple[int, int]] = set()
    if 2 * wanted > possible:
        pairs = [(u, v) for u, v in combinations(range(clients), 2) if color[u] != color[v]]
        links.update(random.sample(pairs, wanted) if wanted else [])
    while len(links) < wanted:
        u, v = sorted(random.sample(range(clients), 2))
        if color[u] != color[v]:
            links.add((u, v))
    graph.add_edges_from(sorted(links))
    return placed(graph, on_a_circle(clients))


def directed(random: Random, clients: int, degree: float) -> Graph:
    """G(n, p): each arc is there independently."""
    chance = min(1.0, degree / max(1, clients - 1))
    check_size(arcs=round(chance * clients * (clients - 1)))
    graph = nx.fast_gnp_random_graph(clients, chance, seed=random, directed=True)
    return placed(graph, spread_out(graph))


def disks(
    kind: DiskKind,
    random: Random,
    clients: int,
    degree: float,
    side: float | None,
    precision: float = 0.0,
    spacing: float | None = None,
) -> Graph:
    """Centres uniform in a square, whose side is chosen to give about `degree` if it is None."""
    if kind is DiskKind.PRECISION:
        check_precision(precision)
    gap = spacing or precision
    if side is None:
        # Keeping clients apart takes the nearest pairs away, so the square shrinks to make up.
        crowding = 1 + (spacing or 0) ** 2 / 5
        side = max(side_for_degree(clients, degree * crowding, 2), smallest_side(clients, gap))
    elif side <= 0:
        raise InputError(f"The side of the square must be above 0, not {side!r}.")
    centres = scatter(clients, side, gap, random)
    least, most = {DiskKind.GENERAL: (0.5, 1.5), DiskKind.RANGES: (1, 3)}.get(kind, (1, 1))
    radii = tuple(round(random.uniform(least, most), 2) for _ in centres)
    graph: DiGraph = nx.empty_graph(clients, nx.DiGraph)
    graph.add_edges_from(Disks(kind, radii, precision).arcs(centres))
    nx.set_node_attributes(graph, dict(enumerate(radii)), "radius")
    return placed(graph, centres)


def _thinned(graph: Graph, degree: float, random: Random) -> Graph:
    """Drop links down to the target, those of a spanning tree last."""
    links = list(graph.edges)
    random.shuffle(links)
    joined: Any = nx.utils.UnionFind()
    tree: list[tuple[int, int]] = []
    spare: list[tuple[int, int]] = []
    for u, v in links:
        (spare if joined[u] == joined[v] else tree).append((u, v))
        joined.union(u, v)
    graph.remove_edges_from((tree + spare)[round(degree * len(graph) / 2) :])
    return graph
