"""Which kind of table is this? What could be read two ways is refused, never guessed."""

from ...errors import InputError
from ..options import ReadOptions
from ..reading import Reading
from . import links, matrices, points
from .cells import Table, is_number


def read_table(table: Table, options: ReadOptions) -> Reading:
    if not table.filled_rows and not (options.format == "matrix" and table.rows):
        raise InputError("There is no graph here: it is empty, or has only comments.")
    reading = _read(table, options)
    reading.notes[:0] = table.notes
    return reading


def _read(table: Table, options: ReadOptions) -> Reading:
    kind, header = options.format, options.header
    heading = None if header is False or kind in ("matrix", "points") else links.find_heading(table)
    columns = (
        None if header is False or kind not in (None, "points") else points.find_columns(table)
    )
    layout = None
    if kind in (None, "matrix"):
        try:
            layout = matrices.find_layout(table)
        except InputError:
            if heading is None and columns is None:
                raise
    # Clients may themselves be called x and y, or source and target.
    if layout and (
        kind == "matrix" or (layout.labelled and [r.cell(0) for r in layout.rows] == layout.names)
    ):
        return matrices.read_matrix(layout)
    if heading:
        return links.read_headed(table, heading)
    if columns or kind == "points" or (kind is None and options.link_range is not None):
        return points.read_points(
            table, columns or points.guess_columns(table, header), options.link_range
        )
    if layout and _is_plainly_a_matrix(layout):
        return matrices.read_matrix(layout)
    if kind in (None, "matrix"):
        _refuse_lookalikes(table, kind == "matrix")
    return links.read_unheaded(table, kind, header)


def _is_plainly_a_matrix(layout: matrices.Layout) -> bool:
    size = len(layout.names)
    if layout.labelled or layout.is_binary or (size > 2 and layout.has_zero_diagonal):
        return True
    if size <= 2 and not layout.has_zero_diagonal:
        return False
    zeros = sum(matrices.value_of(cell) == 0 for row in layout.rows for cell in row.cells)
    if size > 3 and zeros > size:
        return True
    raise InputError(
        f"These {size} rows of {size} numbers may be a matrix, or a list of links. "
        "Choose the format."
    )


def _refuse_lookalikes(table: Table, must_be_matrix: bool) -> None:
    rows = table.filled_rows
    body = rows[1:] if len(rows) > 2 else rows
    widths = [len(row.cells) for row in body]
    binary = all(matrices.value_of(cell) in (0, 1) for row in body for cell in row.cells[1:])
    owners_recur = len({row.cell(0) for row in body}) < len(body)
    labelled = not rows[0].cell(0) and max(widths) > 2
    if must_be_matrix or (
        binary and min(widths) > 2 and (owners_recur or labelled or min(widths) > 3)
    ):
        usual = max(set(widths), key=widths.count)
        odd = next((row for row in rows if len(row.cells) != usual), None)
        detail = (
            f"line {odd.line} has {len(odd.cells)} cells and most have {usual}"
            if odd
            else f"it has {len(rows)} rows of {usual} cells"
        )
        raise InputError(
            f"This looks like a matrix, but is not square with matching names: {detail}."
        )
    if labelled and all(is_number(cell) for row in body for cell in row.cells[1:] if cell):
        raise InputError(
            f"Line {rows[0].line}: this looks like a matrix, but its rows and columns "
            "have different names."
        )
    names = [cell for row in body for cell in row.cells[:2] if cell]
    if all(map(is_number, names)) and any(matrices.value_of(name) % 1 for name in names):  # type: ignore[operator]
        raise InputError("These look like points. Give a link range: clients within it are linked.")
    if must_be_matrix is False and sum(
        matrices.value_of(c) == 0 for r in body for c in r.filled
    ) > 2 * len(body):
        raise InputError(
            "This looks like a matrix, but it is not square or has a cell that is no number."
        )
