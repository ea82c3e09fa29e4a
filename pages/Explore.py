"""Draw or generate a graph, and see its rates."""

import streamlit as st

from pages.parts.frame import page, split

with page("Explore"):
    from pages.parts import canvas, controls, sources, state
    from pages.parts.explore import what_if
    from pages.parts.families import Badges
    from pages.parts.rates_panel import RatesPanel

    board = state.board()
    presenting = board.workspace.settings.presenting
    left, right = split()
    # The numbers go out first: the browser draws the page in the order in which it arrives.
    rates = RatesPanel(board)
    with right, canvas.results(board, "rates"):
        rates.summary()
        rates.cards()
    badges = Badges.of(board)
    paint = badges.breach_paint() or what_if.marked(board, badges.paint() or rates.paint())
    if presenting:
        with left:
            canvas.draw(board, paint, reserve_rem=9)
        right.button("Leave the presentation", on_click=controls.present, args=[board, False])
    else:
        with left:
            controls.graph_menus(board, paint, rates.results())
            canvas.draw(board, paint)
            with canvas.results(board, "badges"):
                badges.show()
            sources.notation_box(board)
        with right:
            rates.switches()
            with canvas.results(board, "chart"):
                if st.session_state["what-if"]:
                    what_if.panel(board)
                else:
                    rates.why_equal()
                    rates.chart()
                    rates.reasons()
                controls.caption(board)
        with canvas.results(board, "details"):
            rates.details()
