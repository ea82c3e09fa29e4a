"""Generalized interlinked cycles (GICs), found by search.

In a GIC every other client j leads to a set of inner clients, its reach. Paths are unique exactly
when the reaches of each client's children are disjoint, and no cycle has under two inner clients
exactly when the other clients can be ordered children first and no inner client reaches itself.
"""

from collections.abc import Mapping
from itertools import combinations

from ..base.bits import mask_of, members_of
from ..base.deadline import Deadline
from ..instance import Instance
from ..lp.columns import Candidate
from ..results import Gic
from .costs import Costs


class InterlinkedCosts(Costs):
    """With `plain`, only k = 0 is allowed."""

    def __init__(self, instance: Instance, plain: bool) -> None:
        super().__init__(instance)
        self._plain = plain
        self._found: dict[int, Candidate] = {}
        if plain:
            self.ceilings[self.ceilings > 1] = instance.size + 1

    def floor(self, mask: int) -> int:
        return int(self.floors[mask])

    def cheapest(self, mask: int) -> Candidate:
        return self._found.get(mask) or Candidate(tuple(members_of(mask)), int(self.ceilings[mask]))

    def narrow(self, mask: int, deadline: Deadline) -> None:
        """Look for a GIC that costs the set's floor. If there is none, the floor rises by 1."""
        cost, members = self.floor(mask), tuple(members_of(mask))
        saving = len(members) - cost
        for count in [saving + 1] if self._plain else range(saving + 1, len(members)):
            for inner in combinations(members, count):
                for k in [0] if self._plain else range(count - saving):
                    search = _Search(self.instance.masks, mask, mask_of(inner), k, deadline)
                    if found := search.run(count - 1 - k - saving):
                        # It may leave clients unused. Serving those alone costs no more.
                        self._found[mask] = found
                        self.ceilings[mask] = cost
                        return
        self.floors[mask] += 1


def gic_candidate(gic: Gic) -> Candidate:
    tails = [tail for tail, _ in gic.arcs if tail not in gic.inner]
    cost = gic.k + 1 + sum(min(tails.count(j), gic.k + 1) for j in set(tails))
    return Candidate(tuple(sorted({*gic.inner, *tails})), cost, gic=gic)


class _Search:
    def __init__(
        self, holds: tuple[int, ...], members: int, inner: int, k: int, deadline: Deadline
    ) -> None:
        self._children = {v: tuple(members_of(holds[v] & members)) for v in members_of(members)}
        self._inner, self._others = tuple(members_of(inner)), tuple(members_of(members & ~inner))
        self._k, self._needed, self._deadline = k, len(self._inner) - 1 - k, deadline
        self._reach = {v: inner & 1 << v for v in self._children}
        self._chosen: dict[int, tuple[int, ...]] = {}
        self._seen: dict[tuple[int, ...], int] = {}

    def run(self, spare: int) -> Candidate | None:
        """`spare` is how many broadcasts the other clients may cost beyond one each."""
        self._deadline.check()
        reach, state = self._reach, tuple(self._reach.values())
        if self._seen.get(state, -1) >= spare:
            return None
        if len(self._seen) < 500_000:
            self._seen[state] = spare
        waiting = [j for j in self._others if not reach[j]]
        if not self._can_succeed(waiting):
            return None
        if not waiting:
            return self._finish()
        for client in waiting:
            for union, children in self._unions(client).items():
                extra = min(len(children), self._k + 1) - 1
                if children and extra <= spare:
                    reach[client], self._chosen[client] = union, children
                    if found := self.run(spare - extra):
                        return found
            reach[client] = 0
        return None

    def _unions(self, client: int) -> Mapping[int, tuple[int, ...]]:
        """Each reach that the client can have now, with the fewest children that give it."""
        options: dict[int, tuple[int, ...]] = {0: ()}
        for child in self._children[client]:
            theirs = self._reach[child]
            if theirs and not theirs >> client & 1:
                for union, children in list(options.items()):
                    known = options.get(union | theirs)
                    if not union & theirs and (known is None or len(known) > len(children) + 1):
                        options[union | theirs] = (*children, child)
        return options

    def _can_succeed(self, waiting: list[int]) -> bool:
        for client in self._inner:
            reached, frontier, unvisited = 0, [client], set(waiting)
            while frontier:
                for child in self._children[frontier.pop()]:
                    if child in unvisited:
                        unvisited.remove(child)
                        frontier.append(child)
                    elif not self._reach[child] >> client & 1:
                        reached |= self._reach[child]
            if reached.bit_count() < self._needed:
                return False
        return True

    def _finish(self) -> Candidate | None:
        for client in self._inner:
            enough = [c for r, c in self._unions(client).items() if r.bit_count() >= self._needed]
            if not enough:
                return None
            self._chosen[client] = min(enough, key=len)
        used = list(self._inner)
        for client in used:
            used += [child for child in self._chosen[client] if child not in used]
        arcs = sorted((client, child) for client in used for child in self._chosen[client])
        return gic_candidate(Gic(self._inner, tuple(arcs), self._k))
