"""Branch and bound for partial cliques of high price.

Let every member of S hold at least d of S, let h(a) count the messages of S that client a
holds, and let slack(v) ≥ 0 be the load of the set {v} less its price. Then

    price(S) − load(S) = Σ_a share(a) · max(d − h(a), 0) − Σ_{v ∈ S} slack(v).

For a fixed d this only falls as S grows. So the search starts from one client and adds only what
some member still needs, and it stops when every member holds d.
"""

import numpy as np

from .machine import Ints, compiled, is_raised

_FREE, _IN, _OUT = 0, 1, 2
_NEVER = 1 << 60
# Rows of the search's state, one entry a client. Row _TOTALS holds the three counters below.
_STATUS, _HELD, _OPEN, _TRAIL, _MEMBERS, _LOSS, _STAMP, _SEEN, _BUFFER, _TOTALS = range(10)
_TRAIL_SIZE, _MEMBER_COUNT, _GAIN = range(3)


@compiled()
def _exclude(v: int, d: int, state: Ints, in_starts: Ints, holders: Ints) -> bool:
    """Rule v out, and whoever then cannot hold d. False if that takes a member."""
    cursor = end = state[_TOTALS, _TRAIL_SIZE]
    state[_STATUS, v], state[_TRAIL, end] = _OUT, v
    end += 1
    alive = True
    while cursor < end:
        gone = state[_TRAIL, cursor]
        cursor += 1
        for e in range(in_starts[gone], in_starts[gone + 1]):
            u = holders[e]
            state[_OPEN, u] -= 1
            if state[_OPEN, u] < d:
                if state[_STATUS, u] == _IN:
                    alive = False
                elif state[_STATUS, u] == _FREE and alive:
                    state[_STATUS, u], state[_TRAIL, end] = _OUT, u
                    end += 1
    state[_TOTALS, _TRAIL_SIZE] = end
    return alive


@compiled()
def _include(
    v: int, d: int, state: Ints, in_starts: Ints, holders: Ints, slack: Ints, shares: Ints
) -> None:
    state[_STATUS, v] = _IN
    state[_TRAIL, state[_TOTALS, _TRAIL_SIZE]] = state[_MEMBERS, state[_TOTALS, _MEMBER_COUNT]] = v
    state[_TOTALS, _TRAIL_SIZE] += 1
    state[_TOTALS, _MEMBER_COUNT] += 1
    state[_TOTALS, _GAIN] -= slack[v]
    for e in range(in_starts[v], in_starts[v + 1]):
        if state[_HELD, holders[e]] < d:
            state[_TOTALS, _GAIN] -= shares[holders[e]]
        state[_HELD, holders[e]] += 1


@compiled()
def _undo(
    mark: int, d: int, state: Ints, in_starts: Ints, holders: Ints, slack: Ints, shares: Ints
) -> None:
    while state[_TOTALS, _TRAIL_SIZE] > mark:
        state[_TOTALS, _TRAIL_SIZE] -= 1
        v = state[_TRAIL, state[_TOTALS, _TRAIL_SIZE]]
        if state[_STATUS, v] == _OUT:
            for e in range(in_starts[v], in_starts[v + 1]):
                state[_OPEN, holders[e]] += 1
        else:
            state[_TOTALS, _MEMBER_COUNT] -= 1
            state[_TOTALS, _GAIN] += slack[v]
            for e in range(in_starts[v], in_starts[v + 1]):
                state[_HELD, holders[e]] -= 1
                if state[_HELD, holders[e]] < d:
                    state[_TOTALS, _GAIN] += shares[holders[e]]
        state[_STATUS, v] = _FREE


