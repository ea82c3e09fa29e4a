"""The session's current workspace, kept under its own key so that page switches spare it."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.formats.stored.workspace_file import read_link, write_link
from indexcoding_core.gallery import GALLERY

_KEY, _ADDRESS_KEY = "board", "g"


@dataclass(frozen=True)
class Origin:
    """What a generator was asked for."""

    family: str
    seed: int
    options: Mapping[str, Any]


@dataclass
class Board:
    """A workspace and its place in the exchange with a canvas: see assets/canvas/canvas.js."""

    id: str
    workspace: Workspace
    epoch: str = field(default_factory=lambda: secrets.token_hex(6))
    seq: int = 0
    shape: int = 0  # the last edit that changed the graph, and not just its look
    caption: str = ""  # where the graph came from, until it is edited
    problem: str = ""
    previous: Workspace | None = None  # for undo, when a graph is too large for the canvas
    snapshot: dict[str, str] | None = None  # an SVG for the canvas to save as PNG
    baseline: Workspace | None = None  # pinned, to compare edits with
    origin: Origin | None = None  # of the last graph, if that was generated
    keeps_view: bool = False  # the last replacement was a small edit, so zoom and pan stay
    link: tuple[Workspace, str | None] | None = None

    @property
    def revision(self) -> str:
        return f"{self.epoch}-{self.shape}"

    def replace(self, workspace: Workspace, caption: str = "") -> None:
        """Put another graph on the canvas. The settings stay."""
        self.restore(replace(workspace, settings=self.workspace.settings), caption)

    def edit(self, workspace: Workspace, caption: str = "") -> None:
        """Like `replace`, for what is still the same drawing."""
        origin = self.origin
        self.replace(workspace, caption)
        self.origin, self.keeps_view = origin, True

    def restore(self, workspace: Workspace, caption: str = "") -> None:
        self.previous, self.origin, self.keeps_view = self.workspace, None, False
        self.workspace, self.caption, self.problem = workspace, caption, ""
        self.epoch, self.seq, self.shape = secrets.token_hex(6), 0, 0

    def change_settings(self, **changes: Any) -> None:
        settings = replace(self.workspace.settings, **changes)
        self.workspace = replace(self.workspace, settings=settings)


def board() -> Board:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = _opening_board()
    current: Board = st.session_state[_KEY]
    return current


def side_board(name: str, opening: Workspace) -> Board:
    """A lesson's own graph, which leaves the user's alone."""
    own: Board = st.session_state.setdefault(f"{_KEY}-{name}", Board(name, opening))
    return own


def _opening_board() -> Board:
    problem = ""
    if link := st.query_params.get(_ADDRESS_KEY):
        try:
            return Board("main", read_link(link))
        except InputError as error:
            problem = f"{error} Showing the opening example instead."
    example = GALLERY[0]
    caption = f"{example.title}. {example.why}"
    return Board("main", example.build(), caption=caption, problem=problem)


def address() -> str | None:
    """The current graph as a link's value, or None if it is too large for one."""
    current = board()
    if current.link is None or current.link[0] is not current.workspace:
        current.link = current.workspace, write_link(current.workspace)
    return current.link[1]


def write_address() -> None:
    link = address()
    if link is None:
        st.query_params.pop(_ADDRESS_KEY, None)
    elif st.query_params.get(_ADDRESS_KEY) != link:
        st.query_params[_ADDRESS_KEY] = link
