"""From text or a workbook to rows of cells."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ....base.limits import MOST_ARCS, MOST_BYTES, MOST_CLIENTS, check_size
from ....errors import InputError
from ..reading import library_errors

_NUMBER = re.compile(r"[+\-−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")
SUMS = ("total", "totals", "sum", "grandtotal", "degree")
_COMMENT = re.compile(r"\s*(#|%|//)")
_MOST_ROWS, _MOST_CELLS = 2 * MOST_ARCS + MOST_CLIENTS, 12_000_000


class Row(NamedTuple):
    """The cells of one line, with its number for error messages."""

    line: int
    cells: list[str]  # trimmed, with blank cells kept

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def indent(self) -> int:
        return next(column for column, cell in enumerate(self.cells) if cell)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Table:
    rows: list[Row]  # a row of separators alone is kept: in a matrix it is a row of zeros
    comments: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def filled_rows(self) -> list[Row]:
        return [row for row in self.rows if any(row.cells)]


def without_total(rows: list[Row], notes: list[str]) -> list[Row]:
    """Spreadsheets often end with a row of sums."""
    label = rows[-1].filled[0] if rows else ""
    if word(label) not in SUMS or any(label in row.cells for row in rows[:-1]):
        return rows
    if not any(map(is_number, rows[-1].cells)) or rows[-1].cell(1) in {row.cell(0) for row in rows}:
        return rows
    notes.append(f"skipped the sums on line {rows[-1].line}")
    return rows[:-1]


def is_number(cell: str) -> bool:
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell))


def with_point(number: str) -> str:
    return number.replace(",", ".").replace("−", "-")


def word(heading: str) -> str:
    """A heading without its case, spacing and units."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", heading.casefold())


def guarded(name: str) -> str:
    """A spreadsheet would run a cell that starts like a formula. `_cell` undoes this."""
    return f"'{name}" if re.match(r"""[=+\-@'"#%/\t\r]""", name) else name


def _cell(raw: str) -> str:
    cell = raw.strip()
    if len(cell) > 1 and cell[0] in "'=":
        cell = re.sub(r"""^'(?=[=+\-@'"#%/])|^="(.*)"$""", r"\1", cell)
    return cell if cell.isascii() else unicodedata.normalize("NFC", cell)


def table_of_text(text: str) -> Table:
    """Split on the separator that most lines use. Comment lines are kept apart."""
    lines = text.split("\n", _MOST_ROWS)
    check_size(arcs=len(lines) if len(lines) > _MOST_ROWS else 0)
    declared = re.fullmatch(r'(?i)"?sep=(.)"?', lines[0])
    lines[0] = "" if declared else lines[0]
    sample = [line for line in lines[:2000] if line.strip() and not _COMMENT.match(line)][:200]
    separator = declared[1] if declared else _separator(sample)
    table, stream = Table([]), iter(enumerate(lines, 1))
    for number, line in stream:
        comment = _COMMENT.match(line)
        if comment and not line.startswith(f"#{separator}" * (separator != " ") or "\n"):
            # A client called #1 would vanish unnoticed.
            if table.rows and separator != " " and separator in line and not table.notes:
                table.notes.append(f"skipped line {number} and others like it as comments")
            table.comments.append(Row(number, re.split(r"[\s,;]+", line[comment.end() :].strip())))
        elif separator == "|" and re.fullmatch(r"[\s|:]*---[\s|:-]*", line):
            continue  # the rule under a Markdown table's header
        elif line.strip(" " if separator == "\t" else None):
            if separator == " " and not line.replace(" ", "").isalnum():
                line = re.sub(r"\s#.*|\s\{.*\}\s*$", "", line).strip().replace("\t", " ")
            table.rows.append(Row(number, _split(line, separator, number, stream)))
    return table


def _split(line: str, separator: str, number: int, rest: Any) -> list[str]:
    if '"' not in line:
        return list(map(_cell, line.split() if separator == " " else line.split(separator)))

    def continued() -> Any:
        yield line + "\n"
        yield from (more + "\n" for _, more in rest)
        raise InputError(f"Line {number}: a quotation mark is never closed.")

    try:
        return list(
            map(_cell, next(csv.reader(continued(), delimiter=separator, skipinitialspace=True)))
        )
    except (csv.Error, ValueError, TypeError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"Line {number}: the quotation marks do not pair up.") from None


