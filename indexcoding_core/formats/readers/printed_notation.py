"""Instances as papers print them: the notation inside LaTeX, or under a title."""

import re

from ...base.limits import check_size
from .notation import BARS, NAME, QUOTED, NotationError, read_notation
from .reading import Reading

GROUP = re.compile(rf"\(\s*{NAME}\s*(?:(?:[,;]\s*{NAME}\s*)*[{BARS}]|\))")
_LONG = 1_000_000  # characters, beyond which counting comes before any rewriting
_LATEX = (
    (r"(?m)(?<!\\)%.*$", ""),
    (r"\\(?:begin|end|label|tag)\s*\{[^}]*\}", ""),
    (r"\\(?:mid|vert|textbar)\b|\\\|", "|"),
    (r"\\(?:emptyset|varnothing|phi|textendash|textemdash)\b|\\\{\s*\\\}", "-"),
    (
        r"\\(?:left|right|middle|[bB]igg?[lmr]?|q?quad|text(?:rm|tt)?|math(?:rm|tt)|mbox|nonumber)\b",
        "",
    ),
    (r"\\[\\,;:! ()\[\]{}]|[$&~{}]", " "),
    (r"（", "("),
    (r"）", ")"),
    (r"，", ","),
)


def is_notation(text: str) -> bool:
    plain = re.sub(r"(?m)^\s*[#%].*$", "", without_latex(text[:20_000]))
    found = GROUP.search(plain)
    if found and re.search(rf'\([^()\n]*[{BARS}][^()]*(\)|\Z)|"\s*[{BARS}]', plain):
        return not re.search(r'[,;\t].*\n|"', plain[: found.start()])
    return bool(re.fullmatch(r"(\s*\(\w+\)\s*,?)+\s*", plain))


def without_latex(text: str) -> str:
    """Quoted names are left alone, and so is text with no sign of LaTeX."""
    pieces = re.split(f"({QUOTED})", text)
    is_latex = any(re.search(r"[\\$（{]", piece) for piece in pieces[::2])
    for pattern, replacement in _LATEX if is_latex else ():
        pieces[::2] = [re.sub(pattern, replacement, piece) for piece in pieces[::2]]
    return "".join(pieces)


def read_printed_notation(text: str) -> Reading:
    """A comment, a title or a "G =" before the first client is passed over."""
    if len(text) > _LONG and '"' not in text:
        check_size(text.count("|"), text.count(",") - text.count("|"))
    text = re.sub(r"(?m)^[ \t]*[#%].*$", "", without_latex(text))
    first = GROUP.search(text)
    lead = text[: first.start()] if first else ""
    if re.search(r"[()|]", lead):
        lead = ""
    reading = read_notation(re.sub(r"[^\n]", " ", lead) + text[len(lead) :])
    if lead.strip(" \n\t=:"):
        reading.notes.append(f"skipped “{lead.strip()[:30]}” before the first client")
    return reading


def notation_lines(text: str) -> list[tuple[int, str]]:
    """The numbered lines, if each starts with the same client and so is a graph of its own."""
    lines = [(k, line) for k, line in enumerate(text.split("\n"), 1) if line.strip()]
    starts = {re.split(f"[{BARS})]", line.replace(" ", ""))[0] for _, line in lines}
    if len(lines) < 2 or len(starts) > 1 or not all(GROUP.match(t.strip()) for _, t in lines):
        return []
    try:
        return lines if len(read_notation(lines[0][1]).clients) > 1 else []
    except NotationError:
        return []
