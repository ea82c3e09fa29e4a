"""The numbers of clients and links that often stand above a list."""

import re
from itertools import chain

from ....errors import InputError
from ..tables.cells import Row
from .names import Form
from .rest import Rest, are_counts

_DECLARED = re.compile(
    r"(?i)\b(\d{1,9}) (?:nodes|vertices|clients)|\b(?:n|nodes|vertices|clients)[ :=]+(\d{1,9})\b"
)
COUNTED = re.compile(r"(?i)\b(n|nodes|vertices|clients|m|edges|arcs|links)\b")


def declared_size(rows: list[Row]) -> int | None:
    """The 4 of "4 nodes" or "n = 4"."""
    said = _DECLARED.search(" ".join(cell for row in rows for cell in row.filled))
    return int(said[1] or said[2]) if said else None


def refuse_test_cases(rows: list[Row]) -> None:
    """Programming contests give a number of graphs, and then each under a count of its rows."""
    if len(rows[0].cells) > 1 or not are_counts(rows[0].cells):
        return
    place, graphs = 1, 0
    while place + 1 < len(rows) and are_counts(rows[place].cells):
        place += len(rows[place].cells) == 1 and are_counts([" ".join(rows[place + 1].cells)])
        place, graphs = place + 1 + int(rows[place].cells[-1]), graphs + 1
    if (place, graphs) == (len(rows), int(rows[0].cell(0))) and not Rest(rows).has_a_row_each:
        raise InputError(
            f"Line {rows[0].line} looks like a count of test cases. Give one graph, without that "
            "line. If it is a client, choose the format."
        )


def counts_above(rows: list[Row]) -> tuple[int, int | None, bool]:
    """How many rows say "clients" or "clients links", how many clients, and whether surely."""
    for length in (2, 1):
        cells = " ".join(cell for row in rows[:length] for cell in row.filled).split()
        if not are_counts(cells) or len(cells) > 4 - length or len(rows) < length + 2:
            continue
        rest, (size, *more) = Rest(rows[length:]), map(int, cells)
        if rest.could_go_on_with(rows[0]) and cells[0] in chain(*(r.cells for r in rest.rows)):
            continue
        sizes, widths = rest.sizes(), {len(row.filled) for row in rest.rows}
        is_exact, has_room = size in sizes, rest.form == Form.NUMBER and size > min(sizes)
        if are_counts(rest.names) and min(map(int, rest.names)) > 10 * size:  # labels, as 563 is
            is_exact = size in (len(rest.names), len(rest.cells))
        if not more:
            if size in rest.lengths() and not is_exact:
                return 1, None, rest.form > Form.NUMBER
            if is_exact or (has_room and widths in ({2}, {3})):
                # Under a count, the k-th row may list what client k holds, with no name for k.
                if size == len(rest.rows) > len({r.cell(0) for r in rest.rows}) and len(widths) > 1:
                    raise InputError("Start each client's line with its name, as in: 1: 2, 3")
                return 1, size, is_exact
        elif (is_exact or has_room) and more[-1] in rest.lengths() and more[:-1] in ([], [size]):
            if widths == {1}:  # With no link below, this is the one link.
                continue
            is_no_row = len(rows[0].filled) not in widths or rest.form > Form.NUMBER
            is_no_row |= " " in rows[0].cell(0)
            is_no_link = size <= more[-1] or (len(rest.rows) > 4 and cells[0] not in rest.names)
            if is_no_row or len(widths) == 1:
                return length, size, is_no_link or (is_no_row and (is_exact or length == 2))
            if is_exact and cells[0] not in rest.names:
                return length, size, False
    return 0, None, False
