"""The My graphs menu: keeping graphs, their strip, and hiding their answers."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import streamlit as st

from indexcoding_core.drawing.lecture import LONGEST_TITLE, MOST_KEPT, Kept
from indexcoding_core.drawing.pictures import picture_of
from indexcoding_core.drawing.workspace import Workspace

from .. import controls, figure, popovers, text
from ..assets import component
from ..frame.state import Board
from . import handing_out

_MOST_PICTURED = 600  # clients and arcs


def menu(board: Board) -> None:
    with st.container(key="my-graphs", width=700):
        _keep(board)
        if board.lecture.graphs:
            _strip(board)
        else:
            text.plain("Keep graphs here to present them in turn. They travel in the page's link.")
        with controls.row():
            if board.lecture.graphs:
                st.button("Present them in turn", on_click=_present, args=[board])
            if board.earlier_lectures:
                steps = len(board.earlier_lectures)
                label = "Undo the last change to the list"
                st.button(label, f"undo-list-{steps}", on_click=_undo, args=[board, steps])
        _hiding(board)
        handing_out.exercise_link(board)
        if board.lecture.graphs:
            handing_out.handouts(board.lecture)


def _revision(board: Board) -> str:
    """Of the list's graphs and their order. A new title leaves the controls as they are."""
    return str(hash(tuple(kept.workspace for kept in board.lecture.graphs)))


def _once(board: Board, action: Callable[[], None]) -> Callable[[], None]:
    """A callback that acts only on the list that it was drawn for."""
    drawn_for = _revision(board)

    def act() -> None:
        if _revision(board) == drawn_for:
            action()

    return act


def _keep(board: Board) -> None:
    lecture, key = board.lecture, f"title-{_revision(board)}"
    workspace = board.workspace.with_settings(presenting=False)

    def title() -> str:
        return " ".join(st.session_state[key].split())

    def keep() -> None:
        board.change_lecture(board.lecture.extended([Kept(workspace, title())]))

    def update() -> None:
        if (place := board.lecture.place) is not None:
            named = title() or board.lecture.graphs[place].title
            board.change_lecture(board.lecture.changed(place, workspace=workspace, title=named))

    with (
        st.form(f"form-{key}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"),
    ):
        label = "Title for the graph on the canvas (optional)"
        st.text_input(label, max_chars=LONGEST_TITLE, key=key, autocomplete="off")
        is_full = len(lecture.graphs) == MOST_KEPT
        st.form_submit_button("Keep", on_click=_once(board, keep), type="primary", disabled=is_full)
        if lecture.place is not None and lecture.graphs[lecture.place].workspace != workspace:
            label = f"Keep in place of graph {lecture.place + 1}"
            st.form_submit_button(label, on_click=_once(board, update))
    if is_full:
        text.plain(f"The list is full: it holds up to {MOST_KEPT} graphs.")


@lru_cache(maxsize=4 * MOST_KEPT)
def _picture(workspace: Workspace) -> str:
    if len(workspace.names) + len(workspace.arcs) > _MOST_PICTURED:
        return f"{len(workspace.names):,} clients"
    return figure.inline(picture_of(workspace, None, (300, 200), 15))


def _strip(board: Board) -> None:
    key = f"strip-{_revision(board)}"

    def rename(typed: dict[str, Any]) -> None:
        title = " ".join(typed["title"].split())[:LONGEST_TITLE]
        board.change_lecture(board.lecture.changed(typed["place"], title=title))

    def act() -> None:
        place, action = (st.session_state[key]["action"][part] for part in ("place", "action"))
        if action == "open":
            board.open_kept(place)
            popovers.close()
            return
        places = [k for k in range(len(board.lecture.graphs)) if k != place]
        if action != "remove":
            places.insert(place - 1 if action == "earlier" else place + 1, place)
        board.change_lecture(board.lecture.in_order(places))

    tiles: list[dict[str, Any]] = [
        {"svg": _picture(k.workspace), "title": k.title, "hidden": k.workspace.settings.hidden}
        for k in board.lecture.graphs
    ]
    component("strip")(
        key=key,
        data={"tiles": tiles, "open": board.lecture.place, "longest": LONGEST_TITLE},
        on_typed_change=_once(board, controls.typed(key, rename)),
        on_action_change=_once(board, act),
    )


def _undo(board: Board, steps: int) -> None:
    if len(board.earlier_lectures) == steps:  # or this click has been taken already
        board.lecture = board.earlier_lectures.pop()


def _present(board: Board) -> None:
    board.open_kept(0)
    board.change_settings(presenting=True)
    popovers.close()


def _hiding(board: Board) -> None:
    lecture = board.lecture

    def hide(places: list[int], hidden: bool) -> None:
        board.change_lecture(board.lecture.with_hidden_answers(places, hidden))
        board.change_settings(hidden=hidden)
        board.reveal(())

    def toggle(label: str, is_on: bool, places: list[int]) -> None:
        control = controls.acting(f"{label}-{_revision(board)}", is_on, partial(hide, places))
        st.toggle(label, is_on, **control)

    with st.container(horizontal=True):
        is_kept = lecture.current and lecture.current.is_the_graph_of(board.workspace)
        own = [lecture.place] if is_kept and lecture.place is not None else []
        toggle("Hide the answers of this graph", board.workspace.settings.hidden, own)
        if lecture.graphs:
            all_hidden = all(kept.workspace.settings.hidden for kept in lecture.graphs)
            toggle("Hide the answers of the whole list", all_hidden, [*range(len(lecture.graphs))])
