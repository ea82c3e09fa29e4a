"""Small sets of clients as the bits of an integer."""

from collections.abc import Iterable, Iterator


def mask_of(clients: Iterable[int]) -> int:
    return sum(1 << client for client in clients)


def members_of(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def reachable(start: int, within: int, neighbours: tuple[int, ...]) -> int:
    """Everything that `start` reaches without leaving `within`, itself included."""
    seen = frontier = start
    while frontier:
        step = 0
        for client in members_of(frontier):
            step |= neighbours[client]
        frontier = step & within & ~seen
        seen |= frontier
    return seen
