"""The rates of a board's graph: asked for, summed up in a sentence, and painted."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from indexcoding_core.base.number_text import bound, count, span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.paint import (
    Paint,
    clients_paint,
    cover_paint,
    floor_paint,
    pieces_paint,
)
from indexcoding_core.experiments.one_way_links import arcs_to_drop
from indexcoding_core.results import Rate, Verdict
from indexcoding_core.verdicts.judge import judge
from indexcoding_core.verdicts.survey import Survey, survey

from . import cards, jobs, text
from .explore import cover, witnesses
from .pool import QUICK
from .state import Board

_LARGEST_JUDGED_AT_ONCE = 7
_OTHERS = tuple(name for name in SCHEMES if name not in HEADLINE)
_WITNESSES = {
    "mais": "Each of these can be decoded in turn from the broadcast, so each costs one (MAIS)",
    "alpha": "No link joins two of these, so each needs a broadcast of its own (α)",
}


class RatesPanel:
    """Asks the workers for the rates and the verdict, and holds what has arrived."""

    def __init__(self, board: Board) -> None:
        self.board, settings = board, board.workspace.settings
        instance, stages = board.workspace.instance, jobs.staged(settings.time_limit)
        self._slot = slot = f"rates-{board.id}"
        self.progress = self._headline = jobs.request(slot, survey, instance, stages=stages)
        self.found, self._others = self.progress.result, None
        if settings.integral:
            self._headline = jobs.request(
                f"{slot}-whole", survey, instance, HEADLINE, True, stages=stages
            )
        elif settings.all_schemes or settings.shown in _OTHERS:
            self._others = jobs.request(f"{slot}-others", survey, instance, _OTHERS, stages=stages)
        self.verdict: Verdict | None = self.found.verdict() if self.found else None
        self._judging = not self.progress.finished
        if self.found and self.verdict and self.verdict.value is None:
            # A larger graph's verdict rarely comes at once, and must not hold up the next edit.
            small = instance.size <= _LARGEST_JUDGED_AT_ONCE
            later, patience = (stages, 0.1) if small else ([2 * QUICK, *stages[1:]], 0)
            judged = jobs.request(
                f"{slot}-verdict", judge, instance, stages=later, patience=patience
            )
            more = [judged.result.verdict] if judged.result else []
            more += [self._others.result.verdict()] if self._others and self._others.result else []
            self.verdict = self.found.verdict(*more)
            self._judging |= not judged.finished

    @property
    def rates(self) -> Mapping[str, Rate]:
        found = (job.result for job in (self._headline, self._others) if job and job.result)
        return {name: rate for result in found for name, rate in result.rates.items()}

    def results(self) -> tuple[Survey, Verdict] | None:
        """What is on the page, for saving."""
        if self.found and self.verdict and self.rates:
            return replace(self.found, rates=self.rates), self.verdict
        return None

    @property
    def shown(self) -> str:
        return self.board.workspace.settings.shown

    def choose(self, name: str) -> None:
        self.board.change_settings(shown="" if name == self.shown else name)

    def paint(self) -> Paint | None:
        instance, shown = self.board.workspace.instance, self.shown
        if shown in self.rates:
            return cover_paint(instance, self.rates[shown].cover, SCHEMES[shown].title)
        if self.found and shown in _WITNESSES:
            return clients_paint(getattr(self.found, shown).clients, _WITNESSES[shown])
        if self.verdict and shown == "lower":
            return floor_paint(instance, self.verdict.floor)
        if self.verdict and shown == "upper":
            return pieces_paint(instance, self.verdict.pieces)
        return None

    def summary(self) -> None:
        """The verdict in one sentence."""
        verdict, clients = self.verdict, len(self.board.workspace.names)
        if not clients:
            text.lead("No clients, no broadcasts.", small="Click on the canvas to add a client.")
            return
        small = f"Each client wants its own message. Sent one by one, that takes {clients:,}."
        if verdict is None:
            text.lead(
                "No result." if self.progress.finished else "Working out the rates…", small=small
            )
        elif verdict.value is not None:
            verb = "is" if verdict.value == 1 else "are"
            strong = f"{count(verdict.value, 'broadcast')} {verb} enough"
            text.lead(strong, ", and no code can use fewer.", small)
        else:
            low, high = bound(verdict.lower, "down"), bound(verdict.upper, "up")
            strong = f"Between {low} and {high} broadcasts"
            text.lead(strong, " are needed." + " Narrowing…" * self._judging, small)
        jobs.show_errors(self._slot)

    def cards(self) -> None:
        floor = self.verdict.lower if self.verdict else None
        rows = [(HEADLINE, self._headline)]
        rows += [(_OTHERS[:3], self._others), (_OTHERS[3:], self._others)] if self._others else []
        for names, job in rows:
            before = self._before(names)
            cards.rate_cards(
                names, self.rates, floor, self.shown, self.choose, not job.finished, before
            )

    def _before(self, names: tuple[str, ...]) -> Mapping[str, Rate] | None:
        baseline, settings = self.board.baseline, self.board.workspace.settings
        if baseline is None:
            return None
        names = HEADLINE if names == HEADLINE else _OTHERS
        arguments, stages = (
            (baseline.instance, names, settings.integral),
            jobs.staged(settings.time_limit),
        )
        found = jobs.request(
            f"{self._slot}-before-{names[0]}", survey, *arguments, stages=stages
        ).result
        return found.rates if found else {}

    def reasons(self) -> None:
        """Each button paints a witness on the graph."""
        if not (self.found and self.verdict and self.found.clients):
            return
        mais, alpha = self.found.mais, self.found.alpha
        labels = {
            "upper": (f"Why {bound(self.verdict.upper, 'up')} is enough", "The best code found"),
            "lower": (f"Why not under {bound(self.verdict.lower, 'down')}", "The best lower bound"),
            "mais": (
                f"MAIS {span(mais.lower, mais.upper)}",
                "The most clients with no cycle among them",
            ),
            "alpha": (
                f"α {span(alpha.lower, alpha.upper)}",
                "The most clients with no link between them",
            ),
            "colouring": ("Colours", "A colouring in which no link joins two of one colour"),
        }
        with st.container(horizontal=True, gap="xsmall", key="reasons"):
            for name, (label, meaning) in labels.items():
                kind = "primary" if name == self.shown else "secondary"
                st.button(label, f"why-{name}", meaning, self.choose, [name], type=kind)  # type: ignore[arg-type]

    def switches(self) -> None:
        """The toggles for what-ifs, the six further schemes and whole messages."""
        settings = self.board.workspace.settings
        with st.container(horizontal=True):
            st.toggle("What if?", key="what-if", on_change=self._unpin, persist_state="session")
            for name, label, meaning in (
                (
                    "all_schemes",
                    "Six more schemes",
                    "The recursive, time-sharing and cycle schemes",
                ),
                ("integral", "Whole messages only", "The integral versions: scalar codes"),
            ):
                st.session_state[name] = getattr(settings, name)
                off = name == "all_schemes" and settings.integral
                st.toggle(
                    label, key=name, help=meaning, on_change=self._switch, args=[name], disabled=off
                )

    def _unpin(self) -> None:
        self.board.baseline = None

    def _switch(self, name: str) -> None:
        shown = "combined" if self.shown in _OTHERS else self.shown
        self.board.change_settings(shown=shown, **{name: st.session_state[name]})

    def chart(self) -> None:
        if self.shown in SCHEMES:
            text.plain(SCHEMES[self.shown].idea)
        else:
            text.plain("Choose a card to see its groups on the graph.")
        if self.verdict and self.rates and self.board.workspace.names:
            cards.rate_chart(self.rates, self.verdict, len(self.board.workspace.names))

    def why_equal(self) -> None:
        """On an undirected graph, say why the four agree and offer to part them."""
        board = self.board
        instance = board.workspace.instance
        if board.workspace.settings.integral or not (instance.undirected and instance.arc_count):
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
        workspace = self.board.workspace
        if not workspace.names:
            return
        if self.shown in self.rates:
            cover.explain(workspace, self.rates[self.shown])
        elif self.verdict and self.shown == "lower":
            witnesses.explain_floor(workspace.names, self.verdict)
        elif self.verdict and self.shown == "upper":
            witnesses.explain_pieces(workspace.names, self.verdict)
