"""Draw or generate a graph, and see its rates."""

import streamlit as st

from pages.parts.frame import page, split

with page("Explore"):
    from pages.parts import canvas, controls, sources, state, what_if
    from pages.parts.families import Badges
    from pages.parts.rates_panel import RatesPanel

    board = state.board()
    presenting = board.workspace.settings.presenting
    left, right = split()
    rates, badges = RatesPanel(board), Badges.of(board)
    paint = badges.breach_paint() or what_if.marked(board, badges.paint() or rates.paint())
    with left:
        if not presenting:
            controls.graph_menus(board, paint, rates.results())
        canvas.draw(board, paint, reserve_rem=9 if presenting else 21.5)
        if not presenting:
            with canvas.results(board, "badges"):
                badges.show()
            sources.notation_box(board)
    with right:
        with canvas.results(board, "rates"):
            rates.summary()
            rates.cards()
        if presenting:
            st.button("Leave the presentation", on_click=controls.present, args=[board, False])
        else:
            rates.switches()
            with canvas.results(board, "chart"):
                if st.session_state["what-if"]:
                    what_if.panel(board)
                else:
                    rates.why_equal()
                    rates.chart()
                    rates.reasons()
                controls.caption(board)
    if not presenting:
        with canvas.results(board, "details"):
            rates.details()
