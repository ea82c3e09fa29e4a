"""Who can decode a matrix, and how.

With A for the columns of a client's packets and B for the others that it lacks, it decodes
exactly when  rank [A B] = rank B + packets.
"""

from collections.abc import Collection, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from . import fields
from .fields import Matrix

_MOST_ENTRIES_SOLVED_WHOLE = 600


@dataclass(frozen=True)
class Recipe:
    """packets = heard · broadcast[rows] + known · messages[columns], and `columns` are all held."""

    rows: Matrix
    heard: Matrix
    columns: Matrix
    known: Matrix


def columns_of(clients: Collection[int], packets: int) -> Matrix:
    return np.array([v * packets + p for v in sorted(clients) for p in range(packets)], int)


def recipe(
    matrix: Matrix,
    order: int,
    packets: int,
    client: int,
    held: Set[int],
    lost: Collection[int] = (),
) -> Recipe | None:
    """The way to decode that is complete after the fewest transmissions, or None."""
    own, columns = columns_of([client], packets), columns_of(held, packets)
    lacked = np.delete(np.arange(matrix.shape[1]), columns)
    rows = np.array([row for row in range(len(matrix)) if row not in lost], int)
    if not _is_small(matrix):
        of_row, of_column = _blocks(sparse.csr_array(matrix)[rows][:, lacked])
        wanted = of_column[np.searchsorted(lacked, own)]
        rows, lacked = rows[np.isin(of_row, wanted)], lacked[np.isin(of_column, wanted)]
    # Solve heard · matrix = the own packets, on the lacked columns. Early rows get the pivots.
    targets = (lacked[:, None] == own).astype(matrix.dtype)
    system = np.hstack([matrix[np.ix_(rows, lacked)].T, targets])
    solved, pivots = fields.reduced(system, order, len(rows))
    if solved[len(pivots) :].any():
        return None
    heard = solved[: len(pivots), len(rows) :].T
    rows, heard = rows[pivots][heard.any(axis=0)], heard[:, heard.any(axis=0)]
    known = fields.negated(fields.product(heard, matrix[np.ix_(rows, columns)], order), order)
    return Recipe(rows, heard, columns[known.any(axis=0)], known[:, known.any(axis=0)])


def echelon(matrix: Matrix, order: int) -> tuple[Matrix, Matrix]:
    """Independent rows with the same span, and for each the column in which it alone is not 0."""
    of_row, of_column = _blocks(sparse.csr_array(matrix))
    result, pivots = np.zeros_like(matrix), list[int]()
    for block in np.unique(of_row):
        columns = np.flatnonzero(of_column == block)
        rows, found = fields.reduced(matrix[np.ix_(of_row == block, columns)], order)
        result[len(pivots) : len(pivots) + len(found), columns] = rows[: len(found)]
        pivots += columns[found].tolist()
    return result[: len(pivots)], np.array(pivots, int)


def failing_clients(
    matrix: Matrix, order: int, packets: int, holds: Sequence[Set[int]]
) -> Iterator[int]:
    """The rank test for each client.

    In echelon form, a row whose pivot is in B adds one to both ranks, so it can be left out.
    """
    if _is_small(matrix):
        yield from (
            v for v, held in enumerate(holds) if not recipe(matrix, order, packets, v, held)
        )
        return
    rows, pivots = echelon(matrix, order)
    pattern, owner = sparse.csr_array(rows), np.arange(matrix.shape[1]) // packets
    for client, held in enumerate(holds):
        part = pattern[np.isin(owner[pivots], [client, *held])]
        lacked = np.unique(part.indices)
        lacked = lacked[~np.isin(owner[lacked], list(held))]
        lacked = lacked[np.argsort(owner[lacked] == client, kind="stable")]  # B, then A
        part = part[:, lacked]
        of_row, of_column = _blocks(part)
        gained, dense = 0, part.toarray()
        for block in np.unique(of_column[owner[lacked] == client]):
            columns = np.flatnonzero(of_column == block)
            found = fields.reduced(dense[np.ix_(of_row == block, columns)], order)[1]
            gained += int((owner[lacked[columns[found]]] == client).sum())
        if gained < packets:
            yield client


def _is_small(matrix: Matrix) -> bool:
    """Whether splitting it into blocks would take longer than solving it whole."""
    return 0 < matrix.size <= _MOST_ENTRIES_SOLVED_WHOLE


def _blocks(pattern: Any) -> tuple[Matrix, Matrix]:
    """Rows and columns that share no entry with the rest can be solved apart."""
    rows, columns = pattern.shape
    starts = np.concatenate([pattern.indptr, np.full(columns, pattern.nnz)])
    size = (rows + columns, rows + columns)
    linked = sparse.csr_array((np.ones(pattern.nnz), pattern.indices + rows, starts), size)
    block = connected_components(linked, directed=False)[1] if rows + columns else np.zeros(0, int)
    return block[:rows], block[rows:]
