"""The polymatroid (Shannon) bound, with its dual as the proof.

h(S) is the entropy of the broadcast together with the messages of S.

    minimise h(∅)   subject to   h(V) = Σ size(v),   h({v}) ≤ h(∅) + size(v),
                                 h(S + a) + h(S + b) ≥ h(S + a + b) + h(S),
                                 h(S + v) = h(S) whenever v holds nothing outside S.

A message has size 1, except in a quotient. The other constraints of the usual statement follow
from these. The last one is met by giving a variable only to closed sets: those from which no
further client can decode.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np
from scipy import sparse

from ..base import highs
from ..base.bits import members_of
from ..base.deadline import Deadline
from ..check.floors import entropy_bound
from ..graphs.subsets import Table
from ..instance import Instance
from ..lp.columns import Exact
from ..lp.rational import Equation, common_denominator, exact_point
from ..results import EntropyProof, Step
from .symmetry import orbit_of, orbits, symmetries

LARGEST, QUICK_VARIABLES, _MOST_VARIABLES = 16, 520, 4200
_FEW_SETS, _TIGHT = 300, 1e-8


def closures(instance: Instance) -> Table:
    closed = np.arange(1 << instance.size)
    for _ in range(instance.size):
        for client, held in enumerate(instance.masks):
            closed |= (held & ~closed == 0) << client
    return closed


class Program:
    """The LP of a graph of up to LARGEST clients. A `symmetric` one has a variable for each orbit.

    With `sizes` that the symmetries do not keep, its proof still holds, but may not be the best.
    """

    def __init__(
        self, instance: Instance, sizes: Sequence[Fraction] | None = None, symmetric: bool = True
    ) -> None:
        self._instance, self._sizes = instance, sizes or [Fraction(1)] * instance.size
        self._closed, place = np.unique(closures(instance), return_inverse=True)
        worthwhile = symmetric and len(self._closed) > _FEW_SETS
        self._images = symmetries(instance) if worthwhile else []
        self._variable = orbits(self._closed, self._images)[place]
        self.variables = int(self._variable.max()) + 1

    def solve(
        self, deadline: Deadline, with_entropies: bool = False
    ) -> tuple[EntropyProof | None, Fraction | None]:
        """A checked proof of the bound and, if asked, the h(∅) of a checked feasible h."""
        size, (steps, matrix) = self._instance.size, self._inequalities()
        alike = [orbit_of((1 << v,), self._images) for v in range(size)]
        sizes = [np.mean([float(self._sizes[m.bit_length() - 1]) for (m,) in o]) for o in alike]
        limits = np.concatenate([-np.array(sizes), np.zeros(len(steps))])

        cp = highs.load_cvxpy(deadline)
        h = cp.Variable(self.variables)
        shannon = matrix @ h >= limits
        problem = cp.Problem(cp.Minimize(h[0]), [shannon, h[-1] == float(sum(self._sizes))])
        # The simplex method stalls on this degenerate program. Crossover still ends at a vertex.
        method = "ipm" if self.variables > 100 else "simplex"
        if highs.solve(problem, deadline, solver=method) is not highs.Outcome.OPTIMAL:
            return None, None
        weights = _exact_weights(matrix, shannon.dual_value, deadline)
        proof = None if weights is None else self._proof(weights, steps)
        ceiling = _exact_value(matrix, limits, h.value, size, deadline) if with_entropies else None
        return proof, ceiling

    def _proof(self, weights: dict[int, Fraction], steps: Table) -> EntropyProof:
        size, units, spread = self._instance.size, defaultdict[int, Fraction](Fraction), []
        for row, weight in weights.items():
            given, a, b = (0, row, row) if row < size else steps[row - size].tolist()
            orbit = orbit_of((given, 1 << a, 1 << b), self._images)
            for given, *pair in orbit:
                a, b = (mask.bit_length() - 1 for mask in pair)
                if row < size:
                    units[a] += weight / len(orbit)
                else:
                    spread.append(Step(tuple(members_of(given)), a, b, weight / len(orbit)))
        proof = EntropyProof(dict(units), tuple(spread))
        entropy_bound(dict(enumerate(self._instance.holds)), proof)
        return proof

    def _inequalities(self) -> tuple[Table, Any]:
        """The steps (S, a, b), and a matrix whose rows are the n unit bounds and then the steps."""
        size, variable = self._instance.size, self._variable
        closed = self._closed[np.unique(variable[self._closed], return_index=True)[1]]
        pairs = np.array(list(combinations(range(size), 2)), np.int64).reshape(-1, 2)
        sets, chosen = np.nonzero(closed[:, None] & (1 << pairs).sum(axis=1) == 0)
        given, a, b = closed[sets], 1 << pairs[chosen, 0], 1 << pairs[chosen, 1]
        plus = np.sort(variable[np.column_stack([given | a, given | b])], axis=1)
        terms = np.column_stack([plus, variable[given | a | b], sets])
        terms, kept = np.unique(terms, axis=0, return_index=True)
        units = np.column_stack([np.zeros(size, np.int64), variable[1 << np.arange(size)]])

        def rows(columns: Table, signs: list[int]) -> Any:
            places = np.repeat(np.arange(len(columns)), len(signs)), columns.ravel()
            shape = len(columns), self.variables
            return sparse.csr_array((np.tile(signs, len(columns)), places), shape)

        matrix = sparse.vstack([rows(units, [1, -1]), rows(terms, [1, 1, -1, -1])], "csr", np.int64)
        matrix.eliminate_zeros()
        return np.column_stack([given, pairs[chosen]])[kept], matrix


def whole_program(instance: Instance) -> Program | None:
    """None if the graph is too large for it."""
    program = Program(instance) if instance.size <= LARGEST else None
    return program if program and program.variables <= _MOST_VARIABLES else None


def _rows(matrix: Any, chosen: Any) -> list[dict[int, Exact]]:
    spans = (slice(matrix.indptr[row], matrix.indptr[row + 1]) for row in chosen)
    return [
        dict(zip(matrix.indices[s].tolist(), matrix.data[s].tolist(), strict=True)) for s in spans
    ]


def _exact_weights(matrix: Any, duals: Any, deadline: Deadline) -> dict[int, Fraction] | None:
    """Weights with which the inequalities add up to h(∅) − h(V)."""
    used = np.flatnonzero(duals > 1e-10).tolist()
    uses: dict[int, dict[int, Exact]] = defaultdict(dict)
    for row, terms in zip(used, _rows(matrix, used), strict=True):
        for column, factor in terms.items():
            uses[column][row] = factor
    uses.pop(matrix.shape[1] - 1, None)
    equations: list[Equation] = [(terms, int(column == 0)) for column, terms in uses.items()]
    point = exact_point({row: float(duals[row]) for row in used}, equations, deadline)
    if point is None or min(point.values(), default=0) < 0:
        return None
    holds = all(sum(f * point[row] for row, f in t.items()) == total for t, total in equations)
    return {row: weight for row, weight in point.items() if weight} if holds else None


def _exact_value(
    matrix: Any, limits: Any, h: Any, size: int, deadline: Deadline
) -> Fraction | None:
    tight = np.flatnonzero(matrix @ h < limits + _TIGHT)
    equations: list[Equation] = [({len(h) - 1: 1}, size)]
    equations += zip(_rows(matrix, tight), map(int, limits[tight]), strict=True)
    point = exact_point(dict(enumerate(h.tolist())), equations, deadline)
    if point is None or point[len(h) - 1] != size:
        return None
    scale = common_denominator(point.values())
    scaled = [int(point[column] * scale) for column in range(len(h))]
    for terms, limit in zip(_rows(matrix, range(len(limits))), limits.tolist(), strict=True):
        if sum(factor * scaled[column] for column, factor in terms.items()) < int(limit) * scale:
            return None
    return point[0]
