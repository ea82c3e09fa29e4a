"""Cliques: sets whose members all hold each other's messages."""

from collections.abc import Iterable, Iterator, Set
from functools import cached_property
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

from ..definitions import Charge
from ..instance import Instance, Neighbours
from ..lp.columns import Candidate
from .search import Request, Scaled, SearchPricer, new_output, rows_of, unpack

_LARGEST_DENSE = 1500


def grow_clique(
    clique: Iterable[int], links: Neighbours, among: Set[int] | None = None
) -> list[int]:
    """Extend a clique greedily until no client (of `among`) can join."""
    members = list(clique)
    common = frozenset.intersection(*(links[v] for v in members))
    if among is not None:
        common = frozenset(v for v in common if v in among)
    while common:
        # Clients with few links have few other cliques to join.
        joiner = min(common, key=lambda v: (len(links[v]), v))
        members.append(joiner)
        common &= links[joiner]
    return sorted(members)


def cliques_up_to(links: Instance, largest: int) -> Iterator[tuple[int, ...]]:
    """Depth first: networkx lists them by size, and holds a whole size in memory."""
    stack: list[tuple[tuple[int, ...], list[int]]] = [((), list(range(links.size)))]
    while stack:
        clique, joiners = stack.pop()
        for place, client in enumerate(joiners):
            yield (*clique, client)
            if len(clique) + 1 < largest:
                near = links.holds[client]
                later = joiners[place + 1 :] if clique else sorted(v for v in near if v > client)
                stack.append(((*clique, client), [v for v in later if v in near]))


def greedy_clique_partition(instance: Instance) -> list[Candidate]:
    links = instance.two_way_part.holds
    waiting = set(range(instance.size))
    partition = []
    for client in sorted(waiting, key=lambda v: len(links[v])):
        if client in waiting:
            clique = grow_clique([client], links, waiting)
            waiting.difference_update(clique)
            partition.append(Candidate(tuple(clique), 1))
    return partition


class CliquePricer(SearchPricer):
    _QUICK_EFFORTS = (600,)

    def _load(self) -> None:
        import_module("..kernels.cliques", __package__)
        if self._is_dense:
            import_module("..kernels.tabu", __package__)

    @cached_property
    def _is_dense(self) -> bool:
        size = self._instance.size
        return (
            size <= _LARGEST_DENSE and self._instance.two_way_part.arc_count > 0.62 * size**2 > 1500
        )

    @cached_property
    def _adjacency(self) -> tuple[tuple[NDArray[np.int64], NDArray[np.int64]], ...]:
        return rows_of(self._instance.two_way_part.matrix), rows_of(self._instance.matrix)

    def _search(self, dual: Scaled, request: Request) -> tuple[list[Candidate], bool]:
        from ..kernels.cliques import heavy_cliques, transposed_part

        # A client priced at 0 adds nothing to a clique. The dearest come first for the colouring.
        priced = np.flatnonzero(dual.prices)
        priced = priced[np.argsort(-dual.prices[priced], kind="stable")]
        prices, threshold, out = dual.prices[priced], dual.unit + request.margin, new_output()
        written, exhaustive = 0, 0
        if self._is_dense and request.margin:
            written = self._wander(priced, prices, threshold, out, request)
        if not written:
            mutual, held = self._adjacency
            links, sharing = transposed_part(*mutual, priced, priced), np.flatnonzero(dual.shares)
            # Low degrees go first, which keeps every root's neighbourhood small.
            roots = np.argsort(np.diff(links[0]), kind="stable")
            written, exhaustive = heavy_cliques(
                *links,
                *transposed_part(*held, sharing, priced),
                prices,
                dual.shares[sharing],
                roots,
                threshold,
                request.effort,
                request.keep_all,
                out,
                request.alarm,
            )
        out[:written] = np.append(priced, -1)[out[:written]]
        cliques: Iterable[tuple[int, ...]] = dict.fromkeys(unpack(out, written))
        if self._charge is Charge.GLOBAL and len(priced) < self._instance.size:
            mutual_sets = self._instance.two_way_part.holds
            cliques = (tuple(grow_clique(clique, mutual_sets)) for clique in cliques)
        return [Candidate(clique, 1) for clique in cliques], bool(exhaustive)

    def _wander(
        self,
        priced: NDArray[np.int64],
        prices: NDArray[np.int64],
        threshold: int,
        out: NDArray[np.int64],
        request: Request,
    ) -> int:
        from ..kernels.tabu import wander

        linked = self._instance.two_way_part.matrix.toarray()[np.ix_(priced, priced)]
        apart = np.ascontiguousarray(1 - linked - np.eye(len(priced), dtype=np.int64))
        for starts in (40, 400):
            seed = int(self._random.integers(1 << 30))
            if written := wander(apart, prices, threshold, starts, seed, out, request.alarm):
                break
        return written
