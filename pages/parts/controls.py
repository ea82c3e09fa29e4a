"""The row of menus above the canvas."""

import streamlit as st

from indexcoding_core.formats.workspace_file import LONGEST_TIME_LIMIT

from . import families, sources, text
from .state import Board


def graph_menus(board: Board) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        sources.gallery(board)
        sources.generator(board)
        families.family_menu(board)
        _settings(board)
    with st.container(key="problem"):
        if board.problem:
            text.error(board.problem)


def caption(board: Board) -> None:
    if board.caption:
        text.plain(board.caption)


def _settings(board: Board) -> None:
    menu = st.popover("Settings", icon=":material/tune:", key="settings", on_change="rerun")
    if not menu.open:
        return
    st.session_state["time-limit"] = board.workspace.settings.time_limit
    menu.number_input(
        "Seconds to search before settling for a bracket",
        1.0,
        float(LONGEST_TIME_LIMIT),
        step=5.0,
        format="%g",
        key="time-limit",
        on_change=lambda: board.change_settings(time_limit=st.session_state["time-limit"]),
    )
