"""Timers that run a function on the server, and never act as the user.

Streamlit's `run_every` sends all the widgets' values with each tick. A tick just after a click
repeats the click, and a late one brings back values that the page has since changed. The browser
sends real input in a message of its own, so whatever a tick would change can be dropped.
"""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SessionState


def every(seconds: float, name: str, tick: Callable[[], None]) -> None:
    """Call `tick` now, and then every so often until the page runs again. It may draw no widget."""
    with st.container(key=f"hidden-{name}"):
        st.fragment(tick, run_every=seconds)()


def _ignore_input_on_ticks() -> None:
    """Streamlit has no option for this. tests/browser/test_timers.py shows that it takes effect."""
    call_callbacks = SessionState._call_callbacks

    def unless_ticking(state: SessionState, **options: Any) -> None:
        context = get_script_run_ctx()
        # The app's only fragments are timers.
        if not (context and context.fragment_ids_this_run):
            call_callbacks(state, **options)
            return
        # Unchanged values stay. Without them, Streamlit would send its own over the user's typing.
        for widget in list(filter(state._widget_changed, state._new_widget_state)):
            del state._new_widget_state[widget]

    SessionState._call_callbacks = unless_ticking  # type: ignore[method-assign, assignment]


# These are internal. If a later Streamlit renames them, the app must still start.
if all(
    hasattr(SessionState(), name)
    for name in ("_call_callbacks", "_widget_changed", "_new_widget_state")
):
    _ignore_input_on_ticks()
