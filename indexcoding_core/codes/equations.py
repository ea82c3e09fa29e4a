"""Rows of a code as equations that people can read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from ..base.number_text import letter_of
from .fields import Matrix

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def message_symbol(name: str) -> str:
    return "x" + (name.translate(_SUBSCRIPTS) if name.isascii() and name.isdigit() else f"[{name}]")


def packet_letter(packet: int, packets: int) -> str:
    return letter_of(packet).lower() if packets > 1 else ""


class Rows(Protocol):
    """What is read of a `Code`."""

    @property
    def field_size(self) -> int: ...

    @property
    def packets(self) -> int: ...

    @property
    def coefficients(self) -> Matrix: ...


class Term(NamedTuple):
    column: int
    client: int
    factor: str  # "3·", or nothing for 1
    symbol: str

    def __str__(self) -> str:
        return self.factor + self.symbol


class Writer:
    """Writes x₁ ⊕ x₂, with a, b, … for packets and y₁, y₂, … for transmissions."""

    def __init__(self, code: Rows, names: Sequence[str], most_terms: int = 24) -> None:
        self._code, self._names, self._most_terms = code, names, most_terms
        self.plus = " + " if code.field_size % 2 else " ⊕ "

    def packet(self, column: int) -> str:
        client, packet = divmod(column, self._code.packets)
        return message_symbol(self._names[client]) + packet_letter(packet, self._code.packets)

    def terms(self, factors: Matrix, whole: bool = False) -> list[Term]:
        """Of a row. In a sum of `whole` messages the packets' letters are left out."""
        terms = []
        for column in np.flatnonzero(factors).tolist():
            client, factor = column // self._code.packets, factors[column]
            symbol = message_symbol(self._names[client]) if whole else self.packet(column)
            terms.append(Term(column, client, "" if factor == 1 else f"{factor}·", symbol))
        return terms

    @staticmethod
    def transmission(row: int) -> str:
        return f"y{row + 1}".translate(_SUBSCRIPTS)

    def sent(self, row: int) -> str:
        factors = self._code.coefficients[row]
        return self.total(factors, map(self.packet, range(len(factors))))

    def total(self, factors: Matrix, symbols: Iterable[str]) -> str:
        pairs = zip(np.asarray(factors).tolist(), symbols, strict=True)
        terms = [symbol if f == 1 else f"{f}·{symbol}" for f, symbol in pairs if f]
        rest = (
            [f"… ({len(terms) - self._most_terms:,} more)"] if len(terms) > self._most_terms else []
        )
        return self.plus.join(terms[: self._most_terms] + rest) or "0"
