"""Edge lists and adjacency lists with no known header. Only their cells can show what they are."""

import re
from collections import Counter
from collections.abc import Sequence

from ....base.limits import check_size
from ....errors import InputError
from ..ambiguity import Doubt
from ..foreign import not_read
from ..leftovers import is_nothing, refuse_confusions, refuse_syntax, tidied
from ..reading import Link, Reading
from .cells import Row, Table, is_number, word
from .comments import (
    by_networkx,
    fill_up,
    refuse_hidden_names,
    says_undirected,
    with_declared_counts,
)
from .headed import arrowheads, refuse_other_roles
from .matrices import value_of

_HEADINGS = re.compile(r"id|label|names?|title|nodes?|vertex|client|key|value|type|group")
_OVERRIDE = "If these are links, head the columns source,target or choose the format."


def read_unheaded(table: Table, kind: str | None, header: bool | None) -> Reading:
    """`kind` is "edge-list", "adjacency-list", or None to work it out."""
    rows, chosen = table.filled_rows, kind is not None
    if not rows[0].cell(0) and len(rows[0].filled) > 2 and len(rows) == 1:
        raise InputError("This looks like the heading of a matrix, with no rows under it.")
    left = min(row.indent for row in rows)
    rows = [Row(row.line, row.cells[left:]) for row in rows] if left else rows
    if header is None and not chosen:
        _refuse_syntax_first(rows, table)
    marked = header or (header is None and table.header_line == rows[0].line)
    skipped = 1 if marked else 0 if header is False else _leading_rows(rows)
    top, rows = rows[:skipped], rows[skipped:]
    if not chosen and rows:
        for row in top if not header else ():
            refuse_other_roles(row)
        _refuse_other_tables(rows, has_header=bool(top) and not header)
    reading = _links(rows, kind or _kind(rows, table), says_undirected(table))
    if top:
        reading.notes.insert(0, f"skipped line {top[-1].line} as a header")
        if _counts_clients(top[0], rows):
            fill_up(reading, int(top[0].cells[0]), top[0].line)
    if not chosen:
        lines = table.first_lines()
        refuse_hidden_names(reading, table)
        refuse_syntax(reading, lines, table.quoted)
        refuse_confusions(reading, lines, {row.cell(0) for row in rows})
    return tidied(with_declared_counts(reading, table, len(rows), reading.format != "edge list"))


def _links(rows: Sequence[Row], kind: str, two_way: bool) -> Reading:
    reading, holders = Reading(kind.replace("-", " ")), {row.cell(0) for row in rows}
    if kind == "adjacency-list":
        check_size(len(holders), sum(len(row.filled) - 2 for row in rows))
    extra = {row.cell(2) for row in rows} if kind == "edge-list" else {""}
    directions = {cell: ends for cell in extra if (ends := arrowheads(cell))}
    weighted = max((len(row.filled) for row in rows), default=0) == 3 and len(extra) > 1
    zeros = {cell for cell in extra if weighted and cell and value_of(cell) == 0}
    if extra - directions.keys():
        reading.notes.append("columns after the second ignored")
    for row in rows:
        holder, cells = row.cell(0), row.cells[1:2] if kind == "edge-list" else row.cells[1:]
        held = [name for name in cells if name and not is_nothing(name, holders)]
        if not holder:
            raise InputError(f"Line {row.line} does not say who holds {row.filled[0][:30]}.")
        if row.cell(2) in zeros:
            for name in (holder, *held):
                reading.add_client(name)
            reading.dropped["zero-weight row"] += 1
        elif held and row.cell(2) and row.cell(2) in directions:
            link = Link.drawn(holder, held[0], *directions[row.cell(2)])
            reading.add_link(link.holder, link.message, link.two_way or two_way)
        else:
            reading.add_row(holder, held, two_way)
    return reading


def _refuse_syntax_first(rows: Sequence[Row], table: Table) -> None:
    """Another format's syntax explains more than a doubt about columns would."""
    sample = Reading("", {cell: {} for row in rows[3:50] or rows[1:] for cell in row.filled[:2]})
    sample.clients = {name: {} for name in sample.clients if not name.isalnum()}
    refuse_syntax(sample, table.first_lines() if sample.clients else {}, table.quoted)


def _shape(cell: str) -> str:
    if is_number(cell):
        return "number"
    return "letter" if len(cell) == 1 else "code" if re.search(r"\d", cell) else "word"


def _refuse_other_tables(rows: Sequence[Row], has_header: bool) -> None:
    """In a list of links, the first two columns hold one kind of thing and the others do not."""
    linked = [row for row in rows if row.cell(1)]
    first, second, third = ({row.cell(c) for row in linked} - {""} for c in range(3))
    if len(linked) < 2 or second & {row.cell(0) for row in rows}:
        return
    line = linked[0].line
    like_names = third and not all(map(is_number, third))
    is_verb = len(second) == 1 or (first & third and not any(map(is_number, second)))
    if third and is_verb and (like_names or first & third) and not all(map(is_number, second)):
        raise not_read(
            f"Line {line} has “{linked[0].cell(1)[:20]}” between two names, as in SIF, and SIF"
        )
    kinds = [set(map(is_number, column)) for column in (first, second)]
    names = first | second
    no_repeats = len(names) == 2 * len(linked)
    numbers = sorted(int(name) for name in names if name.isdecimal() and len(name) < 9)
    in_a_run = len(numbers) == len(names) and numbers[-1] - numbers[0] < len(names)
    mixed = len(kinds[0]) == len(kinds[1]) == 1 and kinds[0] != kinds[1] and len(first) > 1
    if (
        mixed
        or (second & third and not first & third)
        or (has_header and no_repeats and not in_a_run)
    ):
        raise InputError(
            f"Line {line}: no name is in both of the first two columns, so this looks like a table "
            f"of something else. {_OVERRIDE}"
        )


