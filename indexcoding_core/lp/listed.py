"""Pricing over a given list of sets, for families that are neither small nor searchable."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..base.deadline import Deadline
from ..base.scheme_table import Charge
from ..instance import Instance
from ..results import Dual
from .columns import Candidate, Column, float_costs, float_dual, float_matrix


class ListedPricer:
    """Tries every one of `sets`, in floats first and exactly where that is close."""

    def __init__(self, instance: Instance, charge: Charge, sets: Sequence[Candidate]) -> None:
        self._size = instance.size
        self._columns = [Column.of(candidate, instance, charge) for candidate in sets]
        self._matrix = float_matrix(self._columns, instance.size).T
        self._costs = float_costs(self._columns)

    def improving(
        self, prices: NDArray[np.float64], shares: NDArray[np.float64], deadline: Deadline
    ) -> list[Candidate]:
        excess = self._matrix @ np.concatenate([prices, shares]) - self._costs
        best = np.argsort(-excess, kind="stable")[: max(60, self._size)]
        return [self._columns[j].candidate for j in best[excess[best] > 1e-8]]

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate]:
        excess = self._matrix @ np.concatenate(float_dual(dual, self._size)) - self._costs
        near = (self._columns[j] for j in np.flatnonzero(excess > -1e-6))
        return [column.candidate for column in near if column.excess(dual) > 0]
