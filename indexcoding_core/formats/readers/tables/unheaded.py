"""A table of links with no known header. Only its cells can show what its columns are."""

import re
from collections.abc import Sequence

from ....errors import InputError
from ..ambiguity import Doubt
from ..foreign import not_read
from ..lists.entries import BACK, BOTH, FORWARD, refuse_syntax
from ..lists.names import Form, form_of, is_a_run, is_number, names_in, pairs_up, style_of
from ..lists.strays import Body, body_of
from ..lists.two_worlds import pairs_by_place
from ..options import ReadOptions
from .cells import Row, Table, with_point
from .comments import by_networkx, says_undirected
from .headings import Heading

_DIRECTIONS = (
    (r"undirected|mutual|two.?way|both|bidirectional|<-+>|--+|↔", BOTH),
    (r"reversed?|back(wards?)?|<-+|←", BACK),
    (r"directed|one.?way|forwards?|-+>|→|", FORWARD),
)


def arrowheads(cell: str) -> tuple[bool, bool] | None:
    """At the source and at the target, if the cell names a direction."""
    return next((ends for sign, ends in _DIRECTIONS if re.fullmatch(sign, cell.lower())), None)


def with_assumed_heading(table: Table, options: ReadOptions) -> tuple[Body, Heading]:
    """The rows that are data, and the header that they would have had."""
    left = min(row.indent for row in table.filled_rows)
    rows = [Row(r.line, r.cells[left:]) for r in table.filled_rows] if left else table.filled_rows
    kind, header = options.format, options.header
    if header is None and (by_networkx(table) or table.header_line == rows[0].line):
        header = not by_networkx(table)
    if has_lists := kind != "edge-list" and _has_lists(rows):
        known = {row.cell(0) for row in rows}
        rows = [_with_list_split(row, known) for row in rows]
    for row in rows[3:50] or rows[1:] if options.header is None and not kind else ():
        # Another format's syntax explains more than a doubt about columns would.
        refuse_syntax(row.line, [name for name in row.filled[:2] if name not in table.quoted], ())
    body = body_of(rows, header, options)
    is_two_way = options.two_way or says_undirected(table.comments[:6] + body.above)
    if not kind and not has_lists and options.paired is None and not is_two_way:
        _refuse_other_tables(body.rows, has_header=bool(body.above) and not options.header)
    if has_lists or (kind or _kind(body.rows, table)) == "adjacency-list":
        return body, Heading(Row(0, ["client", "holds"]), 0, 1, True)
    names, third = {c for r in body.rows for c in r.filled[:2]}, {r.cell(2) for r in body.rows}
    if not kind and all(map(is_number, names)) and any(float(with_point(n)) % 1 for n in names):
        raise InputError("These look like points. Give a link range: clients within it are linked.")
    role = "weight" if len(third) > 1 and not any(row.cell(3) for row in body.rows) else ""
    role = "type" if any(map(arrowheads, third - {""})) else role
    return body, Heading(Row(0, ["source", "target", role]), 0, 1, False)


def _with_list_split(row: Row, known: set[str]) -> Row:
    if not row.cell(1):
        return row
    return Row(row.line, [row.cell(0), *(names_in(row.cell(1), known, spaced=False) or [""])])


def _has_lists(rows: Sequence[Row]) -> bool:
    """Whether each client has a row, and its second cell lists others, as in: 1;2,3"""
    known, cells = {row.cell(0) for row in rows}, {row.cell(1) for row in rows[:2000]}
    holders = [row.cell(0) for row in rows if row.cells[1:]]  # A lone cell may be a count.
    if len(set(holders)) < len(holders) or any(any(row.cells[2:]) for row in rows):
        return False
    if any(re.match(r"[\[{(]|-?\d+,\d+$", name) for name in known):
        return False  # Clients are pairs, or commas are decimal.
    lists = {c: names for c in cells if len(names := names_in(c, known, spaced=False)) > 1}
    if all(map(is_number, lists)):  # 2,5 may be one number
        members = set[str]().union(*lists.values())
        is_whole = all(cell.endswith(",0") for cell in lists) and "0" not in known
        return bool(lists) and not is_whole and 2 * len(members & known) >= len(members)
    return any(
        2 * len(known.intersection(names)) >= len(names)
        or (len(set(map(style_of, names))) == 1 and form_of(names[0]) <= Form.CODE)
        for names in lists.values()
    )


