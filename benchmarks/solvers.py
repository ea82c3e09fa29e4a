"""The core: against its peers, against the clock, and as graphs grow."""

import math
import os
import statistics
import threading
import time
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import networkx as nx
import psutil
from joblib.externals.loky import ProcessPoolExecutor

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import HEADLINE
from indexcoding_core.instance import Graph

from . import peers
from .rows import SEEDS, Row, require, seconds, timed


def random_graphs(size: int, chance: float = 0.5, directed: bool = False) -> list[Graph]:
    return [nx.gnp_random_graph(size, chance, seed=seed, directed=directed) for seed in SEEDS]


def warm_up() -> None:
    ic.rate(nx.gnp_random_graph(60, 0.5, seed=0), "fcc")
    ic.rate(nx.gnp_random_graph(26, 0.5, seed=0, directed=True))
    ic.rate(nx.gnp_random_graph(60, 0.9, seed=0), "fcc")


def _versus(
    work: str,
    graphs: Sequence[Graph],
    scheme: str,
    theirs: Sequence[tuple[Any, float]],
) -> Row:
    # Ours take milliseconds, so each is the middle one of three runs.
    repeats = ([timed(partial(ic.rate, graph, scheme)) for _ in range(3)] for graph in graphs)
    ours = [sorted(runs, key=lambda run: run[1])[1] for runs in repeats]
    for (rate, _), (value, _) in zip(ours, theirs, strict=True):
        require(rate.value is not None and math.isclose(rate.value, value, rel_tol=1e-7), work)
    mine, peer = ([spent for _, spent in runs] for runs in (ours, theirs))
    ratios = [slow / fast for slow, fast in zip(peer, mine, strict=True)]
    ratio = statistics.median(ratios)
    result = f"{statistics.median(mine):.3g} s against {statistics.median(peer):.3g} s: "
    return Row(work, f"{result}{ratio:.1f}× (at least {min(ratios):.1f}×)")


def against_peers() -> Iterator[Row]:
    warm_up()
    for size in (100, 150):
        graphs = random_graphs(size)
        runs = ([timed(partial(peers.short_script, graph)) for _ in range(3)] for graph in graphs)
        theirs = [sorted(three, key=lambda run: run[1])[1] for three in runs]
        yield _versus(f"FCC, G({size}, ½), against the short script", graphs, "fcc", theirs)
    for size, solver in ((100, "GLPK"), (150, "GLPK"), (40, None)):
        graphs, peer = random_graphs(size), "Sage with GLPK" if solver else "Sage's exact default"
        yield _versus(
            f"FCC, G({size}, ½), against {peer}",
            graphs,
            "fcc",
            peers.sage_fcc(graphs, solver),
        )
    graphs = random_graphs(18, directed=True)
    in_full = [timed(partial(peers.combined_in_full, graph)) for graph in graphs]
    yield _versus(
        "combined, directed G(18, ½), against the LP in full", graphs, "combined", in_full
    )


