"""The gap hunter: its settings, and the widest gaps found so far."""

from collections.abc import Sequence
from dataclasses import asdict, fields
from functools import partial
from typing import Any

import streamlit as st

from indexcoding_core.base.number_text import decimal, short
from indexcoding_core.drawing.pictures import picture_of
from indexcoding_core.experiments.hunting import (
    HUNTING_GROUNDS,
    MOST_CLIENTS,
    QUANTITIES,
    Find,
    Hunt,
    continue_hunt,
)
from indexcoding_core.formats.exports.graphs import as_csv
from indexcoding_core.formats.readers.notation import write_notation

from .. import figure, text
from ..presenter import is_presenting
from ..saving import download
from . import runs

_READY_MADE = {
    "Where does combining win most?": Hunt("either", "combined", "random", 7, 1200),
    "Can an outerplanar graph beat FCC/α = 5/4?": Hunt("fcc", "alpha", "outerplanar", 10, 2000),
}


def settings() -> None:
    runs.ready_made("hunt", _READY_MADE, _fill_in)
    if is_presenting():
        return
    kept: dict[str, Any] = {"persist_state": "session"}
    st.selectbox("Or make this large", QUANTITIES, 0, QUANTITIES.__getitem__, "hunt-larger", **kept)
    st.selectbox("against this", QUANTITIES, 4, QUANTITIES.__getitem__, "hunt-smaller", **kept)
    st.selectbox("within", HUNTING_GROUNDS, 0, HUNTING_GROUNDS.__getitem__, "hunt-family", **kept)
    clients, steps, seed = st.columns(3)
    clients.number_input("Clients", 3, MOST_CLIENTS, 7, key="hunt-clients", **kept)
    steps.number_input("Steps", 10, 100_000, 2000, 500, key="hunt-steps", **kept)
    seed.number_input("Seed", 0, key="hunt-seed", **kept)
    st.button("Start the hunt", type="primary", on_click=_start)


def _fill_in(hunt: Hunt) -> None:
    st.session_state.update({f"hunt-{name}": value for name, value in asdict(hunt).items()})


def _start() -> None:
    runs.start("hunt", Hunt(*(st.session_state[f"hunt-{field.name}"] for field in fields(Hunt))))


def results() -> None:
    """The widest gap so far with its graph, and the records that led to it."""
    run = runs.advance("hunt", continue_hunt)
    hunt: Hunt = run.task
    with st.container(horizontal=True, vertical_alignment="center"):
        runs.status(run, run.result.steps if run.result else 0, hunt.steps, "steps")
    if not (run.result and run.result.records):
        return
    records: Sequence[Find] = run.result.records
    best, larger, smaller = records[-1], QUANTITIES[hunt.larger], QUANTITIES[hunt.smaller]
    text.lead(
        f"The largest ratio found is {short(best.ratio)}",
        f" (about {decimal(best.ratio)})." if best.ratio.denominator > 1 else ".",
        f"{larger}: {short(best.larger)}. {smaller}: {short(best.smaller)}. The search "
        "changes one link at a time, and may miss a larger ratio.",
    )
    picture, history = st.columns([3, 2])
    with picture:
        figure.show(figure.inline(picture_of(best.workspace, None)), "hunt")
    with history:
        text.table(
            ["Step", "Ratio"],
            ((f"{find.step:,}", short(find.ratio)) for find in records[::-1]),
            {0},
            16,
        )
        caption = (
            f"From the gap hunter. {larger}: {short(best.larger)}. {smaller}: "
            f"{short(best.smaller)}."
        )
        st.button(
            "Open in Explore",
            type="primary",
            on_click=runs.open_in_explore,
            args=[best.workspace, caption],
        )
        download("Download as CSV", "hunt.csv", partial(_as_csv, records))


def _as_csv(records: Sequence[Find]) -> str:
    rows = (
        [
            find.step,
            float(find.ratio),
            *find.ratio.as_integer_ratio(),
            write_notation(find.workspace.named_instance),
        ]
        for find in records
    )
    return as_csv([["step", "ratio", "numerator", "denominator", "graph"], *rows])
