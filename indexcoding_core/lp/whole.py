"""The LP as an integer program: whole copies of sets, for messages cut into a few packets."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..deadline import Deadline
from . import highs
from .columns import Column, float_costs, float_matrix
from .exact import Cover


def best_whole_cover(
    columns: Sequence[Column],
    size: int,
    deadline: Deadline,
    packets: int = 1,
    steps: Sequence[int] | None = None,
    at_least: Fraction = Fraction(0),
) -> tuple[Cover | None, bool]:
    """The best cover found whose weights are multiples of `steps` / `packets`, and whether the
    search was complete. It stops early at the rate `at_least`."""
    cp = highs.load_cvxpy(deadline)
    step = np.array(steps or [1] * len(columns))
    matrix = float_matrix(columns, size)
    membership, relief = matrix[:size], matrix[size:]

    copies = cp.Variable(len(columns), integer=True, bounds=[0, packets])
    t, total_cost, used = cp.Variable(integer=True), cp.Variable(), cp.multiply(step, copies)
    loads = total_cost - relief @ used if relief.nnz else total_cost
    problem = cp.Problem(
        cp.Minimize(t),
        [
            loads <= t,
            membership @ used >= packets,
            total_cost == float_costs(columns) @ used,
            t >= -(-at_least * packets // 1),
        ],
    )
    # HiGHS's presolve can run for many seconds past the time limit on this program.
    optimal = highs.solve(problem, deadline, presolve="off") is highs.Outcome.OPTIMAL
    if copies.value is None:
        return None, False
    counts = np.rint(copies.value).astype(np.int64) * step
    if counts.min() < 0 or (membership @ counts).min() < packets:
        return None, False
    cover = Cover.of(columns, [Fraction(count, packets) for count in counts.tolist()], size)
    return cover, optimal and cover.rate * packets == round(problem.value)
