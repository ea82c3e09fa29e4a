"""Sweeps: their settings, and a chart that fills in as results arrive."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.experiments import sweeps
from indexcoding_core.experiments.sweeps import Record, Spread, Sweep
from indexcoding_core.families.generate import FAMILIES

from .. import generator, text
from ..presenter import is_presenting
from ..saving import download
from . import runs
from .chart import mean_text, sweep_chart

_MOST_GRAPHS = 600
_READY_MADE = {
    "One-way links part the schemes": Sweep(
        "unit-disk", "one_way", (0, 0.6, 0.8, 1), 5,
        {"clients": 12, "degree": 10, "spacing": 0.0},
    ),
    "More side information, fewer broadcasts": Sweep(
        "random", "degree", (2, 4, 6, 8), 5, {"clients": 10}
    ),
    "Planar graphs against their guarantee": Sweep(
        "planar", "clients", (6, 12, 18, 24), 5, {"degree": 5}
    ),
}  # fmt: skip
_PARAMETERS = {
    "clients": ("Clients", "6:14:2"),
    "degree": ("Density: links per client", "1:6:1"),
    "colors": ("Colours, k", "2:6:1"),
    "precision": ("Least distance, λ", "0.4:1.6:0.3"),
    "one_way": ("One-way share", "0:1:0.25"),
}


def settings() -> None:
    """The ready-made sweeps, and the form for one's own."""
    runs.ready_made("sweep", _READY_MADE, _fill_in)
    if is_presenting():
        return
    kept: dict[str, Any] = {"persist_state": "session"}
    families = [name for name, family in FAMILIES.items() if "degree" in family.options]
    first, second = st.columns(2)
    name = first.selectbox(
        "Family", families, 0, lambda n: FAMILIES[n].title, "sweep-family", **kept
    )
    varying = [p for p in _PARAMETERS if p in (*FAMILIES[name].options, "one_way")]
    parameter = second.selectbox(
        "Vary", varying, 0, lambda p: _PARAMETERS[p][0], f"vary-{name}", **kept
    )
    first.text_input(
        "Values, or from:to:step", _PARAMETERS[parameter][1], key=f"values-{parameter}", **kept
    )
    second.number_input("Seeds for each value", 1, 200, 10, key="sweep-seeds", **kept)
    generator.option_inputs(FAMILIES[name], "sweep", without=parameter)
    st.button(
        "Run the sweep", icon=":material/play_arrow:", on_click=_start, args=[name, parameter]
    )
    if problem := st.session_state.pop("sweep-problem", ""):
        text.error(problem)


def _fill_in(sweep: Sweep) -> None:
    state = st.session_state
    state["sweep-family"], state[f"vary-{sweep.family}"] = sweep.family, sweep.parameter
    state[f"values-{sweep.parameter}"] = ", ".join(f"{value:g}" for value in sweep.values)
    state["sweep-seeds"] = sweep.seeds
    generator.fill_in(FAMILIES[sweep.family], "sweep", sweep.options)


def _start(family: str, parameter: str) -> None:
    state, options = st.session_state, generator.chosen_options(FAMILIES[family], "sweep")
    del options[parameter]
    try:
        sweep = Sweep(
            family,
            parameter,
            sweeps.parse_values(state[f"values-{parameter}"]),
            state["sweep-seeds"],
            options,
        )
        sweep.check()
        if len(sweep.values) * sweep.seeds > _MOST_GRAPHS:
            raise InputError(
                f"The page takes {_MOST_GRAPHS} graphs. For more, use indexcoding sweep."
            )
    except InputError as error:
        state["sweep-problem"] = str(error)
        return
    runs.start("sweep", sweep)


def results() -> None:
    """What the finished graphs show, in a sentence and a chart."""
    run = runs.advance("sweep", sweeps.continue_sweep)
    sweep: Sweep = run.task
    records: Sequence[Record] = run.result.records if run.result else ()
    axis = _PARAMETERS[sweep.parameter][0]
    if records:
        spreads = sweeps.spreads(records)
        small = (
            "A bar rises from the lower bound to a scheme's mean rate: the shorter, the better. "
            "Click its mark to open the graph on which the schemes differ most."
        )
        if any(spread.mean[0] != spread.mean[1] for spread in spreads):
            small += " A range is a mean over searches that ran out of time."
        text.lead(f"{FAMILIES[sweep.family].title}. ", _finding(spreads, axis), small)
        st.vega_lite_chart(
            sweep_chart(spreads, axis, 500 if is_presenting() else 480),
            key="sweep-chart",
            on_select=partial(_open, sweep, records),
            selection_mode="graph",
            width="stretch",
        )
    else:
        text.working("Generating graphs and solving them…")
    with st.container(horizontal=True, vertical_alignment="center"):
        runs.status(run, len(records), len(sweep.points()), "graphs")
        if records and not is_presenting():
            download("Download as CSV", "sweep.csv", partial(sweeps.sweep_as_csv, records))


def _finding(spreads: Sequence[Spread], axis: str) -> str:
    means = {(spread.value, spread.quantity): spread.mean for spread in spreads}
    # The least that is proven: from the lower end of one to the upper end of the other.
    savings = {v: means[v, "fcc"][0] - means[v, "combined"][1] for v, _ in means}
    value = max(savings, key=savings.__getitem__)
    if savings[value] <= 0:
        settled = all(low == high for low, high in means.values())
        return "The four schemes agree on every graph." if settled else "No difference is proven."
    fcc, combined = (mean_text(*means[value, name]) for name in ("fcc", "combined"))
    where = f"{axis.partition(':')[0].partition(',')[0].lower()} = {value:g}"
    return f"With {where}, cliques need {fcc} broadcasts, and combined {combined}."


def _open(sweep: Sweep, records: Sequence[Record]) -> None:
    def gap(record: Record) -> tuple[Fraction, int]:
        found = sweeps.brackets_of(record)
        return found["fcc"][1] - found["combined"][1], record["seed"]

    for chosen in st.session_state["sweep-chart"]["selection"].get("graph", [])[:1]:
        record = max((r for r in records if f"{r['value']:g}" == chosen["at"]), key=gap)
        value, seed = record["value"], record["seed"]
        title, axis = FAMILIES[sweep.family].title, _PARAMETERS[sweep.parameter][0]
        drawing = Workspace.generated(sweep.graph(value, seed))
        runs.open_in_explore(drawing, f"{title}. {axis}: {value:g}; seed {seed}.")
