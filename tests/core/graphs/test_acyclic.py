from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given

import indexcoding_core as ic
from indexcoding_core.graphs import acyclic
from tests import reference


def assert_in_order(graph, witness):
    assert len(set(witness.clients)) == witness.lower <= witness.upper
    assert not any(graph.has_edge(a, b) for a, b in combinations(witness.clients, 2))


@given(reference.digraphs(8))
def test_small_graphs_match_brute_force(graph):
    assert ic.mais(graph).value == reference.naive_mais(graph)
    assert ic.alpha(graph).value == reference.naive_mais(graph.to_undirected())
    assert_in_order(graph, ic.mais(graph))
    assert_in_order(graph.to_undirected(), ic.alpha(graph))


def test_the_integer_program_matches_the_reference(monkeypatch):
    monkeypatch.setattr(acyclic, "_ALWAYS_SEARCHED", 0)
    monkeypatch.setattr(acyclic, "_DENSE", 2)
    for title, graph, known in reference.table("random"):
        assert ic.mais(graph).value == known["mais"], title


@pytest.mark.parametrize(("size", "chance"), [(30, 0.15), (45, 0.5), (75, 0.25)])
def test_alpha_matches_networkx(size, chance):
    graph = nx.gnp_random_graph(size, chance, seed=size)
    assert ic.alpha(graph).value == nx.max_weight_clique(nx.complement(graph), None)[1]


def test_large_closed_forms():
    assert ic.alpha(nx.cycle_graph(301)).value == 150
    assert ic.mais(nx.cycle_graph(300, nx.DiGraph)).value == 299
    assert ic.alpha(nx.from_graph6_bytes(reference.LINES_27)).value == 6


@pytest.mark.parametrize("chance", [0.03, 0.3])
def test_a_stopped_search_is_not_called_exact(chance):
    graph = nx.gnp_random_graph(300, chance, seed=1, directed=True)
    witness = ic.mais(graph, time_limit=0.3)
    assert witness.value is None
    assert_in_order(graph, witness)
