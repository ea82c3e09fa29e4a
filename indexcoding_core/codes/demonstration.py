"""A broadcast acted out: what is sent, and what each client makes of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.deadline import Deadline
from . import fields
from .code import Code, Sizes
from .decoding import Recipe

_HEADER_BYTES, _SAMPLED = 160, 256


@dataclass(frozen=True)
class Reception:
    """`message` is really decoded from the broadcast's bytes, and None if the client cannot."""

    recipe: Recipe | None
    message: bytes | None


@dataclass(frozen=True)
class Demonstration:
    """`receptions` stops short of the last clients if the time ran out."""

    previews: tuple[bytes, ...]  # some bytes of each transmission
    sizes: Sizes
    receptions: tuple[Reception, ...]
    settled: bool


def demonstrate(
    code: Code, messages: Sequence[bytes], lost: Sequence[int], *, time_limit: float
) -> Demonstration:
    """Encode the messages, and let each client decode without the `lost` transmissions."""
    deadline, by_client = Deadline(time_limit), dict(zip(code.clients, messages, strict=True))
    with deadline.loading():
        sent = code.encode(by_client)
    receptions = []
    for place, client in enumerate(code.clients):
        if deadline.expired:
            break
        way = code.recipe(place, lost)
        held = {code.clients[v]: messages[v] for v in code.instance.holds[place]}
        receptions.append(
            Reception(way, code.decode(client, sent, held, lost=lost) if way else None)
        )
    # From past the files' headers, which are alike, and before the padding of the shorter ones.
    start = min(_HEADER_BYTES, max(map(len, messages)) // code.packets // 4)
    previews = tuple(row[start:][:_SAMPLED].tobytes() for row in code.transmissions(sent))
    return Demonstration(
        previews, code.sizes(by_client), tuple(receptions), len(receptions) == len(messages)
    )


@dataclass(frozen=True)
class Repair:
    """Sample data in the storage code, and one client's share rebuilt from its neighbours'."""

    shares: tuple[tuple[int, ...], ...]
    rebuilt: tuple[int, ...]
    recipe: Recipe


def repair(code: Code, failed: int, *, time_limit: float) -> Repair:
    storage = code.storage()
    shares = storage.store(np.random.default_rng(1).integers(0, code.field_size, storage.dimension))
    neighbours = {code.clients[v]: shares[code.clients[v]] for v in code.instance.holds[failed]}
    rebuilt, way = storage.repair(code.clients[failed], neighbours), code.recipe(failed)
    assert way is not None

    def numbers(symbols: fields.Matrix) -> tuple[int, ...]:
        return tuple(np.asarray(symbols).tolist())

    return Repair(tuple(map(numbers, shares.values())), numbers(rebuilt), way)
