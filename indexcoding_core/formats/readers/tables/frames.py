"""What R and pandas put round a table: row numbers, and headers that name nothing."""

import re
from dataclasses import replace

from ..lists.names import is_number
from .cells import Row, Table, counts_up

_CORNERS = ("", "Unnamed: 0", "index", "X", "...1", "#")


def unframed(table: Table) -> Table:
    """`table` without them, or `table` itself if it has neither."""
    if len(table.filled_rows) < 2:
        return table
    head, *body = table.filled_rows
    notes, firsts = [], [row.cell(0) for row in body]
    numbered = all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)
    widths = {len(row.cells) for row in body}
    # A printed frame has no cell over its row numbers, and a saved one has a blank.
    shifted = widths == {len(head.cells) + 1} and len(head.cells) > 1
    has_words = not any(map(is_number, head.cells))
    is_printed = _is_default(head.cells) and firsts[0] == "0" and counts_up(firsts)
    if shifted and numbered and (has_words or is_printed):
        body, notes = _without_first(body), ["row numbers ignored"]
    elif numbered and head.cell(0) in _CORNERS[: 6 if _is_default(head.cells[1:]) else 2]:
        if len(head.cells) < 3:
            return table
        (head, *body), notes = _without_first([head, *body]), ["row numbers ignored"]
    cells = {cell for row in body for cell in row.cells}
    unlike_data = cells.isdisjoint(head.cells) and not all(map(str.isdecimal, cells))
    if head.cell(0) != "0":
        unlike_data = not any(re.fullmatch(r"(?i)[vx]\d+", cell) for cell in cells)
    if _is_default(head.cells) and (notes or unlike_data):
        notes.append(f"skipped line {head.line} as a header")
        return replace(table, rows=body, notes=table.notes + notes, header_line=0)
    if not notes:
        return table
    return replace(table, rows=[head, *body], notes=table.notes + notes, header_line=head.line)


def _without_first(rows: list[Row]) -> list[Row]:
    return [Row(row.line, row.cells[1:]) for row in rows]


def _is_default(headings: list[str]) -> bool:
    """0, 1, 2 from pandas; V1, V2 or X1, X2 from R; Var1 from MATLAB; Column1 from Excel."""
    size = len(headings)
    stems = ("V", "X", "Var", "Column", "Column ")
    named = ([f"{stem}{k + 1}" for k in range(size)] for stem in stems)
    return size > 1 and headings in (list(map(str, range(size))), *named)
