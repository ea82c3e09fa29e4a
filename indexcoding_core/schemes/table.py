"""Pricing by listing: every clique or partial clique of a small graph, in one vectorised pass."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.bits import members_of
from ..base.deadline import Deadline
from ..base.scheme_table import Charge, Sets
from ..graphs.subsets import widths
from ..instance import Instance
from ..lp.columns import Candidate, Exact, float_dual
from ..lp.rational import common_denominator
from ..results import Dual

LARGEST_LISTED = 15
_SETS_PER_ROUND = 60


def is_listable(instance: Instance) -> bool:
    return instance.size <= LARGEST_LISTED


def load_table(charge: Charge, lacked: Any, cost: Any) -> Any:
    if charge is Charge.CAPPED:
        return np.minimum(lacked, cost)
    return cost * (lacked > 0 if charge is Charge.TOUCH else lacked >= 0)


class TablePricer:
    """Holds the members and the loads of every useful set as two matrices."""

    def __init__(self, instance: Instance, sets: Sets, charge: Charge) -> None:
        costs = widths(instance)
        sizes = np.bitwise_count(np.arange(len(costs)))
        # A set that saves nothing is no better than its members alone.
        masks = np.flatnonzero(
            costs == 1 if sets is Sets.CLIQUES else (costs < sizes) | (sizes == 1)
        )
        self._masks, self._costs, self._size = masks, costs[masks], instance.size
        self._members = (masks[:, None] >> np.arange(instance.size) & 1).astype(float)
        lacked = np.bitwise_count(masks[:, None] & ~np.array(instance.masks))
        self._loads = load_table(charge, lacked, self._costs[:, None]).astype(float)

    def improving(
        self, prices: NDArray[np.float64], shares: NDArray[np.float64], deadline: Deadline
    ) -> list[Candidate]:
        excess = self._excess(prices, shares)
        rows = np.flatnonzero(excess > 1e-8)
        return self._candidates(rows[np.argsort(-excess[rows], kind="stable")[:_SETS_PER_ROUND]])

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate]:
        """Every set that breaks `dual`, decided in integers. An empty list proves it."""
        prices = [dual.prices.get(v, 0) for v in range(self._size)]
        shares = [dual.shares.get(v, 0) for v in range(self._size)]
        # Floats err here by under 1e-12, so only sets this near to tight need exact sums.
        rows = np.flatnonzero(self._excess(*float_dual(dual, self._size)) > -1e-6)
        scale = common_denominator(prices + shares)

        def times(table: Any, values: Sequence[Exact]) -> Any:
            scaled = [int(value * scale) for value in values]
            return table[rows].astype(np.int64) @ np.array(
                scaled, np.int64 if scale < 2**48 else object
            )

        return self._candidates(rows[times(self._members, prices) > times(self._loads, shares)])

    def every_set(self) -> list[Candidate]:
        return self._candidates(np.arange(len(self._masks)))

    def within(self, dual: Dual, gap: Fraction) -> list[Candidate]:
        """At least every set whose load exceeds its price by `gap` or less."""
        excess = self._excess(*float_dual(dual, self._size))
        return self._candidates(np.flatnonzero(excess > -float(gap) - 1e-6))

    def _excess(self, prices: NDArray[np.float64], shares: NDArray[np.float64]) -> Any:
        return self._members @ prices - (self._loads @ shares if shares.any() else self._costs)

    def _candidates(self, rows: NDArray[np.int64]) -> list[Candidate]:
        pairs = zip(self._masks[rows].tolist(), self._costs[rows].tolist(), strict=True)
        return [Candidate(tuple(members_of(mask)), cost) for mask, cost in pairs]
