"""The storage code that is dual to an index code: its null space.

Stored symbols broadcast as zeros, so a client's decoder rebuilds its own from those that it holds.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError
from ..instance import Instance
from ..results import Client
from . import fields
from .decoding import echelon, recipe
from .fields import Matrix


class StorageCode:
    """Data is `dimension` field elements, or that many rows of them."""

    def __init__(self, instance: Instance, checks: Matrix, order: int, packets: int) -> None:
        self._instance, self._checks, self._order, self._packets = instance, checks, order, packets
        self.dimension: int = checks.shape[1] - len(checks)

    @property
    def capacity(self) -> Fraction:
        """The data stored, in units of what one client can keep: n − rate."""
        return Fraction(self.dimension, self._packets)

    @property
    def generator(self) -> Any:
        """A galois array whose rows span the code."""
        with fields.using(self._order) as array:
            return array(self._basis)

    def store(self, data: Any) -> dict[Client, Any]:
        """Each client's `packets` symbols (or rows), as galois arrays."""
        stored = self._apply(self._basis.T, self._elements(data, self.dimension, "The data"))
        spans = (
            slice(p * self._packets, (p + 1) * self._packets) for p in range(self._instance.size)
        )
        return {
            client: stored[span] for client, span in zip(self._instance.labels, spans, strict=True)
        }

    def repair(self, client: Client, neighbours: Mapping[Client, Any]) -> Any:
        """What `client` stored, from what its neighbours store."""
        labels = self._instance.labels
        if client not in labels:
            raise InputError(f"There is no client {client!r}.")
        place = labels.index(client)
        way = recipe(self._checks, self._order, self._packets, place, self._instance.holds[place])
        assert way is not None
        rows = []
        for owner, packet in zip(*np.divmod(way.columns, self._packets), strict=True):
            if labels[owner] not in neighbours:
                raise InputError(f"Repairing {client!r} needs {labels[owner]!r}, which is missing.")
            rows.append(self._elements(neighbours[labels[owner]], self._packets, "A share")[packet])
        shape = np.shape(next(iter(neighbours.values()), ()))[1:]
        return self._apply(way.known, np.array(rows, int).reshape(len(rows), *shape))

    @cached_property
    def _basis(self) -> Matrix:
        rows, pivots = echelon(self._checks, self._order)
        free = np.setdiff1d(np.arange(rows.shape[1]), pivots)[: self.dimension]
        basis = fields.zeros(self.dimension, rows.shape[1], self._order)
        basis[np.arange(self.dimension), free] = 1
        basis[:, pivots] = fields.negated(rows[:, free], self._order).T
        return basis

    def _elements(self, data: Any, count: int, what: str) -> Matrix:
        array = np.asarray(data)
        whole = array.dtype.kind in "iu" and ((array >= 0) & (array < self._order)).all()
        if array.ndim not in (1, 2) or len(array) != count or not (whole or not array.size):
            raise InputError(
                f"{what} must be {count} elements of GF({self._order}), or {count} rows of them."
            )
        return fields.plain(array, self._order)

    def _apply(self, matrix: Matrix, data: Matrix) -> Any:
        result = fields.product(matrix, data if data.ndim == 2 else data[:, None], self._order)
        with fields.using(self._order) as array:
            return array(result if data.ndim == 2 else result[:, 0])
