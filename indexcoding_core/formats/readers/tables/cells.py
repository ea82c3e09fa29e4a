"""From text to rows of cells."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ....base.limits import MOST_ARCS, MOST_CLIENTS, check_size
from ....errors import InputError
from ..lists.names import SHEET_ERROR, is_number

SUMS = ("total", "totals", "sum", "grandtotal", "degree")
_COMMENT = re.compile(rf"\s*(?!{SHEET_ERROR})(#|%|//)")
_MOST_ROWS = 2 * MOST_ARCS + MOST_CLIENTS
TUPLE = r"\([^()\n,]*,[^()\n]*\)"  # as networkx names the nodes of a grid or a product
_LINK_DATA = re.compile(r"""[\s,;]\{(\s*["'][^"']*["']\s*:.*)?\}\s*$""")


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
    may_be_names: list[Row] = field(default_factory=list)  # comments such as #7 ana
    header_line: int = 0  # if the format itself marks a header
    quoted: set[str] = field(default_factory=set)  # cells that can only be names

    @cached_property
    def filled_rows(self) -> list[Row]:
        return [row for row in self.rows if any(row.cells)]


def quote(row: Row) -> str:
    text = " ".join(row.filled)
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


def without_total(rows: list[Row], notes: list[str]) -> list[Row]:
    """Spreadsheets often end with a row of sums."""
    label = rows[-1].filled[0] if rows else ""
    if word(label) not in SUMS or any(label in row.cells for row in rows[:-1]):
        return rows
    if not any(map(is_number, rows[-1].cells)) or rows[-1].cell(1) in {row.cell(0) for row in rows}:
        return rows
    notes.append(f"skipped the sums on line {rows[-1].line}")
    return rows[:-1]


def counts_up(cells: list[str]) -> bool:
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def with_point(number: str) -> str:
    return number.replace(",", ".").replace("−", "-")


def word(heading: str) -> str:
    """A heading without its case, spacing and units."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", heading.casefold())


def guarded(name: str) -> str:
    """A spreadsheet would run a cell that starts like a formula. `clean` undoes this."""
    return f"'{name}" if re.match(r"""[=+\-@'"#%/\t\r]""", name) else name


def clean(raw: str) -> str:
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
    if not declared and _has_spaces_for_tabs(sample):
        lines = [re.sub(r"^ *(\w+) +", "\\1\t", line) for line in lines]
        sample = [line for line in lines[:200] if "\t" in line]
    separator = declared[1] if declared else _separator(sample)
    table = Table([], quoted=set(re.findall(r'"([^"\n]*)"', text)))
    stream = iter(enumerate(lines, 1))
    for number, line in stream:
        comment = _COMMENT.match(line)
        if comment and (separator == " " or not line.startswith(f"#{separator}")):
            if table.rows and separator != " " and separator in line and not table.notes:
                table.notes.append(f"skipped line {number} and others like it as comments")
            words = re.split(r"[\s,;]+", line[comment.end() :].strip())
            table.comments.append(Row(number, words))
            if re.match(r"[#%]\w", line):
                table.may_be_names.append(Row(number, [line[0] + words[0], *words[1:]]))
        elif separator == "|" and re.fullmatch(r"[\s|]*:?-+:?(\s*[|+]\s*:?-+:?)+[\s|]*", line):
            # The rule under a Markdown table's header. Further down, dashes are a matrix's zeros.
            if table.rows and not table.header_line:
                table.header_line = table.rows[-1].line
            elif "--" not in line:
                table.rows.append(Row(number, _split(line, separator, number, stream)))
        elif line.strip(" " if separator == "\t" else None):
            if "{" in line and len(re.split(r"[\s,;]+", bare := _LINK_DATA.sub("", line))) > 1:
                line = bare
            if separator == " " and not line.replace(" ", "").isalnum():
                line = re.sub(r"\s#(\s.*|$)|(?<=\S)(\s+\S+)\s+#.*", r"\2", line)
                line = line.strip().replace("\t", " ")
            table.rows.append(Row(number, _split(line, separator, number, stream)))
    return table


def _split(line: str, separator: str, number: int, rest: Iterator[tuple[int, str]]) -> list[str]:
    if separator == "|" and line.strip().startswith("|") and line.strip().endswith("|"):
        line = line.strip()[1:-1]
    if "(" in line and '"' not in line and separator in " ,":
        line = re.sub(rf"(?:^|(?<=[ ,])){TUPLE}(?=$|[ ,])", r'"\g<0>"', line)
    if '"' not in line:
        return list(map(clean, line.split() if separator == " " else line.split(separator)))

    def continued() -> Iterator[str]:
        yield line + "\n"
        yield from (more + "\n" for _, more in rest)
        raise csv.Error

    try:
        cells = next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))
    except (csv.Error, ValueError, TypeError):
        raise InputError(f"Line {number}: the quotation marks do not pair up.") from None
    return list(map(clean, cells))


def _has_spaces_for_tabs(lines: list[str]) -> bool:
    """As in "1   2, 3", where what is listed has a line of its own."""
    rows = [re.findall(r"\w+", line) for line in lines]
    listed = {name for row in rows for name in row[1:]}
    is_spaced = all(re.fullmatch(r" *\w+( +\w+(, *\w+)*)? *", line) for line in lines)
    return is_spaced and any(", " in line for line in lines) and listed <= {r[0] for r in rows}


def _separator(lines: list[str]) -> str:
    bare = [re.sub(rf'"[^"]*"|\{{.*\}}|{TUPLE}', "q", line) for line in lines]
    uses = Counter(mark for line in bare for mark in "\t;|," if mark in line)
    words = [line.split() for line in bare]
    # Spaces between numbers that have decimal commas.
    if all(len(w) > 2 or (len(w) == 2 and is_number(w[0])) for w in words) and all(
        is_number(x) and x.strip(",") == x for w in words for x in w if "," in x
    ):
        del uses[","]
    # Tabs that only pad, or that take turns with spaces between numbers.
    tabbed = [word for line in bare if "\t" in line for word in line.split()]
    is_spaced = any(re.fullmatch(r"[^a-zA-Z]*\d +\d[^a-zA-Z]*", line) for line in bare)
    has_lists = any(word.endswith(",") for word in tabbed)
    if is_spaced and not has_lists and 2 * sum(map(is_number, tabbed)) > len(tabbed):
        del uses["\t"]
    if uses[","] and not any(re.search(r"[^\s,]\s*\t\s*[^\s,]", line) for line in bare):
        del uses["\t"]
    if uses[","] and not any(re.search(r";\s*\S", line) for line in bare):
        del uses[";"]
    several = sum(len(line.split()) > 1 or any(mark in line for mark in uses) for line in bare)
    common = [mark for mark in "\t;|," if uses[mark] and uses[mark] >= 0.8 * max(uses.values())]
    return common[0] if common and 2 * uses[common[0]] >= min(several, len(bare) - 1) else " "
