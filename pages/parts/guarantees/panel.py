"""The guarantees for a board's graph: a chart, the theorems, the ladder and the proofs."""

from fractions import Fraction

import streamlit as st

from indexcoding_core.base.number_text import bound, count, span
from indexcoding_core.drawing import theorem_paint
from indexcoding_core.drawing.paint import Paint, clients_paint
from indexcoding_core.results import Bracket
from indexcoding_core.theorems.ladder import LARGEST_FOR_THETA
from indexcoding_core.theorems.report import MEASURED, Study, geometry_of, study, title_of
from indexcoding_core.theorems.statements import INDEX, STORAGE, Guarantee, disk_facts

from .. import cards, jobs, text
from ..state import Board

_SIDES = {INDEX: "Broadcasting: FCC/Ind", STORAGE: "Storage: Cap/FCP"}
_TERMS = {
    INDEX: "FCC is the fractional clique cover's rate, Ind the fewest broadcasts possible, and α "
    "the most clients with no link between them.",
    STORAGE: "FCP is what storing by cliques holds, Cap the most that any code holds, and VC the "
    "fewest clients that touch every link.",
}
_PICTURES = ("Triangles", "Rounding", "Colours", "Unlinked clients")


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
        return clients_paint(found.independent.clients, "No link joins two of these (α)")

    def pictures(self) -> None:
        """The choice of a step of the proofs, and a sentence on it."""
        if self._study is None or not self._study.measures.links:
            return
        picture = st.segmented_control(
            "The proofs as pictures",
            _PICTURES,
            default=_PICTURES[0],
            required=True,
            key="picture",
            label_visibility="collapsed",
            persist_state="session",
        )
        found = self._study.measures
        if picture == "Triangles":
            text.plain(
                "Take disjoint triangles until none is left. One XOR serves each. "
                "What remains has only pairs, where matching theory takes over."
            )
        elif picture == "Rounding":
            halves, k = found.half_integral, max(2, found.traits.colouring.upper)
            text.plain(
                f"The values 0, ½ and 1 add up to α_F2 = {halves.value}. Rounding up one colour's "
                f"halves leaves {count(len(halves.ones) + len(found.rounded), 'unlinked client')}: "
                f"at least 2/k = {Fraction(2, k)} of that, as the proof promises."
            )

    def summary(self) -> None:
        """The tightest guarantee beside the measured ratio, or why none applies."""
        board, found = self._board, self._study
        instance = board.workspace.instance
        if not instance.undirected:
            one_way = count(instance.arc_count - instance.two_way_part.arc_count, "one-way link")
            text.lead("These theorems are for undirected graphs.", small=f"This one has {one_way}.")
            part = board.workspace.with_arcs(set(instance.two_way_part.arcs))
            st.button("Keep the two-way part", type="primary", on_click=board.replace, args=[part])
            both = board.workspace.with_arcs(set(instance.made_two_way.arcs))
            st.button("Make every link two-way", on_click=board.replace, args=[both])
            text.plain("Undo brings the one-way links back. Generate gives undirected graphs too.")
        elif not instance.arc_count:
            text.lead(
                "With no link there is nothing to guarantee.", small="FCC = Ind = n. Draw a link."
            )
        elif found is None:
            text.lead("Working out the guarantees…" if self._working else "No result.")
        else:
            self._chart(found)
        jobs.show_errors("study")

    def _chart(self, found: Study) -> None:
        ratio = st.segmented_control(
            "Side",
            _SIDES,
            format_func=_SIDES.__getitem__,
            default=INDEX,
            required=True,
            key="side",
            label_visibility="collapsed",
            persist_state="session",
        )
        assert ratio is not None
        best, measured = found.report.tightest(ratio), found.report.measured[ratio]
        assert best is not None and best.value is not None
        actual = found.report.actual[ratio]
        subject = "The clique cover" if ratio == INDEX else "Storing by cliques"
        strong = f"{subject} is within a factor {bound(best.value, 'up')} of optimal"
        text.lead(
            f"{subject} is optimal" if best.value == 1 else strong,
            f", by the theorem “{best.title}”.",
            f"{_TERMS[ratio]} Measured here, {MEASURED[ratio]} is "
            f"{span(measured.lower, measured.upper)}. "
            f"The true {ratio} is {span(actual.lower, actual.upper)}."
            + " Narrowing…"
            * self._working,
        )
        bars = [(f"Measured {MEASURED[ratio]}", measured.lower, measured.upper, cards.MUTED)]
        rows = [(row.value, row) for row in found.report.bounds if row.ratio == ratio and row.value]
        for value, row in sorted(rows, key=lambda pair: pair[0]):
            tightest = value == best.value
            name = "★ " * tightest + row.title + " (estimate)" * row.estimated
            bars.append((name, value, value, cards.GOLD if tightest else cards.ACCENT))
        title = f"{ratio} is at most (★ is the tightest)"
        cards.bar_chart(bars, title, measured.upper, cut_at=max(4 * best.value, Fraction(5)))

    def details(self) -> None:
        """Tables of every quantity and every theorem."""
        if self._study is None or not self._study.measures.links:
            return
        report = self._study.report
        ladder, storage = st.columns(2, gap="large")
        with ladder:
            self._ladder(self._study)
        with storage:
            st.subheader("The storage side", anchor=False)
            text.plain(
                "Let each client store one symbol that its neighbours can restore if it is lost. "
                "Cap is how much they hold in all: matching ≤ FMM = FVC ≤ FCP ≤ Cap ≤ VC."
            )
            names = ("matching", "fmm", "fvc", "fcp", "capacity", "vertex_cover")
            text.table(["Quantity", "Value"], (_row(n, report.quantities[n]) for n in names))
        for ratio, title in _SIDES.items():
            st.subheader(title, anchor=False)
            rows = [row for row in report.bounds if row.ratio == ratio]
            rows.sort(key=lambda row: (row.value is None, row.value or 0))
            text.table(
                ["Theorem", f"{ratio} is at most", "Here", "Why"],
                ((row.title, row.formula, _value(row), row.why) for row in rows),
                strong={k for k, row in enumerate(rows) if row.value == rows[0].value},
                height=99,
            )
        clique = self._study.measures.traits.clique
        if facts := disk_facts(self._geometry, clique.upper):
            listed = "; ".join(
                f"{name} ≤ {formula}, so at most {most:,}" for name, formula, most in facts
            )
            text.plain(f"Equal disks also give: {listed}. Past λ = √2 the graph is planar.")

    def _ladder(self, found: Study) -> None:
        quantities, theta = found.report.quantities, found.report.theta
        st.subheader("The ladder", anchor=False)
        text.plain(
            "α ≤ θ ≤ FCC ≤ … ≤ α_F3 ≤ α_F2. The broadcast rate lies from α to FCC. "
            "θ lies there too, but is no bound on the broadcast rate."
        )
        missing = (
            "not found in the time" if found.measures.clients <= LARGEST_FOR_THETA else "too large"
        )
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
    return bound(row.value, "up") + " (from an estimate)" * row.estimated
