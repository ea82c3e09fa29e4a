"""A code written out beside its graph: its sums in their sets' colours, and who uses which."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from markupsafe import Markup

from indexcoding_core.base.number_text import count, glyph
from indexcoding_core.codes.code import Code
from indexcoding_core.codes.equations import Writer, message_symbol
from indexcoding_core.codes.walkthrough import MOST_CLIENTS, Walkthrough
from indexcoding_core.drawing.arithmetic import arithmetic
from indexcoding_core.drawing.paint import colors_of

from .. import text

_MOST_LINES, _MOST_TERMS, _MOST_TERMS_IN_ALL, _MOST_PACKETS_DECODED = 12, 9, 26, 2
_MOST_CLIENTS_DECODED = 100


def written_out(walk: Walkthrough, names: Sequence[str], working: bool) -> Markup:
    """The broadcasts, their arithmetic, and a place that shows how a picked client decodes."""
    code, total = walk.code, arithmetic(walk.pieces)
    if code is None:
        return text.render(
            "no_broadcasts", total=total, working=working, why=_why_none(walk, names)
        )
    writer, colors = Writer(code, names, _MOST_TERMS), colors_of(code.instance, walk.cover)
    decoded = range(len(names)) if len(names) <= _MOST_CLIENTS_DECODED else ()
    return text.render(
        "broadcasts",
        walk=walk,
        writer=writer,
        most_terms=_MOST_TERMS,
        colors={column: colors[number] for column, number in walk.set_of_column.items()},
        sums=list(_sums(walk, code, writer)),
        note=_note(walk, code),
        total=total,
        decodings=[_decoding(walk, code, writer, names, client) for client in decoded],
    )


def _why_none(walk: Walkthrough, names: Sequence[str]) -> str:
    if len(names) > MOST_CLIENTS:
        return f"Broadcasts are written out for up to {MOST_CLIENTS} clients."
    if walk.is_too_large:
        return f"Each message is cut into {count(walk.packets, 'part')}: too many to write out."
    return "The broadcasts could not be worked out."


def _sums(walk: Walkthrough, code: Code, writer: Writer) -> Iterator[dict[str, Any]]:
    """As many as there is room for."""
    written = 0
    for line in walk.lines[:_MOST_LINES]:
        terms = writer.terms(code.coefficients[line.rows[0]], line.is_whole)
        written += min(_MOST_TERMS, len(terms))
        if written > _MOST_TERMS_IN_ALL:
            return
        users = [v for v, way in enumerate(walk.recipes) if line.rows[0] in way.rows]
        yield {"line": line, "terms": terms, "users": users}


def _note(walk: Walkthrough, code: Code) -> str:
    words, packets = "⊕ is XOR: adding a message twice cancels it.", code.packets
    if code.coefficients.max(initial=0) > 1 or code.field_size % 2:
        words = f"No plain XORs were found for this rate, so sums are in GF({code.field_size})."
    elif all(map(walk.uncoded, walk.lines)):
        words = "Every message is sent as it is."
    if not all(line.is_whole for line in walk.lines):
        size = glyph(Fraction(1, packets))
        words += (
            " a and b are a message's two halves, so a sum of halves counts ½."
            if packets == 2
            else f" a, b, … are a message's {packets} parts, so a sum of parts counts {size}."
        )
    if any(v * packets not in walk.set_of_column for part in walk.cover for v in part.clients):
        words += " The uncoloured sums reach the sets' rate, but do not follow the sets."
    return words


def _decoding(
    walk: Walkthrough, code: Code, writer: Writer, names: Sequence[str], client: int
) -> dict[str, Any]:
    """What it holds and, packet by packet, the broadcasts that it adds and their sum."""
    way, heard, held = walk.recipes[client], walk.heard(client), code.instance.holds[client]
    lines = [walk.line_of_row[row] for row in way.rows.tolist()]
    whole = all(walk.lines[line].is_whole for line in lines)
    whole &= not (np.flatnonzero(heard[0]) % code.packets).any()
    used = list(map(Writer.transmission, lines) if whole else map(walk.row_name, way.rows.tolist()))
    packets = range(1 if whole else min(code.packets, _MOST_PACKETS_DECODED))
    return {
        "name": names[client],
        "held": held,
        "symbols": [message_symbol(names[v]) for v in sorted(held)],
        "steps": [
            (writer.total(way.heard[p], used), writer.terms(heard[p], whole)) for p in packets
        ],
        "has_more": not whole and code.packets > len(packets),
    }
