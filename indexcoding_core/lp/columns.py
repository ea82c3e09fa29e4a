"""A set of clients as a column of the LP."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..base.scheme_table import Charge
from ..instance import Instance
from ..results import Dual, Gic, Part

Exact: TypeAlias = int | Fraction


@dataclass(frozen=True)
class Candidate:
    """A set of clients, in rising order, and the broadcasts that serve it."""

    clients: tuple[int, ...]
    cost: Exact
    parts: tuple[Part, ...] = field(default=(), compare=False)
    gic: Gic | None = field(default=None, compare=False)

    @classmethod
    def of(cls, part: Part) -> "Candidate":
        cost = part.cost.numerator if part.cost.denominator == 1 else part.cost
        return cls(tuple(sorted(part.clients)), cost, part.parts, part.gic)

    def weighted(self, weight: Exact) -> Part:
        return Part(self.clients, Fraction(weight), Fraction(self.cost), self.parts, self.gic)


@dataclass(frozen=True)
class Column:
    """A candidate with its loads, stored as `relief = cost - load`.

    Nearly every client of a large graph bears a set's whole cost, so the relief is sparse
    where the load is not.
    """

    candidate: Candidate
    relief: Mapping[int, Exact]

    @classmethod
    def of(cls, candidate: Candidate, instance: Instance, charge: Charge) -> "Column":
        clients, cost = candidate.clients, candidate.cost
        if charge is Charge.GLOBAL:
            return cls(candidate, {})
        holders = [instance.holders[v] for v in clients]
        if charge is Charge.TOUCH or cost == 1:
            return cls(candidate, dict.fromkeys(frozenset.intersection(*holders), cost))
        spare = len(clients) - cost
        held = Counter(chain.from_iterable(holders))
        return cls(candidate, {v: count - spare for v, count in held.items() if count > spare})

    def excess(self, dual: Dual) -> Exact:
        """The set's price less its mean load. A dual holds if this is never positive."""
        worth = sum(dual.prices.get(v, 0) for v in self.candidate.clients)
        relieved = sum(dual.shares.get(v, 0) * amount for v, amount in self.relief.items())
        return worth + relieved - self.candidate.cost

    def estimate(self, prices: NDArray[np.float64], shares: NDArray[np.float64]) -> float:
        """`excess`, in floats."""
        relieved = sum(shares[v] * amount for v, amount in self.relief.items())
        return float(prices[list(self.candidate.clients)].sum() + relieved - self.candidate.cost)

    def entries(self, size: int) -> dict[int, Exact]:
        """Rows 0 to n-1 are the cover constraints, and rows n to 2n-1 the reliefs."""
        entries: dict[int, Exact] = dict.fromkeys(self.candidate.clients, 1)
        entries.update((size + v, relief) for v, relief in self.relief.items())
        return entries


def float_matrix(columns: Sequence[Column], size: int) -> Any:
    entries = [column.entries(size) for column in columns]
    starts = np.cumsum([0, *map(len, entries)], dtype=np.int32)
    rows = np.fromiter(chain.from_iterable(entries), np.int32, starts[-1])
    values = np.fromiter(chain.from_iterable(e.values() for e in entries), float, starts[-1])
    return sparse.csc_array((values, rows, starts), shape=(2 * size, len(columns)))


def float_dual(dual: Dual, size: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    prices, shares = np.zeros(size), np.zeros(size)
    prices[list(dual.prices)] = list(dual.prices.values())
    shares[list(dual.shares)] = list(dual.shares.values())
    return prices, shares


def float_costs(columns: Sequence[Column]) -> Any:
    return np.array([column.candidate.cost for column in columns], dtype=float)
