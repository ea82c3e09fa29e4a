"""What a lecturer gives to students: the link of an exercise, and a handout."""

from urllib.parse import urlsplit

import streamlit as st

from indexcoding_core.codes.attempts import MOST_CLIENTS
from indexcoding_core.drawing.lecture import LONGEST_ATTEMPT, Kept, Lecture
from indexcoding_core.formats.exports.handout import handout
from indexcoding_core.formats.stored.workspace_file import LONGEST_LINK, write_link

from .. import controls, text
from ..downloads import download
from ..frame import address
from ..frame.state import Board
from ..work import jobs


def exercise_link(board: Board) -> None:
    with st.expander("Set as exercise", key="set-exercise", on_change="rerun") as section:
        if not section.open:
            return
        kept = board.lecture.current
        title = kept.title if kept and kept.is_the_graph_of(board.workspace) else ""
        choices: dict[str, tuple[Kept, ...]] = {}
        choices["The graph on the canvas"] = (Kept(board.workspace, title),)
        if len(board.lecture.graphs) > 1:
            choices[f"All {len(board.lecture.graphs)} in the list"] = board.lecture.graphs
        chosen = st.radio("Which graphs", choices, horizontal=True, label_visibility="collapsed")
        _link(Lecture(choices[chosen], 0))


def _link(exercise: Lecture) -> None:
    for place, kept in enumerate(exercise.graphs):
        if not 1 <= (clients := len(kept.workspace.names)) <= MOST_CLIENTS:
            name = exercise.title_at(place) if len(exercise.graphs) > 1 else "This graph"
            text.plain(f"An exercise takes 1 to {MOST_CLIENTS} clients. {name} has {clients:,}.")
            return
    link = write_link(exercise.graphs[0].workspace, exercise)
    if link is None or len(link) > LONGEST_LINK - LONGEST_ATTEMPT:
        text.plain("These graphs and a student's answers would outgrow a link. Set fewer at once.")
        return
    url = address.of_exercise(link)
    text.plain(
        "Send this link. Students write their own broadcasts, and hand them in by sending their "
        "link back. It hides the answers, but does not lock them."
    )
    with controls.row(wrap=False):
        st.code(url, language=None)
        st.link_button("See it as a student", url)
    if urlsplit(url).hostname in ("localhost", "127.0.0.1"):
        st.caption(
            "A localhost link works for students who run the app themselves. To serve a class from "
            "this computer, start it with `indexcoding app --share`."
        )


def handouts(lecture: Lecture) -> None:
    with st.expander("Handout, for LaTeX", key="handouts", on_change="rerun") as section:
        if not section.open:
            return
        progress = jobs.request("handout", handout, Lecture(lecture.graphs), stages=jobs.staged(60))
        jobs.show_errors("handout")
        if made := progress.result:
            with controls.row():
                download("Without answers", "handout.tex", lambda: made.questions)
                download("With answers", "handout-answers.tex", lambda: made.answers)
        if not progress.finished:
            text.plain("Still working out the answers. Those not settled are printed as ranges.")
