"""The recursive schemes: a set costs the scheme's own rate on it."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..base.bits import mask_of, members_of
from ..base.deadline import Deadline, OutOfTime
from ..base.scheme_table import Charge
from ..instance import Instance
from ..lp.columns import Candidate, Exact
from ..lp.exact import Cover
from ..lp.generation import Solution, acyclic_dual, optimise
from ..results import Dual
from .costs import Costs, Window, WindowPricer


def with_proper_sets(cover: Cover, instance: Instance, charge: Charge) -> Cover:
    """The whole graph as a partial clique loads nobody less than its single clients do."""
    weights = defaultdict[Candidate, Fraction](Fraction)
    for candidate, weight in cover.sets:
        whole = len(candidate.clients) == instance.size
        for part in [Candidate((v,), 1) for v in candidate.clients] if whole else [candidate]:
            weights[part] += weight
    return Cover.charged(weights.items(), instance, charge)


class RecursiveCosts(Costs):
    """Each subset's own rate, solved only when a dual could be violated at its floor."""

    def __init__(self, instance: Instance, charge: Charge) -> None:
        super().__init__(instance)
        self._charge = charge
        self._ways: dict[int, list[Candidate]] = {}  # ever cheaper
        # A dual of a set also holds for its supersets. `_proof_of` names the best for each.
        self.proofs: dict[int, Dual] = {}
        self._proof_of = np.zeros(len(self.floors), np.int64)
        self._values: dict[int, Exact] = {}

    def floor(self, mask: int) -> Exact:
        return self._values.get(int(self._proof_of[mask]), int(self.floors[mask]))

    def cheapest(self, mask: int) -> Candidate:
        if mask in self._ways:
            return self._ways[mask][-1]
        return Candidate(tuple(members_of(mask)), int(self.ceilings[mask]))

    def narrow(self, mask: int, deadline: Deadline) -> None:
        """Solve the scheme's LP on the set. Its dual is a floor for every superset too."""
        members = list(members_of(mask))
        part, places = self.instance.induced(members), {v: i for i, v in enumerate(members)}
        names = [places.get(v, 0) for v in range(self.instance.size)]

        def bare(found: Candidate) -> Candidate:
            return Candidate(tuple(places[v] for v in found.clients), found.cost)

        inside = self.sets[(self.sets & ~mask == 0) & (self.sets != mask)]
        pricer = WindowPricer(
            part.size, [Window(part, self._charge, self, names, inside, bare, members)]
        )
        alone = Cover.partition([Candidate((v,), 1) for v in range(part.size)], part, self._charge)
        start = Solution(alone, self._dual(mask).relabelled(names))
        solved = optimise(part, self._charge, pricer, start, deadline, through_cvxpy=False)

        if solved.cover.rate < self.cheapest(mask).cost:
            parts = (piece.relabelled(members) for piece in solved.cover.parts)
            parts = (replace(p, parts=self._way(p.clients, p.cost).parts) for p in parts)
            way = replace(self.cheapest(mask), cost=solved.cover.rate, parts=tuple(parts))
            self._ways.setdefault(mask, []).append(way)
            self.ceilings[mask] = way.cost
        if (value := solved.dual.value) > self.floor(mask):
            self.proofs[mask], self._values[mask] = solved.dual.relabelled(members), value
            raised = (np.arange(len(self.floors)) & mask == mask) & (self.floors < float(value))
            raised[mask] = True
            self.floors[raised], self._proof_of[raised] = value, mask
        if not solved.proven:
            raise OutOfTime

    def _way(self, clients: tuple[int, ...], cost: Exact) -> Candidate:
        ways = self._ways.get(mask_of(clients), [])
        return next((way for way in ways if way.cost == cost), Candidate(clients, cost))

    def _dual(self, mask: int) -> Dual:
        if source := int(self._proof_of[mask]):
            return self.proofs[source]
        acyclic = int(self.acyclic[mask])
        holds = self.instance.masks
        return acyclic_dual(sorted(members_of(acyclic), key=lambda v: bool(holds[v] & acyclic)))
