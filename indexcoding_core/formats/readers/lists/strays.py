"""What stands above and below a list: titles, headers, counts and footers.

A stray is a first or last line that has no link to the rest, and is unlike it in form.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain

from ....errors import InputError
from ..ambiguity import Doubt
from ..options import ReadOptions
from ..reading import Reading
from ..tables.cells import Row, quote, word
from ..tables.headings import refuse_other_roles
from .counts import COUNTED, counts_above, declared_size, refuse_test_cases
from .entries import Listing
from .names import Form, form_of, is_number, style_of
from .rest import Rest, are_counts

_MOST_ABOVE = 4
_FEW_LINKS = 4
_HEADING = re.compile(r"id|(label|name|node|edge|arc|link|client)s?|(di)?graph|vert(ex|ices)|title")


@dataclass
class Body:
    """The rows that are data, and what the others said."""

    rows: list[Row]
    above: list[Row]
    notes: list[str]
    size: int | None = None  # the number of clients, if a count gives it

    def read(self, listing: Listing, options: ReadOptions) -> Reading:
        """A header's meaning is not known, so the direction that is assumed is shown."""
        reading = listing.read(options)
        notes = [f"skipped {quote(row)} on line {row.line}" for row in self.above] + self.notes
        headers = [row for row in self.above if len(row.filled) > 1 and not are_counts(row.filled)]
        reading.notes[:0] = notes + (reading.example() if headers else [])
        if size := self.size or declared_size(self.above):
            reading.fill_up(size, self.above[-1].line)
        return reading


def body_of(
    rows: list[Row],
    header: bool | None,
    options: ReadOptions,
    marked: set[int] | None = None,
    links: Collection[int] = (),
) -> Body:
    """`marked` and `links` have the lines that are spelled as titles and as links.

    In a table all lines are spelled alike, and `marked` is None.
    """
    if options.format is None and header is None:
        refuse_test_cases(rows)
    uses = Counter(chain.from_iterable(row.cells for row in rows))
    top = next((k for k in range(_MOST_ABOVE, 0, -1) if _are_above(rows, k, uses, marked)), 0)
    is_link = rows[top].line in links
    counts, size, sure = (0, None, False) if is_link else counts_above(rows[top:])
    doubtful = not sure if counts else _may_be_header(rows[top:], uses, marked is None, is_link)
    if header is False:
        top = top if doubtful and all(len(row.filled) == 1 for row in rows[:top]) else 0
        return Body(rows[top:], rows[:top], [])
    if doubtful and header is None:
        raise Doubt(
            f"Line {rows[top].line}, {quote(rows[top])}, may be a header or may be data. Say "
            "whether there is a header.",
            {"With a header": {"header": True}, "With no header": {"header": False}},
        )
    top += counts or int(doubtful or bool(header and not top))
    body = Body(rows[top:], rows[:top], [], size)
    if header is None and body.rows[1:] and not any(row.filled[1:] for row in body.above):
        first = body.rows[0]
        if _is_apart(first, uses) and any(form_of(n) >= Form.WORD for n in first.filled[:1]):
            body.notes.append(f"{quote(first)} on line {first.line} taken as data")
    if options.format is None:
        if top and not options.header and len(rows[top - 1].filled) == len(rows[-1].cells) > 1:
            refuse_other_roles(rows[top - 1])
        body.rows = without_footer(body.rows, body.notes)
    return body


def without_footer(rows: list[Row], notes: list[str]) -> list[Row]:
    """A last line that is surely a caption or a count is skipped. A doubtful one is refused."""
    if len(rows) < 3 or not rows[-1].filled:
        return rows
    last, rest = rows[-1], Rest(rows[:-1])
    label, is_apart = last.filled[0], rest.names.isdisjoint(last.filled)
    is_zero = last.filled[:2] == ["0", "0"] or (last.cells == ["0"] and "0" not in rest.cells)
    # Among numbered clients, a lone 0 may be one of them.
    is_end_mark = is_zero and is_apart and (len(last.filled) > 1 or "0" not in rest.styles)
    is_named = label in (rest.names if is_number(label) else rest.cells)
    if is_named or (rest.is_kin(label) and not is_zero):
        return rows
    is_wordier = form_of(label) > max(rest.form, Form.CODE)
    is_prose = form_of(" ".join(last.filled)) == Form.PHRASE
    is_count = rest.is_counted_by(last) and (is_wordier or (is_apart and is_prose))
    oddity = rest.oddity(*last.filled[:2]) if is_apart and not is_number(label) else 0
    if is_apart and is_wordier and (is_count or is_prose):
        notes.append(f"skipped {quote(last)} on line {last.line}")
        return rows[:-1]
    if is_end_mark or (is_apart and is_wordier) or is_count or oddity > 1:
        problem = "looks like an end mark" if is_end_mark else "is unlike the other names"
        raise InputError(
            f"Line {last.line}: {quote(last)} {problem}. "
            "Remove that line. If it is data, choose the format."
        )
    if oddity or is_zero or (is_apart and not last.cells[1:] and form_of(label) >= Form.WORD):
        notes.append(f"{quote(last)} on line {last.line} taken as data")
    return rows


def _is_apart(row: Row, uses: Counter[str], width: int | None = None) -> bool:
    return all(uses[name] <= row.cells.count(name) for name in row.filled[:width])


def _is_set_off(row: Row, below: Sequence[Row]) -> bool:
    """Whether a blank line follows the row, in a list that is not double-spaced."""
    return len(below) > 1 and below[0].line - row.line > 1 == below[1].line - below[0].line