@compiled(
    "UniTuple(i8, 2)(i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], i8[::1],"
    " i8, i8, i8, i8, b1, i8[::1], i8[::1])"
)
def heavy_partial_cliques(
    starts: Ints,
    holds: Ints,
    in_starts: Ints,
    holders: Ints,
    slack: Ints,
    shares: Ints,
    roots: Ints,
    unit: int,
    d: int,
    threshold: int,
    effort: int,
    keep_all: bool,
    out: Ints,
    alarm: Ints,
) -> tuple[int, int]:
    """Find sets of `roots` whose members each hold d of the set, and whose gain tops `threshold`.

    `unit` is the shares' sum, with the share of a client that holds nothing. The other
    arguments and the result are as for `heavy_cliques`.
    """
    n = len(slack)
    state = np.zeros((10, n + 3), np.int64)
    status, held, loss, stamp = state[_STATUS], state[_HELD], state[_LOSS], state[_STAMP]
    members, seen, cheapest, totals = state[_MEMBERS], state[_SEEN], state[_BUFFER], state[_TOTALS]
    queue, marks, choices = (
        np.zeros(n, np.int64),
        np.zeros(n + 1, np.int64),
        np.zeros(n + 1, np.int64),
    )
    for v in range(n):
        status[v] = _OUT
    for v in roots:
        status[v] = _FREE
        for e in range(in_starts[v], in_starts[v + 1]):
            state[_OPEN, holders[e]] += 1
    for v in roots:
        if status[v] == _FREE and state[_OPEN, v] < d:
            _exclude(v, d, state, in_starts, holders)
    totals[_GAIN] = d * unit
    written, exhaustive, tick = 0, 1, 0

    for root in roots:
        if status[root] != _FREE:
            continue
        marks[0], choices[0] = totals[_TRAIL_SIZE], root
        _include(root, d, state, in_starts, holders, slack, shares)
        depth, steps, best, first_free, alive = 1, 0, threshold, written, True
        while depth:
            if not alive or totals[_GAIN] <= best:
                depth -= 1
                _undo(marks[depth], d, state, in_starts, holders, slack, shares)
                alive = _exclude(choices[depth], d, state, in_starts, holders)
                continue
            size = totals[_MEMBER_COUNT]
            if is_raised(alarm) or written + size + 1 > len(out):
                return written, 0
            most_needed = waiting = 0
            for i in range(size):
                if held[members[i]] < d:
                    most_needed = max(most_needed, d - held[members[i]])
                    queue[waiting] = members[i]
                    waiting += 1
            if most_needed == 0:
                if not keep_all:
                    best, written = totals[_GAIN], first_free
                for i in range(size):
                    out[written + i] = members[i]
                out[written + size] = -1
                written += size + 1
                alive = False
                continue
            steps += 1
            if steps > effort:
                exhaustive, alive = 0, False
                continue

            # Bound each needy member, then each client that could help one, by the cheapest
            # messages that would complete it. `loss` is a floor on what a client takes off the
            # gain when at most `batch` join.
            tick += 1
            batch = min(most_needed + 1, d + 1)
            budget, needy, cursor = totals[_GAIN] - best, waiting, 0
            hardest, choice, pruned = -1, -1, False
            while cursor < waiting and alive:
                v = queue[cursor]
                is_member = cursor < needy
                cursor += 1
                need = min(d - held[v], most_needed)
                if status[v] == _OUT:
                    continue
                count, least, favourite = 0, _NEVER, -1
                for e in range(starts[v], starts[v + 1] if need > 0 else starts[v]):
                    u = holds[e]
                    if status[u] != _FREE:
                        continue
                    if stamp[u] != tick:
                        stamp[u], spread = tick, 0
                        for f in range(in_starts[u], in_starts[u + 1]):
                            a = holders[f]
                            spread += shares[a] * max(0, min(batch, d - held[a]))
                        loss[u] = slack[u] + spread // batch
                    if is_member:
                        if seen[u] != tick:
                            seen[u], queue[waiting] = tick, u
                            waiting += 1
                        promise = loss[u] + max(0, d - held[u]) * (unit >> 3)
                        if promise < least:
                            least, favourite = promise, u
                    if count < need or loss[u] < cheapest[need - 1]:
                        i = min(count, need - 1)
                        while i > 0 and cheapest[i - 1] > loss[u]:
                            cheapest[i] = cheapest[i - 1]
                            i -= 1
                        cheapest[i] = loss[u]
                        count = min(count + 1, need)
                floor = 0 if is_member else loss[v]
                for i in range(count):
                    floor += cheapest[i]
                if floor >= budget:
                    pruned = True
                    alive = not is_member and _exclude(v, d, state, in_starts, holders)
                elif is_member:
                    pressure = (d + n) * (n - state[_OPEN, v]) + need
                    if pressure > hardest:
                        hardest, choice = pressure, favourite
            if alive and not pruned:
                marks[depth], choices[depth] = totals[_TRAIL_SIZE], choice
                depth += 1
                _include(choice, d, state, in_starts, holders, slack, shares)
    return written, exhaustive
