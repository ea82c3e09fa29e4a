"""Tabu search for cliques of high price, where a dense graph has too many to branch over."""

import numpy as np

from .machine import Ints, compiled, is_raised

_MOVES_PER_START, _TENURE = 400, 5


@compiled("i8(i8[:, ::1], i8[::1], i8, i8, i8, i8[::1], i8[::1])")
def wander(
    apart: Ints, prices: Ints, threshold: int, starts: int, seed: int, out: Ints, alarm: Ints
) -> int:
    """A move takes one client in and its non-neighbours out. `apart[u, v]` is 1 for those.

    From each start, the best clique goes to `out` if it tops `threshold`. Returns the length.
    """
    n, written, noise = len(prices), 0, seed
    inside, ousted, barred = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n, np.int64)
    for _ in range(starts):
        if is_raised(alarm) or written + n + 1 > len(out):
            break
        for v in range(n):
            inside[v] = ousted[v] = barred[v] = 0
        worth, best, first_free = 0, threshold, written
        for move in range(1, _MOVES_PER_START):
            noise = (noise * 1103515245 + 12345) & 0x7FFFFFFF
            joiner, gain = (noise >> 8) % n, -(1 << 62)
            for v in range(n if move > 3 and move % 50 else 0):
                change = prices[v] - ousted[v]
                if change > gain and not inside[v] and (barred[v] < move or worth + change > best):
                    joiner, gain = v, change
            for v in range(n):
                sign = 1 - inside[v] if v == joiner else -inside[v] * apart[joiner, v]
                if sign:
                    inside[v] += sign
                    barred[v] = move + _TENURE + (noise >> 16) % _TENURE
                    worth += sign * prices[v]
                    for u in range(n):
                        ousted[u] += sign * prices[v] * apart[v, u]
            if worth > best:
                best, written = worth, first_free
                for v in range(n):
                    out[written] = v
                    written += inside[v]
                out[written] = -1
                written += 1
    return written
