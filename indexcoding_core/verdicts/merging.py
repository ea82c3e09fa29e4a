"""Merging a quotient's groups without lowering what a cover of it would cost.

The guide is the dual of the cover by cliques and cycles, in floats: it proves nothing.

    maximise Σ size(v) · x_v   subject to   x(C) ≤ 1 for each clique,
                                            x(C) ≤ |C| − 1 for each cycle,   x ≥ 0

Two groups of one price can merge for free when the prices still satisfy all that afterwards.
"""

import heapq
from collections.abc import Sequence
from itertools import combinations, islice
from random import Random
from typing import Any

import highspy
import networkx as nx
import numpy as np

from ..base.bits import members_of
from ..base.deadline import Deadline
from ..base.interrupts import run_highs
from ..schemes.cycles import cheap_cycles
from .floors import Quotient

TOLERANCE = 1e-6
_MOST_CLIQUES, _LARGEST_ALL_PAIRS = 20_000, 40


def best_prices(quotient: Quotient, random: Random, deadline: Deadline) -> list[float] | None:
    """One of the optimal vertices, chosen at random. None if the program is not solved."""
    instance, size = quotient.instance, len(quotient.groups)
    links: Any = nx.Graph(instance.two_way_part.arcs)
    limits = [(clique, 1) for clique in islice(nx.find_cliques(links), _MOST_CLIQUES)]
    if len(limits) == _MOST_CLIQUES:
        return None
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", min(deadline.remaining, 1e9))
    worth = [-float(weight) * (1 + 1e-4 * random.random()) for weight in quotient.sizes]
    solver.addCols(size, worth, np.zeros(size), np.ones(size), 0, [], [], [])
    while True:
        for members, most in limits:
            solver.addRow(0, most, len(members), members, np.ones(len(members)))
        run_highs(solver)
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        prices = np.array(solver.getSolution().col_value).clip(0, 1)
        roots = [] if instance.undirected else np.flatnonzero(prices).tolist()
        cycles = cheap_cycles(instance, 1 - prices + TOLERANCE, roots) if roots else []
        if not (limits := [(cycle, len(cycle) - 1) for cycle in cycles]):
            return list(prices.round(7).tolist())


class Merger:
    """Merges greedily, first the pairs whose links are most alike."""

    def __init__(self, quotient: Quotient, prices: Sequence[float], random: Random) -> None:
        self._quotient, self._prices, self._random = quotient, prices, random
        self._holds = list(quotient.instance.masks)
        self._holders = list(quotient.instance.holder_masks)
        self._groups = dict(enumerate(quotient.groups))
        self._members = {group: [group] for group in self._groups}
        self._noise = random.choice([0.05, 0.2, 0.5])

    def merged(self, deadline: Deadline) -> tuple[Quotient, list[float]]:
        """The smaller quotient, and its prices."""
        for far in (False, True):
            if far and len(self._groups) > _LARGEST_ALL_PAIRS:
                break
            pairs = combinations(self._groups, 2) if far else self._near_pairs(self._groups)
            heap = sorted(self._scored(pairs))
            while heap and not deadline.expired:
                _, a, b = heapq.heappop(heap)
                if a in self._groups and b in self._groups and self._is_free(a, b):
                    self._merge(a, b)
                    for entry in self._scored(self._near_pairs([a, *members_of(self._around(a))])):
                        heapq.heappush(heap, entry)
        place = {old: k for k, group in enumerate(self._groups) for old in self._members[group]}
        arcs = ((place[u], place[v]) for u, v in self._quotient.instance.arcs)
        smaller = self._quotient.instance.from_arcs(len(self._groups), arcs)
        prices = [self._prices[group] for group in self._groups]
        return Quotient(smaller, tuple(self._groups.values())), prices

    def _around(self, group: int) -> int:
        return self._holds[group] | self._holders[group]

    def _near_pairs(self, groups: Any) -> list[tuple[int, int]]:
        pairs = set()
        for a in groups:
            near = self._around(a)
            for between in members_of(near):
                near |= self._around(between)
            pairs |= {(min(a, b), max(a, b)) for b in members_of(near) if b != a}
        return sorted(pairs)

    def _scored(self, pairs: Any) -> list[tuple[float, int, int]]:
        scored = []
        for a, b in pairs:
            mutual = self._holds[a] & self._holders[a] & 1 << b
            if not mutual and abs(self._prices[a] - self._prices[b]) < TOLERANCE:
                common = fewer = 0
                for side in (self._holds, self._holders):
                    common += (side[a] & side[b]).bit_count()
                    fewer += min(side[a].bit_count(), side[b].bit_count())
                likeness = 2 if common == fewer else common / fewer
                scored.append((self._noise * self._random.random() - likeness, a, b))
        return scored

    def _is_free(self, a: int, b: int) -> bool:
        if self._holds[a] & self._holders[a] & 1 << b:
            return False
        pair = 1 << a | 1 << b
        holds = (self._holds[a] | self._holds[b]) & ~pair
        holders = (self._holders[a] | self._holders[b]) & ~pair
        if self._has_clique_above(holds & holders, 1 - self._prices[a] + TOLERANCE):
            return False
        undirected = self._quotient.instance.undirected
        return undirected or not self._has_path_below(holds, holders, pair, self._prices[a])

    def _has_clique_above(self, pool: int, price: float) -> bool:
        if price < 0:
            return True
        for v in members_of(pool):
            pool &= ~(1 << v)
            joiners = pool & self._holds[v] & self._holders[v]
            if self._has_clique_above(joiners, price - self._prices[v]):
                return True
        return False

    def _has_path_below(self, starts: int, ends: int, seen: int, length: float) -> bool:
        """A cycle's price is too high when 1 − x, summed along it, is under 1."""
        heap = sorted((1 - self._prices[v], v) for v in members_of(starts))
        seen |= starts
        while heap and heap[0][0] < length - TOLERANCE:
            so_far, group = heapq.heappop(heap)
            if ends >> group & 1:
                return True
            for v in members_of(self._holds[group] & ~seen):
                heapq.heappush(heap, (so_far + 1 - self._prices[v], v))
            seen |= self._holds[group]
        return False

    def _merge(self, a: int, b: int) -> None:
        first, second = (b, a) if self._holds[a] >> b & 1 else (a, b)
        self._groups[a] = self._groups[first] + self._groups[second]
        self._members[a] += self._members.pop(b)
        del self._groups[b]
        for side, other in ((self._holds, self._holders), (self._holders, self._holds)):
            for v in members_of(side[b]):
                other[v] = other[v] & ~(1 << b) | 1 << a
        for side in (self._holds, self._holders):
            side[a], side[b] = (side[a] | side[b]) & ~(1 << a | 1 << b), 0
