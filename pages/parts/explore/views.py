"""What can be shown beside the cards, and the switches that change the rates."""

from functools import partial
from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import bound, span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.workspace import Workspace

from .. import controls, popovers, text
from ..frame.state import Board
from ..graph import distinct
from ..results.rates_panel import OTHERS, RatesPanel

SIDE_BY_SIDE = "side_by_side"
_BEHIND_MORE = ("mais", "alpha", "colouring")
_SWITCHES = (
    ("all_schemes", "Six more schemes", "The recursive, time-sharing and cycle schemes"),
    ("integral", "Whole messages only", "The integral versions: scalar codes"),
)


def choices(rates: RatesPanel) -> None:
    """The two sides of the verdict and Side by side, with the lesser views one click away."""
    found, verdict = rates.found, rates.verdict
    if not (found and verdict and found.clients):
        return

    board, shown = rates.board, rates.shown

    def choose(name: str, program: bool) -> None:
        board.change_settings(shown=name, program=program)
        if name in _BEHIND_MORE:
            popovers.close()

    def button(label: str, name: str, is_on: bool, program: bool = False) -> None:
        look: Any = "primary" if is_on else "secondary"
        st.button(label, f"why-{name}-{program}", on_click=choose, args=[name, program], type=look)

    def view(name: str, label: str) -> None:
        button(label, name, name == shown)

    with st.container(horizontal=True, gap="xxsmall", key="views"):
        view("upper", f"Why {bound(verdict.upper, 'up')} is enough")
        view("lower", f"Why not under {bound(verdict.lower, 'down')}")
        # It goes with a card, so a second click brings the card's broadcasts back.
        is_on = shows_program(board)
        button("The LP", shown if shown in SCHEMES else "combined", is_on, not is_on)
        view(SIDE_BY_SIDE, "Side by side")
        with popovers.menu("More") as menu:
            if menu.open:
                mais, alpha = (span(size.lower, size.upper) for size in (found.mais, found.alpha))
                view("mais", f"MAIS {mais}: the most clients with no cycle")
                view("alpha", f"α {alpha}: the most clients with no link")
                view("colouring", "Colours: no link joins two of one colour")


def shows_program(board: Board) -> bool:
    workspace = board.workspace
    return workspace.settings.program and board.shown in SCHEMES and bool(workspace.names)


def switches(rates: RatesPanel) -> None:
    """The toggles for what-ifs, the six further schemes and whole messages."""
    board, settings = rates.board, rates.board.workspace.settings

    def what_if(on: bool) -> None:
        board.asks_what_if, board.baseline = on, None

    def switch(name: str, on: bool) -> None:
        shown = "combined" if rates.shown in OTHERS else rates.shown
        board.change_settings(shown=shown, **{name: on})

    with st.container(horizontal=True, key="switches"):
        st.toggle(
            "What if?",
            board.asks_what_if,
            **controls.acting("what-if", board.asks_what_if, what_if),
        )
        for name, label, meaning in _SWITCHES[1:] if settings.integral else _SWITCHES:
            is_on = getattr(settings, name)
            st.toggle(
                label, is_on, help=meaning, **controls.acting(name, is_on, partial(switch, name))
            )


def make_them_differ(rates: RatesPanel) -> None:
    """Where some of the four are equal, say why if that is known, and offer to part them."""
    board, instance = rates.board, rates.board.workspace.instance
    found = [rates.rates[name] for name in HEADLINE if name in rates.rates]
    values = [rate.value for rate in found if rate.value is not None]
    all_differ = len(set(values)) == len(values)
    if all_differ or not instance.arc_count or board.workspace.settings.integral:
        return
    with controls.row("equal", wrap=False):
        if board.shortfall[0] == board.revision:
            text.plain(board.shortfall[1])
            return
        text.plain(_why_equal(board.workspace, rates.all_equal))
        key = f"differ-{board.revision}"
        st.button(
            "Make the rates differ", key, type="primary", on_click=distinct.start, args=[board]
        )


def _why_equal(workspace: Workspace, all_equal: bool) -> str:
    if workspace.instance.undirected:
        return "The four agree because every link is two-way."
    for name, held in zip(workspace.names, workspace.instance.holds, strict=True):
        if not held:
            return f"Client {name} holds nothing, so it pays for every set."
    return "The four agree on this graph." if all_equal else "Some of the four are equal here."
