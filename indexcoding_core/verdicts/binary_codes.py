"""Codes of plain XORs, found by a SAT solver.

With messages cut into N packets, a code of r transmissions is an r × nN matrix M over GF(2). It
works when each packet of each client has a decoder d in GF(2)^r with

    d · M[:, c] = 1 for the packet's own column c,  and 0 for every other column that it lacks.

The columns of an acyclic set are independent in any code, so they are fixed to unit vectors. That
fixes most of each decoder too, which is what keeps the formula small.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import Any

from ..base.bits import members_of
from ..base.deadline import Deadline, OutOfTime
from ..base.interrupts import interruptibly
from ..instance import Instance
from ..results import VectorCode

_TRUE, _FALSE = 1, -1
_CONFLICTS_PER_TURN, _MOST_VARIABLES = 1000, 150_000


def binary_codes(
    instance: Instance,
    packets: int,
    length: int,
    acyclic: Sequence[int],
    deadline: Deadline,
    kernel: Iterable[int] = (),
) -> Iterator[list[int]]:
    """Codes of `length` transmissions, each the bit set of its columns: client · packets + packet.

    Every transmission meets each bit set of `kernel` evenly. The list ends when there is no
    further code. Raises OutOfTime at the deadline, or if the formula would be too large.
    """
    from pysat.solvers import Cadical195

    if len(acyclic) * packets > length:
        return
    with Cadical195() as solver:
        formula = _Formula(solver)
        columns = _columns(formula, instance, packets, length, acyclic, deadline)
        for bits, row in product(kernel, range(length)):
            formula.parity([columns[c].get(row, _FALSE) for c in members_of(bits)], odd=False)
        free = [entry for column in columns for entry in column.values() if entry != _TRUE]
        solver.set_phases([-entry for entry in free])  # Zeros first, for short sums.
        while model := formula.solve(deadline):
            rows = [0] * length
            for c, column in enumerate(columns):
                for row, entry in column.items():
                    rows[row] |= (entry in model) << c
            yield rows
            if not (ones := [-entry for entry in free if entry in model]):
                return
            solver.add_clause(ones)


def vector_code(
    instance: Instance, packets: int, length: int, acyclic: Sequence[int], deadline: Deadline
) -> VectorCode | None:
    """The first code found, or None if there is none or the time ran out."""
    with suppress(OutOfTime):
        for rows in binary_codes(instance, packets, length, acyclic, deadline):
            columns = [tuple(row >> c & 1 for row in rows) for c in range(instance.size * packets)]
            spans = (columns[v * packets : (v + 1) * packets] for v in range(instance.size))
            return VectorCode(packets, dict(enumerate(map(tuple, spans))))
    return None


def _columns(
    formula: "_Formula",
    instance: Instance,
    packets: int,
    length: int,
    acyclic: Sequence[int],
    deadline: Deadline,
) -> list[dict[int, int]]:
    """Each column's entries that are not fixed at 0, by row, once every decoder is required."""
    units = [v * packets + p for v in acyclic for p in range(packets)]
    row_of = {column: row for row, column in enumerate(units)}
    columns = [
        {row_of[c]: _TRUE} if c in row_of else {row: formula.variable() for row in range(length)}
        for c in range(instance.size * packets)
    ]
    others = [c for c in range(len(columns)) if c not in row_of]
    for client, held in enumerate(instance.holds):
        open_rows = [row for c, row in row_of.items() if c // packets in held]
        open_rows += range(len(units), length)
        for own in range(client * packets, (client + 1) * packets):
            deadline.check()
            decoder = {row: formula.variable() for row in open_rows}
            decoder |= {row_of[own]: _TRUE} if own in row_of else {}
            for c in (c for c in others if c // packets not in held):
                terms = [formula.both(d, columns[c][row]) for row, d in decoder.items()]
                formula.parity(terms, odd=c == own)
    return columns


class _Formula:
    """Sums and products over GF(2), as clauses. Variable 1 is the constant true."""

    def __init__(self, solver: Any) -> None:
        self._solver, self._last = solver, _TRUE
        solver.add_clause([_TRUE])

    def variable(self) -> int:
        self._last += 1
        if self._last > _MOST_VARIABLES:
            raise OutOfTime
        return self._last

    def both(self, a: int, b: int) -> int:
        if a == _TRUE:
            return b
        result = self.variable()
        self._solver.append_formula([[-result, a], [-result, b], [result, -a, -b]])
        return result

    def parity(self, terms: list[int], odd: bool) -> None:
        terms = [term for term in terms if term != _FALSE] or [_FALSE]
        while len(terms) > 4:
            total = self.variable()
            self.parity([*terms[-3:], total], odd=False)
            terms = [total, *terms[:-3]]
        for signs in product((1, -1), repeat=len(terms)):
            if signs.count(-1) % 2 != odd:
                self._solver.add_clause([s * term for s, term in zip(signs, terms, strict=True)])

    def solve(self, deadline: Deadline) -> set[int] | None:
        """The true literals, or None if there is no solution.

        CaDiCaL cannot be interrupted, so it runs for a few conflicts at a time.
        """
        while True:
            deadline.check()
            self._solver.conf_budget(_CONFLICTS_PER_TURN)
            # On the main thread, pysat would take Ctrl-C for itself and keep it.
            if (solvable := interruptibly(self._solver.solve_limited)) is not None:
                return set(self._solver.get_model()) if solvable else None
