"""Users' text, made safe for LaTeX."""

import unicodedata

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "-": "{-}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "×": r"$\times$",
    "≈": r"$\approx$",
    "α": r"$\alpha$",
    "½": "1/2",
    "→": r"$\to$",
    "′": "'",
}


def escaped(text: str) -> str:
    return "".join(" " if unicodedata.category(c)[0] in "CZ" else _ESCAPES.get(c, c) for c in text)
