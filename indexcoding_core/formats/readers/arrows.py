"""Links typed with arrows, dashes or colons: a -> b, or 1-2, 2-3, or a: b, c."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...base.limits import LONGEST_NAME, check_size
from ...errors import InputError
from .ambiguity import Doubt
from .leftovers import is_nothing, refuse_confusions, refuse_syntax, tidied
from .options import ReadOptions
from .reading import Reading
from .tables.cells import names_in

_ARROW = r"<-+>|<=>|↔|-+>|=>|→|<-+|←|--+|(?<=\s)[-–—](?=\s+\S)"
_COLON = re.compile(r'\s*("[^"]*"|[^",;\t{]+?)\s*:(?=\s|$|[\[{]|\w+(?:[ ,;]+\w+)*\s*$)(.*)')
_BARE_DASH = r"(?<=\w)[-–—](?=\w)"
_DASHED = re.compile(r"\w+(?:[-–—]\w+)+")
_REST_OF_LINK = re.compile(rf"[^\s,;]{{0,{2 * LONGEST_NAME}}}\w")
_OUTSIDE_QUOTES = r'"[^"]*"|({})'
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
    joined = [line for line in lines if line.arrows]
    several = [line for line in lines if line.arrows or re.search(r"[\s,;]", line.ends[0])]
    starts_cleanly = [line for line in joined if not re.search(r"[,;\t|]", _bare(line.ends[0]))]
    return 2 * len(starts_cleanly) > len(several)


def read_arrows(text: str, options: ReadOptions) -> Reading:
    """An arrow or a colon is one-way, a dash two-way, and a name alone a client with no link."""
    check_size(
        arcs=text.count("<->") + text.count("->") + 2 * len(re.findall(r"\w ?--? ?\w", text))
    )
    lines = list(_lines(text))
    check_size(arcs=sum(len(line.ends[-1].split()) for line in lines) - 2 * len(lines))
    holders = {line.ends[0].strip('"') for line in lines}
    spaces_part = not any(" " in name for name in holders)
    as_lists = options.format == "adjacency-list" or any(":" in line.arrows for line in lines)
    reading, first_line = Reading("adjacency list" if as_lists else "edge list"), dict[str, int]()
    if options.format is None:
        _refuse_doubtful(lines, holders)
    for line in lines:
        known = len(reading.clients)
        if line.arrows:
            _add_links(reading, line, holders, spaces_part, options.format == "adjacency-list")
        elif not re.search(r"[\s,;]", _bare(line.ends[0])):
            reading.add_client(line.ends[0].strip('"'))
        elif line is lines[0] and not re.search("[,;]", line.ends[0]):
            reading.notes.append(f"skipped the title on line {line.number}")
        else:
            raise InputError(
                f"Line {line.number} has no arrow or colon, unlike the others: "
                f"{line.ends[0][:40]!r}."
            )
        if len(reading.clients) > known:
            first_line |= dict.fromkeys(list(reading.clients)[known:], line.number)
    if options.format is None:
        quoted = set(re.findall(r'"([^"\n]*)"', text))
        refuse_syntax(reading, first_line, quoted)
        refuse_confusions(reading, first_line, holders | quoted | {u for u, _ in reading.arcs})
    return tidied(reading)


def _lines(text: str) -> Iterator[_Line]:
    for pattern, plain in _WOLFRAM:
        text = re.sub(pattern, plain, text)
    numbered = [(k, line.strip()) for k, line in enumerate(text.split("\n"), 1)]
    lines = [(k, line) for k, line in numbered if line and not line.startswith(("#", "%", "//"))]
    bullet = re.compile(r"([-*•]|\d+[.)])\s+")
    if all(bullet.match(line) for _, line in lines):
        lines = [(k, bullet.sub("", line, count=1)) for k, line in lines]
    dashes = _dashes_are_links([_start(line, 2000) for _, line in lines[:200]])
    arrow = re.compile(_OUTSIDE_QUOTES.format(_ARROW + f"|{_BARE_DASH}" * dashes))
    for number, line in lines:
        line = re.sub(r'\s+(#|//)\s[^"]*$', "", line).rstrip(",; \t")
        found = [match for match in arrow.finditer(line) if match[1]]
        colon = _COLON.match(line) if ":" in line else None
        if colon and (not found or colon.end(1) < found[0].start()):
            yield _Line(number, [colon[1], colon[2].strip()], [":"])
            continue
        cuts = [0, *(place for match in found for place in match.span()), len(line)]
        ends = [line[a:b].strip() for a, b in zip(cuts[::2], cuts[1::2], strict=True)]
        yield _Line(number, ends, [match[1] for match in found])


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
    if weighted and not chains and len({line.ends[0] for line in linked}) < len(linked):
        raise InputError(
            f"Line {linked[0].number}: the last number may be a weight or a client. Leave weights "
            "out, or give each client one line, as in: 1: 2, 3"
        )


def _add_links(
    reading: Reading, line: _Line, holders: set[str], spaces_part: bool, from_first: bool
) -> None:
    tails = [line.ends[0].strip('"')]
    for place, (arrow, text) in enumerate(zip(line.arrows, line.ends[1:], strict=True), 1):
        goes_on = place < len(line.arrows)
        numbers = all(word.strip(",;").isdecimal() for word in text.split())
        heads = names_in(text, holders, spaces_part and (arrow == ":" or numbers or goes_on))
        if len(line.arrows) == 1:
            heads = [name for name in heads if not is_nothing(name, holders)]
        # In "a -> b, c -> d", c starts the next link. In "a -> b -> c", b does.
        following = [heads.pop()] if goes_on and len(heads) > 1 else heads
        for tail in tails:
            reading.add_client(tail)
            if re.fullmatch("<-+|←", arrow):
                for head in heads:
                    reading.add_link(head, tail)
            else:
                reading.add_row(tail, heads, two_way=not re.fullmatch(":|→|[-=]+>", arrow))
        tails = tails if from_first and following is heads else following
