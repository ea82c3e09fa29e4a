"""Running a cvxpy problem through HiGHS, with its status checked."""

import warnings
from enum import Enum, auto
from typing import Any

from .deadline import Deadline
from .interrupts import interruptibly


class Outcome(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    # The variables may hold a feasible point, or anything else: check before use.
    STOPPED = auto()


def load_cvxpy(deadline: Deadline) -> Any:
    """Import cvxpy at first need: it takes over a second."""
    with deadline.loading():
        import cvxpy
    return cvxpy


def solve(problem: Any, deadline: Deadline, **options: Any) -> Outcome:
    """How the solve ended. Only OPTIMAL lets the caller trust the problem's value."""
    cp = load_cvxpy(deadline)
    if deadline.expired:
        return Outcome.STOPPED
    if problem.is_mixed_integer():
        options = {"mip_rel_gap": 0.0, **options}
    options["time_limit"] = min(deadline.remaining, 1e9)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Solution may be inaccurate")
        try:
            # cvxpy's default solver is an interior-point one, whose answers are not vertices.
            interruptibly(
                lambda: problem.solve(solver=cp.HIGHS, warm_start=False, highs_options=options)
            )
        except cp.SolverError:
            return Outcome.STOPPED
    outcomes = {cp.OPTIMAL: Outcome.OPTIMAL, cp.INFEASIBLE: Outcome.INFEASIBLE}
    return outcomes.get(problem.status, Outcome.STOPPED)
