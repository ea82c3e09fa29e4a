"""Draw or generate a graph, and see its rates."""

import streamlit as st

from pages.parts.frame import page

with page("Explore"):
    from pages.parts import canvas, controls, sources, state
    from pages.parts.rates_panel import RatesPanel

    board = state.board()
    with st.container(key="split"):
        left, right = st.columns([11, 9], gap="medium")
    rates = RatesPanel.of(board)
    with left:
        controls.graph_menus(board)
        # Keyed, or an element appearing above it would remount the canvas.
        with st.container(key="canvas-frame"):
            canvas.draw(board, rates.paint())
        sources.notation_box(board)
    with right, canvas.results(board, "rates"):
        rates.summary()
        rates.cards()
        rates.why_equal()
        rates.chart()
        controls.caption(board)
        canvas.stamp(board)
    with canvas.results(board, "details"):
        rates.details()
        canvas.stamp(board)
