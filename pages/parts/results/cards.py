"""The rates side by side: one card each, and a number line."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from indexcoding_core.base.number_text import bound, decimal, is_short, short, span
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.drawing.verdict_words import mark
from indexcoding_core.gallery import laid_out
from indexcoding_core.results import Rate

from .. import controls, text
from ..frame.state import Board
from .rates_panel import RatesPanel


def show(panel: RatesPanel, names: Sequence[str], choose: Callable[[str], None]) -> None:
    """While answers are being revealed, the others are hidden and no card is marked."""
    board, before = panel.board, panel.before()
    rates = {name: rate for name, rate in panel.rates.items() if name in names}
    floor, cards = panel.verdict.lower if panel.verdict else None, []
    for name in names:
        rate = rates.get(name)
        value, detail = _figures(rate, panel.is_working_on(name))
        if board.is_hiding and name not in board.revealed:
            value, detail = "?", "hidden"
        cards.append(
            {
                "scheme": SCHEMES[name],
                "value": value,
                "detail": detail,
                "is_exact": rate and rate.value is not None,
                "mark": "" if board.is_hiding else mark(name, rates, floor),
                "change": "" if before is None else _change(before.get(name), rate),
            }
        )
    text.show("cards", cards=cards, chosen=board.shown)
    # Apart from the cards, so that a rate that arrives does not close one.
    has_examples = board.id == "main" and not board.is_hiding
    text.show("definitions", schemes=[SCHEMES[name] for name in names], has_examples=has_examples)
    controls.buttons(f"cards-{board.id}", card=choose, illustrate=partial(_illustrate, board))


def _illustrate(board: Board, name: str) -> None:
    board.replace(laid_out(SCHEMES[name].example), f"A small example: {SCHEMES[name].title}.")
    board.change_settings(shown=name, integral=False)


def _change(before: Rate | None, after: Rate | None) -> str:
    if not (before and after):
        return "…"
    if before.value is None or after.value is None:
        return f"was {span(before.lower, before.upper)}"
    if gain := before.value - after.value:
        return f"{'▼' if gain > 0 else '▲'} {short(abs(gain))}, from {short(before.value)}"
    return "no change"


def _figures(rate: Rate | None, working: bool) -> tuple[str, str]:
    if rate is None:
        return ("…", "working") if working else ("–", "no result")
    if rate.value is None:
        return span(rate.lower, rate.upper), "narrowing…" if working else "not settled"
    if not is_short(rate.value):
        return f"≈{decimal(rate.value)}", "rounded"
    if rate.value.denominator == 1:
        return str(rate.value), "broadcast" if rate.value == 1 else "broadcasts"
    sign = "=" if 1000 % rate.value.denominator == 0 else "≈"
    return str(rate.value), f"{sign} {decimal(rate.value)}"


def number_line(panel: RatesPanel) -> None:
    """From the lower bound to no coding at all, with a dot for each rate that was reached."""
    verdict, rates, clients = panel.verdict, panel.rates, len(panel.board.workspace.names)
    if not (verdict and rates) or verdict.lower == clients:
        return
    dots, labelled = [], [Fraction(0), Fraction(1)]
    for value in sorted({verdict.upper, *(rate.upper for rate in rates.values())}):
        place, words = (value - verdict.lower) / (clients - verdict.lower), bound(value, "up")
        if all(abs(place - other) > 0.035 * (1 + len(words)) for other in labelled):
            labelled.append(place)
        else:
            words = ""
        dots.append((place, words, panel.shown in rates and rates[panel.shown].upper == value))
    text.show("number_line", dots=dots, floor=verdict.lower, clients=clients)
