"""With the answers hidden: the question, and cards that give their rates away one at a time."""

from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES

from .. import controls, text
from ..frame.presenter import step_buttons
from ..frame.state import VERDICT
from ..results import cards
from ..results.rates_panel import RatesPanel


def show(rates: RatesPanel) -> None:
    board, revealed = rates.board, rates.board.revealed
    hidden = [name for name in HEADLINE if name not in revealed]
    order = (*revealed, *hidden, VERDICT)

    def choose(name: str) -> None:
        board.reveal((*(other for other in revealed if other != name), name))

    small = "Client i wants message xᵢ, and all hear every broadcast."
    text.lead("How few broadcasts serve everyone?", small=small)
    cards.show(rates, HEADLINE, choose)
    with controls.row("revealing", wrap=False):
        if hidden:
            text.plain(f"Click a card to reveal it. Next reveals {SCHEMES[hidden[0]].title}.")
        else:
            text.plain("Can any code do better? Next reveals the answer.")
        step_buttons(len(revealed), len(order), lambda to: board.reveal(order[:to]))
