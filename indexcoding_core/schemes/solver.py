"""From a graph and a scheme to a checked rate."""

from collections.abc import Sequence
from dataclasses import replace

from ..base.deadline import Deadline
from ..base.scheme_table import SCHEMES, Scheme, Sets
from ..check.covers import check_cover
from ..graphs.acyclic import largest_acyclic_set
from ..graphs.greedy import greedy_acyclic_set
from ..instance import Instance
from ..lp.exact import Cover
from ..lp.generation import Solution, acyclic_dual, optimise
from ..results import Rate
from .first_cliques import first_cliques
from .pricers import pricer_for
from .recursive import with_proper_sets
from .structured import StructuredPricer
from .table import is_listable
from .undirected import equals_fcc, from_fcc
from .warm_start import warm_start

_SHARE_FOR_EACH_SIMPLER_SCHEME = 0.35


def search(
    instance: Instance, scheme: Scheme, start: Solution, deadline: Deadline, through_cvxpy: bool
) -> Solution:
    """Narrow the bracket of `start` by column generation, until it closes or the time is up."""
    if start.proven or deadline.expired:
        return replace(start, found=())
    pricer = pricer_for(instance, scheme, deadline)
    if scheme.id == "fcc":
        start = replace(start, found=(*start.found, *first_cliques(instance, deadline)))
    found = optimise(instance, scheme.charge, pricer, start, deadline, through_cvxpy)
    if isinstance(pricer, StructuredPricer) and found.dual is not start.dual:
        return replace(found, dual=replace(found.dual, nested=pricer.nested_proofs()))
    return found


def checked_rate(instance: Instance, scheme: Scheme, solution: Solution) -> Rate:
    """The solution as a result, once the checker has confirmed its cover in exact arithmetic."""
    cover = solution.cover
    if scheme.sets is Sets.RECURSIVE:
        cover = with_proper_sets(cover, instance, scheme.charge)
    rate = Rate(scheme.id, solution.dual.value, cover.rate, cover.parts, solution.dual)
    check_cover(dict(enumerate(instance.holds)), rate)
    return rate


class Solver:
    """Remembers each scheme's solution on `instance`, so that the next can start from it.

    Results name clients by their numbers. Without `through_cvxpy` the final weights come from the
    warm-started master. They pass the same exact check, and inner loops save the model's overhead.
    """

    def __init__(
        self,
        instance: Instance,
        acyclic_set: Sequence[int] | None = None,
        through_cvxpy: bool = True,
    ) -> None:
        self.instance, self._through_cvxpy = instance, through_cvxpy
        self._acyclic = acyclic_dual(acyclic_set or greedy_acyclic_set(instance))
        self._solved: dict[str, Solution] = {}

    @classmethod
    def for_scheme(cls, instance: Instance, scheme: Scheme, deadline: Deadline) -> "Solver":
        """The hardest schemes often have no proof but an acyclic set, so find them a large one."""
        if scheme.sets in (Sets.CLIQUES, Sets.PARTIAL_CLIQUES):
            return cls(instance)
        return cls(instance, largest_acyclic_set(instance, deadline.share(0.2)).clients)

    def rate(self, scheme: Scheme, deadline: Deadline) -> Rate:
        return checked_rate(self.instance, scheme, self.solution(scheme, deadline))

    def solution(self, scheme: Scheme, deadline: Deadline) -> Solution:
        """The best cover and dual found by the deadline. They meet when the LP is solved.

        Asked again, it carries on with a search that was cut short.
        """
        if equals_fcc(self.instance, scheme):
            fcc = self._remembered(SCHEMES["fcc"], deadline)
            return from_fcc(self.instance, scheme, fcc, self._acyclic)
        return self._remembered(scheme, deadline)

    def _remembered(self, scheme: Scheme, deadline: Deadline) -> Solution:
        instance, solved = self.instance, self._solved
        known = solved.get(scheme.id)
        if known is None or not (known.proven or deadline.expired):
            # A search that may be cut short should start from what simpler schemes achieve.
            for name in () if is_listable(instance) else scheme.refines:
                if name not in solved:
                    self.solution(SCHEMES[name], deadline.share(_SHARE_FOR_EACH_SIMPLER_SCHEME))
            start = warm_start(instance, scheme, solved, self._acyclic, deadline.share(0.5))
            known = search(instance, scheme, start, deadline, self._through_cvxpy)
            solved[scheme.id] = known
        # A simpler scheme may have improved since this one ran out of time.
        for name in () if known.proven else solved.keys() & scheme.refines:
            simpler = self._remembered(SCHEMES[name], Deadline(0)).cover
            if simpler.rate < known.cover.rate:
                known = replace(known, cover=Cover.charged(simpler.sets, instance, scheme.charge))
        return known
