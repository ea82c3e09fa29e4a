"""Rates of one instance. Work on one scheme is reused by the next."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..bounds.acyclic import largest_acyclic_set
from ..bounds.greedy import greedy_acyclic_set
from ..check.covers import check_cover
from ..deadline import Deadline
from ..definitions import SCHEMES, Charge, Scheme, Sets
from ..instance import Instance
from ..lp.columns import Candidate, Column
from ..lp.exact import Cover
from ..lp.generation import Pricer, Solution, acyclic_dual, optimise
from ..results import Dual, Rate
from .cliques import CliquePricer, greedy_clique_partition
from .cycles import as_gic, disjoint_cycles
from .partial_cliques import PartialCliquePricer
from .structured import StructuredPricer
from .table import LARGEST_LISTED, TablePricer

_SHARE_FOR_EACH_SIMPLER_SCHEME = 0.35


class Solver:
    """Solves schemes on `instance`. Results name clients by their numbers.

    Without `of_record` the final weights come from the warm-started master and not from the
    cvxpy model. They pass the same exact check, and inner loops save the model's overhead.
    """

    def __init__(
        self, instance: Instance, acyclic_set: Sequence[int] | None = None, of_record: bool = True
    ) -> None:
        self.instance, self._of_record = instance, of_record
        self._floor = acyclic_dual(acyclic_set or greedy_acyclic_set(instance))
        self._solutions: dict[str, Solution] = {}

    @classmethod
    def for_scheme(cls, instance: Instance, scheme: Scheme, deadline: Deadline) -> "Solver":
        """The hardest schemes often have no proof but an acyclic set, so find them a large one."""
        if scheme.sets in (Sets.CLIQUES, Sets.PARTIAL_CLIQUES):
            return cls(instance)
        return cls(instance, largest_acyclic_set(instance, deadline.share(0.2)).clients)

    def rate(self, scheme: Scheme, deadline: Deadline) -> Rate:
        solution = self.solution(scheme, deadline)
        cover, dual = solution.cover, solution.dual
        if self._equals_fcc(scheme) and dual is not self._floor:
            # Shares in proportion to the clique cover's prices prove the local schemes too.
            total = dual.value
            dual = Dual(dual.prices, {v: price / total for v, price in dual.prices.items()})
        if self._equals_fcc(scheme) and not solution.proven:
            cover = self._recharged(cover, scheme.charge)
        if scheme.sets is Sets.RECURSIVE:
            cover = self._with_proper_sets(cover, scheme.charge)
        rate = Rate(scheme.id, dual.value, cover.rate, cover.parts, dual)
        check_cover(dict(enumerate(self.instance.holds)), rate)
        return rate

    def solution(self, scheme: Scheme, deadline: Deadline) -> Solution:
        if self._equals_fcc(scheme) and scheme.id != "fcc":
            return self.solution(SCHEMES["fcc"], deadline)
        known = self._solutions.get(scheme.id)
        if known is None or not (known.proven or deadline.expired):
            known = self._solutions[scheme.id] = self._solve(scheme, deadline)
        # A simpler scheme may have improved since this one ran out of time.
        for name in () if known.proven else self._solutions.keys() & scheme.refines:
            simpler = self.solution(SCHEMES[name], Deadline(0)).cover
            if simpler.rate < known.cover.rate:
                known = replace(known, cover=self._recharged(simpler, scheme.charge))
        return known

    def greedy_covers(self, scheme: Scheme, deadline: Deadline) -> list[Cover]:
        cliques = greedy_clique_partition(self.instance)
        partitions = [cliques]
        if scheme.sets is not Sets.CLIQUES and self.instance.size > LARGEST_LISTED:
            partitions.append(self._with_cycles(cliques, scheme, deadline))
        if scheme.sets not in (Sets.CLIQUES, Sets.INTERLINKED):
            whole = self.instance.components
            partitions.append([Candidate(part, self.instance.width(part)) for part in whole])
        return [Cover.partition(sets, self.instance, scheme.charge) for sets in partitions]

    def _with_cycles(
        self, cliques: list[Candidate], scheme: Scheme, deadline: Deadline
    ) -> list[Candidate]:
        alone = [clique.clients[0] for clique in cliques if len(clique.clients) == 1]
        sets = list(map(as_gic, disjoint_cycles(self.instance, alone, deadline)))
        if scheme.sets not in (Sets.INTERLINKED, Sets.GICS):
            sets = [Candidate(cycle.clients, self.instance.width(cycle.clients)) for cycle in sets]
        served = {client for cycle in sets for client in cycle.clients}
        return sets + [clique for clique in cliques if clique.clients[0] not in served]

    def _equals_fcc(self, scheme: Scheme) -> bool:
        return self.instance.undirected and scheme.equals_fcc_if_undirected

    def _solve(self, scheme: Scheme, deadline: Deadline) -> Solution:
        instance = self.instance
        if instance.size > LARGEST_LISTED:
            # A search that may be cut short should start from what simpler schemes achieve.
            for name in scheme.refines:
                if name not in self._solutions:
                    self.solution(SCHEMES[name], deadline.share(_SHARE_FOR_EACH_SIMPLER_SCHEME))
        names = (scheme.id, *scheme.refines, "fcc")
        earlier = [
            self._solutions[name] for name in dict.fromkeys(names) if name in self._solutions
        ]
        covers = [self._recharged(solution.cover, scheme.charge) for solution in earlier]
        covers += self.greedy_covers(scheme, deadline.share(0.5))
        start = Solution(min(covers, key=lambda cover: cover.rate), self._floor_of(scheme))
        if start.proven or deadline.expired:
            return start
        if scheme.sets is Sets.RECURSIVE:
            covers = [self._with_proper_sets(cover, scheme.charge) for cover in covers]
        seeds = [column.candidate for cover in covers for column, _ in cover.terms]
        if scheme.id in self._solutions:
            seeds += self._solutions[scheme.id].found
        pricer = self._pricer(scheme, deadline)
        found = optimise(instance, scheme.charge, pricer, start, seeds, deadline, self._of_record)
        if isinstance(pricer, StructuredPricer) and found.dual is not start.dual:
            return replace(found, dual=replace(found.dual, nested=pricer.nested_proofs()))
        return found

    def _floor_of(self, scheme: Scheme) -> Dual:
        floors = [self._floor]
        if scheme.id in self._solutions:
            floors.append(self._solutions[scheme.id].dual)
        elif scheme.id == "fcc" and not self.instance.undirected:
            floors.append(acyclic_dual(greedy_acyclic_set(self.instance.two_way_part)))
        return max(floors, key=lambda dual: dual.value)

    def _pricer(self, scheme: Scheme, deadline: Deadline) -> Pricer:
        if scheme.sets not in (Sets.CLIQUES, Sets.PARTIAL_CLIQUES):
            return StructuredPricer(self.instance, scheme, deadline)
        if self.instance.size <= LARGEST_LISTED:
            return TablePricer(self.instance, scheme.sets, scheme.charge)
        search = CliquePricer if scheme.sets is Sets.CLIQUES else PartialCliquePricer
        return search(self.instance, scheme.charge)

    def _recharged(self, cover: Cover, charge: Charge) -> Cover:
        columns = [Column.of(column.candidate, self.instance, charge) for column, _ in cover.terms]
        return Cover.of(columns, [weight for _, weight in cover.terms], self.instance.size)

    def _with_proper_sets(self, cover: Cover, charge: Charge) -> Cover:
        """The whole graph as a partial clique loads nobody less than its single clients do."""
        size, weights = self.instance.size, Counter[Candidate]()
        for column, weight in cover.terms:
            whole = len(column.candidate.clients) == size
            for candidate in (
                [Candidate((v,), 1) for v in range(size)] if whole else [column.candidate]
            ):
                weights[candidate] += weight  # type: ignore[assignment]
        columns = [Column.of(candidate, self.instance, charge) for candidate in weights]
        return Cover.of(columns, list(map(Fraction, weights.values())), size)
