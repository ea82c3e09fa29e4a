"""Edge lists and adjacency lists. A row names a client, and then whose messages it holds."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from ....errors import InputError
from ..reading import Reading
from .cells import Row, Table, is_number, with_point, without_total, word

_NODE = "(node|vertex|client|user|person|name|id|protein|gene)"
_SOURCE = re.compile(
    rf"(source|from|src|holder|start|tail|origin|sender){_NODE}?(id)?|{_NODE}(1|a|from)"
)
_TARGET = re.compile(
    rf"(target|to|dst|dest|destination|end|head|receiver|message){_NODE}?(id)?|{_NODE}(2|b|to)"
)
_OWNER = re.compile(rf"{_NODE}(id|name)?|receiver|student")
_LIST = re.compile(
    r"(holds|has|knows|caches|cache|neighbou?rs?|adjacent|adjacency|sideinfo(rmation)?)\w{0,8}"
)
_TWO_WAY = ("undirected", "mutual", "twoway", "both")
_NOTHING = ("", "-", "–", "∅")
_MOST_TITLE_ROWS = 10


@dataclass(frozen=True)
class Heading:
    row: Row
    source: int
    target: int
    is_list: bool


def find_heading(table: Table) -> Heading | None:
    """The first row that names a column of holders and one of messages, if any does."""
    body = table.filled_rows
    above = [row for row in table.comments if row.line < body[0].line][-1:]
    for row in body[:_MOST_TITLE_ROWS] + [c for c in above if len(c.cells) <= len(body[0].cells)]:
        heading = _as_heading(row)
        if heading is None:
            continue
        # Clients may be called node1 and node2. Unlike headings, their names come again.
        words = {row.cell(heading.source), row.cell(heading.target)}
        others = (other for other in body if other.cells != row.cells)
        numbered = all(name[-1] in "12abAB" for name in words)
        if numbered and any(
            words & {o.cell(heading.source), o.cell(heading.target)} for o in others
        ):
            return None
        return heading
    return None


def _as_heading(row: Row) -> Heading | None:
    def place(pattern: re.Pattern[str]) -> int | None:
        return next((c for c, cell in enumerate(row.cells) if pattern.fullmatch(word(cell))), None)

    source, target, held = place(_SOURCE), place(_TARGET), place(_LIST)
    owner = place(_OWNER) if source is None else source
    if owner is not None and held is not None and None in (source, target):
        return Heading(row, owner, held, True)
    if owner is not None and target is not None and target != owner:
        return Heading(row, owner, target, False)
    return None


def read_headed(table: Table, heading: Heading) -> Reading:
    """The rows under `heading`. A column of types can make a row's link two-way."""
    body = [row for row in table.filled_rows if row.line > heading.row.line]
    reading = Reading("adjacency list" if heading.is_list else "edge list")
    words = list(map(word, heading.row.cells))
    kinds = [c for c, w in enumerate(words) if w in ("type", "direction")]
    flags = [c for c, w in enumerate(words) if w == "directed"]
    owners, all_two_way = {row.cell(heading.source) for row in body}, _says_undirected(table)
    if table.filled_rows[0].line < heading.row.line:
        reading.notes.append(f"skipped the title on line {table.filled_rows[0].line}")
    for row in without_total(body, reading.notes):
        if row.cells == heading.row.cells:
            reading.dropped["repeated header"] += 1
            continue
        if len(row.cells) > len(words) and any(row.cells[len(words) :]) and not heading.is_list:
            raise InputError(
                f"Line {row.line} has more cells than the header. Put quotation marks "
                "round a name with a separator in it."
            )
        held = [row.cell(heading.target)]
        if heading.is_list:
            more = [
                c
                for c in range(heading.target + 1, len(row.cells))
                if c >= len(words) or not words[c] or _LIST.fullmatch(words[c])
            ]
            held = [
                name for cell in (*held, *map(row.cell, more)) for name in names_in(cell, owners)
            ]
        two_way = any(word(row.cell(c)) in _TWO_WAY for c in kinds)
        two_way |= any(word(row.cell(c)) in ("false", "no", "0") for c in flags)
        held = [name for name in held if name not in _NOTHING or name in owners]
        add_row(reading, row.cell(heading.source), held, two_way or all_two_way)
    ignored = [
        c
        for k, c in enumerate(heading.row.cells)
        if c
        and k not in (heading.source, heading.target, *kinds, *flags)
        and not _LIST.fullmatch(words[k])
    ]
    reading.notes += [f"ignored {', '.join(ignored)[:60]}"] * bool(ignored)
    return _finished(reading if any("." in name for name in owners) else _whole(reading), table)


def read_unheaded(table: Table, kind: str | None, header: bool | None) -> Reading:
    """`kind` is "edge-list", "adjacency-list", or None to work it out."""
    rows, notes = table.filled_rows, list[str]()
    if not rows[0].cell(0) and len(rows[0].filled) > 2 and len(rows) == 1:
        raise InputError("This looks like the heading of a matrix, with no rows under it.")
    left = min(row.indent for row in rows)
    rows = [Row(row.line, row.cells[left:]) for row in rows] if left else rows
    skipped = 1 if header else 0 if header is False else _leading_rows(rows)
    if skipped:
        notes.append(f"skipped line {rows[skipped - 1].line} as a header")
        rows = rows[skipped:]
    kind = kind or _kind(rows, table)
    reading = Reading(kind.replace("-", " "), notes=notes)
    if kind == "edge-list" and any(len(row.filled) > 2 for row in rows):
        notes.append("columns after the second ignored")
    two_way = _says_undirected(table)
    for row in rows:
        held = row.cells[1:2] if kind == "edge-list" else row.cells[1:]
        add_row(reading, row.cell(0), [name for name in held if name not in _NOTHING], two_way)
    return _finished(_whole(reading), table)


