"""The box under the canvas that holds the graph as text."""

import streamlit as st

from indexcoding_core.errors import InputError
from indexcoding_core.formats.readers.notation import NotationError, write_notation
from indexcoding_core.formats.readers.printed_notation import read_printed_notation

from .. import controls, text
from ..assets import component
from ..frame.state import Board

_MOST_TYPED_ARCS = 12_000


def notation_box(board: Board) -> None:
    """The text follows the picture, except while it holds a typing error."""
    if len(board.workspace.arcs) > _MOST_TYPED_ARCS:
        return
    written = write_notation(board.workspace.named_instance)
    component("notation")(
        key="notation",
        data={"text": written, "epoch": board.epoch},
        on_typed_change=controls.typed("notation", lambda typed: _take(board, typed["text"])),
    )
    revision, error = st.session_state.get("notation-error", ("", None))
    if revision == board.revision:
        if isinstance(error, NotationError):
            st.code(error.pointer, language=None)
        text.error(f"{error} The picture still shows the last good graph.")


def _take(board: Board, typed: str) -> None:
    try:
        reading = read_printed_notation(typed)
    except InputError as error:
        st.session_state["notation-error"] = board.revision, error
        return
    remarks = f"As typed: {'; '.join(reading.remarks)}." if reading.remarks else ""
    graph = reading.graph()
    change = board.edit if board.workspace.is_small_edit(graph) else board.replace
    change(board.workspace.retyped(graph), remarks)
