"""Edge lists and adjacency lists whose header says what each column is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ....errors import InputError
from ..leftovers import is_nothing, refuse_confusions, tidied
from ..reading import Link, Reading
from .cells import Row, Table, is_number, names_in, without_total, word
from .comments import says_undirected, with_declared_counts
from .matrices import value_of

_NODE = "(node|vertex|client|user|person|name|id|protein|gene)"
_SOURCE = re.compile(
    rf"(source|from|src|holder|start|tail|origin|sender){_NODE}?(id)?|{_NODE}(1|a|from)"
)
_TARGET = re.compile(
    rf"(target|to|dst|dest|destination|end|head|receiver|message){_NODE}?(id)?|{_NODE}(2|b|to)"
)
_OWNER = re.compile(rf"{_NODE}(id|name)?|receiver|student")
_LIST = re.compile(
    r"(holds|has|knows|cache|holding|known|side|neighbou?rs?|adjacent|adjacency|sideinfo(rmation)?)\w{0,8}"
)
_WANTS = re.compile(r"(want|demand|request|need|desire)(s|ed|d)?(message|file|set)?s?")
_LACKS = re.compile(r"(lack|missing|interfer|conflict|doesnt|doesnot|not?(hold|know|has))\w*")
_WEIGHT = re.compile(
    r"(edge)?weights?|w|val(ue)?|count|freq(uency)?|strength|adj(acen\w+)?|(is|has)?(link|edge)"
    r"|linked|connected|holds|has|knows|present|exists|entry"
)
_DIRECTIONS = (
    (r"undirected|mutual|two.?way|both|bidirectional|<-+>|--+|↔", (True, True)),
    (r"reversed?|back(wards?)?|<-+|←", (True, False)),
    (r"directed|one.?way|forwards?|-+>|→|", (False, True)),
)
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
    owner = place(_WANTS) if owner is None and held is not None else owner
    if owner is not None and held is not None and target == owner:
        target = None
    if owner is not None and held is not None and None in (source, target):
        return Heading(row, owner, held, True)
    if owner is not None and target is not None and target != owner:
        return Heading(row, owner, target, False)
    return None


def arrowheads(cell: str) -> tuple[bool, bool] | None:
    """At the source and at the target, if the cell names a direction."""
    return next((ends for sign, ends in _DIRECTIONS if re.fullmatch(sign, cell.lower())), None)


def refuse_other_roles(head: Row) -> None:
    for cell in head.cells:
        if _LACKS.fullmatch(word(cell)) or _WANTS.fullmatch(word(cell)):
            raise InputError(
                f"Line {head.line} has a column “{cell[:30]}”, but none of what each client holds. "
                "Head the columns client,holds or client,wants,holds. If they list what is "
                "lacked, take the complement too."
            )


def read_headed(table: Table, heading: Heading, chosen: bool) -> Reading:
    """The rows under `heading`. With `chosen`, the user has named the format."""
    reading = Reading("adjacency list" if heading.is_list else "edge list")
    body = [row for row in table.filled_rows if row.line > heading.row.line]
    if table.filled_rows[0].line < heading.row.line:
        reading.notes.append(f"skipped the title on line {table.filled_rows[0].line}")
    if repeats := sum(row.cells == heading.row.cells for row in body):
        reading.dropped["repeated header"] = repeats
    rows = [row for row in without_total(body, reading.notes) if row.cells != heading.row.cells]
    columns = _Columns(heading, rows)
    if columns.wants is not None:
        return _read_demands(rows, columns, columns.wants)
    all_two_way = says_undirected(table)
    for row in rows:
        holder, held = row.cell(heading.source), list(columns.held(row))
        if not holder and held:
            raise InputError(f"Line {row.line} does not say who holds {held[0][:30]}.")
        for name in filter(None, (holder, *held)):
            reading.add_client(name)
        if held and any(value_of(row.cell(c)) == 0 and row.cell(c) for c in columns.weights):
            reading.dropped["zero-weight row"] += 1
            continue
        for name in held:
            link = Link.drawn(holder, name, *columns.arrowheads(row))
            reading.add_link(link.holder, link.message, link.two_way or all_two_way)
    if not chosen:
        columns.refuse_ignored_clients(reading)
        refuse_confusions(reading, table.first_lines(), columns.holders)
    if ignored := [heading.row.cell(c) for c in columns.ignored if heading.row.cell(c)]:
        reading.notes.append(f"ignored {', '.join(ignored)[:60]}")
    reading = with_declared_counts(reading, table, len(rows), heading.is_list)
    return tidied(reading, as_typed=any("." in name for name in columns.holders & table.quoted))


def _read_demands(rows: list[Row], columns: "_Columns", wants: int) -> Reading:
    demands: dict[str, tuple[list[str], list[str]]] = {}
    known = {name for row in rows for name in names_in(row.cell(wants), (), spaced=False)}
    spaced = not any(re.search(r"[^\W\d]{2} ", name) for name in known)
    for row in rows:
        wanted, held = demands.setdefault(row.cell(columns.heading.source), ([], []))
        wanted += names_in(row.cell(wants), (), spaced)
        held += (
            name
            for c in columns.lists(row)
            for name in names_in(row.cell(c), (), spaced)
            if not is_nothing(name, known)
        )
    return Reading.of_demands(demands)


class _Columns:
    """The role of each column, from its heading and its cells."""

    def __init__(self, heading: Heading, rows: list[Row]) -> None:
        self.heading, self.rows = heading, rows
        self.words = list(map(word, heading.row.cells))
        self.holders = {row.cell(heading.source) for row in rows} - {""}
        self.spaced = not any(" " in name for name in self.holders)
        self.others = [
            c for c in range(len(self.words)) if c not in (heading.source, heading.target)
        ]
        self.kinds = self._named("type|direction|dir|arrow")
        self.one_way = self._named("(is)?directed|oneway")
        self.two_way = self._named("(is)?(undirected|mutual|bidirectional|twoway|reciprocal)")
        self.weights = [] if heading.is_list else list(filter(self._is_weight, self.others))
        differing = (
            c
            for c in self._named(_WANTS.pattern)
            if any(row.cell(c) != row.cell(heading.source) for row in rows)
        )
        self.wants = next(differing, None)
        used = {*self.kinds, *self.one_way, *self.two_way, *self.weights}
        used |= {*self.lists(heading.row), *self._named(_WANTS.pattern)}
        self.ignored = [c for c in self.others if c not in used]

    def _named(self, pattern: str) -> list[int]:
        return [c for c in self.others if re.fullmatch(pattern, self.words[c])]

    def _is_weight(self, column: int) -> bool:
        """By its name, or because every pair has a row, so that some column must choose."""
        values = set(map(value_of, {row.cell(column) for row in self.rows}))
        if 0 not in values or None in values or self.words[column] in ("", "id", "key", "index"):
            return False
        pairs = {
            (row.cell(self.heading.source), row.cell(self.heading.target)) for row in self.rows
        }
        size = len(self.holders)
        every_pair = size > 2 and len(pairs) >= size * (size - 1) and values == {0, 1}
        is_flag = column in self.one_way + self.two_way
        return not is_flag and (every_pair or bool(_WEIGHT.fullmatch(self.words[column])))

    def lists(self, row: Row) -> list[int]:
        later = range(self.heading.target + 1, len(row.cells) if self.heading.is_list else 0)
        words = self.words + [""] * len(row.cells)
        return [
            self.heading.target,
            *(c for c in later if not words[c] or _LIST.fullmatch(words[c])),
        ]

    def held(self, row: Row) -> Iterator[str]:
        names = [row.cell(self.heading.target)]
        if self.heading.is_list:
            cells = map(row.cell, self.lists(row))
            names = [name for cell in cells for name in names_in(cell, self.holders, self.spaced)]
        elif any(row.cells[len(self.words) :]):
            raise InputError(
                f"Line {row.line} has more cells than the header. Put quotation marks "
                "round a name with a separator in it."
            )
        if any(name.startswith("#VALUE!") for name in (*names, row.cell(self.heading.source))):
            raise InputError(f"Line {row.line} has a formula with an error, or with no value yet.")
        return (name for name in names if not is_nothing(name, self.holders))

    def arrowheads(self, row: Row) -> tuple[bool, bool]:
        for c in self.kinds:
            ends = arrowheads(row.cell(c))
            if ends is None and self.words[c] != "type":
                raise InputError(
                    f"Line {row.line}: the direction {row.cell(c)[:30]!r} is not known. Write "
                    "directed, undirected or reverse."
                )
            if ends and ends != (False, True):
                return ends
        both = any(row.cell(c) and value_of(row.cell(c)) == 0 for c in self.one_way)
        return both or any(value_of(row.cell(c)) for c in self.two_way), True

    def refuse_ignored_clients(self, reading: Reading) -> None:
        for c in self.ignored:
            more_targets = re.fullmatch(r"(target|to|dest\w*)\d+", self.words[c])
            for row in self.rows:
                cell, ends = row.cell(c), map(row.cell, (self.heading.source, self.heading.target))
                is_client = cell in reading.clients and not is_number(cell) and cell not in ends
                if is_client or (cell and more_targets):
                    raise InputError(
                        f"Line {row.line}: {cell[:30]} looks like a client, but its column "
                        f"“{self.heading.row.cell(c)[:30]}” has no known meaning. Remove "
                        "the column, or head the columns client,holds,holds."
                    )
