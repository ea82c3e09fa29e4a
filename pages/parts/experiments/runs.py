"""An experiment in a session: running, cancelled or finished. Its results outlast a page switch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace

from .. import jobs, state, text
from ..presenter import go_to


@dataclass
class Run:
    task: Any
    light: bool
    running: bool = True
    result: Any = None
    resumed_from: Any = None
    error: str = ""


def start(slot: str, task: Any, light: bool = False) -> None:
    st.session_state[f"run-{slot}"] = Run(task, light)


def ready_made(slot: str, tasks: Mapping[str, Any], fill_in: Callable[[Any], None]) -> None:
    """A button for each, which also fills in the form. The first runs when the page opens."""

    def choose(task: Any) -> None:
        fill_in(task)
        start(slot, task, light=True)

    if f"run-{slot}" not in st.session_state:
        choose(next(iter(tasks.values())))
    for title, task in tasks.items():
        kind: Any = "primary" if task == st.session_state[f"run-{slot}"].task else "secondary"
        st.button(title, type=kind, on_click=choose, args=[task], width="stretch")


def advance(slot: str, function: Callable[..., Any]) -> Run:
    run: Run = st.session_state[f"run-{slot}"]
    if run.running:
        if not jobs.is_held(slot):
            run.resumed_from = run.result
        progress = jobs.in_slices(slot, function, run.task, run.resumed_from, run.light)
        run.result, run.error = progress.result or run.result, progress.error
        run.running = not progress.finished
    return run


def status(run: Run, done: int, total: int, noun: str) -> None:
    def switch() -> None:
        run.running = not run.running

    state_in_words = "Running" if run.running else "Finished" if done == total else "Stopped"
    look = "busy" * run.running
    st.html(
        f'<p class="plain {look}" role="status">{state_in_words}: {done:,} of {total:,} {noun}</p>',
        width="content",
    )
    if done < total:
        st.button("Cancel" if run.running else "Resume", on_click=switch)
    if run.error:
        text.error(run.error)


def open_in_explore(workspace: Workspace, caption: str) -> None:
    state.board().replace(workspace, caption)
    go_to("Explore")
