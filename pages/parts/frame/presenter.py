"""Present: large type on every page, and Next and Back, which keys press too."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from . import state
from .navigation import PAGES, go_to

_ABOUT_THE_GRAPH = ("Explore", "Broadcast", "Guarantees")


def is_presenting() -> bool:
    return state.board().workspace.settings.presenting


def controls(title: str) -> None:
    """The way in or, while presenting, the ways on and out."""
    if not is_presenting():
        st.button("Present", "present", on_click=_present, args=[True], icon=":material/slideshow:")
        return
    place, board = PAGES.index(title), state.board()
    with st.container(horizontal=True, gap="xsmall", key="presenter", width="content"):
        if title in _ABOUT_THE_GRAPH and board.lecture.graphs:
            now = -1 if board.lecture.place is None else board.lecture.place
            last, labels = len(board.lecture.graphs) - 1, ("‹ Previous graph", "Next graph ›")
            step_buttons(now, last, board.open_kept, leading=False, kind="graph", labels=labels)
        for way, label, to in (("Back", "‹ {} page", place - 1), ("Next", "{} page ›", place + 1)):
            if 0 <= to < len(PAGES):
                st.button(label.format(PAGES[to]), f"page-{way}", on_click=go_to, args=[PAGES[to]])
        st.button("Leave the presentation", "leave", on_click=_present, args=[False])


def step_buttons(
    now: int,
    last: int,
    move: Callable[[int], None],
    leading: bool = True,
    kind: str = "step",
    labels: tuple[str, str] = ("Back", "Next"),
) -> None:
    """At either end one of them rests, and its key goes to the next `kind`: see assets/keys.js.

    Both keep their places, or one would slide under a pointer that is clicking the other.
    """
    for way, label, to in zip(("Back", "Next"), labels, (now - 1, now + 1), strict=True):
        look: Any = "primary" if leading and to > now else "secondary"
        key, rests = f"{kind}-{way}-{to}", not 0 <= to <= last
        st.button(label, key, on_click=move, args=[to], type=look, disabled=rests)


def _present(on: bool) -> None:
    state.board().change_settings(presenting=on)
