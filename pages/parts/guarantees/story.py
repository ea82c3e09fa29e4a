"""The paper's story: what is promised for four families, beside the worst that we have measured."""

import streamlit as st

from indexcoding_core.experiments.distinct_rates import Origin
from indexcoding_core.experiments.worst_cases import MOST_CLIENTS, PROMISES, Promise, worst_ratios

from .. import controls, text
from ..frame.presenter import is_presenting, step_buttons
from ..frame.state import Board
from ..graph import generator
from ..results.charts import ACCENT
from ..work import jobs

_MEMBER = {"clients": 12, "degree": 4.0}


def show(board: Board) -> None:
    text.lead(
        "In these families, cliques are never far from best.",
        small="No code uses fewer broadcasts than α, the most clients with no link between them. "
        "With two-way links, the fractional clique cover (FCC) is at most this many times α.",
    )
    found = jobs.request("story", worst_ratios, stages=jobs.staged(120)).result
    longest = max(promise.factor for promise in PROMISES)
    for promise in PROMISES:
        ratio = found.by_family[promise.family] if found else None
        true = found.true_by_family[promise.family] if found else None
        with controls.row(f"promise-{promise.family}"):
            text.show(
                "promise",
                promise=promise,
                ratio=ratio,
                true_ratio=true,
                longest=longest,
                color=ACCENT,
            )
            member = [board, promise, _next_seed(board, promise)]
            st.button("A member", f"member-{promise.family}", on_click=_member, args=member)
            st.button(
                "Worst known", f"worst-{promise.family}", on_click=_worst, args=[board, promise]
            )
    st.caption(
        f"Solid: FCC/α on the worst member we know of with up to {MOST_CLIENTS} clients. Ind is "
        "that graph's true rate, so at FCC/Ind = 1 cliques are optimal on it. "
        "λ-precision disks take the better promise of unit disks."
    )
    jobs.show_errors("story")
    if is_presenting():
        _tour(board)


def _tour(board: Board) -> None:
    """Next and Back go through the worst members, so that a clicker can tell the story."""

    def move(to: int) -> None:
        st.session_state["tour"] = to
        _worst(board, PROMISES[to])

    with st.container(key="hidden-tour"):
        step_buttons(st.session_state.get("tour", -1), len(PROMISES) - 1, move)


def _next_seed(board: Board, promise: Promise) -> int:
    last = board.origin
    return last.seed + 1 if last and last.family == promise.family else 1


def _member(board: Board, promise: Promise, seed: int) -> None:
    spacing = {"spacing": 0.9} if promise.family == "unit-disk" else {}
    generator.show_member(board, Origin(promise.family, seed, _MEMBER | spacing | {"one_way": 0.0}))


def _worst(board: Board, promise: Promise) -> None:
    board.replace(
        promise.worst(), f"{promise.title}: the small member with the largest FCC/α known to us."
    )
