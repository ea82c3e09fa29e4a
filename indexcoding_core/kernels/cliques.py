"""Branch and bound for cliques of high price."""

import numpy as np

from .machine import Ints, compiled, is_raised, lowest_bit


@compiled()
def _colour(
    links: Ints, prices: Ints, pool: Ints, order: Ints, bounds: Ints, left: Ints, sets: Ints
) -> int:
    """Order `pool` so that no clique among its first i + 1 vertices costs over `bounds[i]`.

    A clique meets an independent set once, so peeling such sets off the prices bounds it.
    """
    words = len(pool)
    uncovered, allowed, chosen = sets[0], sets[1], sets[2]
    waiting = 0
    for w in range(words):
        word = uncovered[w] = pool[w]
        while word:
            v = 64 * w + lowest_bit(word)
            word &= word - 1
            left[v] = prices[v]
            waiting += 1
    done = total = 0
    while done < waiting:
        for w in range(words):
            allowed[w] = uncovered[w]
        size, least = 0, 1 << 62
        for w in range(words):
            while allowed[w]:
                v = 64 * w + lowest_bit(allowed[w])
                allowed[w] &= allowed[w] - 1
                for later in range(w, words):
                    allowed[later] &= ~links[v, later]
                chosen[size] = v
                size += 1
                least = min(least, left[v])
        total += least
        for i in range(size):
            v = chosen[i]
            left[v] -= least
            if left[v] == 0:
                uncovered[v >> 6] &= ~(1 << (v & 63))
                order[done], bounds[done] = v, total
                done += 1
    return done


@compiled(
    "UniTuple(i8, 2)(i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], i8[::1], i8[::1],"
    " i8, i8, b1, i8[::1], i8[::1])"
)
def heavy_cliques(
    starts: Ints,
    neighbours: Ints,
    holder_starts: Ints,
    holders: Ints,
    prices: Ints,
    shares: Ints,
    roots: Ints,
    threshold: int,
    effort: int,
    keep_all: bool,
    out: Ints,
    alarm: Ints,
) -> tuple[int, int]:
    """Find cliques whose prices, plus the shares of those who hold all of them, top `threshold`.

    Each root is searched with the roots after it, for at most `effort` steps. Its best clique
    (or with `keep_all`, each one) goes to `out`, ended by -1. Returns the length written, and 1
    if the search was exhaustive.
    """
    n = len(prices)
    rank = np.zeros(n, np.int64)
    for i in range(len(roots)):
        rank[roots[i]] = i
    widest = 1
    for root in roots:
        later = 0
        for e in range(starts[root], starts[root + 1]):
            later += rank[neighbours[e]] > rank[root]
        widest = max(widest, later + 1)
    words = (widest + 63) // 64
    local = np.zeros(n, np.int64)  # position among the root's neighbours; 0 is the root
    held = np.zeros(len(shares), np.int64)
    names, local_prices = np.zeros(widest, np.int64), np.zeros(widest, np.int64)
    links, pools = np.zeros((widest, words), np.int64), np.zeros((widest + 1, words), np.int64)
    order, bounds = (
        np.zeros((widest + 1, widest), np.int64),
        np.zeros((widest + 1, widest), np.int64),
    )
    left, sets = np.zeros(widest, np.int64), np.zeros((3, widest), np.int64)
    path, untried = np.zeros(widest + 1, np.int64), np.zeros(widest + 1, np.int64)
    price_at, worth_at = np.zeros(widest + 1, np.int64), np.zeros(widest + 1, np.int64)
    written, exhaustive = 0, 1

    for root in roots:
        size, names[0] = 1, root
        for e in range(starts[root], starts[root + 1]):
            if rank[neighbours[e]] > rank[root]:
                names[size], local[neighbours[e]] = neighbours[e], size
                size += 1
        for i in range(size):
            local_prices[i] = prices[names[i]]
            for w in range(words):
                links[i, w] = 0
            for e in range(starts[names[i]], starts[names[i] + 1]):
                j = local[neighbours[e]]
                links[i, j >> 6] |= 1 << (j & 63)
            links[i, 0] &= ~1  # Outsiders set this bit, which is cheaper than testing for them.
        for i in range(size):
            local[names[i]] = 0

        for w in range(words):
            pools[0, w] = -1
        order[0, 0], bounds[0, 0], untried[0] = 0, 1 << 61, 1
        depth, steps, best, first_free = 0, 0, threshold, written
        while depth >= 0:
            i = untried[depth] - 1
            if i >= 0 and worth_at[depth] + bounds[depth, i] > best and steps >= effort:
                exhaustive, i = 0, -1
            if i < 0 or worth_at[depth] + bounds[depth, i] <= best:
                depth -= 1
                if depth >= 0:
                    for e in range(holder_starts[path[depth]], holder_starts[path[depth] + 1]):
                        held[holders[e]] -= 1
                continue
            if is_raised(alarm) or written + widest + 1 > len(out):
                return written, 0
            steps += 1
            untried[depth], v = i, order[depth, i]
            pools[depth, v >> 6] &= ~(1 << (v & 63))
            path[depth] = names[v]
            for w in range(words):
                pools[depth + 1, w] = pools[depth, w] & links[v, w]
            depth += 1
            worth = price_at[depth] = price_at[depth - 1] + local_prices[v]
            for e in range(holder_starts[names[v]], holder_starts[names[v] + 1]):
                held[holders[e]] += 1
                if held[holders[e]] == depth:
                    worth += shares[holders[e]]
            worth_at[depth] = worth
            if worth > best:
                if not keep_all:
                    best, written = worth, first_free
                for member in range(depth):
                    out[written + member] = path[member]
                out[written + depth] = -1
                written += depth + 1
            untried[depth] = _colour(
                links, local_prices, pools[depth], order[depth], bounds[depth], left, sets
            )
    return written, exhaustive


@compiled("UniTuple(i8[::1], 2)(i8[::1], i8[::1], i8[::1], i8[::1])")
def transposed_part(starts: Ints, entries: Ints, rows: Ints, columns: Ints) -> tuple[Ints, Ints]:
    """A sparse matrix's [rows][:, columns].T, sorted. SciPy's slicing outlasts a small search."""
    place = np.full(len(starts), -1, np.int64)
    for i in range(len(columns)):
        place[columns[i]] = i
    ends = np.zeros(len(columns) + 2, np.int64)
    for row in rows:
        for e in range(starts[row], starts[row + 1]):
            if place[entries[e]] >= 0:
                ends[place[entries[e]] + 2] += 1
    for i in range(2, len(ends)):
        ends[i] += ends[i - 1]
    found = np.zeros(ends[-1], np.int64)
    for i in range(len(rows)):
        for e in range(starts[rows[i]], starts[rows[i] + 1]):
            column = place[entries[e]]
            if column >= 0:
                found[ends[column + 1]] = i
                ends[column + 1] += 1
    return ends[:-1], found
