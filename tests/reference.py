"""Expected values from outside the code under test: reference tables, and naive definitions.

The tables in `data/` come from each LP written out over all subsets, solved in floating point
and rounded to the nearby small fraction. An empty cell was not computed.
"""

import csv
import random
import re
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st
from scipy.optimize import linprog

DATA = Path(__file__).parent / "data"
HEADLINE = ("fcc", "local", "partial_clique", "combined")
LINES_27 = b"Z??B|z[zFg^?ooggQQCSO``@`_yaaqQRPDDoKKeXPTTCcuWEErHDDtQ@`{q?"


def from_notation(text):
    graph = nx.DiGraph()
    groups = re.findall(r"\((\d+)\|([^)]*)\)", text)
    graph.add_nodes_from(int(client) for client, _ in groups)
    graph.add_edges_from((int(v), int(u)) for v, held in groups for u in re.findall(r"\d+", held))
    return graph


def from_digraph6(text):
    size = ord(text[1]) - 63
    bits = "".join(f"{ord(character) - 63:06b}" for character in text[2:])
    graph = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from(divmod(i, size) for i in range(size * size) if bits[i] == "1")
    return graph


@cache
def table(name):
    """Rows of (name, graph, known values)."""
    rows = []
    with (DATA / f"{name}.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            if "digraph6" in row:
                title = row.pop("digraph6")
                graph = from_digraph6(title)
            else:
                title, graph = row.pop("name"), from_notation(row.pop("side_information"))
            rows.append((title, graph, {key: Fraction(cell) for key, cell in row.items() if cell}))
    return rows


def example(title):
    return next(graph.copy() for name, graph, _ in table("examples") if name == title)


def sample(name, count, everything=False):
    rows = table(name)
    return rows if everything or count >= len(rows) else random.Random(1).sample(rows, count)


@st.composite
def digraphs(draw, largest=7, smallest=1):
    size, chance = (
        draw(st.integers(smallest, largest)),
        draw(st.sampled_from([0.25, 0.4, 0.6, 0.8])),
    )
    return nx.gnp_random_graph(size, chance, seed=draw(st.integers(0, 10**6)), directed=True)


def shuffled(graph, seed=0):
    """The same graph with its clients in another order, under other names."""
    order = random.Random(seed).sample(list(graph), len(graph))
    place = {client: number for number, client in enumerate(order)}
    result = nx.empty_graph(len(graph), type(graph))
    result.add_edges_from((place[u], place[v]) for u, v in graph.edges)
    return result


def subsets(items):
    items = list(items)
    return (set(s) for size in range(1, len(items) + 1) for s in combinations(items, size))


def lacked(graph, client, members):
    return len(set(members) - set(graph[client]))


def width(graph, members):
    return max(lacked(graph, client, members) for client in members)


def load(graph, scheme, client, members):
    cost = width(graph, members)
    return min(cost, lacked(graph, client, members)) if scheme in ("local", "combined") else cost


def family(graph, scheme):
    return [s for s in subsets(graph) if scheme not in ("fcc", "local") or width(graph, s) == 1]


def naive_rate(graph, scheme, integral=False):
    sets = family(graph, scheme)
    loads = [[-1, *(load(graph, scheme, v, s) for s in sets)] for v in graph]
    covers = [[0, *(-(v in s) for s in sets)] for v in graph]
    limits = [0] * len(graph) + [-1] * len(graph)
    solved = linprog([1] + [0] * len(sets), loads + covers, limits, integrality=int(integral))
    assert solved.success
    return solved.fun


def naive_mais(graph):
    graph = nx.DiGraph(graph)
    return max(len(s) for s in subsets(graph) if nx.is_directed_acyclic_graph(graph.subgraph(s)))


def assert_cover_achieves(graph, rate):
    for client in graph:
        assert sum(part.weight for part in rate.cover if client in part.clients) >= 1
    if rate.scheme in ("fcc", "local"):
        assert all(width(graph, part.clients) == 1 for part in rate.cover)
    costs = [width(graph, part.clients) for part in rate.cover]
    capped = rate.scheme in ("local", "combined")
    assert rate.upper == max(
        sum(
            part.weight * (min(cost, lacked(graph, v, part.clients)) if capped else cost)
            for part, cost in zip(rate.cover, costs, strict=True)
        )
        for v in graph
    )


def assert_dual_holds(graph, rate):
    prices, shares = rate.dual.prices, rate.dual.shares
    assert sum(prices.values()) == rate.lower and sum(shares.values()) == 1
    assert min([*prices.values(), *shares.values()]) >= 0
    for members in family(graph, rate.scheme):
        mean_load = sum(share * load(graph, rate.scheme, v, members) for v, share in shares.items())
        assert sum(prices.get(v, 0) for v in members) <= mean_load
