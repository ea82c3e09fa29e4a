"""Of the covers that have one rate, one that is easy to follow by hand."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

from ..base.deadline import Deadline
from ..base.scheme_table import SCHEMES, Sets
from ..check.covers import cover_rate, restricted
from ..graphs.cliques import cliques_up_to
from ..instance import Instance
from ..lp.columns import Candidate
from ..results import Part, Piece
from ..schemes.table import TablePricer
from .coarsening import with_packets
from .construction import packets_for

_MOST_CLIENTS, _MOST_CLIQUES, _LARGEST_LISTED = 200, 1500, 9


def simplest(instance: Instance, piece: Piece, deadline: Deadline) -> Piece:
    """The same rate, with messages cut into as few packets as found and no message sent twice."""
    if not piece.cover or len(piece.clients) > _MOST_CLIENTS:
        return piece
    fewest = piece.rate.denominator
    counts = [n for n in (fewest, 2 * fewest) if n < packets_for(piece.cover) and n <= 12]
    sets = _other_sets(instance.induced(piece.clients), piece.scheme) if counts else []
    for packets in counts:
        coarser = with_packets(instance, piece, packets, sets, deadline.share(0.5))
        if coarser.rate == piece.rate:
            piece = coarser
            break
    holds = restricted(dict(enumerate(instance.holds)), piece.clients)
    cover = _without_surplus(instance, piece.cover)
    same = cover_rate(holds, SCHEMES[piece.scheme], cover) == piece.rate
    return replace(piece, cover=cover) if same else piece


def _other_sets(part: Instance, scheme: str) -> list[Candidate]:
    row = SCHEMES[scheme]
    if row.sets in (Sets.PARTIAL_CLIQUES, Sets.GICS) and part.size <= _LARGEST_LISTED:
        return TablePricer(part, Sets.PARTIAL_CLIQUES, row.charge).every_set()
    cliques = islice(cliques_up_to(part.two_way_part, part.size), _MOST_CLIQUES)
    return [Candidate(clique, 1) for clique in cliques if len(clique) < part.size]


def _without_surplus(instance: Instance, cover: tuple[Part, ...]) -> tuple[Part, ...]:
    """A client that is served already leaves its later sets. That raises no width and no load."""
    if any(part.parts or part.gic for part in cover):
        return cover
    needed = {client: Fraction(1) for part in cover for client in part.clients}
    weights: dict[tuple[int, ...], Fraction] = {}
    for part in sorted(cover, key=lambda part: -part.weight):
        left = part.weight
        while left and (clients := tuple(v for v in part.clients if needed[v])):
            share = min(left, *(needed[v] for v in clients))
            weights[clients], left = weights.get(clients, 0) + share, left - share
            needed |= {v: needed[v] - share for v in clients}
    parts = (Part(clients, w, Fraction(instance.width(clients))) for clients, w in weights.items())
    return tuple(sorted(parts, key=lambda part: (-part.weight, -len(part.clients), part.clients)))
