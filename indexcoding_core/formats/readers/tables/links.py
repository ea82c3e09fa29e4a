"""Tables that list links, or what each client holds."""

import re
from collections import defaultdict

from ....errors import InputError
from ..lists.entries import BACK, BOTH, FORWARD, Entry, Listing, tidied
from ..lists.names import SHEET_ERROR, Form, form_of, is_number, names_in, spaces_part
from ..lists.strays import Body, without_footer
from ..options import ReadOptions
from ..reading import WANTED_TWICE, Reading
from .cells import Row, Table, quote, without_total, word
from .comments import refuse_hidden_names, says_undirected, with_declared_counts
from .headings import HELD_BY, HOLDS, LIST, WANTS, Heading, columns_named
from .matrices import value_of
from .unheaded import arrowheads, other_table, with_assumed_heading

_WEIGHT = (
    r"(edge)?weights?|w|val(ue)?|count|freq(uency)?|strength|adj(acen\w+)?|(is|has)?(link|edge)"
    r"|linked|connected|holds|has|knows|present|exists|entry"
)


def read_links(table: Table, known: Heading | None, options: ReadOptions) -> Reading:
    body, heading = (_under(known, table), known) if known else with_assumed_heading(table, options)
    columns = _Columns(heading, body.rows, says_undirected(table.comments[:6] + body.above))
    if columns.wants:
        return columns.demands(columns.wants[0])
    entries = [entry for entry in map(columns.entry, body.rows) if entry.holder or entry.held]
    # Our own edge lists may end with any name at all.
    if known and options.format is None and known.row.cells != ["source", "target", "type"]:
        blank = {row.line: [""] for row in body.rows if row.cells[1:]}  # as in "Zoë,"
        rows = [Row(e.line, [e.holder, *(e.held or blank.get(e.line, []))]) for e in entries]
        entries = entries[: len(without_footer(rows, body.notes))]
    kind = "adjacency list" if heading.is_list else "edge list"
    reading = body.read(Listing(kind, entries, table.quoted, is_headed=bool(known)), options)
    if options.format is None:
        refuse_hidden_names(reading, table)
        columns.refuse_waste(reading, is_headed=bool(known))
    is_roster = columns.is_roster()
    is_split = is_roster and columns.holders.isdisjoint(held for _, held in reading.arcs)
    is_settled = options.format or options.two_way or options.paired is not None
    if is_split and not is_settled and max(map(form_of, reading.clients)) < Form.WORD:
        raise other_table(heading.row.line)
    if ignored := [(known and known.row.cell(c)) or f"column {c + 1}" for c in columns.ignored]:
        reading.notes.append(f"ignored {', '.join(ignored)[:60]}")
    if is_roster or (heading.is_list and heading.target not in columns_named(heading.row, HOLDS)):
        reading.notes += [f"header {quote(heading.row)}", *reading.example()]
    reading = with_declared_counts(reading, table, len(body.rows), heading.is_list)
    as_typed = bool(known) and any("." in name for name in columns.holders & table.quoted)
    return tidied(reading, as_typed).in_numeric_order()


def _under(heading: Heading, table: Table) -> Body:
    head, notes = heading.row, list[str]()
    below = without_total([row for row in table.filled_rows if row.line > head.line], notes)
    rows = [row for row in below if row.cells != head.cells]
    if len(rows) < len(below):
        notes.append("repeated header skipped")
    return Body(rows, [row for row in table.filled_rows if row.line < head.line], notes)


