"""Adjacency matrices: row i, column j means that i holds message j."""

import re
from dataclasses import dataclass, replace

from ....base.limits import check_size
from ....errors import InputError
from ..lists.names import is_number
from ..reading import Reading
from .cells import SUMS, Row, Table, counts_up, quote, with_point, word

_FREE = ("*", "?", "∗", "★")  # the entries of a fitting matrix that may be anything
_TICKS = ("✓", "✔", "✔️", "✅", "☑", "√", "true", "yes")
_CROSSES = ("x", "×", "✗", "✘", "✕", "✖", "❌")  # a link, unless there are ticks too
_MARKS = dict.fromkeys(("", "0", "-", "–", ".", "·", "false", "no"), 0.0)
_MARKS |= dict.fromkeys(("1", *_TICKS, *_CROSSES, *_FREE), 1.0)

_MOST_TITLE_ROWS = 6


def value_of(cell: str) -> float | None:
    if cell in _MARKS:
        return _MARKS[cell]
    return float(with_point(cell)) if is_number(cell) else _MARKS.get(cell.lower())


@dataclass(frozen=True)
class Layout:
    """Where a table keeps its matrix. `columns[i]` is the column of the client of `rows[i]`."""

    names: list[str]
    rows: list[Row]
    columns: list[int]
    notes: list[str]
    labelled: bool = True

    def values(self) -> set[float | None]:
        return set(map(value_of, {row.cell(c) for row in self.rows for c in self.columns}))

    @property
    def is_binary(self) -> bool:
        return self.values() <= {0, 1}

    @property
    def diagonal(self) -> set[float | None]:
        return set(map(value_of, map(Row.cell, self.rows, self.columns)))

    @property
    def is_plain(self) -> bool:
        return self.diagonal == {0} or self.is_binary


def find_layout(table: Table) -> Layout | None:
    """The matrix in a table, which may have titles above it and a caption below."""
    rows = table.filled_rows
    if not rows or len(rows) > max(len(row.cells) for row in rows[:50]) + 2 * _MOST_TITLE_ROWS:
        return None
    check_size(clients=len(rows) - 2 * _MOST_TITLE_ROWS)
    if layout := _under_titles(table.rows):
        return layout
    *rest, last = rows
    is_named = any(last.filled[0] in row.cells for row in rest)
    if len(rest) < 3 or is_named or _are_values(last.filled[1:] or last.filled):
        return None
    layout = _under_titles([row for row in table.rows if row.line < last.line])
    if layout is None or not layout.is_binary:
        return None
    layout.notes.append(f"skipped {quote(last)} on line {last.line}")
    return layout


def _under_titles(with_blanks: list[Row]) -> Layout | None:
    rows = [row for row in with_blanks if any(row.cells)]
    for top, first in enumerate(rows[:_MOST_TITLE_ROWS]):
        below = [row for row in with_blanks if not top or row.line >= first.line]
        layout, has_zeros = _bare(below), any("0" in row.cells for row in below)
        # The names 0 and 1 are told from entries by the blank corner, unless blanks are zeros.
        if has_zeros or not layout or not layout.is_binary:
            layout = _both_labelled(rows[top:]) or _singly_labelled(rows[top:]) or layout
        if not (layout or has_zeros):
            layout = _singly_labelled(below)  # a blank row may be a client that holds nothing
        if layout:
            layout.notes.extend(f"skipped {quote(row)} on line {row.line}" for row in rows[:top])
            return layout if not top or _are_titles(rows[:top], layout, first) else None
        as_wide = len(first.cells) == len(rows[-1].cells) > 2 and all(first.cells)
        may_be_count = len(first.filled) < 3 and top < 3
        if _are_values(first.cells[as_wide:]) and not may_be_count:
            break
    return None


def _are_titles(above: list[Row], layout: Layout, first: Row) -> bool:
    """A row as wide as the matrix is a heading that does not fit. A number must be its size."""
    size, last = len(layout.names), above[-1].filled
    has_header = set(layout.names) <= set(first.cells)
    is_as_wide = len(last) == size or (len(last) == size - 1 > 2 and above[-1].indent)
    are_marks = len(last) > len(set(last)) == 2
    count = next((row.filled[0] for row in above if _are_values(row.cells)), str(size))
    fits = count == str(size) and len(above) <= 2 * size - 2
    return fits and not are_marks and (has_header or not is_as_wide)


