"""Links written with arrows or colons, one client to a line."""

import re
from collections.abc import Sequence

from ....errors import InputError
from ..reading import Reading
from .cells import is_number
from .links import add_row, names_in

_NAME = r'"[^"]*"|[^"]+?'
_ARROW = re.compile(
    rf"\s*({_NAME})\s*"
    r"(<-+>|↔|-+>|→|<-+|←|--|\s[-–—]\s|(?<=\d)[-–](?=\d+\s*$)|:(?=\s|$|\d+(?:[ ,;]+\d+)*\s*$))"
    r"\s*(.*?)[\s;]*"
)


def arrow_lines(text: str) -> list[tuple[int, re.Match[str] | str]] | None:
    """Lines such as "a -> b", "a -- b" or "a: b, c", if that is how most of the text is written."""
    lines = [
        (k, line)
        for k, line in enumerate(text.split("\n"), 1)
        if line.strip() and line.strip()[0] not in "#%"
    ]

    def parsed(line: str) -> re.Match[str] | None:
        found = _ARROW.fullmatch(line) if len(line) < 100_000 else None
        return found if found and not re.search(r"[,;\t]", re.sub('".*"', "", found[1])) else None

    several = [line for _, line in lines[:200] if re.search(r"[\s,;:>→↔←–-]", line.strip())]
    if 2 * sum(map(bool, map(parsed, several))) <= len(several):
        return None
    return [(k, parsed(line) or line.strip()) for k, line in lines]


def read_arrows(lines: Sequence[tuple[int, re.Match[str] | str]]) -> Reading:
    """An arrow or a colon is one-way, a dash two-way, and a name alone a client with no link."""
    found = [line for _, line in lines if not isinstance(line, str)]
    owners = {line[1].strip('"') for line in found}
    reading = Reading("adjacency list" if any(line[2] == ":" for line in found) else "edge list")
    for number, line in lines:
        if isinstance(line, str):
            if re.search(r"[\s,;]", line) and number != lines[0][0]:
                raise InputError(
                    f"Line {number} has no arrow or colon, unlike the others: {line[:40]!r}."
                )
            if " " in line:
                reading.notes.append(f"skipped the title on line {number}")
            else:
                reading.add_client(line)
            continue
        owner, arrow = line[1].strip('"'), line[2].strip()
        if re.search(r"->|--|→|↔|<-", line[3]):
            raise InputError(f"Line {number} has more than one arrow. Give each its own line.")
        spaced = arrow == ":" or all(map(is_number, line[3].split()))
        held = names_in(line[3], owners, spaced and not any(" " in name for name in owners))
        if arrow == "←" or re.fullmatch("<-+", arrow):
            for holder in held:
                reading.add_link(holder, owner)
        else:
            add_row(
                reading,
                owner,
                held,
                two_way=arrow not in (":", "→") and not re.fullmatch("-+>", arrow),
            )
    return reading.in_numeric_order()
