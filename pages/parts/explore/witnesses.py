"""The two sides of the verdict, explained."""

from collections.abc import Sequence

import streamlit as st

from indexcoding_core.base.number_text import count, short
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.results import Block, Piece, ScalarCode, Verdict

from .. import text
from . import cover

_MOST_PIECES = 12


def explain_floor(names: Sequence[str], verdict: Verdict) -> None:
    """The blocks in the order in which a listener decodes them, and their proofs."""
    st.subheader(f"Why no code uses fewer than {short(verdict.lower)}", anchor=False)
    text.plain(
        "Hand a listener every message outside these blocks. No block holds a message of a later "
        "one, so from the broadcast alone the listener can decode them in turn. The broadcast must "
        "carry all that it learns."
    )
    text.table(
        ["Turn", "Clients", "Broadcasts needed"],
        (
            (turn, text.listing(names, block.clients), short(block.value))
            for turn, block in enumerate(verdict.floor, 1)
        ),
    )
    proved = [block for block in verdict.floor if block.proof]
    if proved and st.toggle("Show the entropy proof", key="show-entropy"):
        text.plain(
            "h(S) is the information in the broadcast and the messages of S together. It does not "
            "change when S gains a message that its client can decode. These weighted inequalities "
            "add up to the block's bound (the polymatroid bound)."
        )
        for block in proved[:_MOST_PIECES]:
            _entropy_proof(names, block)


def _entropy_proof(names: Sequence[str], block: Block) -> None:
    assert block.proof is not None

    def h(*clients: int) -> str:
        return f"h({text.listing(names, sorted(clients)) or '∅'})"

    rows = [(short(weight), f"h(∅) + 1 ≥ {h(v)}") for v, weight in block.proof.units.items()]
    for step in block.proof.steps:
        given, a, b = step.given, step.a, step.b
        rows.append(
            (
                short(step.weight),
                f"{h(*given, a)} + {h(*given, b)} ≥ {h(*given, a, b)} + {h(*given)}",
            )
        )
    text.table(["Weight", f"Inequality, towards h(∅) ≥ {short(block.value)}"], rows)


def explain_pieces(names: Sequence[str], verdict: Verdict) -> None:
    """The cover or the code that serves each component."""
    st.subheader(f"How {short(verdict.upper)} is reached", anchor=False)
    if len(verdict.pieces) > 1:
        text.plain("No cycle joins these groups, so each is served on its own.")
    text.table(
        ["Clients", "Served by", "Broadcasts"],
        ((text.listing(names, p.clients), _method(p), short(p.rate)) for p in verdict.pieces),
    )
    if parts := [part for piece in verdict.pieces for part in piece.cover]:
        cover.sets_table(names, parts)
    for piece in verdict.pieces[:_MOST_PIECES]:
        if piece.code:
            _scalar_code(names, piece.code)


def _method(piece: Piece) -> str:
    if piece.code:
        return f"A scalar linear code over GF({piece.code.field}) (minrank)"
    return SCHEMES[piece.scheme].title


def _scalar_code(names: Sequence[str], code: ScalarCode) -> None:
    text.plain(f"{count(code.length, 'sum')} over GF({code.field}), where x(v) is v's message.")
    rows = (
        [
            f"{f'{v[row]}·' * (v[row] > 1)}x({names[client]})"
            for client, v in code.vectors.items()
            if v[row]
        ]
        for row in range(code.length)
    )
    text.table(["Broadcast", "Sum"], ((k, " + ".join(terms)) for k, terms in enumerate(rows, 1)))
