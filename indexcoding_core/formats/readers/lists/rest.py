"""What the rest of a list looks like, for judging its first or last line."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import chain

from ..tables.cells import Row
from .names import Form, form_of, is_a_run, is_number, style_of, traits_of


class Rest:
    """The rows against which a line is judged. Columns after the second may be no names."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.names = set(chain.from_iterable(row.cells[:2] for row in rows)) - {""}
        self.form = max(map(form_of, self.names), default=Form.PHRASE)
        self.styles = set(map(style_of, self.names))

    @cached_property
    def cells(self) -> set[str]:
        return set(chain.from_iterable(row.filled for row in self.rows))

    def is_kin(self, *names: str) -> bool:
        """Whether they go on with the others' numbering: 5 after 1 to 4, or R7 beside R1."""
        if not set(map(style_of, names)) <= self.styles:
            return False
        forms = set(map(form_of, names))
        alike = [name for name in self.names if form_of(name) in forms]
        are_codes = all("0" in style_of(name) and not is_number(name) for name in names)
        return bool(alike) and (are_codes or is_a_run({*names, *alike}))

    def oddity(self, *names: str) -> int:
        """How many of their traits are found in none of these names."""
        return len(set[object]().union(*map(traits_of, names)) - self.traits)

    @cached_property
    def traits(self) -> set[object]:
        return set[object]().union(*map(traits_of, self.names))

    @cached_property
    def has_a_row_each(self) -> bool:
        return len({row.cell(0) for row in self.rows}) == len(self.rows)

    def could_go_on_with(self, row: Row) -> bool:
        """Whether `row` is written as a client that holds nothing: "7:" over "1: 2, 7"."""
        is_new = all(other.cell(0) != row.cell(0) for other in self.rows)
        return len(row.cells) > len(row.filled) == 1 and self.has_a_row_each and is_new

    def sizes(self) -> set[int]:
        """How many clients there are, with or without the later columns."""
        return {
            max(map(int, names)) + ("0" in names) if are_counts(names) else len(names)
            for names in (self.names, self.cells)
        }

    def lengths(self) -> set[int]:
        """How many links there are, by lines, by entries, or with each listed at both ends."""
        links = [(row.cell(0), name) for row in self.rows for name in row.filled[1:]]
        is_two_way = bool(links) and links[0][::-1] in links
        return {len(self.rows), len(links), len(links) // 2 if is_two_way else len(links)}

    def is_counted_by(self, row: Row) -> bool:
        numbers = set(map(int, re.findall(r"\b\d{1,9}\b", " ".join(row.cells))))
        return bool(numbers) and numbers <= self.sizes() | self.lengths()


def are_counts(cells: Collection[str]) -> bool:
    return bool(cells) and all(cell.isdecimal() and len(cell) < 9 for cell in cells)
