"""What can be shown beside the cards, and the switches that change the rates."""

from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import bound, count, span
from indexcoding_core.experiments.one_way_links import arcs_to_drop

from .. import jobs, text
from ..pool import QUICK
from ..rates_panel import OTHERS, RatesPanel

SIDE_BY_SIDE = "side_by_side"
_SWITCHES = (
    ("all_schemes", "Six more schemes", "The recursive, time-sharing and cycle schemes"),
    ("integral", "Whole messages only", "The integral versions: scalar codes"),
)


def choices(rates: RatesPanel) -> None:
    """The two sides of the verdict and Side by side, with the lesser views one click away."""
    found, verdict = rates.found, rates.verdict
    if not (found and verdict and found.clients):
        return

    def choose(name: str) -> None:
        rates.choose(name)
        st.session_state["more-views"] = False

    def button(name: str, label: str) -> None:
        kind: Any = "primary" if name == rates.shown else "secondary"
        st.button(label, f"why-{name}", on_click=choose, args=[name], type=kind)

    with st.container(horizontal=True, gap="xxsmall", key="views"):
        button("upper", f"Why {bound(verdict.upper, 'up')} is enough")
        button("lower", f"Why not under {bound(verdict.lower, 'down')}")
        button(SIDE_BY_SIDE, "Side by side")
        with st.popover("More", key="more-views", on_change="rerun") as menu:
            if menu.open:
                mais, alpha = (
                    span(found.lower, found.upper) for found in (found.mais, found.alpha)
                )
                button("mais", f"MAIS {mais}: the most clients with no cycle")
                button("alpha", f"α {alpha}: the most clients with no link")
                button("colouring", "Colours: no link joins two of one colour")


def switches(rates: RatesPanel) -> None:
    """The toggles for what-ifs, the six further schemes and whole messages."""
    board, settings = rates.board, rates.board.workspace.settings

    def unpin() -> None:
        board.baseline = None

    def switch(name: str) -> None:
        shown = "combined" if rates.shown in OTHERS else rates.shown
        board.change_settings(shown=shown, **{name: st.session_state[name]})

    with st.container(horizontal=True, key="switches"):
        st.toggle("What if?", key="what-if", on_change=unpin, persist_state="session")
        for name, label, meaning in _SWITCHES[settings.integral :]:
            st.session_state[name] = getattr(settings, name)
            st.toggle(label, key=name, help=meaning, on_change=switch, args=[name])


def why_equal(rates: RatesPanel) -> None:
    """Where the four agree, say so once, and offer to part them."""
    board, instance = rates.board, rates.board.workspace.instance
    if not (rates.all_equal and instance.arc_count) or board.workspace.settings.integral:
        return
    if not instance.undirected and rates.shown != SIDE_BY_SIDE:
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="equal"):
        text.plain(
            "The four agree because every link is two-way."
            if instance.undirected
            else "The four agree: here neither larger sets nor mixing beat plain cliques."
        )
        if instance.two_way_part.arc_count and st.button("Make links one-way"):
            st.session_state["making-one-way"] = board.revision
    if st.session_state.get("making-one-way") != board.revision:
        return
    progress = jobs.request("one-way", arcs_to_drop, instance, stages=[QUICK])
    if progress.error:
        st.info(text.literal(progress.error))
    elif progress.result is not None:
        arcs = set(board.workspace.arcs).difference(progress.result)
        verb = "Made {} one-way" if instance.undirected else "Took one direction from {}"
        caption = f"{verb.format(count(len(progress.result), 'link'))}, and the schemes part."
        board.edit(board.workspace.with_arcs(arcs), caption)
        st.rerun()