def names_in(cell: str, known: set[str], spaced: bool | None = None) -> list[str]:
    if cell in known:
        return [cell]
    spaced = not any(" " in name for name in known) if spaced is None else spaced
    spaced = spaced and not re.search("[,;]", cell.strip(",;"))
    pieces = re.findall(
        r""""([^"]*)"|'([^']*)'|([^,;|"\t%s]+)""" % (" " * spaced), cell.strip("[]{}()")
    )
    return [name for piece in pieces if (name := "".join(piece).strip()) not in _NOTHING]


def add_row(reading: Reading, owner: str, held: Sequence[str], two_way: bool) -> None:
    held = list(filter(None, held))
    for name in filter(None, (owner, *held)):
        reading.add_client(name)
    for name in held if owner else ():
        reading.add_link(owner, name, two_way)


def _says_undirected(table: Table) -> bool:
    return any(
        word(cell) in ("undirected", "sym") for row in table.comments[:6] for cell in row.cells[:2]
    )


def _leading_rows(rows: Sequence[Row]) -> int:
    """How many rows come before the data. What cannot be told is refused."""
    numeric = [all(map(is_number, row.cells[:2] if row.cell(1) else row.cells[:1])) for row in rows]
    first = numeric.index(True) if True in numeric else 0
    if 0 < first <= 3 and all(numeric[first:]):
        used = {cell for row in rows[first:] for cell in row.cells}
        if not any(cell in used for row in rows[:first] for cell in row.filled[:2]):
            return first
    top, uses = rows[0].filled, Counter(cell for row in rows[1:] for cell in row.filled[:2])
    problem = (
        f"Line {rows[0].line}, “{' '.join(top)[:40]}”, may be a header or may be data. Say "
        "whether there is a header."
    )
    if all(name.isdecimal() and len(name) < 9 for name in [*top, *uses]) and len(rows) > 2 and uses:
        size, highest = int(top[0]), max(map(int, uses))
        pairs = all(len(row.filled) == 2 for row in rows[1:])
        counts_links = len(top) == 2 and int(top[1]) == len(rows) - 1 and size >= highest
        if pairs and (counts_links or (len(top) == 1 and size > highest + ("0" not in uses))):
            raise InputError(problem)
    elif len(rows) > 2 and not any(name in uses for name in top[:2]):
        linked = [row for row in rows[1:] if len(row.filled) > 1]
        others_recur = all(any(uses[name] > 1 for name in row.filled[:2]) for row in linked)
        is_title = len(top) == 1 and " " in top[0] and not any(" " in name for name in uses)
        is_wider = len(top) > 2 and {len(row.filled) for row in linked} == {2}
        if is_title or is_wider or (len(top) > 1 and others_recur and linked):
            raise InputError(problem)
    return 0


def _kind(rows: Sequence[Row], table: Table) -> str:
    widths = {len(row.filled) for row in rows} - {1}
    if not widths and len(rows) > 1:
        raise InputError(
            "Each line has just one name, so there is no link. Choose a format, if that is meant."
        )
    if widths <= {2}:
        return "edge-list"
    owners = {row.cell(0) for row in rows}
    names = {cell for row in rows for cell in row.cells[:2]}
    later = {cell for row in rows for cell in row.cells[2:] if cell}
    one_row_each, even = len(owners) == len(rows), len(widths) == 1
    # Weights repeat, or happen to name an end of their own link. Neighbours do neither.
    like_weights = len(later) == 1 or any(row.cell(2) in row.cells[:2] for row in rows)
    by_networkx = any(row.cells[0] == "GMT" for row in table.comments)
    # Prose is ragged too, but its words do not start lines.
    ragged = not even and (later & owners or all(map(str.isdecimal, later | names)))
    if one_row_each and (by_networkx or ragged or (later <= owners and not like_weights)):
        return "adjacency-list"
    fractional = all(map(is_number, later)) and not all(map(str.isdecimal, later))
    if (even and not one_row_each) or (not later & names and max(widths) == 3) or fractional:
        return "edge-list"
    line = next(row.line for row in rows if len(row.filled) > 2)
    raise InputError(
        f"Line {line}: this may be an edge list with extra columns, or an adjacency "
        "list. Choose the format."
    )


def _whole(reading: Reading) -> Reading:
    """numpy saves the client 1 as 1.000e+00, and pandas as 1.0 in a column with a blank."""
    values = {name: float(with_point(name)) for name in reading.clients if is_number(name)}
    floats = {
        name: value for name, value in values.items() if re.search(r"[.,]0*$|\d[eE][+-]", name)
    }
    if len(values) < len(reading.clients) or not all(map(float.is_integer, values.values())):
        return reading
    whole = {name: str(int(floats[name])) if name in floats else name for name in values}
    return reading.renamed(whole) if floats else reading


def _finished(reading: Reading, table: Table) -> Reading:
    names = list(reading.clients)
    stated = re.search(
        r"(?i)\bnodes: (\d{1,9})\b", " ".join(c for row in table.comments[:9] for c in row.cells)
    )
    if stated and int(stated[1]) > len(reading.clients):
        first = int("0" not in reading.clients)
        if all(
            n.isdecimal() and len(n) < 10 and int(n) < first + int(stated[1])
            for n in reading.clients
        ):
            for number in range(first, first + int(stated[1])):
                reading.add_client(str(number))
    spellings: dict[str, str] = {}
    for name in names:
        first_spelling = spellings.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)
        if first_spelling != name:
            reading.notes.append(f"{first_spelling} and {name} kept as different clients")
            break
    return reading.in_numeric_order()
