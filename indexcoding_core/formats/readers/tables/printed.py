"""Tables as LaTeX, MATLAB and R print them."""

import re
from contextlib import suppress

from ....base.limits import MOST_CLIENTS
from ....errors import InputError
from .cells import Row, Table, table_of_text
from .matrices import find_layout

_ENVIRONMENT = re.compile(
    r"(?s)\\begin\{(\w*[mM]atrix\*?|array|tabular)\}(?:\[\w\])?(?:\s*\{[lcr|@{}*\d ]*\})?"
    r"(.*?)\\end\{\1\}"
)
_AROUND = r"\\(begin|end)\{\w+\*?\}|\\(left|right|centering)|\\[\[\]]|[^&=\n]*=|[\s$()\[\].,]"
_SYMBOLS = (
    (r"\\(hline|toprule|midrule|bottomrule)\b|\\[,;! ]|\$|\A\[\w+\]", ""),
    (r"\\(ast|star|bullet)\b", "*"),
    (r"\\(times|xmark)\b", "x"),
    (r"\\(checkmark|cmark|surd)\b", "✓"),
    (r"\\cdot\b", "."),
    (r"\\(?:math|text)\w*\{([^{}]*)\}", r"\1"),
    (r"\\_", "_"),
)
_MATLAB = re.compile(r"\s*(>>.*\n\s*)?(\w+\s*=\s*\n|Columns \d+ through)")
_ABRIDGED = re.compile(r"(?m)(^|[\s\[,&])(\.\.\.|…|⋮|⋯|\\[lcvd]?dots)($|[\s\],&\\])")


def is_latex(text: str) -> bool:
    return "\\begin" in text and bool(_ENVIRONMENT.search(text))


def has_dashes_for_zeros(text: str) -> bool:
    """In a matrix they move from row to row. The dash of a link such as 1 - 2 stays in place."""
    if text.count("\n") > 2 * MOST_CLIENTS or not re.search(r"\s[-–]\s", text[:20_000]):
        return False
    with suppress(InputError):
        if layout := find_layout(table_of_text(text)):
            return len({tuple(c in ("-", "–") for c in row.cells) for row in layout.rows}) > 1
    return False


def refuse_abridged(text: str) -> None:
    if ("..." in text or "dots" in text or not text.isascii()) and _ABRIDGED.search(text):
        raise InputError(
            "This printed table is abridged with “...”. Print it in full, or save it with "
            "numpy.savetxt or to_csv."
        )


def table_of_print(text: str) -> Table:
    """The cells of any text that is not a nest of brackets."""
    if re.search(r"(?m)^\s*\(\d+,\s*\d+\)\s+([\d.]+|True)\s*$", text[:2000]):
        raise InputError(
            "A printed sparse matrix does not show its size. Print it in full, or save "
            "it as Matrix Market."
        )
    if is_latex(text):
        return _latex(text)
    if _MATLAB.match(text):
        return _matlab(text)
    if re.match(r"(>.*\n)?\s*\[,1\]", text):
        text = re.sub(r"\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", re.sub(">.*", "", text)))
    if footer := re.search(r"\n\[\d+ rows x \d+ columns\]\s*\Z", text[-60:]):
        refuse_abridged(text)
        text = text.removesuffix(footer[0])
    return table_of_text(text)


def _latex(text: str) -> Table:
    text = re.sub(r"(?m)(?<!\\)%.*$", "", text)
    refuse_abridged(text)
    found = next(_ENVIRONMENT.finditer(text), None)
    rest = text if found is None else text[: found.start()] + "\n" + text[found.end() :]
    if found is None or (rest := re.sub(rf"\\(caption|label)\{{.*\}}|{_AROUND}", "", rest)):
        raise InputError(
            f"There is more than one LaTeX matrix here: {rest[:30]!r}. Paste one alone."
        )
    inside, rows = found[2], list[Row]()
    line = text.count("\n", 0, found.start(2)) + 1
    for row in inside.split("\\\\"):
        if any(cells := _cells(row)) or len(cells) > 1:
            start = line + row[: -len(row.lstrip())].count("\n")
            rows.append(Row(max(start, rows[-1].line + 1) if rows else start, cells))
        line += row.count("\n")
    return Table(rows)


def _cells(row: str) -> list[str]:
    for pattern, plain in _SYMBOLS:
        row = re.sub(pattern, plain, row)
    return [cell.strip().removeprefix("{").removesuffix("}") for cell in row.split("&")]


def _matlab(text: str) -> Table:
    """MATLAB prints a wide matrix in blocks, each under "Columns 1 through 13"."""
    if len(re.findall(r"(?m)^\s*\w+\s*=\s*$", text)) > 1:
        raise InputError("This shows several MATLAB variables. Paste the matrix alone.")
    blocks = re.split(r"(?im)^\s*Columns? \d+(?: (?:through|and) \d+)?:?\s*$", text)
    noise = re.compile(r"(?i)\s*(>>.*|\w+\s*=|\d+\s*[×x]\s*\d+ .*|\S+e\S+\s+\*|)\s*")
    parts = [[line.split() for line in b.split("\n") if not noise.fullmatch(line)] for b in blocks]
    parts = [part for part in parts if part]
    if len(set(map(len, parts))) > 1:
        raise InputError("The blocks of columns have different numbers of rows.")
    joined = ([cell for piece in pieces for cell in piece] for pieces in zip(*parts, strict=True))
    return Table([Row(k, cells) for k, cells in enumerate(joined, 1)])
