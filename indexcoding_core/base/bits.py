"""Small sets of clients as the bits of an integer."""

from collections.abc import Iterable, Iterator


def mask_of(clients: Iterable[int]) -> int:
    return sum(1 << client for client in clients)


def members_of(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
