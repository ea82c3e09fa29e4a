"""Directed cycles. Each is a partial clique, and an interlinked cycle, that saves one broadcast."""

import heapq
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from ..base.deadline import Deadline
from ..instance import Instance
from ..lp.columns import Candidate
from ..results import Gic


def as_gic(cycle: Sequence[int]) -> Candidate:
    """Each client of `cycle` holds the next one's message. Any two can be the inner clients."""
    arcs = tuple(sorted(zip(cycle, [*cycle[1:], cycle[0]], strict=True)))
    gic = Gic((cycle[0], cycle[len(cycle) // 2]), arcs, 0)
    return Candidate(tuple(sorted(cycle)), len(cycle) - 1, gic=gic)


def disjoint_cycles(
    instance: Instance, clients: Iterable[int], deadline: Deadline
) -> list[list[int]]:
    """Greedily, and about shortest first. Lengths only grow as clients are used up."""
    free, cycles = set(clients), []
    heap = sorted((3, client) for client in free)
    while heap and not deadline.expired:
        promised, root = heapq.heappop(heap)
        cycle = _shortest_cycle(instance, root, free) if root in free else None
        if cycle is None:
            free.discard(root)
        elif len(cycle) > 1.4 * promised + 1:
            heapq.heappush(heap, (len(cycle), root))
        else:
            cycles.append(cycle)
            free.difference_update(cycle)
    return cycles


def _shortest_cycle(instance: Instance, root: int, free: set[int]) -> list[int] | None:
    """Search forwards and backwards from `root` until the two meet."""
    paths: tuple[dict[int, tuple[int, ...]], ...] = ({root: ()}, {root: ()})
    frontiers, steps = [[root], [root]], (instance.holds, instance.holders)
    while all(frontiers):
        side = int(len(frontiers[1]) < len(frontiers[0]))
        mine, theirs, onward = paths[side], paths[1 - side], []
        for client in frontiers[side]:
            for other in steps[side][client] & free:
                if other in theirs:
                    cycle = [root, *mine[client], *reversed(theirs[other])]
                    return cycle[::-1] if side else cycle
                if other not in mine:
                    mine[other] = (*mine[client], other)
                    onward.append(other)
        frontiers[side] = onward
    return None


def cheap_cycles(
    instance: Instance, lengths: NDArray[np.float64], roots: list[int]
) -> list[list[int]]:
    """Through each root, its shortest cycle if that is under 1, where a client has a length."""
    graph = instance.matrix.astype(float)
    graph.data = lengths[graph.indices] + 1e-9  # so that ties go to fewer clients
    distances, before = dijkstra(graph, indices=roots, limit=1, return_predecessors=True)
    cycles = {}
    for row, root in enumerate(roots):
        last = min(instance.holders[root], key=distances[row].__getitem__, default=None)
        if last is not None and distances[row, last] + lengths[root] < 1 - 1e-7:
            cycle = [last]
            while cycle[-1] != root:
                cycle.append(int(before[row, cycle[-1]]))
            cycles[frozenset(cycle)] = cycle[::-1]
    return list(cycles.values())
