"""Sweeps: their settings, and a chart that fills in as results arrive."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import cycle

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.experiments import sweeps
from indexcoding_core.experiments.sweeps import Record, Sweep
from indexcoding_core.families.generate import FAMILIES

from .. import controls, text
from ..downloads import download
from ..frame.presenter import is_presenting
from ..graph.generator import OPTIONS
from . import runs, sweep_words
from .chart import sweep_chart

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
_USUAL_VALUES = {
    "clients": "6:14:2",
    "degree": "1:6:1",
    "colors": "2:6:1",
    "precision": "0.4:1.6:0.3",
    "one_way": "0:1:0.25",
}


def settings() -> None:
    """The ready-made sweeps, and the form for one's own."""
    form = runs.ready_made("sweep", _READY_MADE)
    if is_presenting():
        return
    preset: Sweep = form.preset
    families = {name: row.title for name, row in FAMILIES.items() if "degree" in row.options}
    first, second = st.columns([2, 3], gap="xsmall")
    with first:
        family = controls.choice("Family", families, preset.family, **form.input("family"))
    options = {**FAMILIES[family].options, "one_way": 0.0}
    titles = {name: OPTIONS[name][0] for name in _USUAL_VALUES if name in options}
    with second:
        parameter = controls.choice("Vary", titles, preset.parameter, **form.input(f"of-{family}"))
    values = _USUAL_VALUES[parameter]
    if parameter == preset.parameter:
        values = ", ".join(f"{value:g}" for value in preset.values)
    first.text_input("Values, or from:to:step", values, **form.input(f"values-{parameter}"))
    second.number_input("Seeds for each value", 1, 200, preset.seeds, **form.input("seeds"))
    fixed = [name for name in OPTIONS if name in options and name != parameter]
    for name, column in zip(fixed, cycle((first, second))):
        label, least, most, step = OPTIONS[name]
        usual = type(step)(preset.options.get(name, options[name]) or 0)
        column.number_input(label, least, most, usual, step, **form.input(name))
    form.submit_button("Run the sweep", partial(_read, form, family, parameter, fixed))


def _read(form: runs.Form, family: str, parameter: str, fixed: Sequence[str]) -> Sweep:
    values = sweeps.parse_values(form.value(f"values-{parameter}"))
    options = {name: form.value(name) for name in fixed}
    sweep = Sweep(family, parameter, values, form.value("seeds"), options)
    sweep.check()
    if len(sweep.values) * sweep.seeds > _MOST_GRAPHS:
        raise InputError(f"The page takes {_MOST_GRAPHS} graphs. For more, use indexcoding sweep.")
    return sweep


def results() -> None:
    """What the finished graphs show, in a sentence and a chart."""
    run = runs.advance("sweep", sweeps.continue_sweep)
    sweep: Sweep = run.task
    records: Sequence[Record] = run.result.records if run.result else ()
    axis = OPTIONS[sweep.parameter][0]
    if records:
        spreads = sweeps.spreads(records)
        finding = sweep_words.finding(spreads, axis, run.result.settled)
        text.lead(f"{FAMILIES[sweep.family].title}. ", finding, sweep_words.key(spreads))
        # Experiments.css fits this height to the window.
        with st.container(key="chart-frame", height=480, border=False):
            st.vega_lite_chart(
                sweep_chart(spreads, axis),
                key="sweep-chart",
                on_select=partial(_open, sweep, records),
                selection_mode="graph",
                width="stretch",
                height="stretch",
            )
    else:
        runs.awaiting(run, "Generating graphs and solving them…")
    with controls.row():
        runs.status(run, len(records), len(sweep.points()), "graph")
        if records and not is_presenting():
            download("Download as CSV", "sweep.csv", partial(sweeps.sweep_as_csv, records))


def _open(sweep: Sweep, records: Sequence[Record]) -> None:
    def gap(record: Record) -> tuple[Fraction, int]:
        found = sweeps.brackets_of(record)
        return found["fcc"][1] - found["combined"][1], record["seed"]

    for chosen in st.session_state["sweep-chart"]["selection"].get("graph", [])[:1]:
        record = max((r for r in records if f"{r['value']:g}" == chosen["at"]), key=gap)
        value, seed = record["value"], record["seed"]
        title, axis = FAMILIES[sweep.family].title, OPTIONS[sweep.parameter][0]
        drawing = Workspace.generated(sweep.graph(value, seed))
        runs.open_in_explore(drawing, f"{title}. {axis}: {value:g}; seed {seed}.")
