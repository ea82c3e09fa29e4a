"""Closer looks at a code: one client's decoding, the matrix, the bytes, and the storage code."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import altair as alt
import numpy as np
import streamlit as st

from indexcoding_core.base.number_text import count
from indexcoding_core.codes.code import Code
from indexcoding_core.codes.demonstration import Demonstration, Reception, repair
from indexcoding_core.codes.equations import Writer
from indexcoding_core.formats.exports.codes import CODE_WRITERS

from .. import cards, jobs, text
from ..pool import MEDIUM
from ..saving import download

_MOST_CELLS, _MOST_LABELLED = 5000, 40


def one_client(
    code: Code, names: Sequence[str], writer: Writer, receptions: Sequence[Reception]
) -> None:
    """Each packet of a chosen client, as a sum of what it hears and what it holds."""
    client = st.selectbox(
        "Look over the shoulder of", range(len(receptions)), format_func=names.__getitem__
    )
    if client is None:
        return
    held, way = sorted(code.instance.holds[client]), receptions[client].recipe
    text.plain(f"It holds the messages of: {text.listing(names, held) or 'nobody'}.")
    if way is None:
        text.plain("Without the dropped transmissions, no mixture leaves its own message alone.")
        return
    rows = (
        (
            writer.packet(client * code.packets + packet),
            writer.total(way.heard[packet], map(writer.transmission, way.rows.tolist())),
            writer.total(way.known[packet], map(writer.packet, way.columns.tolist())),
        )
        for packet in range(code.packets)
    )
    text.table(
        ["It recovers", "= what it hears", f"{writer.plus.strip()} what it holds, to cancel"], rows
    )


def heat_map(code: Code, writer: Writer) -> None:
    """The coefficients, with a row for each transmission and a column for each packet."""
    st.subheader("The matrix", anchor=False)
    matrix = code.coefficients
    rows, columns = np.nonzero(matrix)
    if len(rows) > _MOST_CELLS:
        text.plain(f"With {len(rows):,} entries it is too large to draw. Download it instead.")
        return
    across = list(map(writer.packet, range(matrix.shape[1])))
    down = list(map(writer.transmission, range(len(matrix))))
    cells = [
        {"sent": down[r], "packet": across[c], "value": int(matrix[r, c])}
        for r, c in zip(rows.tolist(), columns.tolist(), strict=True)
    ]
    labelled = len(across) <= _MOST_LABELLED
    axis = partial(alt.Axis, labels=labelled, labelFlush=False, labelOverlap=False)
    base = alt.Chart(alt.InlineData(cells)).encode(
        x=alt.X(
            "packet:N",
            scale=alt.Scale(domain=across, paddingInner=0, paddingOuter=0),
            title=None,
            axis=axis(labelAngle=0 if len(across) < 16 else -90),
        ),
        y=alt.Y(
            "sent:N",
            scale=alt.Scale(domain=down, paddingInner=0, paddingOuter=0),
            title=None,
            axis=axis(),
        ),
    )
    shade = alt.Scale(domain=[1, max(2, code.field_size - 1)], range=["#9cc9f5", "#f0b429"])
    layers = [
        base.mark_rect(stroke="#8888", strokeWidth=int(labelled)).encode(
            color=alt.Color("value:Q", scale=shade, legend=None)
        )
    ]
    layers += [
        base.mark_text(fontSize=cards.TYPE_SIZE, color="#000").encode(text="value:Q")
    ] * labelled
    chart = alt.layer(*layers).properties(height=min(480, 30 * len(down) + 50))
    st.altair_chart(cards.readable(chart, cards.ink()))


def sizes(played: Demonstration | None) -> None:
    """Coded against uncoded bytes, with the overhead stated apart."""
    st.subheader("Bytes sent", anchor=False)
    if played is None:
        return
    found = played.sizes
    bars = (
        ("Everything, uncoded", found.uncoded, cards.MUTED),
        ("Coded", found.coded, cards.ACCENT),
    )
    cards.bar_chart(
        [(n, Fraction(b), Fraction(b), color) for n, b, color in bars],
        "Bytes",
        Fraction(found.coded),
    )
    text.plain(
        "The coded size is the rate times the longest message. Apart from it come "
        f"{count(found.padding, 'byte')} of padding and {found.header:,} of lengths and checksums."
    )


def downloads(code: Code, names: Sequence[str]) -> None:
    named = replace(code, instance=code.instance.relabelled(names))
    with st.container(horizontal=True, gap="xsmall"):
        for label, form, suffix in (
            ("JSON", "json", "json"),
            ("LaTeX", "latex", "tex"),
            ("Python", "python", "py"),
        ):
            download(f"Code as {label}", f"index-code.{suffix}", partial(CODE_WRITERS[form], named))


def storage(code: Code, names: Sequence[str], writer: Writer) -> None:
    """The code's null space as storage, and the repair of a client that the user fails."""
    st.subheader("The same code, for storage", anchor=False)
    text.plain(
        "Let the clients store symbols for which every transmission would be 0. Together they hold "
        f"n − rate = {len(names) - code.rate} of one client's capacity, and any one that fails is "
        "repaired from the clients whose messages it holds."
    )
    failed = st.selectbox(
        "Fail a client's storage",
        range(len(names)),
        None,
        names.__getitem__,
        placeholder="Choose a client",
        width=300,
    )
    if failed is None:
        return
    found = jobs.request("repair", repair, code, failed, stages=[MEDIUM], patience=0.6).result
    jobs.show_errors("repair")
    if found is None:
        return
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