def _separator(lines: list[str]) -> str:
    bare = [re.sub(r'"[^"]*"|\{.*\}', "q", line) for line in lines]
    uses = Counter(mark for line in bare for mark in "\t;|," if mark in line)
    words = [line.split() for line in bare]
    # Spaces between numbers that have decimal commas.
    if all(len(w) > 1 for w in words) and all(
        is_number(x) and x.strip(",") == x for w in words for x in w if "," in x
    ):
        del uses[","]
    # Tabs that only pad, or that take turns with spaces between numbers.
    if any(
        all(map(is_number, w)) and " " in line.strip() for w, line in zip(words, bare, strict=True)
    ):
        del uses["\t"]
    if uses[","] and not any(re.search(r"[^\s,]\s*\t\s*[^\s,]", line) for line in bare):
        del uses["\t"]
    if uses[","] and not any(re.search(r";\s*\S", line) for line in bare):
        del uses[";"]
    several = sum(
        len(w) > 1 or any(m in line for m in uses) for w, line in zip(words, bare, strict=True)
    )
    common = [mark for mark in "\t;|," if uses[mark] and uses[mark] >= 0.8 * max(uses.values())]
    return common[0] if common and 2 * uses[common[0]] >= min(several, len(bare) - 1) else " "


def table_of_brackets(text: str) -> Table:
    """An array as numpy, Python or MATLAB prints it, or as one would type it there."""
    if "..." in text or "…" in text:
        raise InputError(
            "This printed array is abridged with “...”. Save it with numpy.savetxt instead."
        )
    text = re.sub(r"(?m)[%#].*$", "", text)
    inside = text[text.index("[") + 1 : max(text.rfind("]"), 0)]
    nested = re.findall(r"[\[(]([^\[\]()]*)[\])]", inside)
    if "]" not in text or (nested and re.sub(r"[\[(][^\[\]()]*[\])]|[\s,;]", "", inside)):
        raise InputError("The brackets of this array do not pair up.")
    rows = nested or [row for row in re.split(r"[;\n]", inside) if row.strip()]
    cells = (re.findall(r"""'([^']*)'|"([^"]*)"|([^\s,]+)""", row) for row in rows)
    return Table([Row(k, ["".join(cell) for cell in row]) for k, row in enumerate(cells, 1)])


def table_of_matlab_display(text: str) -> Table:
    """MATLAB prints a wide matrix in blocks, each under "Columns 1 through 13"."""
    blocks = re.split(r"(?im)^\s*Columns? \d+(?: (?:through|and) \d+)?:?\s*$", text)
    noise = re.compile(r"(?i)\s*(>>.*|\w+\s*=|\d+\s*[×x]\s*\d+ .*|\S+\s+\*|)\s*")
    parts = [[line.split() for line in b.split("\n") if not noise.fullmatch(line)] for b in blocks]
    parts = [part for part in parts if part]
    if len(set(map(len, parts))) > 1:
        raise InputError("The blocks of columns have different numbers of rows.")
    joined = ([cell for piece in pieces for cell in piece] for pieces in zip(*parts, strict=True))
    return Table([Row(k, cells) for k, cells in enumerate(joined, 1)])


def tables_of_workbook(data: bytes) -> list[Table]:
    """The cells of each sheet that has any, as a spreadsheet would show them."""
    import openpyxl

    with library_errors("a workbook"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        if (
            sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > 3 * MOST_BYTES
        ):
            raise InputError(
                f"Unpacked, the workbook is over {3 * MOST_BYTES // 2**20} MB. Save it as CSV."
            )
        values, typed = (
            openpyxl.load_workbook(io.BytesIO(data), True, data_only=v) for v in (True, False)
        )
        tables = [_sheet(*pair) for pair in zip(values.worksheets, typed.worksheets, strict=True)]
    return [table for table in tables if table.filled_rows]


def _sheet(values: Any, typed: Any) -> Table:
    table, cells = Table([], notes=[f"sheet {values.title}"]), 0
    for sheet in (values, typed):
        sheet.reset_dimensions()  # writers often state them wrongly
    for number, (shown, raw) in enumerate(
        zip(values.iter_rows(), typed.iter_rows(), strict=True), 1
    ):
        cells += len(shown) + 1
        if cells > _MOST_CELLS:
            raise InputError(f"The sheet has over {_MOST_CELLS:,} cells.")
        table.rows.append(
            Row(number, [_shown(a, b.value) for a, b in zip(shown, raw, strict=True)])
        )
    return table


def _shown(cell: Any, typed: Any) -> str:
    value = typed if cell.value is None else cell.value
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        digits = len(cell.number_format) if set(cell.number_format) == {"0"} else 1
        return str(int(value)).zfill(digits)
    return "" if value is None else _cell(str(value))
