"""The largest acyclic set (MAIS), independent set (α) and clique (ω).

Give a receiver everything outside an acyclic set. It can then decode the set's messages one by
one, so no code is shorter than the set.
"""

import math
from collections.abc import Iterable, Sequence
from functools import partial

import networkx as nx
import numpy as np
from scipy import sparse

from ..base import highs
from ..base.bits import members_of
from ..base.deadline import Deadline, OutOfTime
from ..instance import Instance
from ..kernels.buffers import UNLIMITED, new_output, rows_of, unpack
from ..kernels.loading import kernel
from ..results import Witness
from .cliques import greedy_clique_partition, grow_clique
from .greedy import greedy_acyclic_set

_ALWAYS_SEARCHED = 20
_DENSE, _LARGEST_DENSE = 0.2, 1500
_MOST_REMEMBERED = 1_000_000
_MOST_MODELLED_ARCS = 120_000


def largest_independent_set(instance: Instance, deadline: Deadline) -> Witness:
    return largest_acyclic_set(instance.made_two_way, deadline)


def largest_acyclic_set(instance: Instance, deadline: Deadline) -> Witness:
    """The witness is in order: each client lacks the messages of all those after it."""
    if instance.size <= _ALWAYS_SEARCHED:
        return _solve_component(instance, deadline)
    greedy = set(greedy_acyclic_set(instance))
    components = sorted(instance.components, key=len)
    clients: list[int] = []
    upper = 0
    for done, component in enumerate(components):
        found = [v for v in component if v in greedy]
        if len(component) == 1:
            found, most = list(component), 1
        elif deadline.expired:
            most = len(component) - 1
        else:
            part = instance.induced(component)
            turn = deadline.share(max(0.5, 1 / (len(components) - done)))
            witness = _solve_component(part, turn).relabelled(component)
            found, most = max(list(witness.clients), found, key=len), witness.upper
        clients += found
        upper += most
    order = _in_order(instance, clients)
    assert order is not None
    return Witness(order, upper)


def largest_clique(instance: Instance, deadline: Deadline) -> Witness:
    """The largest set whose members all hold each other's messages."""
    links = instance.two_way_part
    if links.size <= _ALWAYS_SEARCHED:
        return _solve_component(links.complement(), deadline)
    with deadline.loading():
        heavy_cliques = kernel("cliques", "heavy_cliques", links.size)
    degrees = np.diff(links.matrix.indptr)
    best = tuple(grow_clique([int(degrees.argmax())], links.holds))
    ones, none = np.ones(links.size, np.int64), np.zeros(links.size + 1, np.int64)
    roots, out = np.argsort(degrees).astype(np.int64), new_output()
    graph = (*rows_of(links.matrix), none, none, ones, none, roots)
    for effort in (50, 2000, UNLIMITED):
        search = partial(heavy_cliques, *graph, len(best), effort, False, out)
        written, exhaustive = deadline.run_kernel(search)
        best = max([best, *unpack(out, written)], key=len)
        if exhaustive:
            return Witness(best, len(best))
    return Witness(best, int(degrees.max()) + 1)


def _solve_component(instance: Instance, deadline: Deadline) -> Witness:
    start = Witness(tuple(greedy_acyclic_set(instance)), len(greedy_clique_partition(instance)))
    if start.value is not None:
        return start
    size = instance.size
    dense = size <= _LARGEST_DENSE and instance.arc_count >= _DENSE * size * size
    if size > _ALWAYS_SEARCHED and instance.undirected and (dense or size <= 70):
        found = largest_clique(instance.complement(), deadline)
    elif size <= _ALWAYS_SEARCHED or dense:
        found = _OrderSearch(instance, deadline).run()
    else:
        found = _integer_program(instance, deadline)
    return Witness(max(found.clients, start.clients, key=len), min(found.upper, start.upper))


