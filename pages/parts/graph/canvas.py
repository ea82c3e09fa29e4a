"""The drawing canvas: pyvis's network data, drawn by the vis-network inside pyvis's wheel.

pyvis's own HTML cannot talk back and calls CDNs, so this is a Streamlit component instead.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.paint import Paint
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.families.layout import tidy
from indexcoding_core.formats.exports.web_page import network_of, vis_network_source
from indexcoding_core.formats.stored.workspace_file import read_workspace, workspace_document

from ..assets import asset
from ..frame.state import Board, Source

MOST_DRAWN_CLIENTS, MOST_DRAWN_ARCS = 1000, 12_000
_EDITED = "canvas-has-answered"
_DRAWING = ("drawing", "bends", "paint", "labels", "view")
_SCRIPTS = (*_DRAWING, "pointer", "pointing", "commands", "editor", "canvas")
# vis-network only draws. Pointer input and the clients' names are the canvas's own.
_OPTIONS = {
    "autoResize": False,
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "interaction": {"dragNodes": False, "dragView": False, "zoomView": False, "selectable": False},
    "nodes": {"shape": "dot"},
    "edges": {"smooth": False, "arrowStrikethrough": False},
}


@st.cache_resource(show_spinner=False)
def _components() -> tuple[Any, Any]:
    """The library is a constant component of its own, or it would be resent with every edit."""
    scripts = "\n".join(asset(f"canvas/{name}.js") for name in _SCRIPTS)
    library = st.components.v2.component(
        "indexcoding_library",
        js=f"{vis_network_source()};\n{{\n{scripts}\n}}\nexport default function () {{}}",
    )
    canvas = st.components.v2.component(
        "indexcoding_canvas",
        html='<div class="canvas"></div>',
        css=asset("canvas/canvas.css"),
        js=asset("canvas/mount.js"),
    )
    return library, canvas


def can_draw(workspace: Workspace) -> bool:
    return len(workspace.names) <= MOST_DRAWN_CLIENTS and len(workspace.arcs) <= MOST_DRAWN_ARCS


@lru_cache(maxsize=32)
def _network_data(workspace: Workspace) -> dict[str, Any]:
    nodes, edges, *_ = network_of(workspace).get_network_data()
    document = workspace_document(workspace)
    return {"nodes": nodes, "edges": edges, "disks": document["disks"], "claim": document["claim"]}


def draw(
    board: Board, paint: Paint | None = None, *, locked: bool = False, reserve_rem: float = 21.5
) -> None:
    """`reserve_rem` is the window's height that the rest of the first screen needs."""
    library, canvas = _components()
    workspace, key = board.workspace, f"canvas-{board.id}"
    with st.container(key="hidden-library"):
        # It is most of a run's bytes, and an edit shows that this tab has loaded it.
        if not st.session_state.get(_EDITED):
            library(key="library")
    if not can_draw(workspace):
        st.info(
            f"{count(len(workspace.names), 'client')} and {count(len(workspace.arcs), 'arc')} are "
            f"too many to draw (up to {MOST_DRAWN_CLIENTS:,} and {MOST_DRAWN_ARCS:,}). "
            "The results are computed all the same."
        )
        if board.previous is not None:
            st.button("Undo", on_click=board.restore, args=[board.previous])
        return
    room = f"100vh - {reserve_rem}rem - var(--title-height, 0rem)"
    data = {
        **_network_data(workspace),
        **{"id": board.id, "epoch": board.epoch, "seq": board.seq, "shape": board.shape},
        "source": board.source.written(),
        "options": _OPTIONS,
        "paint": paint and asdict(paint),
        "locked": locked,
        "keepsView": board.keeps_view,
        "height": f"max(13rem, min({room}, max(60vw, 345px)))",
    }
    # Keyed, or an element appearing above it would remount the canvas.
    with st.container(key=f"frame-{board.id}"):
        canvas(
            key=key, data=data, on_edit_change=lambda: _accept(board, st.session_state[key]["edit"])
        )


@contextmanager
def results(board: Board, name: str) -> Iterator[None]:
    """A container that the canvas hides while it shows a newer graph than this run has seen."""
    revision = board.revision
    with st.container(key=f"results-{board.id}-{name}"):
        yield
        # Last, so that all above it belongs to the same graph.
        st.html(f'<span data-revision="{revision}"></span>')


def _accept(board: Board, message: str | None) -> None:
    edit = json.loads(message or "null")
    if not edit or edit["epoch"] != board.epoch or edit["seq"] <= board.seq:
        return
    before, st.session_state[_EDITED] = board.workspace, True
    try:
        after = read_workspace(workspace_document(before) | edit["drawing"])
    except InputError as error:
        board.restore(before)
        board.problem = str(error)
        return
    board.workspace, board.seq, board.shape = after, int(edit["seq"]), int(edit["shape"])
    if (after.arcs, len(after.names)) != (before.arcs, len(before.names)):
        board.problem = ""
    if edit["request"] == "tidy":
        board.restore(replace(after, positions=tuple(tidy(after.graph()))))
    board.source = Source.read(edit.get("source"))