def _are_above(rows: list[Row], count: int, uses: Counter[str], marked: set[int] | None) -> bool:
    """Whether the first `count` rows are surely no data. Any lone name over them is a title."""
    above, below = rows[:count], rows[count:]
    # Counts share their words, as in "Number of nodes: 4" over "Number of edges: 6".
    counts = [row for row in above if re.search(r"\d", "".join(row.cells))]
    counts = [row for row in counts if COUNTED.search(" ".join(row.filled[1:]))]
    uses = uses - Counter(cell for row in counts for cell in row.cells[:-1])
    labels = [Row(0, [c for c in row.filled if not are_counts(c.split())]) for row in above]
    if not below or not all(row.cells and _is_apart(row, uses, 1) for row in labels):
        return False
    judged = [row for row in above[:-1] if len(row.filled) > 1] + above[-1:]
    return all(
        row.line in (marked or ()) or _is_stray(row, below, uses, is_table=marked is None)
        for row in judged
    )


def _is_stray(row: Row, below: list[Row], uses: Counter[str], is_table: bool) -> bool:
    """Whether a row over the others is surely a count, a title or a header."""
    rest = Rest(below[:-1] if len(below) > 2 else below)  # The last may be a stray too.
    names, text = row.filled[:2], " ".join(row.filled)
    forms = list(map(form_of, names))
    is_wider = is_table and len(row.filled) > 2 >= max(len(other.filled) for other in below)
    has_words = max(map(form_of, row.filled)) > rest.form
    if has_words and (is_wider or COUNTED.search(text)) and Rest(below).is_counted_by(row):
        return True
    is_set_off = _is_set_off(row, below)
    if is_set_off and len(row.filled) < 3 and forms[0] > max(rest.form, Form.CODE):  # Example 3
        return True
    if not _is_apart(row, uses, 2) or rest.is_kin(*names):
        return False
    if min(forms) > rest.form:  # words over numbers, or a phrase over words
        return len(below) > 1 or (rest.form == Form.NUMBER and len(below[0].filled) > 1)
    is_pair = is_table and len(row.filled) == 2 and len(below) > 2
    if is_pair and forms[0] >= Form.WORD and rest.form == Form.NUMBER:  # Exercise 4.2
        return True

    is_restyled = [style_of(name) not in rest.styles for name in names]
    if form_of(text) == Form.PHRASE and max(forms) >= Form.WORD:
        is_title = " " in names[0] and (is_restyled[0] or forms[0] > rest.form)
        if is_title or (is_wider and _is_apart(row, uses)):
            return True
    is_text = min(forms) >= Form.WORD if len(names) > 1 else " " in names[0]
    if is_text and len(rest.names) > 2 and all(is_restyled):  # giver,taker over Ana,Ben
        return True
    if len(names) == 1:
        is_odd = len(below) > 1 and rest.oddity(*names) > 1 and not rest.could_go_on_with(row)
        return forms[0] >= Form.CODE and (is_set_off or is_odd)

    # In a list that gives every client a line, a heading holds one that has none.
    widths = {len(other.filled) for other in below}
    is_list = is_table and rest.has_a_row_each and widths not in ({1}, {2})
    is_closed = {name for other in below for name in other.filled} == {r.cell(0) for r in below}
    are_twins = names[0][:-1] == names[1][:-1] and names[0][-2:-1] in (" ", "_")  # Side A, Side B
    is_odd = all(map(rest.oddity, names)) and rest.oddity(*names) > 1
    return len(below) > 2 and (is_odd or are_twins or (is_list and is_closed))


def _may_be_header(rows: list[Row], uses: Counter[str], is_table: bool, is_link: bool) -> bool:
    """Whether the first row, though not surely a stray, is odd enough to ask about."""
    top, names = rows[0], rows[0].filled[:2]
    forms = set(map(form_of, names))
    if len(rows) < 2 or forms == {Form.NUMBER} or not _is_apart(top, uses, 1):
        return False
    rest, headings = Rest(rows[1:]), [_HEADING.fullmatch(word(name)) for name in names]
    if not _is_apart(top, uses, 2):
        is_wordier = len(rows) > 2 and form_of(names[0]) > max(rest.form, Form.CODE)
        if is_link and not headings[0]:  # Server: 1, 2
            is_wordier &= rest.is_counted_by(top) or rest.names <= set(top.filled)
        if len(top.filled) > 2 and not is_table:  # Nodes: a, b, c
            return is_wordier or bool(headings[0])
        return is_wordier and rest.form <= Form.LETTER  # Example 3
    if any(headings) and (is_table or len(names) == 1):
        return True
    is_linked = not _is_apart(top, uses) and max(forms) <= rest.form
    if len(rows) < 3 or is_linked or rest.is_kin(*names):
        return False
    if _is_set_off(top, rest.rows):
        return True
    if rest.could_go_on_with(top) and any(row.cells[1:] == [""] for row in rest.rows):
        return names[0].count(" ") > any(" " in name for name in rest.names)
    if rest.oddity(*names) >= len(names) or forms.isdisjoint(map(form_of, rest.names)):
        return True

    # The more that the rest hangs together, the less likely is a line that has no link to it.
    linked = [row for row in rest.rows if row.filled[1:]]
    has_many = sum(len(row.filled) - 1 for row in linked) > _FEW_LINKS
    if len(names) > 1:
        has_peer = any(_is_apart(row, uses, 2) for row in linked)
        return (has_many or (is_table and bool(linked))) and not has_peer
    if len(names[0]) > 2 + max(map(len, rest.names)):
        return True
    # A client alone is ordinary where others are written that way between the links.
    alone = [row for row in rest.rows if not row.filled[1:]]
    alike = [row for row in alone if bool(row.cells[1:]) == bool(top.cells[1:])]
    return has_many and min(forms) >= Form.WORD and all(r.line > linked[-1].line for r in alike)
