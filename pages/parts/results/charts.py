"""What the pages' charts share: their colours and type, and plain bars."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import decimal, span

from .. import text

ACCENT, MUTED, GOLD = "#6aa5fa", "#a3acb9", "#f0c24b"
# Charts' type grows with the page's: see the media query in app.css.
TYPE_SIZE: Any = {"expr": "windowSize()[0] >= 1700 && windowSize()[1] >= 900 ? 20 : 15"}


def bars(rows: Sequence[tuple[str, Fraction, Fraction, str]], longest: Fraction) -> None:
    """Bars of (name, lower, upper, colour), cut off at `longest`. What is not proven is pale."""
    text.show("bars", rows=rows, longest=longest, label=_label)


def _label(low: Fraction, high: Fraction) -> str:
    if low == high and high.denominator > 100:
        return f"≈{decimal(high, places=2)}"
    return span(low, high)


def readable() -> dict[str, Any]:
    """Streamlit's own chart labels are too small and too pale for a projector."""
    ink = "#fafafa" if st.context.theme.type == "dark" else "#31333f"
    look = {"labelFontSize": TYPE_SIZE, "titleFontSize": TYPE_SIZE}
    look |= {"labelColor": ink, "titleColor": ink}
    marks = {"text": {"color": ink, "fontSize": TYPE_SIZE}, "tick": {"color": ink}}
    return {"axis": look | {"titlePadding": 4}, "legend": look, "point": {"stroke": ink}, **marks}
