"""Cliques: sets whose members all hold each other's messages."""

from collections.abc import Iterable, Iterator, Set
from importlib import import_module

import numpy as np

from ..definitions import Charge
from ..instance import Instance, Neighbours
from ..lp.columns import Candidate
from .search import Request, Scaled, SearchPricer, new_output, rows_of, unpack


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
    def _load(self) -> None:
        import_module("..kernels.cliques", __package__)

    def _search(self, dual: Scaled, request: Request) -> tuple[list[Candidate], bool]:
        from ..kernels.cliques import heavy_cliques

        # A client priced at 0 adds nothing to a clique. The dearest come first for the colouring.
        priced = np.flatnonzero(dual.prices)
        priced = priced[np.argsort(-dual.prices[priced], kind="stable")]
        links = self._instance.two_way_part.matrix[priced][:, priced]
        links.sort_indices()
        sharing = np.flatnonzero(dual.shares)
        holders = self._instance.matrix[sharing][:, priced].T.tocsr()
        # Low degrees go first, which keeps every root's neighbourhood small.
        roots = np.argsort(np.diff(links.indptr), kind="stable").astype(np.int64)
        out = new_output()
        written, exhaustive = heavy_cliques(
            *rows_of(links),
            *rows_of(holders),
            dual.prices[priced],
            dual.shares[sharing],
            roots,
            dual.unit + request.margin,
            request.effort,
            request.keep_all,
            out,
            request.alarm,
        )
        out[:written] = np.append(priced, -1)[out[:written]]
        cliques = unpack(out, written)
        if self._charge is Charge.GLOBAL:
            mutual = self._instance.two_way_part.holds
            cliques = (tuple(grow_clique(clique, mutual)) for clique in cliques)
        return [Candidate(clique, 1) for clique in cliques], bool(exhaustive)
