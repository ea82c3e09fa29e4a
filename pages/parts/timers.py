"""Timers that run a function on the server, and never act as the user.

Streamlit's `run_every` sends all the widgets' values with each tick. A tick just after a click
repeats the click, and a late one brings back values that the page has since changed. The browser
sends real input in a message of its own, so whatever a tick would change can be dropped.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx
from streamlit.runtime.scriptrunner_utils import script_requests
from streamlit.runtime.state import SessionState


def every(seconds: float, name: str, tick: Callable[[], None]) -> None:
    """Call `tick` now, and then every so often until the page runs again. It may draw no widget."""
    with st.container(key=f"hidden-{name}"):
        st.fragment(tick, run_every=seconds)()


def _ignore_input_on_ticks() -> None:
    """Streamlit has no option for this. tests/browser/test_timers.py shows that it takes effect."""
    call_callbacks = SessionState._call_callbacks

    def without_echo(state: SessionState, **options: Any) -> None:
        context, sent = get_script_run_ctx(), state._new_widget_state
        fragments = context.fragment_ids_this_run if context else None
        # A dialog is a fragment too, but it has widgets.
        if fragments and all(w.fragment_id not in fragments for w in sent.widget_metadata.values()):
            # Unchanged values stay, or Streamlit would send its own over the user's typing.
            for widget in list(filter(state._widget_changed, sent)):
                del sent[widget]
        call_callbacks(state, **options)

    SessionState._call_callbacks = without_echo  # type: ignore[method-assign, assignment]


def _keep_ticks_out_of_other_runs() -> None:
    """Requests that wait together are merged, which would pass a tick's values off as input."""
    requests = script_requests.ScriptRequests
    merge = requests._request_rerun_locked

    def without_echo(queue: script_requests.ScriptRequests, new_data: RerunData) -> bool:
        waiting = queue._rerun_data
        if queue._state is script_requests.ScriptRequestType.RERUN:
            if new_data.is_auto_rerun and not waiting.is_auto_rerun:
                return True  # The timer will tick again.
            if waiting.is_auto_rerun and not new_data.is_auto_rerun:
                queue._rerun_data = replace(waiting, widget_states=None)
        return merge(queue, new_data)

    requests._request_rerun_locked = without_echo  # type: ignore[method-assign, assignment]


# These are internal. If a later Streamlit renames them, the app must still start.
_IN_STATE = ("_call_callbacks", "_widget_changed", "_new_widget_state")
_IN_REQUESTS = ("_request_rerun_locked", "_rerun_data", "_state")
if all(hasattr(SessionState(), name) for name in _IN_STATE):
    _ignore_input_on_ticks()
if all(hasattr(script_requests.ScriptRequests(), name) for name in _IN_REQUESTS):
    _keep_ticks_out_of_other_runs()