def _counts_clients(top: Row, rows: Sequence[Row]) -> bool:
    """Whether `top` may be "clients links" or "clients", as in programming contests."""
    names = {cell for row in rows for cell in row.filled[:2]}
    if not all(name.isdecimal() and len(name) < 9 for name in [*top.filled, *names]) or not names:
        return False
    counts, highest = list(map(int, top.filled)), max(map(int, names))
    widths = {len(row.filled) for row in rows}
    if len(counts) == 1:
        then_links = rows[0].filled == [str(len(rows) - 1)] and len(rows) > 2
        return then_links or (widths in ({2}, {3}) and counts[0] > highest + ("0" not in names))
    square = len(counts) == 2 or (len(counts) == 3 and counts[0] == counts[1])
    return square and counts[-1] == len(rows) and counts[0] >= highest and len(widths) == 1


def _leading_rows(rows: Sequence[Row]) -> int:
    """How many rows come before the data. What cannot be told is refused."""
    numeric = [all(map(is_number, row.cells[:2] if row.cell(1) else row.cells[:1])) for row in rows]
    first = numeric.index(True) if True in numeric else 0
    if 0 < first <= 3 and all(numeric[first:]):
        used = {cell for row in rows[first:] for cell in row.cells}
        if not any(cell in used for row in rows[:first] for cell in row.filled[:2]):
            return first
    top, uses = rows[0].filled, Counter(cell for row in rows[1:] for cell in row.filled[:2])
    linked = [row for row in rows[1:] if len(row.filled) > 1]
    if all(numeric):
        doubtful = len(rows) > 2 and _counts_clients(rows[0], rows[1:])
    elif any(name in uses for name in top[:2]) or len(rows) < 2:
        doubtful = False
    else:
        others_recur = all(any(uses[name] > 1 for name in row.filled[:2]) for row in linked)
        is_title = len(top) == 1 and " " in top[0] and not any(" " in name for name in uses)
        is_wider = len(top) > 2 and {len(row.filled) for row in linked} == {2}
        stands_out = set(map(_shape, top[:2])).isdisjoint(map(_shape, uses)) and len(top) > 1
        is_heading = any(_HEADINGS.fullmatch(word(cell)) for cell in top[:2])
        alone = len(top) > 1 and others_recur and bool(linked)
        doubtful = is_heading or (len(rows) > 2 and (is_title or is_wider or stands_out or alone))
    if doubtful:
        raise Doubt(
            f"Line {rows[0].line}, “{' '.join(top)[:40]}”, may be a header or may be data. Say "
            "whether there is a header.",
            {"With a header": {"header": True}, "With no header": {"header": False}},
        )
    return 0


def _kind(rows: Sequence[Row], table: Table) -> str:
    """Edge list or adjacency list, by which of them accounts for the cells after the second."""
    widths = {len(row.filled) for row in rows} - {1}
    if not widths:
        raise InputError(
            "Each line has just one name, so there is no link. Write one link a line, as in: a,b. "
            "Choose a format, if clients with no links are meant."
        )
    if by_networkx(table) and all(row.cell(1) == "0" for row in rows):
        raise not_read("networkx's multiline adjacency list")
    if widths == {2}:
        return "edge-list"
    holders = {row.cell(0) for row in rows}
    names = {cell for row in rows for cell in row.cells[:2]}
    later = {cell for row in rows for cell in row.cells[2:] if cell}
    one_row_each, even = len(holders) == len(rows), len(widths) == 1
    # Weights repeat, or happen to name an end of their own link. Neighbours do neither.
    like_weights = len(later) == 1 or any(len(set(row.filled)) < len(row.filled) for row in rows)
    # Prose is ragged too, but its words do not start lines.
    ragged = not even and (later & holders or all(map(str.isdecimal, later | names)))
    if one_row_each and (by_networkx(table) or ragged or (later <= holders and not like_weights)):
        return "adjacency-list"
    numbers = all(map(is_number, later))
    fractional = numbers and not all(map(str.isdecimal, later))
    # A further name, unlike a weight or a label, is of the same kind as the names before it.
    constant = len(later) == 1 < sum(len(row.filled) > 2 for row in rows)
    unlike = not later & names and (constant or _unlike(later, names) or not one_row_each)
    repeated = even and not one_row_each and (numbers or not later & names)
    if fractional or repeated or (unlike and max(widths) == 3):
        return "edge-list"
    line = next(row.line for row in rows if len(row.filled) > 2)
    problem = f"Line {line}: this may be an edge list with extra columns, or an adjacency list."
    raise Doubt.between(problem, "edge-list", "adjacency-list")


def _unlike(later: set[str], names: set[str]) -> bool:
    """Whether the cells are of another kind, or numbers that do not carry on from the names."""
    if all(cell.isdecimal() and len(cell) < 9 for cell in later | names):
        numbers = set(map(int, later | names))
        return max(numbers) - min(numbers) >= len(numbers)
    return set(map(_shape, later)).isdisjoint(map(_shape, names)) or all(
        map(str.islower, later)
    ) != all(map(str.islower, names))