def _refuse_other_tables(rows: Sequence[Row], has_header: bool) -> None:
    """In a list of links, the first two columns hold one kind of thing and the others do not."""
    linked = [row for row in rows if row.cell(1)]
    first, second, third = ({row.cell(c) for row in linked} - {""} for c in range(3))
    if len(linked) < 2 or second & {row.cell(0) for row in rows}:
        return
    line, like_names = linked[0].line, not all(map(is_number, third))
    has_relation = first & third or (len(second) == 1 < len(first) and like_names)
    if has_relation and not any(map(is_number, second)):
        between = f"Line {line} has “{linked[0].cell(1)[:20]}” between two names"
        raise not_read(f"{between}, as in SIF, and SIF")
    kinds = [set(map(is_number, column)) for column in (first, second)]
    mixed = kinds in ([{True}, {False}], [{False}, {True}]) and (len(first) > 1 or like_names)
    if mixed and not third and len(linked) > len(first) > 1:
        # Clients and messages, unless a client would hold its own: then a bipartite graph.
        own = pairs_by_place(list(dict.fromkeys(row.cell(0) for row in linked)), second)
        mixed = not any(own.get(row.cell(1)) == row.cell(0) for row in linked)
    are_people = form_of(min(first, default="")) >= Form.WORD
    has_grades = are_people and all(form_of(cell) < Form.WORD for cell in second)
    has_details = has_header or (len(third) > 2 and (like_names or has_grades))
    is_matching = are_people and len(second) == len(first) > 3
    is_roster = len(first) == len(linked) and len(first | second) > 3
    is_roster &= has_details or is_matching
    is_other = mixed or (is_roster and not is_a_run(first | second))
    is_paired = form_of(min(first | second, key=is_number)) == Form.CODE and pairs_up(first, second)
    if (is_other or (second & third and not first & third)) and not is_paired:
        raise other_table(line)


def other_table(line: int) -> Doubt:
    return Doubt(
        f"Line {line}: no name is at both ends of the links, so this looks like a table of "
        "something else. If these are links, head their columns source,target.",
        {"All are clients": {"paired": False}},
    )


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
    # Prose is ragged too, but its words are no clients or messages.
    held = {cell for row in rows for cell in row.filled[1:]}
    are_messages = len(set(map(style_of, held))) == 1 and later <= pairs_up(holders, held).keys()
    are_clients = later <= holders or are_messages
    ragged = not even and (later & holders or are_clients or all(map(str.isdecimal, later | names)))
    if one_row_each and (by_networkx(table) or ragged or (are_clients and not like_weights)):
        return "adjacency-list"
    numbers = all(map(is_number, later))
    fractional = numbers and not all(map(str.isdecimal, later))
    # A further name, unlike a weight or a label, is of the same kind as the names before it.
    constant = len(later) == 1 < sum(len(row.filled) > 2 for row in rows)
    is_new = set(map(style_of, later)).isdisjoint(map(style_of, names))
    is_new |= all(map(str.isdecimal, later | names)) and not is_a_run(later | names)
    is_new |= set(map(form_of, later)).isdisjoint(map(form_of, names))
    unlike = not later & names and (constant or is_new or not one_row_each)
    repeated = even and not one_row_each and (numbers or not later & names)
    if fractional or repeated or (unlike and max(widths) == 3):
        return "edge-list"
    line = next(row.line for row in rows if len(row.filled) > 2)
    problem = f"Line {line}: this may be an edge list with extra columns, or an adjacency list."
    raise Doubt.between(problem, "edge-list", "adjacency-list")
