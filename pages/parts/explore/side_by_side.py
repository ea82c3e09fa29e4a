"""The four headline covers as four small pictures on one layout."""

from indexcoding_core.base.number_text import span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.arithmetic import gain
from indexcoding_core.drawing.paint import Paint, cover_paint
from indexcoding_core.drawing.pictures import Panel, Picture, panels_picture, picture_of
from indexcoding_core.verdicts.judge import piece_of

from .. import figure, text
from ..explanation import walkthrough
from ..rates_panel import RatesPanel

_MOST_CLIENTS, _SIZE = 200, (420, 270)


class SideBySide:
    """Where the four rates are equal there is no gain to tell, and the pictures have no line."""

    def __init__(self, rates: RatesPanel) -> None:
        self._workspace = workspace = rates.board.workspace
        self._panels: list[Panel] = []
        clients, found = len(workspace.names), rates.rates
        if not 0 < clients <= _MOST_CLIENTS or not found.keys() >= set(HEADLINE):
            return
        for name in HEADLINE:
            rate = found[name]
            walk, _ = walkthrough(rates, f"walk-{name}", (piece_of(rate, clients),))
            self._panels.append(
                Panel(
                    f"{SCHEMES[name].title}: {span(rate.lower, rate.upper)}",
                    Paint(cover_paint(workspace.instance, walk.cover).groups),
                    "" if rates.all_equal else gain(name, found, clients),
                )
            )

    def picture(self) -> Picture:
        return panels_picture(self._workspace, self._panels)

    def show(self) -> None:
        if len(self._workspace.names) > _MOST_CLIENTS:
            text.plain(f"Side by side draws up to {_MOST_CLIENTS} clients. Choose a card instead.")
        figures = "".join(
            f"<figure><h2>{text.safe(panel.title)}</h2>"
            f"{figure.inline(picture_of(self._workspace, panel.paint, _SIZE))}"
            f"<figcaption>{text.safe(panel.caption)}</figcaption></figure>"
            for panel in self._panels
        )
        figure.show(text.Html(f'<div class="side-by-side">{figures}</div>'), "side-by-side")