class _OrderSearch:
    """Choose the first client, drop what it holds, and repeat. Dense graphs shrink fast."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._holds, self._deadline = instance.masks, deadline
        self._best: tuple[int, ...] = ()
        self._longest_way_to: dict[int, int] = {}

    def run(self) -> Witness:
        try:
            self._extend((), (1 << len(self._holds)) - 1)
        except (OutOfTime, RecursionError):
            return Witness(self._best, len(self._holds))
        return Witness(self._best, len(self._best))

    def _extend(self, order: tuple[int, ...], pool: int) -> None:
        if len(order) > len(self._best):
            self._best = order
        if not pool or self._longest_way_to.get(pool, -1) >= len(order):
            return
        self._deadline.check()
        if len(self._longest_way_to) < _MOST_REMEMBERED:
            self._longest_way_to[pool] = len(order)
        moves = [(pool & ~self._holds[v] & ~(1 << v), v) for v in members_of(pool)]
        moves.sort(key=lambda move: -move[0].bit_count())
        tried: list[int] = []
        for rest, client in moves:
            if len(order) + 1 + rest.bit_count() <= len(self._best):
                break
            if all(rest & ~larger for larger in tried):
                tried.append(rest)
                self._extend((*order, client), rest)
            if rest.bit_count() == len(moves) - 1:
                break  # A client that holds nothing here goes first at no loss.


def _integer_program(instance: Instance, deadline: Deadline) -> Witness:
    """Keep at most one client of each clique, and never a whole cycle. Cycles come as needed."""
    size = instance.size
    best = Witness((), size)
    if instance.arc_count > _MOST_MODELLED_ARCS or deadline.expired:
        return best
    cp = highs.load_cvxpy(deadline)
    limits = dict.fromkeys(_cliques_over_all_links(instance), 1)
    chosen = list(range(size))
    while True:
        cycles = _short_cycles(instance, chosen, deadline) if not instance.undirected else []
        limits |= {cycle: len(cycle) - 1 for cycle in cycles if cycle not in limits}
        rows = np.repeat(np.arange(len(limits)), list(map(len, limits)))
        matrix = sparse.csr_array(
            (np.ones(len(rows)), (rows, np.concatenate(list(limits)) if limits else rows)),
            shape=(len(limits), size),
        )
        kept = cp.Variable(size, boolean=True)
        limit = np.array(list(limits.values()))
        problem = cp.Problem(cp.Maximize(cp.sum(kept)), [matrix @ kept <= limit] if limits else [])
        optimal = highs.solve(problem, deadline.share(0.9)) is highs.Outcome.OPTIMAL
        if kept.value is None:
            return best
        chosen = np.flatnonzero(kept.value > 0.5).tolist()
        order = _in_order(instance, chosen)
        if order is None:
            order = tuple(chosen[v] for v in greedy_acyclic_set(instance.induced(chosen)))
        upper = min(best.upper, math.floor(problem.value + 1e-6)) if optimal else best.upper
        best = Witness(max(best.clients, order, key=len), upper)
        if not optimal or best.value is not None:
            return best


def _cliques_over_all_links(instance: Instance) -> Iterable[tuple[int, ...]]:
    links = instance.two_way_part.holds
    uncovered = [set(neighbours) for neighbours in links]
    for client, others in enumerate(uncovered):
        while others:
            clique = grow_clique([client, min(others)], links)
            for member in clique:
                uncovered[member].difference_update(clique)
            yield tuple(clique)


def _short_cycles(
    instance: Instance, clients: Sequence[int], deadline: Deadline
) -> Iterable[tuple[int, ...]]:
    """For each one-way arc among `clients`, a shortest cycle through it."""
    part = instance.induced(clients)
    graph = part.numbered_graph()
    graph.remove_edges_from(part.two_way_part.arcs)
    for component in nx.strongly_connected_components(graph):
        for holder, message in graph.edges(component):
            if message in component and not deadline.expired:
                path = nx.bidirectional_shortest_path(graph, message, holder)
                yield tuple(sorted(clients[v] for v in path))


def _in_order(instance: Instance, clients: Sequence[int]) -> tuple[int, ...] | None:
    graph = instance.induced(clients).numbered_graph()
    try:
        return tuple(clients[v] for v in reversed(list(nx.topological_sort(graph))))
    except nx.NetworkXUnfeasible:
        return None