class _Columns:
    """The role of each column, from its heading and its cells."""

    def __init__(self, heading: Heading, rows: list[Row], undirected: bool) -> None:
        self.head, self.source, self.target, is_list = heading
        self.rows, self.undirected = rows, undirected
        self.holders = {row.cell(self.source) for row in rows} - {""}
        targets = {row.cell(self.target) for row in rows} - self.holders
        self.spaced = spaces_part({row.cell(self.target) for row in rows}, self.holders)
        # A frame may have lists under "target". Where holders have commas, so may other names.
        has_brackets = any(re.fullmatch(r"[\[{(](.*,.*|\W?\w*\W?)[\]})]", c) for c in targets)
        self.splits = (is_list and self.head.line > 0) or (
            (is_list or has_brackets) and not any(re.search(r"^[\[{(]|,", n) for n in self.holders)
        )
        self.kinds = self._named("type|direction|dir|arrow")
        self.one_way = self._named("(is)?directed|oneway")
        self.two_way = self._named("(is)?(undirected|mutual|bidirectional|twoway|reciprocal)")
        self.forward = BACK if self.target in columns_named(self.head, HELD_BY) else FORWARD
        self.wants = [
            c for c in self._named(WANTS) if any(r.cell(c) != r.cell(self.source) for r in rows)
        ]
        width = max((len(row.cells) for row in rows), default=0)
        later = range(self.target + 1, width if is_list else 0)
        self.lists = [self.target, *(c for c in later if not self.head.cell(c))]
        self.lists += [c for c in self._named(LIST) if c in later]
        others = [c for c in range(width) if c not in (self.source, *self.lists, *self.kinds)]
        others = [c for c in others if c not in self.one_way + self.two_way + self._named(WANTS)]
        self.weights = [c for c in others if not is_list and self._is_weight(c)]
        self.ignored = [c for c in others if c not in self.weights and any(r.cell(c) for r in rows)]

    def _named(self, pattern: str) -> list[int]:
        return [c for c in columns_named(self.head, pattern) if c not in (self.source, self.target)]

    def _is_weight(self, column: int) -> bool:
        """By its name, or because every pair has a row, so that some column must choose."""
        values = set(map(value_of, {row.cell(column) for row in self.rows}))
        if 0 not in values or None in values or column in self._named("|id|key|index"):
            return False
        pairs = {(row.cell(self.source), row.cell(self.target)) for row in self.rows}
        size = len(self.holders)
        every_pair = size > 2 and len(pairs) >= size * (size - 1) and values == {0, 1}
        return every_pair or column in self._named(_WEIGHT)

    def entry(self, row: Row) -> Entry:
        holder, held = row.cell(self.source), list(filter(None, map(row.cell, self.lists)))
        if self.splits:
            held = [name for cell in held for name in names_in(cell, self.holders, self.spaced)]
        elif self.head.line and any(row.cells[len(self.head.cells) :]):
            raise InputError(
                f"Line {row.line} has more cells than the header. Put quotation marks "
                "round a name with a separator in it."
            )
        if any(name[:1] == "#" and re.fullmatch(SHEET_ERROR, name) for name in (holder, *held)):
            raise InputError(f"Line {row.line} has a formula with an error, or with no value yet.")
        is_zero = any(row.cell(c) and value_of(row.cell(c)) == 0 for c in self.weights)
        return Entry(row.line, holder, held, None if is_zero or not held else self._heads(row))

    def _heads(self, row: Row) -> tuple[bool, bool]:
        both = any(row.cell(c) and value_of(row.cell(c)) == 0 for c in self.one_way)
        if both or self.undirected or any(value_of(row.cell(c)) for c in self.two_way):
            return BOTH
        for c in self.kinds:
            ends = arrowheads(row.cell(c))
            if ends is None and self.head.cell(c).lower() != "type":
                raise InputError(
                    f"Line {row.line}: the direction {row.cell(c)[:30]!r} is not known. Write "
                    "directed, undirected or reverse."
                )
            if ends in (BACK, BOTH):
                return ends
        return self.forward

    def demands(self, wants: int) -> Reading:
        """A receiver that wants several messages is several clients, which hold what it holds."""
        known = {name for row in self.rows for name in names_in(row.cell(wants), (), spaced=False)}
        spaced = not any(re.search(r"[^\W\d]{2} ", name) for name in known)
        wanted: dict[str, list[str]] = defaultdict(list)
        holds: dict[str, list[str]] = defaultdict(list)
        for row in self.rows:
            receiver = row.cell(self.source)
            holds[receiver] += (n for c in self.lists for n in names_in(row.cell(c), (), spaced))
            wanted[receiver] += names_in(row.cell(wants), (), spaced)
        wanter: dict[str, str] = {}
        for receiver, names in wanted.items():
            for name in names:
                if (other := wanter.setdefault(name, receiver)) != receiver:
                    raise InputError(f"{other} and {receiver} both want {name}. {WANTED_TWICE}")
        reading = Reading("wants and holds")
        client_of = wanter
        if len(wanter) > len(set(wanter.values())):
            client_of = {name: name for name in wanter}
            reading.notes.append("one client for each wanted message")
        for client in client_of.values():
            reading.add_client(client)
        for name, receiver in wanter.items():
            for held in holds[receiver]:
                if held == name:
                    raise InputError(f"{receiver} both wants and holds {name}.")
                if held in wanter:
                    reading.add_link(client_of[name], client_of[held])
                else:
                    reading.dropped["held but unwanted message"] += 1
        if reading.dropped and not reading.arcs:
            raise InputError("No held message is a wanted one. Name them alike in both columns.")
        return reading

    def is_roster(self) -> bool:
        """Whether each row has a name of its own, which the reading would ignore: Ana,9,17."""
        names = {row.cell(0) for row in self.rows}
        is_named = 0 in self.ignored and len(names) == len(self.rows) > 1
        is_plain = word(self.head.cell(self.source)) == "source"
        return is_named and not is_plain and min(map(form_of, names)) >= Form.WORD

    def refuse_waste(self, reading: Reading, is_headed: bool) -> None:
        """A reading that ignores clients, or throws most of the table away, is not meant."""
        cells = {c: {row.cell(c) for row in self.rows} - {""} for c in self.ignored}
        alike = sum(column <= reading.clients.keys() for column in cells.values())
        lost = reading.dropped["repeat"] + reading.dropped["self-loop"]
        is_two_worlds = self.holders.isdisjoint(held for _, held in reading.arcs)
        is_flat = len(reading.clients) <= 3 or (is_two_worlds and not is_headed)
        if (alike > 2 and lost) or (cells and is_flat and 3 * lost > len(self.rows) > 3):
            raise InputError(
                f"As links, {lost:,} of these {len(self.rows):,} rows would be repeats or loops, "
                "so this looks like a table of something else. If not, choose the format."
            )
        more_targets = self._named(r"(target|to|dest\w*)\d+")
        for row, c in ((row, c) for c in self.ignored if is_headed for row in self.rows):
            cell, ends = row.cell(c), map(row.cell, (self.source, self.target))
            is_client = cell in reading.clients and not is_number(cell) and cell not in ends
            if is_client or (cell and c in more_targets):
                raise InputError(
                    f"Line {row.line}: {cell[:30]} looks like a client, but its column has no "
                    "known meaning. Remove the column, or head the columns client,holds,holds."
                )
