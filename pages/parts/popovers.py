"""Menus and dialogs, which draw their contents only while they are open."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from .work import jobs

_CLOSINGS, _DIALOG = "menus-closed", "open-dialog"


def menu(label: str, icon: str = "") -> Any:
    key = f"menu-{label}-{closings()}"
    return st.popover(
        label, icon=f":material/{icon}:" if icon else None, key=key, on_change="rerun"
    )


def close() -> None:
    """By making them new menus, which nothing still on its way from the browser can reopen."""
    st.session_state[_CLOSINGS] = closings() + 1


def closings() -> int:
    return int(st.session_state.get(_CLOSINGS, 0))


def dialog_button(title: str, label: str = "", icon: str | None = None) -> None:
    if st.button(label or title, icon=icon):
        st.session_state[_DIALOG] = title


def dialog(title: str, draw: Callable[..., None], *arguments: Any) -> None:
    """Call this on every run. It draws the dialog while that is open."""
    if st.session_state.get(_DIALOG) == title:
        jobs.keep_still()  # Streamlit rebuilds a dialog on each run, and its typed text is lost.
        st.dialog(title, width="large", on_dismiss=close_dialog)(draw)(*arguments)


def close_dialog() -> None:
    st.session_state[_DIALOG] = None
    st.rerun()  # the whole page, even if only the dialog was running
