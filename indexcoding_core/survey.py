"""Several schemes and the lower bounds of one graph, under one time limit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from .bounds.acyclic import largest_acyclic_set, largest_independent_set
from .deadline import Deadline
from .definitions import HEADLINE, SCHEMES, scheme_named
from .instance import Instance
from .results import Rate, Witness
from .schemes.solver import Solver


@dataclass(frozen=True)
class Survey:
    """Clients are named by their numbers."""

    rates: Mapping[str, Rate]
    mais: Witness
    alpha: Witness

    @property
    def best(self) -> Fraction:
        return min(rate.upper for rate in self.rates.values())

    @property
    def settled(self) -> bool:
        results: list[Rate | Witness] = [*self.rates.values(), self.mais, self.alpha]
        return all(result.value is not None for result in results)


def survey(
    instance: Instance, schemes: Sequence[str] = HEADLINE, *, time_limit: float | None
) -> Survey:
    deadline = Deadline(time_limit)
    rows = [scheme_named(name) for name in schemes]
    mais = largest_acyclic_set(instance, deadline.share(0.15))
    alpha = mais
    if not instance.undirected:
        alpha = largest_independent_set(instance, deadline.share(0.1))
        if alpha.lower > mais.lower:
            mais = replace(mais, clients=alpha.clients)
    solver = Solver(instance, mais.clients)
    for done, row in enumerate(rows):
        turns = 1 if instance.undirected else len(rows) - done
        solver.solution(row, deadline.share(0.9 / turns))
    # Time that the easy schemes left over goes to the hard ones.
    rates = {row.id: solver.rate(row, deadline) for row in rows}
    return Survey(_with_shared_bounds(rates), mais, alpha)


def _with_shared_bounds(rates: dict[str, Rate]) -> dict[str, Rate]:
    """A scheme's dual also bounds every scheme that it refines."""
    for name in reversed(SCHEMES):
        for simpler in SCHEMES[name].refines:
            if name in rates and simpler in rates and rates[simpler].lower < rates[name].lower:
                better = rates[name]
                rates[simpler] = replace(rates[simpler], lower=better.lower, dual=better.dual)
    return rates
