"""The model of record: the LP in cvxpy, over the sets that the search found."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..deadline import Deadline
from . import highs
from .columns import Column, float_costs, float_matrix

_WORTH_PRESOLVING = 200


def best_weights(
    columns: Sequence[Column], size: int, deadline: Deadline
) -> NDArray[np.float64] | None:
    """Solve the program below, or return None if HiGHS does not reach its optimum.

    minimise t
    subject to   Σ_S load(v, S) · ρ_S ≤ t,   Σ_{S ∋ v} ρ_S ≥ 1   for every client v,   ρ ≥ 0
    """
    cp = highs.load_cvxpy(deadline)
    matrix = float_matrix(columns, size)
    membership, relief = matrix[:size], matrix[size:]

    weights, total_cost, t = cp.Variable(len(columns), nonneg=True), cp.Variable(), cp.Variable()
    loads = total_cost - relief @ weights if relief.nnz else total_cost
    problem = cp.Problem(
        cp.Minimize(t),
        [loads <= t, membership @ weights >= 1, total_cost == float_costs(columns) @ weights],
    )
    if (
        highs.solve(problem, deadline, presolve="off" if size < _WORTH_PRESOLVING else "on")
        is not highs.Outcome.OPTIMAL
    ):
        return None
    return np.asarray(weights.value, dtype=float)
