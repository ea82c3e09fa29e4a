"""The polymatroid (Shannon) bound, with its dual as the proof.

h(S) is the entropy of the broadcast together with the messages of S.

    minimise h(∅)   subject to   h(V) = n,   h({v}) ≤ h(∅) + 1,
                                 h(S + a) + h(S + b) ≥ h(S + a + b) + h(S),
                                 h(S + v) = h(S) whenever v holds nothing outside S.

The other constraints of the usual statement follow from these. The last one is met by giving a
variable only to closed sets: those from which no further client can decode.
"""

from collections import defaultdict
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

LARGEST, _MOST_CLOSED_SETS = 16, 4200
_TIGHT = 1e-8


def closures(instance: Instance) -> Table:
    closed = np.arange(1 << instance.size)
    for _ in range(instance.size):
        for client, held in enumerate(instance.masks):
            closed |= (held & ~closed == 0) << client
    return closed


def fits(instance: Instance) -> bool:
    return instance.size <= LARGEST and len(np.unique(closures(instance))) <= _MOST_CLOSED_SETS


def solve_polymatroid(
    instance: Instance, deadline: Deadline, with_entropies: bool = False
) -> tuple[EntropyProof | None, Fraction | None]:
    """A checked proof of the bound and, if asked, the h(∅) of a checked feasible h."""
    size = instance.size
    closed, variable = np.unique(closures(instance), return_inverse=True)
    steps, matrix = _inequalities(size, closed, variable)
    limits = np.concatenate([-np.ones(size), np.zeros(len(steps))])

    cp = highs.load_cvxpy(deadline)
    h = cp.Variable(len(closed))
    shannon = matrix @ h >= limits
    problem = cp.Problem(cp.Minimize(h[0]), [shannon, h[-1] == size])
    # The simplex method stalls on this degenerate program. Crossover still ends at a vertex.
    method = "ipm" if len(closed) > 100 else "simplex"
    if highs.solve(problem, deadline, solver=method) is not highs.Outcome.OPTIMAL:
        return None, None
    weights = _exact_weights(matrix, shannon.dual_value, deadline)
    proof = None
    if weights is not None:
        used = ((steps[row - size].tolist(), w) for row, w in weights.items() if row >= size)
        proof = EntropyProof(
            {row: weight for row, weight in weights.items() if row < size},
            tuple(Step(tuple(members_of(given)), a, b, weight) for (given, a, b), weight in used),
        )
        entropy_bound(dict(enumerate(instance.holds)), proof)
    return proof, _exact_value(matrix, limits, h.value, size, deadline) if with_entropies else None


def _inequalities(size: int, closed: Table, variable: Table) -> tuple[Table, Any]:
    """The steps (S, a, b), and a matrix whose rows are the n unit bounds and then the steps."""
    pairs = np.array(list(combinations(range(size), 2)), np.int64).reshape(-1, 2)
    sets, chosen = np.nonzero(closed[:, None] & (1 << pairs).sum(axis=1) == 0)
    given, a, b = closed[sets], 1 << pairs[chosen, 0], 1 << pairs[chosen, 1]
    plus = np.sort(variable[np.column_stack([given | a, given | b])], axis=1)
    terms = np.column_stack([plus, variable[given | a | b], sets])
    terms, kept = np.unique(terms, axis=0, return_index=True)
    units = np.column_stack([np.zeros(size, np.int64), variable[1 << np.arange(size)]])

    def rows(columns: Table, signs: list[int]) -> Any:
        places = np.repeat(np.arange(len(columns)), len(signs)), columns.ravel()
        return sparse.csr_array((np.tile(signs, len(columns)), places), (len(columns), len(closed)))

    matrix = sparse.vstack([rows(units, [1, -1]), rows(terms, [1, 1, -1, -1])], "csr", np.int64)
    matrix.eliminate_zeros()
    return np.column_stack([given, pairs[chosen]])[kept], matrix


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
