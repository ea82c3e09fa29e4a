"""All use of galois. Matrices travel as plain integer arrays, so that they pickle and share.

galois is not thread-safe: it crashes, or multiplies wrongly. Every call holds one lock.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Matrix: TypeAlias = NDArray[Any]
LARGEST_FIELD = 2**16
_LOCK = threading.RLock()


@contextmanager
def using(order: int) -> Iterator[Any]:
    """The field's array class. galois is imported at first use, since that takes seconds."""
    with _LOCK:
        import galois

        yield galois.GF(order)


def zeros(rows: int, columns: int, order: int) -> Matrix:
    return np.zeros((rows, columns), np.uint8 if order <= 256 else np.uint16)


def plain(array: Any, order: int) -> Matrix:
    return np.asarray(array).astype(zeros(0, 0, order).dtype)


def negated(matrix: Matrix, order: int) -> Matrix:
    with using(order) as field:
        return plain(-field(matrix), order)


def product(left: Matrix, right: Matrix, order: int, plus: Matrix | None = None) -> Matrix:
    """By outer products: galois takes seconds to compile its own, and ignores zeros in it."""
    with using(order) as field:
        total = field(zeros(len(left), right.shape[1], order) if plus is None else plus)
        for inner in np.flatnonzero(left.any(axis=0)):
            rows = np.flatnonzero(left[:, inner])
            total[rows] += field(left[rows, inner])[:, None] * field(right[inner])
        return plain(total, order)


def reduced(matrix: Matrix, order: int, columns: int | None = None) -> tuple[Matrix, list[int]]:
    """Reduced row echelon form over the first `columns`, and the pivots' columns."""
    if not matrix.size:
        return matrix, []
    if len(matrix) > 1 or matrix.max() > 1:
        with using(order) as field:
            matrix = plain(field(matrix).row_reduce(ncols=columns), order)
    leading = matrix[:, :columns] != 0
    return matrix, leading.argmax(axis=1)[leading.any(axis=1)].tolist() if leading.size else []


def powers(rows: int, columns: int, order: int) -> Matrix:
    """A Vandermonde matrix, in which any `rows` columns are independent. Needs columns ≤ q + 1."""
    with using(order) as field:
        matrix = zeros(rows, columns, order)
        finite = min(columns, order)
        matrix[:, :finite] = field(np.arange(finite)) ** np.arange(rows)[:, None]
        matrix[-1, finite:] = 1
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
