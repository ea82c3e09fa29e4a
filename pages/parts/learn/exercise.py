"""The student types broadcasts, and sees who can decode.

Lesson 8 and an exercise that a lecturer has set are the same page. Its graphs and the student's
answers live in the address, so the link is what is handed in.
"""

from dataclasses import replace
from functools import lru_cache

import streamlit as st

from indexcoding_core.base.number_text import count, short, span
from indexcoding_core.codes.attempts import Attempt, try_code
from indexcoding_core.drawing.lecture import LONGEST_ATTEMPT, PRIMES, Kept, Lecture
from indexcoding_core.drawing.paint import outcome_paint
from indexcoding_core.drawing.workspace import Settings, Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.formats.stored.workspace_file import link_document, read_lecture, write_link
from indexcoding_core.gallery import drawn
from indexcoding_core.results import Verdict

from .. import controls, popovers, text
from ..frame import address, state
from ..frame.page import split
from ..graph import canvas, examples
from ..results.rates_panel import RatesPanel
from .lesson import paragraph, turn_buttons, turn_to
from .lessons import EXERCISE

_STOCK = drawn(
    "(1|2),(2|1,3),(3|4),(4|5),(5|3,1)", *(-2.6, -1.2, -2.2, 1.3, 0.5, 1.5, 2.6, 0, 0.5, -1.5)
)
_IN_THE_ADDRESS, _ASKED = "exercise", "asked-for-the-best"


def was_set() -> bool:
    return set(address.of_learn()) == {_IN_THE_ADDRESS}


def show(last_lesson: int) -> None:
    """A graph, a box for the student's sums, and who can decode them."""
    try:
        exercise = _read(address.of_learn().get(_IN_THE_ADDRESS))
    except InputError as error:
        text.error(f"This exercise cannot be opened. {error}")
        st.button("Start with another graph", on_click=_use, args=[_STOCK()])
        return
    place = exercise.place or 0
    kept = exercise.graphs[place]
    workspace = replace(kept.workspace, settings=Settings())
    board = state.side_board("exercise", workspace)
    if board.workspace != workspace:
        board.restore(workspace)
    attempt, problem, paint = None, "", None
    try:
        attempt = try_code(workspace.instance, workspace.names, kept.attempt, kept.prime)
    except InputError as error:
        problem = str(error)
    if attempt and attempt.transmissions:
        paint = outcome_paint(attempt.served, attempt.failing)

    title = kept.title or "Exercise" if was_set() else f"{EXERCISE}. Beat the solver"
    if len(exercise.graphs) > 1:
        title += f" (graph {place + 1} of {len(exercise.graphs)})"
    text.html('<h1 class="lesson-title">{}</h1>', title)
    if was_set():
        text.plain("Check your answer, and then hand in this page's link.")
    left, right = split()
    with left:
        canvas.draw(board, paint, locked=True, reserve_rem=16)
    with right:
        with st.form(f"form-{_key(exercise)}", border=False):
            _inputs(exercise)
            with canvas.results(board, "attempt"):
                verdict = RatesPanel(board).verdict
                controls.show_refusal("exercise")
                if problem:
                    text.error(problem)
                elif attempt and attempt.transmissions:
                    _judge(attempt, workspace.names, verdict)
                _best_rate(board, exercise, verdict)
            _other_graphs(exercise)
        if was_set():
            text.plain("This link holds the sums that you have checked.")
            st.code(address.of_exercise(address.of_learn()[_IN_THE_ADDRESS]), language=None)
        with controls.row("lesson-buttons"):
            _ways_out(last_lesson)


@lru_cache(maxsize=128)
def _read(link: str | None) -> Lecture:
    if link is None:
        return Lecture((Kept(_STOCK()),), 0)
    exercise = read_lecture(link_document(link))
    if not exercise.graphs:
        raise InputError("Its link holds no list of graphs.")
    return exercise


@controls.refusable("exercise")
def _write(exercise: Lecture) -> None:
    if not (link := write_link(exercise.graphs[0].workspace, exercise)):
        raise InputError("That is too large for this page's link, so it was not taken.")
    address.of_learn()[_IN_THE_ADDRESS] = link


def _use(workspace: Workspace, caption: str = "") -> None:
    _write(Lecture((Kept(workspace),), 0))


