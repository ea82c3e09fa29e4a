"""The code of a board's graph, and its broadcast played one transmission at a time."""

import time
from fractions import Fraction
from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import count, short
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.codes.building import BEST, build
from indexcoding_core.codes.demonstration import demonstrate
from indexcoding_core.codes.equations import Writer
from indexcoding_core.codes.walkthrough import MOST_CLIENTS, MOST_PACKETS, Walkthrough
from indexcoding_core.drawing.paint import Paint, outcome_paint
from indexcoding_core.verdicts.judge import piece_of

from .. import controls, text
from ..frame.presenter import is_presenting, step_buttons
from ..frame.state import Board
from ..results.explanation import walkthrough
from ..results.rates_panel import RatesPanel
from ..work import jobs
from ..work.pool import MEDIUM, QUICK
from . import messages, views
from .stage import Stage

_FIELDS: dict[Any, str] = {"smallest": "Smallest that works", None: "Bytes: GF(256)"}
_FIELDS |= {order: f"GF({order})" for order in (2, 3, 4, 5, 7, 8, 11, 13, 16, 257)}
_VIEWS = ("Clients", "Messages", "Matrix", "Storage")
_SECONDS_A_STEP, _LONGEST_PLAY = 1.8, 20


class BroadcastPanel:
    """Asks the workers for the code and its decoded bytes, and remembers the step reached."""

    def __init__(self, board: Board) -> None:
        self._board, self._names, state = board, board.workspace.names, st.session_state
        shown = board.workspace.settings.shown
        self._scheme = shown if shown in SCHEMES else BEST
        self._stage: Stage | None = None
        self._walk, self._working = Walkthrough(()), False
        self._encoding, self._settled = False, True
        self._view = "Clients" if is_presenting() else state.get("code-view", "Clients")
        if 0 < len(self._names) <= MOST_CLIENTS:
            self._find_code(state.get("code-field", "smallest"))
        if (code := self._walk.code) is None:
            return
        self._id, lines = code.fingerprint.hex(), self._walk.lines
        if self._next_step_in() == 0 and self._view == "Clients":
            self._move(state[f"step-{self._id}"] + 1, play=True)
        self._sent: int = state.get(f"step-{self._id}", 0)
        lost = state.get(f"lost-{self._id}", ())
        contents = messages.messages_of(self._names)
        rows = tuple(sorted(row for number in lost for row in lines[number].rows))
        stages = [QUICK, MEDIUM, 30] if code.field_size == 2 else [MEDIUM, 30]
        encoded = jobs.request(
            "code-played", demonstrate, code, contents, rows, stages=stages, patience=0.6
        )
        self._encoding = not encoded.finished
        if encoded.result:
            self._stage = Stage(self._walk, encoded.result, self._names, contents, self._sent, lost)

    def _find_code(self, field: Any) -> None:
        """The very code that Explore writes out, unless another field or fewer packets are due."""
        settings = self._board.workspace.settings
        if field == "smallest":
            rates = RatesPanel(self._board)
            pieces = rates.verdict.pieces if rates.verdict and self._scheme == BEST else ()
            settled = rates.verdict is not None and rates.verdict.value is not None
            if self._scheme in rates.rates:
                settled = rates.rates[self._scheme].value is not None
                pieces = (piece_of(rates.rates[self._scheme], len(self._names)),)
            self._working = rates.working
            if pieces:
                self._walk, self._working = walkthrough(rates, "code-walk", pieces)
            if self._walk.code or self._working:
                self._settled = settled
                return
        limit = max(1, min(MOST_PACKETS, 600 // len(self._names)))
        choice = self._scheme, settings.integral and self._scheme in HEADLINE, field, limit
        stages = jobs.staged(settings.time_limit, MEDIUM)
        built = jobs.request("code", build, self._board.workspace.instance, *choice, stages=stages)
        self._walk, self._working = Walkthrough((), built.result), not built.finished

    def paint(self) -> Paint | None:
        return outcome_paint(self._stage.decoded, self._stage.failing) if self._stage else None

    def server(self) -> None:
        if self._stage:
            st.html(self._stage.shelf())

    def choices(self) -> None:
        """The scheme, which Explore shares, the field, and the transmissions to lose."""
        if is_presenting():
            return
        titles = {BEST: "The best code found"} | {name: row.title for name, row in SCHEMES.items()}

        def follow(chosen: str) -> None:
            self._board.change_settings(shown="upper" if chosen == BEST else chosen)

        with controls.row(wrap=False):
            control = controls.acting("scheme", self._scheme, follow)
            controls.choice("Scheme", titles, self._scheme, **control)
            controls.choice("Field", _FIELDS, key="code-field", persist_state="session")

        def hear_them_all(shown: list[int]) -> None:
            if st.session_state[f"lost-{self._id}"] != shown:
                self._move(len(self._walk.lines))

        if self._walk.code:
            lost = st.session_state.get(f"lost-{self._id}", [])
            st.multiselect(
                "Drop transmissions", range(len(self._walk.lines)), format_func=Writer.transmission,
                key=f"lost-{self._id}", placeholder="Drop a transmission, and see who fails",
                label_visibility="collapsed", on_change=hear_them_all, args=[lost],
            )  # fmt: skip

    def show(self) -> None:
        """The rate, and under it the demonstration or one of the closer looks."""
        jobs.show_errors("code")
        code = self._walk.code
        if not 0 < len(self._names) <= MOST_CLIENTS:
            small = "Choose an example. For a larger graph, use indexcoding code."
            text.lead(
                f"This page acts out broadcasts for 1 to {MOST_CLIENTS} clients.", small=small
            )
            return
        if code is None or self._stage is None:
            if self._encoding or self._working:
                text.working("Encoding the messages…" if code else "Building the code…")
            else:
                text.lead("No code to show.", small="Choose another scheme or field.")
            return
        self._lead()
        with controls.row("stepper"):
            if self._view == "Clients":
                self._transport(self._stage)
            if not is_presenting():
                controls.tabs("Look at", _VIEWS, "code-view")
        if self._view == "Clients":
            st.html(self._stage.markup())
        elif self._view == "Messages":
            messages.editor(self._names)
            views.sizes(self._stage.played)
        elif self._view == "Matrix":
            views.matrix(self._stage)
        else:
            views.storage(code, self._names)

    def _move(self, to: int, play: bool = False) -> None:
        total = len(self._walk.lines)
        due = time.monotonic() + min(_SECONDS_A_STEP, _LONGEST_PLAY / total)
        st.session_state[f"step-{self._id}"] = to
        st.session_state["playing"] = {self._id: due} if play and to < total else {}

    def _next_step_in(self) -> float | None:
        """Seconds, while it plays."""
        due = st.session_state.get("playing", {}).get(self._id)
        return None if due is None else max(0, due - time.monotonic())

    def _transport(self, stage: Stage) -> None:
        total, sent = len(self._walk.lines), self._sent
        if (pause := self._next_step_in()) is not None:
            st.button("Pause", on_click=self._move, args=[sent], icon=":material/pause:")
            jobs.run_again_in(pause)
        else:
            again = sent == total
            label, to = ("Play again", 0) if again else ("Play", sent + 1)
            icon = ":material/play_arrow:"
            st.button(label, type="primary", icon=icon, on_click=self._move, args=[to, True])
        step_buttons(sent, total, self._move, leading=False)
        outcome = f"{len(stage.decoded)} of {len(self._names)} decoded"
        if stage.failing:
            outcome = f"Cannot decode: {text.listing(self._names, stage.failing, 6)}"
        worth = sum((line.size for line in self._walk.lines[:sent]), Fraction(0))
        so_far = f"{sent} sent" if worth == sent else f"{sent} sent, worth {short(worth)}"
        text.html('<p class="plain" role="status">{}. <b>{}</b></p>', so_far, outcome)

    def _lead(self) -> None:
        code = self._walk.code
        assert code is not None
        if all(map(self._walk.uncoded, self._walk.lines)):
            notes = ["Every message is sent as it is."]
        else:
            notes = ["A sum of messages looks like noise."]
            if code.field_size == 2:
                notes.append("⊕ is XOR: adding a message that you hold cancels it.")
            else:
                notes.append(f"Sums are in GF({code.field_size}). A client cancels what it holds.")
        if not all(line.is_whole for line in self._walk.lines):
            notes.append(
                f"Messages are cut into parts {'a and b' if code.packets == 2 else 'a, b, …'}."
            )
        if code.rate != code.scheme_rate:
            best = short(code.scheme_rate)
            notes.append(f"A rate of {best} is known, but needs more parts or another field.")
        if not (code.settled and self._settled):
            notes.append("A better code may exist.")
        title = SCHEMES[self._scheme].title if self._scheme in SCHEMES else "the best code found"
        served = f" {'serves' if code.rate == 1 else 'serve'} {count(len(self._names), 'client')}."
        text.lead(count(code.rate, "broadcast"), f"{served} Scheme: {title}.", " ".join(notes))