def _are_values(cells: list[str]) -> bool:
    return None not in map(value_of, cells)


def _both_labelled(rows: list[Row]) -> Layout | None:
    if len(rows) < 2:
        return None
    head, *body = _names_first(rows)
    left = min(row.indent for row in body)
    last, notes = body[-1].cell(left), list[str]()
    # A client that is called Total has a column too, and 0 where the two meet.
    if word(last) in SUMS and (
        last not in head.cells or value_of(body[-1].cell(head.cells.index(last)))
    ):
        notes.append(f"skipped the sums on line {body.pop().line}")
    names, corner = [row.cell(left) for row in body], head.cell(left)
    spelled = {name.casefold(): name for name in names}
    if len(spelled) == len(names):
        head = Row(head.line, [spelled.get(cell.casefold(), cell) for cell in head.cells])
    # R and pandas print no corner cell, so their headings sit one column to the left.
    shifted = corner in names and corner not in head.cells[left + 1 :]
    place = {cell: c + shifted for c, cell in enumerate(head.cells) if cell and c + shifted > left}
    if not names or len(set(names)) < len(names) or not set(names) <= place.keys():
        return None
    layout = Layout(names, body, [place[name] for name in names], notes)
    if shifted and any(len(row.cells) <= left + len(names) for row in body):
        return None
    if len(names) < 2 and (corner or len(place) > 1):
        return None
    if corner and _may_be_a_list(layout, head.cells[left:], len(body[0].cells) - left):
        return None
    for heading in sorted(place.keys() - set(names)):
        entries = {row.cell(place[heading]) for row in body}
        if entries.intersection(names) and not all(map(is_number, names)):
            return None
        if word(heading) not in SUMS and any(entries) and set(map(value_of, entries)) <= {0, 1}:
            raise InputError(
                f"Line {head.line}: the matrix has a column {heading}, but no such row."
            )
        layout.notes.append(f"column {heading[:30]} ignored")
    return layout


def _may_be_a_list(layout: Layout, head: list[str], width: int) -> bool:
    """With no blank corner, a list of links can have the shape of a matrix by chance."""
    names, entries = layout.names, {row.cell(c) for row in layout.rows for c in layout.columns}
    words = {cell for cell in entries if value_of(cell) is None}
    if not any(entries) or (words and len(names) < 4) or words.intersection(names):
        return True
    if not is_number(head[0]):
        return set(map(value_of, head)) <= {0, 1}
    if len(head) >= width:
        return not (layout.is_binary and len(names) > 2 and counts_up(names) and head[1:] == names)
    return not (layout.is_plain if counts_up(names) else layout.is_binary)


def _names_first(rows: list[Row]) -> list[Row]:
    """The column of names, under the blank corner, need not be the first."""
    head = rows[0].cells
    corner = head.index("") if "" in head else 0
    below = sorted(row.cell(corner).casefold() for row in rows[1:])
    if not corner or len(rows) < 3 or below != sorted(map(str.casefold, rows[0].filled)):
        return rows
    return [Row(r.line, [r.cell(corner), *r.cells[:corner], *r.cells[corner + 1 :]]) for r in rows]


def _singly_labelled(rows: list[Row]) -> Layout | None:
    left, size = min(row.indent for row in rows if any(row.cells)), len(rows)
    names = [row.cell(left) for row in rows]
    layout = Layout(names, rows, list(range(left + 1, left + size + 1)), [])
    is_headed = len({*names, ""}) <= size or {len(row.cells) for row in rows} != {left + size + 1}
    if is_headed:
        names = rows[0].filled
        layout = Layout(names, rows[1:], [c for c, cell in enumerate(rows[0].cells) if cell], [])
        if len(names) != size - 1 or any(len(row.filled) >= size for row in rows):
            return None
    numeric = all(map(is_number, names))
    if len(set(names)) < len(names) or len(names) < 2 + numeric or None in layout.values():
        return None
    if is_headed and layout.diagonal != {0} and layout.is_binary:
        _refuse_moved_columns(layout, rows[0])
    plain = not numeric or (is_headed and counts_up(names))
    plain &= all(len(row.cells) >= len(names) for row in rows)
    return layout if layout.is_binary or (layout.diagonal == {0} and plain) else None


