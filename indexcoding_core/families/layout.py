"""Where to draw the clients. Linked clients end up about 2 units apart."""

import math
from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np
import shapely

from ..instance import Graph
from .disks import Point

_SPACING = 2.0
_LARGEST_BY_STRESS, _LARGEST_BY_FORCES, _LARGEST_UNTANGLED = 60, 499, 120
_UNTANGLING_MOVES = 2500


def on_a_circle(clients: int) -> list[Point]:
    """Clockwise from the top."""
    radius = max(_SPACING * 0.8, _SPACING * clients / math.tau)
    turns = np.arange(clients) * math.tau / max(1, clients)
    return _points(radius * np.column_stack([np.sin(turns), np.cos(turns)]), places=6)


def spread_out(graph: Graph) -> list[Point]:
    """A layout for any graph, in the order of its nodes."""
    links = _plain(graph)
    size = len(links)
    if size <= 3 or size > _LARGEST_BY_FORCES or not links.edges or nx.density(links) > 0.5:
        return on_a_circle(size)
    if size <= _LARGEST_BY_STRESS:
        hops = dict(nx.shortest_path_length(links))
        apart = 1 + max(max(row.values()) for row in hops.values())
        distances = {u: {v: hops[u].get(v, apart) for v in links} for u in links}
        found = nx.kamada_kawai_layout(links, dist=distances)
    else:
        found = nx.spring_layout(links, seed=0)
    points = np.array([found[v] for v in links]) * _SPACING * math.sqrt(size) / 1.6
    # Clients with the same neighbours can land on one spot.
    gaps = np.linalg.norm(points[:, None] - points, axis=2) + np.eye(size)
    crowded = size <= _LARGEST_BY_STRESS and gaps.min() < 0.25
    return on_a_circle(size) if crowded else _points(points)


def tidy(graph: Graph) -> list[Point]:
    """Like `spread_out`, but a planar graph gets no crossings."""
    links, points = _plain(graph), spread_out(graph)
    if not has_crossings(points, list(links.edges)) or not nx.is_planar(links):
        return points
    embedding: Any = nx.check_planarity(links)[1]
    grid = nx.combinatorial_embedding_to_pos(embedding)
    start = np.array([grid[v] for v in links], dtype=float) * [1, 1.75]
    if len(links) > _LARGEST_UNTANGLED:
        return _points(start)
    return _points(_relaxed(start * 2 / math.sqrt(len(links)), links), places=6)


def has_crossings(points: Sequence[Point], links: Sequence[tuple[int, int]]) -> bool:
    return not shapely.MultiLineString([(points[u], points[v]) for u, v in links]).is_simple


def _relaxed(points: Any, links: Graph) -> Any:
    """Even out a crossing-free drawing, one client at a time, never making a crossing."""
    ends, random = np.array(links.edges), np.random.default_rng(0)

    def strain(v: int, spots: Any) -> Any:
        others = np.delete(points, v, axis=0)
        mine, far = list(links[v]), ends[(ends != v).all(axis=1)]
        gaps = ((spots[:, None] - others) ** 2).sum(axis=2)
        lengths = ((spots[:, None] - points[mine]) ** 2).sum(axis=2)
        to_lines = _squared_gap(spots[:, None], points[far[:, 0]], points[far[:, 1]])
        pull = 0.25 * lengths.sum(axis=1) + 0.02 * ((spots - others.mean(axis=0)) ** 2).sum(axis=1)
        total = pull + (4 / (gaps + 1e-9)).sum(axis=1) + (0.5 / (to_lines + 1e-9)).sum(axis=1)
        for u in mine:
            grazes = _squared_gap(others[None], spots[:, None], points[u])
            total += np.delete(0.5 / (grazes + 1e-9), u - (u > v), axis=1).sum(axis=1)
            apart = far[(far != u).all(axis=1)]
            blocked = _cross(spots[:, None], points[u], points[apart[:, 0]], points[apart[:, 1]])
            total[blocked.any(axis=1)] = np.inf
        return total

    for move in range(min(_UNTANGLING_MOVES, 80 * len(points))):
        v = move % len(points)
        steps = random.normal(size=(12, 2)) * random.choice([0.05, 0.3, 1.0], size=(12, 1))
        spots = points[v] + np.vstack([[0, 0], steps])
        points[v] = spots[strain(v, spots).argmin()]
    return points


def _squared_gap(point: Any, start: Any, end: Any) -> Any:
    along, offset = end - start, point - start
    share = ((offset * along).sum(axis=-1) / (along**2).sum(axis=-1)).clip(0, 1)
    return ((offset - share[..., None] * along) ** 2).sum(axis=-1)


def _cross(a: Any, b: Any, c: Any, d: Any) -> Any:
    def turn(p: Any, q: Any, r: Any) -> Any:
        return (q - p)[..., 0] * (r - p)[..., 1] - (q - p)[..., 1] * (r - p)[..., 0]

    return (turn(a, b, c) * turn(a, b, d) < 0) & (turn(c, d, a) * turn(c, d, b) < 0)


def _plain(graph: Graph) -> Graph:
    index = {node: i for i, node in enumerate(graph)}
    links: Graph = nx.empty_graph(len(index))
    links.add_edges_from((index[u], index[v]) for u, v in graph.edges() if u != v)
    return links


def _points(array: Any, places: int = 3) -> list[Point]:
    return [(x, y) for x, y in array.round(places).tolist()]
