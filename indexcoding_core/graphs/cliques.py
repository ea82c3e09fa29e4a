"""Cliques: sets whose members all hold each other's messages."""

from collections.abc import Iterable, Iterator, Set

from ..instance import Instance, Neighbours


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


def greedy_clique_partition(instance: Instance) -> list[tuple[int, ...]]:
    """Disjoint cliques that hold every client. An acyclic set has at most one client of each."""
    links = instance.two_way_part.holds
    waiting = set(range(instance.size))
    partition = []
    for client in sorted(waiting, key=lambda v: len(links[v])):
        if client in waiting:
            clique = grow_clique([client], links, waiting)
            waiting.difference_update(clique)
            partition.append(tuple(clique))
    return partition
