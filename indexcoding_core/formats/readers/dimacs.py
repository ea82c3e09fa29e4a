"""DIMACS. Files often list each edge twice, and only the p line reveals isolated clients."""

import re

import numpy as np

from ...base.limits import MOST_ARCS, check_size
from ...base.number_text import count
from ...errors import InputError
from .reading import Reading

_PROBLEM = re.compile(r"(?im)^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$")


def is_dimacs(text: str) -> bool:
    start = text[:200_000]
    return bool(_PROBLEM.search(start) or re.match(r"(c( .*)?\n)*(e \d+ \d+\n){2}", start))


def read_dimacs(text: str) -> Reading:
    """Clients 1 to n of the p line. An e line is a two-way link, and an a line an arc."""
    problem = _PROBLEM.search(text)
    if problem is None:
        raise InputError('A DIMACS file needs a line such as "p edge 5 7".')
    _, kind, size, declared = problem[0].lower().split()
    if kind in ("cnf", "wcnf", "sat") or max(len(size), len(declared)) > 18:
        raise InputError(
            f"This DIMACS file holds a {kind} problem of size {size[:20]}, not a graph to read."
        )
    lines = text.count("\ne ")  # some files list each edge at both of its ends
    check_size(int(size), max(lines, text.count("\na ")))
    if 2 * lines > MOST_ARCS:
        pairs = np.array(re.findall(r"(?m)^e (\d{1,9}) (\d{1,9})", text), int).reshape(-1, 2)
        check_size(
            arcs=2 * len(np.unique(pairs.min(axis=1) << 32 | pairs.max(axis=1))) - 2 * int(size)
        )
    reading, listed = Reading.numbered("DIMACS", int(size)), 0
    for number, line in enumerate(text.lower().split("\n"), 1):
        words = line.split()
        if words and words[0] == "p" and words != problem[0].lower().split():
            raise InputError(f"Line {number}: a second p line.")
        if not words or words[0][0] in "c#%" or words[0] in ("p", "n", "v", "d", "x"):
            continue
        ends = [word.lstrip("0") for word in (words if words[0].isdigit() else words[1:])[:2]]
        if not (words[0] in ("e", "a") or words[0].isdigit()) or len(ends) < 2:
            raise InputError(f'Line {number}: expected an edge such as "e 1 2", not {line[:30]!r}.')
        if not all(end in reading.clients for end in ends):
            raise InputError(
                f"Line {number}: the clients run from 1 to {size}, so {line[:30]!r} is "
                "out of range."
            )
        reading.add_link(ends[0], ends[1], two_way=words[0] != "a")
        listed += 1
    if int(declared) not in (listed, 2 * listed, listed / 2, len(reading.arcs) / 2):
        raise InputError(
            f"The p line announces {count(int(declared), 'edge')}, but there are "
            f"{listed:,}. Is the file cut short? If not, correct that line."
        )
    return reading
