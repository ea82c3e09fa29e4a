"""The arrays that go into a kernel and come out of it. Importing this compiles nothing."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

UNLIMITED = 1 << 62
_OUTPUT_SIZE = 1 << 20


def rows_of(matrix: Any) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)


def new_output() -> NDArray[np.int64]:
    return np.empty(_OUTPUT_SIZE, np.int64)


def unpack(out: NDArray[np.int64], written: int) -> Iterator[tuple[int, ...]]:
    """The sets that a kernel wrote, each ended by -1."""
    flat, start = out[:written].tolist(), 0
    while start < written:
        end = flat.index(-1, start)
        yield tuple(sorted(flat[start:end]))
        start = end + 1
