"""Several schemes and the lower bounds of one graph, under one time limit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ..base.deadline import Deadline
from ..base.scheme_table import HEADLINE, SCHEMES, scheme_named
from ..graphs.acyclic import largest_acyclic_set, largest_independent_set
from ..instance import Instance
from ..results import Rate, Verdict, Witness
from ..schemes.integral import integral_rate
from ..schemes.solver import Solver
from .floors import acyclic_blocks
from .judge import judge, piece_of


@dataclass(frozen=True)
class Survey:
    """Clients are named by their numbers."""

    clients: int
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

    def verdict(self, *others: Verdict) -> Verdict:
        """The better of each side, from these results and the `others`."""
        best = min(self.rates.values(), key=lambda rate: rate.upper)
        own = Verdict(acyclic_blocks(self.mais.clients), (piece_of(best, self.clients),))
        floor = max([own, *others], key=lambda verdict: verdict.lower).floor
        return Verdict(floor, min([own, *others], key=lambda verdict: verdict.upper).pieces)


def survey(
    instance: Instance,
    schemes: Sequence[str] = HEADLINE,
    integral: bool = False,
    *,
    time_limit: float | None,
) -> Survey:
    """The rates of `schemes`, with MAIS and α. Each scheme starts from the work on the last."""
    deadline = Deadline(time_limit)
    rows = [scheme_named(name) for name in schemes]
    mais = largest_acyclic_set(instance, deadline.share(0.15))
    alpha = mais
    if not instance.undirected:
        alpha = largest_independent_set(instance, deadline.share(0.1))
        if alpha.lower > mais.lower:
            mais = replace(mais, clients=alpha.clients)
    solver, rates = Solver(instance, mais.clients), {}
    for done, row in enumerate(rows):
        left = len(rows) - done
        if integral:
            rates[row.id] = integral_rate(solver, row, deadline.share(1 / left))
        else:
            alone = instance.undirected and all(r.equals_fcc_if_undirected for r in rows)
            solver.solution(row, deadline.share(0.9 / (1 if alone else left)))
    # Time that the easy schemes left over goes to the hard ones.
    rates = rates or {row.id: solver.rate(row, deadline) for row in rows}
    return Survey(instance.size, _with_shared_bounds(rates), mais, alpha)


def survey_with_verdict(
    instance: Instance, schemes: Sequence[str], integral: bool = False, *, time_limit: float | None
) -> tuple[Survey, Verdict]:
    deadline = Deadline(time_limit)
    found = survey(instance, schemes, integral, time_limit=deadline.share(0.6).remaining)
    if (verdict := found.verdict()).value is not None:
        return found, verdict
    return found, found.verdict(judge(instance, time_limit=deadline.remaining).verdict)


def _with_shared_bounds(rates: dict[str, Rate]) -> dict[str, Rate]:
    """A scheme's dual also bounds every scheme that it refines."""
    for name in reversed(SCHEMES):
        for simpler in SCHEMES[name].refines:
            if name in rates and simpler in rates and rates[simpler].lower < rates[name].lower:
                better = rates[name]
                rates[simpler] = replace(rates[simpler], lower=better.lower, dual=better.dual)
    return rates
