"""Short lessons on the live canvas, and an exercise."""

import streamlit as st

from pages.parts.frame import page

with page("Learn"):
    from pages.parts.learn import exercise, lesson
    from pages.parts.learn.lessons import EXERCISE, NUMBERED

    labels = {number: item.label for number, item in NUMBERED.items()} | {
        EXERCISE: "Beat the solver"
    }
    linked = next((n for n in labels if str(n) == st.query_params.get("lesson")), 1)
    st.session_state.setdefault("lesson", linked)
    number = st.segmented_control(
        "Lesson",
        sorted(labels),
        format_func=lambda number: f"{number}\\. {labels[number]}",
        required=True,
        key="lesson",
        label_visibility="collapsed",
        persist_state="session",
    )
    if st.query_params.get("lesson") != str(number):
        st.query_params["lesson"] = str(number)
    if number is not None and number in NUMBERED:
        lesson.show(number, NUMBERED[number], len(labels))
    else:
        exercise.show(len(labels))
