"""An experiment in a session: running, cancelled or finished. Its results outlast a page switch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace

from .. import jobs, state, text


@dataclass
class Run:
    task: Any
    running: bool = True
    result: Any = None
    resumed_from: Any = None
    error: str = ""


def start(slot: str, task: Any) -> None:
    st.session_state[f"run-{slot}"] = Run(task)


def ready_made(slot: str, tasks: Mapping[str, Any]) -> None:
    for title, task in tasks.items():
        st.button(
            title, icon=":material/play_arrow:", on_click=start, args=[slot, task], width="stretch"
        )


def advance(slot: str, function: Callable[..., Any]) -> Run | None:
    run: Run | None = st.session_state.get(f"run-{slot}")
    if run is not None and run.running:
        if not jobs.is_held(slot):
            run.resumed_from = run.result
        progress = jobs.in_slices(slot, function, run.task, run.resumed_from)
        run.result, run.error = progress.result or run.result, progress.error
        run.running = not progress.finished
    return run


def status(run: Run, done: int, total: int, noun: str) -> None:
    def switch() -> None:
        run.running = not run.running

    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        state_in_words = "Running" if run.running else "Finished" if done == total else "Stopped"
        st.progress(done / total, f"{state_in_words}: {done:,} of {total:,} {noun}")
        if done < total:
            st.button("Cancel" if run.running else "Resume", on_click=switch)
    if run.error:
        text.error(run.error)


def open_in_explore(workspace: Workspace, caption: str) -> None:
    state.board().replace(workspace, caption)
    st.session_state["go-to"] = "Explore"
