"""What lies below the first screen: what is inside a code, and the entropy proof in full."""

from collections.abc import Sequence

import streamlit as st

from indexcoding_core.base.number_text import count, letter_of, short
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.drawing.paint import colors_of
from indexcoding_core.drawing.verdict_words import why_separately
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.results import Part, Piece

from .. import text
from ..results.explanation import Explanation
from ..results.rates_panel import RatesPanel
from . import entropy_proof


def show(rates: RatesPanel, explanation: Explanation) -> None:
    workspace = rates.board.workspace
    if not workspace.names:
        return
    if rate := explanation.rate:
        if any(part.parts or part.gic for part in rate.cover):
            st.subheader("How each set is served", anchor=False)
            _sets_table(workspace, rate.cover)
    elif explanation.pieces:
        _pieces(workspace, explanation.pieces)
    elif rates.verdict and rates.shown == "lower":
        entropy_proof.show(workspace.names, rates.verdict.floor)


def _pieces(workspace: Workspace, pieces: Sequence[Piece]) -> None:
    """The cover or the code that serves each group of clients."""
    names = workspace.names
    st.subheader("What the best code found is made of", anchor=False)
    if len(pieces) > 1:
        text.plain(why_separately(workspace.instance, pieces))
    text.table(
        ["Clients", "Served by", "Broadcasts"],
        ((text.listing(names, p.clients), _method(p), short(p.rate)) for p in pieces),
    )
    if parts := [part for piece in pieces for part in piece.cover]:
        _sets_table(workspace, parts)


def _method(piece: Piece) -> str:
    if piece.code:
        return f"A scalar linear code over GF({piece.code.field}) (minrank)"
    if piece.vector_code:
        parts = count(piece.vector_code.packets, "part")
        return f"A linear code over GF({max(piece.fields)}), with {parts} to a message"
    if piece.bundles:
        return f"The codes of {count(len(piece.bundles), 'group')}, sent through one outer code"
    return SCHEMES[piece.scheme].title


def _sets_table(workspace: Workspace, cover: Sequence[Part]) -> None:
    """A row for each set, lettered and coloured as on the canvas."""
    text.plain("Each set is served together, for a share (its weight) of its members' messages.")
    colors, pieces = colors_of(workspace.instance, cover), text.macros()
    text.table(
        ["Set", "Clients", "Weight", "Broadcasts for the whole set"],
        (
            (
                pieces.tag(letter_of(k), colors[k]),
                pieces.members(workspace.names, part),
                short(part.weight),
                short(part.cost),
            )
            for k, part in enumerate(cover)
        ),
    )
