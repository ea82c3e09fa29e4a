"""The headers whose meaning is known."""

import re
from typing import NamedTuple

from ....errors import InputError
from ..lists.names import names_in, style_of
from .cells import Row, Table, word

_NODE = "(node|vertex|client|user|person|name|id|protein|gene)"
_SOURCE = rf"(source|from|src|holder|start|tail|origin|sender){_NODE}?(id)?|{_NODE}(1|a|from)"
_TARGET = rf"(target|to|dst|dest(ination)?|end|head|receiver|message){_NODE}?(id)?|{_NODE}(2|b|to)"
_OWNER = rf"{_NODE}(id|name)?|receiver|student"
HOLDS = "holds|has|knows|cache|holding|known|side|neighbou?rs?|adjacen(t|cy)|sideinfo(rmation)?"
HELD_BY = r"\w*(known|held|cached|stored|owned)(by|to|at)|holders|owners"
LIST = rf"(?!hasno|(holds|knows)not|({HELD_BY})$)({HOLDS})\w{{0,8}}"
WANTS = r"(want|demand|request|need|desire)(s|ed|d)?(message|file|set)?s?"
_LACKS = r"(lack|missing|interfer|conflict|doesnt|doesnot|hasno|not?(hold|know|has))\w*"
_MOST_TITLE_ROWS = 12


class Heading(NamedTuple):
    row: Row
    source: int
    target: int
    is_list: bool


def columns_named(row: Row, pattern: str) -> list[int]:
    return [c for c, cell in enumerate(row.cells) if re.fullmatch(pattern, word(cell))]


def as_heading(row: Row) -> Heading | None:
    source, target, held, held_by, owner, wants = (
        next(iter(columns_named(row, pattern)), None)
        for pattern in (_SOURCE, _TARGET, LIST, HELD_BY, _OWNER, WANTS)
    )
    if None in (source, target) and held is None and held_by is not None and len(row.filled) > 1:
        return Heading(row, int(not held_by) if owner is None else owner, held_by, True)
    owner = owner if source is None else source
    owner = wants if owner is None and held is not None else owner
    if owner is not None and held is not None and (None in (source, target) or target == owner):
        return Heading(row, owner, held, True)
    if owner is not None and target is not None and target != owner:
        return Heading(row, owner, target, False)
    return None


def possible_headers(table: Table) -> list[Row]:
    """The first rows, and the comment above them."""
    rows = table.filled_rows[:_MOST_TITLE_ROWS]
    return rows + [row for row in table.comments if rows and row.line < rows[0].line][-1:]


def find_heading(table: Table) -> Heading | None:
    """The first row that names a column of holders and one of messages, if any does."""
    body = table.filled_rows
    for heading in filter(None, map(as_heading, possible_headers(table))):
        row, source, target, _ = heading
        below = [other for other in body if other.line > row.line and other.cells != row.cells]
        if below and all(max(source, target) >= max(2, len(other.cells)) for other in below):
            continue  # a sentence that has the words "from" and "to"
        if row.line < body[0].line and len(row.cells) > len(body[0].cells):
            continue  # a comment in prose
        earlier = [other for other in body[:_MOST_TITLE_ROWS] if other.line < row.line]
        return None if _is_data(heading, earlier, below) else heading
    return None


def _is_data(heading: Heading, earlier: list[Row], below: list[Row]) -> bool:
    """Clients may be called node1 and node2. Unlike headings, their names come again."""
    ends = heading.source, heading.target
    words = set(map(heading.row.cell, ends))
    names = {row.cell(c) for row in below for c in ends}
    names.update(*(names_in(name, (), spaced=False) for name in list(names)[:2000]))
    above = {cell for row in earlier for cell in row.filled}
    styles_above = set(map(style_of, above))
    if words <= above and not names.isdisjoint(above):
        return True
    if any(len(names.intersection(row.filled)) > 1 for row in earlier):
        return True
    if all(name[-1] in "12" and style_of(name) in styles_above for name in words):
        return True
    is_unusual = all(name[-1] in "12abAB" for name in words) or ends == (1, 0)
    is_unusual |= any(len(row.filled) == len(heading.row.filled) for row in earlier)
    comes_again = bool(words & names) if is_unusual else words <= names
    return comes_again and words != {"source", "target"}


def refuse_other_roles(head: Row) -> None:
    if found := columns_named(head, f"{_LACKS}|{WANTS}|{HELD_BY}"):
        raise InputError(
            f"Line {head.line} has a column “{head.cells[found[0]][:30]}”, but none of what each "
            "client holds. Head the columns client,holds or client,wants,holds. If they list what "
            "is lacked, take the complement too."
        )
