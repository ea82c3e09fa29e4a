"""Which link would lower a rate most, and which links can go at no cost."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias

from ..base.deadline import Deadline
from ..base.scheme_table import Charge, Scheme, Sets, scheme_named
from ..check.covers import cover_rate
from ..errors import CheckError, InputError
from ..instance import Instance
from ..results import Bracket, Dual, Rate
from ..schemes.integral import integral_rate
from ..schemes.solver import Solver

Link: TypeAlias = tuple[int, int]
MOST_CLIENTS = 200


@dataclass(frozen=True)
class Question:
    """With `two_way`, a candidate is both arcs of a pair."""

    instance: Instance
    scheme: str
    integral: bool = False
    two_way: bool = False

    def arcs_of(self, link: Link) -> set[Link]:
        return {link, link[::-1]} if self.two_way else {link}

    def candidates(self) -> list[tuple[Link, bool]]:
        """Each link with True if it would be added, and with False if it would be removed."""
        holds, size = self.instance.holds, self.instance.size
        pairs = [
            (u, v) for u in range(size) for v in range(u + 1 if self.two_way else 0, size) if u != v
        ]
        present = {link: [b in holds[a] for a, b in self.arcs_of(link)] for link in pairs}
        return [(link, True) for link in pairs if not all(present[link])] + [
            (link, False) for link in pairs if any(present[link])
        ]


@dataclass(frozen=True)
class Ranking:
    """The rate after each change tried so far. `skipped` of them needed no new LP."""

    base: Rate
    total: int
    added: dict[Link, Bracket]
    removed: dict[Link, Bracket]
    skipped: int = 0

    @property
    def done(self) -> int:
        return len(self.added) + len(self.removed)

    @property
    def settled(self) -> bool:
        return self.done == self.total

    @property
    def helpful(self) -> list[Link]:
        """Links that are proven to lower the rate, best first."""
        links = (link for link, after in self.added.items() if after.upper < self.base.lower)
        return sorted(links, key=lambda link: self.added[link].upper)

    @property
    def free(self) -> list[Link]:
        """Links whose removal, each on its own, is proven to cost nothing."""
        return [link for link, after in self.removed.items() if after.upper <= self.base.lower]

    @property
    def undecided(self) -> int:
        return sum(after.value is None for after in [*self.added.values(), *self.removed.values()])


def rank_links(
    question: Question,
    so_far: Ranking | None,
    *,
    time_limit: float | None,
    watched: Callable[[list[Any]], Iterable[Any]] = iter,
) -> Ranking:
    """Carry on from `so_far` for about `time_limit` seconds, which also limits each LP.

    `watched` wraps the links still to try, for a progress bar.
    """
    instance, scheme, deadline = (
        question.instance,
        scheme_named(question.scheme),
        Deadline(time_limit),
    )
    if instance.size > MOST_CLIENTS:
        raise InputError(f"Links are ranked for up to {MOST_CLIENTS} clients.")

    def solve(changed: Instance) -> Rate:
        turn = Deadline(time_limit)
        solver = Solver(changed, through_cvxpy=False)
        return (
            integral_rate(solver, scheme, turn) if question.integral else solver.rate(scheme, turn)
        )

    candidates, arcs = question.candidates(), set(instance.arcs)
    ranking = so_far or Ranking(solve(instance), len(candidates), {}, {})
    base, added, removed, skipped = (
        ranking.base,
        dict(ranking.added),
        dict(ranking.removed),
        ranking.skipped,
    )
    if base.value is None:
        raise InputError("This rate is not settled quickly enough to rank the links by it.")
    proven = not question.integral or base.value - base.dual.value < 1
    for link, adding in watched(candidates[ranking.done :]):
        change = question.arcs_of(link)
        if adding and proven and not any(_matters(scheme, base.dual, arc) for arc in change - arcs):
            added[link], skipped = Bracket.of(base), skipped + 1
            continue
        changed = Instance.from_arcs(instance.size, arcs | change if adding else arcs - change)
        if not adding and _rate_of_old_cover(changed, scheme, base) == base.value:
            removed[link], skipped = Bracket.of(base), skipped + 1
        else:
            (added if adding else removed)[link] = Bracket.of(solve(changed))
        if deadline.expired:
            break
    return replace(ranking, added=added, removed=removed, skipped=skipped)


def _matters(scheme: Scheme, dual: Dual, arc: Link) -> bool:
    """Whether the dual could stop holding with this arc.

    A set that violates it still does without its clients that are priced at 0. So the message must
    have a price, and its new holder a price or a share. A GIC may need such clients as relays.
    """
    holder, message = arc
    listens = scheme.charge is not Charge.GLOBAL and dual.shares.get(holder)
    if scheme.sets in (Sets.INTERLINKED, Sets.GICS):
        return True
    return bool(dual.prices.get(message) and (dual.prices.get(holder) or listens))


def _rate_of_old_cover(changed: Instance, scheme: Scheme, base: Rate) -> Fraction | None:
    try:
        return cover_rate(dict(enumerate(changed.holds)), scheme, base.cover)
    except CheckError:
        return None
