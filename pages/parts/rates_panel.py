"""The rates of a board's graph: asked for, summed up in a sentence, and painted."""

from dataclasses import dataclass
from fractions import Fraction

import streamlit as st

from indexcoding_core.definitions import HEADLINE, SCHEMES
from indexcoding_core.paint import Paint, clients_paint, cover_paint
from indexcoding_core.parting import arcs_to_drop
from indexcoding_core.survey import Survey, survey
from indexcoding_core.wording import bound, count, span

from . import cards, cover, jobs, text
from .pool import QUICK
from .state import Board

_WITNESSES = {
    "mais": "Each of these can be decoded in turn from the broadcast, so each costs one (MAIS)",
    "alpha": "No link joins two of these, so each needs a broadcast of its own (α)",
}


@dataclass(frozen=True)
class RatesPanel:
    board: Board
    progress: jobs.Progress[Survey]

    @classmethod
    def of(cls, board: Board) -> "RatesPanel":
        workspace = board.workspace
        stages = jobs.staged(workspace.settings.time_limit)
        return cls(board, jobs.request("rates", survey, workspace.instance, stages=stages))

    @property
    def shown(self) -> str:
        return self.board.workspace.settings.shown

    def choose(self, name: str) -> None:
        self.board.change_settings(shown="" if name == self.shown else name)

    def paint(self) -> Paint | None:
        found = self.progress.result
        if found is not None and self.shown in found.rates:
            instance = self.board.workspace.instance
            return cover_paint(instance, found.rates[self.shown].cover, SCHEMES[self.shown].title)
        if found is not None and self.shown in _WITNESSES:
            return clients_paint(getattr(found, self.shown).clients, _WITNESSES[self.shown])
        return None

    def summary(self) -> None:
        found, clients = self.progress.result, len(self.board.workspace.names)
        if not clients:
            text.lead("No clients, no broadcasts.", small="Click on the canvas to add a client.")
            return
        small = f"Each client wants its own message. Sent one by one, that takes {clients:,}."
        if found is None:
            text.lead(
                "Working out the rates…" if not self.progress.finished else "No result.",
                small=small,
            )
        elif found.best == found.mais.lower:
            verb = "is" if found.best == 1 else "are"
            text.lead(
                f"{count(found.best, 'broadcast')} {verb} enough",
                ", and no code can use fewer.",
                small,
            )
        else:
            text.lead(
                f"Between {found.mais.lower} and {bound(found.best, 'up')} broadcasts",
                " are needed.",
                small,
            )
        jobs.show_error("rates", self.progress)

    def cards(self) -> None:
        found = self.progress.result
        rates, floor = (found.rates, Fraction(found.mais.lower)) if found else ({}, None)
        cards.rate_cards(
            HEADLINE, rates, floor, self.shown, self.choose, not self.progress.finished
        )

    def chart(self) -> None:
        found, workspace = self.progress.result, self.board.workspace
        if self.shown in SCHEMES:
            text.plain(SCHEMES[self.shown].idea)
        else:
            text.plain("Choose a card to see its groups on the graph.")
        if found is None or not workspace.names:
            return
        cards.rate_chart(found.rates, Fraction(found.mais.lower), len(workspace.names))
        with st.container(horizontal=True):
            for name, label in (("mais", "Lower bound, MAIS"), ("alpha", "Unlinked clients, α")):
                witness = getattr(found, name)
                st.button(
                    f"{label}: {span(witness.lower, witness.upper)}",
                    type="primary" if name == self.shown else "secondary",
                    on_click=self.choose,
                    args=[name],
                )

    def why_equal(self) -> None:
        """On an undirected graph, say why the four agree and offer to part them."""
        board = self.board
        instance = board.workspace.instance
        if not (instance.undirected and instance.arc_count):
            return
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            text.plain(
                "The four agree because every link is two-way: "
                "any group then splits into cliques at no extra cost."
            )
            if st.button("Make links one-way", help="Until the schemes part"):
                st.session_state["parting"] = board.revision
        if st.session_state.get("parting") != board.revision:
            return
        progress = jobs.request("parting", arcs_to_drop, instance, stages=[QUICK])
        if progress.error:
            st.info(text.literal(progress.error))
        elif progress.result is not None:
            arcs = set(board.workspace.arcs).difference(progress.result)
            caption = f"Made {count(len(progress.result), 'link')} one-way, and the schemes part."
            board.replace(board.workspace.with_arcs(arcs), caption)
            st.rerun()

    def details(self) -> None:
        found = self.progress.result
        if found is not None and self.shown in found.rates and self.board.workspace.names:
            cover.explain(self.board.workspace, found.rates[self.shown])
