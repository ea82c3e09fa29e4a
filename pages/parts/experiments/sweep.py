"""Sweeps: their settings, and a chart that fills in as results arrive."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import altair as alt
import streamlit as st

from indexcoding_core.base.number_text import span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.experiments import sweeps
from indexcoding_core.experiments.sweeps import GUARANTEE, LOWER_BOUND, Record, Sweep
from indexcoding_core.families.generate import FAMILIES

from .. import cards, generator, text
from ..saving import download
from . import runs

_MOST_GRAPHS = 600
_READY_MADE = {
    "One-way links part the schemes": Sweep(
        "unit-disk", "one_way", (0, 0.2, 0.4, 0.6, 0.8, 1), 12, {"clients": 12, "degree": 5}
    ),
    "More side information, fewer broadcasts": Sweep(
        "random", "degree", (1, 2, 4, 6, 8, 10), 10, {"clients": 12}
    ),
    "Planar graphs against their guarantee": Sweep(
        "planar", "clients", (6, 12, 18, 24, 30), 8, {"degree": 5}
    ),
}
_PARAMETERS = {
    "clients": ("Clients", "6:14:2"),
    "degree": ("Density: links per client", "1:6:1"),
    "colors": ("Colours, k", "2:6:1"),
    "precision": ("Least distance, λ", "0.4:1.6:0.3"),
    "one_way": ("Share of one-way links", "0:1:0.25"),
}
# A colour and a shape each, so that the lines can be told apart without their colours.
_SERIES = {
    "fcc": ("#E69F00", "circle"),
    "local": ("#56B4E9", "square"),
    "partial_clique": ("#009E73", "triangle-up"),
    "combined": ("#CC79A7", "diamond"),
    LOWER_BOUND: ("#8A94A3", "triangle-down"),
    GUARANTEE: ("#D55E00", "cross"),
}
_TITLES = {name: SCHEMES[name].title for name in HEADLINE}
_TITLES |= {LOWER_BOUND: "Lower bound (MAIS)", GUARANTEE: "Guarantee: FCC is at most"}


def settings() -> None:
    """The ready-made sweeps, and the form for one's own."""
    runs.ready_made("sweep", _READY_MADE)
    kept: dict[str, Any] = {"persist_state": "session"}
    families = [name for name, family in FAMILIES.items() if "degree" in family.options]
    first, second = st.columns(2)
    name = first.selectbox(
        "Or your own family", families, 0, lambda n: FAMILIES[n].title, "sweep-family", **kept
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
    st.button("Run the sweep", type="primary", on_click=_start, args=[name, parameter])
    if problem := st.session_state.pop("sweep-problem", ""):
        text.error(problem)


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
    """The progress, and a chart of the graphs finished so far."""
    run = runs.advance("sweep", sweeps.continue_sweep)
    if run is None:
        small = (
            "Run a ready-made sweep, or set up your own. Each point is one graph's exact "
            "rate, and a click opens it. A graph that runs out of time shows as a range."
        )
        text.lead("How do the rates move as a family changes?", small=small)
        return
    sweep: Sweep = run.task
    records: Sequence[Record] = run.result.records if run.result else ()
    runs.status(run, len(records), len(sweep.points()), "graphs")
    if not records:
        return
    small = "Lines are means over the seeds, and each mark is one graph: click it to open it."
    if any(low != high for record in records for low, high in sweeps.brackets_of(record).values()):
        small += " An upright bar is a bracket that was not settled, and its mean is not drawn."
    text.lead(FAMILIES[sweep.family].title, small=small)
    open_it = partial(_open, sweep)
    st.altair_chart(
        _chart(sweep, records), key="sweep-chart", on_select=open_it, selection_mode="graph"
    )
    download("Download as CSV", "sweep.csv", partial(sweeps.sweep_as_csv, records))


def _open(sweep: Sweep) -> None:
    for chosen in st.session_state["sweep-chart"]["selection"].get("graph", [])[:1]:
        value, seed = sweep.points()[chosen["graph"]]
        caption = (
            f"{FAMILIES[sweep.family].title}. {_PARAMETERS[sweep.parameter][0]}: {value:g}; "
            f"seed {seed}."
        )
        runs.open_in_explore(Workspace.generated(sweep.graph(value, seed)), caption)


def _chart(sweep: Sweep, records: Sequence[Record]) -> Any:
    values = sorted(sweep.values)
    gap = min((b - a for a, b in pairwise(values)), default=1)

    def across(value: float, name: str, seed: float) -> float:
        """Side by side, since equal rates would hide each other."""
        return value + gap * 0.11 * (
            list(_SERIES).index(name) - 2 + 0.7 * (seed / sweep.seeds - 0.5)
        )

    rows: list[dict[str, Any]] = [
        {
            "x": across(r["value"], name, r["seed"]),
            "y": float(low),
            "high": float(high),
            "name": _TITLES[name],
        }
        | {
            "kind": "exact" if low == high else "bracket",
            "graph": number,
            "seed": r["seed"],
            "rate": span(low, high),
        }
        for number, r in enumerate(records)
        for name, (low, high) in sweeps.brackets_of(r).items()
    ]
    rows += (
        {
            "x": s.value,
            "name": _TITLES[s.quantity],
            "kind": "mean",
        }
        | {"y": float(s.mean[0]) if s.mean[0] == s.mean[1] else None}
        for s in sweeps.spreads(records)
    )
    titles, (colors, shapes) = list(_TITLES.values()), zip(*_SERIES.values(), strict=True)
    legend = alt.Legend(
        title=None, orient="bottom", columns=3, symbolSize=150, symbolOpacity=1, labelLimit=300
    )
    limits = alt.Scale(domain=[values[0] - gap / 3, values[-1] + gap / 2], nice=False)
    base = alt.Chart().encode(
        x=alt.X(
            "x:Q",
            title=_PARAMETERS[sweep.parameter][0],
            scale=limits,
            axis=alt.Axis(values=values, format=".3~f"),
        ),
        y=alt.Y("y:Q", title="Broadcasts", scale=alt.Scale(zero=False)),
        color=alt.Color("name:N", scale=alt.Scale(domain=titles, range=colors), legend=legend),
    )
    marks = base.encode(tooltip=["name:N", "rate:N", "seed:Q"])
    shape = alt.Shape("name:N", scale=alt.Scale(domain=titles, range=shapes), legend=legend)
    chart = alt.layer(
        base.transform_filter("datum.kind == 'mean'").mark_line(strokeWidth=3),
        marks.transform_filter("datum.kind == 'bracket'")
        .mark_rule(strokeWidth=4, opacity=0.5, cursor="pointer")
        .encode(y2="high:Q"),
        marks.transform_filter("datum.kind == 'exact'")
        .mark_point(filled=True, size=70, opacity=0.55, cursor="pointer")
        .encode(shape=shape)
        .add_params(alt.selection_point("graph", fields=["graph"])),
        data=alt.InlineData(rows),
    )
    return cards.readable(chart.properties(height=490), cards.ink())
