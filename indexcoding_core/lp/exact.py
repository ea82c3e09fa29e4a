"""Exact covers and duals from the solver's floating-point ones."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..base.deadline import Deadline
from ..base.scheme_table import Charge
from ..instance import Instance
from ..results import Dual, Part
from .columns import Candidate, Column, Exact, float_matrix
from .master import TOLERANCE, Optimum
from .rational import Equation, common_denominator, exact_point

_TIGHT = 1e-8
_ROUNDING_GRID = 720_720  # divisible by every number up to 16


@dataclass(frozen=True)
class Cover:
    """Weighted columns that cover every client, and the largest load that they cause."""

    terms: tuple[tuple[Column, Fraction], ...]
    rate: Fraction

    @classmethod
    def of(cls, columns: Sequence[Column], weights: Sequence[Exact], size: int) -> "Cover":
        terms = tuple((c, Fraction(w)) for c, w in zip(columns, weights, strict=True) if w)
        scale = common_denominator(weight for _, weight in terms)
        cost: Exact = 0
        reliefs: list[Exact] = [0] * size
        for column, weight in terms:
            copies = weight.numerator * (scale // weight.denominator)
            cost += column.candidate.cost * copies
            for client, relief in column.relief.items():
                reliefs[client] += relief * copies
        return cls(terms, Fraction(cost - min(reliefs, default=0), scale))

    @classmethod
    def charged(
        cls, sets: Iterable[tuple[Candidate, Exact]], instance: Instance, charge: Charge
    ) -> "Cover":
        """Sets with their weights, at the rate that they have under `charge`."""
        terms = [(Column.of(candidate, instance, charge), weight) for candidate, weight in sets]
        return cls.of([column for column, _ in terms], [w for _, w in terms], instance.size)

    @classmethod
    def partition(cls, sets: Sequence[Candidate], instance: Instance, charge: Charge) -> "Cover":
        return cls.charged(((candidate, 1) for candidate in sets), instance, charge)

    @property
    def sets(self) -> list[tuple[Candidate, Fraction]]:
        return [(column.candidate, weight) for column, weight in self.terms]

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        parts = (column.candidate.weighted(weight) for column, weight in self.terms)
        return tuple(sorted(parts, key=lambda part: (-len(part.clients), part.clients)))


def exact_cover(
    columns: Sequence[Column], weights: NDArray[np.float64], size: int, deadline: Deadline
) -> Cover:
    """The vertex that `weights` approximates or, failing that, the weights rounded up."""
    used = np.flatnonzero(weights > TOLERANCE)
    columns, weights = [columns[j] for j in used.tolist()], weights[used]
    estimate, equations = _tight_rows(columns, weights, size)
    point = exact_point(estimate, equations, deadline)
    if point is not None:
        vertex = [point[j] for j in range(len(columns))]
        if min(vertex) >= 0 and _least_coverage(columns, vertex) >= 1:
            return Cover.of(columns, vertex, size)
    rounded = [Fraction(math.ceil(w * _ROUNDING_GRID - 1e-4), _ROUNDING_GRID) for w in weights]
    coverage = _least_coverage(columns, rounded)
    return Cover.of(columns, [weight / coverage for weight in rounded], size)


def _tight_rows(
    columns: Sequence[Column], weights: NDArray[np.float64], size: int
) -> tuple[dict[int, float], list[Equation]]:
    activity = float_matrix(columns, size) @ weights
    saving, saving_unknown = activity[size:].min(), len(columns)
    rows: dict[int, dict[int, Exact]] = defaultdict(dict)
    for j, column in enumerate(columns):
        for row, entry in column.entries(size).items():
            rows[row][j] = entry
    estimate = dict(enumerate(weights.tolist()))
    equations: list[Equation] = [
        (rows[v], 1) for v in np.flatnonzero(activity[:size] < 1 + _TIGHT).tolist()
    ]
    if saving > TOLERANCE:
        estimate[saving_unknown] = float(saving)
        tight = np.flatnonzero(activity[size:] < saving + _TIGHT).tolist()
        equations += [(rows[size + v] | {saving_unknown: -1}, 0) for v in tight]
    return estimate, equations


def _least_coverage(columns: Sequence[Column], weights: Sequence[Fraction]) -> Fraction:
    scale = common_denominator(weights)
    coverage: Counter[int] = Counter()
    for column, weight in zip(columns, weights, strict=True):
        copies = weight.numerator * (scale // weight.denominator)
        for client in column.candidate.clients:
            coverage[client] += copies
    return Fraction(min(coverage.values()), scale)


def exact_dual(optimum: Optimum, deadline: Deadline) -> Dual | None:
    """The master's dual vertex. Whether it holds for the sets outside is the pricer's to say."""
    size = len(optimum.prices)
    duals = np.concatenate([optimum.prices, optimum.shares])
    estimate = {row: float(duals[row]) for row in np.flatnonzero(duals).tolist()}
    tight = optimum.columns_where(np.abs(optimum.reduced_costs) < 1e-11)
    equations: list[Equation] = [(c.entries(size), c.candidate.cost) for c in tight]
    if sharing := [row for row in estimate if row >= size]:
        equations.append((dict.fromkeys(sharing, 1), 1))
    point = exact_point(estimate, equations, deadline)
    if point is None or min(point.values()) < 0:
        return None
    prices = {row: x for row, x in point.items() if row < size and x}
    shares = {row - size: x for row, x in point.items() if row >= size and x}
    if sharing and sum(shares.values()) != 1:
        return None
    # Under the global charge every client bears the same load, so any shares will do.
    return Dual(prices, shares or {0: Fraction(1)})
