"""The code of a board's graph, and its broadcast stepped through."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
import streamlit as st

from indexcoding_core.base.number_text import count, short
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.codes.building import BEST, build
from indexcoding_core.codes.demonstration import Reception, demonstrate
from indexcoding_core.codes.equations import Writer
from indexcoding_core.drawing.paint import BLUE, Key, Paint, outcome_paint

from .. import jobs, text
from ..pool import MEDIUM
from ..state import Board
from . import messages, views

_FIELDS: dict[Any, str] = {"smallest": "Smallest that works", None: "Bytes: GF(256)"}
_FIELDS |= {order: f"GF({order})" for order in (2, 3, 4, 5, 7, 8, 11, 13, 16, 257)}
_MOST_CLIENTS, _MOST_PACKETS, _ROWS_IN_VIEW = 300, 26, 10


class BroadcastPanel:
    """Asks the workers for the code and its decoded bytes, and remembers the step reached."""

    def __init__(self, board: Board) -> None:
        self._board, state, workspace = board, st.session_state, board.workspace
        self._code = self._played = None
        self._working = False
        settings = workspace.settings
        scheme = state.get("code-scheme", settings.shown if settings.shown in SCHEMES else BEST)
        self._scheme, integral = scheme, settings.integral and scheme in HEADLINE
        if not 0 < len(workspace.names) <= _MOST_CLIENTS:
            return
        limit = max(1, min(_MOST_PACKETS, 600 // len(workspace.names)))
        choice = workspace.instance, scheme, integral, state.get("code-field", "smallest"), limit
        built = jobs.request(
            "code", build, *choice, stages=jobs.staged(settings.time_limit, MEDIUM)
        )
        self._code, self._working = built.result, not built.finished
        if self._code is None:
            return
        # A new code starts with everything sent and nothing lost.
        self._id = self._code.fingerprint.hex()
        self._total = len(self._code.coefficients)
        self._step = state.get(f"step-{self._id}", self._total)
        self._lost = tuple(sorted(state.get(f"lost-{self._id}", ())))
        self._messages, self._writer = (
            messages.messages_of(workspace.names),
            Writer(self._code, workspace.names),
        )
        arguments = self._code, self._messages, self._lost
        played = jobs.request(
            "code-played", demonstrate, *arguments, stages=[MEDIUM, 30], patience=0.6
        )
        self._played = played.result

    def choices(self) -> None:
        titles = {BEST: "The best code found"} | {name: row.title for name, row in SCHEMES.items()}
        scheme, field = st.columns([3, 2])
        first = list(titles).index(self._scheme)
        scheme.selectbox(
            "Scheme", titles, first, titles.__getitem__, "code-scheme", persist_state="session"
        )
        field.selectbox(
            "Field", _FIELDS, 0, _FIELDS.__getitem__, "code-field", persist_state="session"
        )

    def _status(self, reception: Reception) -> str:
        if reception.ready_after is None:
            return "fails"
        return "decoded" if reception.ready_after <= self._step else "waiting"

    def paint(self) -> Paint | None:
        """Who has decoded, and whose messages the last transmission mixed."""
        if self._code is None or self._played is None:
            return None
        statuses = list(map(self._status, self._played.receptions))
        served, failing = (
            [v for v, own in enumerate(statuses) if own == s] for s in ("decoded", "fails")
        )
        paint, last = outcome_paint(served, failing), self._step - 1
        if last < 0 or last in self._lost:
            return paint
        mixed = np.flatnonzero(self._code.coefficients[last]) // self._code.packets
        legend = [Key(f"mixed into {Writer.transmission(last)}", BLUE), *paint.legend]
        return replace(paint, fills=dict.fromkeys(mixed.tolist(), BLUE), legend=legend)

    def stepper(self) -> None:
        """The controls that send one transmission at a time."""
        if self._code is None:
            return
        key = f"step-{self._id}"
        st.session_state[key] = self._step

        def move(to: int) -> None:
            st.session_state[key] = to

        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.button("Start over", on_click=move, args=[0])
            st.button(
                "Send next",
                type="primary",
                on_click=move,
                args=[self._step + 1],
                disabled=self._step == self._total,
            )
            st.slider("Transmissions sent", 0, self._total, key=key)

    def summary(self) -> None:
        """The rate, the latest transmissions, and how many clients are served."""
        code, played, clients = self._code, self._played, len(self._board.workspace.names)
        if not 0 < clients <= _MOST_CLIENTS:
            small = "For larger graphs, use the command indexcoding code."
            text.lead(
                f"This page acts out broadcasts for 1 to {_MOST_CLIENTS} clients.", small=small
            )
        elif code is None:
            text.lead("Building the code…" if self._working else "No code.")
        else:
            self._lead(clients)
            first = max(0, self._step - _ROWS_IN_VIEW)
            rows = (
                (
                    f"{self._writer.transmission(row)} = {self._writer.sent(row)}",
                    "lost"
                    if row in self._lost
                    else played.previews[row].hex(" ") + " …"
                    if played and row < self._step
                    else "",
                )
                for row in range(first, min(self._total, first + _ROWS_IN_VIEW))
            )
            text.table(
                [f"On the air: {count(self._total, 'transmission')}", "Its bytes"],
                rows,
                strong={self._step - 1 - first},
                height=27,
            )
            st.multiselect(
                "Drop transmissions", range(self._total), format_func=Writer.transmission,
                key=f"lost-{self._id}", placeholder="Drop a transmission, and see who fails",
                label_visibility="collapsed",
            )  # fmt: skip
            self._outcome()
        jobs.show_errors("code")

    def _lead(self, clients: int) -> None:
        code = self._code
        assert code is not None
        notes = []
        if code.packets > 1:
            letters = "a and b" if code.packets == 2 else "a, b, …"
            size = Fraction(1, code.packets)
            notes.append(
                f"Messages are cut into packets {letters}, so a transmission counts {size}."
            )
        notes.append(
            f"Sums are in GF({code.field_size})"
            + (": ⊕ is XOR." if code.field_size % 2 == 0 else ".")
        )
        if code.rate != code.scheme_rate:
            notes.append(
                f"The scheme's rate, {short(code.scheme_rate)}, needs more packets than fit here."
            )
        if not code.settled:
            notes.append(
                "A better code may exist" + ("; still searching." if self._working else ".")
            )
        verb = "serves" if code.rate == 1 else "serve"
        text.lead(
            count(code.rate, "broadcast"), f" {verb} {count(clients, 'client')}.", " ".join(notes)
        )

    def _outcome(self) -> None:
        if self._played is None:
            return
        statuses, names = (
            list(map(self._status, self._played.receptions)),
            self._board.workspace.names,
        )
        if failing := [v for v, status in enumerate(statuses) if status == "fails"]:
            text.lead("Cannot decode: ", text.listing(names, failing, 12))
        else:
            text.lead(
                f"{statuses.count('decoded')} of {len(names)}", " have decoded their message."
            )

    def details(self) -> None:
        """What lies below the first screen: decoders, the matrix, sizes and storage."""
        code, played, names = self._code, self._played, self._board.workspace.names
        if code is None:
            return
        st.subheader("What each client gets", anchor=False)
        everyone, one = st.columns([2, 3], gap="large")
        if played is not None:
            with everyone:
                rows = zip(names, self._messages, played.receptions, strict=False)
                text.table(
                    ["Client", "Wants", "Decodes"],
                    ((n, messages.shown(m), self._got(r)) for n, m, r in rows),
                )
            with one:
                views.one_client(code, names, self._writer, played.receptions)
        messages.editor(names)
        matrix, sizes = st.columns([3, 2], gap="large")
        with matrix:
            views.heat_map(code, self._writer)
        with sizes:
            views.sizes(played)
            views.downloads(code, names)
        views.storage(code, names, self._writer)

    def _got(self, reception: Reception) -> str:
        if self._status(reception) == "decoded" and reception.message is not None:
            return messages.shown(reception.message)
        return (
            "✗ cannot"
            if reception.ready_after is None
            else f"after {Writer.transmission(reception.ready_after - 1)}"
        )
