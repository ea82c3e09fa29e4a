"""What lies below the first screen: the whole cover, the LP, and the entropy proof in full."""

from collections.abc import Sequence

import streamlit as st

from indexcoding_core.base.number_text import count, letter_of, short
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.results import Block, Piece
from indexcoding_core.verdicts.floors import clients_of, total

from .. import text
from ..explanation import Explanation
from ..rates_panel import RatesPanel
from . import cover

_MOST_PIECES = 12


def show(rates: RatesPanel, explanation: Explanation) -> None:
    workspace = rates.board.workspace
    if not workspace.names:
        return
    if rate := explanation.rate:
        cover.explain(workspace, rate)
    elif explanation.pieces:
        _pieces(workspace.names, explanation.pieces)
    elif rates.verdict and rates.shown == "lower":
        _floor(workspace.names, rates.verdict.floor)


def _floor(names: Sequence[str], floor: Sequence[Block]) -> None:
    proved = [block for block in floor if block.proof]
    if proved and st.toggle("Show the entropy proof in full", key="show-entropy"):
        text.plain(
            "h(S) is the information in the broadcast and the messages of S together. It does not "
            "change when S gains a message that its client can decode. These weighted inequalities "
            "add up to the block's bound (the polymatroid bound)."
        )
        for block in proved[:_MOST_PIECES]:
            _entropy_proof(names, block)


def _entropy_proof(names: Sequence[str], block: Block) -> None:
    assert block.proof is not None

    groups = {group[0].clients[0]: group for group in block.parts}
    if block.groups:
        text.table(
            ["Group", "Clients", "Size"],
            (
                (letter_of(k), text.listing(names, clients_of(group)), short(total(group)))
                for k, group in enumerate(block.groups)
            ),
        )
    name = {v: letter_of(k) if block.groups else names[v] for k, v in enumerate(groups)}

    def h(*clients: int) -> str:
        return f"h({', '.join(name[v] for v in groups if v in clients) or '∅'})"

    rows = [
        (short(weight), f"h(∅) + {total(groups[v])} ≥ {h(v)}")
        for v, weight in block.proof.units.items()
    ]
    for step in block.proof.steps:
        given, a, b = step.given, step.a, step.b
        rows.append(
            (
                short(step.weight),
                f"{h(*given, a)} + {h(*given, b)} ≥ {h(*given, a, b)} + {h(*given)}",
            )
        )
    text.table(["Weight", f"Inequality, towards h(∅) ≥ {short(block.value)}"], rows)


def _pieces(names: Sequence[str], pieces: Sequence[Piece]) -> None:
    """The cover or the code that serves each component."""
    st.subheader("The pieces of the best code", anchor=False)
    if len(pieces) > 1:
        text.plain("No cycle joins these groups, so each is served on its own.")
    text.table(
        ["Clients", "Served by", "Broadcasts"],
        ((text.listing(names, p.clients), _method(p), short(p.rate)) for p in pieces),
    )
    if parts := [part for piece in pieces for part in piece.cover]:
        cover.sets_table(names, parts)


def _method(piece: Piece) -> str:
    if piece.code:
        return f"A scalar linear code over GF({piece.code.field}) (minrank)"
    if piece.vector_code:
        return f"XORs on messages cut into {count(piece.vector_code.packets, 'part')}, found by SAT"
    if piece.bundles:
        return f"The codes of {count(len(piece.bundles), 'group')}, sent through one outer code"
    return SCHEMES[piece.scheme].title
