"""Graphs with a name and a size. Nothing here is random."""

import math
from collections.abc import Sequence
from itertools import combinations
from numbers import Integral
from random import Random

import networkx as nx

from ..base.limits import check_size
from ..base.number_text import letter_of
from ..errors import InputError
from ..instance import Graph
from .layout import on_a_circle
from .random_graphs import placed

_LARGEST_MYCIELSKI_ORDER = 12


def cycle(_: Random, clients: int) -> Graph:
    _at_least(clients, 3, "A cycle")
    return _round(nx.cycle_graph(clients))


def cycle_complement(random: Random, clients: int) -> Graph:
    check_size(arcs=clients * (clients - 3))
    return _round(nx.complement(cycle(random, clients)))


def directed_cycle(_: Random, clients: int) -> Graph:
    _at_least(clients, 2, "A directed cycle")
    return _round(nx.cycle_graph(clients, nx.DiGraph))


def wheel(_: Random, clients: int) -> Graph:
    _at_least(clients, 4, "A wheel")
    return placed(nx.wheel_graph(clients), [(0.0, 0.0), *on_a_circle(clients - 1)])


def circulant(_: Random, clients: int, steps: Sequence[int] | str) -> Graph:
    """Each client is linked to those that are one of `steps` places round the circle."""
    _at_least(clients, 1, "A circulant graph")
    offsets = {step % clients for step in _whole_numbers(steps)} - {0}
    check_size(arcs=clients * len(offsets | {clients - step for step in offsets}))
    return _round(nx.circulant_graph(clients, sorted(offsets)))


def kneser(_: Random, ground: int, subset: int) -> Graph:
    """The subsets of one size of a ground set, linked when they are disjoint."""
    if subset > ground:
        raise InputError(f"A ground set of {ground} has no subsets of size {subset}.")
    clients = math.comb(ground, subset)
    check_size(clients, clients * math.comb(ground - subset, subset))
    return _round(nx.convert_node_labels_to_integers(nx.kneser_graph(ground, subset)))


def mycielski(_: Random, order: int) -> Graph:
    """No triangles, and yet it needs `order` colours."""
    if order > _LARGEST_MYCIELSKI_ORDER:
        raise InputError(f"The order can be at most {_LARGEST_MYCIELSKI_ORDER}, not {order}.")
    return _round(nx.mycielski_graph(order))


def coded_caching(_: Random, users: int, cached: int) -> Graph:
    """The delivery problem of Maddah-Ali and Niesen, in which user 1 wants file A, 2 wants B, ….

    A23 is the part of file A that users 2 and 3 have cached. It stands for user 1 wanting that
    part, and so holds every part with a 1 in its name. The parts of one XOR stand together.
    """
    if cached >= users:
        raise InputError(f"cached must be less than users, {users}, or nothing is left to send.")
    size = users * math.comb(users - 1, cached)
    check_size(size, size * size * cached // users)
    groups = combinations(range(1, users + 1), cached + 1)
    parts = [(user, [u for u in group if u != user]) for group in groups for user in group]
    graph: Graph = nx.empty_graph(size, nx.DiGraph)
    cached_by: dict[int, list[int]] = {user: [] for user in range(1, users + 1)}
    for number, (user, holders) in enumerate(parts):
        between = "." if users > 9 else ""
        graph.nodes[number]["name"] = letter_of(user - 1) + between.join(map(str, holders))
        for holder in holders:
            cached_by[holder].append(number)
    graph.add_edges_from((v, u) for v, part in enumerate(parts) for u in cached_by[part[0]])
    return _round(graph)


def _round(graph: Graph) -> Graph:
    return placed(graph, on_a_circle(len(graph)))


def _at_least(clients: int, least: int, what: str) -> None:
    if clients < least:
        raise InputError(f"{what} needs at least {least} clients, not {clients}.")


def _whole_numbers(steps: Sequence[int] | str) -> list[int]:
    try:
        if isinstance(steps, str):
            return [int(word) for word in steps.replace(",", " ").split()]
        if all(isinstance(step, Integral) for step in steps):
            return [int(step) for step in steps]
    except (TypeError, ValueError):
        pass
    raise InputError(f"steps must be whole numbers such as 1, 3, not {steps!r}.")
