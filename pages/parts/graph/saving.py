"""The Save menu: the workspace, the graph, the picture and the results."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.lp_table import LpTable
from indexcoding_core.drawing.paint import Paint
from indexcoding_core.drawing.pictures import Picture, picture_of
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.formats.exports import results_file
from indexcoding_core.formats.exports.graphs import WRITERS
from indexcoding_core.formats.exports.linear_programs import lp_file, lp_table_as_latex
from indexcoding_core.formats.exports.pictures import svg_of, tikz_of
from indexcoding_core.formats.exports.web_page import web_page
from indexcoding_core.formats.stored.certificate_file import write_certificate
from indexcoding_core.formats.stored.workspace_file import write_workspace
from indexcoding_core.instance import Instance
from indexcoding_core.results import Rate, Verdict
from indexcoding_core.verdicts.survey import Survey

from .. import controls, text
from ..downloads import download
from ..frame import address
from ..frame.state import Board
from . import canvas


@dataclass(frozen=True)
class Results:
    """What a page has worked out, and can be saved."""

    rates: tuple[Survey, Verdict] | None = None
    chosen: Rate | None = None
    picture: Callable[[], Picture] | None = None  # in place of the canvas's


def menu(board: Board, paint: Paint | None, results: Results) -> None:
    """Downloads of the graph, of the picture with `paint`, and of the `results`."""
    workspace = board.workspace
    drawn = results.picture or partial(picture_of, workspace, paint)
    with st.container(width=520):
        with controls.row():
            if canvas.can_draw(workspace):
                download("Picture (PNG)", "picture.png", lambda: svg_of(drawn()))
            if results.rates:
                as_csv = partial(results_file.results_as_csv, *results.rates)
                download("Rates (CSV)", "rates.csv", as_csv)
            _workspace_file(board, "Workspace", "workspace.json")
        words = "The workspace file holds this graph and My graphs, to open later."
        if address.holds_everything():
            words += " The link in the address bar holds the same."
        text.plain(words)
        with st.expander("Other formats: SVG, LaTeX, the LP file, a certificate…"):
            if canvas.can_draw(workspace):
                with _row("Picture"):
                    download("SVG", "picture.svg", lambda: svg_of(drawn()))
                    download("TikZ", "picture.tex", lambda: tikz_of(drawn()))
                    download("Web page", "picture.html", partial(web_page, workspace, paint))
            with _row("Graph"):
                for writer in (WRITERS[name] for name in WRITERS if name != "workspace"):
                    download(writer.title, writer.file_name, partial(writer.write, workspace))
            if results.rates:
                with _row("Results"):
                    _results(workspace, *results.rates)
            if rate := results.chosen:
                with _row(f"The LP of {SCHEMES[rate.scheme].title.lower()}"):
                    _program(workspace.named_instance, rate)


def too_large_for_a_link(board: Board) -> None:
    if not address.holds_everything():
        what = "This graph is" if not board.lecture.graphs else "My graphs has grown"
        with controls.row(wrap=False):
            text.plain(f"{what} too large for a link, so a reload would lose it.")
            _workspace_file(board, "Save the workspace", "large-workspace.json")


def _workspace_file(board: Board, label: str, file_name: str) -> None:
    download(label, file_name, lambda: write_workspace(board.workspace, True, board.lecture) + "\n")


def _row(title: str) -> DeltaGenerator:
    st.markdown(f"**{title}**")
    return controls.row()


def _results(workspace: Workspace, found: Survey, verdict: Verdict) -> None:
    instance, rates, limit = workspace.named_instance, found.rates, workspace.settings.time_limit
    record = partial(results_file.results_record, instance, found, verdict)
    download("JSON", "rates.json", lambda: json.dumps(record()))
    download("LaTeX", "rates.tex", partial(results_file.results_as_latex, found, verdict))
    download("Python", "rates.py", partial(results_file.results_as_python, instance, rates, limit))
    certificate = partial(write_certificate, instance, [*rates.values()], verdict)
    download("Certificate", "certificate.json", certificate)


def _program(instance: Instance, rate: Rate) -> None:
    if rate.scheme in HEADLINE:
        download("LP file", f"{rate.scheme}.lp", partial(lp_file, instance, rate))
    name = f"{rate.scheme}-table.tex"
    download("Table for LaTeX", name, lambda: lp_table_as_latex(LpTable(instance, rate)))
