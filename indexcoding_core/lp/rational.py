"""From a floating-point vertex of an LP to the exact one.

A vertex is the solution of the constraints that are tight there. Its denominators can have
dozens of digits, so rounding cannot recover it: the system is solved again, exactly.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import flint
import networkx as nx

from ..base.deadline import Deadline
from .columns import Exact

Equation: TypeAlias = tuple[Mapping[int, Exact], Exact]
Row: TypeAlias = dict[int, Any]  # FLINT's fractions, with the right-hand side under _TOTAL

_TOTAL, _MOST_FILL, _SMALL_SYSTEM = -1, 100, 200
_GUESSED_DENOMINATOR = 5000
_PRIME = 2**31 - 1
# A dense solve cannot be interrupted, so it is skipped unless it fits the time and the memory.
_SECONDS_PER_CUBED_UNKNOWN = 4e-9
_MOST_ENTRIES = 16_000_000


def common_denominator(values: Iterable[Exact]) -> int:
    return math.lcm(*{value.denominator for value in values})


def exact_point(
    estimate: Mapping[int, float], equations: Sequence[Equation], deadline: Deadline
) -> dict[int, Fraction] | None:
    """Solve `equations` near `estimate`, whose keys are the unknowns; the rest are 0.

    The caller must still check the point's inequalities.
    """
    if all(abs(_small_fraction(value) - value) < 1e-10 for value in set(estimate.values())):
        guess = {unknown: _small_fraction(value) for unknown, value in estimate.items()}
        if _satisfies(guess, equations):
            return guess
    guess = _Guesses(estimate)
    if len(equations) > _SMALL_SYSTEM:
        pivots, rest = _eliminate_sparsely(estimate, equations, deadline)
    else:
        kept = (
            ({k: f for k, f in terms.items() if k in estimate}, total) for terms, total in equations
        )
        pivots, rest = [], [(terms, total) for terms, total in kept if terms]
    for block in _independent_blocks(rest):
        solved = _solve_block(block, guess, deadline)
        if solved is None:
            return None
        guess |= solved
    for pivot, row in reversed(pivots):
        others = (f * _rational(guess[k]) for k, f in row.items() if k != _TOTAL)
        guess[pivot] = _fraction(row.get(_TOTAL, 0) - sum(others, _rational(0)))
    return {unknown: guess[unknown] for unknown in estimate}


class _Guesses(dict[int, Fraction]):
    """An unknown that no equation settles keeps a small fraction near its estimate."""

    def __init__(self, estimate: Mapping[int, float]) -> None:
        self._estimate = estimate

    def __missing__(self, unknown: int) -> Fraction:
        return _small_fraction(self._estimate[unknown])


@lru_cache(maxsize=4096)
def _small_fraction(value: float) -> Fraction:
    return Fraction(value).limit_denominator(_GUESSED_DENOMINATOR)


def _satisfies(point: Mapping[int, Fraction], equations: Sequence[Equation]) -> bool:
    scale = common_denominator(point.values())
    scaled = {key: value.numerator * (scale // value.denominator) for key, value in point.items()}
    return all(
        sum(factor * scaled.get(unknown, 0) for unknown, factor in terms.items()) == total * scale
        for terms, total in equations
    )


def _eliminate_sparsely(
    unknowns: Mapping[int, float], equations: Sequence[Equation], deadline: Deadline
) -> tuple[list[tuple[int, Row]], list[Equation]]:
    """Pivot on short rows while that adds few entries. Little is left of a sparse graph's system.

    Returns each pivot with the row that gives it, and the equations left for a dense solve.
    """
    rows: list[Row] = [
        {
            k: _rational(f)
            for k, f in [*terms.items(), (_TOTAL, total)]
            if f and (k in unknowns or k == _TOTAL)
        }
        for terms, total in equations
    ]
    uses: dict[int, set[int]] = defaultdict(set)
    for number, row in enumerate(rows):
        for unknown in row:
            uses[unknown].add(number)
    heap, pivots = sorted((len(row), number) for number, row in enumerate(rows)), []
    while heap and not deadline.expired:
        length, number = heapq.heappop(heap)
        row = rows[number]
        pivot = min(row.keys() - {_TOTAL}, key=lambda k: len(uses[k]), default=None)
        if length != len(row) or pivot is None or (length - 2) * len(uses[pivot]) > _MOST_FILL:
            continue
        for unknown in row:
            uses[unknown].discard(number)
        rows[number], lead = {}, row.pop(pivot)
        row = {k: f / lead for k, f in row.items()}
        pivots.append((pivot, row))
        for other in uses.pop(pivot):
            target = rows[other]
            factor = target.pop(pivot)
            for unknown, entry in row.items():
                target[unknown] = target.get(unknown, 0) - factor * entry
                uses[unknown].add(other)
                if not target[unknown]:
                    del target[unknown]
                    uses[unknown].discard(other)
            heapq.heappush(heap, (len(target), other))
    rest = [(row.pop(_TOTAL, _rational(0)), row) for row in rows]
    return pivots, [
        ({k: _fraction(f) for k, f in row.items()}, _fraction(total)) for total, row in rest if row
    ]


def _rational(value: Exact) -> Any:
    return flint.fmpq(value.numerator, value.denominator)


def _fraction(value: Any) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def _independent_blocks(equations: Sequence[Equation]) -> Iterable[list[Equation]]:
    linked: Any = nx.utils.UnionFind()
    for terms, _ in equations:
        linked.union(*terms)
    blocks = defaultdict(list)
    for equation in equations:
        blocks[linked[next(iter(equation[0]))]].append(equation)
    return blocks.values()


def _solve_block(
    equations: Sequence[Equation], guess: Mapping[int, Fraction], deadline: Deadline
) -> dict[int, Fraction] | None:
    unknowns = sorted({unknown for terms, _ in equations for unknown in terms})
    entries = len(unknowns) * len(equations)
    seconds = _SECONDS_PER_CUBED_UNKNOWN * entries * len(unknowns)
    if entries > _MOST_ENTRIES or seconds > deadline.remaining:
        return None
    matrix, totals = _integer_system(equations, unknowns)
    if len(equations) != len(unknowns) or flint.nmod_mat(matrix, _PRIME).rank() < len(unknowns):
        # Drop the repeated equations. Unknowns that they leave free keep their guesses.
        modular = flint.nmod_mat(matrix, _PRIME)
        solved_for = {unknowns[j] for j in _pivots(modular)}
        equations = [
            (
                {k: f for k, f in terms.items() if k in solved_for},
                total - sum(f * guess[k] for k, f in terms.items() if k not in solved_for),
            )
            for terms, total in (equations[i] for i in _pivots(modular.transpose()))
        ]
        unknowns = sorted(solved_for)
        matrix, totals = _integer_system(equations, unknowns)
    solution = matrix.solve(totals).entries()
    return {k: _fraction(x) for k, x in zip(unknowns, solution, strict=True)}


def _integer_system(equations: Sequence[Equation], unknowns: Sequence[int]) -> tuple[Any, Any]:
    position = {unknown: j for j, unknown in enumerate(unknowns)}
    matrix, totals = flint.fmpz_mat(len(equations), len(unknowns)), []
    for i, (terms, total) in enumerate(equations):
        scale = common_denominator([total, *terms.values()])
        for unknown, factor in terms.items():
            matrix[i, position[unknown]] = int(factor * scale)
        totals.append(int(total * scale))
    return matrix, flint.fmpz_mat(len(totals), 1, totals)


def _pivots(matrix: Any) -> list[int]:
    reduced, rank = matrix.rref()
    pivots, column = [], 0
    for row in range(rank):
        while not reduced[row, column]:
            column += 1
        pivots.append(column)
    return pivots
