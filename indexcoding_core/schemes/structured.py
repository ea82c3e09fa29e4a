"""The pricer for the recursive and GIC schemes, at any size."""

from random import Random

import numpy as np

from ..base.bits import members_of
from ..base.deadline import Deadline
from ..base.scheme_table import Scheme, Sets
from ..instance import Instance
from ..lp.columns import Candidate, Column
from ..results import Dual
from .costs import Costs, Floats, Window, WindowPricer
from .cycles import as_gic, cheap_cycles
from .interlinked import InterlinkedCosts
from .recursive import RecursiveCosts

_LARGEST_WHOLE, _SAMPLE_SIZES, _FRUITLESS_SAMPLES = 16, (6, 7, 8, 9), 400
_MOST_TABLE_ROWS = 2_000_000


class StructuredPricer:
    """Small components are searched whole. Larger ones are sampled, which proves nothing."""

    def __init__(self, instance: Instance, scheme: Scheme, deadline: Deadline) -> None:
        self._instance, self._scheme, self._random = instance, scheme, Random(0)
        self._windows: list[Window] = []
        self._sampled: list[int] = []
        rows = 0
        for component in sorted(instance.components, key=len):
            rows += 1 << len(component)
            if len(component) > _LARGEST_WHOLE or rows > _MOST_TABLE_ROWS or deadline.expired:
                self._sampled += component
            elif len(component) > 1:
                self._windows.append(self._window(list(component)))
        self._whole = WindowPricer(instance.size, self._windows)

    def improving(self, prices: Floats, shares: Floats, deadline: Deadline) -> list[Candidate]:
        found = self._cycles(prices, shares) or self._whole.improving(prices, shares, deadline)
        priced = [v for v in self._sampled if prices[v] > 0]
        for _ in range(_FRUITLESS_SAMPLES if priced else 0):
            if len(found) > len(priced) // 40 or deadline.expired:
                break
            window = self._window(self._neighbourhood(self._random.choice(priced), prices))
            sample = WindowPricer(self._instance.size, [window])
            found += sample.improving(prices, shares, deadline.share(1, at_most=0.5))
        return found

    def violated(self, dual: Dual, deadline: Deadline) -> list[Candidate] | None:
        found = self._whole.violated(dual, deadline)
        return found or None if self._sampled else found

    def nested_proofs(self) -> dict[tuple[int, ...], Dual]:
        return {
            tuple(window.names[v] for v in members_of(mask)): proof.relabelled(window.names)
            for window in self._windows
            if isinstance(window.costs, RecursiveCosts)
            for mask, proof in window.costs.proofs.items()
        }

    def _window(self, clients: list[int]) -> Window:
        part, scheme = self._instance.induced(clients), self._scheme
        costs: Costs
        if scheme.sets is Sets.RECURSIVE:
            costs = RecursiveCosts(part, scheme.charge)
            sets = costs.sets[np.bitwise_count(costs.sets) < self._instance.size]
        else:
            costs = InterlinkedCosts(part, plain=scheme.sets is Sets.INTERLINKED)
            sets = costs.sets
        return Window(self._instance, scheme.charge, costs, clients, sets)

    def _cycles(self, prices: Floats, shares: Floats) -> list[Candidate]:
        if self._scheme.sets is Sets.RECURSIVE or self._instance.size < 9:
            return []
        priced = np.flatnonzero(prices).tolist()
        roots = self._random.sample(priced, min(200, len(priced)))
        cycles = cheap_cycles(self._instance, np.maximum(0, 1 - prices), roots)
        columns = (
            Column.of(as_gic(cycle), self._instance, self._scheme.charge) for cycle in cycles
        )
        return [column.candidate for column in columns if column.estimate(prices, shares) > 1e-8]

    def _neighbourhood(self, start: int, prices: Floats) -> list[int]:
        """Dear clients that are tightly linked to each other."""
        holds, holders = self._instance.holds, self._instance.holders
        chosen, near = {start}, set(holds[start] | holders[start])

        def appeal(v: int) -> float:
            links = len(holds[v] & chosen), len(holders[v] & chosen)
            return float(min(links) + sum(links) / 3 + prices[v] + 1.5 * self._random.random())

        for _ in range(self._random.choice(_SAMPLE_SIZES) - 1):
            if near - chosen:
                joiner = max(sorted(near - chosen), key=appeal)
                chosen.add(joiner)
                near |= holds[joiner] | holders[joiner]
        return sorted(chosen)
