"""Squashing: the polymatroid LP, solved on a small quotient that stands for a large graph.

Drop the clients that optimal prices put at 0, split what is left into components, and merge each
while that is free. A component that stays too large loses a group, and starts again.
"""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from random import Random

from ..base.deadline import Deadline
from ..graphs.greedy import greedy_acyclic_set
from ..results import EntropyProof, Floor
from .floors import Quotient, total
from .merging import TOLERANCE, Merger, best_prices
from .polymatroid import Program

# For each round: how many merges of a component to compare, and the most groups for the LP.
QUICK = ((4, 8),) * 2
THOROUGH = ((12, 9),) * 6 + ((30, 10),) * 4 + ((30, 11),) * 6
_SMALLEST_WITH_A_GAP, _LARGEST_SYMMETRIC, _FEW_VARIABLES = 5, 13, 300


class Squasher:
    """Remembers the programs that it has solved, since rounds often meet the same quotient."""

    def __init__(self) -> None:
        self._random = Random(0)
        self._proofs: dict[Hashable, EntropyProof | None] = {}

    def floor(
        self,
        start: Quotient,
        enough: Fraction,
        rounds: Sequence[tuple[int, int]],
        deadline: Deadline,
    ) -> Floor:
        """The best floor found, stopping at `enough`. It is empty if there was no time for any."""
        best: Floor = ()
        for tries, most_groups in rounds:
            if total(best) >= enough or deadline.expired:
                break
            best = max(best, self._squashed(start, tries, most_groups, deadline), key=total)
        return best

    def _squashed(self, quotient: Quotient, tries: int, most: int, deadline: Deadline) -> Floor:
        prices = None if deadline.expired else best_prices(quotient, self._random, deadline)
        if prices is None:
            return _acyclic(quotient)
        priced = [group for group, price in enumerate(prices) if price > TOLERANCE]
        floor: Floor = ()
        for component in quotient.instance.induced(priced).ordered_components:
            kept = [priced[k] for k in component]
            part, own = quotient.induced(kept), [prices[k] for k in kept]
            floor += self._component(part, own, tries, most, deadline)
        return floor

    def _component(
        self, part: Quotient, prices: list[float], tries: int, most: int, deadline: Deadline
    ) -> Floor:
        if len(part.groups) == 1:
            return part.groups[0]
        merges = []
        for _ in range(tries):
            merges.append(Merger(part, prices, self._random).merged(deadline))
            if len(merges[-1][0].groups) <= _SMALLEST_WITH_A_GAP or deadline.expired:
                break
        small, prices = min(merges, key=lambda merge: len(merge[0].groups))
        size, without_proof = len(small.groups), _acyclic(small)
        worth = [float(weight) * x for weight, x in zip(small.sizes, prices, strict=True)]
        if total(without_proof) > sum(worth) - TOLERANCE * size:
            return without_proof
        best = max(without_proof, self._by_entropy(small, sum(worth), most, deadline), key=total)
        if size <= most or total(best) > sum(worth) - TOLERANCE * size:
            return best
        lost = min(range(size), key=lambda k: worth[k] * (1 + self._random.random()))
        rest = small.induced([k for k in range(size) if k != lost])
        return max(best, self._squashed(rest, max(2, tries // 3), most, deadline), key=total)

    def _by_entropy(self, small: Quotient, goal: float, most: int, deadline: Deadline) -> Floor:
        """A symmetric proof is far quicker to find, and may reach the `goal` as it is."""
        best: Floor = ()
        for symmetric in (True, False) if len(small.groups) <= _LARGEST_SYMMETRIC else ():
            if total(best) > goal - 1e-4 or deadline.expired:
                break
            program = Program(small.instance, small.sizes, symmetric)
            key = small.instance.holds, tuple(small.sizes), program.variables
            affordable = len(small.groups) <= most or program.variables <= _FEW_VARIABLES
            if affordable and self._proofs.get(key) is None:
                self._proofs[key] = program.solve(deadline)[0]
            if proof := self._proofs.get(key):
                best = max(best, (small.block(proof),), key=total)
        return best


def _acyclic(quotient: Quotient) -> Floor:
    order = greedy_acyclic_set(quotient.instance)
    found = tuple(block for group in order for block in quotient.groups[group])
    return max(found, *quotient.groups, key=total)
