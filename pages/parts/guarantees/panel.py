"""The guarantees for a board's graph: its bars, the theorems, the ladder and the proofs."""

from fractions import Fraction

import streamlit as st

from indexcoding_core.base.number_text import bound, count, span
from indexcoding_core.drawing import theorem_paint
from indexcoding_core.drawing.paint import Paint, clients_paint
from indexcoding_core.results import Bracket
from indexcoding_core.theorems.choosing import most_telling
from indexcoding_core.theorems.report import MEASURED, Study, geometry_of, study, title_of
from indexcoding_core.theorems.statements import INDEX, STORAGE, Guarantee, disk_facts

from .. import controls, popovers, text
from ..frame.state import Board
from ..results import charts
from ..work import jobs
from . import words

_SIDES = {"Broadcasting": INDEX, "Storage": STORAGE}
_TERMS = {
    INDEX: "α only bounds Ind, the best code's rate, from below:",
    STORAGE: "FCP is what cliques store. VC, the fewest clients that touch every link, only bounds "
    "Cap, what the best code stores, from above:",
}
_MEASURED_FROM = {INDEX: ("fcc", "alpha"), STORAGE: ("vertex_cover", "fcp")}
_PICTURES = ("Unlinked clients", "Triangles", "Rounding", "Colours")