def _solve(graph: Graph, schemes: Sequence[str], time_limit: float) -> tuple[bool, float, float]:
    """Whether all are proven, the seconds, and the process's peak memory in MB."""
    warm_up()
    process, peak, done = psutil.Process(), 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.01):
            peak = max(peak, process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    rates, spent = timed(lambda: [ic.rate(graph, s, time_limit=time_limit) for s in schemes])
    done.set()
    return (
        all(r.value is not None for r in rates),
        spent,
        max(peak, process.memory_info().rss) / 2**20,
    )


def _proven(
    work: str,
    graphs: Sequence[Graph],
    schemes: Sequence[str],
    limit: float = 60,
) -> Row:
    """In a fresh process, so that its memory is this work's. Each scheme starts from nothing."""
    with ProcessPoolExecutor(1) as fresh:
        runs = list(fresh.map(partial(_solve, schemes=schemes, time_limit=limit), graphs))
    proven, times, memory = zip(*runs, strict=True)
    result = f"{sum(proven)} of {len(runs)} proven, {seconds(times)}, {max(memory):.0f} MB"
    return Row(work, result)


def _sparse(family: str, size: int, degrees: Sequence[float]) -> list[Graph]:
    return [ic.generate(family, size, seed=seed, degree=d) for seed in SEEDS for d in degrees]


def against_the_clock() -> Iterator[Row]:
    yield _proven("all four, directed G(24, ½)", random_graphs(24, directed=True), HEADLINE, 20)
    yield _proven(
        "`fcc` and `local`, directed G(150, ½)", random_graphs(150, directed=True), HEADLINE[:2], 5
    )
    yield _proven(
        "all four, 1,000 planar, mean degree 5 and 6", _sparse("planar", 1000, (5, 6)), HEADLINE, 2
    )
    yield _proven(
        "all four, 1,000 unit disks, mean degree 5 and 10",
        _sparse("unit-disk", 1000, (5, 10)),
        HEADLINE,
        2,
    )
    yield _proven("FCC, G(100, 0.9)", random_graphs(100, 0.9), ["fcc"], 60)
    yield _proven(
        "FCC, complete multipartite, 30 parts of 3",
        [nx.complete_multipartite_graph(*[3] * 30)],
        ["fcc"],
        60,
    )
    yield _one_way_disks()
    yield _bytes()


def _greedy_partial_cliques(graph: Any) -> int:
    """Take a shortest cycle while there is one. Each saves a broadcast."""
    left, rate = graph.copy(), len(graph)
    while cycles := [
        nx.shortest_path(left, v, u) for u, v in left.edges if nx.has_path(left, v, u)
    ]:
        left.remove_nodes_from(min(cycles, key=len))
        rate -= 1
    return rate


def _one_way_disks() -> Row:
    times, gaps = [], list[Fraction]()
    for graph in (
        ic.generate("unit-disk", 60, seed=s, degree=d, one_way=1) for s in SEEDS for d in (5, 10)
    ):
        start = time.perf_counter()
        _, local, _, combined = rates = [ic.rate(graph, name, time_limit=2.5) for name in HEADLINE]
        times.append(time.perf_counter() - start)
        gaps.append(max(rate.upper - rate.lower for rate in rates))
        greedy = Fraction(_greedy_partial_cliques(graph))
        require(combined.upper <= min(local.upper, greedy), "a poor cover")
    result = f"{seconds(times)}; largest gap {float(max(gaps)):.3g}"
    return Row("all four, 60 unit disks, every link one-way", result)


def _bytes() -> Row:
    times, packets = [], []
    for graph in random_graphs(12, directed=True):
        code, messages = ic.build_code(graph), {client: os.urandom(2**20) for client in graph}
        held = {client: messages[client] for client in graph[0]}
        code.encode(dict.fromkeys(graph, b"warm"))
        start = time.perf_counter()
        require(code.decode(0, code.encode(messages), held) == messages[0], "decoded bytes")
        times.append(time.perf_counter() - start)
        packets.append(code.packets)
    result = f"{seconds(times)}; {min(packets)} to {max(packets)} packets"
    return Row("12 messages of 1 MB encoded, and one decoded", result)


def frontier() -> Iterator[Row]:
    for size in (32, 40, 48, 56):
        for scheme in ("partial_clique", "combined"):
            graphs = random_graphs(size, directed=True)
            yield _proven(f"`{scheme}`, directed G({size}, ½)", graphs, [scheme])


def growth() -> Iterator[Row]:
    for family, degree in (("planar", 5), ("planar", 6), ("unit-disk", 5), ("unit-disk", 10)):
        for size in (100, 1000, 5000):
            yield _proven(
                f"FCC, {size:,} {family}, mean degree {degree}",
                _sparse(family, size, [degree]),
                ["fcc"],
            )
