"""All use of galois. Matrices travel as plain integer arrays, so that they pickle and share.

galois is not thread-safe: it crashes, or multiplies wrongly. Every call holds one lock. It
also takes seconds to load, so plain XORs, and small matrices over small fields, use FLINT's tables.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..base.numba_cache import ensure_a_cache
from ..base.small_fields import LARGEST_SMALL_FIELD, tables

Matrix: TypeAlias = NDArray[Any]
LARGEST_FIELD = 2**16
_MOST_ENTRIES_BY_TABLE = 100_000
_LOCK = threading.RLock()


@contextmanager
def using(order: int) -> Iterator[Any]:
    """The field's array class. galois is imported at first use, since that takes seconds."""
    with _LOCK:
        ensure_a_cache()
        import galois

        yield galois.GF(order)


def zeros(rows: int, columns: int, order: int) -> Matrix:
    return np.zeros((rows, columns), np.uint8 if order <= 256 else np.uint16)


def plain(array: Any, order: int) -> Matrix:
    return np.asarray(array).astype(zeros(0, 0, order).dtype)


def has_subfield(order: int, subfield: int) -> bool:
    return any(subfield**power == order for power in range(1, 17))


def _tables_for(order: int, *matrices: Matrix) -> tuple[Matrix, Matrix] | None:
    """The sums and products, where they spare loading galois."""
    if order % 2 == 0 and all(matrix.max(initial=0) <= 1 for matrix in matrices):
        order = 2
    elif order > LARGEST_SMALL_FIELD or sum(m.size for m in matrices) > _MOST_ENTRIES_BY_TABLE:
        return None
    sums, products = tables(order)
    return sums.astype(np.uint8), products.astype(np.uint8)


def _add_multiples(
    rows: Matrix, factors: Matrix, row: Matrix, sums: Matrix, products: Matrix
) -> Matrix:
    multiples = row if len(sums) == 2 else products[factors[:, None], row]
    return np.asarray(rows ^ multiples if len(sums) % 2 == 0 else sums[rows, multiples])


def negated(matrix: Matrix, order: int) -> Matrix:
    if order % 2 == 0:
        return plain(matrix, order)
    if small := _tables_for(order, matrix):
        return plain(small[0].argmin(axis=1)[matrix], order)
    with using(order) as field:
        return plain(-field(matrix), order)


def product(left: Matrix, right: Matrix, order: int, plus: Matrix | None = None) -> Matrix:
    """By outer products: galois takes seconds to compile its own, and ignores zeros in it."""
    total = zeros(len(left), right.shape[1], order) if plus is None else plain(plus, order)
    if small := _tables_for(order, left, right, total):
        right = plain(right, order)
        for inner in np.flatnonzero(left.any(axis=0)):
            rows = np.flatnonzero(left[:, inner])
            total[rows] = _add_multiples(total[rows], left[rows, inner], right[inner], *small)
        return total
    with using(order) as field:
        total = field(total)
        for inner in np.flatnonzero(left.any(axis=0)):
            rows = np.flatnonzero(left[:, inner])
            total[rows] += field(left[rows, inner])[:, None] * field(right[inner])
        return plain(total, order)


def reduced(matrix: Matrix, order: int, columns: int | None = None) -> tuple[Matrix, list[int]]:
    """Reduced row echelon form over the first `columns`, and the pivots' columns."""
    if not matrix.size:
        return matrix, []
    if small := _tables_for(order, matrix):
        return _reduced_by_table(plain(matrix, order), columns, *small)
    if len(matrix) > 1 or matrix.max() > 1:
        with using(order) as field:
            matrix = plain(field(matrix).row_reduce(ncols=columns), order)
    leading = matrix[:, :columns] != 0
    return matrix, leading.argmax(axis=1)[leading.any(axis=1)].tolist() if leading.size else []


def _reduced_by_table(
    matrix: Matrix, columns: int | None, sums: Matrix, products: Matrix
) -> tuple[Matrix, list[int]]:
    negatives, inverses, pivots = sums.argmin(axis=1), (products == 1).argmax(axis=1), list[int]()
    for column in np.flatnonzero(matrix[:, :columns].any(axis=0)).tolist():
        top = len(pivots)
        if top == len(matrix):
            break
        if (below := matrix[top:, column].nonzero()[0]).size:
            lead = matrix[top + below[0]]
            row = products[inverses[lead[column]], lead]
            matrix[top + below[0]] = matrix[top]
            others = matrix[:, column].nonzero()[0]
            factors = negatives[matrix[others, column]]
            matrix[others] = _add_multiples(matrix[others], factors, row, sums, products)
            matrix[top] = row
            pivots.append(column)
    return matrix, pivots


def powers(rows: int, columns: int, order: int) -> Matrix:
    """A Vandermonde matrix, in which any `rows` columns are independent. Needs columns ≤ q + 1."""
    matrix, finite = zeros(rows, columns, order), min(columns, order)
    matrix[0, :finite] = matrix[-1, finite:] = 1
    if order <= LARGEST_SMALL_FIELD:
        for row in range(1, rows):
            matrix[row, :finite] = tables(order)[1][matrix[row - 1, :finite], np.arange(finite)]
        return matrix
    with using(order) as field:
        matrix[:, :finite] = field(np.arange(finite)) ** np.arange(rows)[:, None]
    return matrix


def embedded(matrix: Matrix, subfield: int, order: int) -> Matrix:
    """The same numbers in a larger field. Conway polynomials make the generators agree."""
    if subfield == order or matrix.max(initial=0) <= 1:
        return plain(matrix, order)
    with using(subfield) as small, using(order) as large:
        exponents, image = np.arange(subfield - 1), np.zeros(subfield, np.int64)
        stride = (order - 1) // (subfield - 1)
        image[np.asarray(small.primitive_element**exponents)] = large.primitive_element ** (
            stride * exponents
        )
        return plain(image[matrix], order)
