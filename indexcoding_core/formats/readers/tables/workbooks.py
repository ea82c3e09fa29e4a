"""From an .xlsx workbook to rows of cells."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable
from itertools import zip_longest
from typing import Any

from ....base.limits import MOST_BYTES, MOST_CLIENTS
from ....errors import InputError
from ..lists.names import is_number
from ..reading import library_errors
from .cells import Row, Table, clean
from .headings import find_heading
from .points import find_columns

_MOST_CELLS = 12_000_000
_FIRST_ROWS = MOST_CLIENTS + 200


def tables_of_workbook(data: bytes, check_start: Callable[[Table], None]) -> list[Table]:
    """The cells of each sheet that has any, as a spreadsheet would show them.

    `check_start` sees the top of a long sheet, which may already be past a limit.
    """
    with library_errors("a workbook"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > 3 * MOST_BYTES:
            raise InputError(
                f"Unpacked, the workbook is over {3 * MOST_BYTES // 2**20} MB. Save it as CSV."
            )
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        has_formulas = any(b"f>" in part for part in parts)
        sheets = _sheets(data, formulas=False)
        typed = _sheets(data, formulas=True) if has_formulas else []
        early = check_start if len(sheets) == 1 else lambda table: None
        tables = [_table(sheet, raw, early) for sheet, raw in zip_longest(sheets, typed)]
    return [table for table in tables if table.filled_rows]


def is_notes(table: Table, others: list[Table]) -> bool:
    """Whether a sheet has no sign of a graph, and does not list another sheet's clients."""
    rows = table.filled_rows
    cells = [cell for row in rows for cell in row.filled]
    if len(rows) > 200 or find_heading(table) or find_columns(table):
        return False
    short = [cell for cell in cells if len(cell.split()) < 3]
    elsewhere = {cell for other in others for row in other.rows[:5000] for cell in row.cells}
    names = [cell for cell in short if not is_number(cell)]
    numbers, firsts = len(short) - len(names), {row.filled[0] for row in rows}
    wide = any(len(row.filled) > 1 for row in rows)
    links = wide and (len(set(names)) < len(names) or 2 * numbers > len(cells))
    return not links and len(firsts & elsewhere) < 2


def _sheets(data: bytes, formulas: bool) -> list[Any]:
    from openpyxl import load_workbook

    workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas)
    sheets: list[Any] = workbook.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # Writers often state them wrongly.
    return sheets


def _table(values: Any, typed: Any, check_start: Callable[[Table], None]) -> Table:
    rows, cells = list[Row](), 0
    pairs = zip_longest(values.iter_rows(), typed.iter_rows() if typed else (), fillvalue=())
    for number, (shown, raw) in enumerate(pairs, 1):
        cells += len(shown) + 1
        if cells > _MOST_CELLS:
            raise InputError(f"The sheet has over {_MOST_CELLS:,} cells.")
        rows.append(Row(number, [_shown(*pair) for pair in zip_longest(shown, raw)]))
        if number in (_FIRST_ROWS, 4 * _FIRST_ROWS):
            check_start(Table(rows[:]))
    return Table(rows, notes=[f"sheet {values.title}"])


def _shown(cell: Any, typed: Any) -> str:
    value = cell.value
    # A formula that shows a blank has the type "str". One with no type was never calculated.
    never_calculated = value is None and cell.data_type != "str" and typed and typed.value
    if never_calculated or cell.data_type == "e":
        return "#VALUE!"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        digits = len(cell.number_format) if set(cell.number_format) == {"0"} else 1
        return str(int(value)).zfill(digits)
    return "" if value is None else clean(str(value))
