"""A question about a family: its form, and the answer size by size with its graphs."""

import re
from fractions import Fraction
from functools import partial

import streamlit as st

from indexcoding_core.base.number_text import count, short
from indexcoding_core.drawing.pictures import picture_of
from indexcoding_core.errors import InputError
from indexcoding_core.experiments.answers import answer_as_csv, best_examples
from indexcoding_core.experiments.hunting import FEWEST_CLIENTS, MOST_CLIENTS
from indexcoding_core.experiments.quantities import QUANTITIES, Ratio
from indexcoding_core.experiments.questions import Answer, Question, continue_question

from .. import controls, figure, text
from ..downloads import download
from ..frame.presenter import is_presenting
from . import answer_words, runs
from .answer_words import FAMILY_TITLES

_READY_MADE = {
    "What is the smallest graph on which combined beats both local and partial clique?": Question(
        Ratio("either", "combined"), "directed", 5
    ),
    "Is FCC optimal on small planar graphs?": Question(Ratio("fcc", "broadcast_rate"), "planar", 7),
    "Can an outerplanar graph beat FCC/α = 5/4?": Question(
        Ratio("fcc", "alpha"), "outerplanar", 10, Fraction(5, 4)
    ),
}
_MOST_PICTURES, _PICTURE_SIZE = 3, (320, 280)


def settings() -> None:
    """The ready-made questions, and the form for one's own."""
    form = runs.ready_made("question", _READY_MADE)
    if is_presenting():
        return
    preset: Question = form.preset
    ratio = preset.ratio
    controls.choice("Can this be larger (worse)", QUANTITIES, ratio.larger, **form.input("larger"))
    controls.choice("than this?", QUANTITIES, ratio.smaller, **form.input("smaller"))
    family, clients, above = st.columns([4, 3, 3], gap="xsmall")
    with family:
        chosen = controls.choice("Family", FAMILY_TITLES, preset.family, **form.input("family"))
    clients.number_input(
        "Clients, up to", FEWEST_CLIENTS, MOST_CLIENTS, preset.clients, **form.input("clients")
    )
    above.text_input("Ratio above", str(preset.above), **form.input("above"))
    if chosen not in ("directed", "undirected"):
        st.checkbox("Allow one-way links", preset.one_way, **form.input("one-way"))
    steps, seed = st.columns(2, gap="xsmall")
    hunts = "Where there are too many graphs to try, a hunt changes a few links at each step."
    steps.number_input(
        "Steps of each hunt", 10, 100_000, preset.steps, 500, help=hunts, **form.input("steps")
    )
    seed.number_input("Seed of the hunts", 0, value=preset.seed, **form.input("seed"))
    form.submit_button("Find out", partial(_read, form))


def _read(form: runs.Form) -> Question:
    family, above = form.value("family"), form.value("above").strip()
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,6}|/[1-9][0-9]{0,5})?", above):
        raise InputError("Give the ratio as a number, such as 1, 1.2 or 5/4.")
    one_way = family not in ("directed", "undirected") and st.session_state.get(form.key("one-way"))
    return Question(
        Ratio(form.value("larger"), form.value("smaller")),
        family,
        form.value("clients"),
        Fraction(above),
        bool(one_way),
        form.value("steps"),
        form.value("seed"),
    )


def results() -> None:
    """The answer so far in a sentence, its graphs, and a table by size."""
    run = runs.advance("question", continue_question)
    question: Question = run.task
    answer: Answer | None = run.result
    if answer:
        verdict, sentence = answer_words.headline(question, answer)
        text.lead(f"{verdict} ", sentence, answer_words.method(question, answer))
        with st.container(key="sizes"):
            text.table(
                ["Clients", *(str(size.clients) for size in answer.sizes)],
                ([name, *cells] for name, cells in answer_words.table_rows(answer).items()),
                height=99,
            )
        _pictures(question, answer)
    else:
        runs.awaiting(run, "Trying the smallest graphs…")
    with controls.row():
        done = sum(size.finished for size in answer.sizes) if answer else 0
        runs.status(run, done, len(question.sizes), "size")
        if answer and not is_presenting():
            download("Download as CSV", "question.csv", partial(answer_as_csv, answer))


def _pictures(question: Question, answer: Answer) -> None:
    finds = best_examples(question, answer, _MOST_PICTURES)
    with st.container(key="finds"):
        columns = st.columns(_MOST_PICTURES)
    for place, (find, column) in enumerate(zip(finds, columns, strict=False)):
        drawing, values = find.workspace, answer_words.values(question, find)
        kind = "A case" if find.ratio > question.above else "Not a case"
        title = f"{kind}: {count(len(drawing.names), 'client')}, ratio {short(find.ratio)}"
        with column:
            figure.show(figure.inline(picture_of(drawing, None, _PICTURE_SIZE)), f"find-{place}")
            text.html('<p class="plain"><b>{}</b><br>{}</p>', title, values)
            st.button(
                "Open in Explore",
                f"open-{place}-{hash(drawing.arcs)}",  # a better find may replace this one
                on_click=runs.open_in_explore,
                args=[drawing, f"From Experiments. {values}"],
            )
