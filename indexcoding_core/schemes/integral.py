"""The headline schemes with whole weights: the scalar codes."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import networkx as nx

from ..base.deadline import Deadline
from ..base.scheme_table import HEADLINE, SCHEMES, Charge, Scheme, Sets
from ..check.covers import check_cover
from ..errors import InputError
from ..graphs.cliques import cliques_up_to
from ..instance import Graph, Instance
from ..lp.columns import Candidate, Column
from ..lp.exact import Cover
from ..lp.generation import Solution
from ..lp.model import best_whole_cover
from ..results import Dual, Rate
from .solver import Solver
from .table import TablePricer
from .warm_start import greedy_covers

_MOST_SETS, _MOST_FOUND_SETS, _LARGEST_LISTED = 30_000, 4000, 18


def integral_rate(solver: Solver, scheme: Scheme, deadline: Deadline) -> Rate:
    """The dual is the fractional one. Any more of `lower` comes from a complete search."""
    if scheme.id not in HEADLINE:
        raise InputError(f"Only {', '.join(HEADLINE)} have an integral version, not {scheme.id}.")
    instance, name = solver.instance, scheme.id
    if instance.undirected:
        # A set of width w splits into w cliques, with whole weights too.
        scheme = SCHEMES["fcc" if scheme.charge is Charge.GLOBAL else "local"]
    dual = solver.rate(scheme, deadline.share(0.4)).dual
    relaxed = solver.solution(scheme, Deadline(0))
    lower, best = (
        Fraction(math.ceil(dual.value)),
        _rounded(instance, scheme, relaxed, deadline.share(0.3)),
    )

    def improve(sets: list[Candidate], turn: Deadline) -> bool:
        nonlocal best
        sets = [*sets, *(Candidate((v,), 1) for v in range(instance.size))]
        sets += [column.candidate for column, _ in best.terms]
        columns = [Column.of(c, instance, scheme.charge) for c in dict.fromkeys(sets)]
        cover, complete = best_whole_cover(columns, instance.size, turn, at_least=lower)
        best = cover if cover and cover.rate < best.rate else best
        return complete

    if best.rate > lower and not deadline.expired:
        family = _family(instance, scheme, dual, best.rate - 1 - dual.value, deadline.share(0.2))
        if family is None or len(family) > _MOST_FOUND_SETS:
            used = [column.candidate for column, _ in relaxed.cover.terms]
            improve(
                [*used, *relaxed.found[-_MOST_FOUND_SETS:]], deadline.share(0.5 if family else 1)
            )
        if family is not None and best.rate > lower and improve(family, deadline):
            lower = best.rate
    rate = Rate(name, lower, best.rate, best.parts, dual, integral=True)
    check_cover(dict(enumerate(instance.holds)), rate)
    return rate


def _rounded(instance: Instance, scheme: Scheme, relaxed: Solution, deadline: Deadline) -> Cover:
    """Take the heaviest sets first, each without the clients that are served already."""
    served, sets = set[int](), []
    for column, _ in sorted(relaxed.cover.terms, key=lambda term: -term[1]):
        if rest := tuple(v for v in column.candidate.clients if v not in served):
            served.update(rest)
            sets.append(Candidate(rest, instance.width(rest)))
    covers = [
        Cover.partition(sets, instance, scheme.charge),
        *greedy_covers(instance, scheme, deadline),
    ]
    return min(covers, key=lambda cover: cover.rate)


def _family(
    instance: Instance, scheme: Scheme, dual: Dual, gap: Fraction, deadline: Deadline
) -> list[Candidate] | None:
    """Every set that a cover within `gap` of the dual can use, or None if they are too many."""
    if scheme.sets is not Sets.CLIQUES:
        if instance.size > _LARGEST_LISTED:
            return None
        sets = TablePricer(instance, scheme.sets, scheme.charge).within(dual, gap)
        return sets if len(sets) <= _MOST_SETS else None
    links = instance.two_way_part
    cliques: Iterator[tuple[int, ...]] = cliques_up_to(links, links.size)
    if scheme.charge is Charge.GLOBAL:
        graph: Graph = links.numbered_graph().to_undirected()
        cliques = (tuple(sorted(clique)) for clique in nx.find_cliques(graph))
    sets = []
    for clique in islice(cliques, _MOST_SETS + 1):
        if deadline.expired or len(sets) == _MOST_SETS:
            return None
        sets.append(Candidate(clique, 1))
    return [c for c in sets if Column.of(c, instance, scheme.charge).excess(dual) >= -gap]
