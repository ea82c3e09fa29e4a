"""A rate, walked through: its simplest cover, a verified code, and how each client decodes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..base.deadline import Deadline
from ..instance import Instance
from ..results import Part, Piece
from .building import realise, xor_code
from .coarsening import is_mixed
from .code import Code
from .construction import packets_of
from .decoding import Recipe
from .fields import Matrix, negated
from .simplest import simplest

MOST_CLIENTS, MOST_PACKETS, _MOST_COLUMNS = 300, 26, 600
_SECONDS_FOR_A_FIRST_TRY, _MOST_UNMIXED_ROWS = 1, 8


@dataclass(frozen=True)
class Line:
    """A broadcast as it is written: one row, or the same sum for every packet in turn."""

    rows: tuple[int, ...]
    size: Fraction  # in messages

    @property
    def is_whole(self) -> bool:
        return self.size == 1


@dataclass(frozen=True)
class Walkthrough:
    """`code` has the rate of `pieces`. It is None while unsettled, or if too large to write out."""

    pieces: tuple[Piece, ...]
    code: Code | None = None
    recipes: tuple[Recipe, ...] = ()
    settled: bool = True
    unmixed: Code | None = None  # the sets' own sums, where a few of them are mixed into `code`

    @property
    def cover(self) -> tuple[Part, ...]:
        return tuple(part for piece in self.pieces for part in piece.cover)

    @property
    def packets(self) -> int:
        return packets_of(self.pieces)

    def arrivals(self, way: Recipe) -> list[int]:
        """For each packet, how many of `lines` have gone out when the client can decode it."""
        line_of = {row: number for number, line in enumerate(self.lines, 1) for row in line.rows}
        return [max(line_of[row] for row in way.rows[used != 0].tolist()) for used in way.heard]

    def heard(self, client: int) -> Matrix:
        """For each of its packets, the sum of the transmissions that it uses, before it cancels."""
        assert self.code is not None
        way, packets = self.recipes[client], self.code.packets
        sums = np.zeros((packets, self.code.coefficients.shape[1]), int)
        sums[:, way.columns] = negated(way.known, self.code.field_size)
        sums[:, client * packets : (client + 1) * packets] = np.eye(packets)
        return sums

    @cached_property
    def set_of_column(self) -> dict[int, int]:
        """The place in `cover` of the set that sends each packet, as the construction deals."""
        packets, sets, given = self.packets, dict[int, int](), dict[int, int]()
        for number, part in enumerate(self.cover):
            for client in part.clients:
                first = given.get(client, 0)
                given[client] = min(packets, first + int(part.weight * packets))
                sets |= {client * packets + p: number for p in range(first, given[client])}
        return sets

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """The transmissions, with those that differ only in their packet written once."""
        assert self.code is not None
        packets, alike = self.code.packets, dict[object, dict[int, int]]()
        for number, row in enumerate(self.code.coefficients):
            columns = np.flatnonzero(row)
            used = set((columns % packets).tolist())
            shape = (columns // packets).tobytes(), row[columns].tobytes()
            same = alike.setdefault(shape if len(used) == 1 else number, {})
            packet = min(used, default=0)
            (alike.setdefault(number, {}) if packet in same else same)[packet] = number
        lines = []
        for rows in alike.values():
            if len(rows) == packets:
                lines.append(Line(tuple(rows[p] for p in range(packets)), Fraction(1)))
            else:
                lines += (Line((row,), Fraction(1, packets)) for row in rows.values())
        return tuple(sorted(lines, key=lambda line: min(line.rows)))


def walk_through(instance: Instance, pieces: Sequence[Piece], *, time_limit: float) -> Walkthrough:
    """With only a moment, anything but plain XORs is left to a later, longer call."""
    deadline = Deadline(time_limit)
    pieces = tuple(simplest(instance, piece, deadline.share(0.4, at_most=1)) for piece in pieces)
    packets = packets_of(pieces)
    if (
        instance.size > MOST_CLIENTS
        or packets > MOST_PACKETS
        or instance.size * packets > _MOST_COLUMNS
    ):
        return Walkthrough(pieces)
    hurried = time_limit < _SECONDS_FOR_A_FIRST_TRY
    code = xor_code(instance, "best", pieces, 2, deadline.share(0.35 if hurried else 0.8))
    if code is None and hurried:
        return Walkthrough(pieces, settled=False)
    code = code or realise(instance, "best", pieces, "smallest", packets, Deadline(time_limit), ())
    recipes = [code.recipe(client) for client in range(instance.size)]
    ways = tuple(way for way in recipes if way is not None)
    return Walkthrough(pieces, code, ways, unmixed=_unmixed(instance, pieces, deadline))


def _unmixed(instance: Instance, pieces: Sequence[Piece], deadline: Deadline) -> Code | None:
    if len(pieces) != 1 or not is_mixed(pieces[0]) or any(p.parts for p in pieces[0].cover):
        return None
    rate = sum((part.weight * part.cost for part in pieces[0].cover), Fraction(0))
    if rate * packets_of(pieces) > _MOST_UNMIXED_ROWS:
        return None
    # Any scheme that does not mix will do.
    return xor_code(instance, "gic", [replace(pieces[0], rate=rate, scheme="gic")], 2, deadline)
