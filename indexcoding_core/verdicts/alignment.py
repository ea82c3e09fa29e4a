"""Rates near 2, in polynomial time (Maleki, Cadambe and Jafar).

Join two messages when some third client lacks both. If a client lacks a message at distance Δ from
its own, no code beats 2 + 1/Δ. If none does, the components are cliques and each client lacks
just one besides its own, so they are a local cover of rate 2.
"""

from fractions import Fraction
from itertools import pairwise

from ..base.bits import members_of
from ..base.deadline import Deadline
from ..instance import Instance
from ..results import Alignment, Block, Part, Piece


def align(instance: Instance, deadline: Deadline) -> Block | Piece | None:
    """The block of a shortest conflict or, if there is none, the cover. None if out of time."""
    everyone = (1 << instance.size) - 1
    lacks = [everyone & ~held & ~(1 << v) for v, held in enumerate(instance.masks)]
    joined = [0] * instance.size
    for lacked in lacks:
        if deadline.expired:
            return None
        for message in members_of(lacked):
            joined[message] |= lacked
    shortest: list[int] = []
    components = set()
    for client, lacked in enumerate(lacks):
        if deadline.expired:
            return None
        rings = _rings(joined, client, lacked)
        components.add(sum(rings))
        if rings[-1] & lacked and (not shortest or len(rings) < len(shortest)):
            shortest = [next(members_of(rings[-1] & lacked))]
            for ring in reversed(rings[:-1]):
                shortest.insert(0, next(members_of(ring & joined[shortest[0]])))
    if not shortest:
        one = Fraction(1)
        cover = tuple(Part(tuple(members_of(bits)), one, one) for bits in sorted(components))
        return Piece(tuple(range(instance.size)), one + any(lacks), "local", cover)
    pairs = [1 << a | 1 << b for a, b in pairwise(shortest)]
    thirds = tuple(next(v for v, bits in enumerate(lacks) if bits & p == p) for p in pairs)
    return Block(tuple(sorted({*shortest, *thirds})), alignment=Alignment(tuple(shortest), thirds))


def _rings(joined: list[int], start: int, until: int) -> list[int]:
    """The bit sets at each distance from `start`, up to the first that meets `until`."""
    rings, seen = [1 << start], 1 << start
    while not rings[-1] & until:
        ring = 0
        for message in members_of(rings[-1]):
            ring |= joined[message] & ~seen
        if not ring:
            break
        rings.append(ring)
        seen |= ring
    return rings
