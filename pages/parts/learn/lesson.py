"""One lesson: predict, see why, then try."""

from dataclasses import replace
from fractions import Fraction

import streamlit as st

from indexcoding_core.base.number_text import short
from indexcoding_core.drawing.workspace import Settings
from indexcoding_core.formats.stored.workspace_file import write_link

from .. import controls, text
from ..assets import component
from ..frame import address, state
from ..frame.page import split
from ..frame.presenter import is_presenting
from ..graph import canvas
from ..results import cards
from ..results.explanation import Explanation
from ..results.rates_panel import RatesPanel
from ..work import jobs
from .lessons import LESSONS, Lesson

_SKIPPED = "skipped"


def paragraph(words: str, strong: str = "", look: str = "") -> None:
    text.html('<p class="lesson {}"><b>{}</b> {}</p>', look, strong, words)


def turn_to(number: int) -> None:
    address.of_learn()["lesson"] = str(number)


def turn_buttons(number: int, last: int, forward: bool = True) -> None:
    for way, label, to in (("Back", "Previous", number - 1), ("Next", "Next lesson", number + 1)):
        if 1 <= to <= last and (forward or to < number):
            st.button(label, f"lesson-{way}-{to}", on_click=turn_to, args=[to])


def show(number: int, lesson: Lesson, last: int) -> None:
    """The question first. Once it is answered, the solver's reasons and a task on the canvas."""
    opening = replace(lesson.start(), settings=Settings(shown=lesson.shown))
    board, key = state.side_board(f"lesson{number}", opening), f"answer-{number}"
    guess, rates = st.session_state.get(key), RatesPanel(board)
    first, explanation = RatesPanel(state.Board("opening", opening)), Explanation(rates)
    left, right = split(1, 1, results_first=True)
    with left:
        reserve = (18.5 if guess else 12) - (3 if is_presenting() else 0)
        canvas.draw(
            board, explanation.paint() if guess else None, locked=not guess, reserve_rem=reserve
        )
    with right:
        st.html(f'<h1 class="lesson-title">{number}. {lesson.title}</h1>')
        if guess is None:
            _question(lesson, key, number)
            return
        if not (first.found and first.verdict and first.verdict.value is not None):
            text.working("Asking the solver…")
            jobs.show_errors("rates")
            return
        answer = Fraction(lesson.measure(first.found, first.verdict))
        mark = ""
        if guess != _SKIPPED:
            mark = "✓ Right." if Fraction(guess) == answer else f"✗ Not {guess}."
        if board.workspace.instance == opening.instance:
            paragraph(lesson.reveal.format(answer=short(answer)), mark)
        else:
            paragraph(f"The answer for the first one was {short(answer)}.", "This is your graph.")
        with canvas.results(board, "reasons"):
            _reasons(lesson, rates, explanation)

    def start_over() -> None:
        board.restore(opening)
        st.session_state.pop(key, None)

    with left:
        with canvas.results(board, "task"):
            _task(lesson, rates, edited=board.workspace.instance != opening.instance)
        with controls.row("lesson-buttons"):
            st.button("Start over", on_click=start_over)
            if link := write_link(board.workspace):
                st.link_button("Open in Explore", f"./?g={link}")
            turn_buttons(number, last)


def _question(lesson: Lesson, key: str, number: int) -> None:
    paragraph(lesson.story)
    paragraph(lesson.question, "Predict.")
    with st.container(horizontal=True, key="answers"):
        for choice in lesson.choices:
            st.button(choice, on_click=st.session_state.update, args=[{key: choice}], width=84)
    with controls.row():
        turn_buttons(number, number, forward=False)
        st.button(
            "Just show me",
            f"lesson-Next-{key}",
            on_click=st.session_state.update,
            args=[{key: _SKIPPED}],
        )


def _reasons(lesson: Lesson, rates: RatesPanel, explanation: Explanation) -> None:
    if (
        lesson is LESSONS[0]
        and rates.board.workspace.arcs == ((0, 1), (1, 0))
        and len(rates.board.workspace.names) == 2
    ):
        component("bits")(key="bits")
        return
    if lesson.schemes:
        cards.show(rates, lesson.schemes, rates.choose)
    explanation.show()
    jobs.show_errors("rates")


def _task(lesson: Lesson, rates: RatesPanel, edited: bool) -> None:
    workspace, found, verdict = rates.board.workspace, rates.found, rates.verdict
    if not (found and verdict and found.settled and found.clients):
        paragraph(lesson.task, "Now try.", "task")
    elif lesson.is_done(workspace, found, verdict):
        paragraph(lesson.praise(workspace, found), "✓ Done.", "task done")
    elif edited:
        paragraph(f"{lesson.task} {lesson.hint}", "Not yet.", "task")
    else:
        paragraph(lesson.task, "Now try.", "task")
