"""A proof as a table of listeners against messages, with the reason for one step under it."""

from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from indexcoding_core.drawing.block_steps import DECODES, HAS, Step
from indexcoding_core.drawing.pictures import picture_of

from .. import figure, text

_MOST_ROWS = 9


def in_view(steps: Sequence[Step], now: int) -> range:
    """Consecutive steps of one table. Those before `now` come first, since it builds on them."""
    first, last, rows = now, now, len(steps[now].rows)

    def fits(place: int) -> bool:
        if not 0 <= place < len(steps) or steps[place].table is not steps[now].table:
            return False
        return rows + len(steps[place].rows) <= _MOST_ROWS

    while fits(first - 1):
        first -= 1
        rows += len(steps[first].rows)
    while fits(last + 1):
        last += 1
        rows += len(steps[last].rows)
    return range(first, last + 1)


def markup(steps: Sequence[Step], now: int) -> Markup:
    looks = {HAS: "has", DECODES: "decodes"}
    return text.render("proof", steps=steps, places=in_view(steps, now), now=now, looks=looks)


def show(steps: Sequence[Step], now: int) -> None:
    st.html(markup(steps, now))
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="reason"):
        text.show("reason", steps=steps, now=now)
        if inset := steps[now].table.inset:
            figure.show(figure.inline(picture_of(*inset(), size=(200, 170))), "inset")
