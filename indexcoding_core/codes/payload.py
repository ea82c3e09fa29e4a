"""Bytes as field elements, and matrices applied to them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from . import fields
from .fields import Matrix

_BYTE_FIELDS = (2, 4, 16, 256)


@dataclass(frozen=True)
class Grouping:
    """`size` bytes and `digits` field elements, read as one number in two bases."""

    order: int
    size: int
    digits: int

    def to_elements(self, data: Matrix) -> Matrix:
        return fields.plain(_rebased(data, 256, self.size, self.order, self.digits), self.order)

    def to_bytes(self, elements: Matrix) -> Matrix:
        return _rebased(elements, self.order, self.digits, 256, self.size).astype(np.uint8)


def _rebased(rows: Matrix, base: int, group: int, new_base: int, new_group: int) -> Matrix:
    groups = -(-rows.shape[1] // group)
    padded = np.pad(rows, [(0, 0), (0, groups * group - rows.shape[1])])
    numbers = np.zeros((len(rows), groups), np.uint64)
    for place in range(group):
        numbers = numbers * np.uint64(base) + padded[:, place::group]
    result = np.zeros((len(rows), groups * new_group), np.uint16)
    for place in reversed(range(new_group)):
        numbers, result[:, place::new_group] = np.divmod(numbers, np.uint64(new_base))
    return result


class Payload:
    """Packets are rows of bytes. The rows of a broadcast can be a little longer than those of the
    messages, when bytes and field elements do not fit each other exactly."""

    def __init__(self, order: int) -> None:
        self._order = order
        pairs = [Grouping(order, size, d) for size in range(1, 8) for d in range(1, 57)]
        pairs = [pair for pair in pairs if order**pair.digits < 2**64]
        # A message's bytes must fit into elements, and a broadcast's elements into bytes.
        roomy = (pair for pair in pairs if order**pair.digits >= 256**pair.size)
        self._message = min(roomy, key=lambda pair: pair.digits / pair.size)
        tight = (pair for pair in pairs if order**pair.digits <= 256**pair.size)
        self._wire = min(tight, key=lambda pair: pair.size / pair.digits)

    def packet_size(self, longest: int, packets: int) -> int:
        return -(-longest // (packets * self._message.size)) * self._message.size

    def wire_size(self, packet_size: int) -> int:
        return -(-self._elements(packet_size) // self._wire.digits) * self._wire.size

    def send(self, matrix: Matrix, packets: Matrix) -> Matrix:
        if self._order in _BYTE_FIELDS:
            return self._on_bytes(matrix, packets)
        elements = self._message.to_elements(packets)
        return self._wire.to_bytes(fields.product(matrix, elements, self._order))

    def receive(self, on_heard: Matrix, heard: Matrix, on_known: Matrix, known: Matrix) -> Matrix:
        matrix = np.hstack([on_heard, on_known])
        if self._order in _BYTE_FIELDS:
            return self._on_bytes(matrix, np.vstack([heard, known]))
        elements = self._wire.to_elements(heard)[:, : self._elements(known.shape[1])]
        stacked = np.vstack([elements, self._message.to_elements(known)])
        return self._message.to_bytes(fields.product(matrix, stacked, self._order))

    def _elements(self, packet_size: int) -> int:
        return packet_size // self._message.size * self._message.digits

    def _on_bytes(self, matrix: Matrix, rows: Matrix) -> Matrix:
        """A byte holds whole elements, so a product is a table look-up and a sum is XOR."""
        result = np.zeros((len(matrix), rows.shape[1]), np.uint8)
        for column in np.flatnonzero(matrix.any(axis=0)):
            data = rows[column].tobytes()
            for row in np.flatnonzero(matrix[:, column]):
                factor = matrix[row, column]
                scaled = data if factor == 1 else data.translate(_byte_tables(self._order)[factor])
                result[row] ^= np.frombuffer(scaled, np.uint8)
        return result


@cache
def _byte_tables(order: int) -> list[bytes]:
    grouping = Grouping(order, 1, 8 // (order.bit_length() - 1))
    every_byte = grouping.to_elements(np.arange(256, dtype=np.uint8)[None])
    multiples = fields.product(np.arange(order)[:, None], every_byte, order)
    return [row.tobytes() for row in grouping.to_bytes(multiples)]
