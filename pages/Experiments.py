"""Sweep a family over a parameter, or hunt for the graph with the widest gap."""

import streamlit as st

from pages.parts.frame import page, split

with page("Experiments"):
    from pages.parts.experiments import hunt, sweep

    settings, results = split(2, 5, results_first=True)
    with settings:
        kind = st.segmented_control(
            "Experiment",
            ("Sweep a family", "Hunt for a gap"),
            default="Sweep a family",
            required=True,
            key="experiment",
            label_visibility="collapsed",
            persist_state="session",
        )
        part = sweep if kind == "Sweep a family" else hunt
        part.settings()
    with results:
        part.results()
