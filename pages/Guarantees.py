"""Which of the paper's guarantees hold for the current graph."""

from pages.parts.frame import page, split

with page("Guarantees"):
    from pages.parts import canvas, controls, state
    from pages.parts.families import Badges
    from pages.parts.guarantees.panel import GuaranteesPanel

    board = state.board()
    left, right = split()
    guarantees, badges = GuaranteesPanel(board), Badges.of(board)
    with left:
        paint = badges.breach_paint() or guarantees.paint()
        controls.graph_menus(board, paint)
        canvas.draw(board, paint, reserve_rem=17)
        with canvas.results(board, "badges"):
            badges.show()

    with right, canvas.results(board, "guarantees"):
        badges.warn()
        guarantees.summary()
        guarantees.pictures()
    with canvas.results(board, "details"):
        guarantees.details()