def _key(exercise: Lecture) -> str:
    return f"attempt-{hash(exercise)}"


def _submit(exercise: Lecture, next_place: int | None) -> None:
    """Every button of the form keeps what has been typed."""
    typed, prime = (st.session_state[f"{_key(exercise)}-{name}"] for name in ("sums", "prime"))
    answered = exercise.changed(exercise.place or 0, attempt=typed, prime=prime)
    _write(replace(answered, place=next_place))


def _inputs(exercise: Lecture) -> None:
    kept, key = exercise.graphs[exercise.place or 0], _key(exercise)
    # The first two clients, since not every graph has a client 1.
    terms = [
        f"x{n}" if n.isascii() and n.isdigit() else f"x[{n}]" for n in kept.workspace.names[:2]
    ]
    halves = "+".join(term + half for term, half in zip(terms, "ab", strict=False))
    paragraph(
        "Client i wants message xᵢ. Serve them all with few broadcasts, one to a line, such as "
        f"{'+'.join(terms)}. For half-messages write {halves}."
    )
    st.text_area(
        "Your broadcasts (+ is XOR, or addition modulo a prime)",
        kept.attempt,
        "content",
        LONGEST_ATTEMPT,
        f"{key}-sums",
    )
    with controls.row():
        arguments = [exercise, exercise.place]
        st.form_submit_button("Check", type="primary", on_click=_submit, args=arguments)
        st.radio(
            "How messages are added",
            PRIMES,
            PRIMES.index(kept.prime),
            lambda p: "XOR" if p == 2 else f"mod {p}",
            f"{key}-prime",
            horizontal=True,
            label_visibility="collapsed",
        )


def _judge(attempt: Attempt, names: tuple[str, ...], verdict: Verdict | None) -> None:
    """The best rate is named only when the attempt has reached it."""
    used = count(attempt.rate, "broadcast")
    if not attempt.works:
        small = f"Can decode: {_clients(names, attempt.served)}. You have used {used}."
        text.lead("Cannot decode yet: ", f"{_clients(names, attempt.failing)}.", small)
    elif verdict and attempt.rate == verdict.lower:
        words = f"Everyone decodes with {used}, and no code can use fewer."
        paragraph(words, "Optimal.", "task done")
    elif verdict and attempt.rate > verdict.upper:
        text.lead("Everyone decodes", f", with {used}.", "It can be done with fewer.")
    elif verdict and attempt.rate < verdict.upper:
        words = (
            f"Its best code so far uses {short(verdict.upper)}, and yours {short(attempt.rate)}."
        )
        paragraph(words, "You beat the solver.", "task done")
    else:
        text.lead("Everyone decodes", f", with {used}.", "The solver knows no better code so far.")


def _clients(names: tuple[str, ...], clients: list[int]) -> str:
    if not clients:
        return "nobody"
    return f"{'client' if len(clients) == 1 else 'clients'} {text.listing(names, clients)}"


def _best_rate(board: state.Board, exercise: Lecture, verdict: Verdict | None) -> None:
    def ask() -> None:
        _submit(exercise, exercise.place)
        st.session_state[_ASKED] = board.revision

    if st.session_state.get(_ASKED) != board.revision:
        st.form_submit_button("Show the best rate", on_click=ask)
    elif verdict:
        paragraph(f"The best possible is {span(verdict.lower, verdict.upper)}.")
    else:
        text.working("Asking the solver…")


def _other_graphs(exercise: Lecture) -> None:
    place = exercise.place or 0
    with controls.row():
        for way, label, to in (("Back", "Previous", place - 1), ("Next", "Next", place + 1)):
            if 0 <= to < len(exercise.graphs):
                st.form_submit_button(
                    f"{label} graph", key=f"graph-{way}-{to}", on_click=_submit, args=[exercise, to]
                )


def _ways_out(last_lesson: int) -> None:
    if was_set():
        st.button("Go to the lessons", on_click=turn_to, args=[1])
        return
    with popovers.menu("Examples", "collections_bookmark") as menu:
        if menu.open:
            examples.menu(_use)
    st.button("Use the graph from Explore", on_click=_use, args=[state.board().workspace])
    turn_buttons(EXERCISE, last_lesson)
