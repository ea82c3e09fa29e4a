"""Why the chosen number is what it is: its paint for the canvas, and its words beside that."""

from dataclasses import replace

import streamlit as st

from indexcoding_core.base.number_text import bound, count, short, span
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.codes.coarsening import plainest_scheme
from indexcoding_core.codes.walkthrough import Walkthrough, walk_through
from indexcoding_core.drawing.arguments import argument
from indexcoding_core.drawing.arithmetic import arithmetic, title_of
from indexcoding_core.drawing.block_steps import Step
from indexcoding_core.drawing.paint import Paint, clients_paint, cover_paint
from indexcoding_core.results import Block, Piece, Rate, Verdict
from indexcoding_core.verdicts.floors import acyclic_blocks
from indexcoding_core.verdicts.judge import piece_of
from indexcoding_core.verdicts.short_proofs import short_proofs

from .. import controls, text
from ..frame.presenter import step_buttons
from ..work import jobs
from ..work.pool import MEDIUM, QUICK
from . import broadcasts, proof_table
from .rates_panel import RatesPanel


def walkthrough(
    rates: RatesPanel, slot: str, pieces: tuple[Piece, ...]
) -> tuple[Walkthrough, bool]:
    """The code of `pieces` as far as it has come, and whether more is on its way."""
    progress = jobs.request(
        f"{slot}-{rates.board.id}",
        walk_through,
        rates.board.workspace.instance,
        pieces,
        stages=[QUICK, MEDIUM],
        patience=0.25,
    )
    return progress.result or Walkthrough(pieces), not progress.finished


class Explanation:
    """A code for a scheme or for the upper bound, and an argument for a lower bound."""

    def __init__(self, rates: RatesPanel) -> None:
        self._rates, self._workspace = rates, rates.board.workspace
        self._walk: Walkthrough | None = None
        self._steps: list[Step] = []
        self._working, shown, clients = False, rates.shown, len(self._workspace.names)
        self._step_key = f"step-{rates.board.id}-{rates.board.revision}-{shown}"
        if not clients:
            return
        if shown in rates.rates:
            pieces = (piece_of(rates.rates[shown], clients),)
            self._walk, self._working = walkthrough(rates, "walk", pieces)
        elif rates.verdict and shown == "upper":
            self._walk, self._working = walkthrough(rates, "walk", rates.verdict.pieces)
        elif rates.verdict and shown == "lower":
            self._steps = self._argument(rates.verdict.floor)
        elif rates.found and shown == "mais":
            self._steps = self._argument(acyclic_blocks(rates.found.mais.clients))

    def _argument(self, floor: tuple[Block, ...]) -> list[Step]:
        proofs = None
        if any(block.proof for block in floor):
            arguments = short_proofs, self._workspace.instance, floor
            progress = jobs.request(
                f"walk-{self._rates.board.id}", *arguments, stages=[QUICK, MEDIUM]
            )
            proofs, self._working = progress.result, not progress.finished
        return argument(self._workspace, floor, proofs.by_place if proofs else {})

    @property
    def rate(self) -> Rate | None:
        """The chosen scheme's rate, with the cover that is painted."""
        rate = self._rates.rates.get(self._rates.shown)
        return replace(rate, cover=self._walk.cover) if rate and self._walk else rate

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return self._walk.pieces if self._walk else ()

    @property
    def _total(self) -> str:
        return short(Verdict((), self.pieces).upper)

    @property
    def _step(self) -> int:
        return min(int(st.session_state.get(self._step_key, 0)), len(self._steps) - 1)

    def paint(self) -> Paint | None:
        if self._walk:
            paint = cover_paint(self._workspace.instance, self._walk.cover)
            rate = self.rate
            title = title_of(rate) if rate else f"The best code found: {self._total}"
            return replace(paint, title=title, caption=arithmetic(self._walk.pieces))
        if self._steps:
            return self._steps[self._step].paint()
        if self._rates.found and self._rates.shown == "alpha":
            return clients_paint(self._rates.found.alpha.clients, "No link joins two of these (α)")
        return None

    def show(self) -> None:
        """The broadcasts or the steps, under a heading that names the number."""
        rates, shown = self._rates, self._rates.shown
        if self._walk:
            total = self._total
            heading, idea = f"How {total} is reached.", "This is the best code found."
            if shown in SCHEMES:
                title = SCHEMES[shown].title
                heading = f"How {title[0].lower()}{title[1:]} reaches {total}."
                idea = SCHEMES[plainest_scheme(self._walk.pieces[0])].idea
            body = broadcasts.written_out(self._walk, self._workspace.names, self._working)
            panel(heading, idea, body)
        elif self._steps:
            self._show_steps()
        elif rates.found and shown == "alpha":
            size = span(rates.found.alpha.lower, rates.found.alpha.upper)
            least = count(rates.found.alpha.lower, "broadcast")
            words = f"No marked client holds another's message, so any code takes at least {least}."
            panel(f"α is {size}.", words)
        elif rates.found and rates.found.clients and shown and shown not in SCHEMES:
            panel("", "Choose a card to see its sets on the graph, and its broadcasts here.")
        jobs.show_errors("walk")

    def _show_steps(self) -> None:
        rates, steps, now = self._rates, self._steps, self._step
        assert rates.verdict and rates.found
        heading = f"Why no code uses fewer than {bound(rates.verdict.lower, 'down')}."
        if rates.shown == "mais":
            mais = rates.found.mais
            heading = f"{count(mais.lower, 'client')} with no cycle among them"
            heading += " (MAIS)." if mais.value is not None else ". MAIS may be larger."

        def move(to: int) -> None:
            st.session_state[self._step_key] = to

        with controls.row("stepper", wrap=False):
            panel(heading, "Shortening the proof…" if self._working else "")
            step_buttons(now, len(steps) - 1, move)
        proof_table.show(steps, now)


def panel(heading: str, words: str, body: str = "") -> None:
    text.html('<div class="explanation"><p><b>{}</b> {}</p>{}</div>', heading, words, body)
