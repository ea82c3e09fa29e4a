"""The rates of a board's graph: asked for, and summed up in a sentence."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from indexcoding_core.base.number_text import bound, count
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.verdict_words import better_code
from indexcoding_core.formats.stored.workspace_file import LONGEST_TIME_LIMIT
from indexcoding_core.results import Rate, Verdict
from indexcoding_core.verdicts.judge import judge
from indexcoding_core.verdicts.survey import Survey, survey

from .. import text
from ..frame.state import VERDICT, Board
from ..work import jobs
from ..work.pool import QUICK

_LARGEST_JUDGED_AT_ONCE = 7
OTHERS = tuple(name for name in SCHEMES if name not in HEADLINE)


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
        elif settings.all_schemes or settings.shown in OTHERS:
            self._others = jobs.request(f"{slot}-others", survey, instance, OTHERS, stages=stages)
        self.schemes = (*HEADLINE, *OTHERS) if self._others else HEADLINE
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
        rates = {name: rate for result in found for name, rate in result.rates.items()}
        if self.board.is_hiding:
            return {name: rates[name] for name in self.board.revealed if name in rates}
        return rates

    @property
    def working(self) -> bool:
        return any(map(self.is_working_on, self.schemes))

    def is_working_on(self, scheme: str) -> bool:
        job = self._headline if scheme in HEADLINE else self._others
        return job is not None and not job.finished

    def results(self) -> tuple[Survey, Verdict] | None:
        """What is on the page, for saving."""
        if self.found and self.verdict and self.rates and not self.board.is_hiding:
            return replace(self.found, rates=self.rates), self.verdict
        return None

    @property
    def shown(self) -> str:
        return self.board.shown

    def choose(self, name: str) -> None:
        self.board.change_settings(shown=name)

    @property
    def all_equal(self) -> bool:
        values = {self.rates[name].value if name in self.rates else None for name in HEADLINE}
        return len(values) == 1 and None not in values

    def summary(self) -> None:
        """The verdict in one sentence."""
        verdict, clients = self.verdict, len(self.board.workspace.names)
        if not clients:
            text.lead("No clients, no broadcasts.", small="Click on the canvas to add a client.")
            return
        small = f"Client i wants message xᵢ, and all hear every broadcast. Uncoded: {clients:,}."
        if verdict is not None:
            small = better_code(verdict, self.rates) or small
        if verdict is None:
            say = text.lead if self.progress.finished else text.working
            say("No result." if self.progress.finished else "Working out the rates…", small=small)
        elif verdict.value is not None:
            verb = "is" if verdict.value == 1 else "are"
            strong = f"{count(verdict.value, 'broadcast')} {verb} enough"
            text.lead(strong, ", and no code can use fewer.", small)
        else:
            low, high = bound(verdict.lower, "down"), bound(verdict.upper, "up")
            strong = f"Between {low} and {high} broadcasts"
            text.lead(strong, " are needed. Narrowing…" if self._judging else " are needed.", small)
        jobs.show_errors(self._slot)

    def search_longer(self) -> None:
        """Offered once the time limit has left a bracket."""
        spent = self.board.workspace.settings.time_limit
        longer = min(3 * spent, LONGEST_TIME_LIMIT)
        found = [self.verdict, *self.rates.values()]
        is_open = any(result and result.value is None for result in found)
        if is_open and longer > spent and not (self.working or self._judging):
            choose = partial(self.board.change_settings, time_limit=longer)
            st.button(f"Search longer: up to {longer:g} seconds", on_click=choose)

    def before(self) -> Mapping[str, Rate] | None:
        """The rates of the pinned baseline, if there is one."""
        baseline, settings = self.board.baseline, self.board.workspace.settings
        if baseline is None or self.board.is_hiding:
            return None
        arguments = baseline.instance, self.schemes, settings.integral
        stages = jobs.staged(settings.time_limit)
        found = jobs.request(f"{self._slot}-before", survey, *arguments, stages=stages).result
        return found.rates if found else {}


def offer_to_reveal(board: Board) -> None:
    """In place of a page's results, all of which would give the answers away."""
    text.lead("The answers for this graph are hidden.", small="Explore reveals them one at a time.")
    key = f"step-Next-{board.revision}"
    st.button("Reveal them all", key, type="primary", on_click=board.reveal, args=[(VERDICT,)])
