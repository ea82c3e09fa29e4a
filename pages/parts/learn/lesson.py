"""One lesson: predict, then try."""

from dataclasses import replace
from fractions import Fraction

import streamlit as st

from indexcoding_core.base.number_text import short, span
from indexcoding_core.drawing.workspace import Settings
from indexcoding_core.verdicts.survey import survey

from .. import canvas, cards, jobs, state, text
from ..explanation import Explanation
from ..frame import split
from ..rates_panel import RatesPanel
from .lessons import Lesson


def paragraph(words: str, strong: str = "") -> None:
    st.html(f'<p class="lesson"><b>{text.safe(strong)}</b> {text.safe(words)}</p>')


def show(number: int, lesson: Lesson) -> None:
    """The question first. Once it is answered, the solver's answer and a task on the canvas."""
    opening = replace(lesson.start(), settings=Settings(shown=lesson.shown))
    board, key = state.side_board(f"lesson{number}", opening), f"answer-{number}"
    guess, rates = st.session_state.get(key), RatesPanel(board)
    first = jobs.request("lesson", survey, opening.instance, stages=jobs.staged(20)).result
    left, right = split()
    with left:
        canvas.draw(
            board,
            Explanation(rates).paint() if guess else None,
            locked=not guess,
            reserve_rem=15.5 if guess else 13,
        )
    with right:
        st.subheader(f"{number}. {lesson.title}", anchor=False)
        if guess is None:
            paragraph(lesson.story)
            paragraph(lesson.question, "Predict.")
            with st.container(horizontal=True, key="answers"):
                for choice in lesson.choices:
                    st.button(
                        choice, on_click=st.session_state.update, args=[{key: choice}], width=90
                    )
            return
        if first is None or not first.settled:
            paragraph("Asking the solver…")
            jobs.show_errors("lesson")
            return
        answer = Fraction(lesson.measure(first))
        verdict = "✓ Right." if Fraction(guess) == answer else f"✗ Not {guess}."
        paragraph(lesson.reveal.format(answer=short(answer)), verdict)
        paragraph(lesson.task, "Now try.")
        with canvas.results(board, "lesson"):
            _live_results(lesson, rates)

        def start_over() -> None:
            board.restore(opening)
            del st.session_state[key]

        with st.container(horizontal=True):
            st.button("Start over", on_click=start_over)
            st.button(
                "Next",
                type="primary",
                on_click=st.session_state.update,
                args=[{"lesson": number + 1}],
            )


def _live_results(lesson: Lesson, rates: RatesPanel) -> None:
    found, working = rates.found, not rates.progress.finished
    floor = rates.verdict.lower if rates.verdict else None
    cards.rate_cards(lesson.schemes, rates.rates, floor, rates.shown, rates.choose, working)
    if found and lesson.shown in ("mais", "alpha"):
        witness = getattr(found, lesson.shown)
        name = "Lower bound (MAIS): " if lesson.shown == "mais" else "Unlinked clients (α): "
        text.lead("", name + span(witness.lower, witness.upper))
    if found and found.settled and found.clients and lesson.is_done(rates.board.workspace, found):
        st.success(f"**Done.** {lesson.praise}")
    jobs.show_errors("rates")
