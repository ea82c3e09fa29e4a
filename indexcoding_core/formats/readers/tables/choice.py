"""Which kind of table is this? What could be read two ways is refused, never guessed."""

from ....errors import InputError
from ..options import ReadOptions
from ..reading import Reading
from . import links, matrices, points
from .cells import Row, Table, is_number, with_point


def read_table(table: Table, options: ReadOptions) -> Reading:
    if not table.filled_rows:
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
    """A damaged matrix or a point list would otherwise pass as a list of links."""
    rows = table.filled_rows
    body = rows[1:] if len(rows) > 2 else rows
    values = [matrices.value_of(cell) for row in body for cell in row.cells[1:] if cell]
    narrowest = min(len(row.cells) for row in body)
    has_corner = not rows[0].cell(0) and len(rows[0].filled) > 1 and any(r.cell(0) for r in body)
    binary = narrowest > 2 and set(values) <= {0, 1} and 0 in values
    weighted_list = narrowest == 3 and len({row.cell(0) for row in body}) > 2
    many_zeros = values.count(0) > 1.5 * len(body)
    if must_be_matrix or has_corner or many_zeros or (binary and not weighted_list):
        raise InputError(f"This looks like a matrix, but {_flaw(rows, has_corner)}.")
    names = [cell for row in body for cell in row.cells[:2] if cell]
    if all(map(is_number, names)) and any(float(with_point(name)) % 1 for name in names):
        raise InputError("These look like points. Give a link range: clients within it are linked.")


def _flaw(rows: list[Row], labelled: bool) -> str:
    widths = [len(row.cells) for row in rows]
    usual = max(set(widths), key=widths.count)
    for row in rows[labelled:]:
        if len(row.cells) != usual:
            return f"line {row.line} has {len(row.cells)} cells where most have {usual}"
        for cell in row.cells[labelled:]:
            if matrices.value_of(cell) is None:
                return f"line {row.line} has {cell[:30]!r}, which is not a number"
    if labelled and len(rows) == usual:
        return "its rows and columns do not have the same names"
    return f"it is not square: it has {len(rows)} rows of {usual} cells"
