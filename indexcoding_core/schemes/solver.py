"""Rates of one instance. Work on one scheme is reused by the next."""

from collections.abc import Sequence
from fractions import Fraction

from ..bounds.greedy import greedy_acyclic_set
from ..check.covers import check_cover
from ..deadline import Deadline
from ..definitions import SCHEMES, Charge, Scheme, Sets
from ..instance import Instance
from ..lp.columns import Candidate, Column
from ..lp.exact import Cover
from ..lp.generation import Pricer, Solution, optimise
from ..results import Dual, Rate
from .cliques import CliquePricer, greedy_clique_partition
from .partial_cliques import PartialCliquePricer
from .table import LARGEST_LISTED, TablePricer

_SHARE_FOR_EACH_SIMPLER_SCHEME = 0.35


def acyclic_dual(order: Sequence[int]) -> Dual:
    """An acyclic set as a dual of every scheme: its first client lacks all of it."""
    one = Fraction(1)
    return Dual(dict.fromkeys(order, one), dict.fromkeys(order[:1], one))


class Solver:
    """Solves schemes on `instance`. Results name clients by their numbers."""

    def __init__(self, instance: Instance, acyclic_set: Sequence[int] | None = None) -> None:
        self.instance = instance
        self._floor = acyclic_dual(acyclic_set or greedy_acyclic_set(instance))
        self._solutions: dict[str, Solution] = {}

    def rate(self, scheme: Scheme, deadline: Deadline) -> Rate:
        solution = self.solution(scheme, deadline)
        cover, dual = solution.cover, solution.dual
        if self.instance.undirected and solution.proven and dual is not self._floor:
            # Shares in proportion to the clique cover's prices prove the local schemes too.
            total = dual.value
            dual = Dual(dual.prices, {v: price / total for v, price in dual.prices.items()})
        rate = Rate(scheme.id, dual.value, cover.rate, cover.parts, dual)
        check_cover(dict(enumerate(self.instance.holds)), rate)
        return rate

    def solution(self, scheme: Scheme, deadline: Deadline) -> Solution:
        if self.instance.undirected and scheme.id != "fcc":
            # Here these schemes all equal the clique cover: docs/schemes.md has the proof.
            return self.solution(SCHEMES["fcc"], deadline)
        known = self._solutions.get(scheme.id)
        if known is None or not (known.proven or deadline.expired):
            known = self._solutions[scheme.id] = self._solve(scheme, deadline)
        return known

    def _solve(self, scheme: Scheme, deadline: Deadline) -> Solution:
        instance = self.instance
        if instance.size > LARGEST_LISTED:
            # A search that may be cut short should start from what simpler schemes achieve.
            for name in scheme.refines:
                if name not in self._solutions:
                    self.solution(SCHEMES[name], deadline.share(_SHARE_FOR_EACH_SIMPLER_SCHEME))
        earlier = [self._solutions[s] for s in (scheme.id, *scheme.refines) if s in self._solutions]
        covers = [self._recharged(solution.cover, scheme.charge) for solution in earlier]
        covers = covers or [self._partition(greedy_clique_partition(instance), scheme.charge)]
        if scheme.sets is not Sets.CLIQUES:
            whole = [Candidate(part, instance.width(part)) for part in instance.components]
            covers.append(self._partition(whole, scheme.charge))
        start = Solution(min(covers, key=lambda cover: cover.rate), self._floor_of(scheme))
        if start.proven or deadline.expired:
            return start
        seeds = [column.candidate for cover in covers for column, _ in cover.terms]
        if scheme.id in self._solutions:
            seeds += self._solutions[scheme.id].found
        return optimise(instance, scheme.charge, self._pricer(scheme), start, seeds, deadline)

    def _floor_of(self, scheme: Scheme) -> Dual:
        if scheme.id != "fcc" or self.instance.undirected:
            return self._floor
        apart = acyclic_dual(greedy_acyclic_set(self.instance.two_way_part))
        return max(self._floor, apart, key=lambda dual: dual.value)

    def _pricer(self, scheme: Scheme) -> Pricer:
        if self.instance.size <= LARGEST_LISTED:
            return TablePricer.of_family(self.instance, scheme.sets, scheme.charge)
        search = CliquePricer if scheme.sets is Sets.CLIQUES else PartialCliquePricer
        return search(self.instance, scheme.charge)

    def _partition(self, candidates: Sequence[Candidate], charge: Charge) -> Cover:
        columns = [Column.of(candidate, self.instance, charge) for candidate in candidates]
        return Cover.of(columns, [1] * len(columns), self.instance.size)

    def _recharged(self, cover: Cover, charge: Charge) -> Cover:
        columns = [Column.of(column.candidate, self.instance, charge) for column, _ in cover.terms]
        return Cover.of(columns, [weight for _, weight in cover.terms], self.instance.size)
