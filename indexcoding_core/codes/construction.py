"""One construction that turns any cover into a matrix.

Messages are cut into packets, and each set gets its weight's share of them. A set is encoded by
its inner code. Under a local charge the inner symbols are then mixed into fewer.
"""

import math
from collections.abc import Sequence
from graphlib import TopologicalSorter

import numpy as np

from ..base.scheme_table import SCHEMES, Charge
from ..check.covers import Holds, loads, restricted
from ..results import Gic, Part, Piece
from . import fields
from .fields import Matrix


def packets_for(cover: Sequence[Part]) -> int:
    return math.lcm(*((part.weight / packets_for(part.parts)).denominator for part in cover))


class Unreachable(Exception):
    """No matrix of this kind was found for the cover."""


class Construction:
    """Draws matrices over GF(`order`). They decode only with luck, so each must be verified."""

    def __init__(self, holds: Holds, order: int, seed: int) -> None:
        self._holds, self._order, self._random = holds, order, np.random.default_rng(seed)
        self.used_luck = False

    def matrix(self, pieces: Sequence[Piece], packets: int) -> Matrix:
        """Column i · packets + p is packet p of client i."""
        rows = int(sum(piece.rate for piece in pieces) * packets)
        matrix, row = fields.zeros(rows, len(self._holds) * packets, self._order), 0
        for piece in pieces:
            block = self._piece(piece, packets)
            columns = (np.array(piece.clients, int)[:, None] * packets + np.arange(packets)).ravel()
            matrix[row : row + len(block), columns] = block
            row += len(block)
        return matrix

    def _piece(self, piece: Piece, packets: int) -> Matrix:
        if piece.code is None:
            return self._cover(piece.clients, piece.cover, SCHEMES[piece.scheme].charge, packets)
        if not fields.has_subfield(self._order, piece.code.field):
            raise Unreachable
        vectors = np.array([piece.code.vectors[v] for v in piece.clients]).T
        scalar = fields.embedded(vectors, piece.code.field, self._order)
        return np.kron(scalar, np.eye(packets, dtype=scalar.dtype))

    def _cover(
        self, clients: Sequence[int], cover: Sequence[Part], charge: Charge, packets: int
    ) -> Matrix:
        first = {client: place * packets for place, client in enumerate(clients)}
        given = dict.fromkeys(clients, 0)
        rows = int(sum(part.weight * part.cost for part in cover) * packets)
        symbols, row = fields.zeros(rows, len(clients) * packets, self._order), 0
        for part in cover:
            share, inner_packets = int(part.weight * packets), packets_for(part.parts)
            inner = self._inner(part, charge, inner_packets)
            for _ in range(share // inner_packets):
                for place, client in enumerate(part.clients):
                    # Slots past a client's last packet carry zeros.
                    width = max(0, min(inner_packets, packets - given[client]))
                    source, target = place * inner_packets, first[client] + given[client]
                    symbols[row : row + len(inner), target : target + width] = inner[
                        :, source : source + width
                    ]
                    given[client] += inner_packets
                row += len(inner)
        needs = loads(restricted(self._holds, clients), charge, cover)
        kept = int(max(needs.values(), default=0) * packets)
        return symbols if kept == rows else self._mixed(symbols, kept, clients, packets)

    def _mixed(self, symbols: Matrix, kept: int, clients: Sequence[int], packets: int) -> Matrix:
        """[I | R] is as generic as any mixing matrix, and its equations are shorter."""
        mixing = self._draw(kept, len(symbols) - kept)
        return fields.product(mixing, symbols[kept:], self._order, symbols[:kept])

    def _inner(self, part: Part, charge: Charge, packets: int) -> Matrix:
        if part.parts:
            return self._cover(part.clients, part.parts, charge, packets)
        if part.gic:
            return self._interlinked(part.clients, part.gic)
        return self._partial_clique(part)

    def _partial_clique(self, part: Part) -> Matrix:
        return self._mds(int(part.cost), len(part.clients))

    def _mds(self, rows: int, columns: int) -> Matrix:
        """Any `rows` columns are independent, if the field has room."""
        matrix = fields.zeros(rows, columns, self._order)
        if rows == 1 or rows >= columns - 1:
            matrix[:, :rows] = np.eye(rows)[:, :columns]
            matrix[:, rows:] = 1
            return matrix
        if columns <= self._order + 1:
            return fields.powers(rows, columns, self._order)
        return self._draw(rows, columns)

    def _interlinked(self, clients: Sequence[int], gic: Gic) -> Matrix:
        """Send Σ aᵢxᵢ over the inner clients. For each other j, send Σ a_c x_c − a_j x_j over its
        children c, which telescopes along the paths, or x_c − x_j for each if that is shorter."""
        self.used_luck |= self._order == 2  # A relay's sum can vanish there.
        order, place = self._order, {client: p for p, client in enumerate(clients)}
        children = {j: [c for t, c in gic.arcs if t == j] for j in clients if j not in gic.inner}
        vectors = fields.zeros(gic.k + 1, len(clients), order)
        vectors[:, [place[i] for i in gic.inner]] = self._mds(gic.k + 1, len(gic.inner))
        blocks = [vectors.copy()]
        minus_one = fields.negated(np.ones((1, 1), np.uint8), order)[0, 0]
        for j in (v for v in TopologicalSorter(children).static_order() if v in children):
            below = [place[child] for child in children[j]]
            block = fields.zeros(min(len(below), gic.k + 1), len(clients), order)
            if len(below) > gic.k:
                # a_j is free here. The paper's Σ a_c can be 0, and then j cannot decode.
                vectors[0, place[j]], block[0, place[j]] = 1, minus_one
                block[:, below] = vectors[:, below]
            else:
                ones = np.ones((len(below), 1), np.uint8)
                vectors[:, place[j]] = fields.product(vectors[:, below], ones, order)[:, 0]
                block[np.arange(len(below)), below], block[:, place[j]] = 1, minus_one
            blocks.append(block)
        return np.vstack(blocks)

    def _draw(self, rows: int, columns: int) -> Matrix:
        self.used_luck = True
        least = int(self._order > 16)
        return fields.plain(self._random.integers(least, self._order, (rows, columns)), self._order)
