"""Sweep a family over a parameter, or ask a question about all of its small graphs."""

import streamlit as st

from pages.parts import controls
from pages.parts.experiments import question, sweep
from pages.parts.frame.page import Page, split
from pages.parts.frame.presenter import is_presenting

KINDS = {"Sweep a family": sweep, "Ask a question": question}


def body() -> None:
    with st.container(key="projected" if is_presenting() else "on-a-desk"):
        settings, results = split(2, 5, results_first=True)
    with settings:
        kind = KINDS[controls.tabs("Experiment", KINDS, "experiment")]
        kind.settings()
    with results:
        kind.results()


Page("Experiments").run(body)
