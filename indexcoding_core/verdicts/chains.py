"""Lower bounds for graphs too large for the polymatroid LP, from its induced subgraphs.

If no block holds a message of a later block, the blocks' bounds add up.
"""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

import networkx as nx

from ..base.deadline import Deadline
from ..instance import Instance
from ..results import Block, EntropyProof
from .polymatroid import solve_polymatroid

_LARGEST_BLOCK, _FRUITLESS_TRIES = 9, 150


def acyclic_blocks(order: Sequence[int]) -> tuple[Block, ...]:
    return tuple(Block((client,)) for client in order)


def total(blocks: Sequence[Block]) -> Fraction:
    return sum((block.value for block in blocks), Fraction(0))


def raised_chain(
    instance: Instance, start: Sequence[Block], enough: Fraction, deadline: Deadline
) -> tuple[Block, ...]:
    """Local search: let a few neighbours join the chain, and drop whoever is then in the way."""
    graph, random = instance.numbered_graph(), Random(0)
    proofs: dict[tuple[frozenset[int], ...], EntropyProof | None] = {}

    def block_on(clients: list[int]) -> Block:
        part = instance.induced(clients)
        if len(clients) > 1 and part.holds not in proofs:
            proofs[part.holds] = solve_polymatroid(part, deadline)[0]
        proof = proofs.get(part.holds)
        return Block(tuple(clients), proof.relabelled(clients)) if proof else Block((clients[0],))

    best, failures = tuple(start), 0
    while failures < _FRUITLESS_TRIES and total(best) < enough and not deadline.expired:
        window = _window(instance, random)
        # The window must not share a cycle with the rest: clear one of its two sides.
        side = random.choice([instance.holds, instance.holders])
        blocked = set().union(*(side[v] for v in window))
        kept = {v for block in best for v in block.clients} - blocked | window
        if len(kept) > total(best):
            parts = nx.condensation(graph.subgraph(kept))
            order = reversed(list(nx.topological_sort(parts)))
            trial = tuple(block_on(sorted(parts.nodes[part]["members"])) for part in order)
            if total(trial) > total(best):
                best, failures = trial, -1
        failures += 1
    return best


def _window(instance: Instance, random: Random) -> set[int]:
    """A walk that avoids its own earlier neighbours, since holes are where the bound gains."""
    path, links = [random.randrange(instance.size)], instance.made_two_way.holds
    for _ in range(random.randint(4, _LARGEST_BLOCK - 1)):
        options = sorted(instance.holds[path[-1]].difference(path))
        if not options:
            break
        inner = set(path[1:-1])
        closing = len(path) >= 4 and len(path) % 2 == 0
        path.append(
            min(
                options,
                key=lambda v: (
                    len(links[v] & inner)
                    + (path[0] in instance.holds[v]) * (-1 if closing else 0.7)
                    + random.random()
                ),
            )
        )
        if closing and path[0] in instance.holds[path[-1]]:
            break
    return set(path)
