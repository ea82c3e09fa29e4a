"""Pricing by branch and bound, for families too large to list.

The searches run on integers. A dual with small denominators is scaled exactly. Any other is
rounded against us, so that no violated set escapes, and each suspect is then judged exactly.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ..base.deadline import Deadline
from ..base.scheme_table import Charge
from ..instance import Instance
from ..kernels.buffers import UNLIMITED
from ..lp.columns import Candidate, Column
from ..lp.rational import common_denominator
from ..results import Dual

_FINEST_UNIT = 1 << 40

_EXACT_EFFORTS = (10_000, 150_000, UNLIMITED)


@dataclass(frozen=True)
class Scaled:
    """Prices and shares as multiples of 1 / `unit`."""

    prices: NDArray[np.int64]
    shares: NDArray[np.int64]
    unit: int


@dataclass(frozen=True)
class Request:
    """One run of a kernel: sets that gain over `margin`, in `effort` steps from each root."""

    margin: int
    effort: int
    keep_all: bool
    alarm: NDArray[np.int64]


class SearchPricer(ABC):
    """Scales a dual to integers for a compiled search, and judges what that finds."""

    _QUICK_EFFORTS: tuple[int, ...] = (40, 600)

    def __init__(self, instance: Instance, charge: Charge) -> None:
        self._instance, self._charge = instance, charge
        self._random = np.random.default_rng(0)

    @abstractmethod
    def _load(self) -> None:
        """Fetch the kernels, which may compile them."""

    @abstractmethod
    def _search(self, dual: Scaled, request: Request) -> tuple[list[Candidate], bool]:
        """The sets found, and whether the search was exhaustive."""

    def improving(
        self, prices: NDArray[np.float64], shares: NDArray[np.float64], deadline: Deadline
    ) -> list[Candidate]:
        """Underpriced sets from a search of bounded effort. An empty list proves nothing."""
        # The kernels charge by the cap, which is never more, so under "touch" they find suspects.
        unit, touch = _FINEST_UNIT, self._charge is Charge.TOUCH
        dual = Scaled((prices * unit).astype(np.int64), (shares * unit).astype(np.int64), unit)
        for effort in self._QUICK_EFFORTS:
            found, exhaustive = self._run(dual, unit >> 24, effort, touch, deadline)
            if touch:
                columns = (Column.of(c, self._instance, self._charge) for c in found)
                found = [c.candidate for c in columns if c.estimate(prices, shares) > 1e-8]
            if found or exhaustive:
                break
        return found

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate] | None:
        """Sets that break `dual` exactly. An empty list proves it, and None means out of time."""
        shares = {} if self._charge is Charge.GLOBAL else dual.shares
        denominator = common_denominator([*dual.prices.values(), *shares.values()])
        unit = min(denominator, _FINEST_UNIT)
        scaled = Scaled(self._round_up(dual.prices, unit), self._round_up(shares, unit), unit)
        exact_prices = {v: int(x * denominator) for v, x in dual.prices.items()}
        exact_shares = {v: int(x * denominator) for v, x in shares.items()}

        def is_violated(candidate: Candidate) -> bool:
            relief = Column.of(candidate, self._instance, self._charge).relief
            worth = sum(exact_prices.get(v, 0) for v in candidate.clients)
            relieved = sum(exact_shares.get(v, 0) * amount for v, amount in relief.items())
            return worth + relieved > candidate.cost * denominator

        singles = [Candidate((v,), 1) for v in dual.prices]
        if violated := list(filter(is_violated, singles)):
            return violated
        for effort in _EXACT_EFFORTS:
            keep_all = unit != denominator or self._charge is Charge.TOUCH
            suspects, exhaustive = self._run(scaled, 0, effort, keep_all, deadline)
            violated = list(filter(is_violated, suspects))
            if violated or exhaustive:
                return violated
        return None

    def _run(
        self, dual: Scaled, threshold: int, effort: int, keep_all: bool, deadline: Deadline
    ) -> tuple[list[Candidate], bool]:
        with deadline.loading():
            self._load()
        return deadline.run_kernel(
            lambda alarm: self._search(dual, Request(threshold, effort, keep_all, alarm))
        )

    def _round_up(self, values: Mapping[int, Fraction], unit: int) -> NDArray[np.int64]:
        rounded = np.zeros(self._instance.size, np.int64)
        rounded[list(values)] = [math.ceil(value * unit) for value in values.values()]
        return rounded
