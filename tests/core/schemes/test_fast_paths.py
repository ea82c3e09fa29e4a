"""Each shortcut gives what the long way does."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import networkx as nx
import numpy as np
import pytest
from scipy import optimize

import indexcoding_core as ic
from indexcoding_core.base.deadline import Deadline
from indexcoding_core.codes import decoding
from indexcoding_core.kernels import loading
from indexcoding_core.lp import generation
from indexcoding_core.schemes import cliques, partial_cliques, table
from tests import reference
from tests.reference import HEADLINE


@pytest.mark.parametrize("compiled", [False, True])
def test_plain_and_compiled_searches_match_the_reference(monkeypatch, compiled):
    def kernel(module, function, size):
        name = f"indexcoding_core.kernels.{module}"
        return getattr(import_module(name) if compiled else loading.plain(module), function)

    monkeypatch.setattr(table, "LARGEST_LISTED", 0)
    for pricer in (cliques, partial_cliques):
        monkeypatch.setattr(pricer, "kernel", kernel)
    for title, graph, known in reference.table("random")[::6]:
        assert [ic.rate(graph, s).value for s in HEADLINE] == [known[s] for s in HEADLINE], title


@pytest.mark.parametrize(
    "graph",
    [
        nx.gnp_random_graph(60, 0.6, seed=1),
        nx.gnp_random_graph(90, 0.5, seed=2),
        nx.disjoint_union(nx.gnp_random_graph(70, 0.6, seed=3), nx.empty_graph(5)),
        ic.generate("planar", 520, seed=1, degree=6).to_undirected(),
    ],
)
def test_fcc_from_chosen_cliques_is_the_lp_over_all_of_them(graph):
    members = np.array([[v in c for v in graph] for c in map(set, nx.find_cliques(graph))], float)
    in_full = optimize.linprog(np.ones(len(members)), -members.T, -np.ones(len(graph)))
    assert ic.rate(graph, "fcc").value == pytest.approx(in_full.fun)


def test_the_compiled_model_keeps_nothing_of_other_graphs_or_threads(monkeypatch):
    solve, weights = generation.best_weights, []

    def noted(columns, size, _):
        weights.append(solve(columns, size, Deadline(None)))
        return weights[-1]

    monkeypatch.setattr(generation, "best_weights", noted)
    rows = reference.table("random")[::3]
    alone = [ic.rate(graph) for _, graph, _ in rows]
    with ThreadPoolExecutor(4) as threads:
        together = list(threads.map(ic.rate, [graph for _, graph, _ in reversed(rows)]))
    assert [rate.cover for rate in alone] == [rate.cover for rate in reversed(together)]
    assert [rate.value for rate in alone] == [known["combined"] for *_, known in rows]
    assert weights and all(found is not None for found in weights)


@pytest.mark.parametrize("order", [2, 3])
def test_a_matrix_decodes_alike_whole_and_in_blocks(monkeypatch, order):
    random, outcomes = np.random.default_rng(order), set()
    for _ in range(40):
        matrix = random.integers(order, size=(6, 10), dtype=np.uint8) * (random.random(10) < 0.9)
        holds = [{u for u in range(5) if u != v and random.random() < 0.6} for v in range(5)]
        failing = []
        for most in (0, 1000):
            monkeypatch.setattr(decoding, "_MOST_ENTRIES_SOLVED_WHOLE", most)
            failing.append(list(decoding.failing_clients(matrix, order, 2, holds)))
        assert failing[0] == failing[1]
        outcomes.add(len(failing[0]))
    assert len(outcomes) > 2


def test_small_graphs_load_neither_numba_nor_galois():
    script = """
import sys, networkx as nx, indexcoding_core as ic
for graph in nx.cycle_graph(5), nx.petersen_graph(), nx.cycle_graph(12, nx.DiGraph):
    ic.rates(graph), ic.verdict(graph)
    code, messages = ic.build_code(graph), {v: bytes([v]) * 99 for v in graph}
    assert code.decode(0, code.encode(messages), {v: messages[v] for v in graph[0]}) == messages[0]
ic.rates(ic.generate("planar", 30, seed=3))
print(sorted({"numba", "galois"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
