"""Make the rates differ: starting the search, showing its progress, and taking its result."""

from dataclasses import replace

import streamlit as st

from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.experiments.distinct_rates import Origin, Search, Task, make_rates_differ
from indexcoding_core.families.distinct_members import SIZES
from indexcoding_core.families.generate import FAMILIES
from indexcoding_core.schemes.screening import LARGEST_SCREENED

from .. import controls
from ..frame.state import Board
from ..work import jobs

_CHOSEN_BY_THE_SEARCH = ("degree", "one_way", "distinct_rates")
_IN_WORDS = ("", "one rate", "two different rates", "three different rates")


def title(origin: Origin, workspace: Workspace) -> str:
    return f"{FAMILIES[origin.family].title}: {count(len(workspace.names), 'client')}"


def has_members(origin: Origin) -> bool:
    """Whether another seed gives other links."""
    return "degree" in FAMILIES[origin.family].options


def start(board: Board) -> None:
    """From the graph on the canvas. One that is still as generated may give way to another."""
    origin, clients = board.origin, len(board.workspace.names)
    members = None
    if origin and board.is_unedited and has_members(origin) and 5 <= clients <= LARGEST_SCREENED:
        members = _for_the_search(origin)
    board.search = board.revision, Task(board.workspace.named_instance, members)


def start_afresh(board: Board, origin: Origin) -> None:
    board.search = board.revision, Task(None, _for_the_search(origin))


def _for_the_search(origin: Origin) -> Origin:
    kept = {k: v for k, v in origin.options.items() if k not in _CHOSEN_BY_THE_SEARCH}
    return replace(origin, options=kept)


def carry_on(board: Board) -> None:
    """Show how far the search has come. An edit meanwhile ends it."""

    def stop() -> None:
        board.search = None

    if board.search is None or board.search[0] != board.revision:
        return
    task = board.search[1]
    progress = jobs.in_slices("distinct", make_rates_differ, task, quick=True)
    search = progress.result
    if progress.finished:
        board.search, board.problem = None, progress.error
        if search:
            _take(board, task, search)
        st.rerun()
    with controls.row("searching", wrap=False):
        words = "Trying directions for the links…"
        if search and search.values:
            words += f" The best so far has {_IN_WORDS[search.values]}."
        st.progress(search.done / search.total if search else 0.0, words)
        st.button("Stop", on_click=stop)


def _take(board: Board, task: Task, search: Search) -> None:
    before, origin = board.workspace, task.origin
    if origin:
        origin = replace(origin, options={**origin.options, "distinct_rates": True})
    if search.member and origin:
        words = f"The search chose it and its links' directions, from seed {origin.seed}."
        if task.instance:
            words = "This is another member of the family, on which more rates differ."
        board.replace(search.member, f"{title(origin, search.member)}. {words}", origin)
    elif search.arcs is not None:
        words = "Every link was kept, and the search chose their directions."
        board.edit(before.with_arcs(set(search.arcs)))
        if before.disks and not board.workspace.disks:
            words += " Those no longer follow the ranges, so the disks are gone."
        board.describe(f"{title(origin, before)}. {words}" if origin else words, origin)
    if search.values < 4:
        board.shortfall = board.revision, _shortfall(search, len(board.workspace.names))


def _shortfall(search: Search, clients: int) -> str:
    if search.reason and not search.member:
        return f"Four different rates are out of reach. {search.reason}"
    hint = (
        "More links may help."
        if clients in SIZES
        else "They are easiest to find with 8 to 16 clients."
    )
    return f"The search found no directions that give four different rates. {hint}"
