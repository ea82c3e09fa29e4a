"""Column generation: solve over a few sets, price the others, add the best, repeat."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..base import highs
from ..base.deadline import Deadline
from ..base.scheme_table import Charge
from ..instance import Instance
from ..results import Dual
from .columns import Candidate
from .exact import Cover, exact_cover, exact_dual
from .master import TOLERANCE, Master, Optimum
from .model import best_weights

# The search stops here, with a bracket, so that memory stays bounded without a time limit too.
_MOST_COLUMNS = 400_000
_SEARCH_SHARE = 0.92
_INERTIA, _WORTHWHILE, _SMALLEST_SMOOTHED = 0.35, 1e-3, 30


class Pricer(Protocol):
    """Finds sets whose price exceeds their load."""

    def improving(
        self, prices: NDArray[np.float64], shares: NDArray[np.float64], deadline: Deadline
    ) -> list[Candidate]:
        """Some such sets, found quickly. An empty list proves nothing."""

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate] | None:
        """Some such sets, by exact search. An empty list proves the dual; None is no answer."""


@dataclass(frozen=True)
class Solution:
    cover: Cover
    dual: Dual
    found: tuple[Candidate, ...] = ()

    @property
    def proven(self) -> bool:
        return self.cover.rate == self.dual.value


def acyclic_dual(order: Sequence[int]) -> Dual:
    """An acyclic set as a dual of every scheme: its first client lacks all of it."""
    one = Fraction(1)
    return Dual(dict.fromkeys(order, one), dict.fromkeys(order[:1], one))


def optimise(
    instance: Instance,
    charge: Charge,
    pricer: Pricer,
    start: Solution,
    deadline: Deadline,
    through_cvxpy: bool = True,
) -> Solution:
    """Narrow the bracket that `start` gives until it closes or the time is up."""
    if start.proven or deadline.expired:
        return start
    if through_cvxpy:
        highs.load_cvxpy(deadline)
    search = deadline.share(_SEARCH_SHARE)
    master = Master(instance, charge)
    master.add(Candidate((v,), 1) for v in range(instance.size))
    master.add(column.candidate for column, _ in start.cover.terms)
    master.add(start.found)
    optimum, dual = _generate(master, pricer, start.dual, search, deadline)

    cover = start.cover
    if optimum is not None and cover.rate > dual.value and optimum.value < cover.rate + TOLERANCE:
        found = _cover_of(optimum, instance.size, through_cvxpy, deadline)
        cover = found if found.rate < cover.rate else cover
    return Solution(cover, dual, tuple(column.candidate for column in master.columns))


def _generate(
    master: Master, pricer: Pricer, floor: Dual, search: Deadline, deadline: Deadline
) -> tuple[Optimum | None, Dual]:
    optimum, lowest = None, float(floor.value)
    mean, before = None, 0.0
    while len(master.columns) < _MOST_COLUMNS and not search.expired:
        latest = master.solve(search)
        if latest is None:
            break
        optimum = latest
        if optimum.value < lowest + TOLERANCE:
            break
        # Successive duals swing widely. Sets that are dear under their running mean last longer.
        duals = np.array([optimum.prices, optimum.shares])
        if mean is not None and optimum.value < before - _WORTHWHILE:
            mean = _INERTIA * mean + (1 - _INERTIA) * duals
            before = optimum.value
            if master.add(pricer.improving(mean[0], mean[1], search)):
                continue
        mean, before = duals if len(optimum.prices) > _SMALLEST_SMOOTHED else None, optimum.value
        if master.add(pricer.improving(optimum.prices, optimum.shares, search)):
            continue
        dual = None if search.expired else exact_dual(optimum, deadline)
        if dual is None:
            break
        violated = pricer.violated(dual, search)
        if violated == []:
            return optimum, max(dual, floor, key=lambda proof: proof.value)
        if violated is None or not master.add(violated):
            break
    return optimum, floor


def _cover_of(optimum: Optimum, size: int, through_cvxpy: bool, deadline: Deadline) -> Cover:
    used = optimum.weights > TOLERANCE
    columns = optimum.columns_where(used)
    weights = best_weights(columns, size, deadline.share(0.5)) if through_cvxpy else None
    if weights is None:
        weights = optimum.weights[used]
    return exact_cover(columns, weights, size, deadline)
