"""Short lessons on the live canvas, and an exercise."""

import streamlit as st

from pages.parts.frame import page

with page("Learn"):
    from pages.parts.learn import exercise, lesson
    from pages.parts.learn.lessons import LESSONS

    labels = {number: f"{number}. {item.label}" for number, item in enumerate(LESSONS, 1)}
    labels[len(LESSONS) + 1] = "Beat the solver"
    linked = next((n for n in labels if str(n) == st.query_params.get("lesson")), 1)
    st.session_state.setdefault("lesson", linked)
    number = st.segmented_control(
        "Lesson",
        labels,
        format_func=labels.__getitem__,
        required=True,
        key="lesson",
        label_visibility="collapsed",
        persist_state="session",
    )
    if st.query_params.get("lesson") != str(number):
        st.query_params["lesson"] = str(number)
    if number is not None and number <= len(LESSONS):
        lesson.show(number, LESSONS[number - 1])
    else:
        exercise.show()
