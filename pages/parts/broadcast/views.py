"""Closer looks at a code: the matrix, the bytes, and the storage code."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
import streamlit as st

from indexcoding_core.base.number_text import count
from indexcoding_core.codes.code import Code
from indexcoding_core.codes.demonstration import Demonstration, repair
from indexcoding_core.codes.equations import Writer
from indexcoding_core.formats.exports.codes import CODE_WRITERS

from .. import controls, text
from ..downloads import download
from ..results import charts
from ..work import jobs
from ..work.pool import MEDIUM
from .stage import Stage

_MOST_CELLS, _MOST_LABELLED = 5000, 40
_SAVED_AS = {"JSON": "json", "LaTeX": "tex", "Python": "py"}


def matrix(stage: Stage) -> None:
    """The coefficients, with a row for each transmission and a column for each packet."""
    text.plain("Each row is a transmission and each column a message, or a part of one.")
    if (entries := np.count_nonzero(stage.code.coefficients)) > _MOST_CELLS:
        text.plain(f"With {entries:,} entries it is too large to draw. Download it instead.")
    else:
        _heat_map(stage)
    named = replace(stage.code, instance=stage.code.instance.relabelled(stage.names))
    with controls.row():
        for form, suffix in _SAVED_AS.items():
            write = partial(CODE_WRITERS[form.lower()], named)
            download(f"Code as {form}", f"index-code.{suffix}", write)


def _heat_map(stage: Stage) -> None:
    import altair as alt

    values = stage.code.coefficients
    down = list(map(stage.walk.row_name, range(values.shape[0])))
    across = list(map(stage.writer.packet, range(values.shape[1])))
    cells = [
        {"sent": down[row], "packet": across[column], "value": int(values[row, column])}
        for row, column in np.argwhere(values)
    ]
    labelled = len(across) <= _MOST_LABELLED
    axis = partial(alt.Axis, title=None, labels=labelled, labelFlush=False, labelOverlap=False)
    scale = partial(alt.Scale, paddingInner=0, paddingOuter=0)
    angle = 0 if len(across) < 16 else -90
    base = alt.Chart(alt.InlineData(cells), height=min(400, 40 * len(down) + 50)).encode(
        alt.X("packet:N", scale=scale(domain=across), axis=axis(labelAngle=angle)),
        alt.Y("sent:N", scale=scale(domain=down), axis=axis()),
    )
    shade = alt.Scale(domain=[1, max(2, stage.code.field_size - 1)], range=["#9cc9f5", "#f0b429"])
    squares = base.mark_rect(stroke="#8888", strokeWidth=int(labelled))
    layers = [squares.encode(alt.Color("value:Q", scale=shade, legend=None))]
    if labelled:
        layers.append(base.mark_text(color="#000").encode(text="value:Q"))
    st.altair_chart(alt.layer(*layers).configure(**charts.readable()))


def sizes(played: Demonstration) -> None:
    """Coded against uncoded bytes, with the overhead stated apart."""
    found = played.sizes
    uncoded, coded = Fraction(found.uncoded), Fraction(found.coded)
    bars = (
        ("Bytes, uncoded", uncoded, uncoded, charts.MUTED),
        ("Bytes, coded", coded, coded, charts.ACCENT),
    )
    charts.bars(bars, max(Fraction(1), uncoded, coded))
    text.plain(
        "The coded size is the rate times the longest message, so coding pays when messages have "
        "similar lengths. Apart from it come "
        f"{count(found.padding, 'byte')} of padding and {found.header:,} of lengths and checksums."
    )


def storage(code: Code, names: Sequence[str]) -> None:
    """The code's null space as storage, and the repair of a client that the user fails."""
    text.plain(
        "Let the clients store symbols for which every transmission would be 0. Each has room for "
        f"one message, and together they can keep n − rate = {len(names) - code.rate} messages' "
        "worth of data. One that fails is repaired from the clients whose messages it holds."
    )
    failed = names.index(st.selectbox("Fail a client's storage", names, width=300))
    found = jobs.request("repair", repair, code, failed, stages=[MEDIUM], patience=0.6).result
    jobs.show_errors("repair")
    if found is None:
        text.working("Repairing…")
        return
    writer = Writer(code, names)
    way, stored = found.recipe, [symbol for share in found.shares for symbol in share]
    rows = (
        (
            f"{writer.packet(failed * code.packets + p)} = {found.shares[failed][p]}",
            writer.total(way.known[p], map(writer.packet, way.columns.tolist())),
            writer.total(way.known[p], (str(stored[c]) for c in way.columns))
            + f" = {found.rebuilt[p]}",
        )
        for p in range(code.packets)
    )
    text.table(["Lost", "Repaired as", f"With sample data, in GF({code.field_size})"], rows)
