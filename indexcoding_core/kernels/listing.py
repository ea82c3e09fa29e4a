"""All maximal cliques of a graph of moderate size, and their prices."""

from typing import Any

import numpy as np

from .machine import Ints, bit_count, compiled, is_raised, lowest_bit


@compiled("i8(i8[::1], i8[::1], i2[::1], i8[::1])")
def maximal_cliques(starts: Ints, neighbours: Ints, out: Ints, alarm: Ints) -> int:
    """Bron and Kerbosch's listing with Tomita's pivots, each clique ended by -1.

    Returns the length written, or -1 if `out` or the time did not suffice.
    """
    n = len(starts) - 1
    words, written = (n + 63) // 64, 0
    links, path = np.zeros((n, words), np.int64), np.zeros(n + 1, np.int64)
    # At each depth: who may join, who has been tried, and who is still to be branched on.
    pool, tried = np.zeros((n + 2, words), np.int64), np.zeros((n + 2, words), np.int64)
    todo = np.zeros((n + 2, words), np.int64)
    for v in range(n):
        pool[0, v >> 6] |= 1 << (v & 63)
        todo[0, v >> 6] |= 1 << (v & 63)
        for e in range(starts[v], starts[v + 1]):
            links[v, neighbours[e] >> 6] |= 1 << (neighbours[e] & 63)
    depth = 0
    while depth >= 0:
        at = 0
        while at < words and not todo[depth, at]:
            at += 1
        if at == words:
            depth -= 1
            continue
        bit = todo[depth, at] & -todo[depth, at]
        v = path[depth] = 64 * at + lowest_bit(bit)
        joiners = blockers = 0
        for w in range(words):
            pool[depth + 1, w] = pool[depth, w] & links[v, w]
            tried[depth + 1, w] = tried[depth, w] & links[v, w]
            joiners, blockers = joiners | pool[depth + 1, w], blockers | tried[depth + 1, w]
        todo[depth, at] ^= bit
        pool[depth, at] ^= bit
        tried[depth, at] |= bit
        if joiners:
            depth += 1
            pivot, most = 0, -1
            for w in range(words):
                word = pool[depth, w] | tried[depth, w]
                while word:
                    u, reach = 64 * w + lowest_bit(word), 0
                    word &= word - 1
                    for other in range(words):
                        reach += bit_count(pool[depth, other] & links[u, other])
                    if reach > most:
                        pivot, most = u, reach
            for w in range(words):
                todo[depth, w] = pool[depth, w] & ~links[pivot, w]
        elif not blockers:
            if is_raised(alarm) or written + depth + 2 > len(out):
                return -1
            for member in range(depth + 1):
                out[written + member] = path[member]
            out[written + depth + 1] = -1
            written += depth + 2
    return written


@compiled("f8[::1](i2[::1], i8, f8[::1])")
def clique_prices(listed: Ints, count: int, prices: Any) -> Any:
    totals, place = np.zeros(count), 0
    for clique in range(count):
        total = 0.0
        while listed[place] >= 0:
            total += prices[listed[place]]
            place += 1
        totals[clique], place = total, place + 1
    return totals
