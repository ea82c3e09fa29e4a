"""Draw or generate a graph, and see its rates."""

from pages.parts.frame import page, split

with page("Explore"):
    from pages.parts import canvas, controls, sources, state
    from pages.parts.families import Badges
    from pages.parts.rates_panel import RatesPanel

    board = state.board()
    left, right = split()
    rates, badges = RatesPanel(board), Badges.of(board)
    with left:
        paint = badges.paint() or rates.paint()
        controls.graph_menus(board, paint, rates.results())
        canvas.draw(board, paint)
        with canvas.results(board, "badges"):
            badges.show()
        sources.notation_box(board)
    with right, canvas.results(board, "rates"):
        rates.summary()
        rates.cards()
        rates.why_equal()
        rates.chart()
        rates.reasons()
        rates.switches()
        controls.caption(board)
    with canvas.results(board, "details"):
        rates.details()
