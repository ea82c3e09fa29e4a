"""Proper colourings of an undirected graph, and its chromatic number χ."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..base.deadline import Deadline, OutOfTime
from ..instance import Instance, Neighbours


@dataclass(frozen=True)
class Colouring:
    """The best colouring found. None has fewer than `lower` colours."""

    classes: tuple[tuple[int, ...], ...]
    lower: int

    @property
    def upper(self) -> int:
        return len(self.classes)

    @property
    def value(self) -> int | None:
        return self.upper if self.lower == self.upper else None


def best_colouring(links: Instance, clique_size: int, deadline: Deadline) -> Colouring:
    """`clique_size` is that of any clique of the graph."""
    colours = _greedy(links.holds)
    lower = max(clique_size, min(3, max(colours, default=-1) + 1))  # the greedy rule is exact to 2
    try:
        while lower <= max(colours, default=-1):
            fewer = _colour_with(links, max(colours), deadline)
            if fewer is None:
                lower = max(colours) + 1
            else:
                colours = fewer
    except OutOfTime:
        pass
    classes = (tuple(v for v, c in enumerate(colours) if c == colour) for colour in set(colours))
    return Colouring(tuple(sorted(classes)), lower)


def _first_free(taken: set[int]) -> int:
    return min(set(range(len(taken) + 1)) - taken)


def _greedy(links: Neighbours) -> list[int]:
    """Brélaz's rule, with a heap: networkx's version is cubic."""
    colours = [-1] * len(links)
    seen: list[set[int]] = [set() for _ in links]
    heap = sorted((0, -len(neighbours), v) for v, neighbours in enumerate(links))
    while heap:
        *_, client = heapq.heappop(heap)
        if colours[client] < 0:
            colour = colours[client] = _first_free(seen[client])
            for other in links[client]:
                if colours[other] < 0 and colour not in seen[other]:
                    seen[other].add(colour)
                    heapq.heappush(heap, (-len(seen[other]), -len(links[other]), other))
    return colours


def _colour_with(links: Instance, most: int, deadline: Deadline) -> list[int] | None:
    """Clients with under `most` neighbours can always be coloured last, so set them aside."""
    degrees = list(map(len, links.holds))
    easy = [v for v, degree in enumerate(degrees) if degree < most]
    for client in easy:
        for other in links.holds[client]:
            degrees[other] -= 1
            if degrees[other] == most - 1:
                easy.append(other)
    core = links.induced(sorted(set(range(links.size)).difference(easy)))
    colours = [-1] * links.size
    for component in core.components:
        clients: list[int] = [core.labels[v] for v in component]  # type: ignore[misc]
        found = _backtrack(links.induced(clients).holds, most, deadline)
        if found is None:
            return None
        for client, colour in zip(clients, found, strict=True):
            colours[client] = colour
    for client in reversed(easy):
        colours[client] = _first_free({colours[v] for v in links.holds[client]})
    return colours


def _backtrack(links: Neighbours, most: int, deadline: Deadline) -> Sequence[int] | None:
    colours, waiting = [-1] * len(links), set(range(len(links)))
    seen: list[Counter[int]] = [Counter() for _ in links]

    def choices() -> Iterator[bool]:
        client = max(waiting, key=lambda v: (len(seen[v]), len(links[v])))
        waiting.remove(client)
        for colour in range(min(most, max(colours) + 2)):
            if colour not in seen[client]:
                colours[client] = colour
                for other in links[client]:
                    seen[other][colour] += 1
                yield True
                for other in links[client]:
                    seen[other][colour] -= 1
                    if not seen[other][colour]:
                        del seen[other][colour]
        colours[client] = -1
        waiting.add(client)

    stack = [choices()]
    while stack:
        deadline.check()
        if not next(stack[-1], False):
            stack.pop()
        elif waiting:
            stack.append(choices())
        else:
            return colours
    return None
