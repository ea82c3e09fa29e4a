"""Putting words on the page. Whatever may hold a user's text goes through here.

Streamlit reads Markdown, and fetches its images, in nearly every label and message. Markup comes
from assets/templates, which escape every value that is not `Markup` already.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Any

import streamlit as st
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from indexcoding_core.base import number_text

from .assets import ROOT

_MOST_ROWS = 300


def listing(names: Sequence[str], clients: Iterable[int], most: int = 30) -> str:
    return number_text.listing([names[v] for v in clients], most)


def _marked(pattern: str, markup: str, words: str) -> Markup:
    """`words` as text, with `markup` in place of each match."""
    return Markup(re.sub(pattern, markup, str(escape(words))))


_TEMPLATES = Environment(
    loader=FileSystemLoader(ROOT / "assets" / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals |= {name: getattr(number_text, name) for name in ("bound", "count", "span")}
_TEMPLATES.globals["named"] = listing
_TEMPLATES.filters |= {
    "glyph": number_text.glyph,
    "short": number_text.short,
    "listing": number_text.listing,
    "number": "{:,}".format,
    "percent": lambda share: f"{float(share):.1%}",
    # Unicode's own are too small for the back of a room. For markup with none in an attribute.
    "subscripts": partial(_marked, "[₀-₉]+", r'<span class="subscript">\g<0></span>'),
    "weights": partial(_marked, "ρ_([A-Z]+)", r"ρ<sub>\1</sub>"),
}


def render(template: str, /, **values: object) -> Markup:
    return Markup(_TEMPLATES.get_template(f"{template}.html").render(values))


def show(template: str, /, **values: object) -> None:
    st.html(render(template, **values))


def macros() -> Any:
    """Those of pieces.html, as functions."""
    return _TEMPLATES.get_template("pieces.html").module


def html(markup: str, *values: object) -> None:
    """For markup too short for a template. Each {} takes a value, as text."""
    st.html(Markup(markup).format(*values))


def literal(words: str) -> str:
    """Markdown that shows `words` as typed."""
    # The word joiner stops emoji codes, icons and bare addresses, which ignore backslashes.
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", words)
    return re.sub("[-:.@<>=]", "\\g<0>\u2060", escaped)


def error(words: str) -> None:
    st.error(literal(words))


def plain(words: str) -> None:
    html('<p class="plain">{}</p>', words)


def lead(strong: str, rest: str = "", small: str = "") -> None:
    html('<p class="lead"><b>{}</b>{}<small>{}</small></p>', strong, rest, small)


def working(words: str, small: str = "") -> None:
    html('<p class="lead" role="status"><b class="busy">{}</b><small>{}</small></p>', words, small)


def table(
    headings: Sequence[str],
    rows: Iterable[Sequence[object]],
    strong: Collection[int] = (),
    height: float = 26,
) -> None:
    """A table in the page's own type size, which `st.dataframe` does not follow."""
    shown = list(islice(rows, _MOST_ROWS + 1))
    show("table", headings=headings, rows=shown[:_MOST_ROWS], strong=strong, height=height)
    if len(shown) > _MOST_ROWS:
        st.caption(f"Only the first {_MOST_ROWS} rows are shown.")
