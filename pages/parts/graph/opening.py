"""The Open menu: a file or pasted text, how it was read, and the overrides."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from indexcoding_core.base.limits import MOST_ARCS, MOST_CLIENTS
from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.lecture import MOST_KEPT
from indexcoding_core.formats.readers.opening import Offer, Opened, open_all, open_graph
from indexcoding_core.formats.readers.options import FORMATS, ReadOptions

from .. import controls, figure, popovers, text
from ..frame.state import Board
from ..work import jobs
from ..work.pool import MEDIUM

_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "mac_roman", "cp932", "gbk", "cp949")
_PAIRED = {True: "A client and its message", False: "Two clients"}
TITLE = "Open a graph"
_read = partial(jobs.request, stages=[MEDIUM], patience=120)


def dialog(board: Board) -> None:
    upload, paste = st.columns(2)
    file = upload.file_uploader(
        f"A file, of up to {MOST_CLIENTS:,} clients and {MOST_ARCS:,} arcs",
        help="Edge lists, matrices, points, xlsx, graph6, DIMACS, GraphML, GML, DOT and more",
    )
    pasted = paste.text_area("Or paste it, and click outside the box", disabled=file is not None)
    with st.expander("How to read it"):
        options = _options()
    data = file.getvalue() if file else pasted.encode(errors="replace")
    if file or data.strip():
        number = st.session_state.get("open-number", 1)
        with st.spinner("Reading…"):
            progress = _read("open", open_graph, data, options, number)
        if progress.error:
            text.error(f"{progress.error} The current graph is unchanged.")
        elif progress.result:
            _keep_all(board, data, options, progress.result)
            _offer(board, progress.result)


def _keep_all(board: Board, data: bytes, options: ReadOptions, opened: Opened) -> None:
    room = MOST_KEPT - len(board.lecture.graphs)
    if opened.graphs < 2 or not room:
        return
    which = f"all {opened.graphs}" if opened.graphs <= room else f"the first {room}"
    if st.button(f"Keep {which} in My graphs", type="primary"):
        read = _read("open-all", open_all, data, options, room)
        if read.result:
            board.change_lecture(board.lecture.extended(read.result))
            board.open_kept(len(board.lecture.graphs) - len(read.result))
            popovers.close_dialog()
        text.error(f"{read.error} Nothing was kept.")


def _options() -> ReadOptions:
    columns = [*st.columns(3), *st.columns(3)]

    def choice(place: int, label: str, titles: Mapping[Any, str]) -> Any:
        with columns[place]:
            return controls.choice(label, {None: "Work it out", **titles})

    kind = choice(0, "Format", FORMATS)
    header = choice(1, "A table's first row is", {True: "A header", False: "Data"})
    paired = choice(2, "Names such as R1 and x1 are", _PAIRED)
    encoding = choice(3, "Encoding", {name: name for name in _ENCODINGS})
    reach = columns[4].number_input(
        "Link range, for points",
        0.0,
        value=None,
        format="%g",
        help="In metres for latitudes and longitudes",
    )
    with st.container(horizontal=True):
        labels = ("Make links two-way", "Reverse the arrows", "Take the complement")
        two_way, reverse, complement = map(st.checkbox, labels)
    return ReadOptions(kind, reach, two_way, reverse, complement, header, encoding, paired)


def _offer(board: Board, opened: Opened) -> None:
    if opened.graphs > 1:
        st.number_input(
            f"Which of the file's {opened.graphs:,} graphs", 1, opened.graphs, key="open-number"
        )
    if opened.doubt:
        text.lead(
            "Which did you mean? ", opened.doubt.partition(" Choose the")[0].partition(" Say ")[0]
        )
    for number, column in enumerate(st.columns(len(opened.offers))):
        with column:
            _preview(board, opened.offers[number], number)
    st.caption("An arrow from a to b means that a holds message b. A line goes both ways.")


def _preview(board: Board, offer: Offer, number: int) -> None:
    with st.container(horizontal=not offer.title, vertical_alignment="center", border=True):
        if offer.picture:
            with st.container(width=420, key=f"preview-{number}"):
                figure.show(figure.inline(offer.picture), f"open-{number}")
        with st.container():
            names, arcs = offer.workspace.names, offer.workspace.arcs
            caption = f"Read as {offer.summary}."
            text.lead(f"{count(len(names), 'client')}, {count(len(arcs), 'arc')}", "", caption)
            if st.button(offer.title or "Open this graph", type="primary"):
                board.replace(offer.workspace, caption)
                if offer.has_settings:
                    board.workspace = offer.workspace
                popovers.close_dialog()
