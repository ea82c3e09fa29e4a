"""The largest inputs that are read or generated."""

from ..errors import LimitError

MOST_BYTES = 20 * 2**20
MOST_CLIENTS = 5000
MOST_ARCS = 1_000_000
LONGEST_NAME = 200
MOST_CODE_ENTRIES = 400_000_000  # of a code's matrix, built or read


def check_size(clients: int = 0, arcs: int = 0) -> None:
    """Call this with the declared counts, before allocating for them."""
    if clients > MOST_CLIENTS:
        raise LimitError(f"That is {clients:,} clients, and the limit is {MOST_CLIENTS:,}.")
    if arcs > MOST_ARCS:
        raise LimitError(f"That is {arcs:,} arcs or more, and the limit is {MOST_ARCS:,}.")
