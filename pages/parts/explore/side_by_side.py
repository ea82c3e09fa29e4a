"""The four headline covers as a table of pictures: two choices of sets, and two ways to pay."""

from indexcoding_core.base.number_text import span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.arithmetic import gain
from indexcoding_core.drawing.comparison import (
    COLUMNS,
    ROWS,
    Panel,
    panels_picture,
    shared_pictures,
)
from indexcoding_core.drawing.paint import Paint, cover_paint
from indexcoding_core.drawing.pictures import Picture, picture_of
from indexcoding_core.results import Part
from indexcoding_core.verdicts.judge import piece_of

from .. import figure, text
from ..results.explanation import walkthrough
from ..results.rates_panel import RatesPanel

_MOST_CLIENTS = 200
# A picture's size, by the columns and rows of the table that it spans.
_SIZES = {(1, 1): (400, 280), (2, 1): (480, 310), (1, 2): (400, 520), (2, 2): (720, 500)}


class SideBySide:
    """Schemes with the same cover share one picture, which is then larger."""

    def __init__(self, rates: RatesPanel) -> None:
        self._workspace = workspace = rates.board.workspace
        self._panels: list[Panel] = []
        self._covers: dict[str, tuple[Part, ...]] = {}
        clients, found = len(workspace.names), rates.rates
        if not 0 < clients <= _MOST_CLIENTS or not found.keys() >= set(HEADLINE):
            return
        for name in HEADLINE:
            rate = found[name]
            walk, _ = walkthrough(rates, f"walk-{name}", (piece_of(rate, clients),))
            self._covers[name] = walk.cover
            self._panels.append(
                Panel(
                    f"{SCHEMES[name].title}: {span(rate.lower, rate.upper)}",
                    Paint(cover_paint(workspace.instance, walk.cover).groups),
                    "" if rates.all_equal else gain(name, found, clients),
                )
            )

    def picture(self) -> Picture:
        return panels_picture(self._workspace, self._panels, axes=True)

    def show(self) -> None:
        if len(self._workspace.names) > _MOST_CLIENTS:
            text.plain(f"Side by side draws up to {_MOST_CLIENTS} clients. Choose a card instead.")
        if self._panels:
            cells = list(map(self._cell, shared_pictures(self._covers)))
            markup = text.render("side_by_side", columns=COLUMNS, rows=ROWS, cells=cells)
            figure.show(markup, "side-by-side")

    def gains(self) -> None:
        """What each scheme saves on the simpler ones."""
        text.show("gains", panels=self._panels)

    def _cell(self, places: tuple[int, ...]) -> tuple[object, ...]:
        """One picture for the schemes in these places of the table: where, how large, and whose."""
        spanned = len({k % 2 for k in places}), len({k // 2 for k in places})
        panels, radius = (
            [self._panels[k] for k in places],
            12 if len(self._workspace.names) > 9 else 17,
        )
        picture = picture_of(self._workspace, panels[0].paint, _SIZES[spanned], radius)
        return divmod(places[0], 2), spanned, panels, figure.inline(picture)
