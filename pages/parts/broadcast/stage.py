"""The demonstration: the transmissions that have gone out, and what each client has so far."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from markupsafe import Markup

from indexcoding_core.base.number_text import glyph, listing
from indexcoding_core.codes.decoding import Recipe
from indexcoding_core.codes.demonstration import Demonstration
from indexcoding_core.codes.equations import Writer, message_symbol
from indexcoding_core.codes.walkthrough import Walkthrough

from .. import text
from . import messages, pictures

_MOST_LINES, _MOST_TERMS = 9, 6


class Stage:
    """`sent` counts the lines of `walk` that have gone out. Those in `lost` reach nobody."""

    def __init__(
        self, walk: Walkthrough, played: Demonstration, names: Sequence[str],
        contents: Sequence[bytes], sent: int, lost: Collection[int],
    ) -> None:  # fmt: skip
        assert walk.code is not None
        self.walk, self.code, self.played = walk, walk.code, played
        self.names, self.contents, self.sent, self.lost = names, contents, sent, lost
        self.symbols, self.writer = list(map(message_symbol, names)), Writer(walk.code, names)
        self._arrivals = [r.recipe and walk.arrivals(r.recipe) for r in played.receptions]

    @property
    def decoded(self) -> list[int]:
        return [v for v, after in enumerate(self._arrivals) if after and max(after) <= self.sent]

    @property
    def failing(self) -> list[int]:
        everything = self.sent == len(self.walk.lines)
        return [v for v, after in enumerate(self._arrivals) if after is None and everything]

    def shelf(self) -> Markup:
        return text.render("shelf", stage=self, tile=messages.tile, most=pictures.COUNT)

    def markup(self) -> Markup:
        first = max(0, self.sent - _MOST_LINES)
        return text.render(
            "theatre",
            stage=self,
            in_view=range(first, min(len(self.walk.lines), first + _MOST_LINES)),
            clients=list(map(self._client, range(min(len(self._arrivals), pictures.COUNT)))),
            most_terms=_MOST_TERMS,
            tile=messages.tile,
            noise=pictures.noise,
        )

    def _client(self, client: int) -> dict[str, Any]:
        """The message if it has been decoded, and in words how far it has come."""
        after, got = self._arrivals[client], self.played.receptions[client]
        arrived = Fraction(sum(step <= self.sent for step in after or ()), self.code.packets)
        if arrived == 1 and after and got.recipe and got.message is not None:
            look = "decoded now" if max(after) == self.sent else "decoded"
            return {"look": look, "how": self._recipe(got.recipe), "message": got.message}
        if client in self.failing:
            return {"look": "lost", "how": "✗ cannot decode"}
        return {"look": "", "how": f"has {glyph(arrived)} of it" if arrived else "waiting"}

    def _recipe(self, way: Recipe) -> str:
        """The sum itself where it is plain XORs of whole messages, and else what goes into it."""
        heard = sorted({self.walk.line_of_row[row] for row in way.rows.tolist()})
        terms = list(map(Writer.transmission, heard))
        terms += (self.symbols[v] for v in np.unique(way.columns // self.code.packets))
        whole = all(self.walk.lines[k].is_whole for k in heard)
        whole &= all(np.count_nonzero(factors) == len(heard) for factors in way.heard)
        if whole and self.code.field_size == 2 and len(terms) <= _MOST_TERMS:
            return f"✓ {' ⊕ '.join(terms)}"
        return f"✓ from {listing(terms, _MOST_TERMS - 1)}"