def _refuse_moved_columns(layout: Layout, head: Row) -> None:
    """Rows with no names follow the order of the columns, unless the diagonal says otherwise."""
    in_order = sorted(layout.columns, key=lambda c: (len(head.cell(c)), head.cell(c)))
    is_numbered = counts_up([re.sub(r"\D", "", head.cell(c)) for c in in_order])
    if is_numbered and len(in_order) > 3 and replace(layout, columns=in_order).diagonal == {0}:
        raise InputError(
            f"Line {head.line}: the columns of this matrix are out of order. Name its rows too."
        )


def _bare(rows: list[Row]) -> Layout | None:
    filled = [row for row in rows if any(row.cells)]
    if all(re.fullmatch(f"[01]{{{len(filled)}}}", ",".join(row.cells)) for row in filled):
        filled = [Row(row.line, list(row.cells[0])) for row in filled]
    cells = {cell for row in filled for cell in row.cells}
    is_ragged = len({len(row.cells) for row in filled}) > 1 and "" not in cells
    if is_ragged or not _are_values(list(cells)):
        return None
    every = list(range(max(len(row.cells) for row in filled)))
    used = [c for c in every if any(row.cell(c) for row in filled)]
    complete = all(row.cell(c) for row in filled for c in used)
    shapes = [(filled, used)] if complete else []
    if all(map(value_of, cells - {""})) or (not complete and 0 in used):
        # Where blanks stand for zeros, a blank row or column may be part of the matrix.
        shapes[:0] = [(rows, every), (filled, every)]
    for body, columns in shapes:
        if len(body) == len(columns):
            return Layout([str(k + 1) for k in range(len(body))], body, columns, [], labelled=False)
    return None


def _marks_for_no_link(layout: Layout) -> set[str]:
    """Links have one mark. Beside ticks, a cross says no. Beside numbers, a mark is unclear."""
    lines = {
        row.cell(column).lower(): row.line
        for row, own in zip(layout.rows, layout.columns, strict=True)
        for column in layout.columns
        if column != own and row.cell(column) not in ("0", "")
    }
    links = {mark for mark in lines if value_of(mark)}
    crosses = links.intersection(_CROSSES) if links.intersection(_TICKS) else set()
    unclear = sorted(links.intersection(_FREE) or links.intersection(_CROSSES) - crosses)
    if unclear and not links <= {*_FREE} and not links <= {*_CROSSES}:
        raise InputError(
            f"This matrix has other marks for links, so the {unclear[0]} on line "
            f"{lines[unclear[0]]} is unclear. Use 0 and 1, or a fitting matrix's 0 and *."
        )
    layout.notes.extend(f"{mark} taken as no link" for mark in sorted(crosses))
    return crosses


def read_matrix(layout: Layout) -> Reading:
    """Every positive entry is an arc. Anything but a number or a known mark is refused."""
    check_size(arcs=sum(row.cells.count("1") for row in layout.rows) - 2 * len(layout.rows))
    crosses = _marks_for_no_link(layout)
    reading = Reading("matrix", notes=layout.notes)
    for name in layout.names:
        reading.add_client(name)
    for name, row in zip(layout.names, layout.rows, strict=True):
        for other, column in zip(layout.names, layout.columns, strict=True):
            value = value_of(row.cell(column))
            if value is None or value < 0:
                raise InputError(
                    f"Line {row.line}: {row.cell(column)[:30]!r} in column {other} is neither "
                    "0 (no link) nor a positive number (a link)."
                )
            if value and row.cell(column).lower() not in crosses:
                reading.add_link(name, other)
    if not layout.is_binary:
        reading.notes.append("every entry but 0 taken as a link")
    return reading
