"""Smaller graphs with the same broadcast rate, and how their codes carry back."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ..base.bits import mask_of, members_of
from ..instance import Instance
from ..results import Bundle, Part, Piece

PRODUCT = "product"


def riders(instance: Instance) -> dict[int, list[int]]:
    """The clients that stay, each with itself and those who ride on its message for free.

    v rides on u when they hold each other's messages, v holds all that u holds, and all who hold
    u hold v. Any code without v then serves it too, by sending u's message plus v's for u's.
    """
    holds = [set(held) for held in instance.holds]
    holders = [set(others) for others in instance.holders]
    cars = {client: [client] for client in range(instance.size)}
    waiting = set(cars)
    while waiting:
        u = waiting.pop()
        for v in sorted(holds[u] & holders[u]):
            if holds[u] - {v} <= holds[v] and holders[u] - {v} <= holders[v]:
                cars[u] += cars.pop(v)
                for side, other in ((holds, holders), (holders, holds)):
                    for neighbour in side[v]:
                        other[neighbour].discard(v)
                waiting |= holds[v] | holders[v]
                waiting.discard(v)
    return cars


def with_riders(piece: Piece, cars: Mapping[int, Sequence[int]]) -> Piece:
    """A piece of the graph without its riders, as one that serves them too."""
    clients = tuple(sorted(rider for client in piece.clients for rider in cars[client]))
    if len(clients) == len(piece.clients):
        return piece
    if piece.scheme == "fcc":
        cover = (
            replace(part, clients=tuple(sorted(v for u in part.clients for v in cars[u])))
            for part in piece.cover
        )
        return replace(piece, clients=clients, cover=tuple(cover))
    if piece.code:
        vectors = {v: vector for u, vector in piece.code.vectors.items() for v in cars[u]}
        return replace(piece, clients=clients, code=replace(piece.code, vectors=vectors))
    bundles = tuple(Bundle((u,), (_one_xor(cars[u]),)) for u in piece.clients)
    return Piece(clients, piece.rate, PRODUCT, bundles=bundles, outer=(piece,))


def _one_xor(clique: Sequence[int]) -> Piece:
    one, clients = Fraction(1), tuple(sorted(clique))
    return Piece(clients, one, "fcc", (Part(clients, one, one),))


def modules(instance: Instance) -> list[list[int]]:
    """A coarse partition into two or more sets, each of which all outsiders see alike."""
    holds, holders, everyone = instance.masks, instance.holder_masks, (1 << instance.size) - 1

    def with_splitters(module: int, joiner: int) -> int:
        pending = 1 << joiner
        while pending and module | pending != everyone:
            client = next(members_of(pending))
            module |= 1 << client
            pending |= (holds[client] ^ holds[0]) | (holders[client] ^ holders[0])
            pending &= ~module
        return module | pending

    first = 1
    for client in range(1, instance.size):
        if (grown := with_splitters(first, client)) != everyone:
            first = grown
    parts, unsettled = [first], [everyone & ~first]
    while unsettled:
        part = unsettled.pop()
        looks: dict[tuple[int, int], list[int]] = {}
        for v in members_of(part):
            looks.setdefault((holds[v] & ~part, holders[v] & ~part), []).append(v)
        (parts if len(looks) == 1 else unsettled).extend(map(mask_of, looks.values()))
    return [list(members_of(part)) for part in parts]


def bundled(served: Sequence[tuple[Piece, ...]]) -> tuple[Bundle, ...]:
    """Each module's code, cut into slots of one size. They are its clients in the outer code."""
    rates = [sum((piece.rate for piece in pieces), Fraction(0)) for pieces in served]
    members = [sorted(v for piece in pieces for v in piece.clients) for pieces in served]
    scale = math.lcm(*(rate.denominator for rate in rates))
    unit = Fraction(math.gcd(*(int(rate * scale) for rate in rates)), scale)
    if any(rate / unit > len(clients) for rate, clients in zip(rates, members, strict=True)):
        unit = max(rates)
    return tuple(
        Bundle(tuple(clients[: math.ceil(rate / unit)]), pieces)
        for rate, clients, pieces in zip(rates, members, served, strict=True)
    )
