"""Draw or generate a graph, and see its rates explained."""

import streamlit as st

from indexcoding_core.drawing.lp_table import LpTable
from pages.parts import text
from pages.parts.explore import details, quiz, views, what_if
from pages.parts.explore.side_by_side import SideBySide
from pages.parts.frame import state
from pages.parts.frame.page import Page, split
from pages.parts.frame.presenter import is_presenting
from pages.parts.graph import canvas, generator, menus, notation, saving
from pages.parts.results import cards
from pages.parts.results.badges import Badges
from pages.parts.results.explanation import Explanation
from pages.parts.results.rates_panel import RatesPanel

page, board, presenting = Page("Explore"), state.board(), is_presenting()
left, right = split(3, 2)
with left:
    menu_row = menus.Menus()


def body() -> None:
    # The numbers go out first: the browser draws the page in the order in which it arrives.
    rates = RatesPanel(board)
    with right, canvas.results(board, "rates"):
        if board.is_hiding:
            quiz.show(rates)
        else:
            rates.summary()
            cards.show(rates, rates.schemes, rates.choose)

    badges, explanation = Badges.of(board), Explanation(rates)
    paint = badges.breach_paint() or what_if.marked(board, badges.paint() or explanation.paint())
    compared = SideBySide(rates) if rates.shown == views.SIDE_BY_SIDE else None
    has_extras, table = not (presenting or board.is_hiding), None
    if views.shows_program(board) and explanation.rate:
        table = LpTable(board.workspace.named_instance, explanation.rate)

    with left:
        picture = compared.picture if compared else None
        menu_row.fill(board, paint, saving.Results(rates.results(), explanation.rate, picture))
        if compared:
            with canvas.results(board, "compared"):
                compared.show()
        elif views.shows_program(board):
            canvas.draw(board, paint, reserve_rem=12.4 if presenting else 18.9)
            with canvas.results(board, "formula"):
                if table:
                    text.show("formula", table=table)
        else:
            canvas.draw(board, paint, reserve_rem=4.4 if presenting else 15.4)
        if not presenting:
            with st.container(key="under-canvas"):
                with canvas.results(board, "caption"):
                    menus.caption(board)
                generator.quick_changes(board)
                notation.notation_box(board)
                with canvas.results(board, "badges"):
                    badges.show()

    with right:
        with canvas.results(board, "explanation"):
            if not board.is_hiding:
                rates.search_longer()
                views.make_them_differ(rates)
                if not table and rates.shown != "lower":  # The LP and a proof need the room.
                    cards.number_line(rates)
                views.choices(rates)
            if board.asks_what_if and has_extras:
                what_if.panel(board)
            elif compared:
                compared.gains()
            elif table:
                text.show("program", table=table)
            elif not badges.explain():
                explanation.show()
        if compared and not presenting:
            canvas.draw(board, paint, reserve_rem=36)
        if has_extras:
            views.switches(rates)
    if has_extras:
        with canvas.results(board, "details"):
            details.show(rates, explanation)


page.run(body)
