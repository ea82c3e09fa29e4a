"""The LP over the sets found so far, kept in HiGHS between rounds for its warm starts.

With s for the saving that every client gets, it is the program of `model.py` in the form

    minimise Σ c(S) ρ_S − s   subject to   Σ_{S ∋ v} ρ_S ≥ 1,   Σ relief(v, S) ρ_S ≥ s.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from ..base.deadline import Deadline
from ..base.interrupts import run_highs
from ..base.scheme_table import Charge
from ..instance import Instance
from .columns import Candidate, Column, float_costs, float_matrix

TOLERANCE = 1e-9
_DUAL, _PRIMAL = 1, 4
LARGE = 500  # clients


@dataclass(frozen=True)
class Optimum:
    """A floating-point optimum: a guide for the search, never a result."""

    value: float
    columns: tuple[Column, ...]
    weights: NDArray[np.float64]
    reduced_costs: NDArray[np.float64]
    prices: NDArray[np.float64]
    shares: NDArray[np.float64]

    def columns_where(self, chosen: NDArray[np.bool_]) -> list[Column]:
        return [self.columns[j] for j in np.flatnonzero(chosen)]


class Master:
    """Holds the columns and HiGHS's basis, so that each round starts from the last optimum."""

    def __init__(self, instance: Instance, charge: Charge) -> None:
        self._instance, self._charge = instance, charge
        self.columns: list[Column] = []
        self._costs: dict[tuple[int, ...], float] = {}
        self._highs = highspy.Highs()
        for option, value in (
            ("output_flag", False),
            ("solver", "simplex"),
            ("presolve", "off"),
            ("simplex_scale_strategy", 0),
            ("primal_simplex_bound_perturbation_multiplier", 0.0),
            ("primal_feasibility_tolerance", TOLERANCE),
            ("dual_feasibility_tolerance", TOLERANCE),
        ):
            self._highs.setOptionValue(option, value)
        size = instance.size
        local = 0 if charge is Charge.GLOBAL else size
        at_least = np.concatenate([np.ones(size), np.zeros(local)])
        self._highs.addRows(size + local, at_least, np.full(size + local, np.inf), 0, [], [], [])
        relief_rows = np.arange(size, size + local, dtype=np.int32)
        bounds = (-np.inf, np.inf) if local else (0.0, 0.0)
        self._highs.addCol(-1.0, *bounds, local, relief_rows, -np.ones(local))

    def add(self, candidates: Iterable[Candidate]) -> int:
        """Add those that are new or cheaper than before, and count them."""
        new = []
        for candidate in candidates:
            if candidate.cost < self._costs.get(candidate.clients, np.inf):
                self._costs[candidate.clients] = candidate.cost  # type: ignore[assignment]
                new.append(Column.of(candidate, self._instance, self._charge))
        if new:
            matrix, count = float_matrix(new, self._instance.size), len(new)
            self._highs.addCols(
                count,
                float_costs(new),
                np.zeros(count),
                np.full(count, np.inf),
                matrix.nnz,
                matrix.indptr[:-1],
                matrix.indices,
                matrix.data,
            )
            self.columns += new
        return len(new)

    def _run(self, method: int, most_steps: int) -> bool:
        """New columns leave the basis feasible, so the primal method carries on from it in a
        third of the steps. If it stalls at a degenerate vertex, the dual method takes over."""
        self._highs.setOptionValue("simplex_strategy", method)
        self._highs.setOptionValue("simplex_iteration_limit", most_steps)
        run_highs(self._highs)
        return bool(self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)

    def solve(self, deadline: Deadline) -> Optimum | None:
        """The optimum, or None if HiGHS stopped short of it for any reason."""
        # HiGHS counts its limit over all runs of a model.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + deadline.remaining)
        size, is_first = self._instance.size, not self._highs.getBasis().valid
        # With no basis to start from, the interior-point method is far quicker on a large graph.
        wide = is_first and size >= LARGE and len(self.columns) > 2 * size
        self._highs.setOptionValue("solver", "ipm" if wide else "simplex")
        if not self._run(_DUAL if is_first else _PRIMAL, 2000 + 20 * size) and (
            deadline.expired or not self._run(_DUAL, 2**31 - 1)
        ):
            return None
        solution = self._highs.getSolution()
        duals = np.zeros(2 * size)
        row_duals = solution.row_dual
        duals[: len(row_duals)] = row_duals
        duals[duals < TOLERANCE] = 0
        return Optimum(
            value=self._highs.getObjectiveValue(),
            columns=tuple(self.columns),
            weights=np.array(solution.col_value[1:]),
            reduced_costs=np.array(solution.col_dual[1:]),
            prices=duals[:size],
            shares=duals[size:],
        )
