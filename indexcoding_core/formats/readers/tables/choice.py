"""Which kind of table is this? What could be read two ways is refused, never guessed."""

from dataclasses import replace

from ....errors import InputError
from ..ambiguity import Doubt
from ..lists.names import is_number, pairs_up, style_of
from ..options import ReadOptions
from ..reading import Reading
from . import frames, headings, links, matrices, points
from .cells import Row, Table, counts_up, with_point


def read_table(table: Table, options: ReadOptions) -> Reading:
    if not table.filled_rows:
        raise InputError("There is no graph here: it is empty, or has only comments.")
    layout = _matrix_in(table, options)
    bare = table if options.header is False else frames.unframed(table)
    if bare is not table and not (layout and _is_no_frame(layout, bare, options)):
        table, layout = bare, _matrix_in(bare, options)
        options = replace(options, header=None if table.header_line else False)
    if layout is None and (paired := _with_one_world(table, options)):
        table, layout = paired, _matrix_in(paired, options)
    reading = _read(table, layout, options)
    reading.notes[:0] = table.notes
    return reading


def _with_one_world(table: Table, options: ReadOptions) -> Table | None:
    """A matrix may have clients down its side, and their messages along its top."""
    head = next((row for row in table.filled_rows[:6] if len(row.filled) > 2), None)
    body = [row for row in table.filled_rows if head and row.line > head.line]
    clients = [row.cell(0) for row in body]
    if not head or len(head.cells[1:]) != len(clients) or not set(clients).isdisjoint(head.cells):
        return None
    pairs = pairs_up(clients, head.cells[1:])
    is_matrix = all(matrices.value_of(cell) in (0, 1) for row in body for cell in row.cells[1:])
    if len(pairs) < len(clients) or not is_matrix or options.paired is False:
        return None
    note = f"{head.cells[1]} taken as the message of {pairs[head.cells[1]]}"
    if options.paired is None and not counts_up(clients):
        raise Doubt(
            "The rows and columns of this matrix have different names. Say whether they pair up.",
            {"Clients and their messages": {"paired": True}},
        )
    named = Row(head.line, [pairs.get(cell, cell) for cell in head.cells])
    rows = [named if row is head else row for row in table.rows]
    return replace(table, rows=rows, notes=[*table.notes, note])


def _matrix_in(table: Table, options: ReadOptions) -> matrices.Layout | None:
    try:
        return matrices.find_layout(table) if options.format in (None, "matrix") else None
    except InputError:
        if headings.find_heading(table) or points.find_columns(table) or options.link_range:
            return None
        raise


def _is_no_frame(layout: matrices.Layout, bare: Table, options: ReadOptions) -> bool:
    """Two links under pandas's numbers have the shape of a matrix too."""
    if not layout.labelled:
        return layout.is_binary
    signs = [len(layout.names) > 2, layout.is_binary, layout.diagonal == {0}]
    if options.format or layout.names not in (["0", "1"], ["0", "1", "2"]) or sum(signs) > 1:
        return True
    if options.link_range is None and len(bare.rows) == len(layout.names):
        problem = "Under its numbered headings, this may be a matrix or a list of links."
        raise Doubt.between(problem, "matrix", "edge-list")
    return False


def _read(table: Table, layout: matrices.Layout | None, options: ReadOptions) -> Reading:
    kind, header = options.format, options.header
    named = header is not False and kind != "matrix"
    heading = headings.find_heading(table) if named and kind != "points" else None
    columns = points.find_columns(table) if named and kind in (None, "points") else None
    head = heading.row if heading else columns.head if columns else None
    wants_points = kind == "points" or (kind is None and options.link_range is not None)
    if layout and (kind == "matrix" or _is_meant(layout, head, wants_points and not heading)):
        return matrices.read_matrix(layout)
    if heading:
        return links.read_links(table, heading, options)
    if columns or wants_points:
        columns = columns or points.guess_columns(table, header, chosen=kind == "points")
        return points.read_points(table, columns, options.link_range)
    if kind in (None, "matrix"):
        _refuse_lookalikes(table, kind == "matrix")
    return links.read_links(table, None, options)


def _is_meant(layout: matrices.Layout, head: Row | None, may_be_points: bool) -> bool:
    """Clients may be called x and y, or node1 and node2. The matrix uses all of the table."""
    size, firsts = len(layout.names), [row.cell(0) for row in layout.rows]
    if head is None:
        names_its_rows = layout.labelled and firsts == layout.names and size > 3
        return names_its_rows if may_be_points else _is_plainly_a_matrix(layout)
    is_numbered = len(set(map(style_of, layout.names))) == 1 and layout.names[0][-1].isdecimal()
    is_numbered &= layout.labelled or layout.is_plain
    is_wide = (size > 2 and is_numbered) or (size > 3 and layout.is_binary)
    return (is_wide and not may_be_points) or (layout.labelled and set(firsts) <= set(head.cells))


def _is_plainly_a_matrix(layout: matrices.Layout) -> bool:
    """A list of links has no loops and no repeats. A matrix has zeros, mostly on its diagonal."""
    size, pairs = len(layout.names), [tuple(row.cells[:2]) for row in layout.rows]
    if layout.labelled or size == 1:
        return layout.labelled or layout.is_binary
    whole = all(is_number(end) and float(with_point(end)) % 1 == 0 for p in pairs for end in p)
    may_be_links = whole and len(set(pairs)) == size and all(len(set(p)) == 2 for p in pairs)
    zeros = sum(matrices.value_of(cell) == 0 for row in layout.rows for cell in row.cells)
    if size == 2 and not (layout.is_plain and may_be_links):
        return layout.is_plain
    if size > 2 and (layout.is_plain or zeros > size > 3):
        return True
    problem = f"These {size} rows of {size} numbers may be a matrix, or a list of links."
    raise Doubt.between(problem, "matrix", "edge-list")


def _refuse_lookalikes(table: Table, must_be_matrix: bool) -> None:
    """A damaged matrix or a point list would otherwise pass as a list of links."""
    rows = table.filled_rows
    body = rows[1:] if len(rows) > 2 else rows
    values = [matrices.value_of(cell) for row in body for cell in row.cells[1:] if cell]
    narrowest = min(len(row.cells) for row in body)
    has_corner = not rows[0].cell(0) and len(rows[0].filled) > 1 and any(r.cell(0) for r in body)
    has_corner |= len(rows) == 1 and not rows[0].cell(0) and len(rows[0].filled) > 2
    binary = narrowest > 2 and set(values) <= {0, 1} and 0 in values
    weighted_list = narrowest == 3 and len({row.cell(0) for row in body}) > 2
    many_zeros = values.count(0) > 1.5 * len(body)
    cells = {cell for row in rows for cell in row.filled}
    is_zero_one = set(map(matrices.value_of, cells)) <= {0, 1}
    only_marks = is_zero_one and sum(len(row.cells) for row in rows) > 4
    only_marks |= len(cells) < 3 <= min(narrowest, len(rows))
    if must_be_matrix or only_marks or has_corner or many_zeros or (binary and not weighted_list):
        raise InputError(f"This looks like a matrix, but {_flaw(rows, has_corner)}.")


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