class GuaranteesPanel:
    """Asks a worker for the study of an undirected graph, and shows what has arrived."""

    def __init__(self, board: Board) -> None:
        self._board, workspace = board, board.workspace
        self._geometry = geometry_of(workspace.disks, workspace.positions)
        self._study: Study | None = None
        self._working = False
        if workspace.instance.undirected and workspace.names:
            stages = jobs.staged(workspace.settings.time_limit)
            progress = jobs.request(
                "study", study, workspace.instance, self._geometry, stages=stages
            )
            self._study, self._working = progress.result, not progress.finished

    def paint(self) -> Paint | None:
        """The chosen step of the proofs, on the graph."""
        if self._study is None:
            return None
        found = self._study.measures
        match st.session_state.get("picture", _PICTURES[0]):
            case "Triangles":
                return theorem_paint.packing_paint(found)
            case "Rounding":
                return theorem_paint.rounding_paint(found)
            case "Colours":
                return theorem_paint.colouring_paint(found.traits.colouring.classes)
        return clients_paint(found.independent.clients, words.unlinked(found))

    def pictures(self) -> None:
        """The choice of a step of the proofs, and a sentence on it."""
        if self._study is None or not self._study.measures.links:
            return
        with st.container(horizontal=True, horizontal_alignment="distribute", key="views"):
            picture = controls.tabs("The proofs as pictures", _PICTURES, "picture")
            controls.tabs("Side", _SIDES, "side")
        found = self._study.measures
        if picture == "Triangles":
            text.plain(words.triangles(found))
        elif picture == "Rounding":
            text.plain(words.rounding(found))

    def summary(self) -> None:
        """The theorem of the graph's family beside the measured ratio, or why none applies."""
        board, found = self._board, self._study
        instance = board.workspace.instance
        if not instance.undirected:
            one_way = count(instance.arc_count - instance.two_way_part.arc_count, "one-way link")
            small = f"This one has {one_way}. Choose a member of a family above, or:"
            text.lead("", "These theorems are for undirected graphs.", small)
            ways = {
                "Make every link two-way": instance.made_two_way,
                "Keep the two-way part": instance.two_way_part,
            }
            with st.container(horizontal=True):
                for label, changed in ways.items():
                    if changed.arc_count:
                        drawing = board.workspace.with_arcs(set(changed.arcs))
                        st.button(label, on_click=board.edit, args=[drawing])
        elif not instance.arc_count:
            text.lead(
                "",
                "With no link there is nothing to guarantee.",
                "Link two clients, or choose a member above.",
            )
        elif found is not None:
            self._chart(found)
        elif self._working:
            text.working("Working out the guarantees…")
        jobs.show_errors("study")

    def _chart(self, found: Study) -> None:
        ratio, report = _SIDES[st.session_state.get("side", "Broadcasting")], found.report
        measured, actual = report.measured[ratio], report.actual[ratio]
        applying = (row for row in report.bounds if row.ratio == ratio)
        rows = most_telling(applying, self._board.workspace.family)
        larger, smaller = (report.quantities[name] for name in _MEASURED_FROM[ratio])
        names = MEASURED[ratio].split("/")
        narrowing = " Narrowing…" if self._working and actual.value is None else ""
        text.lead(
            "This graph: ",
            f"{names[0]} is {span(larger.lower, larger.upper)} and {names[1]} is "
            f"{span(smaller.lower, smaller.upper)}.",
            f"Measured here, {MEASURED[ratio]} is {span(measured.lower, measured.upper)}. "
            f"{_TERMS[ratio]} the true {ratio} is {span(actual.lower, actual.upper)}.{narrowing}",
        )
        bars = []
        for (value, row), color in zip(rows, (charts.GOLD, charts.MUTED), strict=False):
            title = f"{row.title} (estimate)" if row.estimated else row.title
            bars.append((f"Promised: {title}", value, value, color))
        bars.append((f"Measured {MEASURED[ratio]}", measured.lower, measured.upper, charts.ACCENT))
        charts.bars(bars, max(Fraction(3), min(Fraction(6), rows[0][0])))

    def details(self) -> None:
        """Tables of every quantity and every theorem."""
        if self._study is None or not self._study.measures.links:
            return
        label = "Every theorem and every quantity"
        popovers.dialog_button(label)
        popovers.dialog(label, self._tables, self._study)

    def _tables(self, found: Study) -> None:
        report = found.report
        ladder, storage = st.columns(2, gap="large")
        with ladder:
            self._ladder(found)
        with storage:
            st.subheader("The storage side", anchor=False)
            text.plain(
                "Let each client store one symbol that its neighbours can restore if it is lost. "
                "Cap is how much they hold in all: matching ≤ FMM = FVC ≤ FCP ≤ Cap ≤ VC."
            )
            names = ("matching", "fmm", "fvc", "fcp", "capacity", "vertex_cover")
            text.table(["Quantity", "Value"], (_row(n, report.quantities[n]) for n in names))
        for title, ratio in _SIDES.items():
            st.subheader(f"{title}: {ratio}", anchor=False)
            rows = [row for row in report.bounds if row.ratio == ratio]
            rows.sort(key=lambda row: (row.value is None, row.value or 0))
            text.table(
                ["Theorem", f"{ratio} is at most", "Here", "Why"],
                ((row.title, row.formula, _value(row), row.why) for row in rows),
                strong={k for k, row in enumerate(rows) if row.value == rows[0].value},
                height=99,
            )
        clique = found.measures.traits.clique
        if facts := disk_facts(self._geometry, clique.upper):
            listed = "; ".join(
                f"{name} ≤ {formula}, so at most {most:,}" for name, formula, most in facts
            )
            text.plain(f"Equal disks also give: {listed}. A λ above √2 makes a graph planar.")

    def _ladder(self, found: Study) -> None:
        quantities, theta = found.report.quantities, found.report.theta
        st.subheader("The ladder", anchor=False)
        text.plain(
            "α ≤ θ ≤ FCC ≤ … ≤ α_F3 ≤ α_F2. The broadcast rate lies from α to FCC. "
            "θ lies there too, but is no bound on the broadcast rate."
        )
        missing = "too large" if found.measures.too_large_for_theta else "not found in the time"
        rungs = [name for name in quantities if name.startswith("alpha_f")]
        names = ("fcc", *rungs, "clique_cover", "chromatic_number", "clique_number")
        rows = [
            *(_row(name, quantities[name]) for name in ("alpha", "broadcast_rate")),
            ("θ, the Lovász number (numerical)", missing if theta is None else f"≈{theta:.3f}"),
            *(_row(name, quantities[name]) for name in names),
        ]
        text.table(["Quantity", "Value"], rows)


def _row(name: str, value: Bracket) -> tuple[str, str]:
    return title_of(name), span(value.lower, value.upper)


def _value(row: Guarantee) -> str:
    if row.value is None:
        return "does not apply"
    value = bound(row.value, "up")
    return f"{value} (from an estimate)" if row.estimated else value
