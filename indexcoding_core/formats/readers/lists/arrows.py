"""Links typed with arrows, dashes or colons: a -> b, or 1-2, 2-3, or a: b, c."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ....base.limits import LONGEST_NAME, check_size
from ....errors import InputError
from ..ambiguity import Doubt
from ..options import ReadOptions
from ..reading import Reading
from ..tables.cells import Row
from ..tables.headings import as_heading
from ..tables.printed import has_dashes_for_zeros
from .entries import Entry, Listing, tidied
from .names import Form, form_of, names_in, spaces_part, style_of
from .strays import body_of

_ARROW = r"<-+>|<=>|↔|-+>|=>|→|<-+|←|--+|(?<=\s)[-–—](?=\s+\S)"
_COLON = re.compile(r'\s*("[^"]*"|[^",;\t{]+?)\s*[:：](?=\s|$|[\[{]|\w+(?:[ ,;]+\w+)*\s*$)(.*)')
_TIGHT_LINKS = re.compile(r"(\w++(<?-++>?|→|–)\w++ *)++")  # a->b c->d
_BARE_DASH = r"(?<=\w)[-–—](?=\w)"
_DASHED = re.compile(r"\w+(?:[-–—]\w+)+")
_REST_OF_LINK = re.compile(rf"[^\s,;]{{0,{2 * LONGEST_NAME}}}\w")
_END_AND_ARROW = r'((?:"[^"]*"|.)*?)({}|$)'
_REMARK = re.compile(r'\s+(#|//)\s[^"]*$')
_WOLFRAM = (
    (r"\\\[UndirectedEdge\]|\uf3d4", "<->"),
    (r"\\\[DirectedEdge\]|\uf3d5|\\(to|rightarrow)\b", "->"),
    (r"UndirectedEdge\[([^,\]]+),([^,\]]+)\]", r"\1<->\2"),
    (r"DirectedEdge\[([^,\]]+),([^,\]]+)\]", r"\1->\2"),
    (r"(?s)\A\s*(?:\w+\s*=\s*)?(?:Graph\[\s*)?\{([^{}]*)\}(?:\s*\])?[\s;]*\Z", r"\1"),
)


class _Line(NamedTuple):
    number: int
    ends: list[str]  # the text between the arrows
    arrows: list[str]


def has_arrows(text: str) -> bool:
    """Whether that is how most lines are written."""
    lines = list(_lines(text if len(text) < 20_000 else _start(text, 20_000).lstrip("{")))[:200]
    several = [line for line in lines if line.arrows or re.search(r"[\s,;]", line.ends[0])]
    titles = sum(not (t.arrows or re.search(r"[,;\t]|^\d", t.ends[0])) for t in several[:2])
    clean = [
        line for line in lines if line.arrows and not re.search(r"[,;\t|]", _bare(line.ends[0]))
    ]
    are_most = 2 * len(clean) > len(several) - (titles if several and several[-1].arrows else 0)
    return are_most and not has_dashes_for_zeros(text)


def read_arrows(text: str, options: ReadOptions) -> Reading:
    """An arrow or a colon is one-way, a dash two-way, and a name alone a client with no link."""
    check_size(
        arcs=text.count("<->") + text.count("->") + 2 * len(re.findall(r"\w ?--? ?\w", text))
    )
    lines = list(_lines(text))
    check_size(arcs=sum(len(line.ends[-1].split()) for line in lines) - 2 * len(lines))
    known = {line.ends[0].strip('"') for line in lines}
    rows = [_row(line, known) for line in lines]
    usual = {arrow for line in lines[len(lines) // 2 :] for arrow in line.arrows}
    links = {line.number for line in lines[:9] if line.ends[-1] and usual.intersection(line.arrows)}
    body = body_of(rows, options.header, options, _set_apart(lines, rows, usual), links)
    lines = lines[len(body.above) :][: len(body.rows)]
    holders = {line.ends[0].strip('"') for line in lines}
    if options.format is None:
        _refuse_doubtful(lines, holders)
    spaced = spaces_part((line.ends[-1] for line in lines if line.arrows == [":"]), holders)
    from_first = options.format == "adjacency-list"
    entries = [entry for line in lines for entry in _entries(line, holders, spaced, from_first)]
    as_lists = from_first or any(":" in line.arrows for line in lines)
    quoted = set(re.findall(r'"([^"\n]*)"', text))
    kind = "adjacency list" if as_lists else "edge list"
    listing = Listing(kind, entries, quoted, is_spaced=spaced)
    return tidied(body.read(listing, options)).in_numeric_order()


def _row(line: _Line, known: set[str]) -> Row:
    held = (name for text in line.ends[1:] for name in names_in(text, known, spaced=False))
    names = [line.ends[0].strip('"'), *held]
    if line.arrows == [":"] and len(names) == 2 and not known.isdisjoint(names[1].split()):
        names[1:] = names[1].split() if names[1] not in known else names[1:]
    return Row(line.number, [*names, ""] if line.arrows and not names[1:] else names)


def _set_apart(lines: list[_Line], rows: list[Row], usual: set[str]) -> set[int]:
    """The first lines that are not written as the others are, or that name two columns."""
    names = {name for row in rows[1:] if len(row.cells) > 1 for name in row.cells}
    styles = set(map(style_of, names)) - {"upper", "lower", "no case"}
    apart = set()
    for line, row in zip(lines[:9], rows, strict=False):
        form, heading = form_of(row.cells[0]), as_heading(row)
        if not line.arrows and ":" in usual:
            is_apart = form >= Form.WORD or " " in row.cells[0]
        elif not line.arrows:
            is_apart = " " in _bare(line.ends[0]) and style_of(row.cells[0]) not in styles
        else:
            is_label = line.arrows == [":"] and ":" not in usual and names.isdisjoint(row.cells)
            is_apart = is_label or bool(
                heading and heading.source == 0 and row.cells[-1] not in names
            )
        if is_apart:
            apart.add(line.number)
    return apart


def _lines(text: str) -> Iterator[_Line]:
    for pattern, plain in _WOLFRAM:
        text = re.sub(pattern, plain, text)
    numbered = [(k, line.strip()) for k, line in enumerate(text.split("\n"), 1)]
    lines = [(k, line) for k, line in numbered if line and not line.startswith(("#", "%", "//"))]
    bullet = re.compile(r"([-*•]|\d+[.)])\s+")
    if all(bullet.match(line) for _, line in lines):
        lines = [(k, bullet.sub("", line, count=1)) for k, line in lines]
    sample = [_start(line, 2000) for _, line in lines[:200]]
    has_title = len(sample) > 1 and not re.search("[-–—]", sample[0])
    dashes = _dashes_are_links(sample[1:] if has_title else sample)
    piece = re.compile(_END_AND_ARROW.format(f"{_ARROW}|{_BARE_DASH}" if dashes else _ARROW))
    for number, line in lines:
        line = _REMARK.sub("", line).rstrip(",; \t")
        if _TIGHT_LINKS.fullmatch(line):
            line = ", ".join(line.split())
        pieces = piece.findall(line)
        arrows = [arrow for _, arrow in pieces if arrow]
        colon = _COLON.match(line) if ":" in line else None
        if colon and colon.end(1) < len(pieces[0][0]):
            yield _Line(number, [colon[1], colon[2].strip()], [":"])
        else:
            yield _Line(number, [end.strip() for end, _ in pieces[: len(arrows) + 1]], arrows)


def _start(text: str, length: int) -> str:
    """A sample that runs on to the end of its last link, since half a link looks like a name."""
    rest = _REST_OF_LINK.match(text, length)
    return text[: rest.end() if rest else length]


def _dashes_are_links(lines: list[str]) -> bool:
    """1-2, 2-3 are links. Jean-Luc,Mary-Ann are names, and so is whatever comes twice."""
    rows = [re.split(r"[\s,;]+", line.strip(",;. ")) for line in lines]
    items = [item for row in rows for item in row if _DASHED.fullmatch(item)]
    if not items or any(len(row) > 1 and not all(map(_DASHED.fullmatch, row[:-1])) for row in rows):
        return False
    if len(rows) > 1 and any(len(row) > 1 for row in rows) and len(set(items)) < len(items):
        return False
    pairs = [re.split("[-–—]", item) for item in items]
    uses = Counter(end for pair in pairs for end in pair)
    crosses = {pair[0] for pair in pairs} & {pair[-1] for pair in pairs}
    alike = all(map(str.isdecimal, uses)) or all(len(e) == 1 and e.isalpha() for e in uses)
    whole_rows = all(len(row) == 1 or _DASHED.fullmatch(row[-1]) for row in rows)
    return whole_rows and (alike or bool(crosses) or max(map(len, rows)) == 1 < max(uses.values()))


def _bare(text: str) -> str:
    return re.sub('"[^"]*"', "q", text)


def _refuse_doubtful(lines: list[_Line], holders: set[str]) -> None:
    chains = [line for line in lines if len(line.arrows) > 1]
    one_each = len(holders) == len(lines) > 1
    if chains and one_each and all(set(line.ends) <= holders for line in chains):
        problem = f"Line {chains[0].number} may be a path, or a client and then all that it holds."
        raise Doubt.between(problem, "edge-list", "adjacency-list")
    linked = [line for line in lines if line.arrows]
    weighted = all(re.fullmatch(r"\S+[ ,]+[\d.]+", line.ends[-1]) for line in linked)
    weighted &= not any(" " in name for name in holders)
    if weighted and not chains and len({line.ends[0] for line in linked}) < len(linked):
        raise InputError(
            f"Line {linked[0].number}: the last number may be a weight or a client. Leave weights "
            "out, or give each client one line, as in: 1: 2, 3"
        )


def _entries(line: _Line, holders: set[str], spaced: bool, from_first: bool) -> Iterator[Entry]:
    tails = [line.ends[0].strip('"')]
    if not line.arrows:
        if re.search("[,;]", _bare(line.ends[0])) or set(tails[0].split()) & (holders - {*tails}):
            raise InputError(
                f"Line {line.number} has no arrow or colon, unlike the others: {tails[0][:40]!r}."
            )
        yield Entry(line.number, tails[0], [])
    for place, (arrow, text) in enumerate(zip(line.arrows, line.ends[1:], strict=True), 1):
        goes_on = place < len(line.arrows)
        heads = names_in(text, holders, spaced and arrow == ":")
        # In "a -> b, c -> d", c starts the next link. In "a -> b -> c", b does.
        following = [heads.pop()] if goes_on and len(heads) > 1 else heads
        at_tail, at_head = arrow[0] in "<←↔", arrow[-1] in ">→↔:"
        for tail in tails:
            if heads and at_tail and not at_head:
                yield from (Entry(line.number, head, [tail]) for head in heads)
            else:
                yield Entry(line.number, tail, heads, (at_tail, at_head))
        tails = tails if from_first and following is heads else following
