"""Pricing by listing: every set of a small family, in one vectorised pass."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..bits import members_of
from ..deadline import Deadline
from ..definitions import Charge, Sets
from ..instance import Instance
from ..lp.columns import Candidate, Exact
from ..lp.rational import common_denominator
from ..results import Dual

LARGEST_LISTED = 13
_SETS_PER_ROUND = 60


def _membership(masks: NDArray[np.int64], size: int) -> NDArray[np.int64]:
    return np.asarray((masks[:, None] >> np.arange(size)) & 1, dtype=np.int64)


def _lacked(instance: Instance, masks: NDArray[np.int64]) -> NDArray[np.int64]:
    """Row S, column v: how many messages of S client v lacks."""
    return np.asarray(np.bitwise_count(masks[:, None] & ~np.array(instance.masks)), np.int64)


def widths(instance: Instance) -> NDArray[np.int64]:
    """The width of every subset, indexed by its mask."""
    masks = np.arange(1 << instance.size)
    found = (_lacked(instance, masks) * _membership(masks, instance.size)).max(axis=1)
    return np.asarray(found)


class TablePricer:
    def __init__(
        self, instance: Instance, charge: Charge, masks: NDArray[np.int64], costs: Sequence[Exact]
    ) -> None:
        self._masks, self._costs, self._size = masks, costs, instance.size
        self._charge = charge
        self._members = _membership(masks, instance.size).astype(float)
        self._lacked = _lacked(instance, masks)
        self._loads = self._load(self._lacked, np.array(costs, dtype=float)[:, None])

    @classmethod
    def of_family(cls, instance: Instance, sets: Sets, charge: Charge) -> "TablePricer":
        costs = widths(instance)
        sizes = np.bitwise_count(np.arange(len(costs)))
        # A set that saves nothing is no better than its members alone.
        useful = costs == 1 if sets is Sets.CLIQUES else (costs < sizes) | (sizes == 1)
        masks = np.flatnonzero(useful)
        return cls(instance, charge, masks, costs[masks].tolist())

    def improving(
        self, prices: NDArray[np.float64], shares: NDArray[np.float64], deadline: Deadline
    ) -> list[Candidate]:
        excess = self._excess(prices, shares)
        rows = np.flatnonzero(excess > 1e-8)
        return self._candidates(rows[np.argsort(-excess[rows], kind="stable")[:_SETS_PER_ROUND]])

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate]:
        prices = [dual.prices.get(v, 0) for v in range(self._size)]
        shares = [dual.shares.get(v, 0) for v in range(self._size)]
        # Floats err here by under 1e-12, so only sets this near to tight need exact sums.
        rows = np.flatnonzero(
            self._excess(np.array(prices, float), np.array(shares, float)) > -1e-6
        )
        costs = [self._costs[row] for row in rows.tolist()]
        scale, cost_scale = common_denominator(prices + shares), common_denominator(costs)
        kind = np.int64 if scale * cost_scale < 2**48 else object

        def scaled(values: Sequence[Exact], by: int) -> Any:
            return np.array([int(value * by) for value in values], dtype=kind)

        lacked = self._lacked[rows].astype(kind) * cost_scale
        loads = self._load(lacked, scaled(costs, cost_scale)[:, None]) @ scaled(shares, scale)
        members = _membership(self._masks[rows], self._size).astype(kind)
        return self._candidates(rows[members @ scaled(prices, scale * cost_scale) > loads])

    def _load(self, lacked: Any, cost: Any) -> Any:
        if self._charge is Charge.CAPPED:
            return np.minimum(lacked, cost)
        return cost * (lacked > 0 if self._charge is Charge.TOUCH else lacked >= 0)

    def _excess(self, prices: NDArray[np.float64], shares: NDArray[np.float64]) -> Any:
        loads = self._loads[:, 0] if self._charge is Charge.GLOBAL else self._loads @ shares
        return self._members @ prices - loads

    def _candidates(self, rows: NDArray[np.int64]) -> list[Candidate]:
        return [Candidate(tuple(members_of(int(self._masks[r]))), self._costs[r]) for r in rows]
