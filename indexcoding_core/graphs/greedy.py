"""A large acyclic set, in near-linear time."""

import heapq

from ..instance import Instance


def greedy_acyclic_set(instance: Instance) -> list[int]:
    """Clients in an order in which each lacks the messages of all those after it."""
    holds, holders = instance.holds, instance.holders
    held, heard = list(map(len, holds)), list(map(len, holders))
    alive = set(range(instance.size))

    def losses(v: int) -> int:
        return min(held[v], heard[v])

    heap = [(losses(v), v) for v in alive]
    heapq.heapify(heap)
    first: list[int] = []
    last: list[int] = []
    while alive:
        _, client = heapq.heappop(heap)
        if client not in alive:
            continue
        # Going first rules out what it holds; going last rules out those who hold it.
        goes_first = held[client] <= heard[client]
        (first if goes_first else last).append(client)
        gone = {v for v in (holds if goes_first else holders)[client] if v in alive} | {client}
        alive -= gone
        changed = set()
        for v in gone:
            for counts, others in ((held, holders[v]), (heard, holds[v])):
                for other in alive.intersection(others):
                    counts[other] -= 1
                    changed.add(other)
        for other in changed:
            heapq.heappush(heap, (losses(other), other))
    return first + last[::-1]
