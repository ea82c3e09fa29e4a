"""The row of menus above the canvas."""

from functools import partial

import streamlit as st

from indexcoding_core.drawing.paint import Paint

from .. import popovers, text
from ..frame.presenter import is_presenting
from ..frame.state import Board
from . import distinct, examples, families, generator, my_graphs, opening, saving


class Menus:
    """The buttons belong to a page's frame, so an edit does not draw them again."""

    def __init__(self) -> None:
        if is_presenting():
            return
        with st.container(horizontal=True, gap="xxsmall", key="menus"):
            self._examples = popovers.menu("Examples", "collections_bookmark")
            self._generate = popovers.menu("Generate", "casino")
            self._family = popovers.menu("Family", "category")
            popovers.dialog_button(opening.TITLE, "Open", ":material/folder_open:")
            self._save = popovers.menu("Save", "download")
            self._kept = popovers.menu("My graphs", "bookmarks")

    def fill(
        self, board: Board, paint: Paint | None, results: saving.Results | None = None
    ) -> None:
        """Draw whichever menu is open, and any problem or search under the row."""
        if is_presenting() and board.lecture.current:
            text.html('<h1 class="graph-title">{} <small>{}</small></h1>', *_title(board))
        with st.container(key="notices"):
            distinct.carry_on(board)
            if is_presenting():
                return
            if board.problem:
                text.error(board.problem)
            saving.too_large_for_a_link(board)
            popovers.dialog(opening.TITLE, opening.dialog, board)
        for menu, draw in (
            (self._examples, partial(examples.menu, board.replace)),
            (self._generate, partial(generator.menu, board)),
            (self._family, partial(families.menu, board)),
            (self._save, partial(saving.menu, board, paint, results or saving.Results())),
            (self._kept, partial(my_graphs.menu, board)),
        ):
            if menu.open:
                with menu:
                    draw()


def caption(board: Board) -> None:
    if board.lecture.current:
        text.html('<p class="plain"><b>{} <small>{}</small></b></p>', *_title(board))
    elif board.caption and not board.is_hiding:
        text.plain(board.caption)


def _title(board: Board) -> tuple[str, str]:
    """Of the kept graph that is open, and its place in the list."""
    kept, place = board.lecture.current, board.lecture.place
    assert kept and place is not None
    where = f"graph {place + 1} of {len(board.lecture.graphs)}"
    if not kept.is_the_graph_of(board.workspace):
        return "Edited", f"from {where}"
    return kept.title or "My graphs", f"({where})"
